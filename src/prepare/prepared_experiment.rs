//! An experiment with its corpus prepared and all its edits applied.

use std::sync::Arc;

use super::corpus::PreparedCorpus;
use super::edit_set::EditSet;
use super::edited_corpus::EditedCorpus;
use super::new_links::NewLinks;
use super::preprocessing::{Preprocessing, Task};
use super::stored_preprocessing::StoredPreprocessing;
use crate::experiment::{Experiment, History, TimedEdit};
use crate::models::{OnEdit, Settings};
use crate::{Error, ErrorKind, Result};

const LAST_STEP: u32 = 10_000_000;
/// A model that resumes takes up each edit at its step, at the cost of a pass over the corpus.
/// Past this many, all are in effect from the start, which bounds the cost of opening any log.
const MOST_TIMED_EDITS: usize = 1000;

/// The corpus with every edit that stands.
struct Latest {
    edited: Arc<EditedCorpus>,
    /// The same, without the target's pins if the model retrains: a corrector learns those.
    for_trainer: Arc<EditedCorpus>,
    /// What is still missing from both.
    task: Option<Task>,
}

pub(crate) struct PreparedExperiment {
    experiment: Experiment,
    history: History,
    corpus: PreparedCorpus,
    new_links: NewLinks,
    preprocessing: Option<(Task, Preprocessing)>,
    /// A later task, which spare threads have begun.
    ahead: Option<(Task, Preprocessing)>,
    /// Whether the corpus itself lacks nothing, whatever the edits may need.
    is_preprocessed: bool,
    latest: Latest,
}

impl Latest {
    /// `before` is reused where only the target's pins differ from it.
    fn new(
        corpus: &PreparedCorpus,
        edits: EditSet,
        new_links: &NewLinks,
        settings: &Settings,
        before: Option<&Self>,
    ) -> Result<Self> {
        let task = Task::for_corpus(corpus, settings)
            .or_else(|| Task::for_edits(corpus, &edits, new_links, settings));
        if settings.needs().on_edit == OnEdit::Resumes {
            let edited = Arc::new(EditedCorpus::new(corpus, edits, new_links, settings)?);
            return Ok(Self { for_trainer: edited.clone(), edited, task });
        }
        let untagged = edits.without_target_tags();
        let for_trainer =
            match before.filter(|before| before.task == task && before.for_trainer.edits == untagged) {
                Some(before) => before.for_trainer.clone(),
                None => Arc::new(EditedCorpus::new(corpus, untagged, new_links, settings)?),
            };
        let edited = match edits == for_trainer.edits {
            true => for_trainer.clone(),
            false => Arc::new(for_trainer.with_target_tags(edits)?),
        };
        Ok(Self { edited, for_trainer, task })
    }
}

impl PreparedExperiment {
    /// Checks all but whether the model suits the data. `stored` holds the results of preprocessing
    /// the same corpus before, and says whether that was with the same edits.
    pub fn new(experiment: Experiment, stored: Option<(StoredPreprocessing, bool)>) -> Result<Self> {
        let Experiment { settings, edits: log, .. } = &experiment;
        settings.check()?;
        let history = History::new(log);
        let timeline = history.standing.iter().chain(history.undone.iter().rev().map(|(index, _)| index));
        if !timeline.is_sorted_by_key(|&index| log[index].step)
            || log.iter().any(|edit| edit.step > LAST_STEP)
        {
            let error = Error::new("The edits' steps are out of order or range.", "Set them all to 0.");
            return Err(error.of_kind(ErrorKind::Edit));
        }
        let (mut corpus, mut new_links) =
            (PreparedCorpus::new(&experiment.corpus, settings)?, NewLinks::default());
        corpus.notices.extend_from_slice(&experiment.ignored_fields);
        let edits = EditSet::new(&corpus, &history.in_effect(log, history.standing.len()), settings)
            .map_err(of_edit)?;
        if let Some((stored, has_same_edits)) = stored {
            stored.restore(&mut corpus, has_same_edits.then_some(&edits), &mut new_links);
        }
        let latest = Latest::new(&corpus, edits, &new_links, settings, None)?;
        let is_preprocessed = Task::for_corpus(&corpus, settings).is_none();
        let mut prepared = Self {
            experiment,
            history,
            corpus,
            new_links,
            preprocessing: None,
            ahead: None,
            is_preprocessed,
            latest,
        };
        prepared.limit_timed_edits();
        Ok(prepared)
    }

    pub fn experiment(&self) -> &Experiment {
        &self.experiment
    }

    pub fn into_experiment(self) -> Experiment {
        self.experiment
    }

    pub fn settings(&self) -> &Settings {
        &self.experiment.settings
    }

    pub fn history(&self) -> &History {
        &self.history
    }

    pub fn corpus(&self) -> &PreparedCorpus {
        &self.corpus
    }

    /// The corpus with every edit that stands.
    pub fn edited(&self) -> &Arc<EditedCorpus> {
        &self.latest.edited
    }

    /// What a trainer gets of that.
    pub fn for_trainer(&self) -> &Arc<EditedCorpus> {
        &self.latest.for_trainer
    }

    /// The number of edits that stand.
    pub fn edit_count(&self) -> usize {
        self.history.standing.len()
    }

    /// The step of a standing edit, by its number among them.
    pub fn step_of(&self, edit: usize) -> Option<u32> {
        self.history.standing.get(edit).map(|&index| self.experiment.edits[index].step)
    }

    /// The step of the latest edit that stands, or 0.
    pub fn last_step(&self) -> u32 {
        self.step_of(self.edit_count().wrapping_sub(1)).unwrap_or(0)
    }

    pub fn is_preprocessed(&self) -> bool {
        self.is_preprocessed
    }

    /// What `edited` still lacks, and the share of that which is done.
    pub fn task(&self) -> Option<(Task, f32)> {
        let task = self.latest.task?;
        Some((
            task,
            self.preprocessing.as_ref().filter(|work| work.0 == task).map_or(0.0, |work| work.1.progress()),
        ))
    }

    /// Refuses a corpus that the model cannot learn from, once preprocessing has told what it holds.
    pub fn check(&self, edited: &EditedCorpus) -> Result<()> {
        if self.is_preprocessed { edited.check(&self.corpus, self.settings()) } else { Ok(()) }
    }

    /// Adds an entry to the log, and applies it. A refused one changes nothing.
    pub fn push(&mut self, timed: TimedEdit) -> Result<()> {
        let mut history = self.history.clone();
        history.push(self.experiment.edits.len(), &timed);
        self.experiment.edits.push(timed);
        let applied = self.edit_set(&history, history.standing.len()).and_then(|edits| {
            let latest =
                Latest::new(&self.corpus, edits, &self.new_links, self.settings(), Some(&self.latest))
                    .map_err(of_edit)?;
            self.check(&latest.for_trainer).map(|()| latest)
        });
        self.latest = applied.inspect_err(|_| drop(self.experiment.edits.pop()))?;
        self.history = history;
        Ok(())
    }

    /// Moves the edits that wait for a later step to this one.
    pub fn bring_forward(&mut self, step: u32) {
        self.experiment.edits.iter_mut().for_each(|timed| timed.step = timed.step.min(step));
    }

    /// Moves all edits to the start if too many have steps, and says whether it did.
    pub fn limit_timed_edits(&mut self) -> bool {
        let timed = (0..self.edit_count()).filter(|&edit| self.step_of(edit) > Some(0)).count();
        let is_over = self.settings().needs().on_edit == OnEdit::Resumes && timed > MOST_TIMED_EDITS;
        if is_over {
            self.bring_forward(0);
            self.corpus.notices.push(format!(
                "More than {MOST_TIMED_EDITS} edits came in mid-run, so the model is trained with all of them from the start."
            ));
        }
        is_over
    }

    /// Does a short piece of the `task`.
    pub fn preprocess(&mut self) -> Result<()> {
        let (Some(task), edited) = (self.latest.task, self.latest.edited.clone()) else { return Ok(()) };
        if self.work_on(task, &edited.edits)? {
            let settings = &self.experiment.settings;
            let for_corpus = Task::for_corpus(&self.corpus, settings);
            self.is_preprocessed = for_corpus.is_none();
            match for_corpus
                .or_else(|| Task::for_edits(&self.corpus, &edited.edits, &self.new_links, settings))
            {
                Some(next) => self.latest.task = Some(next),
                None => {
                    self.latest =
                        Latest::new(&self.corpus, edited.edits.clone(), &self.new_links, settings, None)?
                }
            }
        }
        Ok(())
    }

    /// The corpus after the first `count` standing edits. If their new words lack tags or links,
    /// this does a short piece of that work, and gives nothing.
    pub fn after(&mut self, count: usize) -> Result<Option<Arc<EditedCorpus>>> {
        if count == self.edit_count() {
            return Ok(Some(self.latest.for_trainer.clone()));
        }
        let (edits, settings) = (self.edit_set(&self.history, count)?, self.settings());
        match Task::for_edits(&self.corpus, &edits, &self.new_links, settings) {
            Some(task) => self.work_on(task, &edits).map(|_| None),
            None => Ok(Some(Arc::new(EditedCorpus::new(&self.corpus, edits, &self.new_links, settings)?))),
        }
    }

    /// The results of preprocessing, for `new`.
    pub fn stored_preprocessing(&self) -> StoredPreprocessing {
        StoredPreprocessing::new(&self.corpus, &self.edited().edits, &self.new_links)
    }

    fn edit_set(&self, history: &History, count: usize) -> Result<EditSet> {
        EditSet::new(&self.corpus, &history.in_effect(&self.experiment.edits, count), self.settings())
            .map_err(of_edit)
    }

    /// Takes a step of a task, and says whether it was the last.
    fn work_on(&mut self, task: Task, edits: &EditSet) -> Result<bool> {
        let settings = &self.experiment.settings;
        let work = match self.ahead.take_if(|ahead| ahead.0 == task).or(self.preprocessing.take()) {
            Some((at_hand, work)) if at_hand == task => work,
            _ => Preprocessing::start(task, &self.corpus, edits, settings)?,
        };
        self.preprocessing = work
            .step_and_align_ahead(&mut self.ahead, &mut self.corpus, &mut self.new_links, settings)?
            .map(|work| (task, work));
        Ok(self.preprocessing.is_none())
    }
}

fn of_edit(error: Error) -> Error {
    error.of_kind(ErrorKind::Edit)
}
