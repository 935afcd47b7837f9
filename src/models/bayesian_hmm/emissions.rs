//! Word emissions with their parameters integrated out. Both samplers see words only through
//! `weights` and `retag`.

use std::sync::Arc;

use libm::lgamma;

use super::prior::{self, Tally};
use crate::corpus::{Tag, TagMask, Vocabulary};
use crate::math::{Generator, Row, Rows};
use crate::models::Side;
use crate::models::trigram::{Counts, Smoothing, TrigramTagger};

/// Lifts emissions to about 1, so that a product of many probabilities stays within `f32`.
const SCALE: f32 = 1_048_576.0;

/// p(word | tag) = (n(tag, word) + θ) / (n(tag) + W(tag) · θ), where W counts the word types that
/// may take the tag. Case is ignored.
#[derive(Clone)]
pub(crate) struct Emissions {
    /// θ
    pub prior: f32,
    tags: usize,
    words: Arc<Vocabulary>,
    /// For each word of the text's vocabulary, its number in `words`.
    folded: Vec<u32>,
    counts: Rows,
    tally: Tally,
    /// One row: n(tag).
    totals: Rows,
    /// One row: W(tag), and at least 1 even in the padding, which is divided by.
    types: Rows,
    units: Rows,
}

/// For each tag, a row with 1 in its column; then a row of zeros for the boundary.
pub(super) fn unit_rows(tags: usize, width: usize) -> Rows {
    let mut units = Rows::zeros(tags + 1, width);
    (0..tags).for_each(|tag| units.row_mut(tag)[tag] = 1.0);
    units
}

impl Emissions {
    pub fn new(side: &Side, width: usize, tags: &[Tag], prior: f32) -> Self {
        let (words, folded) = side.text.vocabulary().keyed();
        let (mut counts, mut totals) = (Rows::zeros(words.len(), width), Rows::zeros(1, width));
        let (mut allowed, mut frequencies) = (vec![TagMask::default(); words.len()], vec![0; words.len()]);
        for (token, (&word, &tag)) in side.text.tokens().iter().zip(tags).enumerate() {
            let word = folded[word as usize] as usize;
            counts.row_mut(word)[usize::from(tag)] += 1.0;
            totals.row_mut(0)[usize::from(tag)] += 1.0;
            allowed[word] = allowed[word].union(side.candidates(token));
            frequencies[word] += 1;
        }
        let mut types = Rows::zeros(1, width);
        allowed.iter().flat_map(TagMask::iter).for_each(|tag| types.row_mut(0)[usize::from(tag)] += 1.0);
        types.flat_mut().iter_mut().for_each(|types| *types = types.max(1.0.into()));
        let cells = (0..words.len()).flat_map(|word| counts.row(word)).copied();
        let tally = Tally::new(cells, frequencies.into_iter().max().unwrap_or(0));
        let (tags, words) = (side.tag_count(), Arc::new(words));
        Self { prior, tags, words, folded, counts, tally, totals, types, units: unit_rows(tags, width) }
    }

    /// The number by which a token's word is known here.
    pub fn word(&self, side: &Side, token: usize) -> u32 {
        self.folded[side.text.tokens()[token] as usize]
    }

    /// In proportion to p(word | tag), without the token itself, which now has the tag `own`.
    #[inline(always)]
    pub fn weights<const V: usize>(&self, word: u32, own: Tag) -> Row<V> {
        let own = Row::load(&self.units, own.into());
        let count = Row::load(&self.counts, word as usize) - own + self.prior;
        count * SCALE / (Row::load(&self.totals, 0) - own + Row::load(&self.types, 0) * self.prior)
    }

    /// Moves one token of a word to another tag.
    #[inline(always)]
    pub fn retag<const V: usize>(&mut self, word: u32, old: Tag, new: Tag) {
        let counts = Row::<V>::load(&self.counts, word as usize);
        let count = |tag: Tag| self.counts.row(word as usize)[usize::from(tag)] as u32 as usize;
        let (leaving, joining) = (count(old), count(new));
        self.tally.change(leaving, leaving - 1);
        self.tally.change(joining, joining + 1);
        // Whole rows are written, since a processor stalls on a vector that was just written in part.
        let change = Row::load(&self.units, new.into()) - Row::load(&self.units, old.into());
        (counts + change).store(&mut self.counts, word as usize);
        (Row::load(&self.totals, 0) + change).store(&mut self.totals, 0);
    }

    /// ln p(words | tags, θ)
    pub fn log_probability(&self, prior: f64) -> f64 {
        let tags = self.totals.row(0).iter().zip(self.types.row(0)).map(|(&total, &types)| {
            let mass = f64::from(types) * prior;
            lgamma(f64::from(total) + mass) - lgamma(mass)
        });
        self.tally.log_rising(prior) - tags.sum::<f64>()
    }

    pub fn resample_prior(&mut self, random: &mut Generator) {
        self.prior = prior::resample(self.prior, |prior| self.log_probability(prior), random);
    }

    /// The HMM that these counts and a cube of trigram counts stand for.
    pub fn decoder(&self, trigrams: Vec<f32>, transition_prior: f32) -> TrigramTagger {
        let mut emissions = Rows::zeros(self.words.len(), self.tags);
        for word in 0..self.words.len() {
            emissions.row_mut(word).copy_from_slice(&self.counts.row(word)[..self.tags]);
        }
        let types = self.types.row(0)[..self.tags].iter().map(|&types| types as u32).collect();
        TrigramTagger::new(
            Counts { trigrams, words: self.words.clone(), emissions },
            Smoothing::Dirichlet { transition_prior, emission_prior: self.prior, types },
        )
    }
}
