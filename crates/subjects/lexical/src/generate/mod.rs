//! A scanner as a program of its own, or the rules as a Lex file.

mod lex;
mod program;

use lextern_worksheet::show::code;
use lextern_worksheet::show::options::{LANGUAGE, Language};

use super::reading::Lexer;
use crate::options::STYLE;
use crate::prelude::*;

pub const VIEW: Declaration = Declaration {
    options: &[&LANGUAGE, &STYLE],
    ..declare(
        "code",
        &[Kind::LEXER],
        [say::view_code, say::view_code, say::about_lexer_code, say::names_lexer_code],
        |builder| super::reading::read(builder).and_then(|lexer| fill(builder, &lexer)),
    )
};

pub(super) fn fill(builder: &mut Builder, lexer: &Lexer) -> Outcome {
    let language = builder.option(&LANGUAGE);
    let (source, extension) = match language {
        Language::Lex if lexer.is_lex_file => (builder.request.source.clone(), "l"),
        Language::Lex => (lex::file(&lexer.scanner.rules), "l"),
        Language::C => (program::write(&lexer.scanner, &program::C, builder.option(&STYLE))?, "c"),
        Language::Python => (program::write(&lexer.scanner, &program::PYTHON, builder.option(&STYLE))?, "py"),
        Language::Rust => (program::write(&lexer.scanner, &program::RUST, builder.option(&STYLE))?, "rs"),
    };
    let file = format!("scanner.{extension}");
    code::fill(builder, &file, &source, say::code_done(file.as_str()))
}
