//! `M = (Q, Σ, Δ, δ, λ, q₀)`, with equations for the next state and for the output, or with one for both.

use rustc_hash::FxHashMap;

use super::machine::rest;
use super::moves::{self, Move};
use super::{assignments, definition, folded, key, resolve};
use crate::Span;
use crate::notation::automaton::{print_mark, print_name, print_output};
use crate::notation::{Cause, Fault, Remark};
use crate::reading::Mapped;
use crate::reading::foreign::Claim;
use crate::text::is_empty_word;

const OUTPUTS: [&str; 9] = ["λ", "lambda", "ω", "g", "G", "h", "out", "output", "Λ"];

fn is_output(own: &Move) -> bool {
    OUTPUTS.contains(&own.function)
}

/// Those for the output, and the others.
fn equations(source: &str) -> (Vec<Move<'_>>, Vec<Move<'_>>) {
    moves::equations_of(source, 1).into_iter().filter(|own| own.given.len() > 1 || is_output(own)).partition(is_output)
}

pub(in crate::reading) fn claim(source: &str) -> Option<Claim> {
    let source = &folded(source).text;
    let (outputs, moves) = equations(source);
    let has_pairs = moves.iter().any(|own| !own.function.is_empty() && own.value.starts_with('('));
    (has_pairs || !(outputs.is_empty() || moves.is_empty()))
        .then_some(Claim::Certain)
        .or(definition(source).filter(|found| found.parts.len() > 4).map(|_| Claim::Possible))
}

pub(in crate::reading) fn translate(source: &str) -> Result<Mapped, Fault> {
    folded(source).then(write)
}

fn write(source: &str) -> Result<Mapped, Fault> {
    let ((outputs, moves), definition, assignments) = (equations(source), definition(source), assignments(source));
    let (mut out, place) = (Mapped::default(), |part: &str| Span::of(part, source));
    let arguments = |own: &Move| Vec::from_iter(own.given.iter().map(|part| key(part)));
    let mut written = FxHashMap::default();
    for own in &outputs {
        if written.insert(arguments(own), own.value).is_some_and(|other| other != own.value) {
            return Err(Cause::BadTransition.at(place(own.whole)));
        }
    }
    // Each state is spelled as it was first.
    let spellings =
        FxHashMap::from_iter(moves.iter().chain(&outputs).rev().map(|own| (key(own.given[0]), own.given[0])));
    let name = |state: &str| print_name(spellings.get(&key(state)).unwrap_or(&state));
    let output = |text: &str| print_output(if is_empty_word(text) { "" } else { text });

    let parts = definition.iter().flat_map(|found| &found.parts).map(|part| resolve(part, &assignments));
    let named =
        assignments.iter().filter(|known| ["q0", "s0", "start"].contains(&&*key(known.name))).map(|own| own.value);
    if let Some(start) = parts.chain(named).find(|part| spellings.contains_key(&key(part))) {
        out.put(&format!("start: {}\n", name(start)), place(start));
    } else if let Some(first) = moves.first().map(|own| own.given[0]).filter(|_| !source.contains("start:")) {
        out.notes.push(Remark::FirstStateStarts { name: first.into() }.at(place(first)));
        out.put(&format!("start: {}\n", name(first)), place(first));
    }
    for own in outputs.iter().filter(|own| own.given.len() == 1) {
        out.put(&format!("output: {} {}\n", name(own.given[0]), output(own.value)), place(own.whole));
    }
    for own in &moves {
        let bad = || Cause::BadTransition.at(place(own.whole));
        let [from, read] = own.given[..] else { return Err(bad()) };
        for result in moves::results(own.value) {
            let (to, write) = match result[..] {
                [to] => (to, written.get(&arguments(own)).copied()),
                [to, write] => (to, Some(write)),
                _ => return Err(bad()),
            };
            let write = write.map(|text| format!(" / {}", output(text))).unwrap_or_default();
            out.put(&format!("{} -> {} : {}{write}\n", name(from), name(to), print_mark(read)), place(own.whole));
        }
    }
    let whole = definition.map(|found| found.whole);
    let used = whole.into_iter().chain(assignments.iter().map(|known| known.whole));
    let used = used.chain(moves.iter().chain(&outputs).map(|own| own.whole)).map(place).collect();
    rest(source, used, moves.is_empty(), &mut out)
        .ok_or(Cause::NoTransitions.at(whole.map(place).unwrap_or_default()))?;
    Ok(out)
}
