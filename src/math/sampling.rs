//! Draws from distributions. `rand_distr` turns to the system's `exp` and `ln` as soon as any crate
//! in the build enables `std`, and a seed would then no longer fix the result.

use bytemuck::cast;
use rand::RngExt;
use wide::{f32x4, i32x4};

use super::{Generator, Row};

/// Draws a column in proportion to its weight; `None` if the weights have no usable sum.
#[inline(always)]
pub fn categorical<const V: usize>(weights: Row<V>, random: &mut Generator) -> Option<usize> {
    // The running sum goes down each lane and then on to the next, so it needs no shuffles, and
    // counting the sums below the threshold needs no branches.
    let mut sums = weights.0;
    for part in 1..V {
        sums[part] += sums[part - 1];
    }
    let [a, b, c, d] = sums[V - 1].to_array();
    let (earlier_lanes, total) = (f32x4::from([0.0, a, a + b, a + b + c]), a + b + c + d);
    let threshold = f32x4::splat(random.random::<f32>() * total);
    let mut passed = i32x4::ZERO;
    for sum in sums {
        passed -= cast::<_, i32x4>((sum + earlier_lanes).simd_le(threshold));
    }
    let rank = passed.reduce_add() as u32 as usize;
    (1e-36..=f32::MAX).contains(&total).then_some(rank % V * 4 + rank / V)
}

/// A standard normal number, by Marsaglia's polar method.
pub fn normal(random: &mut Generator) -> f64 {
    loop {
        let [x, y] = [(); 2].map(|()| 2.0 * random.random::<f64>() - 1.0);
        let radius = x * x + y * y;
        if radius > 0.0 && radius < 1.0 {
            return x * (-2.0 * libm::log(radius) / radius).sqrt();
        }
    }
}

/// A gamma number of unit scale, by the method of Marsaglia and Tsang (2000).
fn gamma(shape: f64, random: &mut Generator) -> f64 {
    if shape < 1.0 {
        return gamma(shape + 1.0, random) * libm::exp(libm::log(random.random()) / shape);
    }
    let d = shape - 1.0 / 3.0;
    let c = 1.0 / (9.0 * d).sqrt();
    loop {
        let (x, u) = (normal(random), random.random::<f64>());
        let (root, square) = (1.0 + c * x, x * x);
        let v = root * root * root;
        let squeezed = u < 1.0 - 0.0331 * square * square;
        if v > 0.0 && (squeezed || libm::log(u) < 0.5 * square + d * (1.0 - v + libm::log(v))) {
            return d * v;
        }
    }
}

/// Fills `draw` from Dirichlet(counts + prior).
pub fn dirichlet(counts: &[f32], prior: f64, draw: &mut [f32], random: &mut Generator) {
    for (value, &count) in draw.iter_mut().zip(counts) {
        // Tiny shapes underflow, and the sum must not be zero.
        *value = gamma(f64::from(count) + prior, random).max(1e-30) as f32;
    }
    let total: f32 = draw.iter().sum();
    draw.iter_mut().for_each(|value| *value /= total);
}

/// The Metropolis-Hastings test: true with probability min(1, exp(`log_ratio`)).
pub fn accepts(log_ratio: f64, random: &mut Generator) -> bool {
    libm::log(random.random()) < log_ratio
}

/// The logarithm of a product of many positive numbers, with few calls of `log`.
pub fn log_product(factors: impl Iterator<Item = f32>) -> f64 {
    let (logarithm, product) = factors.fold((0.0, 1.0), |(logarithm, product), factor| {
        let product = product * f64::from(factor);
        if (1e-250..1e250).contains(&product) {
            (logarithm, product)
        } else {
            (logarithm + libm::log(product), 1.0)
        }
    });
    logarithm + libm::log(product)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::generator;

    const DRAWS: usize = 100_000;

    #[test]
    fn categorical_follows_its_weights_and_never_draws_a_zero() {
        let weights = [0.0, 3.0, 0.0, 1.0, 0.5, 0.0, 0.0, 2.0, 0.0, 3.5, 0.0, 0.0];
        let (row, mut random, mut counts) = (Row::<3>(cast(weights)), generator(1, 0), [0.0; 12]);
        (0..DRAWS).for_each(|_| counts[categorical(row, &mut random).unwrap()] += 1.0);
        for (count, weight) in counts.into_iter().zip(weights) {
            assert!((count / DRAWS as f32 - weight / 10.0).abs() < 0.006);
            assert_eq!(count == 0.0, weight == 0.0);
        }
        for unusable in [0.0, f32::INFINITY, f32::NAN] {
            assert_eq!(categorical(Row::<3>::splat(unusable), &mut random), None);
        }
    }

    #[test]
    fn dirichlet_has_the_right_means_and_variances() {
        let (counts, prior, total) = ([0.0, 1.0, 6.0], 0.2, 7.6);
        let (mut random, mut draw, mut moments) = (generator(1, 0), [0.0; 3], [[0.0; 2]; 3]);
        for _ in 0..DRAWS {
            dirichlet(&counts, prior, &mut draw, &mut random);
            for (moments, value) in moments.iter_mut().zip(draw.map(f64::from)) {
                moments[0] += value / DRAWS as f64;
                moments[1] += value * value / DRAWS as f64;
            }
        }
        for ([first, second], count) in moments.into_iter().zip(counts) {
            let mean = (f64::from(count) + prior) / total;
            assert!((first / mean - 1.0).abs() < 0.03);
            assert!(((second - first * first) / (mean * (1.0 - mean) / (total + 1.0)) - 1.0).abs() < 0.06);
        }
    }

    #[test]
    fn a_long_product_does_not_underflow() {
        let logarithm = log_product(std::iter::repeat_n(0.125, 10_000));
        assert!((logarithm + 30_000.0 * std::f64::consts::LN_2).abs() < 1e-8);
    }
}
