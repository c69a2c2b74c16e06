//! Runs each input, and shows a stretch of one run step by step.

use lextern_core::Limit;
use lextern_core::machines::turing::run::{Ending, Run, Runner};
use lextern_core::machines::turing::{Configuration, Tape, Turing};
use lextern_worksheet::grouped;
use lextern_worksheet::show::changing::moment;
use lextern_worksheet::show::results::Verdict;

use super::tapes::{self, Tapes};
use super::{label, picture};
use crate::diagram::{edge, name, state};
use crate::prelude::*;
use crate::{batch, diagram};

pub const VIEW: Declaration = Declaration {
    options: &[&Number(key::FROM)],
    takes_input: true,
    ..declare(
        "run",
        &[Kind::TURING],
        [say::stage_run, say::view_run, say::about_turing_run, say::names_turing_run],
        |builder| super::read(builder).and_then(|machine| fill(builder, machine)),
    )
};

/// A longer run is shown a stretch at a time, and ends with its last.
const STRETCH: usize = 1000;
/// How many times more steps "go on" allows.
const GROWTH: usize = 100;

fn verdict(run: &Run) -> Verdict {
    match run.ending {
        Ending::Accepts => Verdict::Accept,
        Ending::Rejects => Verdict::Reject,
        Ending::Loops { .. } => Verdict::Loops,
        Ending::Undecided(_) => Verdict::Undecided,
    }
}

fn content(machine: &Turing, tape: &Tape, most: usize) -> String {
    tape.content()
        .iter()
        .take(most)
        .map(|&id| machine.symbols[id].as_str())
        .chain((tape.content().len() > most).then_some("…"))
        .collect()
}

pub fn fill(builder: &mut Builder, mut machine: Turing) -> Outcome {
    let cases = batch::cases(builder, &|c| machine.symbols.iter().any(|name| name.parse() == Ok(c)));
    let initial: Vec<Configuration> = cases.iter().map(|case| machine.initial(&case.word)).collect();
    let runner = Runner::new(&machine, &mut builder.budget)?;
    let mut runs: Vec<Run> = Vec::new();
    for start in initial {
        let run = runs.push_mut(runner.run(start, &builder.budget));
        builder.budget.spend(run.work)?;
    }
    facts!(builder, {
        let result = |(case, run): (&batch::Case, &Run)| {
            let mut json = batch::json(case, verdict(run));
            json["tapes"] = run.last.tapes.iter().map(|tape| content(&machine, tape, usize::MAX)).collect();
            (json["steps"], json["state"]) = (run.steps.into(), machine.states.names[run.last.state].as_str().into());
            json
        };
        serde_json::json!({ "results": cases.iter().zip(&runs).map(result).collect::<Vec<_>>() })
    });

    let (picked, more) = (builder.picked_input(), builder.budget.bound(Limit::Steps).saturating_mul(GROWTH));
    let outcome = |run: &Run| match run.ending {
        Ending::Undecided(Limit::Steps) => Cell::join(
            Join::Spaced,
            [Item::new(say::go_on(grouped(more)))
                .toned(Tone::Link)
                .picking(Pick::Option(key::MAX_STEPS, more.to_string()))],
        ),
        _ => Cell::join(
            Join::Commas,
            run.last.tapes.iter().map(|tape| Item::new(Value::word(&content(&machine, tape, 40)))),
        ),
    };
    let results = batch::panel(
        &cases,
        &Vec::from_iter(runs.iter().map(verdict)),
        picked,
        Some((say::column_tapes().into(), runs.iter().map(outcome).collect())),
    );
    let picture = picture(builder, &machine);
    let Some(run) = runs.get(picked) else {
        builder.step(say::no_input());
        builder.panels(picture.into_iter().chain([results]));
        return Ok(());
    };
    let from = if run.steps > STRETCH {
        builder.number_option(key::FROM, say::from_step(), run.steps - STRETCH).min(run.steps)
    } else {
        0
    };
    let (mut now, edges) = runner.replay(run, from, STRETCH);
    let (mut shown, mut rows) = (Tapes::new(&machine, &now, &edges), Vec::new());
    for (index, by) in [None].into_iter().chain(edges.iter().copied().map(Some)).enumerate() {
        by.into_iter().for_each(|id| now.take(&machine.edges[id]));
        let sentence = match by.map(|id| &machine.edges[id]) {
            Some(edge) => say::turing_move(
                grouped(from + index),
                name(&machine.states, edge.from),
                label(&machine, &edge.label),
                name(&machine.states, edge.to),
            ),
            None if from == 0 => say::turing_start(name(&machine.states, now.state)),
            None => say::turing_resumes(grouped(from), name(&machine.states, now.state)),
        };
        let heads = shown.set(&machine, index, &now);
        builder
            .step(sentence)
            .show([moment(index)])
            .add([Sort::Row.of(index)])
            .light([state(now.state)])
            .light(by.map(edge))
            .light(heads);
        let configuration = now.tapes.iter().map(|tape| Item::new(tapes::configuration(&machine, now.state, tape)));
        rows.push(Row::new(
            Mark::is([Sort::Row.of(index)]).about(by.map(edge)),
            [Cell::toned(from + index, Tone::Quiet), Cell::join(Join::Commas, configuration)],
        ));
    }
    let heads = shown.set(&machine, edges.len(), &now);
    builder
        .step(conclusion(&machine, run, Value::word(&cases[picked].word)))
        .light([state(now.state), Sort::Row.of(edges.len())])
        .light(heads);

    builder.ask(|| {
        let taken = edges
            .iter()
            .map(|&id| Some((label(&machine, &machine.edges[id].label), name(&machine.states, machine.edges[id].to))));
        diagram::asking(run.branch.is_some(), [None].into_iter().chain(taken).collect())
    });
    builder.panels([shown.panel()]);
    let trace =
        Panel::list(panel::TRACE, say::panel_configurations(), [say::column_step(), say::column_configuration()], rows);
    builder.panels(picture.into_iter().chain([trace]));
    builder.panels([results]);
    Ok(())
}

fn conclusion(machine: &Turing, run: &Run, word: Value) -> Message {
    let (steps, last) = (grouped(run.steps), name(&machine.states, run.last.state));
    match (run.ending, run.branch.as_ref().map(|branch| grouped(branch.1))) {
        (Ending::Accepts, _) => say::turing_accepts(word, steps, last),
        (Ending::Rejects, Some(count)) => say::turing_all_reject(word, count),
        (Ending::Rejects, None) if machine.rejecting.contains(&run.last.state) => {
            say::turing_rejects(word, steps, last)
        }
        (Ending::Rejects, None) => say::turing_stuck(
            word,
            steps,
            last,
            Value::list(run.last.tapes.iter().map(|tape| Value::word(&machine.symbols[tape.read()]))),
        ),
        (Ending::Loops { .. }, Some(_)) => say::turing_branch_loops(word),
        (Ending::Loops { since }, None) => say::turing_loops(word, steps, grouped(since)),
        (Ending::Undecided(Limit::Steps), count) => say::turing_undecided(word, count.unwrap_or(steps)),
        (Ending::Undecided(_), _) => say::turing_no_room(word, steps),
    }
}
