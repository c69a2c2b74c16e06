//! Simplifying an expression, one law a step.

use lextern_core::notation::regex::{Plus, Printer};
use lextern_core::regular::Op;
use lextern_core::regular::laws::{Law, MOST_NODES, simplify};

use crate::prelude::*;
use crate::subjects::regular::subject::{self, Expression};

pub const VIEW: Declaration = declare(
    &"simplify",
    &[Kind::Regex],
    [say::stage_convert, say::view_simplify, say::about_simplify, say::names_simplify],
    |sheet| subject::read(sheet).and_then(|own| fill(sheet, own.expression()?)),
);

fn name(law: Law) -> Message {
    let names = [say::algebra_identity, say::algebra_annihilation, say::algebra_idempotence, say::algebra_absorption];
    let more = [say::algebra_closure, say::algebra_definition, say::algebra_denesting, say::algebra_distribution];
    names.get(law as usize).map_or_else(|| more[law as usize - names.len()](), |name| name())
}

fn fill(sheet: &mut Sheet, expression: &Expression) -> Outcome {
    let rewrites = simplify(&expression.regex);
    let rewrites = rewrites.unwrap_or_else(|| {
        sheet.note(Default::default(), say::too_large_for_laws(MOST_NODES));
        Vec::new()
    });
    let result = rewrites.last().map_or(&expression.regex, |last| &last.whole);
    let source = Printer { plus: Plus::Repeat, names: false, width: usize::MAX }.print(result, result.root());
    facts!(
        sheet,
        serde_json::json!({ "kind": Kind::Regex, "source": source, "laws": Vec::from_iter(rewrites.iter().map(|own| own.formula)) })
    );

    let text = |regex: &lextern_core::regular::Regex| Value::Code(expression.with(regex.clone()).whole());
    let mut rows =
        vec![Row::plain([Cell::default(), Cell::of(text(&expression.regex)), Cell::default(), Cell::default()])];
    for (index, own) in rewrites.iter().enumerate() {
        let formula = Value::sign(own.formula.replace('|', &expression.sign(&Op::Union)));
        sheet
            .step(say::law_applies(name(own.law), formula.clone(), text(&own.before), text(&own.after)))
            .add([Sort::Row.of(index)]);
        rows.push(Row::new(
            Mark::is([Sort::Row.of(index)]),
            [Value::sign("="), text(&own.whole), name(own.law).into(), formula].map(Cell::of),
        ));
    }
    sheet.step(say::no_law_applies(text(result)));
    let header = [say::blank(), say::column_expression(), say::column_law(), say::blank()];
    sheet.panels([Panel {
        document: Some((Kind::Regex, source)),
        is_outcome: true,
        ..Panel::list(PanelId::Rewrites, say::view_simplify(), header, rows)
    }]);
    Ok(())
}
