//! ACTION and GOTO, each cell with its reason; and the cells that look-ahead or precedence settles.

use lextern_core::grammar::bottom_up::table::Action;
use lextern_core::grammar::bottom_up::{Augmented, Method, StateId};
use lextern_core::grammar::{NonterminalId, ProductionId, Symbol, TerminalId, Winner};
use lextern_worksheet::show::results;
use lextern_worksheet::show::symbols::Shown;

use super::automaton::{edge, number};
use super::{Lr, Place, cell, cell_option, method_name, set, short, state, view_of};
use crate::bottom_up::options::{SHOW, Show};
use crate::prelude::*;

/// The entry for a shift or a goto is known by its edge, and that for a reduction by its production.
pub(super) fn entry(from: StateId, on: Symbol, action: Option<Action>) -> lextern_worksheet::Thing {
    match action {
        Some(Action::Reduce(production)) => Sort::Prediction.at(from, production),
        Some(Action::Accept) => Sort::Prediction.at(from, Augmented::START),
        _ => Sort::Arc.at(from, number(on)),
    }
}

fn gotos(lr: &Lr) -> impl Iterator<Item = NonterminalId> + '_ {
    lr.grammar().nonterminals.indices().filter(|&id| id != lr.grammar().start)
}

fn why_shift(lr: &Lr, (from, on): Place, to: StateId) -> Message {
    let all = &lr.table.augmented.items.all;
    let item = lr.items(from).into_iter().find(|item| all[item.0].next == Some(Symbol::Terminal(on)));
    say::why_shift(
        set(from),
        item.map_or(Value::Epsilon, |item| lr.dotted(item.0)),
        lr.terminal(on),
        set(to),
        to.index(),
    )
}

fn why_reduce(lr: &Lr, from: StateId, production: ProductionId, under: &[TerminalId]) -> Message {
    let reduced = &lr.grammar().productions[production];
    let item = lr.item(lextern_core::grammar::Item { production, dot: reduced.body.len(), next: None });
    let (action, under) = (Value::sign(short(Action::Reduce(production))), lr.terminal_list(under));
    match lr.table.method {
        _ if production == Augmented::START => say::why_accept(set(from), item, lr.end_marker()),
        Method::Lr0 => say::why_reduce_always(set(from), item, action),
        Method::Slr => say::why_reduce_follow(set(from), item, lr.nonterminal(reduced.head), under, action),
        Method::Lalr | Method::Lr1 => say::why_reduce_lookahead(set(from), item, under, action),
    }
}

/// How precedence weighs a reduction against shifting `on`.
fn why_settled(lr: &Lr, on: TerminalId, (production, winner): (ProductionId, Winner)) -> Message {
    let is_tie = lr.grammar().level_of(production).map(|level| level.rank)
        == lr.grammar().declared.levels.get(&on).map(|level| level.rank);
    let (production, on) = (lr.production(production), lr.terminal(on));
    match (winner, is_tie) {
        (Winner::Reduce, false) => say::settled_tighter(production, on),
        (Winner::Shift, false) => say::settled_looser(on, production),
        (Winner::Reduce, true) => say::settled_left(production, on),
        (Winner::Shift, true) => say::settled_right(production, on),
        (Winner::Neither, _) => say::settled_nonassoc(production, on),
    }
}

pub fn reason(lr: &Lr, place @ (from, on): Place) -> Message {
    let found = lr.table.cell(from, on);
    let actions = found.actions.iter().chain(&found.struck).map(|&action| match action {
        Action::Shift(to) => why_shift(lr, place, to),
        Action::Reduce(production) => why_reduce(lr, from, production, &[on]),
        Action::Accept => why_reduce(lr, from, Augmented::START, &[on]),
    });
    let sentences = actions.chain(found.settled.iter().map(|&settled| why_settled(lr, on, settled)));
    sentences.reduce(say::two_sentences).unwrap_or_else(|| say::lr_error(lr.cell_name(place)))
}

pub fn steps(builder: &mut Builder, lr: &Lr) {
    for (from, item_set) in lr.automaton().states.iter_enumerated() {
        for &(on, to) in &item_set.transitions {
            let sentence = match on {
                Symbol::Terminal(terminal) => why_shift(lr, (from, terminal), to),
                Symbol::Nonterminal(_) => say::why_goto(
                    say::goto_of(set(from), lr.symbol(on)),
                    set(to),
                    say::goto_cell(from.index(), lr.symbol(on)),
                    to.index(),
                ),
            };
            builder.step(sentence).add([entry(from, on, None)]).because([state(from), edge(from, on)]);
        }
        let cells: Vec<_> = lr.grammar().lookaheads().map(|on| (on, lr.table.cell(from, on))).collect();
        for &(production, _) in &item_set.reductions {
            let action = if production == Augmented::START { Action::Accept } else { Action::Reduce(production) };
            let under =
                cells.iter().filter(|(_, found)| found.actions.contains(&action) || found.struck.contains(&action));
            let under: Vec<TerminalId> = under.map(|each| each.0).collect();
            let step = builder.step(why_reduce(lr, from, production, &under));
            step.add([Sort::Prediction.at(from, production)]).because([state(from), lr.rule(production)]);
        }
        for (on, found) in cells {
            found
                .settled
                .iter()
                .for_each(|&settled| _ = builder.step(why_settled(lr, on, settled)).light([cell((from, on))]));
            if found.actions.len() > 1 {
                let actions = Value::list(found.actions.iter().map(|&action| Value::sign(short(action))));
                builder
                    .step(say::cell_conflict(lr.cell_name((from, on)), actions))
                    .add([Sort::Gap.at(from, on)])
                    .light([cell((from, on))]);
            }
        }
    }
}

/// `view` is the one that shows it. A click on a cell leads to the view that explains the cell.
pub fn panel(lr: &Rc<Lr>, view: lextern_worksheet::View) -> Panel {
    let columns = lr.grammar().lookaheads().map(Symbol::Terminal).chain(gotos(lr).map(Symbol::Nonterminal));
    let header = [Value::sign("")].into_iter().chain(columns.map(|symbol| lr.symbol(symbol))).collect();
    let (lr, count, title) =
        (lr.clone(), lr.automaton().states.len(), say::panel_lr_table(method_name(lr.table.method)));
    let row = move |index: usize| {
        let from = StateId::new(index);
        let action = |on: TerminalId| {
            let (found, option) = (lr.table.cell(from, on), || cell_option(lr.grammar(), (from, on)));
            let kept = found
                .actions
                .iter()
                .enumerate()
                .map(|(place, &action)| (action, if place > 0 { Tone::Bad } else { Tone::Plain }));
            let items = kept.chain(found.struck.iter().map(|&action| (action, Tone::Struck))).map(|(action, tone)| {
                let about = match action {
                    Action::Shift(to) => Some(state(to)),
                    Action::Reduce(production) => Some(lr.rule(production)),
                    Action::Accept => None,
                };
                let pick = match found.actions.len() {
                    0 | 1 if view == view_of(lr.table.method) => Pick::Option(option().0, option().1),
                    0 | 1 => Pick::View(view_of(lr.table.method), vec![option()]),
                    _ => Pick::View(view_of(lr.table.method), vec![option(), SHOW.set_to(Show::Conflict)]),
                };
                let mark = Mark::is([entry(from, Symbol::Terminal(on), Some(action))]).about(about);
                let item = Item::new(Value::sign(short(action))).marked(mark).toned(tone);
                // One button for the cell is enough, and keeps its row low.
                if found.actions.is_empty() || found.actions.contains(&action) { item.picking(pick) } else { item }
            });
            Cell::join(Join::Lines, items).marked(Mark::is([cell((from, on))]))
        };
        let goto = |on: NonterminalId| {
            let to = lr.automaton().goto(from, Symbol::Nonterminal(on));
            Cell::join(
                Join::Spaced,
                to.map(|to| {
                    Item::new(to.index())
                        .marked(Mark::is([entry(from, Symbol::Nonterminal(on), None)]).about([state(to)]))
                }),
            )
        };
        let heading = Cell::of(index).marked(Mark::default().about([state(from)]));
        Row::plain([heading].into_iter().chain(lr.grammar().lookaheads().map(action)).chain(gotos(&lr).map(goto)))
    };
    Panel::new(panel::TABLE, title, Table::new(Dress::Grid, header, count, row))
}

/// The conflicts of the next weaker method that this one's look-aheads remove, and those that precedence settles.
pub fn settled_panel(lr: &Rc<Lr>) -> Option<Panel> {
    let (table, method) = (&lr.table, lr.table.method);
    let weaker = match method {
        Method::Slr => Some(Method::Lr0),
        Method::Lalr => Some(Method::Slr),
        Method::Lr0 | Method::Lr1 => None,
    };
    let weaker = weaker.filter(|_| lr.automaton().states.len() <= 1000);
    let places: Vec<Place> = table
        .contested(weaker.unwrap_or(method))
        .filter(|&(from, on)| table.cell(from, on).actions.len() < 2)
        .collect();
    let (lr, count) = (lr.clone(), places.len());
    let row = move |index: usize| {
        let (from, on) = places[index];
        let (found, before) = (lr.table.cell(from, on), lr.table.cell_by(weaker.unwrap_or(method), from, on));
        let dropped = before.actions.iter().chain(&before.struck).find_map(|action| match *action {
            Action::Reduce(production) if !found.actions.contains(action) => Some(production),
            _ => None,
        });
        let why = match (found.settled.first(), dropped) {
            (Some(&settled), _) => Some(why_settled(&lr, on, settled)),
            (None, Some(id)) if method == Method::Slr => Some(say::settled_by_follow(
                lr.production(id),
                lr.terminal(on),
                lr.nonterminal(lr.grammar().productions[id].head),
            )),
            (None, dropped) => dropped.map(|id| say::settled_by_lookahead(lr.production(id), lr.terminal(on))),
        };
        Row::new(
            Mark::is([results::done()]).about([cell((from, on))]),
            [Cell::toned(lr.cell_name((from, on)), Tone::Quiet), why.map(Cell::of).unwrap_or_default()],
        )
    };
    let header = vec![say::column_cell().into(), say::column_how().into()];
    (count > 0).then(|| {
        Panel::new(panel::SETTLED, say::panel_settled(), Table::new(Dress::List, header, count, row))
            .as_role(Role::Aside)
    })
}
