//! One answer, with what the marker says of it and what the teacher decides.

use lextern_homework::class::Decision;
use lextern_homework::class::reports::out_of;
use lextern_practice::{Ask, Exercise, Marking};
use lextern_worksheet::{Tone, Value};
use yew::prelude::*;

use crate::homework::board;
use crate::homework::class::ClassCommand;
use crate::homework::engine::Scope;
use crate::homework::screens::parts::{Shape, class_of};
use crate::homework::screens::question::Reading;
use crate::homework::work::tone;
use crate::queries::Query;
use crate::say;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub scope: Scope,
    pub exercise: Exercise,
    pub name: String,
    pub number: Option<String>,
    pub text: String,
    pub marking: Marking,
    pub decision: Option<Decision>,
    pub score: f64,
    /// How many gave this very answer, if a decision can hold for them all.
    pub sharing: Option<usize>,
    /// Turns to the next answer that needs a look.
    pub on_next: Option<Callback<MouseEvent>>,
}

#[component]
pub fn Detail(props: &Props) -> Html {
    let Props { scope, exercise, name, text, marking, decision, .. } = props;
    let (ask, points) = (exercise.ask, exercise.points());
    let (is_bad_number, found) = (use_state_eq(|| false), use_state(|| decision.clone()));
    let decided = decision.clone().unwrap_or(Decision {
        exercise: exercise.id.clone(),
        student: props.sharing.is_none().then(|| name.clone()),
        answer: Some(text.clone()),
        score: None,
        out_of: None,
        comment: String::new(),
    });
    let decided = Decision { score: decided.score_of(points), out_of: Some(points), ..decided };
    let decide = |new: Decision| ClassCommand::Decide(None, Some(new));
    let settled_score = use_state_eq(|| decided.score);
    let (first_score, on_leaving) = (*settled_score, {
        let score = decided.score;
        move |_| settled_score.set(score)
    });
    let on_score = {
        let (scope, decided, is_bad_number) = (scope.clone(), decided.clone(), is_bad_number.clone());
        move |typed: String| {
            let score = typed.trim().replace(',', ".").parse().ok().filter(|score| (0.0..=points).contains(score));
            let is_bad = score.is_none() && !typed.trim().is_empty();
            is_bad_number.set(is_bad);
            // On the way to a refused 25, the 2 was a mark. It must not stay.
            scope.send(decide(Decision { score: if is_bad { first_score } else { score }, ..decided.clone() }));
        }
    };
    let on_comment = {
        let decided = decided.clone();
        scope.with(move |comment| decide(Decision { comment, ..decided.clone() }))
    };
    let on_share = {
        let (scope, decided, name, found) = (scope.clone(), decided.clone(), name.clone(), Option::clone(&found));
        Callback::from(move |is_for_all: bool| {
            // What was decided for all before this answer was opened stays, when one student is made an exception.
            let for_others = found.clone().filter(|found| found.student.is_none() && !is_for_all);
            scope.send(ClassCommand::Decide(Some(decided.clone()), for_others));
            scope.send(decide(Decision { student: (!is_for_all).then(|| name.clone()), ..decided.clone() }));
        })
    };
    let (confirmed, withdrawn) = (Decision { score: Some(props.score), ..decided.clone() }, decided.clone());
    let shown = if ask == Ask::Steps { marking.read_as.as_ref().map_or("", |read| &read.text) } else { text };
    let read = marking.read_as.clone().filter(|read| ask != Ask::Steps && (ask.has_states() || !read.notes.is_empty()));
    let show = Query::Show(
        exercise.clone(),
        props.number.clone().unwrap_or(name.clone()),
        Some((text.clone(), marking.clone())),
    );
    let score = if decided.score.is_none() && ask == Ask::Text { String::new() } else { props.score.to_string() };
    html! {
        <>
            <h2>{name}{" · "}{&exercise.id}</h2>
            if !exercise.prompt.trim().is_empty() {
                <p class="wording quiet">{exercise.prompt.trim()}</p>
            }
            if !shown.is_empty() {
                <pre class={(ask == Ask::Text).then_some("prose")}>{shown.trim_end()}</pre>
            }
            if ask == Ask::Text && !text.is_empty() {
                if !exercise.model.trim().is_empty() {
                    <p class="wording quiet">{scope.words(&say::model_answer(Value::sign("")))}{exercise.model.trim()}</p>
                }
            } else {
                {scope.sentence(class_of(&tone(marking)), say::stage_and_method(out_of(marking.score(points), points), marking.verdict.title()))}
                {scope.sentence("", marking.feedback())}
            }
            <div class="row decision" onfocusout={on_leaving}>
                {scope.parsed_field(say::your_mark(Value::sign(points.to_string())), Shape::Line, score, on_score.into())}
                {scope.field(say::your_comment(), Shape::Prose, &decided.comment, on_comment)}
            </div>
            {scope.remarks(is_bad_number.then(|| (say::score_range(Value::sign(points.to_string())), Tone::Bad)))}
            if let Some(count) = props.sharing.filter(|&count| count > 1) {
                {scope.tick(scope.words(&say::for_all_who_gave_it(count)), None, decided.student.is_none(), on_share)}
            }
            <div class="row">
                if decided.score.is_none() && ask != Ask::Text {
                    {scope.button("button", say::keep_this_mark(), move |scope| scope.send(decide(confirmed.clone())))}
                }
                if let Some(onclick) = props.on_next.clone() {
                    <button class="button" {onclick}>{scope.text(say::next_to_look_at())}</button>
                }
                if !text.is_empty() && (ask == Ask::Steps || ask.document().is_some()) {
                    {scope.button("button", say::on_the_board(), move |scope| board::show(show.clone(), scope))}
                }
                if decision.is_some() {
                    {scope.button("link", say::withdraw_decision(), move |scope| scope.send(ClassCommand::Decide(Some(withdrawn.clone()), None)))}
                }
            </div>
            if let Some(read) = read {
                <Reading scope={scope.clone()} {ask} {read} />
            }
        </>
    }
}
