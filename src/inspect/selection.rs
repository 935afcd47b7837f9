//! Active learning: chooses the tokens to ask about.
//!
//! A token's doubt is 1 − p + BLIND_DOUBT. A word is worth the doubt of all its tokens, divided by
//! (1 + its answers)², times the root of the doubt of the token that is asked about. That token is a
//! typical one at first, since the answer spreads to the whole word, and later the most doubtful.
//!
//! Untranslated text is of the kind that is to be tagged, so in all it weighs at least as much as the rest.

use std::ops::Range;

use crate::corpus::{Tag, Text, Vocabulary};
use crate::models::shape::{Shape, feature_key};

/// The chance that a tag is wrong although the model is sure of it.
const BLIND_DOUBT: f32 = 0.02;
/// Punctuation is asked about only where the model finds its own tag less likely than not.
const EVEN: f32 = 0.5;
/// The most that an untranslated token weighs, since a few sentences are a poor sample of their kind.
const HEAVIEST: f32 = 100.0;

/// A text with the model's tags.
pub(super) struct Pool<'a, F> {
    pub text: &'a Text,
    pub tags: &'a [Tag],
    pub certainties: &'a [f32],
    /// Whether a token may be asked about.
    pub is_open: F,
    /// The tokens of the untranslated text.
    pub untranslated: Range<usize>,
}

#[derive(Clone, Default)]
struct Word {
    answers: u32,
    is_skipped: bool,
    count: usize,
    /// The weight of its open tokens, and their weighted doubt.
    open: f32,
    doubt: f32,
    /// Its majority tag and that tag's lead, by Boyer and Moore's vote.
    majority: (Tag, u32),
    /// The token to ask about, and how well it suits.
    best: Option<(usize, f32)>,
}

/// The best tokens, each with the frequency of its word and its value.
pub(super) fn select<'a>(
    pool: &Pool<impl Fn(usize) -> bool>,
    answered: impl Iterator<Item = &'a str>,
    skipped: &[String],
    count: usize,
) -> Vec<(usize, usize, f32)> {
    let (text, mut keys) = (pool.text, Vocabulary::default());
    let key_of: Vec<u32> = text.vocabulary().iter().map(|word| keys.intern(&feature_key(word))).collect();
    let mut words = vec![Word::default(); keys.len()];
    let find = |word: &str| keys.id(&feature_key(word)).map(|key| key as usize);
    answered.filter_map(find).for_each(|key| words[key].answers += 1);
    skipped.iter().filter_map(|word| find(word)).for_each(|key| words[key].is_skipped = true);

    let tokens = || text.tokens().iter().map(|&word| key_of[word as usize] as usize).enumerate();
    let doubt = |token: usize| (1.0 - pool.certainties[token]).max(0.0) + BLIND_DOUBT;
    let untranslated = pool.untranslated.len();
    let heavier =
        ((text.token_count() - untranslated) as f32 / untranslated.max(1) as f32).clamp(1.0, HEAVIEST);
    let is_mark: Vec<bool> = keys.iter().map(|key| Shape::of(key) == Shape::Punctuation).collect();
    let is_open =
        |token: usize, key: usize| (pool.is_open)(token) && !(is_mark[key] && pool.certainties[token] > EVEN);
    for (token, key) in tokens() {
        let word = &mut words[key];
        word.count += 1;
        if is_open(token, key) {
            let weight = if pool.untranslated.contains(&token) { heavier } else { 1.0 };
            (word.open, word.doubt) = (word.open + weight, word.doubt + weight * doubt(token));
            word.majority = match word.majority {
                (tag, lead) if lead == 0 || tag == pool.tags[token] => (pool.tags[token], lead + 1),
                (tag, lead) => (tag, lead - 1),
            };
        }
    }
    for (token, key) in tokens().filter(|&(token, key)| is_open(token, key)) {
        let word = &mut words[key];
        let is_usual = pool.tags[token] == word.majority.0;
        let fit = match word.answers {
            0 => f32::from(u8::from(is_usual)) - (doubt(token) - word.doubt / word.open).abs(),
            _ => doubt(token),
        };
        if word.best.is_none_or(|(_, best)| fit > best) {
            word.best = Some((token, fit));
        }
    }
    let value = |word: &Word| {
        let (token, _) = word.best.filter(|_| !word.is_skipped)?;
        let answers = (1 + word.answers) as f32;
        Some((token, word.count, word.doubt * doubt(token).sqrt() / (answers * answers)))
    };
    let mut chosen: Vec<_> = words.iter().filter_map(value).collect();
    chosen.sort_by(|a, b| b.2.total_cmp(&a.2));
    chosen.truncate(count);
    chosen
}
