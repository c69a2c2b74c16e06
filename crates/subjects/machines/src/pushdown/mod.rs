//! A pushdown automaton: its definition, its runs, and its conversions.

pub(crate) mod convert;
pub mod run;

use lextern_core::machines::SymbolId;
use lextern_core::machines::pushdown::{Move, Pda};
use lextern_grammar::options::SYMBOLS;
use lextern_notation::{Fault, pda};

use super::diagram::{self, edge, name};
use crate::options::BY;
use crate::prelude::*;

pub const VIEW: Declaration = Declaration {
    is_canvas: true,
    ..declare(
        "diagram",
        &[Kind::PDA],
        [say::stage_diagram, say::stage_diagram, say::about_pda_diagram, say::names_pda_diagram],
        |builder| read(builder).and_then(|pda| definition(builder, &pda)),
    )
};

const MOST_CLASHES: usize = 100;

pub fn read(builder: &mut Builder) -> Result<Pda, Fault> {
    let (symbols, by) = (builder.wanted(&SYMBOLS), builder.wanted(&BY));
    let empty = builder.request.option(key::EMPTY).filter(|mark| !mark.is_empty());
    let document = builder.read(|source, reader| pda::read_with_mark(source, symbols, by, empty, reader))?;
    let pda = document.pda;
    builder.budget.check(lextern_core::Limit::Expression, 10 * pda.edges.len())?;
    builder.add_notes(document.notes);
    builder.add_notes(lextern_notation::signs::of_states(&pda.states, &builder.request.source));
    builder.offer_own_notation(|| pda::print(&pda));
    builder.read_as(&BY, Some(pda.acceptance));
    builder.read_as(&SYMBOLS, document.symbols);
    builder.read_as_empty(empty);
    builder.worksheet.summary.push(say::read_stack(stack(&pda, pda.bottom.iter())));
    builder.worksheet.summary.push(if pda.clashes(1).is_empty() {
        say::read_deterministic()
    } else {
        say::read_nondeterministic()
    });
    lextern_worksheet::show::drawing::show_notes(builder, &pda.states.drawing);
    Ok(pda)
}

fn label(pda: &Pda, label: &Move) -> String {
    pda::label(pda, label, &|symbol| symbol.replace(' ', "␣"))
}

fn stack<'a>(pda: &Pda, symbols: impl Iterator<Item = &'a SymbolId>) -> Value {
    Value::Sequence(symbols.map(|&id| Value::sign(&pda.symbols[id])).collect())
}

fn picture(builder: &mut Builder, pda: &Pda) -> Option<Panel> {
    diagram::panel(builder, &pda.states, &pda.edges, &|action| label(pda, action), &pda::headers(pda))
}

/// δ, with a row for each edge.
fn transitions(pda: &Pda) -> Panel {
    let rows = pda.edges.iter_enumerated().map(|(id, transition)| {
        let (from, to) = (name(&pda.states, transition.from), name(&pda.states, transition.to));
        Row::new(
            Mark::is([edge(id)]),
            [Cell::of(from), Cell::of(Value::sign(label(pda, &transition.label))), Cell::of(to)],
        )
    });
    Panel::list(
        panel::TABLE,
        say::panel_transitions(),
        [say::column_state(), say::column_move_of_pda(), say::column_goes_to()],
        rows,
    )
}

fn definition(builder: &mut Builder, pda: &Pda) -> Outcome {
    let (states, clashes, text) = (&pda.states, pda.clashes(MOST_CLASHES), |action: &Move| label(pda, action));
    facts!(builder, diagram::json(states, &pda.edges, &clashes, &text));

    diagram::clash_steps(builder, states, &pda.edges, &clashes, &text);
    let letters = std::collections::BTreeSet::from_iter(pda.edges.iter().flat_map(|edge| edge.label.read.chars()));
    let parts = vec![
        ("Q", diagram::state_set(states, |_| true)),
        ("Σ", Value::Set(letters.into_iter().map(Value::from).collect())),
        ("Γ", Value::Set(pda.symbols.iter().map(Value::sign).collect())),
        ("q₀", name(states, states.start)),
        ("Z₀", stack(pda, pda.bottom.iter())),
        ("F", diagram::state_set(states, |id| states.accepting[id])),
    ];
    let picture = picture(builder, pda);
    builder.panels(picture);
    builder.panels([diagram::tuple("M = (Q, Σ, Γ, δ, q₀, Z₀, F)", parts), transitions(pda)]);
    Ok(())
}
