//! How a model is trained. The defaults are each paper's.

use serde::{Deserialize, Serialize};

use super::{ModelKind, Needs, Translations};
use crate::align::Symmetrisation;
use crate::corpus::limits;
use crate::{Error, ErrorKind, Result};

/// Which constraints `crf` and `feature-hmm` learn from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum Constraints {
    /// Tags projected over links.
    Token,
    /// The dictionary.
    Type,
    /// The dictionary, and the projected tags that it allows.
    #[default]
    Coupled,
}

/// Where the target's dictionary comes from, for `crf` and `feature-hmm`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum DictionaryKind {
    /// The one that was given.
    #[default]
    Supplied,
    /// Each word's projected tags that have a share of at least 0.2.
    Projected,
    /// Both together.
    Union,
}

/// What `mrf` contrasts a sentence with.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum Neighbourhood {
    /// Its words with neighbours swapped: contrastive estimation.
    #[default]
    Dynasearch,
    /// All sentences of its length: maximum likelihood, for one language.
    Length,
}

/// A model and its settings. A model ignores the settings of the others.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase", default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Settings {
    /// The model to train.
    pub model: ModelKind,
    /// Fixes the result, bit for bit.
    pub seed: u32,
    /// Sweeps or optimiser steps; the paper's number if left out.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub iterations: Option<u32>,
    /// The share of the sentences, from the end, that is scored and not trained on.
    pub holdout: f32,
    /// Gold tags that accuracy leaves out, such as punctuation's.
    pub unscored_tags: Vec<String>,
    /// Trains on the target's own tags.
    pub supervised: bool,
    /// Ignores the translations.
    pub monolingual: bool,
    /// How many classes to induce where nothing names the tags.
    pub classes: u32,
    /// Runs the aligner even where links were given.
    pub realign: bool,
    /// Which of the aligner's links to use; the kind that the model wants, if left out.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub symmetrisation: Option<Symmetrisation>,
    /// `bilingual-hmm`, `mrf`: takes the sources' tags as given, and learns only the target's.
    pub observe_source: bool,
    /// `bilingual-hmm`: sweeps between updates of transitions and coupling.
    pub update_every: u32,
    /// `bilingual-hmm`: monolingual sweeps that set the starting hyperparameters.
    pub warm_up: u32,
    /// `mrf`: Gibbs sweeps for each expectation.
    pub sweeps: u32,
    /// `mrf`: keeps links that cross or share a word.
    pub crossing_links: bool,
    /// `mrf`: what a sentence is contrasted with.
    pub neighbourhood: Neighbourhood,
    /// `mrf`, `crf`, `feature-hmm`: uses features of a word's spelling.
    pub spelling: bool,
    /// `crf`, `feature-hmm`: the constraints to learn from.
    pub constraints: Constraints,
    /// `crf`, `feature-hmm`: where the dictionary comes from.
    pub dictionary_kind: DictionaryKind,
    /// `crf`: normalises over all tags, and not only over those that the dictionary allows.
    pub full_partition: bool,
    /// `crf`, `feature-hmm`: γ, the weight of the penalty on squared weights.
    pub gamma: f32,
    /// `crf`, `feature-hmm`: the most word clusters to use as features; 0 for none.
    pub clusters: u32,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            model: ModelKind::default(),
            seed: 1,
            iterations: None,
            holdout: 0.0,
            unscored_tags: Vec::new(),
            supervised: false,
            monolingual: false,
            classes: 12,
            realign: false,
            symmetrisation: None,
            observe_source: false,
            update_every: 40,
            warm_up: 200,
            sweeps: 4,
            crossing_links: true,
            neighbourhood: Neighbourhood::default(),
            spelling: true,
            constraints: Constraints::default(),
            dictionary_kind: DictionaryKind::default(),
            full_partition: false,
            gamma: 1.0,
            clusters: 0,
        }
    }
}

impl Settings {
    /// A model with its paper's settings.
    pub fn new(model: ModelKind) -> Self {
        Self { model, ..Self::default() }
    }

    /// A seed from the system's source of randomness, short enough to read out.
    ///
    /// # Errors
    ///
    /// If the system has no such source.
    #[cfg(any(feature = "cli", feature = "wasm-engine"))]
    pub fn fresh_seed() -> Result<u32> {
        getrandom::u32()
            .map(|seed| seed % 100_000)
            .map_err(|error| Error::new(format!("No fresh seed can be drawn: {error}."), "Choose a seed."))
    }

    pub(crate) fn needs(&self) -> Needs {
        super::needs(self.model)
    }

    /// The number of steps to train for.
    pub(crate) fn steps(&self) -> u32 {
        self.iterations.unwrap_or(self.needs().steps)
    }

    /// The steps that a run takes at least after an edit: a fifth of those planned.
    pub(crate) fn settling_steps(&self) -> u32 {
        self.steps().div_ceil(5).max(1)
    }

    /// Whether the trainer may see the target's own tags.
    pub(crate) fn is_supervised(&self) -> bool {
        self.supervised || self.needs().supervised
    }

    /// Whether the model learns from translations.
    pub(crate) fn uses_sources(&self) -> bool {
        match self.needs().translations {
            Translations::Ignored => false,
            Translations::Projected => !self.monolingual && !self.supervised,
            Translations::Joint => !self.monolingual,
        }
    }

    /// Whether the trainer may see the sources' tags.
    pub(crate) fn sees_source_tags(&self) -> bool {
        let learns_both = self.needs().translations == Translations::Joint;
        self.uses_sources() && (!learns_both || self.observe_source || self.supervised)
    }

    /// Whether the sources' tags are carried over the links into the target.
    pub(crate) fn projects(&self) -> bool {
        self.uses_sources() && self.needs().translations == Translations::Projected
    }

    /// Whether `constraints` and `dictionary_kind` apply.
    pub(crate) fn is_constrained(&self) -> bool {
        self.needs().constrained
    }

    /// The kind of links that the model's paper uses, unless another was asked for.
    pub(crate) fn link_kind(&self) -> Symmetrisation {
        self.symmetrisation.unwrap_or(self.needs().links)
    }

    /// The names of the settings that are not at their defaults and that the model does not read.
    pub(crate) fn ignored(&self) -> Vec<&'static str> {
        let default = Self::default();
        let is_set = [
            ("observeSource", self.observe_source != default.observe_source),
            ("updateEvery", self.update_every != default.update_every),
            ("warmUp", self.warm_up != default.warm_up),
            ("sweeps", self.sweeps != default.sweeps),
            ("crossingLinks", self.crossing_links != default.crossing_links),
            ("neighbourhood", self.neighbourhood != default.neighbourhood),
            ("spelling", self.spelling != default.spelling),
            ("constraints", self.constraints != default.constraints),
            ("dictionaryKind", self.dictionary_kind != default.dictionary_kind),
            ("fullPartition", self.full_partition != default.full_partition),
            ("gamma", self.gamma != default.gamma),
            ("clusters", self.clusters != default.clusters),
        ];
        let read = self.needs().settings;
        is_set
            .into_iter()
            .filter(|(name, is_set)| *is_set && !read.contains(name))
            .map(|(name, _)| name)
            .collect()
    }

    pub(crate) fn check(&self) -> Result<()> {
        let ranges: [(&str, f64, f64, f64); 8] = [
            ("iterations", self.steps().into(), 0.0, 1e6),
            ("holdout", self.holdout.into(), 0.0, 0.95),
            ("classes", self.classes.into(), 1.0, limits::TAGS as f64),
            ("update every", self.update_every.into(), 1.0, 1e6),
            ("warm-up", self.warm_up.into(), 0.0, 1e6),
            ("sweeps", self.sweeps.into(), 1.0, 1000.0),
            ("gamma", self.gamma.into(), 0.0, 1e6),
            ("clusters", self.clusters.into(), 0.0, 1024.0),
        ];
        match ranges.into_iter().find(|&(_, value, least, most)| !(least..=most).contains(&value)) {
            None => Ok(()),
            Some((name, value, least, most)) => Err(Error::new(
                format!("The setting \"{name}\" is {}.", value as f32),
                format!("Choose a value from {least} to {most}."),
            )
            .of_kind(ErrorKind::Settings)),
        }
    }
}
