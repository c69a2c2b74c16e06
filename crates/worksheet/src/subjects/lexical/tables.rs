//! The token table and the symbol table.

use super::reading::Lexer;
use super::scan::{MOST_REPAIRED, Scan};
use super::{panels, steps};
use crate::prelude::*;
use crate::subjects::lexical::options::{KEYWORDS, PAIR, SPACES, TABLE};

pub const TOKENS: Declaration = Declaration {
    options: &[&PAIR, &SPACES, &KEYWORDS, &TABLE],
    takes_input: true,
    ..declare(
        &"tokens",
        &[Kind::Lexer],
        [say::stage_tokens, say::stage_tokens, say::about_lexer_tokens, say::names_lexer_tokens],
        |sheet| super::reading::read(sheet).and_then(|own| fill(sheet, own)),
    )
};
pub const SYMBOLS: Declaration = Declaration {
    options: &[&KEYWORDS, &TABLE],
    takes_input: true,
    ..declare(
        &"symbols",
        &[Kind::Lexer],
        [say::stage_symbols, say::stage_symbols, say::about_lexer_symbols, say::names_lexer_symbols],
        |sheet| super::reading::read(sheet).and_then(|own| fill(sheet, own)),
    )
};

pub(super) fn fill(sheet: &mut Sheet, lexer: Lexer) -> Outcome {
    let is_tokens = sheet.request.view == TOKENS.view;
    if is_tokens {
        sheet.option(&PAIR);
        sheet.option(&SPACES);
    } else {
        sheet.option(&KEYWORDS);
    }
    let style = sheet.option(&TABLE);
    let scan = Scan::new(sheet, lexer)?;
    let repairs = if is_tokens { scan.repairs(MOST_REPAIRED, &mut sheet.budget) } else { Vec::new() };
    facts!(sheet, if is_tokens { super::json::tokens(&scan, &repairs) } else { super::json::symbols(&scan) });

    if is_tokens {
        steps::scanning(sheet, &scan);
        sheet.ask(panels::asking_tokens);
    } else {
        sheet.ask(|| Asking { is_asked: |spot| matches!(spot.column, 1 | 2), ..Asking::trace(PanelId::Symbols) });
        steps::installing(sheet, &scan, style);
    }
    sheet.panels([panels::source(&scan, sheet.value(&SPACES))]);
    sheet.panels(is_tokens.then(|| panels::tokens(&scan)).into_iter().chain([panels::symbols(&scan, style)]));
    sheet.panels(panels::errors(&scan).into_iter().chain(panels::repairs(&scan, &repairs)));
    let rules = is_tokens.then(|| super::rules::panel(&scan.scanner.rules, &sheet.request.source));
    sheet.panels(rules.map(|panel| panel.as_role(Role::Reference)));
    Ok(())
}
