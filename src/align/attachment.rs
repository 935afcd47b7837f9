//! Function-word attachment: links for words with no counterpart, such as an untranslated article.
//!
//! People link such a word to the translation of the word that it attaches to. A word that hardly ever
//! stands before punctuation attaches forward; one that hardly ever stands after it attaches back.

use std::ops::Range;

use super::side::{PUNCTUATION, Side};
use crate::corpus::Link;

/// Pseudo-count that smooths a word's rate of adjacent punctuation.
const BOUNDARY_PRIOR: f32 = 3.0;
/// A word attaches if it has less than this share of the adjacent punctuation that chance would give it.
const FEW_BOUNDARIES: f32 = 0.25;
/// A word that is unlinked less often has a counterpart of its own, and is left alone.
const LEAST_UNLINKED: f32 = 0.15;
/// The most words in a row that attach to one word.
const SPAN: isize = 3;

/// For each token, the step to the word that it attaches to: 1, −1, or 0 if it stands by itself.
pub(super) fn attachments(
    side: &Side,
    sentences: impl Iterator<Item = Range<usize>>,
    unlinked: &[f32],
) -> Vec<i8> {
    let mut boundaries = vec![[0_u32; 2]; side.frequencies.len()];
    let (mut all_boundaries, mut all_words) = (0_u32, 0_u32);
    for sentence in sentences {
        let mut start = sentence.start;
        for phrase in side.shapes[sentence].split(|&shape| shape == PUNCTUATION) {
            if !phrase.is_empty() {
                boundaries[side.word(start)][0] += 1;
                boundaries[side.word(start + phrase.len() - 1)][1] += 1;
                all_boundaries += 1;
                all_words += phrase.len() as u32;
            }
            start += phrase.len() + 1;
        }
    }
    let rate = all_boundaries as f32 / all_words.max(1) as f32;
    let avoids = |word: usize| {
        let by_chance = side.frequencies[word] as f32 * rate;
        boundaries[word]
            .map(|seen| seen as f32 + BOUNDARY_PRIOR < FEW_BOUNDARIES * (by_chance + BOUNDARY_PRIOR))
    };
    let step = |[opening, closing]: [bool; 2]| i8::from(closing) - i8::from(opening);
    // A word that avoids both, such as "of", attaches as most of its language's words do.
    let votes =
        (0..boundaries.len()).map(|word| i64::from(step(avoids(word))) * i64::from(side.frequencies[word]));
    let usual = if votes.sum::<i64>() < 0 { -1 } else { 1 };
    let direction = |word: usize| match avoids(word) {
        _ if unlinked[word] < LEAST_UNLINKED => 0,
        [true, true] => usual,
        avoided => step(avoided),
    };
    let attachments: Vec<i8> = (0..boundaries.len()).map(direction).collect();
    let tokens = side.tokens.iter().zip(&side.shapes);
    tokens.map(|(&word, &shape)| if shape == PUNCTUATION { 0 } else { attachments[word as usize] }).collect()
}

/// Gives each unlinked word that attaches to a linked one that word's best link, at half the confidence.
pub(super) fn attach(links: &mut Vec<Link>, attachments: [&[i8]; 2]) {
    let given = links.len();
    for (side, attachments) in attachments.into_iter().enumerate() {
        let mut best: Vec<Option<Link>> = vec![None; attachments.len()];
        for &link in &links[..given] {
            let best = &mut best[usize::from([link.source, link.target][side])];
            if best.is_none_or(|best| link.confidence > best.confidence) {
                *best = Some(link);
            }
        }
        for (word, &step) in attachments.iter().enumerate() {
            if step == 0 || best[word].is_some() {
                continue;
            }
            let host = (1..=SPAN)
                .map_while(|distance| word.checked_add_signed(distance * isize::from(step)))
                .take_while(|&other| other < best.len())
                .find(|&other| best[other].is_some() || attachments[other] != step);
            if let Some(mut link) = host.and_then(|host| best[host]) {
                *[&mut link.source, &mut link.target][side] = word as u16;
                link.confidence /= 2.0;
                links.push(link);
            }
        }
    }
}
