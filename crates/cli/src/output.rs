//! A request's result in the format that was asked for.

use std::io::{self, Seek};

use lextern_lexical::stream::{Streamed, stream};
use lextern_worksheet::export::{Format, export, limit_passed};
use lextern_worksheet::{
    Kind, Panel, Request, Role, Timeline, Value, View, Worksheet, files, link, panel, solve, write_facts,
};

use crate::arguments::{Arguments, Output};
use crate::long_file::LongFile;
use crate::report::Reporter;
use crate::terminal::{Noting, Printing, Stdout};
use crate::{Failure, say, text};

pub fn print(
    arguments: &Arguments,
    request: &Request,
    long: Option<LongFile>,
    reporter: &Reporter,
    out: &mut Stdout,
) -> Result<(), Failure> {
    if let Some(mut file) = long {
        let worksheet = match arguments.format {
            Output::Json => stream(request, &mut file, Streamed::Json, out),
            _ => stream(request, &mut file, Streamed::Csv, &mut Printing(out)),
        }?;
        worksheet.notes.iter().for_each(|note| reporter.note(note));
        return file.finish();
    }
    let worksheet = match arguments.format {
        Output::Json => Ok(whole_json(request, arguments.steps, out)?),
        Output::Link | Output::Jff | Output::File => write_facts(request, false, &mut io::sink()),
        _ => solve(request),
    }?;
    worksheet.notes.iter().for_each(|note| reporter.note(note));
    worksheet.caption.iter().for_each(|caption| reporter.remark(&caption.text));
    let no_panel = |format: &str| {
        Failure::Usage(say::cli_no_panel(format, Value::list(worksheet.panels.iter().map(|panel| panel.id.name()))))
    };
    let text = match arguments.format {
        Output::Json => return Ok(()),
        Output::Link => Ok(format!("{}{}\n", arguments.site, link::packed(request, Some(&worksheet)))),
        Output::File => Ok(files::text(request, Some(&worksheet))),
        Output::Notation => {
            let is_own = request.kind == Kind::LEXER && !worksheet.is_rewritten;
            let text = worksheet.own_notation.as_ref().or(is_own.then_some(&request.source));
            text.map(|text| format!("{}\n", text.trim_end())).ok_or(Failure::Unreadable(say::cli_no_notation()))
        }
        Output::Jff => {
            let (xml, warnings) = files::jff(request).map_err(|refusal| match refusal.error.span.end {
                0 => Failure::Unreadable(refusal.error.message),
                _ => refusal.into(),
            })?;
            warnings.iter().for_each(|warning| reporter.remark(warning));
            Ok(xml)
        }
        Output::Text if arguments.panel.is_some_and(|id| worksheet.panel(id).is_none()) => Err(no_panel("text")),
        Output::Text => Ok(text::worksheet(&worksheet, request, arguments)),
        Output::Export(format) => {
            let timeline = Timeline::new(&worksheet.steps);
            let moment = timeline.at(&worksheet.steps, worksheet.step_index(request.step));
            let panel =
                arguments.panel.map_or_else(|| main_panel(&worksheet, request.view, format), |id| worksheet.panel(id));
            if let Some(why) = panel.and_then(|panel| limit_passed(panel, format)) {
                return Err(Failure::Unreadable(why));
            }
            panel.and_then(|panel| export(panel, &moment, format, reporter.lang)).ok_or_else(|| no_panel(format.name()))
        }
    }?;
    out.print(&text);
    Ok(())
}

/// A limit may be passed while JSON is being made, so nothing is printed until all of it is there.
fn whole_json(request: &Request, with_steps: bool, out: &mut Stdout) -> Result<Worksheet, Failure> {
    const IN_MEMORY: usize = 32 << 20;
    let mut kept = Noting::new(tempfile::spooled_tempfile(IN_MEMORY));
    let worksheet = write_facts(request, with_steps, &mut kept)?;
    let unkept = |error: io::Error| Failure::Unreadable(say::cannot_write(error.to_string()));
    let mut file = kept.finish().map_err(unkept)?;
    file.rewind().map_err(unkept)?;
    // `out` keeps its own failure.
    _ = io::copy(&mut file, out);
    Ok(worksheet)
}

/// The panel that is named after the view, or else the first that the format suits.
fn main_panel(worksheet: &Worksheet, view: View, format: Format) -> Option<&Panel> {
    let is_side = |panel: &Panel| matches!(panel.id, panel::TAPE | panel::SOURCE | panel::CODE);
    worksheet.panels.iter().filter(|panel| panel.role != Role::Reference).min_by_key(|panel| {
        (
            !format.suits(&panel.body),
            format == Format::Source && panel.document.is_none(),
            !panel.is_own(view),
            is_side(panel),
            !panel.is_result(),
        )
    })
}
