//! The token features of `auto`'s CRF. Words are found by key, and a name's affixes are kept apart
//! from those of other words, so that its spelling does not make a verb of an unknown name.

use std::borrow::Cow;

use super::TypeFeatures;
use crate::corpus::Vocabulary;
use crate::models::shape::{Case, Letters, Shape};

/// Longer words share the feature of this length.
pub(super) const LONG: usize = 10;
const LENGTHS: [&str; LONG + 1] = ["0", "1", "2", "3", "4", "5", "6", "7", "8", "9", "10"];

/// The longest affixes, in characters.
const PREFIX: usize = 4;
const SUFFIX: usize = 5;
/// A name shares suffixes up to this length with other words, since it may be inflected like them.
const INFLECTION: usize = 3;

/// The features that a word gives to its own token and to its neighbours.
#[derive(Clone, Debug)]
pub(crate) struct KeyedFeatures {
    /// Four lists for each word: as it is, as a name, for the token after it, for the token before it.
    lists: TypeFeatures,
    letters: Vec<Letters>,
    opening: Option<u32>,
}

impl KeyedFeatures {
    /// `respell` gives the key under which a word is known. `number` is given a word's number and the
    /// name of a feature.
    pub(super) fn new<'a>(
        words: &'a Vocabulary,
        respell: impl Fn(&'a str) -> Cow<'a, str>,
        mut number: impl FnMut(usize, &str) -> Option<u32>,
    ) -> Self {
        let (mut lists, mut name) = (TypeFeatures::default(), String::new());
        let letters: Vec<Letters> = words.iter().map(Letters::of).collect();
        for (word, (written, &letters)) in words.iter().zip(&letters).enumerate() {
            let (key, shape) = (respell(written), Shape::of(written));
            for list in 0..4 {
                let mut add = |kind: char, value: &str| {
                    name.clear();
                    name.push(kind);
                    name.push_str(value);
                    number(word, &name).into_iter().for_each(|feature| lists.push(feature));
                };
                match list {
                    0 => of_word(&key, shape, letters, add),
                    1 if letters.has_capital() => of_word(&key, shape.in_case(Case::Name), letters, add),
                    1 => {}
                    _ => add(if list == 2 { '<' } else { '>' }, &key),
                }
                lists.end_list();
            }
        }
        Self { lists, letters, opening: number(0, "^") }
    }

    /// The features that a word has in any sentence.
    pub fn of_word(&self, word: u32, is_name: bool) -> &[u32] {
        self.lists.of(4 * word + u32::from(is_name))
    }

    /// For each token of a sentence: the features of its word, and those of its place and its two neighbours.
    #[inline(always)]
    pub fn of_tokens<'a>(&'a self, words: &'a [u32]) -> impl Iterator<Item = [&'a [u32]; 4]> {
        let cases = Case::of_sentence(words.iter().map(|&word| self.letters[word as usize]));
        words.iter().zip(cases).enumerate().map(|(position, (&word, case))| {
            let opening = if case == Case::Opening { self.opening.as_slice() } else { &[] };
            let given_by =
                |other: usize, list| words.get(other).map_or(&[][..], |&word| self.lists.of(4 * word + list));
            let own = self.of_word(word, case == Case::Name);
            [own, opening, given_by(position.wrapping_sub(1), 2), given_by(position + 1, 3)]
        })
    }
}

/// Visits the kind and value of each feature that a word has by its spelling.
fn of_word(key: &str, shape: Shape, letters: Letters, mut visit: impl FnMut(char, &str)) {
    visit('b', "");
    visit('w', key);
    if shape != Shape::Plain {
        visit('h', shape.label());
    }
    match (shape, letters) {
        (Shape::Name, Letters::AllCapitals) => visit('A', ""),
        (Shape::Name, Letters::InnerCapital) => visit('I', ""),
        _ => {}
    }
    let [prefix, suffix, length] = if shape == Shape::Plain { ['p', 's', 'l'] } else { ['P', 'S', 'L'] };
    for (start, letter) in key.char_indices().take(PREFIX) {
        visit(prefix, &key[..start + letter.len_utf8()]);
    }
    key.char_indices().rev().take(SUFFIX).for_each(|(start, _)| visit(suffix, &key[start..]));
    if shape.is_word() {
        let letters = key.chars().filter(|letter| letter.is_alphabetic()).count();
        if shape == Shape::Name {
            key.char_indices().rev().take(INFLECTION).for_each(|(start, _)| visit('s', &key[start..]));
        }
        visit(length, LENGTHS[letters.min(LONG)]);
        if key.contains('-') {
            visit('H', "");
        }
    }
}
