//! How each script parts its words.

use crate::corpus::key::is_invisible;

/// Ethiopic's word space. Two of them are typed for a full stop.
const WORD_SPACE: char = '፡';

/// Whether a character stands between words as a space does, and is no token itself.
pub(crate) fn is_separator(mark: char) -> bool {
    // After the zero-width space come the dividers of Runic, Ugaritic, Old Persian and Phoenician.
    mark.is_whitespace()
        || matches!(mark, WORD_SPACE | '\u{200b}' | '᛫' | '\u{1039f}' | '\u{103d0}' | '\u{1091f}')
}

/// The stretches between separators, but for those that hold only invisible marks.
pub(crate) fn chunks(sentence: &str) -> impl Iterator<Item = &str> {
    let mut rest = sentence;
    let next = move || {
        let is_stop = |text: &str| {
            text.strip_prefix(WORD_SPACE).is_some_and(|after| after.starts_with([WORD_SPACE, '-']))
        };
        while let Some(after) = rest.strip_prefix(is_separator).filter(|_| !is_stop(rest)) {
            rest = after;
        }
        let end = match is_stop(rest) {
            true => rest.find(|mark| mark != WORD_SPACE && mark != '-'),
            false => rest.find(is_separator),
        };
        let chunk;
        (chunk, rest) = rest.split_at(end.unwrap_or(rest.len()));
        (!chunk.is_empty()).then_some(chunk)
    };
    std::iter::from_fn(next).filter(|chunk| !chunk.chars().all(is_invisible))
}

/// Whether a letter belongs to a script that puts no spaces between words.
pub(crate) fn is_unspaced(letter: char) -> bool {
    is_syllable(letter)
        || matches!(letter,
            '\u{e00}'..='\u{109f}' // Thai, Lao, Tibetan, Myanmar
            | '\u{1780}'..='\u{17ff}' // Khmer
            | '\u{1950}'..='\u{19df}' | '\u{1a20}'..='\u{1aaf}' | '\u{aa80}'..='\u{aadf}' // the Tai scripts
            | '\u{1b00}'..='\u{1b7f}' | '\u{a980}'..='\u{a9df}' // Balinese, Javanese
        )
}

/// Whether it belongs to such a script, and spells a whole syllable.
pub(crate) fn is_syllable(letter: char) -> bool {
    matches!(letter,
        '\u{3005}' | '\u{3040}'..='\u{30ff}' | '\u{ff66}'..='\u{ff9f}' // kana
        | '\u{3400}'..='\u{9fff}' | '\u{f900}'..='\u{faff}' | '\u{20000}'..='\u{323af}' // Han
        | '\u{a000}'..='\u{a48f}' // Yi
    )
}
