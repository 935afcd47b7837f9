//! Renaming the tags of one tag set into another's.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::tags::check_field;
use super::{Dictionary, Text};
use crate::Result;

/// The 12 universal tags of Petrov, Das and McDonald (2012), each with the tags of Universal
/// Dependencies and of the Penn Treebank that fall under it.
const UNIVERSAL: [(&str, &str); 12] = [
    (".", "PUNCT ! # $ '' `` ( ) , : ? -LRB- -RRB- HYPH NFP"),
    ("ADJ", "JJ JJR JJS AFX"),
    ("ADP", "IN"),
    ("ADV", "RB RBR RBS WRB"),
    ("CONJ", "CCONJ SCONJ CC"),
    ("DET", "DT EX PDT WDT"),
    ("NOUN", "PROPN NN NNS NNP NNPS"),
    ("NUM", "CD"),
    ("PRON", "PRP PRP$ WP WP$"),
    ("PRT", "PART POS RP TO"),
    ("VERB", "AUX MD VB VBD VBG VBN VBP VBZ"),
    ("X", "INTJ SYM FW LS UH ADD GW XX"),
];

/// New names for tags. A tag that is not in the map keeps its name.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify), tsify(hashmap_as_object))]
pub struct TagMap(BTreeMap<String, String>);

impl TagMap {
    /// Maps Universal Dependencies' 17 tags and the Penn Treebank's to the 12 universal ones.
    pub fn universal() -> Self {
        UNIVERSAL.iter().flat_map(|&(coarse, fine)| fine.split(' ').map(move |tag| (tag, coarse))).collect()
    }

    /// A tag's new name.
    pub fn rename<'a>(&'a self, tag: &'a str) -> &'a str {
        self.get(tag).unwrap_or(tag)
    }

    /// Whether nothing is renamed.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Renames the tags of a text.
    pub fn apply(&self, text: &mut Text) {
        text.rename_tags(|tag| self.get(tag));
    }

    pub(crate) fn apply_to_dictionary(&self, dictionary: &mut Dictionary) {
        dictionary.rename_tags(|tag| self.get(tag));
    }

    pub(crate) fn check(&self) -> Result<()> {
        self.0.values().try_for_each(|tag| check_field("tag", tag))
    }

    fn get(&self, tag: &str) -> Option<&str> {
        self.0.get(tag).map(String::as_str)
    }
}

impl<S: Into<String>> FromIterator<(S, S)> for TagMap {
    fn from_iter<I: IntoIterator<Item = (S, S)>>(pairs: I) -> Self {
        Self(pairs.into_iter().map(|(from, to)| (from.into(), to.into())).collect())
    }
}
