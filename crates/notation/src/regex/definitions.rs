//! Compiles a document's definitions, in whatever order they were written, and infers what `+` means in it.

use lextern_core::chars::CharSet;
use lextern_core::regular::Regex;
use lextern_core::{Limit, Span};

use super::lines::Entry;
use super::operations::{Evidence, evidence, letters_as_unions, with_operators};
use super::parse::{Syntax, is_plus_sign, parse};
use super::tokens::{Kind, Token, paint, tokens};
use super::words::Names;
use super::{Dialect, Dot, Plus, Reading, doubts};
use crate::text::Cursor;
use crate::{Fault, Gloss, Note, Reader, Sense, say};

pub(crate) struct Compiled {
    /// One for each entry.
    pub patterns: Vec<Regex>,
    /// Whether another entry names this one.
    pub is_used: Vec<bool>,
    /// Where Σ or a complement first calls for an alphabet, and the characters that the text names.
    pub open: Option<(Span, CharSet)>,
    pub reading: Reading,
    pub notes: Vec<Note>,
}

pub(crate) fn compile(
    source: &str,
    entries: &[Entry],
    dialect: Dialect,
    wanted: Reading,
    reader: &mut Reader,
) -> Result<Compiled, Fault> {
    reader.budget.check(Limit::Expression, source.len() / 8)?;
    let (mut bodies, mut notes) = tokenize(source, entries, dialect, &mut reader.gloss)?;
    let is_mark =
        |token: &&mut Token| wanted.empty.is_some() && source[token.span.range()].parse().ok() == wanted.empty;
    let marks = bodies.iter_mut().flatten().filter(is_mark).map(|token| token.kind = Kind::Epsilon).count();
    let order = dependency_order(entries, &bodies)?;
    let joins = (dialect == Dialect::Regex && has_small_sets(&bodies)).then_some(Dot::Concat);
    let point = decimal_point(&bodies, &order).filter(|_| wanted.dot.or(joins).is_none());
    let wanted = Reading { dot: wanted.dot.or(joins).or(point.map(|_| Dot::Literal)), ..wanted };
    let dot = wanted.dot.unwrap_or_default();
    let build = |bodies: &[Vec<Token>], plus: Plus, reader: &mut Reader| {
        let syntax = Syntax { plus, dot, dialect };
        let mut patterns = vec![Regex::default(); entries.len()];
        for &entry in &order {
            patterns[entry] = parse(&bodies[entry], syntax, &patterns, reader)?;
            entries[entry].head.iter().for_each(|head| patterns[entry].name_root(&head.name));
        }
        Ok::<_, Fault>((plus, patterns))
    };
    let is_misread = |fault: &Fault| fault.limit.is_none();
    let with_plus = |bodies: &[Vec<Token>], reader: &mut Reader| match wanted.plus {
        Some(plus) => build(bodies, plus, reader),
        None if bodies.iter().any(|body| suggests_repeat(body)) => build(bodies, Plus::Repeat, reader),
        None => match build(bodies, Plus::Union, reader) {
            Err(fault) if is_misread(&fault) => build(bodies, Plus::Repeat, reader),
            result => result,
        },
    };

    let is_plain = !bodies.iter().flatten().any(|token| match &token.kind {
        Kind::Chars(set) => set.as_single().is_none(),
        kind => matches!(kind, Kind::Class(_) | Kind::Quoted(_) | Kind::Dot),
    });
    let signs = bodies.iter().flat_map(|body| (0..body.len()).filter_map(|at| evidence(source, body, at, is_plain)));
    let best = signs
        .filter(|&strength| strength < Evidence::Certain && dialect == Dialect::Regex)
        .reduce(|a, b| if b > a { b } else { a });
    let read_as = |has_operations: bool, reader: &mut Reader| {
        let least = if has_operations { Evidence::Possible } else { Evidence::Certain };
        let is_guess = wanted.operations.is_none() && best < Some(Evidence::Clear);
        let bodies = Vec::from_iter(bodies.iter().map(|body| with_operators(source, body, is_plain, least, is_guess)));
        with_plus(&bodies, reader).map(|built| (has_operations, bodies, built))
    };
    let is_likely = best.is_some_and(|best| wanted.operations.unwrap_or(best >= Evidence::Likely));
    let (has_operations, bodies, (plus, patterns)) = match read_as(is_likely, reader) {
        Err(fault) if is_likely && wanted.operations.is_none() && is_misread(&fault) => read_as(false, reader)?,
        result => result?,
    };

    let all = || bodies.iter().flatten();
    let has_plus =
        bodies.iter().any(|body| (0..body.len()).any(|at| body[at].kind == Kind::Plus && !is_plus_sign(body, at)));
    let has_dot = all().any(|token| token.kind == Kind::Dot) || bodies.iter().any(|body| has_three_dots(body));
    let reading = Reading {
        plus: has_plus.then_some(plus),
        dot: has_dot.then_some(dot),
        definitions: None,
        operations: best.map(|_| has_operations),
        empty: wanted.empty.filter(|_| marks > 0),
    };
    let operation = all().find(|token| matches!(token.kind, Kind::Not | Kind::Operation { .. }));
    notes.extend(
        operation
            .filter(|_| dialect == Dialect::Regex)
            .map(|token| Note::new(token.span, say::operations_worked_out())),
    );
    notes.extend(point.map(|span| Note::new(span, say::decimal_point())));
    let open =
        all().find(|token| matches!(token.kind, Kind::Not | Kind::Alphabet)).map(|token| (token.span, letters(all())));
    notes.extend(
        all().find(|token| token.kind == Kind::Anchor).map(|token| Note::new(token.span, say::anchors_ignored())),
    );
    notes.extend(doubts::of(source, entries, &bodies, wanted));
    let mut is_used = vec![false; entries.len()];
    bodies.iter().flat_map(|body| references(body)).for_each(|(entry, _)| is_used[entry] = true);
    Ok(Compiled { patterns, is_used, open, reading, notes })
}

fn letters<'a>(tokens: impl Iterator<Item = &'a Token>) -> CharSet {
    let sets = tokens.filter_map(|token| match &token.kind {
        Kind::Chars(set) | Kind::Class(set) => Some(set.clone()).filter(|set| !set.is_negative()),
        Kind::Quoted(text) => Some(text.chars().collect()),
        _ => None,
    });
    CharSet::union(&Vec::from_iter(sets))
}

/// Whether it is about languages written as sets, such as `{0, 11}.{a}`. All ten digits would call for a decimal point.
fn has_small_sets(bodies: &[Vec<Token>]) -> bool {
    let count = |body: &Vec<Token>, kind: Kind| body.iter().filter(|token| token.kind == kind).count();
    bodies.iter().any(|body| count(body, Kind::Comma) > 0)
        && bodies.iter().all(|body| count(body, Kind::Comma) < 9 && count(body, Kind::Ellipsis) == 0)
}

/// The first dot, if every dot stands against a set of digits in a text that has others.
fn decimal_point(bodies: &[Vec<Token>], order: &[usize]) -> Option<Span> {
    let first = bodies.iter().flatten().find(|token| token.kind == Kind::Dot)?.span;
    let digits = CharSet::from_ranges([('0', '9')]);
    let mut is_numeric = vec![false; bodies.len()];
    for &entry in order {
        let used = letters(bodies[entry].iter());
        is_numeric[entry] = used.without(&digits).is_empty()
            && references(&bodies[entry]).all(|(used, _)| is_numeric[used])
            && bodies[entry].iter().all(|token| token.kind != Kind::Dot);
    }
    let is_digits = |token: &Token| match &token.kind {
        Kind::Chars(set) | Kind::Class(set) => set.as_single().is_none() && set.without(&digits).is_empty(),
        Kind::Name(entry) => is_numeric[*entry],
        _ => false,
    };
    let is_point = |body: &Vec<Token>, at: usize| {
        body[at + 1..].iter().find(|next| next.kind != Kind::Open).is_some_and(is_digits)
    };
    let mut dots = bodies
        .iter()
        .flat_map(|body| (0..body.len()).filter(|&at| body[at].kind == Kind::Dot).map(move |at| (body, at)));
    (dots.all(|(body, at)| is_point(body, at)) && bodies.iter().flatten().filter(|token| is_digits(token)).count() > 1)
        .then_some(first)
}

fn suggests_repeat(body: &[Token]) -> bool {
    let follows_class = |pair: &[Token]| {
        matches!(pair[0].kind, Kind::Class(_)) && pair[1].kind == Kind::Plus && pair[0].span.end == pair[1].span.start
    };
    body.iter().any(|token| matches!(token.kind, Kind::Bar | Kind::Repeat { sign: '?', .. }))
        || body.windows(2).any(follows_class)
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

fn tokenize(
    source: &str,
    entries: &[Entry],
    dialect: Dialect,
    gloss: &mut Gloss,
) -> Result<(Vec<Vec<Token>>, Vec<Note>), Fault> {
    gloss.pass_over(source, source);
    for entry in entries {
        gloss.paint(Span::new(entry.start, entry.body.start), Sense::Operator);
        gloss.paint_all(entry.head.as_ref().map(|head| head.span), Sense::Nonterminal);
        gloss.paint(entry.body, None);
    }
    let mut names = Names::default();
    names.has_alphabet = dialect == Dialect::Regex;
    let mut is_shared = vec![false; entries.len()];
    for (index, head) in entries.iter().enumerate().filter_map(|(index, entry)| Some((index, entry.head.as_ref()?))) {
        if !names.define(&head.name, index) {
            // Several rules may give one token, as `relop` does, but then nothing can refer to it.
            if head.action.is_none() && head.attribute.is_none() {
                return Err(Fault::defined_twice(head.span, head.name.clone()));
            }
            is_shared[names.entries[head.name.as_str()]] = true;
        }
    }
    let mut bodies = Vec::new();
    for (index, entry) in entries.iter().enumerate() {
        let mut body = tokens(Cursor::new(source, entry.body), &mut names, index)?;
        if dialect == Dialect::Regex {
            names.remarks.extend(letters_as_unions(source, &mut body));
            let is = |token: &Token, sign: &str| source[token.span.range()] == *sign;
            if let (Some(_), [open, close]) = (&entry.head, &body[..])
                && is(open, "{")
                && is(close, "}")
            {
                body = vec![Token { kind: Kind::Nothing, span: open.span.to(close.span) }];
            }
        }
        gloss.pass_over(source, &source[entry.body.range()]);
        paint(&body, gloss);
        match (&entry.head, &mut body[..]) {
            (Some(head), []) => {
                return Err(
                    Fault::in_line(head.span, say::empty_definition(head.name.clone())).hint(say::hint_epsilon())
                );
            }
            // `if = if` can only mean the word.
            (Some(head), [only]) if source[only.span.range()] == head.name => {
                only.kind = Kind::Quoted(head.name.clone())
            }
            _ => {}
        }
        if let Some((_, token)) = references(&body).find(|&(entry, _)| is_shared[entry]) {
            return Err(Fault::defined_twice(token.span, &source[token.span.range()]));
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
                    return Err(Fault::circular(token.span, names));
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
