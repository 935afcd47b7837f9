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
use crate::corpus::{Tag, Text, Vocabulary};
use crate::math::{Beam, ChainTable, Generator, Row, Rows, generator, simd, with_row_length};
use crate::models::chain::{ChainTagger, Features, KeyedFeatures};
use crate::models::shape::Shape;

/// Transitions take smaller steps, since every sentence moves them.
const TRANSITION_RATE: f32 = 0.3;
/// The sums of squared gradients start here, so that the first small gradient makes a small step.
const DAMPING: f32 = 0.1;
/// The score by which the tag of a shared word must win.
const MARGIN: f32 = 2.0;
/// The same for symbols in a text with `FEW` of them, where every transition counts against their tag.
const UNSEEN_MARGIN: f32 = 7.0;
const FEW: u32 = 10;
/// A tag with less than this share of a token's best weight is left out of the beam.
const BEAM: f32 = 0.02;
/// A token whose probabilities are all this close to the teacher's moves no weight.
const LEARNED: f32 = 0.01;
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

/// The features that a token has this time.
#[derive(Clone, Copy, Default)]
pub(super) struct Active {
    /// A word has at most 18, and its place and its neighbours give three more.
    features: [u32; 32],
    count: usize,
}

impl Active {
    pub fn features(&self) -> &[u32] {
        &self.features[..self.count]
    }
}

impl Student {
    /// `features` and `tokens` are `Features::keyed` of the text.
    pub fn new(
        text: &Text,
        (mut features, tokens): (Features, KeyedFeatures),
        shared: &[SharedWord],
        tag_count: usize,
        seed: u32,
    ) -> Self {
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
        let (features, mut squares) = (Arc::new(features), weights.clone());
        squares.flat_mut().fill(f32x4::splat(DAMPING));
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

    /// Learns from a sentence for each step size in `rates`, each one that its pass has not seen.
    /// Gives their loss and their length.
    pub fn learn(
        &mut self,
        text: &Text,
        teacher: &Teacher,
        rates: impl Iterator<Item = f32>,
    ) -> (f64, usize) {
        with_row_length!(self.weights.stride(), V => self.learn_in::<V>(text, teacher, rates))
    }

    fn learn_in<const V: usize>(
        &mut self,
        text: &Text,
        teacher: &Teacher,
        rates: impl Iterator<Item = f32>,
    ) -> (f64, usize) {
        let tags = self.weights.columns();
        let (mut beam, mut gradient) = (Beam::<V>::new(tags, BEAM), ChainTable::zeros(0, tags));
        let (mut active, mut loss, mut tokens) = (Vec::new(), 0.0, 0);
        for rate in rates {
            if self.queue.is_empty() {
                self.queue.extend(0..text.len() as u32);
            }
            let drawn = self.random.random_range(0..self.queue.len() as u32);
            let sentence = text.range(self.queue.swap_remove(drawn as usize) as usize);
            self.draw_features(&text.tokens()[sentence.clone()], &mut active);
            tokens += sentence.len();
            loss += self.loss(teacher, sentence, &active, &mut beam, &mut gradient);
            self.descend::<V>(&active, &gradient, rate);
            // Each shared word has its turn once in a pass.
            let turn =
                |sentences: usize| (sentences as u64 * self.shared.len() as u64 / text.len() as u64) as usize;
            for _ in turn(self.queue.len())..turn(self.queue.len() + 1) {
                self.learn_shared::<V>(rate);
            }
        }
        (loss, tokens)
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
        self.descend_rows(&features, scores, rate);
    }

    #[inline(never)]
    pub fn draw_features(&mut self, words: &[u32], active: &mut Vec<Active>) {
        active.resize(words.len(), Active::default());
        for (active, lists) in active.iter_mut().zip(self.tokens.of_tokens(words)) {
            let (mut bits, mut count) = (self.random.random::<u64>(), 0);
            for list in lists {
                // A dropped feature is overwritten, since a branch would be guessed wrong.
                for &feature in list {
                    active.features[count % 32] = feature;
                    count += usize::from(bits & 3 != 0);
                    bits >>= 2;
                }
            }
            active.count = count;
        }
    }

    /// loss = log Z − the mean score of the teacher's tag sequences. Its gradient by the chain's
    /// scores is the student's expected counts less the teacher's.
    #[inline(never)]
    pub fn loss<const V: usize>(
        &self,
        teacher: &Teacher,
        sentence: Range<usize>,
        active: &[Active],
        beam: &mut Beam<V>,
        gradient: &mut ChainTable,
    ) -> f64 {
        let (weights, transitions) = self.weights.arrays::<V>().split_at(self.features.len());
        let taught = &teacher.marginals().arrays::<V>()[sentence.clone()];
        gradient.emissions.resize(active.len());
        let rows = gradient.emissions.arrays_mut::<V>();
        // A loop of their own lets the reads from all over the weights overlap.
        for (scores, active) in rows.iter_mut().zip(active) {
            let sum =
                active.features().iter().fold(Row::splat(0.0), |sum, &at| sum + Row(weights[at as usize]));
            *scores = (sum * (1.0 / KEPT)).0;
        }
        beam.clear();
        beam.set_transitions(transitions);
        let mut taught_score = Row::splat(0.0);
        for (&scores, &taught) in rows.iter().zip(taught) {
            beam.push_scores(Row(scores));
            taught_score = taught_score + Row(scores) * Row(taught);
        }
        let log_total = beam.run();
        for ((slopes, &own), &taught) in rows.iter_mut().zip(beam.marginals()).zip(taught) {
            *slopes = (own - Row(taught)).0;
        }

        gradient.transitions.clear();
        teacher.add_transitions(sentence, -1.0, &mut gradient.transitions);
        let taught_steps = simd::dot(gradient.transitions.flat(), transitions.as_flattened());
        beam.take_transitions(&mut gradient.transitions);
        log_total - f64::from(taught_score.sum()) + taught_steps
    }

    #[inline(never)]
    fn descend<const V: usize>(&mut self, active: &[Active], gradient: &ChainTable, rate: f32) {
        for (active, &slopes) in active.iter().zip(gradient.emissions.arrays::<V>()) {
            if Row(slopes).map(f32x4::abs).largest() > LEARNED {
                self.descend_rows(active.features(), Row(slopes), rate);
            }
        }
        for (row, &slopes) in (self.features.len() as u32..).zip(gradient.transitions.arrays::<V>()) {
            self.descend_rows(&[row], Row(slopes), rate * TRANSITION_RATE);
        }
    }

    /// w −= rate · g / √Σg²
    #[inline(always)]
    fn descend_rows<const V: usize>(&mut self, rows: &[u32], slopes: Row<V>, rate: f32) {
        let (weights, squares) = (self.weights.arrays_mut::<V>(), self.squares.arrays_mut::<V>());
        let (squared, step) = (slopes * slopes, slopes * rate);
        for &row in rows {
            let (weights, squares) = (&mut weights[row as usize], &mut squares[row as usize]);
            for part in 0..V {
                squares[part] += squared.0[part];
                weights[part] -= step.0[part] * simd::rough_inverse_sqrt(squares[part]);
            }
        }
    }
}
