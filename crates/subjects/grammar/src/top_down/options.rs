//! The options with fixed values, and what each value means.

use lextern_worksheet::show::options::{LANGUAGE, Language};
use lextern_worksheet::{Setting, Widget};

use crate::{key, say};

pub const PARSER_LANGUAGE: Setting<Language> = Setting { choices: LANGUAGE.choices.split_at(3).0, ..LANGUAGE };
pub const SYNCH: Setting<bool> = Setting {
    key: key::SYNCH,
    label: say::synch_is,
    widget: Widget::Buttons,
    choices: &[("hide", false, say::dead_hide), ("show", true, say::dead_show)],
};
