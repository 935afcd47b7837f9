//! The rounds of the sentence aligner.

use super::band::Band;
use super::bead::{FIRST_PAIRED, LONGEST, SHAPES, SentencePair};
use super::document::Document;
use super::lattice::{self, BeadTable};
use super::lexicon::{self, Lexicon};
use super::shape_model::{ShapeModel, guess_ratio};
use super::steps::{Meter, Steps};
use super::word_scores::WordScores;
use super::{anchors, cognates};
use crate::{Error, Result};

/// The most rounds; the last is left out if the one before changed little.
const ROUNDS: usize = 4;
/// The most sentences on each side of a text that counts as short.
const SHORT: usize = 100;
/// Rows by which the band is widened, in the first round and in later ones.
const MARGINS: [usize; 2] = [6, 2];
/// The words of a sentence are not independent, so their evidence is tempered.
const WORD_WEIGHT: f32 = 0.8;
/// The score by shape and length below which a bead's words are not looked at.
const HOPELESS: f32 = -13.0;

/// Pairs sentences in short steps, so that a caller can show progress or stop. It needs no dictionary,
/// draws no random numbers, and takes time and memory in proportion to the texts.
///
/// ```
/// use twintag::align::SentenceAligner;
///
/// let mut aligner = SentenceAligner::new(&["Anna sleeps.", "Omar sings."], &["Anna sover.", "Omar sjunger."]);
/// while !aligner.is_done() {
///     aligner.step();
///     println!("{:.0}%", 100.0 * aligner.progress());
/// }
/// assert_eq!(aligner.finish()?.len(), 2);
/// # Ok::<(), twintag::Error>(())
/// ```
#[doc(hidden)]
pub struct SentenceAligner(Steps<Result<Vec<SentencePair>>>);

impl SentenceAligner {
    /// Takes the sentences of a text and of its translation, as raw text or with spaces between tokens.
    pub fn new(source: &[impl AsRef<str>], target: &[impl AsRef<str>]) -> Self {
        let source = source.iter().map(|sentence| sentence.as_ref().to_owned()).collect();
        let target = target.iter().map(|sentence| sentence.as_ref().to_owned()).collect();
        Self(Steps::new(|meter| async move { align_around_blanks([source, target], &meter).await }))
    }

    /// Works for some milliseconds.
    pub fn step(&mut self) {
        self.0.step();
    }

    /// Whether no step is left.
    pub fn is_done(&self) -> bool {
        self.0.is_done()
    }

    /// The share of the work that is done, from 0 to 1.
    pub fn progress(&self) -> f32 {
        self.0.progress()
    }

    /// Takes the remaining steps, and gives the pairs as [`pair_sentences`](super::pair_sentences) does.
    ///
    /// # Errors
    ///
    /// If a text has no words, or the two are not translations of each other.
    pub fn finish(self) -> Result<Vec<SentencePair>> {
        self.0.finish()
    }
}

/// Aligns the sentences that are not blank, and then gives the blank ones their places.
async fn align_around_blanks(mut texts: [Vec<String>; 2], meter: &Meter) -> Result<Vec<SentencePair>> {
    let last = texts.each_ref().map(Vec::len);
    let places: [Vec<usize>; 2] =
        [0, 1].map(|side| (0..last[side]).filter(|&place| !texts[side][place].trim().is_empty()).collect());
    if let Some(side) = places.iter().position(Vec::is_empty) {
        let problem = format!("The {} has no words.", ["source", "target"][side]);
        return Err(Error::new(problem, "Give a text and its translation."));
    }
    texts.iter_mut().for_each(|text| text.retain(|sentence| !sentence.trim().is_empty()));
    let (mut pairs, mut next) = (Vec::new(), [0, 0]);
    let mut found = align(texts, meter).await?.into_iter();
    loop {
        let pair = found.next();
        let starts = pair.as_ref().map_or(last, |pair| {
            let own = pair.sides();
            [0, 1].map(|side| if own[side].is_empty() { next[side] } else { places[side][own[side].start] })
        });
        for side in 0..2 {
            while next[side] < starts[side] {
                next[side] += 1;
                pairs.push(SentencePair::ending(next, SHAPES[side], 1.0));
            }
        }
        let Some(pair) = pair else { return Ok(pairs) };
        next = [0, 1]
            .map(|side| pair.sides()[side].clone().last().map_or(next[side], |own| places[side][own] + 1));
        pairs.push(SentencePair { source: starts[0]..next[0], target: starts[1]..next[1], ..pair });
    }
}

async fn align(texts: [Vec<String>; 2], meter: &Meter) -> Result<Vec<SentencePair>> {
    let documents = [Document::new(&texts[0], meter).await, Document::new(&texts[1], meter).await];
    drop(texts);
    let last = documents.each_ref().map(Document::len);
    let cognates = cognates::cognates(documents.each_ref().map(|own| &own.words), meter).await;
    let mut model = ShapeModel::new(&documents, &[], first_ratio(&documents, &cognates, meter).await);
    let mut fixed_anchors = anchors::by_length(&documents, model.ratio, meter).await;
    fixed_anchors.extend(anchors::by_words(&documents, &cognates));

    let (mut pairs, mut evidence) = (Vec::<SentencePair>::new(), Vec::new());
    for round in 0..ROUNDS {
        let progress = |share: f32| meter.set_progress(0.15 + 0.85 * (round as f32 + share) / ROUNDS as f32);
        let mut learned = Vec::new();
        for stem in (0..documents[0].stems.len()).filter(|_| round > 0) {
            progress(0.2 * stem as f32);
            learned.push(lexicon::learn(&documents, stem, &pairs, meter).await);
        }
        let mut found = fixed_anchors.clone();
        let sure = pairs.iter().filter(|pair| pair.is_paired() && pair.confidence > 0.9);
        found.extend(sure.map(|pair| ([pair.source.end, pair.target.end], 2.0)));
        let band = Band::around(&anchors::chain(found, last[1]), last, MARGINS[round.min(1)]);
        meter.spend(100 * last[0]).await;

        let lexicons: Vec<&Lexicon> = [&cognates].into_iter().chain(&learned).collect();
        let table =
            score(&documents, &band, &model, &lexicons, meter, |share| progress(0.4 + 0.5 * share)).await;
        let posteriors = lattice::posteriors(&band, table, meter).await;
        let before = std::mem::replace(&mut pairs, posteriors.decode(&band, meter).await);
        evidence.push(posteriors.log_total);
        if round > 1 && changed(&before, &pairs) * 200 <= pairs.len() {
            break;
        }
        model = ShapeModel::new(&documents, &posteriors.beads, model.ratio);
    }
    if !are_translations(&pairs, evidence[0], evidence[evidence.len() - 1]) {
        return Err(Error::new(
            "The two texts do not seem to be translations of each other.",
            "Check that they are the right texts, and that their parts are in the same order.",
        ));
    }
    Ok(pairs)
}

/// The ratio of lengths to start from. In a short text one sentence with no translation spoils the guess,
/// so the likeliest of several is taken.
async fn first_ratio(documents: &[Document; 2], cognates: &Lexicon<'_>, meter: &Meter) -> f32 {
    let (guess, last) = (guess_ratio(documents), documents.each_ref().map(Document::len));
    let mut best = (guess, f64::NEG_INFINITY);
    if last[0].saturating_mul(last[1]) <= SHORT * SHORT {
        let band = Band::around(&[], last, MARGINS[0]);
        for factor in [1.0, 0.88, 1.14, 0.77, 1.3] {
            let model = ShapeModel::new(documents, &[], guess * factor);
            let table = score(documents, &band, &model, &[cognates], meter, |_| {}).await;
            let evidence = lattice::posteriors(&band, table, meter).await.log_total;
            if evidence > best.1 {
                best = (model.ratio, evidence);
            }
        }
    }
    best.0
}

/// How many of the pairs are new.
fn changed(before: &[SentencePair], now: &[SentencePair]) -> usize {
    let corners =
        |pair: &SentencePair| [pair.source.start, pair.target.start, pair.source.end, pair.target.end];
    now.iter().filter(|pair| before.binary_search_by_key(&corners(pair), corners).is_err()).count()
}

/// Judges by the log likelihood ratios of the first and the last round. The first has learned nothing, so
/// it is below zero for unrelated texts. Later rounds fit some noise, up to about 4 nats a pair.
fn are_translations(pairs: &[SentencePair], first: f64, last: f64) -> bool {
    let sure = pairs.iter().filter(|pair| pair.is_paired() && !pair.is_doubtful()).count() as f64;
    // A few sentences cannot show much either way, and get the benefit of the doubt.
    pairs.iter().any(SentencePair::is_paired) && (first > 0.4 * sure - 7.5 || last > 6.0 * sure + 30.0)
}

/// The score of every bead in the band.
async fn score(
    documents: &[Document; 2],
    band: &Band,
    model: &ShapeModel<'_>,
    lexicons: &[&Lexicon<'_>],
    meter: &Meter,
    progress: impl Fn(f32),
) -> BeadTable {
    let mut words = WordScores::new(documents, lexicons);
    let mut table = vec![[f32::NEG_INFINITY; SHAPES.len()]; band.cells()];
    for row in 0..band.rows.len() {
        if let Some(sentence) = row.checked_sub(1) {
            let lowest = &band.rows[(sentence + LONGEST).min(band.rows.len() - 1)];
            words.advance(sentence, band.rows[row].start.saturating_sub(LONGEST)..lowest.end - 1);
        }
        for (end, cell) in band.row(row) {
            for (shape, &size) in
                SHAPES.iter().enumerate().filter(|(_, size)| band.before(end, **size).is_some())
            {
                let prior = model.log_priors[shape];
                if shape < FIRST_PAIRED {
                    table[cell][shape] = prior + model.score_unpaired(shape, end[shape] - 1);
                    continue;
                }
                let sentences = SentencePair::ending(end, size, 0.0).sides();
                let score = prior + model.score(&sentences);
                if score > HOPELESS {
                    table[cell][shape] = score + WORD_WEIGHT * words.score(sentences);
                }
            }
        }
        progress(row as f32 / band.rows.len() as f32);
        meter.spend(600 * band.rows[row].len()).await;
    }
    table
}
