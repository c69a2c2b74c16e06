//! Grammars, in which each character is a symbol and capitals are nonterminals; and regular expressions.

use lextern_core::grammar::unrestricted::Unrestricted;
use lextern_core::grammar::{Grammar, NonterminalId, Production, Symbol, TerminalId};
use lextern_core::spelling::quote;
use lextern_core::{IndexVec, Interner, Span};

use super::xml::{Node, Parts};
use super::{Doubt, Importer};
use crate::{Fault, grammar, say};

impl Importer<'_> {
    pub(super) fn grammar(&mut self, node: Node) -> Result<String, Fault> {
        // Version 8 lists its symbols, which may be words.
        let listed = |part: &'static str| {
            Vec::from_iter(
                node.part(part)
                    .into_iter()
                    .flat_map(|part| part.named("symbol"))
                    .map(Parts::content)
                    .filter(|name| !name.is_empty()),
            )
        };
        let (variables, terminals) = (listed("variable_alph"), listed("terminal_alph"));
        let is_variable = |name: &str| {
            if variables.is_empty() { name.starts_with(char::is_uppercase) } else { variables.contains(&name) }
        };
        let cut = |mut text: &str| {
            let mut symbols: Vec<String> = Vec::new();
            while let Some(first) = text.chars().next() {
                let known = variables
                    .iter()
                    .chain(&terminals)
                    .filter(|name| text.starts_with(**name))
                    .map(|name| name.len())
                    .max();
                symbols.extend(
                    (known.is_some() || first != ' ' || variables.is_empty())
                        .then(|| text[..known.unwrap_or(first.len_utf8())].into()),
                );
                text = &text[known.unwrap_or(first.len_utf8())..];
            }
            symbols
        };
        let mut rules: Interner<[Vec<String>; 2]> = Interner::default();
        for production in node.part("production_set").unwrap_or(node).named("production") {
            match [cut(production.field(&["left", "lhs"]).trim()), cut(&self.word(production.field(&["right", "rhs"])))]
            {
                [left, right] if left.is_empty() && right.is_empty() => {}
                [left, _] if left.is_empty() => {
                    return Err(Fault::in_line(production.span(), say::missing_head()).hint(say::hint_production()));
                }
                sides => _ = rules.insert(sides),
            }
        }
        let is_head = |left: &[String]| matches!(left, [only] if is_variable(only));
        let start = node
            .part("start_var")
            .map(|part| part.field(&["value"]).to_string())
            .or(rules.iter().find(|rule| is_head(&rule[0])).map(|first| first[0][0].clone()));
        if let Some(start) = start.as_ref().filter(|_| !rules.iter().all(|rule| is_head(&rule[0]))) {
            let named = |side: &Vec<String>| Vec::from_iter(side.iter().map(|name| (name.clone(), is_variable(name))));
            let rules = rules.iter().map(|rule| (rule.each_ref().map(named), Span::default()));
            return Ok(grammar::unrestricted::print(&Unrestricted::of_names(start, rules)));
        }
        let rules = Vec::from_iter(rules.into_iter().map(|[mut left, right]| (left.remove(0), right)));
        let mut heads: Interner<String> = [start.ok_or(Fault::no_production(node.span()))?]
            .into_iter()
            .chain(rules.iter().map(|rule| rule.0.clone()))
            .collect();
        let (mut names, mut productions) = (Interner::<String>::default(), IndexVec::new());
        for (head, body) in rules {
            let mut symbol = |name: String| match is_variable(&name) {
                true => Symbol::Nonterminal(NonterminalId::new(heads.insert_full(name).0)),
                false => Symbol::Terminal(TerminalId::new(names.insert_full(name).0)),
            };
            let head = symbol(head).nonterminal().unwrap_or(NonterminalId::new(0));
            productions.push(Production::new(head, body.into_iter().map(symbol).collect(), Span::default()));
        }
        // In Lextern's notation a name with no production would be a terminal, and A → A keeps it deriving nothing.
        for (id, name) in heads.iter().enumerate().map(|(index, name)| (NonterminalId::new(index), name)) {
            if productions.iter().all(|production: &Production| production.head != id) {
                productions.push(Production::new(id, vec![Symbol::Nonterminal(id)], Span::default()));
                self.remark(say::variable_without_rule(name.clone()));
            }
        }
        productions.sort_by_key(|production| production.head);
        Ok(grammar::print(&Grammar::new(
            names.into_iter().collect(),
            heads.into_iter().collect(),
            productions,
            NonterminalId::new(0),
        )))
    }

    pub(super) fn regex(&mut self, node: Node) -> Result<String, Fault> {
        let found = node.descendants().find(|part| {
            part.has_tag_name("expression") || part.has_tag_name("exp") || part.attribute("type") == Some("exp")
        });
        let text = found.and_then(|found| {
            found
                .descendants()
                .filter(Node::is_text)
                .filter_map(|text| text.text())
                .find(|text| !text.trim().is_empty())
        });
        let written = text.ok_or(Fault::no_expression(node.span()))?.trim().chars().map(|c| match c {
            '+' => "|".into(),
            '!' => "ε".into(),
            'λ' | 'ε' if self.takes_as_meant(Doubt::Label, &c.to_string()) => "ε".into(),
            '|' if self.takes_as_meant(Doubt::Bar, "|") => c.into(),
            '(' | ')' | '*' | '∅' => c.into(),
            _ if c.is_ascii_alphanumeric() => c.into(),
            _ => quote(&c.to_string()),
        });
        Ok(written.collect::<String>() + "\n")
    }
}
