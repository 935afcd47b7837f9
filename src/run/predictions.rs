//! The tags that a run gives, and what is made of them: a tagged text, an accuracy, a model.

use std::ops::Range;

use crate::corpus::{Tag, Text};
use crate::eval::Confusion;
use crate::experiment::{Model, Run};
use crate::models::{Explanation, Marginals, Tagger};
use crate::{Error, Result};

/// Sentences asked about at a time, since the probabilities of all would not fit in memory.
const PART: usize = 4096;

pub(crate) fn not_started() -> Error {
    Error::new("The model has no tags for this language yet.", "Train first, with a model that learns it.")
}

impl Run {
    /// The tagger of a side as it is now, if the model learns that side and has started.
    pub fn tagger(&self, side: usize) -> Option<&Tagger> {
        let make = || self.ready_trainer().filter(|_| side < self.scene.problem.sides.len())?.tagger(side);
        self.taggers.get(side)?.get_or_init(make).as_ref()
    }

    /// The taggers as they are now. A source's is the one that tagged it, if the model has none.
    pub fn model(&self) -> Result<Model> {
        self.tagger(0).ok_or_else(not_started)?;
        let tagger = |side: usize| {
            let helper = self.corpus.languages[side].tagger.as_ref().filter(|(_, map)| map.is_empty());
            self.tagger(side).or(helper.map(|(tagger, _)| tagger)).cloned()
        };
        Ok(Model { kind: self.settings().model, taggers: (0..self.taggers.len()).map(tagger).collect() })
    }

    /// Whether the model learns the tags of a side.
    pub(crate) fn learns(&self, side: usize) -> bool {
        let Some(training) = self.scene.problem.sides.get(side) else { return false };
        let is_given = self.settings().sees_source_tags() && training.known.iter().any(Option::is_some);
        side == 0 || (self.settings().needs().learns_sources && (!is_given || self.settings().supervised))
    }

    /// The trainer's own marginals about sentences that are all trained on.
    fn training_marginals(&self, side: usize, sentences: &Range<usize>) -> Option<Marginals> {
        let start =
            self.scene.training_index(sentences.start).filter(|_| !self.settings().is_supervised())?;
        self.ready_trainer()?.marginals(side, start..start + sentences.len())
    }

    /// Marginals about sentences that are all held out, or all trained on.
    pub(crate) fn marginals(&self, side: usize, sentences: Range<usize>) -> Option<Marginals> {
        if !self.learns(side) {
            return None;
        }
        self.training_marginals(side, &sentences).or_else(|| {
            let tagger = self.tagger(side)?;
            Some(tagger.decoder().marginals(&self.scene.sides[side].for_tagger(tagger.lexicon(), sentences)))
        })
    }

    /// Cuts sentences into parts that `marginals` takes.
    pub(crate) fn parts(&self, sentences: Range<usize>) -> impl Iterator<Item = Range<usize>> + use<> {
        self.parts_of(PART, sentences)
    }

    pub(crate) fn parts_of(
        &self,
        size: usize,
        sentences: Range<usize>,
    ) -> impl Iterator<Item = Range<usize>> + use<> {
        let held_out = &self.scene.held_out;
        let clamp = |edge: usize| edge.clamp(sentences.start, sentences.end);
        let (start, end) = (clamp(held_out.start), clamp(held_out.end));
        [sentences.start..start, start..end, end..sentences.end].into_iter().flat_map(move |part| {
            part.clone().step_by(size).map(move |start| start..part.end.min(start + size))
        })
    }

    /// The tags of `marginals`, without the cost of their probabilities.
    pub(crate) fn tags(&self, side: usize, sentences: Range<usize>) -> Option<Vec<Tag>> {
        self.ready_trainer().filter(|_| self.learns(side))?;
        let mut tags = Vec::new();
        for part in self.parts(sentences) {
            tags.extend(match self.training_marginals(side, &part) {
                Some(marginals) => marginals.tags,
                None => {
                    let tagger = self.tagger(side)?;
                    tagger.decoder().tags(&self.scene.sides[side].for_tagger(tagger.lexicon(), part))
                }
            });
        }
        Some(tags)
    }

    /// Every token's tag, and its probability.
    pub(crate) fn certainties(&self, side: usize) -> Option<(Vec<Tag>, Vec<f32>)> {
        self.certainties_in(side, 0..self.scene.sentences())
    }

    pub(crate) fn certainties_in(
        &self,
        side: usize,
        sentences: Range<usize>,
    ) -> Option<(Vec<Tag>, Vec<f32>)> {
        let (mut tags, mut certainties) = (Vec::new(), Vec::new());
        for part in self.parts(sentences) {
            let marginals = self.marginals(side, part)?;
            certainties.extend((0..marginals.tags.len()).map(|token| marginals.certainty(token)));
            tags.extend(marginals.tags);
        }
        Some((tags, certainties))
    }

    /// A side's whole text with the model's tags, and the probability of each. A source that is
    /// not learned has the tags that it was given, and no probabilities.
    pub fn tagged(&self, side: usize) -> Result<(Text, Option<Vec<f32>>)> {
        let language = self.scene.side(side)?;
        if !self.learns(side) {
            return Ok(((*language.text).clone(), None));
        }
        let (tags, certainties) = self.certainties(side).ok_or_else(not_started)?;
        Ok((language.text.with_tags(language.lexicon.tags(), &tags), Some(certainties)))
    }

    /// The percentage of tags that match the gold tags: on the held-out sentences if there are
    /// any, else on the training text. Induced classes are scored many-to-one.
    pub fn accuracy(&self, side: usize) -> Option<f64> {
        self.scene.sides.get(side).filter(|language| language.text.is_tagged())?;
        self.confusion(side, &self.tags(side, self.scene.scored())?).accuracy()
    }

    /// Gold tags against the model's `tags` of the scored sentences.
    pub(crate) fn confusion(&self, side: usize, tags: &[Tag]) -> Confusion {
        let language = &self.scene.sides[side];
        let gold = &language.text.tag_ids()[language.tokens(self.scene.scored())];
        let pairs = gold.iter().zip(tags).filter_map(|(gold, &found)| Some(((*gold)?, found)));
        let names = [language.text.tag_names(), language.lexicon.tags()];
        Confusion::new(names, pairs, &self.settings().unscored_tags, language.induced)
    }

    /// Why a word has its tag.
    pub fn explain(&self, side: usize, sentence: usize, position: usize) -> Result<Explanation> {
        let language = self.scene.side(side)?;
        if sentence >= self.scene.sentences() || position >= language.text.range(sentence).len() {
            return Err(Error::new("There is no such word.", "Choose a word of the text."));
        }
        let trainer = self.ready_trainer().filter(|_| self.learns(side)).ok_or_else(not_started)?;
        let index = self.scene.training_index(sentence).filter(|_| !self.settings().is_supervised());
        if let Some(explanation) = index.and_then(|index| trainer.explain(side, index, position)) {
            return Ok(explanation);
        }
        let tagger = self.tagger(side).ok_or_else(not_started)?;
        Ok(tagger.decoder().explain(&language.for_tagger(tagger.lexicon(), sentence..sentence + 1), position))
    }
}
