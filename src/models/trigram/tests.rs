use std::sync::Arc;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rand::RngExt;
use serde_json::json;

use super::testing::{assert_close, problem, random_side, side, softmax, taggings};
use super::{Counts, Smoothing, SupervisedHmm, TrigramTagger};
use crate::corpus::{Tag, Text, Vocabulary};
use crate::math::{Rows, generator};
use crate::models::{Decode, Tagger, Trainer};

const ALPHA: f64 = 0.25;
const THETA: f64 = 0.5;
const TYPES: u32 = 5;

/// Random counts of four words; `d` is new to it.
fn random_tagger(tags: usize, seed: u32) -> TrigramTagger {
    let mut random = generator(seed, 0);
    let mut count = || (random.random_range(0..30_u32) as f32 - 10.0).max(0.0);
    let words: Vocabulary = ["a", "b", "c", "e"].into_iter().collect();
    let mut emissions = Rows::zeros(words.len(), tags);
    (0..words.len()).for_each(|word| emissions.row_mut(word).fill_with(&mut count));
    let trigrams = (0..(tags + 1).pow(3)).map(|_| count()).collect();
    let types = vec![TYPES; tags];
    let smoothing =
        Smoothing::Dirichlet { transition_prior: ALPHA as f32, emission_prior: THETA as f32, types };
    TrigramTagger::new(Counts { trigrams, words: Arc::new(words), emissions }, smoothing)
}

/// ln p(words, tags) of one sentence, straight from the counts.
fn log_joint(Counts { trigrams, words, emissions }: &Counts, text: &Text, tags: &[Tag]) -> f64 {
    let (end, states) = (emissions.columns(), emissions.columns() + 1);
    let path: Vec<usize> =
        [end, end].into_iter().chain(tags.iter().map(|&tag| tag.into())).chain([end]).collect();
    let transitions = path.windows(3).map(|tags| {
        let row = &trigrams[(tags[0] * states + tags[1]) * states..][..states];
        (f64::from(row[tags[2]]) + ALPHA) / (f64::from(row.iter().sum::<f32>()) + states as f64 * ALPHA)
    });
    let emissions = text.words(0).zip(&path[2..]).map(|(word, &tag)| {
        let count = |word: usize| f64::from(emissions.row(word)[tag]);
        let seen = words.id(&word.to_lowercase()).map_or(0.0, |word| count(word as usize));
        (seen + THETA) / ((0..words.len()).map(count).sum::<f64>() + f64::from(TYPES) * THETA)
    });
    transitions.chain(emissions).map(f64::ln).sum()
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 96, rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn decoding_agrees_with_enumeration(seed: u32, (tags, longest) in prop::sample::select(&[(1, 4), (3, 7), (5, 5), (14, 3)])) {
        let (tagger, sentence) = (random_tagger(tags, seed), random_side(tags, 1, longest, &mut generator(seed, 1)));
        let score = |tags: &Vec<Tag>| log_joint(&tagger.counts, &sentence.text, tags);
        let (all, marginals) = (taggings(&sentence), tagger.marginals(&sentence));
        let scores: Vec<f64> = all.iter().map(score).collect();
        prop_assert!(all.contains(&marginals.tags) && marginals.tags == tagger.tags(&sentence));
        prop_assert!(score(&marginals.tags) > scores.iter().copied().fold(f64::MIN, f64::max) - 1e-4);
        for token in 0..marginals.tags.len() {
            let mut marginal = vec![0.0; tags];
            all.iter().zip(softmax(&scores)).for_each(|(tags, p)| marginal[usize::from(tags[token])] += p);
            assert_close(marginals.row(token), &marginal, 1e-5);
            marginal.retain(|&probability| probability > 0.0);
            assert_close(&tagger.explain(&sentence, token).probabilities, &marginal, 1e-5);
        }
    }

    #[test]
    fn a_stored_tagger_believes_the_same(seed: u32, tags in 1..6_usize) {
        let (tagger, text) = (random_tagger(tags, seed), random_side(tags, 5, 8, &mut generator(seed, 1)));
        let loaded: TrigramTagger = serde_json::from_str(&serde_json::to_string(&tagger).unwrap()).unwrap();
        prop_assert_eq!(loaded.marginals(&text), tagger.marginals(&text));
    }
}

#[test]
fn a_long_sentence_does_not_underflow() {
    let sentence = side(&[&"a d b ".repeat(600)], 4, &[]);
    let marginals = random_tagger(4, 1).marginals(&sentence);
    assert!((0..1800).all(|token| (marginals.row(token).iter().sum::<f32>() - 1.0).abs() < 1e-5));
}

#[test]
fn damaged_counts_are_refused() {
    let stored = serde_json::to_value(random_tagger(3, 1)).unwrap();
    for (field, value) in [
        ("/tags", json!(0)),
        ("/tags", json!(2)),
        ("/tags", json!(4_000_000)),
        ("/trigrams", json!([64, 1])),
        ("/trigrams", json!([1])),
        ("/emissions", json!([u32::MAX, 1])),
        ("/words", json!(["a"])),
        ("/smoothing/dirichlet/emissionPrior", json!(0)),
        ("/smoothing/dirichlet/transitionPrior", json!(-1)),
        ("/smoothing/dirichlet/types", json!([1, 0, 1])),
    ] {
        let mut damaged = stored.clone();
        *damaged.pointer_mut(field).unwrap() = value;
        assert!(serde_json::from_value::<TrigramTagger>(damaged).is_err(), "{field} was accepted");
    }
}

/// Each word of the sentences has a digit for its tag, or `_` for none.
fn supervised(lines: &[&str], tags: &str) -> Tagger {
    let mut target = side(lines, 4, &[]);
    target.known =
        tags.chars().filter(|&tag| tag != ' ').map(|tag| tag.to_digit(10).map(|tag| tag as Tag)).collect();
    let trainer = SupervisedHmm::new(&problem(vec![target], Vec::new()));
    assert!((-20.0..=0.0).contains(&trainer.traces()[0].value));
    trainer.tagger(0).unwrap()
}

fn digits(tagger: &Tagger, line: &str) -> String {
    tagger.tag(&Text::from_lines([line]).unwrap()).tags(0).map(|tag| &tag.unwrap()[2..]).collect()
}

#[test]
fn new_words_are_guessed_from_their_endings_and_shapes() {
    let lines = ["is walking", "is talking", "is slowly", "is quickly", "is Anna", "is Boris", "is untagged"];
    let tagger = supervised(&lines, "01 01 02 02 03 03 0_");
    let loaded: Tagger = serde_json::from_str(&serde_json::to_string(&tagger).unwrap()).unwrap();
    for (line, tags) in [("is singing", "01"), ("Is sadly", "02"), ("is Chidi", "03")] {
        assert_eq!([digits(&tagger, line), digits(&loaded, line)], [tags; 2]);
    }
}

#[test]
fn the_tag_two_words_back_decides() {
    let tagger = supervised(&["a x y", "b x y", "a x y", "b x y"], "021 123 021 123");
    assert_eq!([digits(&tagger, "a x y"), digits(&tagger, "b x y")], ["021", "123"]);
}

#[test]
fn a_tagger_that_saw_nothing_still_tags() {
    assert_eq!(digits(&supervised(&[], ""), "some words").len(), 2);
}
