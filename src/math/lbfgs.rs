//! Limited-memory BFGS (Liu and Nocedal 1989). The libraries on offer run to the end in one call,
//! or hold double-precision copies; this one takes a step a call on padded single-precision rows.

use std::collections::VecDeque;

use super::{Rows, simd};

/// The number of past steps that shape the next.
const MEMORY: usize = 6;
/// The share of the fall that the slope promises which a step must deliver.
const ARMIJO: f64 = 1e-4;
const MOST_TRIALS: usize = 8;

/// A function to minimise.
pub trait Objective {
    /// Gives the value at a point, and writes the gradient there.
    fn evaluate(&mut self, point: &Rows, gradient: &mut Rows) -> f64;
}

/// A past step s, the change y of the gradient over it, s·y and y·y.
#[derive(Clone)]
struct Correction {
    step: Rows,
    change: Rows,
    curvature: f64,
    change_norm: f64,
}

/// A minimisation in progress.
#[derive(Clone)]
pub struct Lbfgs {
    point: Rows,
    gradient: Rows,
    value: f64,
    direction: Rows,
    history: VecDeque<Correction>,
    converged: bool,
}

impl Lbfgs {
    pub fn new(point: Rows, objective: &mut impl Objective) -> Self {
        let mut gradient = Rows::zeros(point.len(), point.columns());
        let direction = gradient.clone();
        let value = objective.evaluate(&point, &mut gradient);
        Self { point, gradient, value, direction, history: VecDeque::new(), converged: false }
    }

    pub fn point(&self) -> &Rows {
        &self.point
    }

    pub fn value(&self) -> f64 {
        self.value
    }

    pub fn gradient_norm(&self) -> f64 {
        simd::dot(self.gradient.flat(), self.gradient.flat()).sqrt()
    }

    /// Moves downhill. Once single precision shows no way down, it does nothing.
    pub fn step(&mut self, objective: &mut impl Objective) {
        if self.converged {
            return;
        }
        let slope = self.choose_direction();
        let from_scratch = self.history.is_empty();
        if !(slope < 0.0 && self.search(slope, objective)) {
            self.converged = from_scratch;
            self.history.clear();
        }
    }

    /// The two-loop recursion for d = −H g. Each pass also takes the inner product that the next
    /// needs. Gives the slope d·g.
    fn choose_direction(&mut self) -> f64 {
        let (direction, gradient, history) = (self.direction.flat_mut(), self.gradient.flat(), &self.history);
        let Some(newest) = history.back() else {
            let length = simd::dot(gradient, gradient).sqrt().max(1e-20);
            return simd::set_and_dot(direction, -(1.0 / length) as f32, gradient, gradient);
        };
        let mut alphas = [0.0; MEMORY];
        let mut product = simd::set_and_dot(direction, -1.0, gradient, newest.step.flat());
        for (index, past) in history.iter().enumerate().rev() {
            alphas[index] = product / past.curvature;
            let (scale, probe) = match index {
                0 => (newest.curvature / newest.change_norm, &past.change),
                _ => (1.0, &history[index - 1].step),
            };
            let factor = -alphas[index] as f32;
            product = simd::update_and_dot(direction, scale as f32, factor, past.change.flat(), probe.flat());
        }
        for (index, past) in history.iter().enumerate() {
            let probe = history.get(index + 1).map_or(gradient, |next| next.change.flat());
            let factor = (alphas[index] - product / past.curvature) as f32;
            product = simd::update_and_dot(direction, 1.0, factor, past.step.flat(), probe);
        }
        product
    }

    /// Backtracks from a whole step until the value falls enough.
    fn search(&mut self, slope: f64, objective: &mut impl Objective) -> bool {
        // The oldest correction lends its memory to the trial, and then holds the newest.
        let oldest = if self.history.len() == MEMORY { self.history.pop_front() } else { None };
        let (mut point, mut gradient) =
            oldest.map_or_else(|| (self.point.clone(), self.point.clone()), |old| (old.step, old.change));
        let mut length = 1.0;
        for _ in 0..MOST_TRIALS {
            let moves = self.point.flat().iter().zip(self.direction.flat());
            point
                .flat_mut()
                .iter_mut()
                .zip(moves)
                .for_each(|(new, (&old, &by))| *new = old + by * length as f32);
            let value = objective.evaluate(&point, &mut gradient);
            if value < self.value && value <= self.value + ARMIJO * length * slope {
                self.accept(point, gradient, value);
                return true;
            }
            // The lowest point of the parabola through what is known, kept within bounds.
            let lowest = -slope * length / (2.0 * (value - self.value - slope * length));
            length *= if lowest.is_finite() { lowest.clamp(0.1, 0.5) } else { 0.1 };
        }
        false
    }

    fn accept(&mut self, point: Rows, gradient: Rows, value: f64) {
        let mut step = std::mem::replace(&mut self.point, point);
        let mut change = std::mem::replace(&mut self.gradient, gradient);
        self.value = value;
        step.flat_mut().iter_mut().zip(self.point.flat()).for_each(|(old, &new)| *old = new - *old);
        let curvature =
            simd::update_and_dot(change.flat_mut(), -1.0, -1.0, self.gradient.flat(), step.flat());
        let change_norm = simd::dot(change.flat(), change.flat());
        // Where the function curves downwards, the step would make H indefinite.
        if curvature > 1e-10 * change_norm && change_norm > 0.0 {
            self.history.push_back(Correction { step, change, curvature, change_norm });
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    struct Rosenbrock;

    impl Objective for Rosenbrock {
        fn evaluate(&mut self, point: &Rows, gradient: &mut Rows) -> f64 {
            let (x, y) = (f64::from(point.row(0)[0]), f64::from(point.row(0)[1]));
            let slopes = [2.0 * (x - 1.0) - 400.0 * x * (y - x * x), 200.0 * (y - x * x)];
            gradient.row_mut(0).copy_from_slice(&slopes.map(|slope| slope as f32));
            (1.0 - x).powi(2) + 100.0 * (y - x * x).powi(2)
        }
    }

    #[test]
    fn finds_the_bottom_of_the_rosenbrock_valley() {
        let mut start = Rows::zeros(1, 2);
        start.row_mut(0).copy_from_slice(&[-1.2, 1.0]);
        let mut search = Lbfgs::new(start, &mut Rosenbrock);
        for _ in 0..100 {
            let before = search.value();
            search.step(&mut Rosenbrock);
            assert!(search.value() <= before);
        }
        assert!(search.point().row(0).iter().all(|x| (x - 1.0).abs() < 1e-3), "{:?}", search.point());
    }
}
