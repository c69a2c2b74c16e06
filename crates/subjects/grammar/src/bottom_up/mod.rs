//! The four LR constructions: the automaton of items, the table, and the conflicts.

mod asking;
mod automaton;
pub mod classes;
mod conflict;
pub mod examples;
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
use lextern_worksheet::Lang;
use lextern_worksheet::show::options::LEAVES;
use lextern_worksheet::show::results;
use lextern_worksheet::show::symbols::{Shown, numbered_from};

use crate::bottom_up::options::{SHOW, Show};
use crate::options::{PARSER, Parser};
use crate::prelude::*;
use crate::reading;

pub const LR0: Declaration = Declaration {
    options: &[&SHOW, &key::CELL, &key::FIND, &LEAVES],
    ..declare(
        "lr0",
        &[Kind::GRAMMAR],
        [say::stage_lr, say::parser_lr0, say::about_grammar_lr0, say::names_grammar_lr0],
        |builder| reading::grammar(builder).and_then(|grammar| fill(builder, &grammar, Method::Lr0)),
    )
};
pub const SLR: Declaration = Declaration {
    options: &[&SHOW, &key::CELL, &key::FIND, &LEAVES],
    ..declare(
        "slr",
        &[Kind::GRAMMAR],
        [say::stage_lr, say::parser_slr, say::about_grammar_slr, say::names_grammar_slr],
        |builder| reading::grammar(builder).and_then(|grammar| fill(builder, &grammar, Method::Slr)),
    )
};
pub const LALR: Declaration = Declaration {
    options: &[&SHOW, &key::CELL, &key::FIND, &LEAVES],
    ..declare(
        "lalr",
        &[Kind::GRAMMAR],
        [say::stage_lr, say::parser_lalr, say::about_grammar_lalr, say::names_grammar_lalr],
        |builder| reading::grammar(builder).and_then(|grammar| fill(builder, &grammar, Method::Lalr)),
    )
};
pub const LR1: Declaration = Declaration {
    options: &[&SHOW, &key::CELL, &key::FIND, &LEAVES],
    ..declare(
        "lr1",
        &[Kind::GRAMMAR],
        [say::stage_lr, say::parser_lr1, say::about_grammar_lr1, say::names_grammar_lr1],
        |builder| reading::grammar(builder).and_then(|grammar| fill(builder, &grammar, Method::Lr1)),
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

pub fn fill(builder: &mut Builder, given: &Grammar, method: Method) -> Outcome {
    let (show, augmented) = (builder.option(&SHOW), Rc::new(Augmented::new(given, &mut builder.budget)?));
    let mut recorder = builder.recorder();
    let (mut automaton, mut merged_into) =
        (collection(&augmented, method == Method::Lr1, &mut builder.budget, &mut recorder)?, None);
    let is_small = automaton.states.len() <= SMALL;
    if method == Method::Lalr {
        automaton = match is_small
            .then(|| collection(&augmented, true, &mut builder.budget.part(MERGING_WORK), &mut NoTrace))
        {
            Some(Ok(lr1)) => {
                let (merged, into) = lalr::by_merging(&augmented, automaton, &lr1);
                merged_into = Some(into);
                merged
            }
            _ => lalr::by_relations(&augmented, automaton, &mut builder.budget)?,
        };
    }
    let lr = Lr::new(LrTable { augmented, automaton, method }, merged_into);
    lr.check_expected(builder);
    facts!(builder, json::json(builder, &lr, show)?);

    if show == Show::Conflict && !lr.conflicts.is_empty() {
        return conflict::fill(builder, &lr);
    }
    let (has_automaton, has_table) = (matches!(show, Show::Both | Show::Automaton), show != Show::Automaton);
    let start = lr.production(Augmented::START);
    builder
        .step(if lr.table.augmented.was_augmented { say::already_augmented(start) } else { say::augmented(start) })
        .light([lr.rule(Augmented::START)]);
    let gotos = builder.replay_quietly(recorder).filter(|_| is_small);
    if let Some(gotos) = &gotos {
        let asks_items = builder.is_asking() && !has_table && lr.merged_into.is_none();
        automaton::steps(builder, &lr, gotos, has_automaton, asks_items);
        if asks_items || has_table {
            builder.ask(|| if has_table { asking::table(&lr) } else { asking::items(&lr) });
        }
    }
    if has_table && gotos.is_some() {
        table::steps(builder, &lr);
    }
    let asked = lr.asked_cell(builder).filter(|_| has_table);
    let last = builder.step(asked.map_or_else(|| lr.summary(), |place| table::reason(&lr, place)));
    // The summary speaks of the conflicts, so the board turns to the first.
    last.show([results::done()])
        .light(asked.map(cell))
        .because(lr.conflicts.first().filter(|_| asked.is_none()).map(|place| state(place.0)));

    let conflicts = (!lr.conflicts.is_empty()).then(|| conflict::list(&lr, None));
    let (table, settled) = (
        has_table.then(|| table::panel(&lr, builder.request.view)),
        (has_table && !builder.is_asking()).then(|| table::settled_panel(&lr)).flatten(),
    );
    let productions = || productions(&lr);
    match (gotos, has_automaton) {
        (Some(gotos), true) => {
            builder.panels([automaton::panel(&lr, &gotos)].into_iter().chain(table));
            builder.panels(has_table.then(|| legend(&lr)));
            builder.panels(conflicts.into_iter().chain(states::merges(&lr)).chain(settled));
        }
        (Some(_), false) => {
            builder.panels(table.into_iter().chain([productions()]));
            builder.panels(conflicts.into_iter().chain(states::merges(&lr)).chain(settled));
        }
        (None, true) => {
            let states = states::panels(builder, &lr)?;
            builder.panels(table);
            builder.panels(states);
            builder.panels(conflicts);
        }
        (None, false) => {
            builder.panels(table);
            builder.panels([productions()].into_iter().chain(conflicts.or(settled)));
        }
    }
    Ok(())
}

fn productions(lr: &Rc<Lr>) -> Panel {
    let shared = lr.clone();
    numbered_from(0, Rc::new(lr.grammar().clone()), move |id| shared.rule(id))
}

/// The numbered productions on one line, to look `r2` up in.
fn legend(lr: &Lr) -> Panel {
    let item = |id: ProductionId| {
        Item::new(say::numbered_production(id.index(), lr.production(id))).marked(Mark::is([lr.rule(id)]))
    };
    let line = Row::plain([Cell::join(Join::Commas, lr.grammar().productions.indices().map(item))]);
    Panel::new(panel::PRODUCTIONS, say::panel_grammar(), Table::of_rows(Dress::Line, Vec::new(), vec![line]))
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
    (key::CELL, format!("{} {}", state.index(), grammar.option_name(Symbol::Terminal(on))))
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
            .map(|&on| self.terminal(on).as_member().text(Lang::En))
            .chain((lookaheads.len() > MOST).then(|| "…".into()));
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

    fn asked_cell(&self, builder: &Builder) -> Option<Place> {
        let (state, on) = builder.request.option(key::CELL)?.split_once(' ')?;
        Some((
            StateId::new(state.parse().ok().filter(|&state: &usize| state < self.automaton().states.len())?),
            self.lookahead_named(on)?,
        ))
    }

    fn shift_reduce_count(&self) -> usize {
        self.conflicts.iter().filter(|&&(state, on)| self.table.cell(state, on).is_shift_reduce()).count()
    }

    fn check_expected(&self, builder: &mut Builder) {
        let expected = self.grammar().declared.expected_conflicts.filter(|_| self.table.method == Method::Lalr);
        if let Some((expected, span)) = expected.filter(|expected| expected.0 != self.shift_reduce_count()) {
            builder.note(span, say::expect_differs(expected, self.shift_reduce_count()));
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

fn view_of(method: Method) -> lextern_worksheet::View {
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
