//! Grammars as courses print them.
//!
//! A document is cut into [`rules`], each body into [`pieces`], and those into [`symbols`]. Then the mark for the
//! [`empty`] word is settled, [`ebnf`] is expanded, and the grammar is [`build`]t.

mod asides;
mod brackets;
mod build;
mod classes;
mod doubts;
mod ebnf;
mod empty;
mod endings;
mod heads;
mod item;
mod paint;
mod parts;
mod pieces;
mod print;
mod rules;
mod style;
mod symbols;
pub mod unrestricted;
pub mod yacc;

use lextern_core::Span;
use lextern_core::grammar::Grammar;
pub use print::print;
pub(super) use print::{levels, spelled};

use super::{Fault, Note};
use crate::{Reader, Sense, say};

impl crate::Kind {
    pub const GRAMMAR: Self = Self("grammar");
}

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
    /// Words that stay whole, as if a `%token` line named them. They are never inferred.
    pub terminals: Vec<String>,
}

/// Stands where a semantic action was cut out.
pub(super) const ACTION_MARK: char = '\u{1}';

/// As the first line, it says that words are symbols, that every bare sign is EBNF's, and that `[ ]` holds a class.
pub const EBNF: &str = "%ebnf\n";
/// A comment that stands where prose was left out.
pub const INTERRUPTION: &str = "//…";

/// Where the parts of a production stand in the text.
pub(super) struct Layout {
    /// The head, and then the body.
    pub symbols: Vec<Span>,
    pub actions: Vec<usize>,
}

pub struct GrammarDocument {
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

pub fn read(source: &str, wanted: &Reading, reader: &mut Reader) -> Result<GrammarDocument, Fault> {
    if yacc::is_yacc(source) {
        return yacc::read(source, wanted.start.as_deref(), reader);
    }
    read_productions(source, wanted, reader)
}

pub enum Any {
    ContextFree(Box<GrammarDocument>),
    Unrestricted(Box<unrestricted::UnrestrictedDocument>),
}

/// A grammar of any type.
pub fn read_any(source: &str, wanted: &Reading, reader: &mut Reader) -> Result<Any, Fault> {
    match read(source, wanted, reader) {
        Err(fault) if fault.message.is(say::not_context_free) => {
            unrestricted::read(source, wanted, reader)?.map(|document| Any::Unrestricted(document.into())).ok_or(fault)
        }
        read => read.map(|document| Any::ContextFree(document.into())),
    }
}

pub(super) fn read_productions(source: &str, wanted: &Reading, reader: &mut Reader) -> Result<GrammarDocument, Fault> {
    let mut notes = Vec::new();
    let rules::Outline { mut rules, mut tokens, start, levels, titled, interrupted, lines, is_ebnf: is_declared } =
        rules::outline(source, wanted.ebnf, false, &mut notes, &mut reader.gloss)?;
    let declared = Reading {
        symbols: Some(Symbols::Spaced),
        empty: Some(EmptyMark::None),
        ebnf: Some(true),
        closing: Some(false),
        ..wanted.clone()
    };
    let wanted = if is_declared { &declared } else { wanted };
    if rules.is_empty() {
        return Err(Fault::no_production(notes.first().map_or(Span::default(), |note| note.span)));
    }
    notes.extend(if is_declared { Vec::new() } else { doubts::of(source, &lines, &rules) });
    let part = parts::choose(&mut rules, [&titled, &interrupted], &tokens, wanted.part, &mut notes);
    notes.extend(endings::strip_numbers(&mut rules));
    paint::rules(&rules, &mut reader.gloss);
    let closing = endings::strip_closing(&mut rules, wanted.closing);
    tokens.extend(levels.iter().map(|level| &level.0).chain(&wanted.terminals).cloned());
    let vocabulary = symbols::Vocabulary::new(&rules, tokens);
    let style = wanted.symbols.unwrap_or_else(|| style::infer(&vocabulary, &rules));
    let style_matters = rules.iter().any(|rule| vocabulary.is_ambiguous(rule));
    let mut bodies: Vec<Vec<item::Item>> = rules.iter().map(|rule| vocabulary.items(rule, style, &mut notes)).collect();

    if wanted.symbols.is_none() && style == Symbols::Spaced {
        notes.extend(style::doubt(&vocabulary, &bodies));
    }
    notes.extend(empty::slashes_as_bars(&mut bodies));
    paint::items(&bodies, &mut reader.gloss);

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
        ebnf::expand(&mut heads, &mut bodies, quotes_terminals, &mut reader.budget)?;
    }
    let mut alternatives = build::with_ranges(build::alternatives(&heads, bodies))?;
    notes.extend(empty::beside_symbols(&alternatives));
    paint::bare(&alternatives, Sense::Operator, &mut reader.gloss);
    let (empty, possible_marks) = empty::strip(&mut alternatives, wanted.empty.as_ref(), &mut notes);
    paint::bare(&alternatives, Sense::Terminal, &mut reader.gloss);
    let start = wanted.start.clone().map(|name| (name, Span::default())).or(start);
    let (grammar, layout) = build::grammar(source, alternatives, start, &levels, &mut notes)?;

    let reached = if strings.is_empty() { Default::default() } else { grammar.reachable(|_| true) };
    let is_string = |head: &&(String, Span)| {
        wanted
            .heads
            .map_or_else(|| unrestricted::is_string(&head.0, &grammar, &reached), |chosen| chosen == Heads::Strings)
    };
    if let Some((head, span)) = strings.iter().find(is_string).cloned() {
        return Err(Fault::not_context_free(span, head));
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
        terminals: Vec::new(),
    };
    let reading = if is_declared { Reading { start, ..Reading::default() } } else { inferred };
    Ok(GrammarDocument {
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
