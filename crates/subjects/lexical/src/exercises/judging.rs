//! Token rules are right if they cut every text as the reference does.

use lextern_core::chars::CharSet;
use lextern_core::judging::scanners::{Outcome, difference, is_provable, probes};
use lextern_core::lexical::checks::{Finding, check};
use lextern_core::lexical::{Context, Scanner};
use lextern_practice::{Exercise, Judge, Marked, Marker, Marking, Model, Verdict};
use lextern_worksheet::View;

use crate::prelude::*;
use crate::reading::title;

/// Where rules cannot be proved, each two of so many short texts are tried one after the other.
const MOST_PAIRED: usize = 100;

pub struct TokenRules;

/// Each lexeme that is not skipped, with its offset.
type Tokens<'a> = Vec<(usize, &'a str, Outcome)>;

impl Judge for TokenRules {
    fn compare(&self, marker: &Marker, answer: &Model, budget: &mut Budget) -> Marked {
        let [Some(wanted), Some(given)] = [&marker.reference.scanner, &answer.scanner] else {
            return Ok(Marking::new(Verdict::Undecided, say::sheet_no_reference()));
        };
        let (scanners, alphabet) = ([wanted, given], marker.exercise.alphabet().unwrap_or_else(CharSet::all));
        let mut texts = probes(scanners, &alphabet, budget)?;
        let share = share_right(scanners, &texts, budget)?;
        let is_proved = scanners.into_iter().all(is_provable);
        if is_proved {
            texts = Vec::from_iter(difference(scanners, &alphabet, budget)?);
        } else {
            let paired = &texts[..texts.len().min(MOST_PAIRED)];
            let pairs = paired.iter().flat_map(|first| paired.iter().map(move |second| format!("{first}{second}")));
            texts.extend(Vec::from_iter(pairs));
        }
        texts.extend(marker.exercise.input.clone());
        for text in &texts {
            let tokens = [tokens(wanted, text, budget)?, tokens(given, text, budget)?];
            if let Some(at) = first_fault(&tokens) {
                return Ok(Marking {
                    witness: Some((text.clone(), true)),
                    ..wrong(scanners, text, &tokens, at, share)
                });
            }
        }
        Ok(match is_proved {
            true => Marking::new(Verdict::Correct, say::tokens_proved()),
            false => Marking::new(Verdict::Passes, say::tokens_searched(texts.len())),
        })
    }

    fn check(&self, marker: &Marker) -> Result<(), Message> {
        let rules = marker.reference.scanner.iter().flat_map(|scanner| &scanner.rules.list);
        if rules.into_iter().any(|rule| rule.is_unknown) { Err(say::tokens_unknown()) } else { Ok(()) }
    }

    fn worked(&self, _: &Exercise, _: Kind) -> Option<(View, Option<(Key, &'static str)>)> {
        Some((View("tokens"), None))
    }

    fn views(&self) -> [View; 2] {
        [View::USUAL, View("tokens")]
    }
}

fn tokens<'a>(scanner: &Scanner, text: &'a str, budget: &mut Budget) -> Result<Tokens<'a>, LimitPassed> {
    budget.spend(40 + 8 * text.len())?;
    let mut tokens = Tokens::new();
    for lexeme in scanner.scan(text, Context::START, budget)? {
        let (start, word) = (lexeme.span.start, &text[lexeme.span.range()]);
        match (Outcome::of(lexeme.rule.map(|id| &scanner.rules.list[id]), word.chars().next()), tokens.last_mut()) {
            // It is the same whether errors are reported one by one or together.
            (Some(Outcome::Error), Some((from, last, Outcome::Error)))
                if *from + last.len() == start && !word.is_empty() =>
            {
                *last = &text[*from..lexeme.span.end]
            }
            (outcome, _) => tokens.extend(outcome.map(|outcome| (start, word, outcome))),
        }
    }
    Ok(tokens)
}

fn first_fault([wanted, given]: &[Tokens; 2]) -> Option<usize> {
    (0..wanted.len().max(given.len())).find(|&at| {
        let both = wanted.get(at).zip(given.get(at));
        !both.is_some_and(|(wanted, given)| (wanted.0, wanted.1) == (given.0, given.1) && wanted.2.is_met_by(&given.2))
    })
}

/// The share of the reference's tokens that no probe shows a fault in. Wrong rules always have one such fault at least.
fn share_right(scanners: [&Scanner; 2], probes: &[String], budget: &mut Budget) -> Result<f64, LimitPassed> {
    let (mut all, mut faulty) = (Vec::new(), Vec::new());
    for text in probes {
        let tokens = [tokens(scanners[0], text, budget)?, tokens(scanners[1], text, budget)?];
        if let [(_, _, token @ Outcome::Token { .. })] = &tokens[0][..] {
            all.extend((!all.contains(token)).then(|| token.clone()));
            faulty.extend((first_fault(&tokens).is_some() && !faulty.contains(token)).then(|| token.clone()));
        }
    }
    Ok(if faulty.is_empty() {
        all.len() as f64 / (all.len() + 1) as f64
    } else {
        1.0 - faulty.len() as f64 / all.len() as f64
    })
}

fn wrong([_, given]: [&Scanner; 2], text: &str, tokens: &[Tokens; 2], at: usize, share: f64) -> Marking {
    let [should, does] = tokens.each_ref().map(|tokens| tokens.get(at));
    let said = |token: Option<&(usize, &str, Outcome)>| match token {
        Some((_, lexeme, Outcome::Token { name, attribute })) => {
            let attribute = attribute.as_ref().map(|attribute| format!("({attribute})")).unwrap_or_default();
            say::token_is(Value::word(lexeme), Value::Terminal(format!("{name}{attribute}")))
        }
        Some((_, lexeme, _)) => say::token_is_error(Value::word(lexeme)),
        None => say::token_is_none(),
    };
    if does.is_some_and(|token| token.2 == Outcome::Unknown) {
        return Marking::new(Verdict::Undecided, say::tokens_unknown());
    }
    let mut marking = Marking::wrong(share, say::tokens_differ(Value::word(text), at + 1, said(should), said(does)));
    marking.remarks.extend(cause(given, should, does));
    marking
}

fn cause(
    given: &Scanner,
    should: Option<&(usize, &str, Outcome)>,
    does: Option<&(usize, &str, Outcome)>,
) -> Option<Message> {
    let Some((start, lexeme, wanted @ Outcome::Token { name, .. })) = should else {
        let is_skipped = should.is_none_or(|error| does.is_some_and(|token| token.0 < error.0));
        return does.filter(|_| is_skipped).map(|token| say::cause_not_skipped(Value::word(token.1)));
    };
    let rules = &given.rules.list;
    let named = Outcome::Token { name: name.clone(), attribute: None };
    let gives = |outcome: &Outcome, id| {
        Outcome::of(Some(&rules[id]), lexeme.chars().next()).is_some_and(|its| outcome.is_met_by(&its))
    };
    let end = given.walk(lexeme, given.start(Context::START), 0).last().filter(|end| end.1 == lexeme.len());
    let matching = end.map_or(&[][..], |end| &given.matches[end.0]);
    let (rule, name) = (|id| Value::Terminal(title(&rules[id])), Value::Terminal(name.clone()));
    Some(match (matching.iter().position(|&id| gives(wanted, id)), does) {
        (Some(at @ 1..), _) => {
            let never_wins =
                |finding: &Finding| matches!(finding, Finding::NeverWins { rule, .. } if *rule == matching[at]);
            let says =
                if check(given).iter().any(never_wins) { say::cause_never_wins } else { say::cause_stands_before };
            says(rule(matching[0]), rule(matching[at]))
        }
        (Some(_), Some(token)) if token.0 == *start => say::cause_longer_match(Value::word(token.1)),
        (Some(_), _) => return None,
        (None, _) if matching.iter().any(|&id| gives(&named, id)) => say::cause_other_attribute(name),
        (None, _) if rules.indices().any(|id| gives(&named, id)) => say::cause_no_match(name, Value::word(lexeme)),
        (None, _) => say::cause_no_rule(name),
    })
}
