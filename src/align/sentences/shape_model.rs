//! What a bead's shape, lengths and punctuation say for it. All of it is estimated from the two texts.

use std::ops::Range;

use libm::{lgammaf, logf};

use super::bead::{LONGEST, SHAPES, SentencePair};
use super::document::{Document, ENDINGS};

/// The probability of each of [`SHAPES`] before anything is learned.
const SHAPE_PRIOR: [f32; SHAPES.len()] =
    [0.02, 0.02, 0.78, 0.065, 0.065, 0.015, 0.011, 0.011, 0.003, 0.003, 0.003, 0.003, 0.001];
/// Numbers of sentence ends inside a bead's side are told apart up to this, exclusive.
const INNER: usize = 3;
/// The classes of a sentence's length, each twice as long as the one before.
const SIZES: usize = 8;
/// The number of beads that a prior counts for.
const SMOOTHING: f32 = 30.0;
const SPREAD_PRIOR: f32 = 0.65;
/// The two directions' evidence from inner sentence ends overlaps.
const INNER_WEIGHT: f32 = 0.7;
/// The gamma distribution's tails are too thin for real sentences.
const LEAST_LOG_DENSITY: f32 = -6.0;

/// The log of how much likelier each class is in `counts` than in `background`, smoothed towards it.
fn log_ratios(counts: &[f32], background: &[f32]) -> Vec<f32> {
    let (total, all): (f32, f32) = (counts.iter().sum(), background.iter().sum());
    let ratio =
        |(count, chance): (&f32, &f32)| (count * all / chance.max(1e-6) + SMOOTHING) / (total + SMOOTHING);
    counts.iter().zip(background).map(ratio).map(logf).collect()
}

fn histogram(classes: usize, items: impl Iterator<Item = (usize, f32)>) -> Vec<f32> {
    let mut counts = vec![0.0; classes];
    items.for_each(|(class, weight)| counts[class] += weight);
    counts
}

/// One side of a bead, as far as it can be scored alone.
#[derive(Clone, Copy, Default)]
struct Span {
    /// The square root of its length, whose variance in translation hardly depends on the length.
    root: f32,
    /// Half the log of one over that root's density in unrelated text.
    score: f32,
    inner_ends: usize,
}

pub(super) struct ShapeModel<'a> {
    documents: &'a [Document; 2],
    pub log_priors: [f32; SHAPES.len()],
    /// Target characters for each source character.
    pub ratio: f32,
    /// The scale of Student's t distribution, with 5 degrees of freedom, of the difference in roots.
    spread: f32,
    /// For each side and sentence, the spans of each length that end with it.
    spans: [Vec<[Span; LONGEST]>; 2],
    /// For each side and sentence, the evidence that it has no translation.
    unpaired: [Vec<f32>; 2],
    /// By the endings of a bead's two sides.
    endings: Vec<f32>,
    /// For each side, by the sentence ends that the other side predicts inside it and those that it has.
    inner_ends: [Vec<Vec<f32>>; 2],
}

impl<'a> ShapeModel<'a> {
    /// Estimates the model from beads weighted by their posteriors; with none, it is the prior.
    /// `ratio` is the estimate so far of [`Self::ratio`].
    pub fn new(documents: &'a [Document; 2], beads: &[SentencePair], ratio: f32) -> Self {
        let paired: Vec<&SentencePair> = beads.iter().filter(|bead| bead.is_paired()).collect();
        let ratio = length_ratio(documents, &paired, ratio);
        let mut model = Self {
            documents,
            log_priors: log_priors(beads),
            ratio,
            spread: 0.0,
            spans: [0, 1].map(|side| spans(&documents[side], side, ratio)),
            unpaired: [0, 1].map(|side| unpaired(&documents[side], side, beads)),
            endings: Vec::new(),
            inner_ends: Default::default(),
        };
        let difference = |bead: &&SentencePair| {
            let [source, target] = model.spans_of(&bead.sides());
            (source.root - target.root).abs() * bead.confidence
        };
        let weight: f32 = paired.iter().map(|bead| bead.confidence).sum();
        // The mean absolute value of this t distribution is 0.95 of its scale.
        model.spread =
            (paired.iter().map(difference).sum::<f32>() / 0.95 + 10.0 * SPREAD_PRIOR) / (weight + 10.0);

        let chances =
            documents.each_ref().map(|own| histogram(ENDINGS, own.endings.iter().map(|&class| (class, 1.0))));
        let chances: Vec<f32> =
            chances[0].iter().flat_map(|a| chances[1].iter().map(move |b| a * b)).collect();
        let seen = paired.iter().map(|bead| (model.ending_class(&bead.sides()), bead.confidence));
        model.endings = log_ratios(&histogram(ENDINGS * ENDINGS, seen), &chances);
        model.inner_ends = [0, 1].map(|side| {
            let chances =
                histogram(INNER, documents[side].inner_ends.iter().map(|&ends| (ends.min(INNER - 1), 1.0)));
            let classes = paired.iter().map(|bead| (model.inner_class(&bead.sides(), side), bead.confidence));
            let counts = histogram(
                INNER * INNER,
                classes.map(|((expected, found), weight)| (expected * INNER + found, weight)),
            );
            counts.chunks(INNER).map(|counts| log_ratios(counts, &chances)).collect()
        });
        model
    }

    fn spans_of(&self, sentences: &[Range<usize>; 2]) -> [Span; 2] {
        [0, 1].map(|side| self.spans[side][sentences[side].end - 1][sentences[side].len() - 1])
    }

    fn ending_class(&self, [source, target]: &[Range<usize>; 2]) -> usize {
        self.documents[0].endings[source.end - 1] * ENDINGS + self.documents[1].endings[target.end - 1]
    }

    /// The sentence ends that a side would have inside it if both sides had as many, and those that it has.
    fn inner_class(&self, sentences: &[Range<usize>; 2], side: usize) -> (usize, usize) {
        let spans = self.spans_of(sentences);
        let expected =
            (spans[1 - side].inner_ends + sentences[1 - side].len()).saturating_sub(sentences[side].len());
        (expected.min(INNER - 1), spans[side].inner_ends.min(INNER - 1))
    }

    /// The log likelihood ratio of a bead that has sentences on both sides.
    pub fn score(&self, sentences: &[Range<usize>; 2]) -> f32 {
        let [source, target] = self.spans_of(sentences);
        let z = (source.root - target.root) / self.spread;
        let base = 1.0 + z * z / 5.0;
        let inner = |side: usize| {
            let (expected, found) = self.inner_class(sentences, side);
            self.inner_ends[side][expected][found]
        };
        logf(0.38 / (self.spread * base * base * base))
            + source.score
            + target.score
            + self.endings[self.ending_class(sentences)]
            + INNER_WEIGHT * (inner(0) + inner(1))
    }

    pub fn score_unpaired(&self, side: usize, sentence: usize) -> f32 {
        self.unpaired[side][sentence]
    }
}

fn log_priors(beads: &[SentencePair]) -> [f32; SHAPES.len()] {
    let shape = |bead: &SentencePair| {
        SHAPES.iter().position(|&shape| shape == [bead.source.len(), bead.target.len()])
    };
    let counts =
        histogram(SHAPES.len(), beads.iter().filter_map(|bead| Some((shape(bead)?, bead.confidence))));
    let total: f32 = counts.iter().sum();
    std::array::from_fn(|shape| logf((counts[shape] + SMOOTHING * SHAPE_PRIOR[shape]) / (total + SMOOTHING)))
}

/// A first guess at [`ShapeModel::ratio`]. That of the whole texts is misled by a missing chapter, and
/// that of their mean sentences by joined ones, so it lies between them.
pub(super) fn guess_ratio([source, target]: &[Document; 2]) -> f32 {
    mean_length(target) / mean_length(source) * (target.len() as f32 / source.len() as f32).clamp(0.9, 1.1)
}

fn mean_length(document: &Document) -> f32 {
    document.characters(0..document.len()) as f32 / document.len() as f32
}

fn length_ratio(documents: &[Document; 2], paired: &[&SentencePair], former: f32) -> f32 {
    let mean = mean_length(&documents[0]);
    let total = |side: usize, prior: f32| {
        let length = |bead: &&SentencePair| documents[side].characters(bead.sides()[side].clone()) as f32;
        paired.iter().map(|bead| length(bead) * bead.confidence).sum::<f32>() + 2.0 * prior
    };
    total(1, mean * former) / total(0, mean)
}

fn spans(document: &Document, side: usize, ratio: f32) -> Vec<[Span; LONGEST]> {
    // Both sides are measured in the characters of the wordier, so that one prior spread suits any script.
    let unit = if side == 0 { ratio.max(1.0) } else { (1.0 / ratio).max(1.0) };
    let length = |sentences: Range<usize>| unit * document.characters(sentences) as f32 + 1.0;
    let lengths = || (0..document.len()).map(|sentence| length(sentence..sentence + 1));
    // Unrelated sentences have gamma-distributed lengths, and so have sums of them.
    let mean = lengths().sum::<f32>() / document.len() as f32;
    let squares = lengths().map(|own| (own - mean) * (own - mean)).sum::<f32>();
    let scale = (squares / mean + mean) / (document.len() as f32 + 3.0);
    let shapes: [f32; LONGEST] = std::array::from_fn(|more| (more + 1) as f32 * mean / scale);
    let constants = shapes.map(|shape| logf(2.0) - lgammaf(shape) - shape * logf(scale));

    let span = |last: usize, more: usize| {
        let Some(first) = last.checked_sub(more) else { return Span::default() };
        let length = length(first..last + 1);
        let density = constants[more] + (shapes[more] - 0.5) * logf(length) - length / scale;
        let inner_ends = document.inner_ends[first..=last].iter().sum();
        Span { root: length.sqrt(), score: -density.max(LEAST_LOG_DENSITY) / 2.0, inner_ends }
    };
    (0..document.len()).map(|last| std::array::from_fn(|more| span(last, more))).collect()
}

/// Headings and captions, which often have no translation, show in their endings and lengths.
fn unpaired(document: &Document, side: usize, beads: &[SentencePair]) -> Vec<f32> {
    let alone = || beads.iter().filter(|bead| bead.sides()[1 - side].is_empty());
    let evidence = |classes: usize, class: &dyn Fn(usize) -> usize| {
        let counts =
            histogram(classes, alone().map(|bead| (class(bead.sides()[side].start), bead.confidence)));
        log_ratios(&counts, &histogram(classes, (0..document.len()).map(|sentence| (class(sentence), 1.0))))
    };
    let size = |sentence: usize| {
        ((document.characters(sentence..sentence + 1) / 2 + 1).ilog2() as usize).min(SIZES - 1)
    };
    let (endings, sizes) =
        (evidence(ENDINGS, &|sentence| document.endings[sentence]), evidence(SIZES, &size));
    (0..document.len()).map(|sentence| endings[document.endings[sentence]] + sizes[size(sentence)]).collect()
}
