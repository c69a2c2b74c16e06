//! The views of a lexer: its tokens, and its symbol table.

#[cfg(feature = "json")]
mod json;
mod panels;
mod scan;
mod steps;

use lextern_core::lexical::Action;
use lextern_core::notation;

use super::regular::subject::{record_reading, wanted_reading};
use crate::request::settings::TABLE;
use crate::sheet::{Outcome, Sheet};
use crate::{Value, View, say};
use scan::Scan;

pub(super) fn fill(sheet: &mut Sheet) -> Outcome {
    let document = notation::lexer::read(&sheet.request.source, wanted_reading(sheet), &mut sheet.budget)?;
    record_reading(sheet, document.reading);
    sheet.add_notes(document.notes);
    for (action, sentence) in [(Action::Token, say::read_tokens as fn(Value) -> _), (Action::Skip, say::read_skipped)] {
        let mut names: Vec<&str> =
            document.rules.0.iter().filter(|rule| rule.action == action).map(|rule| rule.name.as_str()).collect();
        names.dedup();
        sheet.worksheet.summary.extend((!names.is_empty()).then(|| sentence(Value::list(names))));
    }
    let style = sheet.option(&TABLE);
    let scan = Scan::new(document.rules, sheet.request.inputs.join("\n"), style, &mut sheet.budget)?;
    let is_tokens = sheet.request.view == View::Tokens;
    facts!(sheet, if is_tokens { json::tokens(&scan) } else { json::symbols(&scan) });

    if is_tokens {
        steps::scanning(sheet, &scan);
    } else {
        steps::installing(sheet, &scan, style);
    }
    sheet.band([panels::source(&scan)]);
    let tables = [
        is_tokens.then(|| panels::tokens(&scan)),
        Some(panels::symbols(&scan, style, !is_tokens)),
        panels::errors(&scan),
    ];
    sheet.band(tables.into_iter().flatten());
    Ok(())
}
