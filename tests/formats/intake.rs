//! Files of which nothing is said, as they are dropped on the page.

use twintag::input::{Tagging, Topic};
use twintag::models::ModelKind;

use super::*;

const ENGLISH: &str = "The dog doesn't sleep.\nIt is Tom's dog.\n";
const SWEDISH: &str = "Hunden sover inte.\nDet är Toms hund.\n";

fn roles(intake: &Intake) -> Vec<Role> {
    intake.read().report().files.iter().map(|file| file.role).collect()
}

#[test]
fn each_file_finds_its_role() {
    let treebank = conllu("", "The/DET dog/NOUN does/AUX n't/PART sleep/VERB").repeat(3);
    let all = intake([
        file("a", "hunden\tNOUN\nsover\tVERB\n"),
        file("b", SWEDISH),
        file("c", treebank),
        file("d", ENGLISH),
        file("e", "the\tDET\ndog\tNOUN\n"),
        file("f", conllu("", "Hunden/NOUN sover/VERB inte/PART")),
        file("g", "Det är en hund. Hunden sover.\n"),
    ]);
    use Role::*;
    assert_eq!(roles(&all), [Dictionary, Target, Treebank, Source, SourceDictionary, Examples, Untranslated]);
    let reading = all.read();
    let report = reading.report();
    assert_eq!(report.pairs[0][1], ["The", "dog", "does", "n't", "sleep", "."]);
    assert_eq!((report.languages[0].coverage, report.languages[1].tagging), (Some(22), Tagging::Treebank));
    assert_eq!(report.recommendation.as_ref().unwrap().paper_model, ModelKind::Crf);
}

#[test]
fn a_role_can_be_corrected_and_a_bad_file_set_aside() {
    let mut files = intake([file("sv", SWEDISH), file("en", ENGLISH), file("junk", b"\x00\x01\x02")]);
    assert_eq!(files.read().report().refusal.as_ref().unwrap().file.as_deref(), Some("junk"));
    files.set_file_options(2, options(|options| options.role = Some(Role::Unused)));
    files.set_file_options(1, options(|options| options.role = Some(Role::Target)));
    assert_eq!(roles(&files), [Role::Source, Role::Target, Role::Unused]);
    assert!(files.read().report().ready);
}

#[test]
fn english_is_the_source_of_a_table_unless_columns_are_chosen() {
    let table = "Hunden sover inte.\tThe dog is not asleep.\n";
    assert!(bitext(&read([file("pairs", table)]).unwrap()).starts_with("The dog"));
    let chosen = options(|options| options.columns = vec!["1".into(), "2".into()]);
    assert!(bitext(&read([file("pairs", table).with_options(chosen)]).unwrap()).starts_with("Hunden"));
}

#[test]
fn the_caller_tags_raw_english() {
    let mut files = intake([file("en", ENGLISH), file("sv", SWEDISH)]);
    let lacks_tags = |files: &Intake| {
        files.read().report().plan.iter().any(|step| step.topic == Topic::SourceTags && step.missing)
    };
    assert!(lacks_tags(&files));
    files.tags_english = true;
    assert!(!lacks_tags(&files));

    let mut reading = files.read();
    assert_eq!(reading.source_words(0).unwrap()[1], ["It", "is", "Tom", "'s", "dog", "."]);
    let tags = |tags: &str| tags.split(' ').map(String::from).collect();
    assert!(reading.tag_source(0, &[tags("DET"), tags("PRON")]).is_err());
    reading
        .tag_source(0, &[tags("DET NOUN AUX PART VERB "), tags("PRON AUX PROPN PART NOUN PUNCT")])
        .unwrap();
    let text = &reading.data().unwrap().sources[0].language.text;
    assert_eq!(slashed(text)[0], "The/DET dog/NOUN does/AUX n't/PART sleep/VERB .");
}

#[test]
fn a_segmenter_splits_scripts_without_spaces() {
    let mut files = intake([file("zh", "我们喜欢Tom，好吗？")]);
    files.set_segmenter(|run| run.chars().collect::<Vec<_>>().chunks(2).map(String::from_iter).collect());
    assert_eq!(files.read().report().pairs[0][0], ["我们", "喜欢", "Tom", "，", "好吗", "？"]);
}

#[test]
fn a_sample_keeps_pairs_and_links_together() {
    let lines = |line: fn(usize) -> String| (0..500).map(|pair| line(pair) + "\n").collect::<String>();
    let mut files = intake([
        file("pairs", lines(|pair| format!("{pair} b c ||| {pair} y"))),
        file("links", lines(|pair| format!("{}-0", pair % 3))),
    ]);
    files.options.sample_tokens = Some(300);
    let data = files.read().into_data().unwrap();
    assert_noted(&data, "sample of 100 sentences is used, of the 500");
    let (source, target) = (&data.value.sources[0], &data.value.target.text);
    let number = |text: &Text, pair| text.words(pair).next().unwrap().parse::<u16>().unwrap();
    for pair in 0..100 {
        assert_eq!(number(&source.language.text, pair), number(target, pair));
        assert_eq!(source.links.as_ref().unwrap().of(pair)[0].source, number(target, pair) % 3);
    }
    assert!(number(target, 0) < 50 && number(target, 99) > 450);
}

#[test]
fn links_go_with_the_sources_in_order() {
    let sources = || {
        [
            with_role("a", "a b", Role::Source),
            with_role("c", "c d e", Role::Source),
            with_role("x", "x", Role::Target),
        ]
    };
    let links = |count| [file("ax", "1-0"), file("cx", "2-0"), file("more", "0-0")].into_iter().take(count);
    let data = read(sources().into_iter().chain(links(2))).unwrap().value;
    assert!(data.sources.iter().map(|source| source.links.as_ref().unwrap().line(0)).eq(["1-0", "2-0"]));
    assert_refused(read(sources().into_iter().chain(links(3))), ("more", None), "no source 3");
}

#[test]
fn a_word_list_may_end_in_a_full_stop() {
    let list = "det\tPRON\nhund\tNOUN\nhunden\tNOUN\nsover\tVERB\n.\t.\n";
    assert_eq!(roles(&intake([file("a", list), file("b", SWEDISH)])), [Role::Dictionary, Role::Target]);
}
