//! Cuts a chapter into the stretches that could be examples, at a glance and in one pass.

use lextern_core::Span;
use lextern_notation::text::is_name_char;

use crate::litter::{in_sentence, is_answer};
use crate::words::{ARROWS, han_count, is_sentence, is_wordy, last_name, lines, words};
use crate::wrapping::latex::enclosed;
use crate::wrapping::{self, markdown};

const MOST_LINES: usize = 2000;
const MOST_HEADINGS: usize = 3;
/// A longer line is a picture's data, or a paragraph with its formulas lost in it.
const LONGEST_LINE: usize = 5000;
const ENVIRONMENTS: [&str; 8] =
    ["align", "array", "tabular", "tikzpicture", "equation", "eqnarray", "gather", "displaymath"];
/// What a fence may name as its language. Any other is a program's, or was chosen for its colours.
const NOTATIONS: &str = " text txt plain plaintext none math latex tex tikz bnf ebnf abnf antlr antlr4 g4 grammar cfg \
    regex regexp re lex flex yacc bison dot graphviz gv mermaid csv tsv";

pub(super) struct Block<'a> {
    pub span: Span,
    /// Where it begins, below any label.
    pub first: usize,
    /// The nearest first.
    pub headings: Vec<&'a str>,
    /// Whether it stands in the block before it, and so counts only if that is no example as a whole.
    pub is_part: bool,
}

/// A heading without its markup. A command that is not known is left out.
pub(super) fn plain(heading: &str) -> String {
    let heading = heading.replace("**", "").replace('`', "");
    let text = wrapping::title(&heading);
    let without_name = |piece: &str| piece.trim_start_matches(|c: char| c.is_ascii_alphabetic()).to_string();
    let pieces =
        text.split('\\').enumerate().map(|(at, piece)| if at == 0 { piece.into() } else { without_name(piece) });
    Vec::from_iter(String::from_iter(pieces).split_whitespace()).join(" ")
}

/// `# Title`, `\section{Title}` or `2.3 Title`, after its depth.
fn heading(line: &str) -> Option<(usize, &str)> {
    if let Some(rest) = line.strip_prefix('\\') {
        let (name, _) = rest.split_once('{')?;
        let depth =
            ["chapter", "section", "subsection", "subsubsection", "paragraph", "subparagraph", "frametitle", "begin"]
                .iter()
                .position(|word| name.starts_with(word))?;
        let rest = if name == "begin" { rest.strip_prefix("begin{frame}")? } else { &rest[name.len()..] };
        return enclosed(rest, ['{', '}']).map(|parts| (depth, parts.0));
    }
    let (mark, title) = line.split_once(' ')?;
    let depth = mark.trim_end_matches('.').matches('.').count();
    let is_numbered = depth > 0 && mark.chars().all(|c| c.is_ascii_digit() || c == '.');
    match mark.chars().all(|c| c == '#') {
        true => Some((mark.len(), title.trim())),
        false => (is_numbered && line.len() < 120 && title.starts_with(char::is_alphabetic) && arrow(line).is_none())
            .then_some((depth, line)),
    }
}

/// A heading, the edge of a block that is set apart, or the start of a paragraph.
pub(super) fn is_of_notes(line: &str) -> bool {
    let first = line.chars().find(|c| c.is_alphabetic() || *c == '/');
    let is_prose = first.is_some_and(|c| c.is_alphabetic() && !c.is_lowercase()) && is_wordy(line);
    let is_edge = line.starts_with("```") || closer(line).is_some();
    heading(line).is_some() || is_edge || (is_prose && run_of(line).is_none())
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
    line.split(' ').next().is_some_and(|mark| mark == r"\item" || (mark.len() < 5 && mark.ends_with(['.', ')'])))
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
        _ if is_answer(line) && head(line).is_none_or(|name| !line.starts_with(name) || arrow(line).is_none()) => None,
        _ if ["token ", "skip "].iter().any(|word| line.starts_with(word)) && line.contains('=') => {
            Some(Run::Definitions)
        }
        _ if is_header || is_move || (is_tuple && !line.contains('*')) => Some(Run::Machine),
        _ if line.starts_with('|') && line.ends_with('|') && line.len() > 2
            || line.trim_start().contains('\t') && head(line).is_none() =>
        {
            Some(Run::Table)
        }
        Some(at) => (is_set_off(at) && head(line).is_some() && !line.contains('⇒')).then_some(Run::Rules),
        None => {
            let (name, _) = line.split_once('=')?;
            let name = name.trim_start_matches(['-', '*', '$', '`', ' ']).trim();
            (!name.is_empty() && name.chars().all(is_name_char) && !line.ends_with(';') || line.contains('"'))
                .then_some(Run::Definitions)
        }
    }
}

/// The formulas of a sentence that could be examples, with their marks; or else the line, if it is one.
fn formulas(line: &str) -> Vec<&str> {
    let opening = |text: &str| {
        let place = |&(open, close): &(&'static str, &'static str)| {
            Some((text.find(open).filter(|at| text[at + 1..].contains(close))?, open, close))
        };
        [("$", "$"), (r"\(", r"\)"), ("`", "`")].iter().filter_map(place).min()
    };
    if opening(line).is_none() {
        let is_formula = |text: &str| text.chars().all(|c| c.is_ascii_alphanumeric() || "()|*+?ε∪[]-_ ".contains(c));
        let is_repeated = line.contains(")*") || line.contains("]*") || line.contains("]+");
        let is_alone = is_repeated && is_formula(line) && !is_wordy(line) && words(line).all(|word| word.len() < 7);
        return Vec::from_iter(
            (is_alone || (is_repeated && line.contains('|') && in_sentence(line).is_some())).then_some(line),
        );
    }
    let (mut found, mut rest, mut has_parts) = (Vec::new(), line, false);
    while let Some((at, open, close)) = opening(rest)
        && let Some((formula, after)) = rest[at + open.len()..].split_once(close)
    {
        let whole = &line[Span::of(formula, line).start - open.len()..Span::of(after, line).start];
        let stars = formula.matches('*').count() + formula.matches(r"\ast").count();
        let has_bar = formula.contains('|') || formula.contains(r"\mid") || formula.contains(r"\cup");
        let has_class = ["-9]", "-z]", "-Z]"].iter().any(|end| formula.contains(end));
        // In code, a plus and a star are most often arithmetic.
        let is_rich = match open {
            "`" => (has_bar || has_class || formula.contains(")*")) && formula.contains(['*', '+', '?']),
            _ => {
                (stars > 0 || formula.contains("^+"))
                    && (has_bar || formula.contains(')') || stars > 1 || line.ends_with(whole))
            }
        };
        found.extend((is_rich || (arrow(formula).is_some() && has_bar)).then_some(whole));
        (rest, has_parts) = (after, has_parts || (arrow(formula).is_some() && !has_bar));
    }
    // Beside a lone production, a rule with alternatives is only a part of their grammar.
    found.retain(|formula| !has_parts || arrow(formula).is_none());
    found
}

/// What the section around `span` sets off as code or as a formula, in the few lines on either side. An input is among these.
pub(super) fn quoted_near(chapter: &str, span: Span) -> Vec<String> {
    const NEAR: usize = 400;
    let before = &chapter[chapter.ceil_char_boundary(span.start.saturating_sub(NEAR))..span.start];
    let after = &chapter[span.end..chapter.floor_char_boundary(span.end + NEAR)];
    let is_in_section = |line: &&str| heading(line.trim()).is_none();
    let near = after.lines().take_while(is_in_section).chain(before.lines().rev().take_while(is_in_section));
    near.flat_map(|line| line.split(['`', '$']).skip(1).step_by(2))
        .filter(|text| !text.is_empty())
        .take(8)
        .map(plain)
        .collect()
}

/// The line that closes what `line` opens, by what it must hold.
fn closer(line: &str) -> Option<String> {
    let environment = line.split_once(r"\begin{").and_then(|parts| parts.1.split_once('}')).map(|parts| parts.0);
    match environment.filter(|name| ENVIRONMENTS.iter().any(|known| name.starts_with(known))) {
        _ if line.starts_with("$$") => Some("$$".into()),
        _ if line.starts_with(r"\[") => Some(r"\]".into()),
        _ if line.starts_with("digraph") => Some("}".into()),
        name => name.map(|name| format!(r"\end{{{name}}}")),
    }
}

pub(super) fn blocks(chapter: &str) -> Vec<Block<'_>> {
    let all = Vec::from_iter(lines(chapter).map(str::trim).filter(|line| (1..LONGEST_LINE).contains(&line.len())));
    let mut cutter = Cutter { chapter, headings: Vec::new(), blocks: Vec::new() };
    let before = |at: usize| all.partition_point(|line| Span::of(line, chapter).end <= at);
    let mut next = 0;
    for fence in markdown::fenced(chapter) {
        let [start, end] = [fence.whole.start, fence.whole.end].map(|at| before(at).max(next));
        cutter.cut(&all[next..start], false);
        next = end;
        let [first, ref inside @ .., last] = all[start..end] else { continue };
        let is_rule = |line: &&str| line.starts_with('|') || (run_of(line) == Some(Run::Rules) && !line.ends_with(';'));
        let is_named = NOTATIONS.split(' ').any(|name| name == fence.language.trim_matches(['{', '}', '.']));
        if is_named || inside.contains(&"%%") || inside.iter().all(is_rule) {
            cutter.add(cutter.span(first, last), first, false);
            cutter.cut(inside, true);
        }
    }
    cutter.cut(&all[next..], false);
    cutter.blocks
}

struct Cutter<'a> {
    chapter: &'a str,
    /// Those that are open, each after its depth.
    headings: Vec<(usize, &'a str)>,
    blocks: Vec<Block<'a>>,
}

impl<'a> Cutter<'a> {
    fn span(&self, first: &str, last: &str) -> Span {
        // A table's first cell may be empty.
        let start = self.chapter[..Span::of(first, self.chapter).start].trim_end_matches([' ', '\t']).len();
        Span::new(start, Span::of(last, self.chapter).end)
    }

    fn add(&mut self, span: Span, first: &str, is_part: bool) {
        let headings = self.headings.iter().rev().take(MOST_HEADINGS).map(|open| open.1).collect();
        let block = Block { span, first: Span::of(first, self.chapter).start, headings, is_part };
        self.blocks.push(block);
    }

    fn add_formulas(&mut self, line: &str, is_part: bool) {
        formulas(line).into_iter().for_each(|formula| self.add(Span::of(formula, self.chapter), formula, is_part));
    }

    fn cut(&mut self, all: &[&'a str], is_fenced: bool) {
        let mut at = 0;
        while let Some(&line) = all.get(at) {
            let (below, run) = (&all[at..], run_of(line));
            let title = heading(line).filter(|_| !is_fenced);
            let length = (enclosed_length(below).or_else(|| program_length(below)))
                .or_else(|| run.filter(|_| title.is_none()).map(|run| run_length(self.chapter, below, run)));
            if let Some(title) = title {
                self.headings.retain(|open| open.0 < title.0);
                self.headings.push(title);
            }
            if let Some(length) = length {
                // `G[S]:` or a tuple on the line above belongs to what follows.
                let is_label = |above: &&str| {
                    above.len() < 200
                        && ["G[", "G=(", "G = ("].iter().any(|label| above.contains(label))
                        && arrow(above).is_none()
                };
                let label = at.checked_sub(1).map(|above| all[above]).filter(is_label);
                self.add(self.span(label.unwrap_or(line), below[length - 1]), line, is_fenced);
                let rows = below[..length].iter().filter(|_| !is_fenced && (run == Some(Run::Table) || length == 1));
                rows.for_each(|row| self.add_formulas(row, true));
            } else if title.is_none() {
                self.add_formulas(line, is_fenced);
            }
            at += length.unwrap_or(1);
        }
    }
}

/// The lines of the formula, environment or graph that the first of `all` opens.
fn enclosed_length(all: &[&str]) -> Option<usize> {
    let close = closer(all[0])?;
    let closes = |line: &&str| line.contains(&close) && (close != "}" || *line == "}");
    let is_one_line = all[0][all[0].ceil_char_boundary(2)..].contains(&close);
    if is_one_line { Some(1) } else { all[1..].iter().take(MOST_LINES).position(closes).map(|below| below + 2) }
}

/// The lines of the Lex or yacc file that the first of `all` begins, with no fence around it. Its C is not needed.
fn program_length(all: &[&str]) -> Option<usize> {
    let is_definition =
        |line: &str| line.split_whitespace().nth(1).is_some_and(|pattern| pattern.starts_with(['[', '{']));
    (all[0].starts_with('%') && !all[0].starts_with("% ") || is_definition(all[0])).then_some(())?;
    let is_prose = |line: &&str| {
        (is_sentence(line) && !line.contains(['/', '"', ';']) && !line.starts_with('*')) || heading(line).is_some()
    };
    let code = &all[..all.iter().take(MOST_LINES).take_while(|line| !is_prose(line)).count()];
    let mut dividers = code.iter().enumerate().filter(|line| *line.1 == "%%").map(|line| line.0 + 1);
    dividers.next().map(|_| dividers.next().unwrap_or(code.len()))
}

fn is_about_states(line: &str) -> bool {
    let name = line.split_once([':', '：']).map_or("", |parts| parts.0).to_lowercase();
    line.len() < 60 && ["start", "initial", "accept", "final"].iter().any(|word| name.starts_with(word))
}

/// How many of `all` belong with the first. Over a blank line, a rule goes on only with a name that is still open.
fn run_length(chapter: &str, all: &[&str], mut run: Run) -> usize {
    for (index, pair) in all.windows(2).enumerate().take(MOST_LINES) {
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
                    && [line, all[0]].iter().all(|text| text.contains('|') || text.contains(r"\mid")) =>
            {
                false
            }
            (Run::Machine, _) if !is_adjacent && arrow(all[0]).is_some() => false,
            // A body may go on below, and a table's marks may be given under it.
            (Run::Rules, None) if is_adjacent && (pair[0].ends_with('|') || line == ";") => true,
            (Run::Rules, _) if line.starts_with('|') && !line.ends_with('|') => true,
            (Run::Table, _) if is_about_states(line) => true,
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
    all.len().min(MOST_LINES + 1)
}
