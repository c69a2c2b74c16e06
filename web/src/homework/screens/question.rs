//! An exercise as a student reads it, and an answer as the marker has read it.

use lextern_homework::question::Part;
use lextern_practice::choices::letter;
use lextern_practice::{Ask, Exercise, ReadAs};
use yew::prelude::*;

use crate::homework::engine::{Scope, use_found};
use crate::queries::{Found, Query};
use crate::say;

pub fn part(scope: &Scope, part: &Part) -> Html {
    match part {
        Part::Prompt(text) => html! { <p class="wording">{text}</p> },
        Part::Sentence(message) => scope.sentence("", message.clone()),
        Part::Document(text) => html! { <pre>{text}</pre> },
        Part::Choices(all) => {
            all.iter().enumerate().map(|(at, text)| html! { <p>{letter(at)}{". "}{text}</p> }).collect()
        }
    }
}

#[derive(Properties, PartialEq)]
pub struct QuestionProps {
    pub scope: Scope,
    pub exercise: Exercise,
    #[prop_or_default]
    pub student: String,
    /// Whether its choices are there to be ticked, and so are not listed here.
    #[prop_or_default]
    pub is_answered: bool,
}

#[component]
pub fn Question(QuestionProps { scope, exercise, student, is_answered }: &QuestionProps) -> Html {
    let student = if exercise.generate.is_some() { student.clone() } else { String::new() };
    let found = use_found(scope, Some(Query::Question(exercise.clone(), student)));
    // The teacher's own words need no engine, so they are there at once.
    let prompt = [Part::Prompt(exercise.prompt.trim().into())];
    let parts = if let Some(Found::Question(parts)) = found.as_deref() { &parts[..] } else { &prompt };
    let shown = parts.iter().filter(|one| !(*is_answered && matches!(one, Part::Choices(_))));
    html! { <div class="question">{for shown.map(|one| part(scope, one))}</div> }
}

#[derive(Properties, PartialEq)]
pub struct ReadingProps {
    pub scope: Scope,
    pub ask: Ask,
    pub read: ReadAs,
}

/// A machine is drawn, and anything else is printed.
#[component]
pub fn Reading(ReadingProps { scope, ask, read }: &ReadingProps) -> Html {
    let found = use_found(scope, ask.has_states().then(|| Query::Drawing(*ask, read.text.clone())));
    html! {
        <div class="read-as">
            {scope.note(say::answer_read_as())}
            if let Some(Found::Drawing(svg)) = found.as_deref() {
                {Html::from_html_unchecked(svg.clone().into())}
            } else {
                <pre>{read.text.trim_end()}</pre>
            }
            {Html::from_iter(read.notes.iter().map(|note| scope.note(note.clone())))}
        </div>
    }
}
