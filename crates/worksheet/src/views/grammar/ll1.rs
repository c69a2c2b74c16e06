//! The LL(1) table, cell by cell.

use std::rc::Rc;

use lextern_core::grammar::ll1::{Because, CellFilled, Ll1Table, ll1_table};
use lextern_core::grammar::{NonterminalId, Symbol, TerminalId};
use lextern_core::{Budget, LimitPassed, Trace};

use super::analysis::Analysis;
use super::sets::sets_panel;
use crate::sheet::{Cell, Dress, Item, Join, Mark, Outcome, Panel, PanelId, Row, Sheet, Sort, Table, Tone};
use crate::{Value, say};

pub(super) fn build(
    analysis: &Analysis,
    budget: &mut Budget,
    trace: &mut impl Trace<CellFilled>,
) -> Result<Ll1Table, LimitPassed> {
    ll1_table(&analysis.grammar, &analysis.nullable, &analysis.first, &analysis.follow, budget, trace)
}

/// `M[A, a]`.
pub(super) fn cell_name(analysis: &Analysis, row: NonterminalId, on: TerminalId) -> Value {
    say::table_cell(analysis.nonterminal(row), analysis.terminal(on)).into()
}

pub(super) fn fill(sheet: &mut Sheet, analysis: &Rc<Analysis>) -> Outcome {
    let mut recorder = sheet.recorder();
    let table = build(analysis, &mut sheet.budget, &mut recorder)?;
    facts!(sheet, json(analysis, &table));

    for entry in sheet.replay(recorder).unwrap_or_default() {
        entry_step(sheet, analysis, &table, entry);
    }
    let conflicts: Vec<Value> = table.conflicts().take(100).map(|(row, on)| cell_name(analysis, row, on)).collect();
    sheet.step(match table.conflicts().count() {
        0 => say::ll1_done(),
        count => say::ll1_conflicts(count, Value::List(conflicts)),
    });
    sheet.band([panel(analysis, table)]);
    sheet.band([analysis.productions_panel(), sets_panel(analysis)]);
    Ok(())
}

fn entry_step(
    sheet: &mut Sheet,
    analysis: &Analysis,
    table: &Ll1Table,
    CellFilled { on, production: id, because }: CellFilled,
) {
    let production = &analysis.grammar.productions[id];
    let (terminal, shown, cell) =
        (analysis.terminal(on), analysis.production(id), cell_name(analysis, production.head, on));
    let (sentence, source) = match because {
        Because::First => {
            let gives = |symbol: &Symbol| match *symbol {
                Symbol::Nonterminal(owner) if analysis.first.contains(owner, on) => Some(Sort::First.at(owner, on)),
                _ => None,
            };
            (
                say::ll1_first(terminal, analysis.string(&production.body), shown, cell),
                analysis.nullable.front(&production.body).iter().find_map(gives),
            )
        }
        Because::Follow => (
            say::ll1_follow(shown, terminal, analysis.nonterminal(production.head), cell),
            Some(Sort::Follow.at(production.head, on)),
        ),
    };
    let first = table.cell(production.head, on)[0].production;
    let sentence =
        if first == id { say::full_stop(sentence) } else { say::ll1_clash(sentence, analysis.production(first)) };
    let step =
        sheet.step(sentence).add([Sort::Prediction.at(id, on)]).because(source).because([Sort::Production.of(id)]);
    step.light([Sort::Cell.at(production.head, on)]);
}

pub(super) fn panel(analysis: &Rc<Analysis>, table: Ll1Table) -> Panel {
    let grammar = &analysis.grammar;
    let header = [Value::sign("M")].into_iter().chain(grammar.lookaheads().map(|on| analysis.terminal(on))).collect();
    let (analysis, count) = (analysis.clone(), grammar.nonterminals.len());
    let row = move |index: usize| {
        let row = NonterminalId::new(index);
        let cell = |on: TerminalId| {
            let entries = table.cell(row, on);
            let item = |(place, entry): (usize, &CellFilled)| {
                let mark = Mark::is([Sort::Prediction.at(entry.production, on)])
                    .about([Sort::Production.of(entry.production)]);
                // The second production is what makes the conflict, so the cell turns red when it arrives.
                Item::new(analysis.production(entry.production)).marked(mark).toned(if place > 0 {
                    Tone::Bad
                } else {
                    Tone::Plain
                })
            };
            let mark = if entries.is_empty() { Mark::default() } else { Mark::is([Sort::Cell.at(row, on)]) };
            Cell::join(Join::Lines, entries.iter().enumerate().map(item)).marked(mark)
        };
        Row::new(
            Mark::default(),
            [Cell::of(analysis.nonterminal(row))].into_iter().chain(analysis.grammar.lookaheads().map(cell)),
        )
    };
    Panel::new(PanelId::Ll1, say::panel_ll1(), Table::new(Dress::Grid, header, count, row))
}

#[cfg(feature = "json")]
fn json(analysis: &Analysis, table: &Ll1Table) -> serde_json::Value {
    use serde_json::{Value, json};
    let grammar = &analysis.grammar;
    let cell = |entries: &[CellFilled]| {
        (grammar.terminal_name(entries[0].on), entries.iter().map(|entry| entry.production.index()).collect::<Value>())
    };
    let rows = grammar
        .nonterminals
        .iter_enumerated()
        .map(|(row, name)| (name.as_str(), table.cells(row).map(cell).collect::<Value>()));
    let conflicts =
        table.conflicts().map(|(row, on)| json!({ "row": grammar.nonterminals[row], "on": grammar.terminal_name(on) }));
    Value::from_iter([
        ("productions", analysis.productions_json()),
        ("table", rows.collect()),
        ("conflicts", conflicts.collect()),
    ])
}
