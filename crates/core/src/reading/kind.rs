//! Telling the kind of a document from its content.

use super::words::{arrows, could_be_printed, has_arrow, last_name, lines};
use super::wrapping::{self, markdown};
use super::{Kind, Notation, foreign, prepare};
use crate::Budget;
use crate::notation::{self, Cause, Remark};

/// The beginning of a text is enough.
const LONGEST: usize = 64_000;
const MACHINES: [Kind; 4] = [Kind::Turing, Kind::Pda, Kind::Transducer, Kind::Automaton];

/// The kind that a text looks like.
pub fn recognize(source: &str) -> Kind {
    let source = &source[..source.floor_char_boundary(crate::Limit::Source.default_bound())];
    if (source.len() > LONGEST || !could_be_printed(source)) && notation::yacc::is_yacc(source) {
        return lex_or_yacc(source);
    }
    let code = markdown::fences(&beginning(source));
    let source = &code.text;
    let is_claimed = |notations: &[Notation], text: &str, kind: Kind| {
        notations.iter().any(|&notation| foreign::claim(notation, text, kind).is_some())
    };
    let reads_as = |kind: Kind| prepare(kind, source, None).trial(kind, source).is_ok();
    // A table with a column of ticks, or a machine with no edge yet, would read as a transducer too.
    let has_output = notation::transducer::speaks_of_output(source)
        || foreign::claim(Notation::Tuple, source, Kind::Transducer) == Some(foreign::Claim::Certain);
    let machine = || MACHINES.into_iter().find(|&kind| (has_output || kind != Kind::Transducer) && reads_as(kind));
    if is_claimed(&[Notation::Dot, Notation::Mermaid, Notation::Tikz], source, Kind::Automaton) {
        return machine().unwrap_or(Kind::Automaton);
    }
    if notation::yacc::is_yacc(source) {
        return lex_or_yacc(source);
    }
    let page = wrapping::unwrap(&code, Kind::Automaton).map_or_else(|_| source.clone(), |page| page.text);
    let page = String::from_iter(page.chars().map(|c| if "\r\n\t".contains(c) { c } else { notation::fold(c) }));
    let content = || lines(&page).map(str::trim).filter(|line| !line.is_empty() && !line.starts_with("//"));
    let has_line = |starts: &[&str]| content().any(|line| starts.iter().any(|start| line.starts_with(start)));
    let has_arrows = content().any(|line| arrows(line).next().is_some());
    let is_edge = |line: &str| {
        arrows(line).next().is_some_and(|arrow| {
            line[arrow.end..]
                .split_once(':')
                .is_some_and(|(to, label)| to.split_whitespace().count() == 1 && !label.starts_with('='))
        })
    };
    let has_edges = has_arrows && content().filter(|line| has_arrow(line)).all(is_edge) && content().count() > 1;
    let is_specification = |notations: &[Notation]| is_claimed(notations, source, Kind::Grammar);
    match () {
        () if has_line(&["start:", "initial:"]) && has_line(&["blank:", "reject:"]) => Kind::Turing,
        () if has_line(&["start:", "initial:"]) && has_line(&["stack:", "by:"]) => Kind::Pda,
        () if has_line(&["start:", "initial:"]) && has_line(&["output:", "outputs:"]) => Kind::Transducer,
        () if has_output && !has_arrows && reads_as(Kind::Transducer) => Kind::Transducer,
        () if has_line(&["start:", "initial:"]) && !has_arrows && reads_as(Kind::Automaton) => Kind::Automaton,
        () if (has_line(&["start:", "initial:"]) || is_claimed(&[Notation::Tuple], &page, Kind::Automaton))
            && let Some(kind) = machine() =>
        {
            kind
        }
        () if foreign::claim(Notation::Tuple, &page, Kind::Automaton) == Some(foreign::Claim::Certain)
            && !is_claimed(&[Notation::Tuple], &page, Kind::Grammar) =>
        {
            Kind::Automaton
        }
        () if has_line(&["accept:", "accepting:", "final:", "states:"])
            && (has_edges || has_line(&["start:", "initial:"])) =>
        {
            Kind::Automaton
        }
        () if has_output && reads_as(Kind::Transducer) => Kind::Transducer,
        () if is_table(source) => Kind::Automaton,
        () if is_specification(&[Notation::Antlr]) => {
            if !reads_as(Kind::Grammar) && reads_as(Kind::Lexer) {
                Kind::Lexer
            } else {
                Kind::Grammar
            }
        }
        () if has_line(&["token ", "skip "]) && (!has_arrows || reads_as(Kind::Lexer)) && !page.contains("::=") => {
            Kind::Lexer
        }
        () if has_arrows && has_rules(&code) => Kind::Attributes,
        () if is_claimed(&[Notation::Tuple], &page, Kind::Grammar) => Kind::Grammar,
        () if is_specification(&[Notation::Abnf, Notation::W3c, Notation::Iso]) && reads_as(Kind::Grammar) => {
            Kind::Grammar
        }
        () if has_edges
            && content().all(|line| !line.contains('|'))
            && content().any(|line| !line.starts_with(char::is_uppercase)) =>
        {
            Kind::Automaton
        }
        () => expressions_or_grammar(source, has_arrows),
    }
}

/// The first whole lines, cut short if they are very long.
fn beginning(source: &str) -> String {
    let start = &source[..source.floor_char_boundary(LONGEST)];
    let start = if start.len() < source.len() { &start[..start.rfind('\n').unwrap_or(start.len())] } else { start };
    if could_be_printed(start) {
        return start.into();
    }
    lines(start).flat_map(|line| [&line[..line.floor_char_boundary(300)], "\n"]).collect()
}

fn lex_or_yacc(source: &str) -> Kind {
    let is_declared = lines(source).any(|line| {
        ["%token", "%left", "%right", "%type", "%union"].iter().any(|start| line.trim_start().starts_with(start))
    });
    let is_grammar = is_declared || prepare(Kind::Grammar, source, None).trial(Kind::Grammar, source).is_ok();
    if is_grammar { Kind::Grammar } else { Kind::Lexer }
}

/// The same, unless it is only the kind that is left when all others fail. Nearly any line reads as an expression.
pub fn evident_kind(source: &str) -> Option<Kind> {
    let kind = recognize(source);
    let is_expression = || {
        let prepared = prepare(kind, source, None);
        let is_formula =
            |text: &str| text.contains(['*', '⁺']) || text.contains("]+") || (text.contains('=') && text.contains('['));
        prepared.trial(kind, source).is_ok_and(|(text, notes)| {
            is_formula(text) && !notes.iter().any(|note| super::signs::is_sign(&note.remark))
        })
    };
    (kind != Kind::Regex || is_expression()).then_some(kind)
}

fn has_rules(code: &super::Mapped) -> bool {
    wrapping::unwrap(code, Kind::Attributes).is_ok_and(|page| notation::attributes::has_rules(&page.text))
}

/// Most of its cells name a row.
fn is_table(source: &str) -> bool {
    let prepared = prepare(Kind::Automaton, source, None);
    let Ok((text, notes)) = prepared.trial(Kind::Automaton, source) else { return false };
    let Ok(document) = notation::automaton::read(text, None, &mut Budget::default()) else { return false };
    let strangers = notes.iter().filter(|note| matches!(note.remark, Remark::StateWithoutRow { .. })).count();
    let is_marked = notes.iter().all(|note| note.remark != Remark::FirstRowStarts);
    let edges = document.nfa.edges.iter().flatten().count();
    document.columns.is_some() && (is_marked || (3 * strangers < edges && !text.contains(['=', ':'])))
}

/// Regular definitions may have arrows too, and a grammar may have a colon or `=` for one.
fn expressions_or_grammar(source: &str, has_arrows: bool) -> Kind {
    let (regex, grammar) = (prepare(Kind::Regex, source, None), prepare(Kind::Grammar, source, None));
    let text = regex.text.as_ref().ok().and_then(Option::as_ref).map_or(source, |text| &text.text);
    let expression = notation::regex::read(text, Default::default(), &mut Budget::default().part(2_000_000));
    let (has_lost_arrows, is_grammar) = match grammar.trial(Kind::Grammar, source) {
        Ok((_, notes)) => (false, !notes.iter().any(|note| super::signs::is_sign(&note.remark))),
        Err(fault) => (matches!(fault.cause, Cause::LostArrows { .. }), false),
    };
    let has_regex_signs =
        ["-9]", "-z]", "-Z]", "...", "…", "⁺", ")*", ")?", ")+", ") ?", ") *"].iter().any(|sign| text.contains(sign));
    let is_capital =
        |name: &str| name.starts_with(char::is_uppercase) && !name.chars().skip(1).any(char::is_alphabetic);
    let heads = || lines(text).filter_map(|line| Some(last_name(&line[..arrows(line).next()?.start])));
    let has_colons = lines(source).any(|line| {
        let (head, body) = line.split_once([':', '⇒']).or(line.split_once("=>")).unwrap_or_default();
        !head.trim().is_empty()
            && last_name(head) == head.trim()
            && !body.starts_with('=')
            && (head.ends_with(' ') || is_capital(head) || body.contains(head.trim()) || body.contains(';'))
    });
    match &expression {
        Ok(document) if has_arrows => {
            let is_defined = document.name.is_some()
                && has_regex_signs
                && !text.contains("::=")
                && !(heads().all(is_capital) && heads().count() > 1 && !text.contains('['));
            if !is_defined {
                return Kind::Grammar;
            }
        }
        _ if has_arrows
            || (is_grammar && source.contains('®'))
            || (is_grammar && has_colons && regex.notation == Notation::Typed) =>
        {
            return Kind::Grammar;
        }
        Err(fault)
            if is_grammar
                && (has_colons || matches!(fault.cause, Cause::Circular { .. } | Cause::DefinedTwice { .. })) =>
        {
            return Kind::Grammar;
        }
        _ if has_lost_arrows && (expression.is_err() || source.trim().contains('\n')) => return Kind::Grammar,
        Ok(document)
            if is_grammar
                && document.name.is_some()
                && lines(text).filter(|line| line.contains('=')).all(|line| line.trim_end().ends_with([';', '.']))
                && text.matches('=').count() > 1 =>
        {
            return Kind::Grammar;
        }
        _ => {}
    }
    let tokens = notation::lexer::read(text, Default::default(), &mut Budget::default().part(2_000_000));
    if tokens.is_ok_and(|document| document.rules.list.len() > 1 + usize::from(has_arrows)) {
        Kind::Lexer
    } else {
        Kind::Regex
    }
}
