//! Lex files, read as flex reads them. Their C is never run, only searched for what the scanner needs.

mod action;
mod code;
mod library;
mod options;
mod pattern;
mod pieces;
mod sections;

use action::Returned;
use lextern_core::lexical::{Action, ConditionId, Rule, Rules, Trailing};
use lextern_core::regular::{Op, Regex};
use lextern_core::{IndexVec, Limit, Span};
use lextern_wording::{Message, Value};
use sections::{File, Scope};

use crate::lexer::{LexerDocument, Origin};
use crate::text::lines;
use crate::{Fault, Note, Reader, say};

pub(super) fn is_lex_file(source: &str) -> bool {
    lines(source).any(|line| line.rest().trim_start().starts_with("%%"))
}

pub(super) fn read(source: &str, reader: &mut Reader) -> Result<LexerDocument, Fault> {
    let File { definitions, mut conditions, ignores_case, rules: written, code, prologue, mut notes, .. } =
        sections::read(source, &mut reader.gloss)?;
    let code = code::Code::read(source, &code);
    notes.extend(code.notes());
    // It runs before each token, so a condition that it begins is the first, and comes again after each `return`.
    let mut restarts = None;
    // An `if` may govern the line below it.
    let is_conditional = prologue.iter().flat_map(|&block| code::words(source, block)).any(|word| word.0 == "if");
    for block in prologue {
        let effect = action::effect(source, block, &code, &mut notes, &mut reader.budget)?;
        notes.extend(effect.returned.map(|_| Note::new(block, say::not_followed("return"))));
        if let Some((name, span)) = effect.begins {
            let Some(first) = conditions.iter().position(|known| known.0 == name).filter(|_| !is_conditional) else {
                notes.push(Note::new(span, say::not_followed(format!("BEGIN {name}"))));
                continue;
            };
            conditions[..=first].rotate_right(1);
            notes.retain(|note| note.span != block || !note.message.is(say::indented_line_is_code));
            restarts = Some(ConditionId::new(0));
        }
    }
    let condition = |name: &str, span: Span| {
        conditions
            .iter()
            .position(|known| known.0 == if name == "YYINITIAL" { "INITIAL" } else { name })
            .map(ConditionId::new)
            .ok_or_else(|| Fault::in_line(span, say::unknown_condition(name)))
    };
    let mut compiler = pattern::Compiler::new(source, definitions, ignores_case);
    let mut effects: Vec<action::Effect> = Vec::new();
    for rule in written.iter().rev() {
        effects.push(match rule.action {
            Some(written) => action::effect(source, written, &code, &mut notes, &mut reader.budget)?,
            // `|` shares the action of the rule below.
            None => effects.last().cloned().ok_or(Fault::new(rule.pattern, say::last_action_shared()))?,
        });
    }
    effects.reverse();
    let returns_tokens =
        effects.iter().any(|effect| effect.returned.as_ref().is_some_and(|returned| *returned != Returned::End));

    let mut list: IndexVec<_, Rule> = IndexVec::new();
    let mut size = 0;
    for (rule, effect) in written.iter().zip(effects) {
        let text = &source[rule.pattern.range()];
        // Where other rules give tokens, one for any other character that only prints has an error to report.
        let is_last_resort =
            returns_tokens && matches!(text, "." | ".|\\n" | "\\n|.") && matches!(rule.scope, Scope::Default);
        let complains = effect.complaints.iter().any(|word| !text.to_lowercase().contains(word));
        let gives_none = matches!(effect.returned, None | Some(Returned::End));
        let reports_error = gives_none && effect.prints && (complains || is_last_resort);
        let (is_unknown, returns) = (effect.returned == Some(Returned::Unknown), effect.returned.is_some());
        let (name, action) = match effect.returned {
            Some(Returned::Token(name)) => (name, Action::Token),
            Some(Returned::Character) => (text.into(), Action::Character),
            Some(Returned::End) => (text.into(), Action::Stop),
            Some(Returned::Unknown) => (action::UNKNOWN.into(), Action::Token),
            None if reports_error => (text.into(), Action::Skip),
            None => (text.into(), if !returns_tokens && effect.does_something { Action::Token } else { Action::Skip }),
        };
        let is_for_end = text == "<<EOF>>";
        let compiled = if is_for_end {
            pattern::Compiled { head: nothing(), trailing: None, needs_line_start: false }
        } else {
            compiler.rule(rule.pattern, reader)?
        };
        let all = || (0..conditions.len()).map(ConditionId::new);
        let active = match &rule.scope {
            Scope::Named(names) => names.iter().map(|(name, span)| condition(name, *span)).collect::<Result<_, _>>()?,
            Scope::Default if !is_for_end => all().filter(|id| !conditions[id.index()].1).collect(),
            Scope::Default | Scope::All => all().collect(),
        };
        let begins = effect.begins.and_then(|(name, span)| {
            condition(&name, span)
                .inspect_err(|_| notes.push(Note::new(span, say::not_followed(format!("BEGIN {name}")))))
                .ok()
        });
        let is_dangerous =
            compiled.trailing.as_ref().is_some_and(|context| Trailing::is_dangerous(&compiled.head, context));
        notes.extend(is_dangerous.then(|| Note::new(rule.pattern, say::dangerous_trailing())));
        size += compiled.head.nodes().len() + compiled.trailing.as_ref().map_or(0, |trailing| trailing.nodes().len());
        reader.budget.check(Limit::Expression, size)?;
        let plain = Rule::new(name, action, compiled.head, rule.pattern);
        list.push(Rule {
            attribute: effect.attribute,
            conditions: active,
            needs_line_start: compiled.needs_line_start,
            trailing: compiled.trailing,
            begins: restarts.filter(|_| returns).or(begins),
            is_for_end,
            reports_error,
            is_unknown,
            ..plain
        });
    }
    if list.is_empty() {
        let indented = notes.iter().find(|note| note.message.is(say::indented_line_is_code));
        return Err(indented.map_or(Fault::no_rule(Span::default()), |note| {
            Fault::new(note.span, say::no_rule()).hint(say::indented_line_is_code())
        }));
    }
    notes.append(&mut compiler.notes);
    notes.sort_by_key(|note| note.span.start);
    notes.dedup();
    // A call that every rule makes is named once.
    let mut called = rustc_hash::FxHashSet::default();
    let is_call = |message: &Message| message.is(say::unknown_call) || message.is(say::helper_not_followed);
    notes.retain(|note| match note.message.argument(0) {
        Some(Value::Code(name)) if is_call(&note.message) => called.insert(name.clone()),
        _ => true,
    });
    let origin = if returns_tokens { Origin::Lex } else { Origin::LexWithoutReturns };
    let rules = Rules { list, conditions: conditions.into_iter().map(|condition| condition.0).collect() };
    Ok(LexerDocument { rules, origin, reading: Default::default(), notes })
}

fn nothing() -> Regex {
    let mut regex = Regex::default();
    regex.push(Op::Nothing);
    regex
}
