//! Operator-precedence parsing of tokens into postfix form, with an explicit stack of open brackets.

use lextern_core::chars::CharSet;
use lextern_core::regular::language::product::Connective;
use lextern_core::regular::{Op, Regex};
use lextern_core::{Budget, Limit, Span};

use super::operations::work_out;
use super::tokens::{Kind, Token, paint};
use super::{Dialect, Dot, Plus};
use crate::{Fault, Reader, say};

#[derive(Clone, Copy)]
pub(super) struct Syntax {
    pub plus: Plus,
    pub dot: Dot,
    pub dialect: Dialect,
}

/// The part of the expression inside one pair of brackets.
#[derive(Default)]
struct Group {
    open: Span,
    /// Whether a finished alternative waits on the output.
    has_alternative: bool,
    /// Operands of the current alternative on the output: at most two, the last still open to postfix operators.
    factors: usize,
    /// A binary operator that still lacks its right operand.
    pending: Option<(char, Span)>,
    /// Whether the last operand is complemented once its postfix operators are read, and whether the next one is.
    negates: [bool; 2],
    /// An intersection or a difference whose left operand waits on the output, and whether it is a guess.
    operation: Option<(Connective, bool, Span)>,
}

struct Parser<'a> {
    output: Regex,
    group: Group,
    budget: &'a mut Budget,
}

/// `patterns` holds the definitions that `tokens` name.
pub(super) fn parse(tokens: &[Token], syntax: Syntax, patterns: &[Regex], reader: &mut Reader) -> Result<Regex, Fault> {
    parse_plain(&with_ranges(&disambiguate(tokens, syntax))?, patterns, reader)
}

/// For tokens that each have one meaning.
pub(crate) fn parse_plain(tokens: &[Token], patterns: &[Regex], reader: &mut Reader) -> Result<Regex, Fault> {
    paint(tokens, &mut reader.gloss);
    let mut parser = Parser { output: Regex::default(), group: Group::default(), budget: &mut reader.budget };
    let mut outer: Vec<Group> = Vec::new();
    for Token { kind, span } in tokens.iter().cloned() {
        // Where the sub-expression that this token ends begins.
        let first = match kind {
            Kind::Chars(_) | Kind::Class(_) | Kind::Alphabet | Kind::Quoted(_) => Some(span),
            Kind::Name(_) | Kind::Epsilon | Kind::Nothing => Some(span),
            Kind::Close => Some(parser.group.open),
            Kind::Repeat { .. } if parser.has_operand() => Some(*parser.output.root_span()),
            _ => None,
        };
        match kind {
            Kind::Chars(set) | Kind::Class(set) if set.is_empty() => parser.operand()?.push(Op::Nothing),
            Kind::Chars(set) | Kind::Class(set) => parser.operand()?.push(Op::Chars(set)),
            Kind::Alphabet => parser.operand()?.push(Op::Chars(CharSet::all())),
            Kind::Quoted(text) => push_text(parser.operand()?, &text),
            Kind::Name(entry) => parser.operand()?.append(&patterns[entry]),
            Kind::Epsilon => parser.operand()?.push(Op::Epsilon),
            Kind::Nothing => parser.operand()?.push(Op::Nothing),
            Kind::Not => {
                (parser.group.negates[1], parser.group.pending) = (!parser.group.negates[1], Some(('~', span)))
            }
            Kind::Operation { connective, is_guess } => {
                parser.part_at(
                    if connective == Connective::Difference { '−' } else { '&' },
                    span,
                    Parser::end_sequence,
                )?;
                parser.group.operation = Some((connective, is_guess, span));
            }
            Kind::Open => {
                parser.operand()?;
                outer.push(std::mem::replace(&mut parser.group, Group { open: span, ..Group::default() }));
                parser.check(Limit::Nesting, outer.len(), span)?;
            }
            Kind::Close => {
                let enclosing = outer.pop().ok_or_else(|| Fault::unopened(span, ')'))?;
                parser.end_alternative()?;
                parser.group = enclosing;
            }
            Kind::Bar | Kind::Comma => parser.part_at('|', span, Parser::end_alternative)?,
            Kind::Plus => parser.part_at('+', span, Parser::end_alternative)?,
            Kind::MiddleDot => parser.binary('·', span)?,
            Kind::Dot => parser.binary('.', span)?,
            Kind::Repeat { min, max, sign } => parser.repeat(min, max, sign, span)?,
            Kind::Ellipsis => return Err(Fault::bad_ellipsis(span)),
            Kind::Anchor => {}
        }
        if let Some(first) = first {
            *parser.output.root_span() = first.to(span);
        }
        parser.check(Limit::Expression, parser.output.nodes().len(), span)?;
    }
    if !outer.is_empty() {
        return Err(Fault::unclosed(parser.group.open, '(', ')'));
    }
    parser.end_alternative()?;
    parser.budget.spend(50 * parser.output.nodes().len())?;
    Ok(parser.output)
}

impl Parser<'_> {
    fn check(&self, limit: Limit, size: usize, span: Span) -> Result<(), Fault> {
        self.budget.check(limit, size).map_err(|passed| Fault::of_limit(span, passed))
    }

    /// Makes room for one more operand, which the caller then writes.
    fn operand(&mut self) -> Result<&mut Regex, Fault> {
        self.end_operand()?;
        self.group.negates = [self.group.negates[1], false];
        if self.group.factors == 2 {
            self.output.push(Op::Concat);
        }
        self.group.factors = (self.group.factors + 1).min(2);
        self.group.pending = None;
        Ok(&mut self.output)
    }

    fn end_operand(&mut self) -> Result<(), Fault> {
        if std::mem::take(&mut self.group.negates[0]) {
            let operands = [&lextern_core::regular::language::boolean::everything(), &self.output.pop()];
            self.output.append(&work_out(operands, Connective::Difference, false, self.budget)?.unwrap_or_default());
        }
        Ok(())
    }

    /// A binary operator whose left operand `end` finishes.
    fn part_at(&mut self, operator: char, span: Span, end: fn(&mut Self) -> Result<(), Fault>) -> Result<(), Fault> {
        self.binary(operator, span)?;
        let pending = self.group.pending.take();
        end(self)?;
        self.group.pending = pending;
        Ok(())
    }

    fn has_operand(&self) -> bool {
        self.group.factors > 0 && self.group.pending.is_none()
    }

    fn binary(&mut self, operator: char, span: Span) -> Result<(), Fault> {
        if !self.has_operand() {
            return Err(missing_operand(span, operator));
        }
        self.group.pending = Some((operator, span));
        Ok(())
    }

    fn end_sequence(&mut self) -> Result<(), Fault> {
        if let Some((operator, span)) = self.group.pending {
            return Err(missing_operand(span, operator));
        }
        self.end_operand()?;
        match std::mem::take(&mut self.group.factors) {
            0 => self.output.push(Op::Epsilon),
            1 => {}
            _ => self.output.push(Op::Concat),
        }
        let Some((connective, is_guess, span)) = self.group.operation.take() else { return Ok(()) };
        let (right, left) = (self.output.pop(), self.output.pop());
        let result = work_out([&left, &right], connective, is_guess, self.budget)?;
        self.output.append(&result.ok_or_else(|| missing_operand(span, '&'))?);
        Ok(())
    }

    fn end_alternative(&mut self) -> Result<(), Fault> {
        self.end_sequence()?;
        if std::mem::replace(&mut self.group.has_alternative, true) {
            self.output.push(Op::Union);
        }
        Ok(())
    }

    fn repeat(&mut self, min: usize, max: Option<usize>, sign: char, span: Span) -> Result<(), Fault> {
        if !self.has_operand() {
            return Err(Fault::in_sign(span, say::nothing_to_repeat(sign)).hint(say::hint_quote(format!("'{sign}'"))));
        }
        match (min, max) {
            (0, None) => self.output.push(Op::Star),
            (1, None) => self.output.push(Op::Plus),
            (0, Some(1)) => self.output.push(Op::Optional),
            _ => {
                // r{2,4} is r r r? r?, and r{2,} is r r⁺.
                let operand = self.output.pop();
                let copies = max.unwrap_or(min);
                let size = copies.saturating_mul(operand.nodes().len() + 1);
                self.check(Limit::Expression, size.saturating_add(self.output.nodes().len()), span)?;
                self.budget.spend(size)?;
                for copy in 1..=copies {
                    self.output.append(&operand);
                    let suffix = if max.is_none() {
                        (copy == copies).then_some(Op::Plus)
                    } else {
                        (copy > min).then_some(Op::Optional)
                    };
                    suffix.into_iter().chain((copy > 1).then_some(Op::Concat)).for_each(|op| self.output.push(op));
                }
                if copies == 0 {
                    self.output.push(Op::Epsilon);
                }
            }
        }
        Ok(())
    }
}

fn push_text(output: &mut Regex, text: &str) {
    if text.is_empty() {
        output.push(Op::Epsilon);
    }
    for (index, c) in text.chars().enumerate() {
        output.push(Op::Chars(CharSet::single(c)));
        if index > 0 {
            output.push(Op::Concat);
        }
    }
}

/// Whether the `+` at `at` has no operand, as in `(+|-)`, and so is the character.
pub(super) fn is_plus_sign(tokens: &[Token], at: usize) -> bool {
    at == 0 || matches!(tokens[at - 1].kind, Kind::Open | Kind::Bar | Kind::Anchor)
}

/// Gives each `+`, `.` and `...` its meaning. A `Plus` that remains is union, and a `Dot` concatenation.
fn disambiguate(tokens: &[Token], syntax: Syntax) -> Vec<Token> {
    let character = |c| Kind::Chars(CharSet::single(c));
    let dot = || match syntax.dot {
        Dot::Any => Kind::Chars(CharSet::single('\n').complement()),
        Dot::Literal => character('.'),
        Dot::Concat => Kind::Dot,
    };
    let mut output: Vec<Token> = Vec::new();
    let mut depth = 0usize;
    for (at, Token { kind, span }) in tokens.iter().enumerate() {
        depth = (depth + usize::from(*kind == Kind::Open)).saturating_sub(usize::from(*kind == Kind::Close));
        let (previous, next) = (output.last().map(|token| &token.kind), tokens.get(at + 1).map(|token| &token.kind));
        let is_alone = matches!(previous, None | Some(Kind::Bar | Kind::Open))
            && matches!(next, None | Some(Kind::Bar | Kind::Close));
        let kinds = match kind {
            Kind::Plus if is_plus_sign(tokens, at) => vec![character('+')],
            Kind::Plus if syntax.plus == Plus::Repeat => vec![Kind::Repeat { min: 1, max: None, sign: '+' }],
            // A list of operators, `+ | - | *`, is common among token rules.
            Kind::Repeat { sign: sign @ ('*' | '?'), .. } if is_alone && syntax.dialect == Dialect::Lexer => {
                vec![character(*sign)]
            }
            // In brackets an alternative may be empty, as in `(a|)`.
            Kind::Bar if depth > 0 => {
                let before = matches!(previous, Some(Kind::Open | Kind::Bar)).then_some(Kind::Epsilon);
                let after = (next == Some(&Kind::Close)).then_some(Kind::Epsilon);
                before.into_iter().chain([Kind::Bar]).chain(after).collect()
            }
            Kind::Dot => vec![dot()],
            Kind::Comma => vec![Kind::Bar],
            Kind::Ellipsis if !matches!(previous, Some(Kind::Bar | Kind::Plus)) => vec![dot(); 3],
            kind => vec![kind.clone()],
        };
        output.extend(kinds.into_iter().map(|kind| Token { kind, span: *span }));
    }
    output
}

/// Turns `A | B | ... | Z` into one class.
fn with_ranges(tokens: &[Token]) -> Result<Vec<Token>, Fault> {
    let is_union = |token: &Token| matches!(token.kind, Kind::Bar | Kind::Plus);
    let single = |token: &Token| match &token.kind {
        Kind::Chars(set) => set.as_single(),
        Kind::Quoted(text) => text.parse::<char>().ok(),
        _ => None,
    };
    // Takes `c |` off the end, if `c` is a whole alternative of one character that `wanted` likes.
    let take_alternative = |output: &mut Vec<Token>, wanted: &dyn Fn(char) -> bool| {
        let [before @ .., last, union] = &output[..] else { return None };
        let is_whole = is_union(union) && before.last().is_none_or(|token| is_union(token) || token.kind == Kind::Open);
        let found = single(last).filter(|&c| is_whole && wanted(c))?;
        output.truncate(output.len() - 2);
        Some(found)
    };
    let mut output: Vec<Token> = Vec::new();
    let mut rest = tokens;
    while let [token, after @ ..] = rest {
        rest = after;
        if token.kind != Kind::Ellipsis {
            output.push(token.clone());
            continue;
        }
        let bad = || Fault::bad_ellipsis(token.span);
        let [union, last, after @ ..] = rest else { return Err(bad()) };
        let is_whole =
            is_union(union) && after.first().is_none_or(|token| is_union(token) || token.kind == Kind::Close);
        let high = single(last).filter(|_| is_whole).ok_or_else(bad)?;
        let mut low = take_alternative(&mut output, &|c| c < high).ok_or_else(bad)?;
        while let Some(lower) = take_alternative(&mut output, &|c| u32::from(c) + 1 == u32::from(low)) {
            low = lower;
        }
        output.push(Token { kind: Kind::Class(CharSet::from_ranges([(low, high)])), span: token.span });
        rest = after;
    }
    Ok(output)
}

fn missing_operand(span: Span, operator: char) -> Fault {
    let hint = if operator == '|' { say::hint_epsilon() } else { say::hint_quote(format!("'{operator}'")) };
    Fault::in_sign(span, say::missing_operand(operator)).hint(hint)
}
