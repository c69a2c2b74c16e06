//! The token table and the symbol table.

use super::rules::Lexer;
use super::scan::Scan;
use super::{panels, steps};
use crate::View;
use crate::request::settings::{KEYWORDS, PAIR, SPACES, TABLE};
use crate::sheet::{Outcome, Sheet};

pub(super) fn fill(sheet: &mut Sheet, lexer: Lexer) -> Outcome {
    let is_tokens = sheet.request.view == View::Tokens;
    if is_tokens {
        sheet.option(&PAIR);
        sheet.option(&SPACES);
    } else {
        sheet.option(&KEYWORDS);
    }
    let style = sheet.option(&TABLE);
    let scan = Scan::new(sheet, lexer)?;
    let repairs = if is_tokens { scan.repairs(&mut sheet.budget) } else { Vec::new() };
    facts!(sheet, if is_tokens { super::json::tokens(&scan, &repairs) } else { super::json::symbols(&scan) });

    if is_tokens {
        steps::scanning(sheet, &scan);
    } else {
        steps::installing(sheet, &scan, style);
    }
    sheet.band([panels::source(&scan, sheet.value(&SPACES))]);
    sheet.band(is_tokens.then(|| panels::tokens(&scan)).into_iter().chain([panels::symbols(&scan, style)]));
    sheet.band(panels::errors(&scan).into_iter().chain(panels::repairs(&scan, &repairs)));
    Ok(())
}
