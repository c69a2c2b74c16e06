//! Turns a [`Request`] into a [`Worksheet`]: panels, and steps that each say one sentence.
//!
//! The page, the terminal and every export show the same worksheet.
//!
//! This crate is a part of `lextern`, and has no public items of its own: anything here may change.

#![doc(hidden)]

#[macro_use]
extern crate lextern_sheet;

/// Gives a view's result as JSON. When that is all that was asked for, the view ends here.
macro_rules! facts {
    ($sheet:expr, $json:expr) => {
        #[cfg(feature = "json")]
        if $sheet.wants_facts() {
            let facts = $json;
            return $sheet.write_facts(facts.into());
        }
    };
}

pub mod canvas;
mod declaration;
mod exchange;
pub mod gallery;
pub mod practice;
mod prelude;
mod request;
pub mod search;
pub mod sheet;
mod solve;
#[cfg(feature = "json")]
pub mod stream;
mod subjects;
pub mod views;

/// One function for each message of this crate and of those beneath it.
pub mod say {
    pub use lextern_sheet::say::*;
    use lextern_sheet::{Message, Value};

    include!(concat!(env!("OUT_DIR"), "/say.rs"));
}

pub mod wording {
    pub use lextern_sheet::diagnostic::*;
    pub use lextern_sheet::wording::{Run, Style, printable};
}

pub use exchange::{chapter, collection, encoding, files, link};
pub use lextern_core::names::{lowered, raised};
pub use lextern_core::notation::from_symbol_font;
pub use lextern_core::{Progress, Span};
pub use lextern_sheet::{Key, Kind, Lang, Message, Value, View, export};
pub use practice::solve_reporting;
pub use request::Request;
pub use sheet::{Refusal, Worksheet, recognize};
#[cfg(feature = "json")]
pub use solve::facts;
pub use solve::solve;
