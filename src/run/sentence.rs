//! One sentence in every language, with all that the model says of it.

use serde::Serialize;

use super::predictions::not_started;
use super::view::RunView;
use crate::corpus::{Link, Tag, TagMask, Text};
use crate::experiment::Corpus;
use crate::models::constraints::token_constraint;
use crate::models::{Lexicon, Marginals, Side};
use crate::text::Orthography;
use crate::{Error, Result};

/// A word and its tags.
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct WordView {
    /// As written.
    pub word: String,
    /// The model's tag, or the one that was given.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub tag: Option<String>,
    /// The probability of the model's tag.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub certainty: Option<f32>,
    /// The probability of every tag of the tag set; empty if the model does not learn this side.
    pub probabilities: Vec<f32>,
    /// The text's own tag, where the model has one to compare with it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub gold: Option<String>,
    /// Whether `tag` was given and not learned.
    pub given: bool,
    /// Whether the user set the tag.
    pub pinned: bool,
    /// Whether the dictionary lists the word.
    pub listed: bool,
    /// The tags that the dictionary allows.
    pub allowed: Vec<String>,
    /// The tag that comes over the links.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub projected: Option<String>,
    /// The tags that all constraints together leave.
    pub lattice: Vec<String>,
    /// The tag that it would have without the latest edit, if that is another.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub before: Option<String>,
}

/// A link between a source word and a target word.
#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct LinkView {
    /// The position in the source sentence.
    pub source: u16,
    /// The position in the target sentence.
    pub target: u16,
    /// The aligner's probability; 1 if the link was given.
    pub confidence: f32,
    /// Whether it crosses another.
    pub crossing: bool,
    /// Whether the model learns from it.
    pub used: bool,
    /// Whether the user set it.
    pub by_user: bool,
}

/// A sentence and its translations.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct SentenceView {
    /// Its number, from 0.
    pub index: usize,
    /// Whether it is scored and not trained on.
    pub held_out: bool,
    /// Whether the user has checked its tags.
    pub checked: bool,
    /// The words of the target, then of each source.
    pub sides: Vec<Vec<WordView>>,
    /// The links of each source.
    pub links: Vec<Vec<LinkView>>,
}

fn names(lexicon: &Lexicon, tags: TagMask) -> Vec<String> {
    tags.iter().map(|tag| lexicon.name(tag).to_owned()).collect()
}

/// The words of a one-sentence text.
fn words(sentence: &Side, marginals: Option<&Marginals>) -> Vec<WordView> {
    let lexicon = &sentence.lexicon;
    let view = |(token, word): (usize, &str)| WordView {
        word: word.to_owned(),
        tag: marginals.map(|marginals| lexicon.name(marginals.tags[token]).to_owned()),
        certainty: marginals.map(|marginals| marginals.certainty(token)),
        probabilities: marginals.map_or_else(Vec::new, |marginals| marginals.row(token).to_vec()),
        pinned: sentence.known[token].is_some(),
        listed: lexicon.listed(word).is_some(),
        allowed: names(lexicon, sentence.licensed(token)),
        lattice: names(lexicon, sentence.candidates(token)),
        ..WordView::default()
    };
    sentence.text.words(0).enumerate().map(view).collect()
}

impl RunView<'_> {
    /// A sentence in every language, with links, tags and constraints.
    pub fn sentence(&self, index: usize) -> Result<SentenceView> {
        if index >= self.edited.sentences() {
            return Err(Error::new(
                format!("There is no sentence {}.", index.saturating_add(1)),
                format!("Choose from 1 to {}.", self.edited.sentences()),
            ));
        }
        let sides = 0..self.edited.sides.len();
        Ok(SentenceView {
            index,
            held_out: self.edited.held_out.contains(&index),
            checked: self.edited.edits.checked.contains(&index),
            sides: sides.clone().map(|side| self.words(side, index)).collect(),
            links: sides.skip(1).map(|side| self.link_views(side, index)).collect(),
        })
    }

    fn words(&self, side: usize, index: usize) -> Vec<WordView> {
        let (language, learned) = (&self.edited.sides[side], self.learns(side));
        let (lexicon, tokens) = (&language.lexicon, language.text.range(index));
        let sentence = language.for_tagger(lexicon, index..index + 1);
        let marginals = self.marginals(side, index..index + 1);
        let mut views = words(&sentence, marginals.as_ref());
        for (token, was) in self.changed(side, index) {
            views[token - tokens.start].before = Some(was.to_owned());
        }
        for (position, (view, token)) in views.iter_mut().zip(tokens).enumerate() {
            let own = language.text.tag(token).map(str::to_owned);
            if learned {
                view.gold = own;
            } else {
                (view.given, view.tag) = (own.is_some(), own);
            }
            if let Some(pin) = language.pins[token].filter(|_| marginals.is_none()) {
                view.tag = Some(lexicon.name(pin).to_owned());
            }
            let projected: Option<Tag> = if side == 0 { self.edited.projected[token] } else { None };
            view.projected = projected.map(|tag| lexicon.name(tag).to_owned());
            if let Some(tag) = token_constraint(&sentence, position, projected, self.settings().constraints) {
                view.lattice = names(lexicon, TagMask::only(tag));
            }
        }
        views
    }

    fn link_views(&self, side: usize, index: usize) -> Vec<LinkView> {
        let links = self.edited.links[side - 1].of(index);
        let training = self.edited.training_index(index).filter(|_| side < self.edited.problem.sides.len());
        let trainer = self.trainer();
        let is_kept = |training: usize, link: Link| {
            trainer.is_none_or(|trainer| trainer.uses_link(side, training, link))
        };
        let view = |&link: &Link| LinkView {
            source: link.source,
            target: link.target,
            confidence: link.confidence,
            crossing: links.iter().any(|&other| link.crosses(other)),
            used: training.is_some_and(|training| is_kept(training, link)),
            by_user: self.edited.edits.sides[side].links.get(&(index, link.source, link.target))
                == Some(&true),
        };
        links.iter().map(view).collect()
    }

    /// How a side's text was split into words, if it was read from a file.
    pub(super) fn orthography(&self, side: usize) -> Option<&Orthography> {
        let Corpus::Data(data) = &self.experiment.corpus else { return None };
        let language = if side == 0 { &data.target } else { &data.sources.get(side - 1)?.language };
        language.orthography.as_ref()
    }

    /// Splits a typed sentence as the side's text is split, and tags it.
    pub fn tag_sentence(&self, side: usize, typed: &str) -> Result<Vec<WordView>> {
        let vocabulary = self.edited.side(side)?.text.vocabulary();
        let tagger = self.tagger(side).ok_or_else(not_started)?;
        let mut text = Text::default();
        let orthography = self.orthography(side).cloned().unwrap_or_default();
        let tokens = orthography.tokenise_like(typed, &|word| vocabulary.id_ignoring_case(word).is_some());
        text.push(tokens.into_iter().map(|word| (word, None)))?;
        let sentence = tagger.side(&text, [0]);
        Ok(words(&sentence, Some(&tagger.decoder().marginals(&sentence))))
    }
}
