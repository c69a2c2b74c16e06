//! How an examiner asks for the steps of each view.

use lextern_worksheet::Request;

use crate::options::OP;
use crate::prelude::*;

pub fn task(request: &Request) -> Option<Message> {
    Some(match (request.kind, request.view.name()) {
        (kind, _) if !matches!(kind, Kind::REGEX | Kind::AUTOMATON) => return None,
        (_, "combine") => {
            say::task_combine(OP.choice(OP.named(request.option(key::OP).unwrap_or(OP.choices[0].0))?).2())
        }
        (_, "nfa" | "postfix") => say::task_thompson(),
        (_, "tree") => say::task_regex_tree(),
        (_, "refine") => say::task_refine(),
        (_, "dfa") => say::task_subsets(),
        (_, "closure") => say::task_closure(),
        (_, "followpos") => say::task_followpos(),
        (_, "direct") => say::task_direct(),
        (_, "minimal" | "splitting") => say::task_minimal(),
        (_, "pairs") => say::task_pairs(),
        (_, "run" | "driver") => say::task_run_automaton(),
        (_, "paths") => say::task_paths(),
        (_, "to-regex") => say::task_elimination(),
        (_, "arden") => say::task_arden(),
        (_, "to-grammar") => say::task_regular_grammar(),
        (_, "simplify") => say::task_simplify(),
        (_, "words") => say::task_words(),
        (_, "compare") => say::task_compare(),
        (_, "pump") => say::task_pump(),
        (_, "sets") => say::task_word_sets(),
        _ => return None,
    })
}
