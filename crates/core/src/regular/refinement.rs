//! Top-down refinement: one edge carries the whole expression, and edges are split until each reads one symbol.

use std::collections::VecDeque;

use super::{Nfa, NodeId, Op, PatternId, Regex, StateId};
use crate::Trace;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Arc {
    pub from: StateId,
    /// A sub-expression, or `None` for ε.
    pub label: Option<NodeId>,
    pub to: StateId,
}

/// `arc` was replaced by `parts`.
#[derive(Clone, Debug)]
pub struct ArcSplit {
    pub arc: Arc,
    pub parts: Vec<Arc>,
    pub new_states: Vec<StateId>,
}

/// State 0 is the start, and state 1 accepts.
pub fn refine(regex: &Regex, trace: &mut impl Trace<ArcSplit>) -> Nfa {
    let mut nfa = Nfa::default();
    regex.leaves().for_each(|set| _ = nfa.add_label(set));
    let (start, accept) = (nfa.add_state(), nfa.add_state());
    nfa.accepts[accept] = Some(PatternId::new(0));

    let mut pending = VecDeque::from([Arc { from: start, label: Some(regex.root()), to: accept }]);
    while let Some(arc @ Arc { from, label, to }) = pending.pop_front() {
        let Some((node, op)) = label.map(|node| (node, &regex.nodes()[node].op)).filter(|(_, op)| **op != Op::Epsilon)
        else {
            nfa.add_edge(from, None, to);
            continue;
        };
        let (r, s) = (|| Some(regex.left(node)), || Some(regex.right(node)));
        let first_new = nfa.edges.next_idx();
        let parts: Vec<(StateId, Option<NodeId>, StateId)> = match op {
            Op::Chars(set) => {
                nfa.add_edge(from, Some(set), to);
                continue;
            }
            Op::Nothing | Op::Epsilon => vec![],
            Op::Union => vec![(from, r(), to), (from, s(), to)],
            Op::Optional => vec![(from, s(), to), (from, None, to)],
            Op::Concat => {
                let middle = nfa.add_state();
                vec![(from, r(), middle), (middle, s(), to)]
            }
            Op::Star => {
                let hub = nfa.add_state();
                vec![(from, None, hub), (hub, s(), hub), (hub, None, to)]
            }
            Op::Plus => {
                let (before, after) = (nfa.add_state(), nfa.add_state());
                vec![(from, None, before), (before, s(), after), (after, None, before), (after, None, to)]
            }
        };
        let parts: Vec<Arc> = parts.into_iter().map(|(from, label, to)| Arc { from, label, to }).collect();
        pending.extend(&parts);
        trace.report(|| ArcSplit { arc, parts, new_states: nfa.edges.indices().skip(first_new.index()).collect() });
    }
    nfa
}
