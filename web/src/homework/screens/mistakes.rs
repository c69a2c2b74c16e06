//! The commonest wrong answers, with no names.

use std::rc::Rc;

use lextern_homework::class::{Class, Decisions, Mistake, slides};
use lextern_homework::question::heading;
use lextern_homework::sheet::Sheet;
use yew::prelude::*;

use super::question::Question;
use crate::homework::engine::{Scope, use_found};
use crate::queries::{Found, Marked, Query};
use crate::say;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub scope: Scope,
    pub sheet: Rc<Sheet>,
    pub class: Rc<Class>,
    pub decisions: Rc<Decisions>,
}

#[component]
pub fn Mistakes(Props { scope, sheet, class, decisions }: &Props) -> Html {
    let marked =
        Marked { sheet: Sheet::clone(sheet), class: Class::clone(class), decisions: Decisions::clone(decisions) };
    let found = use_found(scope, Some(Query::Mistakes(marked)));
    let all = match found.as_deref() {
        Some(Found::Mistakes(all)) if all.is_empty() => return scope.note(say::no_mistakes()),
        Some(Found::Mistakes(all)) => all,
        Some(Found::Failed(why)) => return scope.sentence("bad", say::mend_first(why.clone())),
        _ => return Html::default(),
    };
    let mistake = |Mistake { count, marking, request, .. }: &Mistake| {
        html! {
            <li>
                <p><b>{scope.text(say::so_many_students(*count))}</b>{" "}{scope.words(&marking.feedback())}</p>
                if let Some(request) = request.as_ref() {
                    <pre>{request.source.trim_end()}</pre>
                }
            </li>
        }
    };
    let of_exercise = |mistakes: &[Mistake]| {
        let (at, exercise) = (mistakes[0].exercise, sheet.exercises.get(mistakes[0].exercise)?);
        Some(html! {
            <div class="exercise">
                <h2>{scope.words(&heading(at, exercise))}</h2>
                <Question scope={scope.clone()} exercise={exercise.clone()} />
                <ul class="question">{for mistakes.iter().map(mistake)}</ul>
            </div>
        })
    };
    let lesson = Some(slides(sheet, all, scope.page.lang)).filter(|lesson| !lesson.entries.is_empty());
    html! {
        <>
            <div class="row">
                if let Some(lesson) = lesson {
                    {scope.button("button primary", say::project_mistakes(), move |scope| scope.go(lesson.link()))}
                }
                {scope.note(say::mistakes_are())}
            </div>
            <div class="stack">{for all.chunk_by(|one, next| one.exercise == next.exercise).filter_map(of_exercise)}</div>
        </>
    }
}
