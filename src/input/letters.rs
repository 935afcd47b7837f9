//! Tells from a text which marks are letters in its spelling: glottal stops, clicks and tones.
//!
//! Quotation marks come in pairs, and stand on words that are mostly met without them. A letter does
//! neither: it stands alone, and always on the same words.

use std::collections::BTreeMap;

use crate::corpus::Vocabulary;
use crate::corpus::key::{is_apostrophe, key};
use crate::formats::read::{Notes, with_flag};
use crate::text::{Orthography, chunks};

/// Marks that may be letters or quotation marks, each with the marks that would close it and open it.
const QUOTES: [(char, &str, &str); 7] = [
    ('\'', "'’", "'`‘‚"),
    ('’', "’'", "‘’‚'"),
    ('‘', "’'‘", "‚‘"),
    ('`', "'`´’", "`"),
    ('´', "´`'", "´`"),
    ('"', "\"”", "\"“„"),
    ('”', "”\"", "“”„\""),
];
/// Marks that are typed for clicks. Punctuation never puts them before a word.
const CLICKS: &str = "|!≠‖";
/// Marks that some spellings have for tones, length, or a letter that typewriters lacked.
const OTHERS: &str = "-=+^~*#@/:?$%&";

/// Where a mark stands in a word.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Place {
    Initial,
    Medial,
    Last,
}

/// What a text shows of its marks.
#[derive(Default)]
struct Evidence {
    tokens: usize,
    /// The keys of the words without the marks at their edges, and how often each is met so.
    words: Vocabulary,
    frequencies: Vec<usize>,
    /// For a mark in a place, how often each word has it there.
    marked: BTreeMap<(char, Place), BTreeMap<u32, usize>>,
    /// For each mark, how often it has a partner on its line as an opening mark, and as a closing one.
    paired: BTreeMap<(char, Place), usize>,
    /// How often each mark stands where an opening one would, and where a closing one would.
    edges: BTreeMap<(char, Place), usize>,
}

fn is_candidate(mark: char) -> bool {
    QUOTES.iter().any(|&(quote, ..)| quote == mark) || CLICKS.contains(mark) || OTHERS.contains(mark)
}

/// Letters, with the combining marks that Unicode does not count as alphabetic.
fn is_letter(letter: char) -> bool {
    letter.is_alphabetic() || matches!(letter, '\u{300}'..='\u{36f}')
}

impl Evidence {
    fn of<'a>(lines: impl Iterator<Item = &'a str>) -> Self {
        let mut evidence = Self::default();
        for line in lines {
            let mut edges: Vec<(char, Place)> = Vec::new();
            let mut chunks = chunks(line).take(500).enumerate().peekable();
            while let Some((position, chunk)) = chunks.next() {
                evidence.add(chunk, [position == 0, chunks.peek().is_none()], &mut edges);
            }
            let count = |marks: &str, place| {
                edges.iter().filter(|edge| edge.1 == place && marks.contains(edge.0)).count()
            };
            for (mark, closers, openers) in QUOTES {
                for (place, partners) in [
                    (Place::Initial, count(closers, Place::Last)),
                    (Place::Last, count(openers, Place::Initial)),
                ] {
                    let own = edges.iter().filter(|&&edge| edge == (mark, place)).count();
                    *evidence.paired.entry((mark, place)).or_default() +=
                        if own == partners { own } else { 0 };
                }
            }
            edges.into_iter().for_each(|edge| *evidence.edges.entry(edge).or_default() += 1);
        }
        evidence
    }

    fn add(&mut self, chunk: &str, [is_first, is_last]: [bool; 2], edges: &mut Vec<(char, Place)>) {
        let Some(start) = chunk.find(is_letter) else { return };
        let core = chunk[start..].trim_end_matches(|c| !is_letter(c));
        let (before, after) = (&chunk[..start], &chunk[start + core.len()..]);
        edges.extend(
            before
                .chars()
                .map(|mark| (mark, Place::Initial))
                .chain(after.chars().map(|mark| (mark, Place::Last)))
                .take(8),
        );
        if chunk.contains(|c: char| c.is_ascii_digit()) || chunk.contains("://") {
            return;
        }
        let word = self.words.intern(&key(core));
        self.frequencies.resize(self.words.len(), 0);
        self.frequencies[word as usize] += 1;
        self.tokens += 1;
        // A dash or a quotation mark may open speech that nothing closes, and a colon or a hyphen may end any line.
        let opens_speech = |mark: char| {
            !is_apostrophe(mark)
                && !CLICKS.contains(mark)
                && (is_first || core.starts_with(char::is_uppercase))
        };
        let initial = before.chars().next_back().filter(|&mark| !opens_speech(mark));
        let last = after.chars().next().filter(|&mark| !(is_last && OTHERS.contains(mark)));
        let inner = core
            .chars()
            .zip(core.chars().skip(1))
            .filter(|&(_, next)| is_letter(next) && !next.is_uppercase());
        let medial = inner.map(|(mark, _)| mark).find(|&mark| is_candidate(mark) && !"-'’".contains(mark));
        for (mark, place) in [(initial, Place::Initial), (medial, Place::Medial), (last, Place::Last)] {
            if let Some(mark) = mark.filter(|&mark| is_candidate(mark)) {
                *self.marked.entry((mark, place)).or_default().entry(word).or_default() += 1;
            }
        }
    }

    fn count(&self, mark: char, place: Place) -> usize {
        self.marked.get(&(mark, place)).map_or(0, |words| words.values().sum())
    }

    /// Whether the mark is on at least `least` tokens, and on one in `one_in`.
    fn is_common(&self, mark: char, place: Place, least: usize, one_in: usize) -> bool {
        let count = self.count(mark, place);
        count >= least && count * one_in >= self.tokens
    }

    /// Whether most of the mark's tokens are of several words that have it again and again. A word that is
    /// met only once tells nothing.
    fn is_lexical(&self, mark: char, place: Place) -> bool {
        let words = self.marked.get(&(mark, place)).into_iter().flatten();
        let repeated =
            words.map(|(&word, &count)| (count, self.frequencies[word as usize])).filter(|&(_, all)| all > 1);
        let steady = repeated.clone().filter(|&(count, all)| count > 1 && count * 2 >= all);
        let tokens = |(count, _): (usize, usize)| count;
        steady.clone().count() >= 3 && steady.map(tokens).sum::<usize>() * 2 >= repeated.map(tokens).sum()
    }

    fn is_letter(&self, mark: char, place: Place) -> bool {
        let Some(&(_, closers, openers)) = QUOTES.iter().find(|quote| quote.0 == mark) else {
            return match place {
                Place::Initial if CLICKS.contains(mark) => self.is_common(mark, place, 1, 200),
                Place::Medial => self.is_common(mark, place, if CLICKS.contains(mark) { 2 } else { 5 }, 100),
                Place::Last if "!?|".contains(mark) => false,
                // "He said:" has its colon again and again too.
                Place::Last if mark == ':' && !self.is_letter(mark, Place::Medial) => false,
                _ => self.is_common(mark, place, 5, 100) && self.is_lexical(mark, place),
            };
        };
        let (partners, other_end) = match place {
            Place::Initial => (closers, Place::Last),
            Place::Medial => {
                return self.is_common(mark, place, if is_apostrophe(mark) { 1 } else { 5 }, 200);
            }
            Place::Last => (openers, Place::Initial),
        };
        let count = self.count(mark, place);
        let partners: usize =
            partners.chars().filter_map(|partner| self.edges.get(&(partner, other_end))).sum();
        let words = self.marked.get(&(mark, place)).into_iter().flatten();
        // English has an unpaired apostrophe too, but only after the s of a possessive.
        let possessives: usize = words
            .filter(|&(&word, _)| place == Place::Last && self.words.name(word).ends_with('s'))
            .map(|(_, count)| count)
            .sum();
        let is_unpaired =
            count > 3 * partners && (is_apostrophe(mark) || self.is_common(mark, place, 10, 50));
        let paired = self.paired.get(&(mark, place)).copied().unwrap_or(0);
        // A quotation that runs over several lines ends after a mark of punctuation, and a letter never does.
        let after_punctuation = |closer: char| {
            self.edges
                .get(&(closer, Place::Last))
                .map_or(0, |all| all.saturating_sub(self.count(closer, Place::Last)))
        };
        let is_unlike_quotes = is_apostrophe(mark)
            && self.is_common(mark, place, 10, 100)
            && paired * 4 < count
            && closers.chars().map(after_punctuation).sum::<usize>() * 5 < count;
        self.is_common(mark, place, 2, 1000)
            && possessives * 4 < count * 3
            && (is_unpaired || is_unlike_quotes || (self.is_lexical(mark, place) && paired * 2 <= count))
    }
}

/// Adds the marks that are letters in these lines.
pub(super) fn learn<'a>(orthography: &mut Orthography, lines: impl Iterator<Item = &'a str>) {
    let evidence = Evidence::of(lines);
    for &(mark, place) in evidence.marked.keys().filter(|&&(mark, place)| evidence.is_letter(mark, place)) {
        let marks = match place {
            Place::Initial => &mut orthography.initial,
            Place::Medial => &mut orthography.medial,
            Place::Last => &mut orthography.last,
        };
        if !marks.contains(mark) {
            marks.push(mark);
        }
    }
}

/// Adds the apostrophes and clicks that start or end one in fifty of a dictionary's words.
pub(super) fn learn_from_headwords(orthography: &mut Orthography, words: &Vocabulary) {
    let lettered = || words.iter().filter(|word| word.contains(char::is_alphabetic));
    let is_common = |count: usize| count >= 3 && count * 50 >= words.len();
    // A dictionary and a text seldom agree on the kind of apostrophe.
    if is_common(lettered().filter(|word| word.starts_with(is_apostrophe)).count()) {
        orthography.initial += "'‘’";
    }
    if is_common(lettered().filter(|word| word.ends_with(is_apostrophe)).count()) {
        orthography.last += "'’";
    }
    let clicks =
        CLICKS.chars().filter(|&click| is_common(lettered().filter(|word| word.starts_with(click)).count()));
    orthography.initial.extend(clicks);
}

/// Says which marks were found to be letters, beside those `known` before, with a word that shows each.
pub(super) fn note(orthography: &Orthography, known: &str, lines: &[&str], notes: &mut Notes) {
    let example = |mark: char| {
        let mut words =
            lines.iter().filter(|line| line.contains(mark)).flat_map(|line| orthography.tokenise(line));
        let word = words.find(|word| word.contains(mark) && crate::text::tokenise(word).len() > 1)?;
        Some(format!("{mark} as in {}", word.chars().take(40).collect::<String>()))
    };
    let found: Vec<String> =
        orthography.letters().chars().filter(|&mark| !known.contains(mark)).filter_map(example).collect();
    if !found.is_empty() {
        let flag = with_flag("--letters MARKS or --letters none");
        notes.say(format!(
            "Marks that are taken for letters stay in their words: {}. Choose others{flag}.",
            found.join(", ")
        ));
    }
}
