//! The exercises on token rules, and how those are judged.

mod designs;
mod judging;
mod problems;
mod tasks;

use lextern_core::lexical::{Action, Rule, Scanner};
use lextern_notation::regex::{Plus, Printer};
use lextern_notation::{Fault, lexer};
use lextern_practice::{Ask, Exercises, Model, Written};
use lextern_regular::exercises::reading::{record, wanted};

use crate::prelude::*;
use crate::reading::title;

/// A last rule with such a token reports what no other rule matches.
const ERROR_TOKENS: [&str; 5] = ["error", "err", "unknown", "invalid", "illegal"];

pub const EXERCISES: Exercises = Exercises {
    readers: &[(Kind::LEXER, read)],
    judges: &[(&[Ask::Lexer], &judging::TokenRules)],
    designs: designs::DESIGNS,
    problems: problems::PROBLEMS,
    task: tasks::task,
    ..Exercises::NONE
};

fn read(written: &mut Written) -> Result<Model, Fault> {
    let wanted = wanted(written);
    let mut document = lexer::read(written.text, wanted, &mut written.reader)?;
    record(written, document.reading);
    written.notes = document.notes;
    if let Some(last) = document.rules.list.raw.iter_mut().rfind(|rule| !rule.is_for_end) {
        last.reports_error |= ERROR_TOKENS.contains(&last.name.to_lowercase().as_str());
    }
    let rules = &document.rules.list;
    let printed =
        if rules.iter().all(Rule::is_plain) { rules.iter().map(print).collect() } else { written.text.trim().into() };
    Ok(Model { printed, scanner: Some(Scanner::new(document.rules, &mut written.reader.budget)?), ..Model::default() })
}

fn print(rule: &Rule) -> String {
    let pattern = Printer { plus: Plus::Repeat, names: false, width: 2000 }.print(&rule.pattern, rule.pattern.root());
    format!("{} {} = {pattern}\n", if rule.action == Action::Skip { "skip" } else { "token" }, title(rule))
}
