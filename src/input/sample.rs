//! Takes a random sample of a text that is too large.

use rand::Rng;

use super::pairing::Side;
use super::split::Splitter;
use crate::math::generator;

/// The numbers, in order, of sentence pairs drawn at random until the next would put a side over
/// `limit` tokens. Corpora are often sorted by length or subject, so their start would not do. The same
/// files always give the same sample.
pub(super) fn sample(sides: &[(&Side, &Splitter)], limit: Option<usize>) -> Vec<usize> {
    let pairs = sides.first().map_or(0, |(side, _)| side.len());
    let bytes = |side: &Side| side.iter().flatten().map(|sentence| sentence.text.len()).sum::<usize>();
    let Some(limit) = limit.filter(|&limit| sides.iter().any(|(side, _)| bytes(side) > limit)) else {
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
