//! One module for each view. A view runs the core, words its steps, and fills panels.

mod attributes;
mod changing;
mod code;
pub(crate) mod grammar;
mod lexer;
pub(crate) mod machines;
mod pipeline;
pub(crate) mod regular;
mod results;
mod source;
mod trees;

use lextern_core::{Limit, notation};

use crate::sheet::{Outcome, Sheet};
use crate::{Kind, Refusal, Request, Worksheet};

pub fn solve(request: &Request) -> Result<Worksheet, Box<Refusal>> {
    solve_reporting(request, &|_| ())
}

/// `progress` is told now and then how many steps a long run has made.
pub fn solve_reporting(request: &Request, progress: &dyn Fn(usize)) -> Result<Worksheet, Box<Refusal>> {
    let mut sheet = Sheet::new(request, false);
    sheet.progress = progress;
    fill(&mut sheet).map_err(|fault| sheet.refuse(fault))?;
    Ok(sheet.finish())
}

/// The view's result as JSON, and a worksheet that has only readings and notes.
#[cfg(feature = "json")]
pub fn facts(request: &Request) -> Result<(serde_json::Value, Worksheet), Box<Refusal>> {
    let mut sheet = Sheet::new(request, true);
    fill(&mut sheet).map_err(|fault| sheet.refuse(fault))?;
    Ok((sheet.facts.take().unwrap_or_default(), sheet.finish()))
}

fn fill(sheet: &mut Sheet) -> Outcome {
    let request = sheet.request;
    sheet.budget.check(
        Limit::Text,
        request.source.len()
            + request.other.len()
            + request.lexer.len()
            + request.inputs.iter().map(String::len).sum::<usize>(),
    )?;
    match request.kind {
        Kind::Regex | Kind::Automaton => regular::fill(sheet),
        Kind::Lexer => lexer::fill(sheet),
        Kind::Pda => machines::pushdown::fill(sheet),
        Kind::Turing => machines::turing::fill(sheet),
        Kind::Attributes => attributes::fill(sheet),
        Kind::Grammar => grammar::fill(sheet),
    }
}

/// The kind that a text looks like.
pub fn recognize(source: &str) -> Kind {
    let lines = || source.lines().map(str::trim).filter(|line| !line.starts_with("//"));
    let has_line = |starts: &[&str]| lines().any(|line| starts.iter().any(|start| line.starts_with(start)));
    let is_regex = || notation::regex::read(source, Default::default(), &mut Default::default()).is_ok();
    let is_table = || notation::automaton::read(source, None, &mut Default::default()).is_ok();
    let has_arrows = lines().any(|line| ["->", "→", "::=", "：：＝"].iter().any(|arrow| line.contains(arrow)));
    // Regular definitions may have arrows too, but a grammar has no classes or ellipses.
    let has_regex_signs = ["-9]", "-z]", "-Z]", "...", "…", "⁺"].iter().any(|sign| source.contains(sign));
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
