//! What Teach, the downloads and the page that tags new text need.

use wasm_bindgen::prelude::*;

use super::engine::Session;
use super::package::SavedModel;
use super::{from_js, stored_to_js, to_js};
use crate::Result;
use crate::formats::{write_conllu, write_words_csv};
use crate::inspect::Inspector;

#[wasm_bindgen]
impl Session {
    /// A word drawn at random, for a `verdict` edit.
    #[wasm_bindgen(js_name = randomQuestion, unchecked_return_type = "TokenPlace | undefined")]
    pub fn random_question(
        &self,
        #[wasm_bindgen(unchecked_param_type = "TokenPlace[]")] avoided: JsValue,
    ) -> Result<JsValue> {
        to_js(&Inspector::new(&self.0).random_question(self.0.settings().seed, &from_js::<Vec<_>>(avoided)?))
    }

    /// The accuracy that the verdicts measure.
    #[wasm_bindgen(js_name = accuracyEstimate, unchecked_return_type = "AccuracyEstimate")]
    pub fn accuracy_estimate(&self) -> Result<JsValue> {
        to_js(&Inspector::new(&self.0).accuracy_estimate())
    }

    /// Words of the target that show what each tag means.
    #[wasm_bindgen(js_name = tagExamples, unchecked_return_type = "TagExamples[]")]
    pub fn tag_examples(&self) -> Result<JsValue> {
        to_js(&Inspector::new(&self.0).tag_examples()?)
    }

    /// The first sentence that is not checked, from this one on and then from the start.
    #[wasm_bindgen(js_name = nextUnchecked)]
    pub fn next_unchecked(&self, from: usize) -> Option<usize> {
        Inspector::new(&self.0).next_unchecked(from)
    }

    /// The edits that split or join some words wherever they occur.
    #[wasm_bindgen(unchecked_return_type = "Edit[]")]
    pub fn retokenising(&self, side: usize, from: Vec<String>, to: Vec<String>) -> Result<JsValue> {
        stored_to_js(&Inspector::new(&self.0).retokenising(side, &from, &to)?)
    }

    /// A Gibbs draw for the first token of a sentence that has a choice, or the first after a side and a position.
    #[wasm_bindgen(js_name = nextDraw, unchecked_return_type = "Draw")]
    pub fn next_draw(
        &self,
        sentence: usize,
        side: Option<usize>,
        position: Option<usize>,
    ) -> Result<JsValue> {
        to_js(&Inspector::new(&self.0).next_draw(sentence, side.zip(position))?)
    }

    /// A side's tagged text, with its translations and the user's own tags marked.
    #[wasm_bindgen(js_name = exportConllu)]
    pub fn export_conllu(
        &self,
        side: usize,
        probabilities: bool,
        #[wasm_bindgen(js_name = onlyChecked)] only_checked: bool,
    ) -> Result<String> {
        Inspector::new(&self.0).export_conllu(side, probabilities, only_checked)
    }

    /// The same with a row for each word.
    #[wasm_bindgen(js_name = exportCsv)]
    pub fn export_csv(
        &self,
        side: usize,
        #[wasm_bindgen(js_name = onlyChecked)] only_checked: bool,
    ) -> Result<String> {
        Inspector::new(&self.0).export_csv(side, only_checked)
    }
}

#[wasm_bindgen]
impl SavedModel {
    /// Whether the target's tagger met a word in training or has it in its dictionary.
    pub fn knows(&self, word: &str) -> bool {
        self.0.tagger(0).is_ok_and(|tagger| tagger.knows(word))
    }

    /// Tags a text of the target, and gives it as CoNLL-U with each tag's probability.
    pub fn conllu(&self, #[wasm_bindgen(unchecked_param_type = "Text")] text: JsValue) -> Result<String> {
        let (tagged, probabilities) = self.0.tagger(0)?.tag_with_probabilities(&from_js(text)?);
        Ok(write_conllu(&tagged, Some(&probabilities)))
    }

    /// The same as CSV, with a row for each word.
    pub fn csv(&self, #[wasm_bindgen(unchecked_param_type = "Text")] text: JsValue) -> Result<String> {
        let (tagged, probabilities) = self.0.tagger(0)?.tag_with_probabilities(&from_js(text)?);
        Ok(write_words_csv(&tagged, Some(&probabilities)))
    }
}
