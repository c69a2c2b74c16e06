//! What needs a look before the marks are believed.

use lextern_homework::class::{Choice, Marks, Review, Rivals, SameAnswer, Unused, Work};
use lextern_worksheet::{Message, Value};
use yew::prelude::*;

use super::{Place, Props};
use crate::homework::class::ClassCommand;
use crate::homework::engine::Scope;
use crate::say;

/// Of those who gave one answer.
const MOST_NAMED: usize = 3;
/// A longer list of files is folded.
const MOST_UNFOLDED: usize = 8;

pub fn review(
    Props { scope, sheet, faults, .. }: &Props,
    looks: &Review,
    marks: &[Marks],
    on_pick: &Callback<Place>,
) -> Html {
    let fault = |(heap, why): &(Option<String>, Message)| {
        let remove = heap.clone().map(|key| {
            scope.button("link", say::remove_files(), move |scope| scope.send(ClassCommand::Remove(Some(key.clone()))))
        });
        html! { <div class="row head" role="alert">{scope.sentence("bad", why.clone())}{remove}</div> }
    };
    let answer = |SameAnswer { exercise, students, why }: &SameAnswer| {
        let (place, named) = (Place::of(*exercise, &marks[students[0]]), students.iter().take(MOST_NAMED));
        let names = Vec::from_iter(named.map(|&student| marks[student].name())).join(", ");
        let more = (students.len() > MOST_NAMED).then(|| format!(" +{}", students.len() - MOST_NAMED));
        html! {
            <li><button onclick={on_pick.reform(move |_| place.clone())}>
                <b>{&sheet.exercises[*exercise].id}</b><span>{scope.words(why)}</span><span class="quiet">{names}{more}</span>
            </button></li>
        }
    };
    let (litter, unused): (Vec<&Unused>, Vec<&Unused>) = looks.unused.iter().partition(|file| file.is_litter());
    let is_clear = faults.is_empty() && looks.answers.is_empty() && looks.astray.is_empty() && unused.is_empty();
    let is_clear = is_clear && looks.rivals.iter().all(|rivals| rivals.is_settled);
    html! {
        <section class="review" aria-label={scope.text(say::needs_a_look())}>
            if !is_clear || !marks.is_empty() {
                <h2>{scope.text(if is_clear { say::nothing_needs_a_look() } else { say::needs_a_look() })}</h2>
            }
            {Html::from_iter(faults.iter().map(fault))}
            if !looks.answers.is_empty() { <ul class="looks">{for looks.answers.iter().map(answer)}</ul> }
            {Html::from_iter(looks.rivals.iter().enumerate().map(|(at, one)| rivals(scope, at, one)))}
            if !looks.astray.is_empty() {
                {scope.sentence("", say::answered_other_sheet(Value::list(looks.astray.iter().copied())))}
            }
            {files(scope, say::files_not_used(unused.len()), &unused, unused.len() <= MOST_UNFOLDED)}
            {files(scope, say::litter_passed_over(litter.len()), &litter, false)}
        </section>
    }
}

fn rivals(scope: &Scope, index: usize, rivals: &Rivals) -> Html {
    let option = |label: Html, work: Option<&Work>, is_chosen: bool| {
        let digests = Vec::from_iter(work.map(|work| work.digest.clone()));
        let choice = Choice { student: rivals.name.into(), digests, namesakes: work.is_none() };
        scope.tick(
            label,
            Some(format!("rivals-{index}")),
            is_chosen,
            scope.on(move || ClassCommand::Choose(choice.clone())),
        )
    };
    let file = |&work: &&Work| {
        let label = html! { <>{&work.file}{" "}{work.changed.map(|time| scope.time(time))}</> };
        option(label, Some(work), rivals.chosen.is_some_and(|chosen| std::ptr::eq(chosen, work)))
    };
    html! {
        <fieldset>
            <legend>{scope.words(&say::which_counts(Value::sign(rivals.name)))}</legend>
            {Html::from_iter(rivals.work.iter().map(file))}
            if rivals.may_be_namesakes {
                {option(scope.words(&say::are_namesakes()), None, rivals.is_settled && rivals.chosen.is_none())}
            }
        </fieldset>
    }
}

fn files(scope: &Scope, summary: Message, files: &[&Unused], open: bool) -> Html {
    let file = |Unused { file, reason }: &Unused| html! { <li><code>{file}</code>{" "}<span class="quiet">{scope.words(reason)}</span></li> };
    html! {
        if !files.is_empty() {
            <details {open}><summary>{scope.words(&summary)}</summary><ul>{for files.iter().map(|one| file(one))}</ul></details>
        }
    }
}
