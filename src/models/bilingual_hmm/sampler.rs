//! The state of the joint sampler, and its moves.

use super::anchors::{Anchors, Blocks};
use super::direct::{Conditionals, Direct};
use super::parameters::Parameters;
use super::tabulated::Tabulated;
use super::update::{Acceptance, Update};
use crate::corpus::Tag;
use crate::math::{Generator, with_short_rows};
use crate::models::bayesian_hmm::Sample;
use crate::models::{Problem, Proposal};

/// Where one language starts.
pub(crate) struct Start {
    /// One of its candidates for each token.
    pub tags: Vec<Tag>,
    pub transition_prior: f32,
    pub emission_prior: f32,
}

/// Two ways to sweep, with the same stationary distribution.
#[derive(Clone)]
pub(super) enum Sweep {
    Direct(Direct),
    Tabulated(Box<Tabulated>),
}

impl Sweep {
    fn new(anchors: &Anchors, samples: &[Sample]) -> Self {
        let blocks = Blocks::new(anchors, samples);
        if Tabulated::pays(anchors, samples) {
            Self::Tabulated(Box::new(Tabulated::new(&blocks, anchors, samples)))
        } else {
            Self::Direct(Direct::new(blocks))
        }
    }
}

/// The sampler for a target and at least one source.
#[derive(Clone)]
pub(crate) struct Bilingual {
    pub samples: Vec<Sample>,
    pub transition_priors: Vec<f32>,
    pub(super) anchors: Anchors,
    pub(super) parameters: Parameters,
    pub(super) sweep: Sweep,
    /// In the last update.
    pub(super) acceptance: Acceptance,
    pub(super) random: Generator,
}

impl Bilingual {
    /// Transitions and couplings start as the smoothed counts of the starting tags.
    pub fn new(problem: &Problem, starts: &[Start], random: Generator) -> Self {
        let width = problem.sides.iter().map(|side| side.tag_count()).max().unwrap_or(1);
        let sample = |(side, start): (_, &Start)| Sample::new(side, width, &start.tags, start.emission_prior);
        let samples: Vec<Sample> = problem.sides.iter().zip(starts).map(sample).collect();
        let transition_priors: Vec<f32> = starts.iter().map(|start| start.transition_prior).collect();
        let anchors = Anchors::new(problem);
        let parameters =
            Parameters::new(Update::new(&anchors, &samples, &transition_priors).distributions, &samples);
        let (sweep, acceptance) = (Sweep::new(&anchors, &samples), Acceptance::default());
        let mut sampler = Self { samples, transition_priors, anchors, parameters, sweep, acceptance, random };
        sampler.tabulate();
        sampler
    }

    pub(super) fn tabulate(&mut self) {
        if let Sweep::Tabulated(tables) = &mut self.sweep {
            with_short_rows!(self.samples[0].stride(), V => tables.fill::<V>(&self.parameters, &self.samples));
        }
    }

    /// Draws every tag.
    pub fn sweep(&mut self) {
        let Self { samples, anchors, parameters, random, .. } = self;
        with_short_rows!(samples[0].stride(), V => match &self.sweep {
            Sweep::Direct(direct) => direct.sweep::<V>( anchors, parameters, samples, random),
            Sweep::Tabulated(tables) => tables.sweep::<V>(parameters, samples, random),
        });
    }

    /// A sweep, and then a move of each emission prior.
    pub fn step(&mut self) {
        self.sweep();
        for sample in &mut self.samples {
            sample.emissions.resample_prior(&mut self.random);
            sample.remember();
        }
    }

    /// Draws new transitions and couplings.
    pub fn update(&mut self) {
        let mut update = Update::new(&self.anchors, &self.samples, &self.transition_priors);
        self.acceptance = update.run(&mut self.random);
        self.parameters = Parameters::new(update.distributions, &self.samples);
        self.tabulate();
    }

    /// What `update` would weigh for the first source's coupling. It draws from a copy of the generator.
    pub fn proposals(&self) -> Vec<Proposal> {
        let mut update = Update::new(&self.anchors, &self.samples, &self.transition_priors);
        update.record = Some(Vec::new());
        update.run(&mut self.random.clone());
        update.record.unwrap_or_default()
    }

    /// Transitions and couplings stay as they are until the next update.
    pub fn resume(&mut self, before: &Problem, now: &Problem) {
        for (side, sample) in self.samples.iter_mut().enumerate() {
            sample.resume(
                &before.sides[side],
                &now.sides[side],
                &now.earlier_tokens(before, side),
                &mut self.random,
            );
        }
        self.anchors = Anchors::new(now);
        self.sweep = Sweep::new(&self.anchors, &self.samples);
        self.tabulate();
    }

    /// ln p(words, tags | φ, ω, θ) of all languages.
    pub fn log_probability(&self) -> f64 {
        let words =
            self.samples.iter().map(|sample| sample.emissions.log_probability(sample.emissions.prior.into()));
        words.sum::<f64>() + self.parameters.log_probability(&self.anchors, &self.samples)
    }

    pub(super) fn conditionals(&self) -> Conditionals<'_> {
        Conditionals { anchors: &self.anchors, parameters: &self.parameters, samples: &self.samples }
    }
}
