//! Tables with a column for each tag.

use bytemuck::{cast_slice, cast_slice_mut};
use wide::{f32x4, f32x16};

/// Runs `$body` with the constant `$v` set to a row's length in vectors, so that kernels keep a
/// whole row in registers.
macro_rules! with_row_length {
    ($vectors:expr, $v:ident => $body:expr) => {
        with_row_length!(@arms $vectors, $v, $body, 3 4 5 8 16 64)
    };
    (@arms $vectors:expr, $v:ident, $body:expr, $($length:literal)*) => {
        match $vectors {
            $($length => { const $v: usize = $length; $body })*
            _ => unreachable!("rows are padded to one of these lengths"),
        }
    };
}
pub(crate) use with_row_length;

/// The same for rows of up to 64 columns, which spares the longest kernels.
macro_rules! with_short_rows {
    ($vectors:expr, $v:ident => $body:expr) => {
        $crate::math::with_row_length!(@arms $vectors, $v, $body, 3 4 5 8 16)
    };
}
pub(crate) use with_short_rows;

/// A matrix whose rows are padded with zeros to whole vectors.
#[derive(Clone, Debug, PartialEq)]
pub struct Rows {
    /// Whole cache lines, so that a row spans as few as it can. What is past the last row is zero.
    lines: Vec<f32x16>,
    rows: usize,
    columns: usize,
    vectors: usize,
}

impl Rows {
    pub fn zeros(rows: usize, columns: usize) -> Self {
        let vectors = [3, 4, 5, 8, 16].into_iter().find(|vectors| 4 * vectors >= columns).unwrap_or(64);
        Self { lines: vec![f32x16::ZERO; (rows * vectors).div_ceil(4)], rows, columns, vectors }
    }

    pub fn len(&self) -> usize {
        self.rows
    }

    pub fn columns(&self) -> usize {
        self.columns
    }

    /// The length of a padded row, in vectors.
    pub fn stride(&self) -> usize {
        self.vectors
    }

    /// Adds rows of zeros at the end, or drops rows there.
    pub fn resize(&mut self, rows: usize) {
        self.lines.resize((rows * self.vectors).div_ceil(4), f32x16::ZERO);
        self.rows = rows;
        cast_slice_mut(&mut self.lines)[rows * self.vectors..].fill(f32x4::ZERO);
    }

    pub fn clear(&mut self) {
        self.lines.fill(f32x16::ZERO);
    }

    #[inline]
    pub fn row(&self, row: usize) -> &[f32] {
        &cast_slice(self.vectors(row))[..self.columns]
    }

    #[inline]
    pub fn row_mut(&mut self, row: usize) -> &mut [f32] {
        let columns = self.columns;
        &mut cast_slice_mut(self.vectors_mut(row))[..columns]
    }

    /// A row with its padding.
    #[inline]
    pub fn vectors(&self, row: usize) -> &[f32x4] {
        &cast_slice(&self.lines)[row * self.vectors..][..self.vectors]
    }

    #[inline]
    pub fn vectors_mut(&mut self, row: usize) -> &mut [f32x4] {
        &mut cast_slice_mut(&mut self.lines)[row * self.vectors..][..self.vectors]
    }

    /// All rows with their padding, end to end.
    #[inline]
    pub fn flat(&self) -> &[f32x4] {
        &cast_slice(&self.lines)[..self.rows * self.vectors]
    }

    #[inline]
    pub fn flat_mut(&mut self) -> &mut [f32x4] {
        &mut cast_slice_mut(&mut self.lines)[..self.rows * self.vectors]
    }

    /// Sets each row to the sum of the rows of `source` that its list names.
    pub fn gather<'a>(&mut self, source: &Rows, lists: impl Iterator<Item = &'a [u32]>) {
        with_row_length!(self.vectors, V => {
            let source = source.arrays::<V>();
            for (row, list) in self.arrays_mut::<V>().iter_mut().zip(lists) {
                let mut sum = [f32x4::ZERO; V];
                list.iter().for_each(|&index| super::simd::add(&mut sum, &source[index as usize]));
                *row = sum;
            }
        });
    }

    /// Adds each row to the rows of `target` that its list names.
    pub fn scatter<'a>(&self, target: &mut Rows, lists: impl Iterator<Item = &'a [u32]>) {
        with_row_length!(self.vectors, V => {
            let target = target.arrays_mut::<V>();
            for (&row, list) in self.arrays::<V>().iter().zip(lists) {
                list.iter().for_each(|&index| super::simd::add(&mut target[index as usize], &row));
            }
        });
    }

    /// The rows, where `V` is the stride.
    #[inline]
    pub fn arrays<const V: usize>(&self) -> &[[f32x4; V]] {
        &self.spare_arrays()[..self.rows]
    }

    #[inline]
    pub fn arrays_mut<const V: usize>(&mut self) -> &mut [[f32x4; V]] {
        let rows = self.rows;
        &mut self.spare_arrays_mut()[..rows]
    }

    /// The same, perhaps with a row of the last line's padding: a sampler's loop is spared a check.
    #[inline(always)]
    pub(super) fn spare_arrays<const V: usize>(&self) -> &[[f32x4; V]] {
        cast_slice(&self.lines).as_chunks().0
    }

    #[inline(always)]
    pub(super) fn spare_arrays_mut<const V: usize>(&mut self) -> &mut [[f32x4; V]] {
        cast_slice_mut(&mut self.lines).as_chunks_mut().0
    }
}
