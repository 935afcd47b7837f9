//! The word types of a training text, and what does not change about them.

use std::sync::Arc;

use super::shape::Shape;
use crate::corpus::{TagMask, Vocabulary};
use crate::models::{Lexicon, Side};

/// A word this frequent says something of its own about its neighbours, and no one of its tokens
/// sways it.
const FREQUENT: u32 = 20;
/// No word counts for more tokens than this in what is learned about a tag. Otherwise a very
/// frequent word would take a rare tag, to have transitions of its own.
pub(super) const MOST_TOKENS: f32 = 100.0;

#[derive(Clone)]
pub(super) struct Word {
    pub count: u32,
    pub allowed: TagMask,
    pub listed: bool,
    /// Whether it is listed, or some token of it has a known tag.
    pub anchored: bool,
    /// Whether it has a letter or a digit, unlike punctuation.
    pub spelt: bool,
    /// What each of its tokens counts for.
    pub weight: f32,
    /// Its row in the tables of neighbours; 0 for all words that are not frequent.
    pub class: u32,
    pub shape: Shape,
}

#[derive(Clone)]
pub(super) struct Words {
    pub keys: Arc<Vocabulary>,
    pub all: Vec<Word>,
    /// Each token's word.
    pub tokens: Vec<u32>,
    /// For each token of a rare word that has a choice of tags, its number among those.
    pub slots: Vec<Option<u32>>,
    pub classes: usize,
}

/// A word in lower case, unless the dictionary tells the two apart.
pub(super) fn key(lexicon: &Lexicon, written: &str) -> String {
    let lower = written.to_lowercase();
    if lower == written || lexicon.listed(written) == lexicon.listed(&lower) { lower } else { written.into() }
}

impl Words {
    pub fn new(side: &Side) -> Self {
        let (lexicon, mut keys) = (&side.lexicon, Vocabulary::default());
        let ids: Vec<u32> =
            side.text.vocabulary().iter().map(|word| keys.intern(&key(lexicon, word))).collect();
        let tokens: Vec<u32> = side.text.tokens().iter().map(|&word| ids[word as usize]).collect();
        let describe = |key: &str| {
            let (allowed, listed) = (lexicon.allowed(key), lexicon.listed(key).is_some());
            let spelt = key.contains(char::is_alphanumeric);
            Word {
                count: 0,
                allowed,
                listed,
                anchored: listed,
                spelt,
                weight: 1.0,
                class: 0,
                shape: Shape::Plain,
            }
        };
        let mut all: Vec<Word> = keys.iter().map(describe).collect();
        let mut lead = vec![0i32; all.len()];
        for sentence in side.text.ranges() {
            for token in sentence.clone() {
                let id = tokens[token] as usize;
                all[id].count += 1;
                all[id].anchored |= side.known[token].is_some();
                match Shape::of(&side.text, token, sentence.start) {
                    Some(Shape::Plain) => lead[id] -= 1,
                    Some(shape) => (all[id].shape, lead[id]) = (shape, lead[id] + 1),
                    None => {}
                }
            }
        }
        let mut classes = 1;
        for (word, lead) in all.iter_mut().zip(lead) {
            if word.spelt || word.allowed.len() > 1 {
                word.weight = (MOST_TOKENS / word.count.max(1) as f32).min(1.0);
            }
            if lead <= 0 {
                word.shape = Shape::Plain;
            }
            if word.count >= FREQUENT {
                (word.class, classes) = (classes, classes + 1);
            }
        }
        let mut numbers = 0..;
        let has_slot = |word: &Word| word.class == 0 && word.allowed.len() > 1;
        let slots = tokens.iter().map(|&id| has_slot(&all[id as usize]).then(|| numbers.next())?).collect();
        Self { keys: Arc::new(keys), all, tokens, slots, classes: classes as usize }
    }

    pub fn of(&self, token: usize) -> &Word {
        &self.all[self.tokens[token] as usize]
    }
}
