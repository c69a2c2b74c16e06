//! Lex's patterns. A space ends one, names stand in braces, and no character is folded.

use std::iter::Peekable;
use std::str::CharIndices;

use rustc_hash::FxHashMap;

use crate::chars::CharSet;
use crate::notation::regex::{POSIX, Token, TokenKind as Kind, parse_plain, work_out};
use crate::notation::{Cause, Fault, Feature};
use crate::regular::{Op, Regex};
use crate::{Budget, Limit, Span};

enum Piece<'a> {
    Token(Kind),
    Name(&'a str),
    Slash,
}

struct Scanner<'a> {
    source: &'a str,
    start: usize,
    chars: Peekable<CharIndices<'a>>,
    ignores_case: bool,
    pieces: Vec<(Piece<'a>, Span)>,
    curly_quote: Option<Span>,
}

/// Where the pattern at `start` ends.
pub(super) fn end(source: &str, start: usize) -> Result<usize, Fault> {
    Ok(Scanner::read(source, start, false)?.at())
}

impl<'a> Scanner<'a> {
    fn read(source: &'a str, start: usize, ignores_case: bool) -> Result<Scanner<'a>, Fault> {
        let source = &source[..source[start..].find(['\n', '\r']).map_or(source.len(), |length| start + length)];
        let mut scanner = Scanner {
            source,
            start,
            chars: source[start..].char_indices().peekable(),
            ignores_case,
            pieces: Vec::new(),
            curly_quote: None,
        };
        while let Some((offset, c)) = scanner.chars.next_if(|(_, c)| !c.is_whitespace()) {
            let pieces = scanner.piece(c, start + offset)?;
            let span = Span::new(start + offset, scanner.at());
            scanner.pieces.extend(pieces.into_iter().map(|piece| (piece, span)));
        }
        Ok(scanner)
    }

    fn at(&mut self) -> usize {
        self.chars.peek().map_or(self.source.len(), |(offset, _)| self.start + offset)
    }

    fn rest(&mut self) -> &'a str {
        &self.source[self.at()..]
    }

    fn eat(&mut self, text: &str) -> bool {
        let is_next = self.rest().starts_with(text);
        (0..if is_next { text.chars().count() } else { 0 }).for_each(|_| _ = self.chars.next());
        is_next
    }

    fn cased(&self, set: CharSet) -> CharSet {
        if self.ignores_case { set.in_both_cases() } else { set }
    }

    fn piece(&mut self, c: char, start: usize) -> Result<Vec<Piece<'a>>, Fault> {
        let here = Span::new(start, start + c.len_utf8());
        let repeat = |min, max| Kind::Repeat { min, max, sign: c };
        let kind = match c {
            '(' if self.rest().starts_with('?') => return Err(Cause::Unsupported(Feature::FlexExtension).at(here)),
            '(' => Kind::Open,
            ')' => Kind::Close,
            '|' => Kind::Bar,
            '*' => repeat(0, None),
            '+' => repeat(1, None),
            '?' => repeat(0, Some(1)),
            '.' => Kind::Chars(CharSet::single('\n').complement()),
            '/' => return Ok(vec![Piece::Slash]),
            '[' => Kind::Chars(self.class(here)?),
            '{' => return self.braces(here).map(|piece| vec![piece]),
            '"' => return self.string(&['"'], here),
            '“' | '”' if self.rest().contains(['“', '”', '"']) => {
                self.curly_quote.get_or_insert(here);
                return self.string(&['“', '”', '"'], here);
            }
            _ => {
                let c = self.character(c);
                Kind::Chars(self.cased(CharSet::single(c)))
            }
        };
        Ok(vec![Piece::Token(kind)])
    }

    /// `c`, or what it escapes if it is a backslash.
    fn character(&mut self, c: char) -> char {
        let Some((_, escaped)) = self.chars.next_if(|_| c == '\\') else { return c };
        let mut number = |radix: u32, first: u32, most: usize| {
            let digits =
                std::iter::from_fn(|| self.chars.next_if(|(_, c)| c.is_digit(radix))?.1.to_digit(radix)).take(most);
            char::from_u32(digits.fold(first, |value, digit| value * radix + digit)).unwrap_or(escaped)
        };
        match escaped {
            '0'..='7' => number(8, escaped.to_digit(8).unwrap_or(0), 2),
            'x' => number(16, 0, 2),
            _ => "abtnvfr".find(escaped).map_or(escaped, |index| char::from(7 + index as u8)),
        }
    }

    fn string(&mut self, closers: &[char], open: Span) -> Result<Vec<Piece<'a>>, Fault> {
        let mut pieces = vec![Piece::Token(Kind::Open)];
        loop {
            let (_, c) = self.chars.next().ok_or(Cause::Unclosed { open: '"', close: '"' }.at(open))?;
            if closers.contains(&c) {
                pieces.push(Piece::Token(Kind::Close));
                return Ok(pieces);
            }
            let c = self.character(c);
            pieces.push(Piece::Token(Kind::Chars(self.cased(CharSet::single(c)))));
        }
    }

    fn class(&mut self, open: Span) -> Result<CharSet, Fault> {
        let (is_negated, mut ranges) = (self.eat("^"), Vec::new());
        while ranges.is_empty() || !self.eat("]") {
            if let Some((_, members)) = POSIX.iter().find(|(name, _)| self.eat(name)) {
                ranges.extend(*members);
                continue;
            }
            let (start, unclosed) = (self.at(), Cause::Unclosed { open: '[', close: ']' }.at(open));
            let low = self.chars.next().map(|(_, c)| self.character(c)).ok_or(unclosed.clone())?;
            let is_range = !self.rest().starts_with("-]") && self.eat("-");
            let high = if is_range { self.chars.next().map(|(_, c)| self.character(c)).ok_or(unclosed)? } else { low };
            if high < low {
                return Err(Cause::BackwardRange { low, high }.at(Span::new(start, self.at())));
            }
            ranges.push((low, high));
        }
        let set = self.cased(CharSet::from_ranges(ranges));
        Ok(if is_negated { set.complement() } else { set })
    }

    fn braces(&mut self, open: Span) -> Result<Piece<'a>, Fault> {
        let (inside, _) = self
            .rest()
            .split_once('}')
            .filter(|(inside, _)| !inside.contains([' ', '\t', ';', '(']))
            .ok_or(Cause::ActionNeedsSpace.at(open))?;
        self.eat(&format!("{inside}}}"));
        let span = Span::new(open.start, self.at());
        if matches!(inside, "-" | "+") {
            return Err(Cause::Unsupported(Feature::FlexExtension).at(span));
        }
        if !inside.starts_with(|c: char| c.is_ascii_digit()) {
            return Ok(Piece::Name(inside));
        }
        let (min, max) = inside.split_once(',').unwrap_or((inside, inside));
        let counts = min.parse().ok().zip(if max.is_empty() { Some(None) } else { max.parse().ok().map(Some) });
        let (min, max) = counts
            .filter(|&(min, max): &(usize, Option<usize>)| max.is_none_or(|max| min <= max))
            .ok_or(Cause::BadCount.at(span))?;
        Ok(Piece::Token(Kind::Repeat { min, max, sign: '{' }))
    }
}

pub(super) struct Compiled {
    pub head: Regex,
    pub trailing: Option<Regex>,
    pub needs_line_start: bool,
}

/// Compiles a definition when a pattern first names it, as flex does.
pub(super) struct Compiler<'a> {
    source: &'a str,
    definitions: FxHashMap<&'a str, Span>,
    ignores_case: bool,
    done: FxHashMap<&'a str, usize>,
    patterns: Vec<Regex>,
    /// The definitions that are being compiled, outermost first.
    open: Vec<&'a str>,
    pub curly_quote: Option<Span>,
}

impl<'a> Compiler<'a> {
    pub fn new(source: &'a str, definitions: FxHashMap<&'a str, Span>, ignores_case: bool) -> Compiler<'a> {
        Compiler {
            source,
            definitions,
            ignores_case,
            done: FxHashMap::default(),
            patterns: Vec::new(),
            open: Vec::new(),
            curly_quote: None,
        }
    }

    fn pieces(&mut self, start: usize) -> Result<Vec<(Piece<'a>, Span)>, Fault> {
        let scanner = Scanner::read(self.source, start, self.ignores_case)?;
        self.curly_quote = self.curly_quote.or(scanner.curly_quote);
        Ok(scanner.pieces)
    }

    pub fn rule(&mut self, span: Span, budget: &mut Budget) -> Result<Compiled, Fault> {
        let mut pieces = self.pieces(span.start)?;
        let is_sign = |piece: Option<&(Piece, Span)>, sign: &str| {
            piece.is_some_and(|(_, span)| &self.source[span.range()] == sign)
        };
        let (needs_line_start, needs_line_end) = (is_sign(pieces.first(), "^"), is_sign(pieces.last(), "$"));
        pieces.truncate(pieces.len() - usize::from(needs_line_end));
        pieces.drain(..usize::from(needs_line_start));
        let slash = pieces.iter().position(|(piece, _)| matches!(piece, Piece::Slash));
        let mut trailing =
            slash.map(|slash| self.regex(pieces.split_off(slash).split_off(1), span, budget)).transpose()?;
        if needs_line_end {
            let regex = trailing.get_or_insert_default();
            regex.push(Op::Chars(CharSet::single('\n')));
            slash.inspect(|_| regex.push(Op::Concat));
        }
        Ok(Compiled { head: self.regex(pieces, span, budget)?, trailing, needs_line_start })
    }

    fn regex(&mut self, pieces: Vec<(Piece<'a>, Span)>, whole: Span, budget: &mut Budget) -> Result<Regex, Fault> {
        if pieces.is_empty() {
            return Err(Cause::NoExpression.at(whole));
        }
        let mut tokens = Vec::new();
        for (piece, span) in pieces {
            let kind = match piece {
                Piece::Token(kind) => kind,
                Piece::Name(name) => Kind::Name(self.definition(name, span, budget)?),
                Piece::Slash => return Err(Cause::MisplacedSlash.at(span)),
            };
            tokens.push(Token { kind, span });
        }
        parse_plain(&tokens, &self.patterns, work_out, budget)
    }

    fn definition(&mut self, name: &'a str, used_at: Span, budget: &mut Budget) -> Result<usize, Fault> {
        if let Some(&index) = self.done.get(name) {
            return Ok(index);
        }
        let span = *self.definitions.get(name).ok_or_else(|| Cause::Undefined { name: name.into() }.at(used_at))?;
        if let Some(first) = self.open.iter().position(|open| *open == name) {
            return Err(Cause::Circular {
                names: self.open[first..].iter().chain([&name]).map(|name| name.to_string()).collect(),
            }
            .at(used_at));
        }
        self.open.push(name);
        budget.check(Limit::Nesting, self.open.len()).map_err(|passed| Cause::Limit(passed).at(used_at))?;
        let mut regex = self.pieces(span.start).and_then(|pieces| self.regex(pieces, span, budget))?;
        self.open.pop();
        regex.name_root(name);
        self.done.insert(name, self.patterns.len());
        self.patterns.push(regex);
        Ok(self.patterns.len() - 1)
    }
}
