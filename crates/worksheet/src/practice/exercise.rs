//! An exercise, as a sheet's file has it.

use std::collections::BTreeMap;

use lextern_core::judging::forms;
use serde::Deserialize;

use crate::{Kind, Message, say};

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ExerciseSheet {
    /// The version of the format.
    pub lextern: u32,
    #[serde(default)]
    pub title: String,
    #[serde(default)]
    pub exercise: Vec<Exercise>,
}

#[derive(Clone, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Exercise {
    pub id: String,
    #[serde(default)]
    pub prompt: String,
    pub ask: Ask,
    /// The reference, and its options.
    pub kind: Kind,
    pub source: String,
    #[serde(default)]
    pub set: BTreeMap<String, String>,
    pub points: Option<f64>,
    pub max_states: Option<usize>,
    pub form: Option<Form>,
    pub input: Option<String>,
}

named! {
    /// What the answer is.
    Ask {
        Regex = "regex",
        Nfa = "nfa",
        Dfa = "dfa",
        Minimal = "minimal",
        Grammar = "grammar",
        Pda = "pda",
        Turing = "turing",
        Lexer = "lexer",
        Words = "words",
        Leftmost = "leftmost",
        Rightmost = "rightmost",
        Ambiguous = "ambiguous",
        Sets = "sets",
    }
}

named! {
    /// As [`forms::Form`].
    Form {
        Ll1 = "ll1",
        NoLeftRecursion = "no-left-recursion",
        Factored = "factored",
        Cnf = "cnf",
        RightLinear = "right-linear",
    }
}

impl ExerciseSheet {
    pub const VERSION: u32 = 1;
}

impl Exercise {
    pub fn new(id: &str, ask: Ask, kind: Kind, source: &str) -> Exercise {
        let (id, prompt, source, set) = (id.into(), String::new(), source.into(), BTreeMap::new());
        Exercise { id, prompt, ask, kind, source, set, points: None, max_states: None, form: None, input: None }
    }

    pub fn points(&self) -> f64 {
        self.points.unwrap_or(1.0)
    }
}

impl Ask {
    /// The kind of the answer, if it is a document.
    pub fn document(self) -> Option<Kind> {
        match self {
            Ask::Regex => Some(Kind::Regex),
            Ask::Nfa | Ask::Dfa | Ask::Minimal => Some(Kind::Automaton),
            Ask::Grammar => Some(Kind::Grammar),
            Ask::Pda => Some(Kind::Pda),
            Ask::Turing => Some(Kind::Turing),
            Ask::Lexer => Some(Kind::Lexer),
            Ask::Words | Ask::Leftmost | Ask::Rightmost | Ask::Ambiguous | Ask::Sets => None,
        }
    }
}

impl Form {
    pub(super) fn to_core(self) -> forms::Form {
        use forms::Form::*;
        [Ll1, NoLeftRecursion, Factored, Chomsky, RightLinear][self as usize]
    }

    pub(super) fn title(self) -> Message {
        [say::form_ll1, say::form_no_left_recursion, say::form_factored, say::form_cnf, say::form_right_linear]
            [self as usize]()
    }
}
