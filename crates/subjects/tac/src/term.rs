//! What this subject gives to the term: a lesson and a practice sheet for each of its chapters.

use lextern_worksheet::subject::Chapter;

use crate::say;

pub const CHAPTERS: &[Chapter] = &[Chapter {
    title: say::chapter_code,
    slides: &[
        (say::example_odd_squares, None),
        (say::example_block_dag, None),
        (say::analysis_reaching, None),
        (say::analysis_live, None),
        (say::example_dominators, None),
        (say::example_ssa, None),
        (say::example_tidied, None),
        (say::example_colouring, None),
        (say::example_target, None),
    ],
    sheet: &[
        "forms-code",
        "blocks-1",
        "dag-code",
        "liveness-1",
        "reaching-code",
        "dominators-1",
        "constants-optimised",
        "colouring-1",
        "target-code",
    ],
}];
