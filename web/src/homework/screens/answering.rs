//! A student's side of a sheet.

use lextern_homework::class::reports::out_of;
use lextern_homework::hand_in::HandIn;
use lextern_homework::question::heading;
use lextern_homework::sheet::file_name;
use lextern_practice::choices::{self, Ticks};
use lextern_practice::{Ask, Exercise, ReadAs};
use lextern_worksheet::{Tone, Value};
use yew::prelude::*;

use super::parts::Shape;
use super::question::{Question, Reading};
use crate::browser::{address, transfer};
use crate::homework::engine::Scope;
use crate::homework::work::course::Course;
use crate::homework::work::{Work, WorkCommand};
use crate::homework::{Command, Tab};
use crate::say;
use crate::state::Action;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub scope: Scope,
    pub work: Work,
    /// Whether the browser has answers to another version of the sheet, and answers that were put aside.
    pub has_earlier: bool,
    pub has_aside: bool,
    /// Whether it is the sheet that is being written here.
    pub is_preview: bool,
}

fn save(hand_in: &HandIn) {
    let name = hand_in.sheet.file_name(&format!("-{}.toml", file_name(&hand_in.student)));
    transfer::save(hand_in.text().as_bytes(), &name);
}

#[component]
pub fn Answering(Props { scope, work, has_earlier, has_aside, is_preview }: &Props) -> Html {
    let (sheet, student, is_own) = (work.sheet(), &work.hand_in.student, work.course.is_none());
    let has_tried = use_state_eq(|| false);
    let hand_in = |class, label, deliver: fn(&Scope, &HandIn)| {
        let (hand_in, has_tried) = (work.hand_in.clone(), has_tried.clone());
        scope.button(class, label, move |scope| {
            if hand_in.student.trim().is_empty() { has_tried.set(true) } else { deliver(scope, &hand_in) }
        })
    };
    let (count, (score, points)) = (sheet.exercises.len(), work.score());
    let standing = match work.is_practice() {
        true => say::score_so_far(out_of(score, points)),
        false => say::answered_so_far((0..count).filter(|&at| !work.answer(at).trim().is_empty()).count(), count),
    };
    html! {
        <div class="page">
            <div class="row head">
                <h2 class="title">{scope.text(sheet.heading())}</h2>
                if *is_preview {
                    {scope.button("link", say::back_to_writing(), |scope| scope.send(Command::Tab(Tab::Write)))}
                }
            </div>
            if let Some(course) = &work.course {
                {troubles(scope, course, &work.hand_in)}
            } else if work.drawn_and_begun().is_empty() {
                <div class="row">
                    {scope.field(say::student_is(), Shape::Wide, student, scope.with(WorkCommand::Name))}
                    if *has_earlier {
                        {scope.button("button", say::carry_over(), |scope| scope.send(WorkCommand::CarryOver))}
                    }
                </div>
            } else {
                <div class="row">
                    {scope.sentence("", say::paper_name(student.as_str()))}
                    {scope.careful("link", [say::rename(), say::really_rename()], || WorkCommand::Rename)}
                </div>
            }
            <div class="stack">{for sheet.exercises.iter().enumerate().map(|(at, one)| exercise(scope, work, at, one))}</div>
            <div class="foot">
                {scope.sentence("", standing)}
                <div class="row">
                    {hand_in("button primary", say::save_answers(), |_, hand_in| save(hand_in))}
                    {hand_in("button", say::copy_answers(), |scope, hand_in| scope.page.act.emit(Action::Copy(address::with_fragment(&hand_in.link()))))}
                    {scope.file_picker(say::open_answers(), false)}
                    if is_own {
                        {scope.careful("link", [say::start_again(), say::really_start_again()], || WorkCommand::StartAgain)}
                    }
                </div>
                if *has_aside {
                    <div class="row">
                        {scope.button("link", say::bring_back(), |scope| scope.send(WorkCommand::BringBack))}
                        {scope.careful("link", [say::delete_aside(), say::really_delete_aside()], || WorkCommand::DeleteAside)}
                    </div>
                }
                {scope.remarks((*has_tried && student.trim().is_empty()).then(|| (say::name_needed(), Tone::Bad)))}
                {scope.note(if is_own { say::answers_are_kept() } else { say::course_keeps_answers() })}
            </div>
        </div>
    }
}

/// What the course system does not have.
fn troubles(scope: &Scope, course: &Course, hand_in: &HandIn) -> Html {
    let (hand_in, left_out) = (hand_in.clone(), Value::list(course.left_out.iter().map(String::as_str)));
    html! {
        if course.is_unsent || !course.left_out.is_empty() {
            <div class="row trouble" role="alert">
                if course.is_unsent {
                    {scope.sentence("bad", say::course_not_told())}
                }
                if !course.left_out.is_empty() {
                    {scope.sentence("bad", say::too_long_to_resume(left_out))}
                }
                if course.is_unsent {
                    {scope.button("button", say::send_again(), |scope| scope.send(WorkCommand::Resend))}
                }
                {scope.button("button", say::save_as_file(), move |_| save(&hand_in))}
            </div>
        }
    }
}

fn exercise(scope: &Scope, work: &Work, at: usize, exercise: &Exercise) -> Html {
    let (ask, student) = (exercise.ask, work.hand_in.student.clone());
    let label = match ask {
        Ask::Words => say::answer_words(),
        Ask::Leftmost | Ask::Rightmost => say::answer_derivation(),
        Ask::Sets => say::answer_sets(),
        _ => say::your_answer(),
    };
    let shape = if ask == Ask::Text { Shape::Prose } else { Shape::Code };
    let entry = match ask {
        Ask::Steps => Html::default(),
        Ask::Choice => ticks(scope, at, exercise, work.answer(at)),
        _ => scope.field(label, shape, work.answer(at), scope.with(move |text| WorkCommand::Answer(at, text))),
    };
    let can_check = !matches!(ask, Ask::Steps | Ask::Text) && (ask != Ask::Choice || work.is_practice());
    // In practice, a right answer that was read without a doubt needs no second look.
    let read = work.marking(at).and_then(|marking| {
        let is_settled = |read: &ReadAs| work.is_practice() && marking.verdict.is_right() && read.notes.is_empty();
        marking.read_as.clone().filter(|read| !matches!(ask, Ask::Steps | Ask::Choice) && !is_settled(read))
    });
    html! {
        <div class="exercise answering">
            <h2>{scope.words(&heading(at, exercise))}</h2>
            if exercise.generate.is_some() && student.trim().is_empty() {
                {scope.note(say::name_first())}
            } else {
                <Question scope={scope.clone()} exercise={exercise.clone()} {student} is_answered=true />
                {entry}
                <div class="row">
                    if can_check {
                        {scope.button("button", work.check_label(), move |scope| scope.send(WorkCommand::Check(at)))}
                    }
                    if ask == Ask::Steps || ask.document().is_some() {
                        {scope.button("button", say::work_on_board(), move |scope| scope.send(Command::GoToBoard(at)))}
                    }
                </div>
                {scope.remarks(work.remark(at).filter(|_| can_check || ask == Ask::Steps))}
                if let Some(read) = read {
                    <Reading scope={scope.clone()} {ask} {read} />
                }
            }
        </div>
    }
}

fn ticks(scope: &Scope, at: usize, exercise: &Exercise, answer: &str) -> Html {
    let (ticked, is_single) =
        (choices::letters(answer, exercise.choices.len()).unwrap_or_default(), !exercise.takes_several());
    let choice = |(index, text): (usize, &String)| {
        let others = Ticks::from_iter(ticked.iter().copied().filter(|&other| other != index && !is_single));
        let on_change = scope.with(move |is_on: bool| {
            WorkCommand::Answer(at, choices::print(&others.iter().copied().chain(is_on.then_some(index)).collect()))
        });
        let label = html! { <>{choices::letter(index)}{". "}{text}</> };
        scope.tick(label, is_single.then(|| format!("choice-{at}")), ticked.contains(&index), on_change)
    };
    html! { <div class="question" role="group" aria-label={scope.text(say::your_answer())}>{for exercise.choices.iter().enumerate().map(choice)}</div> }
}
