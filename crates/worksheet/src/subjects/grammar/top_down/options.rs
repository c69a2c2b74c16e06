//! The options with fixed values, and what each value means.

use crate::request::setting::Setting;
use crate::subjects::shared::options::{LANGUAGE, Language};
use crate::{Key, say};

pub const PARSER_LANGUAGE: Setting<Language> = Setting { choices: LANGUAGE.choices.split_at(3).0, ..LANGUAGE };
pub const SYNCH: Setting<bool> = Setting {
    key: Key::Synch,
    label: say::synch_is,
    choices: &[("hide", false, say::dead_hide), ("show", true, say::dead_show)],
};
