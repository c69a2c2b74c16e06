//! Whether the grammar is LL(1), LR(0), SLR(1), LALR(1) and LR(1). Precedence is no part of the grammar, so a conflict
//! that it settles still counts.

use lextern_core::grammar::bottom_up::table::LrTable;
use lextern_core::grammar::bottom_up::{Augmented, Method};
use lextern_worksheet::show::symbols::Shown;

use super::{Place, cell_option, view_of};
use crate::analysis::Analysis;
use crate::bottom_up::options::{SHOW, Show};
use crate::options::{PARSER, Parser};
use crate::prelude::*;
use crate::reading;
use crate::top_down::ll1;

pub const VIEW: Declaration = declare(
    "classes",
    &[Kind::GRAMMAR],
    [say::stage_lr, say::view_classes, say::about_grammar_classes, say::names_grammar_classes],
    |builder| reading::analysis(builder).and_then(|analysis| fill(builder, &analysis)),
);

/// Work for canonical LR(1), which is built only where LALR(1) leaves the answer open.
const LR1_WORK: usize = 30_000_000;

struct Class {
    parser: Parser,
    /// `None` if a limit was passed.
    holds: Option<bool>,
    why: Message,
    pick: Pick,
}

pub fn fill(builder: &mut Builder, analysis: &Rc<Analysis>) -> Outcome {
    let table = ll1::build(analysis, &mut builder.budget, &mut NoTrace)?;
    let first = table
        .conflicts()
        .next()
        .map(|(row, on)| say::class_conflicts(table.conflicts().count(), ll1::cell_name(analysis, row, on)));
    let mut classes = vec![Class {
        parser: Parser::Ll1,
        holds: Some(first.is_none()),
        why: first.unwrap_or(say::class_no_conflict()),
        pick: Pick::View(ll1::VIEW.view, Vec::new()),
    }];

    let augmented = Rc::new(Augmented::new(analysis, &mut builder.budget)?);
    let lalr = LrTable::new(augmented.clone(), Method::Lalr, &mut builder.budget)?;
    classes.extend([Method::Lr0, Method::Slr, Method::Lalr].map(|method| class(&lalr, method)));
    let implied = |holds: Option<bool>, why: Message| Class {
        parser: Parser::Lr(Method::Lr1),
        holds,
        why,
        pick: Pick::View(super::LR1.view, Vec::new()),
    };
    // Merging makes no shift/reduce conflict, so LR(1) has each one that LALR(1) has.
    let shifts = |(state, on): Place| lalr.automaton.goto(state, lextern_core::grammar::Symbol::Terminal(on)).is_some();
    classes.push(match classes[3].holds {
        Some(true) => implied(Some(true), say::class_implied()),
        _ => match LrTable::new(augmented, Method::Lr1, &mut builder.budget.part(LR1_WORK)) {
            Ok(lr1) => class(&lr1, Method::Lr1),
            Err(_) if lalr.contested(Method::Lalr).any(shifts) => implied(Some(false), say::class_inherited()),
            Err(_) => implied(None, say::class_too_large()),
        },
    });
    facts!(
        builder,
        classes.iter().map(|class| (PARSER.choice(class.parser).0, class.holds)).collect::<serde_json::Value>()
    );

    let name = |class: &Class| PARSER.choice(class.parser).2();
    let held: Vec<Message> = classes.iter().filter(|class| class.holds == Some(true)).map(name).collect();
    builder.step(if held.is_empty() { say::classes_none() } else { say::classes_done(Value::list(held)) });
    let row = |class: &Class| {
        let answer = match class.holds {
            Some(true) => Cell::toned(say::class_yes(), Tone::Good),
            Some(false) => Cell::toned(say::class_no(), Tone::Bad),
            None => Cell::of(say::undecided()),
        };
        let why = Item::new(class.why.clone()).toned(if class.holds == Some(false) { Tone::Link } else { Tone::Quiet });
        Row::plain([Cell::of(name(class)), answer, Cell::join(Join::Spaced, [why])]).picking(class.pick.clone())
    };
    builder.panels([Panel::list(
        panel::CLASSES,
        say::view_classes(),
        [say::column_class(), say::blank(), say::column_how()],
        classes.iter().map(row),
    )]);
    Ok(())
}

fn class(table: &LrTable, method: Method) -> Class {
    let (grammar, contested) = (&table.augmented.grammar, Vec::from_iter(table.contested(method)));
    let open =
        Vec::from_iter(contested.iter().filter(|&&(state, on)| table.cell_by(method, state, on).actions.len() > 1));
    let (count, open) = (open.len(), open.first().copied());
    let (why, show) = match (open, contested.first()) {
        (Some(&(state, on)), _) => {
            (say::class_conflicts(count, say::action_cell(state.index(), grammar.terminal(on))), Show::Conflict)
        }
        (None, Some(_)) => (say::class_settled(contested.len()), Show::Table),
        (None, None) => (say::class_no_conflict(), Show::Both),
    };
    let options = open
        .or(contested.first())
        .map(|&place| cell_option(grammar, place))
        .into_iter()
        .chain([SHOW.set_to(show)])
        .collect();
    Class {
        parser: Parser::Lr(method),
        holds: Some(contested.is_empty()),
        why,
        pick: Pick::View(view_of(method), options),
    }
}
