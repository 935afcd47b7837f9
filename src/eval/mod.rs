//! Measures of a tagger and of a corpus.

mod confusion;

pub(crate) use confusion::Confusion;
