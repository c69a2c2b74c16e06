//! Where an automaton breaks a condition, and where one small edit would mend its language.

use crate::chars::{Alphabet, CharSet};
use crate::regular::language::product::{Connective, witness};
use crate::regular::minimize::{Partition, quotient};
use crate::regular::subset::{DeadState, determinize};
use crate::regular::{Dfa, Nfa, PatternId, StateId, hopcroft};
use crate::{Budget, LimitPassed, NoTrace};

const MENDING_WORK: usize = 2_000_000;

/// The first state with a choice, and the character on which it has one, or `None` for an ε-edge.
pub fn choice(nfa: &Nfa, budget: &mut Budget) -> Result<Option<(StateId, Option<char>)>, LimitPassed> {
    let alphabet = Alphabet::partition(&Vec::from_iter(nfa.labels().cloned()), budget)?;
    let at = |state: StateId| {
        let letter = alphabet.classes.iter().map(CharSet::example).find(|&c| nfa.move_on(&[state], c).len() > 1);
        (letter.is_some() || nfa.edges[state].iter().any(|edge| edge.label.is_none())).then_some((state, letter))
    };
    budget.spend(nfa.state_count().saturating_mul(alphabet.classes.len()))?;
    Ok(nfa.edges.indices().find_map(at))
}

/// With no dead state.
pub fn minimal(dfa: &Dfa) -> Dfa {
    quotient(dfa, &hopcroft::refine(dfa, &Partition::initial(dfa, DeadState::Hide))).dfa
}

#[derive(Debug, PartialEq)]
pub enum Surplus {
    Unreachable(StateId),
    Equivalent(StateId, StateId),
}

/// Why a deterministic automaton is not minimal. It may have one dead state, or none.
pub fn surplus(nfa: &Nfa, budget: &mut Budget) -> Result<Option<Surplus>, LimitPassed> {
    if let Some(state) = nfa.reachable_states().position(|is_reached| !is_reached) {
        return Ok(Some(Surplus::Unreachable(state)));
    }
    let subsets = determinize(nfa, DeadState::Show, budget, &mut NoTrace)?;
    let stable = hopcroft::refine(&subsets.dfa, &Partition::initial(&subsets.dfa, DeadState::Show));
    let pair = |block: &Vec<StateId>| {
        let mut own = block.iter().filter_map(|&state| subsets.sets[state].first());
        Some(Surplus::Equivalent(*own.next()?, *own.next()?))
    };
    Ok(stable.blocks().iter().find_map(pair))
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Mend {
    Accepting(StateId),
    Start,
    /// An edge out of it is added, removed, or led elsewhere.
    Edges(StateId),
}

/// One edit after which `nfa` accepts what `wanted` does, if there is one and the automaton is small enough to try them all.
pub fn mend(nfa: &Nfa, wanted: &Dfa, stays_deterministic: bool, budget: &Budget) -> Option<Mend> {
    let (states, budget) = (|| nfa.edges.indices(), &mut budget.part(MENDING_WORK));
    type Edit = Box<dyn Fn(&mut Nfa)>;
    let mut edits: Vec<(Mend, Edit)> = Vec::new();
    let classes = Alphabet::partition(&Vec::from_iter(nfa.labels().chain(&wanted.alphabet.classes).cloned()), budget)
        .ok()?
        .classes;
    budget.spend(nfa.state_count().saturating_pow(2).saturating_mul(200 * (classes.len() + 1))).ok()?;
    for state in states() {
        edits.push((
            Mend::Accepting(state),
            Box::new(move |nfa| nfa.accepts[state] = nfa.accepts[state].xor(Some(PatternId::new(0)))),
        ));
    }
    for from in states() {
        for on in classes.iter().cloned().map(Some).chain([None]) {
            // Each edge on this symbol, or none, gives way to one to each state, or to none.
            let old = nfa.edges[from]
                .iter()
                .filter(|edge| on.as_ref().map_or(edge.label.is_none(), |on| nfa.reads(edge, on.example())));
            for old in old.map(|edge| Some(edge.to)).chain([None]) {
                for new in states().map(Some).chain([None]).filter(|&new| new != old) {
                    let on = on.clone();
                    edits.push((Mend::Edges(from), Box::new(move |nfa| redirect(nfa, from, on.as_ref(), [old, new]))));
                }
            }
        }
    }
    for state in states() {
        edits.push((Mend::Start, Box::new(move |nfa| nfa.start = state)));
    }
    for (mend, edit) in edits {
        let mut edited = nfa.clone();
        edit(&mut edited);
        if !stays_deterministic || edited.is_deterministic() {
            let dfa = determinize(&edited, DeadState::Hide, budget, &mut NoTrace).ok()?.dfa;
            if witness([wanted, &dfa], [Dfa::START; 2], Connective::Disagreement, budget).ok()?.is_none() {
                return Some(mend);
            }
        }
    }
    None
}

fn redirect(nfa: &mut Nfa, from: StateId, on: Option<&CharSet>, [old, new]: [Option<StateId>; 2]) {
    for edge in std::mem::take(&mut nfa.edges[from]) {
        let label = edge.label.map(|label| nfa.label(label).clone());
        match (label, on) {
            (None, None) if Some(edge.to) == old => {}
            (Some(label), Some(on)) if Some(edge.to) == old => {
                let rest = label.without(on);
                (!rest.is_empty()).then(|| nfa.add_edge(from, Some(&rest), edge.to));
            }
            _ => nfa.edges[from].push(edge),
        }
    }
    new.into_iter().for_each(|to| nfa.add_edge(from, on, to));
}
