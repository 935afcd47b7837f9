//! The computations that only the MRF's explainer needs.

use wasm_bindgen::prelude::*;

use super::{from_js, to_js};
use crate::Result;
use crate::models::mrf;

/// The dynasearch neighbourhood of a sentence of `words` words, with at most `limit` orders listed.
#[wasm_bindgen(unchecked_return_type = "Dynasearch")]
pub fn dynasearch(words: u32, limit: u32) -> Result<JsValue> {
    to_js(&mrf::Dynasearch::new(words, limit)?)
}

/// Likelihood against contrastive estimation, from random starts.
#[wasm_bindgen]
pub struct LocalOptima(mrf::LocalOptima);

#[wasm_bindgen]
impl LocalOptima {
    /// Any setting may be left out.
    #[wasm_bindgen(constructor)]
    pub fn new(#[wasm_bindgen(unchecked_param_type = "OptimaSettings")] settings: JsValue) -> Result<Self> {
        mrf::LocalOptima::new(from_js(settings)?).map(Self)
    }

    /// Makes one run of each objective, and gives whether any are left.
    pub fn step(&mut self) -> bool {
        self.0.step()
    }

    /// The runs so far, with their histograms.
    #[wasm_bindgen(unchecked_return_type = "OptimaReport")]
    pub fn report(&self) -> Result<JsValue> {
        to_js(&self.0.report())
    }
}
