//! Batch gradient ascent on the contrastive objective.

use std::ops::Range;
use std::sync::Arc;

use super::field::{Contrast, Field, Weights};
use super::objective;
use super::orders::score_orders;
use super::propagation::Propagation;
use super::sampler::Sampler;
use crate::corpus::Link;
use crate::math::generator;
use crate::models::chain::ChainTagger;
use crate::models::{
    Decoder, Explanation, Marginals, Problem, ScoredOrder, Settings, Tagger, Trace, Trainer,
};

#[derive(Clone)]
pub(crate) struct MrfTrainer {
    pub(super) field: Field,
    sampler: Sampler,
    /// Kept between steps only for its memory.
    gradient: Weights,
    sweeps: u32,
}

impl MrfTrainer {
    pub fn new(problem: Arc<Problem>, settings: &Settings) -> Self {
        let field = Field::new(problem, settings);
        let sampler = Sampler::new(&field, generator(settings.seed, 0), |_, _| None);
        Self { gradient: field.weights.zeroed(), field, sampler, sweeps: settings.sweeps }
    }

    fn learns(&self, side: usize) -> bool {
        self.field.languages.get(side).is_some_and(|language| language.contrast != Contrast::Source)
    }

    /// Whether links tell more about a side than its tagger knows.
    fn is_linked(&self, side: usize) -> bool {
        self.learns(side) && self.field.languages.len() > 1
    }
}

impl Trainer for MrfTrainer {
    fn step(&mut self) {
        self.sampler.gradient(&self.field, self.sweeps, &mut self.gradient);
        self.field.ascend(&self.gradient);
    }

    fn resume(&mut self, problem: Arc<Problem>) {
        let sides = 0..problem.sides.len();
        let places: Vec<_> = sides.map(|side| problem.earlier_tokens(&self.field.problem, side)).collect();
        self.field.resume(problem);
        self.sampler.resume(&self.field, &places);
        self.gradient = self.field.weights.zeroed();
    }

    #[cfg(feature = "textbook")]
    fn textbook(&self) -> Option<Box<dyn FnMut()>> {
        let (mut field, mut gradient, sweeps) = (self.field.clone(), self.gradient.clone(), self.sweeps);
        let mut sampler = super::textbook::Textbook::new(&field, 1);
        Some(Box::new(move || {
            sampler.gradient(&field, sweeps, &mut gradient);
            field.ascend(&gradient);
        }))
    }

    fn traces(&self) -> Vec<Trace> {
        let mut traces = vec![objective::fit(&self.field, &self.sampler)];
        if self.field.languages[0].contrast == Contrast::Swaps {
            traces.push(objective::swapped(&self.field, &self.sampler));
        }
        traces
    }

    fn tagger(&self, side: usize) -> Option<Tagger> {
        self.learns(side).then(|| {
            let (features, weights) =
                (&self.field.languages[side].features, &self.field.weights.chains[side]);
            let decoder = Decoder::Chain(ChainTagger::new(features.clone(), weights.clone()));
            Tagger::new(self.field.problem.sides[side].lexicon.clone(), decoder)
        })
    }

    fn marginals(&self, side: usize, sentences: Range<usize>) -> Option<Marginals> {
        self.is_linked(side).then(|| Propagation::new(&self.field, side, sentences).marginals(side))
    }

    fn explain(&self, side: usize, sentence: usize, position: usize) -> Option<Explanation> {
        let explain = || Propagation::new(&self.field, side, sentence..sentence + 1).explain(side, position);
        self.is_linked(side).then(explain)
    }

    /// The weights mean little alone, so this is the share of the links that join each pair of tags
    /// in the present sample, with one more link spread over all pairs.
    fn coupling(&self, source_side: usize) -> Option<Vec<f32>> {
        let links = self.field.links.get(source_side.checked_sub(1)?)?;
        let (source, target) = (&self.field.problem.sides[source_side], self.field.problem.target());
        let (source_tags, target_tags) = (self.sampler.tags(source_side), self.sampler.tags(0));
        let mut counts = vec![0_u32; source.tag_count() * target.tag_count()];
        for (from, to) in links.token_pairs(&source.text, &target.text) {
            counts[usize::from(source_tags[from]) * target.tag_count() + usize::from(target_tags[to])] += 1;
        }
        let (spread, total) = (1.0 / counts.len() as f32, (links.link_count() + 1) as f32);
        Some(counts.into_iter().map(|count| (count as f32 + spread) / total).collect())
    }

    fn scored_orders(&self, sentence: usize) -> Option<Vec<ScoredOrder>> {
        score_orders(&self.field, sentence)
    }

    fn uses_link(&self, source_side: usize, sentence: usize, link: Link) -> bool {
        let links = source_side.checked_sub(1).and_then(|source| self.field.links.get(source));
        links.is_some_and(|links| links.of(sentence).iter().any(|kept| kept.ends() == link.ends()))
    }
}
