//! Attributes that a production should define, and does not.

use lextern_core::Interner;
use lextern_core::attributes::{Builtin, Definition, Direction, Expression, Reference, Rule};
use lextern_core::grammar::Symbol;

use crate::{Fault, Note, say};

/// A list of jumps is then empty, as in the textbook. Any other is an error if some rule reads it, and else worth a note.
pub(super) fn complete(definition: &mut Definition, notes: &mut Vec<Note>) -> Result<(), Fault> {
    let (mut read, mut lists) = (Interner::default(), Interner::default());
    for (id, rule) in definition
        .semantics
        .iter_enumerated()
        .flat_map(|(id, semantics)| semantics.rules.iter().map(move |rule| (id, rule)))
    {
        let attribute = |reference: &Reference| (definition.symbol(id, reference.occurrence), reference.slot);
        read.extend(rule.reads.iter().map(attribute));
        lists.extend(match &rule.value {
            Expression::Call(Builtin::MakeList, _) => Some(attribute(&rule.target)),
            Expression::Call(Builtin::Backpatch, parts) if let Expression::Read(list) = &parts[0] => {
                Some(attribute(list))
            }
            _ => None,
        });
    }
    for id in definition.grammar.productions.indices() {
        let (length, span) = (definition.grammar.productions[id].body.len(), definition.grammar.productions[id].span);
        for occurrence in 0..=length {
            let Some(symbol) = definition.symbol(id, occurrence).nonterminal() else { continue };
            for slot in 0..definition.attributes[symbol].len() {
                let (target, attribute) = (Reference { occurrence, slot }, (Symbol::Nonterminal(symbol), slot));
                let is_due =
                    (occurrence == 0) == (definition.attributes[symbol][slot].direction == Direction::Synthesized);
                if !is_due || definition.semantics[id].rule_for(target).is_some() {
                    continue;
                }
                let name = definition.name(id, target);
                if occurrence == 0 && lists.contains(&attribute) {
                    let value = Expression::Call(Builtin::MakeList, Vec::new());
                    let rule = Rule { target, value, is_effect: false, reads: Vec::new(), position: length, span };
                    definition.semantics[id].rules.push(rule);
                    notes.push(Note::new(span, say::list_left_empty(name)));
                } else if read.contains(&attribute) {
                    return Err(Fault::in_line(span, say::left_undefined(name)));
                } else {
                    notes.push(Note::new(span, say::left_undefined(name)));
                }
            }
        }
    }
    Ok(())
}
