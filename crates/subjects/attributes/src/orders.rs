//! The orders of evaluation that courses teach, and why one cannot serve a definition.

use lextern_core::attributes::Definition;
use lextern_core::attributes::class::{Class, classify};
use lextern_core::attributes::plan::{Plan, Task, Unordered, from_the_rules, left_to_right};
use lextern_core::grammar::bottom_up::Method;
use lextern_core::grammar::{Grammar, ProductionId};
use lextern_grammar::options::{PARSER, Parser};
use lextern_grammar::parsing::Parsing;
use lextern_notation::Fault;

use super::class_sentence;
use crate::options::{EVALUATION, Evaluation};
use crate::precedence::parser;
use crate::prelude::*;

pub struct Strategy {
    pub order: Evaluation,
    /// `None` for a topological sort.
    pub plan: Option<Plan>,
    pub parser: Box<dyn Parsing>,
    /// Why the order that was asked for is not this one.
    pub refused: Option<Message>,
}

/// An order that cannot serve gives way to the topological sort, which serves whenever any does.
pub fn choose(builder: &mut Builder, definition: &Definition, grammar: &Rc<Grammar>) -> Result<Strategy, Fault> {
    let (order, class) = (builder.option(&EVALUATION), classify(definition).0);
    let wanted = match order {
        Evaluation::DuringLr => Parser::Lr(Method::Lalr),
        Evaluation::DuringLl => Parser::Ll1,
        _ => Parser::Fitting,
    };
    let notes = builder.worksheet.notes.len();
    let chosen = parser(builder, grammar, wanted)?;
    let plan = match order {
        Evaluation::Topological => Ok(None),
        Evaluation::Fixed => from_the_rules(definition, &mut builder.budget)?
            .map(Some)
            .map_err(|Unordered(id)| say::order_unordered(super::things::production(definition, id))),
        Evaluation::DuringLr if class != Class::S => Err(say::order_needs_s(class_sentence(definition))),
        Evaluation::DuringLr if definition.is_scheme => Err(say::order_needs_postfix()),
        _ if class == Class::Other && !definition.is_scheme => Err(say::order_needs_l(class_sentence(definition))),
        _ if wanted != Parser::Fitting && builder.worksheet.notes.len() > notes => {
            Err(say::order_needs_table(PARSER.choice(wanted).2()))
        }
        _ => Ok(Some(left_to_right(definition))),
    };
    match plan {
        Ok(plan) => Ok(Strategy { order, plan, parser: chosen, refused: None }),
        Err(why) => {
            let refused = say::order_refused(EVALUATION.choice(order).2(), why);
            builder.worksheet.notes.truncate(notes);
            builder.note(Default::default(), refused.clone());
            Ok(Strategy {
                order: Evaluation::Topological,
                plan: None,
                parser: parser(builder, grammar, Parser::Fitting)?,
                refused: Some(refused),
            })
        }
    }
}

pub fn plan_panel(definition: &Definition, plan: &Plan) -> Panel {
    let rows = plan.0.iter_enumerated().flat_map(|(id, visits): (ProductionId, _)| {
        let semantics = &definition.semantics[id];
        let task = move |&task: &Task| match task {
            Task::Rule(rule) => Some(
                Item::new(definition.name(id, semantics.rules[rule].target))
                    .marked(Mark::is([super::things::rule(id, rule)])),
            ),
            Task::Visit { occurrence, visit } => definition.symbol(id, occurrence).nonterminal().map(|_| {
                Item::new(say::task_visit(
                    lextern_worksheet::Value::Nonterminal(semantics.names[occurrence].clone()),
                    visit + 1,
                ))
            }),
        };
        visits.iter().enumerate().map(move |(visit, tasks)| {
            let cells = [
                Cell::of(super::things::production(definition, id)),
                Cell::of(visit + 1),
                Cell::join(Join::Commas, tasks.iter().filter_map(task)),
            ];
            Row::new(Mark::default().about([Sort::Production.of(id)]), cells)
        })
    });
    Panel::list(
        panel::PLAN,
        say::panel_plan(),
        [say::column_production(), say::column_visit(), say::column_tasks()],
        rows,
    )
}
