//! A Turing machine's transitions as JFLAP writes them, with building blocks flattened.
//!
//! A block runs its inner machine until that has no move. Only then do the block's own edges apply.

use lextern_core::machines::turing::{Pattern, Shift};
use lextern_core::machines::{Edge, States};
use lextern_core::regular::StateId;
use lextern_core::{IndexVec, Limit};

use super::sketch::Sketch;
use super::xml::{Node, Parts};
use super::{Doubt, Importer};
use crate::{Fault, say};

/// JFLAP shows the blank so, and writes it as nothing.
pub(super) const BLANK: char = '□';

/// What a transition does on one tape. What it writes may be a variable.
#[derive(Clone)]
pub(super) struct Act {
    pub read: Pattern<char>,
    /// The variable that `a,b}w` gives the symbol that was read.
    pub binds: Option<char>,
    pub write: Option<char>,
    pub shift: Shift,
}

pub(super) struct Flat {
    pub states: States,
    pub edges: Vec<Edge<Vec<Act>>>,
}

/// `negates` says whether the `!` of a label means “not”.
fn act(transition: Node, tape: usize, blank: &str, negates: &mut dyn FnMut(&str) -> bool) -> Option<Act> {
    let field = |name: &str| {
        let tagged =
            transition.named(name).find(|node| node.attribute("tape").unwrap_or("1") == (tape + 1).to_string());
        tagged.or(transition.child(&format!("{name}{tape}"))).map_or("", Parts::content)
    };
    let symbol = |text: &str| if text.is_empty() || text == blank { Some(BLANK) } else { text.parse::<char>().ok() };
    let (read, binds) = match field("read").rsplit_once('}') {
        Some((choices, variable)) if !choices.is_empty() => (choices, Some(variable.trim().parse().ok()?)),
        _ => (field("read"), None),
    };
    let read = match read.strip_prefix('!') {
        _ if read == "~" => Pattern::ANY,
        Some(_) if !negates(read) => Pattern::only('!'),
        Some(rest) => Pattern::only(symbol(rest)?).complement(),
        None if binds.is_some() => Pattern {
            symbols: read.split(',').map(|choice| symbol(choice.trim())).collect::<Option<_>>()?,
            is_negated: false,
        },
        None => Pattern::only(symbol(read)?),
    };
    let shift = match field("move").trim().chars().next() {
        Some('L') => Shift::Left,
        Some('R') => Shift::Right,
        Some('S') | None => Shift::Stay,
        Some(_) => return None,
    };
    // An edge between blocks may only test the symbol.
    let keeps = field("write") == "~" || (field("move").is_empty() && field("write").is_empty());
    Some(Act { read, binds, write: if keeps { None } else { Some(symbol(field("write"))?) }, shift })
}

/// A place where a block can be left, with the symbols that no edge reads there.
type Exit = (StateId, Pattern<char>);

impl Importer<'_> {
    pub(super) fn flatten(&mut self, machine: Node, tapes: usize, depth: usize) -> Result<Flat, Fault> {
        self.budget.check(Limit::Nesting, 4 * depth).map_err(|passed| Fault::of_limit(machine.span(), passed))?;
        let Sketch { states: outer, nodes, edges } = self.sketch(machine)?;
        let blank = machine.part("blank_symbol").map_or("", |part| part.field(&["value", "symbol"]));
        let mut flat = Flat { states: States::default(), edges: Vec::new() };
        // For each state: where it is entered, and where it can be left.
        let mut ways: IndexVec<StateId, (StateId, Vec<Exit>)> = IndexVec::new();
        for (state, node) in nodes.iter_enumerated() {
            self.budget.spend(40 * flat.states.names.len())?;
            let tag = node.field(&["tag"]).trim();
            let found = node
                .ancestors()
                .find_map(|above| above.child(tag))
                .filter(|inner| inner.children().any(|child| child.is_element()));
            let inner = found
                .map(|inner| self.flatten(inner, tapes, depth + 1))
                .transpose()?
                .filter(|inner| !inner.states.names.is_empty());
            let (first, name) = (flat.states.names.next_idx(), &outer.names[state]);
            let Some(inner) = inner else {
                flat.states.add(name);
                (flat.states.accepting[first], flat.states.drawing.places[first]) =
                    (outer.accepting[state], outer.drawing.places[state]);
                ways.push((first, vec![(first, Pattern::ANY)]));
                continue;
            };
            self.remark(say::blocks_flattened());
            self.budget.check(Limit::States, 20 * (flat.states.names.len() + inner.states.names.len()))?;
            inner.states.names.iter().for_each(|inner_name| _ = flat.states.add(&format!("{name}.{inner_name}")));
            let unread = |inner_state: StateId| {
                inner
                    .edges
                    .iter()
                    .filter(|edge| edge.from == inner_state)
                    .fold(Pattern::ANY, |rest, edge| rest.and(&edge.label[0].read.complement()))
            };
            let mut exits: Vec<_> =
                inner.states.names.indices().map(|inner_state| (first + inner_state, unread(inner_state))).collect();
            flat.edges
                .extend(inner.edges.into_iter().map(|edge| Edge::new(first + edge.from, edge.label, first + edge.to)));
            if outer.accepting[state] {
                let (last, idle) =
                    (flat.states.add(name), Act { read: Pattern::ANY, binds: None, write: None, shift: Shift::Stay });
                flat.states.accepting[last] = true;
                exits.drain(..).for_each(|exit| flat.leave(&exit, &vec![idle.clone(); tapes], last));
            }
            ways.push((first + inner.states.start, exits));
        }
        let mut read = Vec::new();
        for edge in edges {
            let mut negates = |label: &str| tapes == 1 || (label != "!" && self.takes_as_meant(Doubt::Negation, label));
            let acts: Option<Vec<Act>> = (0..tapes).map(|tape| act(edge.label, tape, blank, &mut negates)).collect();
            read.push(Edge::new(
                edge.from,
                acts.ok_or(Fault::new(edge.label.span(), say::bad_jflap_transition()))?,
                edge.to,
            ));
        }
        for edge in self.by_priority(read)? {
            ways[edge.from].1.iter().for_each(|exit| flat.leave(exit, &edge.label, ways[edge.to].0));
        }
        flat.states.start = ways.get(outer.start).map_or(outer.start, |way| way.0);
        flat.states.drawing.labels =
            outer.drawing.labels.into_iter().map(|(state, text)| (ways[state].0, text)).collect();
        flat.states.drawing.notes = outer.drawing.notes;
        if flat.states.names.len() > nodes.len() {
            flat.states.drawing.places.iter_mut().for_each(|place| *place = None);
        }
        Ok(flat)
    }
}

impl Flat {
    fn leave(&mut self, (from, unread): &(StateId, Pattern<char>), acts: &[Act], to: StateId) {
        let mut acts = acts.to_vec();
        acts[0].read = acts[0].read.and(unread);
        self.edges.extend((!acts[0].read.is_empty()).then(|| Edge::new(*from, acts, to)));
    }
}
