//! Features of a word's spelling. They depend on the type alone, so each is found once.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::context::{Roles, TokenFeatures};
use crate::corpus::Vocabulary;
use crate::models::Clusters;

/// Longer words share the feature of this length.
const LONG: usize = 10;

/// Which features a word has, besides itself and a bias.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Templates {
    /// Whether the word and its affixes are put in lower case.
    pub fold_case: bool,
    /// The longest prefix, in characters.
    pub prefixes: u8,
    /// The longest suffix, in characters.
    pub suffixes: u8,
    /// Whether a first capital, a hyphen and a digit are features.
    pub shape: bool,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub clusters: Option<Arc<Clusters>>,
}

impl Templates {
    /// Calls `visit` with the name of each feature of a word: a letter for its kind, then its value.
    fn each(&self, written: &str, name: &mut String, mut visit: impl FnMut(&str)) {
        let mut feature = |kind: char, value: &str| {
            name.clear();
            name.push(kind);
            name.push_str(value);
            visit(name);
        };
        let folded = self.fold_case.then(|| written.to_lowercase());
        let word = folded.as_deref().unwrap_or(written);
        feature('b', "");
        feature('w', word);
        for (start, letter) in word.char_indices().take(self.prefixes.into()) {
            feature('p', &word[..start + letter.len_utf8()]);
        }
        for (start, _) in word.char_indices().rev().take(self.suffixes.into()) {
            feature('s', &word[start..]);
        }
        if self.shape {
            let shapes = [
                ('C', written.starts_with(char::is_uppercase)),
                ('H', written.contains(['-', '\u{2010}', '\u{2011}'])),
                ('D', written.contains(char::is_numeric)),
            ];
            shapes.into_iter().filter(|&(_, holds)| holds).for_each(|(kind, _)| feature(kind, ""));
        }
        if let Some(cluster) = self.clusters.as_ref().and_then(|clusters| clusters.of(written)) {
            feature('k', &cluster.to_string());
        }
    }
}

/// The features that have weights, numbered.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Features {
    templates: Templates,
    names: Vocabulary,
    /// Whether a token also has features of its length, its place and its neighbours.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    context: bool,
}

impl Features {
    /// The number of the feature that every word has.
    pub const BIAS: usize = 0;

    pub fn new(templates: Templates) -> Self {
        Self { templates, names: ["b"].into_iter().collect(), context: false }
    }

    /// Features for a model that scores each token in its sentence.
    pub fn in_context(templates: Templates) -> Self {
        Self { context: true, ..Self::new(templates) }
    }

    pub(super) fn sees_context(&self) -> bool {
        self.context
    }

    pub fn len(&self) -> usize {
        self.names.len()
    }

    /// The features of each word, numbering those that are new. Old features keep their numbers.
    pub fn learn(&mut self, words: &Vocabulary) -> TypeFeatures {
        TypeFeatures::new(words, &self.templates, |name| Some(self.names.intern(name)))
    }

    /// The features of each word that have a number.
    pub fn find(&self, words: &Vocabulary) -> TypeFeatures {
        TypeFeatures::new(words, &self.templates, |name| self.names.id(name))
    }

    /// As `learn`, for the tokens of a text that has these words.
    pub fn learn_tokens(&mut self, words: &Vocabulary) -> TokenFeatures {
        token_features(words, &self.templates, self.context, |name| Some(self.names.intern(name)))
    }

    /// As `find`, for the tokens of a text that has these words.
    pub(super) fn find_tokens(&self, words: &Vocabulary) -> TokenFeatures {
        token_features(words, &self.templates, self.context, |name| self.names.id(name))
    }

    pub fn has_word(&self, word: &str) -> bool {
        self.names.id_ignoring_case(&format!("w{word}")).is_some()
    }

    /// A feature in plain words.
    pub fn label(&self, feature: u32) -> String {
        let mut name = self.names.name(feature).chars();
        match (name.next(), name.as_str()) {
            (Some('w'), word) => format!("the word “{word}”"),
            (Some('p'), prefix) => format!("starts with “{prefix}”"),
            (Some('s'), suffix) => format!("ends in “{suffix}”"),
            (Some('k'), cluster) => format!("word cluster {cluster}"),
            (Some('<'), word) => format!("follows “{word}”"),
            (Some('>'), word) => format!("comes before “{word}”"),
            (Some('l'), "0") => "has no letter".into(),
            (Some('l'), "1") => "has one letter".into(),
            (Some('l'), count) if count.parse() == Ok(LONG) => format!("has {count} letters or more"),
            (Some('l'), count) => format!("has {count} letters"),
            (Some('^'), _) => "its capital opens the sentence".into(),
            (Some('C'), _) => "starts with a capital".into(),
            (Some('H'), _) => "has a hyphen".into(),
            (Some('D'), _) => "has a digit".into(),
            _ => "any word".into(),
        }
    }
}

fn token_features(
    words: &Vocabulary,
    templates: &Templates,
    context: bool,
    mut number: impl FnMut(&str) -> Option<u32>,
) -> TokenFeatures {
    let length = |word: &str| {
        let letters = word.chars().filter(|letter| letter.is_alphabetic()).count();
        context.then(|| format!("l{}", letters.min(LONG)))
    };
    let types = TypeFeatures::with_extra(words, templates, length, &mut number);
    let roles = words.iter().filter(|_| context).map(|written| {
        let word = written.to_lowercase();
        Roles {
            previous: number(&format!("<{word}")),
            next: number(&format!(">{word}")),
            opening: written.starts_with(char::is_uppercase).then(|| number("^")).flatten(),
        }
    });
    TokenFeatures { types, roles: roles.collect() }
}

/// The feature numbers of each word type.
#[derive(Clone, Debug)]
pub(crate) struct TypeFeatures {
    features: Vec<u32>,
    bounds: Vec<u32>,
}

impl TypeFeatures {
    fn new(words: &Vocabulary, templates: &Templates, number: impl FnMut(&str) -> Option<u32>) -> Self {
        Self::with_extra(words, templates, |_| None, number)
    }

    fn with_extra(
        words: &Vocabulary,
        templates: &Templates,
        extra: impl Fn(&str) -> Option<String>,
        mut number: impl FnMut(&str) -> Option<u32>,
    ) -> Self {
        let (mut features, mut bounds, mut name) = (Vec::new(), vec![0], String::new());
        for word in words.iter() {
            templates.each(word, &mut name, |name| features.extend(number(name)));
            features.extend(extra(word).and_then(|name| number(&name)));
            bounds.push(features.len() as u32);
        }
        Self { features, bounds }
    }

    pub fn of(&self, word: u32) -> &[u32] {
        &self.features[self.bounds[word as usize] as usize..self.bounds[word as usize + 1] as usize]
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = &[u32]> {
        self.bounds.windows(2).map(|bounds| &self.features[bounds[0] as usize..bounds[1] as usize])
    }
}
