//! What the words of an exercise are made of. An answer is read with that in mind.

use lextern_core::chars::CharSet;

#[derive(Clone, Default)]
pub struct Symbols {
    pub letters: CharSet,
    /// Whether `.`, `[^a]` and `other` keep to the letters. Among `[0-9]`, they would not be meant to.
    pub is_closed: bool,
    /// Those of the reference, if that is a grammar.
    pub terminals: Vec<String>,
    /// The start symbol is first.
    pub nonterminals: Vec<String>,
}

impl Symbols {
    pub fn has(&self, symbol: &str) -> bool {
        match self.terminals[..] {
            [] => symbol.parse().is_ok_and(|c| self.letters.contains(c)),
            _ => self.terminals.iter().any(|terminal| terminal == symbol),
        }
    }

    /// How many characters of `text` are left once its symbols and spaces are taken out.
    pub(super) fn strangers(&self, text: &str) -> usize {
        let (mut rest, mut count) = (text, 0);
        while let Some(c) = rest.chars().next() {
            let names = self.terminals.iter().chain(&self.nonterminals).filter(|name| rest.starts_with(*name));
            let length = names.map(String::len).max().filter(|&length| length > 0);
            count += usize::from(length.is_none() && !c.is_whitespace() && !self.has(c.encode_utf8(&mut [0; 4])));
            rest = &rest[length.unwrap_or(c.len_utf8())..];
        }
        count
    }
}
