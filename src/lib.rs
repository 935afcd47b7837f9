//! Trains part-of-speech taggers for languages that have no labelled text, from translations.
//!
//! Describe an [`Experiment`](experiment::Experiment), train it as a [`Run`](experiment::Run), and
//! tag new text with its [`Model`](experiment::Model):
//!
//! ```
//! use twintag::corpus::Text;
//! use twintag::experiment::{Experiment, Model, Run, Toy};
//! use twintag::models::{ModelKind, Settings};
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
//! For your own text, fill in a [`Data`](experiment::Data), or read files with
//! [`experiment::intake`]. The default feature `cli` builds the command; without it, `threads`
//! uses every core wherever the result stays the same.
//!
//! What these pages show keeps working in later releases. Items that are hidden from them serve the
//! page and the command alone, and may change.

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
