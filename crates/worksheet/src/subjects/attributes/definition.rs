//! The rules, each attribute with its direction, the class, and a tree with a cycle if there can be one.

use lextern_core::attributes::circularity::circular_tree;
use lextern_core::attributes::class::classify;
use lextern_core::attributes::instances::Instances;
use lextern_core::attributes::order::topological;
use lextern_core::attributes::{Definition, Direction};
use lextern_core::grammar::{NonterminalId, ParseTree, ProductionId};

use super::things::{production, rule};
use super::{class_sentence, dependencies};
use crate::prelude::*;
use crate::subjects::shared::symbols::Shown;

pub const VIEW: Declaration = declare(
    &"attributes",
    &[Kind::Attributes],
    [say::stage_definition, say::stage_definition, say::about_attributes_attributes, say::names_attributes_attributes],
    |sheet| super::read(sheet).and_then(|own| fill(sheet, &own)),
);

/// The test can take exponential time, so it has a budget of its own.
const TEST_WORK: usize = 20_000_000;

/// A tree with a cycle, after noting it at a rule on the cycle.
pub fn check_circularity(sheet: &mut Sheet, definition: &Definition) -> Option<Option<ParseTree>> {
    let Ok(tree) = circular_tree(definition, &mut sheet.budget.part(TEST_WORK)) else { return None };
    if let Some(instances) = tree.as_ref().and_then(|tree| Instances::new(definition, tree, &sheet.budget).ok())
        && let Some(cycle) = topological(&instances).1
        && let Some(instance) = instances.source[cycle[0]]
    {
        sheet.note(instances.rule(instance).span, super::things::cycle(&instances, &cycle));
    }
    Some(tree)
}

pub fn fill(sheet: &mut Sheet, definition: &Definition) -> Outcome {
    let (grammar, circular) = (&definition.grammar, check_circularity(sheet, definition));
    let names = |id: NonterminalId, direction: Direction| {
        Vec::from_iter(
            definition.attributes[id].iter().filter(|own| own.direction == direction).map(|own| own.name.as_str()),
        )
    };
    facts!(sheet, {
        let own = |(id, name)| {
            (
                name,
                serde_json::json!({ "synthesized": names(id, Direction::Synthesized), "inherited": names(id, Direction::Inherited) }),
            )
        };
        let attributes: serde_json::Value = grammar.nonterminals.iter_enumerated().map(own).collect();
        serde_json::json!({ "class": super::class_json(definition), "attributes": attributes, "circular": circular.as_ref().map(Option::is_some) })
    });

    for (id, attributes) in definition.attributes.iter_enumerated().filter(|_| grammar.productions.len() < 200) {
        for (slot, attribute) in attributes.iter().enumerate() {
            let all = definition.semantics.iter_enumerated().flat_map(|(production, own)| {
                own.rules.iter().enumerate().map(move |(index, rule)| (production, index, rule.target))
            });
            let own = all.filter(|&(production, _, target)| {
                target.slot == slot && definition.symbol(production, target.occurrence).nonterminal() == Some(id)
            });
            let name = format!("{}.{}", grammar.nonterminals[id], attribute.name);
            let sentence = if attribute.direction == Direction::Synthesized {
                say::is_synthesized(name.as_str(), grammar.nonterminal(id))
            } else {
                say::is_inherited(name.as_str(), grammar.nonterminal(id))
            };
            sheet
                .step(sentence)
                .add([Sort::Cell.at(id, slot)])
                .light(own.map(|(production, index, _)| rule(production, index)));
            let sort =
                if attribute.direction == Direction::Synthesized { say::synthesized() } else { say::inherited() };
            sheet.question(say::which_sort(name), Cell::of(sort), None);
        }
    }
    let verdict = match &circular {
        Some(Some(_)) => say::is_circular(),
        Some(None) => say::is_not_circular(),
        None => say::circularity_unknown(),
    };
    sheet
        .step(say::two_sentences(class_sentence(definition), verdict))
        .light(classify(definition).1.map(|blame| rule(blame.production, blame.rule)));

    let row = |id: NonterminalId| {
        let cell = |direction: Direction| {
            let own = definition.attributes[id].iter().enumerate().filter(|(_, own)| own.direction == direction);
            Cell::join(
                Join::Commas,
                own.map(|(slot, own)| Item::new(own.name.as_str()).marked(Mark::is([Sort::Cell.at(id, slot)]))),
            )
        };
        Row::plain([Cell::of(grammar.nonterminal(id)), cell(Direction::Synthesized), cell(Direction::Inherited)])
    };
    let listed = grammar
        .nonterminals
        .indices()
        .filter(|&id| !names(id, Direction::Synthesized).is_empty() || !names(id, Direction::Inherited).is_empty());
    let header = [say::column_nonterminal(), say::synthesized(), say::inherited()];
    sheet
        .panels([panel(definition), Panel::list(PanelId::Attributes, say::kind_attributes(), header, listed.map(row))]);
    if let Some(tree) = circular.flatten() {
        let instances = Instances::new(definition, &tree, &sheet.budget)?;
        let cycle = topological(&instances).1.unwrap_or_default();
        sheet
            .worksheet
            .steps
            .last_mut()
            .into_iter()
            .for_each(|step| _ = step.light(super::things::cycle_things(&cycle)));
        let picture = dependencies::picture(sheet, &instances, None, &|_| None, &|_| None);
        sheet.panels(picture.map(|picture| Panel::new(PanelId::Dependencies, say::panel_circular(), picture)));
    }
    Ok(())
}

pub fn panel(definition: &Definition) -> Panel {
    let row = |(id, own): (ProductionId, &lextern_core::attributes::Semantics)| {
        let rules = own
            .rules
            .iter()
            .enumerate()
            .map(|(index, own)| Item::new(definition.rule_text(id, own)).marked(Mark::is([rule(id, index)])));
        Row::new(
            Mark::is([Sort::Production.of(id)]),
            [Cell::of(production(definition, id)), Cell::join(Join::Lines, rules)],
        )
    };
    Panel::list(
        PanelId::Rules,
        say::panel_semantic_rules(),
        [say::column_production(), say::panel_semantic_rules()],
        definition.semantics.iter_enumerated().map(row),
    )
}
