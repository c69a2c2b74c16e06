//! Lines among the productions that cannot be one. They are told by the grammar's own symbols, whatever those are.

use lextern_core::Interner;

use super::heads::{head_name, strip_label};
use super::pieces::{Piece, Text, spell};
use crate::text::is_name_char;
use crate::titles::{MOST_ASIDES, is_sentence, names_in, plain_words};

type Arrow = Option<(usize, &'static str)>;

/// The words of the lines that plainly are productions.
pub(super) struct Names {
    heads: Interner<String>,
    symbols: Interner<String>,
    left_out: usize,
}

impl Names {
    pub fn of<'p>(lines: impl Iterator<Item = (&'p [Piece], Arrow)> + Clone) -> Self {
        let mut names = Names { heads: Interner::default(), symbols: Interner::default(), left_out: 0 };
        let head = |line: &[Piece], arrow: Arrow| head_name(strip_label(&line[..arrow?.0]));
        let is_plain = |(line, arrow): &(&[Piece], Arrow)| line[0].char() == Some('|') || head(line, *arrow).is_some();
        if lines.clone().all(|line| is_plain(&line)) {
            return names;
        }
        for (line, arrow) in lines.filter(is_plain) {
            names.heads.extend(head(line, arrow));
            let text = spell(&line[arrow.map_or(0, |arrow| arrow.0)..]);
            names.symbols.extend(names_in(&text).map(String::from).chain(head(line, arrow)));
        }
        names
    }

    /// If a left side is a sentence that ends in a name, how many of its pieces come before that name.
    pub fn lead_in(&self, left: &[Piece]) -> Option<usize> {
        let name = left.iter().rposition(|piece| piece.after_space).filter(|&start| start > 0)?;
        head_name(&left[name..])?;
        let text = spell(&left[..name]);
        // `aB C → …` and `<a> b → …` are several symbols.
        let is_word = |word: &&str| word.chars().count() > 2 && !word.chars().skip(1).any(char::is_uppercase);
        let is_prose = plain_words(&text).filter(is_word).any(|word| !self.symbols.contains(word));
        (is_prose && left[..name].iter().all(|piece| !matches!(piece.text, Text::Angled(_)))).then_some(name)
    }

    /// For a line with no arrow. One that `is_joined` to the body above by its place is more of that body, unless it
    /// is punctuated as a sentence.
    pub fn is_aside(&mut self, line: &[Piece], is_joined: bool) -> bool {
        let text = spell(line);
        let is_prose = is_sentence(&text, &|word| self.symbols.contains(word));
        let is_aside = if is_joined {
            line[0].char().is_some_and(char::is_alphabetic) && is_prose && text.ends_with([':', '?', '。'])
        } else {
            is_worked_answer(&text) || (!text.contains('|') && (is_prose || !self.has_nonterminal(&text)))
        };
        self.left_out += usize::from(is_aside);
        is_aside && self.left_out <= MOST_ASIDES
    }

    /// Whether it has a head, or a word that could be one or hide one.
    fn has_nonterminal(&self, text: &str) -> bool {
        let is_compact = |word: &str| word.chars().count() == 1 || !word.chars().skip(1).all(char::is_lowercase);
        let first = names_in(text).next().unwrap_or_default();
        text.starts_with('<')
            || names_in(text).any(|word| self.heads.contains(word))
            || (first.contains(char::is_uppercase) && is_compact(first) && !text.ends_with(':'))
    }
}

/// `FIRST(S) = {a}`, `L(G) = …`, or a derivation of several steps.
fn is_worked_answer(text: &str) -> bool {
    let function = text.split_once('(').filter(|parts| parts.0.trim_end().chars().all(is_name_char));
    let has_value =
        function.and_then(|parts| parts.1.split_once('=')).is_some_and(|sides| sides.0.trim_end().ends_with(')'));
    has_value || text.matches("=>").count() + text.matches('⇒').count() > 1
}
