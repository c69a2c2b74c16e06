//! Lex files, read as flex reads them. Their C is never run, only searched for what the scanner needs.

mod action;
mod pattern;
mod sections;

use super::lexer::{Document, Origin};
use super::text::lines;
use super::{Cause, Fault, Remark};
use crate::lexical::{Action, ConditionId, Rule, Rules};
use crate::regular::{Op, Regex};
use crate::{Budget, IndexVec, Limit, Span};
use action::Returned;
use sections::{File, Scope};

pub(super) fn is_lex_file(source: &str) -> bool {
    lines(source).any(|line| line.rest().trim_start().starts_with("%%"))
}

pub(super) fn read(source: &str, budget: &mut Budget) -> Result<Document, Fault> {
    let File { definitions, conditions, ignores_case, rules: written, mut notes } = sections::read(source)?;
    let condition = |name: &str, span: Span| {
        conditions
            .iter()
            .position(|known| known.0 == name)
            .map(ConditionId::new)
            .ok_or_else(|| Cause::UnknownCondition { name: name.into() }.at(span))
    };
    let mut compiler = pattern::Compiler::new(source, definitions, ignores_case);
    // `|` shares the action of the rule below.
    let mut effects = Vec::new();
    for (index, rule) in written.iter().enumerate() {
        let shared =
            written[index..].iter().find_map(|rule| rule.action).ok_or(Cause::LastActionShared.at(rule.pattern))?;
        effects.push(action::effect(source, shared));
        notes.extend(effects[index].notes.drain(..).filter(|_| rule.action.is_some()));
    }
    let returns_tokens =
        effects.iter().any(|effect| matches!(effect.returned, Some(Returned::Token(_) | Returned::Character)));

    let mut list: IndexVec<_, Rule> = IndexVec::new();
    let mut size = 0;
    for (rule, effect) in written.iter().zip(effects) {
        let text = &source[rule.pattern.range()];
        let (name, action) = match effect.returned {
            Some(Returned::Token(name)) => (name, Action::Token),
            Some(Returned::Character) => (text.into(), Action::Character),
            Some(Returned::End) => (text.into(), Action::Stop),
            None => (text.into(), if !returns_tokens && effect.does_something { Action::Token } else { Action::Skip }),
        };
        let is_for_end = text == "<<EOF>>";
        let compiled = if is_for_end {
            pattern::Compiled { head: nothing(), trailing: None, needs_line_start: false }
        } else {
            compiler.rule(rule.pattern, budget)?
        };
        let all = || (0..conditions.len()).map(ConditionId::new);
        let active = match &rule.scope {
            Scope::Named(names) => names.iter().map(|(name, span)| condition(name, *span)).collect::<Result<_, _>>()?,
            Scope::Default if !is_for_end => all().filter(|id| !conditions[id.index()].1).collect(),
            Scope::Default | Scope::All => all().collect(),
        };
        let begins = effect.begins.and_then(|(name, span)| {
            condition(&name, span)
                .inspect_err(|_| notes.push(Remark::NotFollowed { what: format!("BEGIN {name}") }.at(span)))
                .ok()
        });
        size += compiled.head.nodes().len() + compiled.trailing.as_ref().map_or(0, |trailing| trailing.nodes().len());
        budget.check(Limit::Expression, size)?;
        let plain = Rule::new(name, action, compiled.head, rule.pattern);
        list.push(Rule {
            attribute: effect.attribute,
            conditions: active,
            needs_line_start: compiled.needs_line_start,
            trailing: compiled.trailing,
            begins,
            is_for_end,
            ..plain
        });
    }
    if list.is_empty() {
        return Err(Cause::NoRule.at(notes.first().map_or(Span::default(), |note| note.span)));
    }
    notes.extend(compiler.curly_quote.map(|span| Remark::CurlyQuotes.at(span)));
    notes.sort_by_key(|note| note.span.start);
    let origin = if returns_tokens { Origin::Lex } else { Origin::LexWithoutReturns };
    let rules = Rules { list, conditions: conditions.into_iter().map(|condition| condition.0).collect() };
    Ok(Document { rules, origin, reading: Default::default(), notes })
}

fn nothing() -> Regex {
    let mut regex = Regex::default();
    regex.push(Op::Nothing);
    regex
}
