//! Whether a block is an example that stands by itself, and not a law, a fragment, a trace or a program.

use lextern_core::grammar::{Grammar, Symbol};
use lextern_notation as notation;
use lextern_notation::{Reader, signs};
use lextern_wording::{Message, Value};

use crate::words::{han_count, has_arrow, is_sentence, lines};
use crate::{Kind, Notation, prepare, recognize, say};

/// The kind of `source`, if it is one.
pub(super) fn kind_of(source: &str) -> Option<Kind> {
    let kind = recognize(source);
    let prepared = prepare(kind, source, None);
    let (text, notes) = prepared.trial(kind, source).ok()?;
    let has_no_end = notes.iter().any(|note| note.message.is(say::no_accepting_state));
    // A file of another tool is whole, or that tool would not take it.
    let is_file =
        text.contains("%%") || !matches!(prepared.notation, Notation::Typed | Notation::Printed | Notation::Tuple);
    let is_doubt = |said: &Message| match () {
        () if said.is(say::read_as_letters) || said.is(say::read_as_terminals) => !is_file && text.lines().count() < 6,
        () if said.is(say::line_skipped) || said.is(say::looks_like_mark) || said.is(say::duplicate_production) => true,
        // Among sentences, a colon is no arrow.
        () if said.is(say::left_out) => kind.has_productions() && !is_file && !has_arrow(text),
        () if said.is(say::braces_repeat) || said.is(say::alphabet_assumed) => true,
        () if said.is(say::label_spelled_out) => {
            matches!(said.argument(0), Some(Value::Code(label)) if label.len() > 3)
        }
        // Values of δ with no tuple around them are mostly those of a proof.
        () if said.is(say::first_state_starts) => {
            prepared.notation == Notation::Tuple && (kind != Kind::AUTOMATON || has_no_end)
        }
        () if said.is(say::first_row_starts) => has_no_end && !text.contains(char::is_uppercase) && !text.contains('q'),
        () => said.is(say::state_without_row) && has_no_end,
    };
    let reader = &mut Reader::default();
    let is_whole = match kind {
        Kind::REGEX => is_expression(text),
        Kind::LEXER => is_file || text.contains(['[', '*', '⁺', '|']) && !lines(text).any(|line| line.ends_with(';')),
        Kind::GRAMMAR => {
            let grammar = notation::grammar::read(text, &Default::default(), reader).ok()?.grammar;
            // A table with no arrow in it could be any table.
            let is_table = source.trim_start().starts_with('|') && !has_arrow(source) && !source.contains('\\');
            // `{ w | … }` is a set of words.
            let is_set = text.trim().lines().count() == 1 && source.contains(r"\{") && text.trim_end().ends_with('}');
            signs::of_grammar(&grammar, text).is_empty() && (is_file || (!is_table && !is_set && is_grammar(&grammar)))
        }
        Kind::AUTOMATON => {
            let document = notation::automaton::read(text, None, reader).ok()?;
            document.nfa.edges.iter().flatten().count() > 0 && signs::of_states(&document.states, text).is_empty()
        }
        _ => true,
    };
    (is_whole && (is_file || !is_law(text)) && !notes.iter().any(|note| is_doubt(&note.message))).then_some(kind)
}

/// Greek letters and indices stand for anything.
fn is_law(text: &str) -> bool {
    let has_index = |index: &&str| text.split(index).skip(1).any(|rest| !rest.starts_with(char::is_alphanumeric));
    text.contains(['α', 'β', 'γ', '∉', '⊆', '⊢']) || ["_i", "_j", "_k", "_n"].iter().any(has_index)
}

fn is_expression(text: &str) -> bool {
    let Ok(document) = notation::regex::read(text, Default::default(), &mut Reader::default()) else { return false };
    let is_formula = |line: &str| {
        han_count(line) == 0 && !line.contains([',', '\\', '_', '^', ';', '='])
            || line.contains(['[', '\''])
            || document.name.is_some()
    };
    let has_operators = text.contains(['*', '⁺', '?'])
        || text.contains("]+")
        || (text.contains('|') && (text.contains('(') || document.name.is_some()));
    // Three-address code has its star between two operands, and a capital stands for a language or an expression.
    let is_code = text.contains(['₁', '₂'])
        || text.split(" * ").skip(1).any(|rest| rest.starts_with(char::is_alphanumeric))
        || text.trim_end().ends_with(';');
    let body = text.rsplit(['=', '→']).next().unwrap_or(text);
    let has_variable = !text.contains('[')
        && text.trim().lines().count() == 1
        && body.contains(['L', 'R', 'V', 'N', 'T', 'r'])
        && !body.contains("letter");
    let is_set = text.contains(['{', '∈']) && !text.contains('[');
    document.regex.leaves().count() > usize::from(!text.contains('['))
        && has_operators
        && !(is_code || is_set || has_variable || text.trim_start().starts_with('|'))
        && lines(text).all(is_formula)
        && signs::of_expressions(text).is_empty()
}

fn is_grammar(grammar: &Grammar) -> bool {
    let is_symbol = |name: &String| {
        // A capital with no production is a nonterminal of some other part of the grammar, and a dot makes an item.
        let is_capital = name.starts_with(|c: char| c.is_ascii_uppercase()) && !name[1..].contains(char::is_alphabetic);
        let is_undefined = is_capital || (name.len() > 2 && name.starts_with('<') && name.ends_with('>'));
        let is_sign = name.contains(['…', '⇒', '•', '·']) || name.contains("..");
        !is_sign && (!is_undefined || grammar.productions.len() > 20) && (name.is_ascii() || name.chars().count() < 9)
    };
    let bodies = grammar
        .productions
        .iter()
        .map(|production| Vec::from_iter(production.body.iter().map(|&symbol| grammar.name(symbol))));
    let is_unbalanced = |body: &[&str]| body.first() == Some(&"{") && !body.contains(&"}");
    let is_formula = |body: Vec<&str>| !is_sentence(&body.join(" ")) && !is_unbalanced(&body);
    let uses_rules = grammar
        .productions
        .iter()
        .flat_map(|production| &production.body)
        .any(|symbol| matches!(symbol, Symbol::Nonterminal(_)));
    let has_choice = grammar.productions.len() > grammar.nonterminals.len();
    ((has_choice && (uses_rules || (grammar.nonterminals.len() == 1 && grammar.productions.len() > 2)))
        || (uses_rules && grammar.nonterminals.len() > 2))
        && !grammar.terminals.is_empty()
        && grammar.terminals.iter().all(is_symbol)
        && bodies.into_iter().all(is_formula)
}
