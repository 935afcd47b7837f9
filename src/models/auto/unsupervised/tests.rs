use std::sync::Arc;

use rand::RngExt;

use super::Unsupervised;
use super::chain::{Chain, Transitions};
use crate::corpus::Text;
use crate::math::{Rows, generator};
use crate::models::trigram::testing::{assert_close, links, problem, random_problem, side};
use crate::models::{ModelKind, Problem, Settings, Tagger, Trainer};

fn trained(problem: Arc<Problem>, steps: u32) -> Unsupervised {
    let settings = Settings { iterations: Some(steps), ..Settings::new(ModelKind::Auto) };
    let mut model = Unsupervised::new(problem, &settings);
    (0..steps).for_each(|_| model.step());
    model
}

#[test]
fn the_chain_agrees_with_enumeration() {
    const TAGS: usize = 3;
    for length in 1..=5 {
        let mut random = generator(length as u32, 0);
        let mut table = |rows: usize| {
            let mut table = Rows::zeros(rows, TAGS);
            (0..rows).for_each(|row| table.row_mut(row).fill_with(|| 0.05 + random.random::<f32>()));
            table
        };
        let (transitions, mut chain) = (Transitions::new(table(TAGS + 3)), Chain::new(TAGS));
        chain.evidence = table(length);
        let (log_total, mut counts) = (chain.run(&transitions), Rows::zeros(TAGS + 3, TAGS));
        let weight = |at: usize| 1.0 / (at + 1) as f32;
        chain.count(weight, &mut counts);
        transitions.complete(&mut counts);

        let (mut total, mut marginals, mut events) =
            (0.0, vec![[0.0; TAGS]; length], [[0.0; TAGS]; TAGS + 2]);
        for number in 0..TAGS.pow(length as u32) {
            let path: Vec<usize> = (0..length).map(|at| number / TAGS.pow(at as u32) % TAGS).collect();
            let mut steps =
                vec![(TAGS, path[0], weight(0)), (TAGS + 1, path[length - 1], weight(length - 1))];
            steps.extend((1..length).map(|at| (path[at - 1], path[at], weight(at - 1) * weight(at))));
            let moves = steps.iter().map(|&(row, tag, _)| transitions.table.row(row)[tag]);
            let emissions = (0..length).map(|at| chain.evidence.row(at)[path[at]]);
            let chance: f64 = moves.chain(emissions).map(f64::from).product();
            total += chance;
            (0..length).for_each(|at| marginals[at][path[at]] += chance);
            steps.iter().for_each(|&(row, tag, weight)| events[row][tag] += chance * f64::from(weight));
        }
        assert!((log_total - total.ln()).abs() < 1e-5);
        for (found, expected) in [(&chain.marginals, &marginals[..]), (&counts, &events[..])] {
            for (row, sums) in expected.iter().enumerate() {
                assert_close(found.row(row), &sums.map(|sum| sum / total), 1e-5);
            }
        }
    }
}

/// With one word in each language, the links form a tree, and the messages are exact.
#[test]
fn messages_between_three_languages_agree_with_enumeration() {
    let (lines, one) = (["a", "b", "c", "a", "b"], [&[(0, 0)][..]; 5]);
    let sides = [2, 3, 4].map(|tags| side(&lines, tags, &[("a", &[0]), ("b", &[0, 1])]));
    let model = trained(problem(sides.to_vec(), vec![links(&one), links(&one)]), 4);
    let mut joint = super::Joint::new(&model.problem);
    let mut alone = Vec::new();
    for (language, side) in model.languages.iter().zip(&model.problem.sides) {
        let (mut row, table) = (Rows::zeros(1, side.tag_count()), &language.context.transitions.table);
        language.recall(2, row.flat_mut());
        let tags = side.tag_count();
        let chance = |tag: usize| {
            row.row(0)[tag] * table.row(tags)[tag] * table.row(tags + 1)[tag] / table.row(tags + 2)[tag]
        };
        alone.push((0..tags).map(|tag| f64::from(chance(tag))).collect::<Vec<_>>());
    }
    let ratio = |tie: usize, turn: usize, from: usize, to: usize| {
        f64::from(model.ties[tie].couplings[turn].ratios.row(from)[to])
    };
    let (mut target, mut source) = (vec![0.0; 2], vec![0.0; 3]);
    for (own, first, second) in (0..24).map(|number| (number % 2, number / 2 % 3, number / 6)) {
        let rest = alone[0][own] * alone[1][first] * alone[2][second] * ratio(1, 0, second, own);
        target[own] += rest * ratio(0, 0, first, own);
        source[first] += rest * ratio(0, 1, own, first);
    }
    for (side, sums) in [target, source].into_iter().enumerate() {
        model.read(&mut joint, 2, super::Turn::of(side));
        let expected: Vec<f64> = sums.iter().map(|sum| sum / sums.iter().sum::<f64>()).collect();
        assert_close(joint.posteriors[side].chain.marginals.row(0), &expected, 1e-4);
    }
}

#[test]
fn marginals_keep_to_the_candidates_and_match_their_explanations() {
    for (seed, tags) in (0..).zip([&[1][..], &[5], &[4, 13], &[3, 6, 20], &[256, 2]]) {
        let problem = random_problem(seed, tags, 30);
        let model = trained(problem.clone(), 6);
        assert!(model.traces()[0].value.is_finite());
        for (index, side) in problem.sides.iter().enumerate() {
            let marginals = model.marginals(index, 0..30).unwrap();
            for sentence in 0..8 {
                for (position, token) in side.text.range(sentence).enumerate() {
                    let candidates = side.candidates(token);
                    assert!(candidates.contains(marginals.tags[token]));
                    let row = candidates.iter().map(|tag| f64::from(marginals.row(token)[usize::from(tag)]));
                    let explanation = model.explain(index, sentence, position).unwrap();
                    assert_close(&explanation.probabilities, &row.collect::<Vec<_>>(), 1e-3);
                }
            }
        }
    }
}

/// Nothing in the target tells “kot” from “spi”; the translation's dictionary does.
fn cats(entries: &[(&str, &[usize])]) -> Arc<Problem> {
    let target = side(&["kot spi", "spi kot"].repeat(10), 2, &[]);
    let source = side(&["cat sleeps"; 20], 2, entries);
    problem(vec![target, source], vec![links(&[&[(0, 0), (1, 1)][..], &[(0, 1), (1, 0)]].repeat(10))])
}

#[test]
fn crossing_links_carry_tags() {
    let model = trained(cats(&[("cat", &[0]), ("sleeps", &[1])]), 12);
    assert_eq!(model.marginals(0, 0..2).unwrap().tags, [0, 1, 1, 0]);
}

#[test]
fn a_saved_tagger_tags_alike_and_a_damaged_one_is_refused() {
    let tagger = trained(random_problem(3, &[5, 4], 40), 6).tagger(1).unwrap();
    let mut stored = serde_json::to_value(&tagger).unwrap();
    let loaded: Tagger = serde_json::from_value(stored.clone()).unwrap();
    let text = Text::from_lines(["a E new 12 c", "Unseen"]).unwrap();
    assert_eq!(loaded.tag_with_probabilities(&text).1, tagger.tag_with_probabilities(&text).1);
    stored["decoder"]["words"]["classes"][0] = 1000.into();
    assert!(serde_json::from_value::<Tagger>(stored).is_err());
}

#[test]
fn classes_are_found_without_a_dictionary() {
    let lines = ["the cat", "a dog", "the dog", "a cat"].repeat(25);
    let tags = trained(problem(vec![side(&lines, 2, &[])], Vec::new()), 40).marginals(0, 0..2).unwrap().tags;
    assert!(tags == [0, 1, 0, 1] || tags == [1, 0, 1, 0], "{tags:?}");
}
