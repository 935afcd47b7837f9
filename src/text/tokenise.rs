//! Splits raw text into words.

use std::ops::Range;

use unicode_segmentation::UnicodeSegmentation;

const APOSTROPHES: [char; 2] = ['\'', '’'];
const HYPHENS: [char; 3] = ['-', '‐', '‑'];
/// The most pieces that are joined into one known word, as in `U.S.-led`.
const LONGEST_JOIN: usize = 5;

/// Splits a sentence at the word boundaries of Unicode (UAX #29). Hyphenated words, web and mail
/// addresses, and runs of one mark such as `...` stay whole.
pub fn tokenise(sentence: &str) -> Vec<&str> {
    chunks(sentence).flat_map(|chunk| pieces(chunk).into_iter().map(move |piece| &chunk[piece])).collect()
}

/// Splits a sentence as the text of a tagger was split, given which words the tagger `knows`:
/// `don't` becomes `do n't` and `l'eau` becomes `l' eau` where those are its words, and `Mr.`
/// stays whole.
pub fn tokenise_like<'a>(sentence: &'a str, knows: &dyn Fn(&str) -> bool) -> Vec<&'a str> {
    let knows = |word: &str| is_known(word, knows);
    let mut words = Vec::new();
    let mut chunks = chunks(sentence).peekable();
    while let Some(chunk) = chunks.next() {
        let pieces = pieces(chunk);
        // The full stop that ends a sentence is a word, even after an abbreviation.
        let joinable = pieces.len() - usize::from(chunks.peek().is_none() && chunk.ends_with('.'));
        let mut first = 0;
        while first < pieces.len() {
            let span = |last: usize| &chunk[pieces[first].start..pieces[last].end];
            let joins = |&last: &usize| span(last).contains(char::is_alphabetic) && knows(span(last));
            let last = (first + 1..joinable.min(first + LONGEST_JOIN)).rev().find(joins).unwrap_or(first);
            split_word(span(last), &knows, &mut words);
            first = last + 1;
        }
    }
    words
}

/// Looks a word up as written, in lower case and with the other apostrophe.
fn is_known(word: &str, knows: &dyn Fn(&str) -> bool) -> bool {
    let in_any_case =
        |word: &str| knows(word) || (word.contains(char::is_uppercase) && knows(&word.to_lowercase()));
    in_any_case(word)
        || (word.contains(APOSTROPHES)
            && ["'", "’"].iter().any(|apostrophe| in_any_case(&word.replace(APOSTROPHES, apostrophe))))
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

/// The stretches between spaces, of which the zero-width space is one.
fn chunks(sentence: &str) -> impl Iterator<Item = &str> {
    sentence.split(|c: char| c.is_whitespace() || c == '\u{200b}').filter(|chunk| !chunk.is_empty())
}

/// The words of a stretch without spaces.
fn pieces(chunk: &str) -> Vec<Range<usize>> {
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
        let repeats = matches!(piece, "." | "-" | "!" | "?" | "`" | "'" | "*" | "=")
            && before.starts_with(piece)
            && before.ends_with(piece);
        let in_address = start > address.start && start < address.end;
        match pieces.last_mut() {
            Some(last) if inner_hyphen || after_hyphen || repeats || in_address => last.end = end,
            _ => pieces.push(start..end),
        }
        after_hyphen = inner_hyphen;
    }
    pieces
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
