//! What the aligner knows of one language's words before it has any link.

use crate::corpus::{Text, Vocabulary};

/// How many letters of a word count at each level, from the coarsest to the whole word.
const PREFIX_LETTERS: [usize; LEVELS] = [3, 4, 6, usize::MAX];
pub(super) const LEVELS: usize = 4;
/// Added to a key's frequency, so that one shared sentence is not taken for proof.
const FREQUENCY_PRIOR: f32 = 2.0;
/// How fast a word's readiness for a new translation falls with its frequency.
const NOVELTY_DECAY: f32 = 0.5;
/// The number of values of `Word::shape`.
pub(super) const SHAPES: usize = 8;

/// A lower-cased word.
#[derive(Clone, Copy, Default)]
pub(super) struct Word {
    /// Its prefix at each level. No two levels share a number.
    pub keys: [u32; LEVELS],
    /// For each key, 1 / (its other occurrences + `FREQUENCY_PRIOR`).
    pub rarity: [f32; LEVELS],
    /// Its readiness for a translation that no other sentence shows; 1 for the average token.
    pub novelty: f32,
    pub frequency: u32,
}

pub(super) struct Side {
    pub spellings: Vocabulary,
    pub words: Vec<Word>,
    /// Each token's place in `words`.
    pub tokens: Vec<u32>,
    /// Each token's shape: punctuation, a number, a capitalised word, or a word's length class.
    pub shapes: Vec<u8>,
    pub key_count: usize,
}

impl Side {
    pub fn new(text: &Text) -> Self {
        let (spellings, folded) = text.vocabulary().folded();
        let tokens: Vec<u32> = text.tokens().iter().map(|&word| folded[word as usize]).collect();
        let mut words = vec![Word::default(); spellings.len()];
        tokens.iter().for_each(|&word| words[word as usize].frequency += 1);

        let mut key_count = 0;
        for (level, letters) in PREFIX_LETTERS.into_iter().enumerate() {
            let mut prefixes = Vocabulary::default();
            let ids: Vec<u32> = spellings.iter().map(|word| prefixes.intern(prefix(word, letters))).collect();
            let mut frequencies = vec![0; prefixes.len()];
            words.iter().zip(&ids).for_each(|(word, &id)| frequencies[id as usize] += word.frequency);
            for (word, id) in words.iter_mut().zip(ids) {
                word.keys[level] = key_count as u32 + id;
                word.rarity[level] =
                    1.0 / (frequencies[id as usize].saturating_sub(1) as f32 + FREQUENCY_PRIOR);
            }
            key_count += prefixes.len();
        }

        words.iter_mut().for_each(|word| word.novelty = libm::powf(word.rarity[2], NOVELTY_DECAY));
        let total: f64 = words.iter().map(|word| f64::from(word.novelty) * f64::from(word.frequency)).sum();
        let mean = (total / tokens.len().max(1) as f64) as f32;
        words.iter_mut().for_each(|word| word.novelty /= mean);
        Self { spellings, words, tokens, shapes: shapes(text), key_count }
    }

    pub fn word(&self, token: usize) -> &Word {
        &self.words[self.tokens[token] as usize]
    }
}

fn prefix(word: &str, letters: usize) -> &str {
    word.char_indices().nth(letters).map_or(word, |(end, _)| &word[..end])
}

fn shapes(text: &Text) -> Vec<u8> {
    // A capital says nothing at the start of a sentence.
    let by_word: Vec<[u8; 2]> =
        text.vocabulary().iter().map(|word| [shape(word, false), shape(word, true)]).collect();
    let sentences = text.ranges().flat_map(|range| text.tokens()[range].iter().enumerate());
    sentences.map(|(position, &word)| by_word[word as usize][usize::from(position > 0)]).collect()
}

fn shape(word: &str, heed_capital: bool) -> u8 {
    match word.chars().count() {
        _ if !word.chars().any(char::is_alphanumeric) => 0,
        _ if word.chars().any(char::is_numeric) => 1,
        _ if heed_capital && word.starts_with(char::is_uppercase) => 2,
        ..=2 => 3,
        3 => 4,
        4..=5 => 5,
        6..=8 => 6,
        _ => 7,
    }
}
