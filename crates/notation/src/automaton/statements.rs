//! The lines of a machine's text, with the place of each name so that the canvas can rewrite them.

use lextern_core::machines::Place;
use lextern_core::spelling::quote;
use lextern_core::{Interner, Span};

use super::marks::{mark, sign};
use crate::text::{Cursor, lines};
use crate::titles::{MOST_ASIDES, is_aside, titles};
use crate::{Fault, Gloss, Note, Sense, say};

const ARROWS: [&str; 3] = ["-->", "->", "→"];
/// The headers as books spell them out. English adds `state` or `states` to a word of these.
const START_HEADERS: [&str; 12] = [
    "start",
    "starting",
    "initial",
    "trạng thái đầu",
    "trạng thái bắt đầu",
    "trạng thái khởi đầu",
    "trạng thái ban đầu",
    "bắt đầu",
    "初态",
    "初始状态",
    "开始状态",
    "起始状态",
];
const ACCEPT_HEADERS: [&str; 12] = [
    "accept",
    "accepting",
    "final",
    "trạng thái cuối",
    "trạng thái kết thúc",
    "trạng thái chấp nhận",
    "kết thúc",
    "终态",
    "终态集",
    "终止状态",
    "接受状态",
    "结束状态",
];
/// Beyond this a position is a slip, and would only make the picture vanish.
const FARTHEST: i32 = 100_000;

#[derive(Clone, Debug)]
pub(super) struct Name {
    pub text: String,
    pub span: Span,
}

/// A header line whose value each kind of machine reads for itself.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Setting {
    Alphabet,
    /// The heading of a column of a table.
    Column,
    Stack,
    By,
    Blank,
    /// Stands for [`Statement::Outputs`] among the headers that a machine may have.
    Output,
}

pub(super) enum Statement {
    Start(Vec<Name>),
    Accept(Vec<Name>),
    States(Vec<Name>),
    Reject(Vec<Name>),
    Setting(Setting, Span),
    Label(Name, String),
    /// Of a Moore machine.
    Outputs(Vec<(Name, String)>),
    Note(Place, String),
    At(Vec<(Name, Place)>),
    Bend(Vec<(Name, Name, i32)>),
    Edge {
        from: Name,
        to: Name,
        label: Option<Span>,
    },
}

impl Statement {
    pub fn names(&self) -> Vec<&Name> {
        match self {
            Statement::Start(names)
            | Statement::Accept(names)
            | Statement::Reject(names)
            | Statement::States(names) => names.iter().collect(),
            Statement::Setting(..) | Statement::Note(..) => Vec::new(),
            Statement::Label(name, _) => vec![name],
            Statement::Outputs(list) => list.iter().map(|entry| &entry.0).collect(),
            Statement::At(list) => list.iter().map(|entry| &entry.0).collect(),
            Statement::Bend(list) => list.iter().flat_map(|entry| [&entry.0, &entry.1]).collect(),
            Statement::Edge { from, to, .. } => vec![from, to],
        }
    }
}

pub(super) fn statements(source: &str) -> Result<Vec<(Statement, Span)>, Fault> {
    statements_and_notes(source, &mut Vec::new())
}

/// Each line that is left out gets a note.
pub(super) fn statements_and_notes(source: &str, notes: &mut Vec<Note>) -> Result<Vec<(Statement, Span)>, Fault> {
    let titles = titles(source, |line| placed(line).is_ok());
    notes.extend(titles.iter().map(|&span| Note::new(span, say::title_skipped())));
    let (mut statements, mut unread) = (Vec::new(), Vec::new());
    for line in lines(source).filter(|line| !line.is_blank()).skip(titles.len()) {
        match placed(line) {
            Ok(statement) => statements.push(statement),
            Err(fault) if unread.len() < MOST_ASIDES => unread.push((line, fault)),
            Err(_) => return Err(unread.swap_remove(0).1),
        }
    }
    let names = statements.iter().filter(|_| !unread.is_empty()).flat_map(|statement| statement.0.names());
    let names: Interner<&str> = names.map(|name| name.text.as_str()).collect();
    for (line, fault) in unread {
        if statements.is_empty() || !is_aside(source, line, &|word| names.contains(word)) {
            return Err(fault);
        }
        notes.push(Note::left_out(line.span(), line.rest()));
    }
    Ok(statements)
}

/// Labels are left to the reader of each kind of machine.
pub(super) fn paint(statements: &[(Statement, Span)], gloss: &mut Gloss) {
    statements.iter().for_each(|(_, span)| gloss.paint(*span, Sense::Operator));
    for (statement, _) in statements {
        statement.names().into_iter().for_each(|name| gloss.paint(name.span, Sense::State));
        match *statement {
            Statement::Setting(Setting::Alphabet | Setting::Column | Setting::Blank, value) => {
                gloss.paint(value, Sense::Terminal)
            }
            Statement::Setting(Setting::Stack, value) => gloss.paint(value, Sense::Nonterminal),
            Statement::Edge { label: Some(label), .. } => gloss.paint(label, None),
            _ => {}
        }
    }
}

/// In `accept: {p, q}` the braces hold a list, unless an edge has a state of that very name.
pub(super) fn open_sets(statements: &mut [(Statement, Span)]) {
    let edges = statements.iter().filter(|(statement, _)| matches!(statement, Statement::Edge { .. }));
    let on_edges: Interner<String> =
        edges.flat_map(|(statement, _)| statement.names()).map(|name| name.text.clone()).collect();
    for (statement, _) in statements {
        let (Statement::Start(names) | Statement::Accept(names) | Statement::Reject(names) | Statement::States(names)) =
            statement
        else {
            continue;
        };
        let [Name { text, span }] = &names[..] else { continue };
        let members =
            text.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')).filter(|_| !on_edges.contains(text));
        if let Some(members) = members.filter(|members| {
            members.split(',').any(|member| on_edges.contains(member)) || (members.is_empty() && !on_edges.is_empty())
        }) {
            *names = members.split_terminator(',').map(|member| Name { text: member.into(), span: *span }).collect();
        }
    }
}

/// A line's statement with its place, which leaves out a comment after it.
pub(super) fn placed(mut line: Cursor) -> Result<(Statement, Span), Fault> {
    line.skip_spaces();
    let line = line.until(content_end(line));
    Ok((statement(line)?, line.span()))
}

/// Where a comment starts: at a `//` that follows a space and is outside quotes and classes.
fn content_end(mut line: Cursor) -> usize {
    if line.rest().bytes().all(|byte| byte.is_ascii() && byte != b'/') {
        return line.end;
    }
    let mut after_space = false;
    while let Some(c) = line.peek().filter(|_| !(after_space && line.sees("//"))) {
        let mut ahead = line;
        let is_closed = match c {
            '\'' | '"' if after_space => ahead.quoted().is_ok(),
            '[' if line.rest().bytes().take(1000).any(|byte| byte == b']') => {
                crate::text::class::read_class(&mut ahead).is_ok()
            }
            _ => false,
        };
        if is_closed {
            line = ahead;
        } else {
            line.take();
        }
        after_space = c == ' ';
    }
    line.at
}

fn statement(mut line: Cursor) -> Result<Statement, Fault> {
    let not_an_edge = Fault::in_line(line.span(), say::not_an_edge()).hint(say::hint_edge());
    if let Some(statement) = start_or_accept(line) {
        return statement;
    }
    let first = name(&mut line)?.ok_or(not_an_edge.clone())?;
    line.skip_spaces();
    if line.eat(":") {
        line.skip_spaces();
        return match first.text.to_ascii_lowercase().as_str() {
            "states" => names(line).map(Statement::States),
            "reject" | "rejecting" => names(line).map(Statement::Reject),
            "alphabet" => Ok(Statement::Setting(Setting::Alphabet, line.span())),
            "stack" => Ok(Statement::Setting(Setting::Stack, line.span())),
            "by" => Ok(Statement::Setting(Setting::By, line.span())),
            "blank" => Ok(Statement::Setting(Setting::Blank, line.span())),
            "output" | "outputs" => outputs(line).map(Statement::Outputs),
            "label" => Ok(Statement::Label(name(&mut line)?.ok_or(not_an_edge)?, rest(line)?)),
            "note" => Ok(Statement::Note(
                number(&mut line)
                    .zip(number(&mut line))
                    .ok_or(Fault::in_line(line.span(), say::bad_placement()).hint(say::hint_placement()))?,
                rest(line)?,
            )),
            "at" => list(line, |line| Some((name(line).ok()??, (number(line)?, number(line)?)))).map(Statement::At),
            "bend" => {
                list(line, |line| Some((name(line).ok()??, name(line).ok()??, number(line)?))).map(Statement::Bend)
            }
            _ => Err(not_an_edge),
        };
    }
    line.eat_any(&ARROWS).ok_or(not_an_edge.clone())?;
    let to = name(&mut line)?.ok_or(not_an_edge.clone())?;
    line.skip_spaces();
    if !line.eat(":") && line.peek().is_some() {
        return Err(not_an_edge);
    }
    line.skip_spaces();
    Ok(Statement::Edge { from: first, to, label: line.peek().map(|_| line.span()) })
}

/// `start: A`, or `Final state(s) = {B, C}`.
fn start_or_accept(mut line: Cursor) -> Option<Result<Statement, Fault>> {
    let header = line.take_while(|c| c.is_alphabetic() || " ()".contains(c)).to_lowercase();
    line.eat_any(&[":", "="])?;
    let header = header.trim().trim_start_matches("các ").trim_start_matches("tập ");
    let header = [" state", " states", " state(s)"].iter().find_map(|end| header.strip_suffix(end)).unwrap_or(header);
    let statement = match (START_HEADERS.contains(&header), ACCEPT_HEADERS.contains(&header)) {
        (true, _) => Statement::Start,
        (_, true) => Statement::Accept,
        _ => return None,
    };
    Some(names(line).map(statement))
}

/// The rest of the line, without its quotes if it has any.
fn rest(mut line: Cursor) -> Result<String, Fault> {
    line.skip_spaces();
    if matches!(line.peek(), Some('\'' | '"')) { line.quoted() } else { Ok(line.rest().trim_end().into()) }
}

/// A word, quoted text, or a set such as `{1, 2}`.
fn name(line: &mut Cursor) -> Result<Option<Name>, Fault> {
    line.skip_spaces();
    let start = line.at;
    let mut text = String::new();
    match line.peek() {
        Some('\'' | '"') => text = line.quoted()?,
        Some(open @ ('{' | '(' | '[')) => {
            let close = if open == '(' {
                ')'
            } else if open == '[' {
                ']'
            } else {
                '}'
            };
            text = line.take_while(|c| c != close).replace(' ', "");
            text.push(line.take().ok_or_else(|| Fault::unclosed(line.since(start), open, close))?);
        }
        _ => {
            let ends = |line: &Cursor, c: char| " :,;、".contains(c) || ARROWS.iter().any(|arrow| line.sees(arrow));
            while line.peek().is_some_and(|c| c.is_ascii_alphanumeric() || !ends(line, c)) {
                text.extend(line.take());
            }
        }
    }
    Ok((!text.is_empty()).then(|| Name { text, span: line.since(start) }))
}

/// `text` as it is written in a statement: in quotes unless it reads back without.
pub fn print_name(text: &str) -> String {
    let mut line = Cursor::new(text, Span::new(0, text.len()));
    let reads_back = name(&mut line).is_ok_and(|name| name.is_some_and(|name| name.text == text));
    let is_plain = reads_back
        && !text.starts_with("//")
        && !text.contains('[')
        && text.chars().all(lextern_core::spelling::is_visible);
    if is_plain { text.into() } else { quote(text) }
}

fn names(mut line: Cursor) -> Result<Vec<Name>, Fault> {
    let mut names = Vec::new();
    loop {
        line.take_while(|c| " ,;、".contains(c));
        let span = line.span();
        match name(&mut line)? {
            Some(name) => names.push(name),
            None if span.start == span.end => return Ok(names),
            None => return Err(Fault::in_line(span, say::not_an_edge()).hint(say::hint_edge())),
        }
    }
}

/// `A 0; B 1`, or `A = 0, B = 1`.
fn outputs(mut line: Cursor) -> Result<Vec<(Name, String)>, Fault> {
    let mut entries = Vec::new();
    while line.peek().is_some() {
        let bad = Fault::in_line(line.span(), say::bad_transducer_label()).hint(say::hint_transducer());
        let state = name(&mut line)?.ok_or(bad.clone())?;
        sign(&mut line, &["=", "/", ":", "->", "→"]);
        let output =
            mark(&mut line).filter(|symbol| symbol.is_quoted || !symbol.text.starts_with([';', ','])).ok_or(bad)?;
        entries.push((state, if output.is_epsilon() { String::new() } else { output.text }));
        line.take_while(|c| " ;,".contains(c));
    }
    Ok(entries)
}

/// Entries that `;` separates.
fn list<T>(mut line: Cursor, entry: impl Fn(&mut Cursor) -> Option<T>) -> Result<Vec<T>, Fault> {
    let mut entries = Vec::new();
    while line.peek().is_some() {
        let span = line.span();
        entries.push(entry(&mut line).ok_or(Fault::in_line(span, say::bad_placement()).hint(say::hint_placement()))?);
        line.take_while(|c| c == ' ' || c == ';');
    }
    Ok(entries)
}

fn number(line: &mut Cursor) -> Option<i32> {
    line.take_while(|c| c == ' ' || c == ',');
    line.take_while(|c| c.is_ascii_digit() || c == '-')
        .parse()
        .ok()
        .filter(|number| (-FARTHEST..=FARTHEST).contains(number))
}
