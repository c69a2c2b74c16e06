//! A Turing machine: its definition, and its runs.

pub mod run;
mod tapes;

use lextern_core::chars::CharSet;
use lextern_core::machines::turing::{Action, BLANK, Turing};
use lextern_core::machines::{EdgeId, SymbolId};
use lextern_core::regular::StateId;
use lextern_notation::{Fault, turing};

use super::diagram::{self, edge, name, state};
use crate::prelude::*;

pub const VIEW: Declaration = Declaration {
    is_canvas: true,
    ..declare(
        "diagram",
        &[Kind::TURING],
        [say::stage_diagram, say::stage_diagram, say::about_turing_diagram, say::names_turing_diagram],
        |builder| read(builder).and_then(|machine| definition(builder, Rc::new(machine))),
    )
};

const MOST_CLASHES: usize = 100;

pub fn read(builder: &mut Builder) -> Result<Turing, Fault> {
    Ok(read_with_alphabet(builder)?.0)
}

/// Also gives the symbols that an input may have, if the text says so.
pub fn read_with_alphabet(builder: &mut Builder) -> Result<(Turing, Option<CharSet>), Fault> {
    let turing::TuringDocument { machine, alphabet, notes } = builder.read(turing::read)?;
    builder.budget.spend(
        machine
            .states
            .outgoing(&machine.edges)
            .iter()
            .map(|edges| edges.len().saturating_pow(2))
            .fold(0, usize::saturating_add),
    )?;
    builder.add_notes(notes);
    builder.add_notes(lextern_notation::signs::of_states(&machine.states, &builder.request.source));
    builder.offer_own_notation(|| turing::print(&machine));
    builder.worksheet.summary.push(say::read_tapes(machine.tapes, machine.symbols[BLANK].as_str()));
    builder.worksheet.summary.push(if machine.clashes(1).is_empty() {
        say::read_deterministic()
    } else {
        say::read_nondeterministic()
    });
    lextern_worksheet::show::drawing::show_notes(builder, &machine.states.drawing);
    Ok((machine, alphabet))
}

fn label(machine: &Turing, actions: &[Action]) -> String {
    turing::label(machine, actions, &|symbol| symbol.replace(' ', "␣"))
}

fn picture(builder: &mut Builder, machine: &Turing) -> Option<Panel> {
    let mut states = machine.states.clone();
    let word = say::state_rejects().text(builder.request.lang.unwrap_or_default());
    states.drawing.labels.splice(0..0, machine.rejecting.iter().map(|&id| (id, word.clone())));
    diagram::panel(builder, &states, &machine.edges, &|actions| label(machine, actions), &turing::headers(machine))
}

fn definition(builder: &mut Builder, machine: Rc<Turing>) -> Outcome {
    let (states, clashes, text) =
        (&machine.states, machine.clashes(MOST_CLASHES), |actions: &Vec<Action>| label(&machine, actions));
    facts!(builder, diagram::json(states, &machine.edges, &clashes, &text));

    diagram::clash_steps(builder, states, &machine.edges, &clashes, &text);
    let symbols =
        |skipped: usize| Value::Set(machine.symbols.iter().skip(skipped).map(|name| Value::word(name)).collect());
    let mut parts = vec![
        ("Q", diagram::state_set(states, |_| true)),
        ("Σ ⊆", symbols(1)),
        ("Γ", symbols(0)),
        ("q₀", name(states, states.start)),
        ("B", Value::word(&machine.symbols[BLANK])),
        ("F", diagram::state_set(states, |id| states.accepting[id])),
    ];
    parts.extend(
        (!machine.rejecting.is_empty())
            .then(|| ("R", diagram::state_set(states, |id| machine.rejecting.contains(&id)))),
    );
    let title = if machine.rejecting.is_empty() {
        "M = (Q, Σ, Γ, δ, q₀, B, F)"
    } else {
        "M = (Q, Σ, Γ, δ, q₀, B, F, R)"
    };
    let picture = picture(builder, &machine);
    builder.panels(picture);
    builder.panels([diagram::tuple(title, parts), table(&machine)]);
    Ok(())
}

/// With one tape, a column for each symbol; with more, a row for each edge.
fn table(machine: &Rc<Turing>) -> Panel {
    if machine.tapes > 1 {
        let rows = machine.edges.iter_enumerated().map(|(id, transition)| {
            Row::new(
                Mark::is([edge(id)]),
                [
                    name(&machine.states, transition.from),
                    Value::sign(label(machine, &transition.label)),
                    name(&machine.states, transition.to),
                ]
                .map(Cell::of),
            )
        });
        return Panel::list(
            panel::TABLE,
            say::panel_transitions(),
            [say::column_state(), say::column_action(), say::column_goes_to()],
            rows,
        );
    }
    let columns: Vec<SymbolId> = machine.symbols.indices().skip(1).chain([BLANK]).collect();
    let header =
        [Value::sign("δ")].into_iter().chain(columns.iter().map(|&id| Value::word(&machine.symbols[id]))).collect();
    let (machine, outgoing) = (machine.clone(), machine.states.outgoing(&machine.edges));
    let count = outgoing.len();
    let row = move |index: usize| {
        let from = StateId::new(index);
        let cell = |&symbol: &SymbolId| {
            let item = |&id: &EdgeId| {
                let (to, action) = (machine.edges[id].to, &machine.edges[id].label[0]);
                let parts = vec![
                    name(&machine.states, to),
                    Value::word(&machine.symbols[action.write.unwrap_or(symbol)]),
                    Value::sign(action.shift.letter()),
                ];
                action.read.matches(symbol).then(|| Item::new(Value::List(parts)).marked(Mark::is([edge(id)])))
            };
            Cell::join(Join::Lines, outgoing[from].iter().filter_map(item))
        };
        Row::plain(
            [Cell::of(name(&machine.states, from)).marked(Mark::is([state(from)]))]
                .into_iter()
                .chain(columns.iter().map(cell)),
        )
    };
    Panel::new(panel::TABLE, say::panel_transitions(), Table::new(Dress::Grid, header, count, row))
}
