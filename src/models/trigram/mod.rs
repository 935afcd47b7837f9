//! What the trigram HMMs share: their counts, their tagger, and the supervised baseline.
//!
//! With T tags, the number T is the boundary: it stands twice before a sentence and once after it.
//! A *cube* is a table over trigrams of these T + 1 states, with (a, b, c) at (a·(T + 1) + b)·(T + 1) + c.

mod endings;
mod stored;
mod supervised;
mod tagger;
#[cfg(test)]
pub(crate) mod testing;
#[cfg(test)]
mod tests;
mod trellis;

pub(crate) use supervised::SupervisedHmm;
pub(crate) use tagger::{Counts, Smoothing, TrigramTagger, posterior_mean};

use super::Needs;
use super::{Explanation, Factor, FactorKind, Side};
use crate::corpus::limits;

/// Of the supervised baseline.
pub(super) const NEEDS: Needs =
    Needs { steps: 1, supervised: true, most_tags: limits::TRIGRAM_TAGS, ..Needs::MONOLINGUAL };

/// The name of the first trace, which is an average over the tokens.
pub(crate) const OBJECTIVE: &str = "log probability";

/// Explains a token by factors that have a value for every tag. Only their ratios matter, so each
/// is scaled to sum to 1 over the candidates.
pub(crate) fn explanation(
    side: &Side,
    token: usize,
    factors: Vec<(FactorKind, String, Vec<f32>)>,
) -> Explanation {
    let candidates = side.candidates(token);
    let scaled = |(kind, label, all): (_, _, Vec<f32>)| {
        let values = || candidates.iter().map(|tag| all[usize::from(tag)].clamp(1e-30, 1e30));
        let total: f32 = values().sum();
        Factor { kind, label, values: values().map(|value| value / total).collect() }
    };
    let names = candidates.iter().map(|tag| side.lexicon.name(tag).to_owned()).collect();
    Explanation::new(names, false, factors.into_iter().map(scaled).collect())
}

/// The label of an emission factor.
pub(crate) fn word_label(side: &Side, token: usize) -> String {
    format!("the word “{}”", side.text.word(token))
}
