use std::collections::{BTreeMap, BTreeSet};

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::prior::resample;
use super::{BayesianHmm, Monolingual, slot};
use crate::corpus::Tag;
use crate::math::generator;
use crate::models::trigram::testing::*;
use crate::models::{Settings, Side, Trainer};

/// ln p(words, tags | α, θ) by the chain rule: each event given the counts of those before it.
fn log_joint(side: &Side, tags: &[Tag], sampler: &Monolingual) -> f64 {
    let (alpha, theta) = (f64::from(sampler.transition_prior()), f64::from(sampler.sample.emissions.prior));
    let mut counts = BTreeMap::new();
    let mut observe = |context: Vec<Tag>, outcome: String, prior: f64, outcomes: usize| {
        let seen: &mut Vec<String> = counts.entry(context).or_default();
        let same = seen.iter().filter(|&earlier| *earlier == outcome).count();
        seen.push(outcome);
        ((same as f64 + prior) / ((seen.len() - 1) as f64 + outcomes as f64 * prior)).ln()
    };
    let (end, mut total) = (side.tag_count() as Tag, 0.0);
    for tokens in side.text.ranges().filter(|tokens| !tokens.is_empty()) {
        for trigram in [&[end, end], &tags[tokens], &[end]].concat().windows(3) {
            total += observe(trigram[..2].to_vec(), trigram[2].to_string(), alpha, side.tag_count() + 1);
        }
    }
    let word = |token: usize| side.text.word(token).to_lowercase();
    for (token, &tag) in tags.iter().enumerate() {
        let types: BTreeSet<_> =
            (0..tags.len()).filter(|&token| side.candidates(token).contains(tag)).map(word).collect();
        total += observe(vec![tag], word(token), theta, types.len());
    }
    total
}

fn present_tags(side: &Side, sampler: &Monolingual) -> Vec<Tag> {
    tokens(side).into_iter().map(|(sentence, _, token)| sampler.sample.tags[slot(sentence, token)]).collect()
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 48, rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    /// With two or three tags, a token's trigrams overlap in every possible way.
    #[test]
    fn conditionals_and_the_trace_agree_with_the_joint(seed: u32, tags in prop::sample::select(&[2, 2, 3, 3, 13]), steps in 0..6) {
        let problem = random_problem(seed, &[tags], 5);
        let mut trainer = BayesianHmm::new(problem.clone(), &Settings { seed, ..Settings::default() });
        (0..steps).for_each(|_| trainer.step());
        let (side, present) = (problem.target(), present_tags(problem.target(), &trainer.sampler));
        let traced = trainer.traces()[0].value * present.len() as f64;
        prop_assert!((traced - log_joint(side, &present, &trainer.sampler)).abs() < 1e-6);
        for (sentence, position, token) in tokens(side) {
            let with = |tag| log_joint(side, &[&present[..token], &[tag], &present[token + 1..]].concat(), &trainer.sampler);
            let expected = softmax(&side.candidates(token).iter().map(with).collect::<Vec<_>>());
            assert_close(&trainer.explain(0, sentence, position).unwrap().probabilities, &expected, 1e-5);
        }
    }
}

#[test]
fn sweeps_visit_taggings_as_often_as_the_posterior_says() {
    let side = side(&["a b a a", "c", "b a"], 3, &[("a", &[0, 1]), ("b", &[1, 2]), ("c", &[2])]);
    let [mut sampler, unmoved] = [(); 2].map(|()| Monolingual::at_random(&side, generator(1, 0)));
    assert_stationary(
        taggings(&side),
        |tags| log_joint(&side, tags, &unmoved),
        || {
            sampler.sweep::<3>();
            present_tags(&side, &sampler)
        },
    );
}

#[test]
fn a_prior_is_drawn_from_its_posterior() {
    // A gamma density of shape 4 and rate 10 has the mean 0.4.
    let (mut prior, mut random, mut sum) = (1.0, generator(1, 0), 0.0);
    for _ in 0..100_000 {
        prior = resample(prior, |prior| 3.0 * prior.ln() - 10.0 * prior, &mut random);
        sum += f64::from(prior);
    }
    assert!((sum / 100_000.0 - 0.4).abs() < 0.008, "the sum is {sum}");
}

#[test]
fn tags_are_the_sample_until_the_last_step_and_then_the_most_frequent() {
    let problem = random_problem(1, &[4], 20);
    let mut trainer =
        BayesianHmm::new(problem.clone(), &Settings { iterations: Some(60), ..Settings::default() });
    let mut samples = Vec::new();
    for _ in 0..60 {
        assert_eq!(
            trainer.marginals(0, 0..20).unwrap().tags,
            present_tags(problem.target(), &trainer.sampler)
        );
        trainer.step();
        samples.push(present_tags(problem.target(), &trainer.sampler));
    }
    let marginals = trainer.marginals(0, 0..20).unwrap();
    for (token, &chosen) in marginals.tags.iter().enumerate() {
        let votes = |tag| samples[20..].iter().filter(|tags| tags[token] == tag).count();
        assert_eq!(Some(votes(chosen)), (0..4).map(votes).max());
        assert!((marginals.certainty(token) - votes(chosen) as f32 / 40.0).abs() < 0.025);
    }
}
