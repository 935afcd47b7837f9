//! One row of a table as a value, so that a sampler's arithmetic reads like its equation.

use std::ops::{Add, Div, Mul, Sub};

use bytemuck::{cast_slice, cast_slice_mut};
use wide::f32x4;

use super::{Rows, simd};

/// A number for each tag, with padding. Operators work tag by tag.
#[derive(Clone, Copy, Debug)]
pub struct Row<const V: usize>(pub [f32x4; V]);

impl<const V: usize> Row<V> {
    #[inline(always)]
    pub fn splat(value: f32) -> Self {
        Self([f32x4::splat(value); V])
    }

    #[inline(always)]
    pub fn load(rows: &Rows, row: usize) -> Self {
        debug_assert_eq!(rows.stride(), V);
        Self(rows.spare_arrays()[row])
    }

    #[inline(always)]
    pub fn store(self, rows: &mut Rows, row: usize) {
        rows.spare_arrays_mut()[row] = self.0;
    }

    #[inline(always)]
    pub fn values(&self) -> &[f32] {
        cast_slice(&self.0)
    }

    #[inline(always)]
    pub fn values_mut(&mut self) -> &mut [f32] {
        cast_slice_mut(&mut self.0)
    }

    #[inline(always)]
    pub fn map(mut self, map: impl Fn(f32x4) -> f32x4) -> Self {
        for part in 0..V {
            self.0[part] = map(self.0[part]);
        }
        self
    }

    #[inline(always)]
    pub fn max(mut self, other: Self) -> Self {
        for part in 0..V {
            self.0[part] = self.0[part].fast_max(other.0[part]);
        }
        self
    }

    /// The largest lane, the padding included.
    #[inline(always)]
    pub fn largest(self) -> f32 {
        simd::largest(self.0[1..].iter().fold(self.0[0], |most, &part| most.fast_max(part)))
    }

    /// The lanes that hold more than `limit`.
    #[inline(always)]
    pub fn above(self, limit: f32) -> Lanes<V> {
        let mut bits = [0; 4];
        for part in 0..V {
            bits[part / 16] |=
                u64::from(self.0[part].simd_gt(f32x4::splat(limit)).to_bitmask()) << (part % 16 * 4);
        }
        Lanes(bits)
    }

    #[inline(always)]
    pub fn sum(self) -> f32 {
        simd::sum(self.0[1..].iter().fold(self.0[0], |sum, &vector| sum + vector))
    }
}

/// Some lanes of a row.
#[derive(Clone, Copy, Default)]
pub struct Lanes<const V: usize>([u64; 4]);

impl<const V: usize> Lanes<V> {
    /// Visits them in rising order.
    #[inline(always)]
    pub fn each(self, mut visit: impl FnMut(usize)) {
        for word in 0..V.div_ceil(16) {
            let mut bits = self.0[word];
            while bits != 0 {
                visit(64 * word + bits.trailing_zeros() as usize);
                bits &= bits - 1;
            }
        }
    }

    /// The lowest, or 0 if there is none.
    #[inline(always)]
    pub fn first(self) -> usize {
        let word = (0..V.div_ceil(16)).find(|&word| self.0[word] != 0);
        word.map_or(0, |word| 64 * word + self.0[word].trailing_zeros() as usize)
    }
}

macro_rules! operators {
    ($($operator:ident $method:ident),*) => {$(
        impl<const V: usize> $operator for Row<V> {
            type Output = Self;

            #[inline(always)]
            fn $method(mut self, other: Self) -> Self {
                for part in 0..V {
                    self.0[part] = self.0[part].$method(other.0[part]);
                }
                self
            }
        }

        impl<const V: usize> $operator<f32> for Row<V> {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: f32) -> Self {
                self.$method(Self::splat(other))
            }
        }
    )*};
}
operators!(Add add, Sub sub, Mul mul, Div div);
