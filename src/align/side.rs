//! What the aligner knows of one language's words before it has any link.

use crate::corpus::{Text, Vocabulary};

/// How many letters of a word count at each level, from the coarsest to the whole word.
const PREFIX_LETTERS: [usize; LEVELS] = [3, 4, 6, usize::MAX];
pub(super) const LEVELS: usize = 4;
/// The level that comes nearest to a word's stem.
const STEM: usize = 2;
/// Pseudo-count added to a key's frequency, so that one shared sentence is not taken for proof.
const FREQUENCY_PRIOR: f32 = 2.0;
/// The exponent by which a word's prior for an unseen translation falls with its frequency.
const NOVELTY_DECAY: f32 = 0.5;
/// The number of shapes.
pub(super) const SHAPES: usize = 8;
/// The shape of a token that has no letter or digit.
pub(super) const PUNCTUATION: u8 = 0;

/// A word's prefix at each level. No two levels share a number.
pub(super) type Keys = [u32; LEVELS];

/// A text in lower case.
pub(super) struct Side {
    /// Each token's word.
    pub tokens: Vec<u32>,
    /// Each token's shape: punctuation, a number, a capitalised word, or a word's length class.
    pub shapes: Vec<u8>,
    /// Each word's spelling.
    pub spellings: Vocabulary,
    /// Each word's number of tokens.
    pub frequencies: Vec<u32>,
    /// Each word's keys.
    pub keys: Vec<Keys>,
    /// Each word's prior for a translation that no other sentence shows; 1 for the average token.
    pub novelties: Vec<f32>,
    /// For each key, 1 / (its other occurrences + `FREQUENCY_PRIOR`).
    pub rarities: Vec<f32>,
}

impl Side {
    pub fn new(text: &Text) -> Self {
        let (spellings, folded) = text.vocabulary().keyed();
        let tokens: Vec<u32> = text.tokens().iter().map(|&word| folded[word as usize]).collect();
        let mut frequencies = vec![0; spellings.len()];
        tokens.iter().for_each(|&word| frequencies[word as usize] += 1);

        // In alphabetical order, the words that share a prefix are neighbours.
        let mut words: Vec<(&str, usize)> = spellings.iter().zip(0..).collect();
        words.sort();
        let (mut keys, mut rarities) = (vec![Keys::default(); words.len()], Vec::new());
        for (level, letters) in PREFIX_LETTERS.into_iter().enumerate() {
            for group in words.chunk_by(|a, b| prefix(a.0, letters) == prefix(b.0, letters)) {
                group.iter().for_each(|&(_, word)| keys[word][level] = rarities.len() as u32);
                let frequency: u32 = group.iter().map(|&(_, word)| frequencies[word]).sum();
                rarities.push(1.0 / (frequency.saturating_sub(1) as f32 + FREQUENCY_PRIOR));
            }
        }

        let novelty = |keys: &Keys| libm::powf(rarities[keys[STEM] as usize], NOVELTY_DECAY);
        let mut novelties: Vec<f32> = keys.iter().map(novelty).collect();
        let total: f64 = tokens.iter().map(|&word| f64::from(novelties[word as usize])).sum();
        let mean = (total / tokens.len().max(1) as f64) as f32;
        novelties.iter_mut().for_each(|novelty| *novelty /= mean);
        Self { tokens, shapes: shapes(text), spellings, frequencies, keys, novelties, rarities }
    }

    pub fn word(&self, token: usize) -> usize {
        self.tokens[token] as usize
    }
}

fn prefix(word: &str, letters: usize) -> &str {
    if word.len() <= letters {
        return word;
    }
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
        _ if !word.chars().any(char::is_alphanumeric) => PUNCTUATION,
        _ if word.chars().any(char::is_numeric) => 1,
        _ if heed_capital && word.starts_with(char::is_uppercase) => 2,
        ..=2 => 3,
        3 => 4,
        4..=5 => 5,
        6..=8 => 6,
        _ => 7,
    }
}
