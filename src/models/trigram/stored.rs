//! A trigram tagger in a model file: only the counts that are not zero.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{Counts, Smoothing, TrigramTagger};
use crate::corpus::{Vocabulary, limits};
use crate::math::Rows;

/// A table is a list of pairs: how many zeros to skip, and the count that follows them.
#[derive(Serialize, Deserialize)]
pub(super) struct StoredTrigram {
    tags: usize,
    smoothing: Smoothing,
    trigrams: Vec<u32>,
    words: Arc<Vocabulary>,
    emissions: Vec<u32>,
}

fn pack<'a>(counts: impl Iterator<Item = &'a f32>) -> Vec<u32> {
    let (mut packed, mut zeros) = (Vec::new(), 0);
    for &count in counts {
        if count == 0.0 {
            zeros += 1;
        } else {
            packed.extend([std::mem::take(&mut zeros), count as u32]);
        }
    }
    packed
}

fn unpack(packed: &[u32], length: usize) -> Option<Vec<f32>> {
    let (pairs, rest) = packed.as_chunks();
    let mut counts = vec![0.0; length];
    let mut cells = counts.iter_mut();
    for &[zeros, count] in pairs {
        *cells.nth(zeros as usize)? = count as f32;
    }
    rest.is_empty().then_some(counts)
}

impl From<TrigramTagger> for StoredTrigram {
    fn from(TrigramTagger { counts, smoothing, .. }: TrigramTagger) -> Self {
        Self {
            tags: counts.emissions.columns(),
            smoothing,
            trigrams: pack(counts.trigrams.iter()),
            emissions: pack((0..counts.words.len()).flat_map(|word| counts.emissions.row(word))),
            words: counts.words,
        }
    }
}

impl TryFrom<StoredTrigram> for TrigramTagger {
    type Error = &'static str;

    fn try_from(stored: StoredTrigram) -> Result<Self, Self::Error> {
        const MISMATCH: &str = "the counts do not match the words and tags";
        let StoredTrigram { tags, smoothing, words, .. } = stored;
        if !(1..=limits::TRIGRAM_TAGS).contains(&tags) {
            return Err("the number of tags is out of range");
        }
        if let Smoothing::Dirichlet { transition_prior, emission_prior, types } = &smoothing {
            let in_range = |prior: &f32| (1e-6..=1e6).contains(prior);
            if !in_range(transition_prior) || !in_range(emission_prior) {
                return Err("a prior is out of range");
            }
            if types.len() != tags || types.contains(&0) {
                return Err(MISMATCH);
            }
        }
        let trigrams = unpack(&stored.trigrams, (tags + 1).pow(3)).ok_or(MISMATCH)?;
        let cells = unpack(&stored.emissions, words.len() * tags).ok_or(MISMATCH)?;
        let mut emissions = Rows::zeros(words.len(), tags);
        cells.chunks(tags).enumerate().for_each(|(word, row)| emissions.row_mut(word).copy_from_slice(row));
        Ok(Self::new(Counts { trigrams, words, emissions }, smoothing))
    }
}
