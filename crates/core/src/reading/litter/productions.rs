//! What stands before, between, beside and after the productions of a grammar.

use rustc_hash::FxHashMap;

use super::{Sweep, trailing_prose, trailing_remark};
use crate::notation::grammar::INTERRUPTION;
use crate::notation::{Cause, Fault, Remark};
use crate::reading::Kind;
use crate::reading::words::{arrows, han_count, is_number, is_sentence, is_wordy, last_name, lines, words};
use crate::text::{fold, is_han, is_name_char};
use crate::{Interner, Span};

const ANSWERS: [&str; 11] =
    ["FIRST", "FOLLOW", "SELECT", "PREDICT", "NULLABLE", "CLOSURE", "GOTO", "FIRSTVT", "LASTVT", "LEADING", "TRAILING"];

/// A set or a derivation that was worked out from the grammar.
pub(in crate::reading) fn is_answer(line: &str) -> bool {
    let is_function = |word: &str| {
        let rest = line[Span::of(word, line).end..].trim_start();
        ANSWERS.iter().any(|name| name.eq_ignore_ascii_case(word))
            && rest.starts_with(['(', '（', '['])
            && rest.contains(['=', '＝', '∩', '∪'])
    };
    let steps = line.matches('⇒').count() + line.matches("=>").count();
    let first = line.find(['⇒']).or(line.find("=>")).unwrap_or(0);
    let is_rule = arrows(line).next().is_some_and(|arrow| arrow.start < first) && !line.contains('∈');
    words(line).any(is_function)
        || line.starts_with("L(G")
        || (!is_rule && (steps > 1 || line.contains("⇒*") || (steps == 1 && line.contains('∈'))))
}

/// A line that has a production.
struct Rule<'a> {
    lead_in: &'a str,
    head: &'a str,
    body: &'a str,
}

fn rule<'a>(line: &'a str, has_arrows: bool) -> Option<Rule<'a>> {
    let other = || {
        [":=", "=>", "⇒", ":", "="]
            .iter()
            .filter_map(|sign| Some(Span::new(line.find(sign)?, line.find(sign)? + sign.len())))
            .min_by_key(|span| span.start)
    };
    let arrow = if has_arrows { arrows(line).next() } else { other() }?;
    let head = last_name(&line[..arrow.start]);
    let rule = Rule { lead_in: &line[..Span::of(head, line).start], head, body: &line[arrow.end..] };
    (!line.starts_with('|')
        && (has_arrows || (!is_wordy(rule.lead_in) && !rule.body.trim().is_empty() && !is_answer(line))))
    .then_some(rule)
}

pub(super) fn sweep(sweep: &mut Sweep, kind: Kind) -> Result<(), Fault> {
    let source = sweep.source;
    let is_comment = |line: &str| line.starts_with(['#', '%']) || line.starts_with("//") || line.starts_with("/*");
    let all: Vec<&str> = lines(source).filter(|line| !line.trim().is_empty() && !is_comment(line.trim())).collect();
    // In the Symbol font, the arrow has the number of this sign.
    if !all.iter().any(|line| arrows(line).next().is_some())
        && all.iter().all(|line| line.matches('®').count() <= 1)
        && source.contains('®')
    {
        source.match_indices('®').for_each(|(_, sign)| sweep.mend(sign, "→"));
        return Ok(());
    }
    let has_arrows = all.iter().any(|line| arrows(line).next().is_some());
    let rules: Vec<Option<Rule>> = all.iter().map(|line| rule(line.trim(), has_arrows)).collect();
    if rules.iter().all(Option::is_none) {
        return lost_arrows(source, &all).map_or(Ok(()), Err);
    }
    let is_clean = |rule: &Rule| !rule.lead_in.contains(char::is_alphabetic);
    let heads: Interner<&str> = rules.iter().flatten().filter(|rule| is_clean(rule)).map(|rule| rule.head).collect();
    let mut counts: FxHashMap<&str, usize> = FxHashMap::default();
    rules
        .iter()
        .flatten()
        .flat_map(|rule| words(rule.body).chain([rule.head]))
        .for_each(|word| *counts.entry(word).or_default() += 1);
    let is_chinese = heads.iter().any(|head| head.contains(is_han));

    let (mut bodies, mut is_after_prose, mut is_open, mut margin) = (Vec::<&str>::new(), false, false, 0);
    for (index, (&whole, rule)) in all.iter().zip(&rules).enumerate() {
        let (line, indent) = (whole.trim(), whole.len() - whole.trim_start().len());
        let is_prose = match rule {
            _ if has_arrows && is_answer(line) && kind == Kind::Grammar => true,
            // A sentence that mentions a production adds none.
            Some(rule) => {
                let is_labelled = rule.lead_in.trim_end().ends_with(|c| fold(c) == ':');
                is_wordy(rule.lead_in)
                    && !is_labelled
                    && !heads.is_empty()
                    && (!bodies.is_empty() || trailing_prose(rule.body).is_some())
            }
            None if is_open
                || line.starts_with(['|', '{', '}', ';'])
                || all.get(index + 1).is_some_and(|next| {
                    !next.trim().starts_with(char::is_alphabetic)
                        && rules[index + 1].as_ref().is_some_and(|rule| rule.head.is_empty())
                }) =>
            {
                false
            }
            None if indent > margin + 1 && !bodies.is_empty() && !is_after_prose => {
                is_sentence(line) && !is_chinese && line.ends_with(['.', '?', ':', '。', '：'])
            }
            None => {
                let is_symbol =
                    words(line).next().is_some_and(|first| counts.contains_key(first)) && !is_sentence(line);
                // Files for parsers often end with the word to parse.
                let is_input = has_arrows
                    && index + 1 == all.len()
                    && !line.contains([' ', '|', '>', '=', ':'])
                    && !line.contains(char::is_uppercase);
                let is_ending = line.ends_with([':', '：']) && heads.is_empty();
                (is_wordy(line) && !is_symbol && !is_ending && (has_arrows || !line.ends_with(':')))
                    || (is_after_prose && !bodies.is_empty())
                    || (!bodies.is_empty() && (is_number(line) || is_input))
            }
        };
        is_after_prose = is_prose;
        if is_prose {
            sweep.replace(line, INTERRUPTION);
            sweep.left_out.push(line);
            continue;
        }
        let mut body = rule.as_ref().map_or(line, |rule| rule.body);
        if let Some(rule) = rule {
            margin = indent;
            if is_wordy(rule.lead_in) && !rule.head.is_empty() {
                sweep.leave_out(&whole[..Span::of(rule.head, whole).start]);
            }
        }
        if let Some(prose) = trailing_prose(body).filter(|prose| {
            kind == Kind::Grammar && (!is_chinese || han_count(prose) == 0) && arrows(prose).next().is_none()
        }) {
            sweep.leave_out(prose);
            body = &body[..body.len() - prose.len()];
        }
        let is_symbol = |word: &str| heads.contains(word) || counts.get(word) > Some(&2);
        if let Some(remark) = trailing_remark(body, &is_symbol)
            .filter(|_| kind == Kind::Grammar && !is_chinese && (rule.is_some() || !bodies.is_empty()))
        {
            sweep.leave_out(remark);
            body = &body[..Span::of(remark, body).start];
        }
        if has_arrows && rule.is_some() && kind == Kind::Grammar {
            body = side_by_side(sweep, body);
        }
        is_open = body.trim_end().ends_with('|')
            || (body.trim().is_empty() && rule.is_some() && all.get(index + 1).is_some_and(|next| !is_wordy(next)));
        bodies.extend((rule.is_some() || !bodies.is_empty()).then_some(body));
    }
    if let Some((last, others)) = bodies.split_last().filter(|_| kind == Kind::Grammar) {
        endings(sweep, last, others);
    }
    Ok(())
}

/// Breaks the line before each further head, and returns the last body.
fn side_by_side<'a>(sweep: &mut Sweep<'a>, body: &'a str) -> &'a str {
    let mut start = 0;
    for arrow in arrows(body) {
        let head = last_name(&body[start..arrow.start]);
        let before = &body[start..Span::of(head, body).start];
        let numbered = before.trim_end().rsplit_once([' ', '\t']).filter(|(own, number)| {
            !own.trim().is_empty() && !number.ends_with(|c: char| c.is_ascii_digit()) && is_number(number)
        });
        let own = numbered.map_or(before, |parts| parts.0).trim_end();
        let gap = &before[own.len()..];
        let is_used = || head.starts_with(char::is_uppercase) && sweep.source.matches(head).count() > 1;
        let is_apart =
            gap.len() > 1 || gap == "\t" || (!gap.is_empty() && (is_used() || Span::of(head, body).end == arrow.start));
        if is_apart && !head.is_empty() && own.ends_with(|c| is_name_char(c) || ")]}>'’*".contains(c)) {
            sweep.replace(gap, "\n");
            sweep.note(head, Remark::RulesSideBySide);
        }
        start = arrow.end;
    }
    &body[start..]
}

/// Commas that part the lines, and a page number after the last.
fn endings(sweep: &mut Sweep, last: &str, others: &[&str]) {
    let comma = |body: &'_ str| {
        body.trim_end()
            .strip_suffix([',', '，'])
            .filter(|rest| !rest.trim().is_empty() && !rest.trim_end().ends_with('|'))
            .map(str::len)
    };
    if !others.is_empty()
        && others.iter().all(|body| comma(body).is_some())
        && (others.len() > 1 || last.trim_end().ends_with('.') || !others[0].trim_end().ends_with(" ,"))
    {
        others.iter().for_each(|body| sweep.mend(body[comma(body).unwrap_or(0)..].trim_end(), ""));
        last.trim_end()
            .strip_suffix(['.', ',', '，'])
            .into_iter()
            .for_each(|rest| sweep.mend(last[rest.len()..].trim_end(), ""));
    }
    let Some((rest, number)) = last.trim_end().rsplit_once([' ', '\t']) else { return };
    let has_digits = others.iter().chain([&rest]).any(|body| body.contains(|c: char| c.is_ascii_digit()));
    let is_whole = rest.trim_end().ends_with(['ε', 'λ']) || rest.trim_end().ends_with("id");
    let is_set_off = !rest.trim().is_empty() && !rest.trim_end().ends_with(|c| "|+-*/=^<>".contains(c));
    if number.bytes().all(|byte| byte.is_ascii_digit())
        && is_set_off
        && !has_digits
        && (2..4).contains(&(number.len() + usize::from(is_whole && number.len() == 1)))
        && (is_whole || number.contains(|c| c > '1'))
    {
        sweep.drop_as(number, Remark::PageNumber);
    }
}

/// A PDF's arrows are often drawn from a font that copies as nothing, which leaves each head before a space.
fn lost_arrows(source: &str, all: &[&str]) -> Option<Fault> {
    let is_capital = |word: &str| {
        word.starts_with(|c: char| c.is_ascii_uppercase())
            && word.chars().skip(1).all(|c| fold(c) == '\'' || c.is_numeric())
    };
    let mut gaps = Vec::new();
    for line in all.iter().map(|line| line.trim_start()).filter(|line| !line.starts_with('|') && !is_number(line)) {
        let head =
            if line.starts_with('<') { line.split_inclusive('>').next() } else { line.split([' ', '\t']).next() }?;
        let is_used = head.chars().all(|c| is_name_char(c) || c == '\'')
            && (source.contains('|') || line.contains('\t'))
            && source.matches(head).nth(1).is_some();
        if is_capital(head) || (head.starts_with('<') && head.ends_with('>')) || (is_used && !is_sentence(line)) {
            let rest = &line[head.len()..];
            let gap = &rest[..rest.len() - rest.trim_start().len()];
            gaps.push(Span::of(if gap.is_empty() { head } else { &line[..head.len() + gap.len()] }, source));
        } else if !is_wordy(line) {
            return None;
        }
    }
    let first = *gaps.first().filter(|_| all.iter().any(|line| line.trim().contains([' ', '\t'])))?;
    Some(Cause::LostArrows { gaps }.at(first))
}
