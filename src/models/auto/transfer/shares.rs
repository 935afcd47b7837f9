//! Arithmetic on rows of counts, one for each tag.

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
