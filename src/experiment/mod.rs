//! The one description of a run, and the run that it turns into.
//!
//! An [`Experiment`] is data, settings and edits. A [`Run`] prepares it (`chores`), lays the edits
//! over it (`overlay`), works out what a trainer may see (`scene`), and trains a step at a time.

mod assessment;
mod batch;
mod chores;
mod data;
mod description;
mod edit;
mod editing;
#[cfg(any(feature = "wasm-reader", not(feature = "wasm-engine")))]
pub mod intake;
mod material;
mod model;
mod overlay;
mod predictions;
mod questions;
#[doc(hidden)]
pub mod reproduce;
mod run;
mod scene;
pub(crate) mod stored;
mod survey;
mod toy;
pub mod views;
mod watch;

pub use assessment::{Assessment, Scoring};
pub use batch::train_all;
pub use data::{Data, Language, Source};
pub use description::{Corpus, Experiment};
pub use edit::{Edit, TimedEdit};
pub use model::Model;
#[doc(hidden)]
pub use questions::{Occurrence, Question, QuestionKind, Suggestion};
pub use run::{Progress, Run, Stage};
pub use toy::Toy;
pub use watch::{Change, CurvePoint};
