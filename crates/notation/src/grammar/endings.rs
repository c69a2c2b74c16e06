//! What stands at the end of a rule without being part of it: a number, or a closing sign.

use super::pieces::{Piece, Text};
use super::rules::Rule;
use crate::{Note, say};

/// Takes off `①`, `②` where the rules are numbered so, in order.
pub(super) fn strip_numbers(rules: &mut [Rule]) -> Option<Note> {
    rules
        .iter()
        .zip('①'..='⑳')
        .filter(|(rule, number)| last(rule) == Some(*number))
        .nth(rules.len().checked_sub(1)?)?;
    let note = Note::new(rules[0].body.last()?.span, say::rule_numbers_dropped());
    rules.iter_mut().for_each(|rule| drop(rule.body.pop()));
    Some(note)
}

fn last(rule: &Rule) -> Option<char> {
    rule.body.last().and_then(Piece::char)
}

/// Takes off the sign that closes the rules. Returns whether it did, or `None` if there is no such sign.
pub(super) fn strip_closing(rules: &mut [Rule], wanted: Option<bool>) -> Option<bool> {
    let sign = rules.iter().filter_map(last).find(|&sign| ";.,。".contains(sign))?;
    let (final_rule, others) = rules.split_last()?;
    let closes = |rule: &Rule| last(rule) == Some(sign);
    let is_closed = closes(final_rule) || last(final_rule).is_some_and(|ending| ".。".contains(ending));
    let is_attached = others.iter().all(|rule| rule.body.last().is_some_and(|piece| !piece.after_space));
    let inner = || rules.iter().flat_map(|rule| rule.body.iter().rev().skip(1));
    // A terminal would be in quotes like all the others.
    let is_quoting = inner().filter(|piece| matches!(piece.text, Text::Quoted(_))).count() > 1
        && inner().all(|piece| piece.char() != Some(sign))
        && rules.iter().all(|rule| rule.arrow.contains('='));
    if !is_quoting && !(others.iter().all(closes) && (is_closed || is_attached)) {
        return None;
    }
    // Where the sign ends another alternative too, it only happens to come last.
    let ends_alternative =
        |rule: &Rule| rule.body.windows(2).any(|pair| pair[0].char() == Some(sign) && pair[1].char() == Some('|'));
    let is_yacc_like = !matches!(rules[0].arrow, "->" | "→" | "-->");
    // `S -> id = E ;` is more likely a statement than a closed rule, unless other rules end so too.
    let is_likely = match (is_closed, rules.len()) {
        _ if rules.iter().any(ends_alternative) => false,
        _ if is_quoting => true,
        (true, 1) => ".。".contains(sign) || is_yacc_like,
        (true, _) => true,
        (false, count) => count > 2 || sign != ';',
    };
    let is_stripped = wanted.unwrap_or(is_likely);
    let count = rules.len();
    for (index, rule) in rules.iter_mut().enumerate().filter(|_| is_stripped) {
        if closes(rule) || (index + 1 == count && is_closed) {
            rule.body.pop();
        }
    }
    Some(is_stripped)
}
