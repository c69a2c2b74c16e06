//! The four LR constructions: the automaton of items, the table, and the conflicts.

mod asking;
mod automaton;
pub mod classes;
mod conflict;
pub mod examples;
#[cfg(feature = "json")]
mod json;
mod options;
pub mod shift_reduce;
mod states;
mod table;
pub mod yacc;

use lextern_core::grammar::bottom_up::automaton::{Automaton, collection};
use lextern_core::grammar::bottom_up::table::{Action, LrTable};
use lextern_core::grammar::bottom_up::{Augmented, Method, StateId, lalr};
use lextern_core::grammar::{Grammar, ItemId, ProductionId, Symbol, TerminalId};
use lextern_core::names::subscript;

use crate::prelude::*;
use crate::subjects::grammar::bottom_up::options::{SHOW, Show};
use crate::subjects::grammar::options::{PARSER, Parser};
use crate::subjects::grammar::reading;
use crate::subjects::shared::options::LEAVES;
use crate::subjects::shared::symbols::{Shown, numbered_from};

pub const LR0: Declaration = Declaration {
    options: &[&SHOW, &Key::Cell, &Key::Find, &LEAVES],
    ..declare(
        &"lr0",
        &[Kind::Grammar],
        [say::stage_lr, say::parser_lr0, say::about_grammar_lr0, say::names_grammar_lr0],
        |sheet| reading::grammar(sheet).and_then(|own| fill(sheet, &own, Method::Lr0)),
    )
};
pub const SLR: Declaration = Declaration {
    options: &[&SHOW, &Key::Cell, &Key::Find, &LEAVES],
    ..declare(
        &"slr",
        &[Kind::Grammar],
        [say::stage_lr, say::parser_slr, say::about_grammar_slr, say::names_grammar_slr],
        |sheet| reading::grammar(sheet).and_then(|own| fill(sheet, &own, Method::Slr)),
    )
};
pub const LALR: Declaration = Declaration {
    options: &[&SHOW, &Key::Cell, &Key::Find, &LEAVES],
    ..declare(
        &"lalr",
        &[Kind::Grammar],
        [say::stage_lr, say::parser_lalr, say::about_grammar_lalr, say::names_grammar_lalr],
        |sheet| reading::grammar(sheet).and_then(|own| fill(sheet, &own, Method::Lalr)),
    )
};
pub const LR1: Declaration = Declaration {
    options: &[&SHOW, &Key::Cell, &Key::Find, &LEAVES],
    ..declare(
        &"lr1",
        &[Kind::Grammar],
        [say::stage_lr, say::parser_lr1, say::about_grammar_lr1, say::names_grammar_lr1],
        |sheet| reading::grammar(sheet).and_then(|own| fill(sheet, &own, Method::Lr1)),
    )
};

/// Up to this many states, the whole automaton is drawn, and LALR(1) is made by merging as courses teach.
const SMALL: usize = 60;
const MERGING_WORK: usize = 2_000_000;

/// A cell of ACTION.
type Place = (StateId, TerminalId);

struct Lr {
    table: LrTable,
    conflicts: Vec<Place>,
    /// For LALR(1) by merging, the state that each LR(1) state went into.
    merged_into: Option<IndexVec<StateId, StateId>>,
}

pub fn fill(sheet: &mut Sheet, given: &Grammar, method: Method) -> Outcome {
    let (show, augmented) = (sheet.option(&SHOW), Rc::new(Augmented::new(given, &mut sheet.budget)?));
    let mut recorder = sheet.recorder();
    let (mut automaton, mut merged_into) =
        (collection(&augmented, method == Method::Lr1, &mut sheet.budget, &mut recorder)?, None);
    let is_small = automaton.states.len() <= SMALL;
    if method == Method::Lalr {
        automaton =
            match is_small.then(|| collection(&augmented, true, &mut sheet.budget.part(MERGING_WORK), &mut NoTrace)) {
                Some(Ok(lr1)) => {
                    let (merged, into) = lalr::by_merging(&augmented, automaton, &lr1);
                    merged_into = Some(into);
                    merged
                }
                _ => lalr::by_relations(&augmented, automaton, &mut sheet.budget)?,
            };
    }
    let lr = Lr::new(LrTable { augmented, automaton, method }, merged_into);
    lr.check_expected(sheet);
    facts!(sheet, json::json(sheet, &lr, show)?);

    if show == Show::Conflict && !lr.conflicts.is_empty() {
        return conflict::fill(sheet, &lr);
    }
    let (has_automaton, has_table) = (matches!(show, Show::Both | Show::Automaton), show != Show::Automaton);
    let start = lr.production(Augmented::START);
    sheet
        .step(if lr.table.augmented.was_augmented { say::already_augmented(start) } else { say::augmented(start) })
        .light([lr.rule(Augmented::START)]);
    let gotos = sheet.replay_quietly(recorder).filter(|_| is_small);
    if let Some(gotos) = &gotos {
        let asks_items = sheet.is_asking() && !has_table && lr.merged_into.is_none();
        automaton::steps(sheet, &lr, gotos, has_automaton, asks_items);
        if asks_items || has_table {
            sheet.ask(|| if has_table { asking::table(&lr) } else { asking::items(&lr) });
        }
    }
    if has_table && gotos.is_some() {
        table::steps(sheet, &lr);
    }
    let asked = lr.asked_cell(sheet).filter(|_| has_table);
    sheet.step(asked.map_or_else(|| lr.summary(), |place| table::reason(&lr, place))).light(asked.map(cell));

    let conflicts = (!lr.conflicts.is_empty()).then(|| conflict::list(&lr, None));
    let (table, settled) = (
        has_table.then(|| table::panel(&lr, sheet.request.view)),
        (has_table && !sheet.is_asking()).then(|| table::settled_panel(&lr)).flatten(),
    );
    let productions = || productions(&lr);
    match (gotos, has_automaton) {
        (Some(gotos), true) => {
            sheet.panels([automaton::panel(&lr, &gotos)].into_iter().chain(table));
            sheet.panels(has_table.then(|| legend(&lr)));
            sheet.panels(conflicts.into_iter().chain(states::merges(&lr)).chain(settled));
        }
        (Some(_), false) => {
            sheet.panels(table.into_iter().chain([productions()]));
            sheet.panels(conflicts.into_iter().chain(states::merges(&lr)).chain(settled));
        }
        (None, true) => {
            let states = states::panels(sheet, &lr)?;
            sheet.panels(table);
            sheet.panels(states);
            sheet.panels(conflicts);
        }
        (None, false) => {
            sheet.panels(table);
            sheet.panels([productions()].into_iter().chain(conflicts.or(settled)));
        }
    }
    Ok(())
}

fn productions(lr: &Rc<Lr>) -> Panel {
    let own = lr.clone();
    numbered_from(0, Rc::new(lr.grammar().clone()), move |id| own.rule(id))
}

/// The numbered productions on one line, to look `r2` up in.
fn legend(lr: &Lr) -> Panel {
    let item = |id: ProductionId| {
        Item::new(say::numbered_production(id.index(), lr.production(id))).marked(Mark::is([lr.rule(id)]))
    };
    let line = Row::plain([Cell::join(Join::Commas, lr.grammar().productions.indices().map(item))]);
    Panel::new(PanelId::Productions, say::panel_grammar(), Table::of_rows(Dress::Line, Vec::new(), vec![line]))
        .as_role(Role::Context)
}

fn state(id: StateId) -> Thing {
    Sort::State.of(id)
}

fn cell((state, on): Place) -> Thing {
    Sort::Cell.at(state, on)
}

fn set_name(id: StateId) -> String {
    format!("I{}", subscript(id.index()))
}

fn set(id: StateId) -> Value {
    Value::State(set_name(id))
}

fn method_name(method: Method) -> Message {
    PARSER.choice(Parser::Lr(method)).2()
}

/// The value of the option `cell`.
fn cell_option(grammar: &Grammar, (state, on): Place) -> (Key, String) {
    (Key::Cell, format!("{} {}", state.index(), grammar.option_name(Symbol::Terminal(on))))
}

impl Shown for Lr {
    fn grammar(&self) -> &Grammar {
        &self.table.augmented.grammar
    }
}

impl Lr {
    fn new(table: LrTable, merged_into: Option<IndexVec<StateId, StateId>>) -> Rc<Lr> {
        Rc::new(Lr { conflicts: table.conflicts().collect(), table, merged_into })
    }

    /// A production is known by its place in the grammar as it was given, as in trees and in the source.
    fn rule(&self, id: ProductionId) -> Thing {
        let augmented = &self.table.augmented;
        let is_given = augmented.was_augmented || id != Augmented::START;
        if is_given { Sort::Production.of(augmented.given(id)) } else { Sort::Production.at(1usize, 0usize) }
    }

    fn automaton(&self) -> &Automaton {
        &self.table.automaton
    }

    fn items(&self, state: StateId) -> Vec<(ItemId, Vec<TerminalId>)> {
        self.automaton().items(&self.table.augmented, state)
    }

    fn dotted(&self, item: ItemId) -> Value {
        self.item(self.table.augmented.items.all[item])
    }

    /// `A → α • β, a/b`
    fn with_lookaheads(&self, (item, lookaheads): &(ItemId, Vec<TerminalId>)) -> Value {
        const MOST: usize = 8;
        let names = lookaheads
            .iter()
            .take(MOST)
            .map(|&on| self.grammar().terminal_name(on))
            .chain((lookaheads.len() > MOST).then_some("…"));
        match lookaheads[..] {
            [] => self.dotted(*item),
            _ => Value::List(vec![self.dotted(*item), Value::Terminal(names.collect::<Vec<_>>().join("/"))]),
        }
    }

    fn cell_name(&self, (state, on): Place) -> Message {
        say::action_cell(state.index(), self.terminal(on))
    }

    fn action(&self, action: Action) -> Message {
        match action {
            Action::Shift(to) => say::action_shift(to.index()),
            Action::Reduce(production) => say::action_reduce(self.production(production)),
            Action::Accept => say::action_accept_plain(),
        }
    }

    fn asked_cell(&self, sheet: &Sheet) -> Option<Place> {
        let (state, on) = sheet.request.option(Key::Cell)?.split_once(' ')?;
        Some((
            StateId::new(state.parse().ok().filter(|&state: &usize| state < self.automaton().states.len())?),
            self.lookahead_named(on)?,
        ))
    }

    fn shift_reduce_count(&self) -> usize {
        self.conflicts.iter().filter(|&&(state, on)| self.table.cell(state, on).is_shift_reduce()).count()
    }

    fn check_expected(&self, sheet: &mut Sheet) {
        let expected = self.grammar().declared.expected_conflicts.filter(|_| self.table.method == Method::Lalr);
        if let Some((expected, span)) = expected.filter(|expected| expected.0 != self.shift_reduce_count()) {
            sheet.note(span, say::expect_differs(expected, self.shift_reduce_count()));
        }
    }

    fn summary(&self) -> Message {
        let (name, count, shift_reduce) =
            (method_name(self.table.method), self.automaton().states.len(), self.shift_reduce_count());
        let sentence = match self.conflicts.len() {
            0 if self.table.contested(self.table.method).next().is_some() => say::lr_settled(name, count),
            0 => say::lr_done(name, count),
            all => say::lr_conflicts(name, count, shift_reduce, all - shift_reduce),
        };
        if self.table.method == Method::Lalr && self.merged_into.is_none() {
            say::by_relations(sentence)
        } else {
            sentence
        }
    }
}

fn view_of(method: Method) -> crate::View {
    [LR0.view, SLR.view, LALR.view, LR1.view][method as usize]
}

/// `s5`, `r2` or `acc`.
fn short(action: Action) -> String {
    match action {
        Action::Shift(to) => format!("s{}", to.index()),
        Action::Reduce(production) => format!("r{}", production.index()),
        Action::Accept => "acc".into(),
    }
}
