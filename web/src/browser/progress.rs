//! The exercises that have been done: the format's version, and then an id on each line.

use super::storage;

const KEY: &str = "lextern/solved";
const VERSION: &str = "1";

/// `None` for a later version, which is left as it is.
fn stored() -> Option<String> {
    let text = storage()?.get_item(KEY).ok()?.unwrap_or(VERSION.into());
    (text.lines().next() == Some(VERSION)).then_some(text)
}

pub fn solved() -> Vec<String> {
    stored().unwrap_or_default().lines().skip(1).map(String::from).collect()
}

pub fn add(id: &str) -> Option<()> {
    let text = stored().filter(|text| !id.is_empty() && text.lines().all(|line| line != id))?;
    storage()?.set_item(KEY, &format!("{text}\n{id}")).ok()
}
