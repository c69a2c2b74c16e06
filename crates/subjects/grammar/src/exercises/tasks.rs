//! How an examiner asks for the steps of each view.

use lextern_core::grammar::transform::Transformation;
use lextern_worksheet::Request;

use crate::options::{APPLY, PARSER};
use crate::prelude::*;

pub fn task(request: &Request) -> Option<Message> {
    Some(match (request.kind, request.view.name()) {
        (kind, _) if kind != Kind::GRAMMAR => return None,
        (_, "transform") => {
            let applied = request.option(key::APPLY)?.split(',');
            applied.filter_map(|name| APPLY.named(name.trim())).map(rewriting).reduce(say::two_sentences)?
        }
        (_, "llk") => say::task_llk(Value::sign(request.option(key::LOOKAHEAD).unwrap_or("2"))),
        (_, "lr0" | "slr" | "lalr" | "lr1") if request.option(key::SHOW) == Some("conflict") => say::task_conflict(),
        (_, method @ ("lr0" | "slr" | "lalr" | "lr1")) => say::task_lr_table(parser_named(method)?),
        (_, "parse") if let Some(parser) = request.option(key::PARSER).and_then(parser_named) => {
            say::task_parse_by(parser)
        }
        (_, "classes") => say::task_classes(),
        (_, "checks") => say::task_checks(),
        (_, "sets") => say::task_first_follow(),
        (_, "rounds") => say::task_rounds(),
        (_, "select") => say::task_select(),
        (_, "ll1") => say::task_ll1(),
        (_, "diagrams" | "railroad") => say::task_syntax_diagrams(),
        (_, "parse") => say::task_parse(),
        (_, "tree") => say::task_both_trees(),
        (_, "derivation") if request.option(key::DERIVATION) == Some("rightmost") => say::task_rightmost(),
        (_, "derivation") => say::task_leftmost(),
        (_, "phrases") => say::task_phrases(),
        (_, "operator") => say::task_operator(),
        (_, "functions") => say::task_functions(),
        (_, "hierarchy") => say::task_hierarchy(),
        (_, "ambiguity") => say::task_ambiguity(),
        (_, "words") => say::task_sentences(),
        (_, "compare") => say::task_compare(),
        (_, "to-automaton") => say::task_grammar_automaton(),
        (_, "to-regex") => say::task_elimination(),
        _ => return None,
    })
}

/// The first choice is whichever fits, which is no method.
fn parser_named(name: &str) -> Option<Message> {
    PARSER.choices[1..].iter().find(|choice| choice.0 == name).map(|choice| choice.2())
}

fn rewriting(transformation: Transformation) -> Message {
    match transformation {
        Transformation::MakeLl1 => say::task_apply_ll1(),
        Transformation::LeftRecursion => say::task_apply_left_recursion(),
        Transformation::LeftFactor => say::task_apply_left_factor(),
        Transformation::Epsilon => say::task_apply_epsilon(),
        Transformation::Unit => say::task_apply_unit(),
        Transformation::Useless => say::task_apply_useless(),
        Transformation::Chomsky => say::task_apply_cnf(),
        Transformation::Greibach => say::task_apply_gnf(),
    }
}
