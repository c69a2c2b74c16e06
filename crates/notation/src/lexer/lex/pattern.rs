//! Makes expressions of the pieces of Lex's patterns, and of the definitions that they name.

use lextern_core::chars::CharSet;
use lextern_core::regular::{Op, Regex};
use lextern_core::{Limit, Span};
use rustc_hash::FxHashMap;

use super::pieces::{Flags, Piece, Pieces};
use crate::regex::{Token, TokenKind as Kind, parse_plain};
use crate::{Fault, Note, Reader, say};

pub(super) struct Compiled {
    pub head: Regex,
    pub trailing: Option<Regex>,
    pub needs_line_start: bool,
}

/// `None` is the slash of trailing context.
type Part = (Option<Kind>, Span);

/// Compiles a definition when a pattern first names it, as flex does.
pub(super) struct Compiler<'a> {
    source: &'a str,
    definitions: FxHashMap<&'a str, Span>,
    flags: Flags,
    done: FxHashMap<(&'a str, Flags), usize>,
    patterns: Vec<Regex>,
    /// The definitions that are being compiled, outermost first.
    open: Vec<&'a str>,
    /// The first of each kind.
    pub notes: Vec<Note>,
}

impl<'a> Compiler<'a> {
    pub fn new(source: &'a str, definitions: FxHashMap<&'a str, Span>, ignores_case: bool) -> Compiler<'a> {
        Compiler {
            source,
            definitions,
            flags: Flags { ignores_case, ..Flags::default() },
            done: FxHashMap::default(),
            patterns: Vec::new(),
            open: Vec::new(),
            notes: Vec::new(),
        }
    }

    pub fn rule(&mut self, span: Span, reader: &mut Reader) -> Result<Compiled, Fault> {
        let pieces = self.pieces(span, self.flags)?;
        let slash = pieces.list.iter().position(|piece| matches!(piece.0, Piece::Slash));
        let ends_trailing = slash.is_some_and(|slash| slash + 2 < pieces.list.len());
        let mut parts = self.parts(pieces, ends_trailing, reader)?;
        let (needs_line_start, needs_line_end) = (self.is_sign(parts.first(), "^"), self.is_sign(parts.last(), "$"));
        parts.truncate(parts.len() - usize::from(needs_line_end));
        parts.drain(..usize::from(needs_line_start));
        let slash = parts.iter().position(|part| part.0.is_none());
        let mut trailing =
            slash.map(|slash| self.regex(parts.split_off(slash).split_off(1), span, reader)).transpose()?;
        if needs_line_end {
            let regex = trailing.get_or_insert_default();
            regex.push(Op::Chars(CharSet::single('\n')));
            slash.inspect(|_| regex.push(Op::Concat));
        }
        Ok(Compiled { head: self.regex(parts, span, reader)?, trailing, needs_line_start })
    }

    fn is_sign<T>(&self, part: Option<&(T, Span)>, sign: &str) -> bool {
        part.is_some_and(|(_, span)| &self.source[span.range()] == sign)
    }

    fn pieces(&mut self, span: Span, flags: Flags) -> Result<Pieces<'a>, Fault> {
        let mut pieces = Pieces::read(&self.source[..span.end], span.start, flags)?;
        let rest = self.source[pieces.at..span.end].trim_start();
        if !rest.is_empty() && !rest.starts_with("/*") && !rest.starts_with("//") {
            return Err(Fault::in_line(Span::of(rest, self.source), say::space_in_pattern()));
        }
        for note in pieces.notes.drain(..) {
            if self.notes.iter().all(|known| known.message != note.message) {
                self.notes.push(note);
            }
        }
        Ok(pieces)
    }

    fn parts(&mut self, pieces: Pieces<'a>, ends_trailing: bool, reader: &mut Reader) -> Result<Vec<Part>, Fault> {
        let (mut parts, count) = (Vec::new(), pieces.list.len());
        for (at, (piece, span)) in pieces.list.into_iter().enumerate() {
            match piece {
                Piece::Token(kind) => parts.push((Some(kind), span)),
                Piece::Name(name, flags) => {
                    parts.extend(self.definition((name, flags), span, ends_trailing && at + 1 == count, reader)?)
                }
                Piece::Slash => parts.push((None, span)),
            }
            reader.budget.check(Limit::Expression, parts.len())?;
        }
        reader.budget.spend(50 * parts.len())?;
        Ok(parts)
    }

    fn regex(&mut self, parts: Vec<Part>, whole: Span, reader: &mut Reader) -> Result<Regex, Fault> {
        if parts.is_empty() {
            return Err(Fault::no_expression(whole));
        }
        let token = |(kind, span): Part| {
            Ok(Token {
                kind: kind.ok_or(Fault::in_line(span, say::misplaced_slash()).hint(say::hint_quote("\"/\"")))?,
                span,
            })
        };
        let tokens: Vec<Token> = parts.into_iter().map(token).collect::<Result<_, Fault>>()?;
        parse_plain(&tokens, &self.patterns, reader)
    }

    /// What `{name}` stands for: one operand, unless it begins with `^`, ends with `$`, or ends a trailing context.
    /// Flex puts no brackets around such a definition, so that its sign can still be an anchor.
    fn definition(
        &mut self,
        (name, flags): (&'a str, Flags),
        used: Span,
        ends_trailing: bool,
        reader: &mut Reader,
    ) -> Result<Vec<Part>, Fault> {
        if let Some(&index) = self.done.get(&(name, flags)).filter(|_| !ends_trailing) {
            return Ok(vec![(Some(Kind::Name(index)), used)]);
        }
        let span = *self.definitions.get(name).ok_or_else(|| Fault::undefined(used, name))?;
        if let Some(first) = self.open.iter().position(|open| *open == name) {
            let names = self.open[first..].iter().chain([&name]).map(|name| name.to_string()).collect();
            return Err(Fault::circular(used, names));
        }
        self.open.push(name);
        reader.budget.check(Limit::Nesting, self.open.len()).map_err(|passed| Fault::of_limit(used, passed))?;
        let pieces = self.pieces(span, flags)?;
        let text = &self.source[span.start..pieces.at];
        let parts = self.parts(pieces, ends_trailing, reader)?;
        self.open.pop();
        if text.starts_with('^') || text.ends_with('$') || ends_trailing {
            return Ok(parts);
        }
        let mut regex = self.regex(parts, span, reader)?;
        regex.name_root(name);
        self.done.insert((name, flags), self.patterns.len());
        self.patterns.push(regex);
        Ok(vec![(Some(Kind::Name(self.patterns.len() - 1)), used)])
    }
}
