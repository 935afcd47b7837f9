//! The bilingual Markov random field of Chen, Dyer, Cohen and Smith (2011).

mod block;
mod dynasearch;
mod field;
mod gibbs;
mod objective;
mod optima;
mod orders;
mod potentials;
mod propagation;
mod sampler;
#[cfg(test)]
mod tests;
#[cfg(any(test, feature = "textbook"))]
mod textbook;
mod trainer;

pub use dynasearch::Dynasearch;
pub use optima::{Landscape, LocalOptima, OptimaBar, OptimaReport, OptimaSettings, Optimum};
pub(crate) use trainer::MrfTrainer;

use super::{Needs, Neighbourhood, Translations};
use crate::Error;

pub(super) const NEEDS: Needs = Needs {
    steps: 50,
    settings: &["observeSource", "sweeps", "crossingLinks", "neighbourhood", "spelling"],
    translations: Translations::Joint,
    learns_sources: true,
    samples: true,
    check: |problem, settings| match settings.neighbourhood == Neighbourhood::Length
        && problem.sides.len() > 1
    {
        true => Err(Error::new(
            "The length neighbourhood is for one language.",
            "Make the model monolingual, or choose dynasearch.",
        )),
        false => Ok(()),
    },
    ..Needs::MONOLINGUAL
};
