//! Viterbi and forward-backward over pairs of tags, for one sentence at a time.

use std::ops::Range;

use bytemuck::cast_slice;
use wide::f32x4;

use crate::corpus::Tag;
use crate::math::{Row, Rows, simd, with_short_rows};
use crate::models::Side;

/// p(c | a, b), with a row for each context (a, b).
#[derive(Clone, Debug)]
pub(super) struct Transitions {
    to_tag: Rows,
    to_end: Vec<f32>,
}

impl Transitions {
    pub fn new(cube: &[f32], tags: usize) -> Self {
        let mut to_tag = Rows::zeros((tags + 1).pow(2), tags);
        for (context, row) in cube.chunks(tags + 1).enumerate() {
            to_tag.row_mut(context).copy_from_slice(&row[..tags]);
        }
        Self { to_tag, to_end: cube.chunks(tags + 1).map(|row| row[tags]).collect() }
    }

    pub fn probability(&self, context: usize, next: usize) -> f32 {
        self.to_tag.row(context).get(next).copied().unwrap_or(self.to_end[context])
    }

    fn context(&self, a: Tag, b: Tag) -> usize {
        usize::from(a) * (self.to_tag.columns() + 1) + usize::from(b)
    }
}

/// The candidates of a sentence are its *nodes*, after two nodes for the boundary. Token i has the
/// nodes of column i + 2. Scores are probabilities, scaled at each token so that the largest is 1.
pub(super) struct Trellis<'a> {
    transitions: &'a Transitions,
    /// The tag of each node.
    nodes: Vec<Tag>,
    /// Where each column starts, and where the last one ends.
    starts: Vec<usize>,
    /// For each token; zero for the tags that it may not take.
    emissions: Rows,
    /// For a node b, the score of the paths through b to each tag c of the next token.
    forward: Rows,
}

impl<'a> Trellis<'a> {
    pub fn new(transitions: &'a Transitions) -> Self {
        let empty = Rows::zeros(0, transitions.to_tag.columns());
        Self { transitions, nodes: Vec::new(), starts: Vec::new(), emissions: empty.clone(), forward: empty }
    }

    /// Turns to a sentence. `by_word` has the emissions of each word in the side's vocabulary.
    pub fn load(&mut self, side: &Side, tokens: Range<usize>, by_word: &Rows) {
        self.nodes.splice(.., [side.tag_count() as Tag; 2]);
        self.starts.splice(.., [0, 1, 2]);
        self.emissions.resize(tokens.len());
        self.emissions.clear();
        for (position, token) in tokens.enumerate() {
            let (word, row) =
                (by_word.row(side.text.tokens()[token] as usize), self.emissions.row_mut(position));
            for tag in side.candidates(token).iter() {
                row[usize::from(tag)] = word[usize::from(tag)];
                self.nodes.push(tag);
            }
            rescale(self.emissions.vectors_mut(position));
            self.starts.push(self.nodes.len());
        }
    }

    fn column(&self, column: usize) -> Range<usize> {
        self.starts[column]..self.starts[column + 1]
    }

    /// forward(b, c) = e(c) · ⊕ₐ forward(a, b) · p(c | a, b), where ⊕ is the sum or the maximum.
    fn run_forward<const V: usize>(&mut self, combine: impl Fn(f32x4, f32x4) -> f32x4) {
        let length = self.emissions.len();
        self.forward.resize(self.starts[length + 1]);
        for position in 0..length {
            let (earlier, column) = (self.column(position), self.column(position + 1));
            for node in column.clone() {
                let (b, mut sum) = (self.nodes[node], Row::<V>::splat(0.0));
                let scores = self.forward.flat().as_chunks::<V>().0[earlier.clone()].iter();
                for (scores, &a) in scores.zip(&self.nodes[earlier.clone()]) {
                    let score =
                        if position == 0 { 1.0 } else { cast_slice::<_, f32>(scores)[usize::from(b)] };
                    let paths =
                        Row::<V>::load(&self.transitions.to_tag, self.transitions.context(a, b)) * score;
                    (0..V).for_each(|part| sum.0[part] = combine(sum.0[part], paths.0[part]));
                }
                (sum * Row::load(&self.emissions, position)).store(&mut self.forward, node);
            }
            rescale(&mut self.forward.flat_mut()[column.start * V..column.end * V]);
        }
    }

    /// Writes the most probable tags. The way back is worked out again, which costs less than
    /// keeping a pointer for every pair of tags.
    pub fn best_path(&mut self, tags: &mut [Tag]) {
        let Some(last) = tags.len().checked_sub(1) else { return };
        with_short_rows!(self.forward.stride(), V => self.run_forward::<V>(f32x4::fast_max));
        let score = |node: usize, tag: Tag, next: usize| {
            let context = self.transitions.context(self.nodes[node], tag);
            self.forward.row(node)[usize::from(tag)] * self.transitions.probability(context, next)
        };
        let best_before =
            |position: usize, tag, next| best(self.column(position + 1), |node| score(node, tag, next));
        let mut next = self.forward.columns();
        let ending = |node: usize| score(best_before(last, self.nodes[node], next), self.nodes[node], next);
        tags[last] = self.nodes[best(self.column(last + 2), ending)];
        for position in (1..=last).rev() {
            tags[position - 1] = self.nodes[best_before(position, tags[position], next)];
            next = tags[position].into();
        }
    }

    /// Writes the probability of every tag for each token, into rows of zeros.
    pub fn marginals(&mut self, probabilities: &mut [f32]) {
        with_short_rows!(self.forward.stride(), V => self.run_forward::<V>(|sum, term| sum + term));
        let (length, tags) = (self.emissions.len(), self.forward.columns());
        // backward(b, c) = Σ_d p(d | b, c) · e(d) · backward(c, d). `later` includes e(d).
        let (mut backward, mut later) = (Rows::zeros(0, tags), Rows::zeros(0, tags));
        for (position, marginal) in probabilities.chunks_mut(tags).enumerate().rev() {
            let (earlier, column) = (self.column(position + 1), self.column(position + 2));
            backward.resize(earlier.len());
            backward.clear();
            for (row, node) in earlier.enumerate() {
                for (later_row, &tag) in self.nodes[column.clone()].iter().enumerate() {
                    let (context, tag) = (self.transitions.context(self.nodes[node], tag), usize::from(tag));
                    let rest = if position + 1 == length {
                        self.transitions.to_end[context]
                    } else {
                        let terms =
                            self.transitions.to_tag.vectors(context).iter().zip(later.vectors(later_row));
                        simd::sum(terms.fold(f32x4::ZERO, |sum, (&p, &later)| sum + p * later))
                    };
                    marginal[tag] += self.forward.row(node)[tag] * rest;
                    backward.row_mut(row)[tag] = rest * self.emissions.row(position)[tag];
                }
            }
            let total = marginal.iter().sum::<f32>().max(f32::MIN_POSITIVE);
            marginal.iter_mut().for_each(|probability| *probability /= total);
            rescale(backward.flat_mut());
            std::mem::swap(&mut backward, &mut later);
        }
    }

    /// After `marginals`: the score of each tag of a token, given the words up to it.
    pub fn filtered(&self, position: usize) -> Vec<f32> {
        let sum = |tag| self.column(position + 1).map(|node| self.forward.row(node)[tag]).sum();
        (0..self.forward.columns()).map(sum).collect()
    }
}

/// The first node with the highest score.
fn best(nodes: Range<usize>, score: impl Fn(usize) -> f32) -> usize {
    let first = (nodes.start, f32::MIN);
    nodes
        .map(|node| (node, score(node)))
        .fold(first, |best, next| if next.1 > best.1 { next } else { best })
        .0
}

fn rescale(scores: &mut [f32x4]) {
    let lanes = scores.iter().fold(f32x4::ZERO, |largest, &score| largest.fast_max(score));
    let factor = f32x4::splat(1.0 / lanes.to_array().into_iter().fold(f32::MIN_POSITIVE, f32::max));
    scores.iter_mut().for_each(|score| *score *= factor);
}
