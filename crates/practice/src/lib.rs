//! Practice. A student works a view's construction ([`trying`]), designs a document that is then marked ([`Marker`]), or
//! plays the pumping game. Each comes to the page as a worksheet with a card.

#![doc(hidden)]

#[macro_use]
extern crate lextern_wording;

pub mod choices;
mod design;
mod designing;
pub mod drill;
mod exercise;
mod form;
pub mod library;
mod marking;
mod powers;
pub mod pumping;
pub mod spelling;
mod subject;
pub mod trying;
mod work;

lextern_worksheet::messages!(lextern_worksheet::say);

mod prelude {
    pub use lextern_worksheet::prelude::*;
    pub use lextern_worksheet::{key, panel};

    pub use crate::say;
}

pub use exercise::{Ask, Exercise, request_of, stable_hash};
pub use form::Form;
use lextern_worksheet::subject::fill;
use lextern_worksheet::{Asks, Card, Progress, Refusal, Request, Worksheet, key, work_for_editor};
pub use marking::designs::Witness;
pub use marking::{Breach, Condition, Marked, Marker, Marking, Model, ReadAs, Symbols, Verdict, Written, letters};
pub use subject::{Exercises, Judge, Read, Subject, install, task_of};
pub use work::{SEALED, reviewed};

/// The worksheet of a request that has an exercise or a student's work, with its card.
pub fn solve(request: &Request, report: fn(Progress)) -> Result<Worksheet, Box<Refusal>> {
    let (id, work) = (request.option(key::EXERCISE), work::read(request.option(key::TRY).unwrap_or_default()));
    if let Some(game) = id.and_then(pumping::Game::named) {
        return Ok(game.worksheet(request, &work));
    }
    let design = id.and_then(library::named);
    let is_trying = design.is_none() && request.option(key::TRY).is_some();
    let solved = work_for_editor(request, report, |builder| {
        builder.asks = is_trying.then(Asks::default);
        fill(builder).map(|()| builder.asks.take())
    });
    let card = match (design, id) {
        (Some(design), _) => Some(designing::card(design, request, &work)),
        (None, Some(id))
            if drill::Drill::named(id).is_none()
                && library::problem(id).is_none()
                && !id.starts_with(Card::OF_SHEET) =>
        {
            Some(Card { task: vec![say::unknown_exercise(id)], ..Card::default() })
        }
        _ => None,
    };
    match solved {
        Ok((Some(asks), worksheet)) => {
            let mut worksheet = trying::attempt(worksheet, asks, &work, request.declaration().about.clone());
            let drill = id.and_then(drill::Drill::named).filter(|drill| drill.request().has_same_texts(request));
            drill.zip(worksheet.card.as_mut()).into_iter().for_each(|(drill, card)| drill.add_to(card));
            let problem = id.and_then(library::problem).filter(|problem| problem.request().has_same_texts(request));
            if let Some((problem, card)) = problem.zip(worksheet.card.as_mut()) {
                card.solved = card.solved.take().map(|_| problem.id.into());
            }
            Ok(worksheet)
        }
        Ok((None, worksheet)) => {
            let mut worksheet = Worksheet { card, ..worksheet };
            designing::point_out(&mut worksheet);
            Ok(worksheet)
        }
        Err(refusal) => Err(Refusal { card, ..*refusal }.into()),
    }
}
