//! Measures of a tagger and of a corpus. Accuracies and coverages are percentages; probabilities
//! and shares run from 0 to 1.

mod calibration;
mod comparison;
mod confusion;
mod constraints;
mod entropy;
mod experts;
mod matrix;
mod significance;
mod snapshot;
mod spread;
mod tagging;
mod typical;

pub use calibration::{Calibration, CalibrationBin};
pub use comparison::{Comparison, Difference, Significance, compare};
pub(crate) use confusion::Confusion;
pub(crate) use constraints::Constrained;
#[doc(hidden)]
pub use constraints::{
    ConstraintCell, Correction, Coverage, ProjectionNoise, Pruning, PruningPoint, TagErrors,
};
pub(crate) use entropy::{conditional_entropy, trigram_entropy};
pub use experts::product_of_experts;
pub use matrix::Matrix;
pub use significance::Interval;
pub use snapshot::Snapshot;
pub use spread::{BandPoint, Spread, band, gap_closed};
pub(crate) use tagging::Tagging;
pub use tagging::{Evaluation, Score, TagScore};
#[doc(hidden)]
pub use typical::Typical;
pub(crate) use typical::{typical_suffixes, typical_words};

/// `None` if the whole is zero.
pub(crate) fn percent(part: usize, whole: usize) -> Option<f64> {
    (whole > 0).then(|| 100.0 * part as f64 / whole as f64)
}

/// The numbers of a list in the order of their keys; equal keys keep their order.
pub(crate) fn order(keys: impl Iterator<Item = f64>) -> Vec<usize> {
    let mut keyed: Vec<(f64, usize)> = keys.zip(0..).collect();
    keyed.sort_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
    keyed.into_iter().map(|(_, index)| index).collect()
}

/// The numbers of a vocabulary's strings, in the order of the strings.
fn alphabetical(names: &crate::corpus::Vocabulary) -> Vec<usize> {
    order(names.iter().map(|name| names.iter().filter(|&other| other < name).count() as f64))
}
