//! Infers where one stack symbol ends and the next begins.

use lextern_core::Interner;
use lextern_core::spelling::is_subscript;

use crate::automaton::marks::Mark;
use crate::grammar::Symbols;

pub(super) struct Cutter {
    pub style: Symbols,
    /// The symbols that stay whole.
    pub known: Interner<String>,
}

impl Cutter {
    pub fn cut(&self, list: &[Mark]) -> Vec<String> {
        list.iter()
            .flat_map(|mark| if mark.is_quoted { vec![mark.text.clone()] } else { self.cut_word(&mark.text) })
            .collect()
    }

    /// Even among words, `AZ` is two symbols if only those are ever popped.
    fn cut_word(&self, word: &str) -> Vec<String> {
        let (mut parts, mut rest) = (Vec::<String>::new(), word);
        while let Some(first) = rest.chars().next() {
            let letter =
                rest.len() - rest[first.len_utf8()..].trim_start_matches(|c| c == '\'' || is_subscript(c)).len();
            let length = self
                .known
                .iter()
                .filter(|known| rest.starts_with(known.as_str()))
                .map(String::len)
                .fold(letter, usize::max);
            parts.push(rest[..length].into());
            rest = &rest[length..];
        }
        if self.style == Symbols::Compact || parts.iter().all(|part| self.known.contains(part)) {
            parts
        } else {
            vec![word.into()]
        }
    }
}
