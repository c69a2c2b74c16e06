//! The words of a DFA's language: listing them, and counting them. Every state must be reachable.

use std::collections::VecDeque;

use num_bigint::BigUint;

use crate::regular::{Dfa, StateId};
use crate::{Budget, IndexVec, LimitPassed};

/// The first word by length and then by code point.
pub fn shortest(dfa: &Dfa) -> Option<String> {
    let mut classes: Vec<_> = dfa.classes().map(|on| (dfa.alphabet.sample(on), on)).collect();
    classes.sort_unstable();
    let mut came_by: IndexVec<StateId, Option<(StateId, char)>> = dfa.states().map(|_| None).collect();
    let mut queue = VecDeque::from([Dfa::START]);
    while let Some(state) = queue.pop_front() {
        if dfa.accepts[state].is_some() {
            let backwards: Vec<char> =
                std::iter::successors(came_by[state], |&(before, _)| came_by[before]).map(|step| step.1).collect();
            return Some(backwards.into_iter().rev().collect());
        }
        for (c, to) in classes.iter().filter_map(|&(c, on)| Some((c, dfa.next(state, on)?))) {
            if to != Dfa::START && came_by[to].is_none() {
                came_by[to] = Some((state, c));
                queue.push_back(to);
            }
        }
    }
    None
}

/// The first `count` words of at least `least` characters, by length and then by code point.
pub fn first_words(dfa: &Dfa, least: usize, count: usize, budget: &mut Budget) -> Result<Vec<String>, LimitPassed> {
    let mut ranges: Vec<_> =
        dfa.classes().flat_map(|on| dfa.alphabet.classes[on].ranges().iter().map(move |&range| (range, on))).collect();
    ranges.sort_unstable();
    // finishes[n][q]: whether some word of exactly n characters is accepted from q. It leads the search past dead ends.
    let mut finishes: Vec<IndexVec<StateId, bool>> = vec![dfa.accepts.iter().map(Option::is_some).collect()];
    let mut words = Vec::new();
    while let Some(longest) = finishes.last().filter(|last| words.len() < count && last.raw.contains(&true)) {
        let length = finishes.len() - 1;
        if length >= least && longest[Dfa::START] {
            let choices = |state: StateId, left: usize| {
                let useful = left.checked_sub(1).map(|left| &finishes[left]);
                let targets = ranges.iter().filter_map(move |&(range, on)| {
                    Some((range, dfa.next(state, on).filter(|&to| useful.is_some_and(|useful| useful[to]))?))
                });
                targets.flat_map(|((low, high), to)| (low..=high).map(move |c| (c, to)))
            };
            let (mut word, mut stack) = (String::new(), vec![choices(Dfa::START, length)]);
            words.extend((length == 0).then(String::new));
            while let Some(next) = stack.last_mut().filter(|_| words.len() < count).map(Iterator::next) {
                budget.spend(8)?;
                let Some((c, to)) = next else {
                    stack.pop();
                    word.pop();
                    continue;
                };
                word.push(c);
                if stack.len() == length {
                    budget.spend(40 + length)?;
                    words.push(word.clone());
                }
                stack.push(choices(to, length - stack.len()));
            }
        }
        budget.spend(dfa.state_count() * (1 + dfa.alphabet.classes.len()))?;
        finishes.push(dfa.states().map(|state| dfa.transitions(state).any(|(_, to)| longest[to])).collect());
    }
    Ok(words)
}

/// How many words have each length up to `longest`. It ends early once no longer word exists.
pub fn counts(dfa: &Dfa, longest: usize, budget: &mut Budget) -> Result<Vec<BigUint>, LimitPassed> {
    let live = dfa.live_states();
    let sizes: Vec<usize> = dfa
        .alphabet
        .classes
        .iter()
        .map(|class| class.ranges().iter().map(|&(low, high)| (low..=high).size_hint().0).sum())
        .collect();
    // The states that words of the current length lead to, and how many words lead to each.
    let mut paths = rustc_hash::FxHashMap::from_iter([(Dfa::START, BigUint::from(1u8))]);
    let (mut counts, mut shorter) = (Vec::new(), rustc_hash::FxHashMap::default());
    while !paths.is_empty() && counts.len() <= longest {
        counts.push(paths.iter().filter(|(state, _)| dfa.accepts[**state].is_some()).map(|(_, count)| count).sum());
        std::mem::swap(&mut paths, &mut shorter);
        for (state, count) in shorter.drain() {
            budget.spend(sizes.len() * (8 + count.bits() as usize / 32))?;
            dfa.transitions(state)
                .filter(|&(_, to)| live[to])
                .for_each(|(on, to)| *paths.entry(to).or_default() += &count * sizes[on.index()]);
        }
    }
    Ok(counts)
}

/// A live state on a cycle, which exists exactly if the language is infinite.
pub fn state_on_cycle(dfa: &Dfa) -> Option<StateId> {
    let live = dfa.live_states();
    let (mut is_open, mut is_seen) = (vec![false; dfa.state_count()], vec![false; dfa.state_count()]);
    let mut path = vec![(Dfa::START, dfa.transitions(Dfa::START))];
    while let Some((state, transitions)) = path.last_mut() {
        (is_open[state.index()], is_seen[state.index()]) = (true, true);
        match transitions.find(|&(_, to)| live[to] && (is_open[to.index()] || !is_seen[to.index()])) {
            Some((_, to)) if is_open[to.index()] => return Some(to),
            Some((_, to)) => path.push((to, dfa.transitions(to))),
            None => {
                is_open[state.index()] = false;
                path.pop();
            }
        }
    }
    None
}
