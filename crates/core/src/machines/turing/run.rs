//! Running a machine. A deterministic run keeps only a few configurations, so its memory follows the tape; it finds a
//! loop by Brent's method. A nondeterministic one searches all branches breadth first.

use super::{Action, Configuration, Shift, Tape, Turing};
use crate::digraph::components;
use crate::machines::{EdgeId, SymbolId};
use crate::{Budget, Interner, Limit, LimitPassed};

/// Steps between reports of progress, and between the configurations that are kept to step back from.
const STRETCH: usize = 1 << 20;
/// A machine with more edges has outgrown the cache, and is several times slower.
const MOST_CACHED: usize = 5_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    Accepts,
    /// In a rejecting state, or with no edge to take.
    Rejects,
    /// The configuration after this many steps came back.
    Loops {
        since: usize,
    },
    Undecided(Limit),
}

/// The one run, or the branch that tells most: one that accepts, or else one that loops, or else a longest.
pub struct Run {
    pub ending: Ending,
    pub steps: usize,
    pub last: Configuration,
    /// Configurations on the way, each with its step; the initial one is first.
    kept: Vec<(usize, Configuration)>,
    /// For a nondeterministic machine, the branch's edges, and how many configurations were searched.
    pub branch: Option<(Vec<EdgeId>, usize)>,
    /// What it cost, with its steps counted only up to the usual limit, which has an option of its own.
    pub work: usize,
}

pub struct Runner<'a> {
    machine: &'a Turing,
    /// By state and by the symbol on the first tape. A state that halts has none.
    table: Vec<Vec<EdgeId>>,
    is_deterministic: bool,
}

impl<'a> Runner<'a> {
    /// The inputs' symbols must be in the alphabet already.
    pub fn new(machine: &'a Turing, budget: &mut Budget) -> Result<Runner<'a>, LimitPassed> {
        let width = machine.symbols.len();
        budget.check(Limit::Cells, 4 * width * machine.states.names.len())?;
        budget.spend(width.saturating_mul(machine.edges.len()))?;
        let mut table = vec![Vec::new(); width * machine.states.names.len()];
        for (id, edge) in machine
            .edges
            .iter_enumerated()
            .filter(|(_, edge)| !machine.states.accepting[edge.from] && !machine.rejecting.contains(&edge.from))
        {
            machine
                .symbols
                .indices()
                .filter(|&symbol| edge.label[0].read.matches(symbol))
                .for_each(|symbol| table[edge.from.index() * width + symbol.index()].push(id));
        }
        Ok(Runner { machine, table, is_deterministic: machine.clashes(1).is_empty() })
    }

    /// The same, but with no edge that reads `symbol` on the first tape.
    pub fn halting_on(mut self, symbol: SymbolId) -> Runner<'a> {
        self.table.iter_mut().skip(symbol.index()).step_by(self.machine.symbols.len()).for_each(Vec::clear);
        self
    }

    /// Whether it never halts, since each head stands still or moves on over blanks until a state comes back.
    pub fn runs_away(&self, from: &Configuration) -> bool {
        let Some(first) = self.edges(from).next().filter(|_| self.is_deterministic) else { return false };
        let reads_the_same = |(tape, (action, first)): (&Tape, (&Action, &Action))| {
            let written = tape.written();
            action.shift == first.shift
                && match action.shift {
                    Shift::Left => written.is_empty() || tape.head() < written.start,
                    Shift::Stay => action.write.is_none_or(|symbol| symbol == tape.read()),
                    Shift::Right => written.is_empty() || tape.head() >= written.end,
                }
        };
        let mut now = from.clone();
        self.machine.states.names.iter().all(|_| {
            let Some(edge) = self.edges(&now).next().map(|id| &self.machine.edges[id]) else { return false };
            let actions = edge.label.iter().zip(&self.machine.edges[first].label);
            let goes_on = now.tapes.iter().zip(actions).all(reads_the_same);
            now.take(edge);
            goes_on
        })
    }

    #[inline]
    fn edges<'s>(&'s self, from: &'s Configuration) -> impl Iterator<Item = EdgeId> + 's {
        let fits = |&id: &EdgeId| {
            (1..from.tapes.len()).all(|tape| self.machine.edges[id].label[tape].read.matches(from.tapes[tape].read()))
        };
        self.table[from.state.index() * self.machine.symbols.len() + from.tapes[0].read().index()]
            .iter()
            .copied()
            .filter(fits)
    }

    fn halted(&self, at: &Configuration) -> Ending {
        if self.machine.states.accepting[at.state] { Ending::Accepts } else { Ending::Rejects }
    }

    pub fn run(&self, initial: Configuration, budget: &Budget) -> Run {
        if self.is_deterministic { self.follow(initial, budget) } else { self.search(initial, budget) }
    }

    fn follow(&self, initial: Configuration, budget: &Budget) -> Run {
        let (mut now, mut steps, most) = (initial.clone(), 0, budget.bound(Limit::Steps));
        let (mut kept, mut watched) = (vec![(0, initial.clone())], (0, initial));
        let ending = 'run: loop {
            let pause = (2 * watched.0 + 1).min(steps - steps % STRETCH + STRETCH).min(most);
            loop {
                let Some(edge) = self.edges(&now).next() else { break 'run self.halted(&now) };
                if steps == pause {
                    break;
                }
                now.take(&self.machine.edges[edge]);
                steps += 1;
                if now == watched.1 {
                    break 'run Ending::Loops { since: watched.0 };
                }
            }
            if steps == most {
                break Ending::Undecided(Limit::Steps);
            } else if budget.check(Limit::Cells, now.tapes.iter().map(|tape| tape.stored()).sum()).is_err() {
                break Ending::Undecided(Limit::Cells);
            } else if steps > 2 * watched.0 {
                watched = (steps, now.clone());
            }
            if steps % STRETCH == 0 {
                kept.drain(1..kept.len().max(2) - 1);
                kept.push((steps, now.clone()));
                (budget.report)(crate::Progress::Steps(steps));
            }
        };
        let step = now.tapes.len() + if self.machine.edges.len() > MOST_CACHED { 8 } else { 1 };
        let stored: usize = now.tapes.iter().map(|tape| tape.stored()).sum();
        let work = step * steps.min(Limit::Steps.default_bound()) + stored.min(Limit::Cells.default_bound());
        Run { ending, steps, last: now, kept, branch: None, work }
    }

    fn search(&self, initial: Configuration, budget: &Budget) -> Run {
        let (mut seen, mut parents, mut successors) =
            (Interner::from_iter([initial.clone()]), vec![None], Vec::<Vec<usize>>::new());
        let (mut size, mut moves) = (0, 0);
        let (ending, end) = loop {
            let from = successors.len();
            let Some(now) = seen.get_index(from).cloned() else {
                let component = components(&successors);
                let looping =
                    (0..from).find(|&node| successors[node].iter().any(|&next| component[next] == component[node]));
                break looping.map_or((Ending::Rejects, from - 1), |node| (Ending::Loops { since: 0 }, node));
            };
            let passed = budget.check(Limit::Steps, moves).and(budget.check(Limit::Cells, size)).err();
            match (self.halted(&now), passed) {
                (Ending::Accepts, _) => break (Ending::Accepts, from),
                (_, Some(passed)) => break (Ending::Undecided(passed.limit), from),
                _ => {}
            }
            let next = self.edges(&now).map(|edge| {
                let mut next = now.clone();
                next.take(&self.machine.edges[edge]);
                (size, moves) = (size + next.tapes.iter().map(|tape| 8 + tape.stored() / 4).sum::<usize>(), moves + 1);
                let (node, is_new) = seen.insert_full(next);
                parents.extend(is_new.then_some(Some((from, edge))));
                node
            });
            successors.push(next.collect());
        };
        let mut edges: Vec<EdgeId> =
            std::iter::successors(parents[end], |way| parents[way.0]).map(|way| way.1).collect();
        edges.reverse();
        let ending = if matches!(ending, Ending::Loops { .. }) { Ending::Loops { since: edges.len() } } else { ending };
        Run {
            ending,
            steps: edges.len(),
            last: seen[end].clone(),
            kept: vec![(0, initial)],
            branch: Some((edges, seen.len())),
            work: 8 * size.min(Limit::Cells.default_bound()),
        }
    }

    /// The configuration after `from` steps of `run`, and the edges of up to `count` steps more.
    pub fn replay(&self, run: &Run, from: usize, count: usize) -> (Configuration, Vec<EdgeId>) {
        let (kept, mut now) = run.kept.iter().rfind(|kept| kept.0 <= from).unwrap_or(&run.kept[0]).clone();
        let advance = |now: &mut Configuration, step: usize| {
            let edge =
                run.branch.as_ref().map_or_else(|| self.edges(now).next(), |branch| branch.0.get(step).copied())?;
            now.take(&self.machine.edges[edge]);
            Some(edge)
        };
        (kept..from).for_each(|step| _ = advance(&mut now, step));
        (now.clone(), (from..run.steps).take(count).map_while(|step| advance(&mut now, step)).collect())
    }
}
