//! What the trainers promise to those who drive them.

use std::sync::Arc;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::corpus::{Link, Tag};
use crate::models::trigram::testing::*;
use crate::models::{self, Marginals, ModelKind, Problem, Settings, Trainer};

fn start(problem: &Arc<Problem>, model: ModelKind, seed: u32) -> Box<dyn Trainer> {
    let settings =
        Settings { seed, warm_up: 3, update_every: 4, iterations: Some(10), ..Settings::new(model) };
    models::start(problem.clone(), &settings).unwrap()
}

fn marginals(trainer: &dyn Trainer, problem: &Problem, side: usize) -> Marginals {
    trainer.marginals(side, 0..problem.target().text.len()).unwrap()
}

/// Looks at everything, and checks that it is finite and keeps to the candidates.
fn inspect(trainer: &dyn Trainer, problem: &Problem) {
    let assert_distribution =
        |values: &[f32]| assert!((values.iter().sum::<f32>() - 1.0).abs() < 1e-3, "{values:?}");
    assert!(trainer.traces().iter().all(|trace| trace.value.is_finite()));
    for (index, side) in problem.sides.iter().enumerate() {
        let tagged = trainer.tagger(index).unwrap().decoder().marginals(side);
        let sampled = marginals(trainer, problem, index);
        for (sentence, position, token) in tokens(side) {
            for marginals in [&sampled, &tagged] {
                assert!(side.candidates(token).contains(marginals.tags[token]));
                assert_distribution(marginals.row(token));
            }
            let explanation = trainer.explain(index, sentence, position).unwrap();
            explanation.factors.iter().for_each(|factor| assert_distribution(&factor.values));
        }
        assert_eq!(
            trainer.coupling(index).inspect(|coupling| assert_distribution(coupling)).is_some(),
            index > 0
        );
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 48, rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    /// One side stands for `bayesian-hmm`. The edit replaces everything, and may come in the warm-up.
    #[test]
    fn any_problem_trains_and_looking_changes_nothing(
        seed: u32,
        tag_counts in prop::collection::vec(prop::sample::select(&[1, 2, 5, 13]), 1..4),
        sentences in prop::array::uniform2(prop::sample::select(&[0, 1, 2, 12])),
        edit_after in 0..12,
    ) {
        let problems = [0, 1].map(|edited| random_problem(seed ^ edited as u32, &tag_counts, sentences[edited]));
        let [watched, unwatched] = [true, false].map(|watch| {
            let mut trainer = start(&problems[0], ModelKind::BilingualHmm, seed);
            for call in 0..14 {
                if call == edit_after {
                    trainer.resume(problems[1].clone());
                }
                if watch {
                    inspect(&*trainer, &problems[usize::from(call >= edit_after)]);
                }
                if trainer.warm_up().is_none() {
                    trainer.step();
                }
            }
            (marginals(&*trainer, &problems[1], 0), trainer.traces())
        });
        prop_assert_eq!(watched, unwatched);
    }
}

#[test]
fn the_largest_tag_sets_train() {
    let problem = random_problem(1, &[64, 64], 3);
    let mut trainer = start(&problem, ModelKind::BilingualHmm, 1);
    (0..5).for_each(|_| trainer.step());
    inspect(&*trainer, &problem);
}

#[test]
fn an_edit_changes_only_the_tags_that_it_forbids() {
    let problem = random_problem(2, &[5, 4], 12);
    for model in [ModelKind::BayesianHmm, ModelKind::BilingualHmm] {
        let mut trainer = start(&problem, model, 1);
        (0..10).for_each(|_| trainer.step());
        let (mut expected, mut edited) = (marginals(&*trainer, &problem, 0).tags, Problem::clone(&problem));
        expected[3] = (expected[3] + 1) % 5;
        edited.sides[0].known[3] = Some(expected[3]);
        trainer.resume(Arc::new(edited));
        assert_eq!(marginals(&*trainer, &problem, 0).tags, expected);
    }
}

#[test]
fn crossing_and_shared_links_are_dropped() {
    let sides = vec![side(&["a b c d"], 2, &[]); 2];
    let all = [(0, 1), (1, 0), (2, 2), (2, 3)];
    let trainer = start(&problem(sides, vec![links(&[&all])]), ModelKind::BilingualHmm, 1);
    assert_eq!(
        all.map(|(source, target)| trainer.uses_link(1, 0, Link::new(source, target))),
        [true, false, true, false]
    );
}

/// Nothing in the target tells the two uses of `can` apart, but its translations do.
#[test]
fn a_translation_resolves_an_ambiguous_word() {
    let entries: [(&str, &[usize]); 4] = [("dog", &[0]), ("sleeps", &[1]), ("boîte", &[0]), ("peut", &[1])];
    let target = side(&["dog", "sleeps", "dog", "sleeps", "can", "can"].repeat(20), 2, &entries);
    let source = side(&["dog", "sleeps", "dog", "sleeps", "boîte", "peut"].repeat(20), 2, &entries);
    let problem = problem(vec![target, source], vec![links(&[&[(0, 0)][..]; 120])]);
    let mut trainer = start(&problem, ModelKind::BilingualHmm, 1);
    (0..100).for_each(|_| trainer.step());
    assert_eq!(marginals(&*trainer, &problem, 0).tags, [0 as Tag, 1].repeat(60));
    assert_eq!(trainer.explain(0, 5, 0).unwrap().factors[3].label, "linked to “peut” (T01)");
}

#[test]
fn the_proposals_on_show_are_those_of_the_next_update() {
    let problem = random_problem(2, &[5, 4], 12);
    let mut trainer = start(&problem, ModelKind::BilingualHmm, 1);
    (0..4).for_each(|_| trainer.step());
    let proposals = trainer.proposals();
    trainer.step();
    let kept: Vec<_> = proposals.iter().filter(|proposal| proposal.accepted).collect();
    assert_eq!(trainer.traces()[2].value, kept.len() as f64 / 20.0);
    assert_eq!(trainer.coupling(1).as_ref(), Some(&kept.last().unwrap().proposed));
    assert!(proposals.iter().all(|proposal| proposal.accepted || proposal.ratio < 1.0));
}
