//! Reads the rules of one action, by precedence climbing.
//!
//! ```text
//! statement   target = [target =]… expression | call | print expression | if expression then statement [else statement]
//! expression  if e then e else e | e ? e : e | operators, from `or` down to `^`
//! ```

use std::ops::Range;

use lextern_core::attributes::{Builtin, Expression, Operator};
use lextern_core::{Budget, Limit, Span};
use num_rational::BigRational;

use super::words::{Name, Word, words};
use crate::{Fault, Note, Reader, say};

const BINARY: [Operator; 16] = {
    use Operator::*;
    [
        Or, And, Equal, Unequal, Less, AtMost, Greater, AtLeast, Join, Add, Subtract, Multiply, Divide, Quotient,
        Remainder, Power,
    ]
};
/// The textbook's other names for built-ins: `emit(…)`, `new Node(…)`.
const OTHER_NAMES: [(&str, Builtin); 11] = [
    ("write", Builtin::Print),
    ("println", Builtin::Print),
    ("打印", Builtin::Print),
    ("top.get", Builtin::Lookup),
    ("nextinstr", Builtin::NextQuad),
    ("nextstat", Builtin::NextQuad),
    ("nextstm", Builtin::NextQuad),
    ("emit", Builtin::Gen),
    ("newnode", Builtin::MakeNode),
    ("newleaf", Builtin::MakeLeaf),
    ("mkunode", Builtin::MakeNode),
];

#[derive(Clone)]
pub(super) struct Statement {
    /// `None` for a call that is there for its effect.
    pub target: Option<Name>,
    pub value: Expression<Name>,
    pub span: Span,
}

pub(super) fn read(
    source: &str,
    span: Span,
    reader: &mut Reader,
    notes: &mut Vec<Note>,
) -> Result<Vec<Statement>, Fault> {
    let words = words(source, span)?;
    reader.gloss.pass_over(source, &source[span.range()]);
    words.iter().for_each(|(word, span)| reader.gloss.paint(*span, word.sense()));
    let mut parser = Parser {
        source,
        words: &words,
        at: 0,
        end: span.end,
        depth: 0,
        bracketed: 0..0,
        budget: &reader.budget,
        notes,
    };
    let mut statements = Vec::new();
    loop {
        while parser.eat(";") || parser.eat(",") {}
        if parser.peek().is_none() {
            return Ok(statements);
        }
        statements.extend(parser.chain()?);
    }
}

type Read = Result<Expression<Name>, Fault>;

struct Parser<'a> {
    source: &'a str,
    words: &'a [(Word, Span)],
    at: usize,
    end: usize,
    depth: usize,
    /// The words of the last operand in brackets.
    bracketed: Range<usize>,
    budget: &'a Budget,
    notes: &'a mut Vec<Note>,
}

impl<'a> Parser<'a> {
    fn peek(&self) -> Option<&'a Word> {
        self.words.get(self.at).map(|word| &word.0)
    }

    fn here(&self) -> Span {
        self.words.get(self.at).map_or(Span::new(self.end, self.end), |word| word.1)
    }

    fn since(&self, start: Span) -> Span {
        start.to(self.words[self.at - 1].1)
    }

    fn eat(&mut self, sign: &'static str) -> bool {
        let found = self.peek() == Some(&Word::Sign(sign));
        self.at += usize::from(found);
        found
    }

    fn unexpected(&self) -> Fault {
        match self.peek() {
            Some(_) => Fault::in_line(self.here(), say::rule_unexpected(&self.source[self.here().range()]))
                .hint(say::hint_semantic_rule()),
            None => Fault::in_line(self.words[self.at - 1].1, say::rule_unfinished()),
        }
    }

    fn expect(&mut self, sign: &'static str) -> Result<(), Fault> {
        if self.eat(sign) { Ok(()) } else { Err(self.unexpected()) }
    }

    fn deepen(&mut self) -> Result<(), Fault> {
        self.depth += 1;
        self.budget.check(Limit::Nesting, self.depth).map_err(|passed| Fault::of_limit(self.here(), passed))
    }

    /// `x = y = e` is a rule for each target. They share `e`, unless working it out twice could give two values.
    fn chain(&mut self) -> Result<Vec<Statement>, Fault> {
        let (start, mut targets) = (self.here(), Vec::new());
        while let [(Word::Name(target), _), (sign @ Word::Sign("=" | ":="), _), (Word::Name(_), _), (next, _), ..] =
            &self.words[self.at..]
            && sign == next
        {
            targets.push(target.clone());
            self.budget.check(Limit::Nesting, targets.len()).map_err(|passed| Fault::of_limit(start, passed))?;
            self.at += 2;
        }
        let last = self.statement()?;
        let has_effects = Builtin::ALL.iter().any(|builtin| last.value.calls(builtin.0));
        let is_steady = !has_effects && last.value.names().iter().all(|name| name.symbol.is_some());
        let value = last.target.clone().filter(|_| !is_steady).map_or(last.value.clone(), Expression::Read);
        let span = self.since(start);
        let others =
            targets.into_iter().rev().map(|target| Statement { target: Some(target), value: value.clone(), span });
        Ok([last].into_iter().chain(others).collect())
    }

    fn statement(&mut self) -> Result<Statement, Fault> {
        let (start, depth) = (self.here(), self.depth);
        self.deepen()?;
        let (target, value) = match &self.words[self.at.min(self.words.len())..] {
            [(Word::Name(target), _), (Word::Sign("=" | ":="), _), ..] => {
                self.at += 2;
                (Some(target.clone()), self.expression()?)
            }
            [(Word::Name(target), _), (Word::Sign(sign @ ("+=" | "++")), _), ..] => {
                self.at += 2;
                let one = Expression::Number(BigRational::from_integer(1.into()));
                let step = if *sign == "++" { one } else { self.expression()? };
                (Some(target.clone()), Expression::Apply(Operator::Add, vec![Expression::Read(target.clone()), step]))
            }
            [(Word::Name(Name { symbol: None, attribute, .. }), _), (next, _), ..]
                if attribute.eq_ignore_ascii_case("print") && !matches!(next, Word::Sign("(" | ";")) =>
            {
                self.at += 1;
                let mut arguments = vec![self.argument()?];
                while !matches!(self.words.get(self.at + 2), Some((Word::Sign("=" | ":="), _))) && self.eat(",") {
                    arguments.push(self.argument()?);
                }
                (None, Expression::Call(Builtin::Print, arguments))
            }
            [(Word::Sign("if"), _), ..] => self.conditional_statement()?,
            _ => match self.operand()? {
                call @ (Expression::Call(..) | Expression::Term(..)) => (None, call),
                Expression::Read(Name { symbol: None, attribute, .. }) if attribute == "error" => {
                    (None, Expression::Term(attribute, Vec::new()))
                }
                _ => {
                    return Err(
                        Fault::in_line(self.since(start), say::not_a_statement()).hint(say::hint_semantic_rule())
                    );
                }
            },
        };
        self.depth = depth;
        Ok(Statement { target, value, span: self.since(start) })
    }

    /// Both branches must define the same attribute, or neither any, so that it is one rule.
    fn conditional_statement(&mut self) -> Result<(Option<Name>, Expression<Name>), Fault> {
        let start = self.here();
        self.at += 1;
        let condition = self.binary(0)?;
        self.eat("then");
        let first = self.statement()?;
        self.at += usize::from(matches!(self.words[self.at..], [(Word::Sign(";"), _), (Word::Sign("else"), _), ..]));
        let second = self.eat("else").then(|| self.statement()).transpose()?;
        let key =
            |statement: &Statement| statement.target.as_ref().map(|name| (name.symbol.clone(), name.attribute.clone()));
        if key(&first) != second.as_ref().and_then(key) {
            return Err(Fault::in_line(self.since(start), say::branches_differ()));
        }
        Ok((
            first.target,
            Expression::If([condition, first.value].into_iter().chain(second.map(|second| second.value)).collect()),
        ))
    }

    fn expression(&mut self) -> Read {
        let (depth, is_worded) = (self.depth, self.eat("if"));
        self.deepen()?;
        let mut value = self.binary(0)?;
        if self.eat(if is_worded { "then" } else { "?" }) || is_worded {
            let first = self.expression()?;
            self.expect(if is_worded { "else" } else { ":" })?;
            value = Expression::If(vec![value, first, self.expression()?]);
        }
        self.depth = depth;
        Ok(value)
    }

    /// An expression whose operators bind at least as tightly as `least`.
    fn binary(&mut self, least: u8) -> Read {
        let (depth, first) = (self.depth, self.at);
        self.deepen()?;
        let mut left =
            match [Operator::Not, Operator::Negate].into_iter().find(|operator| self.eat(operator.notation().0)) {
                Some(operator) => Expression::Apply(operator, vec![self.binary(operator.notation().1)?]),
                None => self.fields()?,
            };
        while let Some(Word::Sign(sign)) = self.peek()
            && let Some(operator) =
                BINARY.into_iter().find(|operator| operator.notation().0 == if *sign == "=" { "==" } else { sign })
            && operator.notation().1 >= least
        {
            let (follows_condition, second) = (self.is_bare_condition(&left, first), self.at + 1);
            self.at += 1;
            self.deepen()?;
            let right = self.binary(operator.notation().1 + u8::from(operator != Operator::Power))?;
            // Beside a condition, `||` is C's.
            let is_or = operator == Operator::Join && (follows_condition || self.is_bare_condition(&right, second));
            left = Expression::Apply(if is_or { Operator::Or } else { operator }, vec![left, right]);
        }
        self.depth = depth;
        Ok(left)
    }

    /// For what has just been read, from the word `first` on.
    fn is_bare_condition(&self, read: &Expression<Name>, first: usize) -> bool {
        matches!(read, Expression::Apply(operator, _) if operator.is_condition()) && self.bracketed != (first..self.at)
    }

    /// An operand, and the fields that are taken of it.
    fn fields(&mut self) -> Read {
        let mut value = self.operand()?;
        while let Some(Word::Field(name)) = self.peek() {
            self.at += 1;
            self.deepen()?;
            value = Expression::Field(name.clone(), vec![value]);
        }
        Ok(value)
    }

    fn operand(&mut self) -> Read {
        let (start, is_new) = (self.here(), self.eat("new"));
        let word = self
            .peek()
            .filter(|word| matches!(word, Word::Number(_) | Word::Text(_) | Word::Name(_) | Word::Sign("(" | "if")))
            .ok_or_else(|| self.unexpected())?;
        self.at += 1;
        Ok(match word {
            Word::Sign("(") if is_new => self.expect(")").map(|()| Expression::Call(Builtin::NewLabel, Vec::new()))?,
            Word::Sign("(") => {
                let (first, inner) = (self.at - 1, self.expression()?);
                self.expect(")")?;
                self.bracketed = first..self.at;
                inner
            }
            Word::Sign(_) | Word::Field(_) => {
                self.at -= 1;
                self.expression()?
            }
            Word::Number(number) => Expression::Number(number.clone()),
            Word::Text(text) => Expression::Text(text.clone()),
            Word::Name(Name { symbol: Some(table), attribute, span })
                if table == "top" && self.peek() == Some(&Word::Sign("(")) =>
            {
                self.call(
                    &Name { symbol: None, attribute: format!("{table}.{attribute}"), span: *span },
                    is_new,
                    start,
                )?
            }
            Word::Name(name) if name.symbol.is_some() => Expression::Read(name.clone()),
            Word::Name(name) => self.call(name, is_new, start)?,
        })
    }

    fn argument(&mut self) -> Read {
        self.bare_field().map_or_else(|| self.expression(), Ok)
    }

    /// A sign that is a whole argument, as in `emit(j<, a, -, 0)` and `print(+)`.
    fn bare_field(&mut self) -> Option<Expression<Name>> {
        let start = self.here();
        let is_jump = matches!(self.peek(), Some(Word::Name(name)) if name.symbol.is_none() && name.attribute == "j");
        let ([(Word::Sign(sign), end)] | [(Word::Sign(sign), end), (Word::Sign("," | ")" | ";"), _), ..]) =
            self.words[self.at + usize::from(is_jump)..]
        else {
            return None;
        };
        (!["(", ")", ","].contains(&sign)).then(|| {
            self.at += 1 + usize::from(is_jump);
            Expression::Text(self.source[start.to(end).range()].replace(' ', ""))
        })
    }

    fn call(&mut self, name: &Name, is_new: bool, start: Span) -> Read {
        let plain = format!("{}{}", if is_new { "new" } else { "" }, name.attribute.to_lowercase().replace('_', ""));
        let mut known = Builtin::ALL.iter().map(|builtin| (builtin.1, builtin.0)).chain(OTHER_NAMES);
        let builtin = known.find(|known| known.0 == plain).map(|known| known.1);
        if !self.eat("(") {
            return Ok(match (builtin, plain.as_str()) {
                (Some(builtin @ (Builtin::NewTemp | Builtin::NewLabel | Builtin::NextQuad)), _) => {
                    Expression::Call(builtin, Vec::new())
                }
                (_, "true" | "false") => Expression::Boolean(plain == "true"),
                _ => Expression::Read(name.clone()),
            });
        }
        let mut arguments = Vec::new();
        while !self.eat(")") {
            // The textbook writes the parts of an instruction side by side, without commas.
            if !arguments.is_empty() && !self.eat(",") && !matches!(builtin, Some(Builtin::Gen | Builtin::Print)) {
                return Err(self.unexpected());
            }
            let takes_signs = matches!(builtin, Some(Builtin::Gen | Builtin::Print | Builtin::MakeNode));
            arguments.push(if takes_signs { self.argument() } else { self.expression() }?);
        }
        let Some((builtin, builtin_name, least, most)) = builtin.map(|builtin| Builtin::ALL[builtin as usize]) else {
            let near = Builtin::ALL.iter().find(|builtin| {
                strsim::osa_distance(builtin.1, &plain)
                    <= builtin.1.len() / 4 + usize::from(builtin.1.len() == 3 && plain.len() > 3)
            });
            self.notes
                .extend(near.map(|near| Note::new(name.span, say::nearly_built_in(name.attribute.clone(), near.1))));
            return Ok(Expression::Term(name.attribute.clone(), arguments));
        };
        if !(least..=most).contains(&arguments.len()) {
            return Err(Fault::in_line(self.since(start), say::argument_count(builtin_name, arguments.len())));
        }
        Ok(Expression::Call(builtin, arguments))
    }
}
