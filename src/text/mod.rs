//! Splitting raw text into sentences and words, and the key under which a word is looked up.

mod sentences;
mod tokenise;

pub use crate::corpus::key::key;
pub use sentences::split_sentences;
pub(crate) use sentences::{inner_sentence_ends, is_sentence_terminal};
#[doc(hidden)]
pub use sentences::{is_prose, split_lines};
pub use tokenise::{tokenise, tokenise_like};
