//! Summaries of several runs.

use serde::Serialize;

use super::order;

/// The mean of some values and how far they scatter.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Spread {
    /// The number of values.
    pub count: usize,
    /// Their mean.
    pub mean: f64,
    /// Their sample standard deviation; 0 for one value.
    pub deviation: f64,
}

impl Spread {
    /// None, if there are no values.
    pub fn of(values: &[f64]) -> Option<Self> {
        let count = Some(values.len()).filter(|&count| count > 0)?;
        let mean = values.iter().sum::<f64>() / count as f64;
        let squares: f64 = values.iter().map(|value| (value - mean) * (value - mean)).sum();
        Some(Self { count, mean, deviation: (squares / (count - 1).max(1) as f64).sqrt() })
    }
}

/// Several curves at one step.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct BandPoint {
    /// The step.
    pub step: f64,
    /// The values of the curves that reach it.
    pub spread: Spread,
}

/// The mean and deviation of curves of `[step, value]` points, at every step that any of them has.
/// A curve is a straight line between its points, and does not count outside them.
pub fn band(curves: &[Vec<[f64; 2]>]) -> Vec<BandPoint> {
    let all: Vec<f64> = curves.iter().flatten().map(|point| point[0]).collect();
    let mut steps: Vec<f64> = order(all.iter().copied()).into_iter().map(|index| all[index]).collect();
    steps.dedup();
    let value = |curve: &[[f64; 2]], step: f64| {
        let next = curve.partition_point(|point| point[0] < step);
        let [end, to] = *curve.get(next)?;
        if end == step {
            return Some(to);
        }
        let [start, from] = curve[next.checked_sub(1)?];
        Some(from + (to - from) * (step - start) / (end - start))
    };
    let point = |step: f64| {
        let values: Vec<f64> = curves.iter().filter_map(|curve| value(curve, step)).collect();
        Some(BandPoint { step, spread: Spread::of(&values)? })
    };
    steps.into_iter().filter_map(point).collect()
}

/// The percentage of the way from a baseline's accuracy to a ceiling, such as the supervised
/// tagger's, that an accuracy has come. With a ceiling of 100 it is the reduction in error.
pub fn gap_closed(baseline: f64, accuracy: f64, ceiling: f64) -> Option<f64> {
    (ceiling > baseline).then(|| 100.0 * (accuracy - baseline) / (ceiling - baseline))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn deviation_is_the_samples() {
        assert_eq!(Spread::of(&[1.0, 4.0, 7.0]), Some(Spread { count: 3, mean: 4.0, deviation: 3.0 }));
        assert_eq!((Spread::of(&[2.0]).unwrap().deviation, Spread::of(&[])), (0.0, None));
    }

    #[test]
    fn band_interpolates_and_never_extrapolates() {
        let band = band(&[vec![[0.0, 0.0], [4.0, 8.0]], vec![[1.0, 4.0], [4.0, 6.0], [5.0, 9.0]]]);
        let points: Vec<_> =
            band.iter().map(|point| (point.step, point.spread.mean, point.spread.count)).collect();
        assert_eq!(points, [(0.0, 0.0, 1), (1.0, 3.0, 2), (4.0, 7.0, 2), (5.0, 9.0, 1)]);
    }

    #[test]
    fn gap_matches_snyders_figure_for_slovene() {
        assert_eq!(gap_closed(87.41, 95.10, 97.31).map(f64::round), Some(78.0));
        assert_eq!(gap_closed(90.0, 95.0, 90.0), None);
    }
}
