//! The marks of a class on the page, and its commonest mistakes.

use std::io::Cursor;

use lextern_worksheet::collection::{self, Collection, Purpose};
use lextern_worksheet::practice::{Ask, Exercise, request_of};
use lextern_worksheet::{Key, Kind, Lang, Message, Request, link};

use super::Desk;
use super::form::{Effect, Entry, Piece};
use super::pen::{Deed, Pen, Verb, class_of, group, or_gap, tone};
use crate::class::{self, Answer, Content, Examiner, Marks, Mistake, Student, reports};
use crate::sheet::Sheet;
use crate::{html, question, say};

#[derive(Default)]
pub struct Class {
    students: Vec<Student>,
    /// What was pasted into the box for links.
    links: String,
    /// The sheet that `marks` are for, and how many of `students` they cover.
    marked: Option<(Sheet, usize)>,
    marks: Vec<Marks>,
    left_out: Vec<Message>,
    /// The exercise and the student whose answer is on show.
    picked: Option<(usize, usize)>,
}

fn content(bytes: Vec<u8>) -> Content {
    Box::new(move |most| Ok(bytes[..bytes.len().min(most as usize)].to_vec()))
}

/// The answer, run on its counterexample.
fn with_witness(mut request: Request, answer: &Answer) -> Request {
    if let Some((word, _)) = &answer.marking.witness {
        request.inputs = vec![word.clone()];
        _ = request.set_view(if request.kind == Kind::Grammar { "parse" } else { "run" });
    }
    request
}

impl Desk {
    pub(super) fn take_class(&mut self, files: Vec<(String, Vec<u8>)>) -> Result<(), Message> {
        let (decode, mut plain) =
            (|name: &str, bytes: &[u8]| (self.services.decode)(name, bytes, self.lang), Vec::new());
        for (path, bytes) in files {
            if !path.to_lowercase().ends_with(".zip") || path.contains('/') {
                plain.push((path, content(bytes)));
                continue;
            }
            match class::list_zip(&path, Cursor::new(bytes), &decode) {
                Ok(packed) => self.class.students.extend(class::students(packed)),
                Err(why) => self.effects.push(Effect::Notice(why)),
            }
        }
        self.class.students.extend(class::students(plain));
        Ok(())
    }

    /// Marks those who have not been marked by this very sheet.
    fn catch_up(&mut self, sheet: &Sheet) -> Result<(), Message> {
        let (examiner, class) = (Examiner::new(sheet)?, &mut self.class);
        let decode = |name: &str, bytes: &[u8]| (self.services.decode)(name, bytes, self.lang);
        let done = class.marked.as_ref().filter(|own| own.0 == *sheet).map(|own| own.1);
        let pasted = Student::loose(say::pasted_links().text(self.lang), content(class.links.clone().into_bytes()));
        if done.is_none() {
            (class.marks, class.left_out) = (Vec::new(), Vec::new());
        }
        let pasted = Some(&pasted).filter(|_| done.is_none() && !class.links.trim().is_empty());
        let waiting = Vec::from_iter(class.students[done.unwrap_or(0)..].iter().chain(pasted));
        for (at, student) in waiting.iter().enumerate() {
            (self.services.report)(say::marked_so_far(at, waiting.len()));
            for marks in examiner.mark(student, &decode) {
                match marks {
                    // The same files may be dropped twice.
                    Ok(marks) => class.marks.extend((!class.marks.contains(&marks)).then_some(marks)),
                    Err(why) => class.left_out.push(why),
                }
            }
            class.picked = None;
        }
        class::sort(&mut class.marks);
        class.marked = Some((sheet.clone(), class.students.len()));
        Ok(())
    }

    pub(super) fn mark(&mut self, Deed(verb, at, of): Deed, text: &str) -> Result<(), Message> {
        let sheet = self.sheet();
        self.catch_up(&sheet)?;
        let marks = &self.class.marks;
        match verb {
            Verb::Links => (self.class.links, self.class.marked) = (text.into(), None),
            Verb::Clear => (self.class, self.revision) = (Class::default(), self.revision + 1),
            Verb::Pick => self.class.picked = Some((at, of)),
            Verb::Csv => {
                self.effects.push(Effect::Save(sheet.file_name(".csv"), reports::csv(&sheet, marks).into_bytes()))
            }
            Verb::Feedback => self
                .effects
                .push(Effect::Save(sheet.file_name("-feedback.zip"), reports::feedback(&sheet, marks, self.lang)?)),
            Verb::ShowAnswer => {
                let shown = sheet
                    .exercises
                    .get(at)
                    .zip(marks.get(of))
                    .and_then(|(exercise, marks)| on_board(exercise, marks, at));
                shown.into_iter().for_each(|request| self.show_on_board(request));
            }
            Verb::Project => {
                let entries = slides(&sheet, marks, &class::mistakes(&Examiner::new(&sheet)?, marks), self.lang);
                self.effects.push(Effect::Go(Collection { purpose: Purpose::Lesson, entries }.link()));
            }
            _ => {}
        }
        Ok(())
    }

    pub(super) fn marking_form(&mut self, sheet: &Sheet) -> Result<Vec<Piece>, Message> {
        self.catch_up(sheet)?;
        let (pen, Class { marks, left_out, picked, links, .. }) = (Pen(self.lang), &self.class);
        let has_marks = !marks.is_empty();
        let remarks = class::doubts(marks)
            .into_iter()
            .chain(left_out.iter().cloned())
            .take(20)
            .map(|own| (own, lextern_worksheet::sheet::Tone::Bad));
        let detail = picked.and_then(|(at, of)| {
            let (exercise, marks) = sheet.exercises.get(at).zip(marks.get(of))?;
            Some(group(
                "detail",
                [
                    Piece::Html(
                        html::text("h2", &format!("{} · {}", marks.name, exercise.id))
                            + &reports::answer(exercise, &marks.answers[at], pen.0),
                    ),
                    or_gap(
                        on_board(exercise, marks, at)
                            .map(|_| pen.button(say::on_the_board(), Deed(Verb::ShowAnswer, at, of))),
                    ),
                ],
            ))
        });
        Ok(vec![
            group(
                "drop",
                [
                    pen.words("p", say::drop_the_class()),
                    group(
                        "row",
                        [
                            pen.picker(say::choose_files(), "multiple"),
                            pen.picker(say::choose_folder(), "webkitdirectory"),
                            pen.field(say::paste_links(), Verb::Links, links, Entry::Lines),
                        ],
                    ),
                ],
            ),
            pen.remarks(remarks),
            or_gap(has_marks.then(|| {
                group(
                    "row",
                    [
                        pen.styled("button primary", say::save_csv(), Verb::Csv),
                        pen.button(say::save_feedback(), Verb::Feedback),
                        pen.styled("link", say::clear_class(), Verb::Clear),
                    ],
                )
            })),
            or_gap(has_marks.then(|| {
                group(
                    "marks",
                    [
                        group("table", [Piece::Html(table(sheet, marks, pen.0))]),
                        detail.unwrap_or_else(|| group("detail", [pen.note(say::pick_a_mark())])),
                    ],
                )
            })),
        ])
    }

    pub(super) fn mistakes_form(&mut self, sheet: &Sheet) -> Result<Vec<Piece>, Message> {
        self.catch_up(sheet)?;
        let (pen, marks) = (Pen(self.lang), &self.class.marks);
        let all = class::mistakes(&Examiner::new(sheet)?, marks);
        if all.iter().all(Vec::is_empty) {
            return Ok(vec![pen.note(say::no_mistakes())]);
        }
        let of_exercise = |(at, (exercise, mistakes)): (usize, (&Exercise, &Vec<Mistake>))| {
            let mistake = |own: &Mistake| {
                let answer = &marks[own.student].answers[at];
                let text =
                    reports::nameless(exercise, &answer.text).map(|own| html::text("pre", own.source.trim_end()));
                let said = html::tag("b", html::words(&say::so_many_students(own.count), pen.0))
                    + " "
                    + &html::words(&answer.marking.feedback(), pen.0);
                html::tag("li", html::tag("p", said) + &text.unwrap_or_default())
            };
            let list = html::tag("ul", String::from_iter(mistakes.iter().map(mistake)));
            (!mistakes.is_empty()).then(|| {
                group(
                    "exercise",
                    [
                        pen.words("h2", question::heading(at, exercise)),
                        group("question", [Piece::Html(question::html(exercise, pen.0) + &list)]),
                    ],
                )
            })
        };
        let can_project =
            sheet.exercises.iter().zip(&all).any(|own| own.0.ask.document().is_some() && !own.1.is_empty());
        let project = can_project.then(|| pen.styled("button primary", say::project_mistakes(), Verb::Project));
        let list = group("stack", sheet.exercises.iter().zip(&all).enumerate().filter_map(of_exercise));
        Ok(vec![group("row", [or_gap(project), pen.note(say::mistakes_are())]), list])
    }
}

fn on_board(exercise: &Exercise, marks: &Marks, at: usize) -> Option<Request> {
    let answer = marks.answers.get(at).filter(|own| !own.text.is_empty())?;
    if exercise.ask != Ask::Steps {
        return Some(with_witness(request_of(exercise.ask.document()?, &answer.text).ok()?, answer));
    }
    let mut request = exercise.for_student(marks.id.as_ref().unwrap_or(&marks.name)).reference().ok()?;
    request.options.insert(Key::Try, lextern_worksheet::practice::unsealed(&answer.text));
    Some(request)
}

fn slides(sheet: &Sheet, class: &[Marks], mistakes: &[Vec<Mistake>], lang: Lang) -> Vec<collection::Entry> {
    let all = mistakes.iter().enumerate().flat_map(|(at, own)| own.iter().map(move |mistake| (at, mistake)));
    let slide = |(at, mistake): (usize, &Mistake)| {
        let (exercise, answer) = (&sheet.exercises[at], &class[mistake.student].answers[at]);
        let said = say::two_sentences(say::so_many_students(mistake.count), answer.marking.remarks.first()?.clone());
        let link = link::plain(&with_witness(reports::nameless(exercise, &answer.text)?, answer));
        Some(collection::Entry { title: format!("{} · {}", exercise.id, said.text(lang)), link })
    };
    all.filter_map(slide).collect()
}

fn table(sheet: &Sheet, class: &[Marks], lang: Lang) -> String {
    let ids = String::from_iter(sheet.exercises.iter().map(|own| html::text("th", &own.id)));
    let [student, total] =
        [say::column_student(), say::column_total()].map(|own| html::tag("th", html::words(&own, lang)));
    let row = |(of, marks): (usize, &Marks)| {
        let cell = |(at, answer): (usize, &Answer)| {
            let (class, verdict) =
                (class_of(&tone(&answer.marking)), html::escape(&answer.marking.verdict.title().text(lang)));
            let opening =
                format!(r#"button class="{class}" title="{verdict}" data-deed="{}""#, Deed(Verb::Pick, at, of).name());
            let is_missing = answer.marking.verdict == lextern_worksheet::practice::Verdict::Missing;
            html::tag("td", html::tag(&opening, if is_missing { "–".into() } else { answer.score.to_string() }))
        };
        let id = marks.id.as_ref().filter(|id| id.trim() != marks.name).map(|id| html::text("small", id));
        let name = html::tag(r#"th scope="row""#, html::escape(&marks.name) + &id.unwrap_or_default());
        html::tag(
            "tr",
            name + &String::from_iter(marks.answers.iter().enumerate().map(cell))
                + &html::tag("td", marks.score().to_string()),
        )
    };
    let head = html::tag("thead", html::tag("tr", student + &ids + &total));
    html::tag("table", head + &html::tag("tbody", String::from_iter(class.iter().enumerate().map(row))))
}
