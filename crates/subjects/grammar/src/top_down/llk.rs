//! The strong LL(k) table, with the sets that it is made of.

use std::collections::BTreeSet;

use lextern_core::Limit;
use lextern_core::grammar::language::words::Word;
use lextern_core::grammar::top_down::llk::{LlkTable, Strings};
use lextern_core::grammar::{Grammar, NonterminalId};
use lextern_worksheet::show::symbols::Shown;
use lextern_worksheet::{Setting, Widget};

use crate::prelude::*;
use crate::reading;

const K: Setting<usize> = Setting {
    key: key::LOOKAHEAD,
    label: || say::verbatim(Value::sign("k")),
    widget: Widget::Buttons,
    choices: &[("1", 1, || say::verbatim(1)), ("2", 2, || say::verbatim(2)), ("3", 3, || say::verbatim(3))],
};

pub const VIEW: Declaration = Declaration {
    options: &[&K],
    ..declare("llk", &[Kind::GRAMMAR], [say::parser_ll1, say::view_llk, say::about_llk, say::names_llk], |builder| {
        reading::grammar(builder).and_then(|grammar| fill(builder, &grammar))
    })
};

const MOST_MEMBERS: usize = 40;

fn set(grammar: &Grammar, strings: &Strings) -> Vec<Value> {
    let more = (strings.len() > MOST_MEMBERS).then(|| Value::sign("…"));
    strings.iter().take(MOST_MEMBERS).map(|string| grammar.word(string)).chain(more).collect()
}

fn fill(builder: &mut Builder, grammar: &Rc<Grammar>) -> Outcome {
    let k = builder.wanted(&K).unwrap_or(2);
    builder.worksheet.options.push(K.control(K.choice(k).0));
    let table = Rc::new(LlkTable::new(grammar, k, &mut builder.budget)?);
    facts!(builder, json(grammar, &table, k));

    let names = ["FIRST", "FOLLOW"].map(|name| Value::sign(format!("{name}{}", lextern_core::names::subscript(k))));
    let has_steps = builder.has_room(2 * grammar.nonterminals.len() + grammar.productions.len());
    for (side, owner) in [0usize, 1]
        .into_iter()
        .flat_map(|side| grammar.nonterminals.indices().map(move |index| (side, index)))
        .filter(|_| has_steps)
    {
        let says = [say::first_k_is, say::follow_k_is][side];
        let members = Value::Set(set(grammar, &[&table.first, &table.follow][side][owner]));
        builder
            .step(says(names[side].clone(), grammar.nonterminal(owner), k, members))
            .add([Sort::Cell.at(owner, side)]);
    }
    for (id, production) in grammar.productions.iter_enumerated().filter(|_| has_steps) {
        let sentence = say::llk_entry(
            grammar.production(id),
            grammar.nonterminal(production.head),
            k,
            Value::Set(set(grammar, &table.select[id])),
        );
        let inner = production.body.iter().filter_map(|symbol| Some(Sort::Cell.at(symbol.nonterminal()?, 0usize)));
        builder.step(sentence).add([Sort::Row.of(id)]).because(inner.chain([Sort::Cell.at(production.head, 1usize)]));
    }
    let cell = |(row, on, _): (NonterminalId, &Word, _)| say::cell_of_ll1(grammar.nonterminal(row), grammar.word(on));
    builder.step(match table.conflicts().count() {
        0 => say::llk_passes(k),
        count => say::llk_fails(k, count, Value::list(table.conflicts().take(4).map(cell))),
    });
    let subject =
        |spot: &lextern_worksheet::Spot| say::cell_of_ll1(spot.headings[0].clone(), spot.headings[1].clone()).into();
    builder.ask(|| Asking::grid(panel::SETS));
    builder.ask(|| {
        let grammar = grammar.clone();
        let respell =
            move |spot: &lextern_worksheet::Spot, typed: &str| super::spelling::in_table(&grammar, spot, typed);
        Asking { is_sparse: true, subject: Box::new(subject), respell: Box::new(respell), ..Asking::grid(panel::TABLE) }
    });

    let columns = Vec::from_iter(BTreeSet::from_iter(table.cells.keys().map(|key| key.1.clone())));
    builder.budget.check(Limit::Cells, columns.len().saturating_mul(grammar.nonterminals.len()))?;
    let header = [Value::sign("M")].into_iter().chain(columns.iter().map(|on| grammar.word(on))).collect();
    let (count, shared, cells) = (grammar.nonterminals.len(), grammar.clone(), table.clone());
    let entries = move |index: usize| {
        let cell = |on: &Word| {
            let all = cells.cells.get(&(index.into(), on.clone())).into_iter().flatten().enumerate();
            let tone = |place: usize| if place > 0 { Tone::Bad } else { Tone::Plain };
            Cell::join(
                Join::Lines,
                all.map(|(place, &id)| {
                    Item::new(shared.production(id))
                        .toned(tone(place))
                        .marked(Mark::is([Sort::Row.of(id)]).about([Sort::Production.of(id)]))
                }),
            )
        };
        Row::plain([Cell::of(shared.nonterminal(index.into()))].into_iter().chain(columns.iter().map(cell)))
    };
    let shared = grammar.clone();
    let sets = move |index: usize| {
        let cell = |side: usize| {
            Cell::join(Join::Set, set(&shared, &[&table.first, &table.follow][side][index]).into_iter().map(Item::new))
                .marked(Mark::is([Sort::Cell.at(index, side)]))
        };
        Row::plain([Cell::of(shared.nonterminal(index.into())), cell(0), cell(1)])
    };
    let title = say::both_sets(names[0].clone(), names[1].clone());
    builder.panels([
        Panel::new(panel::TABLE, say::panel_llk(k), Table::new(Dress::Grid, header, count, entries)),
        Panel::new(
            panel::SETS,
            title,
            Table::new(Dress::Grid, [say::column_nonterminal().into()].into_iter().chain(names).collect(), count, sets),
        ),
    ]);
    Ok(())
}

fn json(grammar: &Grammar, table: &LlkTable, k: usize) -> serde_json::Value {
    use serde_json::{Value, json};
    let spell = |word: &Word| Vec::from_iter(word.iter().map(|&id| grammar.terminal_name(id))).join(" ");
    let strings = |set: &Strings| Value::from_iter(set.iter().map(spell));
    let by_name = |sets: &IndexVec<NonterminalId, Strings>| {
        Value::from_iter(grammar.nonterminals.iter().cloned().zip(sets.iter().map(strings)))
    };
    json!({
        "k": k, "productions": grammar.productions_json(), "first": by_name(&table.first), "follow": by_name(&table.follow),
        "select": Value::from_iter(table.select.iter().map(strings)),
        "conflicts": Value::from_iter(table.conflicts().map(|(row, on, _)| json!({ "row": grammar.nonterminals[row], "on": spell(on) }))),
    })
}
