//! Joins hard-wrapped lines into paragraphs.

use unicode_segmentation::UnicodeSegmentation;

use super::boundaries::{Usage, is_sentence_terminal, is_wide};

/// A text whose lines are longer than this, in columns, was not wrapped.
const WIDEST_WRAP: usize = 130;
const NARROWEST_WRAP: usize = 28;

pub(super) struct Paragraph {
    pub text: String,
    /// Where each line starts in the text, and its place among all lines.
    pub line_starts: Vec<(usize, usize)>,
}

fn columns(line: &str) -> usize {
    line.trim_end().graphemes(true).map(|letter| if letter.starts_with(is_wide) { 2 } else { 1 }).sum()
}

fn ends_sentence(line: &str) -> bool {
    line.chars()
        .rev()
        .find(|&c| c.is_alphanumeric() || is_sentence_terminal(c))
        .is_some_and(is_sentence_terminal)
}

/// The width at which the lines were wrapped, if most that are followed by another are about equally
/// long and stop in mid-sentence.
pub(super) fn wrap_width(lines: &[&str]) -> Option<usize> {
    let followed = lines.windows(2).filter(|two| two.iter().all(|line| !line.trim().is_empty()));
    let mut followed: Vec<(usize, bool)> =
        followed.map(|two| (columns(two[0]), ends_sentence(two[0]))).collect();
    followed.sort_unstable();
    let width = followed.get(followed.len() * 9 / 10)?.0;
    let cut = followed.iter().filter(|&&(own, ends)| own * 4 >= width * 3 && !ends).count();
    // Lines that have no full stops at all are a list of sentences, however even their lengths.
    let has_stops = lines.iter().any(|line| line.contains(is_sentence_terminal));
    ((NARROWEST_WRAP..=WIDEST_WRAP).contains(&width) && cut * 2 >= followed.len() && has_stops)
        .then_some(width)
}

pub(super) fn paragraphs(lines: &[&str], usage: &Usage) -> Vec<Paragraph> {
    let width = wrap_width(lines);
    let mut paragraphs: Vec<Paragraph> = Vec::new();
    for (place, line) in lines.iter().enumerate() {
        let words: Vec<&str> = line
            .split(|c: char| c.is_whitespace() && c != '\u{a0}')
            .filter(|word| !word.trim().is_empty())
            .collect();
        let Some(first) = words.first() else { continue };
        let before =
            place.checked_sub(1).map(|before| lines[before]).filter(|before| !before.trim().is_empty());
        let goes_on = before.zip(width).is_some_and(|(before, width)| {
            let is_full = (columns(before) + columns(first)) * 5 >= width * 4;
            is_full || (!ends_sentence(before) && first.starts_with(char::is_lowercase))
        });
        match paragraphs.last_mut().filter(|_| goes_on) {
            Some(Paragraph { text, line_starts }) => {
                let is_hyphenated =
                    text.strip_suffix('-').is_some_and(|rest| rest.ends_with(char::is_alphabetic));
                let head = before.and_then(|line| line.split_whitespace().next_back()).unwrap_or_default();
                // The hyphen only broke the word if the text has the word without it, and not with it.
                if is_hyphenated
                    && usage.has(&format!("{}{first}", head.trim_end_matches('-')))
                    && !usage.has(&format!("{head}{first}"))
                {
                    text.pop();
                }
                if !(is_hyphenated || text.ends_with(is_wide) && first.starts_with(is_wide)) {
                    text.push(' ');
                }
                line_starts.push((text.len(), place));
                *text += &words.join(" ");
            }
            None => paragraphs.push(Paragraph { text: words.join(" "), line_starts: vec![(0, place)] }),
        }
    }
    paragraphs
}
