//! Splits raw text into words.

use std::ops::Range;

use unicode_segmentation::UnicodeSegmentation;

use super::orthography::{HYPHENS, Orthography};
use super::scripts::{chunks, is_unspaced};
use crate::corpus::Vocabulary;
use crate::corpus::key::{is_invisible, key};

const APOSTROPHES: [char; 2] = ['\'', '’'];
/// The most pieces that are joined into one known word, as in `U.S.-led`.
const LONGEST_JOIN: usize = 5;
/// The same in a script without spaces, where each piece is a letter.
const LONGEST_UNSPACED: usize = 16;

/// Splits a sentence at the word boundaries of Unicode (UAX #29). Hyphenated words, web and mail
/// addresses, and runs of one mark such as `...` stay whole.
pub fn tokenise(sentence: &str) -> Vec<&str> {
    Orthography::default().tokenise(sentence)
}

/// Splits a sentence as the text of a tagger was split, given which words the tagger `knows`:
/// `don't` becomes `do n't` and `l'eau` becomes `l' eau` where those are its words, and `Mr.`
/// stays whole.
pub fn tokenise_like<'a>(sentence: &'a str, knows: &dyn Fn(&str) -> bool) -> Vec<&'a str> {
    Orthography::default().tokenise_like(sentence, knows)
}

impl Orthography {
    /// Splits a sentence as [`tokenise`] does, but with the marks that are letters in their words.
    pub fn tokenise<'a>(&self, sentence: &'a str) -> Vec<&'a str> {
        self.split(sentence, None)
    }

    /// The same for [`tokenise_like`].
    pub fn tokenise_like<'a>(&self, sentence: &'a str, knows: &dyn Fn(&str) -> bool) -> Vec<&'a str> {
        self.split(sentence, Some(knows))
    }

    fn split<'a>(&self, sentence: &'a str, knows: Option<&dyn Fn(&str) -> bool>) -> Vec<&'a str> {
        match self.at_spaces {
            true => chunks(sentence).collect(),
            false => {
                Tokeniser { orthography: self, listed: None, knows, is_segmented: false }.words(sentence)
            }
        }
    }
}

/// Everything that bears on where the words of raw text end.
pub(crate) struct Tokeniser<'a> {
    pub orthography: &'a Orthography,
    /// Tells whether a dictionary has a word with a mark at its edge.
    pub listed: Option<&'a dyn Fn(&str) -> bool>,
    pub knows: Option<&'a dyn Fn(&str) -> bool>,
    /// Whether the runs of a script without spaces are words already.
    pub is_segmented: bool,
}

impl Tokeniser<'_> {
    pub fn words<'s>(&self, sentence: &'s str) -> Vec<&'s str> {
        self.words_remembering(sentence, None)
    }

    /// The same for many sentences: a stretch between spaces is split once, and then found in `memo`.
    pub fn words_remembering<'s>(&self, sentence: &'s str, mut memo: Option<&mut SplitMemo>) -> Vec<&'s str> {
        let mut words = Vec::with_capacity(sentence.len().min(400) / 4);
        let mut chunks = chunks(sentence).peekable();
        while let Some(chunk) = chunks.next() {
            // The full stop that ends a sentence is a word, even after an abbreviation.
            let has_final_stop = self.knows.is_some() && chunks.peek().is_none() && chunk.ends_with('.');
            match memo.as_deref_mut().filter(|_| !has_final_stop) {
                // Most are a plain word, which no rule parts.
                _ if chunk.bytes().all(|byte| byte.is_ascii_alphabetic()) => words.push(chunk),
                None => self.split_chunk(chunk, has_final_stop, &mut words),
                Some(SplitMemo { chunks, ends }) => {
                    let number = chunks.intern(chunk) as usize;
                    if let Some(ends) = ends.get(number) {
                        words.extend(
                            ends.iter()
                                .scan(0, |start, &end| Some(&chunk[std::mem::replace(start, end)..end])),
                        );
                    } else {
                        let first = words.len();
                        self.split_chunk(chunk, false, &mut words);
                        ends.push(
                            words[first..]
                                .iter()
                                .scan(0, |end, word| {
                                    *end += word.len();
                                    Some(*end)
                                })
                                .collect(),
                        );
                    }
                }
            }
        }
        words
    }

    /// Adds the words of a stretch between spaces, which together make up all of it.
    fn split_chunk<'s>(&self, chunk: &'s str, has_final_stop: bool, words: &mut Vec<&'s str>) {
        let mut pieces = pieces(chunk, self.is_segmented);
        if pieces.len() > 1 {
            pieces = self.orthography.join_marks(chunk, pieces, self.listed);
        }
        let Some(knows) = self.knows else {
            return words.extend(pieces.into_iter().map(|piece| &chunk[piece]));
        };
        let knows = |word: &str| is_known(word, knows);
        let joinable = pieces.len() - usize::from(has_final_stop);
        let mut first = 0;
        while first < pieces.len() {
            let span = |last: usize| &chunk[pieces[first].start..pieces[last].end];
            let joins = |&last: &usize| span(last).contains(char::is_alphabetic) && knows(span(last));
            let longest = if span(first).starts_with(is_unspaced) { LONGEST_UNSPACED } else { LONGEST_JOIN };
            let last = (first + 1..joinable.min(first + longest)).rev().find(joins).unwrap_or(first);
            // Where the apostrophe is a letter, it marks no clitic.
            match self.orthography.last.contains(APOSTROPHES) && !span(last).contains(HYPHENS) {
                true => words.push(span(last)),
                false => split_word(span(last), &knows, words),
            }
            first = last + 1;
        }
    }
}

/// The stretches that one tokeniser has split, each with the ends of its words.
#[derive(Default)]
pub(crate) struct SplitMemo {
    chunks: Vocabulary,
    ends: Vec<Vec<usize>>,
}

/// Looks a word up as written, in lower case, with the other apostrophe, and by its key.
fn is_known(word: &str, knows: &dyn Fn(&str) -> bool) -> bool {
    let in_any_case =
        |word: &str| knows(word) || (word.contains(char::is_uppercase) && knows(&word.to_lowercase()));
    in_any_case(word)
        || (word.contains(APOSTROPHES)
            && ["'", "’"].iter().any(|apostrophe| in_any_case(&word.replace(APOSTROPHES, apostrophe))))
        || (!word.is_ascii() && knows(&key(word)))
}

/// Takes known clitics off an unknown word, and splits it at hyphens if its parts are known.
fn split_word<'a>(word: &'a str, knows: &dyn Fn(&str) -> bool, words: &mut Vec<&'a str>) {
    const LONGEST_WORD: usize = 100;
    let is_compound = word.contains(APOSTROPHES) || word.contains(HYPHENS);
    if !is_compound || word.len() > LONGEST_WORD || knows(word) {
        return words.push(word);
    }
    let is_clitic = |part: &str| {
        (part.contains(APOSTROPHES) || part.starts_with(HYPHENS))
            && part.contains(char::is_alphabetic)
            && knows(part)
    };
    // A cut lies at a mark, or one letter before an apostrophe as in `n't`.
    let cuts = || word.char_indices().skip(1).map(|(at, _)| word.split_at(at));
    let at_mark = |host: &str, clitic: &str| {
        host.ends_with(APOSTROPHES) || clitic.starts_with(APOSTROPHES) || clitic.starts_with(HYPHENS)
    };
    let cut = cuts()
        .find(|&(left, right)| {
            (at_mark(left, right) || right.chars().nth(1).is_some_and(|c| APOSTROPHES.contains(&c)))
                && (is_clitic(left) && knows(right) || is_clitic(right) && knows(left))
        })
        .or_else(|| {
            cuts().find(|&(left, right)| at_mark(left, right) && (is_clitic(left) || is_clitic(right)))
        });
    if let Some((left, right)) = cut {
        split_word(left, knows, words);
        return split_word(right, knows, words);
    }
    let hyphen = word.match_indices(HYPHENS).next().filter(|_| knows("-") && word.split(HYPHENS).all(knows));
    match hyphen {
        Some((at, hyphen)) if at > 0 && at + hyphen.len() < word.len() => {
            words.extend([&word[..at], hyphen]);
            split_word(&word[at + hyphen.len()..], knows, words);
        }
        _ => words.push(word),
    }
}

/// The words of a stretch without spaces.
fn pieces(chunk: &str, is_segmented: bool) -> Vec<Range<usize>> {
    let mut pieces: Vec<Range<usize>> = Vec::new();
    let address = address(chunk);
    let mut after_hyphen = false;
    for (start, piece) in chunk.split_word_bound_indices() {
        let end = start + piece.len();
        let before = &chunk[pieces.last().map_or(0, |last| last.start)..start];
        let inner_hyphen = piece.starts_with(HYPHENS)
            && !before.ends_with(HYPHENS)
            && before.starts_with(char::is_alphanumeric)
            && chunk[end..].starts_with(char::is_alphanumeric)
            && !(before.ends_with(char::is_numeric) && chunk[end..].starts_with(char::is_numeric));
        let repeats = matches!(piece, "." | "-" | "!" | "?" | "`" | "'" | "*" | "=" | "፡")
            && before.starts_with(piece)
            && before.ends_with(piece);
        let in_address = start > address.start && start < address.end;
        let is_in_word = continues_word(before, piece, is_segmented);
        match pieces.last_mut() {
            Some(last) if inner_hyphen || after_hyphen || repeats || in_address || is_in_word => {
                last.end = end
            }
            _ => pieces.push(start..end),
        }
        after_hyphen = inner_hyphen;
    }
    pieces
}

/// Whether a piece belongs to the word before it, although Unicode's rules part them.
fn continues_word(before: &str, piece: &str, is_segmented: bool) -> bool {
    // Raised digits mark tones, and the tsheg ends each Tibetan syllable.
    let is_tone = |mark: char| matches!(mark, '¹' | '²' | '³' | '⁰' | '⁴'..='⁹' | '⁻');
    let is_letters = |text: &str| text.starts_with(|c: char| is_unspaced(c) && c.is_alphabetic());
    let is_word = || before.trim_start_matches(is_invisible).starts_with(char::is_alphabetic);
    before.chars().all(is_invisible)
        || (piece.starts_with(|mark| is_tone(mark) || matches!(mark, '་' | '༌')) && is_word())
        || (before.ends_with(is_tone) && piece.starts_with(char::is_alphabetic) && is_word())
        || (is_segmented && is_letters(piece) && is_letters(before))
}

/// Where a web or mail address lies in a stretch, without the punctuation around it.
fn address(chunk: &str) -> Range<usize> {
    let inner = chunk.trim_start_matches(|c: char| !c.is_ascii_alphanumeric());
    let start = chunk.len() - inner.len();
    let inner = inner.trim_end_matches(|c: char| !c.is_ascii_alphanumeric() && c != '/');
    let is_mail = inner.split_once('@').is_some_and(|(_, host)| host.contains('.'));
    if is_mail || inner.contains("://") || inner.starts_with("www.") {
        start..start + inner.len()
    } else {
        0..0
    }
}
