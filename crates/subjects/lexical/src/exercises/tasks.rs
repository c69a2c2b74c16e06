//! How an examiner asks for the steps of each view.

use lextern_worksheet::Request;

use crate::prelude::*;

pub fn task(request: &Request) -> Option<Message> {
    Some(match (request.kind, request.view.name()) {
        (kind, _) if kind != Kind::LEXER => return None,
        (_, "tokens" | "scan") => say::task_tokens(),
        (_, "symbols") => say::task_symbol_table(),
        (_, "rules") => say::task_overlaps(),
        (_, "nfa") => say::task_rules_nfa(),
        (_, "dfa") => say::task_rules_dfa(),
        (_, "minimal") => say::task_rules_minimal(),
        (_, "each") => say::task_each_token(),
        (_, "diagrams") => say::task_token_diagrams(),
        (_, "fail") => say::task_fail(),
        (_, "buffers") => say::task_buffers(),
        _ => return None,
    })
}
