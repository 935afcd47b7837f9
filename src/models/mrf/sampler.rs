//! The objective's gradient, E[f | text] − E[f | neighbourhood], from two Gibbs chains that go on
//! from step to step.

use rand::{Rng, RngExt};

use super::block::{Block, Part, State};
use super::field::{Contrast, Field, Phase, Weights};
use super::gibbs::{draw_swaps, draw_tags};
use super::potentials::Potentials;
use crate::corpus::Tag;
use crate::math::{ChainTable, Generator, Rows, simd, with_row_length};
use crate::models::chain::{Features, add_gradient};

#[derive(Clone)]
pub(super) struct Sampler {
    pub blocks: Vec<Block>,
    random: Generator,
}

impl Sampler {
    /// Starts from the tags that `earlier` gives for a side and token, where they are allowed, and
    /// elsewhere from random ones.
    pub fn new(field: &Field, mut random: Generator, earlier: impl Fn(usize, usize) -> Option<Tag>) -> Self {
        let blocks = Block::all(field, |side, token| {
            let tags = field.candidates(Phase::Observed, side, token);
            let drawn = || tags.iter().nth(random.random_range(0..tags.len() as u32) as usize);
            earlier(side, token).filter(|&tag| tags.contains(tag)).or_else(drawn).unwrap_or_default()
        });
        Self { blocks, random }
    }

    /// Takes an edited field, and keeps the tags of the sentences that are as they were. `places`
    /// holds each side's `Problem::earlier_tokens`.
    pub fn resume(&mut self, field: &Field, places: &[Vec<Option<usize>>]) {
        let tags: Vec<Vec<Tag>> = (0..places.len()).map(|side| self.tags(side)).collect();
        *self = Self::new(field, self.random.clone(), |side, token| Some(tags[side][places[side][token]?]));
    }

    /// The present tag of each token of a side.
    pub fn tags(&self, side: usize) -> Vec<Tag> {
        self.blocks.iter().flat_map(|block| block.tags(side)).collect()
    }

    /// Sweeps both chains, and writes the sum of the sweeps' estimates of the gradient.
    pub fn gradient(&mut self, field: &Field, sweeps: u32, gradient: &mut Weights) {
        let sides = 0..field.languages.len();
        let factors: Vec<Potentials> = sides.clone().map(|side| Potentials::new(field, side)).collect();
        let mut counts: Vec<Counts> = factors.iter().map(|own| Counts::new(own, &factors[0])).collect();
        let mut uniforms = Vec::new();
        for Block { parts, states } in &mut self.blocks {
            for _ in 0..sweeps {
                // The chains share their random numbers, so that much of their noise cancels.
                uniforms.clear();
                uniforms.extend((0..states[0].tags.len()).map(|_| two_uniforms(&mut self.random)));
                for (phase, state) in Phase::BOTH.into_iter().zip(states.iter_mut()) {
                    let sign = if phase == Phase::Observed { 1 } else { -1 };
                    for side in sides.clone() {
                        let (factors, part) = (&factors[side], &parts[side]);
                        if phase == Phase::Contrast && field.languages[side].contrast == Contrast::Swaps {
                            draw_swaps(factors, part, state, &uniforms);
                        }
                        let (sites, tally) =
                            (&part.sites[phase as usize], (sign as f32, &mut counts[side].emissions));
                        with_row_length!(factors.emissions.stride(), V => {
                            draw_tags::<V>(factors, part, sites, state, &uniforms, tally)
                        });
                    }
                    counts
                        .iter_mut()
                        .zip(&*parts)
                        .for_each(|(counts, part)| counts.add_pairs(part, state, sign));
                }
            }
            for (counts, part) in counts.iter_mut().zip(&*parts) {
                for &(word, tag) in &part.given {
                    counts.emissions.row_mut(word as usize)[usize::from(tag)] += sweeps as f32;
                }
            }
        }
        gradient.tables_mut().for_each(Rows::clear);
        for (side, counts) in counts.into_iter().enumerate() {
            counts.write(field, side, &factors[side], gradient);
        }
    }
}

/// Two numbers in [0, 1): one for a cell's tag and one for its swap.
fn two_uniforms(random: &mut Generator) -> [f32; 2] {
    let bits = random.next_u64();
    [(bits >> 40) as i32, (bits >> 8) as i32 & 0xFF_FFFF].map(|bits| bits as f32 / (1 << 24) as f32)
}

/// One side's events: those of the observed phase less those of the contrast.
#[derive(Clone)]
struct Counts {
    emissions: Rows,
    /// Laid out as `Potentials::square`.
    transitions: Vec<i64>,
    /// In a source, a row for each of its tags, of the target's tags.
    links: Vec<i64>,
    target_tags: usize,
}

impl Counts {
    fn new(own: &Potentials, target: &Potentials) -> Self {
        let (tags, target_tags) = (own.emissions.columns(), target.emissions.columns());
        Self {
            emissions: Rows::zeros(own.emissions.len(), tags),
            transitions: vec![0; own.square.len()],
            links: vec![0; tags * target_tags],
            target_tags,
        }
    }

    #[inline(never)]
    fn add_pairs(&mut self, part: &Part, state: &State, sign: i64) {
        let width = self.emissions.columns() + 1;
        let (transitions, links) = (self.transitions.as_mut_slice(), self.links.as_mut_slice());
        for pair in state.tags[part.cells.clone()].windows(2) {
            transitions[usize::from(pair[0]) * width + usize::from(pair[1])] += sign;
        }
        for &(source, target) in &part.links {
            links[state.tag_at(source) * self.target_tags + state.tag_at(target)] += sign;
        }
    }

    fn write(self, field: &Field, side: usize, factors: &Potentials, gradient: &mut Weights) {
        let (mut emissions, tags) = (self.emissions, factors.emissions.columns());
        if let Some(shares) = &factors.word_shares {
            let any_word = emissions.vectors(shares.len()).to_vec();
            for word in 0..shares.len() {
                let counts: Vec<_> =
                    any_word.iter().zip(shares.vectors(word)).map(|(&sum, &share)| sum * share).collect();
                simd::add(emissions.vectors_mut(word), &counts);
            }
        }
        let mut transitions = Rows::zeros(tags + 2, tags);
        for (from, counts) in self.transitions.chunks(tags + 1).enumerate().take(tags) {
            copy(transitions.row_mut(from), counts);
        }
        if field.languages[side].contrast != Contrast::Source {
            let counts = ChainTable { transitions, emissions };
            add_gradient(&counts, &field.languages[side].types, &mut gradient.chains[side]);
            // The paper has no feature of a tag alone, nor of a sentence's edges.
            gradient.chains[side].row_mut(Features::BIAS).fill(0.0);
        }
        if side > 0 {
            for (tag, counts) in self.links.chunks(self.target_tags).enumerate() {
                copy(gradient.couplings[side - 1].row_mut(tag), counts);
            }
        }
    }
}

fn copy(row: &mut [f32], counts: &[i64]) {
    row.iter_mut().zip(counts).for_each(|(cell, &count)| *cell = count as f32);
}
