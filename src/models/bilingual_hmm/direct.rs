//! The sweep for any number of languages and tags. It works out each normaliser as it needs it.

use super::anchors::{Anchors, Blocks, Pair};
use super::joint;
use super::parameters::{Parameters, normaliser, width};
use crate::corpus::Tag;
use crate::math::{Generator, Row, Rows, sampling};
use crate::models::bayesian_hmm::{NOWHERE, Sample, Site};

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
        let both = |x: usize| {
            let coupling = Row::load(&self.parameters.given_source[side], x);
            shared.iter().flatten().fold(coupling, |weights, &([target, source], others)| {
                target.divide(weights, others * source.message(x), target_tags)
            })
        };
        joint::draw(self.samples[side].candidates(source), apart, both, sums, random)
    }
}

/// Whether a slot has the token in its context.
pub(super) fn follows(slot: u32, site: Site) -> bool {
    (site.slot + 1..=site.slot + 2).contains(&slot)
}

pub(super) fn sweep<const V: usize>(
    blocks: &Blocks,
    anchors: &Anchors,
    parameters: &Parameters,
    samples: &mut [Sample],
    random: &mut Generator,
) {
    for (side, singles) in blocks.singles.iter().enumerate() {
        for &site in singles {
            let weights = Conditionals { anchors, parameters, samples }.weights::<V>(side, site, None);
            if let Some(tag) = sampling::categorical(weights, random) {
                samples[side].retag::<V>(site, tag as Tag);
            }
        }
    }
    let mut sums = Rows::zeros(width(samples), width(samples));
    for &pair in &blocks.pairs {
        if let Some([y, x]) =
            (Conditionals { anchors, parameters, samples }).draw_pair::<V>(pair, &mut sums, random)
        {
            samples[0].retag::<V>(pair.target, y);
            samples[pair.side].retag::<V>(pair.source, x);
        }
    }
}
