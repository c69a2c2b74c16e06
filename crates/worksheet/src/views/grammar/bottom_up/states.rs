//! The states as lists: a large automaton's, to be searched, and those that LALR(1) merges.

use std::rc::Rc;

use lextern_core::grammar::Symbol;
use lextern_core::grammar::bottom_up::StateId;
use lextern_core::grammar::bottom_up::automaton::Automaton;
use lextern_core::{IndexVec, LimitPassed};

use super::{Lr, set, state};
use crate::sheet::{Cell, Dress, Item, Join, Mark, Panel, PanelId, Pick, Row, Sheet, Sort, Table, Tone};
use crate::views::grammar::symbols::Shown;
use crate::{Key, Value, say};

/// The states whose number is `wanted`, or whose kernel has an item with every word of it in some symbol's name.
fn found(lr: &Lr, wanted: &str) -> Vec<StateId> {
    let (grammar, states) = (lr.grammar(), &lr.automaton().states);
    if let Ok(number) = wanted.trim().trim_start_matches('I').parse::<usize>() {
        return (number < states.len()).then(|| StateId::new(number)).into_iter().collect();
    }
    let words: Vec<String> = wanted.split_whitespace().map(str::to_lowercase).collect();
    let fits = grammar.productions.iter().map(|production| {
        let names = || {
            production
                .body
                .iter()
                .copied()
                .chain([Symbol::Nonterminal(production.head)])
                .map(|symbol| grammar.name(symbol).to_lowercase())
        };
        words.iter().all(|word| names().any(|name| name.contains(word)))
    });
    let fits: Vec<bool> = fits.collect();
    states
        .indices()
        .filter(|&id| {
            states[id].kernel.iter().any(|entry| fits[lr.table.augmented.items.all[entry.0].production.index()])
        })
        .collect()
}

/// The state that is drawn: the one that was clicked, or else the first that is found.
pub fn focus(sheet: &Sheet, lr: &Lr) -> StateId {
    let clicked = sheet.number(Key::Focus).filter(|&number| number < lr.automaton().states.len()).map(StateId::new);
    clicked.or_else(|| found(lr, sheet.request.option(Key::Find)?).first().copied()).unwrap_or(Automaton::START)
}

pub fn panel(sheet: &mut Sheet, lr: &Rc<Lr>) -> Result<Panel, LimitPassed> {
    let wanted = sheet.text_option(Key::Find, say::find_is());
    sheet.budget.spend(wanted.len() * lr.grammar().productions.len())?;
    let (listed, lr) = (found(lr, wanted), lr.clone());
    let (count, title) = (listed.len(), say::panel_states(listed.len(), lr.automaton().states.len()));
    let row = move |index: usize| {
        let (id, kernel) = (listed[index], &lr.automaton().states[listed[index]].kernel);
        let more = (kernel.len() > 1).then(|| Item::new(say::and_more(kernel.len() - 1)).toned(Tone::Quiet));
        let cells = [
            Cell::of(id.index()),
            Cell::join(Join::Spaced, [Item::new(lr.dotted(kernel[0].0))].into_iter().chain(more)),
        ];
        Row::new(Mark::is([state(id)]), cells).picking(Pick::Option(Key::Focus, id.index().to_string()))
    };
    Ok(Panel::new(
        PanelId::States,
        title,
        Table::new(Dress::List, vec![say::column_state().into(), say::column_kernel().into()], count, row),
    ))
}

/// The LR(1) states that went into `id`.
pub fn members(merged_into: &IndexVec<StateId, StateId>, id: StateId) -> Vec<Value> {
    merged_into.indices().filter(|&own| merged_into[own] == id).map(set).collect()
}

pub fn merges(lr: &Lr) -> Option<Panel> {
    let merged_into = lr.merged_into.as_ref().filter(|merged_into| merged_into.len() > lr.automaton().states.len())?;
    let groups =
        lr.automaton().states.indices().map(|id| (id, members(merged_into, id))).filter(|group| group.1.len() > 1);
    let rows = groups.map(|(id, members)| {
        Row::new(Mark::is([Sort::Block.of(id)]).about([state(id)]), [Cell::of(set(id)), Cell::of(Value::List(members))])
    });
    Some(Panel::list(
        PanelId::Merges,
        say::panel_merges(merged_into.len(), lr.automaton().states.len()),
        [say::parser_lalr(), say::parser_lr1()],
        rows,
    ))
}
