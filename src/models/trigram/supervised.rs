//! The supervised baseline: a trigram HMM counted from the target's own tags.

use std::sync::Arc;

use super::{Counts, Smoothing, TrigramTagger};
use crate::math::Rows;
use crate::models::{Decoder, Problem, Side, Tagger, Trace, Trainer};

/// Counting is all that there is to do, so the model is complete from the start.
#[derive(Clone)]
pub(crate) struct SupervisedHmm {
    tagger: Tagger,
    log_probability: f64,
}

impl SupervisedHmm {
    pub fn new(problem: &Problem) -> Self {
        let target = problem.target();
        let decoder = TrigramTagger::new(count(target), Smoothing::BackOff);
        let log_probability = decoder.fit_to_counts();
        Self { tagger: Tagger::new(target.lexicon.clone(), Decoder::Trigram(decoder)), log_probability }
    }
}

/// Words without a tag are left out, with the trigrams that they are in.
fn count(side: &Side) -> Counts {
    let (tags, words) = (side.tag_count(), side.text.vocabulary());
    let (mut trigrams, mut emissions) = (vec![0.0; (tags + 1).pow(3)], Rows::zeros(words.len(), tags));
    for tokens in side.text.ranges().filter(|tokens| !tokens.is_empty()) {
        let mut context = [Some(tags); 2];
        for next in side.known[tokens].iter().map(|tag| tag.map(usize::from)).chain([Some(tags)]) {
            if let ([Some(a), Some(b)], Some(c)) = (context, next) {
                trigrams[(a * (tags + 1) + b) * (tags + 1) + c] += 1.0;
            }
            context = [context[1], next];
        }
    }
    for (&word, tag) in side.text.tokens().iter().zip(&side.known) {
        if let Some(tag) = *tag {
            emissions.row_mut(word as usize)[usize::from(tag)] += 1.0;
        }
    }
    Counts { trigrams, words: Arc::new(words.clone()), emissions }
}

impl Trainer for SupervisedHmm {
    fn step(&mut self) {}

    fn resume(&mut self, problem: Arc<Problem>) {
        *self = Self::new(&problem);
    }

    fn traces(&self) -> Vec<Trace> {
        vec![Trace { name: super::OBJECTIVE, value: self.log_probability }]
    }

    fn tagger(&self, side: usize) -> Option<Tagger> {
        (side == 0).then(|| self.tagger.clone())
    }
}
