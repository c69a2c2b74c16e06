//! Reads token rules, and says what is doubtful about them.

use lextern_core::lexical::checks::{Finding, check};
use lextern_core::lexical::{Rule, Rules, Scanner};
use lextern_core::regular::PatternId;
use lextern_notation::Fault;
use lextern_notation::lexer::{self, Origin};
use lextern_regular::subject::{record_reading, wanted_reading};

use crate::prelude::*;

const MOST_NOTES: usize = 10;

pub(super) struct Lexer {
    pub scanner: Scanner,
    pub findings: Vec<Finding>,
    pub is_lex_file: bool,
}

/// `relop(LE)`.
pub(super) fn title(rule: &Rule) -> String {
    rule.attribute.as_ref().map_or_else(|| rule.name.clone(), |attribute| format!("{}({attribute})", rule.name))
}

pub(super) fn read(builder: &mut Builder) -> Result<Lexer, Fault> {
    let wanted = wanted_reading(builder);
    let document = builder.read(|source, reader| lexer::read(source, wanted, reader))?;
    builder.cite(&mut document.rules.list.iter_enumerated().map(|(id, rule)| (rule.span, Sort::Production.of(id))));
    record_reading(builder, document.reading);
    builder.add_notes(document.notes);
    if builder.worksheet.is_rewritten {
        let source = &builder.request.source;
        builder.offer_own_notation(|| source.trim().into());
    }
    builder.worksheet.summary.extend(match document.origin {
        Origin::Marked => None,
        Origin::Bare => Some(say::read_bare()),
        Origin::Lex => Some(say::read_lex()),
        Origin::LexWithoutReturns => Some(say::read_lex_without_returns()),
    });
    for (gives_token, sentence) in [(true, say::read_tokens as fn(Value) -> _), (false, say::read_skipped)] {
        let mut names: Vec<&str> = document
            .rules
            .list
            .iter()
            .filter(|rule| rule.action.gives_token() == gives_token && !rule.reports_error)
            .map(|rule| rule.name.as_str())
            .collect();
        names.dedup();
        builder.worksheet.summary.extend((!names.is_empty()).then(|| sentence(Value::list(names))));
    }
    let scanner = Scanner::new(document.rules, &mut builder.budget)?;
    let findings = check(&scanner);
    // Keywords always overlap identifiers, so overlaps are listed in their own view and raise no note.
    for finding in findings.iter().filter(|finding| !matches!(finding, Finding::Overlap { .. })).take(MOST_NOTES) {
        builder.note(scanner.rules.list[concerned(finding).0].span, worded(&scanner.rules, finding));
    }
    Ok(Lexer { scanner, findings, is_lex_file: matches!(document.origin, Origin::Lex | Origin::LexWithoutReturns) })
}

/// The rule, and the one that beats it with a word that shows it.
pub(super) fn concerned(finding: &Finding) -> (PatternId, Option<(PatternId, &str)>) {
    match finding {
        Finding::NeverWins { rule, winner, word } | Finding::Overlap { rule, winner, word } => {
            (*rule, Some((*winner, word)))
        }
        Finding::MatchesEmpty { rule } | Finding::MatchesNothing { rule } => (*rule, None),
    }
}

pub(super) fn worded(rules: &Rules, finding: &Finding) -> Message {
    let name = |rule: &PatternId| Value::Terminal(title(&rules.list[*rule]));
    match finding {
        Finding::NeverWins { rule, winner, word } => say::rule_never_wins(name(rule), Value::word(word), name(winner)),
        Finding::Overlap { rule, winner, word } => say::rules_overlap(name(winner), name(rule), Value::word(word)),
        Finding::MatchesEmpty { rule } => say::rule_matches_empty(name(rule)),
        Finding::MatchesNothing { rule } => say::rule_matches_nothing(name(rule)),
    }
}
