//! `M = (Q, Σ, Δ, δ, λ, q₀)`, with equations for the next state and for the output, or with one for both.

use lextern_core::Span;
use lextern_notation::automaton::{print_mark, print_name, print_output};
use lextern_notation::text::is_empty_word;
use lextern_notation::{Fault, Note};
use rustc_hash::FxHashMap;

use super::machine::rest;
use super::moves::{self, Move};
use super::{assignments, definition, folded, key, resolve};
use crate::foreign::Claim;
use crate::{Mapped, say};

const OUTPUTS: [&str; 9] = ["λ", "lambda", "ω", "g", "G", "h", "out", "output", "Λ"];

fn is_output(equation: &Move) -> bool {
    OUTPUTS.contains(&equation.function)
}

/// Those for the output, and the others.
fn equations(source: &str) -> (Vec<Move<'_>>, Vec<Move<'_>>) {
    moves::equations_of(source, 1)
        .into_iter()
        .filter(|equation| equation.given.len() > 1 || is_output(equation))
        .partition(is_output)
}

pub(crate) fn claim(source: &str) -> Option<Claim> {
    let source = &folded(source).text;
    let (outputs, moves) = equations(source);
    let has_pairs = moves.iter().any(|equation| !equation.function.is_empty() && equation.value.starts_with('('));
    (has_pairs || !(outputs.is_empty() || moves.is_empty()))
        .then_some(Claim::Certain)
        .or(definition(source).filter(|found| found.parts.len() > 4).map(|_| Claim::Possible))
}

pub(crate) fn translate(source: &str) -> Result<Mapped, Fault> {
    folded(source).then(write)
}

fn write(source: &str) -> Result<Mapped, Fault> {
    let ((outputs, moves), definition, assignments) = (equations(source), definition(source), assignments(source));
    let (mut out, place) = (Mapped::default(), |part: &str| Span::of(part, source));
    let arguments = |equation: &Move| Vec::from_iter(equation.given.iter().map(|part| key(part)));
    let mut written = FxHashMap::default();
    for equation in &outputs {
        if written.insert(arguments(equation), equation.value).is_some_and(|other| other != equation.value) {
            return Err(Fault::new(place(equation.whole), say::bad_transition()));
        }
    }
    // Each state is spelled as it was first.
    let spellings = FxHashMap::from_iter(
        moves.iter().chain(&outputs).rev().map(|equation| (key(equation.given[0]), equation.given[0])),
    );
    let name = |state: &str| print_name(spellings.get(&key(state)).unwrap_or(&state));
    let output = |text: &str| print_output(if is_empty_word(text) { "" } else { text });

    let parts = definition.iter().flat_map(|found| &found.parts).map(|part| resolve(part, &assignments));
    let named = assignments
        .iter()
        .filter(|known| ["q0", "s0", "start"].contains(&&*key(known.name)))
        .map(|assignment| assignment.value);
    if let Some(start) = parts.chain(named).find(|part| spellings.contains_key(&key(part))) {
        out.put(&format!("start: {}\n", name(start)), place(start));
    } else if let Some(first) = moves.first().map(|equation| equation.given[0]).filter(|_| !source.contains("start:")) {
        out.notes.push(Note::new(place(first), say::first_state_starts(first)));
        out.put(&format!("start: {}\n", name(first)), place(first));
    }
    for equation in outputs.iter().filter(|equation| equation.given.len() == 1) {
        out.put(&format!("output: {} {}\n", name(equation.given[0]), output(equation.value)), place(equation.whole));
    }
    for equation in &moves {
        let bad = || Fault::new(place(equation.whole), say::bad_transition());
        let [from, read] = equation.given[..] else { return Err(bad()) };
        for result in moves::results(equation.value) {
            let (to, write) = match result[..] {
                [to] => (to, written.get(&arguments(equation)).copied()),
                [to, write] => (to, Some(write)),
                _ => return Err(bad()),
            };
            let write = write.map(|text| format!(" / {}", output(text))).unwrap_or_default();
            out.put(&format!("{} -> {} : {}{write}\n", name(from), name(to), print_mark(read)), place(equation.whole));
        }
    }
    let whole = definition.map(|found| found.whole);
    let used = whole.into_iter().chain(assignments.iter().map(|known| known.whole));
    let used = used.chain(moves.iter().chain(&outputs).map(|equation| equation.whole)).map(place).collect();
    rest(source, used, moves.is_empty(), &mut out)
        .ok_or(Fault::new(whole.map(place).unwrap_or_default(), say::no_transitions()).hint(say::hint_transitions()))?;
    Ok(out)
}
