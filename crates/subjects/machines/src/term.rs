//! What this subject gives to the term: a lesson and a practice sheet for each of its chapters.

use lextern_worksheet::subject::Chapter;

use crate::say;

pub const CHAPTERS: &[Chapter] = &[Chapter {
    title: say::chapter_machines,
    slides: &[
        (say::example_palindromes, None),
        (say::example_middle, None),
        (say::example_grammar_to_pda, None),
        (say::example_empty_stack, None),
        (say::example_three_alike, None),
        (say::example_changes, Some("run")),
    ],
    sheet: &["anbn-pda", "mirror-pda", "palindromes-pda", "even-a-turing", "anbn-turing"],
}];
