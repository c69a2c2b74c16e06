//! One module for each view. A view runs the core, words its steps, and fills panels.

mod attributes;
mod code;
mod grammar;
mod lexer;
mod pipeline;
mod regular;
mod results;
mod source;
mod trees;

use lextern_core::{Limit, notation};

use crate::sheet::{Outcome, Sheet};
use crate::{Kind, Refusal, Request, Worksheet};

pub fn solve(request: &Request) -> Result<Worksheet, Box<Refusal>> {
    let mut sheet = Sheet::new(request, false);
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
        () if has_line(&["start:", "initial:"]) && has_line(&["accept:", "accepting:", "final:", "states:"]) => {
            Kind::Automaton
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
