//! Splitting raw text into words, and the key under which a word is looked up.

mod tokenise;

pub use crate::corpus::key::key;
pub use tokenise::{tokenise, tokenise_like};
