//! Finds a regular difference of spelling or of splitting between a text and a tagger's training text.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use crate::corpus::{Text, Vocabulary};
use crate::text::key;

/// How many of the most frequent unknown words are tried.
const TRIED: usize = 400;
/// A difference matters if it explains this many words, and this share of the tokens.
const LEAST_WORDS: usize = 5;
const LEAST_SHARE: f32 = 0.01;
/// A respelling is regular if it explains this share of the unknown words that have the letter.
const REGULAR: f32 = 0.4;
/// Shorter words match by chance.
const SHORTEST: usize = 3;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Difference {
    /// The training text has the second letter, or none, for the first.
    Letter(char, Option<char>),
    /// The training text splits words at this mark.
    Joined(char),
    /// The training text writes two tokens as one word.
    Split,
}

/// The words that a difference explains, each with its frequency and its known spelling.
type Findings = BTreeMap<Difference, Vec<(u32, String, String)>>;

/// A sentence on the regular difference that makes the most words of `text` unknown, if there is one.
pub(crate) fn notice(text: &Text, knows: &dyn Fn(&str) -> bool) -> Option<String> {
    let (keys, key_of) = text.vocabulary().keyed();
    let (mut frequencies, mut written) = (vec![0; keys.len()], vec![""; keys.len()]);
    for token in (0..text.token_count()).rev() {
        let key = key_of[text.tokens()[token] as usize] as usize;
        (frequencies[key], written[key]) = (frequencies[key] + 1, text.word(token));
    }
    let is_unknown: Vec<bool> =
        written.iter().map(|word| word.contains(char::is_alphabetic) && !knows(word)).collect();
    let mut unknown: Vec<usize> = (0..keys.len()).filter(|&key| is_unknown[key]).collect();
    unknown.sort_by_key(|&key| Reverse(frequencies[key]));
    unknown.truncate(TRIED);
    let unknown: Vec<_> =
        unknown.into_iter().map(|id| (keys.name(id as u32), written[id], frequencies[id])).collect();

    let mut findings = respellings(&unknown, &keys, knows);
    let mut pairs: BTreeMap<[u32; 2], u32> = BTreeMap::new();
    for pair in text.ranges().flat_map(|sentence| text.tokens()[sentence].windows(2)) {
        let pair = [0, 1].map(|at| key_of[pair[at] as usize]);
        if pair.iter().any(|&key| is_unknown[key as usize]) {
            *pairs.entry(pair).or_default() += 1;
        }
    }
    for (pair, count) in pairs {
        let [first, second] = pair.map(|key| written[key as usize]);
        let whole = format!("{first}{second}");
        if whole.chars().count() > SHORTEST && knows(&whole) {
            findings.entry(Difference::Split).or_default().push((count, format!("{first} {second}"), whole));
        }
    }

    let share = |words: &[(u32, String, String)]| {
        words.iter().map(|word| word.0).sum::<u32>() as f32 / text.token_count() as f32
    };
    findings.retain(|_, words| words.len() >= LEAST_WORDS && share(words) >= LEAST_SHARE);
    let (difference, words) = findings.iter().max_by(|a, b| share(a.1).total_cmp(&share(b.1)))?;
    let (_, here, there) = words.iter().max_by_key(|word| word.0)?;
    let (reason, cure) = match difference {
        Difference::Letter(from, Some(to)) => (format!("has “{to}” for “{from}”"), "Spell"),
        Difference::Letter(from, None) => (format!("has no “{from}” in them"), "Spell"),
        Difference::Joined(mark) => (format!("splits them at “{mark}”"), "Split"),
        Difference::Split => ("joins them to a neighbour".to_owned(), "Split"),
    };
    Some(format!(
        "At least {:.0}% of this text's words are unknown because the training text {reason}: “{here}” is “{there}” there. \
         {cure} both texts alike, or answer questions about this one.",
        (100.0 * share(words)).floor()
    ))
}

/// `unknown` has each word's key, spelling and frequency.
fn respellings(unknown: &[(&str, &str, u32)], keys: &Vocabulary, knows: &dyn Fn(&str) -> bool) -> Findings {
    // The alphabet's most used letters, and the Latin ones, which stand in for those that a keyboard lacks.
    const ALPHABET: usize = 60;
    let mut counts: BTreeMap<char, u32> = BTreeMap::new();
    keys.iter()
        .flat_map(str::chars)
        .filter(|letter| letter.is_alphabetic())
        .for_each(|letter| *counts.entry(letter).or_default() += 1);
    let mut alphabet: Vec<char> = counts.keys().copied().collect();
    alphabet.sort_by_key(|letter| Reverse(counts[letter]));
    let alphabet: BTreeSet<char> =
        alphabet.into_iter().take(ALPHABET).chain('a'..='z').chain(['\'']).collect();

    let (mut findings, mut tried) = (Findings::new(), BTreeMap::<char, usize>::new());
    for &(word, written, count) in unknown.iter().filter(|(word, ..)| word.chars().count() >= SHORTEST) {
        for from in word.chars().collect::<BTreeSet<_>>() {
            *tried.entry(from).or_default() += 1;
            let mut found = |difference, known: String| {
                findings.entry(difference).or_default().push((count, written.to_owned(), known));
            };
            for to in alphabet.iter().copied().map(Some).chain([None]).filter(|&to| to != Some(from)) {
                let other: String = word
                    .chars()
                    .filter_map(|letter| if letter == from { to } else { Some(letter) })
                    .collect();
                if other.chars().count() >= SHORTEST && knows(&other) && key(&other) != word {
                    found(Difference::Letter(from, to), other);
                }
            }
            let parts = word.split_once(from).filter(|_| !from.is_alphanumeric());
            if let Some((first, second)) = parts.filter(|&(first, second)| knows(first) && knows(second)) {
                found(Difference::Joined(from), format!("{first} {second}"));
            }
        }
    }
    findings.retain(|difference, words| match difference {
        Difference::Letter(from, _) | Difference::Joined(from) => {
            words.len() as f32 >= REGULAR * tried[from] as f32
        }
        Difference::Split => true,
    });
    findings
}

#[cfg(test)]
mod tests {
    use super::*;

    fn notice_of(line: &str) -> Option<String> {
        let known = "kala kumi kito koro kesa kobu mala pina tolu ni";
        notice(&Text::from_lines([line]).unwrap(), &|word| known.split(' ').any(|known| known == key(word)))
    }

    #[test]
    fn names_a_regular_difference_and_no_other() {
        let says = |line, part| assert!(notice_of(line).unwrap().contains(part), "{:?}", notice_of(line));
        says("Cala cumi cito coro cesa mala cala", "has “k” for “c”: “Cala” is “kala”");
        says("kala-ni kumi-ni kito-ni koro-ni mala-ni", "splits them at “-”");
        says("ka la ku mi ki to ko ro pi na", "joins them");
        assert_eq!(notice_of("kala kumi mala"), None);
        assert_eq!(notice_of("bala cumi dito foro gesa zebra horse"), None);
        assert_eq!(notice_of(""), None);
    }
}
