//! A regular language as it was given, and the automata that follow from it.

mod chain;
mod reading;

pub use chain::{Determinized, MOST_FOR_MOORE, Minimized, SmallDfa, add_blocks, lettered, letters};
use lextern_core::grammar::Grammar;
use lextern_core::regular::convert::linear::{PathAdded, Side};
use lextern_core::regular::{NodeId, Op, Regex};
use lextern_notation::Fault;
use lextern_notation::regex::{Plus, Printer};
pub use reading::{note_long_terminals, of_grammar, over_alphabet, read, read_other, record_reading, wanted_reading};

use super::show::machine::Machine;
use crate::prelude::*;

pub enum Subject {
    Expression(Expression),
    Automaton(Rc<Machine>),
    Grammar(Linear),
}

pub struct Expression {
    pub regex: Regex,
    /// How the source writes union, so that its parts are shown the same way.
    plus: Plus,
}

/// A regular grammar, with its automaton.
pub struct Linear {
    pub grammar: Rc<Grammar>,
    pub side: Side,
    pub paths: Vec<PathAdded>,
    machine: Rc<Machine>,
}

impl Subject {
    pub fn expression(&self) -> Result<&Expression, Fault> {
        let Subject::Expression(expression) = self else { return Err(Fault::no_expression(Default::default())) };
        Ok(expression)
    }
}

impl Expression {
    /// Another expression, written the same way.
    pub fn with(&self, regex: Regex) -> Expression {
        Expression { regex, plus: self.plus }
    }

    pub fn text(&self, node: NodeId) -> String {
        Printer { plus: self.plus, names: true, width: 48 }.print(&self.regex, node)
    }

    /// All of it, with no names.
    pub fn whole(&self) -> String {
        Printer { plus: self.plus, names: false, width: usize::MAX }.print(&self.regex, self.regex.root())
    }

    pub fn part(&self, node: NodeId) -> Value {
        Value::Code(self.text(node))
    }

    /// One operand or operator, as a tree or the postfix form shows it.
    pub fn sign(&self, op: &Op) -> String {
        match op {
            Op::Union => if self.plus == Plus::Union { "+" } else { "|" }.into(),
            Op::Concat => "·".into(),
            Op::Star => "*".into(),
            Op::Plus => "⁺".into(),
            Op::Optional => "?".into(),
            leaf => {
                let mut regex = Regex::default();
                regex.push(leaf.clone());
                self.with(regex).text(NodeId::new(0))
            }
        }
    }
}

/// Reads the document, and hands it to a view.
pub fn with(builder: &mut Builder, fill: fn(&mut Builder, &Subject) -> Outcome) -> Outcome {
    read(builder).and_then(|subject| fill(builder, &subject))
}
