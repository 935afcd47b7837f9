//! Arithmetic on one padded row, which has a lane for each tag.

use bytemuck::{cast_slice, cast_slice_mut};
use wide::f32x4;

use crate::corpus::Tag;
use crate::math::{Row, Rows, simd};

/// Longer rows do not fit in registers.
const LONGEST_UNROLLED: usize = 5;

/// The rows of a table of transitions, with at least one for each lane.
pub(super) fn padded(mut table: Rows) -> Rows {
    table.resize(table.len().max(4 * table.stride()));
    table
}

/// Folds `combine(state, share, row)` over some tags, each with its lane of `shares` and its row.
/// Where most tags are listed, it is faster to visit every lane with no loop, so the other lanes
/// must hold a share that changes nothing.
#[inline(always)]
pub(super) fn fold<const V: usize>(
    start: f32,
    shares: &[f32x4; V],
    tags: &[Tag],
    rows: &[[f32x4; V]],
    combine: impl Fn(f32x4, f32x4, f32x4) -> f32x4,
) -> [f32x4; V] {
    let mut state = [f32x4::splat(start); V];
    if is_dense::<V>(tags) {
        let rows = &rows.as_chunks::<4>().0[..V];
        for group in 0..V {
            let shares = spread(shares[group]);
            for lane in 0..4 {
                if is_needed::<V>(tags, group, lane) {
                    for part in 0..V {
                        state[part] = combine(state[part], shares[lane], rows[group][lane][part]);
                    }
                }
            }
        }
    } else {
        for &tag in tags {
            let (share, row) = (f32x4::splat(lane(shares, tag)), &rows[usize::from(tag)]);
            for part in 0..V {
                state[part] = combine(state[part], share, row[part]);
            }
        }
    }
    state
}

/// Σ over the given tags of `shares(tag) · rows(tag)`. The other shares are zero.
#[inline(always)]
pub(super) fn mix<const V: usize>(shares: &[f32x4; V], tags: &[Tag], rows: &[[f32x4; V]]) -> [f32x4; V] {
    fold(0.0, shares, tags, rows, |sum, share, row| sum + share * row)
}

/// `rows(tag) += shares(tag) · row` for the given tags. The other shares are zero.
#[inline(always)]
pub(super) fn add_outer<const V: usize>(
    rows: &mut [[f32x4; V]],
    shares: &[f32x4; V],
    tags: &[Tag],
    row: &[f32x4; V],
) {
    if is_dense::<V>(tags) {
        let rows = &mut rows.as_chunks_mut::<4>().0[..V];
        for group in 0..V {
            let shares = spread(shares[group]);
            for lane in 0..4 {
                if is_needed::<V>(tags, group, lane) {
                    for part in 0..V {
                        rows[group][lane][part] += shares[lane] * row[part];
                    }
                }
            }
        }
    } else {
        for &tag in tags {
            simd::add_scaled(&mut rows[usize::from(tag)], lane(shares, tag), row);
        }
    }
}

#[inline(always)]
fn is_dense<const V: usize>(tags: &[Tag]) -> bool {
    V <= LONGEST_UNROLLED && tags.len() > 2 * V
}

/// False for the lanes past the last tag, which may be three of a row's sixteen.
#[inline(always)]
fn is_needed<const V: usize>(tags: &[Tag], group: usize, lane: usize) -> bool {
    group + 1 < V || lane == 0 || 4 * group + lane <= usize::from(tags[tags.len() - 1])
}

/// Each lane in a vector of its own.
#[inline(always)]
fn spread(vector: f32x4) -> [f32x4; 4] {
    let [a, b, c, d] = vector.to_array();
    [f32x4::splat(a), f32x4::splat(b), f32x4::splat(c), f32x4::splat(d)]
}

/// A row with one value for the given tags, and another for the rest.
pub(super) fn mask<const V: usize>(tags: &[Tag], listed: f32, other: f32) -> [f32x4; V] {
    let mut mask = [f32x4::splat(other); V];
    tags.iter().for_each(|&tag| cast_slice_mut::<_, f32>(&mut mask)[usize::from(tag)] = listed);
    mask
}

#[inline(always)]
pub(super) fn lane<const V: usize>(row: &[f32x4; V], tag: Tag) -> f32 {
    cast_slice(row)[usize::from(tag)]
}

#[inline(always)]
pub(super) fn times<const V: usize>(left: &[f32x4; V], right: &[f32x4; V]) -> [f32x4; V] {
    let mut product = *left;
    for part in 0..V {
        product[part] *= right[part];
    }
    product
}

#[inline(always)]
pub(super) fn scaled<const V: usize>(row: &[f32x4; V], factor: f32) -> [f32x4; V] {
    times(row, &[f32x4::splat(factor); V])
}

#[inline(always)]
pub(super) fn total<const V: usize>(row: &[f32x4; V]) -> f32 {
    simd::sum(row[1..].iter().fold(row[0], |sum, &part| sum + part))
}

#[inline(always)]
pub(super) fn largest<const V: usize>(row: &[f32x4; V]) -> f32 {
    Row(*row).largest()
}
