//! A pushdown automaton: its definition, its runs, and its conversions.

pub(crate) mod convert;
pub mod run;

use lextern_core::machines::SymbolId;
use lextern_core::machines::pushdown::{Move, Pda};
use lextern_core::notation::{Fault, pda};

use super::diagram::{self, edge, name};
use crate::prelude::*;
use crate::subjects::grammar::options::SYMBOLS;
use crate::subjects::machines::options::BY;

pub const VIEW: Declaration = Declaration {
    is_canvas: true,
    ..declare(
        &"diagram",
        &[Kind::Pda],
        [say::stage_diagram, say::stage_diagram, say::about_pda_diagram, say::names_pda_diagram],
        |sheet| read(sheet).and_then(|own| definition(sheet, &own)),
    )
};

const MOST_CLASHES: usize = 100;

pub fn read(sheet: &mut Sheet) -> Result<Pda, Fault> {
    let (symbols, by) = (sheet.wanted(&SYMBOLS), sheet.wanted(&BY));
    let document = sheet.read(|source, budget| pda::read(source, symbols, by, budget))?;
    let pda = document.pda;
    sheet.budget.check(lextern_core::Limit::Expression, 10 * pda.edges.len())?;
    sheet.add_notes(document.notes);
    sheet.add_notes(lextern_core::reading::signs::of_states(&pda.states, &sheet.request.source));
    sheet.offer_own_notation(|| pda::print(&pda));
    sheet.read_as(&BY, Some(pda.acceptance));
    sheet.read_as(&SYMBOLS, document.symbols);
    sheet.worksheet.summary.push(say::read_stack(stack(&pda, pda.bottom.iter())));
    sheet.worksheet.summary.push(if pda.clashes(1).is_empty() {
        say::read_deterministic()
    } else {
        say::read_nondeterministic()
    });
    crate::subjects::shared::drawing::show_notes(sheet, &pda.states.drawing);
    Ok(pda)
}

fn label(pda: &Pda, label: &Move) -> String {
    pda::label(pda, label, &|symbol| symbol.replace(' ', "␣"))
}

fn stack<'a>(pda: &Pda, symbols: impl Iterator<Item = &'a SymbolId>) -> Value {
    Value::Sequence(symbols.map(|&id| Value::sign(&pda.symbols[id])).collect())
}

fn picture(sheet: &mut Sheet, pda: &Pda) -> Option<Panel> {
    diagram::panel(sheet, &pda.states, &pda.edges, &|own| label(pda, own), &pda::headers(pda))
}

/// δ, with a row for each edge.
fn transitions(pda: &Pda) -> Panel {
    let rows = pda.edges.iter_enumerated().map(|(id, own)| {
        let (from, to) = (name(&pda.states, own.from), name(&pda.states, own.to));
        Row::new(Mark::is([edge(id)]), [Cell::of(from), Cell::of(Value::sign(label(pda, &own.label))), Cell::of(to)])
    });
    Panel::list(
        PanelId::Table,
        say::panel_transitions(),
        [say::column_state(), say::column_move_of_pda(), say::column_goes_to()],
        rows,
    )
}

fn definition(sheet: &mut Sheet, pda: &Pda) -> Outcome {
    let (states, clashes, text) = (&pda.states, pda.clashes(MOST_CLASHES), |own: &Move| label(pda, own));
    facts!(sheet, diagram::json(states, &pda.edges, &clashes, &text));

    diagram::clash_steps(sheet, states, &pda.edges, &clashes, &text);
    let letters = std::collections::BTreeSet::from_iter(pda.edges.iter().flat_map(|own| own.label.read.chars()));
    let parts = vec![
        ("Q", diagram::state_set(states, |_| true)),
        ("Σ", Value::Set(letters.into_iter().map(Value::from).collect())),
        ("Γ", Value::Set(pda.symbols.iter().map(Value::sign).collect())),
        ("q₀", name(states, states.start)),
        ("Z₀", stack(pda, pda.bottom.iter())),
        ("F", diagram::state_set(states, |id| states.accepting[id])),
    ];
    let picture = picture(sheet, pda);
    sheet.panels(picture);
    sheet.panels([diagram::tuple("M = (Q, Σ, Γ, δ, q₀, Z₀, F)", parts), transitions(pda)]);
    Ok(())
}
