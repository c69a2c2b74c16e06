//! Marks a document: its language, its outputs or its tokens, and the conditions.

use lextern_core::judging::automata::{self, Surplus};
use lextern_core::judging::mending::{self, Mend};
use lextern_core::judging::{Finding, Language, judge};
use lextern_core::lexical::{Context, Scanner};
use lextern_core::machines::transducer::Transducer;

use super::document::Document;
use super::{Condition, Marker, Marking, Verdict};
use crate::practice::{Ask, Exercise, Form};
use crate::prelude::*;
use crate::subjects::shared::symbols::Shown;
use crate::subjects::transducer::compare::difference;

pub fn mark(marker: &Marker, answer: &Document, budget: &mut Budget) -> Result<Marking, LimitPassed> {
    let (exercise, reference) = (&marker.exercise, &marker.reference);
    let mut marking = if let Some((wanted, given)) = reference.language.as_ref().zip(answer.language.as_ref()) {
        compare_languages(marker, answer, [wanted, given], budget)?
    } else if let Some((wanted, given)) = reference.transducer.as_ref().zip(answer.transducer.as_ref()) {
        compare_outputs([wanted, given], budget)?
    } else {
        let text = exercise.input.as_deref().unwrap_or_default();
        compare_tokens([
            tokens(reference.scanner.as_ref(), text, budget)?,
            tokens(answer.scanner.as_ref(), text, budget)?,
        ])
    };
    for (condition, remark) in broken(exercise, answer, budget)? {
        if marking.verdict.is_right() {
            (marking.verdict, marking.remarks) =
                (Verdict::Wrong, Vec::from_iter(answer.language.as_ref().map(|_| say::language_only())));
        }
        // Copying the automaton or the grammar of the question must earn nothing.
        marking.share *= if matches!(condition, Condition::Minimal | Condition::MaxStates) { 0.5 } else { 0.0 };
        marking.broken.push(condition);
        marking.remarks.push(remark);
    }
    Ok(marking)
}

fn compare_outputs(machines: [&Transducer; 2], budget: &mut Budget) -> Result<Marking, LimitPassed> {
    Ok(match difference(machines, budget, &mut NoTrace)? {
        None => Marking::new(Verdict::Correct, say::outputs_proved()),
        Some((word, [wanted, given])) => {
            let remark = say::writes_otherwise(Value::word(&word), given.said(), wanted.said());
            Marking { witness: Some((word, true)), ..Marking::wrong(0.0, remark) }
        }
    })
}

fn compare_languages(
    marker: &Marker,
    answer: &Document,
    [wanted, given]: [&Language; 2],
    budget: &mut Budget,
) -> Result<Marking, LimitPassed> {
    Ok(match judge(wanted, given, budget)? {
        Finding::Equal => Marking::new(Verdict::Correct, say::language_proved()),
        Finding::Agrees { length, samples: 0 } => Marking::new(Verdict::Passes, say::language_searched(length)),
        Finding::Agrees { length, samples } => Marking::new(Verdict::Passes, say::language_sampled(length, samples)),
        Finding::RunsOn(word, moves) => {
            let witness = wanted.has(&word, budget)?.map(|is_wanted| (word.clone(), is_wanted));
            Marking {
                witness,
                ..Marking::new(
                    Verdict::Undecided,
                    say::machine_runs_on(Value::word(&word), crate::wording::grouped(moves)),
                )
            }
        }
        Finding::Differs { word, is_wanted, is_shortest, likeness } => {
            let word = word.join(if marker.exercise.ask == Ask::Grammar { " " } else { "" });
            let remark =
                if is_wanted { say::misses_word(Value::word(&word)) } else { say::takes_word(Value::word(&word)) };
            let hint = mend(marker, answer, &word, budget);
            // What takes every word or none earns nothing, however small the edit that would mend it.
            let mut marking = Marking::wrong(if hint.is_some() && likeness > 0.0 { 1.0 } else { likeness }, remark);
            marking.remarks.extend(
                is_shortest.then(say::no_shorter_word).into_iter().chain(hint.is_some().then(say::one_edit_mends)),
            );
            Marking { witness: Some((word, is_wanted)), hint, ..marking }
        }
    })
}

fn mend(marker: &Marker, answer: &Document, witness: &str, budget: &Budget) -> Option<Message> {
    let (ask, machine) = (marker.exercise.ask, answer.automaton.as_ref()?);
    let Some(Language::Regular(wanted)) = marker.reference.language.as_ref().filter(|_| ask != Ask::Regex) else {
        return None;
    };
    Some(match mending::mend(&machine.nfa, wanted, witness, ask != Ask::Nfa, budget)? {
        Mend::Accepting(state) => say::mend_accepting(machine.name(state)),
        Mend::Start => say::mend_start(),
        Mend::Edges(state) => say::mend_edges(machine.name(state)),
    })
}

pub fn check(exercise: &Exercise, answer: &Document, budget: &mut Budget) -> Result<Marking, LimitPassed> {
    let example = answer.language.as_ref().and_then(|language| failed_example(exercise, language));
    let example =
        example.map(|(word, is_wanted)| [say::takes_word, say::misses_word][usize::from(is_wanted)](Value::word(word)));
    let remarks =
        Vec::from_iter(example.into_iter().chain(broken(exercise, answer, budget)?.into_iter().map(|own| own.1)));
    Ok(match remarks.first() {
        Some(first) => Marking { remarks: remarks.clone(), ..Marking::wrong(0.0, first.clone()) },
        None => Marking::new(Verdict::Passes, say::form_is_sound()),
    })
}

/// The first example that the language gets wrong, and whether it should have it.
pub fn failed_example<'a>(exercise: &'a Exercise, language: &Language) -> Option<(&'a str, bool)> {
    let examples = [(&exercise.accept, true), (&exercise.reject, false)];
    let mut examples =
        examples.into_iter().flat_map(|(words, is_wanted)| words.iter().map(move |word| (word.as_str(), is_wanted)));
    let budget = &mut super::budget();
    // Spaces only set a grammar's terminals apart, unless they are letters.
    let is_letter = |c: char| c != 'ε' && (c != ' ' || language.letters().contains(&c));
    examples
        .find(|&(word, is_wanted)| language.has(&word.replace(|c| !is_letter(c), ""), budget) == Ok(Some(!is_wanted)))
}

pub fn broken(
    exercise: &Exercise,
    answer: &Document,
    budget: &mut Budget,
) -> Result<Vec<(Condition, Message)>, LimitPassed> {
    let mut broken = Vec::new();
    if let Some(machine) = answer.automaton.as_ref().filter(|_| matches!(exercise.ask, Ask::Dfa | Ask::Minimal)) {
        match automata::choice(&machine.nfa, budget)? {
            Some((state, Some(c))) => broken.push((Condition::Deterministic, say::has_choice(machine.name(state), c))),
            Some((state, None)) => broken.push((Condition::Deterministic, say::has_epsilon_edge(machine.name(state)))),
            None if exercise.ask == Ask::Minimal => {
                broken.extend(automata::surplus(&machine.nfa, budget)?.map(|surplus| match surplus {
                    Surplus::Unreachable(state) => (Condition::Minimal, say::surplus_unreachable(machine.name(state))),
                    Surplus::Equivalent(one, other) => {
                        (Condition::Minimal, say::surplus_equivalent(machine.name(one), machine.name(other)))
                    }
                }))
            }
            None => {}
        }
    }
    if answer.transducer.as_ref().is_some_and(|own| own.outputs.is_some() != (exercise.ask == Ask::Moore)) {
        broken.push((
            Condition::Form,
            if exercise.ask == Ask::Moore { say::must_be_moore() } else { say::must_be_mealy() },
        ));
    }
    let most = exercise.max_states.filter(|&most| answer.states > most);
    broken.extend(most.map(|most| (Condition::MaxStates, say::too_many_states(answer.states, most))));
    if let Some((form, grammar)) = exercise.form.zip(answer.grammar.as_ref()) {
        let breach = form.to_core().breach(grammar, budget)?;
        let productions = Value::list(breach.iter().map(|&id| grammar.production(id)));
        let remark = match form {
            Form::Ll1 => say::breach_ll1(productions),
            Form::NoLeftRecursion => say::breach_left_recursion(productions),
            Form::Factored => say::breach_factored(productions),
            Form::Cnf => say::breach_cnf(productions),
            Form::RightLinear => say::breach_right_linear(productions),
        };
        broken.extend((!breach.is_empty()).then_some((Condition::Form, remark)));
    }
    Ok(broken)
}

/// Each lexeme that is not skipped, with its token's name, or `None` for an error.
type Tokens<'a> = Vec<(&'a str, Option<&'a str>)>;

fn tokens<'a>(scanner: Option<&'a Scanner>, text: &'a str, budget: &mut Budget) -> Result<Tokens<'a>, LimitPassed> {
    let Some(scanner) = scanner else { return Ok(Vec::new()) };
    let lexemes = scanner
        .scan(text, Context::START, budget)?
        .into_iter()
        .map(|own| (own.span, own.rule.map(|id| &scanner.rules.list[id])));
    let kept = lexemes.filter(|own| own.1.is_none_or(|rule| rule.action.gives_token()));
    Ok(kept.map(|(span, rule)| (&text[span.range()], rule.map(|rule| rule.name.as_str()))).collect())
}

fn compare_tokens([wanted, given]: [Tokens; 2]) -> Marking {
    let Some(at) = (0..wanted.len().max(given.len())).find(|&at| wanted.get(at) != given.get(at)) else {
        return Marking::new(Verdict::Passes, say::tokens_agree());
    };
    let token = |tokens: &Tokens| match tokens.get(at) {
        Some(&(lexeme, Some(name))) => say::token_is(Value::word(lexeme), Value::Terminal(name.into())),
        Some(&(lexeme, None)) => say::token_is_error(Value::word(lexeme)),
        None => say::token_is_none(),
    };
    Marking::wrong(
        at as f64 / wanted.len().max(given.len()) as f64,
        say::tokens_differ(at + 1, token(&wanted), token(&given)),
    )
}
