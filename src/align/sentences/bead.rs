//! The unit of a sentence alignment.

use std::ops::Range;

use serde::{Deserialize, Serialize};

/// The most sentences on one side of a bead.
pub(super) const LONGEST: usize = 4;
/// The numbers of source and target sentences that a bead may have.
pub(super) const SHAPES: [[usize; 2]; 13] =
    [[1, 0], [0, 1], [1, 1], [2, 1], [1, 2], [2, 2], [3, 1], [1, 3], [3, 2], [2, 3], [4, 1], [1, 4], [3, 3]];
/// The place in [`SHAPES`] of the first with sentences on both sides.
pub(super) const FIRST_PAIRED: usize = 2;
/// The confidence below which a pair is not learned from.
const DOUBTFUL: f32 = 0.7;

/// Consecutive sentences of two texts that translate each other, numbered from 0. One side may be empty.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct SentencePair {
    /// The source's sentences.
    #[cfg_attr(feature = "wasm", tsify(type = "{ start: number; end: number }"))]
    pub source: Range<usize>,
    /// The target's sentences.
    #[cfg_attr(feature = "wasm", tsify(type = "{ start: number; end: number }"))]
    pub target: Range<usize>,
    /// The probability that just these sentences go together, or that this one has no translation.
    pub confidence: f32,
}

impl SentencePair {
    /// A pair that is certain, such as one that a person has made.
    pub fn new(source: Range<usize>, target: Range<usize>) -> Self {
        Self { source, target, confidence: 1.0 }
    }

    /// Whether it has sentences on both sides.
    pub fn is_paired(&self) -> bool {
        !self.source.is_empty() && !self.target.is_empty()
    }

    /// Whether its confidence is too low, under 0.7, to learn from it.
    pub fn is_doubtful(&self) -> bool {
        self.confidence < DOUBTFUL
    }

    /// The bead of a shape that ends before these two sentences.
    pub(super) fn ending(ends: [usize; 2], shape: [usize; 2], confidence: f32) -> Self {
        Self { source: ends[0] - shape[0]..ends[0], target: ends[1] - shape[1]..ends[1], confidence }
    }

    pub(super) fn sides(&self) -> [Range<usize>; 2] {
        [self.source.clone(), self.target.clone()]
    }
}
