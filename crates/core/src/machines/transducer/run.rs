//! Running a transducer on an input.

use rustc_hash::FxHashSet;

use super::{Transducer, Transitions};
use crate::machines::EdgeId;
use crate::{Budget, Limit, LimitPassed};

/// By longest match. Spaces and commas only set symbols apart, and any other character is a symbol that no edge reads.
pub fn cut<'a>(alphabet: &[&str], mut input: &'a str, budget: &mut Budget) -> Result<Vec<&'a str>, LimitPassed> {
    let mut symbols = Vec::new();
    budget.spend(input.len().saturating_mul(1 + alphabet.len()))?;
    while let Some(c) = input.chars().next() {
        let known = alphabet.iter().filter(|symbol| input.starts_with(**symbol)).map(|symbol| symbol.len()).max();
        let (symbol, rest) = input.split_at(known.unwrap_or(c.len_utf8()));
        symbols.extend((known.is_some() || !(c.is_whitespace() || ",εϵλ".contains(c))).then_some(symbol));
        input = rest;
    }
    Ok(symbols)
}

/// The edges that are taken. Where there is a choice, it is the first path that reads the most.
pub fn run(
    machine: &Transducer,
    transitions: &Transitions,
    word: &[&str],
    budget: &mut Budget,
) -> Result<Vec<EdgeId>, LimitPassed> {
    // Each edge that some path takes, with the index of the one before it.
    let (mut taken, mut ends) = (Vec::<(EdgeId, Option<usize>)>::new(), vec![(machine.states.start, None)]);
    for &symbol in word {
        let (mut next, mut seen) = (Vec::new(), FxHashSet::default());
        for &(state, last) in &ends {
            let edges = transitions.get(&(state, symbol)).map_or(&[][..], Vec::as_slice);
            budget.spend(20 + 10 * edges.len())?;
            for &id in edges.iter().filter(|&&id| seen.insert(machine.edges[id].to)) {
                next.push((machine.edges[id].to, Some(taken.len())));
                taken.push((id, last));
            }
        }
        budget.check(Limit::Cells, taken.len())?;
        if next.is_empty() {
            break;
        }
        ends = next;
    }
    let mut path = Vec::from_iter(std::iter::successors(ends[0].1, |&at| taken[at].1).map(|at| taken[at].0));
    path.reverse();
    budget.check(Limit::Cells, path.iter().map(|&id| machine.output(id).len()).sum())?;
    Ok(path)
}

pub fn output(machine: &Transducer, path: &[EdgeId]) -> String {
    [machine.first_output()].into_iter().chain(path.iter().map(|&id| machine.output(id))).collect()
}
