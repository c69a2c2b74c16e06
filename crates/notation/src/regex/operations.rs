//! Whether `&`, `~` and `−` are intersection, complement and difference, and `U` is union, or characters as they usually are.

use lextern_core::Budget;
use lextern_core::regular::Regex;
use lextern_core::regular::language::boolean;
use lextern_core::regular::language::product::Connective;

use super::tokens::{Kind, Token};
use crate::{Fault, Note, say};

/// What an occurrence of a sign suggests.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) enum Evidence {
    /// It stands where an operator could.
    Possible,
    /// It is an operator if that makes sense of its operands.
    Likely,
    Clear,
    /// `∩`, `∖` and `¬` with operands are nothing else, whatever the reading.
    Certain,
}

fn ends_operand(token: &Token) -> bool {
    !matches!(token.kind, Kind::Open | Kind::Bar | Kind::Comma | Kind::MiddleDot | Kind::Anchor)
}

fn starts_operand(token: &Token) -> bool {
    use Kind::{Anchor, Bar, Close, Comma, MiddleDot, Plus, Repeat};
    !matches!(token.kind, Close | Bar | Comma | Plus | MiddleDot | Anchor | Repeat { .. })
}

/// A keyboard has no ∪, so a spaced `U` between two operands is that. Among other capitals it is a letter.
pub(super) fn letters_as_unions(source: &str, body: &mut [Token]) -> Option<Note> {
    let is_capital = |token: &Token| {
        matches!(token.kind, Kind::Chars(_)) && source[token.span.range()].starts_with(|c: char| c.is_ascii_uppercase())
    };
    let is_union = |&at: &usize| {
        let [left, middle, right] = [&body[at - 1], &body[at], &body[at + 1]];
        let is_spaced = left.span.end < middle.span.start && middle.span.end < right.span.start;
        is_capital(middle)
            && source[middle.span.range()] == *"U"
            && is_spaced
            && ends_operand(left)
            && starts_operand(right)
    };
    let unions = Vec::from_iter((1..body.len().saturating_sub(1)).filter(is_union));
    let first = *unions.first().filter(|_| body.iter().filter(|token| is_capital(token)).count() == unions.len())?;
    unions.into_iter().for_each(|at| body[at].kind = Kind::Bar);
    Some(Note::new(body[first].span, say::letter_is_union()))
}

/// `is_plain` is for a text as textbooks write them, with no class, quotes or dot. Elsewhere a hyphen is a hyphen.
pub(super) fn evidence(source: &str, body: &[Token], at: usize, is_plain: bool) -> Option<Evidence> {
    let sign = |token: &Token| source[token.span.range()].parse::<char>().ok();
    let operator = sign(&body[at]).filter(|&c| "&~-−∩∖¬".contains(c))?;
    let (before, after) =
        (at.checked_sub(1).map(|at| &body[at]), body.get(at + 1).filter(|next| starts_operand(next))?);
    let left = before.filter(|before| ends_operand(before));
    if matches!(operator, '~' | '¬') {
        let is_first = left.is_none_or(|left| sign(left).is_some_and(|c| "&-−∩∖+".contains(c)));
        return Some(match operator {
            '¬' => Evidence::Certain,
            _ if is_first && after.kind == Kind::Open => Evidence::Clear,
            _ => Evidence::Possible,
        });
    }
    let left = left?;
    let is_spaced = left.span.end < body[at].span.start && body[at].span.end < after.span.start;
    let is_closed = matches!(left.kind, Kind::Close | Kind::Repeat { .. });
    let is_set_off = is_spaced || (is_closed && is_plain);
    match operator {
        '∩' | '∖' => Some(Evidence::Certain),
        '&' | '−' if is_set_off => Some(Evidence::Likely),
        '-' if is_set_off && is_plain => Some(Evidence::Likely),
        _ => (operator == '&' || is_set_off).then_some(Evidence::Possible),
    }
}

/// `body` with each sign that has at least the evidence `least` as an operator.
pub(super) fn with_operators(
    source: &str,
    body: &[Token],
    is_plain: bool,
    least: Evidence,
    is_guess: bool,
) -> Vec<Token> {
    let read = |(at, token): (usize, &Token)| {
        let Some(evidence) = evidence(source, body, at, is_plain).filter(|&strength| strength >= least) else {
            return token.clone();
        };
        let is_guess = is_guess && evidence < Evidence::Certain;
        let kind = match &source[token.span.range()] {
            "~" | "¬" => Kind::Not,
            "&" | "∩" => Kind::Operation { connective: Connective::Intersection, is_guess },
            _ => Kind::Operation { connective: Connective::Difference, is_guess },
        };
        Token { kind, span: token.span }
    };
    body.iter().enumerate().map(read).collect()
}

/// Works out an operation. There is no result if it `is_guess` and would make no sense.
pub(super) fn work_out(
    operands: [&Regex; 2],
    connective: Connective,
    is_guess: bool,
    budget: &mut Budget,
) -> Result<Option<Regex>, Fault> {
    if is_guess && !makes_sense(operands, connective, budget)? {
        return Ok(None);
    }
    Ok(Some(boolean::expression(&boolean::combined(operands, connective, budget)?, budget)?))
}

/// Nobody intersects a language with itself, or takes away what is not there.
fn makes_sense(operands: [&Regex; 2], connective: Connective, budget: &mut Budget) -> Result<bool, Fault> {
    let common = boolean::combined(operands, Connective::Intersection, budget)?;
    let overlap = common.states().any(|state| common.transitions(state).next().is_some());
    let has_empty_word = common.accepts.iter().any(Option::is_some);
    Ok(match connective {
        Connective::Difference => {
            (overlap || (has_empty_word && operands[1].leaves().next().is_none()))
                && boolean::holds(operands, connective, budget)?
        }
        _ => (overlap || has_empty_word) && boolean::holds(operands, Connective::Disagreement, budget)?,
    })
}
