//! The direct construction: nullable, firstpos, lastpos and followpos of `(r)#`, and the DFA of sets of positions.

use super::subset::{DeadState, Subsets, TransitionFound, determinize_from};
use super::{Nfa, NodeId, Op, PatternId, Regex, StateId};
use crate::chars::CharSet;
use crate::{Budget, IndexVec, LimitPassed, Trace};

/// A leaf that reads a character. Positions are the states of [`Positions::nfa`].
pub type Position = StateId;

#[derive(Clone, Debug, Default)]
pub struct Functions {
    pub nullable: bool,
    pub firstpos: Vec<Position>,
    pub lastpos: Vec<Position>,
}

/// By the rule for `node`, followpos of each of `of` takes all of `gains`.
#[derive(Clone, Debug)]
pub struct FollowAdded {
    pub node: NodeId,
    pub of: Vec<Position>,
    pub gains: Vec<Position>,
}

pub struct Positions {
    /// The expression with the end marker after it.
    pub augmented: Regex,
    pub functions: IndexVec<NodeId, Functions>,
    /// The leaf of each position. The last is the end marker.
    pub leaves: IndexVec<Position, NodeId>,
    pub followpos: IndexVec<Position, Vec<Position>>,
}

pub fn positions(
    regex: &Regex,
    budget: &mut Budget,
    trace: &mut impl Trace<FollowAdded>,
) -> Result<Positions, LimitPassed> {
    let mut augmented = regex.clone();
    augmented.push(Op::Chars(CharSet::single('#')));
    augmented.push(Op::Concat);
    let mut functions: IndexVec<NodeId, Functions> = IndexVec::new();
    let mut leaves: IndexVec<Position, NodeId> = IndexVec::new();
    let mut followpos: IndexVec<Position, Vec<Position>> = IndexVec::new();

    for (node, op) in augmented.nodes().iter_enumerated().map(|(id, node)| (id, &node.op)) {
        let (c1, c2) = (|| &functions[augmented.left(node)], || &functions[augmented.right(node)]);
        // Positions on the left are smaller, so joining two lists keeps them sorted.
        let join = |left: &[Position], right: &[Position], both: [bool; 2]| {
            [if both[0] { left } else { &[] }, if both[1] { right } else { &[] }].concat()
        };
        let computed = match op {
            Op::Nothing => Functions::default(),
            Op::Epsilon => Functions { nullable: true, ..Functions::default() },
            Op::Chars(_) => {
                followpos.push(Vec::new());
                let position = leaves.push(node);
                Functions { nullable: false, firstpos: vec![position], lastpos: vec![position] }
            }
            Op::Union => Functions {
                nullable: c1().nullable || c2().nullable,
                firstpos: join(&c1().firstpos, &c2().firstpos, [true, true]),
                lastpos: join(&c1().lastpos, &c2().lastpos, [true, true]),
            },
            Op::Concat => Functions {
                nullable: c1().nullable && c2().nullable,
                firstpos: join(&c1().firstpos, &c2().firstpos, [true, c1().nullable]),
                lastpos: join(&c1().lastpos, &c2().lastpos, [c2().nullable, true]),
            },
            Op::Star | Op::Optional => Functions { nullable: true, ..c2().clone() },
            Op::Plus => c2().clone(),
        };
        let (of, gains): (&[Position], &[Position]) = match op {
            Op::Concat => (&c1().lastpos, &c2().firstpos),
            Op::Star | Op::Plus => (&computed.lastpos, &computed.firstpos),
            _ => (&[], &[]),
        };
        budget.spend(
            of.len()
                .saturating_mul(gains.len())
                .saturating_mul(16)
                .saturating_add(4 * (computed.firstpos.len() + computed.lastpos.len())),
        )?;
        if !of.is_empty() && !gains.is_empty() {
            of.iter().for_each(|&position| followpos[position].extend(gains));
            trace.report(|| FollowAdded { node, of: of.to_vec(), gains: gains.to_vec() });
        }
        functions.push(computed);
    }
    for set in &mut followpos {
        set.sort_unstable();
        set.dedup();
    }
    Ok(Positions { augmented, functions, leaves, followpos })
}

impl Positions {
    /// An edge from each position, on its symbol, to each that can follow it. The end marker accepts.
    pub fn nfa(&self) -> Nfa {
        let mut nfa = Nfa::default();
        self.leaves.iter().for_each(|_| _ = nfa.add_state());
        let end = self.leaves.last_idx();
        for (position, symbol) in self.leaves.indices().zip(self.augmented.leaves()).take(end.index()) {
            nfa.add_label(symbol);
            self.followpos[position].iter().for_each(|&next| nfa.add_edge(position, Some(symbol), next));
        }
        nfa.accepts[end] = Some(PatternId::new(0));
        nfa
    }

    /// Dtran\[S, a\] is the union of followpos(p) for the p in S that read a, which is move(S, a) in [`Self::nfa`].
    pub fn dfa(
        &self,
        nfa: &Nfa,
        dead: DeadState,
        budget: &mut Budget,
        trace: &mut impl Trace<TransitionFound>,
    ) -> Result<Subsets, LimitPassed> {
        determinize_from(
            nfa,
            std::slice::from_ref(&self.functions[self.augmented.root()].firstpos),
            dead,
            budget,
            trace,
        )
    }
}
