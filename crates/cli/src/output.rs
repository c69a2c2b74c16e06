//! A request's result in the format that was asked for.

use lextern_worksheet::export::{Format, export};
use lextern_worksheet::sheet::{Panel, PanelId, Timeline};
use lextern_worksheet::{Request, Value, View, Worksheet, facts, files, link, say, solve};

use crate::arguments::{Arguments, Output};
use crate::report::Reporter;
use crate::{Failure, text};

pub fn render(arguments: &Arguments, request: &Request, reporter: &Reporter) -> Result<String, Failure> {
    let (json, worksheet) = match arguments.format {
        Output::Json | Output::Link | Output::Jff | Output::File => {
            facts(request).map(|(json, worksheet)| (Some(json), worksheet))
        }
        _ => solve(request).map(|worksheet| (None, worksheet)),
    }?;
    worksheet.notes.iter().for_each(|note| reporter.note(note));
    let no_panel = |format: &str| {
        Failure::Usage(say::cli_no_panel(format, Value::list(worksheet.panels.iter().map(|panel| panel.id.name()))))
    };
    match arguments.format {
        Output::Json => {
            with_readings(json.unwrap_or_default(), &worksheet, arguments.steps.then_some(request), reporter)
        }
        Output::Link => Ok(format!("{}{}\n", arguments.site, link::packed(request, Some(&worksheet)))),
        Output::File => Ok(files::text(request, Some(&worksheet))),
        Output::Jff => {
            let (xml, warnings) = files::jff(request)?;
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
            panel.and_then(|panel| export(panel, &moment, format, reporter.lang)).ok_or_else(|| no_panel(format.name()))
        }
    }
}

/// Adds how the text was read, and the steps of `stepped`.
fn with_readings(
    mut json: serde_json::Value,
    worksheet: &Worksheet,
    stepped: Option<&Request>,
    reporter: &Reporter,
) -> Result<String, Failure> {
    json["read_as"] = worksheet.readings.iter().map(|reading| (reading.key.name(), reading.value.as_str())).collect();
    if let Some(request) = stepped {
        json["steps"] = solve(request)?.steps.iter().map(|step| step.sentence.text(reporter.lang)).collect();
    }
    // JSON escapes only the control characters below U+0020, and terminals obey the others too.
    let escaped = |c: char| if c.is_control() { format!("\\u{:04x}", u32::from(c)) } else { c.into() };
    let text = json.to_string();
    Ok(if text.contains(char::is_control) { text.chars().map(escaped).collect() } else { text } + "\n")
}

/// The panel that is named after the view, or else the first that the format suits.
fn main_panel(worksheet: &Worksheet, view: View, format: Format) -> Option<&Panel> {
    let is_own =
        |panel: &Panel| panel.id.name().strip_prefix(view.name()).is_some_and(|rest| matches!(rest, "" | "-table"));
    let is_side = |panel: &Panel| matches!(panel.id, PanelId::Tape | PanelId::Source | PanelId::Code);
    let is_result = |panel: &Panel| {
        matches!(panel.id, PanelId::Result | PanelId::ResultTable | PanelId::Minimal | PanelId::Table | PanelId::After)
    };
    worksheet.panels.iter().min_by_key(|panel| {
        (
            !format.suits(&panel.body),
            format == Format::Source && panel.document.is_none(),
            !is_own(panel),
            is_side(panel),
            !is_result(panel),
        )
    })
}
