//! Files that look like something else, formats that are refused by name, and the last check.

use twintag::input::Format;

use super::*;

const PROSE: &str = "The dog sleeps in the house today.\nThe dog runs to the river now.\nA dog eats some bread every day.\n\
    My dog likes the children next door.\nHer cat sleeps on the warm roof.\nOur cat runs after the small bird.\n\
    This cat eats fish in the morning.\nThat cat likes milk with its dinner.\n";

fn pairs(contents: &str) -> String {
    bitext(&read([with_role("file", contents, Role::Parallel)]).unwrap())
}

#[test]
fn a_stray_tab_anywhere_leaves_prose_as_it_is() {
    let expected = lines(file("text", PROSE));
    for (at, _) in PROSE.match_indices([' ', '\n']) {
        let text = format!("{}\t{}", &PROSE[..at], &PROSE[at..]);
        assert_eq!(lines(file("text", &text)), expected, "{text}");
    }
}

#[test]
fn lines_without_a_number_among_numbered_ones_are_kept() {
    let text = "1.\tAll are free.\n2.\tAll are equal.\nNo one is a slave.\n1.\tAll may leave.\n";
    assert_eq!(
        lines(file("text", text)),
        "All are free .\nAll are equal .\nNo one is a slave .\nAll may leave .\n"
    );
}

#[test]
fn a_long_file_is_judged_by_all_of_it() {
    let text = "a\tb c\n".repeat(3100) + &PROSE.repeat(1000);
    assert_eq!(intake([file("text", text)]).read().report().files[0].format, Some(Format::Lines));
}

#[test]
fn what_is_not_text_is_refused_with_its_likely_format() {
    let refusals: [(&[u8], &str); 11] = [
        (b"[00:12.00]One line\n[00:15.30]And another\n", "transcript with times"),
        (b"{\"version\": 1, \"data\": [{\"en\": \"Hi.\"}]}", "Lists inside"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "it is a picture"),
        (b"RIFF\x02\x01\0\0WEBPVP8 \x03\x04\x05\0\x01\x02\xff", "may be a picture"),
        (b"<p>One <b>two</b></p>\n<p>Three</p>\n", "XML or HTML"),
        (b"<?xml version=\"1.0\"?><TEI><p>One</p></TEI>", "<tei>"),
        (b"<?xml version=\"1.0\"?><ANNOTATION_DOCUMENT/>", "ELAN"),
        (b"File type = \"ooTextFile\"\nObject class = \"TextGrid\"\n", "Praat"),
        (b"menu.open = Open the file\nmenu.close = Close the file\n", "settings"),
        (b"1.5 2.5 3.5 4.25\n6.5 7.5 8.5 9.75\n", "numbers"),
        (
            b"tx@A\tA\t00:01.0\t00:02.0\tHunden sover.\ntx@A\tA\t00:03.0\t00:04.0\tDet regnar.\n\
           ft@A\tA\t00:01.0\t00:02.0\tThe dog sleeps.\nft@A\tA\t00:03.0\t00:04.0\tIt rains.\n",
            "Separate column for each tier",
        ),
    ];
    for (bytes, name) in refusals {
        let refusal = file("file", bytes).into_text(None).unwrap_err().to_string();
        assert!(refusal.contains(name) && !refusal.contains("UTF-8"), "{refusal}");
    }
    assert_refused(file("file", "yes\nno\n".repeat(10)).into_text(None), ("file", Some(1)), "--format lines");
    let insisting = options(|options| options.format = Some(Format::Lines));
    assert_eq!(lines(file("file", "yes\nno\n".repeat(10)).with_options(insisting)).lines().count(), 20);
    let glosses: String = ('a'..='l').map(|letter| format!("{letter}und\t{letter}og\n")).collect();
    assert_refused(file("file", glosses).into_dictionary(), ("file", Some(1)), "translations or glosses");
}

#[test]
fn columns_of_times_references_and_speakers_are_passed_over_in_any_order() {
    let elan = "Begin Time - ss.msec\tEnd Time - ss.msec\ttx@A\tft@A\n1.0\t2.0\tHunden sover nu.\tThe dog sleeps now.\n";
    assert_eq!(pairs(elan), "Hunden sover nu . ||| The dog sleeps now .\n");
    let row = |n: usize| format!("Old Mary\tDogs sleep {n} hours.\tMateo 1:{n}\tHundar sover {n} timmar.\n");
    assert!(
        pairs(&(1..5).map(row).collect::<String>())
            .starts_with("Dogs sleep 1 hours . ||| Hundar sover 1 timmar .\n")
    );
}

#[test]
fn pairs_are_read_from_json_po_xliff_and_interlinear_text() {
    for contents in [
        "{\"id\": 7, \"translation\": {\"de\": \"Der \\\"Hund\\\".\", \"en\": \"The dog.\"}, \"score\": 0.5}\n",
        "[\n {\"target\": {\"text\": \"Der \\\"Hund\\\".\"},\n  \"source\": {\"text\": \"The dog.\"}}\n]",
        "msgid \"\"\nmsgstr \"Language: de\\n\"\n\n#: a.c:1\nmsgid \"The \"\n\"dog.\"\nmsgstr \"Der \\\"Hund\\\".\\n\"\n\n\
         #, fuzzy\nmsgid \"A cat\"\nmsgstr \"Ein Hund\"\n\nmsgid \"A cow\"\nmsgstr \"\"\n",
        "<xliff><file><trans-unit><source>The <g id='1'>dog</g>.</source><target>Der \"<ph>%s</ph>Hund\".</target>\
         <alt-trans><target>Nein</target></alt-trans></trans-unit></file></xliff>",
        "\\id story\n\\ref 1\n\\tx Der\n\\ge the\n\n\\tx \"Hund\".\n\\ge dog\n\\ft The dog.\n",
    ] {
        assert_eq!(pairs(contents), "The dog . ||| Der \" Hund \" .\n", "{contents}");
    }
    let broken = "{\"en\": \"A.\", \"de\": \"B.\"}\n{\"en\": \"C.\", \"de\" \"D.\"}\n";
    assert_refused(read([file("file", broken)]), ("file", Some(2)), "not JSON");
}

#[test]
fn subtitles_give_their_cues() {
    let cues = "1\n00:00:01,000 --> 00:00:03,000\nThe dog sleeps.\n\n2\n00:00:04,000 --> 00:00:06,000\n<i>We read</i>\n{\\an8}a book.\n";
    for contents in [
        cues.to_owned(),
        cues.replace(",000", ".000").replace(" --> ", ","),
        format!("WEBVTT\n\n{}", cues.replace(",000", ".000")),
    ] {
        assert_eq!(lines(file("file", contents)), "The dog sleeps .\nWe read a book .\n");
    }
}

#[test]
fn tagged_text_is_read_in_other_layouts() {
    for contents in [
        "\n[ Dogs/NNS ]\nbark/VBP \n./. \n",
        "( (S (NP (NNS Dogs) (-NONE- *))\n  (VP (VBP bark))\n  (. .)) )\n",
        "# global.columns = ID FORM UPOS HEAD PARSEME:MWE\n1\tDogs\tNNS\t2\t*\n2\tbark\tVBP\t0\t*\n3\t.\t.\t2\t*\n",
        "# global.columns = XPOS FORM\nNNS\tDogs\nVBP\tbark\n.\t.\n",
        "Dogs|dog|NNS bark|bark|VBP .|.|.\n",
        "NNS\tDogs\nVBP\tbark\n.\t.\n",
    ] {
        assert_eq!(
            slashed(&file("file", contents).into_text(None).unwrap().value),
            ["Dogs/NNS bark/VBP ./."],
            "{contents}"
        );
    }
    for [noun, verb, stop] in [["СУЩ", "ГЛ", "ЗН"], ["名詞", "動詞", "記号"]] {
        let contents =
            format!("пёс\t{noun}\nспит\t{verb}\n.\t{stop}\n\nкот\t{noun}\nест\t{verb}\n.\t{stop}\n");
        assert_eq!(
            slashed(&file("file", contents).into_text(None).unwrap().value)[1],
            format!("кот/{noun} ест/{verb} ./{stop}")
        );
    }
}

#[test]
fn thots_links_are_read_as_those_of_giza() {
    let data = read([file(
        "a",
        "# 1\nhunden sover\nNULL ({ }) the ({ }) dog ({ 1 }) sleeps ({ 2 })\n# 1\nen katt\nNULL ({ }) a ({ 1 }) cat ({ 2 })\n",
    )]);
    assert_eq!(
        formats::write_links(data.unwrap().value.sources[0].links.as_ref().unwrap()),
        "1-0 2-1\n0-0 1-1\n"
    );
}

#[test]
fn a_memory_keeps_scripts_apart_and_follows_its_units() {
    let unit = |source: &str, tag: &str, target: &str| {
        format!(
            "<tu srclang='en'><tuv xml:lang='{tag}'><seg>{target}</seg></tuv><tuv xml:lang='en'><seg>{source}</seg></tuv></tu>"
        )
    };
    let units = [
        unit("The dog.", "sr-Cyrl", "Пас спава."),
        unit("It&amp;apos;s a &lt;f0&gt;cat&lt;/f0&gt;.", "sr-Latn-RS", "Mačka."),
        unit("1 &lt; 2 &gt; 0", "sr-Latn-BA", "Krava."),
    ];
    let memory = format!("<tmx><header srclang='*all*'/><body>{}</body></tmx>", units.concat());
    assert_eq!(pairs(&memory), "It's a cat . ||| Mačka .\n1 < 2 > 0 ||| Krava .\n");
}
