//! From a request to its worksheet or its JSON.

use std::borrow::Cow;

use lextern_core::notation::Fault;
use lextern_core::{Limit, Span};

use crate::request::plain;
use crate::request::plain::LOOKALIKES;
use crate::sheet::{Outcome, Pasted, Sheet};
use crate::wording::{Diagnostic, Remedy, Text};
use crate::{Key, Kind, Refusal, Request, Worksheet, say, views};

pub fn solve(request: &Request) -> Result<Worksheet, Box<Refusal>> {
    Ok(work(request, request.fill())?.1)
}

/// Writes the view's result to `out` as JSON, and returns a worksheet that has only readings and notes.
#[cfg(feature = "json")]
pub fn facts(request: &Request, with_steps: bool, out: &mut dyn std::io::Write) -> Result<Worksheet, Box<Refusal>> {
    let lang = request.lang.unwrap_or_default();
    let sentences = |worksheet: Worksheet| worksheet.steps.iter().map(|step| step.sentence.text(lang)).collect();
    let steps = with_steps.then(|| solve(request)).transpose()?.map(sentences);
    let (plain, pasted) = unwrapped(request);
    let prepared = pasted.request(&plain);
    let mut sheet = Sheet::of(&prepared, &plain, &pasted);
    sheet.destination = Some(crate::sheet::Destination { out, steps });
    Ok(finish(request, sheet, request.fill())?.1)
}

/// Does `job` on the texts that readers get. The places that come back are those of `typed`.
pub(crate) fn work<T>(
    typed: &Request,
    job: impl FnOnce(&mut Sheet) -> Result<T, Fault>,
) -> Result<(T, Worksheet), Box<Refusal>> {
    let (plain, pasted) = unwrapped(typed);
    finish(typed, Sheet::of(&pasted.request(&plain), &plain, &pasted), job)
}

fn unwrapped(typed: &Request) -> (Cow<'_, Request>, Pasted) {
    let plain = plain::request(typed, typed.scans_text());
    let pasted = Pasted::of(&plain, typed.takes_other(), typed.takes_lexer());
    (plain, pasted)
}

fn finish<T>(
    typed: &Request,
    mut sheet: Sheet,
    job: impl FnOnce(&mut Sheet) -> Result<T, Fault>,
) -> Result<(T, Worksheet), Box<Refusal>> {
    let (plain, pasted) = sheet.origins;
    sheet.is_canvas = typed.declaration().is_canvas;
    sheet.read_as(&LOOKALIKES, plain::is_doubtful(&typed.source).then(|| plain::lookalikes(typed)));
    match check_sizes(&mut sheet).and_then(|()| pasted.report(&mut sheet)).and_then(|()| job(&mut sheet)) {
        Ok(result) => {
            let mut worksheet = sheet.finish();
            plain::restore_places(typed, &mut Vec::from_iter(&mut worksheet.notes), &mut worksheet.markup);
            worksheet.notes.splice(..0, pasted.suggestion(typed.kind, false));
            worksheet.notes.extend(idle_options(typed, &worksheet));
            Ok((result, worksheet))
        }
        Err(fault) => {
            let mut refusal = sheet.refuse(fault, &|key, value| views::parameter(key)?.control(value));
            if let Some(error) = pasted.error(plain) {
                (refusal.error, refusal.examples) = (error, pasted.examples.clone());
            }
            refusal.suggestion = pasted.suggestion(typed.kind, true).filter(|_| refusal.error.text == Text::Source);
            let mut errors = Vec::from_iter(refusal.later.iter_mut().chain([&mut refusal.error]));
            plain::restore_places(typed, &mut errors, &mut refusal.markup);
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

/// A note for each option that is for another kind, or that names what the text does not have.
fn idle_options(request: &Request, worksheet: &Worksheet) -> Vec<Diagnostic> {
    let is_read = |key: Key| {
        worksheet
            .readings
            .iter()
            .any(|reading| reading.key == key && Some(reading.value.as_str()) == request.option(key))
    };
    let is_idle = |&(&key, value): &(&Key, &String)| match key {
        Key::Empty if !is_read(key) => value != "none",
        Key::Notation if !is_read(key) => !["typed", "printed"].contains(&value.as_str()),
        _ => !key.is_limit() && views::parameters(request.kind).all(|own| own.key() != key),
    };
    let note = |(&key, value): (&Key, &String)| Diagnostic {
        remedy: Some((say::remedy_remove(), Remedy::Option(key, None))),
        ..Diagnostic::new("", Span::default(), (say::option_idle(format!("{}={value}", key.name())), None))
    };
    request.options.iter().filter(is_idle).map(note).collect()
}
