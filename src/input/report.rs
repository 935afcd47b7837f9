//! What the page shows of the files before training.

use serde::Serialize;

use super::{Format, PairingReport, Role};
use crate::Error;
use crate::models::ModelKind;

/// How the files were understood, what is missing and what will be done.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Report {
    /// Whether there is data to train on.
    pub ready: bool,
    /// Why there is none.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "wasm", tsify(optional, type = "Refusal"))]
    pub refusal: Option<Error>,
    /// Every file, in the order given.
    pub files: Vec<FileReport>,
    /// The target and then the sources.
    pub languages: Vec<LanguageReport>,
    /// The words of each language in the first pairs.
    pub pairs: Vec<Vec<Vec<String>>>,
    /// The words of the last untranslated sentence, which is from the latest file that has any.
    ///
    /// @internal
    #[doc(hidden)]
    pub untranslated: Vec<String>,
    /// Why the sentences should be paired, or how they were.
    ///
    /// @internal
    #[doc(hidden)]
    pub pairing: PairingReport,
    /// Remarks on the whole.
    pub notices: Vec<String>,
    /// What is there or missing, and what follows from that.
    pub plan: Vec<PlanStep>,
    /// Tag sets that do not go together.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub tag_conflict: Option<TagConflict>,
    /// The model that suits the data.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub recommendation: Option<Recommendation>,
}

/// How one file was understood.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct FileReport {
    /// Its number in the intake.
    pub id: u32,
    /// Its name.
    pub name: String,
    /// What it is used for.
    pub role: Role,
    /// The name of the file that stands for it, if it is one of several books that are read as one text.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub part_of: Option<String>,
    /// The source, from 0, that it goes with.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub source: Option<usize>,
    /// Its format, if it could be read.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub format: Option<Format>,
    /// The format, for people.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub format_name: Option<String>,
    /// Its encoding.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub encoding: Option<String>,
    /// How much it holds, such as "1,000 sentences".
    pub summary: String,
    /// The names of its languages, the target last.
    pub languages: Vec<String>,
    /// The columns or languages that can be chosen.
    pub columns: Vec<Column>,
    /// The names of those in use, as [`super::FileOptions::columns`] takes them.
    pub chosen: Vec<String>,
    /// Its tags.
    pub tags: Vec<String>,
    /// What each of a word list's categories is read as, if they are not tags already.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[cfg_attr(feature = "wasm", tsify(optional))]
    pub categories: Vec<Category>,
    /// The marks that are letters in its text, if that was split into words here.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub letters: Option<String>,
    /// What was guessed, and counts of all that was repaired or dropped.
    pub notes: Vec<String>,
    /// What is wrong with it.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "wasm", tsify(optional, type = "Refusal"))]
    pub refusal: Option<Error>,
}

/// A part of speech as a word list writes it.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Category {
    /// Its name, such as "transitive verb".
    pub name: String,
    /// The tags that its words may take. With none, they are left out.
    pub tags: Vec<String>,
}

/// A column of a table, or a language of a file that has several.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Column {
    /// Its heading, its language tag, or "column 2".
    pub name: String,
    /// Its first value.
    pub sample: String,
}

/// What there is of one language.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct LanguageReport {
    /// Its name.
    pub name: String,
    /// The number of its sentences.
    pub sentences: usize,
    /// The number of its tokens.
    pub tokens: usize,
    /// The tags of its text, treebank and dictionary, after the tag map.
    pub tags: Vec<String>,
    /// The number of words in its dictionary.
    pub entries: usize,
    /// The share of its tokens that the dictionary lists, in per cent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub coverage: Option<u32>,
    /// The number of links that were given for a source.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub links: Option<usize>,
    /// Where its tags come from.
    pub tagging: Tagging,
}

/// Where a text's tags come from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum Tagging {
    /// Its file.
    Given,
    /// A CRF that will be trained on a treebank.
    Treebank,
    /// A saved tagger.
    Model,
    /// The caller's English tagger.
    English,
    /// Nowhere.
    None,
}

/// Something that is there or missing, and what follows from that.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct PlanStep {
    /// What it is about.
    pub topic: Topic,
    /// Whether the user would gain by adding a file.
    pub missing: bool,
    /// A sentence or two, ready to show.
    pub text: String,
}

/// What a step of the plan is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum Topic {
    /// The target's text.
    Text,
    /// A source's text.
    Translation,
    /// A source's tags.
    SourceTags,
    /// Word links.
    Links,
    /// The target's dictionary.
    Dictionary,
    /// Gold tags to score against.
    Score,
}

/// Two tag sets of which each has tags that the other lacks.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct TagConflict {
    /// The files, their tags and the cure.
    pub message: String,
    /// Whether [`super::IntakeOptions::universal_tags`] would settle it.
    pub universal_helps: bool,
}

/// The model that suits the data.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Recommendation {
    /// The model to train.
    pub model: ModelKind,
    /// Whether it should train on the target's own tags.
    pub supervised: bool,
    /// The model of the three papers that was made for such data.
    pub paper_model: ModelKind,
    /// Why, in plain words.
    pub reason: String,
}
