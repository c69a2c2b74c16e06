//! The strong LL(k) table, with the sets that it is made of.

use std::collections::BTreeSet;

use lextern_core::Limit;
use lextern_core::grammar::language::words::Word;
use lextern_core::grammar::top_down::llk::{LlkTable, Strings};
use lextern_core::grammar::{Grammar, NonterminalId};

use crate::prelude::*;
use crate::request::setting::{Parameter, Setting};
use crate::subjects::grammar::reading;
use crate::subjects::shared::symbols::Shown;

const K: Setting<usize> = Setting {
    key: Key::Lookahead,
    label: || say::verbatim(Value::sign("k")),
    choices: &[("1", 1, || say::verbatim(1)), ("2", 2, || say::verbatim(2)), ("3", 3, || say::verbatim(3))],
};

pub const VIEW: Declaration = Declaration {
    options: &[&K],
    ..declare(&"llk", &[Kind::Grammar], [say::parser_ll1, say::view_llk, say::about_llk, say::names_llk], |sheet| {
        reading::grammar(sheet).and_then(|own| fill(sheet, &own))
    })
};

const MOST_MEMBERS: usize = 40;

fn set(grammar: &Grammar, strings: &Strings) -> Vec<Value> {
    let more = (strings.len() > MOST_MEMBERS).then(|| Value::sign("…"));
    strings.iter().take(MOST_MEMBERS).map(|own| grammar.word(own)).chain(more).collect()
}

fn fill(sheet: &mut Sheet, grammar: &Rc<Grammar>) -> Outcome {
    let k = sheet.wanted(&K).unwrap_or(2);
    sheet.worksheet.options.extend(K.control(K.choice(k).0));
    let table = Rc::new(LlkTable::new(grammar, k, &mut sheet.budget)?);
    facts!(sheet, json(grammar, &table, k));

    let names = ["FIRST", "FOLLOW"].map(|name| Value::sign(format!("{name}{}", lextern_core::names::subscript(k))));
    let has_steps = sheet.has_room(2 * grammar.nonterminals.len() + grammar.productions.len());
    for (side, owner) in [0usize, 1]
        .into_iter()
        .flat_map(|side| grammar.nonterminals.indices().map(move |own| (side, own)))
        .filter(|_| has_steps)
    {
        let says = [say::first_k_is, say::follow_k_is][side];
        let members = Value::Set(set(grammar, &[&table.first, &table.follow][side][owner]));
        sheet.step(says(names[side].clone(), grammar.nonterminal(owner), k, members)).add([Sort::Cell.at(owner, side)]);
    }
    for (id, own) in grammar.productions.iter_enumerated().filter(|_| has_steps) {
        let sentence = say::llk_entry(
            grammar.production(id),
            grammar.nonterminal(own.head),
            k,
            Value::Set(set(grammar, &table.select[id])),
        );
        let inner = own.body.iter().filter_map(|symbol| Some(Sort::Cell.at(symbol.nonterminal()?, 0usize)));
        sheet.step(sentence).add([Sort::Row.of(id)]).because(inner.chain([Sort::Cell.at(own.head, 1usize)]));
    }
    let cell = |(row, on, _): (NonterminalId, &Word, _)| say::cell_of_ll1(grammar.nonterminal(row), grammar.word(on));
    sheet.step(match table.conflicts().count() {
        0 => say::llk_passes(k),
        count => say::llk_fails(k, count, Value::list(table.conflicts().take(4).map(cell))),
    });
    let subject =
        |spot: &crate::sheet::Spot| say::cell_of_ll1(spot.headings[0].clone(), spot.headings[1].clone()).into();
    sheet.ask(|| Asking::grid(PanelId::Sets));
    sheet.ask(|| Asking { is_sparse: true, subject: Box::new(subject), ..Asking::grid(PanelId::Table) });

    let columns = Vec::from_iter(BTreeSet::from_iter(table.cells.keys().map(|own| own.1.clone())));
    sheet.budget.check(Limit::Cells, columns.len().saturating_mul(grammar.nonterminals.len()))?;
    let header = [Value::sign("M")].into_iter().chain(columns.iter().map(|on| grammar.word(on))).collect();
    let (count, own, cells) = (grammar.nonterminals.len(), grammar.clone(), table.clone());
    let entries = move |index: usize| {
        let cell = |on: &Word| {
            let all = cells.cells.get(&(index.into(), on.clone())).into_iter().flatten().enumerate();
            let tone = |place: usize| if place > 0 { Tone::Bad } else { Tone::Plain };
            Cell::join(
                Join::Lines,
                all.map(|(place, &id)| {
                    Item::new(own.production(id))
                        .toned(tone(place))
                        .marked(Mark::is([Sort::Row.of(id)]).about([Sort::Production.of(id)]))
                }),
            )
        };
        Row::plain([Cell::of(own.nonterminal(index.into()))].into_iter().chain(columns.iter().map(cell)))
    };
    let own = grammar.clone();
    let sets = move |index: usize| {
        let cell = |side: usize| {
            Cell::join(Join::Set, set(&own, &[&table.first, &table.follow][side][index]).into_iter().map(Item::new))
                .marked(Mark::is([Sort::Cell.at(index, side)]))
        };
        Row::plain([Cell::of(own.nonterminal(index.into())), cell(0), cell(1)])
    };
    let title = say::both_sets(names[0].clone(), names[1].clone());
    sheet.panels([
        Panel::new(PanelId::Table, say::panel_llk(k), Table::new(Dress::Grid, header, count, entries)),
        Panel::new(
            PanelId::Sets,
            title,
            Table::new(Dress::Grid, [say::column_nonterminal().into()].into_iter().chain(names).collect(), count, sets),
        ),
    ]);
    Ok(())
}

#[cfg(feature = "json")]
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
