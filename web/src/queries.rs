//! What homework asks of the engine. The worker keeps nothing between two queries.

use lextern_homework::authoring::{self, Advice};
use lextern_homework::class::{self, Class, Decisions, Mistake, reports};
use lextern_homework::paper::{Edition, Exported, Paper};
use lextern_homework::question::{self, Part};
use lextern_homework::sheet::{Purpose, Sheet};
use lextern_homework::{read_as, scorm, term};
use lextern_import::encoding;
use lextern_practice::{Ask, Exercise, Marker, Marking, SEALED, request_of};
use lextern_worksheet::{Card, Lang, Message, Request, files, key};
use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;

use crate::as_bytes;
use crate::browser::files::Files;
use crate::say;

/// How many students are marked between two reports of progress.
const STRIDE: usize = 10;

/// A student's answer, with the exercise as the sheet has it.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Attempt {
    pub exercise: Exercise,
    pub purpose: Purpose,
    pub student: String,
    pub answer: String,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Marked {
    pub sheet: Sheet,
    #[serde(with = "as_bytes")]
    pub class: Class,
    pub decisions: Decisions,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub enum Query {
    ExerciseOf(Request),
    Series,
    /// The practice sheet of the chapter with this title.
    OfChapter(Message),
    Advice(Exercise),
    /// Whether the sheet can be given out.
    Fault(Sheet),
    /// For this student.
    Paper(Sheet, Edition, String),
    Latex(Sheet, Edition, String),
    /// With the files of the site.
    Package(Sheet, Files),
    Question(Exercise, String),
    Check(Attempt),
    Board(Attempt),
    /// A machine, as the marker has printed it.
    Drawing(Ask, String),
    Texts(Files),
    Mark(Sheet, Files),
    Mistakes(Marked),
    Feedback(Marked),
    /// For the teacher: a reference, or an answer with its marking.
    Show(Exercise, String, Option<(String, Marking)>),
}

#[derive(Serialize, Deserialize)]
pub enum Found {
    Failed(Message),
    Nothing,
    Exercise(Box<Exercise>),
    Series(Vec<(String, Message)>),
    Link(String),
    Advice(Advice),
    Paper(Paper<Exported>),
    File(String, ByteBuf),
    Question(Vec<Part>),
    Checked(Marking),
    /// With the task.
    Board(Box<Request>, Message),
    Drawing(String),
    Texts(Vec<(String, String)>),
    Class(#[serde(with = "as_bytes")] Class),
    Mistakes(Vec<Mistake>),
    Shown(Box<Request>),
}

impl Attempt {
    fn check(&self) -> Result<Marking, Message> {
        let exercise = self.exercise.for_student(&self.student);
        Ok(match self.purpose {
            Purpose::Practice => Marker::new(exercise)?.mark(&self.answer),
            Purpose::HandIn => Marker::check_form(&exercise, &self.answer),
        })
    }

    /// Where the work on it goes on.
    fn board(&self) -> Result<Found, Message> {
        let (exercise, answer) = (self.exercise.for_student(&self.student), self.answer.as_str());
        let request = match exercise.ask.document() {
            Some(kind) => {
                let mut request = request_of(kind, answer).unwrap_or_else(|_| Request::new(kind, answer));
                request.inputs = [&exercise.accept[..], &exercise.reject, exercise.input.as_slice()].concat();
                _ = request.set_view(exercise.ask.judge().views()[0].name());
                request
            }
            None => {
                let mut request = exercise.reference()?;
                let fresh = if self.purpose == Purpose::Practice { Card::NO_WORK } else { SEALED };
                request.options.insert(key::TRY, if answer.is_empty() { fresh } else { answer }.into());
                request
            }
        };
        Ok(Found::Board(request.into(), question::task(&exercise)))
    }
}

/// A JFLAP file becomes Lextern's own text, which a box can show and a course system has room for.
fn own_text(text: String) -> String {
    match lextern_import::files::open(&text, None) {
        Ok(opened) if files::is_wrapped(&text) && !text.starts_with("//") => files::text(&opened.request, None),
        _ => text,
    }
}

/// In the worker. `report` is told how far long work has got.
pub fn answer(query: Query, lang: Lang, report: fn(Message)) -> Result<Found, Message> {
    let decode = |name: &str, bytes: &[u8]| Ok(encoding::decode(name, bytes, None, lang)?.0);
    let plain = |files: Files| Vec::from_iter(files.into_iter().map(|(path, bytes)| (path, bytes.into_vec())));
    Ok(match query {
        Query::ExerciseOf(request) => Found::Exercise(authoring::exercise_of(&request).into()),
        Query::Series => Found::Series(authoring::series().collect()),
        Query::OfChapter(title) => term::sheet(&title, lang).map_or(Found::Nothing, |sheet| Found::Link(sheet.link())),
        Query::Advice(exercise) => Found::Advice(authoring::advice(&exercise)),
        Query::Fault(sheet) => sheet.markers().map(|_| Found::Nothing)?,
        Query::Paper(sheet, edition, student) => Found::Paper(Paper::new(&sheet, edition, &student)?.exported(lang)),
        Query::Latex(sheet, edition, student) => {
            let name = sheet.file_name(if edition == Edition::Key { "-key.tex" } else { ".tex" });
            Found::File(name, Paper::new(&sheet, edition, &student)?.latex(lang).into_bytes().into())
        }
        Query::Package(sheet, site) => {
            Found::File(sheet.file_name("-scorm.zip"), scorm::package(&sheet, plain(site))?.into())
        }
        Query::Question(exercise, student) => Found::Question(question::parts(&exercise.for_student(&student))),
        Query::Check(attempt) => Found::Checked(attempt.check()?),
        Query::Board(attempt) => attempt.board()?,
        Query::Drawing(ask, text) => read_as::svg(ask, &text, lang).map_or(Found::Nothing, Found::Drawing),
        Query::Texts(files) => {
            let text = |(name, bytes): &(String, ByteBuf)| Ok((name.clone(), own_text(decode(name, bytes)?)));
            Found::Texts(files.iter().map(text).collect::<Result<_, Message>>()?)
        }
        Query::Mark(sheet, files) => {
            let report = |done: usize, all: usize| {
                _ = done.is_multiple_of(STRIDE).then(|| report(say::marked_so_far(done, all)))
            };
            Found::Class(class::mark_heap(&sheet, plain(files), &decode, &report)?)
        }
        Query::Mistakes(Marked { sheet, class, decisions }) => {
            Found::Mistakes(class::mistakes(&sheet, &class::marks(&sheet, &class, &decisions))?)
        }
        Query::Feedback(Marked { sheet, class, decisions }) => {
            let zip = class::feedback(&sheet, &class::marks(&sheet, &class, &decisions), lang)?;
            Found::File(sheet.file_name("-feedback.zip"), zip.into())
        }
        Query::Show(exercise, student, answer) => {
            let exercise = exercise.for_student(&student);
            let shown = answer
                .map_or_else(|| exercise.reference(), |(text, marking)| reports::on_board(&exercise, &text, &marking));
            Found::Shown(shown?.into())
        }
    })
}
