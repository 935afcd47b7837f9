//! Strings numbered in the order in which they were first seen.

use serde::{Deserialize, Serialize};
use string_interner::{DefaultBackend, DefaultSymbol, StringInterner, Symbol};

use super::key::key;

/// Interned strings. Numbers and iteration follow first sight, never hash order.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(into = "Vec<String>", from = "Vec<String>")]
pub struct Vocabulary(StringInterner<DefaultBackend>);

impl Vocabulary {
    /// The string's number, which is new if the string is.
    pub fn intern(&mut self, string: &str) -> u32 {
        self.0.get_or_intern(string).to_usize() as u32
    }

    pub fn id(&self, string: &str) -> Option<u32> {
        self.0.get(string).map(|symbol| symbol.to_usize() as u32)
    }

    /// Looks for the word as written, then in lower case, then under its key.
    pub fn id_ignoring_case(&self, word: &str) -> Option<u32> {
        self.id(word).or_else(|| self.id(&word.to_lowercase())).or_else(|| self.id(&key(word)))
    }

    /// Panics on a number that `intern` never gave.
    pub fn name(&self, id: u32) -> &str {
        DefaultSymbol::try_from_usize(id as usize)
            .and_then(|symbol| self.0.resolve(symbol))
            .expect("an interned number")
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = &str> + Clone {
        (0..self.len() as u32).map(|id| self.name(id))
    }

    /// The lower-cased vocabulary, and the number in it of each string of this one.
    pub fn folded(&self) -> (Vocabulary, Vec<u32>) {
        let mut folded = Vocabulary::default();
        let ids = self.iter().map(|word| folded.intern(&word.to_lowercase())).collect();
        (folded, ids)
    }

    /// The same with each word's key, which suits a model but is no spelling to show.
    pub fn keyed(&self) -> (Vocabulary, Vec<u32>) {
        let mut keys = Vocabulary::default();
        let ids = self.iter().map(|word| keys.intern(&key(word))).collect();
        (keys, ids)
    }
}

impl PartialEq for Vocabulary {
    fn eq(&self, other: &Self) -> bool {
        self.iter().eq(other.iter())
    }
}

impl<S: AsRef<str>> FromIterator<S> for Vocabulary {
    fn from_iter<I: IntoIterator<Item = S>>(strings: I) -> Self {
        let mut vocabulary = Self::default();
        for string in strings {
            vocabulary.intern(string.as_ref());
        }
        vocabulary
    }
}

impl From<Vec<String>> for Vocabulary {
    fn from(strings: Vec<String>) -> Self {
        strings.into_iter().collect()
    }
}

impl From<Vocabulary> for Vec<String> {
    fn from(vocabulary: Vocabulary) -> Self {
        vocabulary.iter().map(str::to_owned).collect()
    }
}
