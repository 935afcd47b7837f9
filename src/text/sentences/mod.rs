//! Splits running text into sentences.

mod boundaries;
mod paragraphs;
#[cfg(test)]
mod tests;

use boundaries::Usage;
pub(crate) use boundaries::is_sentence_terminal;
use paragraphs::{Paragraph, paragraphs, wrap_width};

/// Splits running text, in any script, into sentences.
///
/// An empty line always ends a sentence. So does any other line break, unless the text is hard-wrapped
/// and the line is full. A full stop does not end one after an initial, or after a word that the text
/// shows to be an abbreviation. Runs of white space become one space, and a word that was broken at
/// the end of a line is mended if the text has it elsewhere. Nothing else is changed.
///
/// ```
/// let sentences = twintag::text::split_sentences("Dr. J. Okello came. “Why?” she asked. 他来了。好！");
/// assert_eq!(sentences, ["Dr. J. Okello came.", "“Why?” she asked.", "他来了。", "好！"]);
/// ```
pub fn split_sentences(text: &str) -> Vec<String> {
    split_lines(&text.lines().collect::<Vec<_>>()).into_iter().map(|(_, sentence)| sentence).collect()
}

/// The sentences of these lines, each with the place of the line on which it starts.
#[doc(hidden)]
pub fn split_lines(lines: &[&str]) -> Vec<(usize, String)> {
    let usage = Usage::new(lines);
    let mut sentences = Vec::new();
    for Paragraph { text, line_starts } in paragraphs(lines, &usage) {
        let mut start = 0;
        for end in usage.boundaries(&text).into_iter().chain([text.len()]) {
            let line = line_starts[line_starts.partition_point(|&(at, _)| at <= start) - 1].1;
            sentences.push((line, text[start..end].trim().to_owned()));
            start = end;
        }
    }
    sentences
}

/// Whether lines are running text, and not a sentence each: they are wrapped, or hold two or more on average.
#[doc(hidden)]
pub fn is_prose(lines: &[&str]) -> bool {
    let sample = &lines[..lines.len().min(400)];
    let filled = sample.iter().filter(|line| !line.trim().is_empty()).count();
    wrap_width(sample).is_some() || (filled > 0 && split_lines(sample).len() >= 2 * filled)
}

/// How many sentences seem to end inside one, by its punctuation alone.
pub(crate) fn inner_sentence_ends(sentence: &str) -> usize {
    Usage::default().boundaries(sentence).len()
}
