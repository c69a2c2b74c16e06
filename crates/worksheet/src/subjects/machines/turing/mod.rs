//! A Turing machine: its definition, and its runs.

pub mod run;
mod tapes;

use lextern_core::machines::turing::{Action, BLANK, Turing};
use lextern_core::machines::{EdgeId, SymbolId};
use lextern_core::notation::{Fault, turing};
use lextern_core::regular::StateId;

use super::diagram::{self, edge, name, state};
use crate::prelude::*;

pub const VIEW: Declaration = Declaration {
    is_canvas: true,
    ..declare(
        &"diagram",
        &[Kind::Turing],
        [say::stage_diagram, say::stage_diagram, say::about_turing_diagram, say::names_turing_diagram],
        |sheet| read(sheet).and_then(|own| definition(sheet, Rc::new(own))),
    )
};

const MOST_CLASHES: usize = 100;

pub fn read(sheet: &mut Sheet) -> Result<Turing, Fault> {
    let turing::Document { machine, notes } = sheet.read(turing::read)?;
    sheet.budget.spend(
        machine
            .states
            .outgoing(&machine.edges)
            .iter()
            .map(|own| own.len().saturating_pow(2))
            .fold(0, usize::saturating_add),
    )?;
    sheet.add_notes(notes);
    sheet.add_notes(lextern_core::reading::signs::of_states(&machine.states, &sheet.request.source));
    sheet.offer_own_notation(|| turing::print(&machine));
    sheet.worksheet.summary.push(say::read_tapes(machine.tapes, machine.symbols[BLANK].as_str()));
    sheet.worksheet.summary.push(if machine.clashes(1).is_empty() {
        say::read_deterministic()
    } else {
        say::read_nondeterministic()
    });
    crate::subjects::shared::drawing::show_notes(sheet, &machine.states.drawing);
    Ok(machine)
}

fn label(machine: &Turing, actions: &[Action]) -> String {
    turing::label(machine, actions, &|symbol| symbol.replace(' ', "␣"))
}

fn picture(sheet: &mut Sheet, machine: &Turing) -> Option<Panel> {
    let mut states = machine.states.clone();
    let word = say::state_rejects().text(sheet.request.lang.unwrap_or_default());
    states.drawing.labels.splice(0..0, machine.rejecting.iter().map(|&id| (id, word.clone())));
    diagram::panel(sheet, &states, &machine.edges, &|own| label(machine, own), &turing::headers(machine))
}

fn definition(sheet: &mut Sheet, machine: Rc<Turing>) -> Outcome {
    let (states, clashes, text) =
        (&machine.states, machine.clashes(MOST_CLASHES), |own: &Vec<Action>| label(&machine, own));
    facts!(sheet, diagram::json(states, &machine.edges, &clashes, &text));

    diagram::clash_steps(sheet, states, &machine.edges, &clashes, &text);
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
    let picture = picture(sheet, &machine);
    sheet.panels(picture);
    sheet.panels([diagram::tuple(title, parts), table(&machine)]);
    Ok(())
}

/// With one tape, a column for each symbol; with more, a row for each edge.
fn table(machine: &Rc<Turing>) -> Panel {
    if machine.tapes > 1 {
        let rows = machine.edges.iter_enumerated().map(|(id, own)| {
            Row::new(
                Mark::is([edge(id)]),
                [
                    name(&machine.states, own.from),
                    Value::sign(label(machine, &own.label)),
                    name(&machine.states, own.to),
                ]
                .map(Cell::of),
            )
        });
        return Panel::list(
            PanelId::Table,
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
    Panel::new(PanelId::Table, say::panel_transitions(), Table::new(Dress::Grid, header, count, row))
}
