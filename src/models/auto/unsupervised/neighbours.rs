//! What a frequent word says of the tags beside it, beyond what its own tag says. After “the” and
//! after “this” come different words, though both are determiners.

use wide::f32x4;

use super::weights::{Weights, filled, transposed};
use crate::math::{Rows, simd};

/// The tokens beside a word that count for as much as its tag does.
const SMOOTHING: f32 = 10.0;

/// The word before a token, and the word after it, as positions in a sentence.
pub(super) fn beside(position: usize, length: usize) -> impl Iterator<Item = (usize, usize)> {
    let places = [position.checked_sub(1), Some(position + 1).filter(|&next| next < length)];
    places.into_iter().enumerate().filter_map(|(direction, place)| Some((direction, place?)))
}

/// For each direction and class of neighbour: the tags seen beside it, and its own tags there.
#[derive(Clone)]
pub(super) struct NeighbourCounts([(Rows, Rows); 2]);

impl NeighbourCounts {
    pub fn new(classes: usize, tags: usize) -> Self {
        Self([(); 2].map(|()| (Rows::zeros(classes, tags), Rows::zeros(classes, tags))))
    }

    #[inline]
    pub fn add(&mut self, direction: usize, class: u32, weight: f32, token: &[f32x4], neighbour: &[f32x4]) {
        let (seen, own) = &mut self.0[direction];
        simd::add_scaled(seen.vectors_mut(class as usize), weight, token);
        simd::add_scaled(own.vectors_mut(class as usize), weight, neighbour);
    }

    /// p(tag | neighbouring word) / p(tag | that word's tags). `pairs` counts each tag after each
    /// other, and `correction` is how much more each tag weighed here than there.
    pub fn ratios(self, pairs: &Rows, correction: &[f32x4]) -> [Rows; 2] {
        let tags = pairs.columns();
        let mut expected = Rows::zeros(1, tags);
        let mut given = [pairs.clone(), transposed(pairs, tags)].into_iter();
        self.0.map(|(mut seen, mut own)| {
            let (mut given, floor) = (given.next().expect("two directions"), filled(1, tags, 1e-3));
            (0..tags).for_each(|tag| given.vectors_mut(tag).smooth(floor.flat(), 1.0));
            for class in 0..seen.len() {
                let expected = expected.flat_mut();
                own.vectors_mut(class).smooth(floor.flat(), 1e-3);
                expected.mix(own.vectors(class), &given);
                expected.multiply(correction);
                expected.normalise();
                expected.smooth(floor.flat(), 1e-3);
                seen.vectors_mut(class).smooth(expected, SMOOTHING);
                seen.vectors_mut(class).divide(expected);
            }
            seen
        })
    }
}
