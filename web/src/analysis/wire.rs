//! Values as bytes, which cross to the worker in one copy and take far less code than objects do.

use js_sys::Uint8Array;
use serde::Serialize;
use serde::de::DeserializeOwned;
use wasm_bindgen::{JsCast, JsValue};

pub fn pack(value: &impl Serialize) -> JsValue {
    Uint8Array::from(&postcard::to_allocvec(value).unwrap_or_default()[..]).into()
}

pub fn unpack<T: DeserializeOwned>(bytes: JsValue) -> Option<T> {
    postcard::from_bytes(&bytes.dyn_ref::<Uint8Array>()?.to_vec()).ok()
}
