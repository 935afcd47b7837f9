//! The best path through a lattice.

use super::lanes::mask;
use super::{ChainTable, Lattice, transposed};
use crate::corpus::Tag;
use crate::math::Row;
use crate::math::row::Lanes;

/// δₜ(j) = eₜ(j) + maxᵢ (δₜ₋₁(i) + T(i, j)). No back-pointers are kept: on the way back, the
/// maximum is found again for the one tag that needs it.
///
/// A tag i is passed over if it is further behind the leader l than maxⱼ (T(i, j) − T(l, j)), since
/// no next tag can then prefer it. The path is the same, and most tokens leave one or two tags.
pub(super) fn run<const V: usize>(lattice: &Lattice, scores: &ChainTable) -> Vec<Tag> {
    let (outgoing, emissions) = (scores.transitions.arrays::<V>(), scores.emissions.arrays::<V>());
    let incoming = transposed(&scores.transitions);
    let incoming = incoming.arrays::<V>();
    let mut gains: Vec<Option<Row<V>>> = vec![None; lattice.tag_count];
    let gains_on = |leader: usize| {
        let gain = |next: &[_; V]| Row(*next) - Row(*next).values()[leader];
        incoming.iter().fold(Row::splat(0.0), |most, next| most.max(gain(next)))
    };
    let mut path: Vec<Tag> = lattice.nodes.iter().map(|&node| node as Tag).collect();
    let mut tokens = vec![(Row::<V>::splat(0.0), Lanes::<V>::default()); lattice.longest_segment()];
    let (mut listed, mut barred) = (0..0, Row::splat(0.0));
    for segment in &lattice.segments {
        let nodes = lattice.nodes_of(segment);
        let mut arriving = Row(outgoing[usize::from(segment.before)]);
        for (&node, (delta, contenders)) in nodes.iter().zip(&mut tokens) {
            let choice = &lattice.choices[node as usize];
            if choice.tags != listed {
                (listed, barred) =
                    (choice.tags.clone(), Row(mask(lattice.tags_of(choice), 0.0, f32::NEG_INFINITY)));
            }
            *delta = arriving + (barred + Row(emissions[choice.word as usize]));
            // The margin is far more than rounding could make up.
            let best = delta.largest();
            let limit = best - (1e-3 + 1e-5 * best.abs());
            let leader = delta.above(limit).first();
            *contenders = (*delta + *gains[leader].get_or_insert_with(|| gains_on(leader)))
                .above(limit - (best - limit));
            arriving = Row::splat(f32::MIN);
            contenders.each(|tag| arriving = arriving.max(Row(outgoing[tag]) + delta.values()[tag]));
        }
        let mut after = usize::from(segment.after);
        let found = &mut path[segment.tokens.start as usize..][..nodes.len()];
        for ((found, (delta, contenders)), &node) in found.iter_mut().zip(&tokens).zip(nodes).rev() {
            let steps: &[f32] = bytemuck::cast_slice(&incoming[after]);
            let mut best = (lattice.tags_of(&lattice.choices[node as usize])[0].into(), f32::MIN);
            contenders.each(|tag| {
                let score = delta.values()[tag] + steps[tag];
                best = if score > best.1 { (tag, score) } else { best };
            });
            (*found, after) = (best.0 as Tag, best.0);
        }
    }
    path
}
