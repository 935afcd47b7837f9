//! Bytes to corpus and back, with a file for each format.
//!
//! Files are read through [`crate::input`].

mod conllu_writer;
pub(crate) mod envelope;
// The engine's wasm is on the first screen, so the readers have a module of their own.
#[cfg(any(feature = "wasm-reader", not(feature = "wasm-engine")))]
pub(crate) mod read;
mod writers;

pub use crate::text::{tokenise, tokenise_like};
pub use conllu_writer::write_conllu;
pub(crate) use conllu_writer::{BY_USER, CHECKED};
pub use writers::{
    spaced_words_notice, write_bitext, write_csv, write_dictionary, write_lines, write_links, write_words_csv,
};
