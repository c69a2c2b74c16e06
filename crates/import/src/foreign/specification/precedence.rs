//! In a left-recursive rule of ANTLR, an earlier alternative binds tighter. Lines such as `%left` say the same.

use lextern_core::spelling::quote;
use lextern_core::{Interner, Span};
use lextern_notation::Note;
use rustc_hash::FxHashMap;

use super::{Expression, Rule};
use crate::{Mapped, say};

/// Writes the lines, and returns the name of the level for each alternative that ends in its own rule.
pub(super) fn declare(rules: &[Rule], out: &mut Mapped) -> FxHashMap<(usize, usize), String> {
    let (mut names, mut taken) = (FxHashMap::default(), Interner::default());
    for (index, rule) in rules.iter().enumerate() {
        let is_itself =
            |part: Option<&Expression>| matches!(part, Some(Expression::Name(name, _)) if *name == rule.name);
        let alternatives = Vec::from_iter(rule.body.options().iter().map(Expression::parts));
        let is_open_left = |parts: &[Expression]| parts.len() > 1 && is_itself(parts.first());
        let is_open_right = |parts: &[Expression]| parts.len() > 1 && is_itself(parts.last());
        if !alternatives.iter().any(|parts| is_open_left(parts))
            || !alternatives.iter().any(|parts| is_open_right(parts))
        {
            continue;
        }
        let (mut levels, of_others) = (Vec::new(), taken.len());
        for (number, parts) in alternatives.into_iter().enumerate() {
            let mut operators = Vec::new();
            if is_open_left(parts) {
                first_of(&parts[1..], rules, &mut Vec::new(), &mut operators);
            }
            let is_others =
                |operator: &&(String, Span)| taken.get_index_of(&operator.0).is_some_and(|at| at < of_others);
            let shared = operators.iter().find(is_others);
            out.notes.extend(shared.map(|(operator, span)| Note::new(*span, say::precedence_taken(operator.clone()))));
            operators.retain(|operator| taken.insert(operator.0.clone()));
            let mut level = Vec::from_iter(operators.iter().map(|operator| quote(&operator.0)));
            // A production has the precedence of its last terminal unless it says otherwise.
            let is_plain = matches!(parts, [_, Expression::Text(..), _]) && !level.is_empty();
            if is_open_right(parts) && !is_plain {
                let name = format!("{}_{}", rule.name.to_uppercase(), number + 1);
                level.push(name.clone());
                names.insert((index, number), name);
            }
            let side = if rule.right_associative.contains(&number) { "%right" } else { "%left" };
            levels.extend((!level.is_empty()).then(|| format!("{side} {}\n", level.join(" "))));
        }
        levels.iter().rev().for_each(|level| out.put(level, rule.span));
        out.notes.push(Note::new(rule.span, say::order_is_precedence(rule.name.clone())));
    }
    names
}

/// Adds the terminals that `parts` can begin with, and says whether they can all be empty.
fn first_of<'a>(
    parts: &'a [Expression],
    rules: &'a [Rule],
    open: &mut Vec<&'a str>,
    found: &mut Vec<(String, Span)>,
) -> bool {
    const MOST_RULES: usize = 20;
    parts.iter().all(|part| match part {
        Expression::Name(name, _) if open.contains(&name.as_str()) || open.len() > MOST_RULES => false,
        Expression::Name(name, _) if let Some(rule) = rules.iter().find(|rule| rule.name == *name) => {
            open.push(name);
            first_of(std::slice::from_ref(&rule.body), rules, open, found)
        }
        Expression::Name(text, span) | Expression::Text(text, span) => {
            found.push((text.clone(), *span));
            false
        }
        Expression::Sequence(inner) => first_of(inner, rules, open, found),
        Expression::Choice(options) => {
            options.iter().filter(|option| first_of(std::slice::from_ref(option), rules, open, found)).count() > 0
        }
        Expression::Repeat { body, min, .. } => first_of(std::slice::from_ref(body), rules, open, found) || *min == 0,
        _ => false,
    })
}
