//! From an experiment to what a trainer may see.
//!
//! 1. `corpus` checks the data and maps its tags.
//! 2. `preprocessing` tags the sources, links the words and clusters them, a short step at a time.
//! 3. `edit_set` sums up the edits that stand, and `edited_corpus` applies them: to the texts, to the
//!    links (`edited_links`) and to the dictionaries and tag sets (`tag_sets`).
//! 4. `problem` takes from that the training sentences, without their gold tags.
//!
//! `PreparedExperiment` holds all four, and keeps them up to date as edits come.

mod corpus;
mod edit_set;
mod edited_corpus;
mod edited_language;
mod edited_links;
mod new_links;
mod prepared_experiment;
mod preprocessing;
mod problem;
mod stored_preprocessing;
mod tag_sets;

pub(crate) use corpus::PreparedCorpus;
pub(crate) use edit_set::Verdict;
pub(crate) use edited_corpus::EditedCorpus;
pub(crate) use prepared_experiment::PreparedExperiment;
pub(crate) use preprocessing::Task;
pub(crate) use stored_preprocessing::StoredPreprocessing;
