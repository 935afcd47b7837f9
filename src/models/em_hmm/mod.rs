//! A first-order HMM trained by expectation maximisation (Merialdo 1994).

use std::sync::Arc;

use rand::RngExt;
use wide::f32x4;

use super::Needs;
use super::chain::{self, ChainTagger, Features, Templates, TypeFeatures};
use super::{Decoder, Problem, Side, Tagger, Trace, Trainer};
use crate::math::{ChainTable, Lattice, Rows, generator, simd};

pub(super) const NEEDS: Needs = Needs::MONOLINGUAL;

/// Added to every count, so that no logarithm is infinite and an edit can revive a tag.
const FLOOR: f32 = 1e-4;

/// Its log probabilities are laid out as a `ChainTagger`'s weights: the bias is that of an unseen
/// word, and a word's own weight is the difference from it.
#[derive(Clone)]
pub(crate) struct EmTrainer {
    problem: Arc<Problem>,
    features: Arc<Features>,
    weights: Rows,
    text: Expectation,
    log_likelihood: f64,
}

/// The E step over one text.
#[derive(Clone)]
struct Expectation {
    types: TypeFeatures,
    lattice: Lattice,
    fixed: ChainTable,
    scores: ChainTable,
    counts: ChainTable,
}

impl Expectation {
    fn new(side: &Side, features: &mut Features) -> Self {
        let (lattice, scores) = (side.lattice(), ChainTable::zeros(side.allowed.len(), side.tag_count()));
        let mut fixed = scores.clone();
        lattice.count_fixed(side.text.ranges(), side.text.tokens(), 1.0, &mut fixed);
        Self { types: features.learn(side.text.vocabulary()), lattice, fixed, counts: scores.clone(), scores }
    }

    /// Fills `counts`, and gives the log likelihood.
    fn run(&mut self, weights: &Rows) -> f64 {
        chain::score(weights, &self.types, &mut self.scores);
        self.counts.copy_from(&self.fixed);
        self.fixed.dot(&self.scores) + self.lattice.expect(&self.scores, 1.0, &mut self.counts)
    }
}

impl EmTrainer {
    pub fn new(problem: Arc<Problem>, seed: u32) -> Self {
        let mut features = Features::new(Templates { fold_case: true, ..Templates::default() });
        let text = Expectation::new(problem.target(), &mut features);
        let tags = problem.target().tag_count();
        // Nearly uniform: the noise tells apart the tags that no dictionary does.
        let (mut weights, mut random) = (Rows::zeros(features.len() + tags + 2, tags), generator(seed, 0));
        for row in 0..weights.len() {
            weights.row_mut(row).fill_with(|| 0.5 * random.random::<f32>());
        }
        let mut trainer = Self { problem, features: Arc::new(features), weights, text, log_likelihood: 0.0 };
        trainer.text.run(&trainer.weights);
        trainer.step();
        trainer
    }

    fn maximise(&mut self) {
        let (words, tags) = (self.features.len(), self.weights.columns());
        self.weights.clear();
        chain::add_gradient(&self.text.counts, &self.text.types, &mut self.weights);

        // An unseen word is as likely under a tag as the words that were seen once (Good-Turing).
        let mut unseen = Rows::zeros(1, tags);
        unseen.flat_mut().fill(f32x4::splat(FLOOR));
        for row in (1..words).map(|word| self.weights.vectors(word)) {
            if simd::sum(row.iter().fold(f32x4::ZERO, |sum, &part| sum + part)) < 1.5 {
                simd::add(unseen.flat_mut(), row);
            }
        }
        for word in 1..words {
            let cells = self.weights.vectors_mut(word).iter_mut().zip(unseen.flat());
            cells.for_each(|(cell, &unseen)| *cell = simd::ln((*cell + FLOOR) / unseen));
        }
        for (total, unseen) in self.weights.row_mut(Features::BIAS).iter_mut().zip(unseen.row(0)) {
            *total = libm::logf(unseen / (*total + FLOOR * words as f32));
        }
        for context in chain::transition_contexts(tags) {
            let total: f32 =
                context.clone().map(|(row, tag)| self.weights.row(words + row)[tag] + FLOOR).sum();
            for (row, tag) in context {
                let cell = &mut self.weights.row_mut(words + row)[tag];
                *cell = libm::logf((*cell + FLOOR) / total);
            }
        }
    }
}

impl Trainer for EmTrainer {
    fn step(&mut self) {
        self.maximise();
        self.log_likelihood = self.text.run(&self.weights);
    }

    fn resume(&mut self, problem: Arc<Problem>) {
        self.text = Expectation::new(problem.target(), Arc::make_mut(&mut self.features));
        self.weights = ChainTagger::grow(&self.weights, &self.features);
        self.log_likelihood = self.text.run(&self.weights);
        self.problem = problem;
    }

    fn traces(&self) -> Vec<Trace> {
        let tokens = self.problem.target().text.token_count().max(1) as f64;
        vec![Trace { name: "log likelihood", value: self.log_likelihood / tokens }]
    }

    fn tagger(&self, side: usize) -> Option<Tagger> {
        let decoder = || Decoder::Chain(ChainTagger::new(self.features.clone(), self.weights.clone()));
        (side == 0).then(|| Tagger::new(self.problem.target().lexicon.clone(), decoder()))
    }
}
