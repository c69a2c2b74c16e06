//! What this subject gives to the term: a lesson and a practice sheet for each of its chapters.

use lextern_worksheet::subject::Chapter;

use crate::say;

pub const CHAPTERS: &[Chapter] = &[Chapter {
    title: say::chapter_regular,
    slides: &[
        (say::example_abb, Some("nfa")),
        (say::example_abb, Some("dfa")),
        (say::example_abb, Some("minimal")),
        (say::example_abb, Some("run")),
        (say::example_direct, None),
        (say::example_second_last, None),
        (say::example_elimination, None),
        (say::example_pump, None),
    ],
    sheet: &[
        "ends-ab-regex",
        "ends-ab-dfa",
        "has-abb-nfa",
        "subsets-1",
        "subsets-2",
        "minimal-1",
        "two-b-minimal",
        "no-aa-regex",
    ],
}];
