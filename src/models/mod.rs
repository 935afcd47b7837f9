//! The models. Each takes a `Problem`, learns a step at a time, and gives a `Tagger`.

mod beliefs;
mod chain;
mod clusters;
mod kind;
mod lexicon;
mod problem;
mod random;
mod settings;
mod tagger;
mod trainer;

use std::sync::Arc;

pub(crate) use beliefs::Beliefs;
pub use beliefs::{Explanation, Factor, FactorKind};
pub(crate) use clusters::Clusters;
pub use kind::ModelKind;
pub(crate) use lexicon::Lexicon;
pub(crate) use problem::{Problem, Side};
pub use settings::{Constraints, DictionaryKind, Neighbourhood, Settings};
pub use tagger::Tagger;
pub(crate) use tagger::{Decode, Decoder};
pub use trainer::Trace;
pub(crate) use trainer::Trainer;

use crate::{Error, Result};

/// Starts the model that the settings name.
pub(crate) fn start(problem: Arc<Problem>, settings: &Settings) -> Result<Box<dyn Trainer>> {
    Ok(match settings.model {
        ModelKind::Random => Box::new(random::RandomTrainer { problem, seed: settings.seed }),
        model => return Err(Error::new(format!("{model} is not in this build."), "Choose another model.")),
    })
}
