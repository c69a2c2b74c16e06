//! Telling the kind of a document from its content.

use lextern_core::notation;

use crate::Kind;
use crate::request::plain;

/// The kind that a text looks like.
pub fn recognize(source: &str) -> Kind {
    // A longer text will be refused, unless its limit is raised.
    let source = &source[..source.floor_char_boundary(lextern_core::Limit::Source.default_bound())];
    let source = &*plain::text(source, plain::Lookalikes::Plain);
    let folded: String =
        source.chars().map(|c| if c == '\r' || c == '\n' { '\n' } else { notation::fold(c) }).collect();
    let lines = || folded.lines().map(str::trim).filter(|line| !line.starts_with("//"));
    let has_line = |starts: &[&str]| lines().any(|line| starts.iter().any(|start| line.starts_with(start)));
    let is_regex = || notation::regex::read(source, Default::default(), &mut Default::default()).is_ok();
    let has_several_tokens = || {
        notation::lexer::read(source, Default::default(), &mut Default::default())
            .is_ok_and(|read| read.rules.list.len() > 1)
    };
    let is_table = || notation::automaton::read(source, None, &mut Default::default()).is_ok();
    let has_arrows = lines().any(|line| ["->", "→", "::="].iter().any(|arrow| line.contains(arrow)));
    // Regular definitions may have arrows too, but a grammar has no classes or ellipses.
    let has_regex_signs = ["-9]", "-z]", "-Z]", "...", "…", "⁺"].iter().any(|sign| folded.contains(sign));
    match () {
        () if has_line(&["start:", "initial:"])
            && !notation::yacc::is_yacc(source)
            && let Some(kind) = machine_kind(source, &has_line) =>
        {
            kind
        }
        () if has_line(&["->", "→", "| ->", "| →", "*->"]) && is_table() => Kind::Automaton,
        () if notation::yacc::is_yacc(source) => {
            let is_grammar = notation::grammar::read(source, &Default::default(), &mut Default::default()).is_ok();
            if is_grammar || has_line(&["%token", "%left", "%right", "%start", "%type", "%union"]) {
                Kind::Grammar
            } else {
                Kind::Lexer
            }
        }
        () if has_line(&["token ", "skip "]) && !has_arrows => Kind::Lexer,
        () if has_arrows && notation::attributes::has_rules(source) => Kind::Attributes,
        () if has_arrows && !(has_regex_signs && is_regex()) => Kind::Grammar,
        () if has_several_tokens() => Kind::Lexer,
        () => Kind::Regex,
    }
}

/// By its header lines, or else by the reader that takes its labels.
fn machine_kind(source: &str, has_line: &dyn Fn(&[&str]) -> bool) -> Option<Kind> {
    let budget = &mut Default::default();
    match () {
        () if has_line(&["blank:", "reject:"]) => Some(Kind::Turing),
        () if has_line(&["stack:", "by:"]) => Some(Kind::Pda),
        () if notation::turing::read(source, budget).is_ok_and(|document| !document.machine.edges.is_empty()) => {
            Some(Kind::Turing)
        }
        () if notation::automaton::read(source, None, budget).is_ok() => Some(Kind::Automaton),
        () if notation::pda::read(source, None, None, budget).is_ok() => Some(Kind::Pda),
        () => has_line(&["accept:", "accepting:", "final:", "states:"]).then_some(Kind::Automaton),
    }
}
