//! The list of conflicts, and one of them in full: the ways to go on, and a sentence that can take both.

use lextern_core::grammar::analysis::Shortest;
use lextern_core::grammar::bottom_up::Method;
use lextern_core::grammar::bottom_up::conflicts::{Way, both_readings, explain};
use lextern_core::grammar::bottom_up::table::LrTable;
use lextern_worksheet::show::symbols::Shown;

use super::{Lr, Place, cell, cell_option, method_name, short, view_of};
use crate::bottom_up::options::{SHOW, Show};
use crate::prelude::*;
use crate::tree;

/// Work for the search for a sentence with both readings.
pub const SEARCH_WORK: usize = 20_000_000;

fn kind(lr: &Lr, (state, on): Place) -> Message {
    if lr.table.cell(state, on).is_shift_reduce() { say::shift_reduce() } else { say::reduce_reduce() }
}

pub fn list(lr: &Rc<Lr>, picked: Option<Place>) -> Panel {
    let (lr, count) = (lr.clone(), lr.conflicts.len());
    let row = move |index: usize| {
        let place = lr.conflicts[index];
        let actions = lr
            .table
            .cell(place.0, place.1)
            .actions
            .into_iter()
            .map(|action| if picked.is_some() { Value::sign(short(action)) } else { lr.action(action).into() });
        let cells = [
            Cell::toned(lr.cell_name(place), if picked == Some(place) { Tone::Handle } else { Tone::Link }),
            Cell::toned(kind(&lr, place), Tone::Quiet),
            Cell::of(Value::list(actions)),
        ];
        let pick =
            Pick::View(view_of(lr.table.method), vec![cell_option(lr.grammar(), place), SHOW.set_to(Show::Conflict)]);
        Row::new(Mark::is([Sort::Gap.at(place.0, place.1)]).about([cell(place)]), cells).picking(pick)
    };
    let header = [say::column_cell(), say::column_kind(), say::column_action()].map(Value::from).into();
    Panel::new(panel::CONFLICTS, say::panel_conflicts(), Table::new(Dress::List, header, count, row))
}

/// The LR(1) states that were merged, if none of them has the conflict.
fn merged_apart(builder: &mut Builder, lr: &Lr, (state, on): Place) -> Option<Value> {
    let (merged_into, lr1) =
        (lr.merged_into.as_ref()?, LrTable::new(lr.table.augmented.clone(), Method::Lr1, &mut builder.budget).ok()?);
    let has_it = lr1.conflicts().any(|(canonical, terminal)| (merged_into[canonical], terminal) == (state, on));
    (!has_it).then(|| Value::List(super::states::members(merged_into, state)))
}

pub fn fill(builder: &mut Builder, lr: &Rc<Lr>) -> Outcome {
    let place = lr.asked_cell(builder).filter(|place| lr.conflicts.contains(place)).unwrap_or(lr.conflicts[0]);
    let shortest = Shortest::new(lr.grammar(), &mut builder.budget)?;
    let explanation = explain(&lr.table, &shortest, place, &mut builder.budget)?;
    let both = both_readings(&lr.table, place, &explanation.ways, &mut builder.budget.part(SEARCH_WORK)).ok().flatten();

    let opening = match &explanation.prefix {
        Some(prefix) => say::conflict_reached(lr.cell_name(place), kind(lr, place), lr.reaching(prefix, &[place.1])),
        None => say::conflict_unreached(lr.cell_name(place), kind(lr, place)),
    };
    let needless = explanation.ways.iter().find(|way| way.example.is_none());
    let closing = match (&both, needless) {
        (Some((found, _)), _) => say::conflict_ambiguous(lr.word(&found.word)),
        (None, Some(way)) => say::conflict_spurious(lr.action(way.action), method_name(lr.table.method)),
        (None, None) if let Some(members) = merged_apart(builder, lr, place) => say::conflict_by_merging(members),
        (None, None) => say::conflict_not_unified(),
    };
    builder.step(say::two_sentences(opening, closing));

    let row = |way: &Way| {
        let items = way
            .items
            .iter()
            .take(4)
            .map(|&item| Item::new(lr.dotted(item)))
            .chain((way.items.len() > 4).then(|| Item::new(say::and_more(way.items.len() - 4))));
        let example = way.example.as_ref().map_or(Cell::toned(say::no_word(), Tone::Quiet), |example| {
            Cell::of(lr.reaching(&example.read, &example.rest))
        });
        Row::plain([Cell::of(Value::sign(short(way.action))), Cell::join(Join::Lines, items), example])
    };
    let header = [say::column_action(), say::column_item(), say::column_needed_by()];
    builder.panels([
        Panel::list(panel::WAYS, say::panel_ways(lr.cell_name(place)), header, explanation.ways.iter().map(row)),
        list(lr, Some(place)),
    ]);
    if let Some((found, actions)) = both {
        let given = found.trees.map(|tree| lr.table.augmented.without_start(tree));
        let trees = tree::pair(builder, lr.grammar(), &given, actions.map(|action| lr.action(action)));
        builder.panels(trees);
    }
    Ok(())
}
