//! The sampler's two moves: a new tag for a word, and a swap of two neighbours.
//! They are not inlined: a browser optimises a wasm function only from its next call on.

use bytemuck::cast;
use wide::{f32x4, i32x4};

use super::block::{Part, Partner, Site, State};
use super::potentials::Potentials;
use crate::math::{Rows, simd};

/// p(tag | rest) ∝ emission(word, tag) · T(before, tag) · T(tag, after) · Π C(linked tag, tag),
/// with the links of the place at which the word now stands.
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
    let partners = &part.partners[place - part.cells.start];
    let link = row::<V>(&factors.linked, partners.first.row(state));
    let mut weights: [f32x4; V] = std::array::from_fn(|at| emission[at] * before[at] * after[at] * link[at]);
    for partner in part.further(partners) {
        // A place may have any number of links, so their product is kept in range.
        let scale = 1.0 / simd::sum(weights.iter().fold(f32x4::ZERO, |sum, &weights| sum + weights));
        let link = row::<V>(&factors.linked, partner.row(state));
        weights = std::array::from_fn(|at| weights[at] * scale * link[at]);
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

/// The weights of the tags a b c d as they stand, and with b and c swapped. b stands at `place`. The
/// three transitions change, and so do the tags under the links of both places.
#[inline(always)]
pub(super) fn swap_weights(factors: &Potentials, part: &Part, state: &State, place: usize) -> [f32; 2] {
    let (square, width) = (factors.square.as_slice(), factors.outgoing.len());
    let tags = &state.tags[place - 1..place + 3];
    let [a, b, c, d] = [tags[0], tags[1], tags[2], tags[3]].map(usize::from);
    let path = |b: usize, c: usize| square[a * width + b] * square[b * width + c] * square[c * width + d];
    let [left, right] = [place, place + 1].map(|place| &part.partners[place - part.cells.start]);
    let link = |partner: Partner| &factors.swap_links[partner.row(state) * width..][..width];
    let (on_left, on_right) = (link(left.first), link(right.first));
    let (mut kept, mut swapped) =
        (path(b, c) * on_left[b] * on_right[c], path(c, b) * on_left[c] * on_right[b]);
    for (partners, now, then) in [(left, b, c), (right, c, b)] {
        for link in part.further(partners).map(link) {
            let scale = 1.0 / (kept + swapped);
            (kept, swapped) = (kept * scale * link[now], swapped * scale * link[then]);
        }
    }
    [kept, swapped]
}

/// Offers each pair of neighbours a swap, or the undoing of its swap, unless one of the two is
/// swapped the other way.
#[inline(never)]
pub(super) fn draw_swaps(factors: &Potentials, part: &Part, state: &mut State, uniforms: &[[f32; 2]]) {
    // Pairs three apart do not depend on each other.
    for offset in 1..=3 {
        for place in (part.cells.start + offset..part.cells.end.saturating_sub(2)).step_by(3) {
            let [kept, swapped] = swap_weights(factors, part, state, place);
            let (tags, shifts) = (&mut state.tags[place..place + 2], &mut state.shifts[place..place + 2]);
            let free = (shifts[0] >= 0) & (shifts[0] + shifts[1] == 0);
            let swap = free & (uniforms[place - 1][1] * (kept + swapped) < swapped);
            let difference = (tags[0] ^ tags[1]) * u16::from(swap);
            tags[0] ^= difference;
            tags[1] ^= difference;
            // Turns (0, 0) into (1, −1), and back.
            shifts[0] ^= i8::from(swap);
            shifts[1] ^= -i8::from(swap);
        }
    }
}

#[inline(always)]
fn row<const V: usize>(rows: &Rows, row: usize) -> &[f32x4; V] {
    &rows.flat().as_chunks::<V>().0[row]
}
