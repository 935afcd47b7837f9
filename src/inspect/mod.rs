//! Read-only views of a run or a saved model: tables, searches, analyses, scores and questions.

mod analyses;
mod assessment;
mod dictionary;
mod edit_list;
mod export;
mod gibbs_draw;
mod hits;
mod inner_views;
mod mistakes;
mod profile;
mod questions;
mod selection;
mod teaching;

#[doc(hidden)]
pub use analyses::{DictionaryAnalysis, LanguageFacts, LinkFacts};
pub use assessment::{Assessment, Scoring};
#[doc(hidden)]
pub use dictionary::{DictionaryPage, DictionaryQuery, DictionaryRow, EntryFilter, EntryOrder, Origin};
#[doc(hidden)]
pub use edit_list::ListedEdit;
#[doc(hidden)]
pub use gibbs_draw::Draw;
#[doc(hidden)]
pub use hits::{Hit, Hits};
#[doc(hidden)]
pub use profile::{Coupling, TagProfile, TagSummary};
pub use questions::{Question, Suggestion, questions};
#[doc(hidden)]
pub use teaching::{AccuracyEstimate, TagExamples, TokenPlace};

#[doc(no_inline)]
pub use crate::run::{LinkView, Overview, SentenceView, SideOverview, Span, WordView};
use crate::run::{Run, RunView};

/// The page's views of a run. Each file of this folder adds some.
#[doc(hidden)]
pub struct Inspector<'a> {
    run: RunView<'a>,
}

impl<'a> Inspector<'a> {
    /// Borrows a run as it is now.
    pub fn new(run: &'a Run) -> Self {
        Self { run: run.view() }
    }
}
