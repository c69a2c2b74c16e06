//! The options with fixed values, and what each value means.

use lextern_core::lexical::TableStyle;

use crate::request::setting::Setting;
use crate::{Key, say};

#[derive(Clone, Copy, PartialEq)]
pub enum PairForm {
    Attribute,
    Value,
    Lexeme,
    Code,
}

#[derive(Clone, Copy, PartialEq)]
pub enum CodeStyle {
    Table,
    Switch,
}

pub const TABLE: Setting<TableStyle> = Setting {
    key: Key::Table,
    label: say::table_is,
    choices: &[
        ("lexemes", TableStyle::Lexemes, say::table_lexemes),
        ("occurrences", TableStyle::Occurrences, say::table_occurrences),
        ("positions", TableStyle::Positions, say::table_positions),
    ],
};
pub const PAIR: Setting<PairForm> = Setting {
    key: Key::Pair,
    label: say::pair_is,
    choices: &[
        ("attribute", PairForm::Attribute, say::pair_attribute),
        ("value", PairForm::Value, say::pair_value),
        ("lexeme", PairForm::Lexeme, say::pair_lexeme),
        ("code", PairForm::Code, say::pair_code),
    ],
};
pub const SPACES: Setting<bool> = Setting {
    key: Key::Spaces,
    label: say::spaces_are,
    choices: &[("hide", false, say::dead_hide), ("show", true, say::dead_show)],
};
pub const KEYWORDS: Setting<bool> = Setting {
    key: Key::Keywords,
    label: say::keywords_are,
    choices: &[("rules", false, say::keywords_rules), ("table", true, say::keywords_table)],
};
pub const STYLE: Setting<CodeStyle> = Setting {
    key: Key::Style,
    label: say::style_is,
    choices: &[("table", CodeStyle::Table, say::style_table), ("switch", CodeStyle::Switch, say::style_switch)],
};
