//! The token rules that a grammar comes with.

use lextern_core::chars::CharSet;
use lextern_core::spelling::{class_named, quote};
use lextern_core::{Interner, Span};
use lextern_notation::regex::{Plus, Printer, print_class};
use lextern_notation::{Fault, Reader, grammar};

use super::{Expression, Rule, cased, lazy};
use crate::{Mapped, say};

struct Writer<'a> {
    tokens: &'a [Rule],
    ignores_case: bool,
}

/// Each character is a token, which the parser knows by its lexeme. Only a terminal that is a class needs its name.
/// The class stands in brackets, since a rule whose body is just its name matches that name.
pub(super) fn of_characters(productions: &str) -> Mapped {
    let grammar = grammar::read(productions, &Default::default(), &mut Reader::default()).map(|read| read.grammar);
    let terminals = grammar.iter().flat_map(|grammar| &grammar.terminals);
    let classes =
        terminals.filter(|name| class_named(name).is_some()).map(|name| format!("token {} = ({name})\n", quote(name)));
    let mut out = Mapped::default();
    out.put(&(String::from_iter(classes) + "token character = . | \\n\n"), Span::default());
    out
}

/// A literal in the `parser`'s rules is the token that is defined as just that, or else a token of its own.
pub(super) fn write(tokens: &[Rule], parser: &mut [Rule]) -> Result<Mapped, Fault> {
    let (mut out, mut literals) = (Mapped::default(), Interner::default());
    for rule in parser {
        let writer = Writer { tokens, ignores_case: rule.ignores_case };
        rule.body.each_leaf(&mut |leaf| {
            let Expression::Text(text, span) = leaf else { return };
            match tokens.iter().find(|token| {
                !token.is_fragment && matches!(&token.body, Expression::Text(literal, _) if literal == text)
            }) {
                Some(token) => *leaf = Expression::Name(token.name.clone(), *span),
                None if literals.insert(text.clone()) => {
                    out.put(&format!("token {} = {}\n", quote(text), writer.text(text)), *span)
                }
                None => {}
            }
        });
    }
    let ordered = ordered(tokens);
    // Such a fragment means something only where it is used.
    for rule in tokens.iter().filter(|rule| !rule.is_fragment || !ordered.contains(&rule.name)) {
        let (mut keyword, mut name, mut commands) =
            (if rule.is_fragment { "" } else { "token " }, &rule.name, rule.commands.iter());
        while let Some((command, span)) = commands.next() {
            match command.as_str() {
                "skip" => keyword = "skip ",
                "channel" if commands.next().is_some_and(|name| ["0", "DEFAULT_TOKEN_CHANNEL"].contains(&&*name.0)) => {
                }
                "channel" => keyword = "skip ",
                "type" => name = commands.next().map_or(name, |next| &next.0),
                _ => return Err(Fault::new(*span, say::no_counterpart(command.clone()))),
            }
        }
        let writer = Writer { tokens, ignores_case: rule.ignores_case };
        let pattern = if ordered.contains(&rule.name) {
            let regex = lazy::expression(rule, tokens)
                .map_err(|fault| if fault.limit.is_some() { fault.moved(|_| rule.span) } else { fault })?;
            Printer { plus: Plus::Repeat, names: false, width: usize::MAX }.print(&regex, regex.root())
        } else {
            writer.options(rule.body.options())?
        };
        out.put(&format!("{keyword}{name} = {pattern}\n"), rule.span);
    }
    Ok(out)
}

/// The rules in which the order of alternatives matters: those with a lazy loop or `EOF`, and those that use them.
fn ordered(tokens: &[Rule]) -> Interner<&String> {
    let mut found = Interner::default();
    loop {
        let is_ordered = |part: &Expression| match part {
            Expression::Name(name, _) => found.contains(name),
            part => matches!(part, Expression::End(_) | Expression::Repeat { is_lazy: true, .. }),
        };
        let more = Vec::from_iter(
            tokens.iter().filter(|rule| !found.contains(&rule.name) && rule.body.nodes().any(is_ordered)),
        );
        if more.is_empty() {
            return found;
        }
        found.extend(more.into_iter().map(|rule| &rule.name));
    }
}

impl Writer<'_> {
    fn set(&self, set: &CharSet) -> String {
        print_class(&cased(set, self.ignores_case))
    }

    fn text(&self, text: &str) -> String {
        if self.ignores_case { text.chars().map(|c| self.set(&CharSet::single(c))).collect() } else { quote(text) }
    }

    fn options(&self, options: &[Expression]) -> Result<String, Fault> {
        let sequence = |option: &Expression| {
            let parts = option.parts().iter().map(|part| self.operand(part)).collect::<Result<Vec<_>, _>>()?;
            Ok(if parts.is_empty() { "ε".into() } else { parts.join(" ") })
        };
        Ok(options.iter().map(sequence).collect::<Result<Vec<_>, Fault>>()?.join(" | "))
    }

    fn operand(&self, expression: &Expression) -> Result<String, Fault> {
        Ok(match expression {
            Expression::Name(name, _) if self.tokens.iter().any(|token| token.name == *name) => name.clone(),
            Expression::Name(name, span) => return Err(Fault::undefined(*span, name.clone())),
            Expression::End(span) => return Err(Fault::new(*span, say::no_counterpart("EOF"))),
            Expression::Text(text, _) => self.text(text),
            Expression::Set(set, _) => self.set(set),
            Expression::Except(_, span) => self.set(&expression.characters(self.tokens, *span)?),
            Expression::Choice(_) | Expression::Sequence(_) => format!("({})", self.options(expression.options())?),
            Expression::Repeat { body, min, max, .. } => {
                let is_long = matches!(&**body, Expression::Text(text, _) if text.chars().count() > 1);
                let body = if is_long || matches!(**body, Expression::Repeat { .. }) {
                    format!("({})", self.operand(body)?)
                } else {
                    self.operand(body)?
                };
                body + if max.is_some() {
                    "?"
                } else if *min > 0 {
                    "⁺"
                } else {
                    "*"
                }
            }
        })
    }
}
