use super::*;
use crate::math::Objective;
use crate::models::mrf::Dynasearch;
use crate::models::mrf::tests::product;

const WORDS: usize = 3;
const TAGS: usize = 2;

fn total(weights: &Rows, sentence: &[usize]) -> f64 {
    let score = |tags: Vec<usize>| {
        let emissions = sentence.iter().zip(&tags).map(|(&word, &tag)| weights.row(word)[tag]);
        let transitions = tags.windows(2).map(|pair| weights.row(WORDS + pair[0])[pair[1]]);
        emissions.chain(transitions).map(f64::from).sum::<f64>().exp()
    };
    product(&vec![(0..TAGS).collect(); sentence.len()]).into_iter().map(score).sum()
}

fn enumerated_loss(weights: &Rows, sentence: &[usize], neighbourhood: Neighbourhood) -> f64 {
    let neighbours = match neighbourhood {
        Neighbourhood::Length => product(&vec![(0..WORDS).collect(); sentence.len()]),
        Neighbourhood::Dynasearch => {
            let orders = Dynasearch::new(sentence.len() as u32, 100).unwrap().orders;
            orders.iter().map(|order| order.iter().map(|&place| sentence[place as usize]).collect()).collect()
        }
    };
    (neighbours.iter().map(|neighbour| total(weights, neighbour)).sum::<f64>() / total(weights, sentence))
        .ln()
}

#[test]
fn loss_and_gradient_match_enumeration() {
    let (sentence, mut random) = (vec![0, 2, 1, 1, 0], generator(1, 0));
    let mut weights = Rows::zeros(WORDS + TAGS, TAGS);
    (0..weights.len()).for_each(|row| weights.row_mut(row).fill_with(|| random.random_range(-1.0..1.0)));
    for neighbourhood in [Neighbourhood::Length, Neighbourhood::Dynasearch] {
        let mut gradient = weights.clone();
        let loss = Loss::new(std::slice::from_ref(&sentence), WORDS, neighbourhood)
            .evaluate(&weights, &mut gradient);
        assert!((loss - enumerated_loss(&weights, &sentence, neighbourhood)).abs() < 1e-9);
        for (row, tag) in (0..weights.len()).flat_map(|row| (0..TAGS).map(move |tag| (row, tag))) {
            let [down, up] = [-0.01, 0.01].map(|change| {
                let mut moved = weights.clone();
                moved.row_mut(row)[tag] += change;
                enumerated_loss(&moved, &sentence, neighbourhood)
            });
            assert!((f64::from(gradient.row(row)[tag]) - (up - down) / 0.02).abs() < 1e-3);
        }
    }
}

fn run(settings: OptimaSettings) -> OptimaReport {
    let mut experiment = LocalOptima::new(settings).unwrap();
    while experiment.step() {}
    assert!(!experiment.step());
    experiment.report()
}

#[test]
fn runs_are_seeded_and_reach_the_bound_but_never_pass_it() {
    let settings = OptimaSettings { words: 4, tags: 4, runs: 8, ..OptimaSettings::default() };
    let report = run(settings.clone());
    assert_eq!(report.sentences, [[0, 1, 2, 3], [1, 2, 3, 0], [2, 3, 0, 1], [3, 0, 1, 2], [0, 1, 2, 3]]);
    for landscape in [&report.likelihood, &report.contrastive] {
        assert_eq!(landscape.histogram.iter().map(|bar| bar.runs).sum::<u32>(), 8);
        assert!(landscape.optima.iter().all(|optimum| optimum.loss > landscape.bound - 1e-6));
        assert!(landscape.optima.iter().any(|optimum| optimum.loss < landscape.bound + 0.05));
    }
    assert_eq!(report, run(settings.clone()));
    assert_ne!(report, run(OptimaSettings { seed: 2, ..settings }));
}

#[test]
fn refuses_sizes_out_of_range() {
    for (words, tags, runs) in [(2, 2, 1), (13, 2, 1), (4, 0, 1), (4, 4, 0)] {
        assert!(LocalOptima::new(OptimaSettings { seed: 1, words, tags, runs }).is_err());
    }
}
