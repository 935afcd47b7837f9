//! What a run shows of itself. Looking never changes a result.

mod analyses;
mod dictionary;
mod hits;
mod overview;
mod profile;
mod reading;
mod scores;
mod sentence;

#[doc(hidden)]
pub use analyses::{DictionaryAnalysis, LanguageFacts, LinkFacts};
#[doc(hidden)]
pub use dictionary::{DictionaryPage, DictionaryQuery, DictionaryRow, EntryFilter, EntryOrder, Origin};
#[doc(hidden)]
pub use hits::{Hit, Hits};
pub use overview::{Overview, SideOverview, Span};
#[doc(hidden)]
pub use profile::{Coupling, TagProfile, TagSummary};
pub(super) use reading::Readings;
pub use sentence::{LinkView, SentenceView, WordView};
