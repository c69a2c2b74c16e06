//! A panel at one step, as a file.

mod tables;
mod weight;

use lextern_draw::write::{dot, svg, tex, tikz};
pub use tables::{Grid, csv, csv_piece, grid, run_html, run_latex};
pub use weight::rows_within;

use crate::model::{Body, Dress, Moment, Panel};
use crate::{Lang, Message, Value, say};

named! {
    /// A file format for one panel.
    Format {
        Svg = "svg",
        Tikz = "tikz",
        Dot = "dot",
        Latex = "latex",
        Markdown = "markdown",
        Csv = "csv",
        Html = "html",
        Tsv = "tsv",
        /// A document or a program, as it is.
        Source = "source",
    }
}

impl Format {
    pub fn label(self) -> Message {
        [
            say::format_svg,
            say::format_tikz,
            say::format_dot,
            say::format_latex,
            say::format_markdown,
            say::format_csv,
            say::format_html,
            say::format_tsv,
            say::format_source,
        ][self as usize]()
    }

    pub fn extension(self) -> &'static str {
        match self {
            Format::Tikz | Format::Latex => "tex",
            Format::Markdown => "md",
            Format::Source => "txt",
            _ => self.name(),
        }
    }

    /// Whether it is made for such a panel. SVG can hold a table too, though that is not what it is for.
    pub fn suits(self, body: &Body) -> bool {
        match body {
            Body::Picture(_) => matches!(self, Format::Svg | Format::Tikz | Format::Dot),
            Body::Table(table) if table.dress == Dress::Document => self == Format::Source,
            Body::Table(_) => !matches!(self, Format::Svg | Format::Tikz | Format::Dot | Format::Source),
        }
    }
}

/// Why the panel is too large for the format, if it is.
pub fn limit_passed(panel: &Panel, format: Format) -> Option<Message> {
    let Body::Table(table) = &panel.body else { return None };
    let is_plain = matches!(format, Format::Csv | Format::Tsv | Format::Source);
    let most = if is_plain { 20_000_000 } else { 1_000_000 };
    let passed = match table.row_count.saturating_mul(table.header.len()) > most {
        true => say::limit_export,
        false if weight::is_heavier(table, if is_plain { most } else { 8 * most }) => say::limit_export_weight,
        false => return None,
    };
    Some(passed(lextern_wording::grouped(most)))
}

/// Why a table is not printed, if it would take hundreds of pages.
pub fn limit_of_paper(table: &crate::Table) -> Option<Message> {
    const MOST: usize = 50_000;
    let is_too_large =
        table.row_count.saturating_mul(table.header.len()) > MOST || weight::is_heavier(table, 12 * MOST);
    is_too_large.then(|| say::limit_paper(table.row_count))
}

/// A picture or a table, for a LaTeX document that holds more.
pub fn latex_part(panel: &Panel, moment: &Moment, lang: Lang) -> String {
    match &panel.body {
        Body::Picture(picture) => tikz::picture(&picture.diagram_at(0, moment), &|part| picture.look(part, moment)),
        Body::Table(table) => grid(table, table.row_count, moment, lang).latex(),
    }
}

/// `None` if the format cannot hold the panel.
pub fn export(panel: &Panel, moment: &Moment, format: Format, lang: Lang) -> Option<String> {
    let title = panel.title.text(lang);
    if let Some((_, source)) = panel.document.as_ref().filter(|_| format == Format::Source) {
        return Some(source.clone());
    }
    match &panel.body {
        Body::Picture(picture) => {
            let (mut diagram, look) = (picture.diagram_at(0, moment), |part| picture.look(part, moment));
            // Diagram code reads back as the same machine.
            for (line, text) in picture.whole.iter().filter(|_| format != Format::Svg) {
                let label = diagram.to_mut().lines[*line].label.as_mut().filter(|label| label.text.ends_with('…'));
                label.into_iter().for_each(|label| label.text.clone_from(text));
            }
            let comments =
                |sign: &str| String::from_iter(picture.headers.iter().map(|line| format!("{sign} {line}\n")));
            match format {
                Format::Svg => Some(svg::document(&diagram, &title, &look)),
                Format::Tikz => Some(tikz::document(&diagram, &look) + &comments("%")),
                Format::Dot => Some(dot::document(&diagram, &look) + &comments("//")),
                _ => None,
            }
        }
        Body::Table(table) if format == Format::Source && table.dress == Dress::Document => {
            let items = table.window(0..table.row_count).flat_map(|row| row.cells).flat_map(|cell| cell.items);
            Some(
                items
                    .map(|item| if let Value::Code(line) = item.value { line + "\n" } else { String::new() })
                    .collect(),
            )
        }
        Body::Table(table) => {
            let grid = grid(table, table.row_count, moment, lang);
            match format {
                Format::Svg => Some(svg::table(
                    &grid
                        .lines()
                        .map(|line| line.iter().map(|text| text.replace('\n', "; ")).collect())
                        .collect::<Vec<_>>(),
                    &title,
                )),
                Format::Latex => Some(tex::document(tex::ALONE, "\\renewcommand{\\arraystretch}{1.2}", &grid.latex())),
                Format::Markdown => Some(grid.markdown()),
                Format::Csv => Some(grid.csv()),
                Format::Html => Some(grid.html()),
                Format::Tsv => Some(grid.tsv()),
                Format::Tikz | Format::Dot | Format::Source => None,
            }
        }
    }
}
