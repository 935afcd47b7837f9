//! The best path through a lattice.

use wide::f32x4;

use super::lanes::{fold, lane, mask, padded};
use super::{ChainTable, Lattice, transposed};
use crate::corpus::Tag;
use crate::math::simd;

/// δₜ(j) = eₜ(j) + maxᵢ (δₜ₋₁(i) + T(i, j)). No back-pointers are kept: on the way back, the
/// maximum is found again for the one tag that needs it.
pub(super) fn run<const V: usize>(lattice: &Lattice, scores: &ChainTable) -> Vec<Tag> {
    let outgoing = padded::<V>(&scores.transitions);
    let mut emissions = Vec::with_capacity(lattice.choices.len());
    for alike in lattice.choices.chunk_by(|a, b| a.tags == b.tags) {
        let barred = mask::<V>(lattice.tags_of(&alike[0]), 0.0, f32::NEG_INFINITY);
        for choice in alike {
            let mut row = barred;
            simd::add(&mut row, &scores.emissions.arrays::<V>()[choice.word as usize]);
            emissions.push(row);
        }
    }
    let incoming = transposed(&scores.transitions);
    let mut path: Vec<Tag> = lattice.nodes.iter().map(|&node| node as Tag).collect();
    let mut deltas = vec![[f32x4::ZERO; V]; lattice.longest_segment()];
    for segment in &lattice.segments {
        let nodes = lattice.nodes_of(segment);
        let mut arriving = outgoing[usize::from(segment.before)];
        for (&node, delta) in nodes.iter().zip(&mut deltas) {
            simd::add(&mut arriving, &emissions[node as usize]);
            *delta = arriving;
            let tags = lattice.tags_of(&lattice.choices[node as usize]);
            arriving = fold(f32::MIN, delta, tags, &outgoing, |best, score, row| best.fast_max(score + row));
        }
        let mut after = usize::from(segment.after);
        for (position, &node) in nodes.iter().enumerate().rev() {
            let mut totals = deltas[position];
            simd::add(&mut totals, &incoming.arrays::<V>()[after]);
            let tags = lattice.tags_of(&lattice.choices[node as usize]);
            let scored = tags.iter().map(|&tag| (tag, lane(&totals, tag)));
            let (best, _) =
                scored.fold((tags[0], f32::MIN), |best, next| if next.1 > best.1 { next } else { best });
            path[segment.tokens.start as usize + position] = best;
            after = best.into();
        }
    }
    path
}
