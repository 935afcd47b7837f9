//! Splitting raw text into sentences and words, and the key under which a word is looked up.

mod orthography;
mod scripts;
mod sentences;
mod tokenise;

pub use crate::corpus::key::key;
pub use orthography::Orthography;
pub(crate) use scripts::is_separator;
pub use sentences::split_sentences;
pub(crate) use sentences::{inner_sentence_ends, is_sentence_terminal};
#[doc(hidden)]
pub use sentences::{is_prose, split_lines};
pub use tokenise::{tokenise, tokenise_like};
#[cfg(any(feature = "wasm-reader", not(feature = "wasm-engine")))]
pub(crate) use {
    scripts::{chunks, is_syllable, is_unspaced},
    tokenise::{SplitMemo, Tokeniser},
};
