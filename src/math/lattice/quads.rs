//! Forward-backward on four segments of one length at once, each in a lane of its own.
//!
//! The recurrences are those of `forward_backward`. Here a vector holds one tag of four tokens, so no
//! lane is spent on padding, no sum runs across lanes, and one token need not wait for the one before.

use wide::f32x4;

use super::forward_backward::Weights;
use super::{ChainTable, Lattice, Segment};
use crate::math::{Row, simd};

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
pub(super) fn run<const V: usize>(
    lattice: &Lattice,
    weights: &Weights<V>,
    factor: f32,
    counts: &mut ChainTable,
) -> f64 {
    let tags = lattice.tag_count;
    let splat = |rows: &[[f32x4; V]]| -> Vec<f32x4> {
        let cells = rows[..tags].iter().flat_map(|row| &bytemuck::cast_slice::<_, f32>(row)[..tags]);
        cells.map(|&weight| f32x4::splat(weight)).collect()
    };
    let mut pass = Pass {
        tags,
        width: 4 * V,
        outgoing: splat(&weights.outgoing),
        incoming: splat(&weights.incoming),
        inner: vec![f32x4::ZERO; tags * tags],
        entering: vec![f32x4::ZERO; 4 * V],
        leaving: vec![f32x4::ZERO; 4 * V],
        scale_product: 1.0,
        ..Pass::default()
    };
    let Quads { segments, choices, words, frequencies } = &lattice.quads;
    let shifts = frequencies.iter().zip(&weights.emission_shifts);
    let mut log_total: f64 = shifts.map(|(&count, &shift)| f64::from(count) * f64::from(shift)).sum();
    let mut start = 0;
    for batch in segments.chunks(BATCH) {
        for quad in batch {
            let length = quad[0].tokens.len();
            let (choices, words) = (&choices[start..][..length], &words[start..][..length]);
            start += length;
            pass.make_room(length);
            gather::<V>(weights.emissions.arrays(), choices, &mut pass.emissions);
            interleave(|lane| &weights.outgoing[usize::from(quad[lane].before)], &mut pass.entering);
            interleave(|lane| &weights.incoming[usize::from(quad[lane].after)], &mut pass.leaving);
            log_total += pass.forward(length) + weights.transition_shift * (4 * (length + 1)) as f64;
            pass.backward(length, factor);

            scatter::<V>(&pass.marginals, words, counts.emissions.arrays_mut());
            add_edges::<V>(quad, &pass.marginals[..4 * V * length], counts);
        }
        for (cell, (sum, weight)) in pass.inner.iter_mut().zip(&pass.outgoing).enumerate() {
            counts.transitions.row_mut(cell / tags)[cell % tags] +=
                factor * simd::sum(std::mem::take(sum) * *weight);
        }
    }
    log_total + libm::log(pass.scale_product)
}

#[inline(never)]
fn gather<const V: usize>(emissions: &[[f32x4; V]], choices: &[[u32; 4]], table: &mut [f32x4]) {
    for (cells, choices) in table.chunks_exact_mut(4 * V).zip(choices) {
        interleave(|lane| &emissions[choices[lane] as usize], cells);
    }
}

#[inline(never)]
fn scatter<const V: usize>(marginals: &[f32x4], words: &[[u32; 4]], counts: &mut [[f32x4; V]]) {
    for (cells, words) in marginals.chunks_exact(4 * V).zip(words) {
        let rows = separate::<V>(cells);
        for lane in 0..4 {
            let counts = &mut counts[words[lane] as usize];
            *counts = (Row(*counts) + Row(rows[lane])).0;
        }
    }
}

/// Counts the steps into and out of the segments.
fn add_edges<const V: usize>(quad: &[Segment; 4], marginals: &[f32x4], counts: &mut ChainTable) {
    let (tags, transitions) = (counts.transitions.columns(), &mut counts.transitions);
    let [first, last] = [0, marginals.len() - 4 * V].map(|start| separate::<V>(&marginals[start..]));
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
fn interleave<'a, const V: usize>(row: impl Fn(usize) -> &'a [f32x4; V], cells: &mut [f32x4]) {
    let rows = [row(0), row(1), row(2), row(3)];
    for (part, block) in cells.as_chunks_mut::<4>().0[..V].iter_mut().enumerate() {
        *block = f32x4::transpose([rows[0][part], rows[1][part], rows[2][part], rows[3][part]]);
    }
}

/// The reverse of `interleave`.
#[inline(always)]
fn separate<const V: usize>(cells: &[f32x4]) -> [[f32x4; V]; 4] {
    let mut rows = [[f32x4::ZERO; V]; 4];
    for (part, &block) in cells.as_chunks::<4>().0[..V].iter().enumerate() {
        [rows[0][part], rows[1][part], rows[2][part], rows[3][part]] = f32x4::transpose(block);
    }
    rows
}

/// The tables by position have `width` vectors for each, and the others a row of `tags` for each tag.
#[derive(Default)]
struct Pass {
    tags: usize,
    width: usize,
    outgoing: Vec<f32x4>,
    incoming: Vec<f32x4>,
    /// eₜ, and after the backward pass uₜ.
    emissions: Vec<f32x4>,
    /// aₜ, and after the backward pass αₜ.
    alphas: Vec<f32x4>,
    /// 1 / Σaₜ
    inverses: Vec<f32x4>,
    /// The weights of the steps to the first token, and from the last.
    entering: Vec<f32x4>,
    leaving: Vec<f32x4>,
    marginals: Vec<f32x4>,
    /// Σ αₜ₋₁(i) uₜ(j)
    inner: Vec<f32x4>,
    /// Of the scales that are not yet in the log total.
    scale_product: f64,
}

impl Pass {
    fn make_room(&mut self, length: usize) {
        for table in [&mut self.emissions, &mut self.alphas, &mut self.marginals, &mut self.inverses] {
            table.resize(table.len().max(length * self.width), f32x4::ZERO);
        }
    }

    /// Gives the log of whatever `scale_product` has no room for, and makes `leaving` the last β.
    #[inline(never)]
    fn forward(&mut self, length: usize) -> f64 {
        let (tags, width, mut inverse) = (self.tags, self.width, f32x4::ONE);
        let (mut product, mut log_total) = (self.scale_product, 0.0);
        let mut multiply = |scales: f32x4| {
            let [a, b, c, d] = scales.to_array();
            product *= (f64::from(a) * f64::from(b)) * (f64::from(c) * f64::from(d));
            if !(1e-200..1e200).contains(&product) {
                log_total += libm::log(std::mem::replace(&mut product, 1.0));
            }
        };
        for position in 0..length {
            let (earlier, row) = self.alphas.split_at_mut(position * width);
            let (row, emissions) = (&mut row[..tags], &self.emissions[position * width..][..tags]);
            let mut scale = f32x4::ZERO;
            let mut arrive = |tag: usize, arriving: f32x4| {
                row[tag] = arriving * (emissions[tag] * inverse);
                scale += row[tag];
            };
            match earlier.len().checked_sub(width) {
                Some(start) => {
                    mix(tags, earlier[start..][..tags].iter().copied(), &self.outgoing, tags, arrive)
                }
                None => (0..tags).for_each(|tag| arrive(tag, self.entering[tag])),
            }
            inverse = f32x4::ONE / scale;
            self.inverses[position] = inverse;
            multiply(scale);
        }
        let last = self.alphas[(length - 1) * width..][..tags].iter().zip(&self.leaving);
        let scale = last.fold(f32x4::ZERO, |sum, (&alpha, &closing)| sum + alpha * closing) * inverse;
        multiply(scale);
        let inverse = f32x4::ONE / scale;
        self.leaving.iter_mut().for_each(|beta| *beta *= inverse);
        self.scale_product = product;
        log_total
    }

    /// Writes the marginals times `factor`, and adds to `inner`.
    #[inline(never)]
    fn backward(&mut self, length: usize, factor: f32) {
        let (tags, width) = (self.tags, self.width);
        for position in (0..length).rev() {
            let (inverse, start) = (self.inverses[position], position * width);
            let (onward, later) = self.emissions[start..].split_at_mut(width);
            let (alphas, onward) = (&mut self.alphas[start..][..tags], &mut onward[..tags]);
            let marginals = &mut self.marginals[start..][..tags];
            let mut leave = |tag: usize, beta: f32x4| {
                alphas[tag] *= inverse;
                marginals[tag] = alphas[tag] * beta * factor;
                onward[tag] *= inverse * beta;
            };
            match position + 1 < length {
                true => mix(tags, later[..tags].iter().copied(), &self.incoming, tags, leave),
                false => (0..tags).for_each(|tag| leave(tag, self.leaving[tag])),
            }
        }
        let (alphas, onward) = (&self.alphas[..(length - 1) * width], &self.emissions[width..length * width]);
        for (tag, sums) in self.inner.chunks_exact_mut(tags).enumerate() {
            let shares = alphas.chunks_exact(width).map(|row| row[tag]);
            mix(tags, shares, onward, width, |next, sum| sums[next] += sum);
        }
    }
}

/// Visits each of the first `columns` of Σₖ shareₖ · rowₖ, for rows that are `stride` apart. It sums
/// as many columns at a time as fit in registers.
#[inline(always)]
fn mix(
    columns: usize,
    shares: impl Iterator<Item = f32x4> + Clone,
    rows: &[f32x4],
    stride: usize,
    mut visit: impl FnMut(usize, f32x4),
) {
    let mut start = 0;
    while start < columns {
        let pairs = shares.clone().zip(rows.chunks_exact(stride));
        start += match columns - start {
            9 | 17.. => mix_columns::<9>(pairs, start, &mut visit),
            8 | 16 => mix_columns::<8>(pairs, start, &mut visit),
            7 | 13..=15 => mix_columns::<7>(pairs, start, &mut visit),
            6 | 10..=12 => mix_columns::<6>(pairs, start, &mut visit),
            4 | 5 => mix_columns::<4>(pairs, start, &mut visit),
            _ => mix_columns::<1>(pairs, start, &mut visit),
        };
    }
}

#[inline(always)]
fn mix_columns<'a, const COLUMNS: usize>(
    pairs: impl Iterator<Item = (f32x4, &'a [f32x4])>,
    start: usize,
    visit: &mut impl FnMut(usize, f32x4),
) -> usize {
    let mut sums = [f32x4::ZERO; COLUMNS];
    for (share, row) in pairs {
        let row = &row[start..][..COLUMNS];
        for column in 0..COLUMNS {
            sums[column] += share * row[column];
        }
    }
    for (column, &sum) in sums.iter().enumerate() {
        visit(start + column, sum);
    }
    COLUMNS
}
