//! Turns a [`Request`] into a [`Worksheet`]: panels, and steps that each say one sentence.
//!
//! It knows no subject. A [`subject`] declares its views, and menus, links and checks follow from the [`outline`] of those.
//!
//! This crate is a part of `lextern`, and has no public items of its own: anything here may change.

#![doc(hidden)]

#[macro_use]
extern crate lextern_wording;

/// Declares `say`, with a function for each message of the crate and of the one beneath it.
#[macro_export]
macro_rules! messages {
    ($($beneath:ident::say),+) => {
        pub mod say {
            $(pub use $beneath::say::*;)+
            use $crate::{Message, Value};

            include!(concat!(env!("OUT_DIR"), "/say.rs"));
        }
    };
}

/// Gives a view's result as JSON. When that is all that was asked for, the view ends here.
#[macro_export]
macro_rules! facts {
    ($builder:expr, $json:expr) => {
        if $builder.wants_facts() {
            let facts = $json;
            return $builder.write_facts(facts.into());
        }
    };
}

#[macro_use]
mod names;
pub mod board;
mod builder;
pub mod canvas;
mod diagnostic;
mod exchange;
pub mod export;
pub mod imported;
mod model;
pub mod outline;
pub mod prelude;
mod request;
pub mod search;
pub mod show;
mod solve;
pub mod subject;

messages!(lextern_notation::say, lextern_wording::say);

pub use builder::*;
pub use diagnostic::{Diagnostic, Remedy, Text};
pub use exchange::{collection, files, link};
pub use lextern_core::names::{lowered, raised};
pub use lextern_core::spelling::from_symbol_font;
pub use lextern_core::{Progress, Span};
pub use lextern_notation::{Kind, Sense};
pub use lextern_wording::{Lang, Message, Run, Style, Value, catalogue, grouped, intern, named, printable};
pub use model::*;
pub use names::{Key, LIMITS, PanelId, View, key, panel};
pub use outline::Titled;
pub use request::setting::*;
pub use request::{Request, plain};
pub use solve::{other_tool, solve, solve_for_editor, work, work_for_editor, write_facts};
