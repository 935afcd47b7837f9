//! Tags text with feature weights and transition weights.

use std::ops::Range;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{Features, TypeFeatures, packed};
use crate::corpus::{Tag, limits};
use crate::math::{ChainTable, Lattice, Rows, jobs, simd};
use crate::models::{Decode, Explanation, Factor, FactorKind, Marginals, Side};

/// Tokens that are scored at a time, so that their rows stay in the cache.
const PART_TOKENS: usize = 1024;

/// Turns weights into a chain's scores. Weights have a row for each feature, then the rows of
/// `ChainTable::transitions`.
pub(crate) fn score(weights: &Rows, types: &TypeFeatures, scores: &mut ChainTable) {
    scores.emissions.gather(weights, types.iter());
    copy_transitions(weights, scores);
}

/// The transitions' part of `score`.
pub(crate) fn copy_transitions(weights: &Rows, scores: &mut ChainTable) {
    let transitions = scores.transitions.flat_mut();
    transitions.copy_from_slice(&weights.flat()[weights.flat().len() - transitions.len()..]);
}

/// The reverse of `score`: adds a chain's counts to the weights that its events use.
pub(crate) fn add_gradient(counts: &ChainTable, types: &TypeFeatures, gradient: &mut Rows) {
    counts.emissions.scatter(gradient, types.iter());
    let start = gradient.flat().len() - counts.transitions.flat().len();
    simd::add(&mut gradient.flat_mut()[start..], counts.transitions.flat());
}

/// Overwrites the transition rows of the weights.
pub(crate) fn set_transitions(weights: &mut Rows, transitions: &Rows) {
    let start = weights.flat().len() - transitions.flat().len();
    weights.flat_mut()[start..].copy_from_slice(transitions.flat());
}

/// The cells of `ChainTable::transitions`, as (row, column), that make up each distribution of an
/// HMM: what follows each tag, the sentence's end included; then the first tag.
pub(crate) fn transition_contexts(
    tags: usize,
) -> impl Iterator<Item = impl Iterator<Item = (usize, usize)> + Clone> {
    (0..=tags)
        .map(move |from| (0..tags).map(move |to| (from, to)).chain((from < tags).then_some((tags + 1, from))))
}

/// p(tags | words) ∝ exp Σₜ (Σ_f w(f, tagₜ) + w(tagₜ₋₁, tagₜ))
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(into = "StoredChain", try_from = "StoredChain")]
pub(crate) struct ChainTagger {
    features: Arc<Features>,
    weights: Arc<Rows>,
}

impl ChainTagger {
    /// The weights are laid out as `score` wants them.
    pub fn new(features: Arc<Features>, weights: Rows) -> Self {
        debug_assert_eq!(weights.len(), features.len() + weights.columns() + 2);
        Self { features, weights: Arc::new(weights) }
    }

    /// The same tagger in a fraction of the space. Weights are rounded, and a feature's weights
    /// within `negligible` of their median become zero; adding a constant to a row changes no probability.
    pub fn pruned(&self, negligible: f32) -> Self {
        let (mut weights, mut sorted) = (Rows::zeros(0, self.weights.columns()), Vec::new());
        let round = |weight: f32| {
            libm::roundf(weight.clamp(-packed::LIMIT, packed::LIMIT) / packed::STEP) * packed::STEP + 0.0
        };
        let features = self.features.retain(|feature, is_needed| {
            let (row, next) = (self.weights.row(feature), weights.len());
            let (least, most) = row.iter().fold((f32::MAX, f32::MIN), |(a, b), &it| (a.min(it), b.max(it)));
            if !is_needed && most - least <= negligible {
                return false;
            }
            sorted.clear();
            sorted.extend(row);
            let median = *sorted.select_nth_unstable_by(row.len() / 2, f32::total_cmp).1;
            let matters = |weight: &f32| (weight - median).abs() > negligible;
            let is_kept = is_needed || row.iter().any(matters);
            if is_kept {
                weights.resize(next + 1);
                let pairs = weights.row_mut(next).iter_mut().zip(row).filter(|(_, weight)| matters(weight));
                pairs.for_each(|(kept, weight)| *kept = round(weight - median));
            }
            is_kept
        });
        for row in self.features.len()..self.weights.len() {
            let next = weights.len();
            weights.resize(next + 1);
            weights
                .row_mut(next)
                .iter_mut()
                .zip(self.weights.row(row))
                .for_each(|(kept, &weight)| *kept = round(weight));
        }
        Self::new(Arc::new(features), weights)
    }

    /// Weights for a feature set that has grown: the old ones, and zeros for the new features.
    pub fn grow(weights: &Rows, features: &Features) -> Rows {
        let (tags, mut grown) = (weights.columns(), weights.clone());
        let old_features = weights.len() - tags - 2;
        grown.resize(old_features);
        grown.resize(features.len() + tags + 2);
        for row in 0..tags + 2 {
            grown.row_mut(features.len() + row).copy_from_slice(weights.row(old_features + row));
        }
        grown
    }

    /// Visits the text's lattice with its scores: whole, or in parts where each token has its own.
    fn each_lattice(&self, side: &Side, mut visit: impl FnMut(&Lattice, &ChainTable)) {
        if self.features.sees_context() {
            let (text, features) = (&side.text, self.features.find_tokens(side.text.vocabulary()));
            for part in jobs::cut(text.ranges().map(|tokens| tokens.len()), PART_TOKENS) {
                let (start, end) = (text.range(part.start).start, text.range(part.end - 1).end);
                let shifted = |tokens: Range<usize>| tokens.start - start..tokens.end - start;
                let sentences: Vec<_> = part.map(|sentence| shifted(text.range(sentence))).collect();
                let scores = features.score(&self.weights, &text.tokens()[start..end], &sentences);
                let allowed = (start..end).map(|token| side.candidates(token));
                visit(&Lattice::of_tokens(side.tag_count(), sentences.into_iter(), allowed), &scores);
            }
        } else {
            let mut scores = ChainTable::zeros(side.allowed.len(), side.tag_count());
            score(&self.weights, &self.features.find(side.text.vocabulary()), &mut scores);
            visit(&side.lattice(), &scores);
        }
    }
}

impl Decode for ChainTagger {
    fn fits(&self, tag_count: usize) -> bool {
        self.weights.columns() == tag_count
    }

    fn knows(&self, word: &str) -> bool {
        self.features.has_word(word)
    }

    fn tags(&self, side: &Side) -> Vec<Tag> {
        let mut tags = Vec::new();
        self.each_lattice(side, |lattice, scores| tags.extend(lattice.best_path(scores)));
        tags
    }

    fn marginals(&self, side: &Side) -> Marginals {
        let mut marginals = Marginals::default();
        self.each_lattice(side, |lattice, scores| {
            marginals.tags.extend(lattice.best_path(scores));
            marginals.probabilities.extend(lattice.marginals(scores));
        });
        marginals
    }

    fn explain(&self, sentence: &Side, position: usize) -> Explanation {
        let candidates: Vec<Tag> = sentence.candidates(position).iter().collect();
        let pick = |row: &[f32]| candidates.iter().map(|&tag| row[usize::from(tag)]).collect::<Vec<_>>();
        let (features, words) =
            (self.features.find_tokens(sentence.text.vocabulary()), sentence.text.tokens());
        let weigh = |feature: u32| Factor {
            kind: FactorKind::Emission,
            label: self.features.label(feature),
            values: pick(self.weights.row(feature as usize)),
        };
        let mut factors: Vec<Factor> = Vec::new();
        features.each(words, |at, feature| factors.extend((at == position).then(|| weigh(feature))));
        let scores = features.score(&self.weights, words, &[sentence.text.range(0)]);
        let (tags, length) = (sentence.tag_count(), sentence.text.token_count());
        let step = |from: usize, to: usize| scores.transitions.row(from)[to];
        let before = message(sentence, &scores, 0..position, tags, step);
        let after =
            message(sentence, &scores, (position + 1..length).rev(), tags + 1, |to, from| step(from, to));
        for (label, message) in [("the words before it", before), ("the words after it", after)] {
            let mut values = pick(&message);
            let mean = values.iter().sum::<f32>() / values.len() as f32;
            values.iter_mut().for_each(|value| *value -= mean);
            factors.push(Factor { kind: FactorKind::Transition, label: label.into(), values });
        }
        let names = candidates.iter().map(|&tag| sentence.lexicon.name(tag).to_owned()).collect();
        Explanation::new(names, true, factors)
    }
}

/// The log of the total weight of the paths from a sentence's edge over `tokens` to each next tag.
fn message(
    sentence: &Side,
    scores: &ChainTable,
    tokens: impl Iterator<Item = usize>,
    edge_row: usize,
    step: impl Fn(usize, usize) -> f32,
) -> Vec<f32> {
    tokens.fold(scores.transitions.row(edge_row).to_vec(), |arriving, token| {
        let emissions = scores.emissions.row(token);
        let onward = |next: usize| {
            let paths = || {
                let tags = sentence.candidates(token).iter().map(usize::from);
                tags.map(|tag| arriving[tag] + emissions[tag] + step(tag, next))
            };
            let best = paths().fold(f32::MIN, f32::max);
            best + libm::logf(paths().map(|path| libm::expf(path - best)).sum())
        };
        (0..arriving.len()).map(onward).collect()
    })
}

#[derive(Serialize, Deserialize)]
struct StoredChain {
    features: Arc<Features>,
    /// Rows without their padding, end to end; empty if they are packed.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    weights: Vec<f32>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    packed: Option<String>,
    tags: usize,
}

impl From<ChainTagger> for StoredChain {
    fn from(ChainTagger { features, weights }: ChainTagger) -> Self {
        let packed = packed::pack(&weights);
        let rows = (0..weights.len()).filter(|_| packed.is_none()).flat_map(|row| weights.row(row));
        Self { features, weights: rows.copied().collect(), packed, tags: weights.columns() }
    }
}

impl TryFrom<StoredChain> for ChainTagger {
    type Error = &'static str;

    fn try_from(stored: StoredChain) -> Result<Self, Self::Error> {
        const MISMATCH: &str = "the weights do not match the features and tags";
        let StoredChain { features, weights: stored, packed, tags } = stored;
        if !(1..=limits::TAGS).contains(&tags) {
            return Err(MISMATCH);
        }
        let rows = features.len() + tags + 2;
        if let Some(text) = packed {
            return Ok(Self::new(features, packed::unpack(&text, rows, tags).ok_or(MISMATCH)?));
        }
        if stored.len() != rows * tags {
            return Err(MISMATCH);
        }
        if !stored.iter().all(|weight| weight.abs() < 1e20) {
            return Err("a weight is out of range");
        }
        let mut weights = Rows::zeros(rows, tags);
        stored
            .chunks(tags)
            .enumerate()
            .for_each(|(row, values)| weights.row_mut(row).copy_from_slice(values));
        Ok(Self::new(features, weights))
    }
}
