//! Sentence pairs, in one file or in two.

use super::*;

const CLEAN: &str = "He said \" no , thanks \" . ||| Han sa nej .\nGo ! ||| Gå !\n";

fn pairs(bytes: &str) -> Result<Noted<Data>> {
    read([with_role("pairs", bytes, Role::Parallel)])
}

fn two(source: &str, target: &str) -> Result<Noted<Data>> {
    read([with_role("en", source, Role::Source), with_role("sv", target, Role::Target)])
}

#[test]
fn tables_give_the_same_pairs_however_they_were_saved() {
    let files = [
        "He said \"no, thanks\".\tHan sa nej.\nGo!\tGå!\n",
        "He said \"no, thanks\".\tHan sa nej.\tCC-BY 2.0 #1 (a)\nGo!\tGå!\tCC-BY 2.0 #2 (b)\n",
        "7\tHe said \"no, thanks\".\t19\tHan sa nej.\n8\tGo!\t20\tGå!\n",
        "7\teng\tHe said \"no, thanks\".\tswe\tHan sa nej.\n8\teng\tGo!\tswe\tGå!\n",
        "\"He said \"\"no, thanks\"\".\"\tHan sa nej.\t\n\t\t\nGo!\tGå!\t\n",
        "\"He said \"\"no,\nthanks\"\".\",Han sa nej.\r\nGo!,Gå!",
        "sep=;\nMy phrases;;\n;;\nID;ENGLISH;Svenska\n1;\"He said \"\"no, thanks\"\".\";Han sa nej.\n2;Go!;Gå!\n",
        "Target,Notes,Source\nHan sa nej.,a polite one,\"He said \"\"no, thanks\"\".\"\nGå!,,Go!\n",
    ];
    for table in files {
        assert_eq!(bitext(&pairs(table).unwrap()), CLEAN, "{table}");
        assert_eq!(bitext(&read([file("pairs", table)]).unwrap()), CLEAN, "with no role: {table}");
    }
}

#[test]
fn a_sheets_rows_are_read_like_a_table() {
    let rows =
        [&["Phrases"][..], &["en", "sv"], &["He said \"no,\nthanks\".", "Han sa nej."], &[], &["Go!", "Gå!"]];
    let rows: Vec<Vec<String>> =
        rows.iter().map(|row| row.iter().map(|&cell| cell.into()).collect()).collect();
    let data = read([InputFile::from_rows("sheet", &rows, FileOptions::default())]).unwrap();
    assert_eq!((bitext(&data).as_str(), data.value.target.name.as_str()), (CLEAN, "sv"));
    assert_noted(&data, "Empty rows left out: 1 (line 4)");
}

#[test]
fn quotes_that_tatoeba_leaves_open_join_no_rows() {
    let data = pairs("\"Stop.\tStanna.\nGo.\"\tGå.\n\"Yes.\"\t\"Ja.\"\n").unwrap();
    assert_eq!(bitext(&data), "\" Stop . ||| Stanna .\nGo . \" ||| Gå .\n\" Yes . \" ||| \" Ja . \"\n");
}

#[test]
fn what_would_shift_the_pairs_is_refused() {
    assert_refused(pairs("Go!,Gå!\n\"Stop.,Stanna.\nYes.,Ja.\n"), ("pairs", Some(2)), "quote");
    assert_refused(pairs("Go!,Gå!\nNo, thanks.,Nej.\nYes.,Ja.\n"), ("pairs", Some(2)), "3 cells");
    assert_refused(pairs("a ||| b\nc d\ne ||| f\n"), ("pairs", Some(2)), "no \"|||\"");
    assert_refused(pairs("a ||| b\nc ||| d ||| e\n"), ("pairs", Some(2)), "second");
    assert_refused(two("A b.\n\nC d.\nE f.\n", "A b.\nC d.\nE f.\n"), ("en", Some(4)), "the first at line 2");
}

#[test]
fn an_empty_side_keeps_its_place() {
    for data in [
        pairs("a b\tA B\n\tC D\ne f\t\n"),
        pairs("a b ||| A B\n||| C D\ne f |||\n"),
        two("a b\n\ne f\n\n\n", "A B\nC D\n\n"),
    ] {
        let data = data.unwrap();
        assert_eq!(bitext(&data), "a b ||| A B\n ||| C D\ne f ||| \n");
        assert_noted(&data, "Pairs with an empty side, which keep their place: 2 (the first at line 2)");
    }
}

#[test]
fn only_line_ends_end_a_line() {
    let source = "a\u{2028}b\u{85}c\u{c}d\re\n".to_owned() + &"f g\n".repeat(20);
    let data = two(&source, &"h i\n".repeat(21)).unwrap();
    assert!(bitext(&data).starts_with("a b c d e ||| h i\nf g"));
}

#[test]
fn a_slip_in_files_of_equal_length_is_pointed_out() {
    let line = |pair: usize| "word ".repeat(2 + pair * pair * 7 % 31) + "\n";
    let source: String = (0..200).map(line).collect();
    assert!(two(&source, &source).unwrap().notices.is_empty());
    let target: String = (0..=200).filter(|&pair| pair != 100).map(line).collect();
    assert_noted(&two(&source, &target).unwrap(), "Warning: from about line");
}

#[test]
fn conllu_files_are_paired_by_their_identifiers() {
    let text = |key: &str, sentences: &[(&str, &str)]| -> String {
        sentences.iter().map(|(id, words)| conllu(&format!("{key} = {id}"), words)).collect()
    };
    for key in ["parallel_id", "sent_id"] {
        let source = text(key, &[("c", "three"), ("x", "extra"), ("a", "one")]);
        let data = two(&source, &text(key, &[("a", "ett"), ("b", "två"), ("c", "tre")])).unwrap();
        assert_eq!(bitext(&data), "one ||| ett\n ||| två\nthree ||| tre\n");
        assert_noted(&data, "left out because the target lacks them: 1 (line 4)");
    }
    let apart = two(&text("sent_id", &[("en-a", "one")]), &text("sent_id", &[("sv-a", "ett")]));
    assert_eq!(bitext(&apart.unwrap()), "one ||| ett\n");
    let counted = two(&text("sent_id", &[("1", "two")]), &text("sent_id", &[("1", "ett"), ("2", "två")]));
    assert_refused(counted, ("en", Some(1)), "1 sentence, but sv has 2");
}

const MEMORY: &str = r#"<?xml version="1.0"?><!DOCTYPE tmx SYSTEM "tmx14.dtd">
<tmx version="1.4"><header srclang="EN-GB"><note>Not text</note></header><body>
<tu><tuv lang="sv"><seg>Salt <hi>och</hi> <![CDATA[peppar]]></seg></tuv><tuv xml:lang="fi"><seg>Suola</seg></tuv>
<tuv xml:lang="en-GB"><note>Nor this</note><seg><bpt i="1">&lt;b></bpt>Salt<ept i="1">&lt;/b></ept> &amp; pepper</seg></tuv></tu>
<tu><tuv xml:lang="en-US"><seg>Go<ph>&lt;br/></ph>now</seg></tuv><tuv xml:lang="SV"><seg>G&#xe5; nu</seg></tuv></tu>
<tu><tuv xml:lang="en-GB"><seg>Alone</seg></tuv><tuv xml:lang="sv"><seg/></tuv></tu>
</body></tmx>"#;

#[test]
fn tmx_gives_the_text_of_the_languages_chosen() {
    let data = pairs(MEMORY).unwrap();
    assert_eq!(bitext(&data), "Salt & pepper ||| Salt och peppar\nGo now ||| Gå nu\nAlone ||| \n");
    assert_noted(&data, "not used: fi");

    let choose = |columns: &[&str]| {
        let columns = columns.iter().map(|&column| column.into()).collect();
        read([file("pairs", MEMORY).with_options(options(|options| options.columns = columns))])
    };
    let three = choose(&["sv", "en-GB", "fi"]).unwrap().value;
    assert_eq!((three.sources.len(), slashed(&three.target.text)[0].as_str()), (2, "Suola"));
    assert_refused(choose(&["en", "de"]), ("pairs", None), "sv, fi, en");
    assert_refused(pairs(MEMORY.trim_end_matches("</body></tmx>")), ("pairs", Some(7)), "ends before");
}
