//! The marks as a table for a spreadsheet, and an answer on the board.

use lextern_practice::{Ask, Exercise, Marking, request_of, reviewed};
use lextern_worksheet::{Lang, Message, Request, Value, export, key};

use super::Marks;
use super::mistakes::with_witness;
use crate::say;
use crate::sheet::Sheet;

named! {
    /// What a spreadsheet has before the fraction of a number. With a comma, it wants semicolons between the cells.
    Decimals {
        Point = "point",
        Comma = "comma",
    }
}

impl Decimals {
    pub fn usual_in(lang: Lang) -> Decimals {
        if lang == Lang::Vi { Decimals::Comma } else { Decimals::Point }
    }

    pub fn print(self, number: f64) -> String {
        number.to_string().replace('.', if self == Decimals::Comma { "," } else { "." })
    }
}

/// The last column has what each student typed as a number, if that is anything but the name.
pub fn csv(sheet: &Sheet, class: &[Marks], decimals: Decimals) -> String {
    let has_numbers = class.iter().any(|marks| marks.number.is_some_and(|number| number != marks.name()));
    let ids = sheet.exercises.iter().map(|exercise| exercise.id.as_str());
    let header = ["student"].into_iter().chain(ids).chain(["total"]).chain(has_numbers.then_some("number"));
    let row = |marks: &Marks| {
        let scores = marks.answers.iter().map(|answer| answer.score).chain([marks.score()]);
        let number = has_numbers.then(|| marks.number.unwrap_or_default().into());
        [marks.name().into()].into_iter().chain(scores.map(|score| decimals.print(score))).chain(number).collect()
    };
    let lines = [header.map(String::from).collect()].into_iter().chain(class.iter().map(row));
    export::csv(lines, if decimals == Decimals::Comma { ";" } else { "," })
}

pub fn out_of(score: f64, points: f64) -> Message {
    say::out_of(Value::sign(score.to_string()), Value::sign(points.to_string()))
}

/// `exercise` is as its student has seen it.
pub fn on_board(exercise: &Exercise, answer: &str, marking: &Marking) -> Result<Request, Message> {
    if let Some(kind) = exercise.ask.document() {
        return Ok(with_witness(request_of(kind, answer)?, exercise, marking));
    }
    let mut request = exercise.reference()?;
    request.options.extend((exercise.ask == Ask::Steps).then(|| (key::TRY, reviewed(answer))));
    Ok(request)
}
