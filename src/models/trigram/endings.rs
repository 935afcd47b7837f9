//! Guesses the tag of a new word from rare words that look like it.

use super::{Counts, posterior_mean};
use crate::corpus::Vocabulary;
use crate::math::Rows;

/// Words seen more often than this say little about new words.
const RARE: f32 = 10.0;
/// The longest ending, in characters.
const LONGEST: usize = 5;
/// How many word types the guess from the next shorter ending is worth.
const SHORTER_WEIGHT: f32 = 3.0;

/// The tags of rare word types, by shape and ending.
#[derive(Clone, Debug)]
pub(super) struct Endings {
    keys: Vocabulary,
    counts: Rows,
    overall: Vec<f32>,
}

impl Endings {
    pub fn new(seen: &Counts) -> Self {
        let tags = seen.emissions.columns();
        let (mut keys, mut counts, mut overall) =
            (Vocabulary::default(), Rows::zeros(0, tags), vec![0.0; tags]);
        for (index, word) in seen.words.iter().enumerate() {
            let row = seen.emissions.row(index);
            let total: f32 = row.iter().sum();
            if total == 0.0 || total > RARE {
                continue;
            }
            let add =
                |sums: &mut [f32]| sums.iter_mut().zip(row).for_each(|(sum, count)| *sum += count / total);
            add(&mut overall);
            for_each_key(word, |key| {
                let key = keys.intern(key) as usize;
                counts.resize(keys.len());
                add(counts.row_mut(key));
            });
        }
        Self { keys, counts, overall: posterior_mean(&overall, 1.0).collect() }
    }

    /// p(tag | ending) = (n(ending, tag) + k · p(tag | shorter ending)) / (n(ending) + k)
    pub fn guess(&self, word: &str, shares: &mut [f32]) {
        shares.copy_from_slice(&self.overall);
        for_each_key(word, |key| {
            let Some(key) = self.keys.id(key) else { return };
            let counts = self.counts.row(key as usize);
            let total = counts.iter().sum::<f32>() + SHORTER_WEIGHT;
            for (share, count) in shares.iter_mut().zip(counts) {
                *share = (count + SHORTER_WEIGHT * *share) / total;
            }
        });
    }
}

/// The word's shape, and then the shape with more and more of its characters from the end.
fn for_each_key(word: &str, mut visit: impl FnMut(&str)) {
    let mut key = String::from(match word {
        _ if word.chars().any(char::is_numeric) => '0',
        _ if !word.chars().any(char::is_alphabetic) => '.',
        _ if word.starts_with(char::is_uppercase) => 'A',
        _ => 'a',
    });
    visit(&key);
    for character in word.chars().rev().take(LONGEST) {
        key.push(character);
        visit(&key);
    }
}
