//! The sweep for any number of languages and tags. It works out each normaliser as it needs it.

use rand::RngExt;

use super::anchors::{Anchors, Blocks, Pair};
use super::joint::Joint;
use super::parameters::{Parameters, normaliser, width};
use crate::corpus::Tag;
use crate::math::{Generator, Row, Rows, sampling};
use crate::models::bayesian_hmm::{NOWHERE, Sample, Site};

/// Metropolis-Hastings moves for a pair that has too many combinations of tags to go through.
const MOVES: usize = 4;

/// The factors of a token's conditional, given all other tags.
#[derive(Clone, Copy)]
pub(super) struct Conditionals<'a> {
    pub anchors: &'a Anchors,
    pub parameters: &'a Parameters,
    pub samples: &'a [Sample],
}

/// The messages that a token's language sends to an anchor one or two tokens on, as the token's
/// tag varies.
#[derive(Clone, Copy)]
struct Varying<'a> {
    messages: &'a Rows,
    first: usize,
    step: usize,
}

impl Varying<'_> {
    #[inline(always)]
    fn message<const V: usize>(self, tag: usize) -> Row<V> {
        Row::load(self.messages, self.first + tag * self.step)
    }

    /// Divides each candidate's weight by its Z, given the product of the other messages.
    fn divide<const V: usize>(self, weights: Row<V>, others: Row<V>, candidates: &[Tag]) -> Row<V> {
        let mut normalisers = Row::splat(1.0);
        for tag in candidates.iter().map(|&tag| usize::from(tag)) {
            normalisers.values_mut()[tag] = normaliser(others * self.message(tag));
        }
        weights / normalisers
    }
}

impl<'a> Conditionals<'a> {
    fn varying(self, side: usize, slot: u32, anchor: &[u32]) -> Varying<'a> {
        let sample = &self.samples[side];
        let step = if anchor[side] == slot + 1 { 1 } else { sample.states() };
        let first = sample.context(anchor[side]) - step * usize::from(sample.tags[slot as usize]);
        Varying { messages: &self.parameters.messages[side], first, step }
    }

    /// The product of an anchor's messages from all sides but those given.
    fn other_messages<const V: usize>(self, anchor: &[u32], without: [usize; 2]) -> Row<V> {
        (0..anchor.len()).filter(|side| !without.contains(side)).fold(Row::splat(1.0), |product, side| {
            product * Row::load(&self.parameters.messages[side], self.samples[side].context(anchor[side]))
        })
    }

    /// The anchors among the next two tokens, whose normalisers depend on this token's tag.
    fn following(self, side: usize, slot: u32) -> impl Iterator<Item = &'a [u32]> {
        (1..=2)
            .map(move |distance| self.anchors.at(side, slot + distance))
            .filter(|anchor| anchor[0] != NOWHERE)
    }

    /// The factors from the tags before a token and from those after it, with the normalisers that
    /// do not also depend on its partner in a pair.
    pub fn transitions<const V: usize>(
        self,
        side: usize,
        slot: u32,
        candidates: &[Tag],
        partner: Option<(usize, Site)>,
    ) -> [Row<V>; 2] {
        let is_its_own = |anchor: &&[u32]| partner.is_none_or(|(other, site)| !follows(anchor[other], site));
        let [before, next, second] =
            self.parameters.transitions[side].around(self.samples[side].window(slot));
        let after = self.following(side, slot).filter(is_its_own).fold(next * second, |after, anchor| {
            self.varying(side, slot, anchor).divide(after, self.other_messages(anchor, [side; 2]), candidates)
        });
        [before, after]
    }

    /// The side and slot of each token that this one is linked to, with ω given that token's tag.
    pub fn couplings<const V: usize>(
        self,
        side: usize,
        slot: u32,
    ) -> impl Iterator<Item = (usize, u32, Row<V>)> {
        let (anchor, Parameters { given_source, given_target, .. }) =
            (self.anchors.at(side, slot), self.parameters);
        let others = if side == 0 { 1..anchor.len() } else { 0..1 };
        others.filter(move |&other| anchor[other] != NOWHERE).map(move |other| {
            let rows = if side == 0 { &given_source[other] } else { &given_target[side] };
            (other, anchor[other], Row::load(rows, self.samples[other].tags[anchor[other] as usize].into()))
        })
    }

    /// The product of a token's factors, but for those that also hold its partner in a pair.
    fn weights<const V: usize>(self, side: usize, site: Site, partner: Option<(usize, Site)>) -> Row<V> {
        let sample = &self.samples[side];
        let [before, after] = self.transitions(side, site.slot, sample.candidates(site), partner);
        self.couplings(side, site.slot)
            .filter(|&(other, ..)| partner.is_none_or(|(partner, _)| partner != other))
            .fold(sample.emission(site) * before * after, |product, (.., coupling)| product * coupling)
    }

    fn draw_pair<const V: usize>(
        self,
        pair: Pair,
        most_combinations: usize,
        sums: &mut Rows,
        random: &mut Generator,
    ) -> Option<[Tag; 2]> {
        let Pair { side, target, source } = pair;
        let apart = [
            self.weights::<V>(0, target, Some((side, source))),
            self.weights(side, source, Some((0, target))),
        ];
        let mut shared =
            self.following(0, target.slot).filter(|anchor| follows(anchor[side], source)).map(|anchor| {
                let varying = [self.varying(0, target.slot, anchor), self.varying(side, source.slot, anchor)];
                (varying, self.other_messages::<V>(anchor, [0, side]))
            });
        let (shared, target_tags) = ([shared.next(), shared.next()], self.samples[0].candidates(target));
        let source_tags = self.samples[side].candidates(source);
        let coupling = |x: usize| Row::load(&self.parameters.given_source[side], x);
        if shared[0].is_none() || target_tags.len() * source_tags.len() <= most_combinations {
            let both = |x: usize| {
                shared.iter().flatten().fold(coupling(x), |weights, &([target, source], others)| {
                    target.divide(weights, others * source.message(x), target_tags)
                })
            };
            return Joint::new(source_tags, apart, both, sums).draw(random);
        }
        // Only the shared normalisers cost a sum for every combination. Proposals leave them out,
        // and are accepted with probability Z(old) / Z(new).
        let shared_normalisers = |[y, x]: [Tag; 2]| {
            let each = shared.iter().flatten().map(|&([target, source], others)| {
                f64::from(normaliser(others * target.message(y.into()) * source.message(x.into())))
            });
            each.product::<f64>()
        };
        let proposals = Joint::new(source_tags, apart, coupling, sums);
        let mut tags =
            [(0, target), (side, source)].map(|(side, site)| self.samples[side].tags[site.slot as usize]);
        let mut old = shared_normalisers(tags);
        for _ in 0..MOVES {
            let proposal = proposals.draw(random)?;
            let new = shared_normalisers(proposal);
            if random.random::<f64>() * new < old {
                (tags, old) = (proposal, new);
            }
        }
        Some(tags)
    }
}

/// Whether a slot has the token in its context.
pub(super) fn follows(slot: u32, site: Site) -> bool {
    (site.slot + 1..=site.slot + 2).contains(&slot)
}

#[derive(Clone)]
pub(super) struct Direct {
    pub blocks: Blocks,
    /// A pair with up to this many combinations of tags is drawn straight from its conditional.
    pub most_combinations: usize,
}

impl Direct {
    /// Two languages of up to 20 tags each get the paper's draws. With more languages no table of
    /// normalisers can be made, and a target token is in a pair for each source.
    pub fn new(blocks: Blocks) -> Self {
        Self { most_combinations: if blocks.singles.len() == 2 { 400 } else { 32 }, blocks }
    }

    pub fn sweep<const V: usize>(
        &self,
        anchors: &Anchors,
        parameters: &Parameters,
        samples: &mut [Sample],
        random: &mut Generator,
    ) {
        for (side, singles) in self.blocks.singles.iter().enumerate() {
            for &site in singles {
                let weights = Conditionals { anchors, parameters, samples }.weights::<V>(side, site, None);
                if let Some(tag) = sampling::categorical(weights, random) {
                    samples[side].retag::<V>(site, tag as Tag);
                }
            }
        }
        let mut sums = Rows::zeros(width(samples), width(samples));
        for &pair in &self.blocks.pairs {
            let conditionals = Conditionals { anchors, parameters, samples };
            if let Some([y, x]) = conditionals.draw_pair::<V>(pair, self.most_combinations, &mut sums, random)
            {
                samples[0].retag::<V>(pair.target, y);
                samples[pair.side].retag::<V>(pair.source, x);
            }
        }
    }
}
