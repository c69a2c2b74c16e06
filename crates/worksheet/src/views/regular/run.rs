//! Running inputs, and following one of them character by character.

use lextern_core::NoTrace;
use lextern_core::regular::StateId;
use lextern_core::regular::run::{Outcome as End, Run, StatesReached, run};

use super::machine::Machine;
use super::subject::Subject;
use crate::request::settings::MACHINE;
use crate::sheet::{Cell, Dress, Layer, Mark, Outcome, Panel, PanelId, Row, Sheet, Sort, Table};
use crate::views::results::{self, Verdict};
use crate::{Message, Value, say};

pub(super) fn fill(sheet: &mut Sheet, subject: &Subject) -> Outcome {
    let layer = sheet.option(&MACHINE);
    let machine = subject.machine(sheet, layer)?;
    let (inputs, picked) = (&sheet.request.inputs, sheet.picked_input());
    let mut recorder = sheet.recorder();
    let mut runs = Vec::new();
    for (index, input) in inputs.iter().enumerate() {
        let budget = &mut sheet.budget;
        runs.push(if index == picked {
            run(&machine.nfa, input, budget, &mut recorder)
        } else {
            run(&machine.nfa, input, budget, &mut NoTrace)
        }?);
    }
    facts!(sheet, {
        let result = |(input, run): (&String, &Run)| {
            let stuck_at = if let End::Stuck { at, .. } = run.outcome { Some(at + 1) } else { None };
            serde_json::json!({ "input": input, "verdict": verdict(run).0, "stuck_at": stuck_at })
        };
        serde_json::json!({ "results": inputs.iter().zip(&runs).map(result).collect::<Vec<_>>() })
    });

    let title = match (layer, subject) {
        (Layer::Nfa, Subject::Automaton(_)) => say::panel_automaton(),
        (Layer::Nfa, _) => say::stage_nfa(),
        (Layer::Dfa, _) => say::stage_dfa(),
        (Layer::Minimal, _) => say::panel_minimal(),
    };
    let picture = machine.picture(sheet, title, &|_| Vec::new());
    sheet.band([picture]);
    let Some((input, run)) = inputs.get(picked).zip(runs.get(picked)) else {
        sheet.step(say::no_input());
        return Ok(());
    };
    let mut tables = Vec::new();
    if let Some(reached) = sheet.replay(recorder) {
        let word: Vec<char> = input.chars().collect();
        steps(sheet, &machine, &word, &reached);
        sheet.band([results::tape(word.iter().take(reached.len() + 200).map(|&c| c.into()))]);
        tables.push(trace_table(&machine, &word, &reached));
    }
    conclude(sheet, &machine, input, run);
    tables.push(results::table(inputs, runs.iter().map(verdict).collect(), picked));
    sheet.band(tables);
    Ok(())
}

fn verdict(run: &Run) -> (Verdict, Option<Message>) {
    match run.outcome {
        End::Accepted => (Verdict::Accept, None),
        End::NotAccepting => (Verdict::Reject, Some(say::why_not_accepting())),
        End::Stuck { at, on } => (Verdict::Reject, Some(say::why_stuck(at + 1, on))),
    }
}

/// A DFA is in a state; an NFA is in a set of them.
fn current(machine: &Machine, states: &[StateId]) -> Value {
    match states {
        [only] if machine.is_deterministic => machine.name(*only),
        _ => machine.set(states),
    }
}

fn steps(sheet: &mut Sheet, machine: &Machine, word: &[char], reached: &[StatesReached]) {
    for (index, StatesReached { moved, current: now }) in reached.iter().enumerate() {
        let (states, closes) = (current(machine, now), moved.len() < now.len());
        let step = match index.checked_sub(1) {
            None if closes => sheet.step(say::run_start_closure(machine.name(machine.nfa.start), states)),
            None => sheet.step(say::run_start(machine.name(machine.nfa.start))),
            Some(at) => {
                let (before, on) = (&reached[at].current, word[at]);
                let from = current(machine, before);
                let sentence = if closes {
                    say::run_move_closure(on, from, machine.set(moved), states)
                } else {
                    say::run_move(on, from, states)
                };
                let step =
                    sheet.step(sentence).light(machine.edges_on(before, Some(on))).light([Sort::Position.of(at)]);
                step.retire(at.checked_sub(1).map(|read| Sort::Position.of(read)))
            }
        };
        step.add([Sort::Row.of(index)]).light(machine.things(now)).because(machine.edges_on(now, None));
    }
}

fn conclude(sheet: &mut Sheet, machine: &Machine, input: &str, run: &Run) {
    let (word, states) = (Value::word(input), current(machine, &run.states));
    let accepting = machine.list(run.states.iter().copied().filter(|&state| machine.nfa.accepts[state].is_some()));
    let (sentence, read) = match run.outcome {
        End::Accepted => (say::run_accepted(word, accepting), input.chars().count()),
        End::NotAccepting => (say::run_not_accepting(word, states), input.chars().count()),
        End::Stuck { at, on } => (say::run_stuck(word, at + 1, states, on), at),
    };
    let step = sheet.step(sentence).light(machine.things(&run.states)).light([Sort::Position.of(read)]);
    step.retire(read.checked_sub(1).map(|last| Sort::Position.of(last)));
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
        PanelId::Trace,
        say::panel_run(),
        Table::of_rows(Dress::List, header, reached.iter().enumerate().map(row).collect()),
    )
}
