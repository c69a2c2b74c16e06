//! A definition as a translation scheme, and a scheme without its left recursion.

use lextern_core::attributes::Definition;
use lextern_core::attributes::class::{Class, classify};
use lextern_core::attributes::scheme::{Obstacle, remove_left_recursion, to_scheme};
use lextern_core::grammar::ProductionId;
use lextern_core::notation::Cause;
use lextern_core::notation::attributes::print;

use super::definition;
use crate::prelude::*;
use crate::subjects::grammar::options::APPLY;
use crate::subjects::shared::symbols::Shown;

pub const VIEW: Declaration = declare(
    &"to-scheme",
    &[Kind::Attributes],
    [say::stage_scheme, say::view_to_scheme, say::about_attributes_to_scheme, say::names_attributes_to_scheme],
    |sheet| super::read(sheet).and_then(|own| fill(sheet, &own)),
);
pub const TRANSFORM: Declaration = Declaration {
    options: &[&APPLY],
    ..declare(
        &"transform",
        &[Kind::Attributes],
        [
            say::stage_scheme,
            say::apply_left_recursion,
            say::about_attributes_transform,
            say::names_attributes_transform,
        ],
        |sheet| super::read(sheet).and_then(|own| fill(sheet, &own)),
    )
};

pub fn fill(sheet: &mut Sheet, given: &Definition) -> Outcome {
    if let (Class::Other, Some(blame), false) = (classify(given).0, classify(given).1, given.is_scheme) {
        let name = given.name(blame.production, blame.attribute);
        return Err(Cause::NotLAttributed { name }.at(given.semantics[blame.production].rules[blame.rule].span));
    }
    let (scheme, removes) = (to_scheme(given), sheet.request.view == TRANSFORM.view);
    let (result, origins) = match removes {
        false => (scheme, given.grammar.productions.indices().map(Some).collect()),
        true => remove_left_recursion(&scheme, &mut sheet.budget)?.map_err(|obstacle| match obstacle {
            Obstacle::Tangled(id) => Cause::TangledRecursion.at(given.grammar.productions[id].span),
            Obstacle::Downwards(id) => Cause::DownwardRecursion.at(given.grammar.productions[id].span),
        })?,
    };
    let source = print(&result);
    facts!(sheet, crate::subjects::shared::results::converted_json(Kind::Attributes, &source));

    for (id, origin) in origins.iter().enumerate().map(|(id, origin)| (ProductionId::new(id), origin)).take(2000) {
        let (own, shown) = (&result.grammar.productions[id], result.grammar.production(id));
        let inherited = result.semantics[id]
            .rules
            .iter()
            .filter(|rule| rule.target.occurrence > 0)
            .map(|rule| result.name(id, rule.target));
        let sentence = match origin.map(|origin| &given.grammar.productions[origin]) {
            None => say::scheme_ends(shown),
            Some(old) if old.head != own.head => say::scheme_repeats(shown),
            Some(old) if old.body != own.body => say::scheme_begins(shown),
            Some(_) if removes => say::scheme_unchanged(shown),
            Some(_) if inherited.clone().next().is_none() => say::scheme_at_end(shown),
            Some(_) => say::scheme_before(shown, crate::Value::list(inherited)),
        };
        sheet.step(sentence).add([Sort::Row.of(id)]).because(origin.map(|origin| Sort::Production.of(origin)));
    }
    sheet.step(if removes { say::scheme_not_recursive() } else { say::scheme_done() });
    let skipped = source.lines().count() - origins.len();
    let rows = source
        .lines()
        .skip(skipped)
        .enumerate()
        .map(|(index, line)| Row::new(Mark::is([Sort::Row.of(index)]), [Cell::of(line)]));
    let after =
        Panel::new(PanelId::Result, say::panel_scheme(), Table::of_rows(Dress::List, Vec::new(), rows.collect()));
    sheet.panels([Panel { document: Some((Kind::Attributes, source.clone())), ..after }]);
    sheet.panels([Panel { title: say::before(), ..definition::panel(given) }]);
    Ok(())
}
