//! An exercise as a student reads it, on the page or on paper.

use lextern_worksheet::practice::{Ask, Exercise};
use lextern_worksheet::{Lang, Message, Value};

use crate::{html, say};

pub enum Part {
    /// The teacher's own words.
    Prompt(String),
    Sentence(Message),
    Document(String),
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
    ][ask as usize]()
}

pub fn words(words: &[String]) -> Value {
    Value::list(words.iter().map(|word| Value::word(word)))
}

/// What is wanted, on what, and under which conditions.
pub fn task(exercise: &Exercise) -> Message {
    let reference = exercise
        .reference()
        .or_else(|_| exercise.for_student("").reference())
        .ok()
        .filter(|_| exercise.ask == Ask::Steps);
    let wanted = match reference {
        Some(request) => say::task_steps(request.declaration().name(request.kind)),
        None => say::task_give(answer_is(exercise.ask)),
    };
    let more = [
        exercise.input.as_ref().filter(|own| !own.contains('\n')).map(|own| say::task_input(Value::word(own))),
        exercise.form.map(|form| say::task_form(form.title())),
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
    let texts = given.into_iter().flat_map(|own| [own.source, own.lexer, own.other]);
    let texts = texts.chain(exercise.input.clone().filter(|own| own.contains('\n')));
    parts.extend(texts.filter(|own| !own.trim().is_empty()).map(|own| Part::Document(own.trim_end().into())));
    parts.push(Part::Sentence(task(exercise)));
    parts
}

pub fn html(exercise: &Exercise, lang: Lang) -> String {
    parts(exercise).iter().map(|part| part.html(lang)).collect()
}

impl Part {
    pub fn html(&self, lang: Lang) -> String {
        match self {
            Part::Prompt(text) => html::text(r#"p class="wording""#, text),
            Part::Sentence(message) => html::tag("p", html::words(message, lang)),
            Part::Document(text) => html::text("pre", text),
        }
    }
}
