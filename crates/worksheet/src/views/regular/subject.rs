//! The document as it was read, and the chain of automata that follows from it.

use std::rc::Rc;

use lextern_core::notation::regex::{Plus, Printer, Reading};
use lextern_core::notation::{self, Fault};
use lextern_core::regular::minimize::{Minimal, Partition, quotient};
use lextern_core::regular::moore::{self, RoundDone};
use lextern_core::regular::subset::{Subsets, TransitionFound, determinize};
use lextern_core::regular::thompson::{FragmentBuilt, Thompson, thompson};
use lextern_core::regular::{NodeId, Op, Regex, StateId, hopcroft};
use lextern_core::{IndexVec, NoTrace, Trace};
use lextern_draw::place::blocks::{Block, Shape};

use super::machine::{Layout, Machine};
use crate::request::settings::{DEAD, DEFINITIONS, DOT, PLUS, THOMPSON};
use crate::sheet::{Layer, Sheet};
use crate::{Kind, Value, say};

/// With more states than this, Moore's rounds could not be shown anyway.
pub(super) const MOST_FOR_MOORE: usize = 200;

pub(super) enum Subject {
    Expression(Expression),
    Automaton(Rc<Machine>),
}

pub(super) struct Expression {
    pub regex: Regex,
    /// How the source writes union, so that its parts are shown the same way.
    plus: Plus,
}

impl Expression {
    pub fn part(&self, node: NodeId) -> Value {
        Value::Code(Printer { plus: self.plus, names: true, width: 48 }.print(&self.regex, node))
    }
}

pub(in crate::views) fn wanted_reading(sheet: &Sheet) -> Reading {
    Reading { plus: sheet.wanted(&PLUS), dot: sheet.wanted(&DOT), definitions: sheet.wanted(&DEFINITIONS) }
}

pub(in crate::views) fn record_reading(sheet: &mut Sheet, reading: Reading) {
    sheet.read_as(&PLUS, reading.plus);
    sheet.read_as(&DOT, reading.dot);
    sheet.read_as(&DEFINITIONS, reading.definitions);
}

pub(super) fn read(sheet: &mut Sheet) -> Result<Subject, Fault> {
    let source = &sheet.request.source;
    if sheet.request.kind == Kind::Automaton {
        let document = notation::automaton::read(source, &mut sheet.budget)?;
        sheet.add_notes(document.notes);
        let layout = Layout::ByHand { places: document.places, bends: document.bends };
        let machine = Machine::new(Layer::Nfa, document.nfa, document.names, layout, &mut sheet.budget)?;
        let count = machine.nfa.state_count();
        sheet.worksheet.summary.push(if machine.is_deterministic {
            say::read_dfa(count)
        } else {
            say::read_nfa(count)
        });
        return Ok(Subject::Automaton(machine));
    }
    let document = notation::regex::read(source, wanted_reading(sheet), &mut sheet.budget)?;
    record_reading(sheet, document.reading);
    sheet.add_notes(document.notes);
    let expression = Expression { regex: document.regex, plus: document.reading.plus.unwrap_or(Plus::Repeat) };
    let shown =
        Printer { plus: Plus::Repeat, names: true, width: 70 }.print(&expression.regex, expression.regex.root());
    sheet.worksheet.summary.push(match document.name {
        Some(name) => say::read_definition(name, shown),
        None => say::read_expression(shown),
    });
    Ok(Subject::Expression(expression))
}

/// The DFA of the subset construction.
pub(super) struct Determinized {
    pub subsets: Subsets,
    pub machine: Rc<Machine>,
}

/// The DFA with its equivalent states merged.
pub(super) struct Minimized {
    pub initial: Partition,
    pub minimal: Minimal,
    pub machine: Rc<Machine>,
}

impl Subject {
    /// Thompson's NFA for an expression; an automaton as it is.
    pub fn nfa(&self, sheet: &mut Sheet, trace: &mut impl Trace<FragmentBuilt>) -> Result<Rc<Machine>, Fault> {
        let regex = match self {
            Subject::Automaton(machine) => return Ok(machine.clone()),
            Subject::Expression(expression) => &expression.regex,
        };
        let Thompson { nfa, fragments } = thompson(regex, sheet.value(&THOMPSON), trace);
        let blocks = fragments.iter_enumerated().map(|(node, fragment)| {
            let shape = match regex.nodes()[node].op {
                Op::Nothing | Op::Epsilon | Op::Chars(_) => Shape::Atom,
                Op::Concat => Shape::Series(regex.left(node).index(), regex.right(node).index()),
                Op::Union => Shape::Parallel(regex.left(node).index(), regex.right(node).index()),
                Op::Star | Op::Plus | Op::Optional => Shape::Around(regex.right(node).index()),
            };
            Block { from: fragment.start.index(), to: fragment.accept.index(), shape }
        });
        let names = (0..nfa.state_count()).map(|number| number.to_string()).collect();
        Ok(Machine::new(Layer::Nfa, nfa, names, Layout::Blocks(blocks.collect()), &mut sheet.budget)?)
    }

    /// The automaton at one stage of the chain.
    pub fn machine(&self, sheet: &mut Sheet, layer: Layer) -> Result<Rc<Machine>, Fault> {
        let nfa = self.nfa(sheet, &mut NoTrace)?;
        if layer == Layer::Nfa {
            return Ok(nfa);
        }
        let dfa = Determinized::new(sheet, &nfa, &mut NoTrace)?;
        Ok(if layer == Layer::Dfa { dfa.machine } else { Minimized::new(sheet, &dfa, &mut NoTrace)?.machine })
    }
}

impl Determinized {
    pub fn new(
        sheet: &mut Sheet,
        nfa: &Machine,
        trace: &mut impl Trace<TransitionFound>,
    ) -> Result<Determinized, Fault> {
        let subsets = determinize(&nfa.nfa, sheet.value(&DEAD), &mut sheet.budget, trace)?;
        let machine = Machine::new(
            Layer::Dfa,
            subsets.dfa.to_nfa(),
            subset_names(nfa, &subsets),
            Layout::Automatic,
            &mut sheet.budget,
        )?;
        Ok(Determinized { subsets, machine })
    }
}

/// A, B, C, unless the NFA has taken the capitals. An automaton that was a DFA already keeps its names.
fn subset_names(nfa: &Machine, subsets: &Subsets) -> IndexVec<StateId, String> {
    let has_capitals = nfa.names.iter().any(|name| name.chars().all(|c| c.is_ascii_uppercase()));
    let keeps_names = nfa.is_deterministic && !matches!(nfa.layout, Layout::Blocks(_));
    let is_free = |prefix: &&str| !nfa.names.iter().any(|name| name.len() > prefix.len() && name.starts_with(*prefix));
    let prefix = ["S", "T", "U"].into_iter().find(is_free).unwrap_or("DFA");
    let primes = nfa.names.iter().filter(|name| name.starts_with('∅')).map(|name| name.chars().count()).max();
    let mut numbers = 0..;
    let name = |set: &Vec<StateId>| match set[..] {
        [] => format!("∅{}", "'".repeat(primes.unwrap_or(0))),
        [only] if keeps_names => nfa.names[only].clone(),
        _ if has_capitals => format!("{prefix}{}", numbers.next().unwrap_or(0)),
        _ => letters(numbers.next().unwrap_or(0)),
    };
    subsets.sets.iter().map(name).collect()
}

/// A to Z, then AA, AB and so on.
fn letters(number: usize) -> String {
    let mut name = if number < 26 { String::new() } else { letters(number / 26 - 1) };
    name.push(char::from(b'A' + (number % 26) as u8));
    name
}

impl Minimized {
    pub fn new(sheet: &mut Sheet, of: &Determinized, trace: &mut impl Trace<RoundDone>) -> Result<Minimized, Fault> {
        let dfa = &of.subsets.dfa;
        let initial = Partition::initial(dfa, sheet.value(&DEAD));
        let stable = match dfa.state_count() {
            ..=MOST_FOR_MOORE => moore::refine(dfa, initial.clone(), &mut sheet.budget, trace)?,
            _ => hopcroft::refine(dfa, &initial),
        };
        let minimal = quotient(dfa, &stable);
        let names = minimal.members.iter().map(|members| of.machine.names[members[0]].clone()).collect();
        let machine = Machine::new(Layer::Minimal, minimal.dfa.to_nfa(), names, Layout::Automatic, &mut sheet.budget)?;
        Ok(Minimized { initial, minimal, machine })
    }
}
