//! A grammar's type in Chomsky's hierarchy, with the production that keeps it from each higher one.

use lextern_core::grammar::unrestricted::{Shape, Unrestricted};

use crate::prelude::*;
use crate::reading;
use crate::unrestricted::{production, productions_panel};

pub const VIEW: Declaration = declare(
    "hierarchy",
    &[Kind::GRAMMAR],
    [say::stage_language, say::view_hierarchy, say::about_hierarchy, say::names_hierarchy],
    |builder| reading::either(builder, |builder, grammar| fill(builder, &Unrestricted::from(&**grammar)), fill),
);

/// A shape, the type that asks for it, and its description.
type Demand = (Shape, usize, fn() -> Message);

const SHAPES: [Demand; 4] = [
    (Shape::RightLinear, 3, say::shape_right_linear),
    (Shape::LeftLinear, 3, say::shape_left_linear),
    (Shape::ContextFree, 2, say::shape_context_free),
    (Shape::Noncontracting, 1, say::shape_noncontracting),
];

fn fill(builder: &mut Builder, grammar: &Unrestricted) -> Outcome {
    let class = grammar.chomsky_type();
    let deciding =
        Vec::from_iter(SHAPES.iter().filter(|shape| shape.1 == class + 1).filter_map(|shape| grammar.breach(shape.0)));
    facts!(builder, {
        let texts = deciding.iter().map(|&id| production(grammar, id).text(lextern_worksheet::Lang::En));
        serde_json::json!({ "type": class, "decided_by": Vec::from_iter(texts) })
    });

    let mut rows = Vec::new();
    for (index, (shape, number, demand)) in SHAPES.into_iter().enumerate() {
        let breach = grammar.breach(shape);
        let sentence = breach.map_or(say::all_have_shape(number, demand()), |id| {
            say::lacks_shape(number, demand(), production(grammar, id))
        });
        builder.step(sentence).add([Sort::Row.of(index)]).light(breach.map(|id| Sort::Production.of(id)));
        let finding = breach
            .map_or(Cell::toned(Value::sign("✓"), Tone::Good), |id| Cell::toned(production(grammar, id), Tone::Bad));
        rows.push(Row::new(Mark::is([Sort::Row.of(index)]), [Cell::of(number), Cell::of(demand()), finding]));
        if breach.is_none() {
            break;
        }
    }
    let name =
        [say::type_unrestricted, say::type_context_sensitive, say::type_context_free, say::type_regular][class]();
    builder.step(say::type_is(class, name)).light(deciding.iter().map(|&id| Sort::Production.of(id)));
    let header = [say::column_type_number(), say::column_demand(), say::column_first_breach()];
    builder.panels([Panel::list(panel::CLASSES, say::view_hierarchy(), header, rows), productions_panel(grammar)]);
    Ok(())
}
