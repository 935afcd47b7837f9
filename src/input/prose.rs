//! Running text in a file: recognises it, and splits it into sentences.

use crate::formats::read::{Contents, Draft, Keys, Sentence, Spacing};
use crate::text;

/// The lines of a text whose format marks neither its words nor its sentences.
fn raw_lines(draft: &Draft) -> Option<Vec<&str>> {
    let is_raw = draft.spacing == Spacing::Raw && matches!(draft.keys, Keys::None);
    is_raw.then(|| draft.sentences.iter().map(|line| line.text.as_str()).collect())
}

pub(super) fn is_prose(draft: &Draft) -> bool {
    raw_lines(draft).is_some_and(|lines| text::is_prose(&lines))
}

/// The text in sentences, unless its format has fixed them.
pub(super) fn split(draft: &Draft) -> Option<Draft> {
    let sentence = |(place, text): (usize, String)| Sentence::new(draft.sentences[place].line, &text);
    let sentences = text::split_lines(&raw_lines(draft)?).into_iter().map(sentence).collect();
    Some(Draft { language: draft.language.clone(), sentences, ..Draft::default() })
}

/// Splits a file of one text. The texts of a parallel file are split only when they are paired again.
pub(super) fn in_sentences(mut contents: Contents) -> Contents {
    if let [draft] = &mut contents.texts[..]
        && let Some(sentences) = split(draft)
    {
        *draft = sentences;
    }
    contents
}
