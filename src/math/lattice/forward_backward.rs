//! Forward-backward in probability space, rescaled at each token.

use bytemuck::cast_slice;
use wide::f32x4;

use super::lanes::{add_outer, lane, largest, mask, mix, padded, scaled, times, total};
use super::{ChainTable, Lattice, Segment, quads, transposed};
use crate::corpus::Tag;
use crate::math::{Row, Rows, simd};

/// No weight falls below e⁻²⁰ of the largest beside it, so that no product underflows.
const FLOOR: f32 = -20.0;
/// Tokens whose transition counts are summed apart before they join the total, to keep its precision.
const BATCH: usize = 4096;

pub(super) enum Output<'a> {
    Counts(f32, &'a mut ChainTable),
    Marginals(&'a mut [f32]),
}

/// Gives the log of the total weight of the segments' paths.
pub(super) fn run<const V: usize>(lattice: &Lattice, scores: &ChainTable, mut output: Output) -> f64 {
    let weights = Weights::new::<V>(lattice, scores);
    let mut pass = Pass::<V>::new(lattice, &weights);
    let (mut log_total, mut batched) = (0.0, 0);
    if let Output::Counts(factor, counts) = &mut output
        && !lattice.quads.is_empty()
    {
        log_total = quads::run(lattice, &weights, *factor, counts);
    }
    for segment in &lattice.segments {
        let shift = pass.gather(segment);
        let last = pass.forward(segment, shift, &mut log_total);
        pass.backward(segment, last);
        pass.scatter(segment, &mut output);
        batched += segment.tokens.len();
        if batched >= BATCH {
            pass.flush(&mut output);
            batched = 0;
        }
    }
    pass.flush(&mut output);
    log_total + libm::log(pass.scale_product)
}

/// Exponentiated scores, each shifted so that its largest is 1.
pub(super) struct Weights {
    /// With at least a row for each lane.
    pub outgoing: Rows,
    pub incoming: Rows,
    pub transition_shift: f64,
    /// For each choice; zero for the tags that it does not allow.
    pub emissions: Rows,
    pub emission_shifts: Vec<f32>,
}

impl Weights {
    #[inline(never)]
    fn new<const V: usize>(lattice: &Lattice, scores: &ChainTable) -> Self {
        let all: Vec<Tag> = (0..lattice.tag_count).map(|tag| tag as Tag).collect();
        let mut outgoing = scores.transitions.clone();
        let shift = (0..outgoing.len()).flat_map(|row| outgoing.row(row)).copied().fold(f32::MIN, f32::max);
        let allowed = mask(&all, 1.0, 0.0);
        outgoing.arrays_mut::<V>().iter_mut().for_each(|row| *row = exponentiate(row, shift, &allowed));

        let mut emissions = Rows::zeros(lattice.choices.len(), lattice.tag_count);
        let (rows, of_words) = (emissions.arrays_mut::<V>(), scores.emissions.arrays::<V>());
        let mut emission_shifts = Vec::with_capacity(lattice.choices.len());
        for alike in lattice.choices.chunk_by(|a, b| a.tags == b.tags) {
            let allowed = mask(lattice.tags_of(&alike[0]), 1.0, 0.0);
            for choice in alike {
                let mut row = of_words[choice.word as usize];
                for part in 0..V {
                    row[part] += (f32x4::ONE - allowed[part]) * f32::MIN;
                }
                let shift = largest(&row);
                rows[emission_shifts.len()] = exponentiate(&row, shift, &allowed);
                emission_shifts.push(shift);
            }
        }
        let (incoming, outgoing) = (padded(transposed(&outgoing)), padded(outgoing));
        Self { outgoing, incoming, transition_shift: shift.into(), emissions, emission_shifts }
    }
}

#[inline(always)]
fn exponentiate<const V: usize>(scores: &[f32x4; V], shift: f32, allowed: &[f32x4; V]) -> [f32x4; V] {
    let mut weights = *allowed;
    for part in 0..V {
        weights[part] *=
            simd::exp((scores[part] - shift).fast_max(f32x4::splat(FLOOR)).fast_min(f32x4::ZERO));
    }
    weights
}

/// One token of the segment at hand.
#[derive(Clone, Copy)]
struct Token<'a, const V: usize> {
    emission: [f32x4; V],
    /// aₜ, and after the backward pass the marginal.
    row: [f32x4; V],
    /// 1 / Σaₜ
    inverse: f32,
    word: u32,
    tags: &'a [Tag],
}

struct Pass<'a, const V: usize> {
    lattice: &'a Lattice,
    weights: &'a Weights,
    tokens: Vec<Token<'a, V>>,
    /// The product of the scales that are not yet in the log total; it saves a logarithm a token.
    scale_product: f64,
    /// Σ αₜ₋₁(i) uₜ(j); times the weight of i → j, that is its expected count.
    inner: Vec<[f32x4; V]>,
    /// The expected first tags of segments by the tag before them, and last tags by the tag after.
    entering: Vec<[f32x4; V]>,
    leaving: Vec<[f32x4; V]>,
}

impl<'a, const V: usize> Pass<'a, V> {
    fn new(lattice: &'a Lattice, weights: &'a Weights) -> Self {
        let table = || vec![[f32x4::ZERO; V]; weights.outgoing.len()];
        let row = [f32x4::ZERO; V];
        let blank = Token { emission: row, row, inverse: 0.0, word: 0, tags: &[] };
        Self {
            lattice,
            weights,
            tokens: vec![blank; lattice.longest_segment()],
            scale_product: 1.0,
            inner: table(),
            entering: table(),
            leaving: table(),
        }
    }

    /// Gives the sum of the emissions' shifts. The tables by word do not fit in the cache, so they
    /// are read and written in loops of their own, where one miss need not wait for another.
    fn gather(&mut self, segment: &Segment) -> f64 {
        let (lattice, weights, mut shift) = (self.lattice, self.weights, 0.0);
        for (token, &node) in self.tokens.iter_mut().zip(lattice.nodes_of(segment)) {
            let choice = &lattice.choices[node as usize];
            token.emission = Row::load(&weights.emissions, node as usize).0;
            (token.word, token.tags) = (choice.word, lattice.tags_of(choice));
            shift += f64::from(weights.emission_shifts[node as usize]);
        }
        shift
    }

    /// aₜ(j) = eₜ(j) Σᵢ αₜ₋₁(i) T(i, j), with αₜ = aₜ / Σaₜ. Gives β for the last token.
    fn forward(&mut self, segment: &Segment, shift: f64, log_total: &mut f64) -> [f32x4; V] {
        let (weights, length) = (self.weights, segment.tokens.len());
        let (outgoing, tokens) = (weights.outgoing.arrays::<V>(), &mut self.tokens[..length]);
        let (mut arriving, mut inverse) = (outgoing[usize::from(segment.before)], 1.0);
        let mut product = self.scale_product;
        for (position, token) in tokens.iter_mut().enumerate() {
            // The division by the last sum is put off to here, so that it overlaps with `mix`.
            token.row = times(&arriving, &scaled(&token.emission, inverse));
            let scale = total(&token.row);
            inverse = 1.0 / scale;
            token.inverse = inverse;
            if position + 1 < length {
                arriving = mix(&token.row, token.tags, outgoing);
            }
            product *= f64::from(scale);
            if !(1e-200..1e200).contains(&product) {
                *log_total += libm::log(std::mem::replace(&mut product, 1.0));
            }
        }
        let closing = &weights.incoming.arrays::<V>()[usize::from(segment.after)];
        let scale = total(&times(&tokens[length - 1].row, closing)) * inverse;
        self.scale_product = product * f64::from(scale);
        *log_total += shift + weights.transition_shift * (length + 1) as f64;
        scaled(closing, 1.0 / scale)
    }

    /// uₜ = eₜ βₜ / Σaₜ and βₜ₋₁(i) = Σⱼ T(i, j) uₜ(j). The marginal is αₜ βₜ.
    fn backward(&mut self, segment: &Segment, mut beta: [f32x4; V]) {
        let (incoming, inner) = (self.weights.incoming.arrays::<V>(), &mut self.inner[..]);
        let mut tokens = &mut self.tokens[..segment.tokens.len()];
        while let Some((token, earlier)) = tokens.split_last_mut() {
            token.row = times(&scaled(&token.row, token.inverse), &beta);
            let Some(before) = earlier.last() else { break };
            let onward = times(&scaled(&token.emission, token.inverse), &beta);
            beta = mix(&onward, token.tags, incoming);
            add_outer(inner, &before.row, before.tags, &scaled(&onward, before.inverse));
            tokens = earlier;
        }
    }

    /// Puts the marginals where they are wanted.
    fn scatter(&mut self, segment: &Segment, output: &mut Output) {
        let tokens = &self.tokens[..segment.tokens.len()];
        match output {
            Output::Counts(factor, counts) => {
                let emissions = counts.emissions.arrays_mut::<V>();
                for token in tokens.iter().rev() {
                    simd::add_scaled(&mut emissions[token.word as usize], *factor, &token.row);
                }
                simd::add(&mut self.leaving[usize::from(segment.after)], &tokens[tokens.len() - 1].row);
                simd::add(&mut self.entering[usize::from(segment.before)], &tokens[0].row);
            }
            Output::Marginals(marginals) => {
                let width = self.lattice.tag_count;
                let rows = marginals[segment.tokens.start as usize * width..].chunks_mut(width);
                rows.zip(tokens)
                    .for_each(|(row, token)| row.copy_from_slice(&cast_slice(&token.row)[..width]));
            }
        }
    }

    fn flush(&mut self, output: &mut Output) {
        let Output::Counts(factor, counts) = output else { return };
        let (transitions, tags) = (&mut counts.transitions, self.lattice.tag_count);
        for (tag, weights) in self.weights.outgoing.arrays::<V>()[..=tags].iter().enumerate() {
            simd::add(&mut self.entering[tag], &times(&self.inner[tag], weights));
            simd::add_scaled(transitions.vectors_mut(tag), *factor, &self.entering[tag]);
        }
        for (after, leaving) in self.leaving[..tags].iter().enumerate() {
            (0..tags).for_each(|tag| transitions.row_mut(tag)[after] += *factor * lane(leaving, tag as Tag));
        }
        simd::add_scaled(transitions.vectors_mut(tags + 1), *factor, &self.leaving[tags]);
        for table in [&mut self.inner, &mut self.entering, &mut self.leaving] {
            table.fill([f32x4::ZERO; V]);
        }
    }
}
