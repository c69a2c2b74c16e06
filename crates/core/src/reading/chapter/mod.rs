//! The examples in a chapter of notes. Prose is no example, so doubt goes against listing.

mod blocks;

use std::borrow::Cow;

use super::signs::is_sign;
use super::words::{han_count, lines};
use super::{Kind, Notation, prepare, recognize};
use crate::notation::{self, Remark};
use crate::{Budget, LimitPassed, Locator};

/// Each block is read a dozen times to tell its kind, so these many bytes are the most for one, and for a page.
const LONGEST_EXAMPLE: usize = 50_000;
const LONGEST_PAGE: usize = 300_000;

pub struct Example<'a> {
    pub kind: Kind,
    /// Counted from 1.
    pub line: usize,
    /// The nearest above it, or nothing.
    pub heading: String,
    /// As the chapter has it, under the definitions of any macros that it uses.
    pub source: Cow<'a, str>,
}

/// Whether [`examples`] would stay within the limit on work.
pub fn check_size(chapter: &str) -> Result<(), LimitPassed> {
    let lengths = blocks::blocks(chapter).into_iter().map(|block| block.span.range().len());
    let work = lengths.filter(|&length| length <= LONGEST_EXAMPLE).map(|length| 15_000 + 200 * length);
    Budget::default().spend(work.fold(0, usize::saturating_add))
}

pub fn examples(chapter: &str) -> Vec<Example<'_>> {
    let (mut locator, mut known) = (Locator::new(chapter), rustc_hash::FxHashMap::default());
    let macros = Vec::from_iter(lines(chapter).filter_map(defined).take(500));
    let example = |block: blocks::Block<'_>| {
        let own = &chapter[block.span.range()];
        let used = macros.iter().filter(|found| own.contains(found.0)).map(|found| format!("{}\n", found.1));
        let source = Some(String::from_iter(used))
            .filter(|above| !above.is_empty())
            .map_or(Cow::Borrowed(own), |above| (above + own).into());
        let kind = (*known.entry(own).or_insert_with(|| kind_of(&source)))?;
        Some(Example { kind, line: locator.locate(block.first).line, heading: blocks::plain(block.heading), source })
    };
    let is_short = |block: &blocks::Block| block.span.range().len() <= LONGEST_EXAMPLE;
    blocks::blocks(chapter).into_iter().filter(is_short).filter_map(example).collect()
}

/// The name of the macro that `line` defines, and the line.
fn defined(line: &str) -> Option<(&str, &str)> {
    let rest =
        [r"\newcommand", r"\renewcommand", r"\def"].iter().find_map(|command| line.trim().strip_prefix(command))?;
    Some((
        rest.trim_start_matches('{').split(['{', '}', '[']).next().filter(|name| name.starts_with('\\'))?,
        line.trim(),
    ))
}

/// The examples of a text that is more than one of them with a few words around it.
pub fn of_page(text: &str) -> Option<Vec<Example<'_>>> {
    let count =
        |text: &str| lines(text).filter(|line| !line.trim().is_empty() && !line.trim_start().starts_with("//")).count();
    let all = (text.len() <= LONGEST_PAGE)
        .then(|| count(text))
        .filter(|&all| all >= 8 && !notation::yacc::is_yacc(text) || text.contains("```") && all >= 20)?;
    let found = examples(text);
    let prose = all.saturating_sub(found.iter().map(|example| count(&example.source)).sum());
    let is_mixed = found.iter().any(|example| example.kind != found[0].kind);
    ((found.len() > 1 && (prose >= 8 || (is_mixed && prose >= 3))) || (found.len() == 1 && prose >= 40))
        .then_some(found)
}

/// The kind of `source`, if it is an example that stands by itself.
fn kind_of(source: &str) -> Option<Kind> {
    let kind = recognize(source);
    let prepared = prepare(kind, source, None);
    let (text, notes) = prepared.trial(kind, source).ok()?;
    let has_no_end = notes.iter().any(|note| note.remark == Remark::NoAcceptingState);
    let is_doubt = |remark: &Remark| match remark {
        Remark::ReadAsLetters { .. } | Remark::ReadAsTerminals { .. } => {
            prepared.notation != Notation::Antlr && !text.contains("%%") && text.lines().count() < 6
        }
        Remark::LineSkipped | Remark::LooksLikeMark { .. } | Remark::BracesRepeat | Remark::AlphabetAssumed { .. } => {
            true
        }
        Remark::LabelSpelledOut { label } => label.len() > 3,
        // Values of δ with no tuple around them are mostly those of a proof.
        Remark::FirstStateStarts { .. } => {
            prepared.notation == Notation::Tuple && (kind != Kind::Automaton || has_no_end)
        }
        Remark::FirstRowStarts => has_no_end && !text.contains(char::is_uppercase) && !text.contains('q'),
        other => is_sign(other),
    };
    // Greek letters and indices stand for anything, so a formula with them is a law.
    let is_law = |text: &str| {
        text.contains(['α', 'β', 'γ', '∉', '⊆'])
            || ["_i", "_j", "_k", "_n"]
                .iter()
                .any(|index| text.split(index).skip(1).any(|rest| !rest.starts_with(char::is_alphanumeric)))
    };
    let budget = &mut Budget::default();
    let is_whole = match kind {
        Kind::Regex => {
            let document = notation::regex::read(text, Default::default(), budget).ok()?;
            let is_formula = |line: &str| {
                han_count(line) == 0 && !line.contains([',', '\\', '_', '^'])
                    || line.contains(['[', '\''])
                    || document.name.is_some()
            };
            let has_operators = text.contains(['*', '⁺', '?'])
                || (text.contains('|') && (text.contains('(') || document.name.is_some()));
            // Three-address code has its star between two operands.
            let is_code = text.contains(['₁', '₂'])
                || text.split(" * ").skip(1).any(|rest| rest.starts_with(char::is_alphanumeric));
            let is_set = is_code || text.contains(['{', '∈']) && !text.contains('[');
            document.regex.leaves().count() > 1
                && has_operators
                && !is_set
                && lines(text).all(is_formula)
                && !text.trim_start().starts_with('|')
        }
        Kind::Grammar => {
            let grammar = notation::grammar::read(text, &Default::default(), budget).ok()?.grammar;
            let is_symbol = |name: &String| {
                !name.contains(['…', '⇒']) && !name.contains("..") && (name.is_ascii() || name.chars().count() < 9)
            };
            let has_recursion_or_choice =
                grammar.productions.len() > grammar.nonterminals.len() || grammar.nonterminals.len() > 2;
            has_recursion_or_choice && !grammar.terminals.is_empty() && grammar.terminals.iter().all(is_symbol)
        }
        Kind::Automaton => notation::automaton::read(text, None, budget).ok()?.nfa.edges.iter().flatten().count() > 0,
        _ => true,
    };
    (is_whole && !is_law(text) && !notes.iter().any(|note| is_doubt(&note.remark))).then_some(kind)
}
