//! The stored description of an experiment: its data, settings and edits.

mod data;
mod description;
mod edit;
#[cfg(any(feature = "wasm-reader", not(feature = "wasm-engine")))]
mod growth;
mod history;
mod toy;
mod unknown_fields;

pub use data::{Data, Language, Source};
pub use description::{Corpus, Experiment};
pub use edit::{Edit, TimedEdit};
#[cfg(any(feature = "wasm-reader", not(feature = "wasm-engine")))]
#[doc(hidden)]
pub use growth::{Growth, GrowthOptions, GrowthReport};
#[cfg(any(feature = "wasm-reader", not(feature = "wasm-engine")))]
pub(crate) use growth::{SAME_LANGUAGE, shared_words};
pub(crate) use history::History;
pub use toy::Toy;

// The paths of version 1.0.
#[cfg(any(feature = "wasm-reader", not(feature = "wasm-engine")))]
#[doc(no_inline)]
pub use crate::input as intake;
#[doc(no_inline)]
pub use crate::inspect as views;
#[doc(no_inline)]
pub use crate::inspect::{Assessment, Scoring};
#[doc(hidden)]
pub use crate::inspect::{Question, Suggestion};
#[doc(no_inline)]
pub use crate::models::Model;
#[doc(no_inline)]
pub use crate::run::{Change, CurvePoint, Progress, Run, Stage, train_all};
