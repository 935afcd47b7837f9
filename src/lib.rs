//! Trains part-of-speech taggers for languages that have no labelled text, from translations.

pub mod align;
pub mod corpus;
mod error;
pub mod eval;
pub mod experiment;
pub mod formats;
mod math;
pub mod models;
#[cfg(feature = "wasm")]
mod wasm;

pub use error::{Error, Result};
