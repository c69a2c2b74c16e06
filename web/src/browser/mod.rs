//! The browser's services. Any of them may be missing or refuse, and none may lose the user's work.

pub mod address;
pub mod collections;
pub mod drafts;
pub mod files;
pub mod keys;
pub mod languages;
pub mod preferences;
pub mod progress;
pub mod rich_text;
pub mod session;
pub mod shelf;
pub mod transfer;

use wasm_bindgen::closure::Closure;
use wasm_bindgen::{JsCast, UnwrapThrowExt};
use web_sys::{Document, Element, ResizeObserver, Storage, Window};
use yew::{Callback, NodeRef};

#[wasm_bindgen::prelude::wasm_bindgen]
extern "C" {
    /// In `start.js`.
    #[wasm_bindgen(js_name = failToStart)]
    pub fn fail_to_start();
    /// So is this. Some browsers would otherwise clear a site's storage after a week.
    #[wasm_bindgen(js_name = askForLastingStorage)]
    pub fn ask_for_lasting_storage();
}

pub fn window() -> Window {
    web_sys::window().unwrap_throw()
}

pub fn document() -> Document {
    window().document().unwrap_throw()
}

fn storage() -> Option<Storage> {
    window().local_storage().ok()?
}

/// Each stored text whose key begins with `prefix`, by the rest of that key.
pub fn stored_under(prefix: &str) -> Option<Vec<(String, String)>> {
    let storage = storage()?;
    let item = |index: u32| {
        let key = storage.key(index).ok()??;
        Some((key.strip_prefix(prefix)?.into(), storage.get_item(&key).ok()??))
    };
    Some((0..storage.length().ok()?).filter_map(item).collect())
}

/// `None` removes the key, and is returned if the browser refuses.
pub fn store(key: &str, text: Option<&str>) -> Option<()> {
    match text {
        Some(text) => storage()?.set_item(key, text).ok(),
        None => storage()?.remove_item(key).ok(),
    }
}

/// The size of `1rem` in pixels, which grows on a large screen and when presenting.
pub fn rem() -> f64 {
    let style = document().document_element().and_then(|root| window().get_computed_style(&root).ok()?);
    let size = style.and_then(|style| style.get_property_value("font-size").ok());
    size.map_or(16.0, |size| js_sys::parse_float(&size))
}

/// Setting it even to the value that it has would make the browser work out every style again.
pub fn set_on_root(name: &str, value: &str) {
    let root = document().document_element().filter(|root| root.get_attribute(name).as_deref() != Some(value));
    root.iter().for_each(|root| _ = root.set_attribute(name, value));
}

/// A browser refuses unless the user has just pressed something; the page then fills the window alone.
pub fn fill_screen(is_wanted: bool) {
    match (is_wanted, document().fullscreen_element()) {
        (true, None) if document().fullscreen_enabled() => {
            document().document_element().iter().for_each(|root| _ = root.request_fullscreen())
        }
        (false, Some(_)) => document().exit_fullscreen(),
        _ => {}
    }
}

/// Tells of each change in an element's size, for as long as it is kept.
pub struct SizeWatch {
    observer: ResizeObserver,
    _closure: Closure<dyn Fn()>,
}

impl SizeWatch {
    pub fn new(element: &NodeRef, on_resize: Callback<()>) -> Option<SizeWatch> {
        let _closure = Closure::<dyn Fn()>::new(move || {
            keys::finish_drawing();
            keys::emit_and_draw(&on_resize, ());
        });
        let observer = ResizeObserver::new(_closure.as_ref().unchecked_ref()).ok()?;
        observer.observe(&element.cast::<Element>()?);
        Some(SizeWatch { observer, _closure })
    }
}

impl Drop for SizeWatch {
    fn drop(&mut self) {
        self.observer.disconnect();
    }
}
