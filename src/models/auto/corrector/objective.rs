//! The corrector's convex objective.

use bytemuck::cast_slice_mut;
use wide::f32x4;

use crate::corpus::Tag;
use crate::math::{Lbfgs, Objective, Rows, simd};

/// A tag that has more than e^−SURE of the probability adds no loss, so confirming it moves nothing.
const SURE: f32 = 0.25;
/// The loss grows quadratically over this much of −ln p, and linearly beyond.
const RAMP: f32 = 0.3;
const MOST_STEPS: usize = 150;
const TOLERANCE: f64 = 1e-3;

/// Multinomial logistic regression with an offset for each row:
/// Σᵢ h(−ln softmax(offsetᵢ + Σ_f σ_f v_f)[tagᵢ]) + ½‖v‖², where h is a smoothed hinge.
pub(super) struct Regression {
    pub offsets: Rows,
    pub features: Vec<Vec<u32>>,
    pub tags: Vec<Tag>,
    /// σ, by feature.
    pub deviations: Vec<f32>,
}

impl Regression {
    /// The weights σ·v at the minimum.
    pub fn solve(mut self) -> Rows {
        let mut search = Lbfgs::new(Rows::zeros(self.deviations.len(), self.offsets.columns()), &mut self);
        for _ in 0..MOST_STEPS {
            if search.gradient_norm() < TOLERANCE {
                break;
            }
            search.step(&mut self);
        }
        let mut weights = search.point().clone();
        for (feature, &deviation) in self.deviations.iter().enumerate() {
            weights.row_mut(feature).iter_mut().for_each(|weight| *weight *= deviation);
        }
        weights
    }
}

impl Objective for Regression {
    fn evaluate(&mut self, point: &Rows, gradient: &mut Rows) -> f64 {
        gradient.flat_mut().copy_from_slice(point.flat());
        let mut loss = 0.5 * simd::dot(point.flat(), point.flat());
        let mut row = vec![f32x4::ZERO; point.stride()];
        for (index, (features, &tag)) in self.features.iter().zip(&self.tags).enumerate() {
            row.copy_from_slice(self.offsets.vectors(index));
            for &feature in features {
                simd::add_scaled(
                    &mut row,
                    self.deviations[feature as usize],
                    point.vectors(feature as usize),
                );
            }
            softmax(&mut row, point.columns());
            let own = &mut cast_slice_mut::<_, f32>(&mut row)[usize::from(tag)];
            let excess = -libm::logf(*own) - SURE;
            if excess > 0.0 {
                let slope = (excess / RAMP).min(1.0);
                loss += f64::from(slope * (excess - 0.5 * slope * RAMP));
                *own -= 1.0;
                for &feature in features {
                    let factor = slope * self.deviations[feature as usize];
                    simd::add_scaled(gradient.vectors_mut(feature as usize), factor, &row);
                }
            }
        }
        loss
    }
}

/// Turns a padded row of scores into probabilities, and gives the first of the best tags.
#[inline(always)]
pub(super) fn softmax(row: &mut [f32x4], tags: usize) -> Tag {
    let cells: &mut [f32] = cast_slice_mut(row);
    let best = (1..tags).fold(0, |best, tag| if cells[tag] > cells[best] { tag } else { best });
    let top = cells[best];
    row.iter_mut().for_each(|part| {
        *part = simd::exp((*part - top).fast_max(f32x4::splat(-60.0)).fast_min(f32x4::ZERO))
    });
    cast_slice_mut::<_, f32>(row)[tags..].fill(0.0);
    let scale = 1.0 / simd::sum(row.iter().fold(f32x4::ZERO, |sum, &part| sum + part));
    row.iter_mut().for_each(|part| *part *= f32x4::splat(scale));
    best as Tag
}
