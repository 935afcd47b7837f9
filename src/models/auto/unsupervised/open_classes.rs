//! Which tags the unlisted words start with, judged from the dictionaries alone.
//!
//! A tag that hardly any listed word has is free to stand for anything, and would take over a part
//! of a large class, such as plural nouns. So it waits until the other tags have their words.

use super::words::{MOST_TOKENS, Words};
use crate::math::Rows;
use crate::models::Side;

/// Words pass into open classes, so being one of a word's several tags counts this many times.
const AMBIGUOUS_ENTRY: f32 = 3.0;
/// A tag waits if it has less than this part of an even share of the entries.
const ENOUGH: f32 = 0.4;
/// How quickly its chances fall below that.
const STEEPNESS: f32 = 10.0;
/// A listed word starts away from a tag with less than this part of an even share of the tokens
/// that have no choice.
const ESTABLISHED: f32 = 0.1;

pub(super) struct OpenClassPrior {
    /// One row: in proportion to the chance of each tag for an unlisted word, before any learning.
    pub start: Rows,
    /// One row: 1 for a tag that is open from the start, and less for one that waits.
    pub gate: Rows,
    /// One row: the same as `start`, for the tags of a listed word.
    pub listed: Rows,
}

impl OpenClassPrior {
    /// For each language. Tags of the same name pool their evidence.
    pub fn judge(sides: &[Side], words: &[Words]) -> Vec<Self> {
        let sure = pooled(sides, words, |posteriors, count| 1.0 / (posteriors * posteriors * count));
        let alone = pooled(
            sides,
            words,
            |posteriors, count| if posteriors > 1.0 { 1e-9 } else { count.min(MOST_TOKENS) },
        );
        let any = pooled(
            sides,
            words,
            |posteriors, count| if posteriors > 1.0 { AMBIGUOUS_ENTRY / count } else { 1.0 / count },
        );
        let judge = |((mut start, mut gate), mut listed): ((Rows, Rows), Rows)| {
            listed.row_mut(0).iter_mut().for_each(|share| *share = (*share / ESTABLISHED).clamp(0.1, 1.0));
            for (start, gate) in start.row_mut(0).iter_mut().zip(gate.row_mut(0)) {
                *gate = libm::powf((*gate / ENOUGH).min(1.0), STEEPNESS).max(1e-6);
                *start = (*start + 0.01).sqrt() * *gate;
            }
            Self { start, gate, listed }
        };
        sure.into_iter().zip(any).zip(alone).map(judge).collect()
    }
}

/// Each tag's share of the listed words, with 1 for an even share. `weight` takes a word's number of
/// tags and its count: the rarer a word, the more it is like an unlisted one.
fn pooled(sides: &[Side], words: &[Words], weight: impl Fn(f32, f32) -> f32) -> Vec<Rows> {
    let shares = |(side, words): (&Side, &Words)| {
        let mut shares = vec![0.0; side.tag_count()];
        let listed = || words.all.iter().filter(|word| word.listed && word.spelt);
        let mut counts: Vec<u32> = listed().map(|word| word.count).collect();
        counts.sort();
        // The rarest quarter count alike, so that one rare entry cannot outweigh all the others.
        let least = (*counts.get(counts.len() / 4)?).max(1);
        for word in listed() {
            let weight = weight(word.allowed.len() as f32, word.count.max(least) as f32);
            word.allowed.iter().for_each(|tag| shares[usize::from(tag)] += weight);
        }
        let mean = shares.iter().sum::<f32>() / shares.len() as f32;
        Some(shares.iter().map(|share| share / mean).collect::<Vec<f32>>())
    };
    let shares: Vec<Option<Vec<f32>>> = sides.iter().zip(words).map(shares).collect();
    let pool = |side: &Side| {
        let mut row = Rows::zeros(1, side.tag_count());
        for (mean, name) in row.row_mut(0).iter_mut().zip(side.lexicon.tags().iter()) {
            let share = |(other, shares): (&Side, &Option<Vec<f32>>)| {
                Some(shares.as_ref()?[usize::from(other.lexicon.tag(name)?)])
            };
            let found: Vec<f32> = sides.iter().zip(&shares).filter_map(share).collect();
            *mean = if found.is_empty() { 1.0 } else { found.iter().sum::<f32>() / found.len() as f32 };
        }
        row
    };
    sides.iter().map(pool).collect()
}
