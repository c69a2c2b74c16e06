//! Whether a PDA accepts a word, decided even where it can push forever.
//!
//! What happens above a pushed symbol does not depend on what lies below it. So each push opens a level, known by the
//! symbol and the point after the push, and there are only so many. A fact says that a point is reached on a level.

use rustc_hash::FxHashMap;

use super::{Acceptance, Pda};
use crate::machines::{EdgeId, SymbolId};
use crate::{Budget, Limit, LimitPassed};

const MOST_CACHED: usize = 100_000;

/// An edge is taken one operation at a time.
#[derive(Clone, Copy)]
enum Operation<'a> {
    Read(&'a str, EdgeId),
    Pop(SymbolId),
    Push(SymbolId),
}

/// A state or a place within an edge, and a position in the input.
type Point = (usize, usize);

#[derive(Clone, Copy)]
enum Reason {
    /// The level begins here.
    Entry,
    Read {
        before: usize,
        edge: EdgeId,
    },
    /// `caller` pushed a symbol, and `inner` popped it.
    Return {
        caller: usize,
        inner: usize,
    },
}

#[derive(Default)]
struct Level {
    /// The facts that pushed its symbol; and those that pop it, each with the point after.
    callers: Vec<usize>,
    returns: Vec<(usize, Point)>,
}

pub enum Membership {
    Rejected,
    /// With the edges of an accepting path, unless that is too long to write out.
    Accepted(Option<Vec<EdgeId>>),
}

fn operations(pda: &Pda) -> Vec<Vec<(Operation<'_>, usize)>> {
    // The states come first, then the beginning.
    let mut out = vec![Vec::new(); pda.states.names.len() + 1];
    out[pda.states.names.len()].extend(pda.bottom.map(|bottom| (Operation::Push(bottom), pda.states.start.index())));
    for (id, edge) in pda.edges.iter_enumerated() {
        let stack = edge
            .label
            .pop
            .iter()
            .map(|&symbol| Operation::Pop(symbol))
            .chain(edge.label.push.iter().rev().map(|&symbol| Operation::Push(symbol)));
        let (mut from, mut operation) = (edge.from.index(), Operation::Read(&edge.label.read, id));
        for next in stack {
            let within = out.len();
            out[from].push((operation, within));
            out.push(Vec::new());
            (from, operation) = (within, next);
        }
        out[from].push((operation, edge.to.index()));
    }
    out
}

pub fn decide(pda: &Pda, input: &str, budget: &mut Budget) -> Result<Membership, LimitPassed> {
    let (operations, states) = (operations(pda), pda.states.names.len());
    budget.spend(8 * operations.len())?;
    // Level 0 is the empty stack.
    let (mut levels, mut tops, mut numbers) =
        (vec![Level::default()], vec![None], FxHashMap::<(SymbolId, Point), usize>::default());
    let mut facts: indexmap::IndexMap<(usize, Point), Reason, rustc_hash::FxBuildHasher> = Default::default();
    facts.insert((0, (if pda.bottom.is_some() { states } else { pda.states.start.index() }, 0)), Reason::Entry);
    for fact in 0.. {
        let Some((&(level, (node, position)), _)) = facts.get_index(fact) else { break };
        let accepts = || if pda.acceptance == Acceptance::EmptyStack { level == 0 } else { pda.states.accepting[node] };
        if node < states && position == input.len() && accepts() {
            let callers = std::iter::successors(Some(fact), |&inner| {
                levels[facts.get_index(inner)?.0.0].callers.first().copied()
            });
            return Ok(Membership::Accepted(path(callers.collect(), &|fact| facts[fact], &mut budget.part(4_000_000))));
        }
        let level_of = |fact: usize| facts.get_index(fact).map_or(0, |found| found.0.0);
        let mut found: Vec<((usize, Point), Reason)> = Vec::new();
        for &(operation, to) in &operations[node] {
            match operation {
                Operation::Read(text, edge) => found.extend(
                    input[position..]
                        .starts_with(text)
                        .then_some(((level, (to, position + text.len())), Reason::Read { before: fact, edge })),
                ),
                Operation::Pop(symbol) if tops[level] == Some(symbol) => {
                    levels[level].returns.push((fact, (to, position)));
                    found.extend(
                        levels[level].callers.iter().map(|&caller| {
                            ((level_of(caller), (to, position)), Reason::Return { caller, inner: fact })
                        }),
                    );
                }
                Operation::Pop(_) => {}
                Operation::Push(symbol) => {
                    let above = *numbers.entry((symbol, (to, position))).or_insert_with(|| {
                        found.push(((levels.len(), (to, position)), Reason::Entry));
                        tops.push(Some(symbol));
                        levels.push(Level::default());
                        levels.len() - 1
                    });
                    levels[above].callers.push(fact);
                    found.extend(
                        levels[above]
                            .returns
                            .iter()
                            .map(|&(inner, point)| ((level, point), Reason::Return { caller: fact, inner })),
                    );
                }
            }
        }
        // A table that has outgrown the cache is several times slower.
        let lookup = if facts.len() > MOST_CACHED { 24 } else { 4 };
        budget.spend(operations[node].len() + lookup * (found.len() + 2))?;
        found.into_iter().for_each(|(key, reason)| _ = facts.entry(key).or_insert(reason));
        budget.check(Limit::Cells, 2 * facts.len())?;
    }
    Ok(Membership::Rejected)
}

/// The edges that lead to each of `facts` from the beginning of its level, innermost level last.
fn path(mut facts: Vec<usize>, reason: &dyn Fn(usize) -> Reason, budget: &mut Budget) -> Option<Vec<EdgeId>> {
    let mut edges = Vec::new();
    facts.reverse();
    while let Some(fact) = facts.pop() {
        budget.spend(1).ok()?;
        match reason(fact) {
            Reason::Entry => {}
            Reason::Read { before, edge } => {
                edges.push(edge);
                facts.push(before);
            }
            Reason::Return { caller, inner } => facts.extend([caller, inner]),
        }
    }
    edges.reverse();
    Some(edges)
}
