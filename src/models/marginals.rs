//! What a model believes about tokens, and why.

use std::ops::Range;

use serde::Serialize;

use crate::corpus::{Tag, Text};

/// The tags of consecutive tokens.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Marginals {
    /// The model's choice for each token.
    pub tags: Vec<Tag>,
    /// For each token, the probability of every tag of the tag set.
    pub probabilities: Vec<f32>,
}

impl Marginals {
    pub fn row(&self, token: usize) -> &[f32] {
        let width = self.probabilities.len() / self.tags.len();
        &self.probabilities[token * width..][..width]
    }

    /// The probability of the chosen tag.
    pub fn certainty(&self, token: usize) -> f32 {
        self.row(token)[usize::from(self.tags[token])]
    }

    /// Gives each pinned token its pin, with all the probability.
    pub fn pin(&mut self, pins: &[Option<Tag>]) {
        let width = self.probabilities.len() / pins.len().max(1);
        for (token, tag) in pins.iter().enumerate().filter_map(|(token, &pin)| Some((token, pin?))) {
            let row = &mut self.probabilities[token * width..][..width];
            row.fill(0.0);
            (row[usize::from(tag)], self.tags[token]) = (1.0, tag);
        }
    }

    /// Cuts it into consecutive parts with these numbers of tokens.
    pub fn split(&self, lengths: impl IntoIterator<Item = usize>) -> Vec<Self> {
        let (width, mut start) = (self.probabilities.len() / self.tags.len().max(1), 0);
        let part = |length: usize| {
            start += length;
            Self {
                tags: self.tags[start - length..start].to_vec(),
                probabilities: self.probabilities[(start - length) * width..start * width].to_vec(),
            }
        };
        lengths.into_iter().map(part).collect()
    }

    /// Adds the tokens of `other`, whose tags have the numbers `renumbered` among `tag_count` here.
    pub fn append(&mut self, other: &Self, renumbered: &[Tag], tag_count: usize) {
        self.tags.extend(other.tags.iter().map(|&tag| renumbered[usize::from(tag)]));
        for row in other.probabilities.chunks(renumbered.len()) {
            let start = self.probabilities.len();
            self.probabilities.resize(start + tag_count, 0.0);
            renumbered
                .iter()
                .zip(row)
                .for_each(|(&tag, &p)| self.probabilities[start + usize::from(tag)] = p);
        }
    }

    /// The tag and certainty of every token of a text. It asks for a part of the sentences at a
    /// time, since the probabilities of all tags would not fit in memory.
    pub fn certainties(text: &Text, mut of: impl FnMut(Range<usize>) -> Marginals) -> (Vec<Tag>, Vec<f32>) {
        const SENTENCES: usize = 2048;
        let (mut tags, mut certainties) = (Vec::new(), Vec::new());
        for start in (0..text.len()).step_by(SENTENCES) {
            let part = of(start..text.len().min(start + SENTENCES));
            certainties.extend((0..part.tags.len()).map(|token| part.certainty(token)));
            tags.extend(part.tags);
        }
        (tags, certainties)
    }
}

/// The part of a model that a factor comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum FactorKind {
    /// The word itself, or a feature of it.
    Emission,
    /// The neighbouring tags.
    Transition,
    /// The tag of a linked word.
    Coupling,
}

/// One voice in the choice of a tag.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Factor {
    /// Where it comes from.
    pub kind: FactorKind,
    /// What it looks at, in plain words, such as `ends in “ing”` or `after DET`.
    pub label: String,
    /// Its value for each candidate tag.
    pub values: Vec<f32>,
}

/// Why a token has its tag.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Explanation {
    /// The tags that the token may take.
    pub candidates: Vec<String>,
    /// Whether the factors are weights, which add up, and not probabilities, which multiply.
    pub additive: bool,
    /// The factors that make up the probabilities.
    pub factors: Vec<Factor>,
    /// The probability of each candidate.
    pub probabilities: Vec<f32>,
}

impl Explanation {
    /// Works the probabilities out from the factors, so that the two cannot disagree.
    pub(crate) fn new(candidates: Vec<String>, additive: bool, factors: Vec<Factor>) -> Self {
        let score = |value: f32| if additive { f64::from(value) } else { libm::log(f64::from(value)) };
        let scores: Vec<f64> = (0..candidates.len())
            .map(|tag| factors.iter().map(|factor| score(factor.values[tag]).max(-1e4)).sum())
            .collect();
        let best = scores.iter().copied().fold(f64::MIN, f64::max);
        let total: f64 = scores.iter().map(|score| libm::exp(score - best)).sum();
        let probabilities = scores.iter().map(|score| (libm::exp(score - best) / total) as f32).collect();
        Self { candidates, additive, factors, probabilities }
    }
}
