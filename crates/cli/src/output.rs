//! A request's result in the format that was asked for.

use lextern_lexical::stream::{Streamed, stream};
use lextern_worksheet::export::{Format, export, limit_passed};
use lextern_worksheet::{
    Kind, Panel, Request, Role, Timeline, Value, View, Worksheet, files, link, panel, solve, write_facts,
};

use crate::arguments::{Arguments, Output};
use crate::long_file::LongFile;
use crate::report::Reporter;
use crate::terminal::{Printing, Stdout};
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
        Output::Json => write_facts(request, arguments.steps, out),
        Output::Link | Output::Jff | Output::File => write_facts(request, false, &mut std::io::sink()),
        _ => solve(request),
    }?;
    worksheet.notes.iter().for_each(|note| reporter.note(note));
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

/// The panel that is named after the view, or else the first that the format suits.
fn main_panel(worksheet: &Worksheet, view: View, format: Format) -> Option<&Panel> {
    let is_own =
        |panel: &Panel| panel.id.name().strip_prefix(view.name()).is_some_and(|rest| matches!(rest, "" | "-table"));
    let is_side = |panel: &Panel| matches!(panel.id, panel::TAPE | panel::SOURCE | panel::CODE);
    let is_result = |panel: &Panel| {
        matches!(panel.id, panel::RESULT | panel::RESULT_TABLE | panel::MINIMAL | panel::TABLE | panel::AFTER)
    };
    worksheet.panels.iter().filter(|panel| panel.role != Role::Reference).min_by_key(|panel| {
        (
            !format.suits(&panel.body),
            format == Format::Source && panel.document.is_none(),
            !is_own(panel),
            is_side(panel),
            !is_result(panel),
        )
    })
}
