//! The views of a regular language, whether it is given by an expression, an automaton or a regular grammar.
//!
//! Each folder is a stage. [`subject`] reads the document, and [`show`] has what all stages draw with.

/// Declares a view from the NFA to the runs. `$fill` gets the subject.
macro_rules! construction {
    ($name:expr, $kinds:expr, $titles:expr, $fill:expr) => {{
        use crate::subjects::regular::subject::{self, Subject};
        const FILL: fn(&mut Sheet, &Subject) -> Outcome = $fill;
        crate::declaration::declare($name, $kinds, $titles, |sheet| {
            subject::read(sheet).and_then(|own| FILL(sheet, &own))
        })
    }};
}

pub mod convert;
pub mod examples;
pub mod language;
pub mod minimize;
pub mod options;
pub mod runs;
pub mod show;
pub mod subject;
pub mod to_dfa;
pub mod to_nfa;

use crate::Kind;

const BOTH: &[Kind] = &[Kind::Regex, Kind::Automaton];
