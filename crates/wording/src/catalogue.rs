//! In a browser a message is only its key, and the texts come in a file for each language. A reader fetches one.

use std::cell::RefCell;

use rustc_hash::FxHashMap;

use crate::{Lang, Template, intern};

thread_local! {
    static TEXTS: RefCell<FxHashMap<Lang, FxHashMap<&'static str, &'static str>>> = RefCell::default();
    static TEMPLATES: RefCell<FxHashMap<&'static str, &'static Template>> = RefCell::default();
}

/// Each line of `file` is a key, a tab and a text.
pub fn load(lang: Lang, file: &'static str) {
    let texts = file.lines().filter_map(|line| line.split_once('\t')).collect();
    TEXTS.with_borrow_mut(|all| all.insert(lang, texts));
}

/// Any other language stands in for one that has not been loaded.
pub(crate) fn text(key: &str, lang: Lang) -> Option<&'static str> {
    TEXTS.with_borrow(|all| all.get(&lang).or(all.values().next())?.get(key).copied())
}

pub(crate) fn template(key: &str) -> &'static Template {
    let key = intern(key);
    TEMPLATES.with_borrow_mut(|all| *all.entry(key).or_insert_with(|| Box::leak(Box::new((key, "", &[][..])))))
}

pub(crate) mod by_key {
    use serde::{Deserialize, Deserializer, Serializer};

    use crate::Template;

    pub fn serialize<S: Serializer>(template: &&'static Template, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(template.0)
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<&'static Template, D::Error> {
        String::deserialize(deserializer).map(|key| super::template(&key))
    }
}
