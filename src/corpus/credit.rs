//! Whose text it is.

use std::fmt;

use serde::{Deserialize, Serialize};

/// The copyright holder and the licence of a text, which travel with it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Credit {
    /// The work's title.
    pub title: String,
    /// Its copyright holder or makers.
    pub holder: String,
    /// The licence's short name, such as `CC BY-NC-ND 4.0`.
    pub licence: String,
    /// The address at which the work and its terms are published.
    pub url: String,
}

impl Credit {
    /// CoNLL-U comment lines, to stand before the text's first sentence.
    #[doc(hidden)]
    pub fn conllu_comments(&self) -> String {
        let fields = [
            ("title", &self.title),
            ("copyright", &self.holder),
            ("licence", &self.licence),
            ("source", &self.url),
        ];
        let line = |(key, value): (&str, &String)| {
            format!("# meta::{key} = {}\n", value.split_whitespace().collect::<Vec<_>>().join(" "))
        };
        fields.into_iter().filter(|(_, value)| !value.trim().is_empty()).map(line).collect()
    }
}

/// All of it on one line.
impl fmt::Display for Credit {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let fields = [&self.title, &self.holder, &self.licence, &self.url].map(|field| field.trim());
        formatter
            .write_str(&fields.into_iter().filter(|field| !field.is_empty()).collect::<Vec<_>>().join("; "))
    }
}
