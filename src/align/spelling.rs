//! A prior for words that are spelt alike. Which letters correspond is learned from the links, so
//! it works across scripts.

use std::collections::BTreeMap;

use super::pieces::Piece;
use super::rows::Rows;
use super::side::Side;

/// Letters of a word that are compared.
const COMPARED: usize = 16;
/// The share of letters in common below which a likeness is taken for chance.
const CHANCE_LIKENESS: f32 = 0.4;
const LIKENESS_POWER: f32 = 2.0;
const LEN_PRIOR: f32 = 1.0;
/// The least Dice coefficient of two letters that correspond.
const LEAST_DICE: f32 = 0.12;
/// Source tokens, spread over the text, whose links teach the letters.
const SAMPLE: usize = 40_000;
/// Frequent words would teach their own letters, and are seldom borrowed.
const RARE: u32 = 10;

/// The first letters of every word, as numbers in an alphabet that both languages share.
struct Letters {
    letters: Vec<u32>,
    ends: Vec<u32>,
}

impl Letters {
    fn new(side: &Side, alphabet: &mut BTreeMap<char, u32>) -> Self {
        let (mut letters, mut ends) = (Vec::new(), vec![0]);
        for word in side.spellings.iter() {
            for letter in word.chars().take(COMPARED) {
                let next = alphabet.len() as u32;
                letters.push(*alphabet.entry(letter).or_insert(next));
            }
            ends.push(letters.len() as u32);
        }
        Self { letters, ends }
    }

    fn of(&self, word: u32) -> &[u32] {
        &self.letters[self.ends[word as usize] as usize..self.ends[word as usize + 1] as usize]
    }
}

pub(super) struct Spelling {
    source: Letters,
    target: Letters,
    /// For each source letter, the target letters that may stand for it.
    matches: Vec<Vec<u32>>,
}

impl Spelling {
    pub fn new([source, target]: &[Side; 2]) -> Self {
        let mut alphabet = BTreeMap::new();
        let (source, target) = (Letters::new(source, &mut alphabet), Letters::new(target, &mut alphabet));
        Self { source, target, matches: (0..alphabet.len() as u32).map(|letter| vec![letter]).collect() }
    }

    /// Matches the letters that often stand at the same place near the start of linked rare words.
    pub fn learn(&mut self, [source, target]: &[Side; 2], links: &Rows) {
        let mut pairs = Vec::new();
        let sample = (0..source.tokens.len()).step_by(source.tokens.len() / SAMPLE + 1);
        for from in sample.filter(|&token| source.word(token).frequency <= RARE) {
            for (to, _) in links.of(from).filter(|&(_, weight)| weight > 0.5) {
                let (from, to) = (self.source.of(source.tokens[from]), self.target.of(target.tokens[to]));
                pairs.extend(from.iter().zip(to).take(5).map(|(&from, &to)| (from, to)));
            }
        }
        pairs.sort_unstable();
        let mut totals = vec![[0_u32; 2]; self.matches.len()];
        for &(from, to) in &pairs {
            totals[from as usize][0] += 1;
            totals[to as usize][1] += 1;
        }
        self.matches.iter_mut().for_each(|matches| matches.truncate(1));
        for run in pairs.chunk_by(|a, b| a == b) {
            let (from, to) = run[0];
            let (of_from, of_to) = (totals[from as usize][0] as f32, totals[to as usize][1] as f32);
            let (count, by_chance) = (run.len() as f32, of_from * of_to / pairs.len() as f32);
            if count >= 3.0 + 2.0 * by_chance && 2.0 * count >= LEAST_DICE * (of_from + of_to) {
                self.matches[from as usize].push(to);
            }
        }
    }

    /// The token pairs that are spelt alike, each with a strength up to 1.
    pub fn likenesses(&self, [source, target]: &[Side; 2], pieces: &[Piece]) -> Rows {
        let mut rows = Rows::default();
        // For each target letter, a bit for each place in the source word where it matches.
        let mut places = vec![0_u32; self.matches.len()];
        let mut words = Vec::new();
        for piece in pieces {
            words.clear();
            words.extend(piece.target.clone().map(|token| (token, self.target.of(target.tokens[token]))));
            for token in piece.source.clone() {
                let word = self.source.of(source.tokens[token]);
                let matches = word.iter().map(|&letter| &self.matches[letter as usize]);
                for (place, letters) in matches.clone().enumerate() {
                    letters.iter().for_each(|&letter| places[letter as usize] |= 1 << place);
                }
                rows.push(
                    words
                        .iter()
                        .filter_map(|&(token, other)| Some((token, likeness(&places, word.len(), other)?))),
                );
                matches.flatten().for_each(|&letter| places[letter as usize] = 0);
            }
        }
        rows
    }
}

fn likeness(places: &[u32], length: usize, other: &[u32]) -> Option<f32> {
    let common = common_letters(places, other) as usize;
    let longer = length.max(other.len());
    let share = if common == longer { 1.0 } else { common as f32 / (longer as f32 + LEN_PRIOR) };
    (share > CHANCE_LIKENESS)
        .then(|| libm::powf((share - CHANCE_LIKENESS) / (1.0 - CHANCE_LIKENESS), LIKENESS_POWER))
}

/// The length of the longest common subsequence, by the bit-parallel recurrence.
fn common_letters(places: &[u32], other: &[u32]) -> u32 {
    let step = |unmatched: u32, &letter: &u32| {
        let matched = unmatched & places[letter as usize];
        unmatched.wrapping_add(matched) | (unmatched - matched)
    };
    other.iter().fold(u32::MAX, step).count_zeros()
}
