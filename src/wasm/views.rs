//! Tables, lists and analyses of a run.

use std::ops::Range;

use wasm_bindgen::prelude::*;

use super::engine::Session;
use super::{from_js, to_js};
use crate::Result;
use crate::formats::{write_dictionary, write_links, write_words_csv};
use crate::inspect::Inspector;

pub(super) fn page(offset: usize, limit: usize) -> Range<usize> {
    offset..offset.saturating_add(limit)
}

#[wasm_bindgen]
impl Session {
    /// A page of a side's dictionary and of its text's unlisted words.
    #[wasm_bindgen(js_name = dictionaryPage, unchecked_return_type = "DictionaryPage")]
    pub fn dictionary_page(
        &self,
        side: usize,
        #[wasm_bindgen(unchecked_param_type = "DictionaryQuery")] query: JsValue,
        offset: usize,
        limit: usize,
    ) -> Result<JsValue> {
        to_js(&Inspector::new(&self.0).dictionary_page(side, &from_js(query)?, page(offset, limit))?)
    }

    /// A page of the edits that stand, in words, and how many there are.
    #[wasm_bindgen(js_name = editList, unchecked_return_type = "[ListedEdit[], number]")]
    pub fn edit_list(&self, offset: usize, limit: usize) -> Result<JsValue> {
        to_js(&Inspector::new(&self.0).edit_list(page(offset, limit)))
    }

    /// The tokens that a word's entry applies to.
    #[wasm_bindgen(unchecked_return_type = "Hits")]
    pub fn occurrences(&self, side: usize, word: &str, offset: usize, limit: usize) -> Result<JsValue> {
        to_js(&Inspector::new(&self.0).occurrences(side, word, page(offset, limit))?)
    }

    /// The sentences that hold every word of a query, in any of the languages.
    #[wasm_bindgen(unchecked_return_type = "Hits")]
    pub fn search(&self, query: &str, offset: usize, limit: usize) -> Result<JsValue> {
        to_js(&Inspector::new(&self.0).search(query, page(offset, limit)))
    }

    /// The least certain sentences, each at its least certain word.
    #[wasm_bindgen(js_name = leastCertain, unchecked_return_type = "Hits")]
    pub fn least_certain(&self, side: usize, offset: usize, limit: usize) -> Result<JsValue> {
        to_js(&Inspector::new(&self.0).least_certain(side, page(offset, limit))?)
    }

    /// The tokens in a random order, for a person to check.
    #[wasm_bindgen(unchecked_return_type = "Hits")]
    pub fn sample(
        &self,
        side: usize,
        seed: u32,
        punctuation: bool,
        offset: usize,
        limit: usize,
    ) -> Result<JsValue> {
        to_js(&Inspector::new(&self.0).sample(side, seed, punctuation, page(offset, limit))?)
    }

    /// Transitions, typical words and typical endings, under the model's tags or the gold ones.
    #[wasm_bindgen(js_name = tagProfile, unchecked_return_type = "TagProfile")]
    pub fn tag_profile(&self, side: usize, gold: bool) -> Result<JsValue> {
        to_js(&Inspector::new(&self.0).tag_profile(side, gold)?)
    }

    /// Which tags meet over a source's links, under the model's tags or the gold ones.
    #[wasm_bindgen(unchecked_return_type = "Coupling")]
    pub fn coupling(&self, side: usize, gold: bool) -> Result<JsValue> {
        to_js(&Inspector::new(&self.0).coupling(side, gold)?)
    }

    /// Accuracy, confusion and calibration, if there are gold tags.
    #[wasm_bindgen(unchecked_return_type = "Evaluation | undefined")]
    pub fn evaluation(&self, side: usize) -> Result<JsValue> {
        to_js(&self.0.evaluation(side)?)
    }

    /// The tokens of a cell of the confusion matrix; with a tag left out, the mistakes of a row or column.
    #[wasm_bindgen(unchecked_return_type = "Hits")]
    pub fn confused(
        &self,
        side: usize,
        gold: Option<String>,
        found: Option<String>,
        offset: usize,
        limit: usize,
    ) -> Result<JsValue> {
        to_js(&Inspector::new(&self.0).confused(
            side,
            gold.as_deref(),
            found.as_deref(),
            page(offset, limit),
        )?)
    }

    /// Coverage, pruning and the noise of projection.
    #[wasm_bindgen(js_name = dictionaryAnalysis, unchecked_return_type = "DictionaryAnalysis")]
    pub fn dictionary_analysis(&self, side: usize) -> Result<JsValue> {
        to_js(&Inspector::new(&self.0).dictionary_analysis(side)?)
    }

    /// Accuracy by a word's number of dictionary tags and of token constraints.
    #[wasm_bindgen(js_name = accuracyByConstraints, unchecked_return_type = "ConstraintCell[]")]
    pub fn accuracy_by_constraints(&self, side: usize) -> Result<JsValue> {
        to_js(&Inspector::new(&self.0).accuracy_by_constraints(side)?)
    }

    /// A language's entropies, ambiguity and links.
    #[wasm_bindgen(js_name = languageFacts, unchecked_return_type = "LanguageFacts")]
    pub fn language_facts(&self, side: usize) -> Result<JsValue> {
        to_js(&Inspector::new(&self.0).language_facts(side)?)
    }

    /// A side's whole text with its tags, a row for each word.
    #[wasm_bindgen(js_name = csvFile)]
    pub fn csv_file(&self, side: usize) -> Result<String> {
        let (text, certainties) = self.0.tagged(side)?;
        Ok(write_words_csv(&text, certainties.as_deref()))
    }

    /// A source's links as they stand, a line for each sentence.
    #[wasm_bindgen(js_name = linksFile)]
    pub fn links_file(&self, side: usize) -> Result<String> {
        Ok(write_links(self.0.links(side)?))
    }

    /// A side's dictionary as it stands, with tabs between a word and its tags.
    #[wasm_bindgen(js_name = dictionaryFile)]
    pub fn dictionary_file(&self, side: usize) -> Result<String> {
        Ok(write_dictionary(self.0.dictionary(side)?))
    }

    /// The scored tags, for `compare`.
    pub fn snapshot(&self, side: usize) -> Result<String> {
        Ok(self.0.snapshot(side)?.to_string())
    }
}
