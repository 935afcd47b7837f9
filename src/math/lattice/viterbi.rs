//! The best path through a lattice.

use wide::f32x4;

use super::forward_backward::lane;
use super::{ChainTable, Lattice, transposed};
use crate::corpus::Tag;
use crate::math::simd;

/// δₜ(j) = eₜ(j) + maxᵢ (δₜ₋₁(i) + T(i, j)). No back-pointers are kept: on the way back, the
/// maximum is found again for the one tag that needs it.
pub(super) fn run<const V: usize>(lattice: &Lattice, scores: &ChainTable) -> Vec<Tag> {
    let (outgoing, emissions) = (scores.transitions.arrays::<V>(), scores.emissions.arrays::<V>());
    let incoming = transposed(&scores.transitions);
    let mut path: Vec<Tag> = lattice.nodes.iter().map(|&node| node as Tag).collect();
    let mut deltas = vec![[f32x4::ZERO; V]; lattice.longest_segment()];
    for segment in &lattice.segments {
        let nodes = lattice.nodes_of(segment);
        let mut arriving = outgoing[usize::from(segment.before)];
        for (&node, delta) in nodes.iter().zip(&mut deltas) {
            let choice = &lattice.choices[node as usize];
            simd::add(&mut arriving, &emissions[choice.word as usize]);
            *delta = std::mem::replace(&mut arriving, [f32x4::splat(f32::MIN); V]);
            for &tag in lattice.tags_of(choice) {
                let (score, row) = (f32x4::splat(lane(delta, tag)), &outgoing[usize::from(tag)]);
                (0..V).for_each(|part| arriving[part] = arriving[part].fast_max(score + row[part]));
            }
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
