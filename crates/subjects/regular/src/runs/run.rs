//! Running inputs, and following one of them character by character.

use lextern_core::regular::StateId;
use lextern_core::regular::run::{Outcome as End, Run, StatesReached, run};
use lextern_worksheet::Step;
use lextern_worksheet::show::results::{self, Verdict};

use crate::BOTH;
use crate::options::{DEAD, MACHINE, THOMPSON};
use crate::prelude::*;
use crate::show::machine::Machine;
use crate::subject::{self, Subject};

pub const VIEW: Declaration = Declaration {
    options: &[&THOMPSON, &DEAD, &MACHINE],
    takes_input: true,
    ..declare("run", BOTH, [say::stage_run, say::view_run, say::about_regex_run, say::names_regex_run], |builder| {
        subject::with(builder, fill)
    })
};

pub fn fill(builder: &mut Builder, subject: &Subject) -> Outcome {
    let layer = builder.option(&MACHINE);
    let machine = subject.machine(builder, layer)?;
    let runs = all_runs(builder, &machine)?;
    facts!(builder, runs.json(builder));

    let title = match (layer, subject) {
        (Layer::Nfa, Subject::Automaton(_)) => say::panel_automaton(),
        (Layer::Nfa, _) => say::stage_nfa(),
        (Layer::Dfa, _) => say::stage_dfa(),
        _ => say::panel_minimal(),
    };
    let picture = machine.picture(builder, title, &|_| Vec::new());
    builder.panels([picture]);
    let Some((input, run, reached)) = runs.picked(builder) else { return Ok(()) };
    let word: Vec<char> = input.chars().collect();
    steps(builder, &machine, &word, reached);
    conclude(builder, &machine, input, run);
    builder.panels([results::tape(word.iter().take(reached.len() + 200).map(|&c| c.into()))]);
    let verdicts =
        results::table(&builder.request.inputs, runs.runs.iter().map(verdict).collect(), builder.picked_input());
    builder.ask(|| Asking {
        symbols: machine.states().map(|state| machine.name(state)).collect(),
        ..Asking::trace(panel::TRACE)
    });
    builder.panels([trace_table(&machine, &word, reached), verdicts]);
    Ok(())
}

/// A run for each input, and the steps of the one that is picked, unless they are too many.
pub struct Runs {
    runs: Vec<Run>,
    reached: Vec<StatesReached>,
}

pub fn all_runs(builder: &mut Builder, machine: &Machine) -> Result<Runs, LimitPassed> {
    let (picked, mut recorder, mut runs) = (builder.picked_input(), builder.recorder(), Vec::new());
    for (index, input) in builder.request.inputs.iter().enumerate() {
        let budget = &mut builder.budget;
        runs.push(if index == picked {
            run(&machine.nfa, input, budget, &mut recorder)
        } else {
            run(&machine.nfa, input, budget, &mut NoTrace)
        }?);
    }
    Ok(Runs { runs, reached: builder.replay(recorder).unwrap_or_default() })
}

impl Runs {
    /// `None`, after a step that asks for one, if there is no input.
    pub fn picked<'a>(&self, builder: &mut Builder<'a>) -> Option<(&'a String, &Run, &[StatesReached])> {
        let picked = builder.request.inputs.get(builder.picked_input()).zip(self.runs.get(builder.picked_input()));
        if picked.is_none() {
            builder.step(say::no_input());
        }
        picked.map(|(input, run)| (input, run, &self.reached[..]))
    }

    pub fn json(&self, builder: &Builder) -> serde_json::Value {
        let result = |(input, run): (&String, &Run)| {
            let stuck_at = if let End::Stuck { at, .. } = run.outcome { Some(at + 1) } else { None };
            serde_json::json!({ "input": input, "verdict": verdict(run).0, "stuck_at": stuck_at })
        };
        serde_json::json!({ "results": builder.request.inputs.iter().zip(&self.runs).map(result).collect::<Vec<_>>() })
    }
}

fn verdict(run: &Run) -> (Verdict, Option<Message>) {
    match run.outcome {
        End::Accepted => (Verdict::Accept, None),
        End::NotAccepting => (Verdict::Reject, Some(say::why_not_accepting())),
        End::Stuck { at, on } => (Verdict::Reject, Some(say::why_stuck(at + 1, on))),
    }
}

/// A DFA is in a state; an NFA is in a set of them.
pub fn current(machine: &Machine, states: &[StateId]) -> Value {
    match states {
        [only] if machine.is_deterministic => machine.name(*only),
        _ => machine.set(states),
    }
}

pub fn steps(builder: &mut Builder, machine: &Machine, word: &[char], reached: &[StatesReached]) {
    for (index, StatesReached { moved, current: now }) in reached.iter().enumerate() {
        let (states, closes) = (current(machine, now), moved.len() < now.len());
        let step =
            builder.step(match index.checked_sub(1).map(|at| (word[at], current(machine, &reached[at].current))) {
                None if closes => say::run_start_closure(machine.name(machine.nfa.start), states),
                None => say::run_start(machine.name(machine.nfa.start)),
                Some((on, from)) if closes => say::run_move_closure(on, from, machine.set(moved), states),
                Some((on, from)) => say::run_move(on, from, states),
            });
        step.add([Sort::Row.of(index)]).light(index.checked_sub(1).map(|at| Sort::Position.of(at)));
        step.retire(index.checked_sub(2).map(|read| Sort::Position.of(read)));
        light(step, machine, word, reached, index);
    }
}

/// Lights the states after `read` characters, and the edges that led there.
pub fn light(step: &mut Step, machine: &Machine, word: &[char], reached: &[StatesReached], read: usize) {
    step.light(machine.things(&reached[read].current)).because(machine.edges_on(&reached[read].current, None));
    if let Some(at) = read.checked_sub(1) {
        step.light(machine.edges_on(&reached[at].current, Some(word[at])));
    }
}

pub fn conclude<'s>(builder: &'s mut Builder, machine: &Machine, input: &str, run: &Run) -> &'s mut Step {
    let (word, states) = (Value::word(input), current(machine, &run.states));
    let accepting = machine.list(run.states.iter().copied().filter(|&state| machine.nfa.accepts[state].is_some()));
    let (sentence, read) = match run.outcome {
        End::Accepted => (say::run_accepted(word, accepting), input.chars().count()),
        End::NotAccepting => (say::run_not_accepting(word, states), input.chars().count()),
        End::Stuck { at, on } => (say::run_stuck(word, at + 1, states, on), at),
    };
    let step = builder.step(sentence).light(machine.things(&run.states)).light([Sort::Position.of(read)]);
    step.retire(read.checked_sub(1).map(|last| Sort::Position.of(last)))
}

fn trace_table(machine: &Machine, word: &[char], reached: &[StatesReached]) -> Panel {
    let row = |(index, reached): (usize, &StatesReached)| {
        let read = index.checked_sub(1).map(|at| Cell::of(word[at])).unwrap_or_default();
        let mark = Mark::is([Sort::Row.of(index)])
            .about(machine.things(&reached.current))
            .about(index.checked_sub(1).map(|at| Sort::Position.of(at)));
        Row::new(mark, [read, Cell::of(current(machine, &reached.current))])
    };
    let header = vec![
        say::column_read().into(),
        if machine.is_deterministic { say::column_state() } else { say::column_states() }.into(),
    ];
    Panel::new(
        panel::TRACE,
        say::panel_run(),
        Table::of_rows(Dress::List, header, reached.iter().enumerate().map(row).collect()),
    )
}
