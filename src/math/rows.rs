//! Tables with a column for each tag.

use bytemuck::{cast_slice, cast_slice_mut};
use wide::f32x4;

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
    data: Vec<f32x4>,
    columns: usize,
    vectors: usize,
}

impl Rows {
    pub fn zeros(rows: usize, columns: usize) -> Self {
        let vectors = [3, 4, 5, 8, 16].into_iter().find(|vectors| 4 * vectors >= columns).unwrap_or(64);
        Self { data: vec![f32x4::ZERO; rows * vectors], columns, vectors }
    }

    pub fn len(&self) -> usize {
        self.data.len() / self.vectors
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
        self.data.resize(rows * self.vectors, f32x4::ZERO);
    }

    pub fn clear(&mut self) {
        self.data.fill(f32x4::ZERO);
    }

    pub fn row(&self, row: usize) -> &[f32] {
        &cast_slice(self.vectors(row))[..self.columns]
    }

    pub fn row_mut(&mut self, row: usize) -> &mut [f32] {
        let columns = self.columns;
        &mut cast_slice_mut(self.vectors_mut(row))[..columns]
    }

    /// A row with its padding.
    pub fn vectors(&self, row: usize) -> &[f32x4] {
        &self.data[row * self.vectors..][..self.vectors]
    }

    pub fn vectors_mut(&mut self, row: usize) -> &mut [f32x4] {
        &mut self.data[row * self.vectors..][..self.vectors]
    }

    /// All rows with their padding, end to end.
    pub fn flat(&self) -> &[f32x4] {
        &self.data
    }

    pub fn flat_mut(&mut self) -> &mut [f32x4] {
        &mut self.data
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

    pub(super) fn arrays<const V: usize>(&self) -> &[[f32x4; V]] {
        self.data.as_chunks().0
    }

    pub(super) fn arrays_mut<const V: usize>(&mut self) -> &mut [[f32x4; V]] {
        self.data.as_chunks_mut().0
    }
}
