//! Forward-backward on four segments of one length at once, each in a lane of its own.
//!
//! A vector holds one tag of four tokens, so no lane is spent on padding, no sum runs across lanes,
//! and one token need not wait for the one before. The number of tags is the constant `N`, which spares
//! a step its loops; `V` is the length of a padded row.

use std::array::from_fn;
use std::ops::RangeInclusive;

use bytemuck::cast;
use wide::{f32x4, i32x4};

use super::forward_backward::Weights;
use super::{ChainTable, Lattice, Segment};
use crate::math::{Row, Rows, simd};

/// Those of the universal tag sets, and of texts that lack a few of their tags.
const TAG_COUNTS: RangeInclusive<usize> = 10..=17;
/// Quads whose transition counts are summed apart before they join the total, to keep its precision.
const BATCH: usize = 64;

/// Segments in fours of one length.
#[derive(Clone, Debug, Default)]
pub(super) struct Quads {
    segments: Vec<[Segment; 4]>,
    /// For each position of each four in turn, the choices of its tokens, and their words.
    choices: Vec<[u32; 4]>,
    words: Vec<[u32; 4]>,
    /// How often each choice is among those.
    frequencies: Vec<f32>,
}

impl Quads {
    /// Takes from a lattice the segments in which most tags are open, since a quad visits every tag.
    pub fn take(lattice: &mut Lattice) -> Self {
        if !TAG_COUNTS.contains(&lattice.tag_count) {
            return Self::default();
        }
        let is_open = |segment: &Segment| {
            let choices = lattice.nodes_of(segment).iter().map(|&node| &lattice.choices[node as usize]);
            4 * choices.map(|choice| choice.tags.len()).sum::<usize>()
                >= 3 * lattice.tag_count * segment.tokens.len()
        };
        let (mut open, mut others): (Vec<_>, Vec<_>) = lattice.segments.iter().cloned().partition(is_open);
        open.sort_by_key(|segment| segment.tokens.len());
        let mut quads = Self { frequencies: vec![0.0; lattice.choices.len()], ..Self::default() };
        for alike in open.chunk_by(|a, b| a.tokens.len() == b.tokens.len()) {
            let (fours, rest) = alike.as_chunks();
            quads.segments.extend_from_slice(fours);
            others.extend_from_slice(rest);
        }
        // Words are numbered as they first occur, so in this order the rare ones' rows are near each other.
        quads.segments.sort_by_key(|four| four[1].tokens.start);
        for four in &quads.segments {
            for position in 0..four[0].tokens.len() {
                let choices = four.each_ref().map(|segment| lattice.nodes_of(segment)[position]);
                choices.iter().for_each(|&choice| quads.frequencies[choice as usize] += 1.0);
                quads.words.push(choices.map(|choice| lattice.choices[choice as usize].word));
                quads.choices.push(choices);
            }
        }
        lattice.segments = others;
        quads
    }

    pub fn is_empty(&self) -> bool {
        self.segments.is_empty()
    }
}

/// Adds `factor` times the expected counts of the lattice's quads, and gives the log of their total weight.
#[inline(never)]
pub(super) fn run(lattice: &Lattice, weights: &Weights, factor: f32, counts: &mut ChainTable) -> f64 {
    let run = match lattice.tag_count {
        ..=12 => run_with::<12, 3>,
        13 => run_with::<13, 4>,
        14 => run_with::<14, 4>,
        15 => run_with::<15, 4>,
        16 => run_with::<16, 4>,
        _ => run_with::<17, 5>,
    };
    let quads = &lattice.quads;
    let shifts = quads.frequencies.iter().zip(&weights.emission_shifts);
    let steps = 4 * (quads.words.len() + quads.segments.len());
    shifts.map(|(&count, &shift)| f64::from(count) * f64::from(shift)).sum::<f64>()
        + weights.transition_shift * steps as f64
        + run(quads, weights, factor, counts)
}

/// A number for each tag of four tokens.
type Column<const N: usize> = [f32x4; N];

/// One position of the quad at hand.
#[derive(Clone, Copy)]
struct Position<const N: usize> {
    /// eₜ; after the forward pass êₜ = eₜ / Σaₜ₋₁; after the backward pass uₜ = êₜ bₜ.
    emission: Column<N>,
    /// aₜ
    alpha: Column<N>,
    /// aₜ bₜ
    marginal: Column<N>,
}

fn run_with<const N: usize, const V: usize>(
    quads: &Quads,
    weights: &Weights,
    factor: f32,
    counts: &mut ChainTable,
) -> f64 {
    let (from, into) = (weights.outgoing.arrays::<V>(), weights.incoming.arrays::<V>());
    let [outgoing, incoming] = [from, into].map(|rows| from_fn(|tag| interleave::<N, V>([&rows[tag]; 4])));
    let blank = [f32x4::ZERO; N];
    let longest = quads.segments.iter().map(|quad| quad[0].tokens.len()).max().unwrap_or(0);
    let mut positions = vec![Position { emission: blank, alpha: blank, marginal: blank }; longest];
    let (mut start, mut log_total, mut read) = (0, 0.0, [0; 2]);
    for batch in quads.segments.chunks(BATCH) {
        let (mut pairs, mut total) = ([blank; N], Product::ONE);
        let all = start..start + batch.iter().map(|quad| quad[0].tokens.len()).sum::<usize>();
        read_ahead(weights.emissions.arrays::<V>(), &quads.choices[all.clone()], &mut read[0]);
        read_ahead(counts.emissions.arrays::<V>(), &quads.words[all], &mut read[1]);
        for quad in batch {
            let length = quad[0].tokens.len();
            let positions = &mut positions[..length];
            gather(weights.emissions.arrays::<V>(), &quads.choices[start..], positions);
            let entering = interleave(from_fn(|lane| &from[usize::from(quad[lane].before)]));
            let leaving = interleave(from_fn(|lane| &into[usize::from(quad[lane].after)]));
            let scale = factor / forward(positions, [&entering, &leaving], &incoming, &mut total);
            backward(positions, &leaving.map(|weight| weight * scale), &outgoing);
            add_pairs(positions, &mut pairs);
            scatter(positions, &quads.words[start..][..length], counts.emissions.arrays_mut::<V>());
            add_edges::<N, V>(quad, positions, &mut counts.transitions);
            start += length;
        }
        log_total += total.ln();
        for before in 0..counts.transitions.columns() {
            for (tag, count) in counts.transitions.row_mut(before).iter_mut().enumerate() {
                *count += simd::sum(pairs[before][tag] * outgoing[before][tag]);
            }
        }
    }
    log_total
}

/// A product in each lane, with its power of two held apart so that it cannot underflow.
#[derive(Clone, Copy)]
struct Product {
    mantissas: f32x4,
    exponents: i32x4,
}

impl Product {
    const ONE: Self = Self { mantissas: f32x4::ONE, exponents: i32x4::ZERO };

    #[inline(always)]
    fn multiply(&mut self, factors: f32x4) {
        let bits: i32x4 = cast(self.mantissas * factors);
        let exponents: i32x4 = (bits - cast::<_, i32x4>(f32x4::ONE)) >> 23;
        self.mantissas = cast(bits - (exponents << 23));
        self.exponents += exponents;
    }

    /// Of the product of all lanes.
    fn ln(self) -> f64 {
        libm::log(self.mantissas.to_array().map(f64::from).iter().product())
            + std::f64::consts::LN_2 * self.exponents.to_array().map(f64::from).iter().sum::<f64>()
    }
}

#[inline(always)]
fn dot<const N: usize>(left: &Column<N>, right: &Column<N>) -> f32x4 {
    (1..N).fold(left[0] * right[0], |sum, tag| sum + left[tag] * right[tag])
}

/// aₜ(j) = êₜ(j) Σᵢ aₜ₋₁(i) T(i, j). `edges` are the weights of the steps to the first token and from
/// the last. Multiplies `total` by the weight of all paths, and gives the last of its factors.
#[inline(never)]
fn forward<const N: usize>(
    positions: &mut [Position<N>],
    [entering, leaving]: [&Column<N>; 2],
    incoming: &[Column<N>; N],
    total: &mut Product,
) -> f32x4 {
    let (mut before, rest) = positions.split_first_mut().expect("no segment is empty");
    before.alpha = from_fn(|tag| entering[tag] * before.emission[tag]);
    for position in rest {
        let alpha = before.alpha;
        // In halves, so that the division need not wait for one long sum.
        let half = |part: &[f32x4]| part[1..].iter().fold(part[0], |sum, &cell| sum + cell);
        let scale = half(&alpha[..N / 2]) + half(&alpha[N / 2..]);
        total.multiply(scale);
        let inverse = f32x4::ONE / scale;
        position.emission.iter_mut().for_each(|emission| *emission *= inverse);
        for (tag, weights) in incoming.iter().enumerate() {
            position.alpha[tag] = dot(&alpha, weights) * position.emission[tag];
        }
        before = position;
    }
    let scale = dot(&before.alpha, leaving);
    total.multiply(scale);
    scale
}

/// bₜ₋₁(i) = Σⱼ T(i, j) uₜ(j), from the b of the last token.
#[inline(never)]
fn backward<const N: usize>(positions: &mut [Position<N>], last: &Column<N>, outgoing: &[Column<N>; N]) {
    let leave = |position: &mut Position<N>, tag: usize, beta: f32x4| {
        position.marginal[tag] = position.alpha[tag] * beta;
        position.emission[tag] *= beta;
    };
    let (mut after, rest) = positions.split_last_mut().expect("no segment is empty");
    (0..N).for_each(|tag| leave(after, tag, last[tag]));
    for position in rest.iter_mut().rev() {
        let onward = after.emission;
        for (tag, weights) in outgoing.iter().enumerate() {
            leave(position, tag, dot(&onward, weights));
        }
        after = position;
    }
}

/// Adds Σₜ aₜ₋₁(i) uₜ(j), which times T(i, j) is the expected count of i → j. Three by three of
/// these sums fit in registers.
#[inline(never)]
fn add_pairs<const N: usize>(positions: &[Position<N>], pairs: &mut [Column<N>; N]) {
    for row in (0..N - 2).step_by(3) {
        add_band::<N, 3>(positions, pairs, row);
    }
    match N % 3 {
        0 => {}
        1 => add_band::<N, 1>(positions, pairs, N - 1),
        _ => add_band::<N, 2>(positions, pairs, N - 2),
    }
}

#[inline(always)]
fn add_band<const N: usize, const ROWS: usize>(
    positions: &[Position<N>],
    pairs: &mut [Column<N>; N],
    row: usize,
) {
    for column in (0..N - 2).step_by(3) {
        add_tile::<N, ROWS, 3>(positions, pairs, row, column);
    }
    match N % 3 {
        0 => {}
        1 => add_tile::<N, ROWS, 1>(positions, pairs, row, N - 1),
        _ => add_tile::<N, ROWS, 2>(positions, pairs, row, N - 2),
    }
}

#[inline(always)]
fn add_tile<const N: usize, const ROWS: usize, const COLUMNS: usize>(
    positions: &[Position<N>],
    pairs: &mut [Column<N>; N],
    row: usize,
    column: usize,
) {
    let mut sums: [Column<COLUMNS>; ROWS] = from_fn(|i| from_fn(|j| pairs[row + i][column + j]));
    for pair in positions.windows(2) {
        for (i, sums) in sums.iter_mut().enumerate() {
            for (j, sum) in sums.iter_mut().enumerate() {
                *sum += pair[0].alpha[row + i] * pair[1].emission[column + j];
            }
        }
    }
    for (i, sums) in sums.iter().enumerate() {
        for (j, &sum) in sums.iter().enumerate() {
            pairs[row + i][column + j] = sum;
        }
    }
}

/// Brings the rows of a batch's new words into the cache, which is far quicker in their order than one
/// by one as they are wanted. `read` counts the rows that earlier batches have brought.
#[inline(never)]
fn read_ahead<const V: usize>(table: &[[f32x4; V]], wanted: &[[u32; 4]], read: &mut usize) {
    // Quads are in the order of their second lanes.
    let end = wanted.iter().fold(*read, |end, rows| end.max(rows[1] as usize));
    let bits = table[*read..end].iter().fold(0, |bits, row| bits ^ row[0].to_array()[0].to_bits());
    std::hint::black_box(bits);
    *read = end;
}

#[inline(never)]
fn gather<const N: usize, const V: usize>(
    emissions: &[[f32x4; V]],
    choices: &[[u32; 4]],
    positions: &mut [Position<N>],
) {
    for (position, choices) in positions.iter_mut().zip(choices) {
        position.emission = interleave(from_fn(|lane| &emissions[choices[lane] as usize]));
    }
}

#[inline(never)]
fn scatter<const N: usize, const V: usize>(
    positions: &[Position<N>],
    words: &[[u32; 4]],
    counts: &mut [[f32x4; V]],
) {
    for (position, words) in positions.iter().zip(words) {
        let rows = separate::<N, V>(&position.marginal);
        for lane in 0..4 {
            let counts = &mut counts[words[lane] as usize];
            *counts = (Row(*counts) + Row(rows[lane])).0;
        }
    }
}

/// Counts the steps into and out of the segments.
fn add_edges<const N: usize, const V: usize>(
    quad: &[Segment; 4],
    positions: &[Position<N>],
    transitions: &mut Rows,
) {
    let tags = transitions.columns();
    let [first, last] = [0, positions.len() - 1].map(|at| separate::<N, V>(&positions[at].marginal));
    for (lane, segment) in quad.iter().enumerate() {
        simd::add(transitions.vectors_mut(segment.before.into()), &first[lane]);
        match usize::from(segment.after) {
            after if after == tags => simd::add(transitions.vectors_mut(tags + 1), &last[lane]),
            after => {
                let shares = bytemuck::cast_slice::<_, f32>(&last[lane])[..tags].iter().enumerate();
                shares.for_each(|(tag, share)| transitions.row_mut(tag)[after] += share);
            }
        }
    }
}

/// Four rows as a vector for each tag.
#[inline(always)]
fn interleave<const N: usize, const V: usize>(rows: [&[f32x4; V]; 4]) -> Column<N> {
    let mut column = [f32x4::ZERO; N];
    for part in 0..V {
        let block = f32x4::transpose([rows[0][part], rows[1][part], rows[2][part], rows[3][part]]);
        for lane in 0..4 {
            if 4 * part + lane < N {
                column[4 * part + lane] = block[lane];
            }
        }
    }
    column
}

/// The reverse of `interleave`.
#[inline(always)]
fn separate<const N: usize, const V: usize>(column: &Column<N>) -> [[f32x4; V]; 4] {
    let [mut a, mut b, mut c, mut d] = [[f32x4::ZERO; V]; 4];
    for part in 0..V {
        let cell = |lane: usize| column.get(4 * part + lane).copied().unwrap_or(f32x4::ZERO);
        [a[part], b[part], c[part], d[part]] = f32x4::transpose([cell(0), cell(1), cell(2), cell(3)]);
    }
    [a, b, c, d]
}
