//! Forward-backward in probability space, rescaled at each token.

use bytemuck::cast_slice;
use wide::f32x4;

use super::lanes::{add_outer, lane, largest, mask, mix, padded, scaled, times, total};
use super::{ChainTable, Lattice, Segment, transposed};
use crate::corpus::Tag;
use crate::math::simd;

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
    let weights = Weights::<V>::new(lattice, scores);
    let mut pass = Pass::new(lattice, &weights);
    let (mut log_total, mut batched) = (0.0, 0);
    for segment in &lattice.segments {
        let last = pass.forward(segment, &mut log_total);
        pass.backward(segment, last, &mut output);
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
struct Weights<const V: usize> {
    outgoing: Vec<[f32x4; V]>,
    incoming: Vec<[f32x4; V]>,
    transition_shift: f64,
    /// For each choice; zero for the tags that it does not allow.
    emissions: Vec<[f32x4; V]>,
    emission_shifts: Vec<f32>,
}

impl<const V: usize> Weights<V> {
    fn new(lattice: &Lattice, scores: &ChainTable) -> Self {
        let all: Vec<Tag> = (0..lattice.tag_count).map(|tag| tag as Tag).collect();
        let mut outgoing = scores.transitions.clone();
        let shift = (0..outgoing.len()).flat_map(|row| outgoing.row(row)).copied().fold(f32::MIN, f32::max);
        let allowed = mask(&all, 1.0, 0.0);
        outgoing.arrays_mut::<V>().iter_mut().for_each(|row| *row = exponentiate(row, shift, &allowed));

        let mut emissions = Vec::with_capacity(lattice.choices.len());
        let mut emission_shifts = Vec::with_capacity(lattice.choices.len());
        for alike in lattice.choices.chunk_by(|a, b| a.tags == b.tags) {
            let allowed = mask(lattice.tags_of(&alike[0]), 1.0, 0.0);
            for choice in alike {
                let mut row = scores.emissions.arrays::<V>()[choice.word as usize];
                for part in 0..V {
                    row[part] += (f32x4::ONE - allowed[part]) * f32::MIN;
                }
                let shift = largest(&row);
                emissions.push(exponentiate(&row, shift, &allowed));
                emission_shifts.push(shift);
            }
        }
        let (incoming, outgoing) = (padded(&transposed(&outgoing)), padded(&outgoing));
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

struct Pass<'a, const V: usize> {
    lattice: &'a Lattice,
    weights: &'a Weights<V>,
    /// For each token of the segment, aₜ and 1 / Σaₜ.
    forward: Vec<([f32x4; V], f32)>,
    /// The product of the scales that are not yet in the log total; it saves a logarithm a token.
    scale_product: f64,
    /// Σ αₜ₋₁(i) uₜ(j); times the weight of i → j, that is its expected count.
    inner: Vec<[f32x4; V]>,
    /// The expected first tags of segments by the tag before them, and last tags by the tag after.
    entering: Vec<[f32x4; V]>,
    leaving: Vec<[f32x4; V]>,
}

impl<'a, const V: usize> Pass<'a, V> {
    fn new(lattice: &'a Lattice, weights: &'a Weights<V>) -> Self {
        let table = || vec![[f32x4::ZERO; V]; weights.outgoing.len()];
        let forward = vec![([f32x4::ZERO; V], 0.0); lattice.longest_segment()];
        Self {
            lattice,
            weights,
            forward,
            scale_product: 1.0,
            inner: table(),
            entering: table(),
            leaving: table(),
        }
    }

    /// aₜ(j) = eₜ(j) Σᵢ αₜ₋₁(i) T(i, j), with αₜ = aₜ / Σaₜ. Gives β for the last token.
    fn forward(&mut self, segment: &Segment, log_total: &mut f64) -> [f32x4; V] {
        let (lattice, weights) = (self.lattice, self.weights);
        let outgoing = &weights.outgoing[..];
        let (mut arriving, mut inverse) = (outgoing[usize::from(segment.before)], 1.0);
        let (mut product, mut shifts) = (self.scale_product, 0.0);
        let nodes = lattice.nodes_of(segment);
        for (position, (&node, stored)) in nodes.iter().zip(&mut self.forward).enumerate() {
            // The division by the last sum is put off to here, so that it overlaps with `mix`.
            stored.0 = times(&arriving, &scaled(&weights.emissions[node as usize], inverse));
            let scale = total(&stored.0);
            inverse = 1.0 / scale;
            stored.1 = inverse;
            if position + 1 < nodes.len() {
                arriving = mix(&stored.0, lattice.tags_of(&lattice.choices[node as usize]), outgoing);
            }
            shifts += f64::from(weights.emission_shifts[node as usize]);
            product *= f64::from(scale);
            if !(1e-200..1e200).contains(&product) {
                *log_total += libm::log(std::mem::replace(&mut product, 1.0));
            }
        }
        let closing = &weights.incoming[usize::from(segment.after)];
        let scale = total(&times(&self.forward[nodes.len() - 1].0, closing)) * inverse;
        self.scale_product = product * f64::from(scale);
        *log_total += shifts + weights.transition_shift * (nodes.len() + 1) as f64;
        scaled(closing, 1.0 / scale)
    }

    /// uₜ = eₜ βₜ / Σaₜ and βₜ₋₁(i) = Σⱼ T(i, j) uₜ(j). The marginal is αₜ βₜ.
    fn backward(&mut self, segment: &Segment, mut beta: [f32x4; V], output: &mut Output) {
        let (lattice, weights) = (self.lattice, self.weights);
        let incoming = &weights.incoming[..];
        let nodes = lattice.nodes_of(segment);
        for (position, &node) in nodes.iter().enumerate().rev() {
            let choice = &lattice.choices[node as usize];
            let (forward, inverse) = &self.forward[position];
            let marginal = times(&scaled(forward, *inverse), &beta);
            match output {
                Output::Counts(factor, counts) => {
                    simd::add_scaled(
                        &mut counts.emissions.arrays_mut::<V>()[choice.word as usize],
                        *factor,
                        &marginal,
                    );
                }
                Output::Marginals(marginals) => {
                    let (token, width) = (segment.tokens.start as usize + position, lattice.tag_count);
                    marginals[token * width..][..width].copy_from_slice(&cast_slice(&marginal)[..width]);
                }
            }
            if position + 1 == nodes.len() {
                simd::add(&mut self.leaving[usize::from(segment.after)], &marginal);
            }
            if position == 0 {
                simd::add(&mut self.entering[usize::from(segment.before)], &marginal);
                break;
            }
            let onward = times(&scaled(&weights.emissions[node as usize], *inverse), &beta);
            beta = mix(&onward, lattice.tags_of(choice), incoming);
            let (before, inverse) = &self.forward[position - 1];
            let tags = lattice.tags_of(&lattice.choices[nodes[position - 1] as usize]);
            add_outer(&mut self.inner, before, tags, &scaled(&onward, *inverse));
        }
    }

    fn flush(&mut self, output: &mut Output) {
        let Output::Counts(factor, counts) = output else { return };
        let (transitions, tags) = (&mut counts.transitions, self.lattice.tag_count);
        for (tag, weights) in self.weights.outgoing[..=tags].iter().enumerate() {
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
