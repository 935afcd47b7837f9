//! What is recorded for someone who watches a run: its curve, and what the latest edit changed.

use std::ops::Range;
use std::sync::Arc;

use serde::Serialize;

use super::Run;
use super::scene::SceneSide;
use crate::corpus::{Tag, Text};
use crate::models::{Lexicon, Trace};

/// Scoring costs as much as several steps, so a run is scored about this often, and more at first.
const POINTS: u32 = 50;

/// A run at one step.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct CurvePoint {
    /// The steps taken.
    pub step: u32,
    /// The objective, then any diagnostics.
    pub traces: Vec<Trace>,
    /// [`Run::accuracy`] of each side.
    pub accuracy: Vec<Option<f64>>,
}

/// How the target's tags differ from those before the latest edit.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Change {
    /// How many differ.
    pub changed: u32,
    /// How many of them now match the gold tag, if there are gold tags.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub better: Option<u32>,
    /// How many of them matched it before.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub worse: Option<u32>,
}

/// A side's tags as they were before an edit.
pub(super) struct Earlier {
    text: Arc<Text>,
    lexicon: Arc<Lexicon>,
    tags: Vec<Tag>,
    /// The probability of each tag, if the model samples.
    certainties: Option<Vec<f32>>,
}

impl Earlier {
    /// The tag that a word had, if it has another now. `now` is that tag and the probabilities of all.
    ///
    /// A sampler's doubtful tags move with no edit at all. Its change counts only if the old tag has
    /// lost at least half of all probability, or if the new tag has become certain.
    pub fn former(&self, side: &SceneSide, token: usize, now: (Tag, &[f32])) -> Option<&str> {
        let was = self.lexicon.name(self.tags[token]);
        let has_moved = |certainties: &Vec<f32>| {
            let left = side.lexicon.tag(was).map_or(0.0, |tag| now.1[usize::from(tag)]);
            certainties[token] - left >= 0.5 || now.1[usize::from(now.0)] > 0.999
        };
        (was != side.lexicon.name(now.0) && self.certainties.as_ref().is_none_or(has_moved)).then_some(was)
    }

    /// Where a sentence's tokens stood; nowhere, if it has been rewritten.
    pub fn tokens(&self, text: &Arc<Text>, sentence: usize) -> Range<usize> {
        let is_same = Arc::ptr_eq(text, &self.text)
            || (sentence < self.text.len() && self.text.words(sentence).eq(text.words(sentence)));
        if is_same { self.text.range(sentence) } else { 0..0 }
    }
}

#[derive(Default)]
pub(super) struct Watch {
    curve: Vec<CurvePoint>,
    /// By side.
    pub earlier: Vec<Option<Earlier>>,
    /// The step of the latest edit.
    edited_at: u32,
    change: Option<Change>,
}

impl Run {
    /// Records the curve and the effect of edits from now on. It costs time, and changes no result.
    pub fn watch(&mut self) {
        self.watch.get_or_insert_default();
    }

    /// The steps that were recorded.
    pub fn curve(&self) -> &[CurvePoint] {
        self.watch.as_ref().map_or(&[], |watch| &watch.curve)
    }

    /// What has changed since the latest edit, as of the last point of the curve.
    pub fn change(&self) -> Option<Change> {
        self.watch.as_ref()?.change
    }

    /// Keeps the present tags, for an edit is about to come.
    pub(super) fn remember_tags(&mut self) {
        let Some(mut watch) = self.watch.take() else { return };
        let remember = |(side, language): (usize, &SceneSide)| {
            let (tags, certainties) = match self.settings().model.samples() {
                _ if self.step == 0 => return None,
                true => self.certainties(side).map(|(tags, certainties)| (tags, Some(certainties)))?,
                false => (self.tags(side, 0..self.scene.sentences())?, None),
            };
            Some(Earlier {
                text: language.text.clone(),
                lexicon: language.lexicon.clone(),
                tags,
                certainties,
            })
        };
        watch.earlier = self.scene.sides.iter().enumerate().map(remember).collect();
        (watch.edited_at, watch.change) = (self.step, None);
        if self.step == 0 {
            watch.curve.clear();
        }
        self.watch = Some(watch);
    }

    /// Adds a point to the curve, if one is due.
    pub(super) fn observe(&mut self, edited: bool) {
        let (Some(watch), Some(trainer)) = (&self.watch, self.ready_trainer()) else { return };
        let last = watch.curve.last().map(|point| point.step);
        let gap = ((self.step - watch.edited_at) / 5).clamp(1, (self.steps() / POINTS).max(1));
        let is_due = last.is_none_or(|last| self.step >= last + gap) || self.step == self.steps();
        if !is_due && !edited {
            return;
        }
        let earlier = watch.earlier.first().and_then(Option::as_ref);
        let (change, all_tags) = earlier.and_then(|earlier| self.compare(earlier)).unzip();
        let accuracy = |side: usize| match all_tags.as_ref().filter(|_| side == 0) {
            Some(tags) => {
                self.confusion(0, &tags[self.scene.sides[0].tokens(self.scene.scored())]).accuracy()
            }
            None => self.accuracy(side),
        };
        let point = (last != Some(self.step)).then(|| CurvePoint {
            step: self.step,
            traces: trainer.traces(),
            accuracy: (0..self.scene.sides.len()).map(accuracy).collect(),
        });
        let watch = self.watch.get_or_insert_default();
        watch.curve.extend(point);
        watch.change = change;
    }

    /// The change, and the target's present tags, which it has to find anyway.
    fn compare(&self, earlier: &Earlier) -> Option<(Change, Vec<Tag>)> {
        let target = &self.scene.sides[0];
        let (mut tags, mut changed, mut better, mut worse) = (Vec::new(), 0, 0, 0);
        for part in self.parts(0..self.scene.sentences()) {
            let first = tags.len();
            let beliefs = earlier.certainties.as_ref().and_then(|_| self.beliefs(0, part.clone()));
            match &beliefs {
                Some(beliefs) => tags.extend(&beliefs.tags),
                None => tags.extend(self.tags(0, part.clone())?),
            }
            let pairs =
                part.flat_map(|index| target.text.range(index).zip(earlier.tokens(&target.text, index)));
            for (token, old_token) in pairs {
                let probabilities = beliefs.as_ref().map_or(&[][..], |beliefs| beliefs.row(token - first));
                if let Some(was) = earlier.former(target, old_token, (tags[token], probabilities)) {
                    let gold = target.text.tag(token);
                    changed += 1;
                    better += u32::from(gold == Some(target.lexicon.name(tags[token])));
                    worse += u32::from(gold == Some(was));
                }
            }
        }
        let has_gold = target.text.is_tagged() && !target.induced;
        Some((Change { changed, better: has_gold.then_some(better), worse: has_gold.then_some(worse) }, tags))
    }
}
