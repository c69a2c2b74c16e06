//! Homework with no server: a [`sheet`] of exercises, a student's [`hand_in`], and the marks of a [`class`].
//!
//! The command line and the page both call these, and neither screens nor I/O are here.
//!
//! This crate is a part of `lextern`, and has no public items of its own: anything here may change.

#![doc(hidden)]

#[macro_use]
extern crate lextern_wording;

pub mod authoring;
pub mod class;
pub mod hand_in;
pub mod paper;
pub mod question;
pub mod read_as;
pub mod scorm;
pub mod sheet;
pub mod term;
mod zips;

lextern_worksheet::messages!(lextern_practice::say);
