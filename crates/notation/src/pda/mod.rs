//! Pushdown automata: the lines of an automaton, with edges `read, pop / push` and the headers `stack` and `by`.
//!
//! Stack symbols are words if some edge sets two of them apart with a space, and else letters, each with any subscript
//! or prime.

mod print;
mod symbols;

use lextern_core::Interner;
use lextern_core::machines::pushdown::{Acceptance, Move, Pda};
use lextern_core::machines::{Edge, SymbolId};
pub use print::{headers, label, print};
use symbols::Cutter;

use super::automaton::Setting;
use super::automaton::marks::{DIVIDERS, Mark, mark, only_mark, sign};
use super::automaton::outline::Outline;
use super::grammar::Symbols;
use super::{Fault, Note};
use crate::doubts::MOST_DOUBTS;
use crate::text::Cursor;
use crate::{Gloss, Reader, Sense, say};

impl crate::Kind {
    pub const PDA: Self = Self("pda");
}

/// Taken for the first stack symbol if no header names one, and it is popped but never pushed anew.
const USUAL_BOTTOMS: [&str; 8] = ["Z", "Z0", "Z₀", "z", "z0", "⊥", "$", "#"];

pub struct PdaDocument {
    pub pda: Pda,
    /// How stack symbols were cut, if that mattered.
    pub symbols: Option<Symbols>,
    pub notes: Vec<Note>,
}

struct Label {
    read: String,
    pop: Vec<Mark>,
    push: Vec<Mark>,
}

pub fn read(
    source: &str,
    symbols: Option<Symbols>,
    acceptance: Option<Acceptance>,
    reader: &mut Reader,
) -> Result<PdaDocument, Fault> {
    read_with_mark(source, symbols, acceptance, None, reader)
}

/// `empty` is a further mark for the empty word, such as `$`.
pub fn read_with_mark(
    source: &str,
    symbols: Option<Symbols>,
    acceptance: Option<Acceptance>,
    empty: Option<&str>,
    reader: &mut Reader,
) -> Result<PdaDocument, Fault> {
    let mut notes = Vec::new();
    let outline = Outline::read(source, &[Setting::Stack, Setting::By, Setting::Alphabet], reader, &mut notes)?;
    let mut edges: Vec<Edge<Label>> = Vec::new();
    for edge in &outline.edges {
        let labels = labels(Cursor::new(source, edge.label), empty, &mut notes, &mut reader.gloss)
            .ok_or(Fault::in_line(edge.label, say::bad_pushdown_label()).hint(say::hint_pushdown()))?;
        edges.extend(labels.into_iter().map(|label| Edge { from: edge.from, to: edge.to, label, span: edge.span }));
    }
    let stated = outline.setting(Setting::By).map(|span| match source[span.range()].to_ascii_lowercase() {
        text if text.contains("empty") || text.contains("stack") => Ok(Acceptance::EmptyStack),
        text if text.contains("final") || text.contains("state") => Ok(Acceptance::FinalState),
        _ => Err(Fault::in_line(span, say::bad_acceptance())),
    });
    let acceptance = acceptance.or(stated.transpose()?).unwrap_or(Acceptance::FinalState);
    notes.extend(outline.no_accepting_state().filter(|_| acceptance == Acceptance::FinalState));
    let bottom = outline.setting(Setting::Stack).map(|span| only_mark(source, span)).transpose()?;

    let lists = || edges.iter().flat_map(|edge| [&edge.label.pop, &edge.label.push]);
    let has_gaps = lists().any(|list| list.len() > 1);
    let cutter = |style: Symbols| {
        let popped = edges
            .iter()
            .flat_map(|edge| &edge.label.pop)
            .filter(|mark| mark.is_quoted || style == Symbols::Spaced || USUAL_BOTTOMS.contains(&mark.text.as_str()));
        Cutter { style, known: popped.chain(&bottom).map(|mark| mark.text.clone()).collect() }
    };
    let (spaced, compact) = (cutter(Symbols::Spaced), cutter(Symbols::Compact));
    reader.budget.spend(source.len().saturating_mul(spaced.known.len()))?;
    let matters = symbols.is_some() || lists().any(|list| spaced.cut(list) != compact.cut(list));
    let cutter = if symbols.map_or(has_gaps, |style| style == Symbols::Spaced) { spaced } else { compact };

    let mut names: Interner<String> =
        bottom.iter().filter(|mark| !mark.is_epsilon()).map(|mark| mark.text.clone()).collect();
    let mut ids =
        |list: &[Mark]| cutter.cut(list).into_iter().map(|name| SymbolId::new(names.insert_full(name).0)).collect();
    let edges = edges.into_iter().map(|Edge { from, to, label, span }| Edge {
        from,
        to,
        span,
        label: Move { pop: ids(&label.pop), push: ids(&label.push), read: label.read },
    });
    let edges = edges.collect();
    let mut pda = Pda { states: outline.states, edges, symbols: names.into_iter().collect(), bottom: None, acceptance };
    let is_never_pushed =
        |id: &SymbolId| pda.edges.iter().all(|edge| edge.label.pop.contains(id) || !edge.label.push.contains(id));
    let usual =
        || USUAL_BOTTOMS.iter().filter_map(|usual| pda.symbols.position(|name| name == usual)).find(is_never_pushed);
    pda.bottom = bottom.as_ref().map_or_else(usual, |mark| (!mark.is_epsilon()).then(|| SymbolId::new(0)));
    notes.extend(
        pda.bottom
            .filter(|_| bottom.is_none())
            .map(|id| Note::new(outline.first_line, say::bottom_assumed(pda.symbols[id].clone()))),
    );
    Ok(PdaDocument { pda, symbols: matters.then_some(cutter.style), notes })
}

/// Several may stand on a line, with `|` between them.
fn labels(mut line: Cursor, empty: Option<&str>, notes: &mut Vec<Note>, gloss: &mut Gloss) -> Option<Vec<Label>> {
    gloss.paint(line.span(), Sense::Operator);
    let mut take = |mark: Mark, sense: Sense| {
        let mark = mark.without_epsilons(empty);
        mark.paint(sense, gloss);
        notes.extend(mark.doubt().filter(|_| notes.len() < MOST_DOUBTS));
        Some(mark).filter(|mark| !mark.is_epsilon())
    };
    let list = |line: &mut Cursor, ends: &[&str]| {
        let mut list = vec![mark(line)?];
        while !line.is_blank() && !sign(&mut { *line }, ends) {
            list.push(mark(line).filter(|mark| mark.is_quoted || !mark.text.starts_with([',', '/', '|']))?);
        }
        Some(list)
    };
    let mut labels = Vec::new();
    loop {
        let read = mark(&mut line).filter(|_| sign(&mut line, &[","]))?;
        let pop = list(&mut line, &DIVIDERS).filter(|_| sign(&mut line, &DIVIDERS))?;
        let push = list(&mut line, &["|", ";"])?;
        let read = take(read, Sense::Terminal).unwrap_or_default().text;
        let [pop, push] =
            [pop, push].map(|list| list.into_iter().filter_map(|mark| take(mark, Sense::Nonterminal)).collect());
        labels.push(Label { read, pop, push });
        if !sign(&mut line, &["|", ";"]) || line.is_blank() {
            return Some(labels);
        }
    }
}
