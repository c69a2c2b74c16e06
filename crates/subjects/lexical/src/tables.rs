//! The token table and the symbol table.

use super::reading::Lexer;
use super::scan::{MOST_REPAIRED, Scan};
use super::{panels, steps};
use crate::options::{KEYWORDS, PAIR, SPACES, TABLE};
use crate::prelude::*;

pub const TOKENS: Declaration = Declaration {
    options: &[&PAIR, &SPACES, &KEYWORDS, &TABLE],
    takes_input: true,
    ..declare(
        "tokens",
        &[Kind::LEXER],
        [say::stage_tokens, say::stage_tokens, say::about_lexer_tokens, say::names_lexer_tokens],
        |builder| super::reading::read(builder).and_then(|lexer| fill(builder, lexer)),
    )
};
pub const SYMBOLS: Declaration = Declaration {
    options: &[&KEYWORDS, &TABLE],
    takes_input: true,
    ..declare(
        "symbols",
        &[Kind::LEXER],
        [say::stage_symbols, say::stage_symbols, say::about_lexer_symbols, say::names_lexer_symbols],
        |builder| super::reading::read(builder).and_then(|lexer| fill(builder, lexer)),
    )
};

pub(super) fn fill(builder: &mut Builder, lexer: Lexer) -> Outcome {
    let is_tokens = builder.request.view == TOKENS.view;
    if is_tokens {
        builder.option(&PAIR);
        builder.option(&SPACES);
    } else {
        builder.option(&KEYWORDS);
    }
    let style = builder.option(&TABLE);
    let scan = Scan::new(builder, lexer)?;
    let repairs = if is_tokens { scan.repairs(MOST_REPAIRED, &mut builder.budget) } else { Vec::new() };
    facts!(builder, if is_tokens { super::json::tokens(&scan, &repairs) } else { super::json::symbols(&scan) });

    if is_tokens {
        steps::scanning(builder, &scan);
        builder.ask(panels::asking_tokens);
    } else {
        builder.ask(|| Asking { is_asked: |spot| matches!(spot.column, 1 | 2), ..Asking::trace(panel::SYMBOLS) });
        steps::installing(builder, &scan, style);
    }
    builder.panels([panels::source(&scan, builder.value(&SPACES))]);
    builder.panels(is_tokens.then(|| panels::tokens(&scan)).into_iter().chain([panels::symbols(&scan, style)]));
    builder.panels(panels::errors(&scan).into_iter().chain(panels::repairs(&scan, &repairs)));
    let rules = is_tokens.then(|| super::rules::panel(&scan.scanner.rules, &builder.request.source));
    builder.panels(rules.map(|panel| panel.as_role(Role::Reference)));
    Ok(())
}
