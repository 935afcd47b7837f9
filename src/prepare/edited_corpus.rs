//! The corpus as it stands after some edits, and the part of it that a trainer may see.

use std::ops::Range;
use std::sync::Arc;

use super::corpus::PreparedCorpus;
use super::edit_set::EditSet;
use super::edited_language::EditedLanguage;
use super::new_links::NewLinks;
use super::{problem, tag_sets};
use crate::corpus::{Links, Tag};
use crate::models::{Lexicon, Problem, Settings};
use crate::{Error, ErrorKind, Result};

/// Sentences that are decoded at a time. The slowest model tags as many in about 20 ms.
const PART: usize = 400;

#[derive(Clone)]
pub(crate) struct EditedCorpus {
    pub edits: EditSet,
    pub sides: Vec<EditedLanguage>,
    /// For each source.
    pub links: Arc<[Links]>,
    /// For each target token.
    pub projected: Arc<[Option<Tag>]>,
    /// Untranslated sentences and those that edits add come after these, and are trained on.
    pub held_out: Range<usize>,
    pub problem: Arc<Problem>,
    /// For each side, whether the model learns its tags.
    learned: Vec<bool>,
}

impl EditedCorpus {
    pub(super) fn new(
        corpus: &PreparedCorpus,
        edits: EditSet,
        new_links: &NewLinks,
        settings: &Settings,
    ) -> Result<Self> {
        let all_sides = 0..corpus.languages.len();
        let texts = all_sides.clone().map(|side| edits.text(corpus, side)).collect::<Result<Vec<_>>>()?;
        let link = |side: usize| edits.links(corpus, side, &texts[0], new_links, settings.seed);
        let links: Arc<[Links]> = all_sides.clone().skip(1).map(link).collect();
        let read = corpus.translated;
        let held = (f64::from(settings.holdout) * read as f64 - 1e-3).ceil().max(0.0) as usize;
        let held_out = read - held.min(read.saturating_sub(1))..read;

        let inputs = tag_sets::Inputs { corpus, edits: &edits, texts: &texts, links: &links, settings };
        let (sides, projected) = inputs.sides(&held_out)?;
        let problem = Arc::new(problem::build(corpus, &sides, &links, &projected, &held_out, settings)?);
        let is_learned = |side: usize| {
            let Some(training) = problem.sides.get(side) else { return false };
            let is_given = settings.sees_source_tags() && training.known.iter().any(Option::is_some);
            side == 0 || (settings.needs().learns_sources && (!is_given || settings.supervised))
        };
        let learned = all_sides.map(is_learned).collect();
        Ok(Self { edits, sides, links, projected: projected.into(), held_out, problem, learned })
    }

    /// The same corpus under `edits`, which differ only in the user's tags on target words. These
    /// do not reach the `problem`, and may add to the tag set.
    pub fn with_target_tags(&self, edits: EditSet) -> Result<Self> {
        let (mut tagged, old) = (Self { edits, ..self.clone() }, &self.sides[0].lexicon);
        let (target, changes) = (&mut tagged.sides[0], &tagged.edits.sides[0]);
        if changes.pins.values().any(|tag| old.tag(tag).is_none()) {
            let is_restricted = old.open().len() < old.tag_count();
            let open: Vec<String> =
                old.open().iter().filter(|_| is_restricted).map(|tag| old.name(tag).into()).collect();
            let names = old.tags().iter().chain(changes.pins.values().map(String::as_str));
            let lexicon = Lexicon::new(names, Arc::new(old.dictionary().clone()), &open)?
                .vouching_for(changes.entries.iter().map(|(word, _)| word.as_str()));
            let renumbered: Vec<_> = old.tags().iter().map(|name| lexicon.tag(name)).collect();
            tagged.projected = self.projected.iter().map(|&tag| renumbered[usize::from(tag?)]).collect();
            target.lexicon = Arc::new(lexicon);
        }
        target.pins = changes.pins_by_token(&target.text, &target.lexicon);
        Ok(tagged)
    }

    pub fn sentences(&self) -> usize {
        self.edits.sentences
    }

    /// Whether the model learns the tags of a side.
    pub fn learns(&self, side: usize) -> bool {
        self.learned.get(side) == Some(&true)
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

    /// Cuts sentences into parts that are quick to decode, and are each all held out or all trained on.
    pub fn parts(&self, sentences: Range<usize>) -> impl Iterator<Item = Range<usize>> + use<> {
        let clamp = |edge: usize| edge.clamp(sentences.start, sentences.end);
        let (start, end) = (clamp(self.held_out.start), clamp(self.held_out.end));
        [sentences.start..start, start..end, end..sentences.end].into_iter().flat_map(move |part| {
            part.clone().step_by(PART).map(move |start| start..part.end.min(start + PART))
        })
    }

    /// Whether a trainer can go on from the other corpus to this one.
    pub fn has_tag_sets_of(&self, other: &Self) -> bool {
        let mut pairs = self.problem.sides.iter().zip(&other.problem.sides);
        pairs.all(|(now, before)| now.lexicon.tags() == before.lexicon.tags())
    }

    /// Refuses what the model cannot learn from.
    pub fn check(&self, corpus: &PreparedCorpus, settings: &Settings) -> Result<()> {
        problem::check(&self.problem, &self.sides, corpus, settings)
            .map_err(|error| error.of_kind(ErrorKind::UnsuitableModel))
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
