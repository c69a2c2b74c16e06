//! Thompson's construction: each sub-expression becomes a fragment with one start and one accepting state.
//!
//! States are numbered left to right as the finished diagram reads, which is how textbooks print them.

use super::{Nfa, NodeId, Op, PatternId, Regex, StateId};
use crate::{IndexVec, Trace};

/// How the fragments of `rs` are joined.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Concatenation {
    /// By an ε-edge from the end of `r` to the start of `s`.
    #[default]
    Linked,
    /// The end of `r` is the start of `s`.
    Merged,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fragment {
    pub start: StateId,
    pub accept: StateId,
}

/// The fragment of `node` is complete, with these new edges.
#[derive(Clone, Debug)]
pub struct FragmentBuilt {
    pub node: NodeId,
    pub edges: Vec<(StateId, StateId)>,
}

pub struct Thompson {
    pub nfa: Nfa,
    pub fragments: IndexVec<NodeId, Fragment>,
}

pub fn thompson(regex: &Regex, join: Concatenation, trace: &mut impl Trace<FragmentBuilt>) -> Thompson {
    let mut nfa = Nfa::default();
    let fragments = add_fragments(&mut nfa, regex, join, trace);
    nfa.accepts[fragments[regex.root()].accept] = Some(PatternId::new(0));
    Thompson { nfa, fragments }
}

/// Builds `regex` beside whatever `nfa` already holds.
pub(crate) fn add_fragments(
    nfa: &mut Nfa,
    regex: &Regex,
    join: Concatenation,
    trace: &mut impl Trace<FragmentBuilt>,
) -> IndexVec<NodeId, Fragment> {
    let fragments = number_states(nfa, regex, join);
    for (node, &Fragment { start, accept }) in fragments.iter_enumerated() {
        let (r, s) = (|| fragments[regex.left(node)], || fragments[regex.right(node)]);
        let (edges, on) = match &regex.nodes()[node].op {
            Op::Nothing => (vec![], None),
            Op::Epsilon => (vec![(start, accept)], None),
            Op::Chars(set) => (vec![(start, accept)], Some(set)),
            Op::Union => {
                (vec![(start, r().start), (start, s().start), (r().accept, accept), (s().accept, accept)], None)
            }
            Op::Concat if join == Concatenation::Merged => (vec![], None),
            Op::Concat => (vec![(r().accept, s().start)], None),
            op @ (Op::Star | Op::Plus | Op::Optional) => {
                let mut edges = vec![(start, s().start), (s().accept, accept)];
                edges.extend((*op != Op::Optional).then(|| (s().accept, s().start)));
                edges.extend((*op != Op::Plus).then_some((start, accept)));
                (edges, None)
            }
        };
        edges.iter().for_each(|&(from, to)| nfa.add_edge(from, on, to));
        trace.report(|| FragmentBuilt { node, edges });
    }
    fragments
}

/// Walks the tree, numbering a fragment's start on the way down and its accepting state on the way up.
fn number_states(nfa: &mut Nfa, regex: &Regex, join: Concatenation) -> IndexVec<NodeId, Fragment> {
    enum Visit {
        Enter { node: NodeId, shares_start: bool },
        Leave { node: NodeId, start: Option<StateId> },
    }
    let mut fragments: IndexVec<NodeId, Fragment> = IndexVec::new();
    let mut stack = vec![Visit::Enter { node: regex.root(), shares_start: false }];
    while let Some(visit) = stack.pop() {
        match visit {
            Visit::Enter { node, shares_start } if regex.nodes()[node].op == Op::Concat => stack.extend([
                Visit::Leave { node, start: None },
                Visit::Enter { node: regex.right(node), shares_start: join == Concatenation::Merged },
                Visit::Enter { node: regex.left(node), shares_start },
            ]),
            Visit::Enter { node, shares_start } => {
                // The newest state is the accepting state of the fragment on the left.
                let start = if shares_start { nfa.edges.last_idx() } else { nfa.add_state() };
                stack.push(Visit::Leave { node, start: Some(start) });
                let arity = regex.nodes()[node].op.arity();
                stack.extend((arity > 0).then(|| Visit::Enter { node: regex.right(node), shares_start: false }));
                stack.extend((arity > 1).then(|| Visit::Enter { node: regex.left(node), shares_start: false }));
            }
            Visit::Leave { start: Some(start), .. } => {
                fragments.push(Fragment { start, accept: nfa.add_state() });
            }
            Visit::Leave { node, start: None } => {
                let (r, s) = (fragments[regex.left(node)], fragments[regex.right(node)]);
                fragments.push(Fragment { start: r.start, accept: s.accept });
            }
        }
    }
    fragments
}
