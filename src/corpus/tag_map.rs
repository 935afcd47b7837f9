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

/// What the reading of files needs to know of tag sets.
#[cfg(any(feature = "wasm-reader", not(feature = "wasm-engine")))]
impl TagMap {
    /// The 17 tags of Universal Dependencies.
    const UD: &str = "ADJ ADP ADV AUX CCONJ DET INTJ NOUN NUM PART PRON PROPN PUNCT SCONJ SYM VERB X";

    pub(crate) fn ud_tags<'a>() -> impl Iterator<Item = &'a str> {
        Self::UD.split(' ')
    }

    /// A tag of UD's or a universal one, from its name in any letter case.
    pub(crate) fn standard_spelling<'a>(tag: &str) -> Option<&'a str> {
        Self::ud_tags().chain(["CONJ", "PRT"]).find(|standard| standard.eq_ignore_ascii_case(tag))
    }

    pub(crate) fn is_only_ud(tag: &str) -> bool {
        Self::ud_tags().any(|own| own == tag) && !Self::is_universal(tag)
    }

    /// Whether all the tags are UD's, or all are universal ones.
    pub(crate) fn are_of_one_set<'a>(mut tags: impl Iterator<Item = &'a str> + Clone) -> bool {
        tags.clone().all(Self::is_universal) || tags.all(|tag| Self::ud_tags().any(|own| own == tag))
    }

    /// Whether the tags are universal ones, and cannot be UD's.
    pub(crate) fn are_coarse<'a>(mut tags: impl Iterator<Item = &'a str> + Clone) -> bool {
        // A Wiktionary extract that was converted alone has INTJ beside them.
        tags.clone().all(|tag| Self::is_universal(tag) || tag == "INTJ")
            && tags.any(|tag| Self::ud_tags().all(|own| own != tag))
    }

    /// The tags of UD's that fall under a universal one.
    pub(crate) fn ud_tags_under(coarse: &str) -> impl Iterator<Item = &str> {
        let universal = Self::universal();
        Self::ud_tags().filter(move |tag| universal.rename(tag) == coarse || *tag == coarse)
    }

    fn is_universal(tag: &str) -> bool {
        UNIVERSAL.iter().any(|&(coarse, _)| coarse == tag)
    }

    /// Every old and new name.
    pub(crate) fn tags(&self) -> impl Iterator<Item = &str> {
        self.0.keys().chain(self.0.values()).map(String::as_str)
    }

    /// The map that renames by this one, and then by `next`.
    pub(crate) fn then(&self, next: &Self) -> Self {
        let tags = self.0.keys().chain(next.0.keys());
        tags.map(|tag| (tag.as_str(), next.rename(self.rename(tag)))).collect()
    }
}

impl<S: Into<String>> FromIterator<(S, S)> for TagMap {
    fn from_iter<I: IntoIterator<Item = (S, S)>>(pairs: I) -> Self {
        Self(pairs.into_iter().map(|(from, to)| (from.into(), to.into())).collect())
    }
}
