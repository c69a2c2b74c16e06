//! Many inputs at once. A line may end in the verdict that is expected: `aabb => accept`.

use lextern_worksheet::show::results::{self, Verdict, with_verdict};

use crate::prelude::*;

pub struct Case {
    pub word: String,
    pub expected: Option<Verdict>,
}

/// `reads` says whether the machine has a use for a character. If it has none for spaces they are layout, and a lone
/// `ε` is the empty word.
pub fn cases(builder: &Builder, reads: &dyn Fn(char) -> bool) -> Vec<Case> {
    let case = |line: &String| {
        let split = with_verdict(line);
        let word: String =
            split.map_or(line.as_str(), |split| split.0).chars().filter(|&c| !c.is_whitespace() || reads(c)).collect();
        let is_epsilon = word.parse::<char>().is_ok_and(|c| lextern_core::empty::is_epsilon(c) && !reads(c));
        Case { word: if is_epsilon { String::new() } else { word }, expected: split.map(|split| split.1) }
    };
    builder.request.inputs.iter().map(case).collect()
}

/// `more` is a last column, with its heading.
pub fn panel(cases: &[Case], verdicts: &[Verdict], picked: usize, more: Option<(Value, Vec<Cell>)>) -> Panel {
    let (mut header, mut rows) =
        results::rows(cases.iter().map(|case| case.word.as_str()).zip(verdicts.iter().copied()), picked);
    if cases.iter().any(|case| case.expected.is_some()) {
        header.push(say::column_expected().into());
        for ((row, case), verdict) in rows.iter_mut().zip(cases).zip(verdicts) {
            row.cells.push(match case.expected {
                Some(expected) if expected == *verdict => Cell::toned(say::as_expected(), Tone::Quiet),
                Some(expected) => Cell::toned(say::not_as_expected(expected.name()), Tone::Bad),
                None => Cell::default(),
            });
        }
    }
    if let Some((heading, cells)) = more {
        header.push(heading);
        rows.iter_mut().zip(cells).for_each(|(row, cell)| row.cells.push(cell));
    }
    results::panel(Table::of_rows(Dress::List, header, rows))
}

pub fn json(case: &Case, verdict: Verdict) -> serde_json::Value {
    let mut json = serde_json::json!({ "input": case.word, "verdict": verdict });
    case.expected.into_iter().for_each(|expected| json["expected"] = expected.name().into());
    json
}
