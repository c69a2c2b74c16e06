//! An exercise as a student reads it, on the page or on paper.

use lextern_practice::{Ask, Exercise, letters, task_of};
use lextern_worksheet::{Message, Value};
use serde::{Deserialize, Serialize};

use crate::say;

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub enum Part {
    /// The teacher's own words.
    Prompt(String),
    Sentence(Message),
    Document(String),
    Choices(Vec<String>),
}

pub fn heading(at: usize, exercise: &Exercise) -> Message {
    let points = exercise.points();
    say::exercise_heading(at + 1, if points == 1.0 { 1.into() } else { Value::sign(points.to_string()) })
}

pub fn answer_is(ask: Ask) -> Message {
    [
        say::wanted_regex,
        say::wanted_nfa,
        say::wanted_dfa,
        say::wanted_minimal,
        say::wanted_grammar,
        say::wanted_pda,
        say::wanted_turing,
        say::wanted_mealy,
        say::wanted_moore,
        say::wanted_lexer,
        say::wanted_words,
        say::wanted_leftmost,
        say::wanted_rightmost,
        say::wanted_ambiguous,
        say::wanted_sets,
        say::wanted_steps,
        say::wanted_choice,
        say::wanted_text,
        say::wanted_optimised,
    ][ask as usize]()
}

pub fn words(words: &[String]) -> Value {
    Value::list(words.iter().map(|word| Value::word(word)))
}

/// What is wanted, on what, and under which conditions.
pub fn task(exercise: &Exercise) -> Message {
    let wanted = match exercise.ask {
        Ask::Steps => {
            let reference = exercise.reference().or_else(|_| exercise.for_student("").reference());
            reference.ok().and_then(|request| task_of(&request)).unwrap_or_else(say::task_steps)
        }
        Ask::Choice if exercise.takes_several() => say::task_choose_all(),
        Ask::Choice => say::task_choose_one(),
        Ask::Text => say::task_explain(),
        Ask::Optimised => {
            let task = say::two_sentences(say::task_give(answer_is(Ask::Optimised)), say::how_optimised());
            return exercise
                .set
                .get("live")
                .map(|names| say::task_live(names.as_str()))
                .into_iter()
                .fold(task, say::two_sentences);
        }
        ask => say::task_give(answer_is(ask)),
    };
    let more = [
        exercise.input.as_ref().filter(|input| !input.contains('\n')).map(|input| say::task_input(Value::word(input))),
        exercise
            .alphabet()
            .filter(|_| exercise.ask.has_alphabet())
            .map(|alphabet| say::task_alphabet(letters(&alphabet))),
        exercise.forms.iter().map(|form| say::task_form(form.title())).reduce(say::two_sentences),
        (exercise.given && exercise.ask.has_language()).then(say::task_same_language),
        exercise.operations.then(say::task_operations),
        exercise.max_states.map(say::at_most_states),
        (!exercise.accept.is_empty()).then(|| say::words_in(words(&exercise.accept))),
        (!exercise.reject.is_empty()).then(|| say::words_out(words(&exercise.reject))),
    ];
    more.into_iter().flatten().fold(wanted, say::two_sentences)
}

pub fn parts(exercise: &Exercise) -> Vec<Part> {
    let mut parts =
        Vec::from_iter((!exercise.prompt.trim().is_empty()).then(|| Part::Prompt(exercise.prompt.trim().into())));
    let given = exercise.reference().ok().filter(|_| exercise.shows_reference());
    let texts = given.into_iter().flat_map(|request| [request.source, request.lexer, request.other]);
    let texts = texts.chain(exercise.input.clone().filter(|input| input.contains('\n')));
    parts.extend(texts.filter(|text| !text.trim().is_empty()).map(|text| Part::Document(text.trim_end().into())));
    parts.push(Part::Sentence(task(exercise)));
    parts.extend((!exercise.choices.is_empty()).then(|| Part::Choices(exercise.choices.clone())));
    parts
}
