//! The bilingual Bayesian HMM of Snyder, Naseem, Eisenstein and Barzilay (2008), for any number of
//! sources. `docs/models/bayesian-hmm.md` has the equations.

mod anchors;
mod direct;
mod joint;
mod parameters;
mod sampler;
mod tabulated;
#[cfg(test)]
mod tests;
#[cfg(any(test, feature = "textbook"))]
mod textbook;
mod update;

use std::ops::Range;
use std::sync::Arc;

pub(crate) use sampler::{Bilingual, Start};

use super::bayesian_hmm::{FIRST_PRIOR, Monolingual, random_tags, slot};
use super::trigram::{OBJECTIVE, explanation};
use super::{Explanation, FactorKind, Marginals, Problem, Proposal, Settings, Tagger, Trace, Trainer};
use super::{Needs, Translations};
use crate::Error;
use crate::align::Symmetrisation;
use crate::corpus::{Link, Tag};
use crate::math::{generator, with_short_rows};

pub(super) const NEEDS: Needs = Needs {
    settings: &["observeSource", "updateEvery", "warmUp"],
    translations: Translations::Joint,
    links: Symmetrisation::Intersection,
    learns_sources: true,
    check: |problem, settings| match problem.sides.len() > 1 || settings.monolingual {
        true => Ok(()),
        false => Err(Error::new(
            "bilingual-hmm needs a translation.",
            "Add a source text, or choose bayesian-hmm.",
        )),
    },
    ..super::bayesian_hmm::NEEDS
};

/// The stream of the joint sampler. Each language's warm-up has the stream of its side's number.
const JOINT_STREAM: u32 = u32::MAX;

/// Learns a target together with its sources.
#[derive(Clone)]
pub(crate) struct BilingualHmm {
    problem: Arc<Problem>,
    settings: Settings,
    sampler: Bilingual,
    /// During the warm-up, a sampler for each language alone.
    alone: Vec<Monolingual>,
    warm_up_steps: u32,
    steps: u32,
}

impl BilingualHmm {
    pub fn new(problem: Arc<Problem>, settings: &Settings) -> Self {
        let alone = |(stream, side)| Monolingual::at_random(side, generator(settings.seed, stream));
        let alone =
            if settings.warm_up == 0 { Vec::new() } else { (0..).zip(&problem.sides).map(alone).collect() };
        let sampler = at_random(&problem, settings.seed, &[]);
        Self { problem, settings: settings.clone(), sampler, alone, warm_up_steps: 0, steps: 0 }
    }
}

/// Random tags, and the priors that the languages have learned alone, if they have.
fn at_random(problem: &Problem, seed: u32, alone: &[Monolingual]) -> Bilingual {
    let mut random = generator(seed, JOINT_STREAM);
    let start = |(index, side)| Start {
        tags: random_tags(side, &mut random),
        transition_prior: alone.get(index).map_or(FIRST_PRIOR, Monolingual::transition_prior),
        emission_prior: alone
            .get(index)
            .map_or(FIRST_PRIOR, |alone: &Monolingual| alone.sample.emissions.prior),
    };
    let starts: Vec<Start> = problem.sides.iter().enumerate().map(start).collect();
    Bilingual::new(problem, &starts, random)
}

impl Trainer for BilingualHmm {
    fn warm_up(&mut self) -> Option<f32> {
        if self.alone.is_empty() {
            return None;
        }
        self.alone.iter_mut().for_each(Monolingual::step);
        self.warm_up_steps += 1;
        if self.warm_up_steps == self.settings.warm_up {
            self.sampler = at_random(&self.problem, self.settings.seed, &std::mem::take(&mut self.alone));
        }
        Some(self.warm_up_steps as f32 / self.settings.warm_up as f32)
    }

    fn step(&mut self) {
        while self.warm_up().is_some() {}
        if self.steps > 0 && self.steps.is_multiple_of(self.settings.update_every) {
            self.sampler.update();
        }
        self.sampler.step();
        self.steps += 1;
    }

    fn resume(&mut self, problem: Arc<Problem>) {
        self.alone
            .iter_mut()
            .enumerate()
            .for_each(|(side, alone)| alone.resume(&self.problem, &problem, side));
        self.sampler.resume(&self.problem, &problem);
        self.problem = problem;
    }

    #[cfg(feature = "textbook")]
    fn textbook(&self) -> Option<Box<dyn FnMut()>> {
        let (mut model, mut random) = (textbook::Textbook::of(self), self.sampler.random.clone());
        Some(Box::new(move || model.sweep(&mut random)))
    }

    fn traces(&self) -> Vec<Trace> {
        let Bilingual { samples, acceptance, transition_priors, .. } = &self.sampler;
        let tokens: usize = self.problem.sides.iter().map(|side| side.text.token_count()).sum();
        vec![
            Trace { name: OBJECTIVE, value: self.sampler.log_probability() / tokens.max(1) as f64 },
            Trace { name: "transition acceptance rate", value: acceptance.transitions },
            Trace { name: "coupling acceptance rate", value: acceptance.coupling },
            Trace { name: "transition prior", value: transition_priors[0].into() },
            Trace { name: "emission prior", value: samples[0].emissions.prior.into() },
            Trace { name: "source emission prior", value: samples[1].emissions.prior.into() },
        ]
    }

    fn tagger(&self, side: usize) -> Option<Tagger> {
        Some(
            self.sampler
                .samples
                .get(side)?
                .tagger(&self.problem.sides[side], self.sampler.transition_priors[side]),
        )
    }

    fn marginals(&self, side: usize, sentences: Range<usize>) -> Option<Marginals> {
        let finished = self.steps >= self.settings.steps();
        Some(self.sampler.samples.get(side)?.marginals(&self.problem.sides[side], sentences, finished))
    }

    fn explain(&self, side: usize, sentence: usize, position: usize) -> Option<Explanation> {
        let (sides, samples, conditionals) =
            (&self.problem.sides, &self.sampler.samples, self.sampler.conditionals());
        let token = sides.get(side)?.text.range(sentence).nth(position)?;
        let (own, candidates) =
            (slot(sentence, token) as u32, sides[side].candidates(token).iter().collect::<Vec<Tag>>());
        let link_label = |other: usize, linked: usize| {
            let word = sides[other].text.word(linked - slot(sentence, 0));
            format!("linked to “{word}” ({})", sides[other].lexicon.name(samples[other].tags[linked]))
        };
        let factors = with_short_rows!(samples[0].stride(), V => {
            let transitions = conditionals.transitions::<V>(side, own, &candidates, None);
            let mut factors = samples[side].factors(&sides[side], (token, own), transitions);
            factors.extend(conditionals.couplings::<V>(side, own).map(|(other, linked, weights)| {
                (FactorKind::Coupling, link_label(other, linked as usize), weights.values().to_vec())
            }));
            factors
        });
        Some(explanation(&sides[side], token, factors))
    }

    fn coupling(&self, source_side: usize) -> Option<Vec<f32>> {
        let source = self.sampler.parameters.distributions.get(source_side)?;
        (source_side > 0).then(|| source.coupling.clone())
    }

    fn proposals(&self) -> Vec<Proposal> {
        self.sampler.proposals()
    }

    fn uses_link(&self, source_side: usize, sentence: usize, link: Link) -> bool {
        self.sampler.anchors.keeps(&self.problem, source_side, sentence, link)
    }
}
