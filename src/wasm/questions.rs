//! Questions for a person who knows the target language.

use wasm_bindgen::prelude::*;

use super::engine::Session;
use super::to_js;
use crate::Result;
use crate::inspect::Inspector;

#[wasm_bindgen]
impl Session {
    /// The most valuable questions now, best first. An `entry` or a `tag` edit answers each.
    #[wasm_bindgen(unchecked_return_type = "Question[]")]
    pub fn questions(&self, count: usize) -> Result<JsValue> {
        to_js(&Inspector::new(&self.0).questions(count)?)
    }
}
