//! Rules as Lextern's own EBNF.

use super::{Dialect, Expression, Rule};
use crate::chars::CharSet;
use crate::notation::grammar::EBNF;
use crate::notation::regex::print_class;
use crate::notation::{Cause, Fault};
use crate::reading::Mapped;
use crate::text::quote;
use crate::{Budget, Limit, Span};

struct Writer<'a> {
    rules: &'a [Rule],
    dialect: Dialect,
    /// The characters that are terminals by themselves.
    singles: CharSet,
    out: Mapped,
    here: Span,
}

pub(super) fn write(rules: &[Rule], dialect: Dialect) -> Result<Mapped, Fault> {
    let mut sets = Vec::new();
    for rule in rules.iter().filter(|_| dialect != Dialect::Antlr) {
        rule.body.clone().each_leaf(&mut |leaf| sets.extend(leaf.as_set(&[], &mut 1)));
    }
    let mut writer =
        Writer { rules, dialect, singles: CharSet::union(&sets), out: Mapped::default(), here: Span::default() };
    writer.put(EBNF);
    top(rules).into_iter().for_each(|rule| writer.out.put(&format!("%start {}\n", rule.name), rule.span));
    for rule in rules {
        writer.here = rule.span;
        writer.put(&format!("{} →", rule.name));
        writer.choice(&rule.body)?;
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

    fn choice(&mut self, expression: &Expression) -> Result<(), Fault> {
        let options =
            if let Expression::Choice(options) = expression { options } else { std::slice::from_ref(expression) };
        for (index, option) in options.iter().enumerate() {
            self.put(if index > 0 { " |" } else { "" });
            let length = self.out.text.len();
            self.part(option)?;
            self.put(if self.out.text.len() == length { " ε" } else { "" });
        }
        Ok(())
    }

    fn group(&mut self, expression: &Expression, sign: &str) -> Result<(), Fault> {
        match expression {
            Expression::Name(..) => self.part(expression)?,
            _ => {
                self.put(" (");
                self.choice(expression)?;
                self.put(" )");
            }
        }
        self.put(sign);
        Ok(())
    }

    fn set(&mut self, set: &CharSet, span: Span) -> Result<(), Fault> {
        // In a parser's rule these stand for tokens, not for characters.
        if self.dialect == Dialect::Antlr {
            return Err(Cause::NoCounterpart { what: "~ .".into() }.at(span));
        }
        self.symbol(&set.as_single().map_or_else(|| print_class(set), |c| quote(&c.to_string())), span);
        Ok(())
    }

    fn part(&mut self, expression: &Expression) -> Result<(), Fault> {
        Budget::default()
            .check(Limit::Grammar, self.out.text.len())
            .map_err(|passed| Cause::Limit(passed).at(self.here))?;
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
            Expression::Except(_, span) if self.dialect == Dialect::Antlr => self.set(&CharSet::all(), *span)?,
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
            .map_err(|passed| Cause::Limit(passed).at(self.here))?;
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

/// Specifications often begin with their helpers. The start is then the one rule that no other uses.
fn top(rules: &[Rule]) -> Option<&Rule> {
    let mut used = crate::Interner::default();
    for rule in rules {
        rule.body.clone().each_leaf(&mut |leaf| {
            if let Expression::Name(name, _) = leaf
                && *name != rule.name
            {
                used.insert(name.clone());
            }
        });
    }
    let mut unused = rules.iter().filter(|rule| !used.contains(&rule.name));
    unused.next().filter(|first| first.name != rules[0].name && unused.all(|other| other.name == first.name))
}
