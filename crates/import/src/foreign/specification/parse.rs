//! From tokens to rules, by recursive descent.

use lextern_core::chars::CharSet;
use lextern_core::{Budget, Limit, Span};
use lextern_notation::Fault;

use super::tokens::Token;
use super::{Dialect, Expression, Rule};
use crate::say;

struct Parser<'a> {
    tokens: &'a [(Token, Span)],
    source: &'a str,
    dialect: Dialect,
    /// Whether commas join the parts of a sequence, so that a name may be several words.
    has_commas: bool,
    /// The words of each name that a rule is given to. ISO's may have several.
    heads: Vec<&'a [(Token, Span)]>,
    /// The alternatives of this rule that have `<assoc=right>`.
    right_associative: Vec<usize>,
    last: Span,
    depth: usize,
}

pub(super) fn rules(tokens: &[(Token, Span)], source: &str, dialect: Dialect) -> Result<Vec<Rule>, Fault> {
    let has_commas = dialect == Dialect::Iso && tokens.iter().any(|token| token.0 == Token::Sign(','));
    let rules = tokens.split(|token| matches!(token.0, Token::Sign(';' | '.'))).filter(|_| dialect == Dialect::Iso);
    let heads = rules
        .filter_map(|rule| rule.split(|token| token.0 == Token::Define).next())
        .filter(|head| head.len() > 1)
        .collect();
    let mut parser = Parser {
        tokens,
        source,
        dialect,
        has_commas,
        heads,
        right_associative: Vec::new(),
        last: Span::default(),
        depth: 0,
    };
    let (mut rules, all_ignore_case) = (Vec::<Rule>::new(), parser.case_option().unwrap_or(false));
    while !parser.tokens.is_empty() {
        let is_fragment = dialect == Dialect::Antlr && parser.eat(Token::Name("fragment".into()));
        let (name, span) = parser.name().ok_or_else(|| parser.unexpected())?;
        let ignores_case = parser.case_option().unwrap_or(all_ignore_case);
        let is_more = parser.eat(Token::DefineMore);
        (is_more || parser.eat(Token::Define)).then_some(()).ok_or_else(|| parser.unexpected())?;
        let (body, mut commands) = (parser.choice()?, Vec::new());
        if parser.eat(Token::Commands) {
            while let Some(((token, span), rest)) =
                parser.tokens.split_first().filter(|found| found.0.0 != Token::Sign(';'))
            {
                commands.extend(if let Token::Name(word) = token { Some((word.clone(), *span)) } else { None });
                parser.tokens = rest;
            }
        }
        if matches!(dialect, Dialect::Iso | Dialect::Antlr) && !(parser.sign(";.") || parser.tokens.is_empty()) {
            return Err(parser.unexpected());
        }
        let name = rules
            .iter()
            .filter(|_| is_more)
            .find(|rule| rule.name.eq_ignore_ascii_case(&name))
            .map_or(name, |rule| rule.name.clone());
        let right_associative = std::mem::take(&mut parser.right_associative);
        rules.push(Rule { name, span, body, is_fragment, ignores_case, right_associative, commands });
    }
    if rules.is_empty() { Err(Fault::no_production(Span::default())) } else { Ok(rules) }
}

fn repeat(body: Expression, min: usize, max: Option<usize>) -> Expression {
    Expression::Repeat { body: Box::new(body), min, max, is_lazy: false }
}

impl Parser<'_> {
    fn peek(&self, ahead: usize) -> Option<&Token> {
        self.tokens.get(ahead).map(|token| &token.0)
    }

    fn advance(&mut self) {
        (self.last, self.tokens) = (self.tokens[0].1, &self.tokens[1..]);
    }

    fn eat(&mut self, wanted: Token) -> bool {
        (self.peek(0) == Some(&wanted)).then(|| self.advance()).is_some()
    }

    fn sign(&mut self, signs: &str) -> bool {
        signs.chars().any(|sign| self.eat(Token::Sign(sign)))
    }

    fn unexpected(&self) -> Fault {
        match self.tokens.first() {
            Some((_, span)) => Fault::new(*span, say::out_of_place(&self.source[span.range()])),
            None => Fault::new(self.last, say::unfinished()),
        }
    }

    fn case_option(&mut self) -> Option<bool> {
        [true, false].into_iter().find(|&value| self.eat(Token::IgnoresCase(value)))
    }

    fn name(&mut self) -> Option<(String, Span)> {
        let (mut words, first) = (Vec::new(), self.tokens.first()?.1);
        let is_next = |head: &&&[(Token, Span)]| {
            head.iter().map(|word| Some(&word.0)).eq((0..head.len()).map(|at| self.peek(at)))
        };
        let length = self.heads.iter().filter(is_next).map(|head| head.len()).max().unwrap_or(1);
        while let Some(Token::Name(word)) = self.peek(0).filter(|_| words.len() < length || self.has_commas) {
            words.push(word.replace(' ', "_"));
            self.advance();
        }
        (!words.is_empty()).then(|| (words.join("_"), first.to(self.last)))
    }

    fn deeper(&mut self) -> Result<(), Fault> {
        self.depth += 1;
        Budget::default().check(Limit::Nesting, self.depth).map_err(|passed| Fault::of_limit(self.last, passed))
    }

    fn choice(&mut self) -> Result<Expression, Fault> {
        let depth = self.depth;
        self.deeper()?;
        let mut options = vec![self.alternative(0)?];
        while self.sign("|/!") {
            // `"a" | … | "z"`
            if let (
                Some(Token::Range),
                Some(Token::Sign('|')),
                Some(Token::Text(high)),
                Some(Expression::Text(low, _)),
            ) = (self.peek(0), self.peek(1), self.peek(2), options.last())
            {
                let set = self.range(low, high)?;
                (0..3).for_each(|_| self.advance());
                options.pop();
                options.push(Expression::Set(set, self.last));
            } else {
                options.push(self.alternative(options.len())?);
            }
        }
        self.depth = depth;
        Ok(if options.len() == 1 { options.remove(0) } else { Expression::Choice(options) })
    }

    fn range(&self, low: &str, high: &str) -> Result<CharSet, Fault> {
        let ends = low.parse::<char>().ok().zip(high.parse().ok()).filter(|(low, high)| low <= high);
        ends.map(|ends| CharSet::from_ranges([ends])).ok_or(Fault::bad_ellipsis(self.last))
    }

    fn alternative(&mut self, number: usize) -> Result<Expression, Fault> {
        if self.eat(Token::RightAssociative) && self.depth == 1 {
            self.right_associative.push(number);
        }
        self.sequence()
    }

    fn sequence(&mut self) -> Result<Expression, Fault> {
        let mut parts = Vec::new();
        while !matches!(self.peek(1), Some(Token::Define | Token::DefineMore))
            || !matches!(self.peek(0), Some(Token::Name(_)))
        {
            let depth = self.depth;
            let Some(mut part) = self.repeated()? else { break };
            while self.sign("-") {
                let span = self.last;
                self.deeper()?;
                part = match (self.repeated()?, part) {
                    (Some(other), part) => Expression::Except(Box::new([part, other]), span),
                    // ISO's `{ x }-` takes the empty word away.
                    (None, Expression::Repeat { body, max: None, .. }) => repeat(*body, 1, None),
                    (None, _) => return Err(self.unexpected()),
                };
            }
            parts.push(part);
            self.depth = depth;
            if self.dialect == Dialect::Iso {
                self.sign(",");
            }
        }
        Ok(if parts.len() == 1 { parts.remove(0) } else { Expression::Sequence(parts) })
    }

    fn repeated(&mut self) -> Result<Option<Expression>, Fault> {
        if let Some(&Token::Count(min, max)) = self.peek(0) {
            self.advance();
            let span = self.last;
            if max.is_some_and(|max| max < min) {
                return Err(Fault::bad_count(span));
            }
            return Ok(Some(repeat(self.primary()?.ok_or_else(|| self.unexpected())?, min, max)));
        }
        let Some(mut part) = self.primary()? else { return Ok(None) };
        while let Some((_, min, max)) =
            [("*", 0, None), ("+", 1, None), ("?", 0, Some(1))].into_iter().find(|suffix| self.sign(suffix.0))
        {
            self.deeper()?;
            part = Expression::Repeat {
                body: Box::new(part),
                min,
                max,
                is_lazy: self.dialect == Dialect::Antlr && self.sign("?"),
            };
        }
        Ok(Some(part))
    }

    fn primary(&mut self) -> Result<Option<Expression>, Fault> {
        if let Some((name, span)) = self.name() {
            let is_end = self.dialect == Dialect::Antlr && name == "EOF";
            return Ok(Some(if is_end { Expression::End(span) } else { Expression::Name(name, span) }));
        }
        let Some((token, span)) = self.tokens.first().cloned() else { return Ok(None) };
        let is_antlr = self.dialect == Dialect::Antlr;
        let is_operand = matches!(token, Token::Text(_) | Token::Sets(_) | Token::Sign('(' | '[' | '{' | '~'))
            || (is_antlr && token == Token::Sign('.'));
        if !is_operand {
            return Ok(None);
        }
        self.advance();
        Ok(Some(match token {
            Token::Text(low) if let (Some(Token::Range), Some(Token::Text(high))) = (self.peek(0), self.peek(1)) => {
                let set = self.range(&low, high)?;
                (0..2).for_each(|_| self.advance());
                Expression::Set(set, span.to(self.last))
            }
            Token::Text(text) => Expression::Text(text, span),
            Token::Sets(mut sets) if sets.len() == 1 => Expression::Set(sets.remove(0), span),
            Token::Sets(sets) => Expression::Sequence(sets.into_iter().map(|set| Expression::Set(set, span)).collect()),
            Token::Sign('~') => {
                self.deeper()?;
                let excluded = self.primary()?.ok_or_else(|| self.unexpected())?;
                Expression::Except(Box::new([Expression::Set(CharSet::all(), span), excluded]), span)
            }
            Token::Sign(open @ ('(' | '[' | '{')) => {
                let (inside, close) = (self.choice()?, [')', ']', '}']["([{".find(open).unwrap_or(0)]);
                self.eat(Token::Sign(close)).then_some(()).ok_or_else(|| Fault::unclosed(span, open, close))?;
                if open == '(' { inside } else { repeat(inside, 0, (open == '[').then_some(1)) }
            }
            _ => Expression::Set(CharSet::all(), span),
        }))
    }
}
