use std::sync::Arc;

use rand::RngExt;

use super::trainer::{Penalised, templates};
use super::*;
use crate::corpus::{Dictionary, Links, Text, Vocabulary};
use crate::math::{ChainTable, Objective, Rows, generator};
use crate::models::chain::{self, Features};
use crate::models::em_hmm::EmTrainer;
use crate::models::{Lexicon, Problem, Settings, Trainer};

const TAGS: usize = 3;

fn problem(seed: u32) -> Problem {
    let text = Text::from_lines(["The can rusts", "", "we can re-fill 2 cans", "rusts"]).unwrap();
    let dictionary: Dictionary = "the\tD\ncan\tN\tV\n".parse().unwrap();
    let lexicon = Arc::new(Lexicon::new(["D", "N", "V"], Arc::new(dictionary), &[]).unwrap());
    let mut random = generator(seed, 0);
    let mut some_tags = |share| {
        let tag = |_| random.random_bool(share).then(|| random.random_range(0..TAGS as Tag));
        (0..text.token_count()).map(tag).collect::<Vec<_>>()
    };
    let (known, mut projected) = (some_tags(0.15), some_tags(0.5));
    projected[2] = Some(2);
    Problem {
        sides: vec![Side::new(text, lexicon, known)],
        links: vec![],
        projected,
        examples: 0,
        clusters: None,
    }
}

/// ln Σ exp(score) over every tag sequence that `allows` lets through, by listing them.
fn log_total(side: &Side, scores: &ChainTable, allows: impl Fn(usize, Tag) -> bool) -> f64 {
    let of_sentence = |tokens: std::ops::Range<usize>| {
        let weight = |code: usize| {
            let (mut score, mut before) = (0.0, TAGS);
            for (place, token) in tokens.clone().enumerate() {
                let tag = code / TAGS.pow(place as u32) % TAGS;
                if !allows(token, tag as Tag) {
                    return 0.0;
                }
                score += scores.emissions.row(side.text.tokens()[token] as usize)[tag];
                score += scores.transitions.row(before)[tag];
                before = tag;
            }
            f64::from(score + scores.transitions.row(TAGS + 1)[before]).exp()
        };
        (0..TAGS.pow(tokens.len() as u32)).map(weight).sum::<f64>().ln()
    };
    side.text.ranges().filter(|tokens| !tokens.is_empty()).map(of_sentence).sum()
}

/// Holds the objective against `expected` loss and its gradient against finite differences.
fn check<L: Likelihood>(problem: &Problem, settings: &Settings, expected: impl Fn(ChainTable) -> f64) {
    let mut features = Features::new(templates(problem, settings));
    let mut objective = Penalised::<L>::new(problem, settings, &mut features);
    let (mut weights, mut random) =
        (Rows::zeros(features.len() + TAGS + 2, TAGS), generator(settings.seed, 1));
    (0..weights.len()).for_each(|row| weights.row_mut(row).fill_with(|| random.random_range(-0.7..0.7)));
    let types = features.find(problem.target().text.vocabulary());
    let reference = |weights: &Rows| {
        let mut scores = ChainTable::zeros(problem.target().allowed.len(), TAGS);
        chain::score(weights, &types, &mut scores);
        let squares = (0..weights.len()).flat_map(|row| weights.row(row)).map(|&w| f64::from(w).powi(2));
        expected(scores) + f64::from(settings.gamma) * squares.sum::<f64>()
    };
    let mut gradient = weights.clone();
    assert!((objective.evaluate(&weights, &mut gradient) - reference(&weights)).abs() < 1e-3);
    for (row, tag) in (0..weights.len()).flat_map(|row| (0..TAGS).map(move |tag| (row, tag))) {
        let at = |shift: f32| {
            let mut moved = weights.clone();
            moved.row_mut(row)[tag] += shift;
            reference(&moved)
        };
        let slope = (at(0.01) - at(-0.01)) / 0.02;
        assert!((slope - f64::from(gradient.row(row)[tag])).abs() < 2e-3, "row {row}, tag {tag}");
    }
}

/// The paper's three steps, written out.
fn is_in_lattice(problem: &Problem, constraints: Constraints, token: usize, tag: Tag) -> bool {
    let (side, projected) = (problem.target(), problem.projected[token]);
    match (side.known[token], projected) {
        (Some(known), _) => tag == known,
        (_, Some(projected))
            if constraints != Constraints::Type && side.licensed(token).contains(projected) =>
        {
            tag == projected
        }
        _ => side.licensed(token).contains(tag),
    }
}

fn cases() -> impl Iterator<Item = (Problem, Settings)> {
    (0..6).map(|seed| {
        let constraints = [Constraints::Coupled, Constraints::Type][seed as usize % 2];
        (
            problem(seed),
            Settings { seed, constraints, gamma: 0.3, full_partition: seed == 4, ..Settings::default() },
        )
    })
}

#[test]
fn the_crf_matches_enumeration_and_finite_differences() {
    for (problem, settings) in cases() {
        let side = problem.target();
        let is_known_for_word = |token: usize, tag: Tag| {
            (0..side.known.len())
                .any(|other| side.text.word(other) == side.text.word(token) && side.known[other] == Some(tag))
        };
        let is_full = settings.full_partition || settings.constraints == Constraints::Type;
        check::<Crf>(&problem, &settings, |scores| {
            let in_partition =
                |token, tag| is_full || side.licensed(token).contains(tag) || is_known_for_word(token, tag);
            log_total(side, &scores, in_partition)
                - log_total(side, &scores, |token, tag| {
                    is_in_lattice(&problem, settings.constraints, token, tag)
                })
        });
    }
}

#[test]
fn the_feature_hmm_matches_enumeration_and_finite_differences() {
    for (problem, settings) in cases() {
        check::<FeatureHmm>(&problem, &settings, |mut scores| {
            let ChainTable { emissions, transitions } = &mut scores;
            for tag in 0..TAGS {
                let total: f32 = (0..emissions.len()).map(|word| emissions.row(word)[tag].exp()).sum();
                (0..emissions.len()).for_each(|word| emissions.row_mut(word)[tag] -= total.ln());
            }
            for from in 0..=TAGS {
                let end = transitions.row(TAGS + 1).get(from).map_or(0.0, |score| score.exp());
                let total = end + transitions.row(from).iter().map(|score| score.exp()).sum::<f32>();
                transitions.row_mut(from).iter_mut().for_each(|score| *score -= total.ln());
                transitions
                    .row_mut(TAGS + 1)
                    .get_mut(from)
                    .into_iter()
                    .for_each(|score| *score -= total.ln());
            }
            -log_total(problem.target(), &scores, |token, tag| {
                is_in_lattice(&problem, settings.constraints, token, tag)
            })
        });
    }
}

#[test]
fn expectation_maximisation_never_lowers_the_likelihood() {
    for seed in 0..5 {
        let mut trainer = EmTrainer::new(Arc::new(problem(seed)), seed);
        let first = trainer.traces()[0].value;
        let last = (0..20).fold(first, |before, _| {
            trainer.step();
            let now = trainer.traces()[0].value;
            assert!(now > before - 1e-4 && now < 0.0, "{before} then {now}");
            now
        });
        assert!(last > first);
    }
}

fn source(tags: &str, links: &str) -> (Text, Links) {
    let mut text = Text::default();
    text.push(tags.split(' ').map(|tag| ("w", Some(tag)))).unwrap();
    (text, serde_json::from_value(serde_json::json!([links])).unwrap())
}

fn projection(sources: &[(Text, Links)], words: &str) -> String {
    let tags: Vocabulary = ["N", "V", "D"].into_iter().collect();
    let projectors: Vec<_> = sources.iter().map(|(text, links)| Projector { text, links }).collect();
    let projected = project(&projectors, &Text::from_lines([words]).unwrap(), &tags);
    projected.into_iter().map(|tag| tag.map_or("_", |tag| tags.name(tag.into()))).collect()
}

#[test]
fn links_that_disagree_project_nothing() {
    assert_eq!(projection(&[source("N V N", "0-0 2-0 0-1 1-1 1-3")], "a b c d"), "N__V");
}

#[test]
fn the_source_that_agrees_more_with_the_others_wins() {
    let sources = [source("N N V", "0-0 1-1 2-2"), source("N N", "0-0 1-1"), source("V D D", "0-0 1-1 2-2")];
    assert_eq!(projection(&sources, "a b c"), "NNV");
}

#[test]
fn a_projected_entry_needs_a_fifth_of_the_projections() {
    let (text, tags) =
        (Text::from_lines(["a A a a a b b b b b b"]).unwrap(), ["N", "V"].into_iter().collect());
    let mut dictionary: Dictionary = "b\tD\n".parse().unwrap();
    let projected = [0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 1].into_iter().enumerate();
    add_projected_entries(&mut dictionary, &text, projected, &tags).unwrap();
    assert_eq!(serde_json::to_value(&dictionary).unwrap(), "b\tD\tN\na\tN\tV\n");
}
