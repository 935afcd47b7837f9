//! Thin bindings for JavaScript. They hold no logic.

#[cfg(feature = "wasm-engine")]
mod engine;
#[cfg(feature = "wasm-engine")]
mod mrf;
#[cfg(feature = "wasm-engine")]
mod package;
#[cfg(feature = "wasm-engine")]
mod questions;
#[cfg(feature = "wasm-reader")]
mod reader;
#[cfg(feature = "wasm-engine")]
mod statistics;
#[cfg(feature = "wasm-engine")]
mod views;

use serde::Serialize;
use serde::de::DeserializeOwned;
use wasm_bindgen::JsValue;

use crate::{Error, Result};

/// A value as plain objects and arrays, which `JSON.stringify` and `postMessage` both carry.
pub(crate) fn to_js<T: Serialize + ?Sized>(value: &T) -> Result<JsValue> {
    value
        .serialize(&serde_wasm_bindgen::Serializer::json_compatible().serialize_missing_as_null(false))
        .map_err(|error| {
            Error::new(
                format!("A result cannot be passed to JavaScript: {}.", reason(error)),
                "Please report this.",
            )
        })
}

/// Reads a value from plain objects and arrays.
pub(crate) fn from_js<T: DeserializeOwned>(value: JsValue) -> Result<T> {
    serde_wasm_bindgen::from_value(value).map_err(|error| {
        Error::new(format!("A value cannot be read: {}.", reason(error)), "Check it against its type.")
    })
}

fn reason(error: serde_wasm_bindgen::Error) -> String {
    error.to_string().trim_start_matches("Error: ").trim_end_matches('.').to_owned()
}

/// A JavaScript `Error` that also has the fields `file`, `line`, `problem` and `cure`.
impl From<Error> for JsValue {
    fn from(error: Error) -> Self {
        let thrown = js_sys::Error::new(&error.to_string());
        if let Ok(fields) = to_js(&error) {
            js_sys::Object::assign(&thrown, &fields.into());
        }
        thrown.into()
    }
}
