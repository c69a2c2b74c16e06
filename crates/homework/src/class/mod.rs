//! From a heap of files to the marks of a class.

mod doubts;
mod marks;
pub mod reports;
mod students;

pub use doubts::doubts;
pub use marks::{Answer, Examiner, Marks, Mistake, mistakes, sort};
pub use students::{Student, students};

pub use crate::zips::{Content, Decode, list as list_zip};
