//! Forward-backward for a trainer that gives each token its own weights, a sentence at a time.
//!
//! A tag whose weight is a tiny share of its token's best is outside the beam: no path goes on through
//! it. It still gets a marginal, that of the paths which leave the beam there alone.

use wide::f32x4;

use super::row::Lanes;
use super::{Row, Rows};

/// No weight falls below e⁻²⁰ of the largest beside it, so that no product underflows.
const FLOOR: f32 = -20.0;
const LEAST_WEIGHT: f32 = 2e-9;

#[derive(Clone, Copy)]
struct Token<const V: usize> {
    emission: Row<V>,
    /// aₜ, and after the backward pass the marginal.
    row: Row<V>,
    /// 1 / Σaₜ
    inverse: f32,
    beam: Lanes<V>,
}

/// The transitions, the sentence at hand, and the expected transitions of the sentences so far.
pub struct Beam<const V: usize> {
    /// The least share of a token's best weight that is in the beam; 0 makes the sums exact.
    least: f32,
    tags: usize,
    /// 1 for each tag, and 0 for the padding.
    pub all_tags: Row<V>,
    /// Laid out as `ChainTable::transitions`, exponentiated and less `shift`.
    outgoing: Vec<Row<V>>,
    /// For each tag, the weights from the tags before it. Its padding meets only emissions of zero.
    incoming: Vec<Row<V>>,
    shift: f32,
    /// Σ αₜ₋₁(i) uₜ(j), which the weight of i → j makes a count; then the counts of first and last tags.
    expected: Vec<Row<V>>,
    tokens: Vec<Token<V>>,
    /// What the tokens' scores were lowered by.
    token_shifts: f64,
}

impl<const V: usize> Beam<V> {
    pub fn new(tags: usize, least: f32) -> Self {
        let (mut all_tags, table) = (Row::splat(0.0), |rows| vec![Row::splat(0.0); rows]);
        all_tags.values_mut()[..tags].fill(1.0);
        let (outgoing, incoming, expected) = (table(4 * V + 2), table(4 * V), table(tags + 2));
        Self {
            least,
            tags,
            all_tags,
            outgoing,
            incoming,
            shift: 0.0,
            expected,
            tokens: Vec::new(),
            token_shifts: 0.0,
        }
    }

    /// Takes log weights. Expected transitions that are still to be taken would be spoilt.
    pub fn set_transitions(&mut self, scores: &[[f32x4; V]]) {
        let most = scores.iter().fold(Row::splat(f32::MIN), |most, &row| most.max(Row(row)));
        self.shift = self.best(most);
        for (weights, &scores) in self.outgoing.iter_mut().zip(scores) {
            *weights = exponentiate(Row(scores) - self.shift) * self.all_tags;
        }
        for (part, rows) in self.outgoing.as_chunks::<4>().0[..V].iter().enumerate() {
            for (block, incoming) in self.incoming.as_chunks_mut::<4>().0[..V].iter_mut().enumerate() {
                let turned = f32x4::transpose([
                    rows[0].0[block],
                    rows[1].0[block],
                    rows[2].0[block],
                    rows[3].0[block],
                ]);
                incoming.iter_mut().zip(turned).for_each(|(row, weights)| row.0[part] = weights);
            }
        }
    }

    /// Starts a sentence.
    pub fn clear(&mut self) {
        self.tokens.clear();
        self.token_shifts = 0.0;
    }

    /// Adds a token that may have any tag, by its log weights.
    #[inline(always)]
    pub fn push_scores(&mut self, scores: Row<V>) {
        let best = self.best(scores);
        self.token_shifts += f64::from(best);
        self.push(exponentiate(scores - best) * self.all_tags);
    }

    /// Adds a token by its weights, whose scale is left out of log Z. `allowed` is 1 or 0 for each tag.
    #[inline(always)]
    pub fn push_weights(&mut self, weights: Row<V>, allowed: Row<V>) {
        let weights = weights.max(Row::splat(1e-30)) * allowed;
        self.push((weights * (1.0 / weights.largest())).max(allowed * LEAST_WEIGHT));
    }

    #[inline(always)]
    fn push(&mut self, emission: Row<V>) {
        self.tokens.push(Token { emission, row: emission, inverse: 0.0, beam: emission.above(self.least) });
    }

    #[inline(always)]
    fn best(&self, scores: Row<V>) -> f32 {
        (scores + (Row::splat(1.0) - self.all_tags) * f32::MIN).largest()
    }

    /// Finds the sentence's marginals, adds its expected transitions to the others, and gives log Z.
    #[inline(never)]
    pub fn run(&mut self) -> f64 {
        let tags = self.tags;
        let (outgoing, incoming) = (&self.outgoing[..], &self.incoming[..]);
        let (expected, mut tokens) = (&mut self.expected[..], &mut self.tokens[..]);
        let mut log_total = self.token_shifts + f64::from(self.shift) * (tokens.len() + 1) as f64;

        // aₜ(j) = eₜ(j) Σᵢ αₜ₋₁(i) T(i, j), with αₜ = aₜ / Σaₜ. The division overlaps with the next sum.
        let (mut arriving, mut inverse, mut product) = (outgoing[tags], 1.0, 1.0);
        for token in tokens.iter_mut() {
            token.row = arriving * (token.emission * inverse);
            let scale = token.row.sum();
            inverse = 1.0 / scale;
            token.inverse = inverse;
            arriving = mix(&token.row, token.beam, outgoing);
            product *= f64::from(scale);
            if !(1e-200..1e200).contains(&product) {
                log_total += libm::log(std::mem::replace(&mut product, 1.0));
            }
        }
        let Some(last) = tokens.last() else { return 0.0 };
        let ending = last.row * outgoing[tags + 1];
        let total = ending.sum();
        expected[tags + 1] = expected[tags + 1] + ending * (1.0 / total);

        // uₜ = eₜ βₜ / Σaₜ and βₜ₋₁(i) = Σⱼ T(i, j) uₜ(j). The marginal is αₜ βₜ.
        let mut beta = outgoing[tags + 1] * (1.0 / (total * inverse));
        while let Some((token, earlier)) = tokens.split_last_mut() {
            let (joint, onward) = (token.row * beta, token.emission * token.inverse * beta);
            let share = 1.0 / joint.sum();
            token.row = joint * share;
            let Some(before) = earlier.last() else {
                expected[tags] = expected[tags] + token.row;
                break;
            };
            beta = mix(&onward, token.beam, incoming);
            let onward = onward * (share / token.inverse * before.inverse);
            before.beam.each(|tag| expected[tag] = expected[tag] + onward * before.row.values()[tag]);
            tokens = earlier;
        }
        log_total + libm::log(product * f64::from(total * inverse))
    }

    /// Each token's probabilities, after `run`.
    pub fn marginals(&self) -> impl Iterator<Item = &Row<V>> {
        self.tokens.iter().map(|token| &token.row)
    }

    /// Adds the expected transitions to `counts`, and forgets them.
    pub fn take_transitions(&mut self, counts: &mut Rows) {
        let rows = self.expected.iter_mut().zip(&self.outgoing).zip(counts.arrays_mut::<V>());
        for (row, ((expected, &weights), counts)) in rows.enumerate() {
            let expected = std::mem::replace(expected, Row::splat(0.0));
            *counts = (Row(*counts) + if row < self.tags { expected * weights } else { expected }).0;
        }
    }
}

#[inline(always)]
fn exponentiate<const V: usize>(scores: Row<V>) -> Row<V> {
    scores.map(|part| super::simd::exp(part.fast_max(f32x4::splat(FLOOR)).fast_min(f32x4::ZERO)))
}

/// Σ over the beam of `shares(tag) · rows(tag)`.
#[inline(always)]
fn mix<const V: usize>(shares: &Row<V>, beam: Lanes<V>, rows: &[Row<V>]) -> Row<V> {
    let mut sum = Row::splat(0.0);
    beam.each(|tag| sum = sum + rows[tag] * shares.values()[tag]);
    sum
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;
    use crate::corpus::TagMask;
    use crate::math::{ChainTable, Lattice, generator, with_row_length};

    /// The greatest difference from the exact lattice, which is itself tested by enumeration.
    fn error(seed: u32, least: f32) -> f32 {
        let (mut random, tags) = (generator(seed, 0), [1, 3, 13, 17, 50, 256][seed as usize % 6]);
        let length = random.random_range(1..40);
        let [mut scores, mut exact, mut found] = [(); 3].map(|()| ChainTable::zeros(length, tags));
        for (table, spread) in [(&mut scores.transitions, 1.0), (&mut scores.emissions, 12.0)] {
            (0..table.len()).for_each(|row| table.row_mut(row).fill_with(|| spread * random.random::<f32>()));
        }
        let lattice = Lattice::of_sentence(tags, std::iter::repeat_n(TagMask::all(tags), length));
        let log_total = lattice.expect_sentence(&scores, &mut exact);
        let found_total = with_row_length!(scores.emissions.stride(), V => {
            let mut beam = Beam::<V>::new(tags, least);
            beam.set_transitions(scores.transitions.arrays());
            (0..length).for_each(|token| beam.push_scores(Row::load(&scores.emissions, token)));
            let log_total = beam.run();
            beam.marginals().enumerate().for_each(|(token, row)| row.store(&mut found.emissions, token));
            beam.take_transitions(&mut found.transitions);
            log_total
        });
        let cells = |table: &ChainTable| -> Vec<f32> {
            bytemuck::cast_slice(&[table.transitions.flat(), table.emissions.flat()].concat()).to_vec()
        };
        let differences = cells(&exact).into_iter().zip(cells(&found)).map(|(a, b)| (a - b).abs());
        differences.fold(((log_total - found_total) / length as f64).abs() as f32, f32::max)
    }

    #[test]
    fn a_full_beam_is_exact_and_a_narrow_one_is_close() {
        for seed in 0..36 {
            assert!(error(seed, 0.0) < 1e-4, "seed {seed}: {}", error(seed, 0.0));
            assert!(error(seed, 1e-3) < 1e-2, "seed {seed}: {}", error(seed, 1e-3));
        }
        assert!((0..36).any(|seed| error(seed, 1e-3) > 1e-4), "nothing was left out of the beam");
    }
}
