//! The screen on which a sheet is written.

use std::rc::Rc;

use lextern_homework::sheet::{Purpose, Sheet};
use lextern_practice::{Ask, Exercise};
use lextern_worksheet::Message;
use yew::prelude::*;

use super::exercise::ExerciseEditor;
use super::parts::Shape;
use crate::homework::engine::{Scope, use_found};
use crate::homework::store::Answers;
use crate::homework::work::link_to_stored;
use crate::homework::{Command, Edit};
use crate::queries::{Found, Query};
use crate::say;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub scope: Scope,
    pub sheet: Rc<Sheet>,
    /// The number and the title of each other sheet.
    pub others: Vec<(usize, Message)>,
    /// What students have answered in this browser.
    pub begun: Vec<Answers>,
}

fn preview(scope: &Scope, sheet: &Sheet) {
    let link = sheet.link();
    scope.ask(Query::Fault(sheet.clone()), |scope, found| match found {
        Found::Failed(why) => scope.notify(why),
        _ => scope.go(link),
    });
}

#[component]
pub fn Writing(Props { scope, sheet, others, begun }: &Props) -> Html {
    // The exercise that was last removed, and its place.
    let removed = use_state(|| None::<(usize, Exercise)>);
    let found = use_found(scope, Some(Query::Series));
    let series = if let Some(Found::Series(series)) = found.as_deref() { &series[..] } else { &[] };
    let editor = |(at, exercise): (usize, &Exercise)| {
        let (removed, gone) = (removed.clone(), exercise.clone());
        let on_remove = scope.on(move || {
            removed.set(Some((at, gone.clone())));
            Edit::Remove(at)
        });
        html! { <ExerciseEditor scope={scope.clone()} sheet={sheet.clone()} {at} {on_remove} /> }
    };
    let put_back = removed.as_ref().cloned().map(|(at, exercise)| {
        let removed = removed.clone();
        scope.button("button", say::put_back(exercise.id.as_str()), move |scope| {
            removed.set(None);
            scope.send(Edit::Add(Some(at), exercise.clone().into()));
        })
    });
    let add = |label, exercise: Exercise| {
        scope.button("button", label, move |scope| scope.send(Edit::Add(None, exercise.clone().into())))
    };
    let generated =
        |series: String| Edit::Add(None, Exercise { generate: Some(series), ..Exercise::bare("", Ask::Steps) }.into());
    let switch = |(number, title): &(usize, Message)| {
        let number = *number;
        scope.button("link", title.clone(), move |scope| scope.send(Command::Switch(Some(number))))
    };
    let resume = |Answers { key, hand_in, .. }: &Answers| {
        let (name, link) = (Some(hand_in.student.trim()).filter(|name| !name.is_empty()), link_to_stored(key));
        scope.button("link", name.into_iter().fold(hand_in.sheet.heading(), say::stage_and_method), move |scope| {
            scope.go(&link)
        })
    };
    let list = |label: Message, links: Vec<Html>| html! { if !links.is_empty() { <div class="row">{scope.note(label)}{links}</div> } };
    let purposes = [(Purpose::Practice, say::purpose_practice()), (Purpose::HandIn, say::purpose_hand_in())];
    let shown = sheet.clone();
    html! {
        <>
            <div class="row">
                {scope.field(say::sheet_title(), Shape::Wide, &sheet.title, scope.with(Edit::Title))}
                {scope.list(say::purpose_is(), &sheet.purpose, purposes, scope.with(Edit::Purpose))}
                if !sheet.exercises.is_empty() {
                    {scope.button("button primary", say::see_as_student(), move |scope| preview(scope, &shown))}
                }
            </div>
            <div class="stack">{for sheet.exercises.iter().enumerate().map(editor)}</div>
            {scope.note(say::how_to_add())}
            <div class="row">
                {add(say::add_choice(), Exercise { choices: vec![String::new(); 2], ..Exercise::bare("", Ask::Choice) })}
                {add(say::add_text(), Exercise::bare("", Ask::Text))}
                {scope.list(say::add_generated(), &String::new(), [(String::new(), say::blank())].into_iter().chain(series.iter().cloned()), scope.with(generated))}
                {put_back.unwrap_or_default()}
            </div>
            <div class="foot">
                <div class="row">
                    {scope.button("button", say::new_sheet(), |scope| scope.send(Command::Switch(None)))}
                    {scope.careful("button", [say::delete_sheet(), say::really_delete()], || Command::DeleteSheet)}
                </div>
                {list(say::other_sheets(), others.iter().map(switch).collect())}
                {list(say::own_answers(), begun.iter().filter(|set| !set.is_aside).map(resume).collect())}
            </div>
        </>
    }
}
