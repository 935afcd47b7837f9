//! The list of formats.

use serde::{Deserialize, Serialize};

/// A file format that can be read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum Format {
    /// CoNLL-U or CoNLL-X.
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
    /// The A3 files of GIZA++.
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
}

impl Format {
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
        }
    }
}
