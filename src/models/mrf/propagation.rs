//! Marginals about translated sentences, by belief propagation: exact along each language's chain,
//! with messages over the links. It draws no random numbers.

use std::ops::Range;

use wide::f32x4;

use super::field::Field;
use super::potentials::{linked, linked_row};
use crate::corpus::{Tag, TagMask};
use crate::math::{ChainTable, Lattice, Rows, simd};
use crate::models::{Explanation, Factor, FactorKind, Marginals};

/// How often the messages go from the sources to the target and back.
const ROUNDS: usize = 2;

/// One language's sentences, with a row of scores for each token.
#[derive(Clone)]
struct Chain {
    lattice: Lattice,
    /// The first token's number in the whole text.
    start: usize,
    /// Without the links.
    scores: ChainTable,
    /// The ends of links here.
    ends: Vec<End>,
    /// For each end, the factor that its link puts on the token's tags; the largest is 1.
    messages: Rows,
}

#[derive(Clone, Copy)]
struct End {
    token: usize,
    /// The side of the link's other end, and its number there.
    partner: (usize, usize),
}

pub(super) struct Propagation<'a> {
    field: &'a Field,
    chains: Vec<Chain>,
}

impl<'a> Propagation<'a> {
    /// Passes messages until `side` has heard from all others.
    pub fn new(field: &'a Field, side: usize, sentences: Range<usize>) -> Self {
        let (mut propagation, couplings) = (Self::unsent(field, sentences), couplings(field));
        for round in 1..=ROUNDS {
            (1..couplings.len()).for_each(|source| propagation.send(source, &couplings));
            if round < ROUNDS || side > 0 {
                propagation.send(0, &couplings);
            }
        }
        propagation
    }

    /// Only the sources' first messages, which do not depend on the target's words or their order.
    pub fn from_sources(field: &'a Field, sentence: usize) -> Self {
        let (mut propagation, couplings) = (Self::unsent(field, sentence..sentence + 1), couplings(field));
        (1..couplings.len()).for_each(|source| propagation.send(source, &couplings));
        propagation
    }

    /// Every message is 1.
    fn unsent(field: &'a Field, sentences: Range<usize>) -> Self {
        let sides = &field.problem.sides;
        let mut chains: Vec<Chain> =
            (0..sides.len()).map(|side| Chain::new(field, side, &sentences)).collect();
        for (source, links) in (1..).zip(&field.links) {
            for sentence in sentences.clone() {
                let [from, to] =
                    [source, 0].map(|side| sides[side].text.range(sentence).start - chains[side].start);
                for link in links.of(sentence) {
                    let (there, here) = (chains[source].ends.len(), chains[0].ends.len());
                    chains[source]
                        .ends
                        .push(End { token: from + usize::from(link.source), partner: (0, here) });
                    chains[0]
                        .ends
                        .push(End { token: to + usize::from(link.target), partner: (source, there) });
                }
            }
        }
        for chain in &mut chains {
            chain.messages.resize(chain.ends.len());
            (0..chain.ends.len()).for_each(|end| chain.messages.row_mut(end).fill(1.0));
        }
        Self { field, chains }
    }

    /// m(y) = Σₓ C(x, y) · p(x) / m′(x), where m′ came the other way over the same link.
    fn send(&mut self, side: usize, couplings: &[Rows]) {
        let chain = &self.chains[side];
        if chain.ends.is_empty() {
            return;
        }
        let (marginals, tags) = (chain.lattice.marginals(&chain.linked_scores()), chain.messages.columns());
        let (first_row, mut cavity) = (linked_row(self.field, side), Vec::new());
        for end in 0..chain.ends.len() {
            let End { token, partner: (other, other_end) } = self.chains[side].ends[end];
            let heard = self.chains[side].messages.row(end);
            cavity.clear();
            cavity.extend(marginals[token * tags..][..tags].iter().zip(heard).map(|(p, heard)| p / heard));
            let messages = &mut self.chains[other].messages;
            messages.row_mut(other_end).fill(0.0);
            for (tag, &share) in cavity.iter().enumerate().filter(|&(_, &share)| share > 0.0) {
                simd::add_scaled(
                    messages.vectors_mut(other_end),
                    share,
                    couplings[other].vectors(first_row + tag),
                );
            }
            let message = messages.row_mut(other_end);
            let scale = 1.0 / message.iter().copied().fold(0.0, f32::max);
            message.iter_mut().for_each(|value| *value *= scale);
        }
    }

    pub fn marginals(&self, side: usize) -> Marginals {
        let chain = &self.chains[side];
        let scores = chain.linked_scores();
        Marginals { tags: chain.lattice.best_path(&scores), probabilities: chain.lattice.marginals(&scores) }
    }

    /// ln Σ S over the taggings of one target sentence in another order. Messages stay at their places.
    pub fn log_score(&self, order: &[u32], links: bool) -> f64 {
        let (own, side) = (&self.chains[0], self.field.problem.target());
        let mut chain = own.clone();
        for (place, &word) in order.iter().enumerate() {
            chain.scores.emissions.row_mut(place).copy_from_slice(own.scores.emissions.row(word as usize));
        }
        let scores = if links { chain.linked_scores() } else { chain.scores };
        let allowed = order.iter().map(|&word| side.candidates(own.start + word as usize));
        let mut counts = ChainTable::zeros(order.len(), side.tag_count());
        Lattice::of_sentence(side.tag_count(), allowed).expect_sentence(&scores, &mut counts)
    }

    /// The weights that add up to the log of a token's marginals, in a propagation over one sentence.
    pub fn explain(&self, side: usize, position: usize) -> Explanation {
        let (chain, language, sides) =
            (&self.chains[side], &self.field.languages[side], &self.field.problem.sides);
        let token = chain.start + position;
        let candidates: Vec<Tag> = sides[side].candidates(token).iter().collect();
        let pick = |row: &[f32]| candidates.iter().map(|&tag| row[usize::from(tag)]).collect::<Vec<_>>();
        let logs =
            |row: &[f32]| pick(row).into_iter().map(|value| libm::logf(value.max(1e-30))).collect::<Vec<_>>();

        let weigh = |&feature: &u32| Factor {
            kind: FactorKind::Emission,
            label: language.features.label(feature),
            values: pick(self.field.weights.chains[side].row(feature as usize)),
        };
        let mut factors: Vec<Factor> =
            language.types.of(sides[side].text.tokens()[token]).iter().map(weigh).collect();
        let features = factors.len();
        for (index, end) in chain.ends.iter().enumerate().filter(|(_, end)| end.token == position) {
            let other = &self.chains[end.partner.0];
            let word = sides[end.partner.0].text.word(other.start + other.ends[end.partner.1].token);
            let (label, values) = (format!("linked to “{word}”"), centred(logs(chain.messages.row(index))));
            factors.push(Factor { kind: FactorKind::Coupling, label, values });
        }
        // What the word and its links leave unexplained has come along the chain.
        let mut rest = logs(self.marginals(side).row(position));
        for factor in &factors {
            rest.iter_mut().zip(&factor.values).for_each(|(rest, value)| *rest -= value);
        }
        let label = "the words around it".into();
        factors.insert(features, Factor { kind: FactorKind::Transition, label, values: centred(rest) });
        let names = candidates.iter().map(|&tag| sides[side].lexicon.name(tag).to_owned()).collect();
        Explanation::new(names, true, factors)
    }
}

impl Chain {
    fn new(field: &Field, index: usize, sentences: &Range<usize>) -> Self {
        let (side, weights) = (&field.problem.sides[index], &field.weights.chains[index]);
        let ranges = sentences.clone().map(|sentence| side.text.range(sentence));
        let tokens = ranges.clone().reduce(|first, last| first.start..last.end).unwrap_or_default();
        let (start, tags) = (tokens.start, side.tag_count());

        let allowed: Vec<TagMask> = tokens.clone().map(|token| side.candidates(token)).collect();
        let rows: Vec<u32> = (0..tokens.len() as u32).collect();
        let ranges = ranges.map(|range| range.start - start..range.end - start);
        let lattice = Lattice::new(tags, ranges, &rows, &allowed, |_| None);

        let (mut scores, language) = (ChainTable::zeros(tokens.len(), tags), &field.languages[index]);
        scores
            .emissions
            .gather(weights, side.text.tokens()[tokens].iter().map(|&word| language.types.of(word)));
        scores
            .transitions
            .flat_mut()
            .copy_from_slice(&weights.flat()[language.features.len() * weights.stride()..]);
        Self { lattice, start, scores, ends: Vec::new(), messages: Rows::zeros(0, tags) }
    }

    fn linked_scores(&self) -> ChainTable {
        let mut scores = self.scores.clone();
        for (index, end) in self.ends.iter().enumerate() {
            let row = scores.emissions.vectors_mut(end.token).iter_mut();
            for (score, message) in row.zip(self.messages.vectors(index)) {
                *score += simd::ln(message.fast_max(f32x4::splat(f32::MIN_POSITIVE)));
            }
        }
        scores
    }
}

/// The coupling factors as each side sees them.
fn couplings(field: &Field) -> Vec<Rows> {
    (0..field.problem.sides.len()).map(|side| linked(field, side)).collect()
}

fn centred(mut values: Vec<f32>) -> Vec<f32> {
    let mean = values.iter().sum::<f32>() / values.len() as f32;
    values.iter_mut().for_each(|value| *value -= mean);
    values
}
