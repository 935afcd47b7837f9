//! Operations on vectors of four floats. The library's own `exp` and horizontal sum differ between
//! targets in their last bits, so these stand in for them.

use bytemuck::{cast, cast_slice_mut};
use wide::{f32x4, i32x4};

/// Vectors summed in single precision before the sum moves to double precision.
const BLOCK: usize = 256;

/// The sum of the four lanes.
#[inline(always)]
pub fn sum(vector: f32x4) -> f32 {
    let [a, b, c, d] = vector.to_array();
    (a + c) + (b + d)
}

/// The largest of the four lanes.
#[inline(always)]
pub fn largest(vector: f32x4) -> f32 {
    let [a, b, c, d] = vector.to_array();
    let pairs = vector.fast_max(f32x4::from([c, d, a, b]));
    let [a, b, c, d] = pairs.to_array();
    pairs.fast_max(f32x4::from([b, a, d, c])).to_array()[0]
}

/// 1 / √x for positive normal x, to within 4%: halving a float's bits halves its logarithm.
/// The processor's own estimate differs between targets.
#[inline(always)]
pub fn rough_inverse_sqrt(x: f32x4) -> f32x4 {
    cast(i32x4::splat(0x5f37_642f) - (cast::<_, i32x4>(x) >> 1))
}

/// eˣ for x from −87 to 87, to within two units in the last place.
#[inline(always)]
pub fn exp(x: f32x4) -> f32x4 {
    // eˣ = 2ⁿ·eʳ with n = round(x / ln 2). Adding 1.5·2²³ rounds, and leaves n in the low bits.
    const ROUNDER: f32 = 12_582_912.0;
    // ln 2 in two parts, the first so short that its product with n is exact.
    const LN_2: [f32; 2] = [355.0 / 512.0, -2.121_944_4e-4];
    let shifted = x * std::f32::consts::LOG2_E + ROUNDER;
    let n = shifted - ROUNDER;
    let r = x - n * LN_2[0] - n * LN_2[1];
    let taylor = [1.0 / 720.0, 1.0 / 120.0, 1.0 / 24.0, 1.0 / 6.0, 0.5, 1.0, 1.0];
    let series = taylor.into_iter().fold(f32x4::splat(1.0 / 5040.0), |sum, term: f32| sum * r + term);
    let power: i32x4 = (cast::<_, i32x4>(shifted) + i32x4::splat(127)) << 23;
    series * cast::<_, f32x4>(power)
}

/// ln x for positive normal x, to within 10⁻⁶ and the rounding of the result.
#[inline(always)]
pub fn ln(x: f32x4) -> f32x4 {
    // x = 2ⁿ·m with m from √½ to √2, and ln m = 2 artanh z with z = (m − 1) / (m + 1).
    let bits = cast::<_, i32x4>(x);
    let n: i32x4 = (bits - i32x4::splat(std::f32::consts::FRAC_1_SQRT_2.to_bits() as i32)) >> 23;
    let m = cast::<i32x4, f32x4>(bits - (n << 23));
    let z = (m - 1.0) / (m + 1.0);
    let series =
        [0.4, 2.0 / 3.0, 2.0].into_iter().fold(f32x4::splat(2.0 / 7.0), |sum, term: f32| sum * z * z + term);
    n.round_float() * std::f32::consts::LN_2 + z * series
}

/// Turns a padded row of scores into probabilities, and gives the first of the best tags.
#[inline(always)]
pub fn softmax(row: &mut [f32x4], tags: usize) -> usize {
    let cells: &mut [f32] = cast_slice_mut(row);
    let best = (1..tags).fold(0, |best, tag| if cells[tag] > cells[best] { tag } else { best });
    let top = cells[best];
    row.iter_mut()
        .for_each(|part| *part = exp((*part - top).fast_max(f32x4::splat(-60.0)).fast_min(f32x4::ZERO)));
    cast_slice_mut::<_, f32>(row)[tags..].fill(0.0);
    let scale = 1.0 / sum(row.iter().fold(f32x4::ZERO, |sum, &part| sum + part));
    row.iter_mut().for_each(|part| *part *= f32x4::splat(scale));
    best
}

/// `target += source`
#[inline(always)]
pub fn add(target: &mut [f32x4], source: &[f32x4]) {
    target.iter_mut().zip(source).for_each(|(target, &source)| *target += source);
}

/// `target += factor · source`
#[inline(always)]
pub fn add_scaled(target: &mut [f32x4], factor: f32, source: &[f32x4]) {
    let factor = f32x4::splat(factor);
    target.iter_mut().zip(source).for_each(|(target, &source)| *target += factor * source);
}

/// The inner product.
pub fn dot(left: &[f32x4], right: &[f32x4]) -> f64 {
    left.chunks(BLOCK).zip(right.chunks(BLOCK)).map(|(left, right)| block_dot(left, right)).sum()
}

/// Does `target = scale · (target + factor · source)` and gives the new target's inner product with `probe`.
pub fn update_and_dot(
    target: &mut [f32x4],
    scale: f32,
    factor: f32,
    source: &[f32x4],
    probe: &[f32x4],
) -> f64 {
    map_and_dot(target, source, probe, |target, source| (target + source * factor) * scale)
}

/// Does `target = factor · source` and gives the new target's inner product with `probe`.
pub fn set_and_dot(target: &mut [f32x4], factor: f32, source: &[f32x4], probe: &[f32x4]) -> f64 {
    map_and_dot(target, source, probe, |_, source| source * factor)
}

/// One pass over memory for both jobs. It sums in the order of `dot`.
#[inline(always)]
fn map_and_dot(
    target: &mut [f32x4],
    source: &[f32x4],
    probe: &[f32x4],
    map: impl Fn(f32x4, f32x4) -> f32x4,
) -> f64 {
    let mut total = 0.0;
    for (target, start) in target.chunks_mut(BLOCK).zip((0..).step_by(BLOCK)) {
        let (source, source_rest) = source[start..][..target.len()].as_chunks::<4>();
        let (probe, probe_rest) = probe[start..][..target.len()].as_chunks::<4>();
        let (target, target_rest) = target.as_chunks_mut::<4>();
        let mut sums = [f32x4::ZERO; 4];
        for ((target, source), probe) in target.iter_mut().zip(source).zip(probe) {
            for part in 0..4 {
                let value = map(target[part], source[part]);
                sums[part] += value * probe[part];
                target[part] = value;
            }
        }
        for ((target, &source), &probe) in target_rest.iter_mut().zip(source_rest).zip(probe_rest) {
            *target = map(*target, source);
            sums[0] += *target * probe;
        }
        total += f64::from(sum((sums[0] + sums[1]) + (sums[2] + sums[3])));
    }
    total
}

/// Four running sums, so that no addition waits for the one before.
#[inline(always)]
fn block_dot(left: &[f32x4], right: &[f32x4]) -> f64 {
    let ((left, left_rest), (right, right_rest)) = (left.as_chunks::<4>(), right.as_chunks::<4>());
    let mut sums = [f32x4::ZERO; 4];
    for (left, right) in left.iter().zip(right) {
        (0..4).for_each(|part| sums[part] += left[part] * right[part]);
    }
    left_rest.iter().zip(right_rest).for_each(|(&left, &right)| sums[0] += left * right);
    f64::from(sum((sums[0] + sums[1]) + (sums[2] + sums[3])))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ln_agrees_with_libm() {
        for step in -8000..8000 {
            let x = libm::expf(step as f32 / 100.0);
            let (found, exact) = (f64::from(ln(f32x4::splat(x)).to_array()[0]), libm::log(x.into()));
            assert!((found - exact).abs() < 1e-6 + 2e-7 * exact.abs(), "ln({x}) is {found}");
        }
    }

    #[test]
    fn the_rough_inverse_square_root_is_within_its_bound() {
        for x in (-2000..2000).map(|step| libm::expf(step as f32 / 100.0)) {
            assert!((rough_inverse_sqrt(f32x4::splat(x)).to_array()[0] * x.sqrt() - 1.0).abs() < 0.04, "{x}");
        }
    }

    #[test]
    fn exp_agrees_with_libm() {
        for step in -8700..8700 {
            let x = step as f32 / 100.0;
            let error = f64::from(exp(f32x4::splat(x)).to_array()[0]) / libm::exp(x.into()) - 1.0;
            assert!(error.abs() < 2.4e-7, "exp({x}) is off by {error}");
        }
    }
}
