//! NFA, DFA and minimal DFA, each made when a view asks for it.

use lextern_core::Trace;
use lextern_core::regular::minimize::{Minimal, Partition, quotient};
use lextern_core::regular::moore::{self, RoundDone};
use lextern_core::regular::subset::{StateSets, Subsets, TransitionFound, determinize};
use lextern_core::regular::thompson::{Fragment, FragmentBuilt, Thompson, thompson};
use lextern_core::regular::{Dfa, NodeId, Op, Regex, StateId, hopcroft};
use lextern_draw::place::blocks::{Block, Shape};
use lextern_notation::Fault;

use super::reading::over_alphabet;
use super::{Linear, Subject};
use crate::options::{DEAD, THOMPSON};
use crate::prelude::*;
use crate::show::machine::{Layout, Machine};

/// With more states than this, Moore's rounds could not be shown anyway.
pub const MOST_FOR_MOORE: usize = 200;

/// The DFA of the subset construction.
pub struct Determinized {
    pub subsets: Subsets,
    pub machine: Rc<Machine>,
}

/// The DFA with its equivalent states merged.
pub struct Minimized {
    pub initial: Partition,
    pub minimal: Minimal,
    pub machine: Rc<Machine>,
}

/// A DFA to work with: the one that was given, or else the minimal one.
pub struct SmallDfa {
    pub dfa: Dfa,
    pub machine: Rc<Machine>,
}

/// Adds a block for each sub-expression, and returns the index of the whole one's.
pub fn add_blocks(blocks: &mut Vec<Block>, regex: &Regex, fragments: &IndexVec<NodeId, Fragment>) -> usize {
    let first = blocks.len();
    blocks.extend(fragments.iter_enumerated().map(|(node, fragment)| {
        let (left, right) = (|| first + regex.left(node).index(), || first + regex.right(node).index());
        let shape = match regex.nodes()[node].op {
            Op::Nothing | Op::Epsilon | Op::Chars(_) => Shape::Atom,
            Op::Concat => Shape::Series(left(), right()),
            Op::Union => Shape::Parallel(left(), right()),
            Op::Star | Op::Plus | Op::Optional => Shape::Around(right()),
        };
        Block { from: fragment.start.index(), to: fragment.accept.index(), shape }
    }));
    blocks.len() - 1
}

impl Subject {
    /// Thompson's NFA for an expression; an automaton as it is.
    pub fn nfa(&self, builder: &mut Builder, trace: &mut impl Trace<FragmentBuilt>) -> Result<Rc<Machine>, Fault> {
        let regex = match self {
            Subject::Automaton(machine) | Subject::Grammar(Linear { machine, .. }) => return Ok(machine.clone()),
            Subject::Expression(expression) => &expression.regex,
        };
        let Thompson { nfa, fragments } = thompson(regex, builder.value(&THOMPSON), trace);
        let mut blocks = Vec::new();
        add_blocks(&mut blocks, regex, &fragments);
        let names = (0..nfa.state_count()).map(|number| number.to_string()).collect();
        Ok(Machine::new(Layer::Nfa, over_alphabet(builder, nfa), names, Layout::Blocks(blocks), &mut builder.budget)?)
    }

    /// The automaton at one stage of the chain.
    pub fn machine(&self, builder: &mut Builder, layer: Layer) -> Result<Rc<Machine>, Fault> {
        let nfa = self.nfa(builder, &mut NoTrace)?;
        if layer == Layer::Nfa {
            return Ok(nfa);
        }
        let dfa = Determinized::new(builder, &nfa, &mut NoTrace)?;
        Ok(if layer == Layer::Dfa { dfa.machine } else { Minimized::new(builder, &dfa, &mut NoTrace)?.machine })
    }

    /// The automaton that was given, or the minimal DFA of an expression.
    pub fn small_automaton(&self, builder: &mut Builder) -> Result<Rc<Machine>, Fault> {
        self.machine(builder, if matches!(self, Subject::Expression(_)) { Layer::Minimal } else { Layer::Nfa })
    }

    pub fn small_dfa(&self, builder: &mut Builder, layer: Layer) -> Result<SmallDfa, Fault> {
        let nfa = self.nfa(builder, &mut NoTrace)?;
        let determinized = Determinized::new(builder, &nfa, &mut NoTrace)?;
        if nfa.is_given_dfa() {
            return Ok(SmallDfa { dfa: determinized.subsets.dfa, machine: determinized.machine.on(layer) });
        }
        let minimized = Minimized::new(builder, &determinized, &mut NoTrace)?;
        Ok(SmallDfa { dfa: minimized.minimal.dfa, machine: minimized.machine.on(layer) })
    }

    pub fn second_dfa(&self, builder: &mut Builder) -> Result<SmallDfa, Fault> {
        self.small_dfa(builder, Layer::Second)
    }
}

impl SmallDfa {
    /// The states and edges that `word` passes, as far as it gets.
    pub fn path(&self, word: &str) -> (Vec<StateId>, Vec<Thing>) {
        let (mut states, mut edges) = (vec![Dfa::START], Vec::new());
        for c in word.chars() {
            let from = states[states.len() - 1];
            let Some(to) = self.dfa.read(from, c) else { break };
            edges.extend(self.machine.edges_on(&[from], Some(c)));
            states.push(to);
        }
        (states, edges)
    }
}

impl Determinized {
    pub fn new(
        builder: &mut Builder,
        nfa: &Machine,
        trace: &mut impl Trace<TransitionFound>,
    ) -> Result<Determinized, Fault> {
        let subsets = determinize(&nfa.nfa, builder.value(&DEAD), &mut builder.budget, trace)?;
        let machine = Machine::new(
            Layer::Dfa,
            subsets.dfa.to_nfa(),
            subset_names(nfa, &subsets),
            Layout::Automatic,
            &mut builder.budget,
        )?;
        Ok(Determinized { subsets, machine: machine.captioned(nfa.captions.clone()) })
    }
}

/// A, B, C, unless the NFA has taken the capitals. An automaton that was a DFA already keeps its names.
fn subset_names(nfa: &Machine, subsets: &Subsets) -> IndexVec<StateId, String> {
    if !nfa.is_given_dfa() && !nfa.names.iter().any(|name| name.chars().all(|c| c.is_ascii_uppercase())) {
        return lettered(&subsets.sets);
    }
    let is_free = |prefix: &&str| !nfa.names.iter().any(|name| name.len() > prefix.len() && name.starts_with(*prefix));
    let prefix = ["S", "T", "U"].into_iter().find(is_free).unwrap_or("DFA");
    let mut numbers = 0..;
    let name = |set: Vec<StateId>| match set[..] {
        [] => nfa.fresh_name("∅"),
        [only] if nfa.is_given_dfa() => nfa.names[only].clone(),
        _ => format!("{prefix}{}", numbers.next().unwrap_or(0)),
    };
    subsets.sets.iter().map(name).collect()
}

/// The empty set is ∅, and takes no letter, so that showing it renames nothing.
pub fn lettered(sets: &StateSets) -> IndexVec<StateId, String> {
    let mut numbers = 0..;
    sets.iter().map(|set| if set.is_empty() { "∅".into() } else { letters(numbers.next().unwrap_or(0)) }).collect()
}

/// A to Z, then AA, AB and so on.
pub fn letters(number: usize) -> String {
    let mut name = if number < 26 { String::new() } else { letters(number / 26 - 1) };
    name.push(char::from(b'A' + (number % 26) as u8));
    name
}

impl Minimized {
    pub fn new(
        builder: &mut Builder,
        of: &Determinized,
        trace: &mut impl Trace<RoundDone>,
    ) -> Result<Minimized, Fault> {
        let dfa = &of.subsets.dfa;
        let initial = Partition::initial(dfa, builder.value(&DEAD));
        let stable = match dfa.state_count() {
            ..=MOST_FOR_MOORE => moore::refine(dfa, initial.clone(), &mut builder.budget, trace)?,
            _ => hopcroft::refine(dfa, &initial),
        };
        Minimized::of_partition(builder, of, initial, &stable)
    }

    pub fn of_partition(
        builder: &mut Builder,
        of: &Determinized,
        initial: Partition,
        stable: &Partition,
    ) -> Result<Minimized, Fault> {
        let minimal = quotient(&of.subsets.dfa, stable);
        let names = minimal.members.iter().map(|members| of.machine.names[members[0]].clone()).collect();
        let machine =
            Machine::new(Layer::Minimal, minimal.dfa.to_nfa(), names, Layout::Automatic, &mut builder.budget)?;
        Ok(Minimized { initial, minimal, machine: machine.captioned(of.machine.captions.clone()) })
    }
}
