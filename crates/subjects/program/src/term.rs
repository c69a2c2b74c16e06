//! What this subject gives to the term: a lesson and a practice sheet for each of its chapters.

use lextern_worksheet::subject::Chapter;

use crate::say;

pub const CHAPTERS: &[Chapter] = &[Chapter {
    title: say::chapter_program,
    slides: &[
        (say::example_all_phases, None),
        (say::example_hiding, None),
        (say::example_conversions, None),
        (say::example_short_circuit_code, None),
        (say::example_element_address, None),
        (say::example_frames, None),
        (say::example_recursion, None),
    ],
    sheet: &[
        "phases-program",
        "offsets-program",
        "types-program",
        "hiding-program",
        "jumps-program",
        "address-program",
        "recursion-program",
    ],
}];
