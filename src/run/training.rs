//! A trainer with the corpus that it was given, and its place in the schedule of steps.

use std::cell::OnceCell;
use std::ops::Range;
use std::sync::Arc;

use super::curve::{CurvePoint, is_point_due};
use super::predictions::{DecodeCache, Predictions, tagger_explanation, tagger_marginals};
use crate::Result;
use crate::corpus::Tag;
use crate::models::{self, Explanation, Marginals, Settings, Tagger, Trace, Trainer};
use crate::prepare::{EditedCorpus, PreparedExperiment};

/// A clone goes on exactly as the original would.
#[derive(Clone)]
pub(super) struct Training {
    corpus: Arc<EditedCorpus>,
    trainer: Option<Box<dyn Trainer>>,
    /// The share of the trainer's warm-up that is done, while it lasts.
    warm_up: Option<f32>,
    step: u32,
    /// The step at which the trainer started: an edit that changes a tag set starts it again.
    started_at: u32,
    /// The step of the latest edit that it was given.
    edited_at: u32,
    /// Whether the trainer saw the gold tags, so that what it knows of the training text is no test.
    is_supervised: bool,
    curve: Vec<CurvePoint>,
    /// By side, made when first asked for after each change of the trainer.
    taggers: Vec<OnceCell<Option<Tagger>>>,
    decoded: DecodeCache,
}

impl Training {
    pub fn new(corpus: Arc<EditedCorpus>, settings: &Settings) -> Self {
        Self {
            taggers: vec![OnceCell::new(); corpus.sides.len()],
            corpus,
            trainer: None,
            warm_up: Some(0.0),
            step: 0,
            started_at: 0,
            edited_at: 0,
            is_supervised: settings.is_supervised(),
            curve: Vec::new(),
            decoded: DecodeCache::default(),
        }
    }

    pub fn shared_corpus(&self) -> &Arc<EditedCorpus> {
        &self.corpus
    }

    pub fn step(&self) -> u32 {
        self.step
    }

    pub fn warm_up(&self) -> Option<f32> {
        self.warm_up
    }

    /// The step at which it ends, if its last edit comes at `edited_at` or has come already.
    pub fn last_step(&self, edited_at: u32, settings: &Settings) -> u32 {
        let edited_at = edited_at.max(self.edited_at);
        let settled = if edited_at > 0 { edited_at + settings.settling_steps() } else { 0 };
        settled.max(self.started_at + settings.steps())
    }

    /// Starts the trainer, warms it up a little, or takes a step.
    pub fn advance(&mut self, prepared: &PreparedExperiment) -> Result<()> {
        match &mut self.trainer {
            None => {
                prepared.check(&self.corpus)?;
                self.trainer = Some(models::start(self.corpus.problem.clone(), prepared.settings())?);
            }
            Some(trainer) if self.warm_up.is_some() => self.warm_up = trainer.warm_up(),
            Some(trainer) => {
                trainer.step();
                self.step += 1;
            }
        }
        self.forget_predictions();
        Ok(())
    }

    /// Goes on with an edited corpus, or starts again if the trainer cannot.
    pub fn resume(&mut self, corpus: Arc<EditedCorpus>) {
        // Whether a warm-up had begun depends on timing, which a replay must not.
        let goes_on = self.step > self.started_at && corpus.has_tag_sets_of(&self.corpus);
        match self.trainer.as_mut().filter(|_| goes_on) {
            Some(trainer) => trainer.resume(corpus.problem.clone()),
            None => (self.trainer, self.warm_up, self.started_at) = (None, Some(0.0), self.step),
        }
        if self.step == 0 {
            self.curve.clear();
        }
        (self.corpus, self.edited_at) = (corpus, self.step);
        self.forget_predictions();
    }

    /// A copy without what can be worked out again.
    pub fn fork(&self) -> Self {
        let mut fork = self.clone();
        fork.forget_predictions();
        fork
    }

    fn forget_predictions(&mut self) {
        self.taggers.fill(OnceCell::new());
        self.decoded = DecodeCache::default();
    }

    pub fn traces(&self) -> Vec<Trace> {
        self.ready_trainer().map_or_else(Vec::new, Trainer::traces)
    }

    pub fn curve(&self) -> &[CurvePoint] {
        &self.curve
    }

    pub fn is_point_due(&self, settings: &Settings) -> bool {
        self.warm_up.is_none()
            && is_point_due(&self.curve, self.step, self.edited_at, self.last_step(0, settings))
    }

    pub fn add_point(&mut self, accuracy: Vec<Option<f64>>) {
        self.curve.push(CurvePoint { step: self.step, traces: self.traces(), accuracy });
    }

    /// The trainer, once it has warmed up.
    pub fn ready_trainer(&self) -> Option<&dyn Trainer> {
        self.trainer.as_deref().filter(|_| self.warm_up.is_none())
    }

    /// The trainer's own marginals of sentences that it trains on, if it knows more of them than its tagger.
    pub fn own_marginals(&self, side: usize, sentences: &Range<usize>) -> Option<Marginals> {
        let start = self.corpus.training_index(sentences.start).filter(|_| !self.is_supervised)?;
        self.ready_trainer()
            .filter(|_| self.corpus.learns(side))?
            .marginals(side, start..start + sentences.len())
    }

    fn learned_tagger(&self, side: usize) -> Option<&Tagger> {
        self.corpus.learns(side).then(|| self.tagger(side))?
    }
}

impl Predictions for Training {
    fn corpus(&self) -> &EditedCorpus {
        &self.corpus
    }

    fn tagger(&self, side: usize) -> Option<&Tagger> {
        let make = || self.ready_trainer().filter(|_| side < self.corpus.problem.sides.len())?.tagger(side);
        self.taggers.get(side)?.get_or_init(make).as_ref()
    }

    fn marginals(&self, side: usize, sentences: Range<usize>) -> Option<Marginals> {
        self.own_marginals(side, &sentences)
            .or_else(|| Some(tagger_marginals(self.learned_tagger(side)?, &self.corpus, side, sentences)))
    }

    fn tags(&self, side: usize, sentences: Range<usize>) -> Option<Vec<Tag>> {
        self.own_marginals(side, &sentences).map(|marginals| marginals.tags).or_else(|| {
            let tagger = self.learned_tagger(side)?;
            Some(tagger.decoder().tags(&self.corpus.sides[side].for_tagger(tagger.lexicon(), sentences)))
        })
    }

    fn explain(&self, side: usize, sentence: usize, position: usize) -> Option<Explanation> {
        let trainer = self.ready_trainer().filter(|_| self.corpus.learns(side))?;
        let index = self.corpus.training_index(sentence).filter(|_| !self.is_supervised);
        index
            .and_then(|index| trainer.explain(side, index, position))
            .or_else(|| Some(tagger_explanation(self.tagger(side)?, &self.corpus, side, sentence, position)))
    }

    fn trainer(&self) -> Option<&dyn Trainer> {
        self.ready_trainer()
    }

    fn cache(&self) -> Option<&DecodeCache> {
        Some(&self.decoded)
    }
}
