//! The weights that the person's tags give.

use bytemuck::cast_slice_mut;
use serde::{Deserialize, Serialize};
use wide::f32x4;

use super::features::{self, Sentence};
use super::svm::Svm;
use crate::corpus::{Tag, Vocabulary};
use crate::math::{Rows, simd};
use crate::models::{Explanation, Factor, FactorKind, Lexicon, Marginals};

/// A tag's offset is ln(p + floor), so that the person can bring in a tag that the base rules out.
/// The floor is this share divided among the tags, but at most `FLOOR`.
const FLOORS: f32 = 0.4;
const FLOOR: f32 = 0.02;
/// What the base's own choice gets over its most probable tag.
const TIE_BREAK: f32 = 0.05;
/// Probabilities are softmax(SHARPNESS · scores). One of 0.99 then wins by the SVM's margin.
pub(super) const SHARPNESS: f32 = 1.45;

/// score(tag) = offset(the base's marginals, tag) + Σ_f x_f w(f, tag)
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Correction {
    /// The number here of each of the base's tags.
    pub renumbered: Vec<Tag>,
    names: Vocabulary,
    /// Each feature's weights that are not zero.
    weights: Vec<Vec<(Tag, f32)>>,
}

impl Correction {
    /// Learns from sentences, each with the tags that some of its tokens were given.
    pub fn learn<'a>(
        renumbered: Vec<Tag>,
        tag_count: usize,
        sentences: impl Iterator<Item = (Sentence<'a>, &'a [Option<Tag>])>,
    ) -> Self {
        let mut correction = Self { renumbered, names: Vocabulary::default(), weights: Vec::new() };
        let (mut names, mut offsets, mut rows, mut tags) =
            (Vocabulary::default(), Rows::zeros(0, tag_count), Vec::new(), Vec::new());
        for (sentence, given) in sentences {
            for (position, tag) in given.iter().enumerate().filter_map(|(at, &tag)| Some((at, tag?))) {
                offsets.resize(tags.len() + 1);
                correction.offset(sentence.base, position, tag_count, offsets.vectors_mut(tags.len()));
                rows.push(
                    sentence.features(position).iter().map(|(name, x)| (names.intern(name), *x)).collect(),
                );
                tags.push(tag);
            }
        }
        let variances = names.iter().map(features::variance).collect();
        let weights = Svm { offsets, features: rows, tags, variances }.solve();
        for (feature, name) in names.iter().enumerate() {
            let row = (0..=Tag::MAX).zip(weights.row(feature).iter().copied());
            let row: Vec<_> = row.filter(|&(_, weight)| weight != 0.0).collect();
            if !row.is_empty() {
                correction.names.intern(name);
                correction.weights.push(row);
            }
        }
        correction
    }

    /// Whether the base needed no correcting.
    pub fn is_empty(&self) -> bool {
        self.weights.is_empty()
    }

    /// Whether it suits tag sets of these sizes.
    pub fn fits(&self, base_tags: usize, tags: usize) -> bool {
        self.renumbered.len() == base_tags
            && self.renumbered.iter().all(|&tag| usize::from(tag) < tags)
            && self.weights.len() == self.names.len()
            && self
                .weights
                .iter()
                .flatten()
                .all(|&(tag, weight)| usize::from(tag) < tags && weight.abs() < 1e3)
    }

    #[inline(always)]
    pub fn offset(&self, base: &Marginals, position: usize, tag_count: usize, row: &mut [f32x4]) {
        row.fill(f32x4::ZERO);
        let (cells, mut most): (&mut [f32], _) = (cast_slice_mut(row), 0.0);
        let probabilities = &base.probabilities[position * self.renumbered.len()..];
        for (&tag, &probability) in self.renumbered.iter().zip(probabilities) {
            cells[usize::from(tag)] = probability;
            most = if probability > most { probability } else { most };
        }
        // The tag on the best path need not be the most probable one, and must stay until it is corrected.
        let chosen = usize::from(self.renumbered[usize::from(base.tags[position])]);
        cells[chosen] = most;
        let floor = FLOOR.min(FLOORS / tag_count as f32);
        row.iter_mut().for_each(|part| *part = simd::ln(*part + floor));
        cast_slice_mut::<_, f32>(row)[chosen] += TIE_BREAK;
    }

    pub fn has(&self, name: &str) -> bool {
        self.names.id(name).is_some()
    }

    /// Adds a feature's weights, times its value, to a row of scores.
    pub fn add(&self, name: &str, value: f32, row: &mut [f32]) {
        let weights = self.names.id(name).map_or(&[][..], |feature| &self.weights[feature as usize]);
        weights.iter().for_each(|&(tag, weight)| row[usize::from(tag)] += value * weight);
    }

    /// Why a token has its tag.
    pub fn explain(
        &self,
        lexicon: &Lexicon,
        word: &str,
        sentence: &Sentence,
        position: usize,
    ) -> Explanation {
        let (tags, candidates) = (lexicon.tag_count(), lexicon.allowed(word));
        let mut labels: Vocabulary = ["the first guess, before your tags"].into_iter().collect();
        let mut rows = Rows::zeros(1, tags);
        self.offset(sentence.base, position, tags, rows.vectors_mut(0));
        for (name, value) in sentence.features(position).iter().filter(|(name, _)| self.has(name)) {
            let row = labels.intern(&features::label(name)) as usize;
            rows.resize(labels.len());
            self.add(name, *value, rows.row_mut(row));
        }
        // Weights are shown against zero, and offsets against the lowest.
        let lowest = rows.row(0).iter().copied().fold(f32::MAX, f32::min);
        rows.row_mut(0).iter_mut().for_each(|offset| *offset -= lowest);
        let factor = |(row, label): (usize, &str)| Factor {
            kind: FactorKind::Emission,
            label: label.to_owned(),
            values: candidates.iter().map(|tag| SHARPNESS * rows.row(row)[usize::from(tag)]).collect(),
        };
        let names = candidates.iter().map(|tag| lexicon.name(tag).to_owned()).collect();
        Explanation::new(names, true, labels.iter().enumerate().map(factor).collect())
    }
}
