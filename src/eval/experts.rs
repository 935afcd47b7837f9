//! The product of experts that gives two linked words their tags, for any three experts.

use crate::{Error, Result};

/// p(x, y) = source(x) · target(y) · coupling(x, y) / Z, with a row for each x: equation 2 of Snyder
/// and others (2008). No expert needs to sum to 1. If every pair is vetoed, all are 0.
///
/// # Errors
///
/// If a weight is not from 0 to 1, or the coupling does not have the shape of the two experts.
pub fn product_of_experts(source: &[f64], target: &[f64], coupling: &[Vec<f64>]) -> Result<Vec<Vec<f64>>> {
    let fits = coupling.len() == source.len() && coupling.iter().all(|row| row.len() == target.len());
    let mut weights = source.iter().chain(target).chain(coupling.iter().flatten());
    if !fits || !weights.all(|weight| (0.0..=1.0).contains(weight)) {
        return Err(Error::new(
            "These experts cannot be multiplied.",
            "Give weights from 0 to 1, and a coupling with a row for each source tag and a column for each target tag.",
        ));
    }
    let weigh = |(x, row): (&f64, &Vec<f64>)| target.iter().zip(row).map(|(y, pair)| x * y * pair).collect();
    let mut product: Vec<Vec<f64>> = source.iter().zip(coupling).map(weigh).collect();
    let total = product.iter().flatten().sum::<f64>().max(f64::MIN_POSITIVE);
    product.iter_mut().flatten().for_each(|weight| *weight /= total);
    Ok(product)
}
