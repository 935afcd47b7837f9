//! Sentences by the numbers that edits give them.

use std::ops::Range;

use super::words::letters;
use crate::corpus::Text;
use crate::experiment::Data;

/// The sentences of some data as edits number them: the target's, and then the untranslated ones.
#[derive(Clone, Copy)]
pub(super) struct Sentences<'a>(pub &'a Data);

impl<'a> Sentences<'a> {
    pub fn translated(self) -> usize {
        self.0.target.text.len()
    }

    pub fn len(self) -> usize {
        self.translated() + self.0.untranslated.as_ref().map_or(0, Text::len)
    }

    /// The text that holds a side of a sentence, and its number there.
    pub fn get(self, side: usize, sentence: usize) -> Option<(&'a Text, usize)> {
        let (text, number) = match (side, sentence.checked_sub(self.translated())) {
            (0, None) => (&self.0.target.text, sentence),
            (0, Some(number)) => (self.0.untranslated.as_ref()?, number),
            _ => (&self.0.sources.get(side - 1)?.language.text, sentence),
        };
        (number < text.len()).then_some((text, number))
    }

    /// Empty where there is no such side or sentence.
    pub fn words(self, side: usize, sentence: usize) -> Vec<&'a str> {
        self.get(side, sentence).map_or(Vec::new(), |(text, number)| text.words(number).collect())
    }

    pub fn letters(self, side: usize, sentences: Range<usize>) -> String {
        sentences.map(|sentence| letters(&self.words(side, sentence))).collect()
    }
}

/// Where a sentence of the project is in other data.
#[derive(Clone, Debug)]
pub(super) struct Place {
    pub sentences: Range<usize>,
    /// If sentences end elsewhere there: where this one starts in the letters of `sentences`.
    pub offset: Option<usize>,
}

impl Place {
    pub fn whole(sentence: usize) -> Self {
        Self { sentences: sentence..sentence + 1, offset: None }
    }
}
