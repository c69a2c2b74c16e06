//! Grammars as courses print them.
//!
//! A document is cut into [`rules`], each body into [`pieces`], and those into [`symbols`]. Then the mark for the
//! [`empty`] word is settled, [`ebnf`] is expanded, and the grammar is [`build`]t.

mod brackets;
mod build;
mod classes;
mod ebnf;
mod empty;
mod endings;
mod item;
mod paint;
mod parts;
mod pieces;
mod print;
mod rules;
mod symbols;
pub mod unrestricted;
pub mod yacc;

pub use print::print;
pub(super) use print::{levels, spelled};

use super::{Cause, Fault, Note};
use crate::grammar::Grammar;
use crate::{Budget, Sense, Span};

/// How the letters of a body are grouped into symbols.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Symbols {
    /// `a S b`: a word is one symbol.
    Spaced,
    /// `aSb`: nonterminals by longest match, and other letters one by one.
    Compact,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum EmptyMark {
    /// Only ε and its usual spellings are empty.
    None,
    Mark(String),
}

/// What a left side such as `AB` is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Heads {
    Names,
    Strings,
}

/// How ambiguous text is read. Going in, `None` asks the reader to infer; coming out, it means that the question
/// did not arise.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Reading {
    pub symbols: Option<Symbols>,
    pub empty: Option<EmptyMark>,
    pub ebnf: Option<bool>,
    /// Whether the `;` or `.` that ends every rule closes it, or is a terminal.
    pub closing: Option<bool>,
    pub start: Option<String>,
    pub heads: Option<Heads>,
    /// Which of several grammars in one text is read, from 1; or 0 for all as one.
    pub part: Option<usize>,
}

/// Stands where a semantic action was cut out.
pub(super) const ACTION_MARK: char = '\u{1}';

/// As the first line, it says that words are symbols, that every bare sign is EBNF's, and that `[ ]` holds a class.
pub(crate) const EBNF: &str = "%ebnf\n";
/// A comment that stands where prose was left out.
pub(crate) const INTERRUPTION: &str = "//…";

/// Where the parts of a production stand in the text.
pub(super) struct Layout {
    /// The head, and then the body.
    pub symbols: Vec<Span>,
    pub actions: Vec<usize>,
}

pub struct Document {
    pub(super) layout: Vec<Layout>,
    pub grammar: Grammar,
    pub reading: Reading,
    /// The terminals that only ever stand alone, and so might be meant as the empty word.
    pub possible_marks: Vec<String>,
    /// How many grammars the text holds.
    pub parts: usize,
    /// The nonterminals that EBNF gave rise to, each with the text that it stands for.
    pub expansions: Vec<(String, Span)>,
    pub notes: Vec<Note>,
}

pub fn read(source: &str, wanted: &Reading, budget: &mut Budget) -> Result<Document, Fault> {
    if yacc::is_yacc(source) {
        return yacc::read(source, wanted.start.as_deref(), budget);
    }
    read_productions(source, wanted, budget)
}

pub enum Any {
    ContextFree(Box<Document>),
    Unrestricted(Box<unrestricted::Document>),
}

/// A grammar of any type.
pub fn read_any(source: &str, wanted: &Reading, budget: &mut Budget) -> Result<Any, Fault> {
    match read(source, wanted, budget) {
        Err(fault) if matches!(fault.cause, Cause::NotContextFree { .. }) => {
            unrestricted::read(source, wanted, budget)?.map(|own| Any::Unrestricted(own.into())).ok_or(fault)
        }
        read => read.map(|own| Any::ContextFree(own.into())),
    }
}

pub(super) fn read_productions(source: &str, wanted: &Reading, budget: &mut Budget) -> Result<Document, Fault> {
    let mut notes = Vec::new();
    let rules::Outline { mut rules, mut tokens, start, levels, titled, interrupted, is_ebnf: is_declared } =
        rules::outline(source, wanted.ebnf, false, &mut notes, &mut budget.gloss)?;
    let declared = Reading {
        symbols: Some(Symbols::Spaced),
        empty: Some(EmptyMark::None),
        ebnf: Some(true),
        closing: Some(false),
        ..wanted.clone()
    };
    let wanted = if is_declared { &declared } else { wanted };
    if rules.is_empty() {
        return Err(Cause::NoProduction.at(notes.first().map_or(Span::default(), |note| note.span)));
    }
    let part = parts::choose(&mut rules, [&titled, &interrupted], &tokens, wanted.part, &mut notes);
    notes.extend(endings::strip_numbers(&mut rules));
    paint::rules(&rules, &mut budget.gloss);
    let closing = endings::strip_closing(&mut rules, wanted.closing);
    tokens.extend(levels.iter().map(|level| level.0.clone()));
    let vocabulary = symbols::Vocabulary::new(&rules, tokens);
    let style = wanted.symbols.unwrap_or_else(|| vocabulary.infer_style(&rules));
    let style_matters = rules.iter().any(|rule| vocabulary.is_ambiguous(rule));
    let mut bodies: Vec<Vec<item::Item>> = rules.iter().map(|rule| vocabulary.items(rule, style, &mut notes)).collect();

    notes.extend(empty::slashes_as_bars(&mut bodies));
    paint::items(&bodies, &mut budget.gloss);

    let strings = if is_declared { Vec::new() } else { unrestricted::run_together(&rules) };
    let mut heads: Vec<(String, Span)> = rules.into_iter().map(|rule| (rule.head, rule.span)).collect();
    let quotes_terminals = is_declared || brackets::quotes_terminals(&heads, &bodies);
    if quotes_terminals {
        brackets::attach_operators(&mut bodies);
    }
    let could_be_ebnf = is_declared || bodies.iter().any(|body| ebnf::has_operators(body));
    let is_ebnf = could_be_ebnf && wanted.ebnf.unwrap_or_else(|| brackets::are_ebnf(&heads, &bodies, style));
    let written = heads.len();
    if is_ebnf {
        ebnf::expand(&mut heads, &mut bodies, quotes_terminals, budget)?;
    }
    let mut alternatives = build::with_ranges(build::alternatives(&heads, bodies))?;
    notes.extend(empty::beside_symbols(&alternatives));
    paint::bare(&alternatives, Sense::Operator, &mut budget.gloss);
    let (empty, possible_marks) = empty::strip(&mut alternatives, wanted.empty.as_ref());
    paint::bare(&alternatives, Sense::Terminal, &mut budget.gloss);
    let start = wanted.start.clone().map(|name| (name, Span::default())).or(start);
    let (grammar, layout) = build::grammar(alternatives, start, &levels, &mut notes)?;

    let reached = if strings.is_empty() { Default::default() } else { grammar.reachable(|_| true) };
    let is_string = |head: &&(String, Span)| {
        wanted.heads.map_or_else(|| unrestricted::is_string(&head.0, &grammar, &reached), |own| own == Heads::Strings)
    };
    if let Some((head, span)) = strings.iter().find(is_string).cloned() {
        return Err(Cause::NotContextFree { head }.at(span));
    }
    let start = Some(grammar.nonterminals[grammar.start].clone());
    let inferred = Reading {
        symbols: (style_matters || wanted.symbols.is_some()).then_some(style),
        empty,
        ebnf: could_be_ebnf.then_some(is_ebnf),
        closing,
        part: part.map(|part| part.0),
        start: start.clone(),
        heads: (!strings.is_empty()).then_some(Heads::Names),
    };
    let reading = if is_declared { Reading { start, ..Reading::default() } } else { inferred };
    Ok(Document {
        grammar,
        layout,
        reading,
        possible_marks,
        parts: part.map_or(1, |part| part.1),
        expansions: heads.split_off(written),
        notes,
    })
}

/// The same, under the lines of precedence. Where a production has one of its own, it is a yacc file.
pub fn print_with_precedence(grammar: &Grammar) -> String {
    let has_own = grammar.productions.iter().any(|production| production.prec.is_some());
    if has_own { yacc::print(grammar) } else { levels(grammar) + &print(grammar) }
}
