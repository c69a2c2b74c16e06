//! From a request to its worksheet or its JSON.

use std::borrow::Cow;
use std::io::Write;

use lextern_core::{Limit, Progress, Span};
use lextern_notation::{Fault, evident_kind, may_need_import};

use crate::builder::{Destination, Glosses};
use crate::imported::{IMPORTER, Imported};
use crate::plain::{self, LOOKALIKES};
use crate::subject::fill;
use crate::{
    Builder, Diagnostic, Key, Kind, Outcome, Refusal, Remedy, Request, Text, Titled, Worksheet, key, outline, say,
};

type Worked<T> = Result<(T, Worksheet), Box<Refusal>>;

pub fn solve(request: &Request) -> Result<Worksheet, Box<Refusal>> {
    Ok(work(request, fill)?.1)
}

/// Writes the view's result to `out` as JSON, and returns a worksheet that has only readings and notes.
pub fn write_facts(request: &Request, with_steps: bool, out: &mut dyn Write) -> Result<Worksheet, Box<Refusal>> {
    let lang = request.lang.unwrap_or_default();
    let sentences = |worksheet: Worksheet| worksheet.steps.iter().map(|step| step.sentence.text(lang)).collect();
    let steps = with_steps.then(|| solve(request)).transpose()?.map(sentences);
    let (plain, imported) = import(request)?;
    let prepared = imported.request(&plain);
    let mut builder = Builder::of(&prepared, &plain, &imported);
    builder.destination = Some(Destination { out, steps });
    Ok(finish(request, builder, fill)?.1)
}

/// Does `job` on the texts that readers get. The places that come back are those of `typed`.
pub fn work<T>(typed: &Request, job: impl FnOnce(&mut Builder) -> Result<T, Fault>) -> Worked<T> {
    let (plain, imported) = import(typed)?;
    finish(typed, Builder::of(&imported.request(&plain), &plain, &imported), job)
}

pub fn solve_for_editor(request: &Request, report: fn(Progress)) -> Result<Worksheet, Box<Refusal>> {
    Ok(work_for_editor(request, report, fill)?.1)
}

/// The texts are read as they stand, and come back marked up. `report` is told how far long work has got.
pub fn work_for_editor<T>(
    typed: &Request,
    report: fn(Progress),
    job: impl FnOnce(&mut Builder) -> Result<T, Fault>,
) -> Worked<T> {
    let plain = plain::request(typed, typed.scans_text());
    let imported = Imported { looks_like: evident_kind(&plain.source), ..Imported::default() };
    let mut builder = Builder::of(&plain, &plain, &imported);
    (builder.budget.report, builder.glosses) = (report, Some(Glosses::default()));
    let other = typed.takes_other().then(|| (builder.other_kind(), &plain.other));
    let lexer = typed.takes_lexer().then_some((Kind::LEXER, &plain.lexer));
    let mut texts = [Some((plain.kind, &plain.source)), other, lexer].into_iter().flatten();
    let is_named = typed.option(key::NOTATION).map(|notation| notation != "typed");
    let may_need_import = is_named.unwrap_or_else(|| texts.any(|(kind, text)| may_need_import(kind, text)));
    match finish(typed, builder, job) {
        Ok((result, worksheet)) => Ok((result, Worksheet { may_need_import, ..worksheet })),
        Err(refusal) => Err(Refusal { may_need_import, ..*refusal }.into()),
    }
}

fn import(typed: &Request) -> Result<(Cow<'_, Request>, Imported), Box<Refusal>> {
    let plain = plain::request(typed, typed.scans_text());
    let imported = IMPORTER.get().map_or_else(|| Ok(Imported::default()), |importer| (importer.translate)(&plain));
    imported.map(|imported| (plain, imported)).map_err(|refusal| plain::restored(typed, refusal))
}

fn finish<T>(typed: &Request, mut builder: Builder, job: impl FnOnce(&mut Builder) -> Result<T, Fault>) -> Worked<T> {
    let imported = builder.origins.1;
    builder.is_canvas = typed.declaration().is_canvas;
    builder.read_as(&LOOKALIKES, plain::is_doubtful(&typed.source).then(|| plain::lookalikes(typed)));
    builder.worksheet.readings.extend(imported.notation.clone());
    builder.worksheet.notes.clone_from(&imported.notes);
    builder.worksheet.is_rewritten = imported.translations.iter().any(|translation| translation.from == Text::Source);
    let suggestion = |has_failed: bool| other_tool(typed.kind, imported.looks_like?, has_failed);
    match check_sizes(&mut builder).and_then(|()| job(&mut builder)) {
        Ok(result) => {
            let mut worksheet = builder.finish();
            plain::restore_places(typed, &mut Vec::from_iter(&mut worksheet.notes), &mut worksheet.markup);
            worksheet.notes.splice(..0, suggestion(false));
            worksheet.notes.extend(idle_options(typed, &worksheet));
            Ok((result, worksheet))
        }
        Err(fault) => {
            let mut refusal = builder.refuse(fault);
            refusal.suggestion = suggestion(true).filter(|_| refusal.error.text == Text::Source);
            Err(plain::restored(typed, refusal))
        }
    }
}

fn check_sizes(builder: &mut Builder) -> Outcome {
    let request = builder.request;
    for text in [Text::Other, Text::Lexer, Text::Source] {
        builder.text = text;
        builder.budget.check(Limit::Source, request.text(text).len())?;
    }
    builder.budget.check(Limit::Words, request.inputs.len())?;
    let is_text = outline::tool(request.kind).is_some_and(|tool| tool.scans_text);
    Ok(builder
        .budget
        .check(if is_text { Limit::Text } else { Limit::Input }, request.inputs.iter().map(String::len).sum())?)
}

/// The way to the tool that the source looks meant for.
pub fn other_tool(kind: Kind, likely: Kind, has_failed: bool) -> Option<Diagnostic> {
    let remedy = Some((say::remedy_tool(likely.title()), Remedy::Tool(likely)));
    let note = Diagnostic { remedy, ..Diagnostic::new("", Span::default(), (say::other_tool(likely.title()), None)) };
    (!kind.may_look_like(likely, has_failed)).then_some(note)
}

/// A note for each option that is for another kind, or that names what the text does not have.
fn idle_options(request: &Request, worksheet: &Worksheet) -> Vec<Diagnostic> {
    let is_read =
        |key: Key, value: &str| worksheet.readings.iter().any(|reading| reading.key == key && reading.value == value);
    let is_idle = |&(&key, value): &(&Key, &String)| match key {
        key::EMPTY if !is_read(key, value) => value != "none",
        key::NOTATION if !is_read(key, value) => !["typed", "printed"].contains(&value.as_str()),
        _ => {
            !key.is_limit()
                && outline::tool(request.kind).is_some()
                && outline::options(request.kind).all(|option| option.key != key)
        }
    };
    let note = |(&key, value): (&Key, &String)| Diagnostic {
        remedy: Some((say::remedy_remove(), Remedy::Option(key, None))),
        ..Diagnostic::new("", Span::default(), (say::option_idle(format!("{}={value}", key.name())), None))
    };
    request.options.iter().filter(is_idle).map(note).collect()
}
