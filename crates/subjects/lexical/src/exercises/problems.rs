//! The exercises that are worked step by step on a fixed text, from easy to hard. Links and progress hold their ids.

use lextern_practice::library::Problem;
use lextern_worksheet::subject::{Example, Words, example};
use lextern_worksheet::{Kind, View};

use super::designs::LEXICAL;
use crate::say;

const WORDS: &str = "skip ws = [ ]+\ntoken do = 'do'\ntoken id = [a-z][a-z0-9]*\ntoken num = [0-9]+\ntoken op = '+' | '++' | '=' | '=='";
const NUMBERS: &str =
    "skip ws = [ ]+\ntoken int = [0-9]+\ntoken real = [0-9]+ '.' [0-9]+\ntoken range = '..'\ntoken id = [a-z]+";
const LETTERS: &str = "token pair = 'ab'\ntoken run = 'a'+\ntoken tail = 'a'* 'b'";

const fn of(title: Words, view: &'static str, source: &'static str, inputs: &'static [&'static str]) -> Example {
    example(title, Kind::LEXER, View(view), source, inputs)
}

#[rustfmt::skip]
pub const PROBLEMS: &[Problem] = &[
    LEXICAL.problem("longest-tokens", 1, of(say::exercise_longest, "tokens", WORDS, &["do done=i+++2"])),
    LEXICAL.problem("table-symbols", 1, of(say::example_symbol_table, "symbols", WORDS, &["n = n + k1 do k1 = 10"])),
    LEXICAL.problem("errors-tokens", 2, of(say::example_panic, "tokens", NUMBERS, &["1..5 2.x 3.25.7"])),
    LEXICAL.problem("rules-dfa", 2, of(say::task_rules_dfa, "dfa", LETTERS, &[])),
    LEXICAL.problem("rules-scan", 2, of(say::example_watch, "scan", LETTERS, &["aaabab"])),
    LEXICAL.problem("rules-minimal", 3, of(say::task_rules_minimal, "minimal", "token word = ('a' | 'b') 'c'*\ntoken pair = 'a' 'b' | 'b' 'b'", &[])),
    LEXICAL.problem("turns-fail", 3, of(say::example_fail, "fail", "skip ws = ' '\ntoken do = 'do'\ntoken id = [a-z]+\ntoken num = [0-9]+", &["do 7 dot"])),
];
