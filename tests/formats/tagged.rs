//! One language's text: tagged formats, raw text and encodings.

use super::*;

fn text(bytes: impl AsRef<[u8]>) -> Result<Noted<Text>> {
    file("text", bytes).into_text(None)
}

const SPANISH: &str = "\
# sent_id = a
# text = Vámonos al 100 000
1-2\tVámonos\t_\t_\t_\t_\t_\t_\t_\t_
1\tVamos\tir\tVERB\tv\tMood=Imp\t0\troot\t0:root\t_
2\tnos\tyo\tPRON\tp\t_\t1\tobj\t1:obj\t_
2.1\tvoy\tir\tVERB\tv\t_\t_\t_\t1:conj\t_
3\tal\tal\tADP\ts\t_\t4\tcase\t4:case\t_
4\t100 000\t100 000\tNUM\tz\t_\t1\tobl\t1:obl\tSpaceAfter=No

";

#[test]
fn conllu_is_written_back_as_it_was() {
    let read = text(SPANISH).unwrap();
    assert_eq!(slashed(&read.value), ["Vamos/VERB nos/PRON al/ADP 100 000/NUM"]);
    assert_eq!(formats::write_conllu(&read.value, None), SPANISH);
    assert!(read.notices.is_empty());
}

#[test]
fn every_way_of_saving_gives_the_clean_file() {
    let utf16 = |unit: fn(u16) -> [u8; 2], text: &str| text.encode_utf16().flat_map(unit).collect::<Vec<_>>();
    let marked = format!("\u{feff}{SPANISH}");
    let saved = [
        marked.clone().into_bytes(),
        utf16(u16::to_le_bytes, &marked),
        utf16(u16::to_be_bytes, &marked),
        utf16(u16::to_le_bytes, SPANISH),
        marked.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
        SPANISH.chars().map(|c| c as u8).collect(),
        SPANISH.replace('\n', "\r\n").into_bytes(),
        SPANISH.replace('\n', "\r").into_bytes(),
        SPANISH.replace('\n', "\t \n").into_bytes(),
        SPANISH.replace('á', "a\u{301}").into_bytes(),
        SPANISH.replace("\t100 000", "\t100\u{a0}000").into_bytes(),
        SPANISH.replace("PRON", "Pron").into_bytes(),
        format!("\n\n{}", SPANISH.trim_end()).into_bytes(),
    ];
    for (case, bytes) in saved.iter().enumerate() {
        assert_eq!(formats::write_conllu(&text(bytes).unwrap().value, None), SPANISH, "case {case}");
    }
}

#[test]
fn a_code_page_is_guessed_aloud_or_named() {
    let bytes = encoding_rs::WINDOWS_1251.encode("Собака спит на полу у двери.").0;
    let guessed = text(&bytes).unwrap();
    assert_eq!(slashed(&guessed.value), ["Собака спит на полу у двери ."]);
    assert_noted(&guessed, "windows-1251");
    let named = options(|options| options.encoding = Some("macintosh".into()));
    assert_eq!(
        slashed(&file("text", b"caf\x8e").with_options(named).into_text(None).unwrap().value),
        ["café"]
    );
}

#[test]
fn what_is_not_text_is_refused_by_name() {
    assert_refused(text(b"PK\x03\x04 a sheet"), ("text", None), "CSV");
    assert_refused(text("<!DOCTYPE html><p>Hello"), ("text", None), "web page");
    assert_refused(
        text(["på väg hem\n".as_bytes(), b"s\xe5 fint\n"].concat()),
        ("text", Some(2)),
        "not UTF-8",
    );
}

#[test]
fn tags_come_from_xpos_when_asked_or_when_upos_is_empty() {
    let asked = file("text", SPANISH).with_options(options(|options| options.xpos = true));
    assert_eq!(slashed(&asked.into_text(None).unwrap().value), ["Vamos/v nos/p al/s 100 000/z"]);
    assert_eq!(slashed(&text("1\tdan\t_\t_\tN\t_\t_\t_\t_\t_\n").unwrap().value), ["dan/N"]);
}

#[test]
fn faulty_conllu_is_mended_where_its_words_are_clear() {
    let read = text("1\tI\t_\tPRON\t\t_\n# late\n2\tdo\t_\tAUX\t_\t_\n2-9\tdont\t_\t_\t_\t_\n").unwrap();
    assert_eq!(formats::write_conllu(&read.value, None), conllu("late", "I/PRON do/AUX"));
    assert_noted(&read, "Misplaced multiword tokens and empty nodes left out: 1 (line 4)");
    let joined = conllu("", "a b").trim_end().to_owned() + "\n" + &conllu("", "c");
    assert_refused(text(joined), ("text", Some(3)), "empty line");
}

#[test]
fn other_tagged_formats_give_the_same_text() {
    let files = [
        "1\tDogs\tdog\tNOUN\tNNS\tpl\t2\tSBJ\t2\tSBJ\n2\tbark\tbark\tVERB\tVBP\t_\t0\tROOT\t0\tROOT\n\n1\t1/2\t_\tNUM\tCD\t_\t0\tROOT\t_\t_\n",
        "Dogs\tNOUN\nbark\tVERB\n\n1/2\tNUM\n",
        "Dogs NOUN\nbark VERB\n\n1/2 NUM\n",
        "word,tag\nDogs,noun\nbark,verb\n,\n1/2,num\n",
        "<s>\nDogs\tNOUN\tdog\nbark\tVERB\tbark\n</s>\n<s>\n1/2\tNUM\t1/2\n</s>\n",
        "1\tDogs\tNOUN\n2\tbark\tVERB\n\n1\t1/2\tNUM\n",
        "Dogs/NOUN bark/VERB\n1\\/2/NUM\n",
        "```txt\nDogs/NOUN bark/VERB\n1/2/NUM\n```\n",
        "NOUN\tDogs\nVERB\tbark\n\nNUM\t1/2\n",
        "Dogs_NOUN bark_VERB\n1/2_NUM\n",
    ];
    for file in files {
        assert_eq!(slashed(&text(file).unwrap().value), ["Dogs/NOUN bark/VERB", "1/2/NUM"], "{file}");
    }
}

#[test]
fn raw_text_is_tokenised_and_an_empty_line_keeps_its_place() {
    let read = text("Well,\u{a0}it's well-known...\n\nSee www.example.org/a.\n\n").unwrap();
    assert_eq!(slashed(&read.value), ["Well , it's well-known ...", "", "See www.example.org/a ."]);
    assert_eq!(slashed(&text("l' eau est là .\n").unwrap().value), ["l' eau est là ."]);
    assert_eq!(slashed(&text("Dogs\nbark\n.\n\nYes\n!\n").unwrap().value), ["Dogs bark .", "Yes !"]);
}

#[test]
fn raw_text_is_split_into_the_words_that_a_tagger_knows() {
    let knows = |word: &str| ["do", "n't", "l'", "mr."].contains(&word);
    let read = file("text", "Mr. Li, don’t drink l'eau.").into_text(Some(&knows)).unwrap();
    assert_eq!(slashed(&read.value), ["Mr. Li , do n’t drink l' eau ."]);
}

#[test]
fn limits_are_refused_at_their_line() {
    assert_eq!(text("a b ".repeat(1000)).unwrap().value.token_count(), 2000);
    assert_refused(text(format!("Fine.\n{}", "a b ".repeat(1001))), ("text", Some(2)), "2,000 tokens");
    let tagged = |count: usize| (0..count).map(|tag| conllu("", &format!("w/T{tag}"))).collect::<String>();
    assert!(text(tagged(256)).is_ok());
    assert_refused(text(tagged(3000)), ("text", Some(513)), "3,000 different tags");
}

#[test]
fn raw_text_keeps_its_spacing_through_a_project() {
    let data =
        read([with_role("es.txt", "¿Duerme  el perro?\nSí, duerme.\nBien\n", Role::Target)]).unwrap().value;
    let data: twintag::experiment::Data =
        serde_json::from_value(serde_json::to_value(data).unwrap()).unwrap();
    let written = twintag::formats::write_conllu(&data.target.text, Some(&[0.5; 10]));
    let texts: Vec<_> = written.lines().filter_map(|line| line.strip_prefix("# text = ")).collect();
    assert_eq!(texts, ["¿Duerme el perro?", "Sí, duerme.", "Bien"]);
    let joined = written.lines().filter(|line| line.ends_with("\tSpaceAfter=No|TagProb=0.500"));
    assert!(joined.map(|line| line.split('\t').nth(1).unwrap()).eq(["¿", "perro", "Sí", "duerme"]));
}
