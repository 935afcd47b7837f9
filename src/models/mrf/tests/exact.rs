//! The sampler, the marginals and the traces against enumeration.

use proptest::prelude::*;
use wide::f32x4;

use super::*;
use crate::models::Neighbourhood;
use crate::models::mrf::gibbs::{conditional, draw, swap_weights};
use crate::models::mrf::objective::fit;
use crate::models::mrf::orders::score_orders;
use crate::models::mrf::potentials::Potentials;
use crate::models::mrf::propagation::Propagation;
use crate::models::mrf::sampler::Sampler;
use crate::models::mrf::textbook::Textbook;

/// Three languages with different tag sets, a pin, and links that cross and share words.
fn tangle() -> Problem {
    let mut target = side(&["a b c a"], 3, &[("b", 1), ("c", 0), ("c", 2), ("a", 0), ("a", 1)]);
    target.known[3] = Some(1);
    let sides = vec![target, side(&["x y z"], 2, &[("z", 0)]), side(&["q"], 2, &[])];
    Arc::unwrap_or_clone(problem(
        sides,
        vec![links(&[&[(0, 2), (1, 0), (1, 2), (2, 3)]]), links(&[&[(0, 2)]])],
    ))
}

fn field(problem: Problem, settings: &Settings) -> Field {
    let mut field = Field::new(Arc::new(problem), settings);
    randomise(&mut field, 1);
    field
}

fn firings(field: &Field) -> [Vec<Vec<Cell>>; 2] {
    Phase::BOTH.map(|phase| outcomes(field, phase).iter().map(|outcome| fired(field, outcome)).collect())
}

fn total(weights: &Weights, firings: &[Vec<Cell>]) -> f64 {
    firings.iter().map(|fired| weight(weights, fired)).sum()
}

fn objective(weights: &Weights, [observed, contrast]: &[Vec<Vec<Cell>>; 2]) -> f64 {
    (total(weights, observed) / total(weights, contrast)).ln()
}

/// Holds both samplers' gradients against finite differences of the enumerated objective.
fn check_gradient(problem: Problem, settings: &Settings) {
    const SWEEPS: u32 = 40_000;
    let field = field(problem, settings);
    let mut sampled = vec![field.weights.zeroed()];
    Sampler::new(&field, generator(1, 0), |_, _| None).gradient(&field, SWEEPS, &mut sampled[0]);
    if settings.neighbourhood == Neighbourhood::Dynasearch {
        sampled.push(field.weights.zeroed());
        Textbook::new(&field, 1).gradient(&field, SWEEPS, &mut sampled[1]);
    }
    let (firings, mut largest) = (firings(&field), 0.0_f64);
    for at in cells(&field) {
        let [down, up] = [-0.01, 0.01].map(|change| {
            let mut moved = field.weights.clone();
            *cell(&mut moved, at) += change;
            objective(&moved, &firings)
        });
        let slope = (up - down) / 0.02;
        largest = largest.max(slope.abs());
        for (sampler, gradient) in sampled.iter_mut().enumerate() {
            let found = f64::from(std::mem::take(cell(gradient, at))) / f64::from(SWEEPS);
            assert!((found - slope).abs() < 0.03, "sampler {sampler} at {at:?}: {found}, not {slope}");
        }
    }
    assert!(largest > 0.2);
    assert!(sampled.iter().all(|rest| *rest == field.weights.zeroed()), "a weight that is not learned moves");
}

#[test]
fn contrastive_gradient_matches_finite_differences() {
    check_gradient(tangle(), &settings());
}

#[test]
fn likelihood_gradient_matches_finite_differences() {
    let sides =
        vec![side(&["ab b ab"], 3, &[("b", 1), ("ab", 0), ("ab", 1)]), side(&["x y"], 2, &[("x", 0)])];
    let pair = Arc::unwrap_or_clone(problem(sides, vec![links(&[&[(0, 2), (1, 0)]])]));
    check_gradient(pair, &Settings { neighbourhood: Neighbourhood::Length, ..settings() });
}

#[test]
fn supervised_and_projected_gradients_match_finite_differences() {
    let mut problem = tangle();
    problem.sides[1].known = vec![Some(1), Some(0), Some(0)];
    check_gradient(problem.clone(), &Settings { observe_source: true, ..settings() });
    problem.sides[0].known = vec![Some(0), Some(1), Some(2), Some(0)];
    check_gradient(problem, &Settings { supervised: true, ..settings() });
}

#[test]
fn conditionals_and_swaps_match_the_joint_weights() {
    let field = field(tangle(), &settings());
    let mut sampler = Sampler::new(&field, generator(1, 0), |_, _| None);
    let mut swapped = false;
    for _ in 0..20 {
        sampler.gradient(&field, 1, &mut field.weights.zeroed());
        let (parts, state) = (&sampler.blocks[0].parts, &sampler.blocks[0].states[Phase::Contrast as usize]);
        swapped |= state.shifts.contains(&1);
        let read = |side: usize| {
            let first = parts[side].cells.start as u32 + 1;
            let cells = first..parts[side].cells.end as u32 - 1;
            Outcome {
                words: field.problem.sides[side].text.tokens().to_vec(),
                tags: cells.clone().map(|cell| state.tag_at(state.place(cell) as u32)).collect(),
                order: cells.map(|cell| state.place(cell) as u32 - first).collect(),
            }
        };
        for (side, part) in parts.iter().enumerate() {
            for place in 1..part.cells.len() - 2 {
                let mut outcome: Vec<_> = (0..parts.len()).map(read).collect();
                let before = weight(&field.weights, &fired(&field, &outcome));
                outcome[side].order.swap(place - 1, place);
                let expected = weight(&field.weights, &fired(&field, &outcome)) / before;
                let [kept, swapped] =
                    swap_weights(&Potentials::new(&field, side), part, state, part.cells.start + place);
                assert!((f64::from(swapped / kept) / expected - 1.0).abs() < 1e-4);
            }
            for site in &part.sites[Phase::Contrast as usize] {
                let token = site.cell as usize - part.cells.start - 1;
                let joint = |tag: usize| {
                    let mut outcome: Vec<_> = (0..parts.len()).map(read).collect();
                    outcome[side].tags[token] = tag;
                    let allowed = field.problem.sides[side].licensed(token).contains(tag as u8);
                    if allowed { weight(&field.weights, &fired(&field, &outcome)) } else { 0.0 }
                };
                let found = conditional::<3>(&Potentials::new(&field, side), part, state, site)[0].to_array();
                let expected = [0, 1, 2, 3].map(joint);
                for (share, joint) in found.iter().zip(expected) {
                    let share = f64::from(share / found.iter().sum::<f32>());
                    assert!((share - joint / expected.iter().sum::<f64>()).abs() < 1e-5);
                }
            }
        }
    }
    assert!(swapped);
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: proptest::test_runner::RngSeed::Fixed(1), ..ProptestConfig::with_cases(64) })]

    #[test]
    fn draws_are_in_proportion_and_never_barred(
        mut weights in prop::array::uniform20(prop_oneof![Just(0.0_f32), 1e-30_f32..1e-20, 0.0_f32..1.0]),
        certain in 0..20_usize,
    ) {
        weights[certain] += 0.1;
        let vectors: [f32x4; 5] = bytemuck::cast(weights);
        let mut counts = [0.0_f32; 20];
        for uniform in (0..1000).map(|step| step as f32 / 1000.0).chain([1.0 - f32::EPSILON / 2.0]) {
            counts[usize::from(draw(&vectors, uniform).0)] += 0.001;
        }
        for (count, weight) in counts.into_iter().zip(weights) {
            prop_assert!((count - weight / weights.iter().sum::<f32>()).abs() < 0.003);
            prop_assert!(weight > 0.0 || count == 0.0);
        }
    }
}

/// The largest error of any marginal, in the marginals or in an explanation.
fn error_of_marginals(field: &Field) -> f64 {
    let outcomes = outcomes(field, Phase::Observed);
    let weights: Vec<f64> =
        outcomes.iter().map(|outcome| weight(&field.weights, &fired(field, outcome))).collect();
    let mut worst = 0.0_f64;
    for (index, side) in field.problem.sides.iter().enumerate() {
        let propagation = Propagation::new(field, index, 0..1);
        for token in 0..side.text.token_count() {
            let explanation = propagation.explain(index, token);
            for (tag, explained) in
                side.candidates(token).iter().map(usize::from).zip(explanation.probabilities)
            {
                let agreeing =
                    outcomes.iter().zip(&weights).filter(|(outcome, _)| outcome[index].tags[token] == tag);
                let exact = agreeing.map(|(_, weight)| weight).sum::<f64>() / weights.iter().sum::<f64>();
                for found in [propagation.marginals(index).row(token)[tag], explained] {
                    worst = worst.max((f64::from(found) - exact).abs());
                }
            }
        }
    }
    worst
}

#[test]
fn marginals_are_exact_without_cycles_and_close_with_them() {
    let mut tree = tangle();
    tree.links[0] = links(&[&[(1, 0)]]);
    assert!(error_of_marginals(&field(tree, &settings())) < 1e-5);
    assert!(error_of_marginals(&field(tangle(), &settings())) < 0.02);
}

#[test]
fn the_trace_is_the_objective_where_that_is_tractable() {
    let entries = [("a", 0), ("b", 1), ("c", 2)];
    let unambiguous = side(&["a b c c a b"], 3, &entries);
    let mut tagged = side(&["a b d d"], 3, &entries);
    tagged.known = vec![Some(0), Some(1), Some(2), Some(0)];
    for (side, settings) in [
        (unambiguous, settings()),
        (side(&["a d b d"], 3, &entries), Settings { neighbourhood: Neighbourhood::Length, ..settings() }),
        (tagged, Settings { supervised: true, ..settings() }),
    ] {
        let tokens = side.text.token_count() as f64;
        let field = field(Arc::unwrap_or_clone(problem(vec![side], Vec::new())), &settings);
        let found = fit(&field, &Sampler::new(&field, generator(1, 0), |_, _| None)).value * tokens;
        assert!((found - objective(&field.weights, &firings(&field))).abs() < 1e-4, "{settings:?}");
    }
}

/// Each word has one tag, so only the orders are summed over.
#[test]
fn the_trace_counts_the_links_of_both_languages() {
    let target = side(&["a b c a"], 3, &[("a", 0), ("b", 1), ("c", 2)]);
    let source = side(&["x y x"], 2, &[("x", 0), ("y", 1)]);
    let pair = problem(vec![target, source], vec![links(&[&[(0, 2), (1, 0), (1, 2), (2, 3)]])]);
    let field = field(Arc::unwrap_or_clone(pair), &settings());
    let all = outcomes(&field, Phase::Contrast);
    let weight_of = |outcome: &Vec<Outcome>| weight(&field.weights, &fired(&field, outcome));
    let given = |fixed: usize| {
        let varied = all.iter().filter(|outcome| outcome[fixed].order.is_sorted());
        (weight_of(&all[0]) / varied.map(weight_of).sum::<f64>()).ln()
    };
    let found = fit(&field, &Sampler::new(&field, generator(1, 0), |_, _| None)).value * 7.0;
    assert!((found - given(0) - given(1)).abs() < 1e-4);
}

#[test]
fn the_shares_of_orders_match_enumeration() {
    let mut tree = tangle();
    tree.links[0] = links(&[&[(1, 0)]]);
    let linked = field(tree, &settings());
    let mut unlinked = linked.clone();
    unlinked.weights.couplings.iter_mut().for_each(crate::math::Rows::clear);
    let share = |field: &Field, order: &[u32]| {
        let all = outcomes(field, Phase::Observed);
        let score = |order: &[u32]| {
            let moved = all.iter().cloned().map(|mut outcome| {
                outcome[0].order = order.to_vec();
                weight(&field.weights, &fired(field, &outcome))
            });
            moved.sum::<f64>()
        };
        score(order) / Dynasearch::new(4, 5).unwrap().orders.iter().map(|order| score(order)).sum::<f64>()
    };
    let scored = score_orders(&linked, 0).unwrap();
    assert_eq!(scored.len(), 5);
    for found in scored {
        assert!((found.share - share(&linked, &found.order)).abs() < 1e-4);
        assert!((found.share_without_links - share(&unlinked, &found.order)).abs() < 1e-4);
    }
}
