//! How an edit reaches a run. It is accepted first, which shows it in the views, and then the
//! trainer takes it up, which on a large text is several pieces of work.

use std::cell::OnceCell;

use crate::Result;
use crate::experiment::History;
use crate::experiment::{Edit, Experiment, Run, TimedEdit};
use crate::prepare::edit_set::EditSet;
use crate::prepare::edited_corpus::EditedCorpus;
use crate::prepare::preprocessing::ensure_source_tagger;

/// With no more sentences than this, an edit is quick enough to show together with its effect.
const SMALL: usize = 800;

impl Run {
    /// Makes a change now, and records its step. The model goes on from where it is. Edits that
    /// were waiting for a later step come in first. A refused edit changes nothing.
    pub fn edit(&mut self, edit: Edit) -> Result<TimedEdit> {
        let timed = self.accept(edit)?;
        self.catch_up()?;
        Ok(timed)
    }

    /// As `edit`, but on a large text all that can wait is left to `advance_briefly`.
    #[doc(hidden)]
    pub fn accept(&mut self, edit: Edit) -> Result<TimedEdit> {
        let timed = TimedEdit { step: self.step, edit };
        let accepted = self.accepted();
        if accepted < self.experiment.edits.len() {
            self.experiment.edits.push(timed.clone());
            let trial = self.compose(self.experiment.edits.len());
            self.experiment.edits.pop();
            trial?;
            self.experiment.edits[accepted..].iter_mut().for_each(|waiting| waiting.step = self.step);
            self.catch_up()?;
        }
        self.experiment.edits.push(timed.clone());
        self.accept_next().inspect_err(|_| drop(self.experiment.edits.pop()))?;
        if self.scene.sentences() <= SMALL {
            self.catch_up()?;
        }
        Ok(timed)
    }

    /// The scene with every accepted edit. It has the words and tag sets of the trainer's.
    pub(crate) fn latest(&self) -> &EditedCorpus {
        self.coming.back().unwrap_or(&self.scene)
    }

    fn accepted(&self) -> usize {
        self.applied + self.coming.len()
    }

    fn is_edit_due(&self) -> bool {
        self.experiment.edits.get(self.accepted()).is_some_and(|edit| edit.step <= self.step)
    }

    /// Whether this step has yet to be scored, or has an edit that the trainer has yet to take up.
    pub(crate) fn is_behind(&self) -> bool {
        self.is_surveying() || !self.coming.is_empty() || self.is_edit_due()
    }

    pub(crate) fn catch_up(&mut self) -> Result<()> {
        while self.is_behind() {
            self.catch_up_briefly()?;
        }
        Ok(())
    }

    pub(crate) fn catch_up_briefly(&mut self) -> Result<()> {
        if self.coming.is_empty() && !self.is_surveying() {
            return self.accept_next();
        }
        self.move_on();
        Ok(())
    }

    fn accept_next(&mut self) -> Result<()> {
        let scene = self.compose(self.accepted() + 1)?;
        if self.chores.progress().is_none() {
            scene.check(&self.corpus, self.settings())?;
        }
        // The trainer's tags cannot be shown on other words, or under other names.
        let can_wait = scene.has_words_of(&self.scene) && scene.has_tag_sets_of(&self.scene);
        self.coming.push_back(scene);
        while !can_wait && !self.coming.is_empty() {
            self.move_on();
        }
        Ok(())
    }

    /// A piece of the survey at hand, or else of taking up the next accepted edit.
    fn move_on(&mut self) {
        // Only the effect of a step's last edit is shown.
        let is_last = self.coming.len() == 1 && !self.is_edit_due();
        if self.is_surveying() {
            return self.survey_part();
        }
        if is_last && self.plan_remembering() {
            return;
        }
        let Some(scene) = self.coming.pop_front() else { return };
        // Whether a warm-up had begun depends on timing, which a replay must not.
        let goes_on = self.step > self.started_at && scene.has_tag_sets_of(&self.scene);
        self.scene = scene;
        self.applied += 1;
        match self.trainer.as_mut().filter(|_| goes_on) {
            Some(trainer) => trainer.resume(self.scene.problem.clone()),
            None => (self.trainer, self.warm_up, self.started_at) = (None, Some(0.0), self.step),
        }
        self.taggers.fill(OnceCell::new());
        if is_last {
            self.plan_scoring(true);
        }
    }

    /// The scene after the first `count` edits.
    pub(crate) fn compose(&mut self, count: usize) -> Result<EditedCorpus> {
        let Experiment { settings, edits, .. } = &self.experiment;
        let overlay = EditSet::new(&self.corpus, &History::new(&edits[..count]).standing)?;
        if settings.sees_source_tags() && self.chores.progress().is_none() {
            for side in (1..overlay.sides.len()).filter(|&side| overlay.has_new_words(side)) {
                ensure_source_tagger(&mut self.corpus, side)?;
            }
        }
        EditedCorpus::new(&self.corpus, overlay, &mut self.fresh_links, settings)
    }
}
