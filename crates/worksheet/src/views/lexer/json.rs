//! The lexer's results as JSON.

use lextern_core::lexical::checks::Finding;
use lextern_core::lexical::diagrams::TokenDiagram;
use lextern_core::lexical::repairs::Repair;
use lextern_core::lexical::{Attribute, LexemeId, Rules};
use lextern_core::{Budget, LimitPassed, Locator};
use serde_json::{Value, json};

use super::rules::{Lexer, concerned, title};
use super::scan::{Scan, number};
use crate::sheet::Layer;
use crate::views::regular::show::machine::{Layout, Machine};

pub(super) fn tokens(scan: &Scan, repairs: &[(LexemeId, Vec<Repair>)]) -> Value {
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
    let repair = |repair: &Repair| {
        let position = Locator::new(&scan.text).locate(repair.span.start);
        json!({ "line": position.line, "column": position.column, "remove": scan.text[repair.span.range()], "insert": repair.with })
    };
    let repairs = repairs.iter().flat_map(|found| &found.1).map(repair);
    Value::from_iter([
        ("tokens", scan.tokens.iter().map(token).collect::<Value>()),
        ("errors", scan.errors.iter().map(error).collect()),
        ("warnings", warnings(&scan.scanner.rules, &scan.findings)),
        ("repairs", repairs.collect()),
    ])
}

pub(super) fn symbols(scan: &Scan) -> Value {
    let rows = scan.symbols.entries.iter_enumerated().map(|(id, entry)| {
        let name = entry
            .occurrences
            .first()
            .map_or(scan.scanner.rules.list[entry.rule].name.as_str(), |&first| scan.name(first));
        let places = entry.occurrences.iter().map(|&at| [scan.positions[at].line, scan.positions[at].column]);
        json!({ "index": number(id), "lexeme": entry.lexeme, "name": name, "occurrences": places.collect::<Vec<_>>() })
    });
    Value::from_iter([("symbols", rows.collect::<Value>())])
}

fn warnings(rules: &Rules, findings: &[Finding]) -> Value {
    let warning = |finding: &Finding| {
        let (kind, empty_word) = match finding {
            Finding::NeverWins { .. } => ("never-wins", None),
            Finding::Overlap { .. } => ("overlap", None),
            Finding::MatchesEmpty { .. } => ("matches-empty", Some("")),
            Finding::MatchesNothing { .. } => ("matches-nothing", None),
        };
        let (rule, rival) = concerned(finding);
        json!({ "kind": kind, "rule": rules.list[rule].name, "winner": rival.map(|rival| &rules.list[rival.0].name), "witness": rival.map(|rival| rival.1).or(empty_word) })
    };
    findings.iter().map(warning).collect()
}

pub(super) fn rules(lexer: &Lexer, source: &str) -> Value {
    let rules = &lexer.scanner.rules;
    let rows = rules.list.iter().map(|rule| json!({ "name": rule.name, "attribute": rule.attribute, "pattern": source[rule.span.range()], "skipped": !rule.action.gives_token() }));
    json!({ "rules": rows.collect::<Value>(), "warnings": warnings(rules, &lexer.findings) })
}

pub(super) fn diagrams(all: &[TokenDiagram], rules: &Rules, budget: &mut Budget) -> Result<Value, LimitPassed> {
    let automaton = |TokenDiagram { name, dfa }: &TokenDiagram| {
        let names = dfa.states().map(|state| state.index().to_string()).collect();
        let machine = Machine::new(Layer::Dfa, dfa.to_nfa(), names, Layout::Automatic, budget)?
            .captioned(rules.list.iter().map(title).collect());
        Ok((name.clone(), machine.json()))
    };
    Ok(json!({ "automata": all.iter().map(automaton).collect::<Result<Value, LimitPassed>>()? }))
}
