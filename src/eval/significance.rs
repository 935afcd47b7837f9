//! The sign test, the paired bootstrap, and the interval of a sampled accuracy.

use rand::RngExt;
use serde::Serialize;

use super::order;
use crate::math::{Generator, generator};
use crate::{Error, Result};

const RESAMPLES: usize = 2000;
/// The normal distribution has 95% of its mass within this many deviations.
const Z: f64 = 1.959_963_984_540_054;

/// An estimate with its 95% interval, in percent or percentage points.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Interval {
    /// What was observed.
    pub estimate: f64,
    /// The lower end.
    pub low: f64,
    /// The upper end.
    pub high: f64,
}

impl Interval {
    /// The accuracy of a text from a random sample of its tokens: Wilson's score interval.
    ///
    /// # Errors
    ///
    /// If nothing was checked, or more was right than checked.
    pub fn of_sample(right: u32, checked: u32) -> Result<Self> {
        if checked == 0 || right > checked {
            let problem = format!("{right} right of {checked} checked is no accuracy.");
            return Err(Error::new(problem, "Check at least one word."));
        }
        Ok(Self::wilson(f64::from(right) / f64::from(checked), f64::from(checked)))
    }

    /// The same from tokens that are each right or not, and have weights. The size of the sample is
    /// Kish's effective one, (Σw)² / Σw².
    pub(crate) fn of_weighted_sample(tokens: impl Iterator<Item = (bool, f64)>) -> Option<Self> {
        let (mut right, mut total, mut squares) = (0.0, 0.0, 0.0);
        for (is_right, weight) in tokens {
            right += if is_right { weight } else { 0.0 };
            total += weight;
            squares += weight * weight;
        }
        (total > 0.0).then(|| Self::wilson(right / total, total * total / squares))
    }

    fn wilson(share: f64, n: f64) -> Self {
        let centre = share + Z * Z / (2.0 * n);
        let half = Z * (share * (1.0 - share) / n + Z * Z / (4.0 * n * n)).sqrt();
        let end = |end: f64| (100.0 * end / (1.0 + Z * Z / n)).clamp(0.0, 100.0);
        Self { estimate: 100.0 * share, low: end(centre - half), high: end(centre + half) }
    }
}

/// The exact two-sided p value: 2 Σ C(n, k) / 2ⁿ for k up to the smaller count.
pub(super) fn sign_test(wins: usize, losses: usize) -> f64 {
    let (n, fewer) = ((wins + losses) as f64, wins.min(losses));
    // The last term is the largest; the others are summed relative to it, so nothing overflows.
    let ln_choose: f64 = (0..fewer).map(|k| libm::log((n - k as f64) / (k + 1) as f64)).sum();
    let (mut term, mut sum) = (1.0, 1.0);
    for k in (1..=fewer).rev() {
        term *= k as f64 / (n - k as f64 + 1.0);
        sum += term;
    }
    (2.0 * sum * libm::exp(ln_choose - n * std::f64::consts::LN_2)).min(1.0)
}

/// The second group's accuracy less the first's, and the two-sided p value of the paired bootstrap
/// (Efron and Tibshirani 1993). `right` holds, for each run of a group, the right tokens of each
/// sentence. Sentences are resampled, and so are each group's runs, so that luck with seeds
/// widens the interval.
pub(super) fn paired_bootstrap(tokens: &[u32], right: [&[Vec<u32>]; 2]) -> (Interval, f64) {
    let mut random = generator(1, 0);
    let mut gains = vec![0.0; tokens.len()];
    let set_gains = |gains: &mut [f64], runs: [Vec<&Vec<u32>>; 2]| {
        gains.fill(0.0);
        for (runs, sign) in runs.iter().zip([-1.0, 1.0]) {
            let weight = sign / runs.len() as f64;
            for run in runs {
                gains.iter_mut().zip(*run).for_each(|(gain, &right)| *gain += weight * f64::from(right));
            }
        }
    };
    set_gains(&mut gains, right.map(|runs| runs.iter().collect()));
    let estimate = 100.0 * gains.iter().sum::<f64>() / f64::from(tokens.iter().sum::<u32>());
    let draw = |random: &mut Generator, count: usize| random.random_range(0..count as u32) as usize;
    let mut samples = Vec::with_capacity(RESAMPLES);
    for _ in 0..RESAMPLES {
        if right.iter().any(|runs| runs.len() > 1) {
            // Drawing n − 1 of n makes the variance of a mean unbiased, which matters for a few seeds.
            let resample = |runs: &[Vec<u32>], random: &mut Generator| -> Vec<usize> {
                (1..runs.len().max(2)).map(|_| draw(random, runs.len())).collect()
            };
            let runs =
                right.map(|runs| resample(runs, &mut random).into_iter().map(|run| &runs[run]).collect());
            set_gains(&mut gains, runs);
        }
        let (mut gain, mut total) = (0.0, 0.0);
        for _ in 0..tokens.len() {
            let sentence = draw(&mut random, tokens.len());
            gain += gains[sentence];
            total += f64::from(tokens[sentence]);
        }
        samples.push(100.0 * gain / total);
    }
    let extreme =
        samples.iter().filter(|&&sample| (sample - estimate).abs() >= estimate.abs() - 1e-9).count();
    let (ranks, tail) = (order(samples.iter().copied()), RESAMPLES / 40);
    let interval =
        Interval { estimate, low: samples[ranks[tail]], high: samples[ranks[RESAMPLES - 1 - tail]] };
    (interval, (extreme + 1) as f64 / (RESAMPLES + 1) as f64)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn assert_near(found: f64, expected: f64, tolerance: f64) {
        assert!((found - expected).abs() <= tolerance, "{found} is not {expected}");
    }

    #[test]
    fn sign_test_matches_pascals_triangle() {
        let mut row = vec![1_u64];
        for n in 0..=50 {
            for wins in 0..=n {
                let as_extreme = (0..=n).filter(|&k| k.min(n - k) <= wins.min(n - wins));
                let exact = as_extreme.map(|k| row[k]).sum::<u64>() as f64 / (1_u64 << n) as f64;
                assert_near(sign_test(wins, n - wins) / exact, 1.0, 1e-12);
            }
            row = [&[0], &row[..], &[0]].concat().windows(2).map(|pair| pair[0] + pair[1]).collect();
        }
    }

    #[test]
    fn sign_test_holds_for_large_counts() {
        // From sums of exact binomial coefficients.
        assert_near(sign_test(60, 40), 0.056_887_933_640_980_8, 1e-12);
        assert_near(sign_test(4900, 5100), 0.046_585_527_704_947, 1e-9);
        assert_eq!(sign_test(0, 500_000), 0.0);
    }

    #[test]
    fn wilson_interval_matches_newcombes_examples() {
        for (right, checked, low, high) in
            [(81, 263, 25.53, 36.62), (15, 148, 6.24, 16.05), (0, 20, 0.0, 16.11)]
        {
            let interval = Interval::of_sample(right, checked).unwrap();
            assert_near(interval.low, low, 0.005);
            assert_near(interval.high, high, 0.005);
        }
        assert!(Interval::of_sample(0, 0).is_err() && Interval::of_sample(3, 2).is_err());
    }

    #[test]
    fn bootstrap_approaches_the_normal_test() {
        // 220 wins and 180 losses of one token: a mean of 0.1 with a standard error of 0.04975.
        let second: Vec<u32> = (0..400).map(|sentence| u32::from(sentence < 220)).collect();
        let first: Vec<u32> = second.iter().map(|right| 1 - right).collect();
        let (interval, p) = paired_bootstrap(&[1; 400], [&[first], &[second]]);
        assert_near(interval.estimate, 10.0, 1e-9);
        assert_near(interval.low, 10.0 - 9.75, 1.0);
        assert_near(interval.high, 10.0 + 9.75, 1.0);
        assert_near(p, 0.05, 0.015);
    }

    #[test]
    fn bootstrap_doubts_a_gain_that_one_seed_makes() {
        let runs = |right: [u32; 3]| right.map(|right| vec![right; 200]);
        let p = |second| paired_bootstrap(&[10; 200], [&runs([7, 7, 7]), &runs(second)]).1;
        assert!(p([8, 8, 8]) < 0.001);
        assert!(p([7, 7, 10]) > 0.3);
        assert_eq!(p([7, 7, 7]), 1.0);
    }
}
