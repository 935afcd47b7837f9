//! The one description of a run, and the run that it turns into.

mod data;

pub use data::{Data, Language, Source};
