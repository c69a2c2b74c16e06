//! Marks a document: what it means, and the conditions.

use lextern_core::judging::{Finding, Language};
use lextern_worksheet::grouped;

use crate::prelude::*;
use crate::{Ask, Breach, Condition, Exercise, Form, Marked, Marker, Marking, Model, Verdict};

/// A word that an answer has wrong.
pub struct Witness {
    /// Its terminals, or its letters.
    pub symbols: Vec<String>,
    /// Whether the answer should take it, where otherwise it should not.
    pub is_wanted: bool,
}

pub fn mark(marker: &Marker, answer: &Model, budget: &mut Budget) -> Marked {
    let exercise = &marker.exercise;
    let mut marking = exercise.ask.judge().compare(marker, answer, budget)?;
    for (condition, remark) in broken(exercise, answer, budget)? {
        if marking.verdict.is_right() {
            marking.remarks = Vec::from_iter(answer.language.as_ref().map(|_| say::language_only()));
        }
        // Copying the automaton or the grammar of the question must earn nothing.
        marking.share *= if matches!(condition, Condition::Minimal | Condition::MaxStates) { 0.5 } else { 0.0 };
        marking.verdict = Verdict::Wrong;
        marking.broken.extend((!marking.broken.contains(&condition)).then_some(condition));
        marking.remarks.push(remark);
    }
    if marking.verdict.is_right() && exercise.forms.contains(&Form::Unambiguous) {
        marking.verdict = Verdict::Passes;
        marking.remarks.push(say::no_two_trees_found());
    }
    Ok(marking)
}

pub fn compare_languages(marker: &Marker, answer: &Model, budget: &mut Budget) -> Marked {
    let Some((standard, given)) = marker.standard.as_ref().zip(answer.language.as_ref()) else {
        return Ok(Marking::new(Verdict::Undecided, say::sheet_no_reference()));
    };
    let passes = |remark: Message, budget: &mut Budget| match failed_example(&marker.exercise, given) {
        Some((word, is_wanted)) => {
            let symbols = word.chars().map(String::from).collect();
            Marking {
                witness: Some((word, is_wanted)),
                ..differs(marker, answer, Witness { symbols, is_wanted }, (false, 1.0), budget)
            }
        }
        None => Marking::new(Verdict::Passes, remark),
    };
    Ok(match standard.judge(given, budget)? {
        Finding::Equal => Marking::new(Verdict::Correct, say::language_proved()),
        Finding::Agrees { length, samples: 0 } => passes(say::language_searched(length), budget),
        Finding::Agrees { length, samples } => passes(say::language_sampled(length, samples), budget),
        Finding::RunsOn(word, moves) => {
            let witness = standard.language.has(&word, budget)?.map(|is_wanted| (word.clone(), is_wanted));
            let says = if witness.is_some() { say::machine_runs_on } else { say::reference_runs_on };
            Marking { witness, ..Marking::new(Verdict::Undecided, says(Value::word(&word), grouped(moves))) }
        }
        Finding::Differs { word, is_wanted, is_shortest, likeness } => {
            differs(marker, answer, Witness { symbols: word, is_wanted }, (is_shortest, likeness), budget)
        }
    })
}

fn differs(
    marker: &Marker,
    answer: &Model,
    witness: Witness,
    (is_shortest, likeness): (bool, f64),
    budget: &mut Budget,
) -> Marking {
    let (judge, is_wanted) = (marker.exercise.ask.judge(), witness.is_wanted);
    let gap = if marker.exercise.ask == Ask::Grammar { " " } else { "" };
    let (word, hint) = (witness.symbols.join(gap), judge.mend(marker, answer, &witness, budget));
    // What takes every word earns nothing, however small the edit that would mend it, and nor does an automaton that
    // takes none. A grammar takes none as soon as one ε is forgotten.
    let is_near = hint.is_some() && (likeness > 0.0 || (is_wanted && answer.grammar.is_some()));
    let mut marking = Marking::wrong(if is_near { 1.0 } else { likeness }, shown_by(&word, is_wanted));

    let foreign = || {
        let is_known = |symbol: &&String| symbol.chars().all(|c| marker.symbols.letters.contains(c));
        witness
            .symbols
            .iter()
            .find(|symbol| !is_known(symbol))
            .map(|symbol| say::symbol_is_foreign(Value::word(symbol)))
    };
    let cause = judge.cause(marker, answer, &witness, budget).or_else(foreign).or_else(|| {
        let language = if is_wanted { &answer.language } else { &marker.reference.language };
        let length = language.as_ref()?.dead_end(&witness.symbols, budget).filter(|&length| length > 0)?;
        let says = if is_wanted { say::answer_has_no_beginning } else { say::language_has_no_beginning };
        Some(says(Value::word(&witness.symbols[..length].join(gap))))
    });
    marking.remarks.extend(
        [is_shortest.then(say::no_shorter_word), cause, hint.is_some().then(say::one_edit_mends)].into_iter().flatten(),
    );
    Marking { witness: Some((word, is_wanted)), hint, ..marking }
}

fn shown_by(word: &str, is_wanted: bool) -> Message {
    if is_wanted { say::misses_word(Value::word(word)) } else { say::takes_word(Value::word(word)) }
}

pub fn check(exercise: &Exercise, answer: &Model, budget: &mut Budget) -> Marked {
    let example = answer.language.as_ref().and_then(|language| failed_example(exercise, language));
    let example = example.map(|(word, is_wanted)| shown_by(&word, is_wanted));
    let remarks =
        Vec::from_iter(example.into_iter().chain(broken(exercise, answer, budget)?.into_iter().map(|breach| breach.1)));
    Ok(match remarks.first() {
        Some(first) => Marking { remarks: remarks.clone(), ..Marking::wrong(0.0, first.clone()) },
        None => Marking::new(Verdict::Passes, say::form_is_sound()),
    })
}

/// The first example that the language gets wrong, and whether it should have it.
pub fn failed_example(exercise: &Exercise, language: &Language) -> Option<(String, bool)> {
    let mut examples = exercise.examples(language.characters().contains(' '));
    examples.find(|(word, is_wanted)| language.has(word, &mut super::budget()) == Ok(Some(!is_wanted)))
}

pub fn broken(exercise: &Exercise, answer: &Model, budget: &mut Budget) -> Result<Vec<Breach>, LimitPassed> {
    let mut broken = exercise.ask.judge().breaches(exercise, answer, budget)?;
    let most = exercise.max_states.filter(|&most| answer.states > most);
    broken.extend(most.map(|most| (Condition::MaxStates, say::too_many_states(answer.states, most))));
    Ok(broken)
}
