//! Cuts semantic rules into words.

use lextern_core::Span;
use lextern_core::attributes::value::parse_number;
use lextern_core::empty::is_epsilon;
use num_rational::BigRational;

use crate::text::{Cursor, is_name_char};
use crate::{Fault, Sense, say};

/// Each sign as it may be typed, and as the reader knows it. Longer ones come first.
const SIGNS: [(&str, &str); 35] = [
    ("+=", "+="),
    ("++", "++"),
    (":=", ":="),
    ("←", ":="),
    ("==", "=="),
    ("!=", "!="),
    ("<>", "!="),
    ("≠", "!="),
    ("<=", "<="),
    ("≤", "<="),
    (">=", ">="),
    ("≥", ">="),
    ("||", "||"),
    ("‖", "||"),
    ("∥", "||"),
    ("&&", "and"),
    ("**", "^"),
    ("↑", "^"),
    ("×", "*"),
    ("÷", "/"),
    ("%", "mod"),
    ("!", "not"),
    ("=", "="),
    ("<", "<"),
    (">", ">"),
    ("+", "+"),
    ("-", "-"),
    ("*", "*"),
    ("/", "/"),
    ("^", "^"),
    ("(", "("),
    (")", ")"),
    (",", ","),
    ("?", "?"),
    (":", ":"),
];
const KEYWORDS: [&str; 9] = ["if", "then", "else", "and", "or", "not", "div", "mod", "new"];

/// `E₁.val`, or a bare name.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Name {
    pub symbol: Option<String>,
    pub attribute: String,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Word {
    Number(BigRational),
    Text(String),
    Name(Name),
    /// `.base` after `L.array`.
    Field(String),
    /// Or a keyword.
    Sign(&'static str),
}

impl Word {
    /// A function or a variable has none.
    pub fn sense(&self) -> Option<Sense> {
        match self {
            Word::Number(_) | Word::Text(_) => Some(Sense::Terminal),
            Word::Name(name) => name.symbol.as_ref().map(|_| Sense::Nonterminal),
            Word::Field(_) => Some(Sense::Nonterminal),
            Word::Sign(_) => Some(Sense::Operator),
        }
    }
}

pub(super) fn words(source: &str, span: Span) -> Result<Vec<(Word, Span)>, Fault> {
    let (mut cursor, mut words) = (Cursor::new(source, span), Vec::new());
    loop {
        cursor.skip_spaces();
        let (start, mut ahead) = (cursor.at, cursor);
        let Some(c) = cursor.peek() else { return Ok(words) };
        let word = if cursor.sees("//") || cursor.sees("/*") {
            let end = if cursor.sees("//") { "\n" } else { "*/" };
            while !cursor.rest().starts_with(end) && cursor.take().is_some() {}
            cursor.eat(end);
            continue;
        } else if matches!(c, '\'' | '"') {
            Word::Text(cursor.quoted()?)
        } else if c.is_ascii_digit() {
            let mut digits = cursor.take_while(|c| c.is_ascii_digit());
            if cursor.sees(".") && cursor.ahead().nth(1).is_some_and(|c| c.is_ascii_digit()) && cursor.eat(".") {
                digits += &format!(".{}", cursor.take_while(|c| c.is_ascii_digit()));
            }
            Word::Number(parse_number(&digits).ok_or(Fault::bad_count(cursor.since(start)))?)
        } else if c == '.' && cursor.ahead().nth(1).is_some_and(char::is_alphabetic) && cursor.eat(".") {
            Word::Field(cursor.take_while(is_name_char))
        } else if is_epsilon(c) && !cursor.ahead().nth(1).is_some_and(is_name_char) {
            cursor.take();
            Word::Text(String::new())
        } else if let Some(symbol) = symbol(&mut ahead) {
            cursor = ahead;
            Word::Name(Name {
                symbol: Some(symbol),
                attribute: cursor.take_while(is_name_char),
                span: cursor.since(start),
            })
        } else if is_name_char(c) {
            let name = cursor.take_while(is_name_char);
            let keyword = KEYWORDS.into_iter().find(|keyword| *keyword == name);
            keyword.map_or(Word::Name(Name { symbol: None, attribute: name, span: cursor.since(start) }), Word::Sign)
        } else if cursor.eat(";") {
            Word::Sign(";")
        } else {
            let sign = SIGNS.into_iter().find(|sign| cursor.eat(sign.0));
            Word::Sign(
                sign.ok_or_else(|| {
                    Fault::in_line(
                        cursor.since(start),
                        say::rule_unexpected(cursor.take().into_iter().collect::<String>()),
                    )
                    .hint(say::hint_semantic_rule())
                })?
                .1,
            )
        };
        words.push((word, cursor.since(start)));
    }
}

/// Takes a symbol and the dot after it, if an attribute's name follows.
fn symbol(cursor: &mut Cursor) -> Option<String> {
    let name = cursor.eat("<").then(|| format!("<{}>", cursor.take_while(|c| is_name_char(c) || " -".contains(c))));
    let mut name = name.map_or(Some(String::new()), |name| cursor.eat(">").then_some(name))?;
    name += &cursor.take_while(|c| is_name_char(c) || c == '\'');
    (!name.is_empty() && cursor.eat(".") && cursor.peek().is_some_and(char::is_alphabetic)).then_some(name)
}
