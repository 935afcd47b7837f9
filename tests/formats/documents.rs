//! Texts that do not go line by line.

use twintag::align::SentencePair;
use twintag::input::{Intake, PairingOffer, Role};

use super::{assert_noted, assert_refused, bitext, conllu, intake, options, slashed, with_role};

const ENGLISH: &str = "Mrs. Berg came to Lund in 1998. It rained all through April. She had no coat, and \
    the walk from the station was long.\n\nOmar met her at 7. This sentence, which goes on for quite a while, was never translated by \
    anybody at all. “Is this Lund?” she asked.\n";
const SWEDISH: &str = "Fru Berg kom till Lund 1998. Det regnade under hela april, hon hade ingen jacka, \
    och vägen från stationen var lång. Omar mötte henne klockan 7. ”Är det här Lund?” frågade hon.\n";

fn two(source: &str, target: &str, pair: bool) -> Intake {
    let mut intake = intake([with_role("en", source, Role::Source), with_role("sv", target, Role::Target)]);
    intake.options.pair = pair;
    intake
}

/// A sentence that its number and length tell from its neighbours.
fn line(word: &str, number: usize) -> String {
    format!("{}{number}.\n", format!("{word} ").repeat(2 + number * number * 7 % 31))
}

fn lines(word: &str, numbers: impl Iterator<Item = usize>) -> String {
    numbers.map(|number| line(word, number)).collect()
}

#[test]
fn prose_is_split_and_paired_only_when_asked() {
    let unasked = two(ENGLISH, SWEDISH, false).read();
    assert_eq!(unasked.report().pairing.offer, Some(PairingOffer::Prose));
    assert_refused(unasked.into_data(), ("en", Some(2)), "--pair");
    assert_noted(
        &two(&ENGLISH.replace("\n\n", " "), SWEDISH, false).read().into_data().unwrap(),
        "running text",
    );

    let data = two(ENGLISH, SWEDISH, true).read().into_data().unwrap();
    let pairs = bitext(&data);
    assert_eq!(pairs.lines().count(), 4, "{pairs}");
    assert!(pairs.contains("\nIt rained all through April . She had no coat"), "{pairs}");
    assert!(pairs.contains("\nOmar met her at 7 . ||| Omar mötte henne klockan 7 .\n"), "{pairs}");
    assert_noted(&data, "left out because the target lacks them: 1 (line 3)");
}

#[test]
fn every_slip_is_reported_and_can_be_mended() {
    let source = lines("word", (0..300).filter(|number| ![90, 260].contains(number)));
    let target = lines("ordet", (0..300).filter(|number| ![40, 200].contains(number)));
    let unasked = two(&source, &target, false).read();
    assert_eq!(unasked.report().pairing.offer, Some(PairingOffer::Slipped));
    let unasked = unasked.into_data().unwrap();
    assert_eq!(unasked.notices.concat().matches("from about line").count(), 2, "{:?}", unasked.notices);
    assert_eq!(unasked.value.sources[0].language.text.words(50).last(), Some("."));
    assert!(unasked.value.sources[0].language.text.words(50).any(|word| word == "50"));

    let mended = two(&source, &target, true).read().into_data().unwrap();
    assert_eq!(mended.value.target.text, unasked.value.target.text);
    let number = |side: &str| side.split(' ').find_map(|word| word.parse::<usize>().ok());
    for (source, target) in bitext(&mended).lines().filter_map(|pair| pair.split_once("|||")) {
        assert_eq!(number(source), number(target).filter(|number| ![90, 260].contains(number)));
    }
}

#[test]
fn a_persons_pairs_stand_and_doubtful_ones_are_not_learned_from() {
    let mut intake = two(ENGLISH, SWEDISH, true);
    let fingerprint = intake.read().report().pairing.documents[0].fingerprint;
    let mut pairs = [(0..3, 0..2), (3..5, 2..3), (5..6, 3..4)].map(|(a, b)| SentencePair::new(a, b));
    pairs[1].confidence = 0.4;
    intake.set_sentence_pairs(fingerprint, pairs.to_vec());
    let data = intake.read().into_data().unwrap();
    assert_eq!(bitext(&data).lines().nth(1), Some(" ||| Omar mötte henne klockan 7 ."));
    assert_noted(&data, "Doubtful pairs, tagged but not learned from: 1");
    // Pairs that skip a sentence are not these texts' pairs.
    intake.set_sentence_pairs(fingerprint, pairs[1..].to_vec());
    assert_eq!(intake.read().data().unwrap().target.text.len(), 4);
}

#[test]
fn several_sources_share_the_targets_sentences_and_keep_their_tags() {
    let words = |number: usize| line("word/X", number).trim().replace('.', "/NUM");
    let joined = format!("{} {}", words(10), words(11));
    let tagged = (0..10).map(words).chain([joined]).chain((12..40).map(words));
    let mut intake =
        two(&lines("wort", (0..40).filter(|&number| number != 20)), &lines("ordet", 0..40), true);
    intake.add(with_role(
        "x.conllu",
        tagged.map(|words| conllu("", &words)).collect::<String>(),
        Role::Source,
    ));
    let data = intake.read().into_data().unwrap().value;
    let [first, second] = [0, 1].map(|source| slashed(&data.sources[source].language.text));
    assert_eq!(data.target.text.len(), 39);
    assert!(first[10].contains(" 10 ") && first[10].contains(" 11 ") && first[19].is_empty());
    assert!(second[10].ends_with("11/NUM") && second[19].ends_with("20/NUM"));
}

#[test]
fn one_text_is_split_when_asked() {
    let file = |prose| with_role("sv", SWEDISH, Role::Target).with_options(options(|own| own.prose = prose));
    assert_eq!(file(true).into_text(None).unwrap().value.len(), 4);
    assert_noted(&file(false).into_text(None).unwrap(), "--prose");
}

#[cfg(feature = "cli")]
#[test]
fn the_command_prints_pairs_or_their_numbers() {
    let folder = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("pair");
    std::fs::create_dir_all(&folder).unwrap();
    let by_line = ["Omar came at 7.\n\nAnna left in 1998.\n", "Omar kom klockan 7.\nAnna for 1998.\n"];
    for (name, text) in ["en", "sv", "a", "b"].into_iter().zip([ENGLISH, SWEDISH, by_line[0], by_line[1]]) {
        std::fs::write(folder.join(name), text).unwrap();
    }
    let printed = |call: &str| {
        let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_twintag"));
        String::from_utf8(command.current_dir(&folder).args(call.split(' ')).output().unwrap().stdout)
            .unwrap()
    };
    assert!(
        printed("pair en sv")
            .starts_with("Mrs. Berg came to Lund in 1998. ||| Fru Berg kom till Lund 1998.\n")
    );
    assert_eq!(printed("pair --indices en sv"), "0\t0\n1,2\t1\n3\t2\n4\t\n5\t3\n");
    assert_eq!(printed("pair --lines --indices a b"), "0\t0\n1\t\n2\t1\n");
}
