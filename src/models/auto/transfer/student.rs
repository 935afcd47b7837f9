//! The tagger itself: a CRF that learns the teacher's marginals from the target's words alone.
//!
//! It takes an AdaGrad step for each sentence. Features are dropped at random, so that it learns to
//! tag a word by its spelling and its neighbours as well as by heart.

use std::ops::Range;
use std::sync::Arc;

use rand::RngExt;
use wide::f32x4;

use super::source_priors::SharedWord;
use super::teacher::Teacher;
use crate::corpus::{Tag, TagMask, Text, Vocabulary};
use crate::math::{ChainTable, Generator, Lattice, Row, Rows, generator, simd, with_row_length};
use crate::models::chain::{self, ChainTagger, Features, KeyedFeatures};
use crate::models::shape::Shape;

/// Transitions take smaller steps, since every sentence moves them.
const TRANSITION_RATE: f32 = 0.3;
/// Added to the sums of squared gradients, so that the first small gradient makes a small step.
const DAMPING: f32 = 0.1;
/// The score by which the tag of a shared word must win.
const MARGIN: f32 = 2.0;
/// The same for symbols in a text with `FEW` of them, where every transition counts against their tag.
const UNSEEN_MARGIN: f32 = 7.0;
const FEW: u32 = 10;
/// The share of features that are kept; two random bits decide for each.
pub(super) const KEPT: f32 = 0.75;

#[derive(Clone)]
pub(super) struct Student {
    features: Arc<Features>,
    tokens: KeyedFeatures,
    /// The features, the tag and the margin of each word that the sources share with any language.
    shared: Vec<(Vec<u32>, Tag, f32)>,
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
    pub fn new(text: &Text, shared: &[SharedWord], tag_count: usize, seed: u32) -> Self {
        let (mut features, tokens) = Features::keyed(text);
        let words: Vocabulary = shared.iter().map(|shared| &shared.word).collect();
        let of_shared = features.learn_shapes(&words);
        let words_of_text = text.vocabulary().iter().zip(text.frequencies());
        let symbols = words_of_text.filter(|(word, _)| Shape::of(word) == Shape::Symbol);
        let lacks_symbols = symbols.map(|(_, count)| count).sum::<u32>() < FEW;
        let mut lessons = Vec::new();
        for SharedWord { word, shape, tag, count } in shared {
            let own = of_shared.of_word(words.id(word).expect("it was interned"), *shape == Shape::Name);
            // A text has few different marks and numbers, so each is learned several times.
            let (times, margin) = match shape {
                Shape::Name => (1, MARGIN),
                Shape::Symbol if lacks_symbols => (20 * (*count).min(3), UNSEEN_MARGIN),
                _ => (2 * (*count).min(3), MARGIN),
            };
            lessons.extend((0..times).map(|_| (own.to_vec(), *tag, margin)));
        }
        let weights = Rows::zeros(features.len() + tag_count + 2, tag_count);
        let (features, squares) = (Arc::new(features), weights.clone());
        Self {
            features,
            tokens,
            shared: lessons,
            weights,
            squares,
            random: generator(seed, 0),
            queue: Vec::new(),
        }
    }

    /// The tagger, with its weights scaled by `confidence`; that changes its probabilities only.
    pub fn tagger(&self, confidence: f32) -> ChainTagger {
        let mut weights = self.weights.clone();
        weights.flat_mut().iter_mut().for_each(|weight| *weight *= f32x4::splat(confidence));
        ChainTagger::new(self.features.clone(), weights)
    }

    /// Learns from a sentence that this pass has not seen, with steps of size `rate`. Gives its loss and length.
    pub fn learn(&mut self, text: &Text, teacher: &Teacher, rate: f32) -> (f64, usize) {
        if self.queue.is_empty() {
            self.queue.extend(0..text.len() as u32);
        }
        let drawn = self.random.random_range(0..self.queue.len() as u32);
        let sentence = text.range(self.queue.swap_remove(drawn as usize) as usize);
        let active = self.draw_features(&text.tokens()[sentence.clone()]);
        let (loss, gradient) = self.loss(teacher, sentence.clone(), &active);
        with_row_length!(self.weights.stride(), V => self.descend::<V>(&active, &gradient, rate));
        // Each shared word has its turn once in a pass.
        let turn =
            |sentences: usize| (sentences as u64 * self.shared.len() as u64 / text.len() as u64) as usize;
        for _ in turn(self.queue.len())..turn(self.queue.len() + 1) {
            with_row_length!(self.weights.stride(), V => self.learn_shared::<V>(rate));
        }
        (loss, sentence.len())
    }

    /// A step of logistic regression on a shared word. It has no context, so it must win by a margin.
    fn learn_shared<const V: usize>(&mut self, rate: f32) {
        let index = self.random.random_range(0..self.shared.len() as u32) as usize;
        let (mut features, tag, margin) = self.shared[index].clone();
        let mut bits: u64 = self.random.random();
        features.retain(|_| {
            bits = bits.rotate_right(2);
            bits & 3 != 0
        });
        let mut scores = Row::<V>::load(&self.weights, Features::BIAS);
        for &feature in &features {
            scores = scores + Row::load(&self.weights, feature as usize) * (1.0 / KEPT);
        }
        scores.values_mut()[usize::from(tag)] -= margin;
        simd::softmax(&mut scores.0, self.weights.columns());
        scores.values_mut()[usize::from(tag)] -= 1.0;
        features.into_iter().for_each(|feature| self.descend_row(feature as usize, scores, rate));
    }

    pub fn draw_features(&mut self, words: &[u32]) -> Active {
        let (mut kept, mut bits, mut drawn_for) = (Vec::with_capacity(20 * words.len()), 0_u64, usize::MAX);
        self.tokens.each(words, |position, feature| {
            if position != drawn_for {
                (bits, drawn_for) = (self.random.random(), position);
            }
            if bits & 3 != 0 {
                kept.push((position, feature as usize));
            }
            bits = bits.rotate_right(2);
        });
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
