//! One folder for each subject, with its views, options, examples and messages.
//!
//! A view runs the core, words its steps, and fills panels.

pub mod attributes;
pub mod grammar;
mod lexical;
pub mod machines;
mod pipeline;
pub mod regular;
pub mod shared;
pub mod transducer;

use crate::declaration::{Declaration, Example, Parameters, Point};
use crate::{Kind, Message, say};

/// Every view, in the order of the menus.
pub const VIEWS: &[Declaration] = &[
    regular::to_nfa::thompson::VIEW,
    regular::to_nfa::tree::VIEW,
    regular::to_nfa::thompson::POSTFIX,
    regular::to_nfa::refine::VIEW,
    regular::to_nfa::thompson::GIVEN,
    regular::to_dfa::subsets::VIEW,
    regular::to_dfa::closure::VIEW,
    regular::to_dfa::followpos::VIEW,
    regular::to_dfa::direct::VIEW,
    regular::minimize::rounds::VIEW,
    regular::minimize::rounds::SPLITTING,
    regular::minimize::pairs::VIEW,
    regular::runs::run::VIEW,
    regular::runs::paths::VIEW,
    regular::runs::driver::VIEW,
    regular::convert::elimination::VIEW,
    regular::convert::arden::VIEW,
    regular::convert::to_grammar::VIEW,
    regular::convert::to_automaton::VIEW,
    regular::convert::combine::VIEW,
    regular::convert::simplify::VIEW,
    regular::language::words::VIEW,
    regular::language::compare::VIEW,
    regular::language::pump::VIEW,
    regular::language::as_sets::VIEW,
    lexical::tables::TOKENS,
    lexical::tables::SYMBOLS,
    lexical::rules::VIEW,
    lexical::automata::NFA,
    lexical::automata::DFA,
    lexical::automata::MINIMAL,
    lexical::diagrams::EACH,
    lexical::watch::VIEW,
    lexical::diagrams::DIAGRAMS,
    lexical::diagrams::FAIL,
    lexical::buffers::VIEW,
    lexical::generate::VIEW,
    grammar::tidy::checks::VIEW,
    grammar::tidy::transform::VIEW,
    grammar::sets::members::VIEW,
    grammar::sets::rounds::VIEW,
    grammar::sets::select::VIEW,
    grammar::top_down::ll1::VIEW,
    grammar::top_down::diagrams::VIEW,
    grammar::top_down::generate::VIEW,
    grammar::top_down::llk::VIEW,
    grammar::bottom_up::LR0,
    grammar::bottom_up::SLR,
    grammar::bottom_up::LALR,
    grammar::bottom_up::LR1,
    grammar::bottom_up::classes::VIEW,
    grammar::parse::VIEW,
    grammar::parse::DERIVATION_VIEW,
    grammar::parse::TREE,
    grammar::parse::by_hand::VIEW,
    grammar::parse::phrases::VIEW,
    grammar::operator::relations::VIEW,
    grammar::operator::functions::VIEW,
    pipeline::OF_GRAMMAR,
    grammar::language::words::VIEW,
    grammar::language::ambiguity::VIEW,
    grammar::language::compare::VIEW,
    grammar::language::hierarchy::VIEW,
    grammar::language::railroad::VIEW,
    machines::pushdown::convert::OF_GRAMMAR,
    grammar::bottom_up::yacc::VIEW,
    grammar::convert::TO_AUTOMATON,
    grammar::convert::TO_REGEX,
    attributes::definition::VIEW,
    attributes::evaluate::VIEW,
    attributes::evaluate::DEPENDENCIES,
    attributes::intermediate::VIEW,
    attributes::scheme::VIEW,
    attributes::scheme::TRANSFORM,
    pipeline::OF_DEFINITION,
    machines::pushdown::VIEW,
    machines::pushdown::run::VIEW,
    machines::pushdown::run::PATHS,
    machines::pushdown::convert::TO_PDA,
    machines::pushdown::convert::TO_GRAMMAR,
    machines::turing::VIEW,
    machines::turing::run::VIEW,
    transducer::VIEW,
    transducer::run::VIEW,
    transducer::minimal::VIEW,
    transducer::convert::TO_MEALY,
    transducer::convert::TO_MOORE,
    transducer::compare::VIEW,
];

/// The first of each kind is what a first visit shows.
pub static EXAMPLES: &[&[Example]] = &[
    regular::examples::EXAMPLES,
    lexical::examples::EXAMPLES,
    grammar::examples::EXAMPLES,
    grammar::bottom_up::examples::EXAMPLES,
    grammar::general::examples::EXAMPLES,
    attributes::examples::EXAMPLES,
    pipeline::examples::EXAMPLES,
    machines::examples::EXAMPLES,
    transducer::examples::EXAMPLES,
];

type Chapter = (fn() -> Message, &'static Example);

pub static CHAPTERS: &[Chapter] = &[
    (say::chapter_regular, &regular::examples::EXAMPLES[1]),
    (say::chapter_lexical, &lexical::examples::EXAMPLES[0]),
    (say::chapter_top_down, &grammar::examples::EXAMPLES[0]),
    (say::chapter_bottom_up, &grammar::bottom_up::examples::EXAMPLES[0]),
    (say::chapter_translation, &attributes::examples::EXAMPLES[0]),
    (say::chapter_machines, &machines::examples::EXAMPLES[0]),
];

pub static HELP: &[&[Point]] = &[
    regular::examples::HELP,
    lexical::examples::HELP,
    grammar::examples::HELP,
    attributes::examples::HELP,
    machines::examples::HELP,
    transducer::examples::HELP,
];

/// The options that say how a kind's text is read.
pub fn readings(kind: Kind) -> Parameters {
    match kind {
        Kind::Regex | Kind::Lexer => regular::options::EXPRESSION_READINGS,
        Kind::Automaton => regular::options::AUTOMATON_READINGS,
        Kind::Grammar | Kind::Attributes => grammar::reading::READINGS,
        Kind::Pda => machines::options::PDA_READINGS,
        Kind::Turing | Kind::Transducer => &[],
    }
}

#[cfg(feature = "json")]
pub use lexical::stream;
