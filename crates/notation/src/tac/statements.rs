//! One statement, after its number and its labels.

use lextern_core::tac::{Expression, Instruction, Label, Operand, Unary, VarId};

use super::Draft;
use super::expressions::Rest;
use super::tokens::{Sort, Token};
use crate::{Fault, Sense, say};

const NEGATED_IF: [&str; 3] = ["ifFalse", "ifz", "if_false"];
const PHI: [&str; 4] = ["φ", "ϕ", "Φ", "phi"];

impl Rest<'_> {
    /// `=`, `:=` or `<-`.
    fn eat_assignment(&mut self) -> bool {
        let is_arrow =
            matches!(self.tokens, [one, other, ..] if one.is("<") && other.is("-") && one.span.end == other.span.start);
        self.eat("=") || self.eat(":=") || (is_arrow && self.eat("<") && self.eat("-"))
    }

    fn eat_goto(&mut self) -> bool {
        self.eat("goto") || (self.eat("go") && self.eat("to"))
    }
}

impl Draft<'_> {
    /// `tokens` is not empty. A word of the notation is a variable like any other where it is assigned to.
    pub(super) fn statement(&mut self, tokens: &[Token]) -> Result<(), Fault> {
        let (first, rest) =
            (&tokens[0], &mut Rest { tokens: &tokens[1..], last: &tokens[0], is_test: false, depth: 0 });
        let is_assigned = rest.sees("[") || Rest { ..*rest }.eat_assignment();
        let keyword = if is_assigned { String::new() } else { first.text.to_lowercase() };
        match keyword.as_str() {
            "goto" | "jump" | "jmp" => self.target(rest).map(|target| self.emit(Instruction::Goto(target)))?,
            "go" if rest.eat("to") => self.target(rest).map(|target| self.emit(Instruction::Goto(target)))?,
            _ if keyword == "if" || keyword == "iftrue" || (!is_assigned && first.is_any(&NEGATED_IF)) => {
                self.test(!first.is_any(&NEGATED_IF), rest)?
            }
            "->" => {
                let mut targets = vec![self.target(rest)?];
                while rest.eat(",") {
                    targets.push(self.target(rest)?);
                }
                self.emit(Instruction::Edges(targets));
            }
            "param" | "par" | "arg" => self.operand(rest).map(|value| self.emit(Instruction::Param(value)))?,
            "call" => self.call(None, rest)?,
            "return" | "ret" => (!rest.tokens.is_empty())
                .then(|| self.operand(rest))
                .transpose()
                .map(|value| self.emit(Instruction::Return(value)))?,
            "halt" | "stop" | "exit" => self.emit(Instruction::Halt),
            "nop" => {}
            "print" | "write" => self.each(rest, |draft, rest| draft.operand(rest).map(Instruction::Print))?,
            "read" => {
                let is_real = rest.tokens.get(1).is_some_and(|next| next.sort == Sort::Word) && rest.eat("real");
                self.each(rest, |draft, rest| Ok(Instruction::Read { into: draft.variable(rest.word()?), is_real }))?;
            }
            _ if first.sort == Sort::Word && !is_assigned && rest.sees("(") && !self.is_alone => {
                _ = self.call_with_arguments(first, rest, false)?
            }
            _ => {
                rest.tokens = tokens;
                self.assignment(rest)?;
            }
        }
        rest.end()
    }

    /// A list with commas, perhaps in brackets, has an instruction for each member.
    fn each(
        &mut self,
        rest: &mut Rest,
        one: impl Fn(&mut Self, &mut Rest) -> Result<Instruction, Fault>,
    ) -> Result<(), Fault> {
        if let [open, inside @ .., close] = rest.tokens
            && open.is("(")
            && close.is(")")
            && !inside.iter().any(|token| token.is("("))
        {
            rest.tokens = inside;
        }
        loop {
            one(self, rest).map(|instruction| self.emit(instruction))?;
            if !rest.eat(",") {
                return Ok(());
            }
            self.is_split = true;
        }
    }

    /// `L1`, `11` or `(11)`.
    pub(super) fn target(&mut self, rest: &mut Rest) -> Result<Label, Fault> {
        let (is_bracketed, token) = (rest.eat("("), rest.take()?);
        if token.sort == Sort::Sign {
            return Err(token.unexpected());
        }
        is_bracketed.then(|| rest.expect(")")).transpose()?;
        Ok(self.refer_to(token))
    }

    fn test(&mut self, when: bool, rest: &mut Rest) -> Result<(), Fault> {
        rest.is_test = true;
        let (test, when) = match self.expression(rest, 0)? {
            Expression::Unary(Unary::Not, operand) => (Expression::Copy(operand), !when),
            test @ Expression::Binary(_, operator, _) if operator.is_relation() => (test, when),
            other => (Expression::Copy(self.simple(other)), when),
        };
        _ = rest.eat("then") || rest.eat("?");
        if !rest.eat_goto() {
            rest.end()?;
            let missing = Fault::in_line(rest.last.span, say::test_without_jump()).hint(say::hint_instruction());
            let target = self.first_edge().ok_or(missing)?;
            self.emit(Instruction::If { test, when, target });
            return Ok(());
        }
        self.target(rest).map(|target| self.emit(Instruction::If { test, when, target }))?;
        if rest.eat("else") {
            rest.eat_goto();
            self.is_split = true;
            self.target(rest).map(|target| self.emit(Instruction::Goto(target)))?;
        }
        Ok(())
    }

    /// With no count, it takes the parameters since the last call.
    fn call(&mut self, result: Option<VarId>, rest: &mut Rest) -> Result<(), Fault> {
        let callee = rest.word()?;
        if rest.sees("(") {
            self.call_with_arguments(callee, rest, false)?;
            self.procedure.code.last_mut().into_iter().for_each(|line| {
                if let Instruction::Call { result: wanted, .. } = &mut line.instruction {
                    *wanted = result;
                }
            });
            return Ok(());
        }
        self.reader.gloss.paint(callee.span, Sense::State);
        let count = match rest.eat(",") || !rest.tokens.is_empty() {
            true => rest.take().and_then(|count| count.text.parse().map_err(|_| count.unexpected()))?,
            false => {
                let since =
                    self.procedure.instructions().rev().take_while(|one| !matches!(one, Instruction::Call { .. }));
                since.filter(|one| matches!(one, Instruction::Param(_))).count()
            }
        };
        self.emit(Instruction::Call { result, callee: callee.text.clone(), count });
        Ok(())
    }

    fn assignment(&mut self, rest: &mut Rest) -> Result<(), Fault> {
        let (all, has_sign) = (rest.tokens, rest.tokens.iter().any(|token| token.is_any(&["=", ":=", "<"])));
        if self.is_alone && !has_sign && all.iter().any(|token| token.sort == Sort::Sign) {
            let value = self.expression(rest, 0)?;
            self.simple(value);
            return Ok(());
        }
        let left = match all {
            [name @ Token { sort: Sort::Word, .. }, next, ..] if !next.is("[") => {
                rest.take()?;
                Expression::Copy(self.variable(name).into())
            }
            _ => self.factor(rest)?,
        };
        let is_place = matches!(left, Expression::Copy(Operand::Variable(_)) | Expression::Load(_));
        if !(is_place && rest.eat_assignment()) {
            return Err(
                Fault::in_line(super::tokens::span_of(all), say::no_instruction_here()).hint(say::hint_instruction())
            );
        }
        match (left, rest.tokens) {
            (Expression::Copy(Operand::Variable(result)), [word, Token { sort: Sort::Word, .. }, ..])
                if word.is("call") =>
            {
                rest.take()?;
                self.call(Some(result), rest)?;
            }
            (Expression::Copy(Operand::Variable(result)), [word, open, ..]) if word.is_any(&PHI) && open.is("(") => {
                rest.tokens = &rest.tokens[2..];
                let mut operands = vec![self.operand(rest)?];
                while rest.eat(",") {
                    operands.push(self.operand(rest)?);
                }
                rest.expect(")").map(|()| self.emit(Instruction::Phi(result, operands)))?;
            }
            (Expression::Copy(Operand::Variable(result)), _) => {
                self.expression(rest, 0).map(|value| self.emit(Instruction::Assign(result, value)))?
            }
            (Expression::Load(place), _) => {
                self.operand(rest).map(|value| self.emit(Instruction::Store(place, value)))?
            }
            _ => {}
        }
        Ok(())
    }
}
