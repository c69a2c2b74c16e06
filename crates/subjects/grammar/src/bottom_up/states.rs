//! The states as lists: a large automaton's, to be searched, and those that LALR(1) merges.

use lextern_core::grammar::bottom_up::StateId;
use lextern_core::grammar::bottom_up::automaton::Automaton;
use lextern_core::grammar::{ItemId, Symbol};
use lextern_worksheet::show::symbols::Shown;

use super::{Lr, set, state};
use crate::prelude::*;

/// The states whose number is `wanted`, or whose kernel has an item that fits it; each with that item.
///
/// Words with a dot among them, such as `expr . +`, must stand side by side. Others may be anywhere in the item, and
/// may be parts of names.
fn found(lr: &Lr, wanted: &str) -> Vec<(StateId, ItemId)> {
    let (grammar, states, items) = (lr.grammar(), &lr.automaton().states, &lr.table.augmented.items.all);
    let number = wanted.trim().trim_start_matches('I').parse::<usize>().ok();
    let word = |word: &str| {
        if word == "." {
            "•".into()
        } else {
            word.strip_prefix('\'').and_then(|word| word.strip_suffix('\'')).unwrap_or(word).to_lowercase()
        }
    };
    let words: Vec<String> =
        wanted.split_whitespace().filter(|word| !["->", "→", ":"].contains(word)).map(word).collect();
    let fits = |item: &lextern_core::grammar::Item| {
        let production = &grammar.productions[item.production];
        let mut names: Vec<String> = [Symbol::Nonterminal(production.head)]
            .iter()
            .chain(&production.body)
            .map(|&symbol| grammar.name(symbol).to_lowercase())
            .collect();
        names.insert(item.dot + 1, "•".into());
        match words.iter().any(|word| word == "•") {
            true => names.windows(words.len()).any(|window| window == words),
            false => words.iter().all(|word| names.iter().any(|name| name.contains(word))),
        }
    };
    let fits: IndexVec<ItemId, bool> =
        items.iter().map(|item| number.is_some() || words.is_empty() || fits(item)).collect();
    let listed = states.indices().filter(|id| number.is_none_or(|number| number == id.index()));
    listed
        .filter_map(|id| Some((id, states[id].kernel.iter().map(|entry| entry.0).find(|&item| fits[item])?)))
        .collect()
}

fn open(id: StateId) -> Pick {
    Pick::Option(key::FOCUS, id.index().to_string())
}

/// The states that were searched for, and all the items of the one that was clicked, or else of the first.
pub fn panels(builder: &mut Builder, lr: &Rc<Lr>) -> Result<[Panel; 2], LimitPassed> {
    let wanted = builder.text_option(key::FIND, say::find_is());
    builder.budget.spend(wanted.len().saturating_mul(lr.table.augmented.items.all.len()))?;
    let (listed, total) = (found(lr, wanted), lr.automaton().states.len());
    let clicked = builder.number(key::FOCUS).filter(|&number| number < total).map(StateId::new);
    let focus = clicked.or(listed.first().map(|first| first.0)).unwrap_or(Automaton::START);
    let (shared, count) = (lr.clone(), listed.len());
    let row = move |index: usize| {
        let (id, item) = listed[index];
        let number = Cell::toned(id.index(), if id == focus { Tone::Handle } else { Tone::Link });
        Row::new(Mark::is([state(id)]), [number, Cell::of(shared.dotted(item))]).picking(open(id))
    };
    let list = Table::new(Dress::List, vec![say::column_state().into(), say::column_kernel().into()], count, row);
    Ok([Panel::new(panel::STATES, say::panel_states(count, total), list), items_panel(lr, focus)])
}

fn items_panel(lr: &Rc<Lr>, id: StateId) -> Panel {
    let (items, kernel, lr) = (lr.items(id), lr.automaton().states[id].kernel.len(), lr.clone());
    let count = items.len();
    let row = move |index: usize| {
        let (item, lookaheads) = &items[index];
        let to = lr.table.augmented.items.all[*item].next.and_then(|next| lr.automaton().goto(id, next));
        let goto = Cell::join(Join::Spaced, to.map(|to| Item::new(to.index()).toned(Tone::Link).picking(open(to))));
        Row::plain([
            goto,
            Cell::toned(lr.dotted(*item), if index < kernel { Tone::Plain } else { Tone::Quiet }),
            Cell::of(lr.terminal_list(lookaheads)),
        ])
    };
    let header = [say::column_goes_to(), say::column_item(), say::column_lookaheads()].map(Value::from).into();
    Panel::new(
        panel::AUTOMATON,
        say::panel_one_state(set(id), count, kernel),
        Table::new(Dress::List, header, count, row),
    )
}

/// The LR(1) states that went into `id`.
pub fn members(merged_into: &IndexVec<StateId, StateId>, id: StateId) -> Vec<Value> {
    merged_into.indices().filter(|&index| merged_into[index] == id).map(set).collect()
}

pub fn merges(lr: &Lr) -> Option<Panel> {
    let merged_into = lr.merged_into.as_ref().filter(|merged_into| merged_into.len() > lr.automaton().states.len())?;
    let groups =
        lr.automaton().states.indices().map(|id| (id, members(merged_into, id))).filter(|group| group.1.len() > 1);
    let rows = groups.map(|(id, members)| {
        Row::new(Mark::is([Sort::Block.of(id)]).about([state(id)]), [Cell::of(set(id)), Cell::of(Value::List(members))])
    });
    Some(
        Panel::list(
            panel::MERGES,
            say::panel_merges(merged_into.len(), lr.automaton().states.len()),
            [say::parser_lalr(), say::parser_lr1()],
            rows,
        )
        .as_role(Role::Aside),
    )
}
