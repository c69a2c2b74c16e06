//! A transducer's output for each input, and one run move by move.

use lextern_core::machines::EdgeId;
use lextern_core::machines::transducer::Transducer;
use lextern_core::machines::transducer::run::{cut, output, run};
use lextern_worksheet::show::results;

use super::show::Drawn;
use crate::prelude::*;

pub const VIEW: Declaration = Declaration {
    takes_input: true,
    ..declare(
        "run",
        &[Kind::TRANSDUCER],
        [say::stage_run, say::stage_run, say::about_transducer_run, say::names_transducer_run],
        |builder| super::read(builder).and_then(|machine| fill(builder, &machine)),
    )
};

struct Ran<'a> {
    word: Vec<&'a str>,
    path: Vec<EdgeId>,
}

fn fill(builder: &mut Builder, machine: &Transducer) -> Outcome {
    let (alphabet, transitions, inputs) = (machine.alphabet(), machine.transitions(), &builder.request.inputs);
    let mut all = Vec::new();
    for input in inputs {
        let word = cut(&alphabet, input, &mut builder.budget)?;
        all.push(Ran { path: run(machine, &transitions, &word, &mut builder.budget)?, word });
    }
    machine
        .choice()
        .into_iter()
        .for_each(|[_, second]| builder.note(machine.edges[second].span, say::first_branch_is_run()));
    facts!(builder, {
        let results = inputs.iter().zip(&all).map(|(input, ran)| {
            serde_json::json!({ "input": input, "output": output(machine, &ran.path), "stuck": ran.path.len() < ran.word.len() })
        });
        serde_json::json!({ "results": Vec::from_iter(results) })
    });

    let (drawn, picked) = (Drawn::given(machine), builder.picked_input());
    let picture = drawn.picture(builder, panel::DIAGRAM);
    builder.panels(picture);
    match all.get(picked) {
        Some(ran) => show(builder, drawn, ran, &inputs[picked]),
        None => _ = builder.step(say::no_input()),
    }
    let row = |(index, (input, ran)): (usize, (&String, &Ran))| {
        let brief = |text: &str| {
            text.char_indices().nth(200).map_or(Value::word(text), |(cut, _)| format!("{}…", &text[..cut]).into())
        };
        let stuck = (ran.path.len() < ran.word.len()).then(|| Cell::toned(say::is_stuck(), Tone::Bad));
        let cells =
            [Value::sign(if index == picked { "›" } else { "" }), brief(input), brief(&output(machine, &ran.path))]
                .map(Cell::of);
        Row::plain(cells.into_iter().chain([stuck.unwrap_or_default()]))
            .picking(Pick::Option(key::PICK, (index + 1).to_string()))
    };
    let header = vec![Value::sign(""), say::column_input().into(), say::column_output().into(), Value::sign("")];
    // While a student works the run, the list would give its output away.
    if !builder.is_asking() && (all.len() != 1 || builder.worksheet.panels.is_empty()) {
        builder.panels([results::panel(Table::of_rows(
            Dress::List,
            header,
            inputs.iter().zip(&all).enumerate().map(row).collect(),
        ))]);
    }
    Ok(())
}

fn show(builder: &mut Builder, drawn: Drawn, Ran { word, path }: &Ran, input: &str) {
    let (machine, start) = (drawn.machine, drawn.machine.states.start);
    let row = |index: usize, read: Option<&str>, state, written: &str| {
        let written = (read.is_some() || machine.outputs.is_some()).then(|| Cell::of(Value::word(written)));
        let cells = [
            read.map(|letter| Cell::of(Value::word(letter))).unwrap_or_default(),
            Cell::of(drawn.name(state)),
            written.unwrap_or_default(),
        ];
        Row::new(Mark::is([Sort::Row.of(index)]), cells)
    };
    if builder.has_room(path.len()) {
        let begins = match machine.outputs {
            Some(_) => say::moore_begins(drawn.name(start), Value::word(machine.first_output())),
            None => say::mealy_begins(drawn.name(start)),
        };
        builder.step(begins).add([Sort::Row.of(0usize)]).light([drawn.state(start)]);
        let mut rows = vec![row(0, None, start, machine.first_output())];
        for (at, &id) in path.iter().enumerate() {
            let (edge, written) = (&machine.edges[id], Value::word(machine.output(id)));
            let says = if machine.outputs.is_some() { say::moore_moves } else { say::mealy_moves };
            let step = builder.step(says(drawn.name(edge.from), Value::word(word[at]), drawn.name(edge.to), written));
            step.add([Sort::Row.of(at + 1)]).light([drawn.edge(id), drawn.state(edge.to), Sort::Position.of(at)]);
            rows.push(row(at + 1, Some(word[at]), edge.to, machine.output(id)));
        }
        builder.ask(|| Asking { is_asked: |spot| spot.row > 0 && spot.column > 0, ..Asking::trace(panel::TRACE) });
        let header = [say::column_read(), say::column_state(), say::column_output()];
        builder.panels([
            results::tape(word.iter().take(2000).map(|letter| Value::word(letter))),
            Panel::list(panel::TRACE, say::panel_run(), header, rows),
        ]);
    }
    let (last, written) = (path.last().map_or(start, |&id| machine.edges[id].to), Value::word(&output(machine, path)));
    let sentence = match word.get(path.len()) {
        Some(next) => say::transducer_stuck(drawn.name(last), Value::word(next), written),
        None => say::transducer_wrote(Value::word(input), written),
    };
    builder.step(sentence).light([drawn.state(last)]);
}
