//! What this subject gives to the term: a lesson and a practice sheet for each of its chapters.

use lextern_worksheet::subject::Chapter;

use crate::say;

pub const CHAPTERS: &[Chapter] = &[Chapter {
    title: say::chapter_translation,
    slides: &[
        (say::example_calculator, None),
        (say::example_classify, None),
        (say::example_declarations, None),
        (say::example_infix, None),
        (say::example_value_stack, None),
        (say::example_type_checking, None),
        (say::example_dag, None),
        (say::example_backpatch, None),
    ],
    sheet: &[
        "sums-evaluate",
        "depths-classify",
        "binary-evaluate",
        "depths-dependencies",
        "differences-evaluate",
        "assignment-quadruples",
    ],
}];
