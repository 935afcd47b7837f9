//! The pass by sentence: from scores to posteriors in both directions, and what is learned from them.

use std::ops::Range;

use wide::f32x4;

use super::affinities::Affinities;
use super::hmm::{self, Jumps, Lattice};
use super::lexicon::Lexicon;
use super::pair_values::PairValues;
use super::pieces::Piece;
use super::side::{SHAPES, Side};

/// The score of a translation that no other sentence shows, between words of average novelty.
const UNSEEN: f32 = 0.5;
/// How many times likelier such a translation is between words that are spelt the same.
const SAME_SPELLING: f32 = 1000.0;
/// The score of the null alignment, for a word that is never linked.
const NULL: f32 = 0.6;
/// The same in Model 1. Its evidence is weak, and a word that takes the null alignment early keeps it.
const EARLY_NULL: f32 = 0.25;
/// The prior share of a word's tokens that are unlinked, and its pseudo-count in tokens.
const UNLINKED: f32 = 0.15;
const UNLINKED_PRIOR: f32 = 3.0;
/// How strongly Model 1 prefers the diagonal.
const DIAGONAL: f32 = 0.05;
/// Shapes and tags repeat some of what the words say, so their affinities are damped.
const SHAPE_POWER: f32 = 0.8;
const TAG_POWER: f32 = 0.3;
/// Token pairs whose two posteriors sum to less are pruned.
const NEGLIGIBLE: f32 = 0.1;
/// Soft links that weigh less are not counted.
const LEAST_WEIGHT: f32 = 0.01;

/// A link's posterior in the target-to-source direction, and in the other.
pub(super) type Posteriors = [f32; 2];

/// The weight with which a link is counted: high only where the directions agree.
pub(super) fn agreed([forward, backward]: Posteriors) -> f32 {
    (forward * backward).sqrt()
}

/// All that is learned, but for the lexicon.
pub(super) struct Model {
    jumps: [Jumps; 2],
    jump_counts: [Jumps; 2],
    /// For each language and word, the share of its tokens that have no link.
    pub unlinked: [Vec<f32>; 2],
    link_counts: [Vec<f32>; 2],
    shapes: Affinities,
    /// The class of each token of each language, and how those classes go together.
    tags: Option<([Vec<u16>; 2], Affinities)>,
    pub likenesses: PairValues,
}

/// What a run of pieces yields.
#[derive(Default)]
pub(super) struct Inferred {
    pub posteriors: PairValues<Posteriors>,
    jump_counts: [Jumps; 2],
}

impl Model {
    pub fn new(sides: &[Side; 2]) -> Self {
        Self {
            jumps: [hmm::first_jumps(); 2],
            jump_counts: Default::default(),
            unlinked: sides.each_ref().map(|side| vec![UNLINKED; side.frequencies.len()]),
            link_counts: sides.each_ref().map(|side| vec![0.0; side.frequencies.len()]),
            shapes: Affinities::new([SHAPES; 2]),
            tags: None,
            likenesses: PairValues::default(),
        }
    }

    /// A token without a tag is classed by its shape.
    pub fn set_tags(&mut self, sides: &[Side; 2], tags: [&[Option<u8>]; 2]) {
        let classes = [0, 1].map(|side| {
            let class = |(token, &shape): (usize, &u8)| match tags[side].get(token) {
                Some(&Some(tag)) => SHAPES as u16 + u16::from(tag),
                _ => u16::from(shape),
            };
            sides[side].shapes.iter().enumerate().map(class).collect::<Vec<_>>()
        });
        let counts =
            classes.each_ref().map(|classes| classes.iter().max().map_or(1, |&last| usize::from(last) + 1));
        self.tags = Some((classes, Affinities::new(counts)));
    }

    pub fn infer(
        &self,
        sides: &[Side; 2],
        lexicon: &Lexicon,
        pieces: &[Piece],
        with_jumps: bool,
    ) -> Inferred {
        let mut inferred = Inferred::default();
        let mut lattices = <[Lattice; 2]>::default();
        let (mut unseen, mut turned) = (Vec::new(), Vec::new());
        for piece in pieces {
            self.score_unseen(&mut unseen, &sides[1], piece);
            self.fill(&mut lattices, sides, lexicon, piece, &unseen, with_jumps);
            for (direction, lattice) in lattices.iter_mut().enumerate().filter(|_| piece.cells() > 0) {
                if with_jumps {
                    let counts = piece.teaches_jumps.then_some(&mut inferred.jump_counts[direction]);
                    lattice.infer(&self.jumps[direction], counts);
                } else {
                    lattice.infer_without_jumps();
                }
            }
            keep_likely(&mut lattices, piece, &mut turned, &mut inferred.posteriors);
        }
        inferred
    }

    /// For each shape of source token, the target tokens' share in the score of a new translation.
    fn score_unseen(&self, unseen: &mut Vec<f32>, target: &Side, piece: &Piece) {
        let width = piece.target.len();
        unseen.resize(SHAPES * width, 0.0);
        for (position, token) in piece.target.clone().enumerate() {
            let (novelty, class) = (target.novelties[target.word(token)], usize::from(target.shapes[token]));
            for shape in 0..SHAPES {
                unseen[shape * width + position] = UNSEEN * novelty * self.shapes.ratios(shape)[class];
            }
        }
    }

    /// Writes a piece's scores into both lattices.
    #[inline(never)]
    fn fill(
        &self,
        [forward, backward]: &mut [Lattice; 2],
        sides: &[Side; 2],
        lexicon: &Lexicon,
        piece: &Piece,
        unseen: &[f32],
        with_jumps: bool,
    ) {
        let width = piece.target.len();
        forward.reset(width, piece.source.len());
        backward.reset(piece.source.len(), width);
        let most = if with_jumps { NULL } else { EARLY_NULL };
        let null = |side: usize, token: usize| most * self.unlinked[side][sides[side].word(token)];
        forward.nulls.extend(piece.target.clone().map(|token| null(1, token)));
        backward.nulls.extend(piece.source.clone().map(|token| null(0, token)));

        let ((forward, forward_step), (backward, backward_step)) = (forward.cells(), backward.cells());
        // A loop of their own lets the reads from all over the lexicon overlap.
        for (source, token) in piece.source.clone().enumerate() {
            let row = backward[source * backward_step..].iter_mut();
            row.zip(lexicon.scores(token, width)).for_each(|(cell, score)| *cell = score.get());
        }
        for (source, token) in piece.source.clone().enumerate() {
            let row = &mut backward[source * backward_step..][..width];
            let novelty = sides[0].novelties[sides[0].word(token)];
            let unseen = &unseen[usize::from(sides[0].shapes[token]) * width..][..width];
            row.iter_mut().zip(unseen).for_each(|(cell, unseen)| *cell += novelty * unseen);
            for (target, likeness) in
                self.likenesses.of(token).filter(|(target, _)| piece.target.contains(target))
            {
                let target = target - piece.target.start;
                row[target] += novelty * unseen[target] * SAME_SPELLING * likeness;
            }
            if let Some(([source_tags, target_tags], affinities)) = &self.tags {
                let (ratios, classes) =
                    (affinities.ratios(source_tags[token].into()), &target_tags[piece.target.clone()]);
                row.iter_mut().zip(classes).for_each(|(cell, &class)| *cell *= ratios[usize::from(class)]);
            }
            if !with_jumps {
                for (cell, distance) in row.iter_mut().zip(piece.off_diagonal(source)) {
                    *cell /= 1.0 + DIAGONAL * distance * distance;
                }
            }
        }
        transpose((backward, backward_step), (forward, forward_step), [piece.source.len(), width]);
    }

    /// Counts what was inferred for a run of source tokens, and adds their soft links to `links`.
    pub fn count(
        &mut self,
        sides: &[Side; 2],
        tokens: Range<usize>,
        inferred: &Inferred,
        links: &mut PairValues,
    ) {
        for (row, source) in tokens.enumerate() {
            let weighted = inferred.posteriors.of(row).map(|(target, both)| (target, agreed(both)));
            links.push(weighted.filter(|&(_, weight)| weight >= LEAST_WEIGHT));
            for (target, weight) in links.of(source) {
                self.link_counts[0][sides[0].word(source)] += weight;
                self.link_counts[1][sides[1].word(target)] += weight;
                self.shapes.count(sides[0].shapes[source].into(), sides[1].shapes[target].into(), weight);
                if let Some(([source_tags, target_tags], affinities)) = &mut self.tags {
                    affinities.count(source_tags[source].into(), target_tags[target].into(), weight);
                }
            }
        }
        let counts = self.jump_counts.as_flattened_mut().iter_mut();
        counts.zip(inferred.jump_counts.as_flattened()).for_each(|(total, count)| *total += count);
    }

    /// Re-estimates from the counts of a whole pass, and starts new ones.
    pub fn update(&mut self, sides: &[Side; 2]) {
        self.jumps = std::mem::take(&mut self.jump_counts).each_ref().map(hmm::estimate);
        self.shapes.update(SHAPE_POWER);
        self.tags.iter_mut().for_each(|(_, affinities)| affinities.update(TAG_POWER));
        for ((side, shares), counts) in sides.iter().zip(&mut self.unlinked).zip(&mut self.link_counts) {
            for ((&frequency, share), count) in side.frequencies.iter().zip(shares).zip(counts) {
                let unlinked = (frequency as f32 - std::mem::take(count)).max(0.0);
                *share = (unlinked + UNLINKED_PRIOR * UNLINKED) / (frequency as f32 + UNLINKED_PRIOR);
            }
        }
    }
}

/// Adds a row to `posteriors` for each of a piece's source tokens. `turned` is working memory.
#[inline(never)]
fn keep_likely(
    lattices: &mut [Lattice; 2],
    piece: &Piece,
    turned: &mut Vec<f32>,
    posteriors: &mut PairValues<Posteriors>,
) {
    let [(forward, forward_step), (backward, backward_step)] = lattices.each_mut().map(Lattice::cells);
    let (height, width) = (piece.source.len(), piece.target.len());
    let step = width.next_multiple_of(4);
    turned.resize(turned.len().max(height.next_multiple_of(4) * step), 0.0);
    transpose((forward, forward_step), (turned, step), [width, height]);
    for source in 0..height {
        let (forward, backward) =
            (&turned[source * step..][..step], &backward[source * backward_step..][..step]);
        // Most pairs are negligible, so 64 are sifted at a time.
        for start in (0..step).step_by(64) {
            let blocks = forward[start..].as_chunks::<4>().0.iter().zip(backward[start..].as_chunks::<4>().0);
            let mut bits = blocks.zip(0..16).fold(0, |bits, ((&forward, &backward), block)| {
                let is_kept =
                    (f32x4::from(forward) + f32x4::from(backward)).simd_ge(f32x4::splat(NEGLIGIBLE));
                bits | u64::from(is_kept.to_bitmask()) << (4 * block)
            });
            while bits != 0 {
                let target = start + bits.trailing_zeros() as usize;
                posteriors.add(piece.target.start + target, [forward[target], backward[target]]);
                bits &= bits - 1;
            }
        }
        posteriors.end_row();
    }
}

/// Copies a table, each of the two given with the distance between its rows, in blocks of four by four.
/// The cells that fill the last blocks up are copied too; in a lattice they are zeros.
#[inline(always)]
fn transpose(
    (from, from_step): (&[f32], usize),
    (to, to_step): (&mut [f32], usize),
    [rows, columns]: [usize; 2],
) {
    let blocks = columns.div_ceil(4);
    for row in (0..rows).step_by(4) {
        let line = |offset: usize| &from[(row + offset) * from_step..].as_chunks::<4>().0[..blocks];
        let (first, second, third, fourth) = (line(0), line(1), line(2), line(3));
        for block in 0..blocks {
            let turned = f32x4::transpose([
                first[block].into(),
                second[block].into(),
                third[block].into(),
                fourth[block].into(),
            ]);
            for (offset, values) in turned.iter().enumerate() {
                let start = (4 * block + offset) * to_step + row;
                to[start..start + 4].copy_from_slice(&values.to_array());
            }
        }
    }
}
