//! The links that the model keeps, and the blocks of tokens that are drawn together.

use crate::align::{one_to_one, without_crossings};
use crate::corpus::Link;
use crate::models::Problem;
use crate::models::bayesian_hmm::{NOWHERE, Sample, Site, slot};

/// An *anchor* is a target token with the tokens linked to it, at most one in each source.
#[derive(Clone)]
pub(super) struct Anchors {
    sides: usize,
    /// For each anchor, its slot on every side, or `NOWHERE`. The first anchor is empty.
    slots: Vec<u32>,
    /// For each side and slot, the number of its anchor.
    numbers: Vec<Vec<u32>>,
}

impl Anchors {
    pub fn new(problem: &Problem) -> Self {
        let sides = problem.sides.len();
        let mut slots = vec![NOWHERE; sides];
        let lengths = problem.sides.iter().map(|side| slot(side.text.len(), side.text.token_count()));
        let mut numbers: Vec<Vec<u32>> = lengths.map(|length| vec![0; length]).collect();
        for sentence in 0..problem.target().text.len() {
            for (side, links) in (1..).zip(&problem.links) {
                for link in without_crossings(&one_to_one(links.of(sentence))) {
                    let [target, source] = link_slots(problem, side, sentence, link);
                    if numbers[0][target] == 0 {
                        numbers[0][target] = (slots.len() / sides) as u32;
                        slots.push(target as u32);
                        slots.resize(slots.len() + sides - 1, NOWHERE);
                    }
                    numbers[side][source] = numbers[0][target];
                    slots[numbers[0][target] as usize * sides + side] = source as u32;
                }
            }
        }
        Self { sides, slots, numbers }
    }

    /// Each anchor's slot on every side.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &[u32]> {
        self.slots[self.sides..].chunks_exact(self.sides)
    }

    /// The slots of the anchor that a slot belongs to; all `NOWHERE` if it has no link.
    #[inline]
    pub fn at(&self, side: usize, slot: u32) -> &[u32] {
        &self.slots[self.numbers[side][slot as usize] as usize * self.sides..][..self.sides]
    }

    pub fn keeps(&self, problem: &Problem, side: usize, sentence: usize, link: Link) -> bool {
        let [target, source] = link_slots(problem, side, sentence, link);
        self.at(0, target as u32)[side] == source as u32
    }
}

fn link_slots(problem: &Problem, side: usize, sentence: usize, link: Link) -> [usize; 2] {
    [(0, link.target), (side, link.source)].map(|(side, position)| {
        slot(sentence, problem.sides[side].text.range(sentence).start + usize::from(position))
    })
}

/// Two linked tokens that both have a choice of tags.
#[derive(Clone, Copy)]
pub(super) struct Pair {
    pub side: usize,
    pub target: Site,
    pub source: Site,
}

/// What a sweep draws, in this order. Tokens with one candidate are not in it.
#[derive(Clone)]
pub(super) struct Blocks {
    /// For each side, the tokens that are in no pair.
    pub singles: Vec<Vec<Site>>,
    pub pairs: Vec<Pair>,
}

impl Blocks {
    pub fn new(anchors: &Anchors, samples: &[Sample]) -> Self {
        let site = |side: usize, slot: u32| {
            let sites = &samples[side].sites;
            sites.binary_search_by_key(&slot, |site| site.slot).ok().map(|index| sites[index])
        };
        let (mut singles, mut pairs) = (vec![Vec::new(); samples.len()], Vec::new());
        for &target in &samples[0].sites {
            let (anchor, before) = (anchors.at(0, target.slot), pairs.len());
            pairs.extend(
                (1..samples.len())
                    .filter_map(|side| Some(Pair { side, target, source: site(side, anchor[side])? })),
            );
            if pairs.len() == before {
                singles[0].push(target);
            }
        }
        for (side, sample) in samples.iter().enumerate().skip(1) {
            singles[side].extend(
                sample.sites.iter().filter(|source| site(0, anchors.at(side, source.slot)[0]).is_none()),
            );
        }
        Self { singles, pairs }
    }
}
