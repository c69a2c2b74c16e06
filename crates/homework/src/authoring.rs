//! Writing a sheet: an exercise from any view, and what its teacher should know of it.

use lextern_practice::drill::Drill;
use lextern_practice::trying::Questions;
use lextern_practice::{Ask, Exercise, Marker};
use lextern_worksheet::{Kind, Message, Request, Value, key, outline, solve};
use serde::{Deserialize, Serialize};

use crate::{question, say};

/// What only the engine can tell of an exercise.
#[derive(Default, Serialize, Deserialize)]
pub struct Advice {
    pub faults: Vec<Message>,
    pub notes: Vec<Message>,
    /// Where steps are asked: each view of the reference's tool, by its name.
    pub views: Vec<(String, Message)>,
    pub takes_input: bool,
}

/// Each series that gives every student another text, by its name.
pub fn series() -> impl Iterator<Item = (String, Message)> {
    Drill::all(0).map(|drill| (drill.series(), say::series_at_level((drill.topic.title)(), drill.level)))
}

pub fn advice(exercise: &Exercise) -> Advice {
    let (mut advice, is_steps) = (Advice::default(), exercise.ask == Ask::Steps);
    match Marker::new(exercise.clone()) {
        Err(why) => advice.faults.push(why),
        Ok(marker) => {
            advice.faults = marker.warnings();
            let says = if exercise.alphabet().is_some() { say::task_alphabet } else { say::alphabet_inferred };
            advice.notes.extend(marker.alphabet().map(says));
            let says: [fn(Value) -> Message; 2] = [say::words_in, say::words_out];
            let lists = marker.some_words().into_iter().flatten().zip(says).filter(|sample| !sample.0.is_empty());
            advice.notes.extend(lists.map(|(words, say)| say(question::words(&words))).reduce(say::two_sentences));
        }
    }
    let drawn_from = series().find(|series| Some(&series.0) == exercise.generate.as_ref());
    advice.notes.extend(drawn_from.map(|series| say::differs_by_student(series.1)));
    if let Some(kind) = exercise.kind.filter(|_| is_steps) {
        advice.views = outline::views(kind).map(|view| (view.view.name().into(), view.name(kind))).collect();
        advice.takes_input = exercise.reference().is_ok_and(|reference| reference.declaration().takes_input);
    }
    advice
}

/// It has no id yet.
pub fn exercise_of(request: &Request) -> Exercise {
    let (ask, reference) = question_of(request);
    let mut exercise = Exercise::bare("", Ask::Steps).with_reference(&reference);
    set_ask(&mut exercise, ask);
    exercise
}

/// What is asked, and the reference. A view with something to fill in is asked step by step, unless it only shows the
/// document or its language. Then the student is to design that, or what the view has made of it.
fn question_of(request: &Request) -> (Ask, Request) {
    let has_steps = |request: &Request| Questions::new(request).is_ok_and(|questions| !questions.is_empty());
    let shows_language = request.declaration().is_canvas || request.declaration().stage == say::stage_language();
    let ask = match (request.kind, request.view.name()) {
        (Kind::GRAMMAR, "ambiguity") => Some(Ask::Ambiguous),
        (Kind::TAC, "optimise") => Some(Ask::Optimised),
        (Kind::GRAMMAR, "derivation" | "derive" | "tree") if !request.inputs.is_empty() => {
            Some(request.option(key::DERIVATION).and_then(Ask::from_name).unwrap_or(Ask::Leftmost))
        }
        _ => (!shows_language && has_steps(request)).then_some(Ask::Steps),
    };
    if let Some(ask) = ask {
        return (ask, request.clone());
    }
    let made = solve(request)
        .ok()
        .filter(|_| !shows_language)
        .and_then(|worksheet| worksheet.panels.into_iter().rev().find_map(|panel| panel.document));
    let reference = made.map_or(request.clone(), |(kind, source)| Request::new(kind, source));
    let fits = |&ask: &Ask| {
        let exercise = Exercise::bare("", ask).with_reference(&reference);
        let marks = |marker: Marker| marker.mark_request(&reference).broken.is_empty();
        ask.document() == Some(reference.kind)
            && (reference.kind != Kind::TRANSDUCER
                || Marker::new(Exercise { view: None, other: None, input: None, ..exercise }).is_ok_and(marks))
    };
    if let Some(ask) = Ask::ALL.iter().copied().find(fits) {
        return (ask, reference);
    }
    let mut others = outline::views(request.kind).map(|view| {
        let mut other = request.clone();
        other.view = view.view;
        other
    });
    (Ask::Steps, others.find(has_steps).unwrap_or(request.clone()))
}

/// `ab#`, `a b #` and `{a, b, #}` are the same. Without commas or spaces, every character is a letter.
pub fn letters_in(typed: &str) -> String {
    let list = typed.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')).filter(|inner| inner.contains(','));
    let list = list.unwrap_or(typed).replace(' ', "");
    let letters = Vec::from_iter(list.chars());
    let has_commas = letters.len() > 2 && letters.iter().skip(1).step_by(2).all(|c| matches!(c, ',' | '，'));
    letters.into_iter().step_by(if has_commas { 2 } else { 1 }).collect()
}

/// The keys that mean nothing for the new ask go.
pub fn set_ask(exercise: &mut Exercise, ask: Ask) {
    exercise.ask = ask;
    exercise.max_states.take_if(|_| !ask.has_states());
    exercise.forms.retain(|_| ask == Ask::Grammar);
    exercise.operations &= ask == Ask::Regex;
    exercise.input.take_if(|_| !ask.takes_input() && ask != Ask::Steps);
    exercise.given &= ask.document().is_some();
    if !ask.has_language() {
        (exercise.accept, exercise.reject) = (Vec::new(), Vec::new());
    }
    if ask != Ask::Steps {
        (exercise.view, exercise.other, exercise.lexer) = (None, None, None);
    }
}
