//! The Mark tab: what needs a look, the table of marks, and the answer that is picked.

mod detail;
mod exports;
mod review;

use std::rc::Rc;

use lextern_homework::class::{self, Class, Decisions, Mark, Marks, Review};
use lextern_homework::sheet::Sheet;
use lextern_practice::Verdict;
use lextern_worksheet::Message;
use yew::prelude::*;

use super::parts::{Shape, class_of};
use crate::homework::class::ClassCommand;
use crate::homework::engine::Scope;
use crate::homework::work::tone;
use crate::say;
use detail::Detail;
use exports::Exports;
use review::review;

#[derive(Clone, Properties, PartialEq)]
pub struct Props {
    pub scope: Scope,
    pub sheet: Rc<Sheet>,
    pub class: Rc<Class>,
    pub decisions: Rc<Decisions>,
    pub links: String,
    pub faults: Vec<(Option<String>, Message)>,
    pub has_files: bool,
    /// The stamps of the marks and of the decisions that were last saved to files.
    pub saved: [Option<String>; 2],
}

/// A cell of the table. It names its student, since rows come and go.
#[derive(Clone, PartialEq)]
pub struct Place {
    pub exercise: usize,
    name: String,
    file: Option<String>,
}

impl Place {
    pub fn of(exercise: usize, marks: &Marks) -> Place {
        Place { exercise, name: marks.name().into(), file: marks.student.work.first().map(|work| work.file.clone()) }
    }

    fn is_of(&self, marks: &Marks) -> bool {
        self.name == marks.name() && self.file.as_ref() == marks.student.work.first().map(|work| &work.file)
    }
}

#[component]
pub fn Marking(props: &Props) -> Html {
    let (Props { scope, sheet, class, decisions, .. }, picked) = (props, use_state_eq(|| None::<Place>));
    let marks = class::marks(sheet, class, decisions);
    let looks = Review::new(sheet, class, decisions, &marks);
    let on_pick = Callback::from(picked.setter()).reform(Some);
    let detail = picked.as_ref().and_then(|place| {
        let (student, exercise) = (marks.iter().find(|marks| place.is_of(marks))?, sheet.exercises.get(place.exercise)?);
        let mark = &student.answers[place.exercise];
        let sharing = marks.iter().filter(|other| other.answers[place.exercise].text == mark.text).count();
        let due = looks.answers.iter().map(|look| Place::of(look.exercise, &marks[look.students[0]]));
        let next = due.clone().skip_while(|other| other != place).chain(due).find(|other| other != place);
        Some(html! {
            <Detail key={format!("{} {} {:?}", place.exercise, place.name, place.file)} scope={scope.clone()} exercise={exercise.clone()}
                name={student.name().to_string()} number={student.number.map(String::from)} text={mark.text.to_string()}
                marking={mark.marking.clone().into_owned()} decision={mark.decision.cloned()} score={mark.score}
                sharing={mark.can_be_shared(exercise).then_some(sharing)} on_next={next.map(|next| on_pick.reform(move |_| next.clone()))} />
        })
    });
    html! {
        <>
            <div class="drop">
                if marks.is_empty() {
                    {scope.sentence("", say::drop_the_class())}
                }
                <div class="row">
                    {scope.file_picker(say::choose_files(), false)}
                    {scope.file_picker(say::choose_folder(), true)}
                    {scope.field(say::paste_links(), Shape::Code, &props.links, scope.with(ClassCommand::Links))}
                    if props.has_files {
                        {scope.careful("link", [say::clear_class(), say::really_clear_class()], || ClassCommand::Remove(None))}
                    }
                </div>
            </div>
            if props.has_files {
                <div class="marks">
                    <div class="stack">
                        {review(props, &looks, &marks, &on_pick)}
                        if !marks.is_empty() {
                            <Exports ..props.clone() />
                            {table(props, &marks, picked.as_ref(), &on_pick)}
                        }
                    </div>
                    if !marks.is_empty() {
                        <div class="detail">{detail.unwrap_or_else(|| scope.note(say::pick_a_mark()))}</div>
                    }
                </div>
            }
        </>
    }
}

fn table(
    Props { scope, sheet, .. }: &Props,
    class: &[Marks],
    picked: Option<&Place>,
    on_pick: &Callback<Place>,
) -> Html {
    let row = |marks: &Marks| {
        let cell = |(at, mark): (usize, &Mark)| {
            let (place, verdict, is_decided) = (Place::of(at, marks), mark.marking.verdict, mark.decision.is_some());
            let shown = match verdict {
                _ if mark.decision.is_some_and(|decision| decision.score.is_some()) => mark.score.to_string(),
                Verdict::Missing => "–".into(),
                Verdict::Undecided => "?".into(),
                _ => mark.score.to_string(),
            };
            let (class, title) = if is_decided {
                ("decided", say::decided_by_you())
            } else {
                (class_of(&tone(&mark.marking)), verdict.title())
            };
            let current = (picked == Some(&place)).then_some("true");
            html! { <td><button {class} title={scope.text(title)} aria-current={current} onclick={on_pick.reform(move |_| place.clone())}>{shown}</button></td> }
        };
        let number =
            marks.number.filter(|&number| number != marks.name()).map(|number| html! { <small>{number}</small> });
        html! { <tr><th scope="row">{marks.name()}{number}</th>{for marks.answers.iter().enumerate().map(cell)}<td>{marks.score()}</td></tr> }
    };
    html! {
        <div class="table">
            <table>
                <thead><tr>
                    <th>{scope.text(say::column_student())}</th>
                    {Html::from_iter(sheet.exercises.iter().map(|exercise| html! { <th>{&exercise.id}</th> }))}
                    <th>{scope.text(say::column_total())}</th>
                </tr></thead>
                <tbody>{for class.iter().map(row)}</tbody>
            </table>
        </div>
    }
}
