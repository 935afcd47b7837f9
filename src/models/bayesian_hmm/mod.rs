//! The Bayesian trigram HMM of Goldwater and Griffiths (2007): a collapsed Gibbs sampler that
//! infers both of its priors. The bilingual HMM is built from its parts.

mod emissions;
mod prior;
mod sample;
#[cfg(test)]
mod tests;
mod transitions;
mod views;

use std::ops::Range;
use std::sync::Arc;

use emissions::Emissions;
pub(crate) use prior::FIRST_PRIOR;
pub(crate) use sample::{NOWHERE, Sample, Site, random_tags, slot};
use transitions::Transitions;
pub(crate) use views::TrigramViews;

use super::Needs;
use super::trigram::{OBJECTIVE, explanation};
use super::{Explanation, Marginals, Problem, Settings, Side, Tagger, Trace, Trainer};
use crate::corpus::Tag;
use crate::corpus::limits;
use crate::math::{Generator, generator, sampling, with_short_rows};

pub(super) const NEEDS: Needs =
    Needs { steps: 1000, samples: true, most_tags: limits::TRIGRAM_TAGS, ..Needs::MONOLINGUAL };

/// The sampler for one language.
#[derive(Clone)]
pub(crate) struct Monolingual {
    pub sample: Sample,
    transitions: Transitions,
    random: Generator,
}

impl Monolingual {
    /// Starts from one of its candidates for each token.
    pub fn new(side: &Side, start: &[Tag], random: Generator) -> Self {
        let sample = Sample::new(side, side.tag_count(), start, FIRST_PRIOR);
        Self { transitions: Transitions::new(&sample, FIRST_PRIOR), sample, random }
    }

    pub fn at_random(side: &Side, mut random: Generator) -> Self {
        Self::new(side, &random_tags(side, &mut random), random)
    }

    pub fn transition_prior(&self) -> f32 {
        self.transitions.prior
    }

    /// Draws every tag once, and then moves the priors.
    pub fn step(&mut self) {
        with_short_rows!(self.sample.stride(), V => self.sweep::<V>());
        self.transitions.resample_prior(&mut self.random);
        self.sample.emissions.resample_prior(&mut self.random);
    }

    fn sweep<const V: usize>(&mut self) {
        for index in 0..self.sample.sites.len() {
            let site = self.sample.sites[index];
            let window = self.sample.window(site.slot);
            let [before, after] = self.transitions.weights::<V>(window);
            let drawn = sampling::categorical(self.sample.emission(site) * before * after, &mut self.random);
            if let Some(tag) = drawn.map(|tag| tag as Tag).filter(|&tag| tag != window[2]) {
                self.transitions.retag::<V>(window, tag);
                self.sample.retag::<V>(site, tag);
            }
        }
    }

    pub fn resume(&mut self, before: &Problem, now: &Problem, side: usize) {
        let earlier = now.earlier_tokens(before, side);
        self.sample.resume(&before.sides[side], &now.sides[side], &earlier, &mut self.random);
        self.transitions = Transitions::new(&self.sample, self.transitions.prior);
    }

    /// ln p(words, tags | α, θ)
    fn log_probability(&self) -> f64 {
        let emissions = &self.sample.emissions;
        self.transitions.log_probability()(self.transitions.prior.into())
            + emissions.log_probability(emissions.prior.into())
    }
}

/// Learns the target alone.
#[derive(Clone)]
pub(crate) struct BayesianHmm {
    problem: Arc<Problem>,
    sampler: Monolingual,
    steps_left: u32,
}

impl BayesianHmm {
    pub fn new(problem: Arc<Problem>, settings: &Settings) -> Self {
        let sampler = Monolingual::at_random(problem.target(), generator(settings.seed, 0));
        Self { problem, sampler, steps_left: settings.steps() }
    }
}

impl Trainer for BayesianHmm {
    fn step(&mut self) {
        self.sampler.step();
        self.sampler.sample.remember();
        self.steps_left = self.steps_left.saturating_sub(1);
    }

    fn resume(&mut self, problem: Arc<Problem>) {
        self.sampler.resume(&self.problem, &problem, 0);
        self.problem = problem;
    }

    fn traces(&self) -> Vec<Trace> {
        let tokens = self.problem.target().text.token_count().max(1);
        vec![
            Trace { name: OBJECTIVE, value: self.sampler.log_probability() / tokens as f64 },
            Trace { name: "transition prior", value: self.sampler.transition_prior().into() },
            Trace { name: "emission prior", value: self.sampler.sample.emissions.prior.into() },
        ]
    }

    fn tagger(&self, side: usize) -> Option<Tagger> {
        (side == 0)
            .then(|| self.sampler.sample.tagger(self.problem.target(), self.sampler.transition_prior()))
    }

    fn marginals(&self, side: usize, sentences: Range<usize>) -> Option<Marginals> {
        (side == 0)
            .then(|| self.sampler.sample.marginals(self.problem.target(), sentences, self.steps_left == 0))
    }

    fn explain(&self, side: usize, sentence: usize, position: usize) -> Option<Explanation> {
        let (target, Monolingual { sample, transitions, .. }) = (self.problem.target(), &self.sampler);
        let token = (side == 0).then(|| target.text.range(sentence).nth(position))??;
        let slot = slot(sentence, token) as u32;
        let factors = with_short_rows!(sample.stride(), V => {
            sample.factors(target, (token, slot), transitions.weights::<V>(sample.window(slot)))
        });
        Some(explanation(target, token, factors))
    }
}
