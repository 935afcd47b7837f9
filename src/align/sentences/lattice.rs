//! The dynamic programme over all sequences of beads and gaps in a band.
//!
//! A *gap* is a run of sentences of one text that the other lacks, such as a chapter. It costs much to
//! open and little to go on, where single unpaired sentences each cost the same.

use super::band::Band;
use super::bead::{FIRST_PAIRED, SHAPES, SentencePair};
use super::steps::Meter;

pub(super) const GAP_OPENING: f64 = -8.0;
pub(super) const GAP_SENTENCE: f64 = -0.05;
const NEVER: f64 = f64::NEG_INFINITY;
/// The least posterior of a bead that parameters are estimated from.
const NEGLIGIBLE: f32 = 0.01;

/// For each cell of a band, a value for the bead of each shape that ends there.
pub(super) type BeadTable = Vec<[f32; SHAPES.len()]>;

fn log_add(a: f64, b: f64) -> f64 {
    let (high, low) = if a > b { (a, b) } else { (b, a) };
    if low == NEVER || high - low > 16.0 {
        return high;
    }
    high + f64::from(libm::logf(1.0 + libm::expf((low - high) as f32)))
}

pub(super) struct Posteriors {
    /// The log of the summed weight of all paths.
    pub log_total: f64,
    table: BeadTable,
    /// Every bead whose posterior is not negligible. Gaps are not among them.
    pub beads: Vec<SentencePair>,
}

/// Forward-backward. `table` has each bead's score, and minus infinity for one that is ruled out.
pub(super) async fn posteriors(band: &Band, mut table: BeadTable, meter: &Meter) -> Posteriors {
    // gap[side](cell) = (gap[side](previous) ⊕ alpha(previous) + opening) + sentence
    // alpha(cell) = gap[0](cell) ⊕ gap[1](cell) ⊕ ⨁ alpha(start of bead) + score(bead)
    let (mut alpha, mut gaps) = (vec![NEVER; band.cells()], vec![[NEVER; 2]; band.cells()]);
    alpha[0] = 0.0;
    for row in 0..band.rows.len() {
        for (end, cell) in band.row(row) {
            for (shape, &size) in SHAPES.iter().enumerate() {
                let Some(start) = band.before(end, size) else { continue };
                alpha[cell] = log_add(alpha[cell], alpha[start] + f64::from(table[cell][shape]));
                if shape < FIRST_PAIRED {
                    gaps[cell][shape] =
                        log_add(gaps[start][shape], alpha[start] + GAP_OPENING) + GAP_SENTENCE;
                    alpha[cell] = log_add(alpha[cell], gaps[cell][shape]);
                }
            }
        }
        meter.spend(60 * band.rows[row].len()).await;
    }

    // The same backwards: each cell is complete when it is reached, and passes its weight on.
    let (log_total, mut beads) = (alpha[band.cells() - 1], Vec::new());
    let mut beta = vec![NEVER; band.cells()];
    beta[band.cells() - 1] = 0.0;
    gaps.fill([NEVER; 2]);
    for row in (0..band.rows.len()).rev() {
        for (end, cell) in band.row(row).rev() {
            for (shape, &size) in SHAPES.iter().enumerate() {
                let onward = f64::from(std::mem::take(&mut table[cell][shape])) + beta[cell];
                let Some(start) = band.before(end, size) else { continue };
                beta[start] = log_add(beta[start], onward);
                if shape < FIRST_PAIRED {
                    gaps[start][shape] = log_add(gaps[cell][shape], beta[cell]) + GAP_SENTENCE;
                    beta[start] = log_add(beta[start], gaps[start][shape] + GAP_OPENING);
                }
                let log_posterior = (alpha[start] + onward - log_total) as f32;
                if log_posterior > -16.0 {
                    table[cell][shape] = libm::expf(log_posterior).min(1.0);
                }
                if table[cell][shape] >= NEGLIGIBLE {
                    beads.push(SentencePair::ending(end, size, table[cell][shape]));
                }
            }
        }
        meter.spend(60 * band.rows[row].len()).await;
    }
    Posteriors { log_total, table, beads }
}

impl Posteriors {
    /// The path on which the most sentences are expected to be in their right bead.
    pub async fn decode(&self, band: &Band, meter: &Meter) -> Vec<SentencePair> {
        let last = [band.rows.len() - 1, band.rows[band.rows.len() - 1].end - 1];
        let mut unpaired = last.map(|sentences| vec![1.0_f32; sentences]);
        for row in 0..band.rows.len() {
            for (end, cell) in band.row(row) {
                let beads =
                    SHAPES.iter().zip(self.table[cell]).skip(FIRST_PAIRED).filter(|bead| bead.1 > 0.0);
                for ((size, posterior), side) in beads.flat_map(|bead| [(bead, 0), (bead, 1)]) {
                    unpaired[side][end[side] - size[side]..end[side]]
                        .iter_mut()
                        .for_each(|own| *own -= posterior);
                }
            }
            meter.spend(10 * band.rows[row].len()).await;
        }
        let confidence = |end: [usize; 2], cell: usize, shape: usize| match shape {
            ..FIRST_PAIRED => unpaired[shape][end[shape] - 1].max(0.0),
            _ => self.table[cell][shape],
        };
        let mut best = vec![(NEVER, 0); band.cells()];
        best[0].0 = 0.0;
        for row in 0..band.rows.len() {
            for (end, cell) in band.row(row) {
                for (shape, &size) in SHAPES.iter().enumerate() {
                    let Some(start) = band.before(end, size) else { continue };
                    let gain =
                        best[start].0 + f64::from(confidence(end, cell, shape)) * (size[0] + size[1]) as f64;
                    if gain > best[cell].0 {
                        best[cell] = (gain, shape);
                    }
                }
            }
            meter.spend(15 * band.rows[row].len()).await;
        }
        let (mut path, mut end) = (Vec::new(), last);
        while let Some(cell @ 1..) = band.cell(end) {
            let shape = best[cell].1;
            path.push(SentencePair::ending(end, SHAPES[shape], confidence(end, cell, shape)));
            end = [0, 1].map(|side| end[side] - SHAPES[shape][side]);
        }
        path.reverse();
        path
    }
}
