//! What the report says of pairing sentences.

use serde::Serialize;

use crate::align::SentencePair;

/// Why the sentences should be paired, or how they were.
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct PairingReport {
    /// Why [`super::IntakeOptions::pair`] would help.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub offer: Option<PairingOffer>,
    /// Each source's pairs, if they were asked for.
    pub documents: Vec<PairedDocument>,
}

/// A sign that texts do not go line by line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum PairingOffer {
    /// One is running text.
    Prose,
    /// Their numbers of sentences differ.
    Unequal,
    /// In some stretches, sentences meet the wrong translations.
    Slipped,
}

/// The sentences of a source and of the target, and their pairs.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct PairedDocument {
    /// Names these two texts to [`super::Intake::set_sentence_pairs`].
    pub fingerprint: u32,
    /// The source's sentences.
    pub source: Vec<String>,
    /// The target's sentences.
    pub target: Vec<String>,
    /// Every sentence is in one of them, in order.
    pub pairs: Vec<SentencePair>,
    /// The places among the pairs of those that are doubtful.
    pub doubtful: Vec<usize>,
}
