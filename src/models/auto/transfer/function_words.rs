//! Evidence for function words that have no link, because the two languages place them differently.
//!
//! A Wolof article follows its noun, so the aligner seldom links it to "the". But whenever it stands
//! beside a linked word, an unlinked "the" stands before that word's translation.

use super::links::Partner;
use super::source_priors::Translation;
use super::words::Folded;
use crate::corpus::{Tag, Text};
use crate::models::shape::Shape;

/// A function word is at least one token in this many.
const RARITY: usize = 1000;
/// A lighter link counts as none.
const LINKED: f32 = 0.25;
/// How many words before a content word may belong to it.
const REACH: usize = 2;
/// Two words must meet this many times as often as by chance.
const LIFT: f32 = 1.2;
/// What such a meeting is worth, against a link.
const WORTH: f32 = 0.4;

/// Pseudo-links, as (target token, tag, weight).
pub(super) fn attach(
    text: &Text,
    folded: &Folded,
    source: &Translation,
    partners: &[Partner],
) -> Vec<(usize, Tag, f32)> {
    let [in_target, in_source] = [folded, &source.folded].map(function_tokens);
    let mut is_free = in_source.clone();
    partners.iter().flatten().for_each(|&(from, _, weight)| is_free[from] &= weight <= LINKED);
    // The weight of linked content words: in all, after each source word, and beside each target word.
    let (mut heads, mut after, mut beside) =
        (0.0, vec![0.0; source.folded.words.len()], vec![0.0; folded.words.len()]);
    let mut meetings = Vec::new();
    for (tokens, from) in text.ranges().zip(source.side.text.ranges()) {
        for token in tokens.clone() {
            let Some((head, _, weight)) = partners[token].filter(|&(head, ..)| !in_source[head]) else {
                continue;
            };
            let dependants = || (from.start..head).rev().take(REACH).filter(|&at| is_free[at]);
            heads += weight;
            dependants().for_each(|at| after[source.folded.word(at)] += weight);
            for other in [token.wrapping_sub(1), token + 1].into_iter().filter(|other| tokens.contains(other))
            {
                if in_target[other] && partners[other].is_none_or(|(.., weight)| weight < LINKED) {
                    beside[folded.word(other)] += weight;
                    let meet = |at| {
                        Some(((folded.word(other), source.folded.word(at)), other, source.tags[at]?, weight))
                    };
                    meetings.extend(dependants().filter_map(meet));
                }
            }
        }
    }
    meetings.sort_by_key(|meeting| meeting.0);
    let mut links = Vec::new();
    for same in meetings.chunk_by(|a, b| a.0 == b.0) {
        let (word, source_word) = same[0].0;
        let seen: f32 = same.iter().map(|meeting| meeting.3).sum();
        let excess = 1.0 - LIFT * (beside[word] * after[source_word] / heads + 1.0) / seen;
        if excess > 0.0 {
            links.extend(same.iter().map(|&(_, token, tag, weight)| (token, tag, WORTH * weight * excess)));
        }
    }
    links
}

/// Whether each token is a frequent word.
fn function_tokens(folded: &Folded) -> Vec<bool> {
    let least = folded.tokens.len() / RARITY;
    let words = folded.words.iter().zip(&folded.frequencies);
    let words: Vec<bool> =
        words.map(|(word, &count)| count as usize > least && Shape::of(word).is_word()).collect();
    folded.tokens.iter().map(|&word| words[word as usize]).collect()
}
