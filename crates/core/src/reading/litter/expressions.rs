//! What stands around an expression or regular definitions.

use super::{Sweep, trailing_prose, trailing_remark};
use crate::notation::Remark;
use crate::notation::regex::{self, Reading};
use crate::reading::words::{ARROWS, bare, group, han_count, is_number, is_sentence, is_wordy, lines, words};
use crate::regular::language::boolean::holds;
use crate::regular::language::product::Connective;
use crate::text::{is_han, is_name_char};
use crate::{Budget, Span};

const LABELS: &str = "answer solution regex regexp re example expression pattern e.g eg vd";
const LINKS: [&str; 7] = ["or", "and", "where", "hoặc", "hay", "或", "或者"];

/// The body, if `line` defines a name.
fn body(line: &str) -> Option<&str> {
    let line = ["token ", "skip "].iter().find_map(|word| line.strip_prefix(word)).unwrap_or(line).trim_start();
    let rest = line.trim_start_matches(is_name_char).trim_start();
    let is_named = line.starts_with(|c: char| c.is_alphabetic() || c == '_');
    ARROWS.iter().chain(&[":=", "="]).find_map(|sign| rest.strip_prefix(sign)).filter(|_| is_named)
}

pub(super) fn sweep(sweep: &mut Sweep) {
    let source = sweep.source;
    let all: Vec<&str> =
        lines(source).map(str::trim).filter(|line| !line.is_empty() && !line.starts_with("//")).collect();
    let has_operators = |line: &str| bare(line).any(|found| "|*+⁺?∪".contains(found.1));
    let is_own = |line: &str| {
        body(line).is_some()
            || line.starts_with("token ")
            || line.starts_with("skip ")
            || line.starts_with(['|', '+', ')'])
    };
    // `keyword: if` is a rule that was badly written.
    let is_prose = |line: &str| {
        !is_own(line)
            && (LINKS.contains(&line)
                || (is_wordy(line) && (!has_operators(line) || is_sentence(line) && lead_in(line).is_none())))
    };
    let has_formula = all.iter().any(|line| !is_prose(line));
    let names: crate::Interner<&str> =
        all.iter().filter(|line| body(line).is_some()).filter_map(|line| words(line).next()).collect();
    for (index, &line) in all.iter().enumerate() {
        let goes_on = index > 0 && all[index - 1].ends_with(['|', '(', '=', '→']);
        if is_prose(line) && has_formula && !goes_on {
            sweep.leave_out(line);
        } else if index > 0 && index + 1 == all.len() && !goes_on && is_number(line) {
            sweep.drop_as(line, Remark::PageNumber);
        } else if let Some(formula) = in_sentence(line).filter(|_| !is_own(line) && lead_in(line).is_none()) {
            let span = Span::of(formula, line);
            [&line[..span.start], &line[span.end..]].into_iter().for_each(|part| sweep.leave_out(part));
        } else {
            let lead_in = lead_in(line).filter(|_| !is_own(line));
            lead_in.into_iter().for_each(|lead_in| sweep.leave_out(lead_in));
            let line = line[lead_in.map_or(0, str::len)..].trim_start();
            let mut formula = body(line).unwrap_or(line);
            if let Some((rest, set)) = alphabet(formula) {
                sweep.replace(rest, "");
                sweep.replace(&all[index][..0], &format!("Σ = {set}\n"));
                formula = &formula[..formula.len() - rest.len()];
            }
            let prose = trailing_prose(formula).filter(|prose| !has_operators(prose) || han_count(prose) > 3);
            let remark = || {
                trailing_remark(formula, &|word| names.contains(word) || ["letter", "digit"].contains(&word))
                    .filter(|remark| words(remark).count() > 2 || han_count(remark) > 1)
            };
            if let Some(prose) = prose.or_else(remark) {
                sweep.leave_out(prose);
                formula = &formula[..Span::of(prose, formula).start];
            }
            let above = &source[..Span::of(all[index], source).start];
            let restated = restated(formula, above);
            restated.into_iter().for_each(|rest| sweep.drop_as(rest, Remark::Restated));
            // `L(r)` is the language of `r`.
            let own = formula[..formula.len() - restated.map_or(0, str::len)].trim();
            if own.strip_prefix('L').and_then(group).is_some_and(|found| found.0.len() + 1 == own.len())
                && own.starts_with("L(")
                && own.contains(['*', '⁺'])
                && !names.contains("L")
            {
                sweep.leave_out(&own[..1]);
            }
        }
    }
}

/// `, where Σ = {0, 1}` at the end of a formula, and the set.
fn alphabet(formula: &str) -> Option<(&str, &str)> {
    let (before, after) = formula.rsplit_once('Σ')?;
    let (set, _) =
        group(after.trim_start().strip_prefix('=')?.trim_start()).filter(|found| found.0.starts_with('{'))?;
    let links = ["where", "over", "with", "với", "trên", "其中"];
    let own = links
        .iter()
        .find_map(|link| before.trim_end().strip_suffix(link))
        .unwrap_or(before)
        .trim_end()
        .trim_end_matches([',', '，', '(']);
    (own.len() < before.len() && !own.is_empty()).then(|| (&formula[own.len()..], set))
}

/// The expression that a sentence has in it with no marks around it.
pub(in crate::reading) fn in_sentence(line: &str) -> Option<&str> {
    let mut parts = line
        .split(|c: char| c == ' ' || is_han(c) || "。，：".contains(c))
        .filter(|part| part.contains(['*', '|', '⁺']) || part.starts_with('(') && !part.contains(')'));
    let first = parts.next()?;
    let formula = line[Span::of(first, line).start..Span::of(parts.next_back().unwrap_or(first), line).end]
        .trim_end_matches(['.', ',', ';']);
    let before = &line[..Span::of(formula, line).start];
    let is_introduced =
        han_count(before) > 1 || is_sentence(before) || before.to_lowercase().trim_end().ends_with(" expression");
    (is_introduced && !is_sentence(formula) && han_count(formula) == 0 && !line.contains(['=', '\'', '"']))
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
        let name = crate::reading::words::last_name(before);
        let lead_in = &line[..Span::of(name, line).start];
        (!name.is_empty() && is_wordy(lead_in)).then_some(lead_in)
    })
}

/// The `= …` that says again what `formula` has said, given the definitions `above` it.
fn restated<'a>(formula: &'a str, above: &str) -> Option<&'a str> {
    let is_between = |&(at, c): &(usize, char)| {
        let (before, after) = (formula[..at].trim_end(), formula[formula.ceil_char_boundary(at + 1)..].trim_start());
        matches!(c, '=' | '⇔' | '≡')
            && before.ends_with(|c| is_name_char(c) || ")]*⁺?'’".contains(c) || (c == '+' && before.len() > 1))
            && after.starts_with(|c| is_name_char(c) || "([{'‘".contains(c))
    };
    let (at, _) = bare(formula).find(is_between).filter(|_| above.len() < 20_000)?;
    let second = formula[formula.ceil_char_boundary(at + 1)..].split('=').next()?;
    let definitions =
        String::from_iter(lines(above).filter(|line| body(line.trim()).is_some()).flat_map(|line| [line, "\n"]));
    let budget = &mut Budget::default().part(200_000);
    let mut read = |text: &str| {
        regex::read(&format!("{definitions}{text}"), Reading::default(), budget).map(|document| document.regex)
    };
    let first = read(&formula[..at]).ok()?;
    let is_same = match read(second) {
        Ok(_) if second.trim_start().starts_with('{') => true,
        Ok(second) => holds([&first, &second], Connective::Disagreement, budget) == Ok(false),
        Err(_) => second.trim_start().starts_with('{'),
    };
    is_same.then(|| &formula[at..])
}
