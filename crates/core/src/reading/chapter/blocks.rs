//! Cuts a chapter into the stretches that could be examples, at a glance and in one pass.

use crate::Span;
use crate::reading::litter::{in_sentence, is_answer};
use crate::reading::words::{ARROWS, han_count, is_sentence, is_wordy, last_name, lines, words};
use crate::reading::wrapping::latex::enclosed;
use crate::reading::wrapping::{self, markdown};
use crate::text::is_name_char;

const LONGEST: usize = 60_000;
/// A longer line is a picture's data, or a paragraph with its formulas lost in it.
const LONGEST_LINE: usize = 5000;
const ENVIRONMENTS: [&str; 11] = [
    "align",
    "array",
    "tabular",
    "tikzpicture",
    "equation",
    "eqnarray",
    "gather",
    "verbatim",
    "lstlisting",
    "minted",
    "displaymath",
];
const PROGRAMS: [&str; 12] =
    ["c", "c++", "cpp", "java", "python", "py", "js", "javascript", "rust", "sh", "bash", "pascal"];

pub(super) struct Block<'a> {
    pub span: Span,
    /// Where it begins, below any label.
    pub first: usize,
    pub heading: &'a str,
}

/// A heading without its markup.
pub(super) fn plain(heading: &str) -> String {
    wrapping::label(&heading.replace("**", ""), false).unwrap_or_else(|_| heading.into())
}

/// `# Title`, `\section{Title}` or `2.3 Title`.
fn heading(line: &str) -> Option<&str> {
    if let Some(rest) = line.strip_prefix('\\') {
        let (name, _) = rest.split_once('{')?;
        let is_title = ["section", "chapter", "paragraph", "frametitle", "begin"]
            .iter()
            .any(|word| name.trim_start_matches("sub").starts_with(word));
        let rest = if name == "begin" { rest.strip_prefix("begin{frame}")? } else { &rest[name.len()..] };
        return enclosed(rest, ['{', '}']).map(|parts| parts.0).filter(|_| is_title);
    }
    let (mark, title) = line.split_once(' ')?;
    let is_numbered = mark.trim_end_matches('.').contains('.') && mark.chars().all(|c| c.is_ascii_digit() || c == '.');
    match mark.chars().all(|c| c == '#') {
        true => Some(title.trim()),
        false => (is_numbered && line.len() < 120 && title.starts_with(char::is_alphabetic) && arrow(line).is_none())
            .then_some(line),
    }
}

fn arrow(line: &str) -> Option<usize> {
    ARROWS.iter().chain(&[r"\to", r"\rightarrow", r"\longrightarrow"]).filter_map(|arrow| line.find(arrow)).min()
}

/// The name before an arrow, a colon or `=`.
fn head(line: &str) -> Option<&str> {
    let sign = arrow(line).or(line.find(['=', ':']))?;
    Some(last_name(line[..sign].trim_end_matches([' ', '&', '$', '*', '`', ':', '}']))).filter(|name| !name.is_empty())
}

fn is_item(line: &str) -> bool {
    line.split(' ').next().is_some_and(|mark| mark.len() < 5 && mark.ends_with(['.', ')']))
}

/// What a line is a part of.
#[derive(Clone, Copy, PartialEq)]
enum Run {
    Rules,
    Definitions,
    Machine,
    Table,
}

fn run_of(line: &str) -> Option<Run> {
    let before = |at: usize| line[..at].rsplit([':', '：']).next().unwrap_or_default();
    let is_set_off = |at: usize| {
        !is_wordy(
            before(at)
                .strip_suffix(last_name(before(at)))
                .unwrap_or(before(at))
                .trim_end_matches(|c: char| !c.is_whitespace() && c.is_ascii()),
        )
    };
    let is_header =
        ["start:", "accept:", "final:", "stack:", "blank:", "by:"].iter().any(|header| line.starts_with(header));
    let is_move = ["δ", r"\delta", "f(", "move("].iter().any(|name| line.contains(name)) && line.contains('=');
    let is_tuple = line.split_once('=').is_some_and(|(name, rest)| {
        name.len() < 80
            && rest.trim_start().starts_with(['(', '{', '\\'])
            && rest.contains(['{', ','])
            && last_name(name).chars().count() < 7
    });
    match arrow(line) {
        _ if is_answer(line) => None,
        _ if is_header || is_move || (is_tuple && !line.contains('*')) => Some(Run::Machine),
        _ if line.starts_with('|') && line.ends_with('|') && line.len() > 2
            || line.trim_start().contains('\t') && head(line).is_none() =>
        {
            Some(Run::Table)
        }
        Some(at) => (is_set_off(at) && head(line).is_some() && !line.contains('⇒')).then_some(Run::Rules),
        None => {
            let (name, _) = line.split_once('=')?;
            let name = name
                .trim_start_matches(['-', '*', '$', '`', ' '])
                .trim_start_matches("token ")
                .trim_start_matches("skip ")
                .trim();
            (!name.is_empty() && name.chars().all(is_name_char) && !line.ends_with(';') || line.contains('"'))
                .then_some(Run::Definitions)
        }
    }
}

/// A line that is one formula, with at most a bullet or a label before it; or else the formulas of a sentence.
fn formulas(line: &str) -> Vec<&str> {
    let sign = if line.contains('$') { '$' } else { '`' };
    let inside = line.split(sign).skip(1).step_by(2).take(line.matches(sign).count() / 2);
    let with_signs = |formula: &str| &line[Span::of(formula, line).start - 1..=Span::of(formula, line).end];
    let is_rich = |formula: &&str| {
        formula.contains(['*', '+']) && formula.contains([')', '|'])
            || (arrow(formula).is_some() && (formula.contains('|') || formula.contains(r"\mid")))
    };
    let is_bare = !line.contains(sign)
        && line.contains(")*")
        && line.chars().all(|c| c.is_ascii_alphanumeric() || "()|*+ε ".contains(c))
        && !is_sentence(line);
    let is_alone = line.matches(sign).count() == 2 && line.ends_with(sign);
    let is_bare =
        is_bare || (!line.contains(sign) && line.contains(")*") && line.contains('|') && in_sentence(line).is_some());
    // In code, a plus and a star are most often arithmetic.
    let is_rich = |formula: &&str| is_rich(formula) && (sign == '$' || formula.contains(['|', '[']));
    inside
        .filter(|formula| is_rich(formula) || (is_alone && formula.contains('*')))
        .map(with_signs)
        .chain(is_bare.then_some(line))
        .collect()
}

/// The line that closes what `line` opens, by what it must hold.
fn closer(line: &str) -> Option<String> {
    let environment = line.split_once(r"\begin{").and_then(|parts| parts.1.split_once('}')).map(|parts| parts.0);
    match environment.filter(|name| ENVIRONMENTS.iter().any(|known| name.starts_with(known))) {
        _ if line.starts_with("```") || line.starts_with("~~~") => markdown::is_fence(line).then(|| line[..3].into()),
        _ if line.starts_with("$$") => Some("$$".into()),
        _ if line.starts_with(r"\[") => Some(r"\]".into()),
        _ if line.starts_with("digraph") => Some("}".into()),
        name => name.map(|name| format!(r"\end{{{name}}}")),
    }
}

pub(super) fn blocks<'a>(chapter: &'a str) -> Vec<Block<'a>> {
    let all = Vec::from_iter(lines(chapter).map(str::trim).filter(|line| (1..LONGEST_LINE).contains(&line.len())));
    let (mut blocks, mut title, mut at) = (Vec::new(), "", 0);
    let span = |first: &str, last: &str| {
        // A table's first cell may be empty.
        let start = chapter[..Span::of(first, chapter).start].trim_end_matches([' ', '\t']).len();
        Span::new(start, Span::of(last, chapter).end)
    };
    while let Some(&line) = all.get(at) {
        let mut length = 1;
        // `G[S]:` or a tuple on the line above belongs to what follows.
        let label = at.checked_sub(1).map(|above| all[above]).filter(|above| {
            above.len() < 200
                && (above.contains("G[") || above.contains("G=(") || above.contains("G = ("))
                && arrow(above).is_none()
        });
        let span = |first: &'a str, last: &str| span(label.unwrap_or(first), last);
        let mut add = |span: Span, first: &str| {
            blocks.extend((span.end - span.start < LONGEST).then(|| Block {
                span,
                first: Span::of(first, chapter).start,
                heading: title,
            }))
        };
        let closed = closer(line).and_then(|close| {
            let is_one_line = line[line.ceil_char_boundary(2)..].contains(&close);
            if is_one_line {
                Some(0)
            } else {
                all[at + 1..]
                    .iter()
                    .take(2000)
                    .position(|below| below.contains(&close) && (close != "}" || *below == "}"))
                    .map(|below| below + 1)
            }
        });
        if let Some(last) = closed {
            length = last + 1;
            let whole = span(line, all[at + last]);
            let is_program = PROGRAMS.contains(&line.trim_start_matches(['`', '~', ' ']).to_lowercase().as_str())
                && !chapter[whole.range()].contains("%%");
            (!is_program).then(|| add(whole, line));
        } else if let Some(found) = heading(line) {
            title = found;
        } else if let Some(run) = run_of(line) {
            length = run_length(chapter, &all[at..], run);
            add(span(line, all[at + length - 1]), line);
        } else {
            formulas(line).into_iter().for_each(|formula| add(Span::of(formula, chapter), formula));
        }
        at += length;
    }
    blocks
}

/// How many of `all` belong with the first. Over a blank line, a rule goes on only with a name that is still open.
fn run_length(chapter: &str, all: &[&str], mut run: Run) -> usize {
    for (index, pair) in all.windows(2).enumerate().take(2000) {
        let (above, line) = (&chapter[Span::of(all[0], chapter).start..Span::of(pair[0], chapter).end], pair[1]);
        let is_adjacent = lines(&chapter[Span::of(pair[0], chapter).end..Span::of(line, chapter).start]).count() <= 2;
        let is_related = || {
            let is_new = head(line).is_some_and(|name| !all[..=index].iter().any(|known| head(known) == Some(name)));
            let uses_names =
                words(line).any(|word| word.len() > 1 && all[..=index].iter().any(|known| head(known) == Some(word)));
            index < 200
                && (head(line) == head(pair[0]) && !pair[0].contains('|')
                    || is_new && (uses_names || head(line).is_some_and(|name| above.contains(name))))
        };
        let goes_on = match (run, run_of(line)) {
            _ if heading(line).is_some() || closer(line).is_some() => false,
            // Numbered lines that each begin the same whole rule are exercises of their own.
            (Run::Rules, _)
                if head(line) == head(all[0])
                    && is_item(line)
                    && is_item(all[0])
                    && [line, all[0]].iter().all(|own| own.contains('|') || own.contains(r"\mid")) =>
            {
                false
            }
            (Run::Machine, _) if !is_adjacent && arrow(all[0]).is_some() => false,
            (Run::Table, next) => {
                is_adjacent && (next == Some(Run::Table) || line.contains('\t') || line.starts_with('|'))
            }
            (Run::Machine, Some(next)) => {
                run = if next == Run::Rules && !above.contains("start:") { next } else { run };
                is_adjacent || !line.contains("= (") && !line.contains("=(")
            }
            (_, Some(next)) if next == run => is_adjacent || is_related(),
            _ => is_adjacent && line.starts_with('|') && han_count(line) == 0,
        };
        if !goes_on {
            return index + 1;
        }
    }
    all.len().min(2001)
}
