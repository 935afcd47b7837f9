//! Aligns sentences ([`pair_sentences`]) and words ([`align`]).
//!
//! The word aligner is IBM Model 1, then an HMM, trained in both directions to agree.
//!
//! Each round has two passes. One goes by source word and turns the soft links into a score for
//! every pair of tokens (`lexicon`); the other goes by sentence and turns the scores into new soft
//! links (`inference`). `docs/aligner.md` has the equations.

mod affinities;
mod aligner;
mod attachment;
mod filters;
mod hmm;
mod inference;
mod lexicon;
mod pair_values;
mod pieces;
mod sentences;
mod side;
mod spelling;
mod symmetrise;
#[cfg(test)]
mod tests;

pub use aligner::Aligner;
pub(crate) use filters::{one_to_one, without_crossings};
#[doc(hidden)]
pub use sentences::{SentenceAligner, slips};
pub use sentences::{SentencePair, pair_sentences};
pub use symmetrise::{Alignment, Symmetrisation};

use crate::Result;
use crate::corpus::Text;

/// Aligns the words of two texts, sentence by sentence, in one call.
///
/// ```
/// use twintag::align::{Symmetrisation, align};
/// use twintag::corpus::Text;
///
/// let english = Text::from_lines(["Anna sleeps .", "Omar sings ."])?;
/// let swedish = Text::from_lines(["Anna sover .", "Omar sjunger ."])?;
/// let links = align(&english, &swedish)?.links(Symmetrisation::Best);
/// assert_eq!(links.line(0), "0-0 1-1 2-2");
/// # Ok::<(), twintag::Error>(())
/// ```
///
/// # Errors
///
/// If the texts differ in their number of sentences.
pub fn align(source: &Text, target: &Text) -> Result<Alignment> {
    Ok(Aligner::new(source, target)?.finish())
}
