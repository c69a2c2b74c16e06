//! A Turing machine cannot list its words, so they are found by running it.

use rustc_hash::FxHashMap;

use crate::chars::CharSet;
use crate::machines::SymbolId;
use crate::machines::turing::run::{Ending, Run, Runner};
use crate::machines::turing::{BLANK, Turing};
use crate::regular::StateId;
use crate::{Budget, Limit, LimitPassed};

/// The name of a square whose letter has not been chosen yet.
const UNKNOWN: &str = "";
/// After so many moves, a run is checked for running off over the blanks.
const FIRST_MOVES: usize = 300;
/// Of the search for accepted words: its work, the moves of one run, and the beginnings that it keeps of each length.
const SEARCHING_WORK: usize = 800_000;
const SEARCHING_MOVES: usize = 5_000;
const WIDTH: usize = 200;
const LONGEST: usize = 40;

pub(super) struct Simulator<'a> {
    machine: &'a Turing,
    runner: Runner<'a>,
    symbols: FxHashMap<char, SymbolId>,
}

impl<'a> Simulator<'a> {
    /// `machine`, with a symbol for each of `letters`, and last one for an unknown square.
    pub fn prepare(machine: &Turing, letters: impl IntoIterator<Item = char>) -> Turing {
        let mut machine = machine.clone();
        CharSet::from_iter(letters).chars().for_each(|c| _ = machine.symbol(&c.to_string()));
        machine.symbols.push(UNKNOWN.into());
        machine
    }

    pub fn new(machine: &'a Turing, budget: &mut Budget) -> Result<Simulator<'a>, LimitPassed> {
        let symbols = machine.symbols.iter_enumerated().filter_map(|(id, name)| Some((name.parse().ok()?, id)));
        let runner = Runner::new(machine, budget)?.halting_on(machine.symbols.last_idx());
        Ok(Simulator { machine, runner, symbols: symbols.collect() })
    }

    /// If the word `goes_on`, the machine halts when it comes to the square after it.
    fn run(&self, word: &str, goes_on: bool, moves: usize, budget: &mut Budget) -> Result<Run, LimitPassed> {
        let input = word.chars().map(|c| self.symbols[&c]).chain(goes_on.then(|| self.machine.symbols.last_idx()));
        let (initial, mut limits) = (self.machine.starting_on(input.collect()), budget.clone());
        let mut run_for = |moves: usize| {
            limits.set(Limit::Steps, moves);
            let run = self.runner.run(initial.clone(), &limits);
            budget.spend(60 + run.work).map(|()| run)
        };
        let mut run = run_for(moves.min(FIRST_MOVES + 2 * word.len()))?;
        if matches!(run.ending, Ending::Undecided(_)) && !self.runner.runs_away(&run.last) {
            run = run_for(moves)?;
        }
        if matches!(run.ending, Ending::Undecided(_)) && self.runner.runs_away(&run.last) {
            run.ending = Ending::Loops { since: run.steps };
        }
        Ok(run)
    }

    /// `None` if it has not halted within `moves`. Also gives the moves that it made, on all its branches.
    pub fn accepts(&self, word: &str, moves: usize, budget: &mut Budget) -> Result<(Option<bool>, usize), LimitPassed> {
        let run = self.run(word, false, moves, budget)?;
        let verdict = (!matches!(run.ending, Ending::Undecided(_))).then_some(run.ending == Ending::Accepts);
        Ok((verdict, run.branch.map_or(run.steps, |branch| branch.1)))
    }

    /// The state in which it wants to read what follows `beginning`. `None` if it has decided without that.
    fn reads_past(&self, beginning: &str, budget: &mut Budget) -> Result<Option<StateId>, LimitPassed> {
        let Run { last, branch, .. } = self.run(beginning, true, SEARCHING_MOVES, budget)?;
        let has_come = last.tapes[0].read() == self.machine.symbols.last_idx();
        Ok((has_come || branch.is_some()).then_some(last.state))
    }

    /// Shortest first, until there are `most`. A word grows letter by letter, for as long as the machine still reads past its end.
    pub fn accepted_words(&self, letters: &[char], most: usize, budget: &Budget) -> Vec<String> {
        let (mut found, budget) = (Vec::new(), &mut budget.part(SEARCHING_WORK));
        let (mut beginnings, mut random) = (vec![String::new()], fastrand::Rng::with_seed(1));
        let mut grow = || {
            let (mut open, mut in_state) = (Vec::new(), FxHashMap::<StateId, usize>::default());
            random.shuffle(&mut beginnings);
            for word in beginnings.drain(..) {
                if self.accepts(&word, SEARCHING_MOVES, budget)?.0 == Some(true) {
                    found.push(word.clone());
                }
                if let Some(state) = self.reads_past(&word, budget)? {
                    open.push((*in_state.entry(state).and_modify(|count| *count += 1).or_default(), word));
                }
            }
            // The states take turns, so that a beginning which gets far is not crowded out.
            open.sort_by_key(|(turn, _)| *turn);
            let kept = open.into_iter().take(WIDTH.div_ceil(letters.len().max(1)).max(in_state.len()));
            beginnings.extend(kept.flat_map(|(_, word)| letters.iter().map(move |c| format!("{word}{c}"))));
            Ok::<_, LimitPassed>(found.len() < most)
        };
        _ = (0..=LONGEST).all(|_| grow() == Ok(true));
        found.sort_by_key(|word| (word.len(), word.clone()));
        found
    }
}

/// `letters`, and the symbols that the machine reads but for its markers. A marker is one that it writes by itself, on
/// inputs that do not have it.
pub(super) fn input_alphabet(
    machine: &Turing,
    mut letters: Vec<char>,
    budget: &mut Budget,
) -> Result<CharSet, LimitPassed> {
    let actions = || machine.edges.iter().map(|edge| &edge.label[0]);
    let is_written = |id: SymbolId| actions().any(|action| action.write == Some(id) && action.read.symbols != [id]);
    let is_read = |id: &SymbolId| *id != BLANK && actions().any(|action| action.read.symbols.contains(id));
    budget.spend(machine.symbols.len().saturating_mul(machine.edges.len()))?;
    let read = machine.symbols.indices().filter(is_read);
    let (mut written, plain): (Vec<(SymbolId, char)>, Vec<_>) =
        read.filter_map(|id| Some((id, machine.symbols[id].parse().ok()?))).partition(|symbol| is_written(symbol.0));
    letters.extend(plain.iter().map(|symbol| symbol.1));
    // Where either of two could be the marker, it is the one that courses would take.
    written.sort_by_key(|&(_, c)| (!c.is_ascii_digit(), !c.is_lowercase(), c.is_uppercase(), c));
    for (id, c) in written {
        let is_other_bit = matches!(c, '0' | '1') && letters.iter().any(|letter| matches!(letter, '0' | '1'));
        if is_other_bit || !is_marker(machine, id, &letters, budget)? {
            letters.push(c);
        }
    }
    Ok(letters.into_iter().collect())
}

fn is_marker(machine: &Turing, symbol: SymbolId, letters: &[char], budget: &mut Budget) -> Result<bool, LimitPassed> {
    let takes_a_word = |machine: &Turing, budget: &mut Budget| {
        let machine = Simulator::prepare(machine, letters.iter().copied());
        Ok(Simulator::new(&machine, budget)?.accepted_words(letters, 2, budget).iter().any(|word| !word.is_empty()))
    };
    // The same machine, but it accepts just when it would write the symbol over another.
    let mut writer = machine.clone();
    writer.states.accepting.iter_mut().for_each(|accepts| *accepts = false);
    writer.states.push(String::new());
    let end = writer.states.names.last_idx();
    writer.states.accepting[end] = true;
    for edge in &mut writer.edges {
        if edge.label[0].write == Some(symbol) && edge.label[0].read.symbols != [symbol] {
            edge.to = end;
        }
    }
    Ok(takes_a_word(&writer, budget)? && takes_a_word(machine, budget)?)
}
