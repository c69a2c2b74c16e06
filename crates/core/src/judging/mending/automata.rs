//! Where one small edit would mend an automaton's language. Each edit is tried, so a set of states is one word of bits.

use crate::chars::Alphabet;
use crate::regular::{Dfa, Nfa, StateId};
use crate::{Budget, Interner};

const MENDING_WORK: usize = 2_000_000;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Mend {
    Accepting(StateId),
    Start,
    /// An edge out of it is added, removed, or led elsewhere.
    Edges(StateId),
}

type States = u64;

struct Trial<'a> {
    start: States,
    accepting: States,
    /// For each state, where it goes on each of `letters`, and last on ε.
    targets: Vec<Vec<States>>,
    letters: Vec<char>,
    wanted: &'a Dfa,
    /// A word that the automaton gets wrong as it is, by the columns of its letters, and whether it should accept it.
    witness: (Vec<usize>, bool),
    stays_deterministic: bool,
    pairs: Interner<(States, Option<StateId>)>,
    budget: Budget,
}

fn members(set: States) -> impl Iterator<Item = usize> {
    std::iter::successors(Some(set), |rest| Some(rest & rest.wrapping_sub(1)))
        .take_while(|&rest| rest != 0)
        .map(|rest| rest.trailing_zeros() as usize)
}

impl Trial<'_> {
    fn moved(&self, set: States, column: usize) -> States {
        members(set).fold(0, |all, state| all | self.targets[state][column])
    }

    fn closure(&self, set: States) -> States {
        let wider = set | self.moved(set, self.letters.len());
        if wider == set { set } else { self.closure(wider) }
    }

    /// `None` when the work runs out.
    fn is_right(&mut self) -> Option<bool> {
        // Most edits do not even mend this one word.
        let (word, is_wanted) = &self.witness;
        self.budget.spend(1 + word.len()).ok()?;
        let end = word.iter().fold(self.closure(self.start), |set, &column| self.closure(self.moved(set, column)));
        if (end & self.accepting != 0) != *is_wanted {
            return Some(false);
        }
        let has_choice =
            |row: &Vec<States>| row[self.letters.len()] != 0 || row.iter().any(|targets| targets.count_ones() > 1);
        if self.stays_deterministic && self.targets.iter().any(has_choice) {
            return Some(false);
        }
        self.pairs.clear();
        self.pairs.insert((self.closure(self.start), Some(Dfa::START)));
        let mut at = 0;
        while let Some(&(set, state)) = self.pairs.get_index(at) {
            self.budget.spend(10 * (1 + self.letters.len())).ok()?;
            if (set & self.accepting != 0) != state.is_some_and(|id| self.wanted.accepts[id].is_some()) {
                return Some(false);
            }
            for (column, &letter) in self.letters.iter().enumerate() {
                self.pairs
                    .insert((self.closure(self.moved(set, column)), state.and_then(|id| self.wanted.read(id, letter))));
            }
            at += 1;
        }
        Some(true)
    }
}

/// One edit after which `nfa` accepts what `wanted` does, if there is one and the automaton is small enough to try them all.
/// They differ on `witness`.
pub fn mend(nfa: &Nfa, wanted: &Dfa, witness: &str, stays_deterministic: bool, budget: &Budget) -> Option<Mend> {
    let (count, mut budget) =
        (Some(nfa.state_count()).filter(|&count| count <= States::BITS as usize)?, budget.part(MENDING_WORK));
    let alphabet =
        Alphabet::partition(&Vec::from_iter(nfa.labels().chain(&wanted.alphabet.classes).cloned()), &mut budget)
            .ok()?;
    let (letters, only) =
        (Vec::from_iter(alphabet.classes.iter().map(|class| class.example())), |state: StateId| -> States {
            1 << state.index()
        });
    budget.spend((count * count).saturating_mul(200 * (letters.len() + 1))).ok()?;
    let row = |state: StateId| {
        let column = |on: Option<char>| {
            let edges =
                nfa.edges[state].iter().filter(|edge| on.map_or(edge.label.is_none(), |on| nfa.reads(edge, on)));
            edges.fold(0, |all, edge| all | only(edge.to))
        };
        letters.iter().copied().map(Some).chain([None]).map(column).collect()
    };
    let (states, accepting) =
        (|| nfa.edges.indices(), nfa.edges.indices().filter(|&id| nfa.accepts[id].is_some()).map(only).sum());
    let (targets, pairs) = (states().map(row).collect(), Interner::default());
    let columns =
        witness.chars().map(|c| alphabet.classes.iter().position(|class| class.contains(c))).collect::<Option<_>>()?;
    let witness = (columns, wanted.takes(witness));
    let mut trial = Trial {
        start: only(nfa.start),
        accepting,
        targets,
        letters,
        wanted,
        witness,
        stays_deterministic,
        pairs,
        budget,
    };

    for state in states() {
        trial.accepting = accepting ^ only(state);
        if trial.is_right()? {
            return Some(Mend::Accepting(state));
        }
    }
    trial.accepting = accepting;
    for from in states() {
        for column in 0..=trial.letters.len() {
            // Each edge on this symbol, or none, gives way to one to each state, or to none.
            let given = trial.targets[from.index()][column];
            for kept in members(given).map(|old| given & !(1 << old)).chain([given]) {
                for new in states().map(only).chain([0]) {
                    trial.targets[from.index()][column] = kept | new;
                    if trial.is_right()? {
                        return Some(Mend::Edges(from));
                    }
                }
            }
            trial.targets[from.index()][column] = given;
        }
    }
    for state in states() {
        trial.start = only(state);
        if trial.is_right()? {
            return Some(Mend::Start);
        }
    }
    None
}
