//! Fills a language's template with the minimal DFA, as a table or as a `switch` on states.

use lextern_core::chars::CharSet;
use lextern_core::lexical::{Action, Context, MinimalScanner, Rule, Scanner, Trailing};
use lextern_core::regular::{Dfa, StateId};
use lextern_notation::Fault;
use lextern_worksheet::show::code::{filled, is_safe, literal};
use lextern_worksheet::show::options::Language;

use crate::options::CodeStyle;
use crate::say;

/// A state's ways out: the ranges of characters that lead to each next state.
type Moves = [(Vec<(String, String)>, usize)];

/// How a language writes what the templates need.
pub(super) struct Syntax {
    template: &'static str,
    array: [&'static str; 2],
    record: [&'static str; 2],
    /// A record of one field.
    single: [&'static str; 2],
    pub string: fn(&str) -> String,
    name: fn(Option<String>) -> String,
    character: fn(char) -> String,
    case: fn(usize, &Moves) -> String,
}

fn test(ranges: &[(String, String)], range: fn(&str, &str) -> String, or: &str) -> String {
    ranges
        .iter()
        .map(|(low, high)| if low == high { format!("c == {low}") } else { range(low, high) })
        .collect::<Vec<_>>()
        .join(or)
}

pub(super) const C: Syntax = Syntax {
    template: include_str!("scanner.c.in"),
    array: ["{", "}"],
    record: ["{", "}"],
    single: ["{", "}"],
    string: |text| literal(Language::C, text),
    name: |name| name.unwrap_or("NULL".into()),
    character: |c| if is_safe(c) || "\n\t\r".contains(c) { format!("{c:?}") } else { format!("0x{:X}", u32::from(c)) },
    case: |state, moves| {
        let lines = moves.iter().map(|(ranges, to)| {
            format!(
                "        if ({}) return {to};\n",
                test(ranges, |low, high| format!("({low} <= c && c <= {high})"), " || ")
            )
        });
        format!("    case {state}:\n{}        break;", lines.collect::<String>())
    },
};

pub(super) const PYTHON: Syntax = Syntax {
    template: include_str!("scanner.py.in"),
    array: ["[", "]"],
    record: ["(", ")"],
    single: ["", ""],
    string: |text| literal(Language::Python, text),
    name: |name| name.unwrap_or("None".into()),
    character: |c| (PYTHON.string)(&c.to_string()),
    case: |state, moves| {
        let lines = moves.iter().map(|(ranges, to)| {
            format!(
                "\n            if {}:\n                return {to}",
                test(ranges, |low, high| format!("{low} <= c <= {high}"), " or ")
            )
        });
        format!("        case {state}:{}", lines.collect::<String>())
    },
};

pub(super) const RUST: Syntax = Syntax {
    template: include_str!("scanner.rs.in"),
    array: ["[", "]"],
    record: ["(", ")"],
    single: ["", ""],
    string: |text| literal(Language::Rust, text),
    name: |name| name.map_or("None".into(), |name| format!("Some({name})")),
    character: |c| format!("'{}'", c.escape_default()),
    case: |state, moves| {
        let pattern =
            |(low, high): &(String, String)| if low == high { low.clone() } else { format!("{low}..={high}") };
        let arms = moves.iter().map(|(ranges, to)| {
            format!("        ({state}, {}) => {to},", ranges.iter().map(pattern).collect::<Vec<_>>().join(" | "))
        });
        arms.collect::<Vec<_>>().join("\n")
    },
};

pub(super) fn write(scanner: &Scanner, syntax: &Syntax, style: CodeStyle) -> Result<String, Fault> {
    let MinimalScanner { minimal, state_of } = scanner.minimal();
    let (dfa, has_lex) = (&minimal.dfa, !scanner.rules.list.iter().all(Rule::is_plain) || scanner.contexts.len() > 1);
    let number = |index: Option<usize>| index.map_or("-1".into(), |index| index.to_string());
    let list = |[open, close]: [&str; 2], items: Vec<String>| format!("{open}{}{close}", items.join(", "));
    let wrapped = |items: Vec<String>, per_line: usize| {
        items.chunks(per_line).map(|line| line.join(", ")).collect::<Vec<_>>().join(",\n    ")
    };

    let mut rules = Vec::new();
    for (rule, trailing) in scanner.rules.list.iter().zip(&scanner.trailing) {
        let name = match rule.action {
            _ if rule.reports_error => Some("error"),
            Action::Token => Some(rule.name.as_str()),
            Action::Character => Some(""),
            Action::Skip | Action::Stop => None,
        };
        let name = (syntax.name)(name.map(syntax.string));
        let (keep, give_back) = match trailing {
            Trailing::Keep(count) => (Some(*count), 0),
            Trailing::GiveBack(count) => (None, *count),
            Trailing::Search(_) => return Err(Fault::new(rule.span, say::variable_trailing())),
        };
        let [stops, names_itself] =
            [Action::Stop, Action::Character].map(|action| Some(usize::from(rule.action == action)));
        let more = [rule.begins.map(usize::from), keep, Some(give_back), stops, names_itself].map(number);
        rules.push(format!(
            "    {},",
            if has_lex {
                list(syntax.record, [name].into_iter().chain(more).collect())
            } else {
                list(syntax.single, vec![name])
            }
        ));
    }
    let conditions = scanner.rules.conditions.indices().map(|condition| {
        let starts = [false, true]
            .map(|at_line_start| state_of[scanner.start(Context { condition, at_line_start })].map(usize::from));
        list(
            syntax.array,
            starts
                .into_iter()
                .chain([scanner.end_rule(Context { condition, at_line_start: true }).map(usize::from)])
                .map(number)
                .collect(),
        )
    });
    let ends = |&(low, high): &(char, char)| ((syntax.character)(low), (syntax.character)(high));
    let ranges = dfa.alphabet.classes.iter().enumerate().flat_map(|(column, class)| {
        class.ranges().iter().map(ends).map(move |(low, high)| vec![low, high, column.to_string()])
    });
    let rows = dfa.states().map(|state| {
        format!(
            "    {},",
            list(
                syntax.array,
                dfa.classes().map(|on| format!("{:>2}", number(dfa.next(state, on).map(usize::from)))).collect()
            )
        )
    });
    let cases = dfa.states().filter(|&state| dfa.transitions(state).next().is_some()).map(|state| {
        (syntax.case)(
            state.index(),
            &moves(dfa, state)
                .into_iter()
                .map(|(to, set)| (set.ranges().iter().map(ends).collect(), to.index()))
                .collect::<Vec<_>>(),
        )
    });
    // C has no empty arrays, and a table with no column would need two.
    let is_table = style == CodeStyle::Table && !dfa.alphabet.classes.is_empty();
    let values = [
        (if has_lex { "lex" } else { "plain" }, String::new()),
        (if is_table { "table" } else { "switch" }, String::new()),
        ("RULES", rules.join("\n")),
        ("ACCEPTS", wrapped(dfa.accepts.iter().map(|rule| number(rule.map(usize::from))).collect(), 20)),
        ("CONDITIONS", wrapped(conditions.collect(), 5)),
        ("RANGES", wrapped(ranges.map(|fields| list(syntax.record, fields)).collect(), 4)),
        ("WIDTH", dfa.alphabet.classes.len().to_string()),
        ("ROWS", rows.collect::<Vec<_>>().join("\n")),
        ("CASES", cases.collect::<Vec<_>>().join("\n")),
    ];
    Ok(filled(syntax.template, &values))
}

fn moves(dfa: &Dfa, state: StateId) -> Vec<(StateId, CharSet)> {
    let mut transitions: Vec<_> = dfa.transitions(state).collect();
    transitions.sort_by_key(|&(_, to)| to);
    transitions
        .chunk_by(|a, b| a.1 == b.1)
        .map(|same| (same[0].1, CharSet::union(same.iter().map(|&(on, _)| &dfa.alphabet.classes[on]))))
        .collect()
}
