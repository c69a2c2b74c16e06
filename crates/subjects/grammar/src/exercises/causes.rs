//! Why a grammar has a word wrong, and where one edit would mend it.

use lextern_core::grammar::Grammar;
use lextern_core::grammar::analysis::Shortest;
use lextern_core::judging::mending::grammars::{Mend, mend};
use lextern_practice::{Marker, Witness};
use lextern_worksheet::show::symbols::Shown;

use crate::prelude::*;

fn edit(marker: &Marker, grammar: &Grammar, witness: &Witness, budget: &Budget) -> Option<Mend> {
    let wanted =
        marker.reference.grammar.as_deref().cloned().or_else(|| marker.reference.language.as_ref()?.grammar())?;
    mend(grammar, &wanted, (witness.symbols.clone(), witness.is_wanted), budget)
}

pub fn hint(marker: &Marker, grammar: &Grammar, witness: &Witness, budget: &Budget) -> Option<Message> {
    Some(match edit(marker, grammar, witness, budget)? {
        Mend::Add(head, _) => say::mend_add_body(grammar.nonterminal(head)),
        Mend::Change(id) => say::mend_production(grammar.production(id)),
    })
}

/// What is amiss with the grammar as such.
pub fn cause(marker: &Marker, grammar: &Grammar, witness: &Witness, budget: &mut Budget) -> Option<Message> {
    let (shortest, reached) = (Shortest::new(grammar, budget).ok()?, grammar.reachable(|_| true));
    let is_foreign = |name: &&String| name.chars().any(|c| !marker.symbols.letters.contains(c));
    let undefined = grammar.terminals.iter().filter(is_foreign).find(|name| name.starts_with(char::is_uppercase));
    let endless = grammar.nonterminals.indices().rfind(|&id| reached[id] && !shortest.is_productive(id));
    let unused = grammar.nonterminals.indices().find(|&id| !reached[id]);
    match (undefined, endless.filter(|_| witness.is_wanted), unused.filter(|_| witness.is_wanted)) {
        (Some(name), ..) => Some(say::cause_undefined(Value::Nonterminal(name.clone()))),
        (_, Some(endless), _) => Some(match edit(marker, grammar, witness, budget) {
            Some(Mend::Add(head, None)) if !shortest.is_productive(head) => {
                say::cause_needs_epsilon(grammar.nonterminal(head))
            }
            _ => say::cause_never_ends(grammar.nonterminal(endless)),
        }),
        (.., unused) => Some(say::cause_unreached(grammar.nonterminal(unused?), grammar.nonterminal(grammar.start))),
    }
}
