//! The symbols in the label of an edge of a PDA or a Turing machine.

use lextern_core::Span;
use lextern_core::empty::{is_empty_word, is_epsilon};
use lextern_core::spelling::{fold, is_visible, quote};

use crate::doubts::look_alike;
use crate::text::Cursor;
use crate::{Fault, Gloss, Note, Sense, say};

/// What parts the reading from the writing.
pub(crate) const DIVIDERS: [&str; 5] = ["/", "->", "→", "⇒", ";"];

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Mark {
    pub text: String,
    /// In quotes, it is one symbol and no more than that.
    pub is_quoted: bool,
    pub span: Span,
}

impl Mark {
    pub fn is_epsilon(&self) -> bool {
        self.text.is_empty() || (!self.is_quoted && is_empty_word(&self.text))
    }

    /// The same without what stands for the empty word: `Xε` is `X`. `mark` is a further sign for it.
    pub fn without_epsilons(mut self, mark: Option<&str>) -> Mark {
        if self.is_epsilon() || (!self.is_quoted && Some(self.text.as_str()) == mark) {
            self.text.clear();
        }
        self.text.retain(|c| self.is_quoted || !is_epsilon(c));
        self
    }

    pub fn doubt(&self) -> Option<Note> {
        look_alike(&self.text, self.span).filter(|_| !self.is_quoted)
    }

    /// ε is a sign, wherever it stands.
    pub fn paint(&self, sense: Sense, gloss: &mut Gloss) {
        gloss.paint(self.span, if self.is_epsilon() { Sense::Operator } else { sense });
    }
}

/// The first character is taken whatever it is, so that `,` and `/` can be symbols where one is due.
pub(crate) fn mark(line: &mut Cursor) -> Option<Mark> {
    line.skip_spaces();
    let (start, mut ahead) = (line.at, *line);
    if let Some(text) = line.peek().filter(|c| "'\"".contains(*c)).and_then(|_| ahead.quoted().ok()) {
        *line = ahead;
        return Some(Mark { text, is_quoted: true, span: line.since(start) });
    }
    let mut text = String::from(line.take()?);
    while line.peek().is_some_and(|c| !" ,|".contains(c)) && !DIVIDERS.iter().any(|divider| line.sees(divider)) {
        text.extend(line.take());
    }
    Some(Mark { text, is_quoted: false, span: line.since(start) })
}

/// Takes spaces, and then one of `signs`.
pub(crate) fn sign(line: &mut Cursor, signs: &[&str]) -> bool {
    line.skip_spaces();
    line.eat_any(signs).is_some()
}

/// `text`, in quotes unless it reads back without.
pub fn print(text: &str) -> String {
    let is_plain = !(Mark { text: text.into(), ..Mark::default() }).is_epsilon()
        && !text.starts_with(['\'', '~', '!'])
        && !text.contains("->")
        && text.chars().all(|c| is_visible(c) && fold(c) == c && !is_epsilon(c) && !",|/;→⇒\"[".contains(c));
    if is_plain { text.into() } else { quote(text) }
}

/// The one symbol of a header line.
pub(crate) fn only_mark(source: &str, span: Span) -> Result<Mark, Fault> {
    let mut line = Cursor::new(source, span);
    let found = mark(&mut line).unwrap_or_default();
    if line.is_blank() { Ok(found) } else { Err(Fault::in_line(span, say::one_symbol_wanted())) }
}

/// What is written, which may be nothing.
pub fn print_output(text: &str) -> String {
    if text.is_empty() {
        "ε".into()
    } else if text.starts_with(['=', ':']) {
        quote(text)
    } else {
        print(text)
    }
}

/// `A 0; B 1`
pub(crate) fn print_outputs(entries: &[(&str, &str)], name: fn(&str) -> String) -> String {
    Vec::from_iter(entries.iter().map(|(state, output)| format!("{} {}", name(state), print_output(output)))).join("; ")
}
