//! The answer to an exercise, and after it the way there.

use lextern_practice::{Ask, Marker, choices};
use lextern_worksheet::{Body, Message, Panel, Role, Value, Worksheet, solve};

use super::{Block, shown};
use crate::question::{self, Part};
use crate::{read_as, say};

/// A key with more steps gives only the result.
const MOST_STEPS: usize = 120;

fn sentence(message: Message) -> Block {
    Block::Text(Part::Sentence(message))
}

pub(super) fn key(marker: &Marker) -> Vec<Block> {
    let (exercise, worked) = (&marker.exercise, marker.worked().and_then(|request| solve(&request).ok()));
    let answer = match exercise.ask {
        Ask::Choice => vec![sentence(say::verbatim(Value::sign(choices::print(&exercise.right_choices()))))],
        Ask::Text if exercise.model.trim().is_empty() => return Vec::new(),
        Ask::Text => vec![Block::Text(Part::Prompt(exercise.model.trim().into()))],
        Ask::Words => {
            let lists = marker.some_words().into_iter().flatten().zip([say::words_in, say::words_out]);
            lists.map(|(words, say)| sentence(say(question::words(&words)))).collect()
        }
        ask if ask.document().is_some() => document(marker, worked),
        ask => worked.map(|worksheet| working(ask, &worksheet)).unwrap_or_default(),
    };
    [sentence(say::paper_answer())].into_iter().chain(answer).collect()
}

fn document(marker: &Marker, worked: Option<Worksheet>) -> Vec<Block> {
    let ask = marker.exercise.ask;
    let Some(answer) = marker.model_answer() else {
        let reference = marker.exercise.source.clone().filter(|_| !marker.exercise.given).map(Part::Document);
        return [sentence(say::key_has_no_answer())].into_iter().chain(reference.map(Block::Text)).collect();
    };
    let has_answer = |panel: &Panel| panel.document.as_ref().is_some_and(|document| document.1 == answer);
    let is_made = marker.exercise.source.as_ref() != Some(&answer);
    let way = worked.filter(|worksheet| is_made && worksheet.panels.iter().any(has_answer)).map(|mut worksheet| {
        worksheet.panels.retain(|panel| !has_answer(panel));
        working(ask, &worksheet)
    });
    let way =
        way.filter(|blocks| blocks.len() > 1).map(|blocks| [sentence(say::key_working())].into_iter().chain(blocks));
    let diagram = read_as::diagram(ask, &answer).map(|(panel, timeline)| Block::Figure((panel.into(), timeline)));
    [Block::Text(Part::Document(answer.trim_end().into()))]
        .into_iter()
        .chain(diagram)
        .chain(way.into_iter().flatten())
        .collect()
}

fn working(ask: Ask, worksheet: &Worksheet) -> Vec<Block> {
    let is_main = |panel: &&Panel| {
        matches!(panel.role, Role::MainPicture | Role::MainTable)
            && !matches!(&panel.body, Body::Table(table) if !table.is_whole())
    };
    let mut blocks = Vec::from_iter(worksheet.panels.iter().filter(is_main).map(|panel| shown(panel, worksheet)));
    let sentences = Vec::from_iter(worksheet.steps.iter().map(|step| step.sentence.clone()));
    match ask {
        Ask::Steps | Ask::Sets if sentences.len() <= MOST_STEPS => blocks.push(Block::List(sentences)),
        _ => blocks.extend(sentences.last().cloned().map(sentence)),
    }
    blocks
}
