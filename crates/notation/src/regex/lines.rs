//! Cuts a document into definitions: `[token | skip] name[(attribute)] = body`.

use lextern_core::lexical::Action;
use lextern_core::{Interner, Span};

use super::Dialect;
use crate::text::{Cursor, is_name_char, lines};
use crate::titles::{MOST_ASIDES, is_aside, titles};
use crate::{Note, say};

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

/// Also returns a note for each line that is left out.
pub(crate) fn entries(source: &str, dialect: Dialect, has_definitions: bool) -> (Vec<Entry>, Vec<Note>) {
    let content = || lines(source).filter(|line| !line.is_blank());
    let goes_on = |line: Cursor| {
        let below = content().find(|below| below.at > line.end).map(|mut below| (below.skip_spaces(), below).1);
        below.is_some_and(|below| continues(line.rest().trim(), below))
    };
    let heads =
        content().filter(|_| has_definitions).filter_map(|mut line| (line.skip_spaces(), head(&mut line, dialect)).1);
    let names: Interner<String> = heads.map(|head| head.name).collect();
    let is_name = |word: &str| names.contains(word);
    let is_content = |line: Cursor| goes_on(line) || !is_aside(source, line, &is_name);
    let (mut entries, titles) = (Vec::<Entry>::new(), titles(source, is_content));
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
    let mut notes = Vec::from_iter(titles.into_iter().map(|span| Note::new(span, say::title_skipped())));
    let asides = asides(source, &entries, &is_name);
    notes.extend(asides.iter().map(|&span| Note::left_out(span, &source[span.range()])));
    entries.retain(|entry| !asides.contains(&entry.body));
    (entries, notes)
}

/// The lines that define nothing, and are not the expression that the others lead up to.
fn asides(source: &str, entries: &[Entry], is_name: &dyn Fn(&str) -> bool) -> Vec<Span> {
    let has_definitions = entries.iter().any(|entry| entry.head.is_some());
    let is_aside = |&(at, entry): &(usize, &Entry)| {
        let text = &source[entry.body.range()];
        // Such as `where`, between two definitions.
        let is_link = (1..entries.len() - 1).contains(&at)
            && has_definitions
            && text.chars().all(char::is_alphabetic)
            && !is_name(text);
        is_link || is_aside(source, Cursor::new(source, entry.body), is_name)
    };
    let bare = entries.iter().enumerate().filter(|(_, entry)| entry.head.is_none()).take(MOST_ASIDES);
    let asides = Vec::from_iter(bare.filter(is_aside).map(|(_, entry)| entry.body));
    if asides.len() < entries.len() { asides } else { Vec::new() }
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
