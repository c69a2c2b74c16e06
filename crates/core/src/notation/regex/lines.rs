//! Cuts a document into definitions: `[token | skip] name[(attribute)] = body`.

use super::Dialect;
use crate::Span;
use crate::lexical::Action;
use crate::notation::titles::titles;
use crate::notation::{Note, Remark};
use crate::text::{Cursor, is_name_char, lines};

pub(crate) struct Head {
    pub action: Option<Action>,
    pub name: String,
    pub attribute: Option<String>,
    pub span: Span,
}

/// A definition or a bare expression, with the lines that continue it.
pub(crate) struct Entry {
    pub head: Option<Head>,
    pub body: Span,
    /// Where its first line begins.
    pub start: usize,
}

/// Also returns a note for each title above them.
pub(crate) fn entries(source: &str, dialect: Dialect, has_definitions: bool) -> (Vec<Entry>, Vec<Note>) {
    let content = || lines(source).filter(|line| !line.is_blank());
    let goes_on = |line: Cursor| {
        let below = content().find(|below| below.at > line.end).map(|mut below| (below.skip_spaces(), below).1);
        below.is_some_and(|below| continues(line.rest().trim(), below))
    };
    let (mut entries, titles) = (Vec::<Entry>::new(), titles(source, goes_on));
    for mut line in content().skip(titles.len()) {
        line.skip_spaces();
        let mut body = line;
        let head = if has_definitions { head(&mut body, dialect) } else { None };
        match entries.last_mut() {
            Some(last) if head.is_none() && continues(&source[last.body.range()], line) => {
                last.body.end = line.span().end
            }
            _ if head.is_none() => entries.push(Entry { head, body: line.span(), start: line.at }),
            _ => entries.push(Entry { head, body: body.span(), start: line.at }),
        }
    }
    (entries, titles.into_iter().map(|span| Remark::TitleSkipped.at(span)).collect())
}

fn continues(above: &str, line: Cursor) -> bool {
    let ends_open = above.is_empty() || above.ends_with(['|', '(']) || above.ends_with(" +");
    ends_open || matches!(line.peek(), Some('|' | '+' | ')'))
}

fn head(line: &mut Cursor, dialect: Dialect) -> Option<Head> {
    if dialect == Dialect::Lexer {
        for (keyword, action) in [("token ", Action::Token), ("skip ", Action::Skip)] {
            let mut rest = *line;
            if let Some(head) = rest.eat(keyword).then(|| name_and_sign(&mut rest, dialect)).flatten() {
                *line = rest;
                return Some(Head { action: Some(action), ..head });
            }
        }
    }
    name_and_sign(line, dialect)
}

fn name_and_sign(line: &mut Cursor, dialect: Dialect) -> Option<Head> {
    line.skip_spaces();
    let start = line.at;
    let name = match line.peek()? {
        '\'' | '"' if dialect == Dialect::Lexer => line.quoted().ok().filter(|name| !name.is_empty())?,
        c if c.is_alphabetic() || c == '_' => name(line),
        _ => return None,
    };
    let span = line.since(start);
    line.skip_spaces();
    let mut attribute = None;
    if dialect == Dialect::Lexer && line.eat("(") {
        attribute = Some(line.take_while(|c| c != ')').trim().to_string()).filter(|text| !text.is_empty());
        line.eat(")").then(|| line.skip_spaces())?;
    }
    line.eat_any(&["::=", ":=", "=", "-->", "->", "→"])?;
    line.skip_spaces();
    Some(Head { action: None, name, attribute, span })
}

/// Name characters, with single hyphens between them.
fn name(line: &mut Cursor) -> String {
    let mut name = line.take_while(is_name_char);
    while line.ahead().nth(1).is_some_and(is_name_char) && line.eat("-") {
        name.push('-');
        name += &line.take_while(is_name_char);
    }
    name
}
