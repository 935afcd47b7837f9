//! Statistics over several runs, a person's answers or a model's tables.

use wasm_bindgen::prelude::*;

use super::views::page;
use super::{from_js, to_js};
use crate::Result;
use crate::eval::{self, Interval, Snapshot, Spread};

/// Compares two runs, or two groups of seeds, by their snapshots.
#[wasm_bindgen(unchecked_return_type = "Comparison")]
pub fn compare(first: Vec<String>, second: Vec<String>, offset: usize, limit: usize) -> Result<JsValue> {
    let read = |group: Vec<String>| group.iter().map(|text| text.parse()).collect::<Result<Vec<Snapshot>>>();
    to_js(&eval::compare(&read(first)?, &read(second)?, page(offset, limit))?)
}

/// The mean and deviation of some values.
#[wasm_bindgen(unchecked_return_type = "Spread | undefined")]
pub fn spread(#[wasm_bindgen(unchecked_param_type = "number[]")] values: Vec<f64>) -> Result<JsValue> {
    to_js(&Spread::of(&values))
}

/// The mean and deviation of curves of `[step, value]` points.
#[wasm_bindgen(unchecked_return_type = "BandPoint[]")]
pub fn band(
    #[wasm_bindgen(unchecked_param_type = "[number, number][][]")] curves: JsValue,
) -> Result<JsValue> {
    to_js(&eval::band(&from_js::<Vec<_>>(curves)?))
}

/// The accuracy and its 95% interval, from the answers to a random sample.
#[wasm_bindgen(js_name = accuracyInterval, unchecked_return_type = "Interval")]
pub fn accuracy_interval(right: u32, checked: u32) -> Result<JsValue> {
    to_js(&Interval::of_sample(right, checked)?)
}

/// The probability of each pair of linked tags, from both transitions and the coupling.
#[wasm_bindgen(js_name = productOfExperts, unchecked_return_type = "number[][]")]
pub fn product_of_experts(
    #[wasm_bindgen(unchecked_param_type = "number[]")] source: Vec<f64>,
    #[wasm_bindgen(unchecked_param_type = "number[]")] target: Vec<f64>,
    #[wasm_bindgen(unchecked_param_type = "number[][]")] coupling: JsValue,
) -> Result<JsValue> {
    to_js(&eval::product_of_experts(&source, &target, &from_js::<Vec<_>>(coupling)?)?)
}

/// The percentage of the way from a baseline to a ceiling that an accuracy has come.
#[wasm_bindgen(js_name = gapClosed)]
pub fn gap_closed(baseline: f64, accuracy: f64, ceiling: f64) -> Option<f64> {
    crate::eval::gap_closed(baseline, accuracy, ceiling)
}
