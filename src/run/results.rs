//! What a run shows. All of it has every edit that stands, whatever the trainer is doing;
//! [`Progress::current`](super::Progress::current) says whether the model has learned from them yet.

use super::predictions::not_started;
use super::{Change, CurvePoint, Overview, Run, SentenceView, WordView};
use crate::Result;
use crate::corpus::{Dictionary, Links, Text};
use crate::eval::{Evaluation, Snapshot};
use crate::models::{Explanation, Model, Tagger};

impl Run {
    /// The tagger of a side as it is now, if the model learns that side and has started.
    pub fn tagger(&self, side: usize) -> Option<&Tagger> {
        self.view().tagger(side)
    }

    /// The taggers as they are now. A source's is the one that tagged it, if the model has none.
    ///
    /// # Errors
    ///
    /// If the model has not started.
    pub fn model(&self) -> Result<Model> {
        let target = self.learner.target_tagger(&self.prepared).ok_or_else(not_started)?;
        let sources = self.prepared.corpus().languages.iter().enumerate().skip(1).map(|(side, source)| {
            let given = source.tagger.as_ref().filter(|(_, map)| map.is_empty());
            self.tagger(side).or(given.map(|(tagger, _)| tagger)).cloned()
        });
        let view = self.view();
        let taggers = [Some(target)].into_iter().chain(sources).enumerate();
        Ok(Model {
            kind: self.settings().model,
            taggers: taggers
                .map(|(side, tagger)| Some(tagger?.with_orthography(view.orthography(side))))
                .collect(),
            credits: (0..self.prepared.corpus().languages.len())
                .filter_map(|side| self.experiment().credit(side).cloned())
                .collect(),
        })
    }

    /// A side's whole text with the model's tags, and the probability of each. A source that is
    /// not learned has the tags that it was given, and no probabilities.
    ///
    /// # Errors
    ///
    /// If there is no such side, or the model has not started.
    pub fn tagged(&self, side: usize) -> Result<(Text, Option<Vec<f32>>)> {
        self.view().tagged(side)
    }

    /// The percentage of tags that match the gold tags: on the held-out sentences if there are
    /// any, else on the training text. Induced classes are scored many-to-one.
    pub fn accuracy(&self, side: usize) -> Option<f64> {
        self.view().accuracy(side)
    }

    /// Accuracy, confusion and calibration on the same sentences; none without gold tags.
    ///
    /// # Errors
    ///
    /// If there is no such side, or the model has no tags for it.
    pub fn evaluation(&self, side: usize) -> Result<Option<Evaluation>> {
        self.view().evaluation(side)
    }

    /// The scored tags, to compare with another run's.
    ///
    /// # Errors
    ///
    /// If there is no such side, or the model has no tags for it.
    pub fn snapshot(&self, side: usize) -> Result<Snapshot> {
        self.view().snapshot(side)
    }

    /// Why a word has its tag.
    ///
    /// # Errors
    ///
    /// If there is no such word, or the model has no tags for its side.
    pub fn explain(&self, side: usize, sentence: usize, position: usize) -> Result<Explanation> {
        self.view().explain(side, sentence, position)
    }

    /// The run's languages, notices and state of edits.
    pub fn overview(&self) -> Overview {
        self.view().overview()
    }

    /// A sentence in every language, with links, tags and constraints.
    ///
    /// # Errors
    ///
    /// If there is no such sentence.
    pub fn sentence(&self, index: usize) -> Result<SentenceView> {
        self.view().sentence(index)
    }

    /// Splits a typed sentence as the side's text is split, and tags it.
    ///
    /// # Errors
    ///
    /// If the model has no tagger for that side, or the sentence is over the limit of length.
    pub fn tag_sentence(&self, side: usize, typed: &str) -> Result<Vec<WordView>> {
        self.view().tag_sentence(side, typed)
    }

    /// A side's dictionary as the model has it: cut down, projected into and edited.
    ///
    /// # Errors
    ///
    /// If there is no such side.
    pub fn dictionary(&self, side: usize) -> Result<&Dictionary> {
        Ok(self.prepared.edited().side(side)?.lexicon.dictionary())
    }

    /// The links from a source's side to the target, after the edits.
    ///
    /// # Errors
    ///
    /// If the side is not a source.
    pub fn links(&self, side: usize) -> Result<&Links> {
        self.view().links(side)
    }

    /// The steps that were recorded; none unless the run is [watched](Self::watch).
    pub fn curve(&self) -> &[CurvePoint] {
        self.learner.curve()
    }

    /// The latest edit's own effect, in a [watched](Self::watch) run, as of the last point of the
    /// curve. There is none for an edit that is in effect from the start.
    pub fn change(&self) -> Option<Change> {
        self.learner.change()
    }
}
