//! Sentence pairs as rectangles of token pairs, with very long ones cut to a band.

use std::ops::Range;

use super::pair_values::PairValues;
use crate::corpus::Text;

/// A pair stays whole if its shorter sentence has at most this many tokens.
const WHOLE: usize = 112;
/// Source tokens in a piece of a longer pair.
const PIECE: usize = 48;
/// Target tokens that a piece sees on either side of its own share.
const MARGIN: usize = 32;
/// Source tokens, spread over the text, that suffice to learn the jumps.
const JUMP_SAMPLE: usize = 20_000;
/// How many target tokens either side of the diagonal start with a soft link.
const FIRST_REACH: f32 = 3.0;

/// Source tokens, and the target tokens that they may link to. Each source token is in one piece.
#[derive(Clone, Debug)]
pub(super) struct Piece {
    pub source: Range<usize>,
    pub target: Range<usize>,
    /// The whole target sentence.
    pub sentence: Range<usize>,
    /// Whether its jumps are counted.
    pub teaches_jumps: bool,
}

pub(super) fn cut(source: &Text, target: &Text) -> Vec<Piece> {
    let mut pieces = Vec::with_capacity(source.len());
    for (from, to) in source.ranges().zip(target.ranges()).filter(|(from, _)| !from.is_empty()) {
        let count = if from.len().min(to.len()) <= WHOLE { 1 } else { from.len().div_ceil(PIECE) };
        let bound = |range: &Range<usize>, index: usize| range.start + range.len() * index / count;
        pieces.extend((0..count).map(|index| Piece {
            source: bound(&from, index)..bound(&from, index + 1),
            target: bound(&to, index).saturating_sub(MARGIN).max(to.start)
                ..(bound(&to, index + 1) + MARGIN).min(to.end),
            sentence: to.clone(),
            teaches_jumps: false,
        }));
    }
    let stride = source.token_count() / JUMP_SAMPLE + 1;
    pieces.iter_mut().step_by(stride).for_each(|piece| piece.teaches_jumps = true);
    pieces
}

impl Piece {
    pub fn cells(&self) -> usize {
        self.source.len() * self.target.len()
    }

    /// For a source position in the piece, how far each target position lies off the diagonal.
    pub fn off_diagonal(&self, source: usize) -> impl Iterator<Item = f32> {
        let diagonal = self.diagonal(source);
        (0..self.target.len() as i32).map(move |target| (diagonal - target as f32).abs())
    }

    fn diagonal(&self, source: usize) -> f32 {
        let slope = self.target.len() as f32 / self.source.len() as f32;
        (source as f32 + 0.5) * slope - 0.5
    }

    /// Adds the soft links that training starts from: a ridge along the diagonal.
    pub fn guess(&self, links: &mut PairValues) {
        for source in 0..self.source.len() {
            let weight = |distance| (FIRST_REACH - distance) / (FIRST_REACH * FIRST_REACH);
            let diagonal = self.diagonal(source);
            let around = (diagonal - FIRST_REACH) as usize
                ..self.target.len().min((diagonal + FIRST_REACH) as usize + 1);
            let row = around.map(|target| (self.target.start + target, (diagonal - target as f32).abs()));
            let near = row.filter(|&(_, distance)| distance < FIRST_REACH);
            links.push(near.map(|(token, distance): (usize, f32)| (token, weight(distance))));
        }
    }

    /// Slides the window to centre it on its links, for translations drift off the diagonal.
    pub fn follow(&mut self, links: &PairValues) {
        if self.target == self.sentence {
            return;
        }
        let (mut mass, mut moment) = (0.0, 0.0);
        for (target, weight) in self.source.clone().flat_map(|source| links.of(source)) {
            mass += weight;
            moment += weight * (target - self.sentence.start) as f32;
        }
        if mass >= 1.0 {
            let width = self.target.len();
            let offset =
                ((moment / mass) as usize).saturating_sub(width / 2).min(self.sentence.len() - width);
            self.target = self.sentence.start + offset..self.sentence.start + offset + width;
        }
    }
}
