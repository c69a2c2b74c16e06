//! The options with fixed values, and what each value means.

use lextern_worksheet::{Setting, Widget};

use crate::{key, say};

/// The parts of an LR construction.
#[derive(Clone, Copy, PartialEq)]
pub enum Show {
    Both,
    Automaton,
    Table,
    Conflict,
}

pub const SHOW: Setting<Show> = Setting {
    key: key::SHOW,
    label: say::show_is,
    widget: Widget::Buttons,
    choices: &[
        ("both", Show::Both, say::show_both),
        ("automaton", Show::Automaton, say::show_automaton),
        ("table", Show::Table, say::form_table),
        ("conflict", Show::Conflict, say::show_conflict),
    ],
};
