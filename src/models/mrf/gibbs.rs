//! The sampler's two moves: a new tag for a word, and a swap of two neighbours.
//! They are not inlined: a browser optimises a wasm function only from its next call on.

use bytemuck::cast;
use wide::{f32x4, i32x4};

use super::block::{Part, Site, State};
use super::potentials::Potentials;
use crate::math::{Rows, simd};

/// p(tag | rest) ∝ emission(word, tag) · T(before, tag) · T(tag, after) · Π C(linked tag, tag)
#[inline(always)]
pub(super) fn conditional<const V: usize>(
    factors: &Potentials,
    part: &Part,
    state: &State,
    site: &Site,
) -> [f32x4; V] {
    let place = state.place(site.cell);
    let around = &state.tags[place - 1..place + 2];
    let emission = row::<V>(&factors.emissions, site.word as usize);
    let before = row::<V>(&factors.outgoing, around[0].into());
    let after = row::<V>(&factors.incoming, around[2].into());
    let mut weights: [f32x4; V] = std::array::from_fn(|at| emission[at] * before[at] * after[at]);
    let partners = &part.partners[site.partners.start as usize..site.partners.end as usize];
    for (index, partner) in partners.iter().enumerate() {
        if index > 0 {
            // A word may have any number of links, so their product is kept in range.
            let scale = 1.0 / simd::sum(weights.iter().fold(f32x4::ZERO, |sum, &weights| sum + weights));
            weights = weights.map(|weights| weights * scale);
        }
        let coupling = row::<V>(&factors.linked, partner.row as usize + state.tag(partner.cell));
        weights = std::array::from_fn(|at| weights[at] * coupling[at]);
    }
    weights
}

/// Draws a new tag for each site, and adds `sign` times its conditional to the word's counts: the
/// same expectation as a count of the draw, with less noise.
#[inline(never)]
pub(super) fn draw_tags<const V: usize>(
    factors: &Potentials,
    part: &Part,
    sites: &[Site],
    state: &mut State,
    uniforms: &[[f32; 2]],
    (sign, counts): (f32, &mut Rows),
) {
    let counts = counts.flat_mut().as_chunks_mut::<V>().0;
    for site in sites {
        let weights = conditional::<V>(factors, part, state, site);
        let (tag, total) = draw(&weights, uniforms[site.cell as usize][0]);
        let place = state.place(site.cell);
        state.tags[place] = tag;
        simd::add_scaled(&mut counts[site.word as usize], sign / total, &weights);
    }
}

/// An index in proportion to its weight, without a branch, and the total weight. The running sum
/// goes down each lane in turn, so that it is made of whole-vector additions.
#[inline(always)]
pub(super) fn draw<const V: usize>(weights: &[f32x4; V], uniform: f32) -> (u16, f32) {
    let mut sums = *weights;
    (1..V).for_each(|at| sums[at] = sums[at - 1] + weights[at]);
    let [a, b, c, d] = sums[V - 1].to_array();
    let (earlier, total) = (f32x4::from_array([0.0, a, a + b, a + b + c]), a + b + c + d);
    let threshold = f32x4::splat(uniform * total);
    // A lane that compares true holds −1.
    let passed = |count: i32x4, &sums: &f32x4| count - cast::<_, i32x4>((sums + earlier).simd_le(threshold));
    let rank = sums.iter().fold(i32x4::ZERO, passed).reduce_add() as u32;
    ((rank % V as u32 * 4 + rank / V as u32) as u16, total)
}

/// Offers each pair of neighbours a swap, or the undoing of its swap, unless one of the two is
/// swapped the other way. Only the three transitions of a b c d change.
#[inline(never)]
pub(super) fn draw_swaps(factors: &Potentials, part: &Part, state: &mut State, uniforms: &[[f32; 2]]) {
    let (square, width) = (factors.square.as_slice(), factors.outgoing.len());
    let cells = part.cells.clone();
    let (tags, shifts) = (&mut state.tags[cells.clone()], &mut state.shifts[cells.clone()]);
    let uniforms = &uniforms[cells];
    // Pairs three apart do not depend on each other.
    for start in (0..3).flat_map(|offset| (offset..uniforms.len().saturating_sub(3)).step_by(3)) {
        let (tags, shifts) = (&mut tags[start..start + 4], &mut shifts[start + 1..start + 3]);
        let [a, b, c, d] = [tags[0], tags[1], tags[2], tags[3]].map(usize::from);
        let path = |b: usize, c: usize| square[a * width + b] * square[b * width + c] * square[c * width + d];
        let (kept, swapped) = (path(b, c), path(c, b));
        let free = (shifts[0] >= 0) & (shifts[0] + shifts[1] == 0);
        let swap = free & (uniforms[start][1] * (kept + swapped) < swapped);
        let difference = (tags[1] ^ tags[2]) * u16::from(swap);
        tags[1] ^= difference;
        tags[2] ^= difference;
        // Turns (0, 0) into (1, −1), and back.
        shifts[0] ^= i8::from(swap);
        shifts[1] ^= -i8::from(swap);
    }
}

#[inline(always)]
fn row<const V: usize>(rows: &Rows, row: usize) -> &[f32x4; V] {
    &rows.flat().as_chunks::<V>().0[row]
}
