//! What every reader stands on: lines and characters, classes of them, and what can be wrong with a text.

pub mod class;
mod fault;

pub use fault::{Cause, Fault, Feature, Note, Remark, XmlFault};

use crate::Span;

/// The plain character that slides, word processors and input methods write in other ways.
pub fn fold(c: char) -> char {
    match c {
        ' '..='_' | 'a'..='~' => c,
        '\u{FF01}'..='\u{FF5E}' => char::from_u32(u32::from(c) - 0xFEE0).unwrap_or(c),
        '’' | '‘' | '′' | '´' | 'ʹ' | 'ʼ' | '`' => '\'',
        '“' | '”' | '„' => '"',
        '∣' | '│' | '¦' | '丨' => '|',
        '∗' | '⋆' | '﹡' => '*',
        '−' | '–' | '—' | '‐' | '‑' => '-',
        '⟨' | '〈' | '\u{2329}' => '<',
        '⟩' | '〉' | '\u{232A}' => '>',
        '⟶' | '➔' | '➝' | '🡪' | '\u{F0AE}' | '\u{F0E0}' => '→',
        // The Symbol font of slides.
        '\u{F065}' => 'ε',
        '\u{F06C}' => 'λ',
        '\u{F064}' => 'δ',
        '\u{F053}' | '∑' => 'Σ',
        '\u{F0C6}' => '∅',
        '\u{F0C8}' => '∪',
        '\u{F0DE}' | '⟹' => '⇒',
        '\u{F028}'..='\u{F03F}' | '\u{F07B}'..='\u{F07D}' => char::from_u32(u32::from(c) - 0xF000).unwrap_or(c),
        c if c.is_whitespace() => ' ',
        c => c,
    }
}

/// The sign that the Symbol font has in the place of `c`.
pub fn from_symbol_font(c: char) -> char {
    let sign = u8::try_from(c).ok().and_then(|byte| char::from_u32(0xF000 + u32::from(byte))).map_or(fold(c), fold);
    if is_visible(sign) { sign } else { c }
}

/// `c` in lower case, for the letters of Western languages and Vietnamese. Unicode's tables would add 11 KB to the page.
#[doc(hidden)]
pub fn small_letter(c: char) -> char {
    let code = u32::from(c);
    let small = match c {
        'A'..='Z' | 'À'..='Ö' | 'Ø'..='Þ' => code + 32,
        'Ă' | 'Đ' | 'Ĩ' | 'Ũ' | 'Ơ' | 'Ư' => code + 1,
        'Ạ'..='ỹ' => code | 1,
        _ => code,
    };
    char::from_u32(small).unwrap_or(c)
}

pub(crate) fn in_small_letters(text: &str) -> String {
    text.chars().map(small_letter).collect()
}

fn is_zero_width(c: char) -> bool {
    matches!(c, '\u{200B}'..='\u{200F}' | '\u{2060}' | '\u{FEFF}' | '\u{AD}')
}

pub(crate) fn is_combining(c: char) -> bool {
    matches!(c, '\u{300}'..='\u{36F}')
}

/// Whether `c` may be part of a name.
pub(crate) fn is_name_char(c: char) -> bool {
    c.is_alphanumeric() || c == '_' || is_combining(c)
}

pub(crate) fn is_subscript(c: char) -> bool {
    matches!(c, '₀'..='₉')
}

/// The plain digit for a subscript, and any other character as it is.
pub(crate) fn unlowered(c: char) -> char {
    if is_subscript(c) { char::from(b'0' + (u32::from(c) - u32::from('₀')) as u8) } else { c }
}

pub(crate) const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

pub(crate) fn is_han(c: char) -> bool {
    matches!(c, '\u{3400}'..='\u{9FFF}')
}

/// The usual spellings of the empty word.
pub(crate) fn is_empty_word(text: &str) -> bool {
    matches!(text, "ε" | "ϵ" | "ɛ" | "𝜀" | "𝜖" | "λ" | "Λ" | "eps" | "epsilon")
}

/// The ways to write that a set has no member.
pub(crate) fn is_empty_set(text: &str) -> bool {
    matches!(text, "" | "-" | "--" | "∅" | "Ø" | "⌀" | "{}" | "{ }" | "Φ" | "φ" | "ϕ")
}

/// Whether `c` leaves a mark of its own when printed.
pub fn is_visible(c: char) -> bool {
    let is_special = matches!(c, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}' | '\u{D7FF}'..='\u{F8FF}' | '\u{FFF0}'..='\u{FFFF}' | '\u{E0000}'..);
    !(c.is_control() || c.is_whitespace() || is_zero_width(c) || is_special)
}

/// `c` itself, or its backslash escape if it cannot be seen. A space stays a space.
pub fn escape(c: char) -> String {
    match c {
        '\n' => "\\n".into(),
        '\t' => "\\t".into(),
        '\r' => "\\r".into(),
        c if c == ' ' || is_visible(c) => c.into(),
        c => format!("\\u{{{:X}}}", u32::from(c)),
    }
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
pub(crate) struct Cursor<'a> {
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
    pub(crate) fn take_raw(&mut self) -> Option<char> {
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

    pub(crate) fn eat(&mut self, expected: &str) -> bool {
        let found = self.sees(expected);
        if found {
            expected.chars().for_each(|_| _ = self.take());
        }
        found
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
        found.ok_or_else(|| Cause::BadEscape { escape: self.text[span.range()].into() }.at(span))
    }

    /// Reads quoted text, with the cursor on its opening quote. What is inside is not folded.
    pub fn quoted(&mut self) -> Result<String, Fault> {
        let start = self.at;
        let is_plain = self.rest().starts_with(['\'', '"']);
        let quote = self.take().unwrap_or('\'');
        let unclosed = Cause::Unclosed { open: quote, close: quote }.at(self.since(start));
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

/// `text` in quotes, such that [`Cursor::quoted`] gives it back.
pub(crate) fn quote(text: &str) -> String {
    let inside = text.chars().map(|c| match c {
        '\\' => "\\\\".into(),
        c if fold(c) == '\'' || (fold(c) == '-' && c != '-') => format!("\\u{{{:X}}}", u32::from(c)),
        c => escape(c),
    });
    format!("'{}'", inside.collect::<String>())
}

#[cfg(test)]
mod tests {
    use super::small_letter;

    #[test]
    fn small_letters_are_unicodes() {
        for c in '\0'..='\u{2FFF}' {
            assert!(small_letter(c) == c || c.to_lowercase().eq([small_letter(c)]), "{c}");
        }
        let vietnamese = "aàáảãạăằắẳẵặâầấẩẫậđeèéẻẽẹêềếểễệiìíỉĩịoòóỏõọôồốổỗộơờớởỡợuùúủũụưừứửữựyỳýỷỹỵðþ";
        assert_eq!(super::in_small_letters(&vietnamese.to_uppercase()), vietnamese);
    }
}
