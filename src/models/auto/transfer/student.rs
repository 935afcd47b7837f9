//! The tagger itself: a CRF that learns the teacher's marginals from the target's words alone.
//!
//! It takes an AdaGrad step for each sentence. Features are dropped at random, so that it learns to
//! tag a word by its spelling and its neighbours as well as by heart.

use std::ops::Range;
use std::sync::Arc;

use rand::RngExt;
use wide::f32x4;

use super::teacher::Teacher;
use crate::corpus::{TagMask, Text};
use crate::math::{ChainTable, Generator, Lattice, Row, Rows, generator, simd, with_row_length};
use crate::models::chain::{self, ChainTagger, Features, Templates, TokenFeatures};

/// The first step's size. It falls to nothing as training ends.
const RATE: f32 = 0.2;
/// Transitions take smaller steps, since every sentence moves them.
const TRANSITION_RATE: f32 = 0.3;
/// Added to the sums of squared gradients, so that the first small gradient makes a small step.
const DAMPING: f32 = 0.1;
/// The share of features that are kept; two random bits decide for each.
pub(super) const KEPT: f32 = 0.75;
/// What an edit leaves of the weights. It changes no tag, and keeps many edits from overfitting.
const FADING: f32 = 0.7;

#[derive(Clone)]
pub(super) struct Student {
    features: Arc<Features>,
    tokens: TokenFeatures,
    pub weights: Rows,
    /// Each weight's sum of squared gradients.
    squares: Rows,
    random: Generator,
    /// The sentences that are left of this pass over the text.
    queue: Vec<u32>,
}

/// The features that a sentence's tokens have this time, as (position, feature).
type Active = Vec<(usize, usize)>;

impl Student {
    pub fn new(text: &Text, tag_count: usize, seed: u32) -> Self {
        let templates =
            Templates { fold_case: true, prefixes: 4, suffixes: 4, shape: true, ..Templates::default() };
        let mut features = Features::in_context(templates);
        let tokens = features.learn_tokens(text.vocabulary());
        let weights = Rows::zeros(features.len() + tag_count + 2, tag_count);
        let (features, squares) = (Arc::new(features), weights.clone());
        Self { features, tokens, weights, squares, random: generator(seed, 0), queue: Vec::new() }
    }

    /// Gets ready to go on after an edit; `text` is the new text, if its words are not the old ones.
    pub fn resume(&mut self, text: Option<&Text>) {
        if let Some(text) = text {
            self.tokens = Arc::make_mut(&mut self.features).learn_tokens(text.vocabulary());
            self.weights = ChainTagger::grow(&self.weights, &self.features);
        }
        self.queue.clear();
    }

    /// Loosens what was learned before an edit.
    pub fn loosen(&mut self) {
        self.weights.flat_mut().iter_mut().for_each(|weight| *weight *= f32x4::splat(FADING));
        self.squares = Rows::zeros(self.weights.len(), self.weights.columns());
    }

    /// The tagger, with its weights scaled by `confidence`; that changes its probabilities only.
    pub fn tagger(&self, confidence: f32) -> ChainTagger {
        let mut weights = self.weights.clone();
        weights.flat_mut().iter_mut().for_each(|weight| *weight *= f32x4::splat(confidence));
        ChainTagger::new(self.features.clone(), weights)
    }

    /// Learns from a sentence that this pass has not seen, with `left` of the training left. Gives its loss and length.
    pub fn learn(&mut self, text: &Text, teacher: &Teacher, left: f32) -> (f64, usize) {
        if self.queue.is_empty() {
            self.queue.extend(0..text.len() as u32);
        }
        let drawn = self.random.random_range(0..self.queue.len() as u32);
        let sentence = text.range(self.queue.swap_remove(drawn as usize) as usize);
        let active = self.draw_features(&text.tokens()[sentence.clone()]);
        let (loss, gradient) = self.loss(teacher, sentence.clone(), &active);
        with_row_length!(self.weights.stride(), V => self.descend::<V>(&active, &gradient, RATE * left));
        (loss, sentence.len())
    }

    pub fn draw_features(&mut self, words: &[u32]) -> Active {
        let mut kept = Vec::with_capacity(16 * words.len());
        for position in 0..words.len() {
            let mut bits: u64 = self.random.random();
            self.tokens.of(words, position).for_each(|feature| {
                if bits & 3 != 0 {
                    kept.push((position, feature as usize));
                }
                bits = bits.rotate_right(2);
            });
        }
        kept
    }

    /// loss = log Z − the mean score of the teacher's tag sequences. Its gradient by the chain's
    /// scores is the student's expected counts less the teacher's.
    pub fn loss(
        &self,
        teacher: &Teacher,
        sentence: Range<usize>,
        active: &[(usize, usize)],
    ) -> (f64, ChainTable) {
        let tags = self.weights.columns();
        let [mut scores, mut gradient, mut taught] =
            [(); 3].map(|()| ChainTable::zeros(sentence.len(), tags));
        chain::copy_transitions(&self.weights, &mut scores);
        with_row_length!(self.weights.stride(), V => for &(position, feature) in active {
            let weights = Row::<V>::load(&self.weights, feature) * (1.0 / KEPT);
            (Row::load(&scores.emissions, position) + weights).store(&mut scores.emissions, position);
        });
        let lattice = Lattice::of_sentence(tags, std::iter::repeat_n(TagMask::all(tags), sentence.len()));
        let log_total = lattice.expect_sentence(&scores, &mut gradient);

        let marginals = teacher.marginals();
        taught.emissions.flat_mut().copy_from_slice(
            &marginals.flat()[sentence.start * marginals.stride()..sentence.end * marginals.stride()],
        );
        teacher.add_transitions(sentence, &mut taught.transitions);
        simd::add_scaled(gradient.emissions.flat_mut(), -1.0, taught.emissions.flat());
        simd::add_scaled(gradient.transitions.flat_mut(), -1.0, taught.transitions.flat());
        (log_total - taught.dot(&scores), gradient)
    }

    fn descend<const V: usize>(&mut self, active: &[(usize, usize)], gradient: &ChainTable, rate: f32) {
        for &(position, feature) in active {
            self.descend_row::<V>(feature, Row::load(&gradient.emissions, position), rate);
        }
        for row in 0..gradient.transitions.len() {
            let slopes = Row::load(&gradient.transitions, row);
            self.descend_row::<V>(self.features.len() + row, slopes, rate * TRANSITION_RATE);
        }
    }

    #[inline(always)]
    fn descend_row<const V: usize>(&mut self, row: usize, slopes: Row<V>, rate: f32) {
        let squares = Row::load(&self.squares, row) + slopes * slopes;
        squares.store(&mut self.squares, row);
        let step = slopes * rate / (squares + DAMPING).sqrt();
        (Row::load(&self.weights, row) - step).store(&mut self.weights, row);
    }
}
