//! First-order tag lattices: their total weight, expected counts, marginals and best path.

mod forward_backward;
mod lanes;
mod quads;
#[cfg(test)]
mod tests;
mod viterbi;

use std::ops::Range;

use quads::Quads;

use super::rows::{Rows, with_row_length};
use super::simd;
use crate::corpus::{Tag, TagMask};

/// A number for each transition and emission of a chain: their log weights, or their counts.
#[derive(Clone, Debug)]
pub struct ChainTable {
    /// A row for each tag, of the tags after it; then one of first tags and one of last tags.
    pub transitions: Rows,
    /// A row for each word type.
    pub emissions: Rows,
}

impl ChainTable {
    pub fn zeros(types: usize, tags: usize) -> Self {
        Self { transitions: Rows::zeros(tags + 2, tags), emissions: Rows::zeros(types, tags) }
    }

    pub fn dot(&self, other: &Self) -> f64 {
        simd::dot(self.transitions.flat(), other.transitions.flat())
            + simd::dot(self.emissions.flat(), other.emissions.flat())
    }

    pub fn copy_from(&mut self, other: &Self) {
        self.transitions.flat_mut().copy_from_slice(other.transitions.flat());
        self.emissions.flat_mut().copy_from_slice(other.emissions.flat());
    }
}

/// A word type that occurs with a choice of tags.
#[derive(Clone, Debug)]
struct Choice {
    word: u32,
    tags: Range<u32>,
}

/// A run of tokens that have a choice. Tokens with one tag cut the lattice into these.
#[derive(Clone, Debug)]
struct Segment {
    tokens: Range<u32>,
    /// The tag before and the tag after; the number of tags stands for the sentence's edge.
    before: u16,
    after: u16,
}

/// The tag sequences that a text may take.
#[derive(Clone, Debug, Default)]
pub struct Lattice {
    tag_count: usize,
    /// For each token: in a segment, the number of its `Choice`; elsewhere, its only tag.
    nodes: Vec<u32>,
    segments: Vec<Segment>,
    /// The segments that `Expectations` has taken out of those.
    quads: Quads,
    choices: Vec<Choice>,
    choice_tags: Vec<Tag>,
}

impl Lattice {
    /// `words` gives each token's type and `allowed` each type's tags, of which there is at least
    /// one. `fixed` overrules them for a token.
    pub fn new(
        tag_count: usize,
        sentences: impl Iterator<Item = Range<usize>>,
        words: &[u32],
        allowed: &[TagMask],
        fixed: impl Fn(usize) -> Option<Tag>,
    ) -> Self {
        let mut lattice = Self { tag_count, nodes: vec![0; words.len()], ..Self::default() };
        let singles: Vec<Option<Tag>> = allowed.iter().map(TagMask::single).collect();
        let mut choice_of = vec![None; allowed.len()];
        let edge = tag_count as u16;
        for sentence in sentences {
            let (mut start, mut before) = (sentence.start, edge);
            for token in sentence.clone() {
                let word = words[token] as usize;
                if let Some(tag) = fixed(token).or(singles[word]) {
                    lattice.nodes[token] = tag.into();
                    lattice.add_segment(start..token, before, tag.into());
                    (start, before) = (token + 1, tag.into());
                } else {
                    lattice.nodes[token] =
                        *choice_of[word].get_or_insert_with(|| lattice.add_choice(word, allowed));
                }
            }
            lattice.add_segment(start..sentence.end, before, edge);
        }
        lattice
    }

    /// One sentence in which each token has a row of emissions to itself, in order.
    pub fn of_sentence(tag_count: usize, allowed: impl Iterator<Item = TagMask>) -> Self {
        let allowed: Vec<TagMask> = allowed.collect();
        Self::of_tokens(tag_count, std::iter::once(0..allowed.len()), allowed.into_iter())
    }

    /// The same for several sentences.
    pub fn of_tokens(
        tag_count: usize,
        sentences: impl Iterator<Item = Range<usize>>,
        allowed: impl Iterator<Item = TagMask>,
    ) -> Self {
        let allowed: Vec<TagMask> = allowed.collect();
        let rows: Vec<u32> = (0..allowed.len() as u32).collect();
        Self::new(tag_count, sentences, &rows, &allowed, |_| None)
    }

    /// For a lattice from `of_sentence`: adds the expected counts of all events, and gives log Z.
    /// `counts` must be zero.
    pub fn expect_sentence(&self, scores: &ChainTable, counts: &mut ChainTable) -> f64 {
        let rows: Vec<u32> = (0..self.nodes.len() as u32).collect();
        self.count_fixed(std::iter::once(0..rows.len()), &rows, 1.0, counts);
        counts.dot(scores) + self.expect(scores, 1.0, counts)
    }

    fn add_choice(&mut self, word: usize, allowed: &[TagMask]) -> u32 {
        // Most words of a text are unlisted, and share one list with the word before.
        let tags = match self.choices.last().filter(|last| allowed[last.word as usize] == allowed[word]) {
            Some(last) => last.tags.clone(),
            None => {
                let start = self.choice_tags.len() as u32;
                self.choice_tags.extend(allowed[word].iter());
                start..self.choice_tags.len() as u32
            }
        };
        self.choices.push(Choice { word: word as u32, tags });
        self.choices.len() as u32 - 1
    }

    fn add_segment(&mut self, tokens: Range<usize>, before: u16, after: u16) {
        if !tokens.is_empty() {
            self.segments.push(Segment { tokens: tokens.start as u32..tokens.end as u32, before, after });
        }
    }

    fn tags_of(&self, choice: &Choice) -> &[Tag] {
        &self.choice_tags[choice.tags.start as usize..choice.tags.end as usize]
    }

    fn nodes_of(&self, segment: &Segment) -> &[u32] {
        &self.nodes[segment.tokens.start as usize..segment.tokens.end as usize]
    }

    fn longest_segment(&self) -> usize {
        self.segments.iter().map(|segment| segment.tokens.len()).max().unwrap_or(0)
    }

    /// Each token's tag, if it has only one.
    fn fixed_tags(&self) -> Vec<Option<Tag>> {
        let mut tags: Vec<_> = self.nodes.iter().map(|&node| Some(node as Tag)).collect();
        for Segment { tokens, .. } in &self.segments {
            tags[tokens.start as usize..tokens.end as usize].fill(None);
        }
        tags
    }

    /// Adds `factor` times the events that lie on every path, which `expect` leaves out.
    pub fn count_fixed(
        &self,
        sentences: impl Iterator<Item = Range<usize>>,
        words: &[u32],
        factor: f32,
        counts: &mut ChainTable,
    ) {
        let tags = self.fixed_tags();
        for sentence in sentences.filter(|sentence| !sentence.is_empty()) {
            let mut before = Some(self.tag_count);
            for token in sentence {
                let tag = tags[token].map(usize::from);
                if let Some(tag) = tag {
                    counts.emissions.row_mut(words[token] as usize)[tag] += factor;
                    if let Some(before) = before {
                        counts.transitions.row_mut(before)[tag] += factor;
                    }
                }
                before = tag;
            }
            if let Some(last) = before {
                counts.transitions.row_mut(self.tag_count + 1)[last] += factor;
            }
        }
    }

    /// Adds `factor` times the expected counts of the events that vary between paths, and gives
    /// the log of their total weight. The lattice's log Z is that plus the fixed events' scores.
    pub fn expect(&self, scores: &ChainTable, factor: f32, counts: &mut ChainTable) -> f64 {
        let output = forward_backward::Output::Counts(factor, counts);
        with_row_length!(scores.emissions.stride(), V => forward_backward::run::<V>(self, scores, output))
    }

    /// For each token, the probability of every tag.
    pub fn marginals(&self, scores: &ChainTable) -> Vec<f32> {
        let mut marginals = vec![0.0; self.nodes.len() * self.tag_count];
        for (row, tag) in marginals.chunks_mut(self.tag_count).zip(self.fixed_tags()) {
            if let Some(tag) = tag {
                row[usize::from(tag)] = 1.0;
            }
        }
        let output = forward_backward::Output::Marginals(&mut marginals);
        with_row_length!(scores.emissions.stride(), V => forward_backward::run::<V>(self, scores, output));
        marginals
    }

    /// The tags of the path with the highest score.
    pub fn best_path(&self, scores: &ChainTable) -> Vec<Tag> {
        with_row_length!(scores.emissions.stride(), V => viterbi::run::<V>(self, scores))
    }
}

/// A text with fewer tokens trains in a moment either way, and keeps the rounding that release 1.0 gave it.
const LEAST_FOR_QUADS: usize = 50_000;

/// A lattice whose expected counts are wanted many times, and nothing else.
#[derive(Clone, Debug)]
pub struct Expectations(Lattice);

impl Expectations {
    pub fn new(mut lattice: Lattice) -> Self {
        if lattice.nodes.len() >= LEAST_FOR_QUADS {
            lattice.quads = Quads::take(&mut lattice);
        }
        Self(lattice)
    }

    /// As `Lattice::expect`.
    pub fn add(&self, scores: &ChainTable, factor: f32, counts: &mut ChainTable) -> f64 {
        self.0.expect(scores, factor, counts)
    }
}

/// For each tag and then the sentence's end, the row of the tags before it.
fn transposed(transitions: &Rows) -> Rows {
    let tags = transitions.columns();
    let mut incoming = Rows::zeros(tags + 1, tags);
    for before in 0..tags {
        (0..tags).for_each(|tag| incoming.row_mut(tag)[before] = transitions.row(before)[tag]);
    }
    incoming.row_mut(tags).copy_from_slice(transitions.row(tags + 1));
    incoming
}
