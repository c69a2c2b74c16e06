//! Right sides and tests. One with several operators is split, with a temporary for each inner result.

use lextern_core::Limit;
use lextern_core::tac::{Expression, Instruction, Operand, Operator, Place, Unary, Value};

use super::Draft;
use super::tokens::{Sort, Token};
use crate::{Fault, Sense, say};

/// From the loosest to the tightest, as in C.
const LEVELS: [&[&str]; 10] = [
    &["||"],
    &["&&"],
    &["|"],
    &["^"],
    &["&"],
    &["==", "!="],
    &["<", "<=", ">", ">="],
    &["<<", ">>"],
    &["+", "-"],
    &["*", "/", "%"],
];
const COMPARISONS: usize = 5;
const OTHER_OPERATORS: [(&str, &str); 5] = [("=", "=="), ("and", "&&"), ("or", "||"), ("div", "/"), ("mod", "%")];
#[rustfmt::skip]
const OTHER_UNARY: [(&str, Unary); 10] = [
    ("-", Unary::Minus), ("uminus", Unary::Minus), ("neg", Unary::Minus), ("@", Unary::Minus), ("not", Unary::Not),
    ("inttoreal", Unary::ToReal), ("itr", Unary::ToReal), ("float", Unary::ToReal), ("realtoint", Unary::ToWhole), ("int", Unary::ToWhole),
];

/// The rest of a statement.
pub struct Rest<'t> {
    pub tokens: &'t [Token],
    /// The last that was taken.
    pub last: &'t Token,
    /// In a test, `=` compares.
    pub is_test: bool,
    pub depth: usize,
}

pub fn operator_of(token: &Token) -> Option<Operator> {
    Operator::from_name(OTHER_OPERATORS.iter().find(|other| token.is(other.0)).map_or(&token.text, |other| other.1))
}

pub fn unary_of(token: &Token) -> Option<Unary> {
    Unary::from_name(&token.text.to_lowercase())
        .or(OTHER_UNARY.iter().find(|other| token.is(other.0)).map(|other| other.1))
}

pub fn constant(token: &Token, is_negative: bool) -> Result<Value, Fault> {
    let text = format!("{}{}", if is_negative { "-" } else { "" }, token.text);
    let value = if text.contains(['.', 'e', 'E']) {
        text.parse().ok().map(Value::real)
    } else {
        text.parse().ok().map(Value::Whole)
    };
    value.filter(|value| value.is_literal()).ok_or_else(|| Fault::in_line(token.span, say::number_too_large(text)))
}

impl<'t> Rest<'t> {
    pub fn take(&mut self) -> Result<&'t Token, Fault> {
        let cut_short = || {
            Fault::in_line(self.last.span, say::instruction_cut_short(self.last.text.as_str()))
                .hint(say::hint_instruction())
        };
        (self.last, self.tokens) = self.tokens.split_first().ok_or_else(cut_short)?;
        Ok(self.last)
    }

    pub fn sees(&self, text: &str) -> bool {
        self.tokens.first().is_some_and(|token| token.is(text))
    }

    pub fn eat(&mut self, text: &str) -> bool {
        self.sees(text) && self.take().is_ok()
    }

    pub fn expect(&mut self, text: &str) -> Result<(), Fault> {
        self.take().and_then(|token| if token.is(text) { Ok(()) } else { Err(token.unexpected()) })
    }

    pub fn word(&mut self) -> Result<&'t Token, Fault> {
        self.take().and_then(|token| if token.sort == Sort::Word { Ok(token) } else { Err(token.unexpected()) })
    }

    pub fn end(&self) -> Result<(), Fault> {
        self.tokens.first().map_or(Ok(()), |token| Err(token.unexpected()))
    }

    /// Tells the word `minus` before its operand from a variable of that name.
    fn is_at_operand(&self) -> bool {
        self.tokens.first().is_some_and(|next| match next.sort {
            Sort::Sign => {
                next.is("(")
                    || (next.is("-")
                        && self
                            .tokens
                            .get(1)
                            .is_some_and(|after| after.sort == Sort::Number && after.span.start == next.span.end))
            }
            _ => !next.is_any(&["goto", "then"]) && (operator_of(next).is_none() || self.tokens.len() == 1),
        })
    }
}

impl Draft<'_> {
    /// Its value as one operand.
    pub(super) fn simple(&mut self, expression: Expression) -> Operand {
        let Expression::Copy(operand) = expression else {
            let temporary = self.temporary();
            self.is_split = true;
            self.emit(Instruction::Assign(temporary, expression));
            return temporary.into();
        };
        operand
    }

    pub(super) fn operand(&mut self, rest: &mut Rest) -> Result<Operand, Fault> {
        self.expression(rest, 0).map(|expression| self.simple(expression))
    }

    /// With the operators of `level` and tighter.
    pub(super) fn expression(&mut self, rest: &mut Rest, level: usize) -> Result<Expression, Fault> {
        let mut left = self.factor(rest)?;
        while let Some(operator) =
            rest.tokens.first().filter(|next| rest.is_test || !next.is("=")).and_then(operator_of)
            && let Some(found) =
                LEVELS.iter().position(|signs| signs.contains(&operator.name())).filter(|&found| found >= level)
        {
            let sign = rest.take()?;
            if let Some(second) =
                rest.tokens.first().filter(|next| sign.is("*") && next.is("*") && next.span.start == sign.span.end)
            {
                return Err(Fault::in_line(sign.span.to(second.span), say::no_power()));
            }
            let first = self.simple(left);
            let right = self.expression(rest, found + 1)?;
            left = Expression::Binary(first, operator, self.simple(right));
        }
        Ok(left)
    }

    pub(super) fn factor(&mut self, rest: &mut Rest) -> Result<Expression, Fault> {
        rest.depth += 1;
        let token = rest.take()?;
        self.reader.budget.check(Limit::Nesting, rest.depth).map_err(|passed| Fault::of_limit(token.span, passed))?;
        let mut inner = |rest: &mut Rest| self.factor(rest).map(|factor| self.simple(factor));
        let factor = match (token.sort, rest.tokens) {
            (Sort::Sign, [number @ Token { sort: Sort::Number, .. }, ..]) if token.is("-") => {
                rest.take()?;
                self.indexed(Operand::Constant(constant(number, true)?), rest)?
            }
            (Sort::Sign, [cast, close, _, ..]) if token.is("(") && close.is(")") && cast.is_any(&["int", "float"]) => {
                rest.tokens = &rest.tokens[2..];
                Expression::Unary(if cast.is("int") { Unary::ToWhole } else { Unary::ToReal }, inner(rest)?)
            }
            // Unlike `!`, the word takes a whole comparison.
            _ if token.is("not") && rest.is_at_operand() => {
                let operand = self.expression(rest, COMPARISONS)?;
                Expression::Unary(Unary::Not, self.simple(operand))
            }
            (sort, _)
                if let Some(operator) = unary_of(token).filter(|_| sort == Sort::Sign || rest.is_at_operand()) =>
            {
                Expression::Unary(operator, inner(rest)?)
            }
            _ if token.is("*") => Expression::Load(Place { base: inner(rest)?, index: None }),
            _ if token.is("&") => self.address(rest)?,
            _ if token.is("(") => {
                let inside = self.expression(rest, 0)?;
                rest.expect(")")?;
                inside
            }
            (Sort::Number, _) => self.indexed(Operand::Constant(constant(token, false)?), rest)?,
            (Sort::Word, [open, name, close, ..])
                if token.is("addr") && open.is("(") && name.sort == Sort::Word && close.is(")") =>
            {
                let array = self.variable(name);
                rest.tokens = &rest.tokens[3..];
                self.bases.push(array);
                Expression::Copy(array.into())
            }
            (Sort::Word, _) if rest.sees("(") => self.call_with_arguments(token, rest, true)?,
            (Sort::Word, _) if token.is_any(&["true", "false"]) => {
                Expression::Copy(Operand::whole(token.is("true").into()))
            }
            (Sort::Word, _) => {
                let variable = self.variable(token);
                self.indexed(variable.into(), rest)?
            }
            (Sort::Sign, _) => return Err(token.unexpected()),
        };
        rest.depth -= 1;
        Ok(factor)
    }

    /// `&x`, or `&a[i]`.
    fn address(&mut self, rest: &mut Rest) -> Result<Expression, Fault> {
        let variable = self.variable(rest.word()?);
        Ok(match self.indexed(variable.into(), rest)? {
            Expression::Load(Place { base, index: Some(index) }) => Expression::Binary(base, Operator::Add, index),
            _ => Expression::Address(variable),
        })
    }

    fn indexed(&mut self, base: Operand, rest: &mut Rest) -> Result<Expression, Fault> {
        if !rest.eat("[") {
            return Ok(Expression::Copy(base));
        }
        self.bases.extend(base.variable());
        let index = Some(self.operand(rest)?);
        if let Some(further) =
            rest.tokens.first().filter(|next| next.is(",")).or(rest.tokens.get(1).filter(|next| next.is("[")))
        {
            return Err(Fault::in_line(further.span, say::one_index()));
        }
        rest.expect("]").map(|()| Expression::Load(Place { base, index }))
    }

    /// `f(a, b)`, which is a `param` for each and a `call`.
    pub(super) fn call_with_arguments(
        &mut self,
        callee: &Token,
        rest: &mut Rest,
        has_result: bool,
    ) -> Result<Expression, Fault> {
        self.reader.gloss.paint(callee.span, Sense::State);
        let mut arguments = Vec::new();
        rest.expect("(")?;
        while !rest.eat(")") {
            (!arguments.is_empty()).then(|| rest.expect(",")).transpose()?;
            arguments.push(self.operand(rest)?);
        }
        arguments.iter().for_each(|&argument| self.emit(Instruction::Param(argument)));
        let result = has_result.then(|| self.temporary());
        self.is_split = true;
        self.emit(Instruction::Call { result, callee: callee.text.clone(), count: arguments.len() });
        Ok(Expression::Copy(result.map_or(Operand::whole(0), Operand::from)))
    }
}
