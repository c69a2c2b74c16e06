//! A definition as a translation scheme, and a scheme without its left recursion.

use lextern_core::attributes::Definition;
use lextern_core::attributes::class::{Class, classify};
use lextern_core::attributes::scheme::{Obstacle, remove_left_recursion, to_scheme};
use lextern_core::grammar::ProductionId;
use lextern_grammar::options::APPLY;
use lextern_notation::Fault;
use lextern_notation::attributes::print;
use lextern_worksheet::show::symbols::Shown;

use super::definition;
use crate::prelude::*;

pub const VIEW: Declaration = declare(
    "to-scheme",
    &[Kind::ATTRIBUTES],
    [say::stage_scheme, say::view_to_scheme, say::about_attributes_to_scheme, say::names_attributes_to_scheme],
    |builder| super::read(builder).and_then(|definition| fill(builder, &definition)),
);
pub const TRANSFORM: Declaration = Declaration {
    options: &[&APPLY],
    ..declare(
        "transform",
        &[Kind::ATTRIBUTES],
        [
            say::stage_scheme,
            say::apply_left_recursion,
            say::about_attributes_transform,
            say::names_attributes_transform,
        ],
        |builder| super::read(builder).and_then(|definition| fill(builder, &definition)),
    )
};

pub fn fill(builder: &mut Builder, given: &Definition) -> Outcome {
    if let (Class::Other, Some(blame), false) = (classify(given).0, classify(given).1, given.is_scheme) {
        let name = given.name(blame.production, blame.attribute);
        return Err(Fault::new(given.semantics[blame.production].rules[blame.rule].span, say::not_l_attributed(name)));
    }
    let (scheme, removes) = (to_scheme(given), builder.request.view == TRANSFORM.view);
    let (result, origins) = match removes {
        false => (scheme, given.grammar.productions.indices().map(Some).collect()),
        true => remove_left_recursion(&scheme, &mut builder.budget)?.map_err(|obstacle| match obstacle {
            Obstacle::Tangled(id) => Fault::new(given.grammar.productions[id].span, say::tangled_recursion()),
            Obstacle::Downwards(id) => Fault::new(given.grammar.productions[id].span, say::downward_recursion()),
        })?,
    };
    let source = print(&result);
    facts!(builder, lextern_worksheet::show::results::converted_json(Kind::ATTRIBUTES, &source));

    for (id, origin) in origins.iter().enumerate().map(|(id, origin)| (ProductionId::new(id), origin)).take(2000) {
        let (production, shown) = (&result.grammar.productions[id], result.grammar.production(id));
        let inherited = result.semantics[id]
            .rules
            .iter()
            .filter(|rule| rule.target.occurrence > 0)
            .map(|rule| result.name(id, rule.target));
        let sentence = match origin.map(|origin| &given.grammar.productions[origin]) {
            None => say::scheme_ends(shown),
            Some(old) if old.head != production.head => say::scheme_repeats(shown),
            Some(old) if old.body != production.body => say::scheme_begins(shown),
            Some(_) if removes => say::scheme_unchanged(shown),
            Some(_) if inherited.clone().next().is_none() => say::scheme_at_end(shown),
            Some(_) => say::scheme_before(shown, lextern_worksheet::Value::list(inherited)),
        };
        builder.step(sentence).add([Sort::Row.of(id)]).because(origin.map(|origin| Sort::Production.of(origin)));
    }
    builder.step(if removes { say::scheme_not_recursive() } else { say::scheme_done() });
    let skipped = source.lines().count() - origins.len();
    let rows = source
        .lines()
        .skip(skipped)
        .enumerate()
        .map(|(index, line)| Row::new(Mark::is([Sort::Row.of(index)]), [Cell::of(line)]));
    let after = Panel::new(panel::RESULT, say::panel_scheme(), Table::of_rows(Dress::List, Vec::new(), rows.collect()));
    builder.panels([Panel { document: Some((Kind::ATTRIBUTES, source.clone())), ..after }]);
    builder.panels([Panel { title: say::before(), ..definition::panel(given) }]);
    Ok(())
}
