//! The pass by sentence: from scores to posteriors in both directions, and what is learned from them.

use super::classes::Classes;
use super::hmm::{self, Jumps, Lattice};
use super::lexicon::Lexicon;
use super::pieces::Piece;
use super::rows::Rows;
use super::side::{SHAPES, Side};

/// The score of a translation that no other sentence shows, between words of average novelty.
const UNSEEN: f32 = 0.3;
/// How many times likelier such a translation is between words that are spelt the same.
const SAME_SPELLING: f32 = 1000.0;
/// The score for picking no word.
const NULL: f32 = 0.3;
const NULL_PRIOR: f32 = 2.0;
const NULL_POWER: f32 = 1.0;
/// How strongly Model 1 prefers the diagonal.
const DIAGONAL: f32 = 0.1;
const SHAPE_POWER: f32 = 1.0;
const TAG_POWER: f32 = 0.5;
/// Pairs whose two posteriors sum to less are forgotten.
const NEGLIGIBLE: f32 = 0.1;
const AGREE: f32 = 0.5;

/// A link's posterior when the target word picks, and when the source word picks.
pub(super) type Posteriors = [f32; 2];

/// The weight with which a link is counted: high only where the directions agree.
pub(super) fn agreed([forward, backward]: Posteriors) -> f32 {
    libm::powf(forward * backward, AGREE)
}

/// All that is learned, but for the lexicon.
pub(super) struct Model {
    jumps: [Jumps; 2],
    jump_counts: [Jumps; 2],
    /// For each language and word, its score for picking nothing.
    nulls: [Vec<f32>; 2],
    link_counts: [Vec<f32>; 2],
    shapes: Classes,
    tags: Option<Classes>,
    pub likenesses: Rows,
}

/// What a run of pieces yields.
#[derive(Default)]
pub(super) struct Inferred {
    pub posteriors: Rows<Posteriors>,
    pub links: Rows,
    jump_counts: [Jumps; 2],
}

impl Model {
    pub fn new(sides: &[Side; 2]) -> Self {
        let [source, target] =
            sides.each_ref().map(|side| side.shapes.iter().map(|&shape| shape.into()).collect());
        Self {
            jumps: [hmm::first_jumps(); 2],
            jump_counts: Default::default(),
            nulls: sides.each_ref().map(|side| vec![NULL; side.words.len()]),
            link_counts: sides.each_ref().map(|side| vec![0.0; side.words.len()]),
            shapes: Classes::new(source, target),
            tags: None,
            likenesses: Rows::default(),
        }
    }

    /// A token without a tag is classed by its shape.
    pub fn set_tags(&mut self, source: &[Option<u8>], target: &[Option<u8>]) {
        let classes = |shapes: &[u16], tags: &[Option<u8>]| {
            let tag =
                |token: usize| tags.get(token).copied().flatten().map(|tag| SHAPES as u16 + u16::from(tag));
            shapes.iter().enumerate().map(|(token, &shape)| tag(token).unwrap_or(shape)).collect()
        };
        self.tags =
            Some(Classes::new(classes(&self.shapes.source, source), classes(&self.shapes.target, target)));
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
        let (mut novelties, mut kept) = (Vec::new(), Vec::new());
        for piece in pieces {
            novelties.clear();
            novelties.extend(piece.target.clone().map(|token| sides[1].word(token).novelty));
            self.fill(&mut lattices, sides, lexicon, piece, &novelties, with_jumps);
            for (direction, lattice) in lattices.iter_mut().enumerate().filter(|_| piece.cells() > 0) {
                if with_jumps {
                    lattice.infer(&self.jumps[direction], &mut inferred.jump_counts[direction]);
                } else {
                    lattice.infer_without_jumps();
                }
            }
            let [(forward, forward_step), (backward, backward_step)] =
                lattices.each_mut().map(Lattice::cells);
            for source in 0..piece.source.len() {
                let row = backward[source * backward_step..]
                    .iter()
                    .zip(forward[source..].iter().step_by(forward_step));
                let row = piece
                    .target
                    .clone()
                    .zip(row)
                    .map(|(token, (&backward, &forward))| (token, [forward, backward]));
                kept.clear();
                kept.extend(row.filter(|(_, [forward, backward])| forward + backward >= NEGLIGIBLE));
                inferred.posteriors.push(kept.iter().copied());
                inferred.links.push(
                    kept.iter().map(|&(token, both)| (token, agreed(both))).filter(|link| link.1 >= 0.01),
                );
            }
        }
        inferred
    }

    /// Writes a piece's scores into both lattices.
    fn fill(
        &self,
        [forward, backward]: &mut [Lattice; 2],
        sides: &[Side; 2],
        lexicon: &Lexicon,
        piece: &Piece,
        novelties: &[f32],
        with_jumps: bool,
    ) {
        forward.reset(piece.target.len(), piece.source.len());
        backward.reset(piece.source.len(), piece.target.len());
        let null = |side: usize, token: usize| self.nulls[side][sides[side].tokens[token] as usize];
        forward.nulls.extend(piece.target.clone().map(|token| null(1, token)));
        backward.nulls.extend(piece.source.clone().map(|token| null(0, token)));

        let ((forward, forward_step), (backward, backward_step)) = (forward.cells(), backward.cells());
        let shapes = &self.shapes.target[piece.target.clone()];
        for (source, token) in piece.source.clone().enumerate() {
            let row = &mut backward[source * backward_step..][..piece.target.len()];
            let (unseen, ratios) = (UNSEEN * sides[0].word(token).novelty, self.shapes.ratios(token));
            for ((cell, novelty), &shape) in row.iter_mut().zip(novelties).zip(shapes) {
                *cell = unseen * novelty * ratios[usize::from(shape)];
            }
            for (target, likeness) in
                self.likenesses.of(token).filter(|(target, _)| piece.target.contains(target))
            {
                row[target - piece.target.start] *= 1.0 + SAME_SPELLING * likeness;
            }
            row.iter_mut()
                .zip(lexicon.scores(token, piece.target.len()))
                .for_each(|(cell, score)| *cell += score);
            if let Some(tags) = &self.tags {
                let (ratios, classes) = (tags.ratios(token), &tags.target[piece.target.clone()]);
                row.iter_mut().zip(classes).for_each(|(cell, &class)| *cell *= ratios[usize::from(class)]);
            }
            if !with_jumps {
                for (target, cell) in row.iter_mut().enumerate() {
                    let distance = piece.off_diagonal(source, target);
                    *cell /= 1.0 + DIAGONAL * distance * distance;
                }
            }
            forward[source..]
                .iter_mut()
                .step_by(forward_step)
                .zip(row)
                .for_each(|(cell, score)| *cell = *score);
        }
    }

    /// Counts what was inferred for the source tokens from `first` on.
    pub fn count(&mut self, sides: &[Side; 2], tokens: std::ops::Range<usize>, inferred: &Inferred) {
        for (row, source) in tokens.enumerate() {
            for (target, weight) in inferred.links.of(row) {
                self.link_counts[0][sides[0].tokens[source] as usize] += weight;
                self.link_counts[1][sides[1].tokens[target] as usize] += weight;
                self.shapes.count(source, target, weight);
                self.tags.iter_mut().for_each(|tags| tags.count(source, target, weight));
            }
        }
        let counts = self.jump_counts.as_flattened_mut().iter_mut();
        counts.zip(inferred.jump_counts.as_flattened()).for_each(|(total, count)| *total += count);
    }

    /// Re-estimates from the counts of a whole pass, and starts new ones.
    pub fn update(&mut self, sides: &[Side; 2]) {
        self.jumps = std::mem::take(&mut self.jump_counts).each_ref().map(hmm::estimate);
        self.shapes.update(SHAPE_POWER);
        self.tags.iter_mut().for_each(|tags| tags.update(TAG_POWER));
        for ((side, nulls), counts) in sides.iter().zip(&mut self.nulls).zip(&mut self.link_counts) {
            for ((word, null), count) in side.words.iter().zip(nulls).zip(counts) {
                let frequency = word.frequency as f32;
                let unlinked = (frequency - std::mem::take(count)).max(0.0);
                *null = NULL
                    * libm::powf((unlinked + NULL_PRIOR * 0.3) / (frequency + NULL_PRIOR) / 0.3, NULL_POWER);
            }
        }
    }
}
