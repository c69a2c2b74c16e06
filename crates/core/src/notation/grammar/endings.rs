//! What stands at the end of a rule without being part of it: a number, or a closing sign.

use super::pieces::{Piece, spell};
use super::rules::Rule;
use crate::notation::{Note, Remark};

/// Takes off `(1)`, `(2)` or `①`, `②` where the rules are numbered so, in order.
pub(super) fn strip_numbers(rules: &mut [Rule]) -> Option<Note> {
    let length = |(number, rule): (u32, &Rule)| {
        let circled = char::from_u32(u32::from('①') + number - 1).filter(|_| number <= 20).map(String::from);
        let start = |text: &String| {
            rule.body.len().checked_sub(text.chars().count()).filter(|&start| spell(&rule.body[start..]) == *text)
        };
        let in_brackets = (rules.len() > 1)
            .then(|| format!("({number})"))
            .and_then(|text| start(&text))
            .filter(|&start| rule.body[start].after_space);
        in_brackets.or_else(|| start(&circled?))
    };
    let lengths: Vec<usize> = (1..).zip(rules.iter()).map(length).collect::<Option<_>>()?;
    let note = Remark::RuleNumbersDropped.at(rules[0].body[lengths[0]].span);
    rules.iter_mut().zip(lengths).for_each(|(rule, length)| rule.body.truncate(length));
    Some(note)
}

/// Takes off the sign that ends every rule, or every rule but the last. Returns whether it did, or `None` if there
/// is no such sign.
pub(super) fn strip_closing(rules: &mut [Rule], wanted: Option<bool>) -> Option<bool> {
    let last = |rule: &Rule| rule.body.last().and_then(Piece::char);
    let sign = last(&rules[0]).filter(|&sign| ";.,。".contains(sign))?;
    let (final_rule, others) = rules.split_last()?;
    others.iter().all(|rule| last(rule) == Some(sign)).then_some(())?;
    let is_closed = last(final_rule).is_some_and(|own| own == sign || ".。".contains(own));
    let is_attached = others.iter().all(|rule| rule.body.last().is_some_and(|piece| !piece.after_space));
    // `S -> id = E ;` is more likely a statement than a closed rule, unless other rules end so too.
    let is_likely = match (is_closed, rules.len()) {
        (true, 1) => ".。".contains(sign) || !matches!(rules[0].arrow, "->" | "→" | "-->"),
        (true, _) => true,
        (false, count) => is_attached && (count > 2 || sign != ';'),
    };
    let closes = wanted.unwrap_or(is_likely);
    let closed = if closes { others.len() + usize::from(is_closed) } else { 0 };
    rules[..closed].iter_mut().for_each(|rule| drop(rule.body.pop()));
    (is_closed || is_attached).then_some(closes)
}
