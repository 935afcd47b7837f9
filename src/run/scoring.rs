//! Incremental decoding: scores a model a part at a time, so that a large text never holds the page up.

use std::collections::VecDeque;
use std::ops::Range;

use super::effect::{Change, WithControls};
use super::predictions::accuracy;
use crate::corpus::Tag;
use crate::models::Settings;

#[derive(Clone)]
enum Part {
    /// Scored sentences of a side.
    Accuracy(usize, Range<usize>),
    /// Target sentences to compare with the controls'.
    Effect(Range<usize>),
}

/// What scoring has found.
pub(super) struct Scores {
    /// By side.
    pub accuracy: Vec<Option<f64>>,
    pub change: Option<Change>,
}

/// Scoring in progress. The model must not change until it ends.
#[derive(Clone)]
pub(super) struct IncrementalScoring {
    parts: VecDeque<Part>,
    /// By side; nothing for one that is not scored.
    tags: Vec<Option<Vec<Tag>>>,
    change: Option<Change>,
}

impl IncrementalScoring {
    /// Counts the edit's effect if there are controls, and the accuracy of each side with gold tags if asked.
    pub fn new(comparison: &WithControls, wants_accuracy: bool) -> Self {
        let corpus = comparison.model.corpus();
        let mut scoring = Self { parts: VecDeque::new(), tags: Vec::new(), change: None };
        if !comparison.controls.is_empty() {
            scoring.change = Some(comparison.no_change());
            scoring.parts.extend(corpus.parts(0..corpus.sentences()).map(Part::Effect));
        }
        for (side, language) in corpus.sides.iter().enumerate() {
            let is_scored = wants_accuracy && corpus.learns(side) && language.text.is_tagged();
            scoring.tags.push(is_scored.then(Vec::new));
            let parts = corpus.parts(corpus.scored()).filter(|_| is_scored);
            scoring.parts.extend(parts.map(|part| Part::Accuracy(side, part)));
        }
        scoring
    }

    /// Decodes the next part, and gives the scores after the last.
    pub fn step(&mut self, comparison: &WithControls, settings: &Settings) -> Option<Scores> {
        match self.parts.pop_front() {
            Some(Part::Accuracy(side, part)) => match comparison.model.tags(side, part) {
                Some(tags) => self.tags[side].iter_mut().for_each(|all| all.extend(&tags)),
                None => self.tags[side] = None,
            },
            Some(Part::Effect(part)) => {
                self.change =
                    self.change.and_then(|mut change| comparison.count(part, &mut change).map(|()| change));
            }
            None => {}
        }
        let of_side = |(side, tags): (usize, &Option<Vec<Tag>>)| {
            accuracy(comparison.model.corpus(), side, tags.as_ref()?, settings)
        };
        self.parts.is_empty().then(|| Scores {
            accuracy: self.tags.iter().enumerate().map(of_side).collect(),
            change: self.change,
        })
    }
}
