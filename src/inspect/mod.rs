//! What a run shows of itself. Looking never changes a result.

mod analyses;
mod assessment;
mod dictionary;
mod hits;
mod overview;
mod profile;
mod questions;
mod reading;
mod scores;
mod sentence;

#[doc(hidden)]
pub use analyses::{DictionaryAnalysis, LanguageFacts, LinkFacts};
pub use assessment::{Assessment, Scoring};
#[doc(hidden)]
pub use dictionary::{DictionaryPage, DictionaryQuery, DictionaryRow, EntryFilter, EntryOrder, Origin};
#[doc(hidden)]
pub use hits::{Hit, Hits};
pub use overview::{Overview, SideOverview, Span};
#[doc(hidden)]
pub use profile::{Coupling, TagProfile, TagSummary};
#[doc(hidden)]
pub use questions::{Occurrence, Question, QuestionKind, Suggestion};
pub(crate) use reading::Readings;
pub use sentence::{LinkView, SentenceView, WordView};
