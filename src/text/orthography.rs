//! What a language's spelling adds to Unicode's rules for words.

use std::ops::Range;

use serde::{Deserialize, Serialize};

/// Hyphens, which may stand between a mark that is a letter and the rest of a word.
pub(super) const HYPHENS: [char; 3] = ['-', '‐', '‑'];

/// How a text was split into words. A model keeps it, so that new text is split in the same way.
///
/// ```
/// use twintag::text::Orthography;
///
/// assert_eq!(Orthography::default().tokenise("Chi' k'o ri che'."), ["Chi", "'", "k'o", "ri", "che", "'", "."]);
/// assert_eq!(Orthography::with_letters("'").tokenise("Chi' k'o ri che'."), ["Chi'", "k'o", "ri", "che'", "."]);
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase", default)]
pub struct Orthography {
    /// The marks that are letters at the start of a word, inside one, and at its end.
    pub(crate) initial: String,
    pub(crate) medial: String,
    pub(crate) last: String,
    /// Whether a person chose the marks, so that no text adds to them.
    pub(crate) is_chosen: bool,
    /// Whether punctuation was left on the words.
    pub(crate) at_spaces: bool,
}

impl Orthography {
    /// Takes these marks for letters, and no others. One that ends clauses, as `!` does, never ends a word.
    pub fn with_letters(marks: &str) -> Self {
        let marks: String =
            marks.chars().filter(|mark| !mark.is_whitespace() && !mark.is_alphanumeric()).collect();
        let last = marks.replace(['!', '?', '.', ',', ';'], "");
        Self { initial: marks.clone(), medial: marks, last, is_chosen: true, at_spaces: false }
    }

    /// The marks that are letters in any place, each once.
    pub fn letters(&self) -> String {
        let all = [&*self.initial, &self.medial, &self.last].concat();
        all.char_indices().filter(|&(at, mark)| all.find(mark) == Some(at)).map(|(_, mark)| mark).collect()
    }

    /// Joins to each word of a stretch without spaces the marks around it that are letters, or that
    /// make it a `listed` word.
    pub(super) fn join_marks(
        &self,
        chunk: &str,
        pieces: Vec<Range<usize>>,
        listed: Option<&dyn Fn(&str) -> bool>,
    ) -> Vec<Range<usize>> {
        let text = |piece: &Range<usize>| &chunk[piece.clone()];
        let is_word = |piece: &Range<usize>| text(piece).contains(char::is_alphabetic);
        let is_of = |marks: &str, piece: &Range<usize>| text(piece).chars().all(|mark| marks.contains(mark));
        let is_inner = |piece: &Range<usize>| {
            [&self.initial, &self.medial, &self.last].iter().any(|marks| is_of(marks, piece))
        };
        let may_be_listed = |piece: &Range<usize>| {
            text(piece).chars().all(|mark| crate::corpus::key::is_apostrophe(mark) || "|!≠‖".contains(mark))
        };
        let mut words: Vec<Range<usize>> = Vec::with_capacity(pieces.len());
        let mut rest = &pieces[..];
        while let [piece, after @ ..] = rest {
            let mut word = piece.clone();
            rest = after;
            if !is_word(piece) {
                words.push(word);
                continue;
            }
            while let Some(mark) = words.pop_if(|mark| is_of(&self.initial, mark)) {
                word.start = mark.start;
            }
            while let Some(next) = rest.iter().take(4).position(is_word)
                && rest[..next].iter().any(is_inner)
                && rest[..next]
                    .iter()
                    .all(|mark| is_inner(mark) || text(mark).strip_prefix(HYPHENS) == Some(""))
            {
                (word.end, rest) = (rest[next].end, &rest[next + 1..]);
            }
            while let [mark, after @ ..] = rest
                && is_of(&self.last, mark)
            {
                (word.end, rest) = (mark.end, after);
            }
            if let Some(listed) = listed {
                let before = words.iter().rev().take(2).take_while(|mark| may_be_listed(mark)).count();
                let behind =
                    usize::from(rest.first().is_some_and(|mark| may_be_listed(mark) && text(mark) != "!"));
                let widened = |(left, right): (usize, usize)| {
                    let start = if left > 0 { words[words.len() - left].start } else { word.start };
                    start..if right > 0 { rest[0].end } else { word.end }
                };
                let mut widths =
                    (0..=before).rev().flat_map(|left| (0..=behind).rev().map(move |right| (left, right)));
                if let Some((left, right)) =
                    widths.find(|&width| width != (0, 0) && listed(text(&widened(width))))
                {
                    word = widened((left, right));
                    words.truncate(words.len() - left);
                    rest = &rest[right..];
                }
            }
            words.push(word);
        }
        words
    }
}
