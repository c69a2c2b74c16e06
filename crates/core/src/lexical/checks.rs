//! What is doubtful about a set of rules, each with a shortest word that shows it.

use std::collections::VecDeque;

use super::Scanner;
use crate::regular::{PatternId, StateId};
use crate::{IndexVec, Interner};

/// Overlaps past this many are not looked for.
const MOST_OVERLAPS: usize = 500;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Finding {
    /// Earlier rules take all of its words; `winner` takes `word`.
    NeverWins {
        rule: PatternId,
        winner: PatternId,
        word: String,
    },
    /// Both match `word`, and `winner` comes first.
    Overlap {
        rule: PatternId,
        winner: PatternId,
        word: String,
    },
    MatchesEmpty {
        rule: PatternId,
    },
    MatchesNothing {
        rule: PatternId,
    },
}

pub fn check(scanner: &Scanner) -> Vec<Finding> {
    let (dfa, starts) = (&scanner.dfa, scanner.contexts.len());
    let mut came_by: IndexVec<StateId, Option<(StateId, char)>> = dfa.states().map(|_| None).collect();
    let (mut queue, mut by_depth): (VecDeque<StateId>, Vec<StateId>) =
        (dfa.states().take(starts).collect(), Vec::new());
    while let Some(from) = queue.pop_front() {
        for (on, to) in dfa.transitions(from) {
            if came_by[to].is_none() {
                came_by[to] = Some((from, dfa.alphabet.classes[on].example()));
                queue.push_back(to);
                by_depth.push(to);
            }
        }
    }
    let word = |state: StateId| {
        let backwards: Vec<char> =
            std::iter::successors(came_by[state], |&(before, _)| came_by[before]).map(|step| step.1).collect();
        backwards.into_iter().rev().collect::<String>()
    };

    let winners: Interner<PatternId> = by_depth.iter().filter_map(|&state| dfa.accepts[state]).collect();
    let empty: Interner<PatternId> = scanner.matches.iter().take(starts).flatten().copied().collect();
    let mut findings: Vec<Finding> = empty.iter().map(|&rule| Finding::MatchesEmpty { rule }).collect();
    let (mut losers, mut pairs) = (Interner::default(), Interner::default());
    for &state in &by_depth {
        let [winner, others @ ..] = &scanner.matches[state][..] else { continue };
        for &rule in others {
            match (winners.contains(&rule), *winner) {
                (false, winner) if losers.insert(rule) => {
                    findings.push(Finding::NeverWins { rule, winner, word: word(state) })
                }
                (true, winner) if pairs.len() < MOST_OVERLAPS && pairs.insert((rule, winner)) => {
                    findings.push(Finding::Overlap { rule, winner, word: word(state) })
                }
                _ => {}
            }
        }
    }
    let is_unmatched = |rule: &PatternId| {
        !(winners.contains(rule)
            || losers.contains(rule)
            || empty.contains(rule)
            || scanner.rules.list[*rule].is_for_end)
    };
    findings.extend(scanner.rules.list.indices().filter(is_unmatched).map(|rule| Finding::MatchesNothing { rule }));
    findings
}
