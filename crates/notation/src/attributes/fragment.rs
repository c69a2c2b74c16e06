//! An exercise may give one production to classify, and none for the symbols of its body.

use lextern_core::grammar::{Symbol, TerminalId};
use lextern_core::{IndexVec, Interner, Span};
use lextern_wording::Value;

use super::occurrences::split;
use super::resolve::lexical;
use super::statements::Statement;
use crate::grammar::GrammarDocument;
use crate::{Note, say};

/// Makes a nonterminal of each capital with no production whose attributes could not come from the lexer. Returns
/// whether the text is only a part of a definition, so that it need not define all that it reads.
pub(super) fn open(document: &mut GrammarDocument, actions: &[(usize, Vec<Statement>)]) -> bool {
    let statements = || actions.iter().flat_map(|action| &action.1);
    let read =
        statements().flat_map(|statement| statement.value.names()).filter(|name| lexical(&name.attribute).is_none());
    let names = read.chain(statements().filter_map(|statement| statement.target.as_ref()));
    let owners: Interner<String> =
        names.filter_map(|name| name.symbol.clone()).flat_map(|symbol| [split(&symbol).0, symbol]).collect();
    // `ID` and `NUM` are tokens.
    let is_capital = |name: &str| {
        name.starts_with(char::is_uppercase) && !name.chars().skip(1).any(char::is_uppercase) || name.starts_with('<')
    };
    let grammar = &mut document.grammar;
    let opened =
        Vec::from_iter(grammar.terminals.iter().filter(|name| is_capital(name) && owners.contains(*name)).cloned());
    if opened.is_empty() {
        return grammar.productions.len() == 1
            && grammar.productions[0].body.iter().any(|&symbol| is_capital(grammar.name(symbol)));
    }
    let symbols: IndexVec<TerminalId, Symbol> = (std::mem::take(&mut grammar.terminals).into_iter())
        .map(|name| match opened.contains(&name) {
            true => Symbol::Nonterminal(grammar.nonterminals.push(name)),
            false => Symbol::Terminal(grammar.terminals.push(name)),
        })
        .collect();
    for symbol in grammar.productions.iter_mut().flat_map(|production| &mut production.body) {
        *symbol = symbol.terminal().map_or(*symbol, |id| symbols[id]);
    }
    let levels = grammar.declared.levels.iter().filter_map(|(&id, &level)| Some((symbols[id].terminal()?, level)));
    grammar.declared.levels = levels.collect();
    let said = document.notes.iter().position(|note| note.message.is(say::read_as_terminals));
    let span = said.map_or(Span::default(), |at| document.notes.remove(at).span);
    document.notes.push(Note::new(span, say::only_classified(Value::list(opened))));
    true
}
