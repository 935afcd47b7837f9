//! The list of models.

use serde::{Deserialize, Serialize};

use crate::{Error, Result};

/// A way to learn a tagger.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum ModelKind {
    /// A tag drawn at random from those that the dictionary allows.
    Random,
    /// A trigram HMM counted from the target's own tags: the ceiling for the others.
    SupervisedHmm,
    /// A first-order HMM trained by expectation maximisation.
    EmHmm,
    /// The collapsed trigram sampler of Goldwater and Griffiths (2007).
    BayesianHmm,
    /// The bilingual Bayesian HMM of Snyder, Naseem, Eisenstein and Barzilay (2008).
    BilingualHmm,
    /// The bilingual Markov random field of Chen, Dyer, Cohen and Smith (2011).
    Mrf,
    /// The log-linear HMM with token and type constraints of Täckström and others (2013).
    FeatureHmm,
    /// The partially observed CRF of Täckström and others (2013).
    Crf,
    /// Chooses and combines methods from what the data offers.
    #[default]
    Auto,
}

impl ModelKind {
    /// Every model.
    pub const ALL: &[Self] = &[
        Self::Random,
        Self::SupervisedHmm,
        Self::EmHmm,
        Self::BayesianHmm,
        Self::BilingualHmm,
        Self::Mrf,
        Self::FeatureHmm,
        Self::Crf,
        Self::Auto,
    ];

    /// The name in flags and files.
    pub fn name(self) -> &'static str {
        match self {
            Self::Random => "random",
            Self::SupervisedHmm => "supervised-hmm",
            Self::EmHmm => "em-hmm",
            Self::BayesianHmm => "bayesian-hmm",
            Self::BilingualHmm => "bilingual-hmm",
            Self::Mrf => "mrf",
            Self::FeatureHmm => "feature-hmm",
            Self::Crf => "crf",
            Self::Auto => "auto",
        }
    }
}

impl std::fmt::Display for ModelKind {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.write_str(self.name())
    }
}

impl std::str::FromStr for ModelKind {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        Self::ALL.iter().copied().find(|kind| kind.name() == name).ok_or_else(|| {
            let names: Vec<_> = Self::ALL.iter().map(|kind| kind.name()).collect();
            Error::new(format!("There is no model {name:?}."), format!("Choose from {}.", names.join(", ")))
        })
    }
}
