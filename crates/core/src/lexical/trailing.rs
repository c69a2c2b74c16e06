//! Where a match of `r/s` is cut into the lexeme and what is given back.

use super::Rule;
use crate::chars::CharSet;
use crate::regular::subset::{DeadState, determinize};
use crate::regular::thompson::{Concatenation, thompson};
use crate::regular::{Dfa, Op, Regex};
use crate::{Budget, LimitPassed, NoTrace};

pub enum Trailing {
    /// Every word of s has this many characters.
    GiveBack(usize),
    /// Every word of r has this many.
    Keep(usize),
    /// Neither has a fixed length, so the cut is the last at which both match.
    Search(Box<[Dfa; 2]>),
}

pub(super) fn dfa_of(regex: &Regex, budget: &mut Budget) -> Result<Dfa, LimitPassed> {
    Ok(determinize(&thompson(regex, Concatenation::Linked, &mut NoTrace).nfa, DeadState::Hide, budget, &mut NoTrace)?
        .dfa)
}

fn fixed_length(regex: &Regex) -> Option<usize> {
    let mut stack: Vec<usize> = Vec::new();
    for node in regex.nodes() {
        let length = match node.op {
            Op::Epsilon => 0,
            Op::Chars(_) => 1,
            Op::Concat => stack.pop()? + stack.pop()?,
            Op::Union => stack.pop().filter(|&length| stack.pop() == Some(length))?,
            _ => return None,
        };
        stack.push(length);
    }
    stack.pop()
}

impl Trailing {
    /// Whether flex can cut it wrongly: neither side has a fixed length, and they have a character in common.
    pub fn is_dangerous(head: &Regex, trailing: &Regex) -> bool {
        let [in_head, other] = [head, trailing].map(|regex| CharSet::union(regex.leaves()));
        fixed_length(head).is_none() && fixed_length(trailing).is_none() && in_head.without(&other) != in_head
    }

    pub(super) fn of(rule: &Rule, budget: &mut Budget) -> Result<Trailing, LimitPassed> {
        let Some(trailing) = &rule.trailing else { return Ok(Trailing::GiveBack(0)) };
        match fixed_length(trailing).map(Trailing::GiveBack).or_else(|| fixed_length(&rule.pattern).map(Trailing::Keep))
        {
            Some(fixed) => Ok(fixed),
            None => Ok(Trailing::Search(Box::new([dfa_of(&rule.pattern, budget)?, dfa_of(trailing, budget)?]))),
        }
    }

    /// The bytes of `matched` that are the lexeme.
    pub(super) fn cut(&self, matched: &str, budget: &mut Budget) -> Result<usize, LimitPassed> {
        let mut cuts = matched.char_indices().map(|(at, _)| at).chain([matched.len()]);
        Ok(match self {
            Trailing::GiveBack(count) => cuts.nth_back(*count),
            Trailing::Keep(count) => cuts.nth(*count),
            Trailing::Search(halves) => loop {
                budget.spend(matched.len())?;
                match cuts.next_back() {
                    Some(at) if !(halves[1].takes(&matched[at..]) && halves[0].takes(&matched[..at])) => {}
                    found => break found,
                }
            },
        }
        .unwrap_or(0))
    }
}
