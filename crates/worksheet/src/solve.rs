//! From a request to its worksheet or its JSON.

use lextern_core::notation::Fault;
use lextern_core::{Limit, Progress};

use crate::request::plain;
use crate::request::settings::LOOKALIKES;
use crate::sheet::{Outcome, Sheet};
use crate::wording::Text;
use crate::{Kind, Refusal, Request, Worksheet, views};

pub fn solve(request: &Request) -> Result<Worksheet, Box<Refusal>> {
    solve_reporting(request, |_| ())
}

/// `report` is told now and then how far long work has got.
pub fn solve_reporting(request: &Request, report: fn(Progress)) -> Result<Worksheet, Box<Refusal>> {
    worksheet(request, report, views::fill)
}

/// Whether [`solve_basic`] can answer: an expression or an automaton, from its NFA to its runs.
pub fn is_basic(request: &Request) -> bool {
    matches!(request.kind, Kind::Regex | Kind::Automaton) && views::regular::is_construction(request.view)
}

/// A program that calls only this leaves most views out, which keeps the page's first download small.
pub fn solve_basic(request: &Request, report: fn(Progress)) -> Result<Worksheet, Box<Refusal>> {
    worksheet(request, report, views::regular::fill_basic)
}

/// Writes the view's result to `out` as JSON, and returns a worksheet that has only readings and notes.
#[cfg(feature = "json")]
pub fn facts(request: &Request, with_steps: bool, out: &mut dyn std::io::Write) -> Result<Worksheet, Box<Refusal>> {
    let lang = request.lang.unwrap_or_default();
    let sentences = |worksheet: Worksheet| worksheet.steps.iter().map(|step| step.sentence.text(lang)).collect();
    let steps = with_steps.then(|| solve(request)).transpose()?.map(sentences);
    let plain = plain::request(request);
    let mut sheet = Sheet::new(&plain);
    sheet.destination = Some(crate::sheet::Destination { out, steps });
    Ok(work(request, sheet, views::fill)?.1)
}

fn worksheet(
    request: &Request,
    report: fn(Progress),
    fill: fn(&mut Sheet) -> Outcome,
) -> Result<Worksheet, Box<Refusal>> {
    let plain = plain::request(request);
    let mut sheet = Sheet::new(&plain);
    sheet.budget.report = report;
    Ok(work(request, sheet, fill)?.1)
}

/// `sheet` is for the plain form of `typed`. The places that come back are those of `typed`.
pub(crate) fn work<T>(
    typed: &Request,
    mut sheet: Sheet,
    job: fn(&mut Sheet) -> Result<T, Fault>,
) -> Result<(T, Worksheet), Box<Refusal>> {
    sheet.read_as(&LOOKALIKES, plain::is_doubtful(&typed.source).then(|| plain::lookalikes(typed)));
    match check_sizes(&mut sheet).and_then(|()| job(&mut sheet)) {
        Ok(result) => {
            let mut worksheet = sheet.finish();
            worksheet.notes.iter_mut().for_each(|note| plain::restore_place(note, typed));
            Ok((result, worksheet))
        }
        Err(fault) => {
            let mut refusal = sheet.refuse(fault);
            plain::restore_place(&mut refusal.error, typed);
            Err(refusal)
        }
    }
}

fn check_sizes(sheet: &mut Sheet) -> Outcome {
    let request = sheet.request;
    for text in [Text::Other, Text::Lexer, Text::Source] {
        sheet.text = text;
        sheet.budget.check(Limit::Source, request.text(text).len())?;
    }
    sheet.budget.check(Limit::Words, request.inputs.len())?;
    let limit = if request.kind == Kind::Lexer { Limit::Text } else { Limit::Input };
    Ok(sheet.budget.check(limit, request.inputs.iter().map(String::len).sum())?)
}
