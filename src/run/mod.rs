//! An experiment in training.

mod batch;
mod editing;
mod monitor;
pub(crate) mod predictions;
mod scoring;

pub use batch::train_all;
pub use monitor::{Change, CurvePoint};

use std::cell::OnceCell;
use std::collections::VecDeque;

use serde::Serialize;

use crate::experiment::Experiment;
use crate::experiment::History;
use crate::inspect::Readings;
use crate::models::{self, Settings, Tagger, Trace, Trainer};
use crate::prepare::corpus::PreparedCorpus;
use crate::prepare::edit_set::{EditSet, FreshLinks};
use crate::prepare::edited_corpus::EditedCorpus;
use crate::prepare::preprocessing::Preprocessing;
use crate::{Error, Result};
use monitor::Watch;

const LAST_STEP: u32 = 10_000_000;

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
    /// Whether this step has yet to be scored, or has an edit that the model has yet to take up.
    pub behind: bool,
}

/// Trains an experiment, a short piece of work a call, and can be looked at and edited between calls.
pub struct Run {
    pub(crate) experiment: Experiment,
    pub(crate) corpus: PreparedCorpus,
    /// What the trainer has.
    pub(crate) scene: EditedCorpus,
    /// After each accepted edit that the trainer has yet to take up.
    pub(crate) coming: VecDeque<EditedCorpus>,
    pub(crate) trainer: Option<Box<dyn Trainer>>,
    /// By side, made when first asked for after each change of the trainer.
    pub(crate) taggers: Vec<OnceCell<Option<Tagger>>>,
    pub(crate) readings: Readings,
    pub(crate) watch: Option<Watch>,
    /// How many of the experiment's edits are in `scene`; the others are coming, or wait for their step.
    pub(crate) applied: usize,
    pub(crate) step: u32,
    pub(crate) chores: Preprocessing,
    pub(crate) fresh_links: FreshLinks,
    /// The share of the trainer's warm-up that is done, while it lasts.
    pub(crate) warm_up: Option<f32>,
    /// The step at which the trainer started: an edit that adds a tag starts it again.
    pub(crate) started_at: u32,
}

impl Run {
    /// Checks an experiment and gets ready to train it. Its edits will come at their steps.
    pub fn new(experiment: Experiment) -> Result<Self> {
        let (settings, edits) = (&experiment.settings, &experiment.edits);
        settings.check()?;
        if !edits.is_sorted_by_key(|edit| edit.step) || edits.last().is_some_and(|edit| edit.step > LAST_STEP)
        {
            return Err(Error::new("The edits' steps are out of order or range.", "Set them all to 0."));
        }
        let corpus = PreparedCorpus::new(&experiment.corpus, settings)?;
        EditSet::new(&corpus, &History::new(edits).standing)?;
        let mut fresh_links = FreshLinks::default();
        let scene = EditedCorpus::new(&corpus, EditSet::new(&corpus, &[])?, &mut fresh_links, settings)?;
        let mut run = Self {
            chores: Preprocessing::new(&corpus, settings),
            taggers: vec![OnceCell::new(); scene.sides.len()],
            applied: edits.partition_point(|edit| edit.step == 0),
            coming: VecDeque::new(),
            trainer: None,
            readings: Readings::default(),
            watch: None,
            step: 0,
            warm_up: Some(0.0),
            started_at: 0,
            experiment,
            corpus,
            scene,
            fresh_links,
        };
        if run.applied > 0 {
            run.scene = run.compose(run.applied)?;
        }
        if run.chores.progress().is_none() {
            run.scene.check(&run.corpus, run.settings())?;
        }
        Ok(run)
    }

    /// The experiment, with every edit made so far.
    pub fn experiment(&self) -> &Experiment {
        &self.experiment
    }

    pub(crate) fn settings(&self) -> &Settings {
        &self.experiment.settings
    }

    /// What the run is doing.
    pub fn stage(&self) -> Stage {
        match self.chores.progress() {
            Some((stage, _)) => stage,
            None if self.warm_up.is_some() => Stage::WarmingUp,
            None if self.step < self.steps() || self.is_behind() => Stage::Training,
            None => Stage::Done,
        }
    }

    /// How far it has come.
    pub fn progress(&self) -> Progress {
        let (steps, preparing) =
            (self.steps(), self.chores.progress().map(|(_, share)| share).or(self.warm_up));
        Progress {
            stage: self.stage(),
            stage_share: preparing.unwrap_or(if steps == 0 { 1.0 } else { self.step as f32 / steps as f32 }),
            step: self.step,
            steps,
            traces: self.ready_trainer().map_or_else(Vec::new, Trainer::traces),
            curve_length: self.curve().len(),
            behind: self.is_behind(),
        }
    }

    /// The training steps taken.
    pub fn step(&self) -> u32 {
        self.step
    }

    pub(crate) fn steps(&self) -> u32 {
        let planned = self.settings().steps();
        let last_edit = self.experiment.edits.last().map(|edit| edit.step).filter(|&step| step > 0);
        let settled = last_edit.map_or(0, |step| step + self.settings().settling_steps());
        settled.max(self.started_at + planned)
    }

    /// The trainer, once it has warmed up.
    pub(crate) fn ready_trainer(&self) -> Option<&dyn Trainer> {
        self.trainer.as_deref().filter(|_| self.warm_up.is_none())
    }

    /// Does a short piece of the preparation, or one step of training; nothing once it is done.
    pub fn advance(&mut self) -> Result<()> {
        self.advance_briefly()?;
        self.catch_up()
    }

    /// As `advance`, but scoring the step and taking up its edits are left to further calls.
    #[doc(hidden)]
    pub fn advance_briefly(&mut self) -> Result<()> {
        if self.is_behind() {
            return self.catch_up_briefly();
        }
        if self.chores.progress().is_some() {
            self.chores.step(&mut self.corpus, &self.experiment.settings)?;
            if self.chores.progress().is_none() {
                self.scene = self.compose(self.applied)?;
            }
            return Ok(());
        }
        let stage = self.stage();
        match (&mut self.trainer, stage) {
            (_, Stage::Done) => return Ok(()),
            (None, _) => {
                self.scene.check(&self.corpus, self.settings())?;
                self.trainer = Some(models::start(self.scene.problem.clone(), self.settings())?);
            }
            (Some(trainer), Stage::WarmingUp) => self.warm_up = trainer.warm_up(),
            (Some(trainer), _) => {
                trainer.step();
                self.step += 1;
            }
        }
        self.taggers.fill(OnceCell::new());
        self.plan_scoring(false);
        Ok(())
    }

    /// For the benchmark: a function that takes a step of the model's textbook version, if it has one.
    #[cfg(feature = "textbook")]
    #[doc(hidden)]
    pub fn textbook(&self) -> Option<Box<dyn FnMut()>> {
        self.ready_trainer()?.textbook()
    }

    /// Trains to the end.
    pub fn finish(&mut self) -> Result<()> {
        while self.stage() != Stage::Done {
            self.advance()?;
        }
        Ok(())
    }
}
