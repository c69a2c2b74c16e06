//! What a document looks like when it has been read wrongly.

use lextern_core::grammar::analysis::Shortest;
use lextern_core::grammar::{Grammar, Symbol};
use lextern_core::machines::States;
use lextern_core::spelling::fold;
use lextern_core::{Budget, Span};
use lextern_wording::Message;

use crate::text::{is_han, is_name_char};
use crate::{Note, say};

/// How far a closing quote or bracket is looked for.
const LONGEST: usize = 300;

pub fn is_sign(message: &Message) -> bool {
    message.is(say::odd_symbol) || message.is(say::derives_nothing) || message.is(say::separator_in_name)
}

fn odd(symbol: &str, source: &str) -> Note {
    Note::new(Span::of(symbol, source), say::odd_symbol(symbol))
}

/// A backslash and a word, outside quotes.
fn command(line: &str, least: usize) -> Option<&str> {
    bare(line).filter(|found| found.1 == '\\').find_map(|(at, _)| {
        let length = line.get(at + 1..)?.bytes().take_while(u8::is_ascii_lowercase).count();
        let word = &line[at..=at + length];
        (line[at..].starts_with('\\')
            && (length >= least || word == r"\to")
            && ![r"\epsilon", r"\varepsilon", r"\lambda"].contains(&word))
        .then_some(word)
    })
}

fn content(source: &str) -> impl Iterator<Item = &str> {
    lines(source).filter_map(|line| line.split("//").next()).filter(|line| !line.trim_start().starts_with(['#', '%']))
}

/// An arrow, a command or an `=` between two formulas, which all were read as characters.
pub fn of_expressions(source: &str) -> Vec<Note> {
    let suspect = |line| {
        let mut signs = bare(line)
            .filter(|found| "=→⇒⇔∈".contains(found.1))
            .map(|(at, _)| &line[at..line.ceil_char_boundary(at + 1)]);
        let is_definition = |sign: &&str| {
            line[..Span::of(sign, line).start]
                .trim_end_matches([':', ' '])
                .trim()
                .chars()
                .all(|c| is_name_char(c) || c == '-')
        };
        let is_between = |sign: &&str| {
            let (before, after) = (&line[..Span::of(sign, line).start], &line[Span::of(sign, line).end..]);
            let is_spaced = before.ends_with(' ') && after.starts_with(' ');
            (*sign == "→" || is_spaced || before.ends_with([')', '*', '⁺']))
                && before.trim_end().ends_with(|c| is_name_char(c) || ")*⁺".contains(c))
                && after.trim_start().starts_with(|c| is_name_char(c) || "({".contains(c))
        };
        let first = signs.next().filter(|sign| !is_definition(sign));
        command(line, 4).or(first.into_iter().chain(signs).find(|sign| *sign != "∈" && is_between(sign)))
    };
    Vec::from_iter(content(source).find_map(suspect).map(|symbol| odd(symbol, source)))
}

pub fn of_grammar(grammar: &Grammar, source: &str) -> Vec<Note> {
    let has = |name: &str| grammar.terminals.iter().any(|terminal| terminal.contains(name));
    let is_bare = !crate::yacc::is_yacc(source);
    let has_small_words = grammar.terminals.iter().any(|name| !name.contains(is_han));
    let is_odd = |name: &str| match name {
        "{" => !has("}"),
        "}" => !has("{"),
        "⇒" | "∈" | "。" | "、" => has_small_words,
        _ => false,
    };
    let place = |production: &lextern_core::grammar::Production| {
        let name = production
            .body
            .iter()
            .filter(|symbol| matches!(symbol, Symbol::Terminal(_)))
            .map(|&symbol| grammar.name(symbol))
            .find(|name| is_odd(name))?;
        let text = source.get(production.span.range())?;
        let (at, _) = bare(text).find(|found| name.starts_with(found.1))?;
        Some(&text[at..text.ceil_char_boundary(at + 1)])
    };
    let symbol =
        || content(source).find_map(|line| command(line, 2)).or_else(|| grammar.productions.iter().find_map(place));
    let is_barren = Shortest::new(grammar, &mut Budget::default().part(2_000_000))
        .is_ok_and(|shortest| !shortest.is_productive(grammar.start));
    let first = grammar.productions.iter().find(|production| production.head == grammar.start).filter(|_| is_barren);
    let symbol = is_bare.then(symbol).flatten().map(|symbol| odd(symbol, source));
    symbol.into_iter().chain(first.map(|production| Note::new(production.span, say::derives_nothing()))).collect()
}

/// A name that was not quoted, and holds what parts cells or half a bracket.
pub fn of_states(states: &States, source: &str) -> Vec<Note> {
    let is_odd = |name: &&String| {
        let is_enclosed = [('{', '}'), ('[', ']'), ('(', ')'), ('<', '>')]
            .iter()
            .any(|&(open, close)| name.contains(open) && name.contains(close));
        !is_enclosed
            && name.chars().count() > 1
            && name.contains([',', ';', '|', '\t', '=', '$', '\\', '{', '}'])
            && !source.contains(&format!("'{name}'"))
            && !source.contains(&format!("\"{name}\""))
    };
    let place = |name: &str| {
        source
            .find(name.split([',', ';', '|']).next().unwrap_or(name))
            .map_or(Span::default(), |at| Span::new(at, source.ceil_char_boundary(at + name.len())))
    };
    Vec::from_iter(
        states
            .names
            .iter()
            .take(1000)
            .find(is_odd)
            .map(|name| Note::new(place(name), say::separator_in_name(name.clone()))),
    )
}

/// The lines of `text`, without their ends.
pub fn lines(text: &str) -> impl Iterator<Item = &str> {
    let mut rest = Some(text);
    std::iter::from_fn(move || {
        let text = rest?;
        let (line, end) = text.split_at(text.find(['\n', '\r']).unwrap_or(text.len()));
        rest = end.strip_prefix("\r\n").or(end.get(1..));
        Some(line)
    })
}

/// The characters outside quotes and classes, with their offsets. A quote after a name is a prime.
pub fn bare(line: &str) -> impl Iterator<Item = (usize, char)> + '_ {
    let (mut until, mut previous) = (0, ' ');
    line.char_indices().filter_map(move |(at, raw)| {
        let (c, rest) = (fold(raw), &line[at + raw.len_utf8()..]);
        let is_prime = is_name_char(previous) || previous == '\'';
        let is_escaped = std::mem::replace(&mut previous, c) == '\\';
        if at < until {
            return None;
        }
        let end = match c {
            '\'' | '"' if !is_prime => rest.char_indices().take(LONGEST).skip(1).find(|next| fold(next.1) == c),
            '[' if !is_escaped => {
                rest.char_indices().take(LONGEST).find(|next| next.1 == ']').filter(|end| rest[..end.0].contains('-'))
            }
            _ => None,
        };
        until = end.map_or(0, |(length, close)| line.len() - rest.len() + length + close.len_utf8());
        end.is_none().then_some((at, c))
    })
}
