//! Rules as Lextern's own EBNF.

use lextern_core::chars::CharSet;
use lextern_core::spelling::quote;
use lextern_core::{Budget, Limit, Span};
use lextern_notation::Fault;
use lextern_notation::grammar::EBNF;
use lextern_notation::regex::print_class;

use super::{Expression, Rule, precedence};
use crate::{Mapped, say};

/// What a grammar's terminals stand for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Terminals {
    Characters,
    Tokens,
    /// The tokens of its own lexer.
    Antlr,
}

struct Writer<'a> {
    rules: &'a [Rule],
    terminals: Terminals,
    /// The characters that are terminals by themselves.
    singles: CharSet,
    out: Mapped,
    here: Span,
}

pub(super) fn write(rules: &[Rule], terminals: Terminals) -> Result<Mapped, Fault> {
    let singles = match terminals {
        Terminals::Characters => vec![CharSet::all()],
        Terminals::Tokens => {
            rules.iter().flat_map(|rule| rule.body.nodes()).filter_map(|leaf| leaf.as_set(&[], &mut 1)).collect()
        }
        Terminals::Antlr => Vec::new(),
    };
    let mut writer =
        Writer { rules, terminals, singles: CharSet::union(&singles), out: Mapped::default(), here: Span::default() };
    writer.put(EBNF);
    let unused = unused(rules);
    let is_closed = |rule: &&&Rule| rule.body.nodes().any(|part| matches!(part, Expression::End(_)));
    // Specifications often begin with their helpers. The start is then the one rule that no other uses.
    let only = unused.first().filter(|first| unused.iter().all(|other| other.name == first.name));
    let start = unused.iter().find(is_closed).or(only).filter(|start| start.name != rules[0].name);
    start.into_iter().for_each(|rule| writer.out.put(&format!("%start {}\n", rule.name), rule.span));
    let levels =
        if terminals == Terminals::Antlr { precedence::declare(rules, &mut writer.out) } else { Default::default() };
    for (index, rule) in rules.iter().enumerate() {
        writer.here = rule.span;
        writer.put(&format!("{} →", rule.name));
        let is_recursive =
            rule.body.nodes().any(|part| matches!(part, Expression::Name(name, _) if *name == rule.name));
        let is_outermost = !is_recursive && unused.iter().any(|other| other.name == rule.name);
        for (number, option) in rule.body.options().iter().enumerate() {
            writer.put(if number > 0 { " |" } else { "" });
            // Where nothing can follow it, `EOF` is the end marker, which every input has.
            match option.parts() {
                [parts @ .., Expression::End(_)] if is_outermost => writer.sequence(parts)?,
                parts => writer.sequence(parts)?,
            }
            levels.get(&(index, number)).into_iter().for_each(|level| writer.put(&format!(" %prec {level}")));
        }
        writer.put("\n");
    }
    Ok(writer.out)
}

impl Writer<'_> {
    fn put(&mut self, text: &str) {
        self.out.put(text, self.here);
    }

    fn symbol(&mut self, text: &str, span: Span) {
        self.put(" ");
        self.here = span;
        self.put(text);
    }

    fn sequence(&mut self, parts: &[Expression]) -> Result<(), Fault> {
        let length = self.out.text.len();
        parts.iter().try_for_each(|part| self.part(part))?;
        self.put(if self.out.text.len() == length { " ε" } else { "" });
        Ok(())
    }

    fn group(&mut self, expression: &Expression, sign: &str) -> Result<(), Fault> {
        match expression {
            Expression::Name(..) => self.part(expression)?,
            _ => {
                self.put(" (");
                for (index, option) in expression.options().iter().enumerate() {
                    self.put(if index > 0 { " |" } else { "" });
                    self.sequence(option.parts())?;
                }
                self.put(" )");
            }
        }
        self.put(sign);
        Ok(())
    }

    fn set(&mut self, set: &CharSet, span: Span) -> Result<(), Fault> {
        // In a parser's rule these stand for tokens, not for characters.
        if self.terminals == Terminals::Antlr {
            return Err(Fault::new(span, say::no_counterpart("~ .")));
        }
        self.symbol(&set.as_single().map_or_else(|| print_class(set), |c| quote(&c.to_string())), span);
        Ok(())
    }

    fn part(&mut self, expression: &Expression) -> Result<(), Fault> {
        Budget::default()
            .check(Limit::Grammar, self.out.text.len())
            .map_err(|passed| Fault::of_limit(self.here, passed))?;
        match expression {
            Expression::Name(name, span) if name.chars().all(|c| c.is_alphanumeric() || "_-".contains(c)) => {
                self.symbol(name, *span)
            }
            // Cut by longest match, a keyword would take the first letters of a name that is spelled letter by letter.
            Expression::Text(text, span) if text.chars().all(|c| self.singles.contains(c)) => {
                text.chars().for_each(|c| self.symbol(&quote(&c.to_string()), *span))
            }
            Expression::Name(text, span) | Expression::Text(text, span) => self.symbol(&quote(text), *span),
            Expression::Set(set, span) => self.set(set, *span)?,
            Expression::End(span) => return Err(Fault::new(*span, say::no_counterpart("EOF"))),
            Expression::Except(_, span) if self.terminals == Terminals::Antlr => self.set(&CharSet::all(), *span)?,
            Expression::Except(_, span) => self.set(&expression.characters(self.rules, *span)?, *span)?,
            Expression::Sequence(parts) => parts.iter().try_for_each(|part| self.part(part))?,
            Expression::Choice(_) => self.group(expression, "")?,
            Expression::Repeat { body, min, max, .. } => self.repeat(body, *min, *max)?,
        }
        Ok(())
    }

    /// `x{1,3}` is `x (x x?)?`, which has one tree for each word.
    fn repeat(&mut self, body: &Expression, min: usize, max: Option<usize>) -> Result<(), Fault> {
        Budget::default()
            .check(Limit::Nesting, max.unwrap_or(min) / 2)
            .map_err(|passed| Fault::of_limit(self.here, passed))?;
        (0..min.saturating_sub(usize::from(max.is_none()))).try_for_each(|_| self.part(body))?;
        let Some(optional) = max.map(|max| max - min) else { return self.group(body, if min > 0 { "+" } else { "*" }) };
        for _ in 1..optional {
            self.put(" (");
            self.part(body)?;
        }
        (0..optional.min(1)).try_for_each(|_| self.group(body, "?"))?;
        self.put(&" )?".repeat(optional.saturating_sub(1)));
        Ok(())
    }
}

/// The rules that no other uses.
fn unused(rules: &[Rule]) -> Vec<&Rule> {
    let mut used = lextern_core::Interner::default();
    for rule in rules {
        used.extend(rule.body.nodes().filter_map(|part| match part {
            Expression::Name(name, _) if *name != rule.name => Some(name),
            _ => None,
        }));
    }
    rules.iter().filter(|rule| !used.contains(&rule.name)).collect()
}
