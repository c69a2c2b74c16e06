//! A sheet as an exam paper, or as its worked key.

mod exam;
mod key;
mod latex;

use lextern_practice::Marker;
use lextern_worksheet::export::{Format, export};
use lextern_worksheet::{Body, Dress, Kind, Lang, Message, Panel, Request, Timeline, Worksheet, solve};
use serde::{Deserialize, Serialize};

use crate::question::{self, Part};
use crate::say;
use crate::sheet::Sheet;

const HARD_SPACES: &str = "&nbsp;&nbsp;";

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Edition {
    Exam,
    Key,
}

/// With the steps that say what is left of it in the end.
type Worked = (Box<Panel>, Timeline);

/// A panel as its export draws it: SVG for a picture, and HTML for a table.
#[derive(Serialize, Deserialize)]
pub struct Exported {
    pub title: Message,
    pub markup: String,
    /// Whether it has cells to write in.
    pub is_blank: bool,
}

#[derive(Serialize, Deserialize)]
pub enum Block<Figure = Worked> {
    Heading(Message),
    Text(Part),
    Figure(Figure),
    List(Vec<Message>),
    /// To write in, so many centimetres high.
    Room(usize),
}

#[derive(Serialize, Deserialize)]
pub struct Paper<Figure = Worked> {
    pub title: Option<Message>,
    pub blocks: Vec<Block<Figure>>,
}

impl Paper {
    /// Generated exercises are those of `student`.
    pub fn new(sheet: &Sheet, edition: Edition, student: &str) -> Result<Paper, Message> {
        sheet.markers()?;
        let name = Some(student.trim().to_string()).filter(|name| !name.is_empty());
        let lines = match edition {
            Edition::Exam => [None, Some(say::paper_name(name.unwrap_or("_".repeat(32))))],
            Edition::Key => [Some(say::paper_key()), name.map(say::paper_name)],
        };
        let mut blocks = Vec::from_iter(lines.into_iter().flatten().map(|line| Block::Text(Part::Sentence(line))));
        for (at, exercise) in sheet.exercises.iter().enumerate() {
            let marker = Marker::new(exercise.for_student(student))?;
            blocks.push(Block::Heading(question::heading(at, exercise)));
            let diagram = diagram(&marker);
            let is_drawn = |part: &Part| {
                diagram.is_some()
                    && matches!(part, Part::Document(text) if marker.exercise.source.as_ref().is_some_and(|source| source.trim_end() == text))
            };
            let mut parts = question::parts(&marker.exercise);
            parts.retain(|part| !is_drawn(part));
            blocks.extend(parts.into_iter().map(Block::Text).chain(diagram));
            blocks.extend(if edition == Edition::Key { key::key(&marker) } else { exam::room(&marker) });
        }
        Ok(Paper { title: (!sheet.title.trim().is_empty()).then(|| sheet.heading()), blocks })
    }

    pub fn exported(self, lang: Lang) -> Paper<Exported> {
        let block = |block: Block| match block {
            Block::Heading(heading) => Block::Heading(heading),
            Block::Text(part) => Block::Text(part),
            Block::List(items) => Block::List(items),
            Block::Room(height) => Block::Room(height),
            Block::Figure((panel, timeline)) => {
                let format = if matches!(panel.body, Body::Picture(_)) { Format::Svg } else { Format::Html };
                let markup = export(&panel, &timeline.end(), format, lang).unwrap_or_default();
                // Cells to write in share out the page, where their spaces would push the last columns off it.
                let is_blank = markup.contains(&HARD_SPACES.repeat(4));
                Block::Figure(Exported { title: panel.title, markup: markup.replace(HARD_SPACES, " "), is_blank })
            }
        };
        Paper { title: self.title, blocks: self.blocks.into_iter().map(block).collect() }
    }
}

fn shown(panel: &Panel, worksheet: &Worksheet) -> Block {
    match (&panel.body, &panel.document) {
        (Body::Table(table), Some((_, source))) if table.dress == Dress::Document => {
            Block::Text(Part::Document(source.clone()))
        }
        _ => Block::Figure((panel.clone().into(), Timeline::new(&worksheet.steps))),
    }
}

/// The machine that the question is about. For an expression, it is the NFA whose states the answer names.
fn diagram(marker: &Marker) -> Option<Block> {
    let mut reference = marker.exercise.reference().ok().filter(|_| marker.exercise.shows_reference())?;
    reference.view = Request::new(reference.kind, "").view;
    let is_machine = matches!(reference.kind, Kind::AUTOMATON | Kind::PDA | Kind::TURING | Kind::TRANSDUCER);
    let worksheet = is_machine.then(|| solve(&reference))?.ok()?;
    let panel = worksheet.panels.first().filter(|panel| matches!(panel.body, Body::Picture(_)))?;
    Some(shown(panel, &worksheet))
}
