//! Tags a watched run's text a part at a time, so that a large text never holds the page up.

use std::collections::VecDeque;
use std::ops::Range;

use super::Run;
use super::monitor::Change;
use crate::corpus::Tag;
use crate::models::Marginals;

/// Sentences in a part. The slowest model tags as many in about 20 ms.
const PART: usize = 400;

/// Why the text is tagged.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Purpose {
    /// An edit is about to come.
    Remembering,
    /// For a point of the curve, and to count what the latest edit has changed.
    Scoring,
}

/// What has been found of one side so far.
#[derive(Default)]
pub(crate) struct Found {
    pub tags: Vec<Tag>,
    /// Only of a model that samples, before an edit.
    pub certainties: Vec<f32>,
}

pub(crate) struct Survey {
    pub purpose: Purpose,
    /// By side; nothing for one that is not surveyed.
    pub found: Vec<Option<Found>>,
    /// Of the target, if it is compared with its tags before the latest edit.
    pub change: Option<Change>,
    /// The sides and sentences that are left.
    parts: VecDeque<(usize, Range<usize>)>,
}

impl Run {
    /// `wanted` gives the sentences to tag of each side, if any.
    pub(crate) fn survey(&self, purpose: Purpose, wanted: impl Fn(usize) -> Option<Range<usize>>) -> Survey {
        let mut survey = Survey { purpose, found: Vec::new(), change: None, parts: VecDeque::new() };
        for side in 0..self.scene.sides.len() {
            let sentences = wanted(side).filter(|_| self.ready_trainer().is_some() && self.learns(side));
            survey.found.push(sentences.as_ref().map(|_| Found::default()));
            let parts = self.parts_of(PART, sentences.unwrap_or_default());
            survey.parts.extend(parts.map(|part| (side, part)));
        }
        survey
    }

    pub(crate) fn is_surveying(&self) -> bool {
        self.watch.as_ref().is_some_and(|watch| watch.survey.is_some())
    }

    /// Tags the next part, and records the result after the last.
    pub(crate) fn survey_part(&mut self) {
        let Some(mut survey) = self.watch.as_mut().and_then(|watch| watch.survey.take()) else { return };
        if let Some((side, part)) = survey.parts.pop_front()
            && self.tag_part(&mut survey, side, part).is_none()
        {
            survey.found[side] = None;
        }
        match survey.parts.is_empty() {
            true => self.record(survey),
            false => self.watch.get_or_insert_default().survey = Some(survey),
        }
    }

    fn tag_part(&self, survey: &mut Survey, side: usize, part: Range<usize>) -> Option<()> {
        let (found, is_remembering) = (survey.found[side].as_mut()?, survey.purpose == Purpose::Remembering);
        let change = survey.change.as_mut().filter(|_| side == 0);
        let weighs_doubt = self.settings().needs().samples && (is_remembering || change.is_some());
        let marginals = match weighs_doubt {
            true => self.marginals(side, part.clone())?,
            false => Marginals { tags: self.tags(side, part.clone())?, ..Marginals::default() },
        };
        if let Some(change) = change {
            self.count_changes(part, &marginals, change);
        }
        if weighs_doubt && is_remembering {
            found.certainties.extend((0..marginals.tags.len()).map(|token| marginals.certainty(token)));
        }
        found.tags.extend(marginals.tags);
        Some(())
    }
}
