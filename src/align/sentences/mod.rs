//! The sentence aligner: pairs the sentences of a document with those of its translation.
//!
//! A *bead* is a few consecutive sentences of each text that translate each other. A bead's score is
//! the log of how much likelier its sentences are as translations than as unrelated text, by their
//! lengths and punctuation (`shape_model`) and their words (`word_scores`). Each round scores the beads
//! in a `band` around a chain of `anchors`, finds their posteriors (`lattice`), and learns the
//! `lexicon` and the other parameters again. `docs/pairing.md` has the equations.

mod aligner;
mod anchors;
mod band;
mod bead;
mod cognates;
mod document;
mod lattice;
mod lexicon;
mod shape_model;
mod slips;
mod steps;
#[cfg(test)]
mod tests;
mod word_scores;

pub use aligner::SentenceAligner;
pub use bead::SentencePair;
#[doc(hidden)]
pub use slips::slips;

use crate::Result;

/// Pairs the sentences of a text with those of its translation, in one call. Every sentence is in
/// exactly one pair, in order; a sentence with no translation has a pair whose other side is empty.
///
/// ```
/// use twintag::align::pair_sentences;
///
/// let english = ["Anna came to Lund in 1998.", "It rained.", "She had no coat.", "Omar met her at 7."];
/// let swedish = ["Anna kom till Lund 1998.", "Det regnade och hon hade ingen jacka.", "Omar mötte henne 7."];
/// let pairs = pair_sentences(&english, &swedish)?;
/// assert_eq!((pairs[1].source.clone(), pairs[1].target.clone()), (1..3, 1..2));
/// assert!(pair_sentences(&english, &[""]).is_err());
/// # Ok::<(), twintag::Error>(())
/// ```
///
/// # Errors
///
/// If a text has no words, or the two are not translations of each other.
pub fn pair_sentences(source: &[impl AsRef<str>], target: &[impl AsRef<str>]) -> Result<Vec<SentencePair>> {
    SentenceAligner::new(source, target).finish()
}
