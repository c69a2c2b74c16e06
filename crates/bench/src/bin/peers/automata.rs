//! The DFA that remembers the last letters, beside the regex-automata crate. Both are timed from the text on.

use std::time::Instant;

use anyhow::{Result, anyhow};
use lextern_core::regular::minimize::{Partition, quotient};
use lextern_core::regular::subset::{DeadState, determinize};
use lextern_core::regular::thompson::{Concatenation, thompson};
use lextern_core::regular::{Dfa, hopcroft};
use lextern_core::{Budget, Limit, NoTrace};
use lextern_notation as notation;
use lextern_notation::Reader;
use regex_automata::dfa::{Automaton, StartKind, dense};
use regex_automata::{Anchored, Input, MatchKind};

use crate::race::{Race, own_path, self_timed};

pub fn races(with_dfa: bool, with_minimal: bool) -> Result<Vec<Race>> {
    let program = own_path()?;
    let race = |(goal, count, target): (&str, usize, Option<f64>)| {
        let contender = |who: &str| self_timed(&program, &["--automaton", who, goal, &count.to_string()]);
        let job = format!("{} of `(a\\|b)*a(a\\|b){{{count}}}`", if goal == "dfa" { "DFA" } else { "minimal DFA" });
        // The peer's minimisation is quadratic here.
        let theirs = (goal == "dfa" || target.is_some()).then(|| contender("peer"));
        Race { job, ours: contender("lextern"), theirs, target }
    };
    let jobs = [("dfa", 15, Some(1.0)), ("dfa", 18, None), ("minimal", 13, Some(1.0)), ("minimal", 16, None)];
    Ok(jobs.into_iter().filter(|job| if job.0 == "dfa" { with_dfa } else { with_minimal }).map(race).collect())
}

pub fn contend(who: &str, goal: &str, count: usize) -> Result<()> {
    let (pattern, is_minimal, start) = (format!("(a|b)*a(a|b){{{count}}}"), goal == "minimal", Instant::now());
    let accepts: Box<dyn Fn(&str) -> bool> = if who == "lextern" {
        let dfa = lextern(&pattern, is_minimal).map_err(|fault| anyhow!("{fault:?}"))?;
        Box::new(move |word| {
            let end = word.chars().try_fold(Dfa::START, |state, c| dfa.read(state, c));
            end.is_some_and(|state| dfa.accepts[state].is_some())
        })
    } else {
        // `$` keeps it from doubling its states to report each match one byte late.
        let config = dense::Config::new().start_kind(StartKind::Anchored).match_kind(MatchKind::All).accelerate(false);
        let dfa = dense::Builder::new().configure(config.minimize(is_minimal)).build(&format!("{pattern}$"))?;
        Box::new(move |word| matches!(dfa.try_search_fwd(&Input::new(word).anchored(Anchored::Yes)), Ok(Some(_))))
    };
    let seconds = start.elapsed().as_secs_f64();

    // The two number their states differently, so they are compared by what they accept.
    let mut rng = fastrand::Rng::with_seed(2026);
    let mut word = |_| String::from_iter((0..rng.usize(..40)).map(|_| if rng.bool() { 'a' } else { 'b' }));
    let accepted: Vec<usize> = (0..100_000).filter(|&number| accepts(&word(number))).collect();
    let sum = accepted.iter().fold(0usize, |sum, &number| sum.wrapping_mul(31).wrapping_add(number));
    println!("{seconds} accepts {} of 100000 words # {sum}", accepted.len());
    Ok(())
}

fn lextern(pattern: &str, is_minimal: bool) -> Result<Dfa, notation::Fault> {
    let budget = &mut Budget::default();
    [Limit::States, Limit::Work].into_iter().for_each(|limit| budget.set(limit, usize::MAX));
    let regex = notation::regex::read(pattern, Default::default(), &mut Reader::new(budget.clone()))?.regex;
    let nfa = thompson(&regex, Concatenation::Linked, &mut NoTrace).nfa;
    let dfa = determinize(&nfa, DeadState::Hide, budget, &mut NoTrace)?.dfa;
    let minimal = |dfa: &Dfa| quotient(dfa, &hopcroft::refine(dfa, &Partition::initial(dfa, DeadState::Hide))).dfa;
    Ok(if is_minimal { minimal(&dfa) } else { dfa })
}
