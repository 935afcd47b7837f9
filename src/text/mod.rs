//! Splitting raw text into words.

mod tokenise;

pub use tokenise::{tokenise, tokenise_like};
