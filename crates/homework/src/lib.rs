//! Homework with no server: a [`sheet`] of exercises, a student's [`hand_in`], and the marks of a [`class`].
//!
//! The command line calls these directly, and the page talks to the [`desk`].
//!
//! This crate is a part of `lextern`, and has no public items of its own: anything here may change.

#![doc(hidden)]

#[macro_use]
extern crate lextern_sheet;

pub mod class;
pub mod desk;
pub mod hand_in;
mod html;
pub mod paper;
mod question;
mod scorm;
pub mod sheet;
mod zips;

/// One function for each message of this crate and of those beneath it.
pub mod say {
    pub use lextern_worksheet::say::*;
    use lextern_worksheet::{Message, Value};

    include!(concat!(env!("OUT_DIR"), "/say.rs"));
}
