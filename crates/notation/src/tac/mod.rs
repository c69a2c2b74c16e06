//! Three-address code as the books print it: with labels or numbers, as quadruples or triples, or as a figure's blocks.
//!
//! A line becomes [`tokens`], those of a [`tuples`] are put in the usual order, and [`statements`] makes instructions of them.

mod expressions;
mod figure;
pub mod forms;
mod input;
mod print;
mod procedures;
mod statements;
mod tokens;
mod tuples;

pub use input::{print_input, read_input};
use lextern_core::Span;
use lextern_core::tac::{Instruction, Program, is_temporary};
pub use print::{Printer, print};
use procedures::{Draft, Strictness};

use crate::text::Cursor;
use crate::titles::{names_in, titles};
use crate::{Fault, Kind, Note, Reader, Sense, say};

impl Kind {
    pub const TAC: Kind = Kind("tac");
}

pub struct TacDocument {
    pub program: Program,
    /// Whether a line had more than one instruction can do, so that it was split with temporaries.
    pub is_split: bool,
    pub notes: Vec<Note>,
}

/// Whether a line that looks like a title may be code: it reads as that, or has a name of the code below, as a slip would.
fn may_be_code(source: &str, line: Cursor) -> bool {
    let (text, below) = (line.rest(), &source[line.span().end..]);
    let mut names = names_in(text).take(40).filter(|name| name.starts_with(|c: char| !c.is_numeric()));
    let is_label = String::from_iter(line.ahead()).trim_end().ends_with(':') && names_in(text).count() == 1;
    names.any(|name| names_in(below).any(|other| other == name))
        || (!is_label && read_emitted(text, 1, &mut Reader::default()).is_ok())
}

pub fn read(source: &str, reader: &mut Reader) -> Result<TacDocument, Fault> {
    let (mut titles, mut code) = (titles(source, |line| may_be_code(source, line)), source.to_string());
    for &title in &titles {
        code.replace_range(title.range(), &" ".repeat(title.end - title.start));
        reader.gloss.paint(title, Sense::Ignored);
    }
    let mut statements = tokens::statements(&code, reader)?;
    if statements.first().is_some_and(|first| tuples::is_heading(first)) {
        titles.push(tokens::span_of(&statements.remove(0)));
    }
    let mut document = procedures::read(&statements, reader, Strictness::Exact)?;
    let power =
        statements.iter().flat_map(|tokens| tokens.windows(2)).find(|two| two[0].is("^") && two[1].is_any(&["2", "3"]));
    document.notes.extend(power.map(|two| Note::new(two[0].span, say::caret_is_xor())));
    document.notes.extend(titles.into_iter().map(|title| Note::new(title, say::title_skipped())));
    let is_empty = document.program.instructions().all(|instruction| *instruction == Instruction::Nothing);
    if is_empty {
        Err(Fault::new(Span::default(), say::no_instruction()).hint(say::hint_instruction()))
    } else {
        Ok(document)
    }
}

/// What semantic rules have written, numbered from `first`. A jump to what is not there leaves the code.
pub fn read_emitted(source: &str, first: usize, reader: &mut Reader) -> Result<Program, Fault> {
    Ok(procedures::read(&tokens::statements(source, reader)?, reader, Strictness::Emitted(first))?.program)
}

/// Whether a text is plainly code. `a = b + c` alone could be a regular definition, and `A -> B` a production.
pub(crate) fn is_evident(source: &str, reader: &mut Reader) -> bool {
    let has_word = |wanted: &[&str]| source.split(|c: char| !c.is_alphanumeric()).any(|word| wanted.contains(&word));
    let Ok(TacDocument { program, .. }) = read(source, reader) else {
        return has_word(&["goto", "ifFalse"])
            && source.contains('=')
            && !source.contains(['>', '→', '|', '\'', '"', '%', '{']);
    };
    program.procedures.iter().flat_map(|procedure| procedure.code.iter().map(move |line| (procedure, line))).any(
        |(procedure, line)| match line.instruction {
            Instruction::Edges(_) => has_word(&["ENTRY", "EXIT"]),
            Instruction::Assign(result, _) => {
                let name = procedure.name_of(result);
                (line.number.is_some() && source.matches(['=', ',']).count() > 2)
                    || (is_temporary(name) && has_word(&[name]))
            }
            Instruction::Nothing | Instruction::Halt => false,
            _ => source.contains(['=', ',']),
        },
    )
}
