//! A multiclass support vector machine with squared hinge loss (Weston and Watkins), whose scores
//! start from an offset:
//!
//! ½ Σ_f ‖w_f / σ_f‖² + ½ Σᵢ Σ_{t ≠ yᵢ} max(0, MARGIN − sᵢ(yᵢ) + sᵢ(t))², with sᵢ = offsetᵢ + Σ_f xᵢf w_f.
//!
//! A row that already wins by the margin has no part in the minimum, so confirming a sure tag changes
//! nothing. Dual coordinate descent finds the minimum closely enough for that to hold in practice.

use rand::seq::SliceRandom;

use crate::corpus::Tag;
use crate::math::{Row, Rows, generator, with_row_length};

pub(super) const MARGIN: f32 = 3.0;
/// It stops after a pass that moves no dual variable by more than this.
const TOLERANCE: f32 = 2e-6;
/// The most rows that it visits, in at least and at most so many passes.
const VISITS: usize = 400_000;
const PASSES: [usize; 2] = [20, 1000];

/// The rows to learn from.
pub(super) struct Svm {
    pub offsets: Rows,
    /// Each row's features f, with their values x.
    pub features: Vec<Vec<(u32, f32)>>,
    pub tags: Vec<Tag>,
    /// σ², by feature.
    pub variances: Vec<f32>,
}

impl Svm {
    /// The weights at the minimum.
    pub fn solve(&self) -> Rows {
        with_row_length!(self.offsets.stride(), V => self.descend::<V>())
    }

    /// w_f = σ_f² Σᵢ xᵢf αᵢ. At the minimum −αᵢ(t) is tag t's hinge, and αᵢ(yᵢ) is their sum.
    fn descend<const V: usize>(&self) -> Rows {
        let (rows, tags) = (self.tags.len(), self.offsets.columns());
        let (mut weights, mut duals) = (Rows::zeros(self.variances.len(), tags), Rows::zeros(rows, tags));
        let norm = |row: &Vec<(u32, f32)>| row.iter().map(|&(f, x)| self.variances[f as usize] * x * x).sum();
        let norms: Vec<f32> = self.features.iter().map(norm).collect();
        let (mut order, mut random) = ((0..rows).collect::<Vec<_>>(), generator(0, 0));
        for _ in 0..(VISITS / rows.max(1)).clamp(PASSES[0], PASSES[1]) {
            let mut largest = 0.0_f32;
            order.shuffle(&mut random);
            for &row in &order {
                let old = Row::<V>::load(&duals, row);
                let mut new = Row::load(&self.offsets, row) - old * norms[row];
                for &(feature, value) in &self.features[row] {
                    new = new + Row::load(&weights, feature as usize) * value;
                }
                best_duals(&mut new.values_mut()[..tags], self.tags[row].into(), norms[row]);
                new.values_mut()[tags..].fill(0.0);
                let change = new - old;
                let moved = change.values().iter().fold(0.0_f32, |most, value| most.max(value.abs()));
                if moved > 0.0 {
                    new.store(&mut duals, row);
                    self.add(row, change, &mut weights);
                    largest = largest.max(moved);
                }
            }
            if largest < TOLERANCE {
                break;
            }
        }
        // Summing afresh leaves exact zeros where updates have cancelled.
        weights.clear();
        (0..rows).for_each(|row| self.add(row, Row::<V>::load(&duals, row), &mut weights));
        weights
    }

    #[inline(always)]
    fn add<const V: usize>(&self, row: usize, duals: Row<V>, weights: &mut Rows) {
        for &(feature, value) in &self.features[row] {
            let feature = feature as usize;
            (Row::load(weights, feature) + duals * (self.variances[feature] * value)).store(weights, feature);
        }
    }
}

/// Turns a row's scores, without its own share, into its best dual variables. With q the row's
/// squared norm and g its shortfalls, the hinges are h(t) = max(0, (g(t) − q Σh) / (1 + q)).
fn best_duals(scores: &mut [f32], own: usize, norm: f32) {
    let bar = scores[own] - MARGIN;
    scores.iter_mut().for_each(|score| *score -= bar);
    scores[own] = 0.0;
    // Each round raises q Σh, and so drops tags, until it drops none.
    let (mut level, mut before) = (0.0, usize::MAX);
    loop {
        let above = scores.iter().filter(|&&shortfall| shortfall > level);
        let (count, sum) = above.fold((0, 0.0), |(count, sum), shortfall| (count + 1, sum + shortfall));
        if count >= before || count == 0 {
            break;
        }
        (level, before) = (norm * sum / (1.0 + norm * (1 + count) as f32), count);
    }
    scores.iter_mut().for_each(|score| *score = (level - *score).min(0.0) / (1.0 + norm));
    scores[own] = -scores.iter().sum::<f32>();
}
