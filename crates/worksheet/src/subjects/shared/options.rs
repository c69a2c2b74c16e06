//! The options with fixed values, and what each value means.

use lextern_draw::tree::Leaves;

use crate::request::setting::Setting;
use crate::{Key, say};

#[derive(Clone, Copy, PartialEq)]
pub enum Language {
    C,
    Python,
    Rust,
    Lex,
}

pub const LANGUAGE: Setting<Language> = Setting {
    key: Key::Language,
    label: say::language,
    choices: &[
        ("c", Language::C, say::language_c),
        ("python", Language::Python, say::language_python),
        ("rust", Language::Rust, say::language_rust),
        ("lex", Language::Lex, say::language_lex),
    ],
};
pub const LEAVES: Setting<Leaves> = Setting {
    key: Key::Leaves,
    label: say::leaves_are,
    choices: &[("hanging", Leaves::Hanging, say::leaves_hanging), ("aligned", Leaves::Aligned, say::leaves_aligned)],
};
