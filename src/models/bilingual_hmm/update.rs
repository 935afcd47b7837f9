//! New transitions and couplings for the present tags (section 4.2 of the paper).
//!
//! Each table is set to its smoothed counts, and then faces independent proposals from
//! Dirichlet(counts + prior). That is the posterior but for the normalisers, so a proposal is
//! accepted with probability Π Z(old) / Z(new) over the anchors.

use super::anchors::Anchors;
use super::parameters::{Distributions, contexts, log_normalisers, width};
use crate::math::{Generator, Rows, sampling};
use crate::models::Proposal;
use crate::models::bayesian_hmm::{NOWHERE, Sample};
use crate::models::trigram::posterior_mean;

/// For each table, in each update.
pub(super) const PROPOSALS: u32 = 20;
const COUPLING_PRIOR: f32 = 1.0;
/// No probability is smaller, so that a product of several stays within `f32`.
const FLOOR: f32 = 1e-7;

/// The share of the proposals that were accepted.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Acceptance {
    pub transitions: f64,
    pub coupling: f64,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Table {
    Transitions,
    Coupling,
}

/// An update in progress. Each list has an entry for every side.
pub(super) struct Update<'a> {
    pub distributions: Vec<Distributions>,
    /// If set, it gathers the proposals for the first source's coupling.
    pub record: Option<Vec<Proposal>>,
    samples: &'a [Sample],
    transition_priors: &'a [f32],
    counts: Vec<Distributions>,
    messages: Vec<Rows>,
    /// The anchors' contexts.
    contexts: Vec<u16>,
}

impl<'a> Update<'a> {
    /// Starts from the smoothed counts.
    pub fn new(anchors: &Anchors, samples: &'a [Sample], transition_priors: &'a [f32]) -> Self {
        let counts: Vec<_> = (0..samples.len()).map(|side| count(anchors, samples, side)).collect();
        let (mut distributions, mut messages) = (Vec::new(), Vec::new());
        for ((counts, sample), &prior) in counts.iter().zip(samples).zip(transition_priors) {
            let transitions =
                counts.transitions.chunks(sample.states()).flat_map(|row| posterior_mean(row, prior));
            let means = Distributions {
                transitions: transitions.map(|probability| probability.max(FLOOR)).collect(),
                coupling: posterior_mean(&counts.coupling, COUPLING_PRIOR).collect(),
            };
            messages.push(means.messages(sample, width(samples)));
            distributions.push(means);
        }
        Self {
            distributions,
            record: None,
            samples,
            transition_priors,
            counts,
            messages,
            contexts: contexts(anchors, samples),
        }
    }

    /// Makes the proposals for every table.
    pub fn run(&mut self, random: &mut Generator) -> Acceptance {
        let sides = self.samples.len();
        let mut rate = |table, first: usize| {
            let accepted: u32 = (first..sides).map(|side| self.propose(side, table, PROPOSALS, random)).sum();
            f64::from(accepted) / f64::from(PROPOSALS) / (sides - first) as f64
        };
        Acceptance { transitions: rate(Table::Transitions, 0), coupling: rate(Table::Coupling, 1) }
    }

    /// Gives the number of proposals that were accepted.
    pub fn propose(&mut self, side: usize, table: Table, proposals: u32, random: &mut Generator) -> u32 {
        let (sample, counts) = (&self.samples[side], &self.counts[side]);
        let (states, prior) = (sample.states(), self.transition_priors[side]);
        let mut is_anchored = vec![false; states * states];
        self.contexts
            .iter()
            .skip(side)
            .step_by(self.samples.len())
            .for_each(|&context| is_anchored[usize::from(context)] = true);
        is_anchored[sample.context(NOWHERE)] = false;
        let (anchored, others): (Vec<_>, Vec<_>) =
            (0..states * states).partition(|&context| is_anchored[context]);
        let draw_rows = |contexts: &[usize], cube: &mut [f32], random: &mut Generator| {
            for row in contexts.iter().map(|context| context * states..(context + 1) * states) {
                draw(&counts.transitions[row.clone()], prior, &mut cube[row], random);
            }
        };

        let (present, mut accepted) = (&mut self.distributions[side], 0);
        let (mut proposal, mut spare_messages) = (present.clone(), self.messages[side].clone());
        let mut log_present = log_normalisers(&self.messages, &self.contexts);
        let log_start = log_present;
        for _ in 0..proposals {
            match table {
                Table::Transitions => draw_rows(&anchored, &mut proposal.transitions, random),
                Table::Coupling => draw(&counts.coupling, COUPLING_PRIOR, &mut proposal.coupling, random),
            }
            proposal.send(states, anchored.iter().copied(), &mut spare_messages);
            std::mem::swap(&mut self.messages[side], &mut spare_messages);
            let log_proposal = log_normalisers(&self.messages, &self.contexts);
            let accepts = sampling::accepts(log_present - log_proposal, random);
            if let Some(record) = self.record.as_mut().filter(|_| table == Table::Coupling && side == 1) {
                record.push(Proposal {
                    present: present.coupling.clone(),
                    proposed: proposal.coupling.clone(),
                    present_score: log_start - log_present,
                    score: log_start - log_proposal,
                    ratio: libm::exp(log_present - log_proposal).min(f64::MAX),
                    accepted: accepts,
                });
            }
            if accepts {
                std::mem::swap(present, &mut proposal);
                (log_present, accepted) = (log_proposal, accepted + 1);
            } else {
                std::mem::swap(&mut self.messages[side], &mut spare_messages);
            }
        }
        // The other rows have no say in the test, so only those of the last winner are drawn.
        if table == Table::Transitions && accepted > 0 {
            draw_rows(&others, &mut present.transitions, random);
        }
        accepted
    }
}

fn draw(counts: &[f32], prior: f32, probabilities: &mut [f32], random: &mut Generator) {
    sampling::dirichlet(counts, prior.into(), probabilities, random);
    probabilities.iter_mut().for_each(|probability| *probability = probability.max(FLOOR));
}

fn count(anchors: &Anchors, samples: &[Sample], side: usize) -> Distributions {
    let (target, sample, mut coupling) = (&samples[0], &samples[side], Vec::new());
    if side > 0 {
        let columns = target.states() - 1;
        coupling.resize((sample.states() - 1) * columns, 0.0);
        for anchor in anchors.iter().filter(|anchor| anchor[side] != NOWHERE) {
            let (x, y) = (sample.tags[anchor[side] as usize], target.tags[anchor[0] as usize]);
            coupling[usize::from(x) * columns + usize::from(y)] += 1.0;
        }
    }
    Distributions { transitions: sample.trigram_counts(), coupling }
}
