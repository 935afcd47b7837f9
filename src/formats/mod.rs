//! Bytes to corpus and back, with a file for each format.
//!
//! Files are read through [`crate::experiment::intake`].

mod conllu_writer;
// The engine's wasm is on the first screen, so the readers have a module of their own.
#[cfg(any(feature = "wasm-reader", not(feature = "wasm-engine")))]
pub(crate) mod read;
mod tokenise;
mod writers;

pub use conllu_writer::write_conllu;
pub use tokenise::{tokenise, tokenise_like};
pub use writers::{
    spaced_words_notice, write_bitext, write_csv, write_dictionary, write_lines, write_links, write_words_csv,
};
