//! Features of a word's spelling. They depend on the type alone, so each is found once.

use std::borrow::Cow;
use std::sync::{Arc, OnceLock};

use serde::{Deserialize, Serialize};

use super::context::{Roles, TokenFeatures};
use super::keyed::{KeyedFeatures, LONG};
use crate::corpus::{Text, Vocabulary};
use crate::models::Clusters;
use crate::models::shape::{feature_key, skeleton};

/// A rarer word is no feature of its neighbours.
const NEIGHBOUR_FREQUENCY: u32 = 3;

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
    /// Whether the features are those of `keyed`, and the templates unused.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    keyed: bool,
    /// The skeletons of the known words, each with the feature of its first word.
    #[serde(skip)]
    by_skeleton: OnceLock<(Vocabulary, Vec<u32>)>,
}

impl Features {
    /// The number of the feature that every word has.
    pub const BIAS: usize = 0;

    pub fn new(templates: Templates) -> Self {
        Self {
            templates,
            names: ["b"].into_iter().collect(),
            context: false,
            keyed: false,
            by_skeleton: OnceLock::new(),
        }
    }

    /// The features of `auto`'s CRF for a text.
    pub fn keyed(text: &Text) -> (Self, KeyedFeatures) {
        let mut features = Self { context: true, keyed: true, ..Self::new(Templates::default()) };
        let mut keys = Vocabulary::default();
        let key_of: Vec<u32> = text.vocabulary().iter().map(|word| keys.intern(&feature_key(word))).collect();
        let mut frequencies = vec![0_u32; keys.len()];
        text.tokens().iter().for_each(|&word| frequencies[key_of[word as usize] as usize] += 1);
        let tokens = KeyedFeatures::new(text.vocabulary(), feature_key, |word, name| {
            let is_rare =
                name.starts_with(['<', '>']) && frequencies[key_of[word] as usize] < NEIGHBOUR_FREQUENCY;
            (!is_rare).then(|| features.names.intern(name))
        });
        (features, tokens)
    }

    /// Numbers the features of another language's names, numbers and marks, but for those that the
    /// plain words of this language have too.
    pub fn learn_shapes(&mut self, words: &Vocabulary) -> KeyedFeatures {
        KeyedFeatures::new(words, feature_key, |_, name| {
            let is_shape = name.starts_with(['h', 'P', 'S', 'L', 'A'])
                || name.strip_prefix('w').is_some_and(|word| !word.contains(char::is_alphabetic));
            is_shape.then(|| self.names.intern(name))
        })
    }

    /// The same features, less those for which `is_kept` is false. Words are kept in any case.
    pub(super) fn retain(&self, mut is_kept: impl FnMut(usize, bool) -> bool) -> Self {
        let names = self.names.iter().enumerate();
        let names = names.filter(|&(feature, name)| is_kept(feature, name.starts_with(['b', 'w'])));
        Self {
            names: names.map(|(_, name)| name).collect(),
            templates: self.templates.clone(),
            by_skeleton: OnceLock::new(),
            ..*self
        }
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

    /// As `find`, for the tokens of a text that has these words.
    pub(super) fn find_tokens(&self, words: &Vocabulary) -> TokenFeatures {
        match self.keyed {
            true => TokenFeatures::Keyed(KeyedFeatures::new(
                words,
                |word| self.respell(word),
                |_, name| self.names.id(name),
            )),
            false => token_features(words, &self.templates, self.context, |name| self.names.id(name)),
        }
    }

    fn has_key(&self, key: &str) -> bool {
        self.names.id(&format!("w{key}")).is_some()
    }

    /// A word's key; or, if that is unknown, the first known one that differs only in its diacritics.
    fn respell<'a>(&'a self, word: &'a str) -> Cow<'a, str> {
        let key = feature_key(word);
        if self.has_key(&key) {
            return key;
        }
        let (skeletons, features) = self.by_skeleton.get_or_init(|| {
            let (mut skeletons, mut features) = (Vocabulary::default(), Vec::new());
            for (name, feature) in self.names.iter().zip(0..) {
                let id = name.strip_prefix('w').map(|key| skeletons.intern(&skeleton(key)) as usize);
                features.extend((id == Some(features.len())).then_some(feature));
            }
            (skeletons, features)
        });
        skeletons.id(&skeleton(&key)).map_or(key, |id| self.names.name(features[id as usize])[1..].into())
    }

    pub fn has_word(&self, word: &str) -> bool {
        match self.keyed {
            true => self.has_key(&self.respell(word)),
            false => self.names.id_ignoring_case(&format!("w{word}")).is_some(),
        }
    }

    /// A feature in plain words.
    pub fn label(&self, feature: u32) -> String {
        let mut name = self.names.name(feature).chars();
        match (name.next(), name.as_str()) {
            (Some('w'), word) => format!("the word “{word}”"),
            (Some('h'), shape) => shape.into(),
            (Some('A'), _) => "is all in capitals".into(),
            (Some('I'), _) => "has a capital inside".into(),
            (Some('p' | 'P'), prefix) => format!("starts with “{prefix}”"),
            (Some('s' | 'S'), suffix) => format!("ends in “{suffix}”"),
            (Some('k'), cluster) => format!("word cluster {cluster}"),
            (Some('<'), word) => format!("follows “{word}”"),
            (Some('>'), word) => format!("comes before “{word}”"),
            (Some('l' | 'L'), "0") => "has no letter".into(),
            (Some('l' | 'L'), "1") => "has one letter".into(),
            (Some('l' | 'L'), count) if count.parse() == Ok(LONG) => format!("has {count} letters or more"),
            (Some('l' | 'L'), count) => format!("has {count} letters"),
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
    TokenFeatures::Templates(types, roles.collect())
}

/// The feature numbers of each word type.
#[derive(Clone, Debug)]
pub(crate) struct TypeFeatures {
    features: Vec<u32>,
    bounds: Vec<u32>,
}

impl Default for TypeFeatures {
    fn default() -> Self {
        Self { features: Vec::new(), bounds: vec![0] }
    }
}

impl TypeFeatures {
    pub(super) fn push(&mut self, feature: u32) {
        self.features.push(feature);
    }

    pub(super) fn end_list(&mut self) {
        self.bounds.push(self.features.len() as u32);
    }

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
