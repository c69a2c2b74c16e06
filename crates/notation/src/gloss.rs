//! What a reader took each stretch of its text for, so that an editor can show it.

use lextern_core::Span;

lextern_wording::named! {
    /// The page colours text by these names.
    Sense {
        /// What a word or a tape is made of.
        Terminal = "terminal",
        /// A name that stands for more: also a regular definition, an attribute, or a stack symbol.
        Nonterminal = "nonterminal",
        /// The notation's own signs and words, ε among them.
        Operator = "operator",
        State = "state",
        Comment = "comment",
        /// What is no part of the document: markup, titles, numbering.
        Ignored = "ignored",
    }
}

/// A sense for each byte. A reader paints over what it said before as it learns more, so after a fault there is
/// still what it knew by then. The default one has no bytes, and painting it does nothing.
#[derive(Clone, Debug, Default)]
pub struct Gloss(Vec<Option<Sense>>);

impl Gloss {
    pub fn of(text: &str) -> Gloss {
        Gloss(vec![None; text.len()])
    }

    pub fn is_wanted(&self) -> bool {
        !self.0.is_empty()
    }

    pub fn at(&self, offset: usize) -> Option<Sense> {
        *self.0.get(offset)?
    }

    pub fn paint(&mut self, span: Span, sense: impl Into<Option<Sense>>) {
        self.0.get_mut(span.range()).unwrap_or_default().fill(sense.into());
    }

    /// Does not run through `spans` unless the gloss is wanted.
    pub(crate) fn paint_all(&mut self, spans: impl IntoIterator<Item = Span>, sense: impl Into<Option<Sense>>) {
        if self.is_wanted() {
            let sense = sense.into();
            spans.into_iter().for_each(|span| self.paint(span, sense));
        }
    }

    /// Makes a comment of `part`, a slice of `text`. What stays so is what the reader has passed over.
    pub(crate) fn pass_over(&mut self, text: &str, part: &str) {
        self.paint_all(part.split_whitespace().map(|word| Span::of(word, text)), Sense::Comment);
    }

    /// Takes from `other` what this one does not know.
    pub(crate) fn fill_in(&mut self, other: &Gloss, is_trusted: impl Fn(usize) -> bool) {
        for (at, sense) in self.0.iter_mut().enumerate().filter(|(at, _)| is_trusted(*at)) {
            *sense = sense.or(other.at(at));
        }
    }

    /// Stretches of one sense, in order. Each is within a line, and has no space at its ends.
    pub fn runs(&self, text: &str) -> Vec<(Span, Sense)> {
        let (mut runs, mut is_open) = (Vec::<(Span, Sense)>::new(), false);
        for (at, c) in text.char_indices().take(self.0.len()) {
            let span = Span::new(at, at + c.len_utf8());
            match (self.at(at), runs.last_mut()) {
                _ if c.is_whitespace() => is_open &= c != '\n' && c != '\r',
                (Some(sense), Some(last)) if is_open && last.1 == sense => last.0.end = span.end,
                (sense, _) => {
                    runs.extend(sense.map(|sense| (span, sense)));
                    is_open = sense.is_some();
                }
            }
        }
        runs
    }
}
