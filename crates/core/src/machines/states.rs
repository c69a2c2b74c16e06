use crate::names::primed;
use crate::regular::StateId;
use crate::{IndexVec, Span};

id! {
    /// One transition.
    EdgeId
}

/// A position on the canvas, in its own units.
pub type Place = (i32, i32);

/// What a document says of its picture.
#[derive(Clone, Debug, Default)]
pub struct Drawing {
    pub places: IndexVec<StateId, Option<Place>>,
    /// How far an edge was bent to its left, or the direction of a loop in degrees.
    pub bends: Vec<(StateId, StateId, i32)>,
    /// Text beside a state.
    pub labels: Vec<(StateId, String)>,
    pub notes: Vec<(Place, String)>,
}

#[derive(Clone, Debug)]
pub struct States {
    pub names: IndexVec<StateId, String>,
    pub start: StateId,
    pub accepting: IndexVec<StateId, bool>,
    pub drawing: Drawing,
    /// Each place where the text names a state, if its gloss was wanted.
    pub mentions: Vec<(Span, StateId)>,
}

#[derive(Clone, Debug)]
pub struct Edge<Label> {
    pub from: StateId,
    pub to: StateId,
    pub label: Label,
    pub span: Span,
}

impl<Label> Edge<Label> {
    pub fn new(from: StateId, label: Label, to: StateId) -> Edge<Label> {
        Edge { from, to, label, span: Span::default() }
    }
}

impl Default for States {
    fn default() -> States {
        States {
            names: IndexVec::new(),
            start: StateId::new(0),
            accepting: IndexVec::new(),
            drawing: Drawing::default(),
            mentions: Vec::new(),
        }
    }
}

impl States {
    /// A new state, with primes after `name` if that is taken.
    pub fn add(&mut self, name: &str) -> StateId {
        self.push(primed(name, |new| self.names.iter().any(|old| old == new)))
    }

    /// A new state, whose name must be new.
    pub fn push(&mut self, name: String) -> StateId {
        self.accepting.push(false);
        self.drawing.places.push(None);
        self.names.push(name)
    }

    /// The edges out of each state.
    pub fn outgoing<Label>(&self, edges: &IndexVec<EdgeId, Edge<Label>>) -> IndexVec<StateId, Vec<EdgeId>> {
        let mut outgoing: IndexVec<StateId, Vec<EdgeId>> = self.names.iter().map(|_| Vec::new()).collect();
        edges.iter_enumerated().for_each(|(id, edge)| outgoing[edge.from].push(id));
        outgoing
    }

    /// The first `most` pairs of different edges out of one state that can apply at once.
    pub fn clashes<Label: PartialEq>(
        &self,
        edges: &IndexVec<EdgeId, Edge<Label>>,
        overlap: impl Fn(&Label, &Label) -> bool,
        most: usize,
    ) -> Vec<[EdgeId; 2]> {
        let outgoing = self.outgoing(edges);
        let pairs = outgoing.iter().flat_map(|leaving| {
            leaving.iter().enumerate().flat_map(|(at, &one)| leaving[at + 1..].iter().map(move |&other| [one, other]))
        });
        let differ = |one: &Edge<Label>, other: &Edge<Label>| (one.to, &one.label) != (other.to, &other.label);
        pairs
            .filter(|&[one, other]| {
                overlap(&edges[one].label, &edges[other].label) && differ(&edges[one], &edges[other])
            })
            .take(most)
            .collect()
    }
}
