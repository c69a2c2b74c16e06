//! The lesson that is being put together, and the kept documents, each stored as the text of its file.

use lextern_worksheet::collection::{Collection, Entry, Purpose};

use super::storage;

fn key(purpose: Purpose) -> String {
    format!("lextern/{}", purpose.name())
}

/// `None` if there is no storage, or what it holds cannot be read.
pub fn load(purpose: Purpose) -> Option<Collection> {
    match storage()?.get_item(&key(purpose)).ok()? {
        Some(text) => Collection::read(&text)?.ok(),
        None => Some(Collection { purpose, entries: Vec::new() }),
    }
}

/// It reads afresh, since another tab may have changed the collection, and never overwrites what it cannot read.
pub fn change(purpose: Purpose, edit: impl FnOnce(&mut Vec<Entry>)) -> Option<()> {
    let mut collection = load(purpose)?;
    edit(&mut collection.entries);
    storage()?.set_item(&key(purpose), &collection.text()).ok()
}
