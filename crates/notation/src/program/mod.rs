//! A program in a part of C. Its token rules and its grammar are documents like any other, run by the usual engines.

mod errors;
mod front_end;
mod grammar;
pub mod riscv;

pub use errors::fault_of;
pub use front_end::{Parsed, TOKEN_RULES, Token, read};
pub use grammar::grammar;
use lextern_core::program::check::{Error, check};
use lextern_core::program::translate::{Author, translate};
use lextern_core::program::types::Base;
use lextern_core::tac::Program;

use crate::{Fault, Kind, Reader};

impl Kind {
    pub const PROGRAM: Kind = Kind("program");
}

/// The routines that assembly calls, which are written in the language itself.
pub fn library() -> Result<Program, Fault> {
    let tree = read(include_str!("library.c"), &mut Reader::default())?.tree;
    let checked = check(&tree, &|_| Base::Int);
    // What has no body there is written in assembly.
    let error = checked.errors.iter().find(|error| !matches!(error.1, Error::NeverDefined(_)));
    error.map_or_else(|| Ok(translate(&tree, &checked, Author::Library)), |error| Err(fault_of(error)))
}

/// Whether a line declares something or begins a statement as only C does, so that the text is a program, even a faulty one.
pub(crate) fn is_evident(source: &str) -> bool {
    let after = |line: &str, words: &[&str], is_next: fn(char) -> bool| {
        words
            .iter()
            .filter_map(|word| line.trim_start().strip_prefix(word))
            .any(|rest| rest.trim_start().starts_with(is_next))
    };
    let declares = |line: &str| {
        after(line, &["int ", "int\t", "float ", "float\t", "void ", "void\t"], char::is_alphabetic)
            && line.contains(['(', ';'])
    };
    let is_other = ["goto", "->", "→", "::=", "```"].iter().any(|mark| source.contains(mark));
    let mut lines = source.split(['\n', '\r']);
    let has_main = lines.clone().any(|line| declares(line) && line.contains("main("))
        && source.contains('{')
        && !source.contains("```");
    let has_statement = !is_other
        && source.contains(';')
        && lines.any(|line| declares(line) || after(line, &["if", "while", "for"], |c| c == '('));
    (has_main || has_statement) && !crate::yacc::is_yacc(source)
}
