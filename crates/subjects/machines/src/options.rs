//! The options with fixed values, and what each value means.

use lextern_core::machines::pushdown::Acceptance;
use lextern_grammar::options::SYMBOLS;
use lextern_worksheet::subject::Parameters;
use lextern_worksheet::{Setting, Widget};

use crate::{key, say};

pub const BY: Setting<Acceptance> = Setting {
    key: key::BY,
    label: say::by_is,
    widget: Widget::Buttons,
    choices: &[
        ("final", Acceptance::FinalState, say::by_final_state),
        ("empty", Acceptance::EmptyStack, say::by_empty_stack),
    ],
};

pub const PDA_READINGS: Parameters = &[&BY, &SYMBOLS, &key::EMPTY];
