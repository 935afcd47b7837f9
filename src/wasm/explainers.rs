//! The views that only the explainers need.

use wasm_bindgen::prelude::*;

use super::engine::Session;
use super::to_js;
use crate::Result;
use crate::experiment::Toy;
use crate::inspect::Inspector;
use crate::models::CountedChain;

fn english_chain() -> Result<CountedChain> {
    CountedChain::new(&Toy::new("en", &[]).data()?.target.text)
}

/// A sentence from a chain that is counted from the English stories.
#[wasm_bindgen(js_name = chainWrites, unchecked_return_type = "WrittenToken[]")]
pub fn chain_writes(seed: u32) -> Result<JsValue> {
    to_js(&english_chain()?.write(seed))
}

/// That chain's tags for a typed sentence, after each of its words.
#[wasm_bindgen(js_name = chainReads, unchecked_return_type = "ReadToken[][]")]
pub fn chain_reads(typed: &str) -> Result<JsValue> {
    to_js(&english_chain()?.read(typed))
}

#[wasm_bindgen]
impl Session {
    /// The MRF's score for each order in a sentence's neighbourhood.
    #[wasm_bindgen(js_name = scoredOrders, unchecked_return_type = "ScoredOrder[]")]
    pub fn scored_orders(&self, sentence: usize) -> Result<JsValue> {
        to_js(&Inspector::new(&self.0).scored_orders(sentence))
    }

    /// The bilingual HMM's next round of proposals for its coupling.
    #[wasm_bindgen(unchecked_return_type = "Proposal[]")]
    pub fn proposals(&self) -> Result<JsValue> {
        to_js(&Inspector::new(&self.0).proposals())
    }
}
