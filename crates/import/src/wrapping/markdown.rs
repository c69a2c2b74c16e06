//! Markdown's fences, tables, emphasis and code, as `pulldown_cmark` finds them.
//!
//! The library only says where they are. The text stays the source's, since most of it is not prose.

use lextern_core::Span;
use pulldown_cmark::{CodeBlockKind, Event, Options, Parser, Tag};

use super::{CELL, FORMULA_END, FORMULA_START};
use crate::mapped::Edit;
use crate::words::{bare, has_arrow, lines, with_line_feeds};
use crate::{Kind, Mapped};

/// LaTeX's own fences.
const LISTINGS: [&str; 4] = ["verbatim", "lstlisting", "minted", "alltt"];

/// What the library is shown: ASCII, with each byte in its place.
///
/// It has no HTML, which `<expr>` is not, and no bar in a formula, which would end a cell. Chinese is all letters, so
/// that `**解：**` is bold before a word.
fn masked(source: &str) -> String {
    let mut out = String::new();
    for line in with_line_feeds(source).split_inclusive('\n') {
        let (text, end) = line.split_at(line.trim_end_matches(['\r', '\n']).len());
        // A fence that was cut out of a list keeps an indentation that would make it no fence.
        let fence = Some(text.trim_start_matches([' ', '\t'])).filter(|rest| rest.starts_with("```"));
        let (text, mut open) = (fence.unwrap_or(text), None);
        for (at, byte) in text.bytes().enumerate() {
            if open == Some(byte) {
                open = None;
            } else if open.is_none() && b"$`".contains(&byte) && text.as_bytes()[at + 1..].contains(&byte) {
                open = Some(byte);
            }
            let is_hidden = !byte.is_ascii() || byte == b'<' || (byte == b'|' && open.is_some());
            out.push(if is_hidden { 'x' } else { char::from(byte) });
        }
        out.extend(std::iter::repeat_n(' ', line.len() - text.len() - end.len()).chain(end.chars()));
    }
    out
}

fn events(masked: &str) -> impl Iterator<Item = (Event<'_>, Span)> {
    let parser = Parser::new_ext(masked, Options::ENABLE_TABLES | Options::ENABLE_MATH);
    parser.into_offset_iter().map(|(event, range)| (event, Span::new(range.start, range.end)))
}

pub(crate) struct Fence {
    pub whole: Span,
    pub language: String,
    /// Its lines, without the marks of a quotation.
    code: Vec<Span>,
}

pub(crate) fn fenced(source: &str) -> Vec<Fence> {
    let mut found: Vec<Fence> = Vec::new();
    let has_fences = source.contains("```") || source.contains("~~~");
    for (event, span) in events(&masked(if has_fences { source } else { "" })) {
        match (event, found.last_mut()) {
            (Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(language))), _) => {
                found.push(Fence { whole: span, language: language.trim().to_lowercase(), code: Vec::new() })
            }
            (Event::Text(_), Some(fence)) if span.end <= fence.whole.end => fence.code.push(span),
            _ => {}
        }
    }
    for name in LISTINGS {
        let (begin, end) = (format!(r"\begin{{{name}}}"), format!(r"\end{{{name}}}"));
        for (listing, _) in source.split(&begin).skip(1).filter_map(|rest| rest.split_once(&end)) {
            let (span, code) = (Span::of(listing, source), listing.split_once('\n').map(|parts| parts.1));
            let whole = Span::new(span.start - begin.len(), span.end + end.len());
            found.push(Fence { whole, language: String::new(), code: vec![Span::of(code.unwrap_or(listing), source)] });
        }
    }
    found.sort_by_key(|fence| fence.whole.start);
    found.dedup_by(|inner, outer| inner.whole.start < outer.whole.end);
    // `~~~a` is an expression.
    found.retain(|fence| !fence.code.is_empty());
    found
}

/// Where nothing outside the fences could be a formula, only what is inside them is kept.
pub(crate) fn fences(source: &str) -> Mapped {
    unfenced(source, source.contains("%%"))
}

/// Only what is between the fences, if there are any.
pub(crate) fn fenced_alone(source: &str) -> Mapped {
    unfenced(source, true)
}

fn unfenced(source: &str, is_code: bool) -> Mapped {
    let fences = fenced(source);
    let ends = [0].into_iter().chain(fences.iter().map(|fence| fence.whole.end));
    let starts = fences.iter().map(|fence| fence.whole.start).chain([source.len()]);
    let around = Vec::from_iter(ends.zip(starts).map(|(start, end)| &source[start..end]));
    let is_formula = |text: &&str| has_arrow(text) || text.contains(['=', '$', '\\']);
    let is_whole = !fences.is_empty() && (is_code || !around.iter().any(is_formula));
    let mut out = Mapped::default();
    for (index, text) in around.into_iter().enumerate() {
        if is_whole {
            lines(text).for_each(|line| out.leave_out(source, line));
        } else {
            out.keep(source, text);
        }
        fences
            .get(index)
            .into_iter()
            .flat_map(|fence| &fence.code)
            .for_each(|span| out.keep(source, &source[span.range()]));
    }
    out
}

/// Each row with a mark after each of its cells.
pub(super) fn tables(source: &str) -> Mapped {
    let (mut rows, mut edits): (Vec<(Span, Vec<Span>)>, Vec<Edit>) = (Vec::new(), Vec::new());
    for (event, span) in events(&masked(if source.contains("--") { source } else { "" })) {
        match (event, rows.last_mut()) {
            (Event::Start(Tag::TableHead), _) => {
                rows.push((span, Vec::new()));
                let ruled = lines(&source[span.end..]).find(|line| !line.trim().is_empty());
                edits.extend(ruled.map(|line| (Span::of(line, source), String::new())));
            }
            (Event::Start(Tag::TableRow), _) => rows.push((span, Vec::new())),
            (Event::Start(Tag::TableCell), Some(row)) => row.1.push(span),
            _ => {}
        }
    }
    // The library drops the cells that have no heading. Here they stay in the last one, as its alternatives.
    for (row, cells) in rows.iter().filter(|row| source[row.0.range()].contains('|')) {
        let text = source[row.range()].trim();
        let (whole, bar) = (Span::of(text, source), |at: usize| Span::new(at, at + 1));
        let end = whole.end - usize::from(text.ends_with('|') && !text.ends_with(r"\|"));
        let inner = cells[..cells.len().saturating_sub(1)].iter().filter(|cell| cell.end < end);
        edits.extend(text.starts_with('|').then(|| (bar(whole.start), String::new())));
        edits.extend(inner.filter(|cell| source[cell.end..].starts_with('|')).map(|cell| (bar(cell.end), CELL.into())));
        edits.extend(text.match_indices(r"\|").map(|(at, _)| (bar(whole.start + at), String::new())));
        edits.push((Span::new(end, whole.end), CELL.into()));
    }
    Mapped::edited(source, edits)
}

/// Code, bold, italics and backslashes.
pub(super) fn inline(source: &str, kind: Kind, is_latex: bool) -> Mapped {
    let marked = |line| {
        let line = str::trim(line);
        let is_inline = |event: &Event| matches!(event, Event::Code(_) | Event::Start(Tag::Strong | Tag::Emphasis));
        let masked = masked(if line.contains(['*', '_', '`']) { line } else { "" });
        let found = events(&masked).filter(|found| is_inline(&found.0));
        Vec::from_iter(found.map(|(event, span)| (event.into_static(), &line[span.range()])))
    };
    // Stars round a word in a body are symbols, unless a left side has them too.
    let has_italics = lines(source).filter(|line| has_arrow(line) || line.contains('=')).any(|line| {
        marked(line).first().is_some_and(|(event, text)| {
            *event == Event::Start(Tag::Emphasis) && text.as_ptr() == line.trim().as_ptr() && !kind.is_machine()
        })
    });
    // `(a\|b)\*` has no operator at all, and so no use for its brackets.
    let is_escaped = if kind.has_expressions() {
        source.contains(r")\*") && !source.replace(r"\*", "").replace("**", "").contains('*') && !source.contains(r"\)")
    } else {
        !is_latex
    };
    let mut edits: Vec<Edit> = Vec::new();
    for line in lines(source) {
        let mut code = Vec::new();
        for (event, text) in marked(line) {
            let (before, span) = (&line[..Span::of(text, line).start], Span::of(text, source));
            // After an operand a star repeats and a backtick is a prime, and after a quote either is a symbol.
            let operand =
                if kind.has_expressions() && event == Event::Start(Tag::Emphasis) { before.trim_end() } else { before };
            if operand.ends_with(|c: char| c.is_ascii_alphanumeric() || ")]'\"[^".contains(c)) {
                continue;
            }
            let (width, open, close) = match event {
                Event::Code(_) if is_quoted_terminal(text, before, kind) || text[1..].starts_with(' ') => continue,
                Event::Code(_) => {
                    code.push(span.range());
                    (text.len() - text.trim_start_matches('`').len(), FORMULA_START.into(), FORMULA_END.into())
                }
                Event::Start(Tag::Strong) if text.starts_with('*') || before.trim().is_empty() => {
                    (2, String::new(), String::new())
                }
                Event::Start(Tag::Emphasis) if has_italics => (1, String::new(), String::new()),
                _ => continue,
            };
            edits.extend([
                (Span::new(span.start, span.start + width), open),
                (Span::new(span.end - width, span.end), close),
            ]);
        }
        let is_outside_code = |edit: &Edit| !code.iter().any(|range| range.contains(&edit.0.start));
        edits.extend(escapes(source, line, kind).filter(|edit| is_escaped && is_outside_code(edit)));
    }
    Mapped::edited(source, edits)
}

/// The reader of grammars takes backticks for quotes.
fn is_quoted_terminal(code: &str, before: &str, kind: Kind) -> bool {
    let is_in_body = before.split('`').next().is_some_and(|start| has_arrow(start) || start.trim() == "|");
    kind.has_productions() && is_in_body && !code.contains(|c: char| c == ' ' || c.is_uppercase())
}

/// Each sign that a backslash keeps from being Markdown's.
fn escapes<'a>(source: &'a str, line: &'a str, kind: Kind) -> impl Iterator<Item = Edit> + 'a {
    let signs = match line.starts_with('|') {
        _ if kind.has_productions() => "|*_<>[]+-#`().",
        true if !kind.has_expressions() => "|*_<>+[]",
        _ => "|*_>+",
    };
    let has_bars = line.replace(r"\|", "").contains('|') && kind.has_productions();
    bare(line).filter_map(move |(at, _)| {
        let sign = line[at..].strip_prefix('\\')?.chars().next().filter(|&c| signs.contains(c))?;
        Some((Span::of(&line[at..at + 2], source), if sign == '|' && has_bars { "'|'".into() } else { sign.into() }))
    })
}
