//! Arithmetic on rows with a weight for each tag. Padding stays zero.

use bytemuck::{cast_slice, cast_slice_mut};
use wide::f32x4;

use crate::corpus::TagMask;
use crate::math::{Row, Rows, simd, with_row_length};

/// Stands in for zero as a divisor.
const TINY: f32 = 1e-30;
/// A smaller share of a distribution is left out of sums over it, which large tag sets need for speed.
pub(super) const NEGLIGIBLE: f32 = 1e-6;
/// No allowed tag of a word is ruled out further than this, so that products do not underflow.
const LEAST: f32 = 1e-9;

pub(super) trait Weights {
    fn total(&self) -> f32;
    /// Replaces each part by a function of it and of the other row's.
    fn combine(&mut self, other: &Self, with: impl Fn(f32x4, f32x4) -> f32x4);
    fn scale(&mut self, factor: f32);
    /// Makes it a distribution over the given tags, none of which is impossible.
    fn restrict(&mut self, tags: TagMask);
    /// Sets it to Σ share(tag) · rows(tag).
    fn mix(&mut self, shares: &Self, rows: &Rows);

    #[inline(always)]
    fn multiply(&mut self, other: &Self) {
        self.combine(other, |own, other| own * other);
    }

    #[inline(always)]
    fn divide(&mut self, other: &Self) {
        self.combine(other, |own, other| own / other.fast_max(f32x4::splat(TINY)));
    }

    /// Takes counts away, stopping at zero.
    #[inline(always)]
    fn leave_out(&mut self, other: &Self) {
        self.combine(other, |own, other| (own - other).fast_max(f32x4::ZERO));
    }

    /// Makes it sum to 1, and gives what it summed to.
    #[inline(always)]
    fn normalise(&mut self) -> f32 {
        let total = self.total().max(TINY);
        self.scale(1.0 / total);
        total
    }

    /// Turns counts into a distribution, after adding `strength` counts spread like `prior`.
    #[inline(always)]
    fn smooth(&mut self, prior: &Self, strength: f32) {
        self.combine(prior, |count, prior| count + prior * strength);
        self.normalise();
    }
}

impl Weights for [f32x4] {
    #[inline(always)]
    fn total(&self) -> f32 {
        simd::sum(self.iter().fold(f32x4::ZERO, |sum, &part| sum + part))
    }

    #[inline(always)]
    fn combine(&mut self, other: &Self, with: impl Fn(f32x4, f32x4) -> f32x4) {
        self.iter_mut().zip(other).for_each(|(own, &other)| *own = with(*own, other));
    }

    #[inline(always)]
    fn scale(&mut self, factor: f32) {
        self.iter_mut().for_each(|part| *part *= f32x4::splat(factor));
    }

    fn restrict(&mut self, tags: TagMask) {
        let total: f32 = tags.iter().map(|tag| cast_slice::<_, f32>(self)[usize::from(tag)]).sum();
        for (tag, weight) in cast_slice_mut::<_, f32>(self).iter_mut().enumerate() {
            *weight = if tags.contains(tag as u8) { (*weight / total.max(TINY)).max(LEAST) } else { 0.0 };
        }
        self.normalise();
    }

    fn mix(&mut self, shares: &Self, rows: &Rows) {
        with_row_length!(rows.stride(), V => {
            let mut sum = Row::<V>::splat(0.0);
            for (tag, &share) in cast_slice::<_, f32>(shares).iter().enumerate() {
                if share > NEGLIGIBLE {
                    sum = sum + Row::load(rows, tag) * share;
                }
            }
            self.copy_from_slice(&sum.0);
        });
    }
}

/// Adds `factor · left(i) · right` to each row i.
pub(super) fn add_pairs(counts: &mut Rows, factor: f32, left: &[f32x4], right: &[f32x4]) {
    with_row_length!(counts.stride(), V => {
        let right = Row::<V>(*right.first_chunk().expect("a row of the same length"));
        for (tag, &share) in cast_slice::<_, f32>(left).iter().enumerate() {
            if share > NEGLIGIBLE {
                (Row::load(counts, tag) + right * (factor * share)).store(counts, tag);
            }
        }
    });
}

/// A table with the same value in every cell.
pub(super) fn filled(rows: usize, tags: usize, value: f32) -> Rows {
    let mut table = Rows::zeros(rows, tags);
    (0..rows).for_each(|row| table.row_mut(row).fill(value));
    table
}

/// The first `count` rows of a table, as columns.
pub(super) fn transposed(table: &Rows, count: usize) -> Rows {
    let mut turned = Rows::zeros(table.columns(), count);
    for row in 0..count {
        table.row(row).iter().enumerate().for_each(|(column, &value)| turned.row_mut(column)[row] = value);
    }
    turned
}
