//! What stands around an expression or regular definitions.

use lextern_core::regular::language::boolean::holds;
use lextern_core::regular::language::product::Connective;
use lextern_core::{Budget, Interner, Span};
use lextern_notation::Reader;
use lextern_notation::regex::{self, Reading};
use lextern_notation::text::{is_han, is_name_char};

use super::Sweep;
use crate::say;
use crate::words::{ARROWS, bare, han_count, is_sentence, is_wordy, lines, words};

const LABELS: &str = "answer solution regex regexp re example expression pattern e.g eg vd";
const LINKS: [&str; 7] = ["or", "and", "where", "hoặc", "hay", "或", "或者"];

/// The name that `line` defines, and its body.
fn definition(line: &str) -> Option<(&str, &str)> {
    let split = |line| {
        let rest = str::trim_start_matches(line, |c| is_name_char(c) || c == '-');
        let name = line[..line.len() - rest.len()].trim_end_matches('-');
        let body =
            ARROWS.iter().chain(&[":=", "="]).find_map(|sign| line[name.len()..].trim_start().strip_prefix(sign))?;
        name.starts_with(|c: char| c.is_alphabetic() || c == '_').then_some((name, body))
    };
    split(line).or_else(|| split(["token ", "skip "].iter().find_map(|word| line.strip_prefix(word))?.trim_start()))
}

pub(super) fn sweep(sweep: &mut Sweep) {
    let source = sweep.source;
    let all: Vec<&str> =
        lines(source).map(str::trim).filter(|line| !line.is_empty() && !line.starts_with("//")).collect();
    let names: Interner<&str> = all.iter().filter_map(|line| Some(definition(line)?.0)).collect();
    // A line that begins with a defined name is the expression that is meant, whatever that name is.
    let is_content = |line: &str| {
        definition(line).is_some()
            || ["token ", "skip ", "|", "+", ")"].iter().any(|start| line.starts_with(start))
            || words(line).next().is_some_and(|first| {
                names.iter().any(|name| first.starts_with(name) && (first == *name || !first.is_ascii()))
            })
    };
    let has_operators = |line: &str| bare(line).any(|found| "|*+⁺?∪".contains(found.1));
    let is_prose = |line: &str| {
        let is_worded = is_wordy(line) && (!has_operators(line) || is_sentence(line) && lead_in(line).is_none());
        !is_content(line) && (LINKS.contains(&line) || is_worded)
    };
    let has_formula = all.iter().any(|line| !is_prose(line));
    for (index, &line) in all.iter().enumerate() {
        if index > 0 && all[index - 1].ends_with(['|', '(', '=', '→']) {
            continue;
        } else if is_prose(line) && has_formula {
            sweep.leave_out(line);
            continue;
        }
        let formula = if is_content(line) { line } else { without_words(sweep, line) };
        let above = &source[..Span::of(line, source).start];
        if let Some(rest) = restated(definition(formula).map_or(formula, |parts| parts.1), above) {
            sweep.replace(rest, "");
            sweep.note(rest, say::restated());
        }
    }
}

/// The formula of a line that is no definition, once the words of the exercise are left out.
fn without_words<'a>(sweep: &mut Sweep<'a>, line: &'a str) -> &'a str {
    let labelled = lead_in(line).map(|lead_in| line[lead_in.len()..].trim_start());
    let formula = labelled.or_else(|| in_sentence(line)).unwrap_or(line);
    let span = Span::of(formula, line);
    [&line[..span.start], &line[span.end..]].into_iter().for_each(|part| sweep.leave_out(part));
    formula
}

/// The expression that a sentence has in it with no marks around it.
pub(crate) fn in_sentence(line: &str) -> Option<&str> {
    let mut parts = line
        .split(|c: char| c == ' ' || is_han(c) || "。，：".contains(c))
        .filter(|part| part.contains(['*', '|', '⁺']) || part.starts_with('(') && !part.contains(')'));
    let first = parts.next()?;
    let formula = line[Span::of(first, line).start..Span::of(parts.next_back().unwrap_or(first), line).end]
        .trim_end_matches(['.', ',', ';']);
    let before = &line[..Span::of(formula, line).start];
    let is_introduced =
        han_count(before) > 1 || is_sentence(before) || before.to_lowercase().trim_end().ends_with(" expression");
    let is_set_off = before.ends_with([' ', '：']) || line.ends_with('。');
    (is_introduced
        && is_set_off
        && !is_sentence(formula)
        && han_count(formula) == 0
        && !line.contains(['=', '\'', '"']))
    .then_some(formula)
}

/// The number of an exercise, a label with its colon, or the words before a definition.
fn lead_in(line: &str) -> Option<&str> {
    let item = line.split_inclusive([')', '）']).next().filter(|item| {
        let (inside, rest) = (item.trim_matches(['(', ')', '（', '）']), &line[item.len()..]);
        let is_item = item.starts_with(['(', '（'])
            && inside.len() == 1
            && inside.chars().all(|c| matches!(c, '1'..='9' | 'a'..='h'));
        is_item
            && (item.starts_with('（') || rest.starts_with(' '))
            && rest.contains(['*', '|', '+'])
            && rest.trim_start().starts_with(|c: char| c == '(' || c.is_alphanumeric())
    });
    if item.is_some() {
        return item;
    }
    let labelled = bare(line).find(|found| found.1 == ':').and_then(|(at, _)| {
        let (label, rest) = line.split_at(line.ceil_char_boundary(at + 1));
        let name = line[..at].trim().trim_end_matches(|c: char| c.is_numeric() || ". ".contains(c)).to_lowercase();
        let is_phrase = words(&name).filter(|word| word.chars().count() > 1).count() > 1
            && !label.contains(['|', '*', '\'', '"', '[']);
        let is_label = han_count(label) > 0 || is_phrase || LABELS.split(' ').any(|known| known == name);
        (is_label && !rest.trim().is_empty() && !rest.starts_with(['=', ':'])).then_some(label)
    });
    labelled.or_else(|| {
        let (before, _) = line.split_once('=')?;
        let name = crate::words::last_name(before);
        let lead_in = &line[..Span::of(name, line).start];
        (!name.is_empty() && is_wordy(lead_in)).then_some(lead_in)
    })
}

/// The `= …` that makes `formula` an equation, if both sides are proved to have one language.
fn restated<'a>(formula: &'a str, above: &str) -> Option<&'a str> {
    let is_between = |&(at, c): &(usize, char)| {
        let (before, after) = (formula[..at].trim_end(), formula[formula.ceil_char_boundary(at + 1)..].trim_start());
        matches!(c, '=' | '⇔' | '≡')
            && before.ends_with(|c| is_name_char(c) || ")]*⁺?'’".contains(c) || (c == '+' && before.len() > 1))
            && after.starts_with(|c| is_name_char(c) || "([{'‘".contains(c))
    };
    let (at, _) = bare(formula).find(is_between).filter(|_| above.len() < 20_000)?;
    let others = formula[formula.ceil_char_boundary(at + 1)..].split('=');
    let definitions =
        String::from_iter(lines(above).filter(|line| definition(line.trim()).is_some()).flat_map(|line| [line, "\n"]));
    let reader = &mut Reader::new(Budget::default().part(200_000));
    let mut read = |text: &str| {
        regex::read(&format!("{definitions}{text}"), Reading::default(), reader).map(|document| document.regex)
    };
    let first = read(&formula[..at]).ok()?;
    let others = others.map(|other| read(other).ok()).collect::<Option<Vec<_>>>()?;
    // `x=x` is three characters, but an equation says something new.
    let is_same = formula[..at].contains(['*', '⁺', '?', '|', '+'])
        && others.iter().all(|other| holds([&first, other], Connective::Disagreement, &mut reader.budget) == Ok(false));
    is_same.then(|| &formula[at..])
}
