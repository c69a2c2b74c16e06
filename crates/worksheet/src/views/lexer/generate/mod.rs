//! A scanner as a program of its own, or the rules as a Lex file.

mod lex;
mod program;

use super::rules::Lexer;
use crate::request::settings::{LANGUAGE, Language, STYLE};
use crate::say;
use crate::sheet::{Outcome, Sheet};
use crate::views::code;

pub(super) fn fill(sheet: &mut Sheet, lexer: &Lexer) -> Outcome {
    let language = sheet.option(&LANGUAGE);
    let (source, extension) = match language {
        Language::Lex if lexer.is_lex_file => (sheet.request.source.clone(), "l"),
        Language::Lex => (lex::file(&lexer.scanner.rules), "l"),
        Language::C => (program::write(&lexer.scanner, &program::C, sheet.option(&STYLE))?, "c"),
        Language::Python => (program::write(&lexer.scanner, &program::PYTHON, sheet.option(&STYLE))?, "py"),
        Language::Rust => (program::write(&lexer.scanner, &program::RUST, sheet.option(&STYLE))?, "rs"),
    };
    let file = format!("scanner.{extension}");
    code::fill(sheet, &file, &source, say::code_done(file.as_str()))
}
