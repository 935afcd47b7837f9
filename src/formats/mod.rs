//! Bytes to corpus and back, with a file for each format.

mod conllu_writer;
pub mod plain;
mod tokenise;

pub use conllu_writer::write_conllu;
pub use tokenise::{tokenise, tokenise_like};
