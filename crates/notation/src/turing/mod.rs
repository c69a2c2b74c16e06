//! Turing machines: the lines of an automaton, with edges `read / write, move` and the headers `blank` and `reject`.
//!
//! `;` parts the tapes, and `|` the edges of one line. To read, `a, b` is either, `~` is anything and `!a !b` is
//! anything else. To write, `~` or nothing leaves the symbol as it is.

mod print;

use lextern_core::IndexVec;
use lextern_core::chars::CharSet;
use lextern_core::machines::Edge;
use lextern_core::machines::turing::{Action, BLANK, MOST_TAPES, Pattern, Shift, Turing};
pub use print::{headers, label, print};

use super::automaton::marks::{DIVIDERS, Mark, mark, only_mark, sign};
use super::automaton::outline::Outline;
use super::automaton::{Setting, labels};
use super::{Fault, Note};
use crate::text::Cursor;
use crate::{Gloss, Reader, Sense, say};

impl crate::Kind {
    pub const TURING: Self = Self("turing");
}

/// Without a header, the first of these that an edge reads is the blank.
const USUAL_BLANKS: [&str; 8] = ["_", "□", "☐", "⊔", "␣", "Δ", "B", "#"];

pub struct TuringDocument {
    pub machine: Turing,
    /// The symbols that an input may have, if a header says so.
    pub alphabet: Option<CharSet>,
    pub notes: Vec<Note>,
}

pub fn read(source: &str, reader: &mut Reader) -> Result<TuringDocument, Fault> {
    let mut notes = Vec::new();
    let outline = Outline::read(source, &[Setting::Blank, Setting::Alphabet], reader, &mut notes)?;
    reader.budget.check(lextern_core::Limit::Expression, outline.edges.len())?;
    let stated = outline
        .setting(Setting::Blank)
        .map(|span| only_mark(source, span))
        .transpose()?
        .map(|mark| mark.text)
        .filter(|text| !text.is_empty());
    let is_read = |usual: &&str| {
        outline.edges.iter().any(|edge| {
            source[edge.label.range()].split([';', '|']).any(|part| {
                mark(&mut Cursor::new(part, lextern_core::Span::new(0, part.len())))
                    .is_some_and(|mark| mark.text == *usual)
            })
        })
    };
    let assumed = USUAL_BLANKS.into_iter().find(is_read).filter(|_| stated.is_none());
    notes.extend(
        assumed
            .filter(|name| ["B", "#"].contains(name))
            .map(|name| Note::new(outline.first_line, say::blank_assumed(name))),
    );
    let listed = outline.setting(Setting::Alphabet).map(|span| labels::letters(source, span, &mut reader.gloss));
    let alphabet = listed.transpose()?;
    let blank = stated.unwrap_or(assumed.unwrap_or(USUAL_BLANKS[0]).into());
    let mut machine = Turing {
        states: outline.states,
        rejecting: outline.rejecting,
        edges: IndexVec::new(),
        symbols: vec![blank].into(),
        tapes: 1,
    };
    if let Some(&both) = machine.rejecting.iter().find(|&&state| machine.states.accepting[state]) {
        return Err(Fault::new(outline.first_line, say::accepts_and_rejects(machine.states.names[both].clone())));
    }
    for edge in outline.edges {
        let (mut line, mut actions) = (Cursor::new(source, edge.label), Vec::new());
        reader.gloss.paint(edge.label, Sense::Operator);
        loop {
            reader.budget.spend(machine.symbols.len())?;
            actions.push(
                action(&mut line, &mut machine, &mut reader.gloss)
                    .ok_or(Fault::in_line(edge.label, say::bad_turing_label()).hint(say::hint_turing()))?,
            );
            if sign(&mut line, &[";"]) {
                continue;
            }
            machine.tapes = machine.edges.first().map_or(actions.len().min(MOST_TAPES), |first| first.label.len());
            if actions.len() != machine.tapes {
                return Err(Fault::in_line(edge.label, say::tape_count(actions.len(), machine.tapes)));
            }
            machine.edges.push(Edge {
                from: edge.from,
                to: edge.to,
                label: std::mem::take(&mut actions),
                span: edge.span,
            });
            match (sign(&mut line, &["|"]), line.is_blank()) {
                (_, true) => break,
                (false, _) => return Err(Fault::in_line(edge.label, say::bad_turing_label()).hint(say::hint_turing())),
                (true, _) => {}
            }
        }
    }
    let halts = |edge: &&Edge<_>| machine.states.accepting[edge.from] || machine.rejecting.contains(&edge.from);
    notes.extend(machine.edges.iter().find(halts).map(|edge| Note::new(edge.span, say::edge_after_halt())));
    Ok(TuringDocument { machine, alphabet, notes })
}

fn shift(mark: &Mark) -> Option<Shift> {
    match mark.text.to_ascii_uppercase().as_str() {
        "L" | "←" | "<" | "LEFT" => Some(Shift::Left),
        "R" | "→" | ">" | "RIGHT" => Some(Shift::Right),
        "S" | "N" | "-" | "STAY" => Some(Shift::Stay),
        _ => None,
    }
}

fn action(line: &mut Cursor, machine: &mut Turing, gloss: &mut Gloss) -> Option<Action> {
    let mut symbol = |mark: &Mark| {
        gloss.paint(mark.span, Sense::Terminal);
        // An empty cell is a blank.
        if mark.is_epsilon() { BLANK } else { machine.symbol(&mark.text) }
    };
    let mut read = Pattern { symbols: Vec::new(), is_negated: false };
    loop {
        line.skip_spaces();
        let is_negated = line.ahead().nth(1).is_some_and(|c| !" ,/;".contains(c)) && line.eat("!");
        let found = mark(line).filter(|_| read.is_empty() || is_negated == read.is_negated)?;
        read.is_negated = is_negated;
        match found.text.as_str() {
            "~" if !found.is_quoted => read = Pattern::ANY,
            _ => read.symbols.push(symbol(&found)),
        }
        if sign(line, &DIVIDERS) {
            break;
        }
        (sign(line, &[","]) || is_negated).then_some(())?;
    }
    let first = mark(line)?;
    if !sign(line, &[","]) {
        return Some(Action { read, write: None, shift: shift(&first)? });
    }
    let write = (first.is_quoted || first.text != "~").then(|| symbol(&first));
    Some(Action { read, write, shift: shift(&mark(line)?)? })
}
