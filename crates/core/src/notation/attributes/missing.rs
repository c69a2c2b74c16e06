//! Attributes that a production should define, and does not.

use crate::Interner;
use crate::attributes::{Builtin, Definition, Direction, Expression, Reference, Rule};
use crate::grammar::Symbol;
use crate::notation::{Cause, Fault, Note, Remark};

/// A list of jumps is then empty, as in the textbook. Any other is an error if some rule reads it, and else worth a note.
pub(super) fn complete(definition: &mut Definition, notes: &mut Vec<Note>) -> Result<(), Fault> {
    let (mut read, mut lists) = (Interner::default(), Interner::default());
    for (id, rule) in
        definition.semantics.iter_enumerated().flat_map(|(id, own)| own.rules.iter().map(move |rule| (id, rule)))
    {
        let attribute = |own: &Reference| (definition.symbol(id, own.occurrence), own.slot);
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
                    notes.push(Remark::ListLeftEmpty { name }.at(span));
                } else if read.contains(&attribute) {
                    return Err(Cause::LeftUndefined { name }.at(span));
                } else {
                    notes.push(Remark::LeftUndefined { name }.at(span));
                }
            }
        }
    }
    Ok(())
}
