//! The corrector's features. A name is a letter for the kind, and then the value.

use crate::corpus::Tag;

const AFFIX: usize = 4;
/// Words up to this length are mostly function words.
const SHORT: usize = 3;
/// The number of values of `class`.
pub(super) const CLASSES: usize = 5;

/// The standard deviation of a feature's weights under the prior.
pub(super) fn deviation(name: &str) -> f32 {
    1.8 * match name.as_bytes()[0] {
        b'w' => 2.0,
        b'W' => 1.0,
        b't' | b'c' => 0.7,
        b'<' | b'>' => 0.6,
        b'p' | b's' => 0.55,
        _ => 0.4,
    }
}

pub(super) fn key(word: &str) -> String {
    word.to_lowercase()
}

pub(super) fn class(word: &str) -> usize {
    match () {
        () if word.contains(char::is_numeric) => 0,
        () if !word.contains(char::is_alphabetic) => 1,
        () if word.starts_with(char::is_uppercase) => 2,
        () if word.chars().nth(SHORT).is_none() => 3,
        () => 4,
    }
}

/// Visits the features that depend on the word alone.
pub(super) fn of_word(key: &str, mut visit: impl FnMut(char, &str)) {
    visit('w', key);
    key.char_indices().skip(1).take(AFFIX).for_each(|(end, _)| visit('p', &key[..end]));
    key.char_indices()
        .rev()
        .take(AFFIX)
        .filter(|&(start, _)| start > 0)
        .for_each(|(start, _)| visit('s', &key[start..]));
}

/// The names of all of a token's features. `tags` are the base tagger's.
pub(super) fn of_token(words: &[&str], tags: &[Tag], position: usize) -> Vec<String> {
    let (own, tag, mut names) = (key(words[position]), tags[position], Vec::new());
    of_word(&own, |kind, value| names.push(format!("{kind}{value}")));
    names.extend([format!("W{tag} {own}"), format!("t{tag}"), format!("c{tag} {}", class(words[position]))]);
    for (kinds, other) in [(['<', '-'], position.wrapping_sub(1)), (['>', '+'], position + 1)] {
        if other < words.len() {
            names.extend([
                format!("{}{}", kinds[0], key(words[other])),
                format!("{}{}", kinds[1], tags[other]),
            ]);
        }
    }
    names
}
