//! The best mark that any reading of an answer earns.

use lextern_core::Span;
use lextern_core::judging::Language;
use lextern_worksheet::{Refusal, Request};

use super::model::Model;
use super::reading::{Reading, Readings};
use super::sentences::{Role, Statement, statements};
use super::symbols::Symbols;
use super::tidying::{Tidied, versions};
use super::{Marked, Marking, ReadAs, Verdict, budget};
use crate::prelude::*;

/// Of one answer.
const MOST_JUDGED: usize = 12;
/// The option that names a grammar's start symbol.
const START: Key = Key("start");

pub fn too_large(_: LimitPassed) -> Marking {
    Marking::new(Verdict::Undecided, say::answer_too_large())
}

/// Where marks are equal, a reading that has the exercise's symbols gives the remarks that make sense. One that is
/// undecided may be right, so it goes before any that is wrong.
fn rank(marking: &Marking, has_own_symbols: bool) -> (bool, bool, f64, bool, bool) {
    let verdict = marking.verdict;
    (verdict.is_right(), verdict == Verdict::Undecided, marking.share, verdict != Verdict::Unreadable, has_own_symbols)
}

pub fn of_text(text: &str, symbols: &Symbols, judge: impl Fn(&str) -> Marked) -> Marking {
    let mark = |Tidied { text, notes }: Tidied| {
        let mut marking = judge(&text).unwrap_or_else(too_large);
        marking.read_as.iter_mut().for_each(|read_as| read_as.notes.clone_from(&notes));
        marking
    };
    // Of those that cannot be read, the tidiest has the fault that matters.
    let is_better = |next: &Marking, best: &Marking| rank(next, true) > rank(best, true);
    let mut markings = Vec::from_iter(versions(text, symbols, false).into_iter().map(mark));
    if markings.len() > 1 && markings[0].verdict == Verdict::Unreadable {
        markings.swap(0, 1);
    }
    let best = markings.into_iter().reduce(|best, next| if is_better(&next, &best) { next } else { best });
    best.unwrap_or(Marking::new(Verdict::Missing, say::answer_missing()))
}

/// One reading of an answer.
struct Candidate {
    model: Model,
    read_as: ReadAs,
    has_own_symbols: bool,
}

pub fn of_document(answer: &Request, symbols: &Symbols, judge: impl Fn(&Model) -> Marked) -> Marking {
    let answer = &restated(answer);
    let (mut best, mut refusals) = (None::<(Marking, bool)>, Vec::new());
    let (mut printed, mut with_strangers, mut judged) = (Vec::new(), Vec::new(), 0);
    // Whether the search is over.
    let mut try_one = |Candidate { model, read_as, has_own_symbols }: Candidate| {
        let marking = Marking { read_as: Some(read_as), ..judge(&model).unwrap_or_else(too_large) };
        let is_right = marking.verdict.is_right();
        if best.as_ref().is_none_or(|best| rank(&marking, has_own_symbols) > rank(&best.0, best.1)) {
            best = Some((marking, has_own_symbols));
        }
        judged += 1;
        // Code that reads has no other reading, and any line of it may matter.
        is_right || judged == MOST_JUDGED || model.code.is_some()
    };
    let is_over = versions(&answer.source, symbols, answer.kind.is_machine()).into_iter().any(|version| {
        let request = with_readings(answer, version.text);
        let readings = Readings::new(&request, symbols, budget()).map_err(|refusal| refusals.push(*refusal));
        let mut is_readable = true;
        readings.into_iter().flatten().enumerate().any(|(index, reading)| {
            is_readable &= reading.is_ok() || index > 0;
            let Ok(Reading { model, notes }) =
                reading.map_err(|refusal| refusals.extend((index == 0).then_some(*refusal)))
            else {
                return false;
            };
            let read_as = ReadAs { text: model.printed.clone(), notes: [version.notes.clone(), notes].concat() };
            let candidate = Candidate { has_own_symbols: has_own_symbols(&model, symbols), model, read_as };
            match candidate.has_own_symbols {
                _ if printed.contains(&candidate.read_as.text) => return false,
                // To take a stray sign for a letter would make the answer wrong for an invented reason.
                false if !is_readable => return false,
                _ => printed.push(candidate.read_as.text.clone()),
            }
            if candidate.has_own_symbols {
                return try_one(candidate);
            }
            with_strangers.push(candidate);
            false
        })
    });
    _ = is_over || with_strangers.into_iter().any(try_one);
    best.map_or_else(|| refused(refusals), |best| best.0)
}

/// With a header or an option for each sentence that names the start, or the states that accept.
fn restated(answer: &Request) -> Request {
    let (mut restated, mut edits, mut more) = (answer.clone(), Vec::new(), String::new());
    for Statement { line, roles } in statements(&answer.source) {
        let header = |(role, names): &(Role, Vec<&str>)| {
            format!("{}: {}", if *role == Role::Start { "start" } else { "accept" }, names.join(" "))
        };
        let written = match &roles[..] {
            [(Role::Start, names)] if answer.kind == Kind::GRAMMAR => {
                restated.options.insert(START, names.join(" "));
                String::new()
            }
            // Braces may be a part of a state's name, which only the reader can tell.
            [_] if line.contains('{') => continue,
            [first, others @ ..] if answer.kind.is_machine() => {
                more.extend(others.iter().map(|role| format!("\n{}", header(role))));
                header(first)
            }
            _ => continue,
        };
        edits.push((Span::of(line, &answer.source), written));
    }
    edits.iter().rev().for_each(|(span, written)| restated.source.replace_range(span.range(), written));
    restated.source += &more;
    restated
}

/// An answer chooses how it is read, but neither its limits nor its alphabet.
fn with_readings(answer: &Request, source: String) -> Request {
    let mut request = Request::for_view(answer.kind, answer.view, source);
    let reading = |(key, value): (&Key, &String)| key.is_reading().then(|| (*key, value.clone()));
    request.options.extend(answer.options.iter().filter_map(reading));
    request.pinned.extend(answer.pinned.iter().filter_map(reading));
    request
}

/// A Turing machine may have any markers.
fn has_own_symbols(model: &Model, symbols: &Symbols) -> bool {
    let language = model.language.as_ref().filter(|language| !matches!(language, Language::Machine(_)));
    language.is_none_or(|language| language.characters().without(&symbols.letters).is_empty())
}

/// By the fault of the version that was read furthest.
fn refused(refusals: Vec<Refusal>) -> Marking {
    let furthest = refusals.into_iter().max_by_key(|refusal| (refusal.error.line, refusal.error.column));
    furthest.map_or(Marking::new(Verdict::Missing, say::answer_missing()), |refusal| {
        let verdict = if refusal.raisable.is_some() { Verdict::Undecided } else { Verdict::Unreadable };
        let mut marking = Marking::new(verdict, refusal.error.placed());
        // That hint speaks of the board's views.
        marking.remarks.extend(refusal.error.hint.filter(|hint| !hint.is(lextern_notation::say::hint_unrestricted)));
        marking
    })
}
