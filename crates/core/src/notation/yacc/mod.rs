//! Yacc and bison files. Code is passed over, and so is every directive that does not bear on the grammar.

mod build;
mod file;
mod print;
mod words;

pub use print::print;

use super::Fault;
use super::grammar::Document;
use super::text::lines;
use crate::Budget;

/// Whether a line begins with `%%`.
pub fn is_yacc(source: &str) -> bool {
    source.contains("%%")
        && lines(source).any(|mut line| {
            line.skip_spaces();
            line.sees("%%")
        })
}

pub(super) fn read(source: &str, start: Option<&str>, budget: &mut Budget) -> Result<Document, Fault> {
    let mut file = file::File::read(&words::words(source)?, source)?;
    file.start = start.map(|name| (name, Default::default())).or(file.start);
    build::document(&file, budget)
}
