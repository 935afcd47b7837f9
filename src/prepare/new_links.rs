//! The aligner's links for the words that edits add to sentences.

use std::collections::{BTreeMap, VecDeque};

use super::corpus::PreparedCorpus;
use super::edit_set::{EditSet, Word};
use crate::Result;
use crate::corpus::{Links, Text};

/// How many other sentence pairs the aligner learns from when it links new words.
const CONTEXT: usize = 2000;
/// How many results are kept for each source, so that an undo or a redo finds its own.
const KEPT: usize = 4;

/// A source's side, and its rewritten sentences with the target's: all that the links depend on.
#[derive(Clone, PartialEq)]
pub(super) struct Rewrites(usize, [BTreeMap<usize, Vec<Word>>; 2]);

impl Rewrites {
    pub fn new(edits: &EditSet, side: usize) -> Self {
        Self(side, [side, 0].map(|side| edits.sides[side].rewritten.clone()))
    }
}

/// The links of the rewritten sentences, in their order, for the latest few sets of rewrites.
#[derive(Default)]
pub(super) struct NewLinks(VecDeque<(Rewrites, Links)>);

impl NewLinks {
    pub fn get(&self, edits: &EditSet, side: usize) -> Option<&Links> {
        let wanted = Rewrites::new(edits, side);
        self.0.iter().find(|(rewrites, _)| *rewrites == wanted).map(|(_, links)| links)
    }

    pub fn insert(&mut self, rewrites: Rewrites, links: &Links, sources: usize) {
        let links = links.iter().take(rewrites.1[0].len()).map(|links| links.iter().copied()).collect();
        self.0.push_front((rewrites, links));
        self.0.truncate(KEPT * sources);
    }

    /// The source and the target to align: the rewritten sentences, then some others to learn from.
    pub fn texts(corpus: &PreparedCorpus, edits: &EditSet, side: usize) -> Result<[Text; 2]> {
        let rewritten = &edits.sides[0].rewritten;
        let others = (0..edits.sentences).filter(|sentence| !rewritten.contains_key(sentence));
        let chosen = rewritten.keys().copied().chain(others.take(CONTEXT));
        Ok([
            edits.text(corpus, side)?.select_words(chosen.clone()),
            edits.text(corpus, 0)?.select_words(chosen),
        ])
    }
}
