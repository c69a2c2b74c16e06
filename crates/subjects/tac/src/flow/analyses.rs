//! The five data-flow problems: what each is about, and how its sets are written.

use lextern_core::tac::dataflow::constants::{Constants, Known};
use lextern_core::tac::dataflow::expressions::Expressions;
use lextern_core::tac::dataflow::live::{self, AtExit};
use lextern_core::tac::dataflow::reaching::Definitions;
use lextern_core::tac::dataflow::{Direction, GenKill, Meet};
use lextern_worksheet::{Setting, Widget};

use super::iteration::{Problem, ROUNDS, iterate};
use crate::prelude::*;
use crate::reading;

#[derive(Clone, Copy, PartialEq)]
pub enum Analysis {
    Live,
    Reaching,
    Available,
    Busy,
    Constants,
}

pub const ANALYSIS: Setting<Analysis> = Setting {
    key: key::ANALYSIS,
    label: say::analysis_is,
    widget: Widget::List,
    choices: &[
        ("live", Analysis::Live, say::analysis_live),
        ("reaching", Analysis::Reaching, say::analysis_reaching),
        ("available", Analysis::Available, say::analysis_available),
        ("busy", Analysis::Busy, say::analysis_busy),
        ("constants", Analysis::Constants, say::analysis_constants),
    ],
};

/// Whether sets are written as bit vectors.
const SETS: Setting<bool> = Setting {
    key: key::SETS,
    label: say::sets_are,
    widget: Widget::Buttons,
    choices: &[("members", false, say::sets_members), ("bits", true, say::sets_bits)],
};

pub const VIEW: Declaration = Declaration {
    options: &[&ANALYSIS, &SETS, &ROUNDS, &key::PROCEDURE, &key::LIVE],
    ..declare("flow", &[Kind::TAC], [say::stage_flow, say::view_flow, say::about_flow, say::names_flow], fill)
};

pub fn definition(index: usize) -> String {
    format!("d{}", index + 1)
}

fn fill(builder: &mut Builder) -> Outcome {
    let analysis = builder.option(&ANALYSIS);
    let (code, at_exit) = match analysis {
        Analysis::Live => reading::code_with_live(builder, |_| AtExit::NOTHING)?,
        _ => (reading::code(builder)?, AtExit::NOTHING),
    };
    let (procedure, graph, budget) = (&code.procedure, &code.graph, &mut builder.budget);
    match analysis {
        Analysis::Live => {
            let equations = live::equations(procedure, graph, &at_exit, budget)?;
            let mut names = Vec::from_iter(
                procedure
                    .variables
                    .indices()
                    .filter(|&name| procedure.is_scalar(name))
                    .map(|name| (name.index(), procedure.name_of(name).into())),
            );
            names.sort_by(|one: &(usize, String), other| one.1.cmp(&other.1));
            of_sets(builder, &code, equations, names, ["use", "def"], say::start_live(), &[])
        }
        Analysis::Reaching => {
            let definitions = Definitions::new(procedure);
            let (equations, names) =
                (definitions.equations(procedure, graph, budget)?, (0..definitions.lines.len()).map(definition));
            of_sets(
                builder,
                &code,
                equations,
                names.enumerate().collect(),
                ["gen", "kill"],
                say::start_reaching(),
                &definitions.lines,
            )
        }
        Analysis::Available | Analysis::Busy => {
            let (expressions, is_forward) = (Expressions::binary(procedure), analysis == Analysis::Available);
            let equations = expressions.equations(
                procedure,
                graph,
                if is_forward { Direction::Forward } else { Direction::Backward },
                budget,
            )?;
            let names =
                expressions.all.iter().map(|fact| code.printer().expression(fact.expression)).enumerate().collect();
            of_sets(
                builder,
                &code,
                equations,
                names,
                ["gen", "kill"],
                if is_forward { say::start_available() } else { say::start_busy() },
                &[],
            )
        }
        Analysis::Constants => {
            let shown = code.clone();
            let members = move |known: &Option<Known>| {
                let pairs =
                    known.iter().flatten().map(|(&name, value)| format!("{} = {value}", shown.procedure.name_of(name)));
                let mut all = Vec::from_iter(pairs.chain(known.is_none().then(|| "UNDEF".into())));
                all.sort();
                all
            };
            let problem = Problem {
                members: Rc::new(members),
                bits: None,
                local: None,
                meet: "∧",
                start: say::start_constants(),
                definitions: &[],
            };
            iterate(builder, &code, &Constants { procedure, graph, live: None }, problem)
        }
    }
}

/// `names` are those of the members, with their indices, in the order in which they are written.
fn of_sets(
    builder: &mut Builder,
    code: &Rc<Code>,
    equations: GenKill,
    names: Vec<(usize, String)>,
    local: [&'static str; 2],
    start: Message,
    definitions: &[usize],
) -> Outcome {
    let (names, are_bits) = (Rc::new(names), builder.option(&SETS));
    builder
        .worksheet
        .summary
        .extend(are_bits.then(|| say::read_bits(Value::list(names.iter().map(|name| name.1.as_str())))));
    let (of_members, of_bits) = (names.clone(), names);
    let members =
        move |set: &Set| of_members.iter().filter(|name| set.contains(name.0)).map(|name| name.1.clone()).collect();
    let bits = move |set: &Set| of_bits.iter().map(|name| if set.contains(name.0) { '1' } else { '0' }).collect();
    let problem = Problem {
        members: Rc::new(members),
        bits: if are_bits { Some(Rc::new(bits)) } else { None },
        local: Some([(local[0], equations.generated.clone()), (local[1], equations.killed.clone())]),
        meet: if equations.meet == Meet::Union { "∪" } else { "∩" },
        start,
        definitions,
    };
    iterate(builder, code, &equations, problem)
}
