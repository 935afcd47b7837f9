//! What an experiment learns from.

use serde::{Deserialize, Serialize};

use crate::corpus::{Credit, Dictionary, Links, TagMap, Text};
use crate::models::Tagger;
use crate::text::Orthography;

/// One language of a parallel corpus.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Language {
    /// What the user calls it.
    #[serde(default)]
    pub name: String,
    /// Its sentences. The target's tags are gold tags: they are scored against, and reach a
    /// trainer only through `dictionary_from_gold` or supervised training.
    pub text: Text,
    /// The tags that its words may take.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub dictionary: Option<Dictionary>,
    /// Adds to the dictionary every word of the text with the tags that it has there.
    #[serde(default)]
    pub dictionary_from_gold: bool,
    /// Keeps only the entries of this many most frequent words, and of punctuation.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub dictionary_top: Option<u32>,
    /// The tags that a word missing from the dictionary may take; all, if this is empty.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub open_tags: Vec<String>,
    /// How its text was split into words, which its saved tagger remembers.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub orthography: Option<Orthography>,
    /// Whose text it is, and on what terms. It has no effect on the result.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub credit: Option<Credit>,
}

impl Language {
    /// A language with no dictionary.
    pub fn new(name: impl Into<String>, text: Text) -> Self {
        Self { name: name.into(), text, ..Self::default() }
    }
}

/// A translation of the target text, sentence by sentence.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Source {
    /// The translation.
    pub language: Language,
    /// Links from its words to the target's. Without them, the built-in aligner runs.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub links: Option<Links>,
    /// Tagged text of this language, on which a CRF is trained to tag the untagged words.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub treebank: Option<Text>,
    /// Tags the untagged words, in place of a CRF trained on the spot.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "wasm", tsify(optional, type = "unknown"))]
    pub tagger: Option<Tagger>,
}

impl Source {
    /// A translation whose links are left to the aligner.
    pub fn new(language: Language) -> Self {
        Self { language, ..Self::default() }
    }
}

/// The texts, links and dictionaries of an experiment. Languages are numbered as *sides*:
/// 0 is the target, and the sources count from 1.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Data {
    /// The language to learn.
    pub target: Language,
    /// Its translations.
    #[serde(default)]
    pub sources: Vec<Source>,
    /// Renames the tags of all texts and dictionaries alike.
    #[serde(default, skip_serializing_if = "TagMap::is_empty")]
    pub tag_map: TagMap,
    /// Sentences of the target language in which any words have tags, trained on and never scored.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub examples: Option<Text>,
    /// More text of the target language, with no translation. Its sentences come after the target's:
    /// they are trained on, tagged and can be edited. Its own tags are ignored.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub untranslated: Option<Text>,
    /// More text of the target language, used only for word clusters.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub cluster_text: Option<Text>,
}

impl Data {
    /// A target language and its translations.
    pub fn new(target: Language, sources: Vec<Source>) -> Self {
        Self { target, sources, ..Self::default() }
    }
}
