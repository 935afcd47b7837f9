//! The sweep for two languages. Z depends only on the two contexts, so between updates 1 / Z is a
//! table. A missing link reads a row of ones, so that every token takes the same path.

use super::anchors::{Anchors, Blocks, Pair};
use super::direct::follows;
use super::joint::Joint;
use super::parameters::{Parameters, normaliser, width};
use crate::corpus::Tag;
use crate::math::{Generator, Row, Rows, sampling};
use crate::models::bayesian_hmm::{NOWHERE, Sample, Site, TrigramViews};

/// The most memory that the tables may take.
const MOST_BYTES: usize = 32 << 20;
/// With more pairs of contexts than this for each link, filling the tables costs more than it saves.
const MOST_CELLS_PER_LINK: usize = 256;

/// A token, and the slots in the other language that it and the next two tokens are linked to.
#[derive(Clone)]
struct Single {
    site: Site,
    linked: [u32; 3],
}

/// A pair, and what the two tokens after each of its own are linked to.
#[derive(Clone)]
struct Double {
    pair: Pair,
    after_target: [u32; 2],
    /// Without the links that `after_target` has.
    after_source: [u32; 2],
    /// How far the source's tag moves the context of each slot in `after_target`.
    steps: [u8; 2],
}

/// 1 / Z for the links one and two tokens after a token, with a column for each of its tags. There
/// is a row for each tag of its neighbour in the context and each context in the other language.
#[derive(Clone)]
struct Inverses {
    at_distance: [Rows; 2],
    other_contexts: usize,
}

impl Inverses {
    #[inline(always)]
    fn rows(&self, [_, before, _, after, _]: [Tag; 5], other: &Sample, linked: [u32; 2]) -> [usize; 2] {
        let row = |neighbour: Tag, slot| usize::from(neighbour) * self.other_contexts + other.context(slot);
        [row(before, linked[0]), row(after, linked[1])]
    }

    #[inline(always)]
    fn product<const V: usize>(&self, rows: [usize; 2]) -> Row<V> {
        Row::load(&self.at_distance[0], rows[0]) * Row::load(&self.at_distance[1], rows[1])
    }
}

#[derive(Clone)]
pub(super) struct Tabulated {
    singles: [Vec<Single>; 2],
    doubles: Vec<Double>,
    inverses: [Inverses; 2],
}

impl Tabulated {
    pub fn pays(anchors: &Anchors, samples: &[Sample]) -> bool {
        let [target, source] = samples else { return false };
        let (own, other) = (target.states(), source.states());
        let bytes = 2 * own * other * (own + other) * target.stride() * size_of::<wide::f32x4>();
        bytes <= MOST_BYTES && (own * other).pow(2) / MOST_CELLS_PER_LINK <= anchors.iter().len()
    }

    /// The tables are yet to be filled.
    pub fn new(blocks: &Blocks, anchors: &Anchors, samples: &[Sample]) -> Self {
        let linked =
            |side: usize, site: Site, distance: u32| anchors.at(side, site.slot + distance)[1 - side];
        let single =
            |side, site| Single { site, linked: [0, 1, 2].map(|distance| linked(side, site, distance)) };
        let double = |&pair: &Pair| {
            let after_target = [1, 2].map(|distance| linked(0, pair.target, distance));
            let after_source = [1, 2].map(|distance| linked(1, pair.source, distance));
            let steps = after_target.map(|slot| match slot.wrapping_sub(pair.source.slot) {
                1 => 1,
                2 => samples[1].states() as u8,
                _ => 0,
            });
            let after_source =
                after_source.map(|slot| if follows(slot, pair.target) { NOWHERE } else { slot });
            Double { pair, after_target, after_source, steps }
        };
        let inverses = |side: usize| {
            let other_contexts = samples[1 - side].states().pow(2);
            let rows = Rows::zeros(samples[side].states() * other_contexts, width(samples));
            Inverses { at_distance: [rows.clone(), rows], other_contexts }
        };
        Self {
            singles: [0, 1].map(|side| blocks.singles[side].iter().map(|&site| single(side, site)).collect()),
            doubles: blocks.pairs.iter().map(double).collect(),
            inverses: [0, 1].map(inverses),
        }
    }

    pub fn fill<const V: usize>(&mut self, parameters: &Parameters, samples: &[Sample]) {
        for (side, Inverses { at_distance: [next, second], other_contexts }) in
            self.inverses.iter_mut().enumerate()
        {
            let (states, unlinked) = (samples[side].states(), samples[1 - side].context(NOWHERE));
            for other in 0..*other_contexts {
                let theirs = Row::<V>::load(&parameters.messages[1 - side], other);
                for (a, b) in (0..states).flat_map(|a| (0..states).map(move |b| (a, b))) {
                    let ours = Row::load(&parameters.messages[side], a * states + b);
                    let inverse = if other == unlinked { 1.0 } else { 1.0 / normaliser(ours * theirs) };
                    if b + 1 < states {
                        next.row_mut(a * *other_contexts + other)[b] = inverse;
                    }
                    if a + 1 < states {
                        second.row_mut(b * *other_contexts + other)[a] = inverse;
                    }
                }
            }
        }
    }

    pub fn sweep<const V: usize>(
        &self,
        parameters: &Parameters,
        samples: &mut [Sample],
        random: &mut Generator,
    ) {
        let mut sums = Rows::zeros(width(samples), width(samples));
        let [target, source] = samples else { unreachable!("tables are made for two languages") };
        self.draw_singles::<V>(0, parameters, target, source, random);
        self.draw_singles::<V>(1, parameters, source, target, random);
        self.draw_doubles::<V>(parameters, target, source, &mut sums, random);
    }

    #[inline(never)]
    fn draw_singles<const V: usize>(
        &self,
        side: usize,
        parameters: &Parameters,
        own: &mut Sample,
        other: &Sample,
        random: &mut Generator,
    ) {
        let (transitions, inverses) = (&parameters.transitions[side], &self.inverses[side]);
        let coupling = if side == 0 { &parameters.given_source[1] } else { &parameters.given_target[1] };
        for &Single { site, linked: [partner, next, second] } in &self.singles[side] {
            let window = own.window(site.slot);
            let links = Row::load(coupling, other.tags[partner as usize].into())
                * inverses.product(inverses.rows(window, other, [next, second]));
            if let Some(tag) = sampling::categorical(unlinked::<V>(own, site, transitions) * links, random) {
                own.retag::<V>(site, tag as Tag);
            }
        }
    }

    #[inline(never)]
    fn draw_doubles<const V: usize>(
        &self,
        parameters: &Parameters,
        target: &mut Sample,
        source: &mut Sample,
        sums: &mut Rows,
        random: &mut Generator,
    ) {
        let ([for_target, for_source], coupling) = (&self.inverses, &parameters.given_source[1]);
        for &Double { pair, after_target, after_source, steps } in &self.doubles {
            let windows = [target.window(pair.target.slot), source.window(pair.source.slot)];
            let apart = [
                unlinked::<V>(target, pair.target, &parameters.transitions[0]),
                unlinked(source, pair.source, &parameters.transitions[1])
                    * for_source.product(for_source.rows(windows[1], target, after_source)),
            ];
            let (rows, steps) = (for_target.rows(windows[0], source, after_target), steps.map(usize::from));
            let first = [0, 1].map(|link| rows[link] - steps[link] * usize::from(windows[1][2]));
            let both = |x| {
                Row::load(coupling, x)
                    * for_target.product([first[0] + steps[0] * x, first[1] + steps[1] * x])
            };
            if let Some([y, x]) = Joint::new(source.candidates(pair.source), apart, both, sums).draw(random) {
                target.retag::<V>(pair.target, y);
                source.retag::<V>(pair.source, x);
            }
        }
    }
}

/// A token's emission and its three transitions.
#[inline(always)]
fn unlinked<const V: usize>(sample: &Sample, site: Site, transitions: &TrigramViews) -> Row<V> {
    let [before, next, second] = transitions.around(sample.window(site.slot));
    sample.emission(site) * (before * next * second)
}
