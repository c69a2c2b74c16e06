//! Lex files, read as flex reads them. Their C is never run, only searched for what the scanner needs.

mod action;
mod code;
mod library;
mod options;
mod pattern;
mod pieces;
mod sections;

use action::Returned;
use sections::{File, Scope};

use crate::lexical::{Action, ConditionId, Rule, Rules, Trailing};
use crate::notation::lexer::{Document, Origin};
use crate::notation::{Cause, Fault, Remark};
use crate::regular::{Op, Regex};
use crate::text::lines;
use crate::{Budget, IndexVec, Limit, Span};

pub(super) fn is_lex_file(source: &str) -> bool {
    lines(source).any(|line| line.rest().trim_start().starts_with("%%"))
}

pub(super) fn read(source: &str, budget: &mut Budget) -> Result<Document, Fault> {
    let File { definitions, conditions, ignores_case, rules: written, code, prologue, mut notes, .. } =
        sections::read(source, &mut budget.gloss)?;
    let condition = |name: &str, span: Span| {
        conditions
            .iter()
            .position(|known| known.0 == if name == "YYINITIAL" { "INITIAL" } else { name })
            .map(ConditionId::new)
            .ok_or_else(|| Cause::UnknownCondition { name: name.into() }.at(span))
    };
    let mut compiler = pattern::Compiler::new(source, definitions, ignores_case);
    let code = code::Code::read(source, &code);
    notes.extend(code.notes());
    // It runs before each token.
    for block in prologue {
        let effect = action::effect(source, block, &code, &mut notes, budget)?;
        let what = effect.begins.map(|_| "BEGIN").or(effect.returned.map(|_| "return"));
        notes.extend(what.map(|what| Remark::NotFollowed { what: what.into() }.at(block)));
    }
    let mut effects: Vec<action::Effect> = Vec::new();
    for rule in written.iter().rev() {
        effects.push(match rule.action {
            Some(own) => action::effect(source, own, &code, &mut notes, budget)?,
            // `|` shares the action of the rule below.
            None => effects.last().cloned().ok_or(Cause::LastActionShared.at(rule.pattern))?,
        });
    }
    effects.reverse();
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
        let is_dangerous = compiled.trailing.as_ref().is_some_and(|own| Trailing::is_dangerous(&compiled.head, own));
        notes.extend(is_dangerous.then(|| Remark::DangerousTrailing.at(rule.pattern)));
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
        let indented = notes.iter().find(|note| note.remark == Remark::IndentedLineIsCode);
        return Err(indented.map_or(Cause::NoRule.at(Span::default()), |note| Cause::RulesIndented.at(note.span)));
    }
    notes.append(&mut compiler.notes);
    notes.sort_by_key(|note| note.span.start);
    notes.dedup();
    // A call that every rule makes is named once.
    let mut called = rustc_hash::FxHashSet::default();
    notes.retain(|note| match &note.remark {
        Remark::UnknownCall { name } | Remark::HelperNotFollowed { name, .. } => called.insert(name.clone()),
        _ => true,
    });
    let origin = if returns_tokens { Origin::Lex } else { Origin::LexWithoutReturns };
    let rules = Rules { list, conditions: conditions.into_iter().map(|condition| condition.0).collect() };
    Ok(Document { rules, origin, reading: Default::default(), notes })
}

fn nothing() -> Regex {
    let mut regex = Regex::default();
    regex.push(Op::Nothing);
    regex
}
