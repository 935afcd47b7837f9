//! Takes a random sample of a text that is too large.

use rand::Rng;

use super::pairing::Side;
use super::split::Splitter;
use crate::math::generator;
use crate::text::is_unspaced;

/// The numbers, in order, of sentence pairs drawn at random until the next would put a side over
/// `limit` tokens. Corpora are often sorted by length or subject, so their start would not do. The same
/// files always give the same sample.
pub(super) fn sample(sides: &[(&Side, &Splitter)], limit: Option<usize>) -> Vec<usize> {
    let pairs = sides.first().map_or(0, |(side, _)| side.len());
    let may_pass = |side: &Side, limit: usize| {
        let texts = || side.iter().flatten().map(|sentence| &*sentence.text);
        texts().map(str::len).sum::<usize>() > limit
            && texts().map(generous_count).sum::<usize>() > limit * 9 / 10
    };
    let Some(limit) = limit.filter(|&limit| sides.iter().any(|(side, _)| may_pass(side, limit))) else {
        return (0..pairs).collect();
    };
    let mut random = generator(0, 0);
    let mut order: Vec<(u32, usize)> = (0..pairs).map(|pair| (random.next_u32(), pair)).collect();
    order.sort_unstable();
    let mut tokens = vec![0; sides.len()];
    let fits = |&pair: &usize| {
        sides.iter().zip(&mut tokens).all(|((side, splitter), tokens)| {
            *tokens += side[pair].map_or(0, |sentence| splitter.words(&sentence.text).len());
            *tokens <= limit
        })
    };
    let mut drawn: Vec<usize> = order.into_iter().map(|(_, pair)| pair).take_while(fits).collect();
    drawn.sort_unstable();
    drawn
}

/// More tokens than a sentence has, found without splitting it: any mark may part a word in three.
fn generous_count(sentence: &str) -> usize {
    let weight = |mark: char| match mark {
        ' ' | '\t' => 1,
        'a'..='z'
        | 'A'..='Z'
        | '\u{c0}'..='\u{d6}'
        | '\u{d8}'..='\u{f6}'
        | '\u{f8}'..='\u{2af}'
        | '\u{300}'..='\u{36f}' => 0,
        _ if mark.is_alphabetic() && !is_unspaced(mark) => 0,
        _ => 2,
    };
    1 + sentence.chars().map(weight).sum::<usize>()
}
