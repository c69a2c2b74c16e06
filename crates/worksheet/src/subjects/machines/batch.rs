//! Many inputs at once. A line may end in the verdict that is expected: `aabb => accept`.

use crate::prelude::*;
use crate::subjects::shared::results::{self, Verdict};

pub struct Case {
    pub word: String,
    pub expected: Option<Verdict>,
}

/// The word and the verdict, if the line ends in one.
pub fn with_verdict(line: &str) -> Option<(&str, Verdict)> {
    let (word, name) = ["=>", "⇒"].into_iter().find_map(|arrow| line.rsplit_once(arrow))?;
    Some((word.trim_end(), Verdict::from_name(name.trim())?))
}

/// `reads` says whether the machine has a use for a character. If it has none for spaces they are layout, and a lone
/// `ε` is the empty word.
pub fn cases(sheet: &Sheet, reads: &dyn Fn(char) -> bool) -> Vec<Case> {
    let case = |line: &String| {
        let split = with_verdict(line);
        let word: String =
            split.map_or(line.as_str(), |split| split.0).chars().filter(|&c| !c.is_whitespace() || reads(c)).collect();
        let is_epsilon = word.parse::<char>().is_ok_and(|c| "εϵλ".contains(c) && !reads(c));
        Case { word: if is_epsilon { String::new() } else { word }, expected: split.map(|split| split.1) }
    };
    sheet.request.inputs.iter().map(case).collect()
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

#[cfg(feature = "json")]
pub fn json(case: &Case, verdict: Verdict) -> serde_json::Value {
    let mut json = serde_json::json!({ "input": case.word, "verdict": verdict });
    case.expected.into_iter().for_each(|expected| json["expected"] = expected.name().into());
    json
}
