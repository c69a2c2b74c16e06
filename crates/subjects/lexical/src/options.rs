//! The options with fixed values, and what each value means.

use lextern_core::lexical::TableStyle;
use lextern_worksheet::{Setting, Widget};

use crate::{key, say};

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
    key: key::TABLE,
    label: say::table_is,
    widget: Widget::List,
    choices: &[
        ("lexemes", TableStyle::Lexemes, say::table_lexemes),
        ("occurrences", TableStyle::Occurrences, say::table_occurrences),
        ("positions", TableStyle::Positions, say::table_positions),
    ],
};
pub const PAIR: Setting<PairForm> = Setting {
    key: key::PAIR,
    label: say::pair_is,
    widget: Widget::List,
    choices: &[
        ("attribute", PairForm::Attribute, say::pair_attribute),
        ("value", PairForm::Value, say::pair_value),
        ("lexeme", PairForm::Lexeme, say::pair_lexeme),
        ("code", PairForm::Code, say::pair_code),
    ],
};
pub const SPACES: Setting<bool> = Setting {
    key: key::SPACES,
    label: say::spaces_are,
    widget: Widget::Buttons,
    choices: &[("hide", false, say::dead_hide), ("show", true, say::dead_show)],
};
pub const KEYWORDS: Setting<bool> = Setting {
    key: key::KEYWORDS,
    label: say::keywords_are,
    widget: Widget::Buttons,
    choices: &[("rules", false, say::keywords_rules), ("table", true, say::keywords_table)],
};
pub const STYLE: Setting<CodeStyle> = Setting {
    key: key::STYLE,
    label: say::style_is,
    widget: Widget::Buttons,
    choices: &[("table", CodeStyle::Table, say::style_table), ("switch", CodeStyle::Switch, say::style_switch)],
};
