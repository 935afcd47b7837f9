//! Fits feature weights with L-BFGS, for either of the paper's models.

use std::sync::Arc;

use super::token_constraint;
use crate::math::{ChainTable, Lattice, Lbfgs, Objective, Rows, simd};
use crate::models::chain::{self, ChainTagger, Features, Templates, TypeFeatures};
use crate::models::{Decoder, Problem, Settings, Tagger, Trace, Trainer};

/// A model's negative log likelihood, as a function of a chain's scores.
pub(crate) trait Likelihood: Clone + Send {
    /// `constrained` holds the tag sequences that the training text may take.
    fn new(problem: &Problem, settings: &Settings, constrained: Lattice) -> Self;

    /// Gives the loss and writes its gradient by the scores, which it may overwrite.
    fn loss(&mut self, scores: &mut ChainTable, gradient: &mut ChainTable) -> f64;

    /// Moves the starting weights away from zero, if the model cannot start there.
    fn perturb(_weights: &mut Rows, _problem: &Problem, _seed: u32) {}

    /// Turns learned weights into those of a `ChainTagger`.
    fn prepare_for_tagging(_weights: &mut Rows, _types: &TypeFeatures) {}
}

/// loss(w) + γ‖w‖²
#[derive(Clone)]
pub(super) struct Penalised<L> {
    likelihood: L,
    types: TypeFeatures,
    gamma: f32,
    scores: ChainTable,
    counts: ChainTable,
}

impl<L: Likelihood> Penalised<L> {
    pub fn new(problem: &Problem, settings: &Settings, features: &mut Features) -> Self {
        let side = problem.target();
        let fixed = |token| token_constraint(side, token, problem.projected[token], settings.constraints);
        let scores = ChainTable::zeros(side.allowed.len(), side.tag_count());
        Self {
            likelihood: L::new(problem, settings, side.lattice_with(&side.allowed, fixed)),
            types: features.learn(side.text.vocabulary()),
            gamma: settings.gamma,
            counts: scores.clone(),
            scores,
        }
    }
}

impl<L: Likelihood> Objective for Penalised<L> {
    fn evaluate(&mut self, weights: &Rows, gradient: &mut Rows) -> f64 {
        chain::score(weights, &self.types, &mut self.scores);
        let loss = self.likelihood.loss(&mut self.scores, &mut self.counts);
        let twice_penalty =
            simd::set_and_dot(gradient.flat_mut(), 2.0 * self.gamma, weights.flat(), weights.flat());
        chain::add_gradient(&self.counts, &self.types, gradient);
        loss + twice_penalty / 2.0
    }
}

/// The paper's features (section 3.3): the word, suffixes up to three letters, shape and cluster.
pub(super) fn templates(problem: &Problem, settings: &Settings) -> Templates {
    Templates {
        suffixes: if settings.spelling { 3 } else { 0 },
        shape: settings.spelling,
        clusters: problem.clusters.clone(),
        ..Templates::default()
    }
}

/// A first-order log-linear model in training.
#[derive(Clone)]
pub(crate) struct LogLinearTrainer<L> {
    problem: Arc<Problem>,
    settings: Settings,
    features: Arc<Features>,
    objective: Penalised<L>,
    optimiser: Lbfgs,
}

impl<L: Likelihood> LogLinearTrainer<L> {
    pub fn new(problem: Arc<Problem>, settings: &Settings) -> Self {
        Self::with_templates(templates(&problem, settings), problem, settings)
    }

    pub fn with_templates(templates: Templates, problem: Arc<Problem>, settings: &Settings) -> Self {
        let mut features = Features::new(templates);
        let mut objective = Penalised::new(&problem, settings, &mut features);
        let tags = problem.target().tag_count();
        let mut weights = Rows::zeros(features.len() + tags + 2, tags);
        L::perturb(&mut weights, &problem, settings.seed);
        let optimiser = Lbfgs::new(weights, &mut objective);
        Self { problem, settings: settings.clone(), features: Arc::new(features), objective, optimiser }
    }
}

impl<L: Likelihood> Trainer for LogLinearTrainer<L> {
    fn step(&mut self) {
        self.optimiser.step(&mut self.objective);
    }

    fn resume(&mut self, problem: Arc<Problem>) {
        self.objective = Penalised::new(&problem, &self.settings, Arc::make_mut(&mut self.features));
        let weights = ChainTagger::grow(self.optimiser.point(), &self.features);
        self.optimiser = Lbfgs::new(weights, &mut self.objective);
        self.problem = problem;
    }

    fn traces(&self) -> Vec<Trace> {
        let tokens = self.problem.target().text.token_count().max(1) as f64;
        vec![
            Trace { name: "penalised log likelihood", value: -self.optimiser.value() / tokens },
            Trace { name: "gradient length", value: self.optimiser.gradient_norm() },
        ]
    }

    fn tagger(&self, side: usize) -> Option<Tagger> {
        (side == 0).then(|| {
            let mut weights = self.optimiser.point().clone();
            L::prepare_for_tagging(&mut weights, &self.objective.types);
            let decoder = Decoder::Chain(ChainTagger::new(self.features.clone(), weights));
            Tagger::new(self.problem.target().lexicon.clone(), decoder)
        })
    }
}
