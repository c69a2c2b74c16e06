//! The symbols in the label of an edge of a PDA or a Turing machine.

use crate::text::{Cause, Cursor, Fault, fold, is_visible, quote};
use crate::{Gloss, Sense, Span};

/// What parts the reading from the writing.
pub(in crate::notation) const DIVIDERS: [&str; 5] = ["/", "->", "→", "⇒", ";"];

#[derive(Clone, Debug, Default, PartialEq)]
pub(in crate::notation) struct Mark {
    pub text: String,
    /// In quotes, it is one symbol and no more than that.
    pub is_quoted: bool,
    pub span: Span,
}

impl Mark {
    pub fn is_epsilon(&self) -> bool {
        self.text.is_empty()
            || (!self.is_quoted && matches!(self.text.as_str(), "ε" | "ϵ" | "λ" | "Λ" | "eps" | "epsilon"))
    }

    /// ε is a sign, wherever it stands.
    pub fn paint(&self, sense: Sense, gloss: &mut Gloss) {
        gloss.paint(self.span, if self.is_epsilon() { Sense::Operator } else { sense });
    }
}

/// The first character is taken whatever it is, so that `,` and `/` can be symbols where one is due.
pub(in crate::notation) fn mark(line: &mut Cursor) -> Option<Mark> {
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
pub(in crate::notation) fn sign(line: &mut Cursor, signs: &[&str]) -> bool {
    line.skip_spaces();
    line.eat_any(signs).is_some()
}

/// `text`, in quotes unless it reads back without.
pub(crate) fn print(text: &str) -> String {
    let is_plain = !(Mark { text: text.into(), ..Mark::default() }).is_epsilon()
        && !text.starts_with(['\'', '~', '!'])
        && !text.contains("->")
        && text.chars().all(|c| is_visible(c) && fold(c) == c && !",|/;→⇒\"[".contains(c));
    if is_plain { text.into() } else { quote(text) }
}

/// The one symbol of a header line.
pub(crate) fn only_mark(source: &str, span: Span) -> Result<Mark, Fault> {
    let mut line = Cursor::new(source, span);
    let found = mark(&mut line).unwrap_or_default();
    if line.is_blank() { Ok(found) } else { Err(Cause::OneSymbolWanted.at(span)) }
}

/// What is written, which may be nothing.
pub(crate) fn print_output(text: &str) -> String {
    if text.is_empty() {
        "ε".into()
    } else if text.starts_with(['=', ':']) {
        quote(text)
    } else {
        print(text)
    }
}

/// `A 0; B 1`
pub(in crate::notation) fn print_outputs(entries: &[(&str, &str)], name: fn(&str) -> String) -> String {
    Vec::from_iter(entries.iter().map(|(state, output)| format!("{} {}", name(state), print_output(output)))).join("; ")
}
