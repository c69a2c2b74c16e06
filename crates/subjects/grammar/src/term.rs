//! What this subject gives to the term: a lesson and a practice sheet for each of its chapters.

use lextern_worksheet::subject::Chapter;

use crate::say;

pub const CHAPTERS: &[Chapter] = &[
    Chapter {
        title: say::chapter_grammars,
        slides: &[
            (say::example_derivation, None),
            (say::example_syntax_tree, None),
            (say::example_ambiguity, None),
            (say::example_phrases, None),
            (say::example_chomsky, None),
            (say::example_cyk, None),
            (say::example_type_one, None),
        ],
        sheet: &[
            "anbn-grammar",
            "brackets-leftmost",
            "lists-rightmost",
            "minus-ambiguous",
            "balanced-grammar",
            "nested-grammar",
            "cyk-1",
        ],
    },
    Chapter {
        title: say::chapter_top_down,
        slides: &[
            (say::example_backtracking, None),
            (say::example_left_recursion, None),
            (say::example_make_ll1, None),
            (say::example_expressions, Some("sets")),
            (say::example_expressions, Some("ll1")),
            (say::example_expressions, Some("parse")),
            (say::example_recovery, None),
            (say::example_dangling_else, None),
        ],
        sheet: &["tail-grammar", "prefix-grammar", "sets-1", "optional-sets", "ll1-1", "ll1-2", "lists-grammar"],
    },
    Chapter {
        title: say::chapter_bottom_up,
        slides: &[
            (say::example_shift_reduce, None),
            (say::example_lr0, None),
            (say::example_brackets, Some("slr")),
            (say::example_lr_conflict, None),
            (say::example_lr1, None),
            (say::example_lalr, None),
            (say::example_classes, None),
            (say::example_operator_table, None),
        ],
        sheet: &[
            "handle-phrases",
            "brackets-items",
            "slr-1",
            "sums-shift-reduce",
            "slr-2",
            "pointers-lalr",
            "sums-operator",
        ],
    },
];
