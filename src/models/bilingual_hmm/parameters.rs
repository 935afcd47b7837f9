//! Transitions φ and couplings ω, and the tables that a sweep reads them from.
//!
//! An anchor's tags have the probability φ(y | context) · Πₛ φₛ(xₛ | contextₛ) · ωₛ(xₛ, y) / Z. Each
//! language sends the target's tag y a *message*: the target φ(y | context), and a source
//! Σₓ φₛ(x | contextₛ) · ωₛ(x, y). Z is the sum over y of the product of the messages.

use super::anchors::Anchors;
use crate::math::{Row, Rows, sampling, simd, with_short_rows};
use crate::models::bayesian_hmm::{NOWHERE, Sample, TrigramViews};

/// The parameters of one language.
#[derive(Clone, Debug, Default)]
pub(super) struct Distributions {
    /// A cube.
    pub transitions: Vec<f32>,
    /// A row for each of its tags, and a column for each of the target's; empty for the target.
    pub coupling: Vec<f32>,
}

impl Distributions {
    /// ω with a row for each of the source's tags. It is scaled to a mean of 1, which cancels
    /// against Z and keeps products within `f32`. The boundary's row, for no link, is all ones.
    pub fn coupling_rows(&self, tags: usize, width: usize) -> Rows {
        let mut rows = Rows::zeros(tags + 1, width);
        for (tag, values) in self.coupling.chunks((self.coupling.len() / tags).max(1)).enumerate() {
            rows.row_mut(tag)
                .iter_mut()
                .zip(values)
                .for_each(|(cell, value)| *cell = value * self.coupling.len() as f32);
        }
        rows.row_mut(tags).fill(1.0);
        rows
    }

    /// Works out the messages for some contexts.
    pub fn send(&self, states: usize, contexts: impl Iterator<Item = usize>, messages: &mut Rows) {
        let tags = states - 1;
        let coupling = self.coupling_rows(tags, messages.columns());
        for context in contexts {
            let transitions = &self.transitions[context * states..][..tags];
            if self.coupling.is_empty() {
                messages.row_mut(context)[..tags].copy_from_slice(transitions);
            } else {
                let message = messages.vectors_mut(context);
                message.fill(0.0.into());
                (0..tags).for_each(|tag| simd::add_scaled(message, transitions[tag], coupling.vectors(tag)));
            }
        }
    }

    /// The message for every context. That of `NOWHERE` is all ones.
    pub fn messages(&self, sample: &Sample, width: usize) -> Rows {
        let mut messages = Rows::zeros(sample.states().pow(2), width);
        self.send(sample.states(), 0..messages.len(), &mut messages);
        messages.row_mut(sample.context(NOWHERE)).fill(1.0);
        messages
    }
}

/// Z, from the product of the messages. Many sources that disagree could take it below `f32`.
#[inline(always)]
pub(super) fn normaliser<const V: usize>(product: Row<V>) -> f32 {
    product.sum().max(1e-30)
}

/// For each anchor, its context on every side.
pub(super) fn contexts(anchors: &Anchors, samples: &[Sample]) -> Vec<u16> {
    let mut contexts = Vec::with_capacity(anchors.iter().len() * samples.len());
    for anchor in anchors.iter() {
        contexts.extend(samples.iter().zip(anchor).map(|(sample, &slot)| sample.context(slot) as u16));
    }
    contexts
}

/// Σ ln Z over the anchors whose contexts are given.
pub(super) fn log_normalisers(messages: &[Rows], contexts: &[u16]) -> f64 {
    with_short_rows!(messages[0].stride(), V => {
        sampling::log_product(contexts.chunks_exact(messages.len()).map(|contexts| {
            let rows = messages.iter().zip(contexts).map(|(messages, &context)| Row::load(messages, context.into()));
            normaliser(rows.fold(Row::<V>::splat(1.0), |product, message| product * message))
        }))
    })
}

/// Everything that stays fixed between two updates. Each list has an entry for every side.
#[derive(Clone)]
pub(super) struct Parameters {
    pub distributions: Vec<Distributions>,
    pub transitions: Vec<TrigramViews>,
    pub messages: Vec<Rows>,
    /// ω, with a row for each tag of the source.
    pub given_source: Vec<Rows>,
    /// ω, with a row for each tag of the target.
    pub given_target: Vec<Rows>,
}

impl Parameters {
    pub fn new(distributions: Vec<Distributions>, samples: &[Sample]) -> Self {
        let (width, target_tags) = (width(samples), samples[0].states() - 1);
        let sides = || distributions.iter().zip(samples);
        let given_source: Vec<Rows> =
            sides().map(|(side, sample)| side.coupling_rows(sample.states() - 1, width)).collect();
        let transpose = |rows: &Rows| {
            let mut transposed = Rows::zeros(target_tags + 1, width);
            for x in 0..rows.len() - 1 {
                (0..target_tags).for_each(|y| transposed.row_mut(y)[x] = rows.row(x)[y]);
            }
            transposed.row_mut(target_tags).fill(1.0);
            transposed
        };
        Self {
            transitions: sides()
                .map(|(side, sample)| TrigramViews::new(&side.transitions, sample.states(), width, 1.0))
                .collect(),
            messages: sides().map(|(side, sample)| side.messages(sample, width)).collect(),
            given_target: given_source.iter().map(transpose).collect(),
            given_source,
            distributions,
        }
    }

    /// ln p(tags | φ, ω)
    pub fn log_probability(&self, anchors: &Anchors, samples: &[Sample]) -> f64 {
        let tag = |side: usize, anchor: &[u32]| usize::from(samples[side].tags[anchor[side] as usize]);
        let mut total = -log_normalisers(&self.messages, &contexts(anchors, samples));
        for (side, sample) in samples.iter().enumerate() {
            total += sampling::log_product(
                sample.trigrams().map(|cell| self.distributions[side].transitions[cell]),
            );
        }
        for (side, coupling) in self.given_source.iter().enumerate().skip(1) {
            total += sampling::log_product(
                anchors.iter().map(|anchor| coupling.row(tag(side, anchor))[tag(0, anchor)]),
            );
        }
        total
    }
}

/// The rows of all languages have the columns of the largest tag set.
pub(super) fn width(samples: &[Sample]) -> usize {
    samples.iter().map(|sample| sample.states() - 1).max().unwrap_or(1)
}
