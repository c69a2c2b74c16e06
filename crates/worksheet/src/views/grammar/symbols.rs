//! A grammar's symbols and productions as values.

use std::rc::Rc;

use lextern_core::grammar::{Grammar, ProductionId, Symbol};

use crate::sheet::{Cell, Dress, Mark, Panel, PanelId, Row, Sort, Table, Tone};
use crate::{Value, say};

pub fn symbol(grammar: &Grammar, symbol: Symbol) -> Value {
    let name = grammar.name(symbol).into();
    if matches!(symbol, Symbol::Terminal(_)) { Value::Terminal(name) } else { Value::Nonterminal(name) }
}

pub fn production(grammar: &Grammar, id: ProductionId) -> Value {
    let production = &grammar.productions[id];
    Value::Production(
        [&Symbol::Nonterminal(production.head)]
            .into_iter()
            .chain(&production.body)
            .map(|&each| symbol(grammar, each))
            .collect(),
    )
}

pub fn productions_panel(grammar: Rc<Grammar>) -> Panel {
    let count = grammar.productions.len();
    let row = move |index: usize| {
        Row::new(
            Mark::is([Sort::Production.of(index)]),
            [Cell::toned(index + 1, Tone::Quiet), Cell::of(production(&grammar, index.into()))],
        )
    };
    Panel::new(
        PanelId::Productions,
        say::panel_grammar(),
        Table::new(Dress::List, vec![say::column_index().into(), say::column_production().into()], count, row),
    )
}
