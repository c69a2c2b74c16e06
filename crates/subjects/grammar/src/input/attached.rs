//! A lexer that is attached to a grammar, and takes the place of cutting by longest match.
//!
//! A token is the terminal that has its name, or else its lexeme, its attribute, or its name in another case.

use lextern_core::Span;
use lextern_core::grammar::sentence::Token;
use lextern_core::grammar::{Grammar, TerminalId};
use lextern_core::lexical::{Action, Context, Lexeme, Rule, Scanner, SymbolTable, TableStyle};
use lextern_notation::{Fault, lexer};
use lextern_worksheet::Text;
use lextern_worksheet::show::symbols::Shown;
use rustc_hash::FxHashMap;

use super::{Input, Scanned};
use crate::prelude::*;

pub struct Attached<'a> {
    grammar: &'a Grammar,
    scanner: Scanner,
    terminals: FxHashMap<&'a str, TerminalId>,
}

impl<'a> Attached<'a> {
    /// Notes where the two do not fit.
    pub fn new(builder: &mut Builder, grammar: &'a Grammar) -> Result<Attached<'a>, Fault> {
        builder.text = Text::Lexer;
        let document = builder.read(|source, reader| lexer::read(source, Default::default(), reader))?;
        builder.add_notes(document.notes);
        let aliases = grammar.declared.aliases.iter().map(|(id, alias)| (alias.as_str(), *id));
        let terminals =
            aliases.chain(grammar.terminals.iter_enumerated().map(|(id, name)| (name.as_str(), id))).collect();
        let attached = Attached { grammar, scanner: Scanner::new(document.rules, &mut builder.budget)?, terminals };

        // Each rule that gives a terminal, whether by its name or by matching the terminal's own spelling.
        let rules = &attached.scanner.rules.list;
        let mut given: Vec<(&Rule, TerminalId)> = rules
            .iter()
            .filter(|rule| rule.action == Action::Token)
            .filter_map(|rule| Some((rule, attached.terminal(rule, "")?)))
            .collect();
        for name in attached.terminals.keys() {
            if let [Lexeme { rule: Some(rule), .. }] =
                attached.scanner.scan(name, Context::START, &mut builder.budget)?.raw[..]
            {
                given.extend(
                    attached
                        .terminal(&rules[rule], name)
                        .filter(|_| rules[rule].action.gives_token())
                        .map(|terminal| (&rules[rule], terminal)),
                );
            }
        }
        let unused = rules
            .iter()
            .filter(|rule| rule.action.gives_token() && given.iter().all(|(given, _)| given.name != rule.name));
        unused
            .filter(|rule| !rule.is_unknown)
            .take(20)
            .for_each(|rule| builder.note(rule.span, say::token_unused(rule.name.as_str())));
        builder.text = Text::Source;
        let missing: Vec<TerminalId> = grammar
            .terminals
            .indices()
            .filter(|&id| Some(id) != grammar.declared.error && given.iter().all(|given| given.1 != id))
            .collect();
        let user = grammar.productions.iter().find(|production| {
            production.body.iter().any(|symbol| symbol.terminal().is_some_and(|id| missing.contains(&id)))
        });
        user.into_iter().for_each(|production| {
            builder.note(production.span, say::terminals_not_given(grammar.terminal_list(&missing)))
        });
        Ok(attached)
    }

    fn terminal(&self, rule: &Rule, lexeme: &str) -> Option<TerminalId> {
        let name = (!rule.is_unknown).then(|| name(rule, lexeme))?;
        let exact = [name, lexeme]
            .into_iter()
            .chain(rule.attribute.as_deref())
            .find_map(|name| self.terminals.get(name.trim_matches('\'')).or(self.terminals.get(name)));
        exact.copied().or_else(|| self.grammar.terminals.position(|terminal| terminal.eq_ignore_ascii_case(name)))
    }

    pub fn cut(&self, text: &str, budget: &mut Budget) -> Result<Input, LimitPassed> {
        let (lexemes, rules) = (self.scanner.scan(text, Context::START, budget)?, &self.scanner.rules.list);
        let table = SymbolTable::new(&self.scanner, &[], text, &lexemes, TableStyle::Lexemes);
        let mut input = Input {
            text: text.into(),
            entries: table.entries.iter().map(|entry| entry.lexeme.clone()).collect(),
            ..Input::default()
        };
        for (id, lexeme) in lexemes.iter_enumerated() {
            let (rule, spelling) = (lexeme.rule.map(|rule| &rules[rule]), &text[lexeme.span.range()]);
            if rule.is_none_or(|rule| rule.action.gives_token()) {
                input
                    .tokens
                    .push(Token { terminal: rule.and_then(|rule| self.terminal(rule, spelling)), span: lexeme.span });
                input.scanned.push(rule.map(|rule| Scanned {
                    name: name(rule, spelling).into(),
                    is_unknown: rule.is_unknown,
                    attribute: rule.attribute.clone(),
                    entry: table.entry_of[id].map(usize::from),
                }));
            }
        }
        input.tokens.push(Token { terminal: Some(self.grammar.end()), span: Span::new(text.len(), text.len()) });
        Ok(input)
    }
}

fn name<'t>(rule: &'t Rule, lexeme: &'t str) -> &'t str {
    if rule.action == Action::Character { &lexeme[..lexeme.ceil_char_boundary(1)] } else { &rule.name }
}
