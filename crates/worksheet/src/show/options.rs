//! The options with fixed values, and what each value means.

use lextern_draw::tree::Leaves;

use crate::{Setting, Widget, key, say};

#[derive(Clone, Copy, PartialEq)]
pub enum Language {
    C,
    Python,
    Rust,
    Lex,
}

pub const LANGUAGE: Setting<Language> = Setting {
    key: key::LANGUAGE,
    label: say::language,
    widget: Widget::List,
    choices: &[
        ("c", Language::C, say::language_c),
        ("python", Language::Python, say::language_python),
        ("rust", Language::Rust, say::language_rust),
        ("lex", Language::Lex, say::language_lex),
    ],
};
pub const LEAVES: Setting<Leaves> = Setting {
    key: key::LEAVES,
    label: say::leaves_are,
    widget: Widget::Buttons,
    choices: &[("hanging", Leaves::Hanging, say::leaves_hanging), ("aligned", Leaves::Aligned, say::leaves_aligned)],
};
