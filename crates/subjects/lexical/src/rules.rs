//! The rules as they were read, their union, and what is doubtful about them.

use lextern_core::lexical::{Action, Rule, Rules};
use lextern_core::regular::PatternId;

use super::reading::{Lexer, concerned, title, worded};
use crate::prelude::*;

pub const VIEW: Declaration = declare(
    "rules",
    &[Kind::LEXER],
    [say::stage_automata, say::view_rules, say::about_lexer_rules, say::names_lexer_rules],
    |builder| super::reading::read(builder).and_then(|lexer| fill(builder, &lexer)),
);

pub(super) fn fill(builder: &mut Builder, lexer: &Lexer) -> Outcome {
    let (rules, source) = (&lexer.scanner.rules, &builder.request.source);
    facts!(builder, super::json::rules(lexer, source));

    if builder.has_room(lexer.findings.len()) {
        for (index, finding) in lexer.findings.iter().enumerate() {
            let (rule, rival) = concerned(finding);
            builder
                .step(worded(rules, finding))
                .add([Sort::Row.of(index)])
                .light([row_of(rule)])
                .because(rival.map(|rival| row_of(rival.0)));
        }
    }
    let union = rules.list.iter().take(100).flat_map(|rule| [Value::sign("|"), Value::Terminal(title(rule))]).skip(1);
    builder.step(say::rules_union(Value::Sequence(union.collect())));

    builder.panels([panel(rules, source)]);
    let findings = lexer.findings.iter().enumerate().map(|(index, finding)| {
        Row::new(
            Mark::is([Sort::Row.of(index)]).about([row_of(concerned(finding).0)]),
            [Cell::of(worded(rules, finding))],
        )
    });
    let table = Table::of_rows(Dress::List, vec![say::column_warning().into()], findings.collect());
    builder.panels((table.row_count > 0).then(|| Panel::new(panel::WARNINGS, say::panel_warnings(), table)));
    Ok(())
}

pub(super) fn panel(rules: &Rules, source: &str) -> Panel {
    let row = |(id, rule): (PatternId, &Rule)| {
        let action = match rule.action {
            _ if rule.reports_error => Cell::toned(say::action_error(), Tone::Bad),
            Action::Token | Action::Character => Cell::of(Value::Terminal(title(rule))),
            Action::Skip | Action::Stop => Cell::toned(say::action_skip(), Tone::Quiet),
        };
        Row::new(
            Mark::is([row_of(id)]),
            [Cell::toned(id.index() + 1, Tone::Quiet), Cell::of(&source[rule.span.range()]), action],
        )
    };
    let header = [say::column_index(), say::column_pattern(), say::column_token()].map(Value::from).into();
    Panel::new(
        panel::RULES,
        say::panel_rules(),
        Table::of_rows(Dress::List, header, rules.list.iter_enumerated().map(row).collect()),
    )
}

pub(super) fn row_of(rule: PatternId) -> Thing {
    Sort::Production.of(rule)
}
