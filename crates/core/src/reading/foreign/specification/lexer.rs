//! ANTLR's lexer rules as Lextern's token rules.

use super::{Expression, Rule};
use crate::Interner;
use crate::chars::CharSet;
use crate::notation::regex::print_class;
use crate::notation::{Cause, Fault};
use crate::reading::Mapped;
use crate::text::quote;

struct Writer<'a> {
    tokens: &'a [Rule],
    ignores_case: bool,
}

/// A literal in the `parser`'s rules is the token that is defined as just that, or else a token of its own.
pub(super) fn write(tokens: &[Rule], parser: &mut [Rule], ignores_case: bool) -> Result<Mapped, Fault> {
    let (mut out, mut literals, writer) = (Mapped::default(), Interner::default(), Writer { tokens, ignores_case });
    for rule in parser {
        rule.body.each_leaf(&mut |leaf| {
            let Expression::Text(text, span) = leaf else { return };
            match tokens
                .iter()
                .find(|token| !token.is_fragment && matches!(&token.body, Expression::Text(own, _) if own == text))
            {
                Some(token) => *leaf = Expression::Name(token.name.clone(), *span),
                None if literals.insert(text.clone()) => {
                    out.put(&format!("token {} = {}\n", quote(text), writer.text(text)), *span)
                }
                None => {}
            }
        });
    }
    for rule in tokens {
        let (mut keyword, mut name, mut commands) =
            (if rule.is_fragment { "" } else { "token " }, &rule.name, rule.commands.iter());
        while let Some((command, span)) = commands.next() {
            match command.as_str() {
                "skip" => keyword = "skip ",
                "channel" => (keyword, _) = ("skip ", commands.next()),
                "type" => name = commands.next().map_or(name, |next| &next.0),
                _ => return Err(Cause::NoCounterpart { what: command.clone() }.at(*span)),
            }
        }
        out.put(&format!("{keyword}{name} = {}\n", writer.pattern(&rule.body)?), rule.span);
    }
    Ok(out)
}

impl Writer<'_> {
    fn set(&self, set: &CharSet) -> String {
        let cased = if set.is_negative() { set.complement().in_both_cases().complement() } else { set.in_both_cases() };
        print_class(if self.ignores_case { &cased } else { set })
    }

    fn text(&self, text: &str) -> String {
        if self.ignores_case { text.chars().map(|c| self.set(&CharSet::single(c))).collect() } else { quote(text) }
    }

    fn pattern(&self, expression: &Expression) -> Result<String, Fault> {
        let joined = |parts: &[Expression], sign: &str| {
            let parts = parts.iter().map(|part| self.pattern(part)).collect::<Result<Vec<_>, _>>()?;
            Ok::<_, Fault>(if parts.is_empty() { "ε".into() } else { parts.join(sign) })
        };
        Ok(match expression {
            Expression::Name(name, _) if self.tokens.iter().any(|token| token.name == *name) => name.clone(),
            Expression::Name(name, span) => return Err(Cause::Undefined { name: name.clone() }.at(*span)),
            Expression::Text(text, _) => self.text(text),
            Expression::Set(set, _) => self.set(set),
            Expression::Except(_, span) => self.set(&expression.characters(self.tokens, *span)?),
            Expression::Choice(parts) => format!("({})", joined(parts, " | ")?),
            Expression::Sequence(parts) => match parts
                .iter()
                .position(|part| matches!(part, Expression::Repeat { is_lazy: true, .. }))
            {
                // A lazy repetition stops at the first match of what follows it: no match may go on from another.
                Some(at) if at + 1 < parts.len() => {
                    let rest = joined(&parts[at..], " ")?;
                    format!("{} (({rest}) ∖ ({rest} {}⁺))", joined(&parts[..at], " ")?, print_class(&CharSet::all()))
                }
                _ => joined(parts, " ")?,
            },
            Expression::Repeat { body, min, max, .. } => {
                format!(
                    "({}){}",
                    self.pattern(body)?,
                    if max.is_some() {
                        "?"
                    } else if *min > 0 {
                        "⁺"
                    } else {
                        "*"
                    }
                )
            }
        })
    }
}
