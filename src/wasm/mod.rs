//! Thin bindings for JavaScript. They hold no logic.

#[cfg(feature = "wasm-engine")]
mod engine;
#[cfg(feature = "wasm-engine")]
mod explainers;
#[cfg(feature = "wasm-engine")]
mod mrf;
#[cfg(feature = "wasm-engine")]
mod package;
#[cfg(feature = "wasm-engine")]
mod questions;
#[cfg(feature = "wasm-reader")]
mod reader;
#[cfg(feature = "wasm-reader")]
mod sentences;
#[cfg(feature = "wasm-engine")]
mod statistics;
#[cfg(feature = "wasm-engine")]
mod teaching;
#[cfg(feature = "wasm-engine")]
mod views;

use js_sys::JSON;
use serde::Serialize;
use serde::de::DeserializeOwned;
use wasm_bindgen::prelude::*;

use crate::formats::envelope::reason;
use crate::{Error, Result};

/// Makes a panic throw its message and place as an error named `Panic`. The bare `unreachable` trap,
/// which a panic would otherwise end in, is then left to mean that an allocation failed.
#[wasm_bindgen(start)]
fn throw_panics() {
    std::panic::set_hook(Box::new(|panic| {
        let error = js_sys::WebAssembly::RuntimeError::new(&panic.to_string().replace('\n', " "));
        error.set_name("Panic");
        wasm_bindgen::throw_val(error.into())
    }));
}

/// Grows the memory in one go. The allocator would grow it by 64 kB at a time, which browsers do slowly.
fn make_room(bytes: usize) {
    let mut room = Vec::<u8>::new();
    _ = room.try_reserve_exact(bytes);
    std::hint::black_box(room);
}

/// Panics, so that a test can follow the message to the page.
#[wasm_bindgen(js_name = provokePanic)]
pub fn provoke_panic(message: &str) {
    panic!("{message}");
}

/// A value as plain objects and arrays, which `JSON.stringify` and `postMessage` both carry.
pub(crate) fn to_js<T: Serialize + ?Sized>(value: &T) -> Result<JsValue> {
    let serializer = serde_wasm_bindgen::Serializer::json_compatible().serialize_missing_as_null(false);
    value.serialize(&serializer).map_err(unsendable)
}

/// The same by way of JSON, for what is stored too: one serialiser keeps the module small,
/// and a tag map keeps a key such as `__proto__`.
pub(crate) fn stored_to_js<T: Serialize + ?Sized>(value: &T) -> Result<JsValue> {
    let json = serde_json::to_string(value).map_err(unsendable)?;
    JSON::parse(&json).map_err(|_| unsendable("it is too large"))
}

fn unsendable(reason: impl ToString) -> Error {
    Error::new(
        format!("A result cannot be passed to JavaScript: {}.", reason.to_string()),
        "Please report this.",
    )
}

/// Reads a value from plain objects and arrays, by way of JSON, whose reader the module has anyway.
/// A field that is `undefined` counts as left out.
pub(crate) fn from_js<T: DeserializeOwned>(value: JsValue) -> Result<T> {
    let json = JSON::stringify(&value).ok().and_then(|json| json.as_string());
    serde_json::from_str(json.as_deref().unwrap_or("null")).map_err(|error| {
        Error::new(format!("A value cannot be read: {}.", reason(&error)), "Check it against its type.")
    })
}

/// A JavaScript `Error` that also has the fields `kind`, `file`, `line`, `problem` and `cure`.
impl From<Error> for JsValue {
    fn from(error: Error) -> Self {
        let thrown = js_sys::Error::new(&error.to_string());
        if let Ok(fields) = to_js(&error) {
            js_sys::Object::assign(&thrown, &fields.into());
        }
        thrown.into()
    }
}
