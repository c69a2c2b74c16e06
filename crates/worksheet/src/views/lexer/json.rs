//! The lexer's results as JSON.

use lextern_core::lexical::{Attribute, LexemeId};
use serde_json::{Value, json};

use super::scan::{Scan, number};

pub(super) fn tokens(scan: &Scan) -> Value {
    let token = |&id: &LexemeId| {
        let attribute = match scan.attribute(id) {
            Attribute::None => Value::Null,
            Attribute::Fixed(text) => text.into(),
            Attribute::Entry(entry) => number(entry).into(),
            Attribute::Lexeme => scan.spelling(id).into(),
        };
        let position = scan.positions[id];
        json!({ "name": scan.name(id), "lexeme": scan.spelling(id), "attribute": attribute, "line": position.line, "column": position.column })
    };
    let error = |&id: &LexemeId| json!({ "lexeme": scan.spelling(id), "line": scan.positions[id].line, "column": scan.positions[id].column });
    Value::from_iter([
        ("tokens", scan.tokens.iter().map(token).collect::<Value>()),
        ("errors", scan.errors.iter().map(error).collect()),
    ])
}

pub(super) fn symbols(scan: &Scan) -> Value {
    let rows = scan.symbols.entries.iter_enumerated().map(|(id, entry)| {
        let first = entry.occurrences[0];
        json!({ "index": number(id), "lexeme": scan.spelling(first), "name": scan.name(first) })
    });
    Value::from_iter([("symbols", rows.collect::<Value>())])
}
