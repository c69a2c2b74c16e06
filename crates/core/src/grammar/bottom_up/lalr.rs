//! LALR(1) look-aheads for the LR(0) automaton, in two ways that give the same result: by merging the LR(1) states
//! with one core, as courses teach, and by DeRemer and Pennello's relations, which never builds those states.

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

use super::automaton::{Automaton, LookaheadId, Lookaheads};
use super::{Augmented, StateId};
use crate::digraph::{components, successors_first};
use crate::grammar::{ItemId, NonterminalId, ProductionId, Symbol};
use crate::{Budget, IndexVec, Limit, LimitPassed};

/// Also returns the LR(0) state that each LR(1) state went into.
pub fn by_merging(augmented: &Augmented, lr0: Automaton, lr1: &Automaton) -> (Automaton, IndexVec<StateId, StateId>) {
    let mut core: IndexVec<StateId, StateId> = lr1.states.iter().map(|_| Automaton::START).collect();
    let mut sets = Gathered::new(augmented, lr0);
    for (id, state) in lr1.states.iter_enumerated() {
        let into = core[id];
        state
            .transitions
            .iter()
            .zip(&sets.lr0.states[into].transitions)
            .for_each(|(split, shared)| core[split.1] = shared.1);
        state.kernel.iter().for_each(|&(item, set)| sets.add_to_item(into, item, lr1.lookaheads.bits(set)));
        state
            .reductions
            .iter()
            .for_each(|&(production, set)| sets.add_to_reduction(into, production, lr1.lookaheads.bits(set)));
    }
    (sets.finish(augmented), core)
}

/// Follow(p, A) is what can come after A when it is read from state p.
///
/// ```text
/// (p, A) reads (r, C)        if p goes to r on A, and C is nullable
/// (p, A) includes (q, B)     if B → β A γ, γ is nullable, and q goes to p on β
/// ```
pub fn by_relations(augmented: &Augmented, lr0: Automaton, budget: &mut Budget) -> Result<Automaton, LimitPassed> {
    let Augmented { grammar, items, sets, .. } = augmented;
    // The first stands for reading S' from the start.
    let mut gotos: Vec<(StateId, NonterminalId)> = vec![(Automaton::START, grammar.start)];
    let mut ranges = IndexVec::<StateId, _>::new();
    for (id, state) in lr0.states.iter_enumerated() {
        let first = gotos.len();
        gotos.extend(state.transitions.iter().filter_map(|transition| Some((id, transition.0.nonterminal()?))));
        ranges.push(first..gotos.len());
    }
    let number = |state: StateId, on: NonterminalId| {
        ranges[state].start + gotos[ranges[state].clone()].partition_point(|goto| goto.1 < on)
    };
    let width = grammar.terminals.len() + 1;
    budget.check(
        Limit::Cells,
        (gotos.len() + lr0.states.iter().map(|state| state.kernel.len()).sum::<usize>())
            .saturating_mul(1 + width / 256),
    )?;

    budget.spend(gotos.len().saturating_mul(48 + width / 20))?;

    let mut shifts: IndexVec<StateId, FixedBitSet> =
        lr0.states.iter().map(|_| FixedBitSet::with_capacity(width)).collect();
    for (set, state) in shifts.iter_mut().zip(&lr0.states) {
        set.extend(state.transitions.iter().filter_map(|transition| Some(transition.0.terminal()?.index())));
    }
    let mut follow = vec![FixedBitSet::with_capacity(width); gotos.len()];
    follow[0].insert(grammar.end().index());
    let (mut reads, mut includes) = (vec![Vec::new(); gotos.len()], vec![Vec::new(); gotos.len()]);
    for (goto, &(from, head)) in gotos.iter().enumerate() {
        if let Some(to) = lr0.goto(from, Symbol::Nonterminal(head)) {
            follow[goto].union_with(&shifts[to]);
            reads[goto].extend(ranges[to].clone().filter(|&next| sets.nullable.0[gotos[next].1].is_some()));
        }
        for &item in &items.initial[head] {
            let body = &grammar.productions[items.all[item].production].body;
            budget.spend((1 + body.len()) * (2 + width / 256))?;
            let last_solid = body.iter().rposition(|&symbol| !sets.nullable.contains(symbol)).unwrap_or(0);
            if body.last().is_some_and(|last| last.nonterminal().is_some()) {
                for (at, state) in path(&lr0, from, body).take(body.len()).enumerate().skip(last_solid) {
                    body[at].nonterminal().into_iter().for_each(|inner| includes[number(state, inner)].push(goto));
                }
            }
        }
    }
    spread(&mut follow, &reads);
    spread(&mut follow, &includes);

    // Each item A → α • β that is reached from p looks back to (p, A).
    let (mut gathered, mut states) = (Gathered::new(augmented, lr0), Vec::new());
    for (&(from, head), set) in gotos.iter().zip(&follow) {
        for &item in &items.initial[head] {
            let production = items.all[item].production;
            states.clear();
            states.extend(path(&gathered.lr0, from, &grammar.productions[production].body));
            states
                .iter()
                .enumerate()
                .skip(usize::from(head != grammar.start))
                .for_each(|(dot, &state)| gathered.add_to_item(state, item + dot, set));
            states.last().into_iter().for_each(|&last| gathered.add_to_reduction(last, production, set));
        }
    }
    Ok(gathered.finish(augmented))
}

/// `from`, and the state after each symbol of `body`.
fn path<'a>(automaton: &'a Automaton, from: StateId, body: &'a [Symbol]) -> impl Iterator<Item = StateId> + 'a {
    let mut symbols = body.iter();
    std::iter::successors(Some(from), move |&state| automaton.goto(state, *symbols.next()?))
}

/// Adds to each set those of all that it is related to, directly or not.
fn spread(sets: &mut [FixedBitSet], related: &[Vec<usize>]) {
    let component = components(related);
    let mut union = FixedBitSet::new();
    for members in successors_first(&component).chunk_by(|&a, &b| component[a] == component[b]) {
        union.clone_from(&sets[members[0]]);
        members
            .iter()
            .flat_map(|member| related[*member].iter().chain([member]))
            .for_each(|&other| union.union_with(&sets[other]));
        members.iter().for_each(|&member| sets[member].clone_from(&union));
    }
}

/// Look-aheads on their way into an LR(0) automaton.
struct Gathered {
    lr0: Automaton,
    /// For each state, those of its kernel items and then those of its reductions.
    sets: IndexVec<StateId, Vec<FixedBitSet>>,
    /// Where each item stands in a kernel that is too long to search.
    places: FxHashMap<(StateId, ItemId), usize>,
}

const LONGEST_SEARCHED: usize = 64;

impl Gathered {
    fn new(augmented: &Augmented, lr0: Automaton) -> Gathered {
        let empty = FixedBitSet::with_capacity(augmented.grammar.terminals.len() + 1);
        let mut places = FxHashMap::default();
        for (id, state) in lr0.states.iter_enumerated().filter(|(_, state)| state.kernel.len() > LONGEST_SEARCHED) {
            places.extend(state.kernel.iter().enumerate().map(|(place, entry)| ((id, entry.0), place)));
        }
        Gathered {
            places,
            sets: lr0
                .states
                .iter()
                .map(|state| vec![empty.clone(); state.kernel.len() + state.reductions.len()])
                .collect(),
            lr0,
        }
    }

    fn add_to_item(&mut self, state: StateId, item: ItemId, set: &FixedBitSet) {
        let kernel = &self.lr0.states[state].kernel;
        let place = match kernel.len() {
            ..=LONGEST_SEARCHED => kernel.iter().position(|entry| entry.0 == item),
            _ => self.places.get(&(state, item)).copied(),
        };
        place.into_iter().for_each(|place| self.sets[state][place].union_with(set));
    }

    fn add_to_reduction(&mut self, id: StateId, production: ProductionId, set: &FixedBitSet) {
        let state = &self.lr0.states[id];
        let place = state.reductions.iter().position(|reduction| reduction.0 == production);
        place.into_iter().for_each(|place| self.sets[id][state.kernel.len() + place].union_with(set));
    }

    fn finish(self, augmented: &Augmented) -> Automaton {
        let (mut states, mut lookaheads) = (self.lr0.states, Lookaheads::new(augmented));
        for (state, sets) in states.iter_mut().zip(self.sets) {
            let places = state
                .kernel
                .iter_mut()
                .map(|entry| &mut entry.1)
                .chain(state.reductions.iter_mut().map(|reduction| &mut reduction.1));
            places.zip(sets).for_each(|(place, set): (&mut LookaheadId, _)| *place = lookaheads.intern(&set));
        }
        Automaton { states, lookaheads }
    }
}
