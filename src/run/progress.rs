//! The states of a run, and what it reports of them.

use serde::Serialize;

use crate::models::Trace;
use crate::prepare::Task;

/// What the next call of `advance` will do.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum State {
    /// Work on the corpus, or on the words that an edit has added.
    Preprocessing(Task),
    /// The trainer's work before its first step.
    WarmingUp,
    /// A step of training.
    Stepping,
    /// A step towards the one that an undo, a redo or a stored project names.
    Replaying,
    /// Handing the next edit to a trainer that resumes.
    ApplyingEdit,
    /// Keeping a part of what `auto`'s finished trainer knows of the training text.
    Finishing,
    /// Fitting `auto`'s corrector to the user's tags.
    Correcting,
    /// Decoding a part of the text, for the curve or for the effect of the latest edit.
    Scoring,
    Done,
}

impl State {
    pub fn stage(self) -> Stage {
        match self {
            Self::Preprocessing(Task::TrainSourceTagger(_) | Task::TagSource(_)) => Stage::TaggingSource,
            Self::Preprocessing(Task::Align(_) | Task::AlignNewWords(_)) => Stage::Aligning,
            Self::Preprocessing(Task::Cluster) => Stage::Clustering,
            Self::WarmingUp => Stage::WarmingUp,
            Self::Done => Stage::Done,
            _ => Stage::Training,
        }
    }
}

/// What a run is doing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum Stage {
    /// Tagging a source that came without tags.
    TaggingSource,
    /// Linking words.
    Aligning,
    /// Finding word clusters.
    Clustering,
    /// The model's own work before its first step.
    WarmingUp,
    /// Taking steps.
    Training,
    /// Nothing is left, until an edit comes.
    Done,
}

/// How far a run has come.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Progress {
    /// What it is doing.
    pub stage: Stage,
    /// The share of that stage that is done.
    pub stage_share: f32,
    /// The training steps taken.
    pub step: u32,
    /// The steps in all. An edit may add some.
    pub steps: u32,
    /// The objective, then any diagnostics.
    pub traces: Vec<Trace>,
    /// The number of points on the curve.
    pub curve_length: usize,
    /// Whether work is due before the next new step: scoring, taking up an edit, or replaying.
    pub behind: bool,
    /// Whether every edit has reached the tags in view. Until then they are those of an earlier
    /// state, with the pins laid over them.
    #[cfg_attr(feature = "wasm", tsify(optional))]
    pub current: bool,
    /// The step that the run is at, or is replaying to.
    ///
    /// @internal
    #[doc(hidden)]
    #[cfg_attr(feature = "wasm", tsify(optional))]
    pub goal: u32,
}
