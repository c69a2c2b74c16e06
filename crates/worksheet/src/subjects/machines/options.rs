//! The options with fixed values, and what each value means.

use lextern_core::machines::pushdown::Acceptance;

use crate::declaration::Parameters;
use crate::request::setting::Setting;
use crate::subjects::grammar::options::SYMBOLS;
use crate::{Key, say};

pub const BY: Setting<Acceptance> = Setting {
    key: Key::By,
    label: say::by_is,
    choices: &[
        ("final", Acceptance::FinalState, say::by_final_state),
        ("empty", Acceptance::EmptyStack, say::by_empty_stack),
    ],
};

pub const PDA_READINGS: Parameters = &[&BY, &SYMBOLS];
