//! The rules, each attribute with its direction, the class, and a tree with a cycle if there can be one.

use lextern_core::attributes::circularity::circular_tree;
use lextern_core::attributes::class::classify;
use lextern_core::attributes::instances::Instances;
use lextern_core::attributes::order::topological;
use lextern_core::attributes::{Definition, Direction};
use lextern_core::grammar::{NonterminalId, ParseTree, ProductionId};
use lextern_worksheet::show::symbols::Shown;

use super::things::{production, rule};
use super::{class_sentence, dependencies};
use crate::prelude::*;

pub const VIEW: Declaration = declare(
    "attributes",
    &[Kind::ATTRIBUTES],
    [say::stage_definition, say::stage_definition, say::about_attributes_attributes, say::names_attributes_attributes],
    |builder| super::read(builder).and_then(|definition| fill(builder, &definition)),
);

/// The test can take exponential time, so it has a budget of its own.
const TEST_WORK: usize = 20_000_000;

/// A tree with a cycle, after noting it at a rule on the cycle.
pub fn check_circularity(builder: &mut Builder, definition: &Definition) -> Option<Option<ParseTree>> {
    let Ok(tree) = circular_tree(definition, &mut builder.budget.part(TEST_WORK)) else { return None };
    if let Some(instances) = tree.as_ref().and_then(|tree| Instances::new(definition, tree, &builder.budget).ok())
        && let Some(cycle) = topological(&instances).1
        && let Some(instance) = instances.source[cycle[0]]
    {
        builder.note(instances.rule(instance).span, super::things::cycle(&instances, &cycle));
    }
    Some(tree)
}

pub fn fill(builder: &mut Builder, definition: &Definition) -> Outcome {
    let (grammar, circular) = (&definition.grammar, check_circularity(builder, definition));
    let names = |id: NonterminalId, direction: Direction| {
        Vec::from_iter(
            definition.attributes[id]
                .iter()
                .filter(|attribute| attribute.direction == direction)
                .map(|attribute| attribute.name.as_str()),
        )
    };
    facts!(builder, {
        let attributes_of = |(id, name)| {
            (
                name,
                serde_json::json!({ "synthesized": names(id, Direction::Synthesized), "inherited": names(id, Direction::Inherited) }),
            )
        };
        let attributes: serde_json::Value = grammar.nonterminals.iter_enumerated().map(attributes_of).collect();
        serde_json::json!({ "class": super::class_json(definition), "attributes": attributes, "circular": circular.as_ref().map(Option::is_some) })
    });

    for (id, attributes) in definition.attributes.iter_enumerated().filter(|_| grammar.productions.len() < 200) {
        for (slot, attribute) in attributes.iter().enumerate() {
            let all = definition.semantics.iter_enumerated().flat_map(|(production, semantics)| {
                semantics.rules.iter().enumerate().map(move |(index, rule)| (production, index, rule.target))
            });
            let defining = all.filter(|&(production, _, target)| {
                target.slot == slot && definition.symbol(production, target.occurrence).nonterminal() == Some(id)
            });
            let name = format!("{}.{}", grammar.nonterminals[id], attribute.name);
            let sentence = if attribute.direction == Direction::Synthesized {
                say::is_synthesized(name.as_str(), grammar.nonterminal(id))
            } else {
                say::is_inherited(name.as_str(), grammar.nonterminal(id))
            };
            builder
                .step(sentence)
                .add([Sort::Cell.at(id, slot)])
                .light(defining.map(|(production, index, _)| rule(production, index)));
            let sort =
                if attribute.direction == Direction::Synthesized { say::synthesized() } else { say::inherited() };
            builder.question(say::which_sort(name), Cell::of(sort), None);
        }
    }
    let verdict = match &circular {
        Some(Some(_)) => say::is_circular(),
        Some(None) => say::is_not_circular(),
        None => say::circularity_unknown(),
    };
    builder
        .step(say::two_sentences(class_sentence(definition), verdict))
        .light(classify(definition).1.map(|blame| rule(blame.production, blame.rule)));

    let row = |id: NonterminalId| {
        let cell = |direction: Direction| {
            let attributes =
                definition.attributes[id].iter().enumerate().filter(|(_, attribute)| attribute.direction == direction);
            Cell::join(
                Join::Commas,
                attributes.map(|(slot, attribute)| {
                    Item::new(attribute.name.as_str()).marked(Mark::is([Sort::Cell.at(id, slot)]))
                }),
            )
        };
        Row::plain([Cell::of(grammar.nonterminal(id)), cell(Direction::Synthesized), cell(Direction::Inherited)])
    };
    let listed = grammar
        .nonterminals
        .indices()
        .filter(|&id| !names(id, Direction::Synthesized).is_empty() || !names(id, Direction::Inherited).is_empty());
    let header = [say::column_nonterminal(), say::synthesized(), say::inherited()];
    builder
        .panels([panel(definition), Panel::list(panel::ATTRIBUTES, say::kind_attributes(), header, listed.map(row))]);
    if let Some(tree) = circular.flatten() {
        let instances = Instances::new(definition, &tree, &builder.budget)?;
        let cycle = topological(&instances).1.unwrap_or_default();
        builder
            .worksheet
            .steps
            .last_mut()
            .into_iter()
            .for_each(|step| _ = step.light(super::things::cycle_things(&cycle)));
        let picture = dependencies::picture(builder, &instances, None, &|_| None, &|_| None);
        builder.panels(picture.map(|picture| Panel::new(panel::DEPENDENCIES, say::panel_circular(), picture)));
    }
    Ok(())
}

pub fn panel(definition: &Definition) -> Panel {
    let row = |(id, semantics): (ProductionId, &lextern_core::attributes::Semantics)| {
        let rules = semantics.rules.iter().enumerate().map(|(index, semantic_rule)| {
            Item::new(definition.rule_text(id, semantic_rule)).marked(Mark::is([rule(id, index)]))
        });
        Row::new(
            Mark::is([Sort::Production.of(id)]),
            [Cell::of(production(definition, id)), Cell::join(Join::Lines, rules)],
        )
    };
    Panel::list(
        panel::RULES,
        say::panel_semantic_rules(),
        [say::column_production(), say::panel_semantic_rules()],
        definition.semantics.iter_enumerated().map(row),
    )
}
