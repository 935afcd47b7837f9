//! What is recorded for someone who watches a run: its curve, and what the latest edit changed.

use std::sync::Arc;

use serde::Serialize;

use super::Run;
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
}

impl Earlier {
    /// The tags of a sentence, unless it has been rewritten.
    pub fn of(&self, text: &Arc<Text>, sentence: usize) -> Option<impl Iterator<Item = &str>> {
        let is_same = Arc::ptr_eq(text, &self.text)
            || (sentence < self.text.len() && self.text.words(sentence).eq(text.words(sentence)));
        is_same.then(|| self.tags[self.text.range(sentence)].iter().map(|&tag| self.lexicon.name(tag)))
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
        let remember = |(side, language): (usize, &super::scene::SceneSide)| {
            let tags = self.tags(side, 0..self.scene.sentences()).filter(|_| self.step > 0)?;
            Some(Earlier { text: language.text.clone(), lexicon: language.lexicon.clone(), tags })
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
        let all_tags = earlier.and_then(|_| self.tags(0, 0..self.scene.sentences()));
        let change = earlier.zip(all_tags.as_ref()).map(|(earlier, tags)| self.compare(earlier, tags));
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

    fn compare(&self, earlier: &Earlier, tags: &[Tag]) -> Change {
        let target = &self.scene.sides[0];
        let (mut changed, mut better, mut worse) = (0, 0, 0);
        for (sentence, tokens) in target.text.ranges().enumerate() {
            for (token, before) in tokens.zip(earlier.of(&target.text, sentence).into_iter().flatten()) {
                let (now, gold) = (target.lexicon.name(tags[token]), target.text.tag(token));
                if now != before {
                    changed += 1;
                    better += u32::from(gold == Some(now));
                    worse += u32::from(gold == Some(before));
                }
            }
        }
        let has_gold = target.text.is_tagged() && !target.induced;
        Change { changed, better: has_gold.then_some(better), worse: has_gold.then_some(worse) }
    }
}
