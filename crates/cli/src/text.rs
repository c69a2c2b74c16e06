//! A worksheet for the terminal.

use comfy_table::presets::UTF8_FULL_CONDENSED;
use lextern_draw::{Diagram, Form, Look, Part};
use lextern_worksheet::export::{grid, rows_within};
use lextern_worksheet::{Body, Dress, Lang, Moment, Panel, PanelId, Request, Role, Table, Timeline, Worksheet, panel};

use crate::arguments::Arguments;
use crate::say;

/// Cells of one table that are printed.
const MOST_CELLS: usize = 40_000;
/// The same, where a cell with much in it counts as several.
const MOST_WEIGHT: usize = 1_500_000;
const MOST_CHARACTERS: usize = 300;

pub fn worksheet(worksheet: &Worksheet, request: &Request, arguments: &Arguments) -> String {
    let lang = request.lang.unwrap_or_default();
    let timeline = Timeline::new(&worksheet.steps);
    let moment = timeline.at(&worksheet.steps, worksheet.step_index(request.step));
    let readings = worksheet.readings.iter().filter_map(|reading| {
        let chosen = reading.choices.iter().find(|choice| choice.0 == reading.value)?;
        Some(format!("{} {}", reading.label.text(lang), chosen.1.text(lang)))
    });
    let read_as: Vec<String> = readings.chain(worksheet.summary.iter().map(|line| line.text(lang))).collect();

    let mut sections = vec![format!("{}\n  {}", say::read_as().text(lang), read_as.join("\n  "))];
    let panels = worksheet
        .panels
        .iter()
        .filter(|panel| arguments.panel.map_or(panel.role != Role::Reference, |id| id == panel.id));
    // Beside a table that is left out, only the conflicts are listed in full.
    let is_summary = arguments.panel.is_none()
        && panels.clone().any(|panel| matches!(&panel.body, Body::Table(table) if is_too_large(table)));
    sections.extend(panels.filter_map(|shown| {
        panel(shown, if is_summary && shown.id != panel::CONFLICTS { 0 } else { MOST_CELLS }, &moment, lang)
    }));
    let sentences = worksheet.steps[..=moment.index].iter().map(|step| step.sentence.text(lang));
    sections.push(if arguments.steps {
        let numbered = (1..).zip(sentences).map(|(number, sentence)| format!("\n{number:>3}. {sentence}"));
        say::cli_steps().text(lang) + &numbered.collect::<String>()
    } else {
        worksheet.steps[moment.index].sentence.text(lang)
    });
    sections.join("\n\n") + "\n"
}

/// `None` for what only a screen can show. A state diagram always has its table beside it.
fn panel(panel: &Panel, most_cells: usize, moment: &Moment, lang: Lang) -> Option<String> {
    let body = match &panel.body {
        Body::Table(shown)
            if matches!(shown.dress, Dress::List | Dress::Variables | Dress::Line | Dress::Grid | Dress::Pointers) =>
        {
            table(panel.id, shown, most_cells, moment, lang)
        }
        Body::Table(shown) if shown.dress == Dress::Document => {
            grid(shown, usize::MAX, moment, lang).lines().map(|line| line.concat()).collect::<Vec<_>>().join("\n")
        }
        Body::Picture(picture) if picture.diagram.is_tree() => {
            tree(&picture.diagram_at(0, moment), |node| picture.look(Part::Node(node), moment))
        }
        Body::Picture(picture) if matches!(picture.diagram.nodes.first()?.form, Form::Box { .. }) => {
            boxes(&picture.diagram_at(0, moment), |part| picture.look(part, moment) != Look::Hidden)
        }
        _ => return None,
    };
    Some(format!("{}\n{body}", panel.title.text(lang)))
}

fn is_too_large(table: &Table) -> bool {
    table.is_wide() && table.row_count * table.header.len() > MOST_CELLS
}

fn table(id: PanelId, table: &Table, most_cells: usize, moment: &Moment, lang: Lang) -> String {
    if is_too_large(table) {
        return say::cli_table_left_out(table.row_count, table.header.len(), id.name()).text(lang);
    }
    let most = (most_cells / table.header.len().max(1)).max(10);
    let most = rows_within(table, most, MOST_WEIGHT).max(1);
    let grid = grid(table, most, moment, lang);
    let mut lines = grid.lines();
    let mut printed = comfy_table::Table::new();
    printed.load_preset(&UTF8_FULL_CONDENSED.replace('┆', "│"));
    if grid.has_header() {
        printed.set_header(lines.next().unwrap_or_default());
    }
    // One long cell would pad every row to its width.
    let cut = |text: String| {
        text.char_indices().nth(MOST_CHARACTERS).map_or(text.clone(), |(at, _)| format!("{}…", &text[..at]))
    };
    printed.add_rows(lines.map(|line| line.into_iter().map(cut).collect::<Vec<_>>()));
    match table.row_count.saturating_sub(most) {
        0 => printed.to_string(),
        more => format!("{printed}\n{}", say::cli_more_rows(more).text(lang)),
    }
}

/// One node on each line, indented under its parent.
fn tree(diagram: &Diagram, look: impl Fn(usize) -> Look) -> String {
    let mut lines = Vec::new();
    let mut stack = vec![(0, String::new(), String::new())];
    while let Some((index, branch, indent)) = stack.pop() {
        let node = &diagram.nodes[index];
        let caption = if let Form::Text { caption: Some(caption), .. } = &node.form {
            format!(" ({})", caption.replace('\n', ", "))
        } else {
            String::new()
        };
        lines.push(format!("{branch}{}{caption}{}", node.name, if look(index) == Look::Faded { " ✗" } else { "" }));
        for (from_last, line) in
            diagram.lines.iter().rev().filter(|line| line.from == index && look(line.to) != Look::Hidden).enumerate()
        {
            let (branch, rail) = if from_last == 0 { ("└─ ", "   ") } else { ("├─ ", "│  ") };
            stack.push((line.to, format!("{indent}{branch}"), format!("{indent}{rail}")));
        }
    }
    lines.join("\n")
}

/// Each box's lines under its name, and then its edges.
fn boxes(diagram: &Diagram, is_shown: impl Fn(Part) -> bool) -> String {
    let mut out = Vec::new();
    for (index, node) in diagram.nodes.iter().enumerate().filter(|&(index, _)| is_shown(Part::Node(index))) {
        let Form::Box { lines, kernel, .. } = &node.form else { continue };
        out.push(node.name.clone());
        let lines = lines.iter().enumerate().filter(|(_, line)| !line.trim().is_empty());
        out.extend(lines.map(|(row, line)| format!("  {}{line}", if row < *kernel { "  " } else { "+ " })));
        let edges =
            diagram.lines.iter().enumerate().filter(|(at, line)| line.from == index && is_shown(Part::Line(*at)));
        out.extend(edges.filter_map(|(_, line)| {
            Some(format!("    ── {} ─▸ {}", line.label.as_ref()?.text, diagram.nodes[line.to].name))
        }));
    }
    out.join("\n")
}
