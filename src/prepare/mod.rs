//! From an experiment to what a trainer may see.

pub(crate) mod corpus;
pub(crate) mod edit_set;
pub(crate) mod edited_corpus;
mod edited_links;
pub(crate) mod preprocessing;
mod problem;
mod tag_sets;
