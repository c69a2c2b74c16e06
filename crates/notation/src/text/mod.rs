//! What every reader stands on: lines, characters and classes of them.

pub mod class;

use lextern_core::Span;
pub use lextern_core::empty::{is_empty_set, is_empty_word};
use lextern_core::spelling::{fold, is_zero_width};

use crate::{Fault, say};

pub(crate) fn is_combining(c: char) -> bool {
    matches!(c, '\u{300}'..='\u{36F}')
}

/// Whether `c` may be part of a name.
pub fn is_name_char(c: char) -> bool {
    c.is_alphanumeric() || c == '_' || is_combining(c)
}

pub fn is_han(c: char) -> bool {
    matches!(c, '\u{3400}'..='\u{9FFF}')
}

/// The lines of `text`, whichever way they end.
pub(crate) fn lines(text: &str) -> impl Iterator<Item = Cursor<'_>> {
    let mut start = 0;
    text.split(['\n', '\r']).map(move |line| {
        let span = Span::new(start, start + line.len());
        start = span.end + 1;
        Cursor::new(text, span)
    })
}

/// Reads part of a document one character at a time, folded, passing over characters with no width.
#[derive(Clone, Copy)]
pub struct Cursor<'a> {
    text: &'a str,
    pub at: usize,
    pub end: usize,
}

impl<'a> Cursor<'a> {
    pub fn new(text: &'a str, span: Span) -> Self {
        let mut cursor = Cursor { text, at: span.start, end: span.end };
        cursor.advance(0);
        cursor
    }

    fn advance(&mut self, bytes: usize) {
        self.at += bytes;
        if self.next_byte().is_some_and(|byte| !byte.is_ascii()) {
            self.at = self.end - self.rest().trim_start_matches(is_zero_width).len();
        }
    }

    fn next_byte(&self) -> Option<u8> {
        self.text.as_bytes()[..self.end].get(self.at).copied()
    }

    pub fn whole(text: &'a str) -> Self {
        Cursor::new(text, Span::new(0, text.len()))
    }

    pub fn rest(&self) -> &'a str {
        &self.text[self.at..self.end]
    }

    pub fn span(&self) -> Span {
        Span::new(self.at, self.at + self.rest().trim_end().len())
    }

    pub fn since(&self, start: usize) -> Span {
        Span::new(start, self.at)
    }

    /// The same text, ending at `end`.
    pub fn until(self, end: usize) -> Self {
        Cursor { end, ..self }
    }

    /// The folded characters still to come.
    pub fn ahead(&self) -> impl Iterator<Item = char> + use<'a> {
        self.rest().chars().filter(|&c| !is_zero_width(c)).map(fold)
    }

    pub(crate) fn peek(&self) -> Option<char> {
        self.ahead().next()
    }

    /// The next character as it was typed.
    pub fn take_raw(&mut self) -> Option<char> {
        let c = self.rest().chars().next()?;
        self.advance(c.len_utf8());
        Some(c)
    }

    pub fn take(&mut self) -> Option<char> {
        self.take_raw().map(fold)
    }

    pub fn sees(&self, expected: &str) -> bool {
        // Most questions are answered by the first byte, and no letter, digit or space is folded.
        if let (Some(next), Some(&wanted)) = (self.next_byte(), expected.as_bytes().first())
            && (next.is_ascii_alphanumeric() || next == b' ')
            && next != wanted
        {
            return false;
        }
        let mut ahead = self.ahead();
        expected.chars().all(|c| ahead.next() == Some(c))
    }

    pub fn eat(&mut self, expected: &str) -> bool {
        let found = self.sees(expected);
        if found {
            expected.chars().for_each(|_| _ = self.take());
        }
        found
    }

    fn eat_in_any_case(&mut self, expected: &str) -> bool {
        let written = self.rest().get(..expected.len()).filter(|written| written.eq_ignore_ascii_case(expected));
        self.eat(written.unwrap_or(expected))
    }

    /// Takes the first of `options` that comes next.
    pub(crate) fn eat_any<'s>(&mut self, options: &[&'s str]) -> Option<&'s str> {
        options.iter().copied().find(|option| self.eat(option))
    }

    pub fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> String {
        std::iter::from_fn(|| self.peek().filter(|&c| wanted(c)).and_then(|_| self.take())).collect()
    }

    /// Whether there was any space.
    pub(crate) fn skip_spaces(&mut self) -> bool {
        let start = self.at;
        while self.peek() == Some(' ') {
            self.take_raw();
        }
        self.at > start
    }

    /// Whether only spaces or a comment are left.
    pub(crate) fn is_blank(mut self) -> bool {
        self.skip_spaces();
        self.peek().is_none() || self.sees("//")
    }

    /// The character that a backslash and what follows stand for. The cursor is after the backslash.
    pub fn escaped(&mut self) -> Result<char, Fault> {
        let start = self.text.floor_char_boundary(self.at - 1);
        let hex = |digits: &str| u32::from_str_radix(digits, 16).ok().and_then(char::from_u32);
        let found = match self.take_raw() {
            Some('n') => Some('\n'),
            Some('t') => Some('\t'),
            Some('r') => Some('\r'),
            Some('f') => Some('\u{C}'),
            Some('v') => Some('\u{B}'),
            Some('0') => Some('\0'),
            Some('u' | 'x') if self.eat("{") => {
                hex(&self.take_while(|c| c.is_ascii_hexdigit())).filter(|_| self.eat("}"))
            }
            Some(base @ ('u' | 'x')) => {
                let width = if base == 'u' { 4 } else { 2 };
                let digits: String = self.ahead().take(width).take_while(char::is_ascii_hexdigit).collect();
                hex(&digits).filter(|_| self.eat(&digits) && digits.len() == width)
            }
            other => other.filter(|c| !c.is_ascii_alphanumeric()),
        };
        let span = self.since(start);
        found.ok_or_else(|| Fault::in_sign(span, say::bad_escape(&self.text[span.range()])).hint(say::hint_escape()))
    }

    /// Reads quoted text, with the cursor on its opening quote. What is inside is not folded.
    pub fn quoted(&mut self) -> Result<String, Fault> {
        let start = self.at;
        let is_plain = self.rest().starts_with(['\'', '"']);
        let quote = self.take().unwrap_or('\'');
        let unclosed = Fault::unclosed(self.since(start), quote, quote);
        // Notes write a lone quote as ''' and a lone backslash as '\'.
        let next: Vec<char> = self.ahead().take(3).collect();
        let is_lone = match next[..] {
            ['\\', second] | ['\\', second, ' ' | '|' | ')'] => second == quote,
            [first, second, ..] => first == quote && second == quote,
            _ => false,
        };
        let mut text = String::new();
        if is_lone {
            text.extend(self.take());
        }
        loop {
            match self.take_raw() {
                None | Some('\n' | '\r') => return Err(unclosed),
                // A plain quote is closed by a curly one only if no plain one is left to do it.
                Some(c) if c == quote || (fold(c) == quote && !(is_plain && self.has_on_line(quote))) => {
                    return Ok(text);
                }
                Some('\\') => text.push(self.escaped()?),
                Some(c) => text.push(c),
            }
        }
    }

    fn has_on_line(&self, wanted: char) -> bool {
        self.rest().chars().take_while(|&c| c != '\n').any(|c| c == wanted)
    }
}
