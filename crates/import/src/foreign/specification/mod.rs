//! Grammars as specifications write them: ISO EBNF, W3C EBNF, ABNF and ANTLR 4.
//!
//! Each dialect is cut into the same [`tokens`], which are [`parse`]d into rules, and those are written as
//! [`productions`] with a [`lexer`]: ANTLR's own rules, or one that makes each character a token.

mod lazy;
mod lexer;
mod parse;
mod precedence;
mod productions;
mod tokens;

use lextern_core::Span;
use lextern_core::chars::CharSet;
use lextern_notation::{Fault, Note};
use productions::Terminals;

use super::{Claim, Translation};
use crate::words::lines;
use crate::{Kind, say};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Dialect {
    Iso,
    W3c,
    Abnf,
    Antlr,
}

#[derive(Clone)]
enum Expression {
    Name(String, Span),
    Text(String, Span),
    Set(CharSet, Span),
    /// ANTLR's `EOF`.
    End(Span),
    Sequence(Vec<Expression>),
    Choice(Vec<Expression>),
    Repeat {
        body: Box<Expression>,
        min: usize,
        max: Option<usize>,
        is_lazy: bool,
    },
    /// What the first matches and the second does not.
    Except(Box<[Expression; 2]>, Span),
}

#[derive(Clone)]
struct Rule {
    name: String,
    span: Span,
    body: Expression,
    is_fragment: bool,
    ignores_case: bool,
    /// The alternatives that have `<assoc=right>`.
    right_associative: Vec<usize>,
    /// What follows ANTLR's `->`.
    commands: Vec<(String, Span)>,
}

/// The rules of RFC 5234 that any ABNF may use.
const CORE_RULES: &str = "ALPHA = %x41-5A / %x61-7A\nBIT = %x30-31\nCHAR = %x01-7F\nCRLF = CR LF\nCR = %x0D\n\
    CTL = %x00-1F / %x7F\nHEXDIG = DIGIT / %x41-46 / %x61-66\nDIGIT = %x30-39\nDQUOTE = %x22\nLWSP = *(WSP / CRLF WSP)\n\
    WSP = SP / HTAB\nHTAB = %x09\nLF = %x0A\nOCTET = %x00-FF\nSP = %x20\nVCHAR = %x21-7E";

pub(super) fn claim(source: &str, dialect: Dialect) -> Option<Claim> {
    let has_line = |is_wanted: &dyn Fn(&str) -> bool| lines(source).any(|line| is_wanted(line.trim()));
    let is_declared = |line: &str| {
        let line = ["lexer ", "parser "].iter().find_map(|word| line.strip_prefix(word)).unwrap_or(line);
        line.strip_prefix("grammar ")
            .and_then(|rest| rest.split_once(';'))
            .is_some_and(|(name, _)| name.trim().chars().all(lextern_notation::text::is_name_char))
    };
    let is_possible = match dialect {
        Dialect::Antlr if has_line(&is_declared) => return Some(Claim::Certain),
        _ if lextern_notation::yacc::is_yacc(source) => false,
        Dialect::Antlr => source.contains(':') && source.contains(';'),
        Dialect::W3c => source.contains("::="),
        Dialect::Iso | Dialect::Abnf => source.contains('=') && !source.contains("::="),
    };
    let cut = match is_possible.then(|| tokens::cut(source, dialect))? {
        // A part of a grammar may have no header, and still have a predicate.
        Err(fault) => {
            return (fault.message.is(say::no_counterpart) && source.contains('\'')).then_some(Claim::Possible);
        }
        Ok(cut) => cut,
    };
    match cut.evidence {
        0 => None,
        1 | 2 => Some(Claim::Possible),
        _ => Some(if parse::rules(&cut.tokens, source, dialect).is_ok() || cut.evidence > 8 {
            Claim::Certain
        } else {
            Claim::Possible
        }),
    }
}

pub(super) fn translate(source: &str, dialect: Dialect, kind: Kind) -> Result<Translation, Fault> {
    let cut = tokens::cut(source, dialect)?;
    let mut rules = parse::rules(&cut.tokens, source, dialect)?;
    if dialect == Dialect::Abnf {
        add_core_rules(&mut rules)?;
    }
    let is_token = |rule: &Rule| dialect == Dialect::Antlr && rule.name.starts_with(char::is_uppercase);
    let (tokens, mut rules): (Vec<Rule>, Vec<Rule>) = rules.into_iter().partition(is_token);
    let lexer = (!tokens.is_empty()).then(|| lexer::write(&tokens, &mut rules)).transpose()?;
    let mut translation = match lexer {
        Some(lexer) if kind == Kind::LEXER => Translation::from(lexer),
        _ if kind == Kind::LEXER => return Err(Fault::no_rule(Span::default())),
        lexer if dialect == Dialect::Antlr => {
            Translation { text: productions::write(&rules, Terminals::Antlr)?, lexer }
        }
        _ if let Some((token, span)) = whole_token(&rules, dialect) => {
            let mut text = productions::write(&rules, Terminals::Tokens)?;
            text.notes.push(Note::new(span, say::reads_tokens(token)));
            text.into()
        }
        _ => {
            let mut text = productions::write(&rules, Terminals::Characters)?;
            text.notes.push(Note::new(Span::default(), say::reads_characters()));
            Translation { lexer: Some(lexer::of_characters(&text.text)), text }
        }
    };
    translation.text.notes.extend(cut.notes);
    Ok(translation)
}

/// What shows that a grammar is about tokens, though the standards are all about characters: a name with no rule, or a
/// keyword in an EBNF that has no place for a space.
fn whole_token(rules: &[Rule], dialect: Dialect) -> Option<(String, Span)> {
    let names = lextern_core::Interner::from_iter(rules.iter().map(|rule| &rule.name));
    let leaves = || rules.iter().flat_map(|rule| rule.body.nodes());
    let has_space = leaves().any(|leaf| match leaf {
        Expression::Text(text, _) => text.contains(' '),
        Expression::Set(set, _) => set.contains(' ') && !set.contains('a'),
        _ => false,
    });
    let is_keyword = |text: &str| text.chars().count() > 1 && text.chars().all(char::is_alphabetic);
    leaves().find_map(|leaf| match leaf {
        Expression::Name(name, span) if !names.contains(name) => Some((name.clone(), *span)),
        Expression::Text(text, span) if is_keyword(text) && !has_space && dialect != Dialect::Abnf => {
            Some((text.clone(), *span))
        }
        _ => None,
    })
}

/// `set`, in both cases if case is ignored.
fn cased(set: &CharSet, ignores_case: bool) -> CharSet {
    match (ignores_case, set.is_negative()) {
        (false, _) => set.clone(),
        (true, false) => set.in_both_cases(),
        (true, true) => set.complement().in_both_cases().complement(),
    }
}

/// ABNF's names are the same in any case.
fn add_core_rules(rules: &mut Vec<Rule>) -> Result<(), Fault> {
    let core = parse::rules(&tokens::cut(CORE_RULES, Dialect::Abnf)?.tokens, CORE_RULES, Dialect::Abnf)?;
    let mut names: rustc_hash::FxHashMap<String, String> =
        rules.iter().map(|rule| (rule.name.to_lowercase(), rule.name.clone())).collect();
    let mut next = 0;
    while next < rules.len() {
        let mut added = Vec::new();
        rules[next].body.each_leaf(&mut |leaf| {
            let Expression::Name(name, span) = leaf else { return };
            let wanted = core.iter().find(|rule| rule.name.eq_ignore_ascii_case(name));
            if let Some(rule) = wanted.filter(|_| !names.contains_key(&name.to_lowercase())) {
                let mut body = rule.body.clone();
                body.each_leaf(&mut |leaf| {
                    if let Expression::Name(_, place) | Expression::Set(_, place) | Expression::Text(_, place) = leaf {
                        *place = *span
                    }
                });
                names.insert(name.to_lowercase(), rule.name.clone());
                added.push(Rule { span: *span, body, ..rule.clone() });
            }
            names.get(&name.to_lowercase()).into_iter().for_each(|known| name.clone_from(known));
        });
        rules.extend(added);
        next += 1;
    }
    Ok(())
}

impl Expression {
    fn options(&self) -> &[Expression] {
        if let Expression::Choice(options) = self { options } else { std::slice::from_ref(self) }
    }

    fn parts(&self) -> &[Expression] {
        if let Expression::Sequence(parts) = self { parts } else { std::slice::from_ref(self) }
    }

    /// It, and all that it is made of.
    fn nodes(&self) -> impl Iterator<Item = &Expression> {
        let mut left = vec![self];
        std::iter::from_fn(move || {
            let node = left.pop()?;
            match node {
                Expression::Sequence(parts) | Expression::Choice(parts) => left.extend(parts.iter().rev()),
                Expression::Repeat { body, .. } => left.push(body),
                Expression::Except(parts, _) => left.extend(parts.iter().rev()),
                _ => {}
            }
            Some(node)
        })
    }

    fn each_leaf(&mut self, visit: &mut dyn FnMut(&mut Expression)) {
        match self {
            Expression::Sequence(parts) | Expression::Choice(parts) => {
                parts.iter_mut().for_each(|part| part.each_leaf(visit))
            }
            Expression::Repeat { body, .. } => body.each_leaf(visit),
            Expression::Except(parts, _) => parts.iter_mut().for_each(|part| part.each_leaf(visit)),
            leaf => visit(leaf),
        }
    }

    /// The characters that it matches, if each match is one character. `fuel` bounds the names that are followed.
    fn as_set(&self, rules: &[Rule], fuel: &mut usize) -> Option<CharSet> {
        *fuel = fuel.checked_sub(1)?;
        match self {
            Expression::Name(name, _) => {
                // ABNF's `=/` gives a name several rules.
                let bodies = rules.iter().filter(|rule| rule.name == *name).map(|rule| rule.body.as_set(rules, fuel));
                Some(CharSet::union(&bodies.collect::<Option<Vec<_>>>().filter(|sets| !sets.is_empty())?))
            }
            Expression::Text(text, _) => text.parse().ok().map(CharSet::single),
            Expression::Set(set, _) => Some(set.clone()),
            Expression::Choice(parts) => {
                Some(CharSet::union(&parts.iter().map(|part| part.as_set(rules, fuel)).collect::<Option<Vec<_>>>()?))
            }
            Expression::Except(parts, _) => Some(parts[0].as_set(rules, fuel)?.without(&parts[1].as_set(rules, fuel)?)),
            Expression::Sequence(_) | Expression::Repeat { .. } | Expression::End(_) => None,
        }
    }

    fn characters(&self, rules: &[Rule], span: Span) -> Result<CharSet, Fault> {
        self.as_set(rules, &mut 1000).ok_or(Fault::new(span, say::exception()))
    }
}
