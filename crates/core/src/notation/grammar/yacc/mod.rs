//! Yacc and bison files. Code is passed over, and so is every directive that does not bear on the grammar.

mod build;
mod file;
mod print;
mod words;

pub use print::print;

use crate::Budget;
use crate::notation::grammar::Document;
use crate::notation::titles::titles;
use crate::notation::{Fault, Remark};
use crate::text::lines;

/// Whether a line begins with `%%`.
pub fn is_yacc(source: &str) -> bool {
    source.contains("%%")
        && lines(source).any(|mut line| {
            line.skip_spaces();
            line.sees("%%")
        })
}

pub(super) fn read(source: &str, start: Option<&str>, budget: &mut Budget) -> Result<Document, Fault> {
    let titles = titles(source, |line| line.rest().contains("/*"));
    let mut file = file::File::read(&words::words(source, titles.last().map_or(0, |last| last.end))?, source)?;
    file.start = start.map(|name| (name, Default::default())).or(file.start);
    let mut document = build::document(&file, budget)?;
    document.notes.splice(..0, titles.into_iter().map(|span| Remark::TitleSkipped.at(span)));
    Ok(document)
}
