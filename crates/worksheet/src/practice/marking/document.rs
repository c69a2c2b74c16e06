//! A reference or an answer, read as the page would read it.

use std::rc::Rc;

use lextern_core::NoTrace;
use lextern_core::grammar::Grammar;
use lextern_core::judging::Language;
use lextern_core::lexical::Scanner;
use lextern_core::machines::pushdown::to_grammar::to_grammar;
use lextern_core::machines::transducer::Transducer;
use lextern_core::notation::{Fault, lexer};

use crate::sheet::Sheet;
use crate::solve::work;
use crate::subjects::regular::show::machine::Machine;
use crate::subjects::regular::subject;
use crate::subjects::{grammar, machines, transducer};
use crate::{Key, Kind, Refusal, Request};

#[derive(Default)]
pub struct Document {
    /// Token rules and transducers have none.
    pub language: Option<Language>,
    /// How many states it was written with, if it is a machine.
    pub states: usize,
    pub automaton: Option<Rc<Machine>>,
    pub grammar: Option<Rc<Grammar>>,
    pub scanner: Option<Scanner>,
    pub transducer: Option<Transducer>,
}

impl Document {
    pub fn read(request: &Request) -> Result<Document, Box<Refusal>> {
        Ok(work(request, read)?.0)
    }
}

fn read(sheet: &mut Sheet) -> Result<Document, Fault> {
    sheet.is_shown = false;
    let mut document = Document::default();
    document.language = Some(match sheet.request.kind {
        Kind::Regex | Kind::Automaton => {
            let machine = document.automaton.insert(subject::read(sheet)?.nfa(sheet, &mut NoTrace)?);
            document.states = machine.nfa.state_count();
            Language::of_nfa(&machine.nfa, &mut sheet.budget)?
        }
        Kind::Grammar | Kind::Attributes => {
            Language::of_grammar(document.grammar.insert(grammar::reading::grammar(sheet)?), &mut sheet.budget)?
        }
        Kind::Pda => {
            let pda = machines::pushdown::read(sheet)?;
            document.states = pda.states.names.len();
            Language::ContextFree(to_grammar(&pda, &mut sheet.budget)?.grammar.over_characters())
        }
        Kind::Turing => {
            let machine = machines::turing::read(sheet)?;
            document.states = machine.states.names.len();
            // Courses write markers in capitals, and those are no part of an input.
            let usual = || {
                machine
                    .symbols
                    .iter()
                    .skip(1)
                    .filter_map(|name| name.parse().ok())
                    .filter(|c: &char| c.is_lowercase() || c.is_ascii_digit())
                    .collect()
            };
            let letters = sheet.request.option(Key::Alphabet).map_or_else(usual, |own| own.chars().collect());
            Language::Machine(machine, letters)
        }
        Kind::Transducer => {
            let machine = transducer::read_deterministic(sheet)?;
            return Ok(Document { states: machine.states.names.len(), transducer: Some(machine), ..document });
        }
        Kind::Lexer => {
            let wanted = subject::wanted_reading(sheet);
            let rules = sheet.read(|source, budget| lexer::read(source, wanted, budget))?.rules;
            return Ok(Document { scanner: Some(Scanner::new(rules, &mut sheet.budget)?), ..document });
        }
    });
    Ok(document)
}
