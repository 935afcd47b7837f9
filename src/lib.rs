//! Trains part-of-speech taggers for languages that have no labelled text, from translations.
//!
//! Four nouns recur:
//!
//! - An [**experiment**](experiment::Experiment) is all that decides a result: texts, links,
//!   dictionaries, a model with its settings and seed, and the user's edits. A project file stores one.
//! - A **side** is one of its languages, by number. Side 0 is the *target*, which is to be learned;
//!   its translations, the *sources*, count from 1.
//! - A [**run**](run::Run) is an experiment in training. It takes a short step a call, and can be
//!   looked at and edited in between.
//! - A [**tagger**](models::Tagger) tags new text of one side, with no translation. A
//!   [`Model`](models::Model) holds a run's taggers, and is what a model file stores.
//!
//! ```
//! use twintag::corpus::Text;
//! use twintag::experiment::{Experiment, Toy};
//! use twintag::models::{Model, ModelKind, Settings};
//! use twintag::run::Run;
//!
//! // German, from the tags of its English translation in the built-in stories.
//! let experiment = Experiment::new(Toy::new("de", &["en"]), Settings::new(ModelKind::Crf));
//! let mut run = Run::new(experiment)?;
//! run.finish()?;
//!
//! let model = Model::load(&run.model()?.save())?;
//! let tagged = model.tagger(0)?.tag(&Text::from_lines(["Der Hund schläft ."])?);
//! assert_eq!(tagged.tags(0).flatten().collect::<Vec<_>>(), ["DET", "NOUN", "VERB", "."]);
//! # Ok::<(), twintag::Error>(())
//! ```
//!
//! For your own text, fill in a [`Data`](experiment::Data), or read files with [`input`]. Whatever
//! is refused gives an [`Error`], which has a [kind](ErrorKind), a place and a cure.
//!
//! The default feature `cli` builds the command; without it, `threads` uses every core wherever the
//! result stays the same. What these pages show keeps working in later releases. Items that are
//! hidden from them serve the page and the command alone, and may change.

pub mod align;
pub mod corpus;
mod error;
pub mod eval;
pub mod experiment;
pub mod formats;
#[cfg(any(feature = "wasm-reader", not(feature = "wasm-engine")))]
pub mod input;
pub mod inspect;
mod math;
pub mod models;
mod prepare;
#[doc(hidden)]
pub mod reproduce;
pub mod run;
pub mod text;
#[cfg(feature = "wasm")]
mod wasm;

pub use error::{Error, ErrorKind, Result};
