//! The form on which a sheet is written.

use lextern_worksheet::practice::generator::{Drill, Topic};
use lextern_worksheet::practice::{Ask, Exercise, Form};
use lextern_worksheet::sheet::Tone;
use lextern_worksheet::{Message, Value, views};

use super::Desk;
use super::form::{Entry, Piece};
use super::pen::{Deed, Pen, Verb, group, or_gap};
use crate::sheet::{Purpose, Sheet};
use crate::{question, say};

fn series() -> impl Iterator<Item = (String, Message)> {
    let drills = Topic::ALL.iter().flat_map(|&topic| (1..=3).map(move |level| Drill { topic, level, seed: 0 }));
    drills.map(|own| (own.series(), say::series_at_level(own.topic.title(), own.level)))
}

impl Desk {
    pub(super) fn writing_form(&self, sheet: &Sheet) -> Vec<Piece> {
        let pen = Pen(self.lang);
        let purposes =
            [(Purpose::Practice.name(), say::purpose_practice()), (Purpose::HandIn.name(), say::purpose_hand_in())];
        let delete = if self.is_asked_again(Verb::DeleteSheet) { say::really_delete() } else { say::delete_sheet() };
        let number = self.store.current().0;
        let others = self.store.sheets().filter(|own| own.0 != number);
        let others =
            Vec::from_iter(others.map(|(number, own)| pen.styled("link", own.heading(), Verb::Switch.at(number))));
        let begun = self.store.all_work().enumerate().map(|(at, (_, own))| {
            let name = Some(own.student.trim()).filter(|name| !name.is_empty());
            let label = name.into_iter().fold(own.sheet.heading(), say::stage_and_method);
            pen.styled("link", label, Verb::Resume.at(at))
        });
        let list = |label: Message, links: Vec<Piece>| {
            or_gap((!links.is_empty()).then(|| group("row", [pen.note(label)].into_iter().chain(links))))
        };
        vec![
            group(
                "row",
                [
                    pen.line(say::sheet_title(), Verb::Title, &sheet.title),
                    pen.choice(say::purpose_is(), Verb::Purpose, sheet.purpose.name(), purposes),
                    or_gap(
                        (!sheet.exercises.is_empty())
                            .then(|| pen.styled("button primary", say::see_as_student(), Verb::Preview)),
                    ),
                ],
            ),
            group("stack", (0..sheet.exercises.len()).map(|at| self.exercise_form(sheet, at))),
            pen.note(say::how_to_add()),
            group(
                "row",
                [
                    pen.choice(
                        say::add_generated(),
                        Verb::Generate,
                        "",
                        [(String::new(), say::blank())].into_iter().chain(series()),
                    ),
                    or_gap(
                        self.removed.as_ref().map(|own| pen.button(say::put_back(own.1.id.as_str()), Verb::Restore)),
                    ),
                ],
            ),
            group(
                "foot",
                [
                    group("row", [pen.button(say::new_sheet(), Verb::NewSheet), pen.button(delete, Verb::DeleteSheet)]),
                    list(say::other_sheets(), others),
                    list(say::own_answers(), begun.collect()),
                ],
            ),
        ]
    }

    fn exercise_form(&self, sheet: &Sheet, at: usize) -> Piece {
        let (pen, exercise) = (Pen(self.lang), &sheet.exercises[at]);
        let (ask, is_drawn) = (exercise.ask, exercise.generate.is_some());
        let asks = Ask::ALL.iter().filter(|own| **own == ask || exercise.kind.is_some_and(|kind| own.suits(kind)));
        let views = exercise
            .kind
            .filter(|_| ask == Ask::Steps)
            .map(|kind| views::of(kind).map(move |own| (own.view.name(), own.name(kind))));
        let forms = [("", say::any_form())].into_iter().chain(Form::ALL.iter().map(|form| (form.name(), form.title())));
        let givens = [("", say::reference_hidden()), ("yes", say::reference_given())];
        let takes_input = ask.needs_input()
            || (ask == Ask::Steps && exercise.reference().is_ok_and(|own| own.declaration().takes_input));
        let words = |words: &[String]| {
            Vec::from_iter(words.iter().map(|own| if own.is_empty() { "ε" } else { own })).join(", ")
        };
        let number = |number: Option<String>| number.unwrap_or_default();
        let reference = exercise.kind.map(|kind| say::reference_of_kind(kind.title())).zip(exercise.source.as_ref());
        let last = sheet.exercises.len() - 1;
        group(
            "exercise",
            [
                group(
                    "row head",
                    [
                        pen.words("h2", question::heading(at, exercise)),
                        or_gap((at > 0).then(|| pen.styled("link", say::exercise_up(), Deed(Verb::Move, at, at - 1)))),
                        or_gap(
                            (at < last).then(|| pen.styled("link", say::exercise_down(), Deed(Verb::Move, at, at + 1))),
                        ),
                        pen.styled("link", say::on_the_board(), Verb::ShowReference.at(at)),
                        pen.styled("link", say::exercise_remove(), Verb::Remove.at(at)),
                    ],
                ),
                group(
                    "pair",
                    [
                        pen.field(say::prompt_is(), Verb::Prompt.at(at), &exercise.prompt, Entry::Lines),
                        or_gap(
                            reference
                                .map(|(label, source)| pen.field(label, Verb::Source.at(at), source, Entry::Lines)),
                        ),
                    ],
                ),
                group(
                    "row",
                    [
                        or_gap((!is_drawn).then(|| {
                            pen.choice(
                                say::ask_is(),
                                Verb::Ask.at(at),
                                ask.name(),
                                asks.map(|&own| (own.name(), question::answer_is(own))),
                            )
                        })),
                        or_gap(views.map(|all| {
                            pen.choice(
                                say::view_is(),
                                Verb::View.at(at),
                                exercise.view.as_deref().unwrap_or_default(),
                                all,
                            )
                        })),
                        or_gap(ask.document().map(|_| {
                            pen.choice(
                                say::reference_is(),
                                Verb::Given.at(at),
                                givens[usize::from(exercise.given)].0,
                                givens,
                            )
                        })),
                        or_gap((ask == Ask::Grammar).then(|| {
                            pen.choice(
                                say::form_wanted(),
                                Verb::Form.at(at),
                                exercise.form.map_or("", Form::name),
                                forms,
                            )
                        })),
                        or_gap(ask.has_states().then(|| {
                            pen.line(
                                say::most_states(),
                                Verb::MaxStates.at(at),
                                number(exercise.max_states.map(|own| own.to_string())),
                            )
                        })),
                        pen.line(say::points_are(), Verb::Points.at(at), exercise.points()),
                        pen.line(say::id_is(), Verb::Id.at(at), &exercise.id),
                    ],
                ),
                group(
                    "pair",
                    [
                        or_gap(takes_input.then(|| {
                            pen.field(say::input_is(), Verb::Input.at(at), number(exercise.input.clone()), Entry::Lines)
                        })),
                        or_gap(
                            ask.has_language()
                                .then(|| pen.line(say::examples_in(), Verb::Accept.at(at), words(&exercise.accept))),
                        ),
                        or_gap(
                            ask.has_language()
                                .then(|| pen.line(say::examples_out(), Verb::Reject.at(at), words(&exercise.reject))),
                        ),
                    ],
                ),
                pen.remarks(self.remarks_on(sheet, at, exercise)),
            ],
        )
    }

    fn remarks_on(&self, sheet: &Sheet, at: usize, exercise: &Exercise) -> Vec<(Message, Tone)> {
        let typed = self.last.as_ref().filter(|own| own.0.1 == at).and_then(|own| own.1.clone());
        let (mut faults, mut notes) = (Vec::from_iter(typed), Vec::new());
        match sheet.marker(at) {
            Err(why) => faults.push(why),
            Ok(marker) => {
                faults.extend(marker.warnings());
                let says: [fn(Value) -> Message; 2] = [say::words_in, say::words_out];
                let lists = marker.some_words().into_iter().flatten().zip(says).filter(|own| !own.0.is_empty());
                notes.extend(lists.map(|(words, say)| say(question::words(&words))).reduce(say::two_sentences));
            }
        }
        faults.extend((!exercise.shows_reference() && exercise.prompt.trim().is_empty()).then(say::prompt_needed));
        notes.extend(
            series().find(|own| Some(&own.0) == exercise.generate.as_ref()).map(|own| say::differs_by_student(own.1)),
        );
        notes.extend(
            (sheet.purpose == Purpose::HandIn && exercise.ask.document().is_none()).then(say::lextern_can_work_it),
        );
        faults.into_iter().map(|own| (own, Tone::Bad)).chain(notes.into_iter().map(|own| (own, Tone::Quiet))).collect()
    }
}
