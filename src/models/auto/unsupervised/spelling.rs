//! What a word's spelling says of its tag, counted over word types, since new words resemble rare ones.

use std::sync::Arc;

use wide::f32x4;

use super::shape::Shape;
use super::weights::{Weights, filled};
use super::words::Words;
use crate::corpus::Vocabulary;
use crate::math::{Rows, simd};

const LONGEST_ENDING: usize = 5;
const SHORTEST_BEGINNING: usize = 3;
const LONGEST_BEGINNING: usize = 7;
/// The words that an affix needs before they count for as much as the next shorter affix.
const SMOOTHING: f32 = 5.0;
/// Every tag starts with this many words.
const FLOOR: f32 = 1e-3;

/// The numbers of a word's endings, of its beginnings, and of its shape; shortest first.
pub(super) type Affixes = [Vec<u32>; 3];

fn affixes(word: &str, shape: Shape, mut number: impl FnMut(&str) -> Option<u32>) -> Affixes {
    let starts = word.char_indices().rev().map(|(start, _)| start).filter(|&start| start > 0);
    let ends = word.char_indices().map(|(start, letter)| start + letter.len_utf8());
    [
        starts.take(LONGEST_ENDING).map_while(|start| number(&format!("s{}", &word[start..]))).collect(),
        ends.take(LONGEST_BEGINNING)
            .skip(SHORTEST_BEGINNING - 1)
            .map_while(|end| number(&format!("p{}", &word[..end])))
            .collect(),
        number(["-", "C", "D"][shape as usize]).into_iter().collect(),
    ]
}

#[derive(Clone, Debug)]
pub(super) struct Spelling {
    pub names: Arc<Vocabulary>,
    /// For each affix, the words with it that have each tag.
    pub counts: Rows,
    /// The tags' shares of the words in `counts`, then the chance of each for a new word.
    pub overall: Rows,
}

impl Spelling {
    /// Numbers the affixes that words share, and gives each word's.
    pub fn new(words: &Words, tags: usize) -> (Self, Vec<Affixes>) {
        let (mut seen, mut shared) = (Vocabulary::default(), Vocabulary::default());
        let spelt = || words.keys.iter().zip(&words.all);
        for (key, word) in spelt() {
            affixes(key, word.shape, |name| {
                let before = seen.len() as u32;
                Some(if seen.intern(name) < before { shared.intern(name) } else { 0 })
            });
        }
        let (counts, overall) = (Rows::zeros(shared.len(), tags), filled(2, tags, 1.0 / tags as f32));
        let spelling = Self { names: Arc::new(shared), counts, overall };
        let lists = spelt().map(|(key, word)| spelling.find(key, word.shape)).collect();
        (spelling, lists)
    }

    pub fn find(&self, word: &str, shape: Shape) -> Affixes {
        affixes(word, shape, |name| self.names.id(name))
    }

    /// Counts afresh. `tags` has a row for each word, which sums to what the word counts for;
    /// `all` is their sum if each counts for 1.
    pub fn learn(&mut self, affixes: &[Affixes], tags: &Rows, all: &[f32x4]) {
        self.counts.clear();
        self.overall = filled(2, tags.columns(), FLOOR);
        for (word, affixes) in affixes.iter().enumerate() {
            simd::add(self.overall.vectors_mut(0), tags.vectors(word));
            for &affix in affixes.iter().flatten() {
                simd::add(self.counts.vectors_mut(affix as usize), tags.vectors(word));
            }
        }
        simd::add(self.overall.vectors_mut(1), all);
        (0..2).for_each(|row| _ = self.overall.vectors_mut(row).normalise());
    }

    /// Sets `guess` in proportion to p(tag) · r(ending) · √r(beginning) · r(shape), where r is
    /// p(tag | affix) / p(tag). The word's `own` counts are left out; `share` is room to work in.
    pub fn guess(&self, affixes: &Affixes, own: &[f32x4], share: &mut [f32x4], guess: &mut [f32x4]) {
        guess.copy_from_slice(self.overall.vectors(1));
        for (kind, nested) in affixes.iter().enumerate() {
            share.copy_from_slice(self.overall.vectors(0));
            for &affix in nested {
                for ((share, &count), &own) in
                    share.iter_mut().zip(self.counts.vectors(affix as usize)).zip(own)
                {
                    *share = (count - own).fast_max(f32x4::ZERO) + *share * SMOOTHING;
                }
                share.normalise();
            }
            share.divide(self.overall.vectors(0));
            guess.combine(share, |guess, ratio| guess * if kind == 1 { ratio.sqrt() } else { ratio });
        }
    }
}
