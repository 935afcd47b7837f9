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
        Self(rows.arrays()[row])
    }

    #[inline(always)]
    pub fn store(self, rows: &mut Rows, row: usize) {
        rows.arrays_mut()[row] = self.0;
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
    pub fn sqrt(mut self) -> Self {
        for part in 0..V {
            self.0[part] = self.0[part].sqrt();
        }
        self
    }

    #[inline(always)]
    pub fn sum(self) -> f32 {
        simd::sum(self.0[1..].iter().fold(self.0[0], |sum, &vector| sum + vector))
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
