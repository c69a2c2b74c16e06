//! How many lexemes each token has, which decides its attribute and whether it enters the symbol table.

use rustc_hash::FxHashMap;

use super::Scanner;
use crate::IndexVec;
use crate::regular::{PatternId, StateId};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Variety {
    One,
    Several,
    Infinite,
}

/// For each rule, how many lexemes its token name stands for.
pub(super) fn varieties(scanner: &Scanner) -> IndexVec<PatternId, Variety> {
    let (dfa, rules, starts) = (&scanner.dfa, &scanner.rules, scanner.contexts.len());
    // Count the paths to each state in topological order; a state on or after a cycle is never ready.
    let mut waiting: IndexVec<StateId, usize> = dfa.states().map(|_| 0).collect();
    dfa.states().flat_map(|from| dfa.transitions(from)).for_each(|(_, to)| waiting[to] += 1);
    let mut paths: IndexVec<StateId, usize> = dfa.states().map(|state| usize::from(state < starts)).collect();
    let mut ready = dfa.states().take(starts).collect::<Vec<_>>();
    while let Some(from) = ready.pop() {
        for (on, to) in dfa.transitions(from) {
            let width = dfa.alphabet.classes[on].chars().take(2).count();
            paths[to] = (paths[to] + paths[from] * width).min(2);
            waiting[to] -= 1;
            ready.extend((waiting[to] == 0).then_some(to));
        }
    }
    let mut by_name: FxHashMap<&str, Variety> = FxHashMap::default();
    for state in dfa.states().skip(starts) {
        let Some(rule) = dfa.accepts[state] else { continue };
        let known = by_name.get(rules.list[rule].name.as_str()).copied();
        let variety = match known {
            _ if waiting[state] > 0 => Variety::Infinite,
            None if paths[state] == 1 => Variety::One,
            _ => known.unwrap_or(Variety::One).max(Variety::Several),
        };
        by_name.insert(&rules.list[rule].name, variety);
    }
    rules.list.iter().map(|rule| by_name.get(rule.name.as_str()).copied().unwrap_or(Variety::One)).collect()
}
