//! What stands before, between and after the productions of a grammar.

use lextern_core::spelling::fold;
use lextern_core::{Interner, Span};
use lextern_notation::text::is_name_char;
use lextern_notation::{Change, Fault};

use super::Sweep;
use crate::words::{arrows, is_number, is_sentence, is_wordy, last_name, lines, words};
use crate::{Kind, say};

const ANSWERS: [&str; 11] =
    ["FIRST", "FOLLOW", "SELECT", "PREDICT", "NULLABLE", "CLOSURE", "GOTO", "FIRSTVT", "LASTVT", "LEADING", "TRAILING"];

/// A set or a derivation that was worked out from the grammar.
pub(crate) fn is_answer(line: &str) -> bool {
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

/// A line with an arrow.
struct Rule<'a> {
    /// What stands before the last name of the left side.
    lead_in: &'a str,
    head: &'a str,
    arrow: &'a str,
    body: &'a str,
}

fn rule(line: &str, has_arrows: bool) -> Option<Rule<'_>> {
    let other = || {
        let place = |sign: &&str| line.find(sign).map(|at| Span::new(at, at + sign.len()));
        [":=", "=>", "⇒", ":", "="].iter().filter_map(place).min_by_key(|span| span.start)
    };
    let arrow = if has_arrows { arrows(line).next() } else { other() }.filter(|_| !line.starts_with('|'))?;
    let head = last_name(&line[..arrow.start]);
    let (lead_in, body) = (&line[..Span::of(head, line).start], &line[arrow.end..]);
    Some(Rule { lead_in, head, arrow: &line[arrow.range()], body })
}

pub(super) fn sweep(sweep: &mut Sweep, kind: Kind) -> Result<(), Fault> {
    let source = sweep.source;
    let is_comment = |line: &str| line.starts_with(['#', '%']) || line.starts_with("//") || line.starts_with("/*");
    let all: Vec<&str> = lines(source).filter(|line| !line.trim().is_empty() && !is_comment(line.trim())).collect();
    let has_arrows = all.iter().any(|line| arrows(line).next().is_some());
    let rules: Vec<Option<Rule>> = all.iter().map(|line| rule(line.trim(), has_arrows)).collect();
    // In the Symbol font, the arrow has the number of this sign.
    if !has_arrows && all.iter().filter_map(|line| line.split_once('®')).any(|(head, _)| last_name(head) == head.trim())
    {
        all.iter().filter_map(|line| line.matches('®').next()).for_each(|sign| sweep.mend(sign, "→"));
        return Ok(());
    } else if rules.iter().all(Option::is_none) {
        return lost_arrows(source, &all).map_or(Ok(()), Err);
    }
    let is_plain = |rule: &&Rule| !rule.lead_in.contains(char::is_alphabetic);
    let symbols: Interner<&str> =
        rules.iter().flatten().filter(is_plain).flat_map(|rule| words(rule.body).chain([rule.head])).collect();
    let begins_with_symbol = |text: &str| words(text).next().is_some_and(|first| symbols.contains(first));

    // The indentation of the rule above, while more of it may follow.
    let (mut margin, mut has_begun, mut is_open) = (None::<usize>, false, false);
    for (index, (&whole, rule)) in all.iter().zip(&rules).enumerate() {
        let (line, indent) = (whole.trim(), whole.len() - whole.trim_start().len());
        let is_above_arrow = rules
            .get(index + 1)
            .and_then(Option::as_ref)
            .is_some_and(|next| next.head.is_empty() && next.lead_in.is_empty());
        let goes_on =
            line.starts_with(['|', '{', '}', ';']) || is_open || margin.is_some_and(|margin| indent > margin + 1);
        // A left side of several words can apply only if other rules give them.
        let is_worded =
            |lead_in: &str| is_wordy(lead_in) || (lead_in.contains(char::is_alphabetic) && is_sentence(line));
        let is_mention = |rule: &Rule| is_worded(rule.lead_in) && !begins_with_symbol(rule.lead_in);
        let is_labelled = |rule: &Rule| rule.lead_in.trim_end().ends_with(|c| fold(c) == ':');
        let is_prose = match rule {
            Some(rule) if rule.lead_in.is_empty() && !rule.head.is_empty() => false,
            Some(_) | None if goes_on && (rule.is_none() || !has_arrows) => false,
            _ if kind == Kind::GRAMMAR && is_answer(line) => true,
            // A sentence that mentions a production adds none.
            Some(rule) => is_mention(rule) && !is_labelled(rule) && (has_begun || rule.body.trim().is_empty()),
            None if is_above_arrow => false,
            None if has_begun && margin.is_none() => true,
            None => (is_wordy(line) && !begins_with_symbol(line)) || (has_begun && is_number(line)),
        };
        if is_prose {
            sweep.leave_out(line);
            (margin, is_open) = (None, false);
            continue;
        }
        if let Some(rule) = rule {
            (margin, has_begun) = (Some(indent), true);
            if has_arrows && is_mention(rule) && !rule.head.is_empty() {
                sweep.leave_out(rule.lead_in);
            }
            if has_arrows && kind == Kind::GRAMMAR {
                side_by_side(sweep, rule);
            }
        }
        is_open = line.ends_with('|');
    }
    Ok(())
}

/// No production has a second arrow, so the line is broken before each further head.
fn side_by_side<'a>(sweep: &mut Sweep<'a>, rule: &Rule<'a>) {
    let (body, mut start) = (rule.body.split(" //").next().unwrap_or(rule.body), 0);
    for arrow in arrows(body).filter(|arrow| body[arrow.range()] == *rule.arrow) {
        let head = last_name(&body[start..arrow.start]);
        let before = &body[start..Span::of(head, body).start];
        let numbered = before.trim_end().rsplit_once([' ', '\t']).filter(|(first_rule, number)| {
            !first_rule.trim().is_empty() && !number.ends_with(|c: char| c.is_ascii_digit()) && is_number(number)
        });
        let first_rule = numbered.map_or(before, |parts| parts.0).trim_end();
        let gap = &before[first_rule.len()..];
        let is_used = || head.starts_with(char::is_uppercase) && sweep.source.matches(head).count() > 1;
        let is_apart =
            gap.len() > 1 || gap == "\t" || (!gap.is_empty() && (is_used() || Span::of(head, body).end == arrow.start));
        if is_apart && !head.is_empty() && first_rule.ends_with(|c| is_name_char(c) || ")]}>'’*".contains(c)) {
            sweep.replace(gap, "\n");
            sweep.note(head, say::rules_side_by_side());
        }
        start = arrow.end;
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
    let after_head = |gap: &Span| Span::new(gap.start + source[gap.range()].trim_end().len(), gap.end);
    let edits = gaps.iter().map(|gap| (after_head(gap), " → ".into())).collect();
    let fault = Fault::new(first, say::lost_arrows()).hint(say::hint_lost_arrows());
    Some(fault.fix(say::remedy_arrows(), Change::Edits(edits)))
}
