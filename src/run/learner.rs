//! What the two ways of meeting edits have in common.

use super::curve::CurvePoint;
use super::effect::{Change, WithControls};
use super::finished::StoredModel;
use super::progress::State;
use crate::Result;
use crate::experiment::Edit;
use crate::models::{Tagger, Trace};
use crate::prepare::{EditedCorpus, PreparedExperiment};

/// Where a learner is in its training.
pub(super) struct Position {
    pub step: u32,
    /// The step that it is replaying to, or else `step`.
    pub goal: u32,
    pub last_step: u32,
    /// The share of the trainer's warm-up that is done, while it lasts.
    pub warm_up: Option<f32>,
}

/// Trains a model on a prepared experiment, and follows its edits. `advance` is called only while
/// the experiment lacks no preprocessing. A learner scores itself only if it is `watched`.
pub(super) trait Learner {
    fn state(&self, prepared: &PreparedExperiment, watched: bool) -> State;

    /// Does the short piece of work that `state` names.
    fn advance(&mut self, prepared: &mut PreparedExperiment, watched: bool) -> Result<()>;

    /// Hears that the log has gained an edit. `before` is the corpus as it was without it, and
    /// `undone_at` the step at which the edit that a redo restores was taken back.
    fn edited(
        &mut self,
        prepared: &PreparedExperiment,
        edit: &Edit,
        before: &std::sync::Arc<EditedCorpus>,
        undone_at: u32,
    );

    /// Hears that preprocessing has ended.
    fn preprocessed(&mut self, prepared: &PreparedExperiment);

    /// Replays to a step, as far as the run goes.
    fn seek(&mut self, _step: u32) {}

    /// The model in view, and its controls if the latest edit's effect is known.
    fn shown(&self) -> WithControls<'_>;

    /// Whether every edit has reached the model in view.
    fn is_current(&self, prepared: &PreparedExperiment) -> bool;

    fn position(&self, prepared: &PreparedExperiment) -> Position;

    fn traces(&self) -> Vec<Trace>;

    fn curve(&self) -> &[CurvePoint];

    fn change(&self) -> Option<Change>;

    /// The target's tagger for a model file.
    fn target_tagger(&self, _prepared: &PreparedExperiment) -> Option<Tagger> {
        self.shown().model.tagger(0).cloned()
    }

    /// The finished model, for the cache.
    fn stored(&self, prepared: &PreparedExperiment) -> Option<StoredModel>;
}
