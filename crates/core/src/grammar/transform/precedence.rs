//! What is left of a grammar's precedence once it has been rewritten.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::grammar::{Grammar, Production, TerminalId};

/// Gives `new`, which has the terminals of `old`, the levels that still apply: those of the terminals that stand
/// beside another symbol, and each `%prec` whose body is still there. Returns whether any other was lost.
pub fn carry_over(old: &Grammar, new: &mut Grammar) -> bool {
    fn body<'a>(grammar: &'a Grammar, production: &Production) -> Vec<(&'a str, bool)> {
        production.body.iter().map(|&symbol| (grammar.name(symbol), symbol.terminal().is_some())).collect()
    }
    let operators = |grammar: &Grammar| -> FxHashSet<TerminalId> {
        let bodies = grammar.productions.iter().map(|production| &production.body).filter(|body| body.len() > 1);
        bodies.flatten().filter_map(|symbol| symbol.terminal()).collect()
    };
    let (before, after) = (operators(old), operators(new));
    let used =
        FxHashSet::from_iter(new.productions.iter().flat_map(|rule| &rule.body).filter_map(|symbol| symbol.terminal()));
    new.declared.levels = old.declared.levels.clone();
    new.declared.levels.retain(|id, _| after.contains(id) || (used.contains(id) && !before.contains(id)));

    let stated = old.productions.iter().filter_map(|production| Some((body(old, production), production.prec?)));
    let stated = FxHashMap::from_iter(stated);
    let bodies = Vec::from_iter(new.productions.iter().map(|production| body(new, production)));
    let is_prec_lost = stated.keys().any(|stated| !bodies.contains(stated));
    let precs = Vec::from_iter(bodies.iter().map(|body| stated.get(body).copied()));
    new.productions.iter_mut().zip(precs).for_each(|(production, prec)| production.prec = prec);
    is_prec_lost || old.declared.levels.keys().any(|id| before.contains(id) && !after.contains(id))
}
