//! `twintag::eval` in release 1.0.

use super::*;

implements!(BandPoint: Clone + Debug + Send + Serialize + Sync);
fields!(BandPoint { step: f64, spread: Spread });

implements!(Calibration: Clone + Debug + Send + Serialize + Sync);
fields!(Calibration { bins: Vec<CalibrationBin>, confidence: f64, expected_error: f64 });

implements!(CalibrationBin: Clone + Debug + Send + Serialize + Sync);
fields!(CalibrationBin { from: f64, to: f64, confidence: Option<f64>, score: Score });

implements!(Comparison: Clone + Debug + Send + Serialize + Sync);
fields!(Comparison { sentences: usize, left_out: usize, significance: Option<Significance>, differing: usize, differences: Vec<Difference> });

implements!(Difference: Clone + Debug + Send + Serialize + Sync);
fields!(Difference { sentence: usize, words: Vec<String>, position: usize, first: String, second: String, gold: Option<String> });

implements!(Evaluation: Clone + Debug + Send + Serialize + Sync);
fields!(Evaluation { all: Score, unknown: Score, unlisted: Score, many_to_one: Option<f64>, mapped: bool, confusion: Matrix, right_rows: Vec<Option<usize>>, by_tag: Vec<TagScore>, calibration: Calibration });

implements!(Interval: Clone + Copy + Debug + PartialEq + Send + Serialize + Sync);
fields!(Interval { estimate: f64, low: f64, high: f64 });
fn interval_of_sample(right: u32, checked: u32) -> Result<Interval> { Interval::of_sample(right, checked) }

implements!(Matrix: Clone + Debug + Send + Serialize + Sync);
fields!(Matrix { rows: Vec<String>, columns: Vec<String>, values: Vec<Vec<f64>>, shares: Vec<Vec<f64>> });

implements!(Score: Clone + Copy + Debug + Default + PartialEq + Send + Serialize + Sync);
fields!(Score { tokens: usize, right: usize, accuracy: Option<f64> });

implements!(Significance: Clone + Debug + Send + Serialize + Sync);
fields!(Significance { tokens: usize, first: Spread, second: Spread, gain: Interval, first_better: usize, second_better: usize, sign_test: f64, bootstrap: f64, significant: bool });

implements!(Snapshot: Clone + Debug + Display + PartialEq + Send + Sync + std::str::FromStr);

implements!(Spread: Clone + Copy + Debug + PartialEq + Send + Serialize + Sync);
fields!(Spread { count: usize, mean: f64, deviation: f64 });
fn spread_of(values: &[f64]) -> Option<Spread> { Spread::of(values) }

implements!(TagScore: Clone + Debug + Send + Serialize + Sync);
fields!(TagScore { tag: String, recall: Score, precision: Score });

fn call_band(curves: &[Vec<[f64; 2]>]) -> Vec<BandPoint> { band(curves) }

fn call_compare(first: &[Snapshot], second: &[Snapshot], listed: std::ops::Range<usize>) -> Result<Comparison> { compare(first, second, listed) }

fn call_gap_closed(baseline: f64, accuracy: f64, ceiling: f64) -> Option<f64> { gap_closed(baseline, accuracy, ceiling) }

fn call_product_of_experts(source: &[f64], target: &[f64], coupling: &[Vec<f64>]) -> Result<Vec<Vec<f64>>> { product_of_experts(source, target, coupling) }
