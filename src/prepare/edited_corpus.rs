//! An experiment as it stands after its edits, and the part of it that a trainer may see.

use std::ops::Range;
use std::sync::Arc;

use super::{problem, tag_sets};
use crate::corpus::{Links, Tag, Text};
use crate::models::{Lexicon, Problem, Settings, Side};
use crate::prepare::corpus::PreparedCorpus;
use crate::prepare::edit_set::{EditSet, FreshLinks};
use crate::{Error, Result};

/// One language, with all its sentences.
pub(crate) struct EditedLanguage {
    /// With the target's gold tags, or a source's tags.
    pub text: Arc<Text>,
    pub lexicon: Arc<Lexicon>,
    /// The user's tag for each token.
    pub pins: Vec<Option<Tag>>,
    /// Whether nothing names the tags, so that they are numbered classes.
    pub induced: bool,
}

pub(crate) struct EditedCorpus {
    pub edits: EditSet,
    pub sides: Vec<EditedLanguage>,
    /// For each source.
    pub links: Vec<Links>,
    /// For each target token.
    pub projected: Vec<Option<Tag>>,
    /// Untranslated sentences and those that edits add come after these, and are trained on.
    pub held_out: Range<usize>,
    pub problem: Arc<Problem>,
}

impl EditedCorpus {
    pub fn new(
        corpus: &PreparedCorpus,
        edits: EditSet,
        fresh: &mut FreshLinks,
        settings: &Settings,
    ) -> Result<Self> {
        let all_sides = 0..corpus.languages.len();
        let texts = all_sides.clone().map(|side| edits.text(corpus, side)).collect::<Result<Vec<_>>>()?;
        let link = |side: usize| edits.links(corpus, side, [&texts[side], &texts[0]], fresh, settings);
        let links = all_sides.skip(1).map(link).collect::<Result<Vec<_>>>()?;
        let read = corpus.translated;
        let held = (f64::from(settings.holdout) * read as f64 - 1e-3).ceil().max(0.0) as usize;
        let held_out = read - held.min(read.saturating_sub(1))..read;

        let inputs = tag_sets::Inputs { corpus, edits: &edits, texts: &texts, links: &links, settings };
        let (sides, projected) = inputs.sides(&held_out)?;
        let problem = Arc::new(problem::build(corpus, &sides, &links, &projected, &held_out, settings)?);
        Ok(Self { edits, sides, links, projected, held_out, problem })
    }

    pub fn sentences(&self) -> usize {
        self.edits.sentences
    }

    /// The number of a sentence among the training sentences.
    pub fn training_index(&self, sentence: usize) -> Option<usize> {
        match sentence {
            _ if sentence < self.held_out.start => Some(sentence),
            _ => (sentence >= self.held_out.end).then(|| sentence - self.held_out.len()),
        }
    }

    /// The sentences that accuracy is measured on.
    pub fn scored(&self) -> Range<usize> {
        if self.held_out.is_empty() { 0..self.sentences() } else { self.held_out.clone() }
    }

    pub fn has_words_of(&self, other: &EditedCorpus) -> bool {
        let mut pairs = self.edits.sides.iter().zip(&other.edits.sides);
        pairs.all(|(now, before)| now.rewritten == before.rewritten)
    }

    /// Whether a trainer can go on from the other edited to this one.
    pub fn has_tag_sets_of(&self, other: &EditedCorpus) -> bool {
        let mut pairs = self.problem.sides.iter().zip(&other.problem.sides);
        pairs.all(|(now, before)| now.lexicon.tags() == before.lexicon.tags())
    }

    /// Refuses what the model cannot learn from.
    pub fn check(&self, corpus: &PreparedCorpus, settings: &Settings) -> Result<()> {
        problem::check(self, corpus, settings)
    }

    pub fn side(&self, side: usize) -> Result<&EditedLanguage> {
        self.sides.get(side).ok_or_else(|| {
            Error::new(
                format!("There is no side {side}."),
                format!("Choose from 0 to {}.", self.sides.len() - 1),
            )
        })
    }
}

impl EditedLanguage {
    /// Where some sentences lie among all the tokens.
    pub fn tokens(&self, sentences: Range<usize>) -> Range<usize> {
        let end = |count: usize| count.checked_sub(1).map_or(0, |last| self.text.range(last).end);
        end(sentences.start)..end(sentences.end)
    }

    /// Some sentences as a tagger sees them: words and pins, and no gold tags.
    pub fn for_tagger(&self, lexicon: &Arc<Lexicon>, sentences: Range<usize>) -> Side {
        let pins = self.pins[self.tokens(sentences.clone())].to_vec();
        Side::new(self.text.select_words(sentences), lexicon.clone(), pins)
    }
}
