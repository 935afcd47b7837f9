//! What a run shows of itself. Looking never changes a result.

mod analyses;
mod dictionary;
mod hits;
mod overview;
mod profile;
mod reading;
mod scores;
mod sentence;

pub use analyses::{DictionaryAnalysis, LanguageFacts, LinkFacts};
pub use dictionary::{DictionaryPage, DictionaryQuery, DictionaryRow, EntryFilter, EntryOrder, Origin};
pub use hits::{Hit, Hits};
pub use overview::{Overview, SideOverview, Span};
pub use profile::{Coupling, TagProfile, TagSummary};
pub(super) use reading::Readings;
pub use sentence::{LinkView, SentenceView, WordView};
