//! Words, numbers and signs.

use lextern_core::spelling::fold;
use lextern_core::{Limit, Span};

use crate::text::{Cursor, is_name_char, lines};
use crate::{Fault, Reader, Sense, say};

/// Each as it may be written, with its usual spelling. A longer one comes before those that it begins with.
#[rustfmt::skip]
const SIGNS: [(&str, &str); 43] = [
    (":=", ":="), ("←", ":="), ("==", "=="), ("!=", "!="), ("<>", "!="), ("≠", "!="), ("<=", "<="), ("≤", "<="),
    (">=", ">="), ("≥", ">="), ("<<", "<<"), (">>", ">>"), ("&&", "&&"), ("||", "||"), ("->", "->"), ("→", "->"),
    ("×", "*"), ("÷", "/"), ("¬", "!"), ("、", ","), ("=", "="), ("<", "<"), (">", ">"), ("+", "+"), ("-", "-"),
    ("*", "*"), ("/", "/"), ("%", "%"), ("&", "&"), ("|", "|"), ("^", "^"), ("!", "!"), ("~", "~"), ("(", "("),
    (")", ")"), ("[", "["), ("]", "]"), (",", ","), (":", ":"), (";", ";"), (".", "."), ("@", "@"), ("?", "?"),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sort {
    Word,
    Number,
    Sign,
}

#[derive(Clone, Debug)]
pub struct Token {
    pub sort: Sort,
    pub text: String,
    pub span: Span,
}

impl Token {
    /// A word of the notation is the same in any case.
    pub fn is(&self, text: &str) -> bool {
        self.text.eq_ignore_ascii_case(text)
    }

    pub fn is_any(&self, texts: &[&str]) -> bool {
        texts.iter().any(|text| self.is(text))
    }

    /// One that stands for what was written here in another way.
    pub fn respelled(&self, text: &str) -> Token {
        Token {
            sort: if text.starts_with(is_name_char) { Sort::Word } else { Sort::Sign },
            text: text.into(),
            span: self.span,
        }
    }

    pub fn unexpected(&self) -> Fault {
        Fault::in_line(self.span, say::unexpected_in_code(self.text.as_str())).hint(say::hint_instruction())
    }
}

pub fn span_of(tokens: &[Token]) -> Span {
    let ends = tokens
        .iter()
        .map(|token| token.span)
        .reduce(|all, one| Span::new(all.start.min(one.start), all.end.max(one.end)));
    ends.unwrap_or_default()
}

fn digits(cursor: &mut Cursor) -> String {
    cursor.take_while(|c| c.is_ascii_digit())
}

/// `3.` is a whole number and a full stop.
fn number(cursor: &mut Cursor) -> String {
    let mut text = digits(cursor);
    for marks in [&["."][..], &["e-", "e+", "e", "E-", "E+", "E"]] {
        let mut further = *cursor;
        if let Some(mark) = further.eat_any(marks).filter(|_| further.peek().is_some_and(|c| c.is_ascii_digit())) {
            text += &(mark.to_string() + &digits(&mut further));
            *cursor = further;
        }
    }
    text
}

/// A name may have primes, and full stops inside it.
fn word(cursor: &mut Cursor) -> String {
    let mut text = String::new();
    loop {
        text += &cursor.take_while(|c| is_name_char(c) || c == '\'' || c == '$');
        if !(cursor.sees(".") && cursor.ahead().nth(1).is_some_and(is_name_char)) {
            return text;
        }
        text.extend(cursor.take());
    }
}

/// The tokens of each statement. A line has one, or several with `;` between them.
pub fn statements(source: &str, reader: &mut Reader) -> Result<Vec<Vec<Token>>, Fault> {
    let (mut all, mut open_comment) = (Vec::new(), None);
    for mut cursor in lines(source) {
        let mut tokens = Vec::new();
        loop {
            cursor.skip_spaces();
            let (start, Some(first)) = (cursor.span().start, cursor.peek()) else { break };
            if open_comment.is_some() || cursor.eat("/*") {
                open_comment.get_or_insert(cursor.since(start));
                while !cursor.sees("*/") && cursor.take().is_some() {}
                open_comment.take_if(|_| cursor.eat("*/"));
                reader.gloss.paint(cursor.since(start), Sense::Comment);
                continue;
            }
            // `#1` is how assembly writes a constant, so it is no comment.
            if cursor.sees("//") || (first == '#' && !cursor.ahead().nth(1).is_some_and(|c| c.is_ascii_digit())) {
                reader.gloss.paint(cursor.span(), Sense::Comment);
                break;
            }
            let (sort, text) = match first {
                '0'..='9' => (Sort::Number, number(&mut cursor)),
                '①'..='⑳' if cursor.take().is_some() => {
                    (Sort::Number, (u32::from(first) - u32::from('①') + 1).to_string())
                }
                _ if is_name_char(first) || first == '$' => (Sort::Word, word(&mut cursor)),
                _ if let Some(sign) = SIGNS.iter().find(|sign| cursor.eat(sign.0)) => (Sort::Sign, sign.1.into()),
                _ => (Sort::Sign, String::from_iter(cursor.take().map(fold))),
            };
            let span = cursor.since(start);
            reader.budget.spend(20)?;
            reader.budget.check(Limit::Name, text.len()).map_err(|passed| Fault::of_limit(span, passed))?;
            reader.gloss.paint(span, if sort == Sort::Number { Sense::Terminal } else { Sense::Operator });
            match text.as_str() {
                ";" => all.push(std::mem::take(&mut tokens)),
                _ => tokens.push(Token { sort, text, span }),
            }
        }
        all.push(tokens);
    }
    all.retain(|tokens| !tokens.is_empty());
    open_comment.map_or(Ok(all), |span| Err(Fault::new(span, say::unclosed("/*")).hint(say::hint_close("*/"))))
}
