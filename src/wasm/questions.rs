//! Questions for a person who knows the target language.

use wasm_bindgen::prelude::*;

use super::engine::Session;
use super::to_js;
use crate::Result;
use crate::inspect::Inspector;

#[wasm_bindgen]
impl Session {
    /// The most useful target tokens to tag next, best first, less those of the `skipped` words.
    #[wasm_bindgen(unchecked_return_type = "Question[]")]
    pub fn questions(&self, count: usize, skipped: Option<Vec<String>>) -> Result<JsValue> {
        to_js(&Inspector::new(&self.0).questions(count, &skipped.unwrap_or_default())?)
    }

    /// The same for the package: among the examples, if there are any.
    #[wasm_bindgen(unchecked_return_type = "Question[]")]
    pub fn ask(&self, count: usize) -> Result<JsValue> {
        to_js(&crate::inspect::questions(&self.0, count)?)
    }
}
