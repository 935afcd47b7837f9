//! Whether tags that are given with probability p are right a share p of the time.

use serde::Serialize;

use super::Score;

const BINS: usize = 10;

/// The tokens whose probability is at least `from` and below `to`; the last bin includes 1.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct CalibrationBin {
    /// The lower edge.
    pub from: f64,
    /// The upper edge.
    pub to: f64,
    /// Their mean probability, as a percentage.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub confidence: Option<f64>,
    /// Their accuracy.
    pub score: Score,
}

/// A reliability diagram.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Calibration {
    /// Ten bins of equal width.
    pub bins: Vec<CalibrationBin>,
    /// The mean probability of all tokens, as a percentage: the accuracy that the model expects.
    pub confidence: f64,
    /// Σ share of the tokens · |accuracy − confidence| over the bins, in percentage points.
    pub expected_error: f64,
}

impl Calibration {
    /// Takes each token's probability, and whether its tag is right.
    pub(crate) fn new(tokens: impl Iterator<Item = (f32, bool)>) -> Self {
        let (mut scores, mut sums) = ([Score::default(); BINS], [0.0; BINS]);
        for (probability, is_right) in tokens {
            let bin = ((probability * BINS as f32) as usize).min(BINS - 1);
            scores[bin].add(is_right);
            sums[bin] += f64::from(probability);
        }
        let total = scores.iter().map(|score| score.tokens).sum::<usize>().max(1) as f64;
        let gaps: f64 = scores.iter().zip(sums).map(|(score, sum)| (score.right as f64 - sum).abs()).sum();
        let bin = |bin: usize| CalibrationBin {
            from: bin as f64 / BINS as f64,
            to: (bin + 1) as f64 / BINS as f64,
            confidence: (scores[bin].tokens > 0).then(|| 100.0 * sums[bin] / scores[bin].tokens as f64),
            score: scores[bin],
        };
        Self {
            bins: (0..BINS).map(bin).collect(),
            confidence: 100.0 * sums.iter().sum::<f64>() / total,
            expected_error: 100.0 * gaps / total,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn error_is_the_weighted_gap_of_the_bins() {
        // Four tokens at 0.75 of which three are right, and four at 1 of which two are.
        let tokens =
            [0.75, 1.0].into_iter().zip([3, 2]).flat_map(|(p, right)| (0..4).map(move |i| (p, i < right)));
        let calibration = Calibration::new(tokens);
        assert_eq!((calibration.expected_error, calibration.confidence), (25.0, 87.5));
        assert_eq!(calibration.bins[7].confidence, calibration.bins[7].score.accuracy);
        assert_eq!((calibration.bins[9].score.tokens, calibration.bins[0].confidence), (4, None));
    }
}
