//! Features of a token: those of its word, and those of its place in the sentence.

use std::ops::Range;

use super::{KeyedFeatures, TypeFeatures};
use crate::math::{ChainTable, Row, Rows, simd, with_row_length};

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
pub(super) enum TokenFeatures {
    /// Roles by word: none for the papers' models, and some for `auto` in version 1 of the model file.
    Templates(TypeFeatures, Vec<Roles>),
    Keyed(KeyedFeatures),
}

impl TokenFeatures {
    /// Visits each feature of each of a sentence's tokens, with the token's position.
    pub fn each(&self, words: &[u32], mut visit: impl FnMut(usize, u32)) {
        let (types, roles) = match self {
            Self::Keyed(features) => {
                for (position, lists) in features.of_tokens(words).enumerate() {
                    lists.iter().for_each(|list| list.iter().for_each(|&feature| visit(position, feature)));
                }
                return;
            }
            Self::Templates(types, roles) => (types, roles),
        };
        let roles = |position: usize| roles.get(*words.get(position)? as usize);
        for (position, &word) in words.iter().enumerate() {
            let before = match position {
                0 => roles(0).and_then(|roles| roles.opening),
                _ => roles(position - 1).and_then(|roles| roles.previous),
            };
            let after = roles(position + 1).and_then(|roles| roles.next);
            let features = types.of(word).iter().copied().chain(before).chain(after);
            features.for_each(|feature| visit(position, feature));
        }
    }

    /// The scores of consecutive sentences, with a row of emissions for each token.
    pub fn score(&self, weights: &Rows, words: &[u32], sentences: &[Range<usize>]) -> ChainTable {
        let mut scores = ChainTable::zeros(words.len(), weights.columns());
        super::tagger::copy_transitions(weights, &mut scores);
        for sentence in sentences {
            let Self::Keyed(features) = self else {
                self.each(&words[sentence.clone()], |position, feature| {
                    simd::add(
                        scores.emissions.vectors_mut(sentence.start + position),
                        weights.vectors(feature as usize),
                    );
                });
                continue;
            };
            with_row_length!(weights.stride(), V => {
                let (weights, rows) = (weights.arrays::<V>(), &mut scores.emissions.arrays_mut::<V>()[sentence.clone()]);
                for (row, lists) in rows.iter_mut().zip(features.of_tokens(&words[sentence.clone()])) {
                    let mut sum = Row::splat(0.0);
                    for list in lists {
                        list.iter().for_each(|&feature| sum = sum + Row(weights[feature as usize]));
                    }
                    *row = sum.0;
                }
            });
        }
        scores
    }
}
