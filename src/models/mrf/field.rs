//! The random field: its graph, its features and their weights.

use std::sync::Arc;

use wide::f32x4;

use crate::align::{one_to_one, without_crossings};
use crate::corpus::{Links, TagMask};
use crate::math::{ChainTable, Rows, simd};
use crate::models::chain::{ChainTagger, Features, Templates, TypeFeatures, score};
use crate::models::{Neighbourhood, Problem, Settings, Side};

/// The longest prefix and suffix, in letters.
const AFFIX: u8 = 4;
/// The largest change of a weight in one step.
const STEP: f32 = 0.1;
/// The bound on the weight of a pair of tags, so that products of their factors fit in single
/// precision. The paper's 50 steps reach half of it at most.
const PAIR_LIMIT: f32 = 10.0;
/// The first weight of a link between tags of one name, when the source's tags are given.
const SAME_NAME: f32 = 2.0;

/// What varies in the denominator of a language's objective, besides tags that are not given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Contrast {
    /// The order of the words, within the dynasearch neighbourhood.
    Swaps,
    /// The words themselves.
    AnyWords,
    /// Only the given tags: supervised training.
    Tags,
    /// The given tags of a source that is not learned. It has no weights of its own, so only the
    /// target's tags can explain them.
    Source,
}

/// The two distributions whose expected features make the gradient.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Phase {
    /// The text as it stands.
    Observed,
    /// The text and its neighbourhood.
    Contrast,
}

impl Phase {
    pub const BOTH: [Self; 2] = [Self::Observed, Self::Contrast];
}

#[derive(Clone)]
pub(super) struct Language {
    pub features: Arc<Features>,
    pub types: TypeFeatures,
    pub contrast: Contrast,
}

/// A number for each feature: its weight, or the objective's derivative.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Weights {
    /// For each side, laid out as `ChainTagger` wants them.
    pub chains: Vec<Rows>,
    /// For each source, a row for each of its tags, of the target's tags.
    pub couplings: Vec<Rows>,
}

impl Weights {
    #[cfg(test)]
    pub fn tables(&self) -> impl Iterator<Item = &Rows> {
        self.chains.iter().chain(&self.couplings)
    }

    pub fn tables_mut(&mut self) -> impl Iterator<Item = &mut Rows> {
        self.chains.iter_mut().chain(&mut self.couplings)
    }

    pub fn zeroed(&self) -> Self {
        let zeros =
            |tables: &[Rows]| tables.iter().map(|rows| Rows::zeros(rows.len(), rows.columns())).collect();
        Self { chains: zeros(&self.chains), couplings: zeros(&self.couplings) }
    }
}

/// S(words, tags) = exp w·f, where f counts words and affixes with their tags, neighbouring tags
/// and linked tags.
#[derive(Clone)]
pub(super) struct Field {
    pub problem: Arc<Problem>,
    /// For each source, the links that the model keeps.
    pub links: Vec<Links>,
    pub languages: Vec<Language>,
    pub weights: Weights,
    crossing_links: bool,
}

impl Field {
    pub fn new(problem: Arc<Problem>, settings: &Settings) -> Self {
        let affix = if settings.spelling { AFFIX } else { 0 };
        let templates =
            Templates { fold_case: true, prefixes: affix, suffixes: affix, ..Templates::default() };
        let (mut languages, mut chains) = (Vec::new(), Vec::new());
        for (index, side) in problem.sides.iter().enumerate() {
            let contrast = match settings.neighbourhood {
                _ if index > 0 && settings.observe_source => Contrast::Source,
                _ if settings.supervised => Contrast::Tags,
                Neighbourhood::Dynasearch => Contrast::Swaps,
                Neighbourhood::Length => Contrast::AnyWords,
            };
            let mut features = Features::new(templates.clone());
            let types = features.learn(side.text.vocabulary());
            chains.push(Rows::zeros(features.len() + side.tag_count() + 2, side.tag_count()));
            languages.push(Language { features: Arc::new(features), types, contrast });
        }
        let couplings =
            (1..problem.sides.len()).map(|side| first_coupling(&problem, side, settings)).collect();
        let crossing_links = settings.crossing_links;
        let links = kept_links(&problem, crossing_links);
        Self { problem, links, languages, weights: Weights { chains, couplings }, crossing_links }
    }

    /// Takes an edited problem. Weights stay, and new features start at zero.
    pub fn resume(&mut self, problem: Arc<Problem>) {
        let languages = self.languages.iter_mut().zip(&mut self.weights.chains);
        for ((language, weights), side) in languages.zip(&problem.sides) {
            language.types = Arc::make_mut(&mut language.features).learn(side.text.vocabulary());
            *weights = ChainTagger::grow(weights, &language.features);
        }
        self.links = kept_links(&problem, self.crossing_links);
        self.problem = problem;
    }

    /// The tags that a token may take. A given tag is part of what the model must explain, so the
    /// contrast frees it, unless it lies outside the dictionary.
    pub fn candidates(&self, phase: Phase, index: usize, token: usize) -> TagMask {
        let side = &self.problem.sides[index];
        if phase == Phase::Contrast && self.ignores_word(index, token) {
            TagMask::all(side.tag_count())
        } else if phase == Phase::Observed || is_overruled(side, token) {
            side.candidates(token)
        } else {
            side.licensed(token)
        }
    }

    /// Whether the contrast puts any word in a token's place.
    pub fn ignores_word(&self, side: usize, token: usize) -> bool {
        match self.languages[side].contrast {
            Contrast::AnyWords => !is_overruled(&self.problem.sides[side], token),
            Contrast::Source => self.problem.sides[side].known[token].is_some(),
            Contrast::Swaps | Contrast::Tags => false,
        }
    }

    /// The log weights of a side's transitions and word types.
    pub fn scores(&self, side: usize) -> ChainTable {
        let weights = &self.weights.chains[side];
        let mut scores = ChainTable::zeros(self.problem.sides[side].allowed.len(), weights.columns());
        score(weights, &self.languages[side].types, &mut scores);
        scores
    }

    /// Moves each family of weights along its gradient until one of them has changed by `STEP`.
    pub fn ascend(&mut self, gradient: &Weights) {
        let chains = self.weights.chains.iter_mut().zip(&gradient.chains);
        for ((weights, gradient), language) in chains.zip(&self.languages) {
            let start = language.features.len() * weights.stride();
            let (emissions, transitions) = weights.flat_mut().split_at_mut(start);
            climb(emissions, &gradient.flat()[..start]);
            climb(transitions, &gradient.flat()[start..]);
            bound(transitions);
        }
        for (weights, gradient) in self.weights.couplings.iter_mut().zip(&gradient.couplings) {
            climb(weights.flat_mut(), gradient.flat());
            bound(weights.flat_mut());
        }
    }
}

fn is_overruled(side: &Side, token: usize) -> bool {
    side.known[token].is_some_and(|tag| !side.licensed(token).contains(tag))
}

fn climb(weights: &mut [f32x4], gradient: &[f32x4]) {
    let sizes = gradient.iter().map(|vector| vector.abs());
    let largest = sizes.fold(f32x4::ZERO, f32x4::fast_max).to_array().into_iter().fold(0.0, f32::max);
    // Less than this is rounding, which the step would magnify.
    if largest > 1e-4 {
        simd::add_scaled(weights, STEP / largest, gradient);
    }
}

fn bound(weights: &mut [f32x4]) {
    let limit = f32x4::splat(PAIR_LIMIT);
    weights.iter_mut().for_each(|weight| *weight = weight.fast_max(-limit).fast_min(limit));
}

/// Zeros, as in the paper. With given source tags and no dictionary, though, only their names can
/// tell the target's tags apart.
fn first_coupling(problem: &Problem, source: usize, settings: &Settings) -> Rows {
    let (source, target) = (&problem.sides[source].lexicon, &problem.target().lexicon);
    let mut weights = Rows::zeros(source.tag_count(), target.tag_count());
    if settings.observe_source && !settings.supervised {
        for (row, name) in source.tags().iter().enumerate() {
            if let Some(tag) = target.tag(name) {
                weights.row_mut(row)[usize::from(tag)] = SAME_NAME;
            }
        }
    }
    weights
}

fn kept_links(problem: &Problem, crossing_links: bool) -> Vec<Links> {
    let keep = |links: &Links| match crossing_links {
        true => links.clone(),
        false => links.iter().map(|links| without_crossings(&one_to_one(links))).collect(),
    };
    problem.links[..problem.sides.len() - 1].iter().map(keep).collect()
}
