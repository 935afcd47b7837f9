//! Tags text with a trigram HMM that is estimated from counts.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::endings::Endings;
use super::stored::StoredTrigram;
use super::trellis::{Transitions, Trellis};
use super::{explanation, word_label};
use crate::corpus::{Tag, Vocabulary};
use crate::math::Rows;
use crate::models::{Decode, Explanation, FactorKind, Marginals, Side};

/// How many sightings of a word the guess from its ending is worth.
const GUESS_WEIGHT: f32 = 0.5;

/// What was seen in tagged text.
#[derive(Clone, Debug)]
pub(crate) struct Counts {
    /// A cube.
    pub trigrams: Vec<f32>,
    pub words: Arc<Vocabulary>,
    /// For each word, how often it had each tag.
    pub emissions: Rows,
}

/// How counts become probabilities.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "camelCase", rename_all_fields = "camelCase")]
pub(crate) enum Smoothing {
    /// The posterior means under symmetric Dirichlet priors. Words are in lower case.
    Dirichlet {
        transition_prior: f32,
        emission_prior: f32,
        /// For each tag, the number of word types that may take it.
        types: Vec<u32>,
    },
    /// Trigrams back off to bigrams and single tags, and words to their shapes and endings.
    BackOff,
}

/// p(words, tags) = Πᵢ p(tagᵢ | tagᵢ₋₂, tagᵢ₋₁) · p(wordᵢ | tagᵢ), and then the end.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(into = "StoredTrigram", try_from = "StoredTrigram")]
pub(crate) struct TrigramTagger {
    pub(super) counts: Counts,
    pub(super) smoothing: Smoothing,
    transitions: Transitions,
    /// The denominator of each tag's emissions.
    totals: Vec<f32>,
    endings: Option<Arc<Endings>>,
}

impl TrigramTagger {
    pub fn new(counts: Counts, smoothing: Smoothing) -> Self {
        let tags = counts.emissions.columns();
        let mut totals = vec![0.0; tags];
        for word in 0..counts.emissions.len() {
            totals.iter_mut().zip(counts.emissions.row(word)).for_each(|(total, count)| *total += count);
        }
        let (cube, endings) = match &smoothing {
            Smoothing::Dirichlet { transition_prior, emission_prior, types } => {
                totals
                    .iter_mut()
                    .zip(types)
                    .for_each(|(total, &types)| *total += types as f32 * emission_prior);
                let mean = |row| posterior_mean(row, *transition_prior);
                (counts.trigrams.chunks(tags + 1).flat_map(mean).collect(), None)
            }
            Smoothing::BackOff => {
                totals.iter_mut().for_each(|total| *total += 1.0);
                (witten_bell(&counts.trigrams, tags + 1), Some(Arc::new(Endings::new(&counts))))
            }
        };
        Self { transitions: Transitions::new(&cube, tags), counts, smoothing, totals, endings }
    }

    /// The log probability of the counted text and its tags, for each token.
    pub(super) fn fit_to_counts(&self) -> f64 {
        let Counts { trigrams, emissions, .. } = &self.counts;
        let states = self.totals.len() + 1;
        let transitions = trigrams
            .iter()
            .enumerate()
            .map(|(cell, &count)| (count, self.transitions.probability(cell / states, cell % states)));
        let words = || (0..emissions.len()).flat_map(|word| emissions.row(word).iter().zip(&self.totals));
        let events = transitions.chain(words().map(|(&count, total)| (count, count / total)));
        let seen = events.filter(|&(count, _)| count > 0.0);
        let total: f64 = seen.map(|(count, p)| f64::from(count) * libm::log(p.into())).sum();
        total / words().map(|(&count, _)| f64::from(count)).sum::<f64>().max(1.0)
    }

    /// p(word | tag) for each word of a text, up to a factor for each word.
    fn emissions(&self, side: &Side) -> Rows {
        let mut emissions = Rows::zeros(side.allowed.len(), self.totals.len());
        for (index, word) in side.text.vocabulary().iter().enumerate() {
            let (row, seen) = (emissions.row_mut(index), self.counts.words.id_ignoring_case(word));
            if let Smoothing::Dirichlet { emission_prior, .. } = self.smoothing {
                row.fill(emission_prior);
            } else if let Some(endings) = &self.endings {
                endings.guess(word, row);
                row.iter_mut().for_each(|share| *share *= GUESS_WEIGHT);
            }
            if let Some(seen) = seen {
                let counts = self.counts.emissions.row(seen as usize);
                row.iter_mut().zip(counts).for_each(|(value, count)| *value += count);
            }
            row.iter_mut().zip(&self.totals).for_each(|(value, total)| *value /= total);
        }
        emissions
    }
}

/// The mean of Dirichlet(counts + prior).
pub(crate) fn posterior_mean(counts: &[f32], prior: f32) -> impl Iterator<Item = f32> {
    let total = counts.iter().sum::<f32>() + prior * counts.len() as f32;
    counts.iter().map(move |count| (count + prior) / total)
}

/// p(c | context) = (n(context, c) + k · p(c | shorter context)) / (n(context) + k), where k is
/// the number of different tags that were seen after the context.
fn witten_bell(trigrams: &[f32], states: usize) -> Vec<f32> {
    let shorten = |counts: &[f32]| {
        let mut shorter = vec![0.0; counts.len() / states];
        let length = shorter.len();
        counts.iter().enumerate().for_each(|(cell, count)| shorter[cell % length] += count);
        shorter
    };
    let interpolate = |counts: &[f32], shorter: &[f32]| {
        let mut probabilities = Vec::with_capacity(counts.len());
        for (row, shorter) in counts.chunks(states).zip(shorter.chunks(states).cycle()) {
            let kinds = row.iter().filter(|&&count| count > 0.0).count().max(1) as f32;
            let total = row.iter().sum::<f32>() + kinds;
            probabilities.extend(row.iter().zip(shorter).map(|(count, p)| (count + kinds * p) / total));
        }
        probabilities
    };
    let bigrams = shorten(trigrams);
    let unigrams: Vec<f32> = posterior_mean(&shorten(&bigrams), 1.0).collect();
    interpolate(trigrams, &interpolate(&bigrams, &unigrams))
}

impl Decode for TrigramTagger {
    fn fits(&self, tag_count: usize) -> bool {
        self.totals.len() == tag_count
    }

    fn knows(&self, word: &str) -> bool {
        self.counts.words.id_ignoring_case(word).is_some()
    }

    fn tags(&self, side: &Side) -> Vec<Tag> {
        let (emissions, mut trellis) = (self.emissions(side), Trellis::new(&self.transitions));
        let mut tags = vec![0; side.text.token_count()];
        for tokens in side.text.ranges() {
            trellis.load(side, tokens.clone(), &emissions);
            trellis.best_path(&mut tags[tokens]);
        }
        tags
    }

    fn marginals(&self, side: &Side) -> Marginals {
        let (emissions, mut trellis) = (self.emissions(side), Trellis::new(&self.transitions));
        let (length, width) = (side.text.token_count(), side.tag_count());
        let mut marginals = Marginals { tags: vec![0; length], probabilities: vec![0.0; length * width] };
        for tokens in side.text.ranges() {
            trellis.load(side, tokens.clone(), &emissions);
            trellis.marginals(&mut marginals.probabilities[tokens.start * width..tokens.end * width]);
            trellis.best_path(&mut marginals.tags[tokens]);
        }
        marginals
    }

    fn explain(&self, sentence: &Side, position: usize) -> Explanation {
        let (emissions, mut trellis) = (self.emissions(sentence), Trellis::new(&self.transitions));
        let (length, width) = (sentence.text.token_count(), sentence.tag_count());
        let mut marginals = vec![0.0; length * width];
        trellis.load(sentence, 0..length, &emissions);
        trellis.marginals(&mut marginals);
        let word = emissions.row(sentence.text.tokens()[position] as usize).to_vec();
        let so_far = trellis.filtered(position);
        let ratio = |above: &[f32], below: &[f32]| {
            above.iter().zip(below).map(|(above, below)| above / below.max(f32::MIN_POSITIVE)).collect()
        };
        let (before, after) = (ratio(&so_far, &word), ratio(&marginals[position * width..], &so_far));
        let unseen = self.counts.words.id_ignoring_case(sentence.text.word(position)).is_none();
        let note = match (unseen, &self.endings) {
            (false, _) => "",
            (true, None) => ", which is new",
            (true, Some(_)) => ", guessed from its spelling",
        };
        let factors = vec![
            (FactorKind::Emission, word_label(sentence, position) + note, word),
            (FactorKind::Transition, "the words before it".into(), before),
            (FactorKind::Transition, "the words after it".into(), after),
        ];
        explanation(sentence, position, factors)
    }
}
