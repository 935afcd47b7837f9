//! Arithmetic on rows of counts, one for each tag.

use wide::f32x4;

use crate::math::{Rows, simd};

/// Scales a row to sum to 1. A row of zeros stays as it is.
pub(super) fn normalise(row: &mut [f32]) {
    let total: f32 = row.iter().sum();
    if total > 1e-30 {
        row.iter_mut().for_each(|value| *value /= total);
    }
}

/// `row += factor · other`
pub(super) fn add(row: &mut [f32], factor: f32, other: &[f32]) {
    row.iter_mut().zip(other).for_each(|(value, other)| *value += factor * other);
}

/// The shares of counts that each get `smoothing` more.
pub(super) fn smoothed(counts: &[f32], smoothing: f32) -> Vec<f32> {
    let mut shares: Vec<f32> = counts.iter().map(|count| count + smoothing).collect();
    normalise(&mut shares);
    shares
}

/// A logarithm that is never infinite.
pub(super) fn ln(value: f32) -> f32 {
    libm::logf(value.max(1e-30))
}

/// The tag with the largest count.
pub(super) fn best(row: &[f32]) -> usize {
    (0..row.len()).max_by(|&a, &b| row[a].total_cmp(&row[b])).unwrap_or(0)
}

/// A row as a table would hold it.
pub(super) fn padded(row: &[f32]) -> Vec<f32x4> {
    let mut table = Rows::zeros(1, row.len());
    table.row_mut(0).copy_from_slice(row);
    table.flat().to_vec()
}

/// The sum of a padded row.
#[inline(always)]
pub(super) fn total(row: &[f32x4]) -> f32 {
    simd::sum(row.iter().fold(f32x4::ZERO, |sum, &part| sum + part))
}

/// Scales a padded row to sum to `wanted`. A row of zeros stays as it is.
#[inline(always)]
pub(super) fn normalise_padded(row: &mut [f32x4], wanted: f32) {
    let factor = wanted / total(row).max(1e-30);
    row.iter_mut().for_each(|part| *part *= factor);
}

/// As `ln`, for four values.
#[inline(always)]
pub(super) fn ln_of_vector(values: f32x4) -> f32x4 {
    simd::ln(values.fast_max(f32x4::splat(1e-30)))
}
