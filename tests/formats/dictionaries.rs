//! Dictionaries, lexica and tag maps.

use super::*;

fn entries(file: InputFile) -> Result<Noted<twintag::corpus::Dictionary>> {
    file.into_dictionary()
}

fn written(file: InputFile) -> String {
    formats::write_dictionary(&entries(file).unwrap().value)
}

#[test]
fn any_usual_separator_gives_the_same_dictionary() {
    let files = [
        "run\tNOUN\nrun\tVERB\ncat\tNOUN\n",
        "run\tNOUN\tVERB\n\ncat\tNOUN\t\n",
        "# my words\nrun\tNOUN, VERB\ncat\tNOUN\n",
        "run NOUN VERB\ncat   NOUN\n",
        "run NOUN,VERB\ncat NOUN\n",
        "run,NOUN,VERB\ncat,NOUN\n",
        "run: noun|verb\ncat: Noun\n",
        "My words;\nWord;POS\nrun;\"NOUN;VERB\"\ncat;NOUN\n",
        "gloss,form,tag\nlöpa,run,VERB\nlopp,run,NOUN\nkatt,cat,NOUN\n",
        "run\tNOUN\t12\nrun\tVERB\t30\ncat\tNOUN\t7\n",
        "run\trun\tNOUN\nrun\trun\tVERB\ncat\tcat\tNOUN\n",
        "NOUN\trun\nVERB\trun\nNOUN\tcat\n",
        "Run/NOUN run/VERB cat/NOUN\n",
    ];
    for list in files {
        assert_eq!(written(file("words", list)), "run\tNOUN\nrun\tVERB\ncat\tNOUN\n", "{list}");
    }
}

#[test]
fn with_tabs_a_word_may_be_anything() {
    let list = "\"\t.\n\"_\"\t.\n\"«\t.\n#\t.\n,\t,\n;\t$,\nNew York\tNOUN\na,b\tX\n";
    assert_eq!(written(file("words", list)), list);
}

#[test]
fn a_column_that_is_not_tags_is_refused() {
    let glosses: String = (0..2000).map(|word| format!("word{word}\tgloss{word}\n")).collect();
    assert_refused(entries(file("words", glosses)), ("words", Some(257)), "2,000 different tags");
    assert_refused(entries(file("words", "cat\ndog\n")), ("words", None), "both a word and a tag");
}

#[test]
fn multext_gives_the_first_letter_of_each_description() {
    let lexicon = "hiša\t=\tNcfsn\nje\tbiti\tVcip3s--n\nje\ton\tPp3fsg--y-n\nže\t=\tQ\n";
    assert_eq!(written(file("lexicon", lexicon)), "hiša\tN\nje\tP\nje\tV\nže\tQ\n");
}

const EXTRACT: &str = r#"{"pos": "noun", "forms": [{"form": "ко́шка", "tags": ["canonical"]}, {"form": "kóška", "tags": ["romanization"]}, {"form": "ru-noun-table", "tags": ["inflection-template"]}, {"form": "ко́шкой", "tags": ["instrumental"]}, {"form": "-"}], "word": "кошка", "lang": "Russian", "lang_code": "ru", "senses": [{"glosses": ["cat"]}]}
{"title": "a redirect", "redirect": "elsewhere"}
{"word": "-ка", "pos": "suffix", "lang": "Russian", "lang_code": "ru"}
{"word": "Иван", "pos": "name", "lang": "Russian", "lang_code": "ru"}
{"word": "katt", "pos": "noun", "lang": "Swedish", "lang_code": "sv"}"#;

#[test]
fn a_wiktionary_extract_is_read_in_chunks_of_any_size() {
    for size in [1, 7, 300, EXTRACT.len()] {
        let mut extract = InputFile::new("extract", FileOptions::default());
        assert!(EXTRACT.as_bytes().chunks(size).all(|chunk| extract.feed(chunk)));
        let read = entries(extract).unwrap();
        assert_eq!(formats::write_dictionary(&read.value), "кошка\tNOUN\nкошкой\tNOUN\nИван\tNOUN\n");
        assert_noted(&read, "no part of speech left out: 1 (line 3)");
        assert_noted(&read, "Only ru is used");
    }
    let swedish = options(|options| options.language = Some("Swedish".into()));
    assert_eq!(written(InputFile::from_bytes("extract", EXTRACT, swedish)), "katt\tNOUN\n");
    assert_refused(
        entries(file("extract", &EXTRACT[..EXTRACT.len() - 5])),
        ("extract", Some(5)),
        "breaks off",
    );
}

#[test]
fn an_extract_takes_uds_tags_beside_a_text_that_has_them() {
    let source = with_role("en", conllu("", "Ivan/PROPN"), Role::Source);
    let data = read([source, with_role("ru", "Иван", Role::Target), file("extract", EXTRACT)]).unwrap().value;
    assert!(data.target.dictionary.unwrap().tags("Иван").unwrap().eq(["PROPN"]));
}

fn with_tags(source: &str, dictionary: &str) -> Intake {
    let source = with_role("en", conllu("", source), Role::Source);
    intake([
        source,
        with_role("sv", "Tom sover.", Role::Target),
        with_role("words", dictionary, Role::Dictionary),
    ])
}

#[test]
fn tag_sets_conflict_only_where_each_has_tags_that_the_other_lacks() {
    let conflict = |intake: &Intake| intake.read().report().tag_conflict.clone();
    assert!(conflict(&with_tags("Tom/N sleeps/V ./PU", "sover\tv\nTom\tn\n")).is_none());

    let mut penn_and_ud = with_tags("Tom/NNP sleeps/VBZ ./.", "sover\tVERB\nTom\tPROPN\n");
    let found = conflict(&penn_and_ud).unwrap();
    assert!(
        found.universal_helps
            && found.message.contains("only en has [., NNP, VBZ], and only words has [PROPN, VERB]")
    );
    penn_and_ud.options.universal_tags = true;
    assert!(conflict(&penn_and_ud).is_none());

    let mut own = with_tags("Tom/NNP sleeps/VBZ", "sover\tVVFIN\nTom\tNE\n");
    assert!(!conflict(&own).unwrap().universal_helps);
    own.add(file("map", "VVFIN\tVBZ\nNE\tNNP\n"));
    own.options.universal_tags = true;
    assert!(conflict(&own).is_none());
    assert_eq!(own.read().data().unwrap().tag_map.rename("NE"), "NOUN");
}

#[test]
fn a_map_brings_a_large_tag_set_within_the_limit() {
    let text: String = (0..300).map(|tag| conllu("", &format!("w/T{tag}"))).collect();
    let map: String = (0..300).map(|tag| format!("T{tag} C{}\n", tag % 2)).collect();
    let data = read([file("text", &text), with_role("map", &map, Role::TagMap)]).unwrap();
    assert_eq!(slashed(&data.value.target.text)[299], "w/C1");
    let twice = read([file("text", text), with_role("map", map + "T0 C1\n", Role::TagMap)]);
    assert_refused(twice, ("map", Some(301)), "both");
}

#[test]
fn an_extract_may_start_with_comments() {
    for comments in ["# From kaikki.org\n", "// Russian\r\n\r\n# 2024\r\n", &"# A long note\n".repeat(40)] {
        assert_eq!(
            written(file("extract", format!("{comments}{EXTRACT}"))),
            written(file("extract", EXTRACT))
        );
    }
}

#[test]
fn a_tag_map_may_come_from_a_spreadsheet_but_not_be_empty() {
    for map in ["sep=;\nfrom;to\nNN;NOUN\n", "NN\tNOUN\tcommon noun\nVB\tVERB\n"] {
        assert_eq!(file("map", map).into_tag_map().unwrap().value.rename("NN"), "NOUN");
    }
    assert_refused(file("map", "NN\tNOUN\tVERB\n").into_tag_map(), ("map", Some(1)), "two tags");
    assert_refused(file("map", "from\tto\n").into_tag_map(), ("map", None), "No line has two tags");
}
