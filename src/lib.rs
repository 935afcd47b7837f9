//! Trains part-of-speech taggers for languages that have no labelled text, from translations.

pub mod corpus;
mod error;
pub mod experiment;

pub use error::{Error, Result};
