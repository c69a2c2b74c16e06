//! A reference or an answer, as a judge takes it.

use lextern_core::chars::CharSet;
use lextern_core::grammar::Grammar;
use lextern_core::judging::Language;
use lextern_core::lexical::Scanner;
use lextern_core::machines::transducer::Transducer;
use lextern_core::regular::{Nfa, StateId};
use lextern_core::tac::Program;

use crate::prelude::*;

#[derive(Default)]
pub struct Model {
    /// In Lextern's own notation. Two readings that print the same are the same.
    pub printed: String,
    /// Token rules and transducers have none.
    pub language: Option<Language>,
    /// The input alphabet, if the text declares it.
    pub alphabet: Option<CharSet>,
    /// How many states it was written with, if it is a machine.
    pub states: usize,
    /// Whether it is an expression with a complement, an intersection or a difference.
    pub has_operations: bool,
    /// With the names of its states.
    pub automaton: Option<(Nfa, IndexVec<StateId, String>)>,
    pub grammar: Option<Rc<Grammar>>,
    pub scanner: Option<Scanner>,
    pub transducer: Option<Transducer>,
    pub code: Option<Program>,
}
