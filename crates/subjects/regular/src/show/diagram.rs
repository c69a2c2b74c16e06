//! An automaton as a picture.

use lextern_core::chars::CharSet;
use lextern_core::regular::StateId;
use lextern_draw::{Diagram, Graph, place};
use lextern_notation::automaton;
use lextern_worksheet::show::drawing;
use lextern_worksheet::{Builder, Kind, Lang, Mark, Message, Panel, Picture, Sort, Thing, printable};

use super::labels;
use super::machine::{Layout, Machine};
use crate::{key, say};

/// Past this many states or edges, the picture shows only the neighbourhood of one state.
const MOST_STATES: usize = 150;
const MOST_EDGES: usize = 450;
const MOST_NEIGHBOURS: usize = 12;
/// An automaton with more states is not offered as a document.
const MOST_TO_OPEN: usize = 2000;

impl Machine {
    /// Whether only a neighbourhood is drawn.
    pub fn is_large(&self) -> bool {
        let targets = |from: StateId| self.targets(from).len();
        self.nfa.state_count() > MOST_STATES || self.states().map(targets).sum::<usize>() > MOST_EDGES
    }

    /// The distinct states that `from` has edges to.
    fn targets(&self, from: StateId) -> Vec<StateId> {
        let mut seen = rustc_hash::FxHashSet::default();
        self.nfa.edges[from].iter().map(|edge| edge.to).filter(|&to| seen.insert(to)).collect()
    }

    /// The diagram; `about` gives what each state is made of.
    pub fn picture(&self, builder: &Builder, title: Message, about: &dyn Fn(StateId) -> Vec<Thing>) -> Panel {
        let request = builder.request;
        let focus = self.is_large().then(|| self.named(request.option(key::FOCUS)).unwrap_or(self.nfa.start));
        let states: Vec<StateId> = focus.map_or_else(|| self.states().collect(), |focus| self.neighbourhood(focus));
        let (mut graph, mut picture) = self.graph(&states, request.lang.unwrap_or_default());
        let rule =
            |state: StateId| self.caption(state).and(self.nfa.accepts[state]).map(|rule| Sort::Production.of(rule));
        picture.nodes =
            states.iter().map(|&state| Mark::is([self.state(state)]).about(about(state)).about(rule(state))).collect();
        graph.root = if focus.is_some() { 0 } else { self.nfa.start.index() };
        picture.diagram = if focus.is_some() { place::automatic(&graph) } else { self.lay_out(&graph) };
        picture.frames = (0..picture.diagram.frames.len()).map(|node| Mark::is([Sort::Fragment.of(node)])).collect();
        let drawing = if let Layout::ByHand(drawing) = &self.layout { Some(drawing) } else { None };
        let is_source = drawing.is_some();
        picture.is_canvas = is_source && focus.is_none() && builder.is_canvas;
        picture.other_shapes = drawing::other_shapes(&picture, &graph, drawing);

        let title = focus
            .map_or(title.clone(), |focus| say::panel_neighbourhood(title, self.name(focus), self.nfa.state_count()));
        Panel {
            document: (!is_source).then(|| self.document()).flatten(),
            is_outcome: self.layer == lextern_worksheet::Layer::Result,
            ..Panel::new(self.layer.panels().0, title, picture)
        }
    }

    /// The text that opens it in the Automaton tool.
    pub fn document(&self) -> Option<(Kind, String)> {
        (self.nfa.state_count() <= MOST_TO_OPEN).then(|| (Kind::AUTOMATON, automaton::print(&self.nfa, &self.names)))
    }

    /// `focus`, then a few of the states after it and before it.
    fn neighbourhood(&self, focus: StateId) -> Vec<StateId> {
        let mut states = vec![focus];
        states.extend(self.targets(focus).into_iter().filter(|&to| to != focus).take(MOST_NEIGHBOURS * 2 / 3));
        let sources = self
            .states()
            .filter(|from| self.nfa.edges[*from].iter().any(|edge| edge.to == focus) && !states.contains(from));
        let sources: Vec<StateId> = sources.take(MOST_NEIGHBOURS / 3).collect();
        let further: Vec<StateId> = states[1..].iter().flat_map(|&state| self.targets(state)).collect();
        for state in sources.into_iter().chain(further) {
            if states.len() <= MOST_NEIGHBOURS && !states.contains(&state) {
                states.push(state);
            }
        }
        states
    }

    /// The graph among `states`, with parallel edges merged, and a picture with the marks of its lines.
    pub fn graph(&self, states: &[StateId], lang: Lang) -> (Graph, Picture) {
        let (mut graph, mut picture) = (Graph::default(), Picture::default());
        for (index, &from) in states.iter().enumerate() {
            let name = printable(&self.names[from]);
            graph.states.push(lextern_draw::State {
                name,
                start: from == self.nfa.start,
                caption: self.caption(from).map(|caption| printable(caption)),
                accepting: self.nfa.accepts[from].is_some(),
            });
            let set = |edge: &lextern_core::regular::Edge| edge.label.map(|label| self.nfa.label(label));
            for to in self.targets(from) {
                let Some(target) = states.iter().position(|&state| state == to) else { continue };
                let (parallel, others): (Vec<_>, Vec<_>) = self.edges(from).partition(|(_, edge)| edge.to == to);
                let sets: Vec<Option<&CharSet>> = parallel.iter().map(|(_, edge)| set(edge)).collect();
                let others = CharSet::union(others.iter().filter_map(|(_, edge)| set(edge)));
                if sets.len() > 1 {
                    picture.merged.push((
                        graph.edges.len(),
                        sets.iter()
                            .map(|&set| labels::shortened(&labels::merged(&[set], &CharSet::default(), lang)))
                            .collect(),
                    ));
                }
                picture.lines.push(Mark::is(parallel.iter().map(|(thing, _)| *thing)));
                let whole = labels::merged(&sets, &others, lang);
                let label = labels::shortened(&whole);
                picture.whole.extend((label != whole).then_some((graph.edges.len(), whole)));
                graph.edges.push(lextern_draw::Edge { from: index, to: target, label });
            }
        }
        (graph, picture)
    }

    fn lay_out(&self, graph: &Graph) -> Diagram {
        match &self.layout {
            Layout::Blocks(blocks) => place::blocks::lay_out(graph, blocks),
            Layout::ByHand(drawing) => drawing::lay_out(graph, drawing),
            Layout::Automatic => place::automatic(graph),
        }
    }
}
