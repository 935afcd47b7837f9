//! Whole runs of the trainer.

use super::*;
use crate::models::mrf::MrfTrainer;
use crate::models::{FactorKind, Neighbourhood, Trainer};

/// Determiner, noun, verb; the source puts its verb first. Only some words are in the dictionaries.
fn story() -> Arc<Problem> {
    let target =
        ["the cat sleeps", "a dog barks", "the dog sleeps", "a cat barks", "the bird sings"].repeat(4);
    let source =
        ["dorme il gatto", "abbaia un cane", "dorme il cane", "abbaia un gatto", "canta il merlo"].repeat(4);
    let sides = vec![
        side(&target, 3, &[("the", 0), ("a", 0), ("cat", 1), ("sleeps", 2)]),
        side(&source, 3, &[("il", 0), ("un", 0), ("cane", 1), ("dorme", 2)]),
    ];
    problem(sides, vec![links(&[&[(0, 2), (1, 0), (2, 1)][..]; 20])])
}

fn train(problem: &Arc<Problem>, settings: &Settings, steps: u32) -> MrfTrainer {
    let mut trainer = MrfTrainer::new(problem.clone(), settings);
    (0..steps).for_each(|_| trainer.step());
    trainer
}

/// Asks for everything, and checks that every number is one.
fn inspect(trainer: &MrfTrainer) {
    let problem = &trainer.field.problem;
    assert!(trainer.traces().iter().all(|trace| trace.value.is_finite()));
    for (index, side) in problem.sides.iter().enumerate() {
        if let Some(tagger) = trainer.tagger(index) {
            let saved: crate::models::Tagger =
                serde_json::from_str(&serde_json::to_string(&tagger).unwrap()).unwrap();
            assert!(saved.tag_with_probabilities(&side.text).1.iter().all(|share| share.is_finite()));
        }
        if let Some(marginals) = trainer.marginals(index, 0..side.text.len()) {
            for token in 0..side.text.token_count() {
                assert!(side.candidates(token).contains(marginals.tags[token]));
                assert!((marginals.row(token).iter().sum::<f32>() - 1.0).abs() < 1e-3);
            }
        }
        let first = side.text.ranges().position(|tokens| !tokens.is_empty());
        if let Some(explanation) = first.and_then(|sentence| trainer.explain(index, sentence, 0)) {
            assert!(
                explanation.factors.iter().flat_map(|factor| &factor.values).all(|value| value.is_finite())
            );
        }
        assert!(trainer.coupling(index).is_none_or(|shares| (shares.iter().sum::<f32>() - 1.0).abs() < 1e-2));
    }
}

#[test]
fn learns_the_words_that_no_dictionary_lists() {
    let problem = story();
    let trainer = train(&problem, &settings(), 50);
    for (side, expected) in [(0, [0, 1, 2]), (1, [2, 0, 1])] {
        assert_eq!(trainer.marginals(side, 0..20).unwrap().tags, expected.repeat(20));
        let tagged = trainer.tagger(side).unwrap().tag(&problem.sides[side].text);
        assert_eq!(tagged.tag_ids(), expected.map(Some).repeat(20));
    }
    assert!(trainer.traces()[0].value > train(&problem, &settings(), 0).traces()[0].value + 0.2);
    let coupling = trainer.coupling(1).unwrap();
    assert!(coupling[0] + coupling[4] + coupling[8] > 0.8);
    let factors = trainer.explain(0, 4, 1).unwrap().factors;
    assert!(
        factors.iter().any(|factor| factor.kind == FactorKind::Coupling && factor.label.contains("merlo"))
    );
}

/// Every word has one tag, so only a swap can put other tags under a link.
#[test]
fn swaps_teach_the_coupling() {
    let sides =
        vec![side(&["a b"; 20], 2, &[("a", 0), ("b", 1)]), side(&["y x"; 20], 2, &[("x", 0), ("y", 1)])];
    let trainer = train(&problem(sides, vec![links(&[&[(0, 1), (1, 0)][..]; 20])]), &settings(), 10);
    let coupling = &trainer.field.weights.couplings[0];
    assert!((0..2).all(|tag| coupling.row(tag)[tag] > coupling.row(tag)[1 - tag] + 0.5));
}

#[test]
fn a_step_changes_no_weight_by_more_than_a_tenth() {
    let (mut trainer, mut largest) = (train(&story(), &settings(), 0), [0.0_f32; 3]);
    // On so small a text the two chains may agree on every link, and a step then leaves the coupling.
    for _ in 0..20 {
        let before = trainer.field.weights.clone();
        trainer.step();
        for ((before, after), largest) in
            before.tables().zip(trainer.field.weights.tables()).zip(&mut largest)
        {
            let changes =
                before.flat().iter().zip(after.flat()).flat_map(|(&old, &new)| (new - old).abs().to_array());
            *largest = changes.fold(*largest, f32::max);
        }
    }
    assert!(largest.iter().all(|change| (change - 0.1).abs() < 1e-6), "{largest:?}");
}

#[test]
fn the_seed_fixes_the_result_and_looking_changes_nothing() {
    let mut watched = train(&story(), &settings(), 0);
    for _ in 0..5 {
        inspect(&watched);
        watched.step();
    }
    assert_eq!(watched.field.weights, train(&story(), &settings(), 5).field.weights);
    assert_ne!(watched.field.weights, train(&story(), &Settings { seed: 2, ..settings() }, 5).field.weights);
}

#[test]
fn variants_drop_what_they_name() {
    let plain = train(&story(), &Settings { spelling: false, crossing_links: false, ..settings() }, 1);
    let used = |trainer: &MrfTrainer| {
        story().links[0].of(0).iter().map(|&link| trainer.uses_link(1, 0, link)).collect::<Vec<_>>()
    };
    let has_suffix = |trainer: &MrfTrainer| {
        trainer.explain(0, 0, 2).unwrap().factors.iter().any(|factor| factor.label == "ends in “eeps”")
    };
    assert_eq!((used(&plain), has_suffix(&plain)), (vec![true, false, false], false));
    let full = train(&story(), &settings(), 1);
    assert_eq!((used(&full), has_suffix(&full)), (vec![true; 3], true));
}

#[test]
fn given_source_tags_name_the_tags_of_a_target_without_a_dictionary() {
    let mut problem = Arc::unwrap_or_clone(story());
    problem.sides[0].allowed.fill(TagMask::all(3));
    problem.sides[1].known = [Some(2), Some(0), Some(1)].repeat(20);
    let trainer = train(&Arc::new(problem), &Settings { observe_source: true, ..settings() }, 50);
    assert_eq!(trainer.marginals(0, 0..20).unwrap().tags, [0, 1, 2].repeat(20));
    assert!(trainer.tagger(1).is_none());
}

#[test]
fn goes_on_after_an_edit_and_obeys_a_pin() {
    let mut trainer = train(&story(), &settings(), 50);
    let mut target = side(&["the cat sleeps", "", "a new dog barks"], 3, &[("the", 0), ("a", 0), ("cat", 1)]);
    target.known[1] = Some(2);
    let source = side(&["dorme il gatto", "sì", "abbaia un cane"], 3, &[("il", 0)]);
    trainer.resume(problem(vec![target, source], vec![links(&[&[(0, 2)], &[], &[(0, 3), (2, 1), (2, 2)]])]));
    assert_eq!(trainer.marginals(1, 2..3).unwrap().tags, [2, 0, 1]);
    (0..5).for_each(|_| trainer.step());
    inspect(&trainer);
    assert_eq!(trainer.marginals(0, 0..1).unwrap().tags[1], 2);
}

#[test]
fn degenerate_problems_give_numbers() {
    let long = "w ".repeat(2000);
    let star: Vec<(u16, u16)> = (0..2000).map(|source| (source, 0)).collect();
    let problems = [
        (problem(vec![side(&[], 2, &[]), side(&[], 2, &[])], vec![links(&[])]), 2),
        (problem(vec![side(&["", "a"], 1, &[]), side(&["x", ""], 1, &[])], vec![links(&[&[], &[]])]), 2),
        (
            problem(
                vec![side(&["a b"], 256, &[("b", 255)]), side(&["x y"], 50, &[])],
                vec![links(&[&[(0, 1), (1, 0)]])],
            ),
            2,
        ),
        (problem(vec![side(&["a b"], 3, &[]), side(&[&long], 3, &[])], vec![links(&[&star])]), 30),
        (story(), 1000),
    ];
    for (problem, steps) in problems {
        for neighbourhood in [Neighbourhood::Dynasearch, Neighbourhood::Length] {
            inspect(&train(&problem, &Settings { neighbourhood, sweeps: 1, ..settings() }, steps));
        }
    }
}
