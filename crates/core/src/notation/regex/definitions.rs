//! Compiles a document's definitions, in whatever order they were written, and infers what `+` means in it.

use super::lines::Entry;
use super::parse::{Syntax, is_plus_sign, parse};
use super::tokens::{Kind, Token, tokens};
use super::words::Names;
use super::{Plus, Reading};
use crate::notation::text::Cursor;
use crate::notation::{Cause, Fault, Note, Remark};
use crate::regular::Regex;
use crate::{Budget, Limit};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Dialect {
    Regex,
    /// Heads may say `token` or `skip`, and give an attribute.
    Lexer,
}

pub(crate) struct Compiled {
    /// One for each entry.
    pub patterns: Vec<Regex>,
    /// Whether another entry names this one.
    pub is_used: Vec<bool>,
    pub reading: Reading,
    pub notes: Vec<Note>,
}

pub(crate) fn compile(
    source: &str,
    entries: &[Entry],
    dialect: Dialect,
    wanted: Reading,
    budget: &mut Budget,
) -> Result<Compiled, Fault> {
    budget.check(Limit::Expression, source.len() / 8)?;
    let (bodies, mut notes) = tokenize(source, entries)?;
    let order = dependency_order(entries, &bodies)?;
    let build = |plus: Plus, budget: &mut Budget| {
        let syntax = Syntax { plus, dot: wanted.dot.unwrap_or_default(), dialect };
        let mut patterns = vec![Regex::default(); entries.len()];
        for &entry in &order {
            patterns[entry] = parse(&bodies[entry], syntax, &patterns, budget)?;
            entries[entry].head.iter().for_each(|head| patterns[entry].name_root(&head.name));
        }
        Ok::<_, Fault>((plus, patterns))
    };
    let (plus, patterns) = match wanted.plus {
        Some(plus) => build(plus, budget)?,
        None if bodies.iter().any(|body| suggests_repeat(body)) => build(Plus::Repeat, budget)?,
        None => match build(Plus::Union, budget) {
            Err(fault) if !matches!(fault.cause, Cause::Limit(_)) => build(Plus::Repeat, budget)?,
            result => result?,
        },
    };

    let all = || bodies.iter().flatten();
    let has_plus =
        bodies.iter().any(|body| (0..body.len()).any(|at| body[at].kind == Kind::Plus && !is_plus_sign(body, at)));
    let has_dot = all().any(|token| token.kind == Kind::Dot) || bodies.iter().any(|body| has_three_dots(body));
    let reading = Reading {
        plus: has_plus.then_some(plus),
        dot: has_dot.then(|| wanted.dot.unwrap_or_default()),
        definitions: None,
    };
    notes.extend(all().find(|token| token.kind == Kind::Anchor).map(|token| Remark::AnchorsIgnored.at(token.span)));
    notes.extend(bodies.iter().flat_map(|body| doubts(source, body, wanted)));
    let mut is_used = vec![false; entries.len()];
    bodies.iter().flat_map(|body| references(body)).for_each(|(entry, _)| is_used[entry] = true);
    Ok(Compiled { patterns, is_used, reading, notes })
}

/// What is read by the rules, but was perhaps meant otherwise.
fn doubts<'a>(source: &'a str, body: &'a [Token], wanted: Reading) -> impl Iterator<Item = Note> + 'a {
    body.iter().enumerate().filter_map(move |(at, token)| {
        let is_before_digits = || {
            matches!(body.get(at + 1).map(|next| &next.kind), Some(Kind::Name(_) | Kind::Class(_)))
                || source[token.span.end..].starts_with("\\d")
        };
        let remark = match source[token.span.range()].parse::<char>().ok()? {
            _ if token.kind == Kind::Dot && wanted.dot.is_none() && is_before_digits() => Remark::DotMatchesAll,
            character @ ('∈' | '€' | 'є') => Remark::LooksLikeMark { character, mark: 'ε' },
            character @ ('Φ' | 'φ' | 'ϕ') => Remark::LooksLikeMark { character, mark: '∅' },
            _ => return None,
        };
        Some(remark.at(token.span))
    })
}

fn suggests_repeat(body: &[Token]) -> bool {
    let follows_class = |pair: &[Token]| {
        matches!(pair[0].kind, Kind::Class(_)) && pair[1].kind == Kind::Plus && pair[0].span.end == pair[1].span.start
    };
    body.iter().any(|token| token.kind == Kind::Bar) || body.windows(2).any(follows_class)
}

fn has_three_dots(body: &[Token]) -> bool {
    let is_dots = |at: usize| {
        body[at].kind == Kind::Ellipsis && (at == 0 || !matches!(body[at - 1].kind, Kind::Bar | Kind::Plus))
    };
    (0..body.len()).any(is_dots)
}

fn references(body: &[Token]) -> impl Iterator<Item = (usize, &Token)> {
    body.iter().filter_map(|token| if let Kind::Name(entry) = token.kind { Some((entry, token)) } else { None })
}

fn tokenize(source: &str, entries: &[Entry]) -> Result<(Vec<Vec<Token>>, Vec<Note>), Fault> {
    let mut names = Names::default();
    let mut is_shared = vec![false; entries.len()];
    for (index, head) in entries.iter().enumerate().filter_map(|(index, entry)| Some((index, entry.head.as_ref()?))) {
        if !names.define(&head.name, index) {
            // Several rules may give one token, as `relop` does, but then nothing can refer to it.
            if head.action.is_none() && head.attribute.is_none() {
                return Err(Cause::DefinedTwice { name: head.name.clone() }.at(head.span));
            }
            is_shared[names.entries[head.name.as_str()]] = true;
        }
    }
    let mut bodies = Vec::new();
    for (index, entry) in entries.iter().enumerate() {
        let mut body = tokens(Cursor::new(source, entry.body), &mut names, index)?;
        match (&entry.head, &mut body[..]) {
            (Some(head), []) => return Err(Cause::EmptyDefinition { name: head.name.clone() }.at(head.span)),
            // `if = if` can only mean the word.
            (Some(head), [only]) if source[only.span.range()] == head.name => {
                only.kind = Kind::Quoted(head.name.clone())
            }
            _ => {}
        }
        if let Some((_, token)) = references(&body).find(|&(entry, _)| is_shared[entry]) {
            return Err(Cause::DefinedTwice { name: source[token.span.range()].into() }.at(token.span));
        }
        bodies.push(body);
    }
    Ok((bodies, names.notes()))
}

/// The entries, each after those that it names.
fn dependency_order(entries: &[Entry], bodies: &[Vec<Token>]) -> Result<Vec<usize>, Fault> {
    let mut order = Vec::new();
    let (mut is_entered, mut is_done) = (vec![false; entries.len()], vec![false; entries.len()]);
    for root in 0..entries.len() {
        if std::mem::replace(&mut is_entered[root], true) {
            continue;
        }
        let mut path = vec![(root, references(&bodies[root]))];
        while let Some((entry, uses)) = path.last_mut() {
            match uses.next() {
                None => {
                    is_done[*entry] = true;
                    order.push(*entry);
                    path.pop();
                }
                Some((used, _)) if is_done[used] => {}
                Some((used, token)) if is_entered[used] => {
                    let circle = path.iter().map(|step| step.0).skip_while(|&entry| entry != used).chain([used]);
                    let names = circle.filter_map(|entry| Some(entries[entry].head.as_ref()?.name.clone())).collect();
                    return Err(Cause::Circular { names }.at(token.span));
                }
                Some((used, _)) => {
                    is_entered[used] = true;
                    path.push((used, references(&bodies[used])));
                }
            }
        }
    }
    Ok(order)
}
