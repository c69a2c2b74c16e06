//! Places in a text.

use std::ops::Range;

/// A stretch of text, in bytes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Span {
    pub start: usize,
    pub end: usize,
}

impl Span {
    pub fn new(start: usize, end: usize) -> Span {
        Span { start, end }
    }

    /// From the start of this span to the end of `last`.
    pub fn to(self, last: Span) -> Span {
        Span::new(self.start, last.end)
    }

    /// The place of `part`, which is a slice of `whole`.
    pub fn of(part: &str, whole: &str) -> Span {
        let start = part.as_ptr().addr() - whole.as_ptr().addr();
        Span::new(start, start + part.len())
    }

    pub fn range(self) -> Range<usize> {
        self.start..self.end
    }
}

/// A line and a column, both counted from 1, in characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    pub line: usize,
    pub column: usize,
}

impl Position {
    pub const FIRST: Position = Position { line: 1, column: 1 };
}

/// Turns byte offsets into positions. Rising offsets cost one pass over the text in all.
pub struct Locator<'a> {
    text: &'a [u8],
    start: Position,
    offset: usize,
    position: Position,
}

impl<'a> Locator<'a> {
    pub fn new(text: &'a str) -> Self {
        Locator::starting_at(text, Position::FIRST)
    }

    /// For a piece of a longer text.
    pub fn starting_at(text: &'a str, start: Position) -> Self {
        Locator { text: text.as_bytes(), start, offset: 0, position: start }
    }

    pub fn locate(&mut self, offset: usize) -> Position {
        let offset = offset.min(self.text.len());
        if offset < self.offset {
            (self.offset, self.position) = (0, self.start);
        }
        for at in self.offset..offset {
            let byte = self.text[at];
            let starts_character = byte & 0xC0 != 0x80;
            if byte == b'\n' || (byte == b'\r' && self.text.get(at + 1) != Some(&b'\n')) {
                self.position = Position { line: self.position.line + 1, column: 1 };
            } else if starts_character {
                self.position.column += 1;
            }
        }
        self.offset = offset;
        self.position
    }
}
