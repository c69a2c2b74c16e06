//! A rewritten text that knows where each of its bytes came from.

use lextern_core::Span;
use lextern_notation::{Fault, Note};

/// Puts a text in the place of a stretch.
pub(super) type Edit = (Span, String);

#[derive(Clone, Debug, Default)]
pub struct Mapped {
    pub text: String,
    /// For each byte, a stretch of the text that this one was made from.
    origins: Vec<[u32; 2]>,
    /// What was left out or mended, at its place in the text that this one was made from.
    pub notes: Vec<Note>,
}

impl Mapped {
    pub(super) fn edited(source: &str, mut edits: Vec<Edit>) -> Mapped {
        edits.sort_by_key(|edit| edit.0.start);
        let (mut out, mut at) = (Mapped::default(), 0);
        for (span, text) in edits {
            if span.start >= at {
                out.keep(source, &source[at..span.start]);
                out.put(&text, span);
                at = span.end;
            }
        }
        out.keep(source, &source[at..]);
        out
    }

    pub(super) fn same(source: &str) -> Mapped {
        Mapped::edited(source, Vec::new())
    }

    /// Adds `part`, which is a slice of `source`.
    pub(super) fn keep(&mut self, source: &str, part: &str) {
        let start = Span::of(part, source).start;
        for (at, c) in part.char_indices() {
            let origin = [(start + at) as u32, (start + at + c.len_utf8()) as u32];
            self.origins.extend(std::iter::repeat_n(origin, c.len_utf8()));
        }
        self.text += part;
    }

    /// Adds a text that stands for `origin`.
    pub(super) fn put(&mut self, text: &str, origin: Span) {
        self.origins.extend(std::iter::repeat_n([origin.start as u32, origin.end as u32], text.len()));
        self.text += text;
    }

    /// Adds a line that lists `items`, if there are any.
    pub(super) fn put_line(&mut self, header: &str, separator: &str, items: impl Iterator<Item = (String, Span)>) {
        let mut last = None;
        for (text, origin) in items {
            self.put(if last.replace(origin).is_none() { header } else { separator }, origin);
            self.put(&text, origin);
        }
        last.into_iter().for_each(|origin| self.put("\n", origin));
    }

    /// Adds a text that was made from the same one.
    pub(super) fn append(&mut self, other: Mapped) {
        self.text += &other.text;
        self.origins.extend(other.origins);
        self.notes.extend(other.notes);
    }

    /// Says that `part` of `source` is no part of the example.
    pub(super) fn leave_out(&mut self, source: &str, part: &str) {
        let part = part.trim();
        if part.contains(char::is_alphanumeric) {
            let text = part.replace(|c: char| c.is_control() && !c.is_whitespace(), "");
            self.notes.push(Note::left_out(Span::of(part, source), &text));
        }
    }

    pub fn origin(&self, span: Span) -> Span {
        let Some(last) = self.origins.len().checked_sub(1).filter(|_| span.end > 0) else { return Span::default() };
        let (first, last) = (self.origins[span.start.min(last)], self.origins[(span.end - 1).min(last)]);
        Span::new(first[0].min(last[0]) as usize, first[1].max(last[1]) as usize)
    }

    /// This text after one more stage, with its places still those of the first text.
    pub(super) fn then(&self, stage: impl FnOnce(&str) -> Result<Mapped, Fault>) -> Result<Mapped, Fault> {
        stage(&self.text).map(|next| self.followed_by(next)).map_err(|fault| self.restored(fault))
    }

    pub(super) fn followed_by(&self, next: Mapped) -> Mapped {
        let origin = |[start, end]: [u32; 2]| {
            let span = self.origin(Span::new(start as usize, end as usize));
            [span.start as u32, span.end as u32]
        };
        let notes = next.notes.into_iter().map(|note| note.moved(|span| self.origin(span)));
        Mapped {
            text: next.text,
            origins: next.origins.into_iter().map(origin).collect(),
            notes: self.notes.iter().cloned().chain(notes).collect(),
        }
    }

    pub fn restored(&self, fault: Fault) -> Fault {
        fault.moved(|span| self.origin(span))
    }
}
