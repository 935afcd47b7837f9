//! What a user may say about files. Whatever is left out is recognised.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::Format;
use crate::corpus::Credit;
use crate::models::ModelKind;

/// What a file is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum Role {
    /// Text of the language to learn.
    Target,
    /// A translation of it.
    Source,
    /// Sources and target in one file.
    Parallel,
    /// Word links from a source to the target.
    Links,
    /// The tags that the target's words may take.
    Dictionary,
    /// The tags that a source's words may take.
    SourceDictionary,
    /// Tagged text of a source's language.
    Treebank,
    /// A few tagged sentences of the target language.
    Examples,
    /// More text of the target language, for word clusters.
    ClusterText,
    /// New names for tags.
    TagMap,
    /// Nothing, for now.
    Unused,
    /// More text of the target language, with no translation.
    Untranslated,
    /// The verse that each line of the texts holds, as in eBible's `vref.txt`.
    References,
}

/// How text is split into words, where its format does not mark them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum Split {
    /// At spaces only, of every kind.
    Spaces,
    /// By Unicode's rules, which part punctuation from words.
    Words,
    /// At plain spaces only, as GIZA++ and fast_align do: a no-break space is part of its word.
    AsciiSpaces,
}

/// How one file is read.
#[derive(Clone, Debug, Default, PartialEq, Eq, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase", default)]
#[non_exhaustive]
pub struct FileOptions {
    /// What it is for.
    pub role: Option<Role>,
    /// The source, from 0, that links, a source dictionary or a treebank go with.
    pub source: Option<usize>,
    /// Its format.
    pub format: Option<Format>,
    /// A label of the WHATWG Encoding Standard, such as `windows-1251`.
    pub encoding: Option<String>,
    /// The name of a text's language, or the language to take from a Wiktionary extract.
    pub language: Option<String>,
    /// Columns or TMX languages, by name or by number from 1: the sources and then the target, or a
    /// word and then its tags.
    pub columns: Vec<String>,
    /// Whether a table's first row names its columns.
    pub header: Option<bool>,
    /// The position, 0 or 1, that links give a sentence's first word.
    pub link_base: Option<u16>,
    /// Whether links give the target's position first.
    pub swap_links: bool,
    /// Takes CoNLL-U tags from XPOS.
    pub xpos: bool,
    /// How its sentences are split into words.
    pub split: Option<Split>,
    /// The marks that are letters in its spelling, such as `'` or `!`; an empty string for none.
    pub letters: Option<String>,
    /// The tags that some of a word list's categories stand for, in place of those that are recognised.
    #[cfg_attr(feature = "wasm", tsify(type = "Record<string, string[]>"))]
    pub categories: BTreeMap<String, Vec<String>>,
    /// Whether it is running text, to be split into sentences.
    pub prose: bool,
    /// Whose text it is, which the project and its exports then say.
    pub credit: Option<Credit>,
}

/// What applies to all files.
#[derive(Clone, Debug, Default, PartialEq, Eq, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase", default)]
#[non_exhaustive]
pub struct IntakeOptions {
    /// The model that the plan is for, and that tag sets are reconciled for; the recommended one by default.
    pub model: Option<ModelKind>,
    /// Maps all tags to the 12 universal ones, after any map from a file.
    pub universal_tags: bool,
    /// Pairs the sentences with the sentence aligner, and not by their lines. Running text is split first.
    pub pair: bool,
    /// Takes a random sample of sentence pairs where a side has more tokens than this.
    pub sample_tokens: Option<usize>,
    /// Takes only the New Testament of texts that are scripture.
    pub new_testament: bool,
    /// Adds each text's words, with the tags that they have there, to its dictionary.
    pub dictionary_from_gold: bool,
    /// Keeps only this many most frequent words, and punctuation, in every dictionary.
    pub dictionary_top: Option<u32>,
    /// For the target and then each source, the tags that a word missing from the dictionary may take.
    pub open_tags: Vec<Vec<String>>,
}
