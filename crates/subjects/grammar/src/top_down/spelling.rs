//! The ways in which books write the productions in a cell: whole, as a body, by number, or as `S' → eS | ε`.

use lextern_core::grammar::{Grammar, NonterminalId, ProductionId};
use lextern_practice::spelling::key;
use lextern_worksheet::show::symbols::Shown;
use lextern_worksheet::{Lang, Spot};

use crate::prelude::*;

fn by_numbers(grammar: &Grammar, typed: &str) -> Option<Vec<ProductionId>> {
    let numbers = typed.split(|c| " (),;/|".contains(c)).filter(|number| !number.is_empty());
    let id = |number: &str| number.parse::<usize>().ok()?.checked_sub(1).filter(|&at| at < grammar.productions.len());
    numbers.map(|number| id(number).map(ProductionId::new)).collect()
}

/// A body with no head of its own has that of the production before it, and the first has that of its row.
fn by_bodies(grammar: &Grammar, mut head: NonterminalId, typed: &str) -> Option<Vec<ProductionId>> {
    let is_terminal = |text: &str| grammar.terminals.iter().any(|name| name == text);
    let typed = key(typed);
    let parts = typed.split(|c: char| ",;/|".contains(c) && !is_terminal(c.encode_utf8(&mut [0; 4])));
    let production = |part: &str| {
        let (name, body) = part.split_once('→').map_or((None, part), |(name, body)| (Some(name), body));
        head = name.map_or(Some(head), |name| grammar.nonterminals.position(|known| key(known) == name))?;
        let is_empty = (body.is_empty() && name.is_some()) || (body == "e" && !is_terminal("e"));
        let body = if is_empty { "ε" } else { body };
        grammar
            .productions
            .position(|known| known.head == head && key(&grammar.string(&known.body).text(Lang::En)) == body)
    };
    parts.map(production).collect()
}

/// Each way to read `typed`, as the board writes it.
fn readings(grammar: &Grammar, head: NonterminalId, typed: &str) -> Vec<Vec<Value>> {
    let readings = [by_bodies(grammar, head, typed), by_numbers(grammar, typed)].into_iter().flatten();
    readings.filter(|ids| !ids.is_empty()).map(|ids| ids.iter().map(|&id| grammar.production(id)).collect()).collect()
}

/// For a table with a row for each nonterminal. Where `1` is both a body and a number, it is the one that is right.
pub fn in_table(grammar: &Grammar, spot: &Spot, typed: &str) -> Option<String> {
    let is_wanted = |value: &Value| spot.cells[spot.column].items.iter().any(|item| item.value == *value);
    let meant =
        readings(grammar, spot.row.into(), typed).into_iter().min_by_key(|values| !values.iter().all(is_wanted))?;
    Some(Vec::from_iter(meant.iter().map(|value| value.text(Lang::En))).join("; "))
}

/// For a move that expands by the production `id`.
pub fn in_trace(grammar: &Grammar, id: ProductionId, typed: &str) -> Option<String> {
    let wanted = grammar.production(id);
    let is_meant =
        readings(grammar, grammar.productions[id].head, typed).iter().any(|values| *values == [wanted.clone()]);
    is_meant.then(|| wanted.text(Lang::En))
}
