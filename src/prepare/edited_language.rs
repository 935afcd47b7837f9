//! One language as it stands after the edits.

use std::ops::Range;
use std::sync::Arc;

use crate::corpus::{Tag, Text};
use crate::models::{Lexicon, Side};

/// One language, with all its sentences.
#[derive(Clone)]
pub(crate) struct EditedLanguage {
    /// With the target's gold tags, or a source's tags.
    pub text: Arc<Text>,
    pub lexicon: Arc<Lexicon>,
    /// The user's tag for each token.
    pub pins: Vec<Option<Tag>>,
    /// Whether nothing names the tags, so that they are numbered classes.
    pub induced: bool,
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

    /// Whether another version of the language has the same words in a sentence.
    pub fn shares_sentence(&self, other: &Self, sentence: usize) -> bool {
        Arc::ptr_eq(&self.text, &other.text)
            || (sentence < other.text.len() && self.text.words(sentence).eq(other.text.words(sentence)))
    }
}
