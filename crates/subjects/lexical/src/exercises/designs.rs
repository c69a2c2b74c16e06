//! The exercises whose answers are designed, from easy to hard. Links and progress hold their ids.

use lextern_practice::Ask;
use lextern_practice::library::{Chapter, Design, design};
use lextern_worksheet::Kind;

use crate::say;

pub const LEXICAL: Chapter = Chapter(2, say::chapter_lexical);

/// The questions say nothing of capitals, tabs or other signs, so answers may treat those as they like.
const ALPHABET: Option<&str> = Some("abcdefghijklmnopqrstuvwxyz0123456789 .<=>");

#[rustfmt::skip]
pub const DESIGNS: &[Design] = &[
    Design { alphabet: ALPHABET, input: Some("x1 42 rate 7up"), ..design("names-lexer", LEXICAL, 1, Ask::Lexer, (Kind::LEXER, "skip ws = [ ]+\ntoken id = [a-z][a-z0-9]*\ntoken num = [0-9]+"), say::tokens_names) },
    Design { alphabet: ALPHABET, input: Some("if iffy else elsewhere i"), ..design("keywords-lexer", LEXICAL, 2, Ask::Lexer, (Kind::LEXER, "skip ws = [ ]+\ntoken if = 'if'\ntoken else = 'else'\ntoken id = [a-z]+"), say::tokens_keywords) },
    Design { alphabet: ALPHABET, input: Some("1..10 <= 2.5 <> 3..4.25 < 7"), ..design("numbers-lexer", LEXICAL, 3, Ask::Lexer, (Kind::LEXER, "skip ws = [ ]+\ntoken real = [0-9]+ '.' [0-9]+\ntoken int = [0-9]+\ntoken range = '..'\ntoken relop = '<' | '<=' | '<>'"), say::tokens_numbers) },
];
