//! The lexer's results as JSON.

use lextern_core::lexical::checks::Finding;
use lextern_core::lexical::diagrams::TokenDiagram;
use lextern_core::lexical::repairs::Repair;
use lextern_core::lexical::{Attribute, LexemeId, Rules};
use lextern_core::{Budget, LimitPassed, Locator, Position};
use lextern_regular::show::machine::{Layout, Machine};
use lextern_worksheet::{Facts, Layer};
use serde::Serialize;
use serde_json::{Value, json};

use super::reading::{Lexer, concerned, title};
use super::scan::{Scan, number};

#[derive(Serialize)]
struct Token<'a> {
    name: &'a str,
    lexeme: &'a str,
    attribute: Option<TokenAttribute<'a>>,
    line: usize,
    column: usize,
}

#[derive(Serialize)]
#[serde(untagged)]
enum TokenAttribute<'a> {
    Row(usize),
    Text(&'a str),
}

pub(super) fn token(scan: &Scan, id: LexemeId) -> impl Serialize {
    let attribute = match scan.attribute(id) {
        Attribute::None => None,
        Attribute::Fixed(text) => Some(TokenAttribute::Text(text)),
        Attribute::Entry(entry) => Some(TokenAttribute::Row(number(entry))),
        Attribute::Lexeme => Some(TokenAttribute::Text(scan.spelling(id))),
    };
    let Position { line, column } = scan.positions[id];
    Token { name: scan.name(id), lexeme: scan.spelling(id), attribute, line, column }
}

pub(super) fn error(scan: &Scan, id: LexemeId) -> impl Serialize {
    #[derive(Serialize)]
    struct Error<'a> {
        lexeme: &'a str,
        line: usize,
        column: usize,
    }
    let Position { line, column } = scan.positions[id];
    Error { lexeme: scan.spelling(id), line, column }
}

pub(super) fn repairs(scan: &Scan, repairs: &[(LexemeId, Vec<Repair>)]) -> Vec<Value> {
    let mut locator = Locator::starting_at(&scan.text, scan.start);
    let repair = |repair: &Repair| {
        let Position { line, column } = locator.locate(repair.span.start);
        json!({ "line": line, "column": column, "remove": scan.text[repair.span.range()], "insert": repair.with })
    };
    repairs.iter().flat_map(|found| &found.1).map(repair).collect()
}

pub(super) fn tokens<'a>(scan: &'a Scan, found: &[(LexemeId, Vec<Repair>)]) -> Facts<'a> {
    Facts::default()
        .with_list("tokens", scan.tokens.iter().map(|&id| token(scan, id)))
        .with_list("errors", scan.errors.iter().map(|&id| error(scan, id)))
        .with("warnings", warnings(&scan.scanner.rules, &scan.findings))
        .with("repairs", repairs(scan, found))
}

pub(super) fn symbols(scan: &Scan) -> Facts<'_> {
    #[derive(Serialize)]
    struct Row<'a> {
        index: usize,
        lexeme: &'a str,
        name: &'a str,
        occurrences: Vec<[usize; 2]>,
    }
    let rows = scan.symbols.entries.iter_enumerated().map(|(id, entry)| {
        let name = entry
            .occurrences
            .first()
            .map_or(scan.scanner.rules.list[entry.rule].name.as_str(), |&first| scan.name(first));
        let places = entry.occurrences.iter().map(|&at| [scan.positions[at].line, scan.positions[at].column]);
        Row { index: number(id), lexeme: &entry.lexeme, name, occurrences: places.collect() }
    });
    Facts::default().with_list("symbols", rows)
}

pub(super) fn warnings(rules: &Rules, findings: &[Finding]) -> Value {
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
    let rows = rules.list.iter().map(|rule| json!({ "name": rule.name, "attribute": rule.attribute, "pattern": source[rule.span.range()], "skipped": !rule.action.gives_token() && !rule.reports_error }));
    json!({ "rules": rows.collect::<Value>(), "warnings": warnings(rules, &lexer.findings) })
}

pub(super) fn diagrams(all: &[TokenDiagram], rules: &Rules, budget: &mut Budget) -> Result<Value, LimitPassed> {
    // Each machine hands them on to the next, since a copy for each would be quadratic.
    let mut captions = rules.list.iter().map(title).collect();
    let automaton = |TokenDiagram { name, dfa }: &TokenDiagram| {
        let names = dfa.states().map(|state| state.index().to_string()).collect();
        let machine = Machine::new(Layer::Dfa, dfa.to_nfa(), names, Layout::Automatic, budget)?
            .captioned(std::mem::take(&mut captions));
        budget.spend(400 * machine.all_edges().count())?;
        let json = machine.json().into_value();
        captions = std::rc::Rc::unwrap_or_clone(machine).captions;
        Ok((name.clone(), json))
    };
    Ok(json!({ "automata": all.iter().map(automaton).collect::<Result<Value, LimitPassed>>()? }))
}
