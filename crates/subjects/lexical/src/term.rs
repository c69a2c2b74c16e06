//! What this subject gives to the term: a lesson and a practice sheet for each of its chapters.

use lextern_worksheet::subject::Chapter;

use crate::say;

pub const CHAPTERS: &[Chapter] = &[Chapter {
    title: say::chapter_lexical,
    slides: &[
        (say::example_statements, None),
        (say::example_symbol_table, None),
        (say::example_panic, None),
        (say::example_combined, None),
        (say::example_token_dfa, None),
        (say::example_watch, None),
        (say::example_pascal, None),
        (say::example_buffers, None),
    ],
    sheet: &[
        "names-lexer",
        "longest-tokens",
        "table-symbols",
        "keywords-lexer",
        "rules-dfa",
        "errors-tokens",
        "numbers-lexer",
    ],
}];
