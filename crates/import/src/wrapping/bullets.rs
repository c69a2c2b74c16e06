//! What begins the lines of a list or a quotation, in Markdown or as a word processor prints it.

use lextern_core::Span;
use lextern_notation::text::is_name_char;

use crate::words::{has_arrow, is_number, lines};
use crate::{Kind, Mapped};

pub(super) fn take_off(source: &str, kind: Kind) -> Mapped {
    let all: Vec<&str> = lines(source).collect();
    let is_quoted = |line: &&str| line.trim().is_empty() || line.trim() == ">" || line.trim_start().starts_with("> ");
    let (is_quote, has_arrows) = (all.iter().all(is_quoted), kind.has_productions() && has_arrow(source));
    let (mut edits, mut left_out) = (Vec::new(), Vec::new());
    for (index, line) in all.iter().enumerate() {
        let may_begin = index == 0 || all[index - 1].trim().is_empty() || !edits.is_empty();
        let mut rest = *line;
        while let Some(after) = past_prefix(rest.trim_start(), kind, [is_quote, may_begin, has_arrows]) {
            rest = after;
        }
        let prefix = &line[..line.len() - rest.len()];
        edits.extend((!prefix.is_empty()).then(|| (Span::of(prefix, source), String::new())));
        left_out.extend((!is_statement(rest, has_arrows)).then_some(prefix));
    }
    let mut out = Mapped::edited(source, edits);
    left_out.into_iter().for_each(|prefix| out.leave_out(source, prefix));
    out
}

/// In a grammar that `has_arrows`, `- x = y` is more of the production above.
fn is_statement(text: &str, has_arrows: bool) -> bool {
    let is_header =
        text.split_once(':').is_some_and(|(name, _)| name.len() > 1 && name.chars().all(char::is_alphabetic));
    let is_defined =
        text.split_once('=').is_some_and(|(name, _)| name.ends_with([' ', ')']) || name.chars().all(is_name_char));
    ["$", "`", "**", r"\("].iter().any(|start| text.starts_with(start) && text[1..].contains(['$', '`', '*', '\\']))
        || (has_arrow(text) && !text.starts_with(['-', '→']))
        || (text.contains('\\') && (text.contains(r"\to") || text.contains("arrow")))
        || text.contains("&rarr;")
        || (!has_arrows && (is_header || is_defined))
}

/// What follows a quote's sign, a bullet or a number. Only a line that `may_begin` a list can be a bare expression.
fn past_prefix(line: &str, kind: Kind, [is_quote, may_begin, has_arrows]: [bool; 3]) -> Option<&str> {
    let (prefix, rest) = line.split_once([' ', '\t']).unwrap_or((line, &line[line.len()..]));
    let rest = rest.trim_start();
    let is_numbered = prefix.ends_with(['.', ')', '、', '）']) && is_number(prefix)
        || (prefix.ends_with(')') && prefix.trim_start_matches('(').len() == 2 && prefix.contains(char::is_lowercase));
    // `- digit+` and `0. 1` are expressions as they stand.
    let is_expression = kind == Kind::REGEX
        && may_begin
        && rest.starts_with(|c: char| c == '(' || c.is_alphanumeric())
        && match prefix {
            "-" => !rest.starts_with("digit") && rest.contains(['*', '|', '⁺']),
            "*" | "•" | ">" => true,
            _ => !prefix.starts_with('(') && !rest.contains('.') && rest.contains(['*', '|']),
        };
    let is_prefix = match prefix {
        ">" if is_quote && (kind != Kind::REGEX || rest.is_empty()) => return Some(rest),
        ">" | "-" | "*" | "+" | "•" | "◦" | "▪" | "●" | "\u{F0B7}" => true,
        _ => is_numbered,
    };
    let is_continued = prefix == ">" && rest.starts_with('|');
    (is_prefix && (is_statement(rest, has_arrows) || is_expression || is_continued)).then_some(rest)
}
