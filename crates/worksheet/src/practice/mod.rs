//! Practice. A student works a view's construction ([`trying`]), designs a document that is then marked ([`Marker`]), or
//! plays the pumping game. Each comes to the page as a worksheet with a card.

mod designing;
mod exercise;
pub mod generator;
pub mod library;
mod marking;
pub mod pumping;
mod spelling;
pub mod trying;
mod work;

pub use exercise::{Ask, Exercise, Form, request_of, stable_hash};
use lextern_core::Progress;
pub use marking::{Condition, Marker, Marking, Verdict};
pub use work::{SEALED, unsealed};

use crate::sheet::{Asks, Card, Glosses, Sheet};
use crate::{Key, Refusal, Request, Worksheet, say};

/// For the page: `report` is told now and then how far long work has got, the texts come back marked up, and a request
/// for practice gets its card.
pub fn solve_reporting(request: &Request, report: fn(Progress)) -> Result<Worksheet, Box<Refusal>> {
    let (id, work) = (request.option(Key::Exercise), work::read(request.option(Key::Try).unwrap_or_default()));
    if let Some(game) = id.and_then(pumping::Game::named) {
        return Ok(game.worksheet(&work));
    }
    let design = id.and_then(library::named);
    let is_trying = design.is_none() && request.option(Key::Try).is_some();
    let solved = crate::solve::work(request, |sheet: &mut Sheet| {
        (sheet.budget.report, sheet.glosses, sheet.asks) =
            (report, Some(Glosses::default()), is_trying.then(Asks::default));
        request.fill()(sheet).map(|()| sheet.asks.take())
    });
    let card = match (design, id) {
        (Some(design), _) => Some(designing::card(design, request, &work)),
        (None, Some(id)) if generator::Drill::named(id).is_none() && !id.starts_with(Card::OF_SHEET) => {
            Some(Card { task: vec![say::unknown_exercise(id)], ..Card::default() })
        }
        _ => None,
    };
    match solved {
        Ok((Some(asks), worksheet)) => {
            let mut worksheet = trying::attempt(worksheet, asks, &work, (request.guide().about)());
            let drill = id.and_then(generator::Drill::named).filter(|drill| drill.request().has_same_work(request));
            drill.zip(worksheet.card.as_mut()).into_iter().for_each(|(drill, card)| drill.add_to(card));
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
