//! The HMM with log-linear emissions and transitions (section 3.1), trained by the direct
//! gradient of Berg-Kirkpatrick and others (2010).

use rand::RngExt;
use wide::f32x4;

use super::Likelihood;
use crate::math::{ChainTable, Lattice, Rows, generator, simd};
use crate::models::chain::{self, Features, TypeFeatures};
use crate::models::{Problem, Settings};

/// loss = −log Σ p(words, tags) over the constrained sequences. For an event e in a context c, its
/// gradient is count(c) · p(e | c) − count(e, c), with counts expected under the posterior.
#[derive(Clone)]
pub(crate) struct FeatureHmm {
    constrained: Lattice,
    /// Minus the events that lie on every path.
    fixed: ChainTable,
}

impl Likelihood for FeatureHmm {
    fn new(problem: &Problem, _settings: &Settings, constrained: Lattice) -> Self {
        let side = problem.target();
        let mut fixed = ChainTable::zeros(side.allowed.len(), side.tag_count());
        constrained.count_fixed(side.text.ranges(), side.text.tokens(), -1.0, &mut fixed);
        Self { constrained, fixed }
    }

    fn loss(&mut self, scores: &mut ChainTable, gradient: &mut ChainTable) -> f64 {
        normalise_emissions(&mut scores.emissions);
        normalise_transitions(&mut scores.transitions);
        gradient.copy_from(&self.fixed);
        let loss = self.fixed.dot(scores) - self.constrained.expect(scores, -1.0, gradient);

        let totals = column_sums(&gradient.emissions, |_, counts| counts);
        for word in 0..scores.emissions.len() {
            let cells = gradient.emissions.vectors_mut(word).iter_mut().zip(scores.emissions.vectors(word));
            for ((cell, &score), &total) in cells.zip(totals.flat()) {
                *cell -= total * bounded_exp(score);
            }
        }
        for context in chain::transition_contexts(scores.transitions.columns()) {
            let total: f32 = context.clone().map(|(row, tag)| gradient.transitions.row(row)[tag]).sum();
            for (row, tag) in context {
                gradient.transitions.row_mut(row)[tag] -=
                    total * libm::expf(scores.transitions.row(row)[tag]);
            }
        }
        loss
    }

    /// With nothing to tell the tags apart, zero is a saddle point.
    fn perturb(weights: &mut Rows, problem: &Problem, seed: u32) {
        let side = problem.target();
        let is_free = |token| side.candidates(token).len() == side.tag_count();
        if (0..side.known.len()).all(is_free) && problem.projected.iter().all(Option::is_none) {
            let mut random = generator(seed, 0);
            for row in 0..weights.len() {
                weights.row_mut(row).fill_with(|| 0.2 * random.random::<f32>() - 0.1);
            }
        }
    }

    /// Every word has the bias feature, so its weight can carry the emissions' normaliser.
    fn prepare_for_tagging(weights: &mut Rows, types: &TypeFeatures) {
        let mut scores = ChainTable::zeros(types.iter().len(), weights.columns());
        chain::score(weights, types, &mut scores);
        let log_totals = normalise_emissions(&mut scores.emissions);
        simd::add_scaled(weights.vectors_mut(Features::BIAS), -1.0, log_totals.flat());
        normalise_transitions(&mut scores.transitions);
        chain::set_transitions(weights, &scores.transitions);
    }
}

fn bounded_exp(score: f32x4) -> f32x4 {
    simd::exp(score.max(f32x4::splat(-80.0)))
}

/// One row: for each column, the sum of `term(vector's place in the row, vector)`.
fn column_sums(rows: &Rows, term: impl Fn(usize, f32x4) -> f32x4) -> Rows {
    // Partial sums keep the rounding error of single precision small.
    const BLOCK: usize = 128;
    let (mut sums, mut partial) = (Rows::zeros(1, rows.columns()), Rows::zeros(1, rows.columns()));
    for block in rows.flat().chunks(BLOCK * rows.stride()) {
        partial.clear();
        for row in block.chunks_exact(rows.stride()) {
            let cells = partial.flat_mut().iter_mut().zip(row).enumerate();
            cells.for_each(|(place, (sum, &vector))| *sum += term(place, vector));
        }
        simd::add(sums.flat_mut(), partial.flat());
    }
    sums
}

/// Makes each tag's column a log distribution over the words, and gives the log normalisers.
fn normalise_emissions(scores: &mut Rows) -> Rows {
    let mut shifts = Rows::zeros(1, scores.columns());
    if scores.len() == 0 {
        return shifts;
    }
    shifts.flat_mut().copy_from_slice(scores.vectors(0));
    for row in scores.flat().chunks_exact(scores.stride()) {
        shifts.flat_mut().iter_mut().zip(row).for_each(|(most, &score)| *most = most.max(score));
    }
    let totals = column_sums(scores, |place, score| bounded_exp(score - shifts.flat()[place]));
    shifts.row_mut(0).iter_mut().zip(totals.row(0)).for_each(|(shift, &total)| *shift += libm::logf(total));
    (0..scores.len()).for_each(|word| simd::add_scaled(scores.vectors_mut(word), -1.0, shifts.flat()));
    shifts
}

fn normalise_transitions(scores: &mut Rows) {
    for context in chain::transition_contexts(scores.columns()) {
        let values = || context.clone().map(|(row, tag)| scores.row(row)[tag]);
        let most = values().fold(f32::MIN, f32::max);
        let log_total = most + libm::logf(values().map(|score| libm::expf(score - most)).sum());
        context.for_each(|(row, tag)| scores.row_mut(row)[tag] -= log_total);
    }
}
