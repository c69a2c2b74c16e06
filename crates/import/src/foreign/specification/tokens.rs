//! The words and signs of each dialect, and how much of the text only that dialect would have written.

use lextern_core::Span;
use lextern_core::chars::CharSet;
use lextern_core::spelling::fold;
use lextern_notation::text::is_name_char;
use lextern_notation::{Fault, Note};

use super::Dialect::{self, Abnf, Antlr, Iso, W3c};
use crate::say;
use crate::wrapping::latex::enclosed;

/// ANTLR's options that shape only the generated program.
const PROGRAM_OPTIONS: [&str; 7] =
    ["language", "superClass", "contextSuperClass", "tokenVocab", "TokenLabelType", "accessLevel", "exportMacro"];
/// What an action in a lexer rule would call or set to change its token.
const STEERING: [&str; 7] = ["skip", "channel", "type", "mode", "more", "emit", "input"];

#[derive(Clone, PartialEq)]
pub(super) enum Token {
    Name(String),
    Text(String),
    /// One set for each character in turn.
    Sets(Vec<CharSet>),
    /// Before what it repeats.
    Count(usize, Option<usize>),
    Define,
    /// ABNF's `=/`.
    DefineMore,
    /// ANTLR's `->`.
    Commands,
    /// Its option `caseInsensitive`, of the grammar or of a rule.
    IgnoresCase(bool),
    /// Its `<assoc=right>`.
    RightAssociative,
    Range,
    Sign(char),
}

#[derive(Default)]
pub(super) struct Cut {
    pub tokens: Vec<(Token, Span)>,
    pub evidence: usize,
    pub notes: Vec<Note>,
}

struct Cutter<'a> {
    source: &'a str,
    rest: &'a str,
    dialect: Dialect,
    cut: Cut,
}

pub(super) fn cut(source: &str, dialect: Dialect) -> Result<Cut, Fault> {
    let mut cutter = Cutter { source, rest: source, dialect, cut: Cut::default() };
    loop {
        cutter.rest = cutter.rest.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{FEFF}');
        let (before, Some(c)) = (cutter.rest, cutter.rest.chars().next()) else { break };
        if !cutter.skip_aside()? {
            let token = cutter.token(if matches!(fold(c), '"' | '\'') { fold(c) } else { c })?;
            let span = Span::of(&before[..before.len() - cutter.rest.len()], source);
            cutter.cut.tokens.push((token, span));
        }
    }
    let mut cut = cutter.cut;
    let count = |is_wanted: &dyn Fn(&Token) -> bool| cut.tokens.iter().filter(|token| is_wanted(&token.0)).count();
    let (rules, texts) =
        (count(&|token| *token == Token::Define), count(&|token| matches!(token, Token::Text(_) | Token::Sets(_))));
    let signs = |signs: &str| count(&|token| matches!(token, Token::Sign(c) if signs.contains(*c)));
    let is_first = cut.tokens.iter().take(8).any(|token| token.0 == Token::Define);
    cut.evidence += match dialect {
        // Whoever leaves terminals bare may mean a comma or a slash as one.
        Iso if texts > 0 && signs(";.") == rules => {
            signs(",-")
                + usize::from(has_spaced_head(&cut.tokens))
                + usize::from(rules > source.matches('\n').count() + 1)
        }
        Abnf if texts > 0 && signs("|") == 0 => {
            cut.tokens.windows(2).filter(|pair| pair[1].0 == Token::Sign('/') && pair[0].0 != Token::Define).count()
        }
        W3c if texts > 0 => signs("-"),
        Antlr if texts > 0 && signs(";") == rules => usize::from(has_token_rules(&cut.tokens)),
        _ => 0,
    };
    cut.evidence *= usize::from(is_first);
    Ok(cut)
}

fn has_spaced_head(tokens: &[(Token, Span)]) -> bool {
    tokens.windows(3).any(|three| matches!(three, [(Token::Name(_), _), (Token::Name(_), _), (Token::Define, _)]))
}

/// Whether there are rules for both capitals and small letters, and the first are patterns.
fn has_token_rules(tokens: &[(Token, Span)]) -> bool {
    let heads = || {
        tokens.windows(3).filter_map(|three| {
            if let (Token::Name(name), Token::Define) = (&three[0].0, &three[1].0) {
                Some((name, &three[2].0))
            } else {
                None
            }
        })
    };
    heads().any(|(name, _)| name.starts_with(char::is_lowercase))
        && heads().any(|(name, _)| name.starts_with(char::is_uppercase))
        && tokens.iter().any(|token| matches!(token.0, Token::Sets(_) | Token::Range))
}

impl<'a> Cutter<'a> {
    fn eat(&mut self, sign: &str) -> bool {
        self.rest.strip_prefix(sign).map(|rest| self.rest = rest).is_some()
    }

    fn take_while(&mut self, is_wanted: impl Fn(char) -> bool) -> &'a str {
        let taken;
        (taken, self.rest) = self.rest.split_at(self.rest.find(|c| !is_wanted(c)).unwrap_or(self.rest.len()));
        taken
    }

    fn here(&self) -> Span {
        Span::of(&self.rest[..self.rest.ceil_char_boundary(1)], self.source)
    }

    fn until(&mut self, open: &'static str, close: &'static str) -> Result<&'a str, Fault> {
        let (inside, rest) = self.rest[open.len()..]
            .split_once(close)
            .ok_or_else(|| Fault::new(self.here(), say::unclosed_block(open, close)))?;
        self.rest = rest;
        Ok(inside)
    }

    fn rest_of_line(&mut self) {
        self.take_while(|c| c != '\n' && c != '\r');
    }

    /// Passes over a comment, or anything else that has no bearing on the language.
    fn skip_aside(&mut self) -> Result<bool, Fault> {
        let (rest, here) = (self.rest, self.here());
        let is_line_start = self.source[..here.start]
            .trim_end_matches([' ', '\t'])
            .chars()
            .next_back()
            .is_none_or(|c| "\n\r".contains(c));
        let bracketed = rest
            .strip_prefix('[')
            .and_then(|rest| rest[..rest.floor_char_boundary(200)].split_once(']'))
            .map(|parts| parts.0.trim().to_lowercase());
        match self.dialect {
            Iso if rest.starts_with("(*") => (self.until("(*", "*)")?, self.cut.evidence += 1).1,
            W3c | Antlr if rest.starts_with("/*") => _ = self.until("/*", "*/")?,
            Iso | W3c | Antlr if rest.starts_with("//") => self.rest_of_line(),
            Abnf if rest.starts_with(';') => self.rest_of_line(),
            W3c if let Some(inside) = bracketed.filter(|inside| {
                inside.starts_with("wfc:")
                    || inside.starts_with("vc:")
                    || (is_line_start
                        && inside.starts_with(|c: char| c.is_ascii_digit())
                        && !inside.contains('-')
                        && rest.lines().next().is_some_and(|line| line.contains("::=")))
            }) =>
            {
                self.until("[", "]")?;
                self.cut.evidence += usize::from(inside.contains(':'));
            }
            Antlr => return self.skip_antlr(),
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn skip_antlr(&mut self) -> Result<bool, Fault> {
        let (rest, here) = (self.rest, self.here());
        let word = &rest[..rest.find(|c| !is_name_char(c)).unwrap_or(rest.len())];
        let (after, last) = (rest[word.len()..].trim_start(), self.cut.tokens.last().map(|token| &token.0));
        let is_between_rules = matches!(last, None | Some(Token::Sign(';') | Token::IgnoresCase(_)));
        let is_in_head = matches!(last, Some(Token::Name(_)))
            && matches!(
                self.cut.tokens.iter().rev().nth(1),
                None | Some((Token::Sign(';') | Token::IgnoresCase(_), _))
            );
        let is_after_rule_name =
            matches!(last, Some(Token::Name(name)) if name.starts_with(char::is_lowercase) && name != "fragment");
        match word {
            "grammar" | "lexer" | "parser" if is_between_rules && !after.starts_with(':') => _ = self.until("", ";")?,
            "import" | "mode" if is_between_rules && !after.starts_with(':') => {
                let what = self.until("", ";")?;
                return Err(Fault::new(Span::of(what, self.source), say::no_counterpart(what)));
            }
            "options" if after.starts_with('{') => {
                self.rest = after;
                let options = self.code()?;
                let settings = options.split([';', '\n']).filter(|text| !text.trim_start().starts_with(['/', '*']));
                for (name, value) in settings.filter_map(|text| text.split_once('=')) {
                    let (name, span) = (name.trim(), Span::of(name.trim(), self.source));
                    match name {
                        "caseInsensitive" => self.cut.tokens.push((Token::IgnoresCase(value.trim() == "true"), span)),
                        _ if PROGRAM_OPTIONS.contains(&name) => {}
                        _ => return Err(Fault::new(span, say::no_counterpart(name))),
                    }
                }
            }
            "tokens" | "channels" | "finally" if after.starts_with('{') => {
                self.rest = after;
                self.code()?;
            }
            "returns" | "locals" | "catch" if (is_in_head || is_between_rules) && after.starts_with('[') => {
                self.rest = after;
                self.until("[", "]")?;
            }
            // A label, as in `left=expr` or `items+=item`.
            _ if !word.is_empty()
                && let Some(rest) = after.strip_prefix('=').or(after.strip_prefix("+=")) =>
            {
                self.rest = rest
            }
            _ if rest.starts_with('[') && is_after_rule_name => _ = self.until("[", "]")?,
            _ if rest.starts_with('<') => {
                // ANTLR passes over one that does not begin an alternative.
                let begins = matches!(last, Some(Token::Define | Token::Sign('|')));
                let is_right = self.until("<", ">")?.replace(' ', "") == "assoc=right";
                self.cut.tokens.extend((is_right && begins).then_some((Token::RightAssociative, here)));
            }
            _ if rest.starts_with('@') => _ = self.take_while(|c| c != '{'),
            _ if rest.starts_with('{') => {
                let code = self.code()?.to_lowercase();
                let is_predicate = self.eat("?");
                let tokens = &self.cut.tokens;
                let head = || {
                    tokens
                        .iter()
                        .rev()
                        .take_while(|token| token.0 != Token::Sign(';'))
                        .filter(|token| matches!(token.0, Token::Name(_)))
                        .last()
                };
                let is_in_token = || matches!(head(), Some((Token::Name(name), _)) if name.starts_with(char::is_uppercase) || name == "fragment");
                if is_predicate || (STEERING.iter().any(|word| code.contains(word)) && is_in_token()) {
                    let whole = &rest[..rest.len() - self.rest.len()];
                    return Err(Fault::new(Span::of(whole, self.source), say::no_counterpart(whole)));
                }
                self.cut.notes.extend(self.cut.notes.is_empty().then(|| Note::new(here, say::code_left_out())));
            }
            _ if self.eat("#") => _ = (self.take_while(|c| c == ' '), self.take_while(is_name_char)),
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn code(&mut self) -> Result<&'a str, Fault> {
        let (inside, rest) =
            enclosed(self.rest, ['{', '}']).ok_or_else(|| Fault::new(self.here(), say::unclosed_block("{", "}")))?;
        self.rest = rest;
        Ok(inside)
    }

    fn token(&mut self, c: char) -> Result<Token, Fault> {
        let (dialect, here) = (self.dialect, self.here());
        let mut evident = |token: Token| (self.cut.evidence += 2, token).1;
        let token = match (dialect, c) {
            (Abnf, '=') if self.rest.starts_with("=/") => (evident(Token::DefineMore), self.eat("=/")).0,
            (Antlr, '-') if self.rest.starts_with("->") => (evident(Token::Commands), self.eat("->")).0,
            (W3c, ':') if self.eat("::=") => Token::Define,
            (Iso | Abnf, '=') | (Antlr, ':') if self.eat("=") || self.eat(":") => Token::Define,
            (Iso | Antlr, '.' | '…') if self.eat("...") || self.eat("..") || self.eat("…") => Token::Range,
            (Abnf, '"') => Token::Sets(self.quoted('"')?.chars().map(|c| CharSet::single(c).in_both_cases()).collect()),
            (Iso | W3c, '"' | '\'') | (Antlr, '\'') => Token::Text(self.quoted(c)?),
            (Abnf, '%') => self.numeric()?,
            (W3c, '#') if self.rest.starts_with("#x") => {
                self.cut.evidence += 2;
                Token::Text(self.character()?.into())
            }
            (W3c | Antlr, '[') => Token::Sets(vec![self.class()?]),
            (Abnf, '*' | '0'..='9') => {
                let min = self.take_while(|c| c.is_ascii_digit()).parse().ok();
                let max = if self.eat("*") { self.take_while(|c| c.is_ascii_digit()).parse().ok() } else { min };
                self.cut.evidence += usize::from(
                    self.rest.starts_with(|c: char| c.is_alphabetic() || "(\"%".contains(c))
                        && self.source[..here.start].ends_with([' ', '(', '[']),
                );
                Token::Count(min.unwrap_or(0), max)
            }
            (Iso, '0'..='9') => {
                let count = self.take_while(|c| c.is_ascii_digit()).parse().unwrap_or(usize::MAX);
                self.take_while(|c| c == ' ');
                self.eat("*")
                    .then_some(Token::Count(count, Some(count)))
                    .ok_or_else(|| Fault::new(here, say::out_of_place(c.to_string())))?
            }
            // What is only described in words is a terminal of that name.
            (Iso, '?') => Token::Name(self.until("?", "?")?.trim().into()),
            (Abnf, '<') => Token::Name(self.until("<", ">")?.into()),
            _ if is_name_char(c) => Token::Name(self.name()),
            _ if match dialect {
                Iso => "()[]{}|,;.-/!",
                W3c => "()|*+?-",
                Abnf => "()[]/|",
                Antlr => "()|*+?~.;,",
            }
            .contains(c) =>
            {
                self.rest = &self.rest[here.end - here.start..];
                Token::Sign(c)
            }
            _ => return Err(Fault::new(here, say::out_of_place(c.to_string()))),
        };
        Ok(token)
    }

    fn name(&mut self) -> String {
        let mut name = String::from(self.take_while(is_name_char));
        while self.dialect != Antlr
            && self.rest.get(1..).is_some_and(|rest| rest.starts_with(is_name_char))
            && self.eat("-")
        {
            name = format!("{name}-{}", self.take_while(is_name_char));
        }
        name
    }

    fn quoted(&mut self, quote: char) -> Result<String, Fault> {
        let (unclosed, mut text) = (Fault::unclosed(self.here(), quote, quote), String::new());
        let is_plain = self.rest.starts_with(quote);
        self.rest = &self.rest[self.rest.ceil_char_boundary(1)..];
        loop {
            match self.rest.chars().next().filter(|&c| c != '\n').ok_or(unclosed.clone())? {
                c if c == quote || (!is_plain && fold(c) == quote) => {
                    return Ok((self.rest = &self.rest[c.len_utf8()..], text).1);
                }
                '\\' if self.dialect == Antlr => text.push(self.character()?),
                c => (text.push(c), self.rest = &self.rest[c.len_utf8()..]).0,
            }
        }
    }

    fn number(&mut self, radix: u32, most: usize) -> Result<char, Fault> {
        let (here, length) = (self.here(), self.rest.chars().take(most).take_while(|c| c.is_digit(radix)).count());
        let digits;
        (digits, self.rest) = self.rest.split_at(length);
        let code = u32::from_str_radix(digits, radix).ok().filter(|&code| code <= u32::from(char::MAX));
        // Surrogates are no characters, and stand only at the ends of ranges.
        code.map(|code| char::from_u32(code).unwrap_or('\u{D7FF}'))
            .ok_or_else(|| Fault::new(here, say::bad_escape(digits)).hint(say::hint_escape()))
    }

    /// One character of a class or a string, however it is written.
    fn character(&mut self) -> Result<char, Fault> {
        let (here, dialect) = (self.here(), self.dialect);
        match dialect {
            W3c if self.eat("#x") => self.number(16, 6),
            Antlr if self.eat(r"\u{") => (self.number(16, 6), self.eat("}")).0,
            Antlr if self.eat(r"\u") => self.number(16, 4),
            Antlr if self.rest.starts_with(r"\p{") || self.rest.starts_with(r"\P{") => {
                Err(Fault::new(here, say::no_counterpart(self.rest.split_inclusive('}').next().unwrap_or_default())))
            }
            _ => {
                let is_escaped = self.dialect == Antlr && self.eat("\\");
                let c = self.rest.chars().next().ok_or(Fault::new(here, say::unfinished()))?;
                self.rest = &self.rest[c.len_utf8()..];
                Ok("btn\0fr".find(c).filter(|_| is_escaped).map_or(c, |index| char::from(8 + index as u8)))
            }
        }
    }

    fn class(&mut self) -> Result<CharSet, Fault> {
        let (open, mut ranges) = (self.here(), Vec::new());
        let is_negated = self.eat("[") && self.dialect == W3c && self.eat("^");
        self.cut.evidence += usize::from(self.dialect == W3c && (is_negated || self.rest.starts_with("#x")));
        while !self.eat("]") {
            if self.rest.is_empty() || self.rest.starts_with('\n') {
                return Err(Fault::unclosed(open, '[', ']'));
            }
            let low = self.character()?;
            let high = if !self.rest.starts_with("-]") && self.eat("-") { self.character()? } else { low };
            ranges.push((low <= high).then_some((low, high)).ok_or_else(|| Fault::backward_range(open, low, high))?);
        }
        let set = CharSet::from_ranges(ranges);
        Ok(if is_negated { set.complement() } else { set })
    }

    /// `%x30-39`, `%d13.10` or `%s"Case"`.
    fn numeric(&mut self) -> Result<Token, Fault> {
        let here = self.here();
        let base = self.rest[1..]
            .chars()
            .next()
            .filter(char::is_ascii)
            .ok_or(Fault::new(here, say::unfinished()))?
            .to_ascii_lowercase();
        (self.rest, self.cut.evidence) = (&self.rest[2..], self.cut.evidence + 2);
        let radix = match base {
            's' if self.rest.starts_with('"') => return self.quoted('"').map(Token::Text),
            'i' if self.rest.starts_with('"') => return self.token('"'),
            'x' => 16,
            'd' => 10,
            'b' => 2,
            _ => return Err(Fault::new(here, say::out_of_place("%"))),
        };
        let mut sets = Vec::new();
        while sets.is_empty() || self.eat(".") {
            let low = self.number(radix, 21)?;
            let high = if self.eat("-") { self.number(radix, 21)? } else { low };
            sets.push(
                (low <= high)
                    .then(|| CharSet::from_ranges([(low, high)]))
                    .ok_or_else(|| Fault::backward_range(here, low, high))?,
            );
        }
        Ok(Token::Sets(sets))
    }
}
