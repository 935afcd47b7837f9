//! The baseline that guesses among the tags that the dictionary allows.

use std::sync::Arc;

use rand::RngExt;
use serde::{Deserialize, Serialize};

use super::Needs;
use super::{
    Decode, Decoder, Explanation, Factor, FactorKind, Marginals, Problem, Side, Tagger, Trace, Trainer,
};
use crate::corpus::Tag;
use crate::math::generator;

pub(super) const NEEDS: Needs = Needs { steps: 1, ..Needs::MONOLINGUAL };

/// Draws each tag uniformly. A sentence's words seed its draws, so that it is tagged alike
/// wherever it stands.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct RandomTagger {
    seed: u32,
}

impl Decode for RandomTagger {
    fn fits(&self, _tag_count: usize) -> bool {
        true
    }

    fn tags(&self, side: &Side) -> Vec<Tag> {
        let mut tags = Vec::with_capacity(side.text.token_count());
        for (sentence, tokens) in side.text.ranges().enumerate() {
            let bytes = side.text.words(sentence).flat_map(str::bytes);
            let stream = bytes.fold(0_u32, |hash, byte| hash.wrapping_mul(31).wrapping_add(byte.into()));
            let mut random = generator(self.seed, stream);
            for candidates in tokens.map(|token| side.candidates(token)) {
                tags.extend(candidates.iter().nth(random.random_range(0..candidates.len() as u32) as usize));
            }
        }
        tags
    }

    fn marginals(&self, side: &Side) -> Marginals {
        let mut probabilities = vec![0.0; side.text.token_count() * side.tag_count()];
        for (token, row) in probabilities.chunks_mut(side.tag_count()).enumerate() {
            let candidates = side.candidates(token);
            candidates.iter().for_each(|tag| row[usize::from(tag)] = 1.0 / candidates.len() as f32);
        }
        Marginals { tags: self.tags(side), probabilities }
    }

    fn explain(&self, sentence: &Side, position: usize) -> Explanation {
        let names: Vec<_> =
            sentence.candidates(position).iter().map(|tag| sentence.lexicon.name(tag).into()).collect();
        let values = vec![1.0 / names.len() as f32; names.len()];
        Explanation::new(
            names,
            false,
            vec![Factor { kind: FactorKind::Emission, label: "a guess".into(), values }],
        )
    }
}

/// Has nothing to learn.
#[derive(Clone)]
pub(crate) struct RandomTrainer {
    pub problem: Arc<Problem>,
    pub seed: u32,
}

impl Trainer for RandomTrainer {
    fn step(&mut self) {}

    fn resume(&mut self, problem: Arc<Problem>) {
        self.problem = problem;
    }

    fn traces(&self) -> Vec<Trace> {
        Vec::new()
    }

    fn tagger(&self, side: usize) -> Option<Tagger> {
        let decoder = Decoder::Random(RandomTagger { seed: self.seed });
        (side == 0).then(|| Tagger::new(self.problem.target().lexicon.clone(), decoder))
    }
}
