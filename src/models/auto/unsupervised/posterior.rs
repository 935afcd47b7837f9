//! One sentence of one language: the evidence on each token, and the marginals that follow.

use std::ops::Range;

use bytemuck::cast_slice;
use wide::f32x4;

use super::chain::{Chain, Transitions};
use super::neighbours::beside;
use super::weights::Weights;
use crate::corpus::{Tag, TagMask};
use crate::math::Rows;
use crate::models::trigram::{explanation, word_label};
use crate::models::{Explanation, FactorKind, Marginals, Side};

/// A model that learns from its own guesses grows too sure of them. Probabilities are raised to
/// these powers before they are shown: for a listed word, and for an unlisted one.
const CAUTION: [f32; 2] = [0.5, 0.35];

/// What the words around a token say of its tag.
#[derive(Clone, Debug)]
pub(super) struct Context {
    pub transitions: Transitions,
    /// By the class of the word before, and of the word after.
    pub neighbours: [Rows; 2],
}

/// What a posterior needs to know of a token's word.
#[derive(Clone, Copy)]
pub(super) struct Token {
    pub class: u32,
    pub listed: bool,
}

pub(super) struct Posterior {
    /// For each token, p(tag | word).
    pub recalled: Rows,
    pub chain: Chain,
    pub log_gain: f64,
    tokens: Vec<Token>,
}

impl Posterior {
    pub fn new(tags: usize) -> Self {
        Self { recalled: Rows::zeros(0, tags), chain: Chain::new(tags), log_gain: 0.0, tokens: Vec::new() }
    }

    /// Sets each token's evidence to p(tag | word) / p(tag), times what the words beside it say.
    /// `recall` writes the first of these.
    pub fn gather(
        &mut self,
        side: &Side,
        sentence: Range<usize>,
        context: &Context,
        mut recall: impl FnMut(usize, &mut [f32x4]) -> Token,
    ) {
        let length = sentence.len();
        self.recalled.resize(length);
        self.chain.evidence.resize(length);
        self.tokens.clear();
        for (at, token) in sentence.enumerate() {
            self.tokens.push(recall(token, self.recalled.vectors_mut(at)));
            if let Some(tag) = side.known[token] {
                self.recalled.vectors_mut(at).restrict(TagMask::only(tag));
            }
        }
        for at in 0..length {
            let evidence = self.chain.evidence.vectors_mut(at);
            evidence.copy_from_slice(self.recalled.vectors(at));
            evidence.divide(context.transitions.shares());
            for (direction, other) in beside(at, length) {
                evidence.multiply(context.neighbours[direction].vectors(self.tokens[other].class as usize));
            }
        }
    }

    pub fn infer(&mut self, context: &Context) {
        self.log_gain = self.chain.run(&context.transitions);
    }

    fn caution(&self, at: usize) -> f32 {
        CAUTION[usize::from(!self.tokens[at].listed)]
    }

    /// The likeliest tag of each token.
    pub fn tags(&self) -> impl Iterator<Item = Tag> {
        (0..self.chain.len()).map(|at| {
            let row = self.chain.marginals.row(at);
            (0..row.len()).fold(0, |best, tag| if row[tag] > row[best] { tag } else { best }) as Tag
        })
    }

    pub fn report(&self, marginals: &mut Marginals) {
        marginals.tags.extend(self.tags());
        for at in 0..self.chain.len() {
            let (start, power) = (marginals.probabilities.len(), self.caution(at));
            marginals
                .probabilities
                .extend(self.chain.marginals.row(at).iter().map(|&p| libm::powf(p, power)));
            let row = &mut marginals.probabilities[start..];
            let total: f32 = row.iter().sum();
            row.iter_mut().for_each(|probability| *probability /= total);
        }
    }

    /// `links` has a label and a message for each link of the token.
    pub fn explain(
        &self,
        side: &Side,
        (start, at): (usize, usize),
        context: &Context,
        links: Vec<(String, Vec<f32>)>,
    ) -> Explanation {
        let mut before = self.chain.before.vectors(at).to_vec();
        before.divide(context.transitions.shares());
        let mut around = [before, self.chain.after.vectors(at).to_vec()];
        let mut labels = ["the start of the sentence".to_owned(), "the end of the sentence".to_owned()];
        for (direction, other) in beside(at, self.chain.len()) {
            around[direction]
                .multiply(context.neighbours[direction].vectors(self.tokens[other].class as usize));
            labels[direction] =
                format!("{} “{}”", ["after", "before"][direction], side.text.word(start + other));
        }
        let mut factors =
            vec![(FactorKind::Emission, word_label(side, start + at), self.recalled.row(at).to_vec())];
        for (label, values) in labels.into_iter().zip(around) {
            factors.push((FactorKind::Transition, label, cast_slice(&values).to_vec()));
        }
        factors.extend(links.into_iter().map(|(label, values)| (FactorKind::Coupling, label, values)));
        for value in factors.iter_mut().flat_map(|(_, _, values)| values) {
            *value = libm::powf(*value, self.caution(at));
        }
        explanation(side, start + at, factors)
    }
}
