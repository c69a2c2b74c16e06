//! The reader's language and theme. Each follows the browser until it is chosen.

use lextern_worksheet::Lang;

use super::{document, set_on_root, storage, window};

const LANGUAGE: &str = "lextern/language";
const THEME: &str = "lextern/theme";

fn stored(key: &str) -> Option<String> {
    storage()?.get_item(key).ok()?
}

fn store(key: &str, value: &str) {
    storage().iter().for_each(|storage| _ = storage.set_item(key, value));
}

pub fn language() -> Lang {
    let browser = window().navigator().languages().to_vec().into_iter().filter_map(|tag| tag.as_string());
    stored(LANGUAGE)
        .into_iter()
        .chain(browser)
        .find_map(|tag| Lang::from_name(tag.split('-').next()?))
        .unwrap_or_default()
}

pub fn choose_language(lang: Lang) {
    store(LANGUAGE, lang.name());
}

/// Tells the browser the page's language, for its choice of fonts and voices.
pub fn announce_language(lang: Lang) {
    set_on_root("lang", lang.name());
}

pub fn restore_theme() {
    stored(THEME).iter().for_each(|theme| set_on_root("data-theme", theme));
}

pub fn switch_theme() {
    let is_system_dark =
        || window().match_media("(prefers-color-scheme: dark)").ok().flatten().is_some_and(|query| query.matches());
    let chosen = document().document_element().and_then(|root| root.get_attribute("data-theme"));
    let theme = if chosen.map_or_else(is_system_dark, |theme| theme == "dark") { "light" } else { "dark" };
    store(THEME, theme);
    set_on_root("data-theme", theme);
}
