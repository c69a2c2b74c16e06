//! Names that are spelled out in links, on the command line and in JSON.

use std::cell::RefCell;

use rustc_hash::FxHashSet;

/// Declares an enum whose variants have fixed names in links, on the command line and in JSON.
#[macro_export]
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
                let name = String::deserialize(deserializer)?;
                Self::from_name(&name).ok_or_else(|| serde::de::Error::unknown_variant(&name, &[$($text),+]))
            }
        }
    };
}

/// Declares a type of name that any crate may add to, each with a constant of its own.
#[macro_export]
macro_rules! open_name {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, serde::Serialize)]
        #[serde(transparent)]
        pub struct $name(pub &'static str);

        impl $name {
            pub fn name(self) -> &'static str {
                self.0
            }
        }

        impl<'de> serde::Deserialize<'de> for $name {
            fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                Ok($name($crate::intern(&String::deserialize(deserializer)?)))
            }
        }
    };
}

/// A name that came from outside, as if it were a part of the program. Each is kept once.
pub fn intern(name: &str) -> &'static str {
    thread_local!(static KEPT: RefCell<FxHashSet<&'static str>> = RefCell::default());
    KEPT.with_borrow_mut(|kept| {
        let name = kept.get(name).copied().unwrap_or_else(|| String::from(name).leak());
        kept.insert(name);
        name
    })
}
