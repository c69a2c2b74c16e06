//! Tables as LaTeX, Markdown, CSV and HTML. In each, the user's text stays text.

use lextern_draw::write::{svg, tex};
use lextern_wording::{Run, Style};

use crate::Lang;
use crate::model::{Dress, Moment, Phase, Table};

type Line = Vec<Vec<Run>>;

/// A table as it stands at one step, in one language.
pub struct Grid<'a> {
    table: &'a Table,
    most: usize,
    moment: Option<&'a Moment<'a>>,
    lang: Lang,
}

/// The first `most` rows of `table`. They are made as they are written.
pub fn grid<'a>(table: &'a Table, most: usize, moment: &'a Moment, lang: Lang) -> Grid<'a> {
    // Source text and tapes are there from the start; steps only colour them.
    Grid { table, most, moment: Some(moment).filter(|_| !matches!(table.dress, Dress::Text | Dress::Tape)), lang }
}

impl Grid<'_> {
    pub fn has_header(&self) -> bool {
        !self.table.header.is_empty()
    }

    /// The header, then the rows.
    fn all(&self) -> impl Iterator<Item = Line> + '_ {
        let &Grid { table, most, moment, lang } = self;
        let header = self.has_header().then(|| table.header.iter().map(|value| value.runs(lang)).collect());
        let rows = table
            .window(0..most)
            .filter(move |row| moment.is_none_or(|moment| moment.phase(&row.mark) != Phase::Later))
            .map(move |row| row.cells.iter().map(|cell| cell.runs(lang, moment)).collect::<Line>())
            .filter(|line| {
                !matches!(table.dress, Dress::List | Dress::Variables) || line.iter().any(|cell| !cell.is_empty())
            });
        header.into_iter().chain(rows)
    }

    fn width(&self) -> usize {
        self.all().next().map_or(1, |line| line.len())
    }

    /// The header, then the rows, with each run written by `write`.
    fn written<'a>(&'a self, write: impl Fn(&Run) -> String + 'a) -> impl Iterator<Item = Vec<String>> + 'a {
        self.all().map(move |line| line.iter().map(|cell| cell.iter().map(&write).collect()).collect())
    }

    /// The header, then the rows, as plain text.
    pub fn lines(&self) -> impl Iterator<Item = Vec<String>> + '_ {
        let text = |runs: Vec<Run>| runs.into_iter().map(|run| run.text).collect();
        self.all().map(move |line| line.into_iter().map(text).collect())
    }

    pub(super) fn latex(&self) -> String {
        let cell = |text: String| {
            if text.contains('\n') { format!("\\shortstack[l]{{{}}}", text.replace('\n', "\\\\")) } else { text }
        };
        let mut body = format!("\\begin{{tabular}}{{|{}}}\n  \\hline\n", "l|".repeat(self.width()));
        for line in self.written(run_latex) {
            body += &format!("  {} \\\\ \\hline\n", line.into_iter().map(cell).collect::<Vec<_>>().join(" & "));
        }
        body + "\\end{tabular}\n"
    }

    pub(super) fn markdown(&self) -> String {
        let escape = |c: char| match c {
            '\n' => "<br>".into(),
            '<' => "&lt;".into(),
            '>' => "&gt;".into(),
            '&' => "&amp;".into(),
            '\\' | '`' | '*' | '_' | '[' | ']' | '|' | '$' | '~' | '#' => format!("\\{c}"),
            c => c.to_string(),
        };
        let line = |cells: Vec<String>| format!("| {} |\n", cells.join(" | "));
        let mut lines: Vec<String> = self.written(|run| run.text.chars().map(escape).collect()).map(line).collect();
        if !self.has_header() {
            lines.insert(0, line(vec![String::new(); self.width()]));
        }
        lines.insert(1, line(vec!["---".into(); self.width()]));
        lines.concat()
    }

    pub(super) fn csv(&self) -> String {
        csv(self.lines(), ",")
    }

    pub(super) fn tsv(&self) -> String {
        separated(self.lines(), "\t", "\n")
    }

    /// For pasting into a word processor or slides, which keep only inline styles.
    pub(super) fn html(&self) -> String {
        let mut html = "<meta charset=\"utf-8\"><table style=\"border-collapse:collapse\">\n".to_string();
        for (index, line) in self.written(run_html).enumerate() {
            let tag = if index == 0 && self.has_header() { "th" } else { "td" };
            let cells = line.iter().map(|cell| {
                format!("<{tag} style=\"border:1px solid #888;padding:2px 8px;mso-number-format:'\\@'\">{cell}</{tag}>")
            });
            html += &format!("<tr>{}</tr>\n", cells.collect::<String>());
        }
        html + "</table>\n"
    }
}

pub fn run_latex(run: &Run) -> String {
    match (run.style, tex::escape(&run.text)) {
        _ if run.text == "\n" => "\n".into(),
        (Style::Code, text) => format!("\\texttt{{{text}}}"),
        (Style::Terminal, text) => format!("\\textbf{{{text}}}"),
        (Style::Nonterminal, text) => format!("\\textit{{{text}}}"),
        (_, text) => text.replace("  ", "~~"),
    }
}

pub fn run_html(run: &Run) -> String {
    match (run.style, svg::escape(&run.text).replace('\n', "<br>")) {
        (Style::Code, text) => format!("<code>{text}</code>"),
        (Style::Terminal, text) => format!("<b>{text}</b>"),
        (Style::Nonterminal, text) => format!("<i>{text}</i>"),
        (_, text) => text.replace("  ", "&nbsp;&nbsp;"),
    }
}

/// With a byte-order mark, without which spreadsheets take UTF-8 for a legacy code page.
pub fn csv(lines: impl Iterator<Item = Vec<String>>, separator: &str) -> String {
    format!("\u{FEFF}{}", separated(lines, separator, "\r\n"))
}

/// Some rows of a table that is written in pieces. Only the first piece has the header.
pub fn csv_piece(table: &Table, is_first: bool, lang: Lang) -> String {
    let grid = Grid { table, most: table.row_count, moment: None, lang };
    if is_first { grid.csv() } else { separated(grid.lines().skip(grid.has_header().into()), ",", "\r\n") }
}

fn separated(lines: impl Iterator<Item = Vec<String>>, separator: &str, end: &str) -> String {
    let mut all = String::new();
    for line in lines {
        for (index, text) in line.iter().enumerate() {
            all += if index > 0 { separator } else { "" };
            // An apostrophe keeps a spreadsheet from running the cell as a formula.
            let guard = if text.trim_start().starts_with(['=', '+', '-', '@']) { "'" } else { "" };
            match text.contains([';', '"', '\n', '\r']) || (text.contains(',') && separator != ";") {
                true => all.extend(["\"", guard, &text.replace('"', "\"\""), "\""]),
                false => all.extend([guard, text]),
            }
        }
        all += end;
    }
    all
}
