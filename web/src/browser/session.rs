//! What one tab keeps over a reload: lists of texts, each stored as a JSON array that begins with its version.

use js_sys::{Array, JSON};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::Storage;

use super::window;

const VERSION: &str = "1";

/// A frame keeps nothing: frames share the tab, and in a course system the next student may use it.
fn storage() -> Option<Storage> {
    window().session_storage().ok()?.filter(|_| window().top().is_ok_and(|top| top == Some(window())))
}

/// An empty list removes the key.
pub fn put(key: &str, texts: impl IntoIterator<Item = String>) -> Option<()> {
    let (storage, key) = (storage()?, format!("lextern/{key}"));
    let list = Array::from_iter([VERSION.into()].into_iter().chain(texts).map(JsValue::from));
    storage.remove_item(&key).ok().filter(|()| list.length() > 1)?;
    storage.set_item(&key, &JSON::stringify(&list).ok()?.as_string()?).ok()
}

pub fn get(key: &str) -> Vec<String> {
    let read = || {
        let list: Array = JSON::parse(&storage()?.get_item(&format!("lextern/{key}")).ok()??).ok()?.dyn_into().ok()?;
        let mut texts = list.iter().map(|text| text.as_string());
        texts.next()?.filter(|version| version == VERSION).and_then(|_| texts.collect())
    };
    read().unwrap_or_default()
}

pub fn take(key: &str) -> Vec<String> {
    let texts = get(key);
    put(key, []);
    texts
}
