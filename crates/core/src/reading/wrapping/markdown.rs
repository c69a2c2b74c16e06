//! Markdown: fences, what begins a line, tables, emphasis, code and backslashes.

use super::{CELL, FORMULA_END, FORMULA_START};
use crate::Span;
use crate::reading::mapped::Edit;
use crate::reading::words::{bare, has_arrow, is_number, lines};
use crate::reading::{Kind, Mapped};
use crate::text::is_name_char;

pub(in crate::reading) fn is_fence(line: &str) -> bool {
    let line = line.trim().trim_start_matches(['>', ' ']);
    let is_listing = ["verbatim}", "lstlisting}", "minted}", "alltt}"].iter().any(|name| {
        [r"\begin{", r"\end{"].iter().any(|side| line.strip_prefix(side).is_some_and(|rest| rest.starts_with(name)))
    });
    is_listing
        || ["```", "~~~"].iter().any(|fence| {
            let rest = line.trim_start_matches(['`', '~']).trim();
            line.starts_with(fence) && rest.chars().all(|c| c.is_alphanumeric() || "+-_{}. ".contains(c))
        })
}

/// Where nothing outside the fences could be a formula, only what is inside them is kept.
pub(in crate::reading) fn fences(source: &str) -> Mapped {
    let mut is_inside = false;
    let place = |line| {
        is_inside ^= is_fence(line);
        (line, is_inside)
    };
    let all: Vec<(&str, bool)> = lines(source).map(place).collect();
    let count = all.iter().filter(|line| is_fence(line.0)).count();
    let is_formula = |line: &str| (has_arrow(line) || line.contains(['=', '$', '\\'])) && !source.contains("%%");
    let is_whole = count > 1 && !all.iter().any(|&(line, is_inside)| !is_inside && !is_fence(line) && is_formula(line));
    let dropped =
        || all.iter().filter(|&&(line, is_inside)| is_fence(line) || (is_whole && !is_inside)).map(|line| line.0);
    let mut out = Mapped::edited(source, dropped().map(|line| (Span::of(line, source), String::new())).collect());
    dropped().filter(|line| !is_fence(line)).for_each(|line| out.leave_out(source, line));
    out
}

pub(in crate::reading) fn is_ruled(line: &str) -> bool {
    line.contains("--") && line.contains('|') && line.chars().all(|c| "|-: \t".contains(c))
}

/// Quotes, bullets, numbers and the bars of tables.
pub(super) fn blocks(source: &str, kind: Kind) -> Mapped {
    let all: Vec<&str> = lines(source).collect();
    let is_quoted = |line: &&str| line.trim().is_empty() || line.trim() == ">" || line.trim_start().starts_with("> ");
    let (is_quote, mut edits, mut left_out) = (all.iter().all(is_quoted), Vec::new(), Vec::new());
    let mut is_table = false;
    for (index, line) in all.iter().enumerate() {
        is_table = line.contains('|') && (is_table || all.get(index + 1).is_some_and(|next| is_ruled(next)));
        // The reader of automata takes a table as it is.
        if is_table && !kind.has_tables() {
            cells(source, line.trim(), &mut edits);
            continue;
        }
        let mut rest = *line;
        while let Some(after) = past_prefix(
            rest.trim_start(),
            kind,
            is_quote,
            index == 0 || all[index - 1].trim().is_empty() || !edits.is_empty(),
        ) {
            rest = after;
        }
        let prefix = &line[..line.len() - rest.len()];
        edits.extend((!prefix.is_empty()).then(|| (Span::of(prefix, source), String::new())));
        left_out.extend((!is_statement(rest)).then_some(prefix));
    }
    let mut out = Mapped::edited(source, edits);
    left_out.into_iter().for_each(|prefix| out.leave_out(source, prefix));
    out
}

fn is_statement(text: &str) -> bool {
    let is_header =
        text.split_once(':').is_some_and(|(name, _)| name.len() > 1 && name.chars().all(char::is_alphabetic));
    let is_defined =
        text.split_once('=').is_some_and(|(name, _)| name.ends_with([' ', ')']) || name.chars().all(is_name_char));
    text.starts_with(['$', '`'])
        || text.starts_with("**")
        || text.starts_with(r"\(")
        || (has_arrow(text) && !text.starts_with(['-', '→']))
        || text.contains(r"\to")
        || text.contains("arrow")
        || is_header
        || is_defined
}

/// What follows a quote's sign, a bullet or a number. Only a line that `may_begin` a list can be a bare expression.
fn past_prefix(line: &str, kind: Kind, is_quote: bool, may_begin: bool) -> Option<&str> {
    let (prefix, rest) = line.split_once([' ', '\t']).unwrap_or((line, &line[line.len()..]));
    let rest = rest.trim_start();
    let is_numbered = prefix.ends_with(['.', ')', '、', '）']) && is_number(prefix)
        || (prefix.ends_with(')') && prefix.trim_start_matches('(').len() == 2 && prefix.contains(char::is_lowercase));
    // `- digit+` and `0. 1` are expressions as they stand.
    let is_expression = kind == Kind::Regex
        && may_begin
        && rest.starts_with(|c: char| c == '(' || c.is_alphanumeric())
        && match prefix {
            "-" => !rest.starts_with("digit") && rest.contains(['*', '|', '⁺']),
            "*" | "•" | ">" => true,
            _ => !prefix.starts_with('(') && !rest.contains('.') && rest.contains(['*', '|']),
        };
    let is_prefix = match prefix {
        ">" if is_quote && (kind != Kind::Regex || rest.is_empty()) => return Some(rest),
        ">" | "-" | "*" | "+" | "•" | "◦" | "▪" | "●" | "\u{F0B7}" => true,
        // The reader of grammars knows numbered productions.
        _ => {
            is_numbered
                && !(kind.has_productions()
                    && prefix.contains(char::is_numeric)
                    && rest.starts_with(char::is_alphabetic))
        }
    };
    let is_continued = prefix == ">" && rest.starts_with('|');
    (is_prefix && (is_statement(rest) || is_expression || is_continued)).then_some(rest)
}

fn cells(source: &str, row: &str, edits: &mut Vec<Edit>) {
    if is_ruled(row) {
        return edits.push((Span::of(row, source), String::new()));
    }
    let (mut is_code, mut is_math) = (false, false);
    for (at, sign) in row.match_indices(['|', '`', '$']) {
        let span = Span::of(&row[at..=at], source);
        match sign {
            "`" => is_code = !is_code && row[at + 1..].contains('`'),
            "$" => is_math = !is_math && row[at + 1..].contains('$'),
            _ if row[..at].ends_with('\\') => edits.push((Span::new(span.start - 1, span.end), "|".into())),
            _ if is_code || is_math => {}
            _ => edits.push((span, if at + 1 == row.len() || at == 0 { String::new() } else { CELL.into() })),
        }
    }
    // A row of one cell is a row too.
    edits.push((Span::new(Span::of(row, source).end, Span::of(row, source).end), CELL.into()));
}

/// Code, bold, italics and backslashes.
pub(super) fn inline(source: &str, kind: Kind, is_latex: bool) -> Mapped {
    let is_italic_head = |line: &str| {
        let head = line.trim_start().split([' ', '→', '-', '=']).next().unwrap_or_default();
        ['*', '_'].iter().any(|&sign| {
            head.len() > 2
                && head.starts_with(sign)
                && head[1..].starts_with(char::is_alphabetic)
                && (head.ends_with(sign) || line.trim_end().ends_with(sign))
        }) && (has_arrow(line) || line.contains('='))
    };
    let has_italics = lines(source).any(is_italic_head);
    // `(a\|b)\*` has no operator at all, and so no use for its brackets.
    let is_escaped = if kind.has_expressions() {
        source.contains(r")\*") && !source.replace(r"\*", "").replace("**", "").contains('*') && !source.contains(r"\)")
    } else {
        !is_latex
    };
    let mut edits = Vec::new();
    for line in lines(source) {
        let mut own = code(line, kind);
        let is_code =
            |at: usize, own: &[Edit]| own.chunks(2).any(|pair| (pair[0].0.start..pair[1].0.end).contains(&at));
        let code = own.clone();
        for sign in ["**", "__", "*", "_"].into_iter().take(if has_italics { 4 } else { 1 }) {
            let found = emphasis(line, sign, kind).into_iter();
            own.extend(found.filter(|span| !is_code(span.start, &code)).map(|span| (span, String::new())));
        }
        let escapes =
            bare(line).filter(|&(at, c)| is_escaped && c == '\\' && line[at..].starts_with(c) && !is_code(at, &code));
        let has_bars = line.replace(r"\|", "").contains('|') && kind.has_productions();
        for (at, _) in escapes {
            let signs = match line.starts_with('|') {
                _ if kind.has_productions() => "|*_<>[]+-#`().",
                true if !kind.has_expressions() => "|*_<>+[]",
                _ => "|*_>+",
            };
            let escaped = line[at + 1..].chars().next().filter(|&c| signs.contains(c));
            own.extend(
                escaped.map(|c| (Span::new(at, at + 2), if c == '|' && has_bars { "'|'".into() } else { c.into() })),
            );
        }
        let start = Span::of(line, source).start;
        edits.extend(own.into_iter().map(|(span, text)| (Span::new(start + span.start, start + span.end), text)));
    }
    Mapped::edited(source, edits)
}

/// The backticks around code, in pairs. Others are primes, or quotes around a terminal.
fn code(line: &str, kind: Kind) -> Vec<Edit> {
    let ticks: Vec<usize> = line.match_indices('`').map(|found| found.0).collect();
    let is_pair = |pair: &[usize]| {
        let inside = &line[pair[0] + 1..pair[1]];
        !line[..pair[0]].ends_with(|c: char| c.is_ascii_alphanumeric() || "'\"[^".contains(c))
            && !inside.is_empty()
            && inside.trim() == inside
    };
    if ticks.len() % 2 == 1 || !ticks.chunks(2).all(is_pair) {
        return Vec::new();
    }
    let is_terminal = |pair: &[usize]| {
        let inside = &line[pair[0] + 1..pair[1]];
        kind.has_productions()
            && has_arrow(&line[..ticks[0]])
            && !inside.contains(|c: char| c == ' ' || c.is_uppercase())
    };
    let marks = |pair: &[usize]| [(pair[0], FORMULA_START), (pair[1], FORMULA_END)];
    let marks = ticks.chunks(2).filter(|pair| !is_terminal(pair)).flat_map(marks);
    marks.map(|(at, mark)| (Span::new(at, at + 1), mark.into())).collect()
}

/// The places of `sign` where it opens or closes emphasis.
fn emphasis(line: &str, sign: &str, kind: Kind) -> Vec<Span> {
    let (mut found, mut at) = (Vec::new(), 0);
    while let Some(open) = line[at..].find(sign).map(|offset| at + offset) {
        at = open + sign.len();
        let (before, rest) = (&line[..open], &line[at..]);
        let follows_operand =
            |text: &str| text.ends_with(|c: char| c.is_ascii_alphanumeric() || ")]*\\'\"^".contains(c));
        // In an expression a star repeats whatever stands before it, even after a space.
        let is_operator = if kind.has_expressions() && sign.len() == 1 {
            follows_operand(before.trim_end()) && found.is_empty()
        } else {
            follows_operand(before) && (found.is_empty() || sign.len() == 1)
        };
        let Some(mut length) = rest.find(sign).filter(|_| !is_operator) else { continue };
        // In `**a***` the first of the three stars is the expression's.
        length += rest[length + sign.len()..].bytes().take_while(|&byte| sign.len() == 2 && byte == b'*').count();
        let inside = &rest[..length];
        let is_name =
            inside.starts_with(char::is_alphabetic) && inside.chars().all(|c| is_name_char(c) || "'’′<>/".contains(c));
        let is_line = before.trim().is_empty() && rest[length + sign.len()..].trim().is_empty();
        let ends_word = !rest[length + sign.len()..].starts_with(is_name_char);
        if !inside.is_empty() && inside.trim() == inside && (sign.len() == 2 || is_line || (is_name && ends_word)) {
            found.extend([Span::new(open, at), Span::new(at + length, at + length + sign.len())]);
            at += length + sign.len();
        }
    }
    found
}
