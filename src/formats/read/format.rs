//! The list of formats.

use serde::{Deserialize, Serialize};

/// A file format that can be read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum Format {
    /// CoNLL-U, CoNLL-U Plus or CoNLL-X.
    Conllu,
    /// One word a line, with or without its tag.
    Vertical,
    /// A sentence a line, as `word/TAG`.
    Slashed,
    /// A sentence a line.
    #[default]
    Lines,
    /// `source ||| target` lines.
    Bitext,
    /// TSV or CSV, with a column for each language.
    Table,
    /// A TMX translation memory.
    Tmx,
    /// A line of `i-j` links for each sentence pair.
    Links,
    /// The A3 files of GIZA++ or Thot.
    Giza,
    /// The links of the NAACL 2003 shared task.
    Naacl,
    /// A word and its tags on each line.
    Dictionary,
    /// A Wiktionary extract from kaikki.org.
    Kaikki,
    /// A MULTEXT-East word-form lexicon.
    Multext,
    /// A tag and its new name on each line.
    TagMap,
    /// Scripture with backslash markers, as Paratext keeps it.
    Usfm,
    /// Scripture in USX.
    Usx,
    /// Scripture in USFX.
    Usfx,
    /// Scripture in OSIS.
    Osis,
    /// Scripture in Zefania XML.
    Zefania,
    /// Scripture in the Corpus Encoding Standard.
    Ces,
    /// A verse on each line, as in the eBible corpus.
    Ebible,
    /// A verse reference on each line, as in eBible's `vref.txt`.
    Vref,
    /// An id or a verse reference before each sentence.
    Keyed,
    /// JSON objects with a key for each language.
    Jsonl,
    /// The Penn Treebank's chunks or trees in brackets.
    Penn,
    /// SubRip or WebVTT subtitles.
    Subtitles,
    /// A PO file of gettext.
    Po,
    /// XLIFF 1.2 or 2.
    Xliff,
    /// A lexicon or an interlinear text with Toolbox's markers (SFM).
    Toolbox,
    /// A lexicon in LIFT, as FLEx exports it.
    Lift,
    /// UniMorph's tables of inflected forms.
    Unimorph,
    /// A lexicon of TreeTagger's.
    TreeTagger,
    /// An expanded Apertium dictionary.
    Apertium,
}

impl Format {
    /// The name that `--format` takes, for the formats whose name is one word.
    pub(super) fn flag(self) -> String {
        format!("{self:?}").to_ascii_lowercase()
    }

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Conllu => "CoNLL-U",
            Self::Vertical => "one word a line",
            Self::Slashed => "word/TAG text",
            Self::Lines => "plain text",
            Self::Bitext => "source ||| target lines",
            Self::Table => "a table",
            Self::Tmx => "TMX",
            Self::Links => "i-j links",
            Self::Giza => "GIZA++ links",
            Self::Naacl => "NAACL 2003 links",
            Self::Dictionary => "a word list",
            Self::Kaikki => "a Wiktionary extract",
            Self::Multext => "a MULTEXT-East lexicon",
            Self::TagMap => "a tag map",
            Self::Usfm => "USFM",
            Self::Usx => "USX",
            Self::Usfx => "USFX",
            Self::Osis => "OSIS",
            Self::Zefania => "Zefania XML",
            Self::Ces => "CES",
            Self::Ebible => "eBible's verse a line",
            Self::Vref => "verse references",
            Self::Keyed => "sentences with ids",
            Self::Jsonl => "JSON lines",
            Self::Penn => "Penn Treebank brackets",
            Self::Subtitles => "subtitles",
            Self::Po => "a PO file",
            Self::Xliff => "XLIFF",
            Self::Toolbox => "Toolbox (SFM)",
            Self::Lift => "a LIFT lexicon",
            Self::Unimorph => "a UniMorph table",
            Self::TreeTagger => "a TreeTagger lexicon",
            Self::Apertium => "an Apertium word list",
        }
    }
}
