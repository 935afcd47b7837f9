//! The training loop: an experiment in training, which can be looked at and edited between steps.
//!
//! A [`Run`] pairs a prepared experiment with a learner, and is always in one of the states of
//! `progress::State`. The papers' models go on from where they are when an edit comes (`resuming`).
//! `auto` depends only on the set of edits (`retraining`).

mod batch;
mod cache;
mod corrected;
mod curve;
mod effect;
mod finished;
mod learner;
mod outdated;
mod overview;
mod predictions;
mod progress;
mod results;
mod resuming;
mod retraining;
mod scoring;
mod sentence;
mod training;
mod view;

pub use batch::train_all;
use cache::Cache;
pub use curve::CurvePoint;
pub use effect::Change;
use learner::Learner;
pub use overview::{Overview, SideOverview, Span};
pub(crate) use predictions::not_started;
use progress::State;
pub use progress::{Progress, Stage};
pub use sentence::{LinkView, SentenceView, WordView};
pub(crate) use view::RunView;

use crate::Result;
use crate::experiment::{Edit, Experiment, TimedEdit};
use crate::models::{OnEdit, Settings};
use crate::prepare::PreparedExperiment;

/// With no more sentences than this, an edit is quick enough to show together with its effect.
const SMALL: usize = 800;

/// Trains an experiment, a short piece of work a call, and can be looked at and edited between calls.
///
/// ```
/// use twintag::experiment::{Edit, Experiment, Toy};
/// use twintag::models::Settings;
/// use twintag::run::Run;
///
/// let mut run = Run::new(Experiment::new(Toy::new("de", &["en"]), Settings::default()))?;
/// run.finish()?;
/// let before = run.tagged(0)?;
///
/// run.edit(Edit::Tag { side: 0, sentence: 0, position: 0, tag: Some("ADV".into()) })?;
/// assert_eq!(run.sentence(0)?.sides[0][0].tag.as_deref(), Some("ADV"));
/// run.edit(Edit::Undo)?;
/// assert!(run.tagged(0)? == before);
///
/// // There is no such sentence.
/// assert!(run.edit(Edit::Tag { side: 0, sentence: 9999, position: 0, tag: None }).is_err());
/// # Ok::<(), twintag::Error>(())
/// ```
pub struct Run {
    prepared: PreparedExperiment,
    learner: Box<dyn Learner>,
    /// Whether the curve and the effect of edits are recorded.
    watched: bool,
}

/// Checks all but whether the model suits the data. Work that was saved with a model that does not
/// must still open, so that another can be chosen.
#[doc(hidden)]
pub fn checked(experiment: Experiment) -> Result<Experiment> {
    PreparedExperiment::new(experiment, None).map(PreparedExperiment::into_experiment)
}

impl Run {
    /// Checks an experiment and gets ready to train it. Its edits show at once.
    ///
    /// # Errors
    ///
    /// If a setting is out of range, the texts and links do not fit each other, an edit does not
    /// fit the text, or the model cannot learn from the data.
    pub fn new(experiment: Experiment) -> Result<Self> {
        Self::with_cache(experiment, "")
    }

    /// The same, sparing whatever work the [`cache`](Self::cache) of an earlier run holds for it.
    #[doc(hidden)]
    pub fn with_cache(experiment: Experiment, cache: &str) -> Result<Self> {
        let (preprocessing, model) = match Cache::read(cache, &experiment) {
            Some((cache, has_same_edits)) => {
                (Some((cache.preprocessing, has_same_edits)), cache.model.filter(|_| has_same_edits))
            }
            None => (None, None),
        };
        let prepared = PreparedExperiment::new(experiment, preprocessing)?;
        prepared.check(prepared.for_trainer())?;
        let model = model.filter(|_| prepared.task().is_none());
        let learner: Box<dyn Learner> = match prepared.settings().needs().on_edit {
            OnEdit::Resumes => Box::new(resuming::Resuming::new(&prepared, model)),
            OnEdit::Retrains => Box::new(retraining::Retraining::new(&prepared, model)),
        };
        Ok(Self { prepared, learner, watched: false })
    }

    /// The results of preprocessing and the finished model, once there are any. It serves only
    /// this build of the library.
    #[doc(hidden)]
    pub fn cache(&self) -> Option<String> {
        self.prepared.task().is_none().then(|| {
            let model = self.learner.stored(&self.prepared);
            Cache { preprocessing: self.prepared.stored_preprocessing(), model }.write(self.experiment())
        })
    }

    /// Changes whenever a finished run's `cache` does, as long as the data and the settings stay.
    #[doc(hidden)]
    pub fn cache_key(&self) -> u64 {
        cache::edits_hash(self.experiment())
    }

    /// The experiment, with every edit made so far.
    pub fn experiment(&self) -> &Experiment {
        self.prepared.experiment()
    }

    pub(crate) fn settings(&self) -> &Settings {
        self.prepared.settings()
    }

    pub(crate) fn view(&self) -> RunView<'_> {
        RunView::new(&self.prepared, self.learner.shown())
    }

    /// Records the curve and the effect of edits from now on. It costs time, and changes no result.
    pub fn watch(&mut self) {
        self.watched = true;
    }

    fn state(&self) -> State {
        match self.prepared.task() {
            Some((task, _)) => State::Preprocessing(task),
            None => self.learner.state(&self.prepared, self.watched),
        }
    }

    /// What the run is doing.
    pub fn stage(&self) -> Stage {
        self.state().stage()
    }

    /// The training steps taken.
    pub fn step(&self) -> u32 {
        self.learner.position(&self.prepared).step
    }

    pub(crate) fn steps(&self) -> u32 {
        self.learner.position(&self.prepared).last_step
    }

    /// How far it has come.
    pub fn progress(&self) -> Progress {
        let position = self.learner.position(&self.prepared);
        let (step, steps) = (position.step, position.last_step);
        let preparing = self.prepared.task().map(|(_, share)| share).or(position.warm_up);
        Progress {
            stage: self.stage(),
            stage_share: preparing.unwrap_or(if steps == 0 { 1.0 } else { step as f32 / steps as f32 }),
            step,
            steps,
            traces: self.learner.traces(),
            curve_length: self.curve().len(),
            behind: self.is_behind(),
            current: self.learner.is_current(&self.prepared),
            goal: position.goal,
        }
    }

    /// Whether work is due before the next new step.
    pub(crate) fn is_behind(&self) -> bool {
        match self.state() {
            State::Preprocessing(_) => self.prepared.is_preprocessed(),
            State::WarmingUp => self.is_replaying(),
            State::Stepping | State::Done => false,
            _ => true,
        }
    }

    fn is_replaying(&self) -> bool {
        let position = self.learner.position(&self.prepared);
        position.step < position.goal
    }

    /// Does a short piece of the preparation, or one step of training; nothing once it is done.
    ///
    /// # Errors
    ///
    /// If preprocessing shows that the model cannot learn from the data.
    pub fn advance(&mut self) -> Result<()> {
        self.advance_briefly()?;
        self.catch_up()
    }

    /// As `advance`, but whatever a step leaves [behind](Progress::behind) is left to further calls.
    #[doc(hidden)]
    pub fn advance_briefly(&mut self) -> Result<()> {
        match self.state() {
            State::Done => {}
            State::Preprocessing(_) => {
                self.prepared.preprocess()?;
                if self.prepared.task().is_none() {
                    self.learner.preprocessed(&self.prepared);
                }
            }
            _ => self.learner.advance(&mut self.prepared, self.watched)?,
        }
        Ok(())
    }

    fn catch_up(&mut self) -> Result<()> {
        while self.is_behind() {
            self.advance_briefly()?;
        }
        Ok(())
    }

    /// Trains to the end.
    ///
    /// # Errors
    ///
    /// As [`advance`](Self::advance).
    pub fn finish(&mut self) -> Result<()> {
        while self.state() != State::Done {
            self.advance_briefly()?;
        }
        Ok(())
    }

    /// Makes a model that resumes replay to a step, or to its last edit if that is later. An edit
    /// made meanwhile comes in there.
    #[doc(hidden)]
    pub fn seek(&mut self, step: u32) {
        self.learner.seek(step.max(self.prepared.last_step()));
    }

    /// Makes a change now, and gives it as it was logged.
    ///
    /// The papers' models go on from where they are, and edits that were waiting for a later step
    /// come in first. Under `auto` a tag on a target word has its whole effect when this returns;
    /// after any other edit the old tags stay in view until the run has been advanced to its end.
    ///
    /// # Errors
    ///
    /// If the edit does not fit the text, or leaves the model nothing to learn from. The run is
    /// then as it was.
    pub fn edit(&mut self, edit: Edit) -> Result<TimedEdit> {
        let timed = self.log(edit, false)?;
        self.catch_up().map(|()| timed)
    }

    /// As `edit`, but long work is left to `advance_briefly`, and waiting edits keep their steps.
    #[doc(hidden)]
    pub fn accept(&mut self, edit: Edit) -> Result<TimedEdit> {
        let timed = self.log(edit, true)?;
        let is_small = self.prepared.edited().sentences() <= SMALL;
        while self.state() == State::Correcting
            || (is_small && matches!(self.state(), State::ApplyingEdit | State::Scoring))
        {
            self.advance_briefly()?;
        }
        Ok(timed)
    }

    fn log(&mut self, edit: Edit, waits: bool) -> Result<TimedEdit> {
        let (history, position) = (self.prepared.history(), self.learner.position(&self.prepared));
        let resumes = self.settings().needs().on_edit == OnEdit::Resumes;
        let now = if resumes { position.goal } else { self.prepared.last_step() };
        let undone_at = history.undone.last().map(|&(_, step)| step);
        let (is_possible, is_new) = match edit {
            Edit::Undo => (!history.standing.is_empty(), false),
            Edit::Redo => (undone_at.is_some(), false),
            _ => (true, true),
        };
        let mut timed =
            TimedEdit { step: if is_new { now.max(self.prepared.last_step()) } else { now }, edit };
        if !is_possible {
            return Ok(timed);
        }
        let before = self.prepared.edited().clone();
        self.prepared.push(timed.clone())?;
        if is_new && !waits {
            self.prepared.bring_forward(now);
        }
        if is_new {
            self.prepared.limit_timed_edits();
            timed.step = self.prepared.last_step();
        }
        self.learner.edited(&self.prepared, &timed.edit, &before, undone_at.unwrap_or(0));
        Ok(timed)
    }

    /// For the benchmark: a function that takes a step of the model's textbook version, if it has one.
    #[cfg(feature = "textbook")]
    #[doc(hidden)]
    pub fn textbook(&self) -> Option<Box<dyn FnMut()>> {
        self.view().trainer()?.textbook()
    }
}
