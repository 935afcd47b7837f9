//! Forward-backward for one direction of the jump model, in time linear in the token pairs.
//!
//! Each word of one sentence aligns to ("picks") a word of the other, or to null and keeps the last position.
//! Positions run from 1 to n; the chain starts at 0 and ends with a jump to n + 1.
//!
//! P(i → i') = near(i' − i) / Z(i) + far / (n + 1), where Z(i) makes the row sum to 1.

use wide::f32x4;

use crate::math::simd::sum;

/// The longest jump that has a probability of its own.
const REACH: usize = 5;
const TAPS: usize = 2 * REACH + 1;
/// The probability of a jump to anywhere.
const FAR: f32 = 0.1;
/// Pseudo-count, in jumps, that smooths the jump weights towards their initial values.
const JUMP_PRIOR: f32 = 10.0;
/// Flattens the weights, which would otherwise sharpen until they overrule the words.
const JUMP_POWER: f32 = 0.7;
/// Discourages staying in place, for the chain cannot know that a word is already taken.
const STAY: f32 = 0.6;

/// A weight for each jump from −`REACH` to `REACH`.
pub(super) type Jumps = [f32; TAPS];

/// The weights to start from: the next word is likeliest.
pub(super) fn first_jumps() -> Jumps {
    std::array::from_fn(|tap| 1.0 / (1 + tap.abs_diff(REACH + 1).pow(2)) as f32)
}

/// New weights from expected counts.
pub(super) fn estimate(counts: &Jumps) -> Jumps {
    let prior = first_jumps();
    let mut jumps: Jumps =
        std::array::from_fn(|tap| libm::powf(counts[tap] + JUMP_PRIOR * prior[tap], JUMP_POWER));
    jumps[REACH] *= STAY;
    jumps
}

/// One sentence pair's lattice, a row for each word that picks. Its buffers are reused.
#[derive(Default)]
pub(super) struct Lattice {
    positions: usize,
    /// Vectors in a row.
    width: usize,
    /// Emission scores, which `infer` turns into posteriors.
    cells: Vec<f32x4>,
    /// Each word's score for the null alignment.
    pub nulls: Vec<f32>,
    /// The probability of each position before each word, given the words before it.
    before: Vec<f32x4>,
    /// The same after the word's jump.
    arrived: Vec<f32x4>,
    scales: Vec<f32>,
    /// (1 − far) / Z(i).
    norms: Vec<f32x4>,
    after: Vec<f32x4>,
    /// A row with `REACH` zeros either side.
    padded: Vec<f32>,
}

impl Lattice {
    /// Makes room for `words` words that each pick one of `positions`.
    pub fn reset(&mut self, words: usize, positions: usize) {
        (self.positions, self.width) = (positions, (positions + 2).div_ceil(4));
        // There is a row for the end, and room for a block of four rows to start at the last word.
        refill(&mut self.cells, (words + 4) * self.width, f32x4::ZERO);
        self.nulls.clear();
    }

    /// Every word's row, from its first position on, and the distance between rows.
    pub fn cells(&mut self) -> (&mut [f32], usize) {
        (&mut flat(&mut self.cells)[1..], 4 * self.width)
    }

    /// Posteriors where every position is as likely as any other: IBM Model 1.
    pub fn infer_without_jumps(&mut self) {
        for (row, null) in self.cells.chunks_exact_mut(self.width).zip(&self.nulls) {
            let total = sum(row.iter().fold(f32x4::ZERO, |total, &cell| total + cell));
            let scale = 1.0 / (total + null * self.positions as f32);
            row.iter_mut().for_each(|cell| *cell *= scale);
        }
    }

    /// Turns the scores into posteriors, and adds the expected near jumps to `counts`.
    pub fn infer(&mut self, jumps: &Jumps, counts: Option<&mut Jumps>) {
        let (last, words) = (self.positions + 1, self.nulls.len());
        // The end is one more word, which can only pick the position past the last.
        flat(&mut self.cells)[words * 4 * self.width + last] = 1.0;
        self.nulls.push(0.0);

        let taps = jumps.map(f32x4::splat);
        refill(&mut self.padded, 4 * self.width + 2 * REACH, 0.0);
        self.padded[REACH + 1..=REACH + last].fill(1.0);
        self.norms.clear();
        let totals = (0..self.width).map(|block| convolve(window(&self.padded, block), &taps));
        self.norms.extend(totals.map(|total| f32x4::splat(1.0 - FAR) / total.max(f32x4::splat(1e-9))));

        self.forward(&taps);
        if let Some(counts) = counts {
            let expected = self.backward::<true>(&taps);
            (0..TAPS).for_each(|tap| counts[tap] += jumps[tap] * sum(expected[tap]));
        } else {
            self.backward::<false>(&taps);
        }
    }

    /// before'(i') ∝ score(i') Σ_i before(i) P(i → i') + null · before(i')
    fn forward(&mut self, taps: &[f32x4; TAPS]) {
        let (width, far) = (self.width, f32x4::splat(FAR / (self.positions + 1) as f32));
        let reversed = std::array::from_fn(|tap| taps[TAPS - 1 - tap]);
        for table in [&mut self.before, &mut self.arrived] {
            table.resize(table.len().max(self.cells.len()), f32x4::ZERO);
        }
        self.before[..width].fill(f32x4::ZERO);
        self.scales.clear();
        flat(&mut self.before)[0] = 1.0;
        for (word, &null) in self.nulls.iter().enumerate() {
            let (before, next) = self.before[word * width..][..2 * width].split_at_mut(width);
            let (cells, arrived) =
                (&self.cells[word * width..][..width], &mut self.arrived[word * width..][..width]);
            pad(&mut self.padded, before, &self.norms);
            let (mut total, padded) = (f32x4::ZERO, &self.padded[..4 * width + 2 * REACH]);
            for block in 0..width {
                arrived[block] = (convolve(window(padded, block), &reversed) + far) * cells[block];
                next[block] = arrived[block] + before[block] * null;
                total += next[block];
            }
            let scale = 1.0 / sum(total);
            next.iter_mut().for_each(|next| *next *= scale);
            self.scales.push(scale);
        }
    }

    /// after'(i) ∝ Σ_i' P(i → i') score(i') after(i') + null · after(i)
    fn backward<const COUNT: bool>(&mut self, taps: &[f32x4; TAPS]) -> [f32x4; TAPS] {
        let (width, far) = (self.width, FAR / (self.positions + 1) as f32);
        let mut expected = [f32x4::ZERO; TAPS];
        refill(&mut self.after, width, f32x4::ONE);
        let (after, norms) = (&mut self.after[..width], &self.norms[..width]);
        for (word, (&null, &scale)) in self.nulls.iter().zip(&self.scales).enumerate().rev() {
            let (before, arrived) =
                (&self.before[word * width..][..width], &self.arrived[word * width..][..width]);
            let cells = &mut self.cells[word * width..][..width];
            after.iter_mut().for_each(|after| *after *= scale);
            let anywhere = f32x4::splat(far * sum(pad(&mut self.padded, cells, after)));
            let padded = &self.padded[..4 * width + 2 * REACH];
            for block in 0..width {
                let window = window(padded, block);
                let leaving = before[block] * norms[block];
                for (tap, expected) in expected.iter_mut().enumerate().filter(|_| COUNT) {
                    *expected += leaving * load(window, tap);
                }
                cells[block] = arrived[block] * after[block];
                after[block] = convolve(window, taps) * norms[block] + anywhere + after[block] * null;
            }
        }
        expected
    }
}

fn refill<T: Copy>(buffer: &mut Vec<T>, length: usize, value: T) {
    buffer.clear();
    buffer.resize(length, value);
}

fn flat(vectors: &mut [f32x4]) -> &mut [f32] {
    bytemuck::cast_slice_mut(vectors)
}

/// Writes the product of two rows between the zeros, and returns its total.
#[inline(always)]
fn pad(padded: &mut [f32], left: &[f32x4], right: &[f32x4]) -> f32x4 {
    let mut total = f32x4::ZERO;
    for ((slot, &left), &right) in padded[REACH..].chunks_exact_mut(4).zip(left).zip(right) {
        slot.copy_from_slice(&(left * right).to_array());
        total += left * right;
    }
    total
}

/// The values within reach of four positions.
type Window = [f32; TAPS + 3];

#[inline(always)]
fn window(padded: &[f32], block: usize) -> &Window {
    padded[4 * block..].first_chunk().expect("a padded row")
}

#[inline(always)]
fn load(window: &Window, tap: usize) -> f32x4 {
    bytemuck::pod_read_unaligned(bytemuck::cast_slice(&window[tap..tap + 4]))
}

#[inline(always)]
fn convolve(window: &Window, taps: &[f32x4; TAPS]) -> f32x4 {
    // Three sums shorten the chain of dependent additions.
    let mut totals = [0, 1, 2].map(|tap| load(window, tap) * taps[tap]);
    for (tap, &weight) in taps.iter().enumerate().skip(3) {
        totals[tap % 3] += load(window, tap) * weight;
    }
    totals[0] + totals[1] + totals[2]
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    /// The probability of a jump, and the part of it that is counted as near.
    fn transition(jumps: &Jumps, positions: usize, from: usize, to: usize) -> (f64, f64) {
        let weight = |to: usize| (to + REACH).checked_sub(from).and_then(|tap| jumps.get(tap));
        let weight = |to: usize| f64::from(weight(to).copied().unwrap_or(0.0));
        let near = f64::from(1.0 - FAR) * weight(to) / (1..=positions + 1).map(weight).sum::<f64>();
        (near + f64::from(FAR) / (positions + 1) as f64, near)
    }

    /// Sums over every way for the words to pick. Each row starts with its null score.
    fn enumerate(rows: &[&[f32]], jumps: &Jumps) -> (Vec<Vec<f64>>, Vec<f64>) {
        let choices = rows[0].len();
        let (mut posteriors, mut counts) = (vec![vec![0.0; choices]; rows.len()], vec![0.0; TAPS]);
        let mut total = 0.0;
        for code in 0..choices.pow(rows.len() as u32) {
            let picks: Vec<_> =
                (0..rows.len()).map(|word| code / choices.pow(word as u32) % choices).collect();
            let path: Vec<_> = [0]
                .into_iter()
                .chain(picks.iter().copied().filter(|&pick| pick > 0))
                .chain([choices])
                .collect();
            let moves = path.windows(2).map(|step| (step, transition(jumps, choices - 1, step[0], step[1])));
            let scores = rows.iter().zip(&picks).map(|(row, &pick)| f64::from(row[pick]));
            let weight: f64 = scores.chain(moves.clone().map(|(_, (whole, _))| whole)).product();
            total += weight;
            posteriors.iter_mut().zip(&picks).for_each(|(row, &pick)| row[pick] += weight);
            for (step, (whole, near)) in moves.filter(|(_, (_, near))| *near > 0.0) {
                counts[step[1] + REACH - step[0]] += weight * near / whole;
            }
        }
        posteriors.iter_mut().flatten().chain(&mut counts).for_each(|value| *value /= total);
        (posteriors, counts)
    }

    proptest! {
        #![proptest_config(crate::align::tests::seeded())]

        #[test]
        fn posteriors_and_jump_counts_match_enumeration(
            positions in 1..10_usize,
            scores in prop::collection::vec(prop::array::uniform10(0.01..5.0_f32), 1..4),
            jumps in prop::array::uniform11(0.05..3.0_f32),
        ) {
            let rows: Vec<&[f32]> = scores.iter().map(|row| &row[..=positions]).collect();
            let (posteriors, counts) = enumerate(&rows, &jumps);
            let (mut lattice, mut found) = (Lattice::default(), Jumps::default());
            for counted in [Some(&mut found), None] {
                lattice.reset(rows.len(), positions);
                for (word, row) in rows.iter().enumerate() {
                    lattice.nulls.push(row[0]);
                    let (cells, step) = lattice.cells();
                    cells[word * step..][..positions].copy_from_slice(&row[1..]);
                }
                lattice.infer(&jumps, counted);
                let (cells, step) = lattice.cells();
                for (word, row) in posteriors.iter().enumerate() {
                    for (&cell, expected) in cells[word * step..].iter().zip(&row[1..]) {
                        prop_assert!((f64::from(cell) - expected).abs() < 1e-4);
                    }
                }
            }
            for (found, expected) in found.into_iter().zip(counts) {
                prop_assert!((f64::from(found) - expected).abs() < 1e-4);
            }
        }
    }
}
