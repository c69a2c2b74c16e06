//! Finite and pushdown automata.

use lextern_core::chars::CharSet;
use lextern_core::machines::pushdown::{Acceptance, Move, Pda};
use lextern_core::machines::{Edge, SymbolId};
use lextern_core::{Interner, Limit};

use super::sketch::Sketch;
use super::xml::{Node, Parts};
use super::{Doubt, Importer};
use crate::automaton::{labels, outline};
use crate::{Fault, pda, say};

/// The comment in which a file that an earlier Lextern saved says how it accepts.
const BY_EMPTY_STACK: &str = "by: empty stack";

impl Importer<'_> {
    /// The words of a label: one, or those that its commas separate.
    pub(super) fn choices(&mut self, label: &str) -> Vec<String> {
        let parts: Vec<&str> = label.split(',').map(str::trim).collect();
        let is_choice = parts.len() > 1
            && parts.iter().all(|part| !part.is_empty())
            && range(label).is_none()
            && self.takes_as_meant(Doubt::Label, label);
        if is_choice { parts } else { vec![label] }.into_iter().map(|part| self.word(part)).collect()
    }

    /// What a word of a finite automaton reads, in turn. To JFLAP, any `[` begins one range and the rest is lost.
    fn sets(&mut self, word: &str) -> Vec<CharSet> {
        let after = Vec::from_iter(word.chars().skip_while(|&c| c != '[').skip(1).take(3));
        match after[..] {
            [low, _, high] if range(word).is_some() || !self.takes_as_meant(Doubt::Class, word) => {
                vec![CharSet::from_ranges((low <= high).then_some((low, high)))]
            }
            _ => class(word).map_or_else(|| word.chars().map(CharSet::single).collect(), |set| vec![set]),
        }
    }

    pub(super) fn finite(&mut self, machine: Node) -> Result<String, Fault> {
        let Sketch { mut states, edges, .. } = self.sketch(machine)?.nonempty(machine)?;
        let (mut written, mut taken) = (Vec::new(), rustc_hash::FxHashSet::from_iter(states.names.iter().cloned()));
        for edge in edges {
            for word in self.choices(edge.label.field(&["read", "input"])) {
                let mut sets = self.sets(&word);
                if sets.iter().any(CharSet::is_empty) {
                    continue;
                }
                let (last, mut from) = (sets.pop(), edge.from);
                // An edge reads one character, so a longer label passes through states of its own.
                for set in sets {
                    let name = lextern_core::names::primed(
                        &format!("{}.{}", states.names[edge.from], states.names.len()),
                        |name| taken.contains(name),
                    );
                    taken.insert(name.clone());
                    let middle = states.push(name);
                    written.push(Edge::new(std::mem::replace(&mut from, middle), labels::print(Some(&set)), middle));
                    self.budget.check(Limit::States, states.names.len())?;
                    self.remark(say::label_spelled_out(word.clone()));
                }
                written.push(Edge::new(from, labels::print(last.as_ref()), edge.to));
            }
        }
        Ok(outline::write(&states, "", written.into_iter()))
    }

    pub(super) fn pushdown(&mut self, machine: Node) -> Result<String, Fault> {
        let Sketch { states, edges, .. } = self.sketch(machine)?.nonempty(machine)?;
        let bottom =
            machine.part("BOS_symbol").map(|part| part.field(&["value", "symbol"])).filter(|name| !name.is_empty());
        let (mut symbols, mut written) = (Interner::from_iter([bottom.unwrap_or("Z").to_string()]), Vec::new());
        for edge in edges {
            let [pop, push] = ["pop", "push"].map(|name| {
                Vec::from_iter(
                    self.word(edge.label.field(&[name]))
                        .chars()
                        .map(|c| SymbolId::new(symbols.insert_full(c.into()).0)),
                )
            });
            let reads = self.choices(edge.label.field(&["read", "input"]));
            written.extend(
                reads
                    .into_iter()
                    .map(|read| Edge::new(edge.from, Move { read, pop: pop.clone(), push: push.clone() }, edge.to)),
            );
        }
        let is_stated =
            machine.document().descendants().any(|node| node.is_comment() && node.text() == Some(BY_EMPTY_STACK));
        let by_stack = is_stated || !states.accepting.raw.contains(&true);
        if by_stack && !is_stated {
            self.remark(say::empty_stack_assumed());
        }
        let acceptance = if by_stack { Acceptance::EmptyStack } else { Acceptance::FinalState };
        Ok(pda::print(&Pda {
            states,
            edges: written.into(),
            symbols: symbols.into_iter().collect(),
            bottom: Some(SymbolId::new(0)),
            acceptance,
        }))
    }
}

/// `[a-zA-Z_]`
fn class(label: &str) -> Option<CharSet> {
    let inside = label.strip_prefix('[')?.strip_suffix(']').filter(|inside| !inside.is_empty())?;
    let (characters, mut ranges) = (Vec::from_iter(inside.chars()), Vec::new());
    let mut rest = &characters[..];
    while let [low, '-', high, after @ ..] | [low @ high, after @ ..] = rest {
        ranges.extend((low <= high).then_some((*low, *high)));
        rest = after;
    }
    Some(CharSet::from_ranges(ranges))
}

/// `[a-z]`
fn range(label: &str) -> Option<CharSet> {
    match label.chars().take(6).collect::<Vec<_>>()[..] {
        ['[', low, '-', high, ']'] if low <= high => Some(CharSet::from_ranges([(low, high)])),
        _ => None,
    }
}
