//! Splitting and pairing sentences, for the npm package.

use wasm_bindgen::prelude::*;

use super::to_js;
use crate::{Result, align, text};

/// The sentences of running text.
#[wasm_bindgen(js_name = splitSentences)]
pub fn split_sentences(text: &str) -> Vec<String> {
    text::split_sentences(text)
}

/// Pairs the sentences of two texts in short steps.
#[wasm_bindgen]
pub struct SentenceAligner(align::SentenceAligner);

#[wasm_bindgen]
impl SentenceAligner {
    /// Takes the sentences of a text and of its translation.
    #[wasm_bindgen(constructor)]
    pub fn new(source: Vec<String>, target: Vec<String>) -> Self {
        Self(align::SentenceAligner::new(&source, &target))
    }

    /// Works for some milliseconds, and gives the share that is done: 1 once no step is left.
    pub fn step(&mut self) -> f32 {
        self.0.step();
        self.0.progress()
    }

    /// Each pair, and whether it is doubtful. This frees the aligner.
    #[wasm_bindgen(unchecked_return_type = "[SentencePair, boolean][]")]
    pub fn finish(self) -> Result<JsValue> {
        to_js(&self.0.finish()?.iter().map(|pair| (pair, pair.is_doubtful())).collect::<Vec<_>>())
    }
}
