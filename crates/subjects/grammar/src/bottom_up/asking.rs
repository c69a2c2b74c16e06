//! What a student is asked of an LR construction: the table, or the sets of items where only they are shown.

use lextern_core::grammar::TerminalId;
use lextern_core::grammar::bottom_up::table::Action;
use lextern_core::grammar::bottom_up::{Augmented, Method, StateId};
use lextern_worksheet::show::symbols::Shown;
use lextern_worksheet::{Lang, Slip, Spot};

use super::{Lr, set, set_name, short, state};
use crate::prelude::*;

pub fn table(lr: &Rc<Lr>) -> Asking {
    let (lr, actions) = (lr.clone(), lr.grammar().terminals.len() + 1);
    let explain = move |spot: &Spot, slip: &Slip| {
        let (from, on) =
            (StateId::new(spot.row), Some(spot.column - 1).filter(|&on| on < actions).map(TerminalId::new)?);
        let extra = slip.extra.first()?;
        if extra.starts_with('s') && lr.automaton().goto(from, lextern_core::grammar::Symbol::Terminal(on)).is_none() {
            return Some(say::slip_no_edge(set(from), lr.terminal(on)));
        }
        let reductions = lr.automaton().states[from]
            .reductions
            .iter()
            .map(|reduction| reduction.0)
            .filter(|&id| id != Augmented::START);
        let id = reductions.into_iter().find(|&id| short(Action::Reduce(id)) == *extra)?;
        match lr.table.method {
            _ if lr.table.cell(from, on).struck.contains(&Action::Reduce(id)) => None,
            Method::Slr => Some(say::slip_slr_everywhere(
                lr.production(id),
                lr.nonterminal(lr.grammar().productions[id].head),
                lr.terminal(on),
            )),
            _ => Some(say::slip_not_a_lookahead(lr.production(id), lr.terminal(on))),
        }
    };
    let subject = move |spot: &Spot| {
        let name = if spot.column <= actions { say::action_cell } else { say::goto_cell };
        name(spot.row, spot.headings[1].clone()).into()
    };
    let respell = |_: &Spot, typed: &str| {
        Some(typed.to_lowercase().replace("accept", "acc").replace("shift", "s").replace("s ", "s").replace("r ", "r"))
    };
    Asking {
        is_sparse: true,
        explain: Box::new(explain),
        subject: Box::new(subject),
        respell: Box::new(respell),
        ..Asking::grid(panel::TABLE)
    }
}

/// An item for each look-ahead, so that it does not matter how they are grouped.
fn members(lr: &Lr, id: StateId, count: usize) -> Vec<Value> {
    let each = |(item, lookaheads): (_, Vec<TerminalId>)| match lookaheads[..] {
        [] => vec![lr.dotted(item)],
        _ => lookaheads.iter().map(|&on| Value::List(vec![lr.dotted(item), lr.terminal(on)])).collect(),
    };
    lr.items(id).into_iter().take(count).flat_map(each).collect()
}

/// The answer for a set of items. If it `is_new`, the steps of its closure wait for it too.
pub fn items_cell(lr: &Lr, id: StateId, is_new: bool) -> Cell {
    let lines = (0..lr.items(id).len()).filter(|_| is_new).map(|index| Sort::Item.at(id, index));
    Cell::join(Join::Spaced, [Value::Set(members(lr, id, usize::MAX)), Value::sign("="), set(id)].map(Item::new))
        .marked(Mark::is(lines))
}

pub fn items(lr: &Rc<Lr>) -> Asking {
    let (shared, has_lookaheads, states) =
        (lr.clone(), lr.table.method == Method::Lr1, lr.automaton().states.indices());
    let explain = move |spot: &Spot, slip: &Slip| {
        let name = spot.cells[1].items.last()?.value.text(Lang::En);
        let id = shared.automaton().states.indices().find(|&id| set_name(id) == name)?;
        slip.is(&members(&shared, id, shared.automaton().states[id].kernel.len())).then(say::slip_only_kernel)
    };
    let respell = move |_: &Spot, typed: &str| {
        let each = |item: &str| {
            let (core, lookaheads) =
                item.rsplit_once(',').filter(|split| split.1.trim().len() > 2).unwrap_or((item, ""));
            if lookaheads.is_empty() {
                core.into()
            } else {
                Vec::from_iter(lookaheads.split('/').map(|on| format!("{core},{on}"))).join(";")
            }
        };
        let inner = typed.trim().trim_start_matches('{').trim_end_matches('}');
        (has_lookaheads && inner.split(';').all(|item| item.matches(['→', '>']).count() <= 1))
            .then(|| Vec::from_iter(inner.split(';').map(each)).join(";"))
    };
    Asking {
        names: states.map(|id| (set_name(id), state(id))).collect(),
        symbols: lr
            .table
            .augmented
            .items
            .all
            .indices()
            .filter(|_| !has_lookaheads)
            .map(|item| lr.dotted(item))
            .collect(),
        explain: Box::new(explain),
        respell: Box::new(respell),
        ..Asking::questions()
    }
}
