//! The sampler's mathematics, against the textbook model.

mod trainer;

use std::sync::Arc;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::anchors::Blocks;
use super::direct::Direct;
use super::sampler::Sweep;
use super::tabulated::Tabulated;
use super::textbook::Textbook;
use super::update::{Table, Update};
use super::*;
use crate::models::Side;
use crate::models::trigram::testing::*;

/// A trainer at random tags, with priors small enough for the tables to be far from uniform.
fn start(problem: &Arc<Problem>, seed: u32) -> BilingualHmm {
    let mut random = generator(seed, 0);
    let start =
        |side| Start { tags: random_tags(side, &mut random), transition_prior: 0.25, emission_prior: 0.5 };
    let starts: Vec<Start> = problem.sides.iter().map(start).collect();
    let trainer = BilingualHmm::new(problem.clone(), &Settings { warm_up: 0, ..Settings::default() });
    BilingualHmm { sampler: Bilingual::new(problem, &starts, random), ..trainer }
}

enum Method {
    Tables,
    Enumeration,
    Proposals,
}

fn force_sweep(sampler: &mut Bilingual, method: Method) {
    let blocks = Blocks::new(&sampler.anchors, &sampler.samples);
    sampler.sweep = match method {
        Method::Tables => {
            Sweep::Tabulated(Box::new(Tabulated::new(&blocks, &sampler.anchors, &sampler.samples)))
        }
        Method::Enumeration => Sweep::Direct(Direct { blocks, most_combinations: usize::MAX }),
        Method::Proposals => Sweep::Direct(Direct { blocks, most_combinations: 0 }),
    };
    sampler.tabulate();
}

/// The tags of every side, end to end.
fn present_tags(trainer: &BilingualHmm) -> Vec<Tag> {
    let sides = trainer.problem.sides.iter().zip(&trainer.sampler.samples);
    sides
        .flat_map(|(side, sample)| {
            tokens(side).into_iter().map(|(sentence, _, token)| sample.tags[slot(sentence, token)])
        })
        .collect()
}

fn log_joint(model: &mut Textbook, tags: &[Tag]) -> f64 {
    let tokens = model.languages.iter_mut().flat_map(|language| language.sentences.iter_mut().flatten());
    tokens.zip(tags).for_each(|(token, &tag)| token.tag = tag.into());
    model.log_joint()
}

fn all_taggings(problem: &Problem) -> Vec<Vec<Tag>> {
    problem.sides.iter().map(taggings).fold(vec![Vec::new()], |starts, side| {
        starts.iter().flat_map(|start| side.iter().map(|tags| [&start[..], tags].concat())).collect()
    })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 32, rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn conditionals_and_the_trace_agree_with_the_joint(
        seed: u32,
        tag_counts in prop::sample::select(vec![&[3, 2][..], &[2, 5], &[13, 4], &[3, 21], &[1, 3], &[3, 4, 2], &[2, 3, 3, 4]]),
    ) {
        let problem = random_problem(seed, tag_counts, 4);
        let mut trainer = start(&problem, seed);
        let mut model = Textbook::of(&trainer);
        (0..2).for_each(|_| trainer.sampler.sweep());
        let (present, mut place) = (present_tags(&trainer), 0);
        prop_assert!((trainer.traces()[0].value * present.len() as f64 - log_joint(&mut model, &present)).abs() < 1e-4);
        for (index, side) in problem.sides.iter().enumerate() {
            for (sentence, position, token) in tokens(side) {
                let with = |tag| log_joint(&mut model, &[&present[..place], &[tag], &present[place + 1..]].concat());
                let expected = softmax(&side.candidates(token).iter().map(with).collect::<Vec<_>>());
                assert_close(&trainer.explain(index, sentence, position).unwrap().probabilities, &expected, 1e-5);
                place += 1;
            }
        }
    }

    /// The two round differently, which could part them once in about a million draws.
    #[test]
    fn both_sweeps_make_the_same_draws(seed: u32, tag_counts in prop::sample::select(&[[3, 2], [4, 7], [12, 12], [17, 3], [2, 40]])) {
        let problem = random_problem(seed, &tag_counts, 30);
        let [direct, tabulated] = [Method::Enumeration, Method::Tables].map(|method| {
            let mut trainer = start(&problem, seed);
            force_sweep(&mut trainer.sampler, method);
            (0..3).for_each(|_| trainer.sampler.sweep());
            present_tags(&trainer)
        });
        prop_assert_eq!(direct, tabulated);
    }
}

/// Words `a` and `b` have two tags each, and `x`, `y` and `z` one.
fn small_side(lines: &[&str]) -> Side {
    side(lines, 3, &[("a", &[0, 1]), ("b", &[1, 2]), ("x", &[0]), ("y", &[1]), ("z", &[2])])
}

#[test]
fn every_sweep_visits_taggings_as_often_as_the_posterior_says() {
    // The link after a pair is one or two tokens on, on each side.
    let sides = vec![small_side(&["a b x a y", "z x y"]), small_side(&["b a a x z", "z y"])];
    let problem = problem(sides, vec![links(&[&[(0, 0), (1, 1), (2, 3), (4, 4)], &[(0, 0), (1, 2)]])]);
    let mut model = Textbook::of(&start(&problem, 1));
    for method in [Method::Tables, Method::Enumeration, Method::Proposals] {
        let mut trainer = start(&problem, 1);
        force_sweep(&mut trainer.sampler, method);
        assert_stationary(
            all_taggings(&problem),
            |tags| log_joint(&mut model, tags),
            || {
                trainer.sampler.sweep();
                present_tags(&trainer)
            },
        );
    }
    let (mut plain, mut random) = (Textbook::of(&start(&problem, 1)), generator(1, 0));
    assert_stationary(
        all_taggings(&problem),
        |tags| log_joint(&mut model, tags),
        || {
            plain.sweep(&mut random);
            plain
                .languages
                .iter()
                .flat_map(|language| language.sentences.iter().flatten())
                .map(|token| token.tag as Tag)
                .collect()
        },
    );
}

#[test]
fn three_languages_are_drawn_from_their_posterior() {
    let sides = vec![small_side(&["a b x"]), small_side(&["b a y"]), small_side(&["a x b"])];
    let problem = problem(sides, vec![links(&[&[(0, 0), (1, 1), (2, 2)]]), links(&[&[(0, 0), (2, 1)]])]);
    let mut model = Textbook::of(&start(&problem, 1));
    for method in [Method::Enumeration, Method::Proposals] {
        let mut trainer = start(&problem, 1);
        force_sweep(&mut trainer.sampler, method);
        assert_stationary(
            all_taggings(&problem),
            |tags| log_joint(&mut model, tags),
            || {
                trainer.sampler.sweep();
                present_tags(&trainer)
            },
        );
    }
}

/// Sentences of one word, whose only link has the tags (0, 0) three times and (0, 1) once. The
/// source has one tag, so ω is one number w, and the target starts with tag 0 with the share p
/// among its two tags. A link then has the probability p·w / (p·w + (1 − p)·(1 − w)) or the rest.
#[test]
fn proposals_converge_on_the_posterior_of_their_table() {
    let target = side(&["x", "x", "x", "y"], 2, &[("x", &[0]), ("y", &[1])]);
    let problem = problem(vec![target, side(&["s"; 4], 1, &[])], vec![links(&[&[(0, 0)][..]; 4])]);
    let Bilingual { anchors, samples, transition_priors, mut random, .. } = start(&problem, 1).sampler;
    let likelihood =
        |p: f64, w: f64| (p * w).powi(3) * (1.0 - p) * (1.0 - w) / (p * w + (1.0 - p) * (1.0 - w)).powi(4);
    let mean = |density: &dyn Fn(f64) -> f64| {
        let grid = || (0..2000).map(|step| (f64::from(step) + 0.5) / 2000.0);
        grid().map(|value| value * density(value)).sum::<f64>() / grid().map(density).sum::<f64>()
    };
    // The other table stays at its smoothed counts.
    let coupling_mean = mean(&|w| likelihood(3.25 / 4.5, w));
    let transition_mean = mean(&|p| likelihood(p, 4.0 / 6.0) * (p * (1.0 - p)).powf(0.25 - 1.0));
    for (side, table, expected) in
        [(1, Table::Coupling, coupling_mean), (0, Table::Transitions, transition_mean)]
    {
        let mut update = Update::new(&anchors, &samples, &transition_priors);
        let draws = (0..20_000).map(|_| {
            update.propose(side, table, 2, &mut random);
            let (first_tag, coupling) =
                (&update.distributions[0].transitions[24..26], &update.distributions[1].coupling);
            if table == Table::Coupling { coupling[0] } else { first_tag[0] / (first_tag[0] + first_tag[1]) }
        });
        assert_close(&[draws.sum::<f32>() / 20_000.0], &[expected], 0.01);
    }
}
