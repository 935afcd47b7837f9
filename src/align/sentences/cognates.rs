//! Words that the two texts spell alike: names, numbers, loans and punctuation.

use std::collections::BTreeMap;

use super::document::Keys;
use super::lexicon::{Lexicon, TokenEntry};
use super::steps::Meter;

/// A run of letters that more words have than this says little, and would make the search quadratic.
const MOST_WORDS: usize = 60;
/// Letters of a word that are compared.
const COMPARED: usize = 24;
/// The Dice coefficients of trigrams between which likeness rises from 0 to 1.
const UNLIKE: f32 = 0.4;
const ALIKE: f32 = 0.8;
/// The probability that a word is translated by its like, where the other text has one.
const RELIABILITY: f32 = 0.7;

/// The distinct runs of three letters in a word, with its start and end marked.
fn trigrams(word: &str) -> Vec<[char; 3]> {
    if !word.starts_with(char::is_alphabetic) || word.chars().count() < 4 {
        return Vec::new();
    }
    let simplified = word.chars().take(COMPARED).map(|letter| match letter {
        'c' | 'q' => 'k',
        'y' => 'i',
        other => other,
    });
    let mut letters: Vec<char> = [' '].into_iter().chain(simplified).chain([' ']).collect();
    letters.dedup();
    let mut runs: Vec<[char; 3]> = letters.windows(3).map(|run| [run[0], run[1], run[2]]).collect();
    runs.sort_unstable();
    runs.dedup();
    runs
}

/// For each source word, the target words that are like it, with a likeness from 0 to 1.
async fn likenesses([source, target]: [&Keys; 2], meter: &Meter) -> Vec<Vec<(u32, f32)>> {
    let mut index: BTreeMap<[char; 3], Vec<u32>> = BTreeMap::new();
    let mut target_runs = Vec::new();
    for (word, spelling) in (0..).zip(target.spellings.iter()) {
        let runs = trigrams(spelling);
        runs.iter().for_each(|&run| index.entry(run).or_default().push(word));
        target_runs.push(runs);
        meter.spend(400).await;
    }
    let mut rows = Vec::new();
    for spelling in source.spellings.iter() {
        let runs = trigrams(spelling);
        let lists = runs.iter().filter_map(|run| index.get(run)).filter(|words| words.len() <= MOST_WORDS);
        let mut candidates: Vec<u32> = lists.flatten().copied().collect();
        meter.spend(400 + 30 * candidates.len()).await;
        let same = target.spellings.id(spelling);
        candidates.extend(same);
        candidates.sort_unstable();
        candidates.dedup();
        let likeness = |word: u32| {
            if Some(word) == same {
                // Short words of two languages are often the same by chance.
                let is_short = runs.is_empty() && spelling.starts_with(|c: char| c.is_ascii_alphabetic());
                return if is_short { 0.3 } else { 1.0 };
            }
            let other = &target_runs[word as usize];
            let shared = runs.iter().filter(|run| other.contains(run)).count();
            let dice = (2 * shared) as f32 / (runs.len() + other.len()) as f32;
            ((dice - UNLIKE) / (ALIKE - UNLIKE)).min(1.0)
        };
        rows.push(
            candidates.into_iter().map(|word| (word, likeness(word))).filter(|pair| pair.1 > 0.0).collect(),
        );
    }
    rows
}

/// A lexicon of the words that are spelt alike, which needs no pairs to learn from.
pub(super) async fn cognates<'a>(keys: [&'a Keys; 2], meter: &Meter) -> Lexicon<'a> {
    let rows = likenesses(keys, meter).await;
    // For each word, its greatest likeness, and the tokens of the other text weighted by likeness.
    let mut found = keys.map(|own| vec![(0.0_f32, 0.0_f32); own.frequencies.len()]);
    for (source, row) in rows.iter().enumerate() {
        for &(target, likeness) in row {
            let words = [source, target as usize];
            for side in 0..2 {
                let (best, tokens) = &mut found[side][words[side]];
                *best = best.max(likeness);
                *tokens += likeness * keys[1 - side].frequencies[words[1 - side]] as f32;
            }
        }
    }
    let entries = [0, 1].map(|side| {
        let entry = |&word: &u32| {
            let (best, tokens) = found[side][word as usize];
            if best == 0.0 {
                return TokenEntry::default();
            }
            // A word cannot be translated by its like more often than that occurs.
            let supply = (tokens / best / keys[side].frequencies[word as usize] as f32).min(1.0);
            let coverage = RELIABILITY * best * supply;
            let scale = coverage * keys[1 - side].tokens.len() as f32 / tokens;
            TokenEntry { coverage, scale, ..TokenEntry::default() }
        };
        keys[side].tokens.iter().map(entry).collect()
    });
    Lexicon { keys, rows, entries, rarities: keys.map(|own| vec![1.0; own.frequencies.len()]) }
}
