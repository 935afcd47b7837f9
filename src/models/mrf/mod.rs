//! The bilingual Markov random field of Chen, Dyer, Cohen and Smith (2011).

mod block;
mod dynasearch;
mod field;
mod gibbs;
mod objective;
mod optima;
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
