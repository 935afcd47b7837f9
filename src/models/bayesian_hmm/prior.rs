//! The weight of a symmetric Dirichlet prior, inferred from the counts that it governs.

use std::ops::RangeInclusive;

use libm::{lgamma, log};

use crate::math::{Generator, sampling};

/// The weight itself is uniform over this range.
const RANGE: RangeInclusive<f64> = 1e-4..=10.0;
/// Where inference starts.
pub(crate) const FIRST_PRIOR: f32 = 1.0;

/// How many cells of a table hold each count. A collapsed likelihood needs no more than this.
#[derive(Clone, Debug, Default)]
pub(super) struct Tally(Vec<u32>);

impl Tally {
    /// `most` is the largest count that `change` will bring.
    pub fn new(counts: impl Iterator<Item = f32>, most: usize) -> Self {
        let mut cells = vec![0; most + 1];
        for count in counts.filter(|&count| count > 0.0).map(|count| count as usize) {
            cells.resize(cells.len().max(count + 1), 0);
            cells[count] += 1;
        }
        Self(cells)
    }

    /// Empty cells add nothing to a likelihood, so their number is left to wrap around.
    #[inline(always)]
    pub fn change(&mut self, from: usize, to: usize) {
        self.0[from] = self.0[from].wrapping_sub(1);
        self.0[to] = self.0[to].wrapping_add(1);
    }

    /// Σ over the cells of ln Γ(count + prior) − ln Γ(prior)
    pub fn log_rising(&self, prior: f64) -> f64 {
        let (base, held) =
            (lgamma(prior), self.0.iter().enumerate().skip(1).filter(|&(_, &cells)| cells > 0));
        held.map(|(count, &cells)| f64::from(cells) * (lgamma(count as f64 + prior) - base)).sum()
    }
}

/// One Metropolis-Hastings move. The proposal is Gaussian around the present value, with a tenth
/// of that value as its variance, so it is not symmetric.
pub(super) fn resample(prior: f32, log_likelihood: impl Fn(f64) -> f64, random: &mut Generator) -> f32 {
    let log_proposal = |from: f64, to: f64| -0.5 * log(from) - 5.0 * (to - from) * (to - from) / from;
    let old = f64::from(prior);
    let new = old + (old / 10.0).sqrt() * sampling::normal(random);
    let log_ratio =
        || log_likelihood(new) - log_likelihood(old) + log_proposal(new, old) - log_proposal(old, new);
    if RANGE.contains(&new) && sampling::accepts(log_ratio(), random) { new as f32 } else { prior }
}
