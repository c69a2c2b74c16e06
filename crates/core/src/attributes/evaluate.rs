//! Runs rules in a given order. At an error it stops, and keeps what it has computed.

use std::cmp::Ordering;
use std::rc::Rc;

use indexmap::IndexMap;
use num_bigint::{BigInt, Sign};
use num_rational::BigRational;
use rustc_hash::FxBuildHasher;

use super::fields::field;
use super::instances::{Instance, Instances, SlotId};
use super::order::Event;
use super::value::{Heap, Shape, Value, parse_number};
use super::{Builtin, Expression, Lexical, Operator, Reference};
use crate::{Budget, IndexVec, LimitPassed};

/// A number or a text that passes these is an error at its rule.
pub const MOST_BITS: u64 = 1_000_000;
pub const MOST_BYTES: usize = 50_000_000;
/// Fractions are reduced at each step, which takes time that grows with the square of their length.
const MOST_FRACTION_BITS: u64 = 20_000;

#[derive(Clone, Debug)]
pub enum Problem {
    DivisionByZero,
    /// An operator or a built-in, by its sign or name, and the values that it cannot take.
    Mismatch(&'static str, Vec<Value>),
    Huge,
    Missing(Reference),
    /// A global that is read before it has a value.
    Unset(String),
    Limit(LimitPassed),
}

impl From<LimitPassed> for Problem {
    fn from(passed: LimitPassed) -> Problem {
        Problem::Limit(passed)
    }
}

/// Each effect comes with the slot whose rule had it.
#[derive(Default)]
pub struct Evaluation {
    pub values: IndexVec<SlotId, Option<Value>>,
    pub heap: Heap,
    pub output: Vec<(String, SlotId)>,
    /// The instructions of each `gen` that stands as a statement.
    pub code: Vec<(Value, SlotId)>,
    /// Each target that `backpatch` gave, with the index of its instruction.
    pub patches: Vec<(usize, String, SlotId)>,
    /// The number of the first instruction, if any rule has asked for a number.
    pub numbered_from: Option<usize>,
    /// For each name, every type that it was given.
    pub types: IndexMap<String, Vec<(Value, SlotId)>, FxBuildHasher>,
    /// The nodes that `mknode` and `mkleaf` made.
    pub nodes: Vec<(Value, SlotId)>,
    pub failure: Option<(Instance, Problem)>,
    /// Where no rule declares anything, every name is taken to be in the symbol table already.
    has_declarations: bool,
    globals: IndexMap<String, Value, FxBuildHasher>,
    temporaries: usize,
    labels: usize,
}

/// `lexeme` gives the text of a token.
pub fn evaluate<'t>(
    instances: &Instances,
    order: &[Event],
    lexeme: &dyn Fn(usize) -> &'t str,
    first_quad: usize,
    budget: &mut Budget,
) -> Evaluation {
    let mut state = Evaluation { values: instances.source.iter().map(|_| None).collect(), ..Evaluation::default() };
    for (node, token) in instances.tree.nodes.iter_enumerated().filter_map(|(id, node)| Some((id, node.token?))) {
        let text: Rc<str> = lexeme(token).into();
        for (slot, (lexical, _)) in instances.slots(node).zip(Lexical::ALL) {
            state.values[slot] = Some(match lexical {
                Lexical::Lexval => text
                    .starts_with(|c: char| c.is_ascii_digit() || c == '.')
                    .then(|| parse_number(&text))
                    .flatten()
                    .map_or(Value::Text(text.clone()), Value::number),
                Lexical::Lexeme => Value::Text(text.clone()),
                Lexical::Entry => Value::Name(text.clone()),
            });
        }
    }
    let mut rules = instances.definition.semantics.iter().flat_map(|semantics| &semantics.rules);
    state.has_declarations = rules.any(|rule| rule.value.calls(Builtin::AddType));
    for instance in
        order.iter().filter_map(|event| if let Event::Run(instance) = *event { Some(instance) } else { None })
    {
        let (rule, slot) = (instances.rule(instance), instances.target(instance));
        match (Running { instances, instance, slot, first_quad, state: &mut state, budget }).value(&rule.value) {
            Ok(value) => {
                let is_emitted = rule.is_effect && !matches!(rule.value, Expression::Assign(..));
                state.code.extend((is_emitted && state.heap.is_code(&value)).then(|| (value.clone(), slot)));
                state.values[slot] = Some(value);
            }
            Err(problem) => return Evaluation { failure: Some((instance, problem)), ..state },
        }
    }
    state
}

struct Running<'a> {
    instances: &'a Instances<'a>,
    instance: Instance,
    slot: SlotId,
    first_quad: usize,
    state: &'a mut Evaluation,
    budget: &'a mut Budget,
}

fn nil() -> Value {
    Value::Name("nil".into())
}

impl Running<'_> {
    fn value(&mut self, expression: &Expression<Reference>) -> Result<Value, Problem> {
        self.budget.spend(8)?;
        let value = match expression {
            Expression::Number(number) => Value::number(number.clone()),
            Expression::Text(text) => Value::Text(text.as_str().into()),
            Expression::Boolean(value) => Value::Boolean(*value),
            Expression::Constant(name) => Value::Name(name.as_str().into()),
            Expression::Read(read) => self.state.values[self.instances.slot(self.instance.node, *read)]
                .clone()
                .ok_or(Problem::Missing(*read))?,
            Expression::Global(name) => self.state.globals.get(name).cloned().ok_or(Problem::Unset(name.clone()))?,
            Expression::Assign(name, parts) => {
                let value = self.value(&parts[0])?;
                self.state.globals.insert(name.clone(), value.clone());
                value
            }
            Expression::Field(name, parts) => {
                let record = self.value(&parts[0])?;
                self.budget.spend(self.state.heap.size(&record))?;
                field(&self.state.heap, &record, name).ok_or(Problem::Mismatch(".", vec![record]))?
            }
            Expression::If(parts) => {
                let branch = if self.condition("if", &parts[0])? { 1 } else { 2 };
                parts.get(branch).map_or(Ok(nil()), |branch| self.value(branch))?
            }
            Expression::Apply(Operator::Not, parts) => Value::Boolean(!self.condition("not", &parts[0])?),
            Expression::Apply(Operator::And, parts) => {
                Value::Boolean(self.condition("and", &parts[0])? && self.condition("and", &parts[1])?)
            }
            Expression::Apply(Operator::Or, parts) => {
                Value::Boolean(self.condition("or", &parts[0])? || self.condition("or", &parts[1])?)
            }
            Expression::Apply(operator, parts) => {
                self.values(parts).and_then(|operands| self.apply(*operator, operands))?
            }
            Expression::Call(builtin, parts) => {
                self.values(parts).and_then(|arguments| self.call(*builtin, arguments))?
            }
            Expression::Term(name, parts) => {
                self.values(parts).map(|parts| self.state.heap.make(Shape::Term(name.as_str().into()), parts))?
            }
        };
        if self.state.heap.size(&value) > MOST_BYTES { Err(Problem::Huge) } else { Ok(value) }
    }

    fn values(&mut self, parts: &[Expression<Reference>]) -> Result<Vec<Value>, Problem> {
        parts.iter().map(|part| self.value(part)).collect()
    }

    fn condition(&mut self, word: &'static str, expression: &Expression<Reference>) -> Result<bool, Problem> {
        match self.value(expression)? {
            Value::Boolean(value) => Ok(value),
            other => Err(Problem::Mismatch(word, vec![other])),
        }
    }

    fn text(&mut self, value: &Value) -> Result<String, Problem> {
        self.budget.spend(self.state.heap.size(value).saturating_mul(4))?;
        Ok(self.state.heap.text(value, usize::MAX))
    }

    fn apply(&mut self, operator: Operator, operands: Vec<Value>) -> Result<Value, Problem> {
        let (sign, heap) = (operator.notation().0, &self.state.heap);
        let ordering = |wanted: fn(Ordering) -> bool, this: &mut Self| {
            this.compare(sign, &operands[0], &operands[1]).map(|found| Value::Boolean(wanted(found)))
        };
        match (operator, &operands[..]) {
            (Operator::Equal | Operator::Unequal, [left, right]) => {
                let are_numbers = matches!((left, right), (Value::Number(_), Value::Number(_)));
                let is_equal = left == right || (!are_numbers && self.text(left)? == self.text(right)?);
                Ok(Value::Boolean(is_equal == (operator == Operator::Equal)))
            }
            (Operator::Less, _) => ordering(Ordering::is_lt, self),
            (Operator::AtMost, _) => ordering(Ordering::is_le, self),
            (Operator::Greater, _) => ordering(Ordering::is_gt, self),
            (Operator::AtLeast, _) => ordering(Ordering::is_ge, self),
            // Some notes write `||` for "or" too.
            (Operator::Join, &[Value::Boolean(left), Value::Boolean(right)]) => Ok(Value::Boolean(left || right)),
            (Operator::Join, _) => {
                let shape =
                    if operands.iter().any(|operand| heap.is_code(operand)) { Shape::Lines } else { Shape::Joined };
                Ok(self.state.heap.make(shape, operands))
            }
            (Operator::Negate, [Value::Number(number)]) => Ok(Value::number(-&**number)),
            (_, [Value::Number(left), Value::Number(right)]) => {
                self.arithmetic(operator, left, right)?.map(Value::number).ok_or(Problem::Mismatch(sign, operands))
            }
            _ => Err(Problem::Mismatch(sign, operands)),
        }
    }

    /// `None` where the operator needs whole numbers.
    fn arithmetic(
        &mut self,
        operator: Operator,
        left: &BigRational,
        right: &BigRational,
    ) -> Result<Option<BigRational>, Problem> {
        let (bits, is_zero) = (
            |number: &BigRational| number.numer().bits() + number.denom().bits(),
            |number: &BigInt| number.sign() == Sign::NoSign,
        );
        let (is_whole, a, b) = (left.is_integer() && right.is_integer(), left.numer(), right.numer());
        let exponent = u32::try_from(b.magnitude()).unwrap_or(u32::MAX - 1 + u32::from(b.bit(0)));
        let (size, work) = match operator {
            Operator::Power if bits(left) <= 2 => (2, 0),
            Operator::Power => {
                let size = (bits(left) - 2).saturating_mul(exponent.into());
                (size, (size / 128).saturating_pow(2))
            }
            Operator::Add | Operator::Subtract if is_whole => {
                (bits(left).max(bits(right)), (bits(left) + bits(right)) / 8)
            }
            Operator::Multiply | Operator::Quotient | Operator::Remainder if is_whole => {
                (bits(left) + bits(right), (bits(left) + bits(right)) / 8 + bits(left) * bits(right) / 8192)
            }
            _ => (bits(left) + bits(right), (bits(left) + bits(right)).pow(2) / 32),
        };
        let is_fraction =
            !is_whole || operator == Operator::Divide || (operator == Operator::Power && b.sign() == Sign::Minus);
        if size > if is_fraction { MOST_FRACTION_BITS } else { MOST_BITS } {
            return Err(Problem::Huge);
        }
        self.budget.spend(usize::try_from(work).unwrap_or(usize::MAX))?;
        let whole = |number: BigInt| Some(BigRational::from_integer(number));
        Ok(match operator {
            Operator::Divide | Operator::Quotient | Operator::Remainder if is_zero(b) => {
                return Err(Problem::DivisionByZero);
            }
            Operator::Power if is_zero(a) && b.sign() == Sign::Minus => return Err(Problem::DivisionByZero),
            Operator::Add if is_whole => whole(a + b),
            Operator::Subtract if is_whole => whole(a - b),
            Operator::Multiply if is_whole => whole(a * b),
            Operator::Quotient if is_whole => whole(a / b),
            Operator::Remainder if is_whole => whole(a % b),
            Operator::Add => Some(left + right),
            Operator::Subtract => Some(left - right),
            Operator::Multiply => Some(left * right),
            Operator::Divide => Some(left / right),
            Operator::Power if right.is_integer() => {
                let power = BigRational::new_raw(a.pow(exponent), left.denom().pow(exponent));
                Some(if b.sign() == Sign::Minus { power.recip() } else { power })
            }
            _ => None,
        })
    }

    fn compare(&mut self, sign: &'static str, left: &Value, right: &Value) -> Result<Ordering, Problem> {
        match (left, right) {
            (Value::Number(left), Value::Number(right)) => Ok(left.cmp(right)),
            _ if self.state.heap.is_text(left) && self.state.heap.is_text(right) => {
                Ok(self.text(left)?.cmp(&self.text(right)?))
            }
            _ => Err(Problem::Mismatch(sign, vec![left.clone(), right.clone()])),
        }
    }

    fn call(&mut self, builtin: Builtin, arguments: Vec<Value>) -> Result<Value, Problem> {
        let fresh = |letter: char, count: &mut usize| {
            *count += 1;
            Value::Name(format!("{letter}{count}").into())
        };
        Ok(match builtin {
            Builtin::Print => {
                let parts: Vec<String> =
                    arguments.iter().map(|argument| self.text(argument)).collect::<Result<_, _>>()?;
                self.state.output.push((parts.join(" "), self.slot));
                nil()
            }
            Builtin::AddType => {
                let name = self.text(&arguments[0])?;
                self.budget.spend(self.state.heap.size(&arguments[1]))?;
                self.state.types.entry(name).or_default().push((arguments[1].clone(), self.slot));
                nil()
            }
            Builtin::Lookup if !self.state.has_declarations => Value::Name(self.text(&arguments[0])?.into()),
            Builtin::Lookup => self.text(&arguments[0]).map(|name| {
                self.state.types.get(&name).and_then(|types| types.last()).map_or(nil(), |last| last.0.clone())
            })?,
            Builtin::Max | Builtin::Min => {
                let better = if builtin == Builtin::Max { Ordering::Greater } else { Ordering::Less };
                let pick = |best: &Value, next: &Value, this: &mut Self| {
                    this.compare(builtin.name(), next, best)
                        .map(|found| if found == better { next.clone() } else { best.clone() })
                };
                arguments[1..].iter().try_fold(arguments[0].clone(), |best, next| pick(&best, next, self))?
            }
            Builtin::MakeNode | Builtin::MakeLeaf => {
                let node = self
                    .state
                    .heap
                    .make(if builtin == Builtin::MakeNode { Shape::Node } else { Shape::Leaf }, arguments);
                self.state.nodes.push((node.clone(), self.slot));
                node
            }
            Builtin::NewTemp => fresh('t', &mut self.state.temporaries),
            Builtin::NewLabel => fresh('L', &mut self.state.labels),
            Builtin::Gen => self.state.heap.make(Shape::Instruction, arguments),
            Builtin::NextQuad => {
                let next = BigInt::from(*self.state.numbered_from.insert(self.first_quad)) + self.state.code.len();
                Value::number(BigRational::from_integer(next))
            }
            Builtin::MakeList => self.state.heap.make(Shape::List, arguments),
            Builtin::Merge => match arguments
                .iter()
                .map(|list| self.members(list))
                .collect::<Option<Vec<_>>>()
                .map(|all| all.concat())
            {
                Some(all) => self.budget.spend(8 * all.len()).map(|()| self.state.heap.make(Shape::List, all))?,
                // A definition may have a `merge` of its own.
                None => self.state.heap.make(Shape::Term(builtin.name().into()), arguments),
            },
            Builtin::Backpatch => {
                let (target, mismatch) =
                    (self.text(&arguments[1])?, || Problem::Mismatch(builtin.name(), arguments.clone()));
                for member in self.members(&arguments[0]).ok_or_else(mismatch)? {
                    let index = self
                        .text(&member)?
                        .parse::<usize>()
                        .ok()
                        .and_then(|number| number.checked_sub(self.first_quad));
                    let (index, (instruction, _)) =
                        index.and_then(|at| Some((at, self.state.code.get(at)?.clone()))).ok_or_else(mismatch)?;
                    super::code::patched(&self.text(&instruction)?, &target).ok_or_else(mismatch)?;
                    self.budget.spend(40 + target.len())?;
                    self.state.patches.push((index, target.clone(), self.slot));
                }
                nil()
            }
        })
    }

    /// `nil` and its like are empty lists, and a number is a list of one.
    fn members(&self, list: &Value) -> Option<Vec<Value>> {
        match list {
            Value::Compound(id) if self.state.heap.0[*id].shape == Shape::List => {
                Some(self.state.heap.0[*id].parts.clone())
            }
            Value::Name(name) if ["nil", "null", "empty"].contains(&&**name) => Some(Vec::new()),
            Value::Number(_) if self.state.numbered_from.is_some() => Some(vec![list.clone()]),
            _ => None,
        }
    }
}
