//! How the papers' models meet edits: each edit comes in at its step, and the trainer goes on.
//! Undo and redo return to a checkpoint, or replay from the nearest one, which gives the same bits.

use std::collections::VecDeque;
use std::sync::Arc;

use super::curve::CurvePoint;
use super::effect::{Change, WithControls};
use super::finished::{Finished, Finishing, StoredModel};
use super::learner::{Learner, Position};
use super::predictions::Predictions;
use super::progress::State;
use super::scoring::IncrementalScoring;
use super::training::Training;
use crate::Result;
use crate::experiment::Edit;
use crate::models::Trace;
use crate::prepare::{EditedCorpus, PreparedExperiment};

/// The checkpoints together hold about this many cells of trainers' tables, within `CHECKPOINTS`.
const CHECKPOINT_CELLS: usize = 24_000_000;
const CHECKPOINTS: [usize; 2] = [2, 16];

/// All that an undo brings back.
#[derive(Clone)]
struct Checkpoint {
    training: Training,
    /// How many of the standing edits the trainer has.
    taken: usize,
    /// The same run without the latest edit, kept at the same step.
    controls: Vec<Training>,
    change: Option<Change>,
    /// Whether `change` has yet to be counted after that edit.
    is_change_due: bool,
}

impl Checkpoint {
    /// Step 0, before the edits that are in effect from the start.
    fn start(prepared: &PreparedExperiment) -> Self {
        let training = Training::new(prepared.for_trainer().clone(), prepared.settings());
        Self {
            training,
            taken: prepared.edit_count(),
            controls: Vec::new(),
            change: None,
            is_change_due: false,
        }
    }

    /// Whether the standing edits pass through this state on their way to `step`.
    fn leads_to(&self, step: u32, prepared: &PreparedExperiment) -> bool {
        let next_edit = prepared.step_of(self.taken).unwrap_or(u32::MAX);
        self.taken <= prepared.edit_count() && self.training.step() <= step.min(next_edit)
    }

    fn place(&self) -> (u32, usize) {
        (self.training.step(), self.taken)
    }

    fn comparison(&self) -> WithControls<'_> {
        let controls = self.controls.iter().map(|control| control as &dyn Predictions).collect();
        WithControls { model: &self.training, controls }
    }
}

pub(super) struct Resuming {
    now: Checkpoint,
    /// Whether `now` has yet to be given the corpus of step 0.
    must_restart: bool,
    /// The oldest first.
    checkpoints: VecDeque<Checkpoint>,
    scoring: Option<IncrementalScoring>,
    goal: u32,
    /// The stored result, which is shown while the trainer replays to it.
    cached: Option<Finished>,
}

impl Resuming {
    pub fn new(prepared: &PreparedExperiment, stored: Option<StoredModel>) -> Self {
        let cached = stored.map(|stored| Finished::new(prepared.edited().clone(), stored));
        Self {
            now: Checkpoint::start(prepared),
            must_restart: prepared.last_step() > 0,
            checkpoints: VecDeque::new(),
            scoring: None,
            goal: cached.as_ref().map_or(0, Finished::step),
            cached,
        }
    }

    fn keep_checkpoint(&mut self, prepared: &PreparedExperiment) {
        if self.must_restart || self.now.training.step() == 0 {
            return;
        }
        self.checkpoints.retain(|kept| kept.place() != self.now.place());
        let controls = self.now.controls.iter().map(Training::fork).collect();
        self.checkpoints.push_back(Checkpoint { training: self.now.training.fork(), controls, ..self.now });
        let excess = self.checkpoints.len().saturating_sub(most_checkpoints(prepared.edited()));
        self.checkpoints.drain(..excess);
    }

    /// Goes to the latest known state on the way to `step`, and replays from there.
    fn go_to(&mut self, step: u32, prepared: &PreparedExperiment) {
        self.keep_checkpoint(prepared);
        let usable = self.checkpoints.iter().filter(|kept| kept.leads_to(step, prepared));
        (self.now, self.must_restart) = match usable.max_by_key(|kept| kept.place()) {
            Some(nearest) => (nearest.clone(), false),
            None => (Checkpoint::start(prepared), true),
        };
        (self.goal, self.scoring) = (step, None);
    }

    fn restart(&mut self, prepared: &mut PreparedExperiment) -> Result<()> {
        let taken = (0..prepared.edit_count()).take_while(|&edit| prepared.step_of(edit) == Some(0)).count();
        if let Some(corpus) = prepared.after(taken)? {
            self.now = Checkpoint {
                training: Training::new(corpus, prepared.settings()),
                taken,
                ..Checkpoint::start(prepared)
            };
            self.must_restart = false;
        }
        Ok(())
    }

    fn apply_edit(&mut self, prepared: &mut PreparedExperiment, watched: bool) -> Result<()> {
        let Some(corpus) = prepared.after(self.now.taken + 1)? else { return Ok(()) };
        prepared.check(&corpus)?;
        let later_edits = prepared.edit_count() - self.now.taken - 1;
        if later_edits < most_checkpoints(&corpus) {
            self.keep_checkpoint(prepared);
        }
        let Checkpoint { training, taken, controls, change, is_change_due } = &mut self.now;
        controls.clear();
        if watched && later_edits == 0 && training.step() > 0 && training.warm_up().is_none() {
            controls.push(training.fork());
            if prepared.settings().needs().samples {
                // A placebo: resuming with no edit draws random numbers, and so shows what chance does.
                let mut placebo = training.fork();
                placebo.resume(training.shared_corpus().clone());
                controls.push(placebo);
            }
        }
        training.resume(corpus);
        (*taken, *change, *is_change_due) = (*taken + 1, None, !controls.is_empty());
        Ok(())
    }

    fn train(&mut self, prepared: &PreparedExperiment) -> Result<()> {
        self.now.training.advance(prepared)?;
        for control in &mut self.now.controls {
            while control.step() < self.now.training.step() {
                control.advance(prepared)?;
            }
        }
        Ok(())
    }

    fn score(&mut self, prepared: &PreparedExperiment) {
        let (comparison, is_point_due) =
            (self.now.comparison(), self.now.training.is_point_due(prepared.settings()));
        let scoring = self.scoring.get_or_insert_with(|| IncrementalScoring::new(&comparison, is_point_due));
        if let Some(scores) = scoring.step(&comparison, prepared.settings()) {
            (self.scoring, self.now.change, self.now.is_change_due) = (None, scores.change, false);
            if is_point_due {
                self.now.training.add_point(scores.accuracy);
            }
        }
    }
}

/// Fewer checkpoints are kept of a larger model. Each holds a trainer and up to two controls.
fn most_checkpoints(corpus: &EditedCorpus) -> usize {
    let sides = corpus.problem.sides.iter();
    let cells: usize =
        sides.map(|side| (side.text.token_count() + side.tag_count().pow(2)) * side.tag_count()).sum();
    (CHECKPOINT_CELLS / cells.max(1)).clamp(CHECKPOINTS[0], CHECKPOINTS[1])
}

impl Learner for Resuming {
    fn state(&self, prepared: &PreparedExperiment, watched: bool) -> State {
        let (Checkpoint { training, taken, .. }, position) = (&self.now, self.position(prepared));
        let is_change_due = self.now.is_change_due && training.warm_up().is_none();
        match () {
            _ if self.must_restart => State::WarmingUp,
            _ if watched && (training.is_point_due(prepared.settings()) || is_change_due) => State::Scoring,
            _ if prepared.step_of(*taken).is_some_and(|step| step <= position.step) => State::ApplyingEdit,
            _ if position.warm_up.is_some() => State::WarmingUp,
            _ if position.step < position.goal => State::Replaying,
            _ if position.step < position.last_step => State::Stepping,
            _ => State::Done,
        }
    }

    fn advance(&mut self, prepared: &mut PreparedExperiment, watched: bool) -> Result<()> {
        match self.state(prepared, watched) {
            _ if self.must_restart => self.restart(prepared)?,
            State::Scoring => self.score(prepared),
            State::ApplyingEdit => self.apply_edit(prepared, watched)?,
            State::Done => {}
            _ => self.train(prepared)?,
        }
        if matches!(self.state(prepared, watched), State::Stepping | State::Done) {
            self.cached = None;
        }
        Ok(())
    }

    fn edited(&mut self, prepared: &PreparedExperiment, edit: &Edit, _: &Arc<EditedCorpus>, undone_at: u32) {
        self.cached = None;
        match edit {
            Edit::Undo => {
                let undone = prepared
                    .history()
                    .undone
                    .last()
                    .map_or(0, |&(index, _)| prepared.experiment().edits[index].step);
                match self.now.taken > prepared.edit_count() {
                    true => self.go_to(undone, prepared),
                    false => self.goal = self.goal.min(undone),
                }
            }
            Edit::Redo => self.go_to(undone_at, prepared),
            _ => {
                // What came after this point belongs to a history that has ended.
                let place = (prepared.last_step(), prepared.edit_count() - 1);
                self.checkpoints.retain(|kept| kept.taken <= place.1 && kept.training.step() <= place.0);
                if self.now.training.step() > place.0 {
                    (self.now, self.must_restart, self.scoring, self.goal) =
                        (Checkpoint::start(prepared), true, None, 0);
                }
            }
        }
    }

    fn preprocessed(&mut self, prepared: &PreparedExperiment) {
        // A trainer that has not started was given a corpus without the new tags and links.
        if self.now.training.step() == 0 && self.now.training.warm_up().is_some() {
            (self.now, self.must_restart) = (Checkpoint::start(prepared), prepared.last_step() > 0);
        }
    }

    fn seek(&mut self, step: u32) {
        self.goal = self.goal.max(step);
    }

    fn shown(&self) -> WithControls<'_> {
        match &self.cached {
            Some(model) => WithControls { model, controls: Vec::new() },
            None => self.now.comparison(),
        }
    }

    fn is_current(&self, prepared: &PreparedExperiment) -> bool {
        let position = self.position(prepared);
        let has_every_edit =
            self.now.taken == prepared.edit_count() && (!self.must_restart || prepared.last_step() == 0);
        self.cached.is_some() || (has_every_edit && position.step == position.goal)
    }

    fn position(&self, prepared: &PreparedExperiment) -> Position {
        let training = &self.now.training;
        let (step, last_step) =
            (training.step(), training.last_step(prepared.last_step(), prepared.settings()));
        Position { step, goal: self.goal.min(last_step).max(step), last_step, warm_up: training.warm_up() }
    }

    fn traces(&self) -> Vec<Trace> {
        self.cached.as_ref().map_or_else(|| self.now.training.traces(), Finished::traces)
    }

    fn curve(&self) -> &[CurvePoint] {
        self.cached.as_ref().map_or(self.now.training.curve(), |cached| &cached.curve)
    }

    fn change(&self) -> Option<Change> {
        self.now.change.filter(|_| self.cached.is_none())
    }

    fn stored(&self, prepared: &PreparedExperiment) -> Option<StoredModel> {
        (self.state(prepared, false) == State::Done).then(|| Finishing::run(&self.now.training).stored)
    }
}
