//! Features of a token: those of its word, and those of its place in the sentence.

use super::TypeFeatures;
use crate::math::{ChainTable, Rows, simd};

/// The features that a word gives to other tokens, or has only in some places.
#[derive(Clone, Copy, Debug)]
pub(super) struct Roles {
    /// For the token after it.
    pub previous: Option<u32>,
    /// For the token before it.
    pub next: Option<u32>,
    /// For itself, at the start of a sentence.
    pub opening: Option<u32>,
}

/// The feature numbers of any token of a text.
#[derive(Clone, Debug)]
pub(crate) struct TokenFeatures {
    pub(super) types: TypeFeatures,
    /// By word; empty for a model that ignores context.
    pub(super) roles: Vec<Roles>,
}

impl TokenFeatures {
    /// The features of one of a sentence's words.
    pub fn of(&self, words: &[u32], position: usize) -> impl Iterator<Item = u32> {
        let roles = |position: usize| self.roles.get(*words.get(position)? as usize);
        let before = match position {
            0 => roles(0).and_then(|roles| roles.opening),
            _ => roles(position - 1).and_then(|roles| roles.previous),
        };
        let after = roles(position + 1).and_then(|roles| roles.next);
        self.types.of(words[position]).iter().copied().chain(before).chain(after)
    }

    /// A sentence's scores, with a row of emissions for each token.
    pub(super) fn score(&self, weights: &Rows, words: &[u32]) -> ChainTable {
        let mut scores = ChainTable::zeros(words.len(), weights.columns());
        super::tagger::copy_transitions(weights, &mut scores);
        for position in 0..words.len() {
            let row = scores.emissions.vectors_mut(position);
            self.of(words, position).for_each(|feature| simd::add(row, weights.vectors(feature as usize)));
        }
        scores
    }
}
