//! A prior for words that are spelt alike. Which letters correspond is learned from the links, so
//! it works across scripts.

use std::collections::BTreeMap;

use wide::i16x8;

use super::pair_values::PairValues;
use super::pieces::Piece;
use super::side::Side;

/// Letters of a word that are compared.
const COMPARED: usize = 16;
/// The share of letters in common below which a similarity is taken for chance.
const CHANCE_PERCENT: i16 = 40;
/// Source words that are compared with a target word at once.
const LANES: usize = 8;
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
    pub fn learn(&mut self, [source, target]: &[Side; 2], links: &PairValues) {
        let mut pairs = Vec::new();
        let sample = (0..source.tokens.len()).step_by(source.tokens.len() / SAMPLE + 1);
        for from in sample.filter(|&token| source.frequencies[source.word(token)] <= RARE) {
            for (to, _) in links.of(from).filter(|&(_, weight)| weight > 0.5) {
                let (from, to) = (self.source.of(source.tokens[from]), self.target.of(target.tokens[to]));
                pairs.extend(from.iter().zip(to).take(5).map(|(&from, &to)| (from, to)));
            }
        }
        pairs.sort();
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
    pub fn likenesses(&self, [source, target]: &[Side; 2], pieces: &[Piece]) -> PairValues {
        let mut rows = PairValues::default();
        // For each target letter and source word, a bit for each place in the word where it matches.
        let mut places = vec![[0_i16; LANES]; self.matches.len()];
        let (mut others, mut found) = (Vec::new(), <[Vec<(usize, f32)>; LANES]>::default());
        for piece in pieces {
            others.clear();
            others.extend(piece.target.clone().map(|token| (token, self.target.of(target.tokens[token]))));
            for words in source.tokens[piece.source.clone()].chunks(LANES) {
                let mut lengths = [0; LANES];
                for (lane, &word) in words.iter().enumerate() {
                    lengths[lane] = self.source.of(word).len() as i16;
                    self.for_matches(word, |place, letter| places[letter][lane] |= 1 << place);
                }
                for &(token, other) in &others {
                    let common = common_letters(&places, other);
                    let longer = i16x8::from(lengths).max(i16x8::splat(other.len() as i16));
                    let mut alike = (common * 100_i16).simd_gt(longer * CHANCE_PERCENT).to_bitmask();
                    while alike != 0 {
                        let lane = alike.trailing_zeros() as usize;
                        let likeness = likeness(common.to_array()[lane], longer.to_array()[lane]);
                        found[lane].extend(likeness.map(|likeness| (token, likeness)));
                        alike &= alike - 1;
                    }
                }
                for (&word, found) in words.iter().zip(&mut found) {
                    rows.push(found.drain(..));
                    self.for_matches(word, |_, letter| places[letter] = [0; LANES]);
                }
            }
        }
        rows
    }

    /// Visits each place in a source word with each target letter that matches there.
    fn for_matches(&self, word: u32, mut visit: impl FnMut(usize, usize)) {
        for (place, &letter) in self.source.of(word).iter().enumerate() {
            self.matches[letter as usize].iter().for_each(|&letter| visit(place, letter as usize));
        }
    }
}

/// 1 for equal words. Otherwise the longer word counts one more letter, for short words match by chance.
fn likeness(common: i16, longer: i16) -> Option<f32> {
    let percent = 100.0 * f32::from(common) / f32::from(longer + i16::from(common < longer));
    let excess = (percent - f32::from(CHANCE_PERCENT)) / f32::from(100 - CHANCE_PERCENT);
    (excess > 0.0).then_some(excess * excess)
}

/// The lengths of the longest common subsequences, by the bit-parallel recurrence.
fn common_letters(places: &[[i16; LANES]], other: &[u32]) -> i16x8 {
    let step = |unmatched: i16x8, &letter: &u32| {
        let matched = unmatched & i16x8::from(places[letter as usize]);
        (unmatched + matched) | (unmatched - matched)
    };
    let matched = !other.iter().fold(i16x8::splat(-1), step);
    let add_halves = |bits: i16x8, (width, mask): (i32, i16)| {
        (bits & i16x8::splat(mask)) + ((bits >> width) & i16x8::splat(mask))
    };
    [(1, 0x5555), (2, 0x3333), (4, 0x0f0f), (8, 0x00ff)].into_iter().fold(matched, add_halves)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    fn by_table(word: &[u32], other: &[u32]) -> i16 {
        let mut table = vec![vec![0; other.len() + 1]; word.len() + 1];
        for (i, a) in word.iter().enumerate() {
            for (j, b) in other.iter().enumerate() {
                table[i + 1][j + 1] =
                    (table[i][j] + i16::from(a == b)).max(table[i][j + 1]).max(table[i + 1][j]);
            }
        }
        table[word.len()][other.len()]
    }

    fn word() -> impl Strategy<Value = Vec<u32>> {
        prop::collection::vec(0..4_u32, 0..=COMPARED)
    }

    proptest! {
        #![proptest_config(crate::align::tests::seeded())]

        #[test]
        fn common_letters_match_dynamic_programming(words in prop::array::uniform8(word()), other in word()) {
            let mut places = [[0; LANES]; 4];
            for (lane, word) in words.iter().enumerate() {
                word.iter().enumerate().for_each(|(place, &letter)| places[letter as usize][lane] |= 1 << place);
            }
            prop_assert_eq!(common_letters(&places, &other).to_array(), words.map(|word| by_table(&word, &other)));
        }
    }
}
