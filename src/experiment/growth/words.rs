//! Recognises the same words under another tokenisation, letter case or kind of punctuation.

use std::collections::HashSet;

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use crate::text::key;

/// The share of its words that a text is taken to have in common with another of its language.
pub(crate) const SAME_LANGUAGE: f64 = 0.25;

/// The letters and digits of some words, end to end and without case. Tokenisation does not change them.
pub(super) fn letters(words: &[&str]) -> String {
    let mut letters = String::new();
    for word in words {
        if word.is_ascii() {
            letters.extend(word.chars().filter(char::is_ascii_alphanumeric).map(|c| c.to_ascii_lowercase()));
        } else {
            letters.extend(key(word).nfd().filter(|&c| c.is_alphanumeric() || is_combining_mark(c)));
        }
    }
    letters
}

/// Where each word starts and ends in the [`letters`] of all, counted from `start`.
pub(super) fn spans(words: &[&str], start: usize) -> Vec<(usize, usize)> {
    let span = |end: &mut usize, word: &&str| {
        let start = std::mem::replace(end, *end + letters(&[word]).len());
        Some((start, *end))
    };
    words.iter().scan(start, span).collect()
}

/// The position among the new words of each old word. `offset` is where the old words' letters start
/// in the new words', if that is known. A word that was split, joined or respelt has no position.
pub(super) fn follow(old: &[&str], new: &[&str], offset: Option<usize>) -> Vec<Option<usize>> {
    let old_letters = letters(old);
    let Some(offset) = offset.or_else(|| letters(new).find(&old_letters)) else {
        let keys = |words: &[&str]| words.iter().map(|word| key(word).into_owned()).collect::<Vec<_>>();
        return pair_equals(&keys(old), &keys(new));
    };
    let (from, to) = (spans(old, offset), spans(new, 0));
    // Marks that stand together share an empty span. If their number changed, their spelling decides.
    let marked = |spans: &[(usize, usize)], words: &[&str]| -> Vec<_> {
        spans.iter().zip(words).map(|(&span, &word)| (span, word.to_owned())).collect()
    };
    let by_spelling = pair_equals(&marked(&from, old), &marked(&to, new));
    pair_equals(&from, &to).into_iter().zip(by_spelling).map(|(span, spelling)| span.or(spelling)).collect()
}

/// Pairs equal items in order, where both lists have as many of them: otherwise it is unclear which stayed.
fn pair_equals<T: PartialEq>(old: &[T], new: &[T]) -> Vec<Option<usize>> {
    let place = |(position, item): (usize, &T)| {
        let count = |items: &[T]| items.iter().filter(|other| *other == item).count();
        let mut places = (0..new.len()).filter(|&place| new[place] == *item);
        places.nth(count(&old[..position])).filter(|_| count(old) == count(new))
    };
    old.iter().enumerate().map(place).collect()
}

/// Whether two sentences have more than half of their words in common.
pub(super) fn are_similar(old: &[&str], new: &[&str]) -> bool {
    let [old, new] = [old, new].map(|words| {
        words.iter().map(|word| letters(&[word])).filter(|word| !word.is_empty()).collect::<Vec<_>>()
    });
    old.iter().filter(|word| new.contains(word)).count() * 2 > old.len().max(new.len())
}

/// The share of one text's word tokens that the other has, in whichever direction gives more: a short
/// text has few of a long one's words. Each text is given as its words or as its sentences.
pub(crate) fn shared_words<'a>(
    first: impl Iterator<Item = &'a str>,
    second: impl Iterator<Item = &'a str>,
) -> f64 {
    const ENOUGH: usize = 50_000;
    fn tokens<'a>(pieces: impl Iterator<Item = &'a str>) -> Vec<String> {
        let words = pieces.flat_map(str::split_whitespace).map(|word| letters(&[word]));
        words.filter(|word| word.contains(char::is_alphabetic)).take(ENOUGH).collect()
    }
    let share = |tokens: &[String], other: &[String]| {
        let known: HashSet<&String> = other.iter().collect();
        tokens.iter().filter(|token| known.contains(token)).count() as f64 / tokens.len().max(1) as f64
    };
    let (first, second) = (tokens(first), tokens(second));
    share(&first, &second).max(share(&second, &first))
}
