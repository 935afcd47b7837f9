//! Measures of fit to plot. The objective itself sums over a graph with cycles; these stand in for
//! it, and are exact along each language's chain.

use super::field::{Contrast, Field, Phase};
use super::potentials::AnyWord;
use super::sampler::Sampler;
use crate::corpus::{Tag, TagMask};
use crate::math::{ChainTable, Lattice};
use crate::models::{Side, Trace};

/// The fit for each token of the languages that are learned.
pub(super) fn fit(field: &Field, sampler: &Sampler) -> Trace {
    let (mut total, mut tokens) = (0.0, 0);
    for (index, side) in field.problem.sides.iter().enumerate() {
        total += match field.languages[index].contrast {
            Contrast::Swaps => order_given_tags(field, sampler, index),
            Contrast::AnyWords => likelihood(field, index),
            Contrast::Tags => tags_given_words(field, index),
            Contrast::Source => continue,
        };
        tokens += side.text.token_count();
    }
    let name = match field.languages[0].contrast {
        Contrast::Swaps => "log probability of the word order",
        Contrast::AnyWords => "log likelihood",
        Contrast::Tags | Contrast::Source => "log probability of the tags",
    };
    Trace { name, value: total / tokens.max(1) as f64 }
}

/// The share of the words that stand out of place in the contrast.
pub(super) fn swapped(field: &Field, sampler: &Sampler) -> Trace {
    let shifts = sampler.blocks.iter().flat_map(|block| &block.states[Phase::Contrast as usize].shifts);
    let moved = shifts.filter(|shift| shift.abs() == 1).count();
    let sides = field.problem.sides.iter().zip(&field.languages);
    let swapping = sides.filter(|(_, language)| language.contrast == Contrast::Swaps);
    let tokens: usize = swapping.map(|(side, _)| side.text.token_count()).sum();
    Trace { name: "share of words swapped", value: moved as f64 / tokens.max(1) as f64 }
}

/// log p(order | neighbourhood, sampled tags), with the other languages in their true order.
fn order_given_tags(field: &Field, sampler: &Sampler, side: usize) -> f64 {
    let (weights, first) = (&field.weights.chains[side], field.languages[side].features.len());
    let count = weights.columns();
    let rows = (first..first + count).flat_map(|row| weights.row(row));
    let factors: Vec<f64> = rows.map(|&weight| libm::exp(weight.into())).collect();
    let tags = sampler.tags(side);
    let link_odds = link_odds(field, sampler, side, &tags);
    let sentence = |tags: &[Tag], link_odds: &[f64]| {
        let step = |from: Option<usize>, to: usize| {
            from.map_or(1.0, |from| factors[usize::from(tags[from]) * count + usize::from(tags[to])])
        };
        // The weight of the orders of the words so far, over that of the true order: those whose
        // last word is in place, those that end in a swap, and those that have begun one.
        let (mut kept, mut swapped, mut begun, mut log_total) = (1.0, 0.0, 0.0, 0.0);
        for (word, &odds) in link_odds.iter().enumerate() {
            let arrive = |to| kept * step(word.checked_sub(1), to) + swapped * step(word.checked_sub(2), to);
            let scale = 1.0 / step(word.checked_sub(1), word);
            let next_begun = if word + 1 < tags.len() { arrive(word + 1) * odds } else { 0.0 };
            let ended = if word > 0 { begun * step(Some(word), word - 1) } else { 0.0 };
            (kept, swapped, begun) = (arrive(word) * scale, ended * scale, next_begun * scale);
            if kept > 1e100 {
                log_total += libm::log(kept);
                (kept, swapped, begun) = (1.0, swapped / kept, begun / kept);
            }
        }
        -(log_total + libm::log(kept + swapped))
    };
    let ranges = field.problem.sides[side].text.ranges();
    ranges.map(|range| sentence(&tags[range.clone()], &link_odds[range])).sum()
}

/// For each token, the factor by which the links' weight changes if it swaps with the next.
fn link_odds(field: &Field, sampler: &Sampler, side: usize, tags: &[Tag]) -> Vec<f64> {
    /// Keeps the products in range when a place has hundreds of links.
    const LARGEST: f32 = 40.0;
    let (sides, mut changes) = (&field.problem.sides, vec![0.0_f32; tags.len()]);
    for source in (1..sides.len()).filter(|&source| side == 0 || side == source) {
        let coupling = &field.weights.couplings[source - 1];
        let others = sampler.tags(if side == 0 { source } else { 0 });
        for (from, to) in field.links[source - 1].token_pairs(&sides[source].text, &sides[0].text) {
            let (place, other) = if side == 0 { (to, others[from]) } else { (from, others[to]) };
            let weight = |token: usize| match side {
                0 => coupling.row(other.into())[usize::from(tags[token])],
                _ => coupling.row(tags[token].into())[usize::from(other)],
            };
            if place > 0 {
                changes[place - 1] += weight(place - 1) - weight(place);
            }
            if place + 1 < tags.len() {
                changes[place] += weight(place + 1) - weight(place);
            }
        }
    }
    changes.into_iter().map(|change| libm::expf(change.clamp(-LARGEST, LARGEST)).into()).collect()
}

/// log p(tags | words)
fn tags_given_words(field: &Field, index: usize) -> f64 {
    let (side, scores) = (&field.problem.sides[index], field.scores(index));
    let free =
        side.lattice_with(&side.allowed, |token| field.candidates(Phase::Contrast, index, token).single());
    let words = side.text.tokens();
    log_total(side, &side.lattice(), words, &scores) - log_total(side, &free, words, &scores)
}

/// log p(words | their number)
fn likelihood(field: &Field, index: usize) -> f64 {
    let (side, scores) = (&field.problem.sides[index], field.scores(index));
    let mut summed = ChainTable::zeros(1, side.tag_count());
    summed.transitions = scores.transitions.clone();
    let any_word = AnyWord::new(&scores.emissions, &side.allowed).scores;
    summed.emissions.row_mut(0).iter_mut().zip(any_word).for_each(|(cell, score)| *cell = score.max(-1e6));
    let (words, all) = (vec![0; side.text.token_count()], [TagMask::all(side.tag_count())]);
    let free = Lattice::new(side.tag_count(), side.text.ranges(), &words, &all, |_| None);
    log_total(side, &side.lattice(), side.text.tokens(), &scores) - log_total(side, &free, &words, &summed)
}

fn log_total(side: &Side, lattice: &Lattice, words: &[u32], scores: &ChainTable) -> f64 {
    let mut counts = ChainTable::zeros(scores.emissions.len(), side.tag_count());
    lattice.count_fixed(side.text.ranges(), words, 1.0, &mut counts);
    counts.dot(scores) + lattice.expect(scores, 1.0, &mut counts)
}
