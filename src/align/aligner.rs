//! The schedule of passes, a few jobs at a step.

use std::ops::Range;

use super::Alignment;
use super::inference::{Model, Posteriors};
use super::lexicon::Lexicon;
use super::pair_values::PairValues;
use super::pieces::{self, Piece};
use super::side::Side;
use super::spelling::Spelling;
use crate::corpus::Text;
use crate::math::jobs;
use crate::{Error, Result};

const CELLS_PER_JOB: usize = 40_000;

#[derive(Clone, Copy, PartialEq)]
enum Pass {
    /// Links along the diagonal.
    Guess,
    /// Finds the words that are spelt alike.
    Spell,
    /// Scores token pairs from the links.
    Score,
    /// New links by IBM Model 1.
    Model1,
    /// New links by the HMM.
    Hmm,
    /// The HMM's posteriors, which are kept.
    Decode,
}

/// More rounds gain nothing. The second `Spell` knows which letters correspond.
const SCHEDULE: &[Pass] = {
    use Pass::*;
    &[Guess, Spell, Score, Model1, Score, Model1, Score, Hmm, Spell, Score, Hmm, Score, Hmm, Score, Decode]
};

/// Four rounds in place of six. From a text of `LONG_TEXT` source tokens, a tagger learns as much with these links.
const SHORT_SCHEDULE: &[Pass] = {
    use Pass::*;
    &[Guess, Score, Model1, Score, Hmm, Spell, Score, Hmm, Score, Decode]
};
const LONG_TEXT: usize = 60_000;

/// A word aligner in training. Call [`step`](Self::step) until it [`is_done`](Self::is_done), then
/// [`finish`](Self::finish).
pub struct Aligner {
    sides: [Side; 2],
    sentences: Vec<[Range<usize>; 2]>,
    pieces: Vec<Piece>,
    /// Runs of `pieces`.
    jobs: Vec<Range<usize>>,
    lexicon: Lexicon,
    spelling: Spelling,
    model: Model,
    links: PairValues,
    /// The links or spelling similarities that the current pass has found so far.
    found: PairValues,
    posteriors: PairValues<Posteriors>,
    schedule: &'static [Pass],
    pass: usize,
    job: usize,
}

impl Aligner {
    /// Prepares to align two texts that have the same number of sentences.
    /// Training draws no random numbers.
    ///
    /// # Errors
    ///
    /// If the texts differ in their number of sentences.
    pub fn new(source: &Text, target: &Text) -> Result<Self> {
        if source.len() != target.len() {
            return Err(Error::new(
                format!("The source has {} sentences, but the target has {}.", source.len(), target.len()),
                "Give each sentence one translation, in the same order.",
            ));
        }
        let sides = [source, target].map(Side::new);
        let pieces = pieces::cut(source, target);
        Ok(Self {
            sentences: source.ranges().zip(target.ranges()).map(Into::into).collect(),
            // A piece costs something however small it is.
            jobs: jobs::cut(pieces.iter().map(|piece| piece.cells() + 100), CELLS_PER_JOB),
            lexicon: Lexicon::new(&sides[0], &pieces),
            spelling: Spelling::new(&sides),
            model: Model::new(&sides),
            sides,
            pieces,
            links: PairValues::default(),
            found: PairValues::default(),
            posteriors: PairValues::default(),
            schedule: SCHEDULE,
            pass: 0,
            job: 0,
        })
    }

    /// Lets the tags of the two texts that were given to [`new`](Self::new) inform the links. Words
    /// may be untagged, and the two tag sets need not be the same.
    #[must_use]
    pub fn with_tags(self, source: &Text, target: &Text) -> Self {
        self.with_classes(source.tag_ids(), target.tag_ids())
    }

    /// Lets tags inform the links: one for each token of each text, or none. The two tag sets need
    /// not be the same, for the aligner learns which tags go together.
    #[must_use]
    pub(crate) fn with_classes(mut self, source: &[Option<u8>], target: &[Option<u8>]) -> Self {
        self.model.set_tags(&self.sides, [source, target]);
        self
    }

    /// Takes fewer rounds if the text is long. It is for a model that pools the links of all a word's tokens.
    #[must_use]
    pub(crate) fn with_fewer_rounds(self) -> Self {
        Self {
            schedule: if self.sides[0].tokens.len() >= LONG_TEXT { SHORT_SCHEDULE } else { SCHEDULE },
            ..self
        }
    }

    /// Does a few milliseconds of work, or nothing once training is done.
    pub fn step(&mut self) {
        let Some(&pass) = self.schedule.get(self.pass) else { return };
        let jobs = self.job..self.job_count().min(self.job + jobs::PER_STEP);
        self.job = jobs.end;
        match pass {
            Pass::Guess => self.guess(jobs),
            Pass::Spell => self.spell(jobs),
            Pass::Score => self.lexicon.update(jobs, &self.sides, &self.pieces, &self.links),
            Pass::Model1 | Pass::Hmm | Pass::Decode => self.infer(jobs, pass),
        }
        if self.job == self.job_count() {
            self.conclude(pass);
            (self.pass, self.job) = (self.pass + 1, 0);
        }
    }

    /// The share of the work that is done, from 0 to 1.
    pub fn progress(&self) -> f32 {
        (self.pass as f32 + self.job as f32 / self.job_count().max(1) as f32) / self.schedule.len() as f32
    }

    /// Whether no work is left.
    pub fn is_done(&self) -> bool {
        self.pass == self.schedule.len()
    }

    /// Does whatever work is left, and returns the result.
    pub fn finish(mut self) -> Alignment {
        while !self.is_done() {
            self.step();
        }
        Alignment::new(self.sentences, self.posteriors, &self.sides, &self.model.unlinked)
    }

    fn job_count(&self) -> usize {
        if self.schedule.get(self.pass) == Some(&Pass::Score) {
            self.lexicon.job_count()
        } else {
            self.jobs.len()
        }
    }

    fn guess(&mut self, jobs: Range<usize>) {
        for job in &self.jobs[jobs] {
            self.pieces[job.clone()].iter().for_each(|piece| piece.guess(&mut self.links));
        }
    }

    fn spell(&mut self, jobs: Range<usize>) {
        if jobs.start == 0 {
            self.spelling.learn(&self.sides, &self.links);
        }
        let work = |job| self.spelling.likenesses(&self.sides, &self.pieces[job]);
        jobs::run(self.jobs[jobs].to_vec(), work).iter().for_each(|rows| self.found.append(rows));
    }

    fn infer(&mut self, jobs: Range<usize>, pass: Pass) {
        let jobs = &self.jobs[jobs];
        let work =
            |job| self.model.infer(&self.sides, &self.lexicon, &self.pieces[job], pass != Pass::Model1);
        for (job, inferred) in jobs.iter().zip(jobs::run(jobs.to_vec(), work)) {
            if pass == Pass::Decode {
                self.posteriors.append(&inferred.posteriors);
            } else {
                let tokens = self.pieces[job.start].source.start..self.pieces[job.end - 1].source.end;
                self.model.count(&self.sides, tokens, &inferred, &mut self.found);
                self.pieces[job.clone()].iter_mut().for_each(|piece| piece.follow(&self.found));
            }
        }
    }

    fn conclude(&mut self, pass: Pass) {
        match pass {
            Pass::Spell => self.model.likenesses = std::mem::take(&mut self.found),
            Pass::Model1 | Pass::Hmm => {
                self.links = std::mem::take(&mut self.found);
                self.model.update(&self.sides);
            }
            Pass::Guess | Pass::Score | Pass::Decode => {}
        }
    }
}
