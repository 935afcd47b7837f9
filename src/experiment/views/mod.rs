//! What a run shows of itself. Looking never changes a result.

mod overview;
mod sentence;

pub use overview::{Overview, SideOverview, Span};
pub use sentence::{LinkView, SentenceView, WordView};
