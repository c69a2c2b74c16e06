//! What an exam paper has below a question: what is given, and room for the answer.

use lextern_practice::{Ask, Marker};
use lextern_worksheet::{Body, Kind, Lang, Panel, Role, Row, Timeline, Value, panel};

use super::{Block, shown};
use crate::question::Part;
use crate::say;

/// In centimetres.
const USUAL_ROOM: usize = 5;
const MOST_ROOM: usize = 18;

pub(super) fn room(marker: &Marker) -> Vec<Block> {
    let Some(questions) = &marker.questions else {
        return Vec::from_iter((marker.exercise.ask != Ask::Choice).then_some(Block::Room(USUAL_ROOM)));
    };
    let (worksheet, tables) = (&questions.worksheet, questions.unanswered());
    let timeline = Timeline::new(&worksheet.steps);
    // The answers go by the names and numbers in the panels that no step adds to.
    let is_given = |panel: &&Panel| match &panel.body {
        Body::Picture(picture) => {
            marker.exercise.kind == Some(Kind::REGEX)
                && picture.nodes.iter().chain(&picture.lines).all(|mark| timeline.step_of(mark).is_none())
        }
        Body::Table(table) => {
            matches!(panel.id, panel::PRODUCTIONS | panel::TABLE | panel::FOLLOWPOS)
                && table.is_whole()
                && tables.iter().all(|asked| asked.id != panel.id)
                && table.rows.iter().flat_map(Row::marks).all(|mark| timeline.step_of(mark).is_none())
        }
    };
    let table = |panel: &Panel| match &panel.body {
        Body::Table(table) if panel.id == panel::QUESTIONS => {
            let subjects = table.rows.iter().filter_map(|row| row.cells.first()?.items.first());
            let room = |subject: &Value| if subject.text(Lang::En).contains("___") { "" } else { "________________" };
            Block::List(
                subjects
                    .map(|subject| say::paper_question(subject.value.clone(), Value::sign(room(&subject.value))))
                    .collect(),
            )
        }
        _ => Block::Figure((panel.clone().into(), Timeline::default())),
    };
    // A table's rows may be numbered by an automaton that the student must first build.
    let working = worksheet.panels.iter().filter(|panel| !is_given(panel)).find_map(|panel| match &panel.body {
        Body::Picture(picture) if marker.exercise.kind == Some(Kind::GRAMMAR) && panel.role == Role::MainPicture => {
            let height = picture.diagram.nodes.len().clamp(USUAL_ROOM, MOST_ROOM);
            Some([Block::Text(Part::Sentence(panel.title.clone())), Block::Room(height + 2)])
        }
        _ => None,
    });
    let given = worksheet.panels.iter().filter(is_given).map(|panel| shown(panel, worksheet));
    given.chain(working.into_iter().flatten()).chain(tables.iter().map(table)).collect()
}
