//! The browser's services. Any of them may be missing or refuse, and none may lose the user's work.

pub mod address;
pub mod drafts;
pub mod files;
pub mod preferences;
pub mod transfer;

use wasm_bindgen::UnwrapThrowExt;
use web_sys::{Document, Storage, Window};

pub fn window() -> Window {
    web_sys::window().unwrap_throw()
}

pub fn document() -> Document {
    window().document().unwrap_throw()
}

fn storage() -> Option<Storage> {
    window().local_storage().ok()?
}
