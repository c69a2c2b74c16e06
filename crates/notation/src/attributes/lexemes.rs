//! What a terminal stands for in an input, by what the rules read of it: `i.val` makes `i` any number.

use lextern_core::attributes::{Definition, Lexical};
use lextern_core::grammar::TerminalId;
use lextern_core::grammar::sentence::Pattern;

/// Each pattern goes to one terminal, and only if no customary name such as `num` has it.
pub(super) fn patterns(definition: &Definition) -> Vec<(TerminalId, Pattern)> {
    let terminals = &definition.grammar.terminals;
    let read = definition.semantics.iter_enumerated().flat_map(|(id, semantics)| {
        let reads = semantics.rules.iter().flat_map(|rule| &rule.reads);
        reads.filter_map(move |read| {
            Some((definition.symbol(id, read.occurrence).terminal()?, Lexical::ALL[read.slot].0))
        })
    });
    let is_open =
        |id: TerminalId| terminals[id].chars().all(char::is_alphabetic) && Pattern::named(&terminals[id]).is_none();
    let read = Vec::from_iter(read.filter(|read| is_open(read.0)));
    let owner = |(pattern, attributes): (Pattern, &[Lexical])| {
        let is_number = |pattern| pattern != Pattern::Identifier;
        let is_taken = terminals
            .iter()
            .filter_map(|name| Pattern::named(name))
            .any(|named| is_number(named) == is_number(pattern));
        let mut owners = read.iter().filter(|read| attributes.contains(&read.1)).map(|read| read.0);
        let first = owners.next().filter(|_| !is_taken)?;
        owners.all(|other| other == first).then_some((first, pattern))
    };
    let by_value = owner((Pattern::Number, &[Lexical::Lexval]));
    let by_text = |pattern| owner((pattern, &[Lexical::Lexeme, Lexical::Entry]));
    by_value.or(by_text(Pattern::Number)).into_iter().chain(by_text(Pattern::Identifier)).collect()
}
