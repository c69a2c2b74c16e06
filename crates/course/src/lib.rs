//! The whole course, for a program that holds all of it.

#![doc(hidden)]

pub mod notes;

use std::sync::Once;

/// Every subject, in the order of the menus.
static SUBJECTS: &[&lextern_practice::Subject] = &[
    &lextern_regular::SUBJECT,
    &lextern_lexical::SUBJECT,
    &lextern_grammar::SUBJECT,
    &lextern_attributes::SUBJECT,
    &lextern_tac::SUBJECT,
    &lextern_program::SUBJECT,
    &lextern_machines::SUBJECT,
];

/// Makes every subject known, and has texts imported as they are read.
pub fn install() {
    static ONCE: Once = Once::new();
    ONCE.call_once(|| {
        lextern_practice::install(SUBJECTS);
        lextern_import::install();
    });
}
