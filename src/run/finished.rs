//! All that is shown of a trained model, in a form that can be stored and needs no trainer.

use std::ops::Range;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::curve::CurvePoint;
use super::predictions::{DecodeCache, Predictions, tagger_explanation, tagger_marginals};
use super::training::Training;
use crate::corpus::Tag;
use crate::models::{Explanation, Marginals, Tagger, Trace, Trainer};
use crate::prepare::EditedCorpus;

/// Smaller probabilities are not kept.
const LEAST_PROBABILITY: f32 = 0.001;

/// The marginals of a side's training tokens, without the negligible ones.
#[derive(Clone, Default, Serialize, Deserialize)]
pub(super) struct SparseMarginals {
    /// Where each token's entries end.
    ends: Vec<u32>,
    /// A token's first is its own tag.
    tags: Vec<Tag>,
    /// In parts of `u16::MAX`.
    probabilities: Vec<u16>,
}

impl SparseMarginals {
    fn extend(&mut self, marginals: &Marginals) {
        for (token, &own) in marginals.tags.iter().enumerate() {
            let row = marginals.row(token);
            let others =
                (0..row.len()).filter(|&tag| tag != usize::from(own) && row[tag] >= LEAST_PROBABILITY);
            for tag in [usize::from(own)].into_iter().chain(others) {
                self.tags.push(tag as Tag);
                self.probabilities.push(((row[tag] * f32::from(u16::MAX)).round() as u16).max(1));
            }
            self.ends.push(self.tags.len() as u32);
        }
    }

    fn get(&self, tokens: Range<usize>, width: usize) -> Marginals {
        let mut marginals = Marginals { tags: Vec::new(), probabilities: vec![0.0; tokens.len() * width] };
        for (token, row) in tokens.zip(marginals.probabilities.chunks_mut(width)) {
            let entries = token.checked_sub(1).map_or(0, |before| self.ends[before]) as usize
                ..self.ends[token] as usize;
            let total: f32 = self.probabilities[entries.clone()].iter().copied().map(f32::from).sum();
            marginals.tags.push(self.tags[entries.start]);
            entries.for_each(|entry| {
                row[usize::from(self.tags[entry])] = f32::from(self.probabilities[entry]) / total
            });
        }
        marginals
    }
}

/// Collects, a part at a time, what a trainer knows of its training text beyond its taggers.
#[derive(Clone)]
pub(super) struct Finishing {
    /// The sides and sentences that are left, last first.
    parts: Vec<(usize, Range<usize>)>,
    /// By side; nothing where the tagger knows as much.
    marginals: Vec<Option<SparseMarginals>>,
}

impl Finishing {
    pub fn new(corpus: &EditedCorpus) -> Self {
        let trained =
            || corpus.parts(0..corpus.sentences()).filter(|part| !corpus.held_out.contains(&part.start));
        let mut parts: Vec<_> =
            (0..corpus.sides.len()).flat_map(|side| trained().map(move |part| (side, part))).collect();
        parts.reverse();
        Self { parts, marginals: vec![None; corpus.sides.len()] }
    }

    /// Takes in a part, and gives the result after the last.
    pub fn step(&mut self, training: &Training) -> Option<Finished> {
        while let Some((side, part)) = self.parts.pop() {
            if let Some(marginals) = training.own_marginals(side, &part) {
                self.marginals[side].get_or_insert_default().extend(&marginals);
                return None;
            }
        }
        let marginals = std::mem::take(&mut self.marginals);
        let trainer = marginals.iter().any(Option::is_some).then(|| training.fork());
        let point = |point: &CurvePoint| {
            (
                point.step,
                point.traces.iter().map(|trace| (trace.name.to_owned(), trace.value)).collect(),
                point.accuracy.clone(),
            )
        };
        let stored = StoredModel {
            taggers: (0..marginals.len()).map(|side| training.tagger(side).cloned()).collect(),
            marginals,
            summary: training.summary(),
            step: training.step(),
            traces: training.traces().iter().map(|trace| (trace.name.to_owned(), trace.value)).collect(),
            curve: training.curve().iter().map(point).collect(),
        };
        Some(Finished { training: trainer, ..Finished::new(training.shared_corpus().clone(), stored) })
    }

    /// The same in one call.
    pub fn run(training: &Training) -> Finished {
        let mut finishing = Self::new(training.corpus());
        loop {
            if let Some(finished) = finishing.step(training) {
                return finished;
            }
        }
    }
}

type StoredTraces = Vec<(String, f64)>;

#[derive(Clone, Serialize, Deserialize)]
pub(super) struct StoredModel {
    /// By side.
    taggers: Vec<Option<Tagger>>,
    marginals: Vec<Option<SparseMarginals>>,
    summary: Option<String>,
    step: u32,
    traces: StoredTraces,
    /// Each point's step, traces and accuracies.
    curve: Vec<(u32, StoredTraces, Vec<Option<f64>>)>,
}

/// A trace's name lives for good, so each different one that is read is leaked, once.
fn load_traces(stored: &StoredTraces) -> Vec<Trace> {
    thread_local!(static NAMES: std::cell::RefCell<Vec<&'static str>> = const { std::cell::RefCell::new(Vec::new()) });
    let intern = |name: &str| {
        NAMES.with_borrow_mut(|names| {
            names.iter().copied().find(|known| *known == name).unwrap_or_else(|| {
                names.push(name.to_owned().leak());
                names[names.len() - 1]
            })
        })
    };
    stored.iter().map(|(name, value)| Trace { name: intern(name), value: *value }).collect()
}

/// It gives the same tags whether it was just trained or was read back.
pub(super) struct Finished {
    pub corpus: Arc<EditedCorpus>,
    pub stored: StoredModel,
    pub curve: Vec<CurvePoint>,
    /// Kept where it can explain more than the taggers can.
    training: Option<Training>,
    decoded: DecodeCache,
}

impl Finished {
    pub fn new(corpus: Arc<EditedCorpus>, stored: StoredModel) -> Self {
        let point = |(step, traces, accuracy): &(u32, _, Vec<_>)| CurvePoint {
            step: *step,
            traces: load_traces(traces),
            accuracy: accuracy.clone(),
        };
        Self {
            corpus,
            curve: stored.curve.iter().map(point).collect(),
            stored,
            training: None,
            decoded: DecodeCache::default(),
        }
    }

    pub fn step(&self) -> u32 {
        self.stored.step
    }

    pub fn traces(&self) -> Vec<Trace> {
        load_traces(&self.stored.traces)
    }

    /// Whether it knows more of a side's training text than its tagger does.
    pub fn has_own_marginals(&self, side: usize) -> bool {
        self.stored.marginals[side].is_some()
    }
}

impl Predictions for Finished {
    fn corpus(&self) -> &EditedCorpus {
        &self.corpus
    }

    fn tagger(&self, side: usize) -> Option<&Tagger> {
        self.stored.taggers.get(side)?.as_ref()
    }

    fn marginals(&self, side: usize, sentences: Range<usize>) -> Option<Marginals> {
        let (tagger, language) =
            (self.tagger(side).filter(|_| self.corpus.learns(side))?, &self.corpus.sides[side]);
        Some(match (&self.stored.marginals[side], self.corpus.training_index(sentences.start)) {
            (Some(own), Some(index)) => {
                let skipped = if index < sentences.start {
                    language.tokens(self.corpus.held_out.clone()).len()
                } else {
                    0
                };
                let tokens = language.tokens(sentences);
                own.get(tokens.start - skipped..tokens.end - skipped, language.lexicon.tag_count())
            }
            _ => tagger_marginals(tagger, &self.corpus, side, sentences),
        })
    }

    fn explain(&self, side: usize, sentence: usize, position: usize) -> Option<Explanation> {
        match &self.training {
            Some(training) => training.explain(side, sentence, position),
            None => Some(tagger_explanation(
                self.tagger(side).filter(|_| self.corpus.learns(side))?,
                &self.corpus,
                side,
                sentence,
                position,
            )),
        }
    }

    fn trainer(&self) -> Option<&dyn Trainer> {
        self.training.as_ref()?.trainer()
    }

    fn summary(&self) -> Option<String> {
        self.stored.summary.clone()
    }

    fn cache(&self) -> Option<&DecodeCache> {
        Some(&self.decoded)
    }
}
