//! How `auto` meets edits. Its tags are a function of the data, the set of standing edits and the
//! seed: a tag on a target word refits the corrector, and any other edit trains the base again.

use std::collections::VecDeque;
use std::sync::Arc;

use super::corrected::{Base, Corrected};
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
use crate::models::{Tagger, Trace};
use crate::prepare::{EditedCorpus, PreparedExperiment};

/// The finished bases that are kept, so that undo and redo need no training. An older one is
/// trained again, to the same bits.
const BASES: usize = 3;

enum Phase {
    /// No base suits the standing edits yet.
    Training(Box<Training>, Option<IncrementalScoring>),
    Finishing(Box<Training>, Finishing),
    /// The first of `bases` suits them.
    Correcting,
    /// The model in view has every edit.
    Scoring(Option<IncrementalScoring>),
    Done,
}

pub(super) struct Retraining {
    phase: Phase,
    /// The most recently used first.
    bases: VecDeque<Base>,
    /// The latest finished model. It stays in view until the next is ready.
    shown: Option<Corrected>,
    /// The corpus before the latest edit, and the finished model of it if there is one.
    before: Option<Arc<EditedCorpus>>,
    control: Option<Corrected>,
    /// The base's, ending on the corrected accuracy.
    curve: Vec<CurvePoint>,
    change: Option<Change>,
}

impl Retraining {
    pub fn new(prepared: &PreparedExperiment, stored: Option<StoredModel>) -> Self {
        let bases = stored
            .map(|stored| Base::new(Finished::new(prepared.for_trainer().clone(), stored)))
            .into_iter()
            .collect();
        let mut learner = Self {
            phase: Phase::Done,
            bases,
            shown: None,
            before: None,
            control: None,
            curve: Vec::new(),
            change: None,
        };
        learner.choose_phase(prepared);
        if matches!(learner.phase, Phase::Correcting) {
            learner.correct(prepared);
        }
        learner
    }

    fn training(&self) -> Option<&Training> {
        match &self.phase {
            Phase::Training(training, _) | Phase::Finishing(training, _) => Some(training),
            _ => None,
        }
    }

    /// Finds the base for the standing edits, lets its training go on, or starts it.
    fn choose_phase(&mut self, prepared: &PreparedExperiment) {
        let wanted = prepared.for_trainer();
        let found = self.bases.iter().position(|base| base.model.corpus.edits == wanted.edits);
        if let Some(base) = found.and_then(|index| self.bases.remove(index)) {
            self.curve.clone_from(&base.model.curve);
            self.bases.push_front(base);
            self.phase = Phase::Correcting;
        } else if !self.training().is_some_and(|training| Arc::ptr_eq(training.shared_corpus(), wanted)) {
            self.phase = Phase::Training(Box::new(Training::new(wanted.clone(), prepared.settings())), None);
        }
    }

    fn correct(&mut self, prepared: &PreparedExperiment) {
        let examples = &prepared.corpus().examples;
        let corrected = Corrected::new(self.bases[0].clone(), prepared.edited().clone(), examples);
        let former = self.shown.replace(corrected);
        self.control = self.before.take().and_then(|before| {
            former.filter(|former| former.corpus.edits == before.edits).or_else(|| {
                let untagged = before.edits.without_target_tags();
                let base = self.bases.iter().find(|base| base.model.corpus.edits == untagged)?;
                let corpus = base.model.corpus.with_target_tags(before.edits.clone()).ok()?;
                Some(Corrected::new(base.clone(), Arc::new(corpus), examples))
            })
        });
        self.phase = Phase::Scoring(None);
    }
}

impl Learner for Retraining {
    fn state(&self, prepared: &PreparedExperiment, watched: bool) -> State {
        match &self.phase {
            Phase::Training(training, _) if watched && training.is_point_due(prepared.settings()) => {
                State::Scoring
            }
            Phase::Training(training, _) if training.warm_up().is_some() => State::WarmingUp,
            Phase::Training(training, _) if training.step() < prepared.settings().steps() => State::Stepping,
            Phase::Training(..) | Phase::Finishing(..) => State::Finishing,
            Phase::Correcting => State::Correcting,
            Phase::Scoring(_) if watched => State::Scoring,
            Phase::Scoring(_) | Phase::Done => State::Done,
        }
    }

    fn advance(&mut self, prepared: &mut PreparedExperiment, watched: bool) -> Result<()> {
        let (state, settings) = (self.state(prepared, watched), prepared.settings());
        self.phase = match std::mem::replace(&mut self.phase, Phase::Done) {
            Phase::Training(mut training, scoring) if state == State::Scoring => {
                let comparison = WithControls { model: &*training, controls: Vec::new() };
                let mut scoring = scoring.unwrap_or_else(|| IncrementalScoring::new(&comparison, true));
                let scores = scoring.step(&comparison, settings);
                let unfinished = scores.is_none().then_some(scoring);
                scores.into_iter().for_each(|scores| training.add_point(scores.accuracy));
                Phase::Training(training, unfinished)
            }
            Phase::Training(training, _) if state == State::Finishing => {
                let finishing = Finishing::new(training.corpus());
                Phase::Finishing(training, finishing)
            }
            Phase::Training(mut training, _) => {
                let advanced = training.advance(prepared);
                self.phase = Phase::Training(training, None);
                return advanced;
            }
            Phase::Finishing(training, mut finishing) => match finishing.step(&training) {
                None => Phase::Finishing(training, finishing),
                Some(finished) => {
                    self.curve.clone_from(&finished.curve);
                    self.bases.push_front(Base::new(finished));
                    self.bases.truncate(BASES);
                    Phase::Correcting
                }
            },
            Phase::Correcting => {
                self.correct(prepared);
                return Ok(());
            }
            Phase::Scoring(scoring) => {
                let comparison = self.shown();
                let mut scoring = scoring.unwrap_or_else(|| IncrementalScoring::new(&comparison, true));
                match scoring.step(&comparison, settings) {
                    None => Phase::Scoring(Some(scoring)),
                    Some(scores) => {
                        self.change = scores.change;
                        self.curve
                            .last_mut()
                            .into_iter()
                            .for_each(|last| last.accuracy.clone_from(&scores.accuracy));
                        Phase::Done
                    }
                }
            }
            Phase::Done => Phase::Done,
        };
        Ok(())
    }

    fn edited(&mut self, prepared: &PreparedExperiment, _: &Edit, before: &Arc<EditedCorpus>, _: u32) {
        (self.before, self.control, self.change) = (Some(before.clone()), None, None);
        self.choose_phase(prepared);
    }

    fn preprocessed(&mut self, prepared: &PreparedExperiment) {
        self.choose_phase(prepared);
    }

    fn shown(&self) -> WithControls<'_> {
        let model: &dyn Predictions = match (&self.shown, self.training()) {
            (Some(corrected), _) => corrected,
            (None, Some(training)) => training,
            (None, None) => &*self.bases[0].model,
        };
        WithControls {
            model,
            controls: self.control.iter().map(|control| control as &dyn Predictions).collect(),
        }
    }

    fn is_current(&self, prepared: &PreparedExperiment) -> bool {
        let is_first_training = self.shown.is_none() && prepared.edit_count() == 0;
        matches!(self.phase, Phase::Scoring(_) | Phase::Done) || is_first_training
    }

    fn position(&self, prepared: &PreparedExperiment) -> Position {
        let last_step = prepared.settings().steps();
        let step = self.training().map_or(last_step, Training::step);
        Position { step, goal: step, last_step, warm_up: self.training().and_then(Training::warm_up) }
    }

    fn traces(&self) -> Vec<Trace> {
        self.training().map_or_else(|| self.bases[0].model.traces(), Training::traces)
    }

    fn curve(&self) -> &[CurvePoint] {
        self.training().map_or(&self.curve, Training::curve)
    }

    fn change(&self) -> Option<Change> {
        self.change
    }

    /// In mid-run too, a saved model has learned from the user's tags.
    fn target_tagger(&self, prepared: &PreparedExperiment) -> Option<Tagger> {
        let base = match (&self.phase, self.training().filter(|training| training.warm_up().is_none())) {
            (Phase::Correcting, _) => self.bases[0].clone(),
            (_, Some(training)) if self.shown.is_none() => Base::new(Finishing::run(training)),
            _ => return self.shown.as_ref()?.tagger(0).cloned(),
        };
        Corrected::new(base, prepared.edited().clone(), &prepared.corpus().examples).tagger(0).cloned()
    }

    fn stored(&self, _: &PreparedExperiment) -> Option<StoredModel> {
        self.training().is_none().then(|| self.bases[0].model.stored.clone())
    }
}
