//! Turns a [`Request`] into a [`Worksheet`]: panels, and steps that each say one sentence.
//!
//! The page, the terminal and every export show the same worksheet.
//!
//! This crate is a part of `lextern`, and has no public items of its own: anything here may change.

#![doc(hidden)]

/// Declares an enum whose variants have fixed names in links, on the command line and in JSON.
macro_rules! named {
    ($(#[$doc:meta])* $name:ident { $($(#[$inner:meta])* $variant:ident = $text:literal),+ $(,)? }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum $name { $($(#[$inner])* $variant),+ }

        impl $name {
            pub const ALL: &[$name] = &[$($name::$variant),+];

            pub fn name(self) -> &'static str {
                [$($text),+][self as usize]
            }

            pub fn from_name(name: &str) -> Option<$name> {
                Self::ALL.iter().copied().find(|known| known.name() == name)
            }
        }

        impl serde::Serialize for $name {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.serialize_str(self.name())
            }
        }

        impl<'de> serde::Deserialize<'de> for $name {
            fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                Self::from_name(&String::deserialize(deserializer)?).ok_or_else(|| serde::de::Error::custom(stringify!($name)))
            }
        }
    };
}

/// Gives a view's result as JSON. When that is all that was asked for, the view ends here.
macro_rules! facts {
    ($sheet:expr, $json:expr) => {
        #[cfg(feature = "json")]
        if $sheet.wants_facts() {
            let facts = $json;
            $sheet.write_facts(facts.into());
            return Ok(());
        }
    };
}

pub mod canvas;
pub mod chapter;
pub mod collection;
pub mod encoding;
pub mod export;
pub mod files;
pub mod gallery;
mod pasted;
pub mod request;
pub mod sheet;
mod solve;
mod views;
pub mod wording;

pub use lextern_core::Progress;
pub use lextern_core::names::{lowered, raised};
pub use lextern_core::notation::from_symbol_font;
pub use pasted::recognize;
pub use request::{Key, Kind, Request, View, link};
pub use sheet::{Refusal, Worksheet};
#[cfg(feature = "json")]
pub use solve::facts;
pub use solve::{is_basic, solve, solve_basic, solve_reporting};
pub use wording::{Lang, Message, Value, say};
