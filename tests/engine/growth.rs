//! A project takes in more files, and every correction stays with its word.

use proptest::prelude::*;
use serde_json::{Value, json};
use twintag::corpus::Text;
use twintag::experiment::{
    Corpus, Data, Experiment, Growth, GrowthOptions, GrowthReport, Run, TimedEdit, Toy,
};
use twintag::input::{FileOptions, InputFile, Intake, Role};
use twintag::models::{ModelKind, Settings};

const PAIRS: [&str; 4] = [
    "The dog sleeps in the old house . ||| Hunden sover i det gamla huset .",
    "The cat is not in the house . ||| Katten är inte i huset .",
    "It is the cat that has the fish . ||| Det är katten som har fisken .",
    "The dog is with the children . ||| Hunden är med barnen .",
];
const MORE: &str = "The children are in the house . ||| Barnen är i huset .";
const FRENCH: &str =
    "Le chien dort ici .\nLe chat est dehors .\nLe chat a le poisson .\nLe chien est avec eux .";
const ADD: GrowthOptions = GrowthOptions { replace_text: false, replace_dictionary: false };
const REPLACE: GrowthOptions = GrowthOptions { replace_text: true, replace_dictionary: true };

fn intake(files: &[(&str, &str)]) -> Intake {
    let mut intake = Intake::default();
    for (name, content) in files {
        let mut options = FileOptions::default();
        options.role = name.ends_with(".dict").then_some(Role::Dictionary);
        intake.add(InputFile::from_bytes(*name, content, options));
    }
    intake
}

fn edited(data: Data, edits: &[Value]) -> Experiment {
    let mut project = Experiment::new(data, Settings::new(ModelKind::Random));
    let timed = |edit| serde_json::from_value::<TimedEdit>(json!({ "step": 0, "edit": edit })).unwrap();
    project.edits = edits.iter().map(timed).collect();
    project.name = "Mine".into();
    project
}

fn project(more_files: &[(&str, &str)], edits: &[Value]) -> Experiment {
    let pairs = PAIRS.join("\n");
    let files = [&[("pairs.txt", pairs.as_str())], more_files].concat();
    edited(intake(&files).read().into_data().unwrap().value, edits)
}

fn data(project: &Experiment) -> &Data {
    let Corpus::Data(data) = &project.corpus else { panic!("a grown project has its own data") };
    data
}

fn grow(project: &Experiment, files: &[(&str, &str)], options: GrowthOptions) -> (Experiment, GrowthReport) {
    let mut intake = intake(files);
    assert!(intake.belongs_to(project));
    let growth = Growth::new(project, intake.read_for(project).data().unwrap(), options).unwrap();
    let report = growth.report.clone();
    (growth.finish().unwrap(), report)
}

fn pin(sentence: usize, position: usize, tag: &str) -> Value {
    json!({ "kind": "tag", "side": 0, "sentence": sentence, "position": position, "tag": tag })
}

fn link(sentence: usize, source: usize, target: usize) -> Value {
    json!({ "kind": "link", "side": 1, "sentence": sentence, "source": source, "target": target, "linked": true })
}

fn run(project: &Experiment) -> Run {
    let mut run = Run::new(project.clone()).unwrap();
    run.finish().unwrap();
    run
}

/// The target's sentences as a run shows them, with the tags of pinned words.
fn shown(project: &Experiment) -> Vec<String> {
    let run = run(project);
    let sentence = |index| {
        let words = run.sentence(index).unwrap().sides.swap_remove(0).into_iter();
        let words = words
            .map(|view| if view.pinned { format!("{}/{}", view.word, view.tag.unwrap()) } else { view.word });
        words.collect::<Vec<_>>().join(" ")
    };
    (0..run.overview().sentences).map(sentence).collect()
}

#[test]
fn a_lone_dictionary_is_added_or_takes_the_old_ones_place() {
    let entry = json!({ "kind": "entry", "side": 0, "word": "huset", "tags": ["NOUN"] });
    let before = project(&[("old.tsv", "hunden\tNOUN\nsover\tVERB\ni\tADP\n")], &[pin(1, 0, "NOUN"), entry]);
    let new = [("new.tsv", "katten\tNOUN\när\tVERB\nsover\tNOUN\n")];
    let entries = |project: &Experiment| {
        let run = run(project);
        let entries =
            run.dictionary(0).unwrap().entries().map(|(word, tags)| format!("{word}:{}", tags.count()));
        entries.collect::<Vec<_>>().join(" ")
    };
    let (added, report) = grow(&before, &new, ADD);
    assert_eq!(entries(&added), "hunden:1 sover:2 i:1 katten:1 är:1 huset:1");
    assert_eq!(
        report.changes,
        ["Adds 2 words to the dictionary.", "Changes the tags of 1 word in the dictionary."]
    );
    assert!(report.can_replace_dictionary && !report.can_replace_text);
    assert_eq!((&added.edits, &*added.name), (&before.edits, "Mine"));
    assert_eq!(data(&added).target.text, data(&before).target.text);
    assert_eq!(data(&added).sources.len(), 1);
    assert_eq!(entries(&grow(&before, &new, REPLACE).0), "katten:1 är:1 sover:1 huset:1");
    assert_eq!(grow(&added, &new, ADD).1.changes, [""; 0]);
}

#[test]
fn more_pairs_go_before_untranslated_and_added_sentences_and_are_linked() {
    let added =
        json!({ "kind": "sentence", "sentence": 5, "words": [["Fisken", "sover"], ["It", "sleeps"]] });
    let more =
        [("more.txt", "Katten är i det gamla huset med hunden ."), ("pairs.links", &"1-0\n".repeat(4))];
    let before = project(&more, &[pin(4, 0, "A"), added, pin(5, 1, "B"), pin(0, 1, "C")]);
    let (after, report) = grow(&before, &[("new.txt", &format!("{}\n{MORE}", PAIRS[1]))], ADD);
    assert_eq!(report.changes, ["Adds 1 sentence pair."]);
    let mut expected = shown(&before);
    expected.insert(4, "Barnen är i huset .".into());
    assert_eq!(shown(&after), expected);
    let links = data(&after).sources[0].links.as_ref().unwrap();
    assert!((0..4).all(|pair| links.line(pair) == "1-0") && links.of(4).len() > 1);
}

#[test]
fn a_translation_examples_and_untranslated_text_find_their_roles() {
    let rewrite =
        json!({ "kind": "sentence", "sentence": 3, "words": [["Hunden", "sover"], ["It", "sleeps"]] });
    let before = project(&[], &[pin(3, 0, "NOUN"), rewrite]);
    let (after, _) = grow(&before, &[("fr.txt", FRENCH)], ADD);
    assert_eq!(shown(&after), shown(&before));
    assert_eq!(run(&after).sentence(3).unwrap().sides[2][1].word, "chien");

    // As many lines as the project has, and still no translation of it.
    let swedish = "Katten sover i huset .\nHunden har fisken .\nDet är barnen .\nHunden sover .";
    let (after, report) = grow(&after, &[("sv.txt", swedish)], ADD);
    assert_eq!(report.changes, ["Adds 4 sentences with no translation."]);
    let (after, report) = grow(&after, &[("tags.txt", "Katten/NOUN sover/VERB i/ADP huset/NOUN\n")], ADD);
    assert_eq!(report.changes, ["Adds 1 tagged example."]);
    assert_eq!((data(&after).sources.len(), shown(&after).len()), (2, 8));
}

#[test]
fn an_untranslated_sentence_keeps_its_tags_when_its_translation_comes() {
    let before = project(&[("more.txt", "Hunden är i huset .\nBarnen är i huset .")], &[pin(5, 0, "NOUN")]);
    let (after, _) = grow(&before, &[("new.txt", MORE)], ADD);
    assert_eq!(shown(&after)[4..], ["Barnen/NOUN är i huset .", "Hunden är i huset ."]);
    assert_eq!(data(&after).target.text.len(), 5);
}

#[test]
fn a_sentence_with_another_translation_is_another_pair() {
    let (after, _) = grow(
        &project(&[], &[]),
        &[("new.txt", "That is not where the cat is . ||| Katten är inte i huset .")],
        ADD,
    );
    assert_eq!((data(&after).target.text.len(), data(&after).sources.len()), (5, 1));
}

#[test]
fn corrections_follow_a_text_that_is_reordered_split_joined_and_respelt() {
    let check = json!({ "kind": "check", "sentence": 3, "tags": ["A", "B", "C", "D", "E"] });
    let edits = [
        pin(0, 5, "N"),
        link(0, 6, 5),
        pin(1, 2, "ADV"),
        pin(2, 2, "K"),
        check,
        pin(0, 0, "X"),
        json!({ "kind": "undo" }),
    ];
    let again = [
        PAIRS[3],
        "The dog sleeps ||| Hunden sover",
        "in the old house . The cat is not in the house . ||| i det gamla huset . Katten är inte i huset .",
        "It is the cat that has the fish . ||| Det är kattan som har fisken .",
    ];
    let (after, report) = grow(&project(&[], &edits), &[("again.txt", &again.join("\n"))], ADD);
    let expected = [
        "Hunden/A är/B med/C barnen/D ./E",
        "Hunden sover",
        "i det gamla huset/N . Katten är inte/ADV i huset .",
        "Det är kattan som har fisken .",
    ];
    assert_eq!(shown(&after), expected);
    assert_eq!(serde_json::to_value(&after.edits[1].edit).unwrap(), link(2, 3, 3));
    assert_eq!(serde_json::to_value(&after.edits[3].edit).unwrap()["kind"], "check");
    assert_eq!((report.carried, report.lost), (4, vec!["Sentence 4: the tag K of “katten”".to_owned()]));
}

#[test]
fn replacing_the_text_spares_corrected_and_rewritten_sentences() {
    let rewrite = json!({ "kind": "sentence", "sentence": 0, "words": [["Nu", "sover", "hunden"], ["Now"]] });
    let before = project(&[], &[pin(0, 1, "VERB"), rewrite, pin(0, 0, "ADV"), pin(2, 0, "PRON")]);
    let new = format!("{MORE}\nNow it is that . ||| Nu sover hunden");
    let (after, report) = grow(&before, &[("new.txt", &new)], REPLACE);
    assert_eq!(
        shown(&after),
        ["Barnen är i huset .", "Nu/ADV sover/VERB hunden", "Det/PRON är katten som har fisken ."]
    );
    assert!(
        report.changes.contains(&"Removes 2 sentences that the new text lacks.".into())
            && report.lost.is_empty()
    );
}

#[test]
fn new_files_follow_the_projects_tags() {
    let before = project(&[("old.dict", "hunden\tKx\nsover\tQy\nhuset\tKx\n")], &[pin(0, 0, "Kx")]);
    let (after, _) = grow(&before, &[("new.dict", "katten\tKX\när\tQY\n")], ADD);
    assert!(data(&after).target.dictionary.as_ref().unwrap().tags("katten").unwrap().eq(["Kx"]));
    let other = intake(&[("new.tsv", "katten\tNOUN\när\tVERB\n")]).read_for(&before);
    assert!(other.report().tag_conflict.as_ref().unwrap().message.contains("the project"));

    let mut mapped = intake(&[("new.tsv", "katten\tPROPN\när\tAUX\n")]);
    mapped.options.universal_tags = true;
    let before = project(&[], &[pin(0, 1, "AUX")]);
    let growth = Growth::new(&before, mapped.read_for(&before).data().unwrap(), ADD).unwrap();
    assert!(shown(&growth.finish().unwrap())[0].contains("sover/VERB"));
}

#[test]
fn another_language_is_taken_for_a_new_project() {
    let files = intake(&[("de.txt", "The dog is in the house . ||| Der Hund ist im Haus .")]);
    assert!(!files.belongs_to(&project(&[], &[])));
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 40, rng_seed: prop::test_runner::RngSeed::Fixed(1), ..Default::default() })]

    /// Each pin has a tag of its own, so it must turn up once, on the same word, or be reported.
    #[test]
    fn no_pin_is_lost_in_silence_or_moved_to_another_word(
        pins in prop::collection::btree_set((0..20_usize, 0..6_usize), 1..12),
        order in prop::sample::subsequence((0..30).collect::<Vec<usize>>(), 1..30).prop_shuffle(),
        joins in prop::collection::vec(0..4_u8, 30),
        replaces: bool,
    ) {
        let stories = Toy::new("de", &["en"]).data().unwrap();
        let select = |groups: &[Vec<usize>], is_retokenised: bool| {
            let mut data = stories.clone();
            data.sources[0].links = None;
            for text in [&mut data.target.text, &mut data.sources[0].language.text] {
                let line = |group: &Vec<usize>| group.iter().flat_map(|&at| text.words(at)).collect::<Vec<_>>().join(" ");
                let respace = |line: String| if is_retokenised { line.replace(" ,", ",") } else { line };
                let lines: Vec<String> = groups.iter().map(line).map(respace).collect();
                *text = Text::from_lines(lines.iter().map(String::as_str)).unwrap();
            }
            data
        };
        let edits: Vec<_> = pins.iter().map(|&(sentence, at)| pin(sentence, at, &format!("T{sentence}-{at}-"))).collect();
        let before = edited(select(&(0..20).map(|at| vec![at]).collect::<Vec<_>>(), false), &edits);
        let groups: Vec<_> = order.chunk_by(|_, &next| joins[next] == 0).map(<[_]>::to_vec).collect();
        let growth = Growth::new(&before, &select(&groups, true), if replaces { REPLACE } else { ADD }).unwrap();
        let lost = growth.report.lost.join(" ");
        let after = shown(&growth.finish().unwrap()).join(" ").replace(',', "");
        for (sentence, at) in pins {
            let (word, tag) = (stories.target.text.words(sentence).nth(at).unwrap(), format!("T{sentence}-{at}-"));
            prop_assert_eq!(after.matches(&tag).count() + lost.matches(&tag).count(), 1);
            prop_assert!(word == "," || after.contains(&format!("{word}/{tag}")), "{} {}: {}", word, tag, lost);
        }
    }
}
