//! S-attributed, L-attributed or neither; and for a scheme, whether every action can read what it needs.

use super::{Definition, Direction, Reference, Semantics};
use crate::grammar::ProductionId;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    S,
    L,
    Other,
}

/// A rule that keeps a definition out of a class, and what it defines or reads to do so.
#[derive(Clone, Copy, Debug)]
pub struct Blame {
    pub production: ProductionId,
    pub rule: usize,
    pub attribute: Reference,
}

/// The class, and why it is not the one before.
pub fn classify(definition: &Definition) -> (Class, Option<Blame>) {
    let inherited = || {
        let rules = definition
            .semantics
            .iter_enumerated()
            .flat_map(|(id, semantics)| semantics.rules.iter().enumerate().map(move |(index, rule)| (id, index, rule)));
        rules.filter(|(_, _, rule)| rule.target.occurrence > 0)
    };
    for (production, index, rule) in inherited() {
        let is_late = |read: &Reference| match (read.occurrence, definition.direction(production, *read)) {
            (0, direction) => direction == Some(Direction::Synthesized),
            (occurrence, direction) if occurrence == rule.target.occurrence => {
                direction == Some(Direction::Synthesized)
            }
            (other, _) => other > rule.target.occurrence,
        };
        if let Some(attribute) = through_locals(definition, production, index).into_iter().find(is_late) {
            return (Class::Other, Some(Blame { production, rule: index, attribute }));
        }
    }
    inherited().next().map_or((Class::S, None), |(production, rule, first)| {
        (Class::L, Some(Blame { production, rule, attribute: first.target }))
    })
}

/// What a rule reads, and what the locals that it reads were made from.
fn through_locals(definition: &Definition, production: ProductionId, rule: usize) -> Vec<Reference> {
    let semantics = &definition.semantics[production];
    let (mut reads, mut next) = (crate::Interner::from_iter(semantics.rules[rule].reads.iter().copied()), 0);
    while let Some(&read) = reads.get_index(next) {
        let source = semantics.rule_for(read).filter(|_| definition.is_local(production, read));
        reads.extend(source.iter().flat_map(|&rule| semantics.rules[rule].reads.iter().copied()));
        next += 1;
    }
    reads.into_iter().collect()
}

/// The first action of a scheme that reads a value before it exists, or that sets an inherited attribute after its
/// symbol has been passed.
pub fn out_of_turn(definition: &Definition) -> Option<Blame> {
    let blame = |(production, semantics): (ProductionId, &Semantics)| {
        semantics.rules.iter().enumerate().find_map(|(index, rule)| {
            let is_early = |read: &&Reference| {
                semantics.rule_for(**read).map_or(read.occurrence > rule.position, |source| source >= index)
            };
            let late = Some(&rule.target).filter(|target| (1..=rule.position).contains(&target.occurrence));
            Some(Blame { production, rule: index, attribute: *rule.reads.iter().find(is_early).or(late)? })
        })
    };
    definition.semantics.iter_enumerated().find_map(blame)
}
