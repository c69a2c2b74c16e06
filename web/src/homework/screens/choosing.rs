//! A student has one set of answers for a sheet. Where two differ, both are shown and the student chooses.

use lextern_homework::question::heading;
use lextern_homework::sheet::Sheet;
use lextern_practice::{Ask, Exercise};
use lextern_worksheet::Card;
use yew::prelude::*;

use crate::homework::engine::Scope;
use crate::homework::store::Answers;
use crate::homework::work::WorkCommand;
use crate::say;

/// `sets` has the latest first.
pub fn choosing(scope: &Scope, sheet: &Sheet, sets: &[Answers]) -> Html {
    let differs = |id: &str| sets.iter().any(|set| set.hand_in.answer(id) != sets[0].hand_in.answer(id));
    let has_times = sets.iter().all(|set| set.hand_in.changed.is_some());
    let column = |(at, Answers { key, hand_in, .. }): (usize, &Answers)| {
        let answer = |(number, exercise): (usize, &Exercise)| {
            let stored = hand_in.answer(&exercise.id);
            let text = if exercise.ask == Ask::Steps {
                Vec::from_iter(Card::answers(stored)).join("\n")
            } else {
                stored.into()
            };
            html! {
                <>
                    <h3>{scope.words(&heading(number, exercise))}</h3>
                    if text.is_empty() { {scope.note(say::no_answer_yet())} } else { <pre>{text.trim_end()}</pre> }
                </>
            }
        };
        let title = match (has_times, at) {
            (false, _) => say::numbered_answers(at + 1),
            (true, 0) => say::latest_answers(),
            (true, _) => say::earlier_answers(),
        };
        let (key, class) = (key.clone(), if at == 0 { "button primary" } else { "button" });
        html! {
            <div class="exercise">
                <h2>{scope.text(title)}</h2>
                {hand_in.changed.map_or_else(|| scope.note(say::time_unknown()), |time| scope.time(time))}
                <p>{&hand_in.student}</p>
                <div class="question">{for sheet.exercises.iter().enumerate().filter(|(_, exercise)| differs(&exercise.id)).map(answer)}</div>
                <div class="row">{scope.button(class, say::choose_answers(), move |scope| scope.send(WorkCommand::Choose(key.clone())))}</div>
            </div>
        }
    };
    html! {
        <div class="page">
            <h2 class="title">{scope.text(sheet.heading())}</h2>
            <p role="alert">{scope.text(say::answers_differ())}</p>
            <div class="pair">{for sets.iter().enumerate().map(column)}</div>
        </div>
    }
}
