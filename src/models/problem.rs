//! All that a trainer may see. Gold tags are not in it, unless training is supervised.

use std::sync::Arc;

use super::{Clusters, Lexicon};
use crate::corpus::{Links, Tag, TagMask, Text};
use crate::math::Lattice;

/// The training sentences of one language.
#[derive(Clone, Debug)]
pub(crate) struct Side {
    /// Untagged. Every side has the same number of sentences, and any of them may be empty.
    pub text: Text,
    pub lexicon: Arc<Lexicon>,
    /// For each word of the text's vocabulary, the tags that the lexicon allows.
    pub allowed: Vec<TagMask>,
    /// For each token, a tag that is given and overrules the dictionary: a pin, a tagged example,
    /// an observed source tag, or gold in supervised training.
    pub known: Vec<Option<Tag>>,
    /// The tagged text that a source's tagger was trained on.
    pub treebank: Option<Arc<Text>>,
}

impl Side {
    pub fn new(text: Text, lexicon: Arc<Lexicon>, known: Vec<Option<Tag>>) -> Self {
        Self { allowed: lexicon.allowed_by_type(&text), text, lexicon, known, treebank: None }
    }

    pub fn tag_count(&self) -> usize {
        self.lexicon.tag_count()
    }

    /// The tags that the dictionary allows a token.
    pub fn licensed(&self, token: usize) -> TagMask {
        self.allowed[self.text.tokens()[token] as usize]
    }

    /// The tags that a token may take; never none.
    pub fn candidates(&self, token: usize) -> TagMask {
        self.known[token].map_or_else(|| self.licensed(token), TagMask::only)
    }

    /// The tag sequences that the dictionary and the known tags leave.
    pub fn lattice(&self) -> Lattice {
        self.lattice_with(&self.allowed, |token| self.known[token])
    }

    /// A lattice over the same words under other constraints.
    pub fn lattice_with(&self, allowed: &[TagMask], fixed: impl Fn(usize) -> Option<Tag>) -> Lattice {
        Lattice::new(self.tag_count(), self.text.ranges(), self.text.tokens(), allowed, fixed)
    }
}

/// Languages, their links, and what the links carry into the target.
#[derive(Clone, Debug)]
pub(crate) struct Problem {
    /// The target, then the sources if the model uses them.
    pub sides: Vec<Side>,
    /// For each source, its links to the target; they may cross and share words.
    pub links: Vec<Links>,
    /// For each target token, the tag that the sources' known tags project onto it.
    pub projected: Vec<Option<Tag>>,
    /// How many of the last sentences are the user's examples, which have no translation.
    pub examples: usize,
    /// The target's word clusters, if they were asked for.
    pub clusters: Option<Arc<Clusters>>,
}

impl Problem {
    pub fn target(&self) -> &Side {
        &self.sides[0]
    }

    /// Where each token of a side stood in an earlier problem, if its sentence is unchanged.
    /// With this a trainer keeps its samples across an edit.
    pub fn earlier_tokens(&self, earlier: &Problem, side: usize) -> Vec<Option<usize>> {
        let (now, before) = (&self.sides[side].text, &earlier.sides[side].text);
        let mut places = Vec::with_capacity(now.token_count());
        for (sentence, range) in now.ranges().enumerate() {
            if sentence < before.len() && now.words(sentence).eq(before.words(sentence)) {
                places.extend(before.range(sentence).map(Some));
            } else {
                places.extend(range.map(|_| None));
            }
        }
        places
    }
}
