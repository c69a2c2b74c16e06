//! The LL(1) table, cell by cell.

use lextern_core::Trace;
use lextern_core::grammar::top_down::ll1::{Because, CellFilled, Ll1Table, entries, ll1_table};
use lextern_core::grammar::{NonterminalId, ProductionId, Symbol, TerminalId};
use lextern_worksheet::show::results;
use lextern_worksheet::show::symbols::{Shown, productions_panel};
use lextern_worksheet::{Lang, Slip, Spot};

use super::conflicts;
pub use super::conflicts::cell_name;
use crate::analysis::Analysis;
use crate::prelude::*;
use crate::reading;
use crate::sets::members::sets_panel;
use crate::top_down::options::SYNCH;

pub const VIEW: Declaration = Declaration {
    options: &[&SYNCH, &key::CHOOSE],
    ..declare(
        "ll1",
        &[Kind::GRAMMAR],
        [say::parser_ll1, say::view_table, say::about_grammar_ll1, say::names_grammar_ll1],
        |builder| reading::analysis(builder).and_then(|analysis| fill(builder, &analysis)),
    )
};

pub fn build(
    analysis: &Analysis,
    budget: &mut Budget,
    trace: &mut impl Trace<CellFilled>,
) -> Result<Ll1Table, LimitPassed> {
    ll1_table(analysis, &analysis.sets, budget, trace)
}

pub fn with_choices(
    builder: &mut Builder,
    analysis: &Analysis,
    trace: &mut impl Trace<CellFilled>,
) -> Result<Ll1Table, LimitPassed> {
    let mut table = build(analysis, &mut builder.budget, trace)?;
    conflicts::choices(builder, analysis)
        .into_iter()
        .for_each(|(id, on)| table.choose(analysis.productions[id].head, on, id));
    Ok(table)
}

/// The table for a parser, with notice of any conflict that the user has not settled.
pub fn settled(builder: &mut Builder, analysis: &Analysis) -> Result<Ll1Table, LimitPassed> {
    let table = with_choices(builder, analysis, &mut NoTrace)?;
    if table.conflicts().any(|(row, on)| table.is_unsettled(row, on)) {
        builder.note(Default::default(), say::parse_with_conflicts());
    }
    Ok(table)
}

pub fn fill(builder: &mut Builder, analysis: &Rc<Analysis>) -> Outcome {
    let mut recorder = builder.recorder();
    let table = Rc::new(with_choices(builder, analysis, &mut recorder)?);
    let explained = conflicts::explain(builder, analysis, &table)?;
    facts!(builder, {
        let cells = analysis.nonterminals.indices().flat_map(|row| table.cells(row));
        builder.budget.spend(cells.map(|cell| 64 + 32 * cell.len()).sum::<usize>() + 300 * explained.len())?;
        json(analysis, &table, &explained)
    });

    for entry in builder.replay(recorder).unwrap_or_default() {
        entry_step(builder, analysis, &table, entry);
    }
    let cells = Value::list(
        table
            .conflicts()
            .take(4)
            .map(|(row, on)| cell_name(analysis, row, on))
            .chain(crate::input::dots(explained.len() > 4)),
    );
    let count = explained.len();
    let sentence = match count {
        0 => say::ll1_done(),
        _ if table.conflicts().any(|(row, on)| table.is_unsettled(row, on)) => {
            analysis.with_outlook(builder, say::ll1_conflicts(count, cells))
        }
        _ => say::ll1_settled(cells),
    };
    builder.step(sentence).show([results::done()]);
    let (has_synch, choices) = (builder.option(&SYNCH), conflicts::choices(builder, analysis));
    builder.ask(|| asking(analysis, &table));
    builder.panels([panel(analysis, &table, has_synch, choices)]);
    let shared = analysis.clone();
    let predict =
        if builder.is_asking() { productions_panel(analysis.grammar.clone()) } else { predict_panel(analysis) };
    let listed = (count > 0).then(|| conflicts::panel(count, move |index| explained[index].row(&shared, &table)));
    // A large table needs the room, and its sets have a view of their own.
    if analysis.terminals.len() < Table::COLUMNS {
        builder.panels(listed);
        builder.panels([predict, sets_panel(analysis)]);
    } else {
        builder.panels([predict].into_iter().chain(listed));
    }
    Ok(())
}

fn asking(analysis: &Rc<Analysis>, table: &Rc<Ll1Table>) -> Asking {
    let (symbols, analysis, table) =
        (analysis.productions.indices().map(|id| analysis.production(id)).collect(), analysis.clone(), table.clone());
    let grammar = analysis.grammar.clone();
    let explain = move |spot: &Spot, slip: &Slip| {
        let (row, on) = (NonterminalId::new(spot.row), TerminalId::new(spot.column - 1));
        let named =
            |text: &String| analysis.productions.indices().find(|&id| analysis.production(id).text(Lang::En) == *text);
        if let Some(extra) = slip.extra.first() {
            let (id, terminal) = (named(extra)?, analysis.terminal(on));
            let (production, rule) = (analysis.production(id), &analysis.productions[id]);
            return Some(match analysis.sets.nullable.all(&rule.body) {
                _ if rule.head != row => say::slip_other_row(production, analysis.nonterminal(rule.head)),
                true => say::slip_not_in_follow(production, terminal, analysis.nonterminal(row)),
                false => say::slip_not_in_first(production, terminal),
            });
        }
        let missing =
            table.cell(row, on).iter().find(|entry| Some(entry.production) == slip.missing.first().and_then(named))?;
        matches!(missing.because, Because::Follow).then(|| say::slip_follow_unused(analysis.nonterminal(row)))
    };
    let subject = |spot: &Spot| say::cell_of_ll1(spot.headings[0].clone(), spot.headings[1].clone()).into();
    Asking {
        is_sparse: true,
        symbols,
        respell: Box::new(move |spot, typed| super::spelling::in_table(&grammar, spot, typed)),
        explain: Box::new(explain),
        subject: Box::new(subject),
        ..Asking::grid(panel::LL1)
    }
}

/// The terminals under which a production stands in the table.
pub(super) fn predict(analysis: &Analysis, id: ProductionId) -> Vec<TerminalId> {
    let mut terminals = Vec::from_iter(entries(analysis, &analysis.sets, id).iter().map(|entry| entry.on));
    terminals.sort_unstable();
    terminals
}

fn predict_panel(analysis: &Rc<Analysis>) -> Panel {
    let (analysis, count) = (analysis.clone(), analysis.productions.len());
    let row = move |index: usize| {
        let (id, members) = (ProductionId::new(index), predict(&analysis, index.into()));
        let items = members
            .iter()
            .take(20)
            .map(|&on| Item::new(analysis.terminal(on)).marked(Mark::is([Sort::Prediction.at(id, on)])));
        let more = (members.len() > 20).then(|| Item::new(say::and_more(members.len() - 20)).toned(Tone::Quiet));
        Row::new(
            Mark::is([Sort::Production.of(id)]),
            [
                Cell::toned(index + 1, Tone::Quiet),
                Cell::of(analysis.production(id)),
                Cell::join(Join::Set, items.chain(more)),
            ],
        )
    };
    let header = vec![say::column_index().into(), say::column_production().into(), Value::sign("PREDICT")];
    Panel::new(panel::PRODUCTIONS, say::panel_grammar(), Table::new(Dress::List, header, count, row))
        .as_role(Role::Context)
}

fn entry_step(
    builder: &mut Builder,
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
                Symbol::Nonterminal(owner) if analysis.sets.first.contains(owner, on) => {
                    Some(Sort::First.at(owner, on))
                }
                _ => None,
            };
            (
                say::ll1_first(terminal, analysis.string(&production.body), shown, cell),
                analysis.sets.nullable.front(&production.body).iter().find_map(gives),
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
        builder.step(sentence).add([Sort::Prediction.at(id, on)]).because(source).because([Sort::Production.of(id)]);
    step.light([Sort::Cell.at(production.head, on)]);
}

pub(super) fn panel(
    analysis: &Rc<Analysis>,
    table: &Rc<Ll1Table>,
    has_synch: bool,
    choices: Vec<(ProductionId, TerminalId)>,
) -> Panel {
    let header: Vec<Value> =
        [Value::sign("M")].into_iter().chain(analysis.lookaheads().map(|on| analysis.terminal(on))).collect();
    let (analysis, table, count, is_wide) =
        (analysis.clone(), table.clone(), analysis.nonterminals.len(), header.len() > Table::COLUMNS);
    let row = move |index: usize| {
        let row = NonterminalId::new(index);
        let cell = |on: TerminalId| {
            let (entries, chosen) = (table.cell(row, on), table.chosen(row, on));
            let item = |(place, &CellFilled { production, .. }): (usize, &CellFilled)| {
                let mark = Mark::is([Sort::Prediction.at(production, on)]).about([Sort::Production.of(production)]);
                // The second production is what makes the conflict, so the cell turns red when it arrives.
                let tone = match chosen {
                    Some(chosen) if chosen != production => Tone::Struck,
                    None if place > 0 => Tone::Bad,
                    _ => Tone::Plain,
                };
                let item =
                    Item::new(if is_wide { (production.index() + 1).into() } else { analysis.production(production) })
                        .marked(mark)
                        .toned(tone);
                if entries.len() > 1 {
                    item.picking(conflicts::choose(&analysis, &choices, production, on))
                } else {
                    item
                }
            };
            match entries {
                [] if has_synch && analysis.sets.follow.contains(row, on) => {
                    Cell::toned(Value::sign("synch"), Tone::Quiet)
                        .marked(Mark::is([results::done(), Sort::Cell.at(row, on)]).about([Sort::Follow.at(row, on)]))
                }
                [] => Cell::default().marked(Mark::is([Sort::Cell.at(row, on)])),
                _ => Cell::join(Join::Lines, entries.iter().enumerate().map(item))
                    .marked(Mark::is([Sort::Cell.at(row, on)])),
            }
        };
        Row::plain([Cell::of(analysis.nonterminal(row))].into_iter().chain(analysis.lookaheads().map(cell)))
    };
    Panel::new(panel::LL1, say::panel_ll1(), Table::new(Dress::Grid, header, count, row))
}

pub fn cell_json(
    grammar: &lextern_core::grammar::Grammar,
    (row, on): (NonterminalId, TerminalId),
) -> serde_json::Value {
    serde_json::json!({ "row": grammar.nonterminals[row], "on": grammar.terminal_name(on) })
}

fn json(grammar: &Analysis, table: &Ll1Table, explained: &[conflicts::Conflict]) -> serde_json::Value {
    use serde_json::Value;
    let cell = |entries: &[CellFilled]| {
        (grammar.terminal_name(entries[0].on), entries.iter().map(|entry| entry.production.index()).collect::<Value>())
    };
    let rows = grammar
        .nonterminals
        .iter_enumerated()
        .map(|(row, name)| (name.as_str(), table.cells(row).map(cell).collect::<Value>()));
    let conflict = |conflict: &conflicts::Conflict| {
        let mut json = cell_json(grammar, (conflict.row, conflict.on));
        json["kind"] = conflict.condition_name().into();
        json["input"] =
            conflict.prefix.as_ref().map(|prefix| grammar.spell(&[&prefix[..], &[conflict.on]].concat())).into();
        json["chosen"] = table.chosen(conflict.row, conflict.on).map(ProductionId::index).into();
        json
    };
    let predicts = grammar
        .productions
        .indices()
        .map(|id| predict(grammar, id).into_iter().map(|on| grammar.terminal_name(on)).collect::<Value>());
    Value::from_iter([
        ("productions", grammar.productions_json()),
        ("table", rows.collect()),
        ("conflicts", explained.iter().map(conflict).collect()),
        ("predict", predicts.collect()),
    ])
}
