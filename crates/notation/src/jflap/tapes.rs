//! Turing machines. A variable has few values, so it becomes part of the state.

use lextern_core::machines::turing::{Action, MOST_TAPES, Pattern, Turing};
use lextern_core::machines::{Edge, States};
use lextern_core::regular::StateId;
use lextern_core::{IndexVec, Interner, Limit};

use super::Importer;
use super::blocks::{Act, BLANK, Flat};
use super::xml::{Node, Parts};
use crate::{Fault, say, turing};

/// The value of each variable that has one, sorted.
type Bindings = Vec<(char, char)>;

impl Importer<'_> {
    pub(super) fn turing(&mut self, node: Node) -> Result<String, Fault> {
        let count = node.descendants().find(|part| part.has_tag_name("tapes"));
        let tapes = count.map_or(Ok(1), |count| {
            count
                .content()
                .trim()
                .parse()
                .ok()
                .filter(|count| (1..=MOST_TAPES).contains(count))
                .ok_or(Fault::new(count.span(), say::bad_jflap_transition()))
        })?;
        let mut flat = self.flatten(node, tapes, 0)?;
        if flat.states.names.is_empty() {
            return Err(Fault::no_state(node.span()));
        }
        if flat.edges.iter().flat_map(|edge| &edge.label).any(|act| act.binds.is_some()) {
            self.remark(say::variables_expanded());
            flat = self.without_variables(&flat)?;
        }
        let has_underscore = flat
            .edges
            .iter()
            .flat_map(|edge| &edge.label)
            .any(|act| act.read.symbols.contains(&'_') || act.write == Some('_'));
        let blank = if has_underscore { BLANK } else { '_' };
        let mut machine = Turing {
            states: flat.states,
            rejecting: Vec::new(),
            edges: IndexVec::new(),
            symbols: vec![blank.to_string()].into(),
            tapes,
        };
        for edge in flat.edges {
            let mut symbol = |c: char| machine.symbol(&if c == BLANK { blank } else { c }.to_string());
            let actions = edge.label.into_iter().map(|Act { read, write, shift, .. }| Action {
                read: Pattern {
                    symbols: read.symbols.into_iter().map(&mut symbol).collect(),
                    is_negated: read.is_negated,
                },
                write: write.map(&mut symbol),
                shift,
            });
            let actions = actions.collect();
            machine.edges.push(Edge::new(edge.from, actions, edge.to));
        }
        Ok(turing::print(&machine))
    }

    fn without_variables(&mut self, flat: &Flat) -> Result<Flat, Fault> {
        let mut found: Interner<(StateId, Bindings)> = Interner::from_iter([(flat.states.start, Vec::new())]);
        let mut result = Flat { states: States::default(), edges: Vec::new() };
        while let Some((state, bindings)) = found.get_index(result.states.names.len()).cloned() {
            self.budget.check(Limit::States, 20 * found.len())?;
            self.budget.spend(flat.edges.len() + found.len())?;
            let values: String = bindings.iter().map(|binding| format!(".{}", binding.1)).collect();
            let from = result.states.add(&format!("{}{values}", flat.states.names[state]));
            result.states.accepting[from] = flat.states.accepting[state];
            for edge in flat.edges.iter().filter(|edge| edge.from == state) {
                let ways = edge.label.iter().fold(vec![(bindings.clone(), Vec::new())], |ways, act| {
                    ways.into_iter().flat_map(|way| extended(way, act)).collect()
                });
                result.edges.extend(ways.into_iter().map(|(bindings, acts)| {
                    Edge::new(from, acts, StateId::new(found.insert_full((edge.to, bindings)).0))
                }));
            }
        }
        result.states.drawing.notes.clone_from(&flat.states.drawing.notes);
        Ok(result)
    }
}

/// Each way to go on with `act`, with a value in place of a variable that it writes.
fn extended((bindings, acts): (Bindings, Vec<Act>), act: &Act) -> Vec<(Bindings, Vec<Act>)> {
    let value =
        |bindings: &Bindings, c: char| bindings.iter().find(|binding| binding.0 == c).map_or(c, |binding| binding.1);
    let read = act.read.clone();
    let ways = match act.binds.filter(|_| !read.is_negated) {
        None => vec![(bindings, read)],
        Some(variable) => {
            let bound = |&symbol: &char| {
                let mut bindings = Vec::from_iter(
                    bindings.iter().copied().filter(|binding| binding.0 != variable).chain([(variable, symbol)]),
                );
                bindings.sort_unstable();
                (bindings, Pattern::only(symbol))
            };
            read.symbols.iter().map(bound).collect()
        }
    };
    let finish = |(bindings, read): (Bindings, Pattern<char>)| {
        let resolved = Act { read, binds: None, write: act.write.map(|c| value(&bindings, c)), shift: act.shift };
        (bindings, [&acts[..], &[resolved]].concat())
    };
    ways.into_iter().map(finish).collect()
}
