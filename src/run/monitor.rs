//! What is recorded for someone who watches a run: its curve, and what the latest edit changed.

use std::ops::Range;
use std::sync::Arc;

use serde::Serialize;

use super::Run;
use super::scoring::{Found, Purpose, Survey};
use crate::corpus::{Tag, Text};
use crate::models::{Lexicon, Marginals, Trace, Trainer};
use crate::prepare::edited_corpus::EditedLanguage;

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
pub(crate) struct Earlier {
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
    pub fn former(&self, side: &EditedLanguage, token: usize, now: (Tag, &[f32])) -> Option<&str> {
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
pub(crate) struct Watch {
    curve: Vec<CurvePoint>,
    /// By side.
    pub earlier: Vec<Option<Earlier>>,
    /// How many edits were in effect when those tags were kept.
    remembered: Option<usize>,
    pub survey: Option<Survey>,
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

    /// Plans to keep the present tags, for an edit is about to come. False if there is no need.
    pub(crate) fn plan_remembering(&mut self) -> bool {
        if self.watch.as_ref().is_none_or(|watch| watch.remembered == Some(self.applied)) {
            return false;
        }
        let all = (self.step > 0).then(|| 0..self.scene.sentences());
        let survey = self.survey(Purpose::Remembering, |_| all.clone());
        self.watch.get_or_insert_default().survey = Some(survey);
        true
    }

    /// Plans a point of the curve, if one is due.
    pub(crate) fn plan_scoring(&mut self, edited: bool) {
        let (Some(watch), Some(_)) = (&self.watch, self.ready_trainer()) else { return };
        let last = watch.curve.last().map(|point| point.step);
        let gap = ((self.step - watch.edited_at) / 5).clamp(1, (self.steps() / POINTS).max(1));
        let is_due = last.is_none_or(|last| self.step >= last + gap) || self.step == self.steps();
        if !is_due && !edited {
            return;
        }
        let compares = watch.earlier.first().is_some_and(Option::is_some);
        let mut survey = self.survey(Purpose::Scoring, |side| match side {
            0 if compares => Some(0..self.scene.sentences()),
            _ if last == Some(self.step) => None,
            _ => self.scene.sides[side].text.is_tagged().then(|| self.scene.scored()),
        });
        let target = &self.scene.sides[0];
        let count = (target.text.is_tagged() && !target.induced).then_some(0);
        survey.change = compares.then_some(Change { changed: 0, better: count, worse: count });
        self.watch.get_or_insert_default().survey = Some(survey);
    }

    /// Keeps what a finished survey has found.
    pub(crate) fn record(&mut self, survey: Survey) {
        let Some(mut watch) = self.watch.take() else { return };
        match survey.purpose {
            Purpose::Remembering => self.remember(survey, &mut watch),
            Purpose::Scoring => self.score(&survey, &mut watch),
        }
        self.watch = Some(watch);
    }

    fn remember(&self, survey: Survey, watch: &mut Watch) {
        let earlier = |(found, language): (Option<Found>, &EditedLanguage)| {
            let Found { tags, certainties } = found?;
            let certainties = self.settings().needs().samples.then_some(certainties);
            Some(Earlier {
                text: language.text.clone(),
                lexicon: language.lexicon.clone(),
                tags,
                certainties,
            })
        };
        watch.earlier = survey.found.into_iter().zip(&self.scene.sides).map(earlier).collect();
        (watch.remembered, watch.edited_at, watch.change) = (Some(self.applied), self.step, None);
        if self.step == 0 {
            watch.curve.clear();
        }
    }

    fn score(&self, survey: &Survey, watch: &mut Watch) {
        watch.change = survey.change.filter(|_| survey.found[0].is_some());
        if watch.curve.last().is_some_and(|point| point.step == self.step) {
            return;
        }
        let accuracy = |(side, found): (usize, &Option<Found>)| {
            let mut tags = &found.as_ref()?.tags[..];
            if side == 0 && survey.change.is_some() {
                tags = &tags[self.scene.sides[0].tokens(self.scene.scored())];
            }
            self.confusion(side, tags).accuracy()
        };
        watch.curve.push(CurvePoint {
            step: self.step,
            traces: self.ready_trainer().map_or_else(Vec::new, Trainer::traces),
            accuracy: survey.found.iter().enumerate().map(accuracy).collect(),
        });
    }

    /// Adds the target's changes in some sentences. `now` has probabilities if the model samples.
    pub(crate) fn count_changes(&self, sentences: Range<usize>, now: &Marginals, change: &mut Change) {
        let Some(earlier) = self.watch.as_ref().and_then(|watch| watch.earlier.first()?.as_ref()) else {
            return;
        };
        let target = &self.scene.sides[0];
        let first = target.tokens(sentences.clone()).start;
        let pairs =
            sentences.flat_map(|index| target.text.range(index).zip(earlier.tokens(&target.text, index)));
        for (token, old_token) in pairs {
            let tag = now.tags[token - first];
            if let Some(was) = earlier.former(target, old_token, (tag, now.row(token - first))) {
                let is_gold = |name: &str| u32::from(target.text.tag(token) == Some(name));
                change.changed += 1;
                change.better = change.better.map(|better| better + is_gold(target.lexicon.name(tag)));
                change.worse = change.worse.map(|worse| worse + is_gold(was));
            }
        }
    }
}
