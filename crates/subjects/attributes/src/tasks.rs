//! How an examiner asks for the steps of each view.

use lextern_worksheet::Request;

use crate::prelude::*;

pub fn task(request: &Request) -> Option<Message> {
    Some(match (request.kind, request.view.name()) {
        (Kind::GRAMMAR | Kind::ATTRIBUTES, "pipeline") => say::task_pipeline(),
        (Kind::ATTRIBUTES, "attributes") => say::task_classify(),
        (Kind::ATTRIBUTES, "evaluate") => say::task_annotate(),
        (Kind::ATTRIBUTES, "dependencies") => say::task_dependencies(),
        (Kind::ATTRIBUTES, "code") => say::task_quadruples(),
        (Kind::ATTRIBUTES, "to-scheme") => say::task_to_scheme(),
        (Kind::ATTRIBUTES, "transform") => say::task_scheme_recursion(),
        _ => return None,
    })
}
