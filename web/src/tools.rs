//! The one place where the page names any tool: to find the worker that will tell it the rest.

use lextern_worksheet::{Kind, Message};

/// Each tool in the order of the tabs, its worker in `bin`, and the messages that title its chapters.
#[rustfmt::skip]
const TOOLS: &[(&str, &str, &[&str])] = &[
    ("regex", "automata", &["chapter-regular"]),
    ("automaton", "automata", &[]),
    ("lexer", "automata", &["chapter-lexical"]),
    ("grammar", "grammars", &["chapter-grammars", "chapter-top-down", "chapter-bottom-up"]),
    ("attributes", "grammars", &["chapter-translation"]),
    ("tac", "code", &["chapter-code"]),
    ("program", "code", &["chapter-program"]),
    ("pda", "grammars", &["chapter-machines"]),
    ("turing", "grammars", &[]),
    ("transducer", "grammars", &[]),
];

/// The phases of the course, each with the message that names it and its first tool.
const PHASES: [(&str, &str); 4] =
    [("phase-lexing", "regex"), ("phase-parsing", "grammar"), ("phase-code", "tac"), ("phase-machines", "pda")];

pub const IMPORT: &str = "import";
pub const COURSE: &str = "course";

pub fn kinds() -> Vec<Kind> {
    TOOLS.iter().map(|&(name, ..)| Kind(name)).collect()
}

/// Each with its tools.
pub fn phases() -> Vec<(Message, Vec<Kind>)> {
    let all = kinds();
    let groups = all.chunk_by(|_, next| PHASES.iter().all(|phase| phase.1 != next.name()));
    PHASES.iter().zip(groups).map(|(phase, kinds)| (Message::of_key(phase.0), kinds.into())).collect()
}

pub fn first() -> Kind {
    Kind(TOOLS[0].0)
}

pub fn worker(kind: Kind) -> &'static str {
    TOOLS.iter().find(|(name, ..)| *name == kind.name()).map_or(COURSE, |(_, worker, _)| worker)
}

pub fn chapters() -> impl Iterator<Item = (Kind, Message)> {
    TOOLS.iter().flat_map(|&(name, _, titles)| titles.iter().map(move |title| (Kind(name), Message::of_key(title))))
}

/// To the lesson of a chapter.
pub fn chapter_link(title: &Message) -> String {
    title.key().replace("chapter-", "#course/")
}

pub fn chapter_at(link: &str) -> Option<(Kind, Message)> {
    chapters().find(|chapter| chapter_link(&chapter.1) == link)
}
