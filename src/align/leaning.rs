//! Function words that have no counterpart, such as an article in a language without articles.
//!
//! People link such a word to the translation of the word that it leans on. A word that hardly ever
//! stands before a pause leans forward; one that hardly ever stands after a pause leans back.

use std::ops::Range;

use super::side::{PUNCTUATION, Side};
use crate::corpus::Link;

/// Pauses' worth of belief that a word meets as many pauses as any other.
const PAUSE_PRIOR: f32 = 3.0;
/// A word leans if it meets fewer than this share of the pauses that chance would give it.
const FEW_PAUSES: f32 = 0.25;
/// A word that is unlinked less often has a counterpart of its own, and is left alone.
const LEAST_UNLINKED: f32 = 0.15;
/// The most words in a row that lean on one word.
const SPAN: isize = 3;

/// For each token, the step to the word that it leans on: 1, −1, or 0 if it stands by itself.
pub(super) fn leanings(
    side: &Side,
    sentences: impl Iterator<Item = Range<usize>>,
    unlinked: &[f32],
) -> Vec<i8> {
    let mut pauses = vec![[0_u32; 2]; side.frequencies.len()];
    let (mut all_pauses, mut all_words) = (0_u32, 0_u32);
    for sentence in sentences {
        let mut start = sentence.start;
        for phrase in side.shapes[sentence].split(|&shape| shape == PUNCTUATION) {
            if !phrase.is_empty() {
                pauses[side.word(start)][0] += 1;
                pauses[side.word(start + phrase.len() - 1)][1] += 1;
                all_pauses += 1;
                all_words += phrase.len() as u32;
            }
            start += phrase.len() + 1;
        }
    }
    let rate = all_pauses as f32 / all_words.max(1) as f32;
    let avoids = |word: usize| {
        let by_chance = side.frequencies[word] as f32 * rate;
        pauses[word].map(|seen| seen as f32 + PAUSE_PRIOR < FEW_PAUSES * (by_chance + PAUSE_PRIOR))
    };
    let step = |[opening, closing]: [bool; 2]| i8::from(closing) - i8::from(opening);
    // A word that avoids both, such as "of", leans as most of its language's words do.
    let votes =
        (0..pauses.len()).map(|word| i64::from(step(avoids(word))) * i64::from(side.frequencies[word]));
    let usual = if votes.sum::<i64>() < 0 { -1 } else { 1 };
    let leaning = |word: usize| match avoids(word) {
        _ if unlinked[word] < LEAST_UNLINKED => 0,
        [true, true] => usual,
        avoided => step(avoided),
    };
    let leanings: Vec<i8> = (0..pauses.len()).map(leaning).collect();
    let tokens = side.tokens.iter().zip(&side.shapes);
    tokens.map(|(&word, &shape)| if shape == PUNCTUATION { 0 } else { leanings[word as usize] }).collect()
}

/// Gives each unlinked word that leans on a linked one that word's best link, at half the confidence.
pub(super) fn attach(links: &mut Vec<Link>, leanings: [&[i8]; 2]) {
    let given = links.len();
    for (side, leanings) in leanings.into_iter().enumerate() {
        let mut best: Vec<Option<Link>> = vec![None; leanings.len()];
        for &link in &links[..given] {
            let best = &mut best[usize::from([link.source, link.target][side])];
            if best.is_none_or(|best| link.confidence > best.confidence) {
                *best = Some(link);
            }
        }
        for (word, &step) in leanings.iter().enumerate() {
            if step == 0 || best[word].is_some() {
                continue;
            }
            let host = (1..=SPAN)
                .map_while(|distance| word.checked_add_signed(distance * isize::from(step)))
                .take_while(|&other| other < best.len())
                .find(|&other| best[other].is_some() || leanings[other] != step);
            if let Some(mut link) = host.and_then(|host| best[host]) {
                *[&mut link.source, &mut link.target][side] = word as u16;
                link.confidence /= 2.0;
                links.push(link);
            }
        }
    }
}
