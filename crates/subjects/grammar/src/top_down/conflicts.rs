//! Each LL(1) conflict with its condition, an input that reaches it and its likely cure; and the user's choices.

use lextern_core::grammar::analysis::Shortest;
use lextern_core::grammar::analysis::recursion::Corners;
use lextern_core::grammar::top_down::conflicts::{Condition, Cure, condition, cure, shortest_prefix};
use lextern_core::grammar::top_down::ll1::Ll1Table;
use lextern_core::grammar::transform::Transformation;
use lextern_core::grammar::{Grammar, NonterminalId, ProductionId, Symbol, TerminalId};
use lextern_worksheet::show::results;
use lextern_worksheet::show::symbols::Shown;

use crate::analysis::Analysis;
use crate::options::{APPLY, TRANSFORM};
use crate::prelude::*;

/// Work for all the searches for inputs together. Later conflicts are listed without one.
const SEARCH_WORK: usize = 4_000_000;

pub struct Conflict {
    pub row: NonterminalId,
    pub on: TerminalId,
    pub condition: Condition,
    pub cure: Cure,
    /// What is read before the cell's terminal.
    pub prefix: Option<Vec<TerminalId>>,
}

pub fn explain(builder: &mut Builder, analysis: &Analysis, table: &Ll1Table) -> Result<Vec<Conflict>, LimitPassed> {
    let (shortest, corners) =
        (Shortest::new(analysis, &mut builder.budget)?, Corners::left(analysis, &analysis.sets.nullable));
    let mut budget = builder.budget.part(SEARCH_WORK);
    let conflict = |(row, on)| {
        let cell = table.cell(row, on);
        let prefix =
            budget.spend(0).and_then(|()| shortest_prefix(analysis, &shortest, cell, &mut budget)).ok().flatten();
        Conflict {
            row,
            on,
            condition: condition(cell),
            cure: cure(analysis, &analysis.sets.nullable, &corners, cell),
            prefix,
        }
    };
    Ok(table.conflicts().map(conflict).collect())
}

/// The choices of the request, each written as a production's number and a terminal: `3:else`.
pub fn choices(builder: &mut Builder, grammar: &Grammar) -> Vec<(ProductionId, TerminalId)> {
    let choice = |text: &str| {
        let (number, name) = text.split_once(':')?;
        let index = number.parse::<usize>().ok()?.checked_sub(1).filter(|&index| index < grammar.productions.len())?;
        Some((ProductionId::new(index), grammar.lookahead_named(name)?))
    };
    let written = builder.request.option(key::CHOOSE).unwrap_or_default().split_whitespace();
    written
        .filter_map(|text| {
            choice(text).or_else(|| {
                builder.note(Default::default(), say::bad_choice(lextern_worksheet::Value::word(text)));
                None
            })
        })
        .collect()
}

/// The click that chooses `production` for its cell, or takes that choice back.
pub fn choose(
    grammar: &Grammar,
    choices: &[(ProductionId, TerminalId)],
    production: ProductionId,
    on: TerminalId,
) -> Pick {
    let cell = |&(id, on): &(ProductionId, TerminalId)| (grammar.productions[id].head, on);
    let others = choices.iter().copied().filter(|other| cell(other) != cell(&(production, on)));
    let all = others.chain(Some((production, on)).filter(|choice| !choices.contains(choice)));
    Pick::Option(
        key::CHOOSE,
        all.map(|(id, on)| format!("{}:{}", id.index() + 1, grammar.option_name(Symbol::Terminal(on))))
            .collect::<Vec<_>>()
            .join(" "),
    )
}

impl Conflict {
    pub fn condition_name(&self) -> &'static str {
        if self.condition == Condition::FirstFollow { "FIRST/FOLLOW" } else { "FIRST/FIRST" }
    }

    pub fn row(&self, grammar: &Grammar, table: &Ll1Table) -> Row {
        let link = |label, transformation| {
            Item::new(label).toned(Tone::Link).picking(Pick::View(TRANSFORM, vec![APPLY.set_to(transformation)]))
        };
        let cure = match (table.chosen(self.row, self.on), self.cure) {
            (Some(production), _) => Item::new(say::cure_chosen(grammar.production(production))),
            (_, Cure::RemoveLeftRecursion) => link(say::apply_left_recursion(), Transformation::LeftRecursion),
            (_, Cure::LeftFactor) => link(say::apply_left_factor(), Transformation::LeftFactor),
            (_, Cure::Expand(leading)) => link(say::cure_expand(grammar.nonterminal(leading)), Transformation::MakeLl1),
            (_, Cure::Choose) => Item::new(say::cure_choose()),
        };
        let why = match self.condition {
            Condition::FirstFirst => say::conflict_first_first(grammar.terminal(self.on)),
            Condition::BothNullable => say::conflict_both_nullable(),
            Condition::FirstFollow => {
                say::conflict_first_follow(grammar.terminal(self.on), grammar.nonterminal(self.row))
            }
        };
        let input = self.prefix.as_ref().map(|prefix| Cell::of(grammar.reaching(prefix, &[self.on])));
        let cells = [
            Cell::of(cell_name(grammar, self.row, self.on)),
            Cell::of(why),
            input.unwrap_or_default(),
            Cell::join(Join::Spaced, [cure]),
        ];
        Row::new(Mark::is([results::done()]).about([Sort::Cell.at(self.row, self.on)]), cells)
    }
}

pub fn panel(count: usize, row: impl Fn(usize) -> Row + 'static) -> Panel {
    let header = [say::column_cell(), say::column_condition(), say::column_reached_by(), say::column_cure()]
        .map(Value::from)
        .into();
    Panel::new(panel::CONFLICTS, say::panel_conflicts(), Table::new(Dress::List, header, count, row))
}

/// `M[A, a]`.
pub fn cell_name(grammar: &Grammar, row: NonterminalId, on: TerminalId) -> Value {
    say::table_cell(grammar.nonterminal(row), grammar.terminal(on)).into()
}
