//! A definition or a scheme as text that reads back with no options.

use lextern_core::attributes::Definition;
use lextern_core::grammar::{ProductionId, Symbol};
use lextern_core::spelling::quote;

use super::resolve::names;
use crate::Reader;

/// One line for each production, after `%start` and the lines of precedence if they are needed.
pub fn print(definition: &Definition) -> String {
    let mut definition = definition.clone();
    for id in definition.grammar.productions.indices() {
        let occurrences: Vec<_> =
            (0..=definition.grammar.productions[id].body.len()).map(|at| (definition.symbol(id, at), None)).collect();
        definition.semantics[id].names = names(&definition.grammar, &occurrences);
    }
    let grammar = &definition.grammar;
    let text = |is_bare: &dyn Fn(&str) -> bool| {
        let start = (grammar.productions[0].head != grammar.start)
            .then(|| format!("%start {}\n", grammar.nonterminals[grammar.start]));
        start
            .into_iter()
            .chain([crate::grammar::levels(grammar)])
            .chain(grammar.productions.indices().map(|id| line(&definition, id, is_bare)))
            .collect::<String>()
    };
    let bare = text(&|name| {
        !name.contains(['{', '}', '|', '\'', '"', '$', '#', '>'])
            && name.chars().all(lextern_core::spelling::is_visible)
    });
    let spelled = crate::grammar::spelled;
    let read_back = super::read(&bare, &Default::default(), &mut Reader::default());
    if read_back.is_ok_and(|document| spelled(&document.definition.grammar).eq(spelled(grammar))) {
        bare
    } else {
        text(&|_| false)
    }
}

fn line(definition: &Definition, id: ProductionId, is_bare: &dyn Fn(&str) -> bool) -> String {
    let (semantics, body) = (&definition.semantics[id], &definition.grammar.productions[id].body);
    let mut words = vec![semantics.names[0].clone(), "→".into()];
    words.extend(body.is_empty().then(|| "ε".into()));
    for position in 0..=body.len() {
        let is_here = |at: usize| position == if definition.is_scheme { at } else { body.len() };
        let rules: Vec<String> = semantics
            .rules
            .iter()
            .filter(|rule| is_here(rule.position))
            .map(|rule| definition.rule_text(id, rule))
            .collect();
        words.extend((!rules.is_empty()).then(|| format!("{{ {} }}", rules.join("; "))));
        words.extend(body.get(position).map(|&symbol| {
            match symbol {
                Symbol::Nonterminal(_) => semantics.names[position + 1].clone(),
                Symbol::Terminal(terminal) => Some(&definition.grammar.terminals[terminal])
                    .filter(|name| is_bare(name))
                    .cloned()
                    .unwrap_or_else(|| quote(&definition.grammar.terminals[terminal])),
            }
        }));
    }
    words.join(" ") + "\n"
}
