//! The field's factors, exponentiated once a step, so that sampling only multiplies.

use wide::f32x4;

use super::field::{Contrast, Field};
use crate::corpus::TagMask;
use crate::math::{Rows, simd};
use crate::models::Side;

/// No allowed tag of a word falls below e⁻²⁰ of its best, so that no product underflows.
const FLOOR: f32 = -20.0;

/// The factors that touch one side's tags. The number of tags stands for the sentence's edge.
pub(super) struct Potentials {
    /// A row for each word type, zero where the dictionary bars the tag; then one for any word.
    pub emissions: Rows,
    /// For each tag and the edge, the tags after it.
    pub outgoing: Rows,
    /// For each tag and the edge, the tags before it.
    pub incoming: Rows,
    /// The same transitions as a square, for swaps.
    pub square: Vec<f32>,
    /// A row for each tag that a linked word may have: the target's and its edge, then every source's.
    pub linked: Rows,
    /// The same rows with a column for the edge, for swaps.
    pub swap_links: Vec<f32>,
    /// With `Contrast::AnyWords`, p(word | tag).
    pub word_shares: Option<Rows>,
}

impl Potentials {
    pub fn new(field: &Field, side: usize) -> Self {
        let allowed = &field.problem.sides[side].allowed;
        let scores = field.scores(side);
        let (mut emissions, tags) = (scores.emissions, scores.transitions.columns());
        let any_word =
            (field.languages[side].contrast == Contrast::AnyWords).then(|| AnyWord::new(&emissions, allowed));
        let mut mask = Rows::zeros(1, tags);
        for word in 0..allowed.len() {
            if word == 0 || allowed[word] != allowed[word - 1] {
                mask.clear();
                let row = mask.row_mut(0);
                allowed[word].iter().for_each(|tag| row[usize::from(tag)] = 1.0);
            }
            exponentiate(emissions.vectors_mut(word), mask.flat());
        }
        emissions.resize(allowed.len() + 1);
        emissions.row_mut(allowed.len()).fill(1.0);
        if let Some(any_word) = &any_word {
            let best = any_word.scores.iter().copied().fold(f32::MIN, f32::max);
            for (cell, &score) in emissions.row_mut(allowed.len()).iter_mut().zip(&any_word.scores) {
                *cell = if score == f32::MIN { 0.0 } else { libm::expf((score - best).max(FLOOR)) };
            }
        }

        let transition = |from: usize, to: usize| match (from == tags, to == tags) {
            (_, false) => scores.transitions.row(from)[to],
            (false, true) => scores.transitions.row(tags + 1)[from],
            (true, true) => 0.0,
        };
        let pairs = (0..=tags).flat_map(|from| (0..=tags).map(move |to| (from, to)));
        let square: Vec<f32> = pairs.map(|(from, to)| libm::expf(transition(from, to))).collect();
        let linked = linked(field, side);
        let swap_links =
            (0..linked.len()).flat_map(|row| linked.row(row).iter().copied().chain([1.0])).collect();
        Self {
            emissions,
            outgoing: table(tags + 1, tags, |from, to| square[from * (tags + 1) + to]),
            incoming: table(tags + 1, tags, |to, from| square[from * (tags + 1) + to]),
            square,
            linked,
            swap_links,
            word_shares: any_word.map(|any_word| any_word.shares),
        }
    }
}

/// The coupling factors as one side sees them; `linked_row` says where a partner's rows start.
/// The row of the target's edge is all ones, and stands for no link.
pub(super) fn linked(field: &Field, side: usize) -> Rows {
    let (couplings, sides) = (&field.weights.couplings, &field.problem.sides);
    let (tags, edge) = (sides[side].tag_count(), sides[0].tag_count());
    if side > 0 {
        let weight =
            |target, source| if target < edge { couplings[side - 1].row(source)[target] } else { 0.0 };
        return table(edge + 1, tags, |target, source| libm::expf(weight(target, source)));
    }
    let zeros = vec![0.0; tags];
    let sources = couplings.iter().flat_map(|rows| (0..rows.len()).map(|row| rows.row(row)));
    let rows: Vec<&[f32]> = std::iter::repeat_n(&zeros[..], edge + 1).chain(sources).collect();
    table(rows.len(), tags, |source, target| libm::expf(rows[source][target]))
}

/// The row of `Potentials::linked` for the first tag of a linked word on the side `partner`.
pub(super) fn linked_row(field: &Field, partner: usize) -> usize {
    field.problem.sides[..partner].iter().map(Side::tag_count).sum::<usize>() + usize::from(partner > 0)
}

fn table(rows: usize, columns: usize, cell: impl Fn(usize, usize) -> f32) -> Rows {
    let mut table = Rows::zeros(rows, columns);
    for row in 0..rows {
        table.row_mut(row).iter_mut().enumerate().for_each(|(column, value)| *value = cell(row, column));
    }
    table
}

/// Turns scores into factors whose largest is 1, and zero where the mask is.
fn exponentiate(scores: &mut [f32x4], mask: &[f32x4]) {
    let masked = scores.iter().zip(mask).map(|(&score, &mask)| score + (mask - 1.0) * 1e30);
    let [a, b, c, d] = masked.fold(f32x4::splat(f32::MIN), f32x4::fast_max).to_array();
    let best = a.max(b).max(c.max(d));
    for (score, &mask) in scores.iter_mut().zip(mask) {
        *score = simd::exp((*score - best).fast_max(f32x4::splat(FLOOR)).fast_min(f32x4::ZERO)) * mask;
    }
}

/// A token whose word is summed out, as in the neighbourhood of all sentences of one length.
pub(super) struct AnyWord {
    /// For each tag, log Σ exp score(word, tag); `f32::MIN` if no word may take the tag.
    pub scores: Vec<f32>,
    shares: Rows,
}

impl AnyWord {
    pub fn new(scores: &Rows, allowed: &[TagMask]) -> Self {
        let tags = scores.columns();
        let cells = || {
            (0..allowed.len()).flat_map(|word| allowed[word].iter().map(move |tag| (word, usize::from(tag))))
        };
        let mut best = vec![f32::MIN; tags];
        cells().for_each(|(word, tag)| best[tag] = best[tag].max(scores.row(word)[tag]));
        let (mut shares, mut totals) = (Rows::zeros(allowed.len(), tags), vec![0.0_f64; tags]);
        for (word, tag) in cells() {
            let weight = libm::expf((scores.row(word)[tag] - best[tag]).max(2.0 * FLOOR));
            shares.row_mut(word)[tag] = weight;
            totals[tag] += f64::from(weight);
        }
        cells().for_each(|(word, tag)| shares.row_mut(word)[tag] /= totals[tag] as f32);
        let scores = best.iter().zip(totals).map(|(best, total)| best + libm::log(total.max(1.0)) as f32);
        Self { scores: scores.collect(), shares }
    }
}
