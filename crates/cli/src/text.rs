//! A worksheet for the terminal.

use comfy_table::presets::UTF8_FULL_CONDENSED;
use lextern_draw::{Diagram, Form, Look, Part};
use lextern_worksheet::export::grid;
use lextern_worksheet::sheet::{Body, Dress, Moment, Panel, PanelId, Table, Timeline};
use lextern_worksheet::{Lang, Request, Worksheet, say};

use crate::arguments::Arguments;

/// Cells of one table that are printed.
const MOST_CELLS: usize = 40_000;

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
    let panels = worksheet.panels.iter().filter(|panel| arguments.panel.is_none_or(|id| id == panel.id));
    sections.extend(panels.filter_map(|shown| panel(shown, &moment, lang)));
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
fn panel(panel: &Panel, moment: &Moment, lang: Lang) -> Option<String> {
    let body = match &panel.body {
        Body::Table(shown) if matches!(shown.dress, Dress::List | Dress::Grid | Dress::Pointers) => {
            table(panel.id, shown, moment, lang)
        }
        Body::Table(shown) if shown.dress == Dress::Document => {
            grid(shown, usize::MAX, moment, lang).lines().map(|line| line.concat()).collect::<Vec<_>>().join("\n")
        }
        Body::Picture(picture) if picture.diagram.is_tree() => {
            tree(&picture.diagram, |node| picture.look(Part::Node(node), moment) != Look::Hidden)
        }
        Body::Picture(picture) if matches!(picture.diagram.nodes.first()?.form, Form::Box { .. }) => {
            boxes(&picture.diagram_at(moment), |part| picture.look(part, moment) != Look::Hidden)
        }
        _ => return None,
    };
    Some(format!("{}\n{body}", panel.title.text(lang)))
}

fn table(id: PanelId, table: &Table, moment: &Moment, lang: Lang) -> String {
    if table.is_wide() && table.row_count * table.header.len() > MOST_CELLS {
        return say::cli_table_left_out(table.row_count, table.header.len(), id.name()).text(lang);
    }
    let most = (MOST_CELLS / table.header.len().max(1)).max(10);
    let grid = grid(table, most, moment, lang);
    let mut lines = grid.lines();
    let mut printed = comfy_table::Table::new();
    printed.load_preset(&UTF8_FULL_CONDENSED.replace('┆', "│"));
    if grid.has_header() {
        printed.set_header(lines.next().unwrap_or_default());
    }
    printed.add_rows(lines);
    match table.row_count.saturating_sub(most) {
        0 => printed.to_string(),
        more => format!("{printed}\n{}", say::cli_more_rows(more).text(lang)),
    }
}

/// One node on each line, indented under its parent.
fn tree(diagram: &Diagram, is_shown: impl Fn(usize) -> bool) -> String {
    let mut lines = Vec::new();
    let mut stack = vec![(0, String::new(), String::new())];
    while let Some((index, branch, indent)) = stack.pop() {
        let node = &diagram.nodes[index];
        let caption = if let Form::Text { caption: Some(caption), .. } = &node.form {
            format!(" ({})", caption.replace('\n', ", "))
        } else {
            String::new()
        };
        lines.push(format!("{branch}{}{caption}", node.name));
        for (from_last, line) in
            diagram.lines.iter().rev().filter(|line| line.from == index && is_shown(line.to)).enumerate()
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
