//! Simplifying an expression, one law a step.

use lextern_core::regular::Op;
use lextern_core::regular::laws::{Law, MOST_NODES, simplify};
use lextern_notation::regex::{Plus, Printer};

use crate::prelude::*;
use crate::subject::{self, Expression};

pub const VIEW: Declaration = declare(
    "simplify",
    &[Kind::REGEX],
    [say::stage_convert, say::view_simplify, say::about_simplify, say::names_simplify],
    |builder| subject::read(builder).and_then(|subject| fill(builder, subject.expression()?)),
);

fn name(law: Law) -> Message {
    let names = [say::algebra_identity, say::algebra_annihilation, say::algebra_idempotence, say::algebra_absorption];
    let more = [say::algebra_closure, say::algebra_definition, say::algebra_denesting, say::algebra_distribution];
    names.get(law as usize).map_or_else(|| more[law as usize - names.len()](), |name| name())
}

fn fill(builder: &mut Builder, expression: &Expression) -> Outcome {
    let rewrites = simplify(&expression.regex);
    let rewrites = rewrites.unwrap_or_else(|| {
        builder.note(Default::default(), say::too_large_for_laws(MOST_NODES));
        Vec::new()
    });
    let result = rewrites.last().map_or(&expression.regex, |last| &last.whole);
    let source = Printer { plus: Plus::Repeat, names: false, width: usize::MAX }.print(result, result.root());
    facts!(
        builder,
        serde_json::json!({ "kind": Kind::REGEX, "source": source, "laws": Vec::from_iter(rewrites.iter().map(|rewrite| rewrite.formula)) })
    );

    let text = |regex: &lextern_core::regular::Regex| Value::Code(expression.with(regex.clone()).whole());
    let mut rows =
        vec![Row::plain([Cell::default(), Cell::of(text(&expression.regex)), Cell::default(), Cell::default()])];
    for (index, rewrite) in rewrites.iter().enumerate() {
        let formula = Value::sign(rewrite.formula.replace('|', &expression.sign(&Op::Union)));
        builder
            .step(say::law_applies(name(rewrite.law), formula.clone(), text(&rewrite.before), text(&rewrite.after)))
            .add([Sort::Row.of(index)]);
        rows.push(Row::new(
            Mark::is([Sort::Row.of(index)]),
            [Value::sign("="), text(&rewrite.whole), name(rewrite.law).into(), formula].map(Cell::of),
        ));
    }
    builder.step(say::no_law_applies(text(result)));
    let header = [say::blank(), say::column_expression(), say::column_law(), say::blank()];
    builder.panels([Panel {
        document: Some((Kind::REGEX, source)),
        is_outcome: true,
        ..Panel::list(panel::REWRITES, say::view_simplify(), header, rows)
    }]);
    Ok(())
}
