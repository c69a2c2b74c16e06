//! The states and transitions of any machine, from either schema, with the labels still unread.

use lextern_core::machines::{Edge, States};
use lextern_core::names::primed;
use lextern_core::regular::StateId;
use lextern_core::{IndexVec, Limit};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Importer;
use super::xml::{Node, Parts};
use crate::{Fault, say};

pub(super) struct Sketch<'a> {
    pub states: States,
    pub nodes: IndexVec<StateId, Node<'a>>,
    pub edges: Vec<Edge<Node<'a>>>,
}

/// The id of a state, or of the end of a transition.
fn id<'a>(node: Node<'a>) -> &'a str {
    node.attribute("id").or(node.child("id").map(Parts::content)).unwrap_or(node.content()).trim()
}

impl Importer<'_> {
    pub(super) fn sketch<'a>(&mut self, machine: Node<'a>) -> Result<Sketch<'a>, Fault> {
        let holder = machine.child("automaton").unwrap_or(machine);
        let nodes: IndexVec<StateId, Node> = machine
            .part("state_set")
            .unwrap_or(holder)
            .children()
            .filter(|node| node.has_tag_name("state") || node.has_tag_name("block"))
            .collect();
        self.budget.check(Limit::States, nodes.len())?;
        let (mut states, mut ids, mut taken) =
            (States::default(), FxHashMap::default(), FxHashSet::<String>::default());
        for (state, &node) in nodes.iter_enumerated() {
            let given = Some(node.attribute("name").unwrap_or(node.field(&["name"])).trim())
                .filter(|name| !name.is_empty())
                .map_or(format!("q{}", id(node)), String::from);
            let name = if taken.contains(&given) {
                primed(&format!("{given}.{}", id(node)), |name| taken.contains(name))
            } else {
                given.clone()
            };
            if name != given {
                self.remark(say::state_renamed(given, name.clone()));
            }
            if ids.insert(id(node), state).is_some() {
                return Err(Fault::defined_twice(node.span(), id(node)));
            }
            taken.insert(name.clone());
            states.push(name);
            (states.accepting[state], states.drawing.places[state]) = (node.child("final").is_some(), node.place());
            states.drawing.labels.extend(
                Some(node.field(&["label"])).filter(|text| !text.trim().is_empty()).map(|text| (state, text.into())),
            );
        }
        let find = |node: Node| {
            ids.get(id(node)).copied().ok_or_else(|| Fault::new(node.span(), say::unknown_state_id(id(node))))
        };
        let listed = |part: &'static str| machine.part(part).into_iter().flat_map(|part| part.named("state"));
        for node in listed("final_states") {
            states.accepting[find(node)?] = true;
        }
        let start = listed("start_state")
            .next()
            .map(find)
            .transpose()?
            .or(nodes.position(|node| node.child("initial").is_some()));
        states.start = start.unwrap_or(states.start);
        if let Some(first) = states.names.first().filter(|_| start.is_none()) {
            self.remark(say::no_initial_state(first.clone()));
        }

        // Version 8 keeps the drawing apart from the machine.
        for node in machine.document().descendants().filter(|_| machine.has_attribute("type")) {
            let state = node.child("state").and_then(|state| find(state).ok());
            match (node.tag_name().name(), state) {
                ("state_point", Some(state)) => {
                    states.drawing.places[state] = node.child("point").and_then(Parts::place)
                }
                ("state_label", Some(state)) => states.drawing.labels.extend(
                    node.descendants()
                        .filter(|part| part.has_tag_name("value"))
                        .map(|text| (state, text.content().into())),
                ),
                _ => {}
            }
        }
        let notes = holder.named("note").chain(
            machine
                .document()
                .descendants()
                .filter(|node| node.has_tag_name("note_map"))
                .flat_map(|map| map.named("note")),
        );
        states.drawing.notes = notes
            .map(|note| {
                (note.child("point").unwrap_or(note).place().unwrap_or_default(), note.field(&["text", "value"]).into())
            })
            .collect();

        let transitions: Vec<Node> = machine
            .part("transition_set")
            .map_or(holder.named("transition").collect(), |set| set.children().filter(Node::is_element).collect());
        let end = |node: Node, name: &str| {
            find(node.child(name).ok_or_else(|| Fault::new(node.span(), say::transition_without_end()))?)
        };
        let edges = transitions
            .into_iter()
            .map(|node| Ok(Edge::new(end(node, "from")?, node, end(node, "to")?)))
            .collect::<Result<_, Fault>>()?;
        Ok(Sketch { states, nodes, edges })
    }
}

impl<'a> Sketch<'a> {
    pub(crate) fn nonempty(self, machine: Node) -> Result<Sketch<'a>, Fault> {
        if self.nodes.is_empty() { Err(Fault::no_state(machine.span())) } else { Ok(self) }
    }
}
