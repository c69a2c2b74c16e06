//! Telling the kind of a text in one of Lextern's own notations, Lex or yacc.

use lextern_core::spelling::fold;

use crate::text::is_name_char;
use crate::trial::{brief_reader, trial};
use crate::{Kind, attributes, automaton, lexer, regex, say, tac, transducer, yacc};

/// The beginning of a text is enough.
const LONGEST: usize = 64_000;
const ARROWS: [&str; 7] = ["::=", "->", "→", "⟶", "➔", "\u{F0AE}", "\u{F0E0}"];
const MACHINES: [Kind; 4] = [Kind::TURING, Kind::PDA, Kind::TRANSDUCER, Kind::AUTOMATON];

/// The kind that a text looks like.
pub fn recognize(source: &str) -> Kind {
    let source = &source[..source.floor_char_boundary(lextern_core::Limit::Source.default_bound())];
    if yacc::is_yacc(source) {
        return lex_or_yacc(source);
    }
    let source = beginning(source);
    let folded = String::from_iter(source.chars().map(|c| if "\r\n\t".contains(c) { c } else { fold(c) }));
    let lines = folded.split(['\n', '\r']).map(str::trim);
    let lines = Vec::from_iter(lines.filter(|line| !line.is_empty() && !line.starts_with("//")));
    let has_line = |starts: &[&str]| lines.iter().any(|line| starts.iter().any(|start| line.starts_with(start)));
    let reads_as = |kind: Kind| trial(kind, source).is_ok();
    let bodies = Vec::from_iter(lines.iter().filter_map(|line| Some(split_at_arrow(line)?.1)));
    let has_arrows = !bodies.is_empty();
    let has_edges = has_arrows && bodies.iter().all(|body| is_rest_of_edge(body)) && lines.len() > 1;
    let has_start = has_line(&["start:", "initial:"]);
    // A table with a column of ticks, or a machine with no edge yet, would read as a transducer too.
    let has_output = transducer::speaks_of_output(source);
    let machine = || MACHINES.into_iter().find(|&kind| (has_output || kind != Kind::TRANSDUCER) && reads_as(kind));
    match () {
        () if crate::program::is_evident(source) => Kind::PROGRAM,
        () if !has_start && tac::is_evident(source, &mut brief_reader()) => Kind::TAC,
        () if has_start && has_line(&["blank:", "reject:"]) => Kind::TURING,
        () if has_start && has_line(&["stack:", "by:"]) => Kind::PDA,
        () if has_start && has_line(&["output:", "outputs:"]) => Kind::TRANSDUCER,
        () if has_output && !has_arrows && reads_as(Kind::TRANSDUCER) => Kind::TRANSDUCER,
        () if has_start && !has_arrows && reads_as(Kind::AUTOMATON) => Kind::AUTOMATON,
        () if has_start && let Some(kind) = machine() => kind,
        () if has_line(&["accept:", "accepting:", "final:", "states:"]) && (has_edges || has_start) => Kind::AUTOMATON,
        () if has_output && reads_as(Kind::TRANSDUCER) => Kind::TRANSDUCER,
        () if is_table(source) => Kind::AUTOMATON,
        () if has_line(&["token ", "skip "]) && (reads_as(Kind::LEXER) || !has_arrows) => Kind::LEXER,
        () if has_arrows && source.contains(['{', '.', '\t']) && attributes::has_rules(source) => Kind::ATTRIBUTES,
        () if has_edges && !folded.contains('|') && lines.iter().any(|line| !line.starts_with(char::is_uppercase)) => {
            Kind::AUTOMATON
        }
        () if is_grammar(source, &lines, has_arrows) => Kind::GRAMMAR,
        () => {
            let rules = lexer::read(source, Default::default(), &mut brief_reader());
            let has_several = rules.is_ok_and(|document| document.rules.list.len() > 1 + usize::from(has_arrows));
            if has_several { Kind::LEXER } else { Kind::REGEX }
        }
    }
}

/// The same, unless it is only the kind that is left when all others fail. Nearly any line reads as an expression.
pub fn evident_kind(source: &str) -> Option<Kind> {
    let kind = recognize(source);
    let is_formula =
        source.contains(['*', '⁺']) || source.contains("]+") || (source.contains('=') && source.contains('['));
    (kind != Kind::REGEX || (is_formula && trial(kind, source).is_ok())).then_some(kind)
}

/// The first whole lines.
fn beginning(source: &str) -> &str {
    let start = &source[..source.floor_char_boundary(LONGEST)];
    if start.len() < source.len() { &start[..start.rfind('\n').unwrap_or(start.len())] } else { start }
}

/// What stands before and after the first arrow that is not quoted.
fn split_at_arrow(line: &str) -> Option<(&str, &str)> {
    let (at, arrow) = ARROWS.iter().filter_map(|arrow| Some((line.find(arrow)?, arrow))).min()?;
    let head = line[..at].trim_end_matches('-').trim_end();
    let opens_quote = |(at, _): (usize, &str)| !head[..at].ends_with(|c| is_name_char(c) || c == '\'');
    let is_quoted =
        head.rmatch_indices(['\'', '"']).next().is_some_and(opens_quote) && line[at..].contains(['\'', '"']);
    (!is_quoted).then(|| (head, &line[at + arrow.len()..]))
}

/// One name, a colon and a label.
fn is_rest_of_edge(body: &str) -> bool {
    body.split_once(':').is_some_and(|(to, label)| to.split_whitespace().count() == 1 && !label.starts_with('='))
}

fn lex_or_yacc(source: &str) -> Kind {
    let is_declaration =
        |line: &str| ["%token", "%left", "%right", "%type", "%union"].iter().any(|start| line.starts_with(start));
    let is_grammar = source.lines().map(str::trim_start).any(is_declaration) || trial(Kind::GRAMMAR, source).is_ok();
    if is_grammar { Kind::GRAMMAR } else { Kind::LEXER }
}

/// It marks its start, or most of its cells name a row.
fn is_table(source: &str) -> bool {
    let Ok(document) = automaton::read(source, None, &mut brief_reader()) else { return false };
    let strangers = document.notes.iter().filter(|note| note.message.is(say::state_without_row)).count();
    let is_marked = document.notes.iter().all(|note| !note.message.is(say::first_row_starts));
    let edges = document.nfa.edges.iter().flatten().count();
    document.columns.is_some() && (is_marked || (3 * strangers < edges && !source.contains(['=', ':'])))
}

/// Regular definitions may have arrows too, and a grammar may have a colon or `=` for one.
fn is_grammar(source: &str, lines: &[&str], has_arrows: bool) -> bool {
    let expression = regex::read(source, Default::default(), &mut brief_reader());
    let has_definitions = expression.as_ref().is_ok_and(|document| document.name.is_some());
    let is_capital =
        |name: &str| name.starts_with(char::is_uppercase) && !name.chars().skip(1).any(char::is_alphabetic);
    if has_arrows {
        let signs = ["-9]", "-z]", "-Z]", "...", "…", "⁺", ")*", ")?", ")+", ") ?", ") *"];
        let heads = Vec::from_iter(lines.iter().filter_map(|line| Some(split_at_arrow(line)?.0)));
        let has_capital_heads = heads.len() > 1 && heads.iter().all(|head| is_capital(head)) && !source.contains('[');
        let has_regex_signs = signs.iter().any(|sign| source.contains(sign));
        return !has_definitions || !has_regex_signs || has_capital_heads || source.contains("::=");
    }
    let has_colons = lines.iter().any(|line| {
        let (head, body) = line.split_once([':', '⇒']).or(line.split_once("=>")).unwrap_or_default();
        let name = head.trim();
        let is_name = !name.is_empty() && name.chars().all(|c| is_name_char(c) || "-'<>".contains(c));
        let is_used = head.ends_with(' ') || is_capital(head) || body.contains(name) || body.contains(';');
        is_name && is_used && !body.starts_with('=')
    });
    let is_recursive =
        expression.as_ref().is_err_and(|fault| fault.message.is(say::circular) || fault.message.is(say::defined_twice));
    let has_endings = lines.iter().filter(|line| line.contains('=')).count() > 1
        && lines.iter().zip(&lines[1..]).all(|(line, next)| !next.contains('=') || line.ends_with([';', '.']))
        && lines.last().is_some_and(|line| line.ends_with([';', '.']));
    // A class has no space after its bracket, and braces in an expression hold one name, a count or a list.
    let has_repetition = |rest: &str| {
        let inside = rest.split('}').next().unwrap_or_default().trim();
        inside.contains(' ') && (!inside.contains(',') || inside.contains(['"', '\''])) && !inside.contains('|')
    };
    let has_ebnf = source.contains('=') && source.split('{').skip(1).any(has_repetition);
    (has_colons || is_recursive || has_endings || has_ebnf) && trial(Kind::GRAMMAR, source).is_ok()
}
