//! Cuts a Lex pattern into pieces. A space ends it, names stand in braces, and no character is folded.

use lextern_core::Span;
use lextern_core::chars::CharSet;
use lextern_wording::Message;

use crate::regex::TokenKind as Kind;
use crate::text::class::POSIX;
use crate::{Fault, Note, say};

/// The letters of `(?isx:…)`.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(super) struct Flags {
    pub ignores_case: bool,
    pub dot_takes_newline: bool,
    pub skips_spaces: bool,
}

pub(super) enum Piece<'a> {
    Token(Kind),
    Name(&'a str, Flags),
    Slash,
}

pub(super) struct Pieces<'a> {
    pub list: Vec<(Piece<'a>, Span)>,
    pub notes: Vec<Note>,
    /// Where the pattern ends.
    pub at: usize,
    source: &'a str,
    flags: Flags,
    /// The flags outside each open bracket.
    outer: Vec<Flags>,
}

/// What a class lists, and whether it begins with `^`.
type Class = (CharSet, bool);

fn members((listed, is_negated): Class) -> CharSet {
    if is_negated { listed.complement() } else { listed }
}

fn other_case(c: char) -> Option<char> {
    c.is_ascii_alphabetic().then(|| char::from(c as u8 ^ 0x20))
}

impl<'a> Pieces<'a> {
    pub fn read(source: &'a str, at: usize, flags: Flags) -> Result<Pieces<'a>, Fault> {
        let mut pieces = Pieces { list: Vec::new(), notes: Vec::new(), at, source, flags, outer: Vec::new() };
        loop {
            pieces.skip_comments()?;
            let start = pieces.at;
            let Some(c) = pieces.rest().chars().next().filter(|c| !c.is_whitespace()) else { return Ok(pieces) };
            pieces.at += c.len_utf8();
            let found = pieces.piece(c, Span::new(start, pieces.at))?;
            let span = Span::new(start, pieces.at);
            pieces.list.extend(found.into_iter().map(|piece| (piece, span)));
        }
    }

    fn rest(&self) -> &'a str {
        &self.source[self.at..]
    }

    fn eat(&mut self, text: &str) -> bool {
        let is_next = self.rest().starts_with(text);
        self.at += if is_next { text.len() } else { 0 };
        is_next
    }

    /// The next character of this line, if it is `wanted`.
    fn take(&mut self, wanted: impl Fn(char) -> bool) -> Option<char> {
        let c = self.rest().chars().next().filter(|&c| wanted(c) && c != '\n' && c != '\r')?;
        self.at += c.len_utf8();
        Some(c)
    }

    fn note(&mut self, remark: Message, start: usize) {
        self.notes.push(Note::new(Span::new(start, self.at), remark));
    }

    fn skip_comments(&mut self) -> Result<(), Fault> {
        loop {
            if self.flags.skips_spaces {
                self.at = self.source.len() - self.rest().trim_start().len();
            }
            let (open, close) = match self.rest() {
                rest if rest.starts_with("(?#") => ("(?#", ")"),
                rest if rest.starts_with("/*") && self.flags.skips_spaces => ("/*", "*/"),
                _ => return Ok(()),
            };
            let unclosed = Fault::in_line(Span::new(self.at, self.at + open.len()), say::unclosed_block(open, close));
            self.at += open.len() + self.rest()[open.len()..].find(close).ok_or(unclosed)? + close.len();
        }
    }

    fn piece(&mut self, c: char, here: Span) -> Result<Vec<Piece<'a>>, Fault> {
        let repeat = |min, max| Kind::Repeat { min, max, sign: c };
        let kind = match c {
            '(' => self.open(here)?,
            ')' => {
                self.flags = self.outer.pop().unwrap_or(self.flags);
                Kind::Close
            }
            '|' => Kind::Bar,
            '*' => repeat(0, None),
            '+' => repeat(1, None),
            '?' => repeat(0, Some(1)),
            '.' if self.flags.dot_takes_newline => Kind::Chars(CharSet::all()),
            '.' => Kind::Chars(CharSet::single('\n').complement()),
            '/' => return Ok(vec![Piece::Slash]),
            '[' => Kind::Chars(self.classes(here)?),
            '{' => return self.braces(here).map(|piece| vec![piece]),
            '"' => return self.string(&['"'], here),
            '“' | '”' if self.rest().lines().next().is_some_and(|line| line.contains(['“', '”', '"'])) => {
                self.note(say::curly_quotes(), here.start);
                return self.string(&['“', '”', '"'], here);
            }
            _ => {
                let set = self.literal(c);
                // Flex repeats only the last byte of a wide character.
                if set.chars().any(|c| !c.is_ascii()) && self.rest().starts_with(['*', '+', '?']) {
                    self.note(say::bytes_not_characters(), here.start);
                }
                Kind::Chars(set)
            }
        };
        Ok(vec![Piece::Token(kind)])
    }

    /// `(` or `(?i-s:`
    fn open(&mut self, bracket: Span) -> Result<Kind, Fault> {
        self.outer.push(self.flags);
        let (has_flags, mut is_on) = (self.eat("?"), true);
        while has_flags && !self.eat(":") {
            match self.take(|_| true) {
                Some('i') => self.flags.ignores_case = is_on,
                Some('s') => self.flags.dot_takes_newline = is_on,
                Some('x') => self.flags.skips_spaces = is_on,
                Some('-') if is_on => is_on = false,
                _ => return Err(Fault::in_line(Span::new(bracket.start, self.at), say::bad_flags())),
            }
        }
        Ok(Kind::Open)
    }

    /// `c`, or what it escapes if it is a backslash. An escape by number gives a byte.
    fn character(&mut self, c: char) -> char {
        let Some(escaped) = self.take(|_| c == '\\') else { return c };
        let mut byte = |radix: u32, first: u32| {
            let digits = std::iter::from_fn(|| self.take(|c| c.is_digit(radix))?.to_digit(radix)).take(2);
            char::from(digits.fold(first, |value, digit| value * radix + digit) as u8)
        };
        match escaped {
            '0'..='7' => byte(8, escaped.to_digit(8).unwrap_or(0)),
            'x' => byte(16, 0),
            _ => "abtnvfr".find(escaped).map_or(escaped, |index| char::from(7 + index as u8)),
        }
    }

    /// A character outside a class. The escaped bytes of one character of UTF-8 are that character.
    fn literal(&mut self, c: char) -> CharSet {
        let start = self.at - c.len_utf8();
        let mut found = self.character(c);
        if !found.is_ascii() && self.source[start..self.at].is_ascii() {
            let (after, mut bytes) = (self.at, vec![found as u8]);
            while bytes.len() < bytes[0].leading_ones() as usize && self.eat("\\") {
                bytes.push(self.character('\\') as u8);
            }
            match str::from_utf8(&bytes).ok().and_then(|text| text.parse().ok()) {
                Some(whole) => found = whole,
                None => {
                    self.at = after;
                    self.note(say::bytes_not_characters(), start);
                }
            }
        }
        [found].into_iter().chain(other_case(found).filter(|_| self.flags.ignores_case)).collect()
    }

    fn string(&mut self, closers: &[char], open: Span) -> Result<Vec<Piece<'a>>, Fault> {
        let mut pieces = vec![Piece::Token(Kind::Open)];
        loop {
            let c = self.take(|_| true).ok_or_else(|| Fault::unclosed(open, '"', '"'))?;
            if closers.contains(&c) {
                pieces.push(Piece::Token(Kind::Close));
                return Ok(pieces);
            }
            pieces.push(Piece::Token(Kind::Chars(self.literal(c))));
        }
    }

    /// A class, with those that `{-}` and `{+}` join to it.
    fn classes(&mut self, open: Span) -> Result<CharSet, Fault> {
        let mut left = self.class(open)?;
        loop {
            let start = self.at;
            self.skip_comments()?;
            let (sign, is_difference) = (self.at, self.rest().starts_with("{-}"));
            if !self.eat("{-}") && !self.eat("{+}") {
                self.at = start;
                return Ok(members(left));
            }
            self.skip_comments()?;
            if !self.eat("[") {
                return Err(Fault::in_line(Span::new(sign, sign + 3), say::class_wanted()));
            }
            let right = self.class(Span::new(self.at - 1, self.at))?;
            if !is_difference && (left.1 || right.1) {
                self.note(say::union_drops_caret(), open.start);
            }
            let set = if is_difference {
                members(left).without(&members(right))
            } else {
                CharSet::union([&left.0, &right.0])
            };
            left = (set, false);
        }
    }

    fn class(&mut self, open: Span) -> Result<Class, Fault> {
        let (is_negated, first, mut ranges) = (self.eat("^"), self.at, Vec::new());
        let mut wide = CharSet::default();
        while self.at == first || !self.eat("]") {
            if let Some(named) = self.named_class() {
                wide = CharSet::union([&wide, &named]);
                continue;
            }
            let (start, unclosed) = (self.at, Fault::unclosed(open, '[', ']'));
            let low = self.take(|_| true).map(|c| self.character(c)).ok_or(unclosed.clone())?;
            let is_range = !self.rest().starts_with("-]") && self.eat("-");
            let high = if is_range { self.take(|_| true).map(|c| self.character(c)).ok_or(unclosed)? } else { low };
            if high < low {
                return Err(Fault::backward_range(Span::new(start, self.at), low, high));
            }
            ranges.push((low, high));
            // Flex folds a range by its two ends, so `[@-C]` stays as it is.
            let folded = other_case(low).zip(other_case(high));
            ranges.extend(folded.filter(|(low, high)| self.flags.ignores_case && low <= high));
        }
        let listed = CharSet::from_ranges(ranges);
        let takes_every_byte = ('\u{80}'..='\u{BF}').chain('\u{C2}'..='\u{F4}').all(|byte| listed.contains(byte));
        if takes_every_byte {
            wide = CharSet::union([&wide, &CharSet::from_ranges([('\u{80}', char::MAX)])]);
        } else if listed.ranges().last().is_some_and(|range| !range.1.is_ascii()) {
            self.note(say::bytes_not_characters(), open.start);
        }
        Ok((CharSet::union([&listed, &wide]), is_negated))
    }

    /// `[:alpha:]` or `[:^alpha:]`
    fn named_class(&mut self) -> Option<CharSet> {
        let rest = self.rest().strip_prefix("[:")?;
        let name = rest.strip_prefix('^').unwrap_or(rest);
        let is_next = |known: &str| name.get(..known.len()).is_some_and(|next| next.eq_ignore_ascii_case(known));
        let (known, ranges) = POSIX.iter().find(|known| is_next(&known.0[2..]))?;
        self.at = self.source.len() - name.len() + known.len() - 2;
        let set = CharSet::from_ranges(ranges.iter().copied());
        let is_folded = self.flags.ignores_case && matches!(*known, "[:lower:]" | "[:upper:]");
        Some(match (name.len() < rest.len(), is_folded) {
            (false, false) => set,
            (false, true) => set.in_both_cases(),
            (true, false) => set.complement(),
            // Flex finds this unclear, and leaves it out.
            (true, true) => CharSet::default(),
        })
    }

    fn braces(&mut self, open: Span) -> Result<Piece<'a>, Fault> {
        let end = self.rest().find(|c: char| c.is_whitespace() || "};(".contains(c));
        let end = end.filter(|&end| end > 0 && self.rest()[end..].starts_with('}'));
        let inside = &self.rest()
            [..end.ok_or(Fault::in_line(open, say::action_needs_space()).hint(say::hint_quote("\"{\"")))?];
        self.at += inside.len() + 1;
        let span = Span::new(open.start, self.at);
        if matches!(inside, "-" | "+") {
            return Err(Fault::in_line(span, say::class_wanted()));
        }
        if !inside.starts_with(|c: char| c.is_ascii_digit()) {
            return Ok(Piece::Name(inside, self.flags));
        }
        let (min, max) = inside.split_once(',').unwrap_or((inside, inside));
        let counts = min.parse().ok().zip(if max.is_empty() { Some(None) } else { max.parse().ok().map(Some) });
        let (min, max) = counts
            .filter(|&(min, max): &(usize, Option<usize>)| max.is_none_or(|max| min <= max))
            .ok_or(Fault::bad_count(span))?;
        Ok(Piece::Token(Kind::Repeat { min, max, sign: '{' }))
    }
}
