//! A borrowed, read-only view of a run.

use std::ops::Range;

use super::effect::WithControls;
use super::outdated::Outdated;
use super::predictions::{Decoded, Predictions, accuracy, not_started};
use crate::corpus::{Links, Tag, Text};
use crate::eval::{Evaluation, Snapshot, Tagging};
use crate::experiment::Experiment;
use crate::models::{Explanation, Marginals, Settings, Tagger, Trainer};
use crate::prepare::{EditedCorpus, PreparedCorpus, PreparedExperiment, Verdict};
use crate::{Error, Result};

/// The corpus with all its edits, and the tags that the model in view gives it. Looking never
/// changes a result.
pub(crate) struct RunView<'a> {
    pub(super) prepared: &'a PreparedExperiment,
    comparison: WithControls<'a>,
    /// Stands in for the model while that lacks some of the edits.
    outdated: Option<Outdated<'a>>,
    /// The corpus with every edit that stands.
    pub edited: &'a EditedCorpus,
    /// The corpus before any edit.
    pub corpus: &'a PreparedCorpus,
    pub experiment: &'a Experiment,
}

impl<'a> RunView<'a> {
    pub(super) fn new(prepared: &'a PreparedExperiment, comparison: WithControls<'a>) -> Self {
        let (model, edited) = (comparison.model, &**prepared.edited());
        let outdated = (!std::ptr::eq(model.corpus(), edited)).then_some(Outdated { model, corpus: edited });
        Self {
            prepared,
            comparison,
            outdated,
            edited,
            corpus: prepared.corpus(),
            experiment: prepared.experiment(),
        }
    }

    pub(super) fn model(&self) -> &dyn Predictions {
        self.outdated.as_ref().map_or(self.comparison.model, |outdated| outdated)
    }

    /// Whether the model in view was given the corpus as it now stands.
    fn is_up_to_date(&self) -> bool {
        self.outdated.is_none()
    }

    pub fn settings(&self) -> &'a Settings {
        &self.experiment.settings
    }

    /// Whether the model learns the tags of a side.
    pub fn learns(&self, side: usize) -> bool {
        self.edited.learns(side)
    }

    /// The tagger of a side, if the model has one and has started.
    pub fn tagger(&self, side: usize) -> Option<&'a Tagger> {
        self.comparison.model.tagger(side)
    }

    /// The trainer, if it has started and has every edit.
    pub fn trainer(&self) -> Option<&'a dyn Trainer> {
        let model = self.comparison.model;
        model.trainer().filter(|_| std::sync::Arc::ptr_eq(&model.corpus().problem, &self.edited.problem))
    }

    /// The tokens of a sentence that the latest edit has changed, each with its tag without that edit.
    pub fn changed(&self, side: usize, sentence: usize) -> Vec<(usize, &'a str)> {
        let is_comparable = self.is_up_to_date() && self.learns(side);
        let changed = is_comparable.then(|| self.comparison.changed(side, sentence..sentence + 1)).flatten();
        changed.into_iter().flatten().map(|(token, _, was)| (token, was)).collect()
    }

    /// The answers to questions that were drawn at random, in order.
    pub fn verdicts(&self) -> &'a [Verdict] {
        &self.edited.edits.verdicts
    }

    /// The links from a source's side to the target.
    pub fn links(&self, side: usize) -> Result<&'a Links> {
        let links = side.checked_sub(1).and_then(|source| self.edited.links.get(source));
        links.ok_or_else(|| Error::new(format!("Side {side} is not a translation."), "Choose a source."))
    }

    /// The marginals of sentences that lie within one of `EditedCorpus::parts`.
    pub fn marginals(&self, side: usize, sentences: Range<usize>) -> Option<Marginals> {
        self.learns(side).then(|| self.model().marginals(side, sentences))?
    }

    /// The tags of any sentences.
    pub fn tags(&self, side: usize, sentences: Range<usize>) -> Option<Vec<Tag>> {
        self.learns(side).then_some(())?;
        let parts = self.edited.parts(sentences).map(|part| self.model().tags(side, part));
        parts.collect::<Option<Vec<_>>>().map(|parts| parts.concat())
    }

    /// The same with their probabilities. Asking again costs little until the model changes.
    pub fn decode(&self, side: usize, sentences: Range<usize>) -> Result<Decoded> {
        self.edited.side(side)?;
        let mut all = Decoded::default();
        for part in self.edited.parts(sentences) {
            let part = self
                .learns(side)
                .then(|| self.model().decode(side, part))
                .flatten()
                .ok_or_else(not_started)?;
            all.tags.extend(&part.tags);
            all.certainties.extend(&part.certainties);
        }
        Ok(all)
    }

    pub fn tagged(&self, side: usize) -> Result<(Text, Option<Vec<f32>>)> {
        let language = self.edited.side(side)?;
        if !self.learns(side) {
            return Ok(((*language.text).clone(), None));
        }
        let Decoded { tags, certainties } = self.decode(side, 0..self.edited.sentences())?;
        Ok((language.text.with_tags(language.lexicon.tags(), &tags), Some(certainties)))
    }

    pub fn explain(&self, side: usize, sentence: usize, position: usize) -> Result<Explanation> {
        let language = self.edited.side(side)?;
        if sentence >= self.edited.sentences() || position >= language.text.range(sentence).len() {
            return Err(Error::new("There is no such word.", "Choose a word of the text."));
        }
        self.model().explain(side, sentence, position).ok_or_else(not_started)
    }

    pub fn accuracy(&self, side: usize) -> Option<f64> {
        self.edited.sides.get(side).filter(|language| language.text.is_tagged())?;
        accuracy(self.edited, side, &self.tags(side, self.edited.scored())?, self.settings())
    }

    /// A side's `tags` of the scored sentences, beside its gold tags.
    pub fn tagging<'b>(&'b self, side: usize, tags: &'b [Tag]) -> Tagging<'b> {
        let language = &self.edited.sides[side];
        Tagging {
            text: &language.text,
            sentences: self.edited.scored(),
            names: language.lexicon.tags(),
            tags,
            unscored: &self.settings().unscored_tags,
            many_to_one: language.induced,
        }
    }

    pub fn evaluation(&self, side: usize) -> Result<Option<Evaluation>> {
        let language = self.edited.side(side)?;
        if !language.text.is_tagged() {
            return Ok(None);
        }
        let decoded = self.decode(side, self.edited.scored())?;
        let decoder = self.tagger(side).ok_or_else(not_started)?.decoder();
        let is_known = |word: &str| [decoder.knows(word), language.lexicon.listed(word).is_some()];
        Ok(Some(self.tagging(side, &decoded.tags).evaluate(&decoded.certainties, &is_known)))
    }

    pub fn snapshot(&self, side: usize) -> Result<Snapshot> {
        self.edited.side(side)?;
        let tags = self.tags(side, self.edited.scored()).ok_or_else(not_started)?;
        Ok(Snapshot::new(&self.tagging(side, &tags)))
    }
}
