//! A scanner as a program of its own, or the rules as a Lex file.

mod lex;
mod program;

use super::reading::Lexer;
use crate::prelude::*;
use crate::subjects::lexical::options::STYLE;
use crate::subjects::shared::code;
use crate::subjects::shared::options::{LANGUAGE, Language};

pub const VIEW: Declaration = Declaration {
    options: &[&LANGUAGE, &STYLE],
    ..declare(
        &"code",
        &[Kind::Lexer],
        [say::view_code, say::view_code, say::about_lexer_code, say::names_lexer_code],
        |sheet| super::reading::read(sheet).and_then(|own| fill(sheet, &own)),
    )
};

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
