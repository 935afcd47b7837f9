//! Random questions, the accuracy that they measure, and what comes of a person's work.

use serde_json::json;
use twintag::experiment::{Edit, Run};
use twintag::inspect::{Inspector, TokenPlace};
use twintag::models::ModelKind;

use crate::support::{advance_to, edit, experiment, finished, toy};

fn tiny() -> Run {
    let target = ["Hundarna\tsover\t.", "", "Vi\tser\thundarna\t.", "t\t.\tex\t.\thundarna\t=1"];
    let source = json!({
        "sentences": ["The\tdogs\tsleep\t.", "", "We\tsee\tthe\tdogs\t.", "e.g.\tdogs"],
        "tags": ["DET\tNOUN\tVERB\tPUNCT", "", "PRON\tVERB\tDET\tNOUN\tPUNCT", "ADV\tNOUN"],
    });
    finished(experiment(json!({ "corpus": { "data": {
        "target": { "name": "Swedish", "text": { "sentences": target } },
        "sources": [{ "language": { "name": "English", "text": source } }],
    } } })))
}

fn pin(run: &mut Run, sentence: usize, position: usize, tag: &str) {
    run.edit(Edit::Tag { side: 0, sentence, position, tag: Some(tag.into()) }).unwrap();
}

fn check_first(run: &mut Run) {
    run.edit(edit(json!({ "kind": "check", "sentence": 0, "tags": ["NOUN", "VERB", "PUNCT"] }))).unwrap();
}

#[test]
fn random_questions_are_uniform_over_the_words_that_are_left() {
    let mut run = tiny();
    check_first(&mut run);
    let avoided = [TokenPlace { sentence: 2, position: 0 }];
    let mut counts = std::collections::BTreeMap::new();
    for seed in 0..6000 {
        let place = Inspector::new(&run).random_question(seed, &avoided).unwrap();
        *counts.entry((place.sentence, place.position)).or_insert(0) += 1;
    }
    assert!(counts.keys().eq(&[(2, 1), (2, 2), (3, 0), (3, 2), (3, 4), (3, 5)]));
    // Four standard deviations.
    assert!(counts.values().all(|count| (885..1115).contains(count)), "{counts:?}");

    counts.keys().for_each(|&(sentence, position)| pin(&mut run, sentence, position, "NOUN"));
    assert_eq!(Inspector::new(&run).random_question(1, &avoided), None);
}

/// The percentage of right tags among the tokens that random questions are drawn from.
fn true_accuracy(run: &Run) -> f64 {
    let words =
        (0..run.overview().sentences).flat_map(|index| run.sentence(index).unwrap().sides.swap_remove(0));
    let open: Vec<_> =
        words.filter(|view| !view.pinned && view.word.contains(char::is_alphanumeric)).collect();
    100.0 * open.iter().filter(|view| view.tag == view.gold).count() as f64 / open.len() as f64
}

#[test]
fn the_interval_covers_the_accuracy_that_the_answers_have_led_to() {
    const SEEDS: u32 = 40;
    const ANSWERS: usize = 40;
    let corpus = json!({ "toy": { "target": "sr", "sources": ["en"], "sentences": 50, "dictionaryTop": 0 } });
    let mut run = finished(experiment(json!({ "corpus": corpus })));
    let (untaught, mut covered, mut taught, mut width) = (true_accuracy(&run), 0, 0.0, 0.0);
    for seed in 0..SEEDS {
        for _ in 0..ANSWERS {
            let TokenPlace { sentence, position } = Inspector::new(&run).random_question(seed, &[]).unwrap();
            let view = run.sentence(sentence).unwrap().sides[0].swap_remove(position);
            let (tag, suggested) = (view.gold.unwrap(), view.tag.unwrap());
            run.edit(Edit::Verdict { sentence, position, tag, suggested }).unwrap();
        }
        let (interval, truth) =
            (Inspector::new(&run).accuracy_estimate().interval.unwrap(), true_accuracy(&run));
        covered += u32::from((interval.low..=interval.high).contains(&truth));
        taught += truth / f64::from(SEEDS);
        width += (interval.high - interval.low) / f64::from(SEEDS);
        (0..ANSWERS).for_each(|_| drop(run.edit(Edit::Undo).unwrap()));
    }
    assert!(Inspector::new(&run).accuracy_estimate().interval.is_none());
    assert!(taught > untaught, "{untaught} became {taught}");
    // A 95% interval does worse than this once in 300 times.
    assert!(covered >= 34 && width < 35.0, "{covered} of {SEEDS}, {width} wide");
}

#[test]
fn examples_of_a_tag_follow_the_users_word() {
    let mut run = finished(toy(ModelKind::Auto));
    let of = |run: &Run, tag: &str| {
        Inspector::new(run).tag_examples().unwrap().into_iter().find(|own| own.tag == tag).unwrap().words
    };
    assert!(of(&run, "VERB").contains(&"je".into()));
    pin(&mut run, 0, 2, "MINE");
    assert_eq!(of(&run, "MINE")[0], "izgubila");
}

#[test]
fn words_are_split_and_joined_everywhere_but_in_checked_sentences() {
    let mut run = tiny();
    let recut = |run: &mut Run, from: &str, to: &str| {
        let [from, to] = [from, to].map(|words| words.split(' ').map(str::to_owned).collect::<Vec<_>>());
        let edits = Inspector::new(run).retokenising(0, &from, &to).unwrap();
        run.edit(Edit::Group { edits }).unwrap();
        run.finish().unwrap();
        let text = run.tagged(0).unwrap().0;
        [0, 2, 3].map(|sentence| text.words(sentence).collect::<Vec<_>>().join(" "))
    };
    assert_eq!(recut(&mut run, "t . ex .", "t.ex.")[2], "t.ex. hundarna =1");
    let split = ["Hundar -na sover .", "Vi ser hundar -na .", "t.ex. hundar -na =1"];
    assert_eq!(recut(&mut run, "Hundarna", "Hundar -na"), split);
    run.edit(Edit::Undo).unwrap();
    check_first(&mut run);
    assert_eq!(recut(&mut run, "hundarna", "hundar -na"), ["Hundarna sover .", split[1], split[2]]);
}

#[test]
fn exports_mark_the_users_tags_and_carry_the_translation() {
    let mut run = tiny();
    check_first(&mut run);
    pin(&mut run, 2, 1, "AUX");
    let view = Inspector::new(&run);
    assert_eq!([0, 3, 4].map(|from| view.next_unchecked(from)), [Some(2), Some(3), Some(2)]);

    let checked = "# sent_id = 1\n# text = Hundarna sover .\n# text_en = The dogs sleep .\n# checked = yes\n\
        1\tHundarna\t_\tNOUN\t_\t_\t_\t_\t_\tTagBy=User\n\
        2\tsover\t_\tVERB\t_\t_\t_\t_\t_\tTagBy=User\n\
        3\t.\t_\tPUNCT\t_\t_\t_\t_\t_\tTagBy=User\n\n";
    assert_eq!(view.export_conllu(0, false, true).unwrap(), checked);
    for (tags, marks) in [("NOUN\tVERB\tPUNCT", (3, true)), ("NOUN\tADJ\tPUNCT", (2, false))] {
        let text =
            json!({ "sentences": ["Hundarna\tsover\t."], "tags": [tags], "conllu": [checked.trim_end()] });
        let retagged = twintag::formats::write_conllu(&serde_json::from_value(text).unwrap(), None);
        assert_eq!((retagged.matches("TagBy").count(), retagged.contains("# checked")), marks);
    }
    let all = view.export_conllu(0, true, false).unwrap();
    assert!(all.contains("# sent_id = 3\n# text = Vi ser hundarna .\n# text_en = We see the dogs .\n1\tVi"));
    assert!(all.contains("2\tser\t_\tAUX\t_\t_\t_\t_\t_\tTagProb=1.000|TagBy=User\n"));
    assert_eq!(all.matches("TagBy").count(), 4);

    let csv = view.export_csv(0, false).unwrap();
    assert!(csv.contains("\n1,1,Hundarna,NOUN,1.000,user,yes,The dogs sleep .\r\n"));
    assert!(csv.contains("\n3,2,ser,AUX,1.000,user,no,\r\n") && csv.contains("\n4,6,'=1,"));
    assert_eq!(view.export_csv(0, true).unwrap().lines().count(), 4);
}

#[test]
fn draws_visit_each_word_with_a_choice_and_stay_in_the_sampler() {
    let mut run = Run::new(toy(ModelKind::BilingualHmm)).unwrap();
    advance_to(&mut run, 1);
    let (mut after, mut visited) = (None, Vec::new());
    loop {
        let draw = Inspector::new(&run).next_draw(0, after).unwrap();
        if draw.sentence > 0 {
            break;
        }
        let hit = draw.explanation.candidates.iter().position(|tag| *tag == draw.tag).unwrap();
        let start: f32 = draw.explanation.probabilities[..hit].iter().sum();
        assert!((start..start + draw.explanation.probabilities[hit]).contains(&draw.dart));
        for tag in [Some(draw.tag.clone()), None] {
            run.edit(Edit::Tag { side: draw.side, sentence: 0, position: draw.position, tag }).unwrap();
        }
        let view = run.sentence(0).unwrap().sides[draw.side].swap_remove(draw.position);
        assert_eq!((view.tag, view.pinned), (Some(draw.tag), false));
        after = Some((draw.side, draw.position));
        visited.extend(after);
    }
    let sides = run.sentence(0).unwrap().sides;
    let places = (0..2).flat_map(|side| (0..sides[side].len()).map(move |position| (side, position)));
    let open: Vec<_> = places.filter(|&(side, position)| sides[side][position].allowed.len() > 1).collect();
    assert!(!open.is_empty() && visited == open, "{visited:?} {open:?}");
}
