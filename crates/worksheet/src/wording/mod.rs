//! Everything that a person reads. The sentences themselves are in `messages/`, one file for each language.

mod faults;
mod message;
mod value;

pub use faults::{Diagnostic, Remedy, Text};
pub(crate) use faults::{grouped, remark};
pub use message::{Lang, Message};
pub use value::{Run, Style, Value, printable};

/// One function for each message of the catalogue.
pub mod say {
    use super::{Message, Value};

    include!(concat!(env!("OUT_DIR"), "/say.rs"));
}
