//! Finds the semantic rules, and leaves a mark in the place of each.
//!
//! Braces hold rules if there is `X.a`, a call, `print` or `=` before the next brace; any others are terminals. A text with no
//! such braces is a table, whose second column begins at the first assignment or call of each line.

use lextern_core::Span;
use lextern_core::attributes::Builtin;

use crate::grammar::ACTION_MARK;
use crate::text::{Cursor, is_name_char, lines};
use crate::{Fault, Gloss, Sense, say};

pub(super) struct Action {
    /// Where its mark stands.
    pub start: usize,
    pub text: Span,
}

impl Action {
    /// Reading the grammar has made a sign of the mark, which stands on a brace or on the first letter of a rule.
    pub fn paint(&self, gloss: &mut Gloss) {
        if self.start < self.text.start {
            gloss.paint(Span::new(self.text.end, self.text.end + 1), Sense::Operator);
        } else {
            gloss.paint(Span::new(self.start, self.start + 1), gloss.at(self.start + 1));
        }
    }
}

/// The source with the rules blanked out, byte for byte.
pub(super) fn cut_out(source: &str) -> Result<(String, Vec<Action>), Fault> {
    let (mut bytes, mut actions) = (source.replace(ACTION_MARK, " ").into_bytes(), Vec::new());
    let mut cut = |whole: Span, text: Option<Span>| {
        bytes[whole.range()].fill(b' ');
        if let Some(text) = text {
            bytes[whole.start] = ACTION_MARK as u8;
            actions.push(Action { start: whole.start, text });
        }
    };
    let blocks = blocks(source)?;
    blocks.iter().for_each(|&(whole, text)| cut(whole, Some(text)));
    for line in lines(source).filter(|line| !line.is_blank()) {
        let (start, row) = (line.at + line.rest().len() - line.rest().trim_start().len(), line.rest().trim());
        let is_markdown = row.len() > 1 && row.starts_with('|') && row.ends_with('|');
        let end = start + row.len() - usize::from(is_markdown);
        let column = blocks.is_empty().then(|| second_column(line.until(end), is_markdown)).flatten();
        if is_markdown && row.chars().all(|c| "|-: ".contains(c)) {
            cut(line.span(), None);
        } else if is_markdown {
            let rules =
                column.or(blocks.iter().map(|block| block.0.start).find(|at| (start..end).contains(at))).unwrap_or(end);
            let bars = [
                Some(start),
                source[start..rules].trim_end().strip_suffix('|').map(|before| start + before.len()),
                Some(end),
            ];
            bars.into_iter().flatten().for_each(|bar| cut(Span::new(bar, bar + 1), None));
        }
        column.into_iter().for_each(|column| cut(Span::new(column, end), Some(Span::new(column, end))));
    }
    Ok((String::from_utf8_lossy(&bytes).into(), actions))
}

/// Takes one character, or a whole quoted text or comment. A quote after a name is a prime.
fn step(cursor: &mut Cursor, previous: char) -> char {
    let mut ahead = *cursor;
    if previous == ' ' && cursor.sees("//") {
        while !cursor.rest().starts_with(['\n', '\r']) && cursor.take().is_some() {}
        return ' ';
    }
    if matches!(cursor.peek(), Some('\'' | '"'))
        && !is_name_char(previous)
        && previous != '\''
        && ahead.quoted().is_ok()
    {
        *cursor = ahead;
        return '"';
    }
    cursor.take().unwrap_or(' ')
}

/// Each block of rules, with its braces and without.
fn blocks(source: &str) -> Result<Vec<(Span, Span)>, Fault> {
    let (mut cursor, mut blocks) = (Cursor::new(source, Span::new(0, source.len())), Vec::new());
    let (mut open, mut has_rule, mut previous): (Option<Span>, bool, char) = (None, false, ' ');
    while cursor.peek().is_some() {
        let (at, is_line_end) = (cursor.at, cursor.rest().starts_with(['\n', '\r']));
        let c = step(&mut cursor, previous);
        let is_attached = is_name_char(previous) || previous == '\'';
        match (c, open) {
            ('{', Some(open)) if has_rule => return Err(Fault::in_line(open, say::unclosed_block("{", "}"))),
            ('{', _) => (open, has_rule) = (Some(cursor.since(at)), is_print(cursor)),
            ('}', Some(brace)) => {
                blocks.extend(has_rule.then(|| (cursor.since(brace.start), Span::new(brace.end, at))));
                open = None;
            }
            ('=', _) => has_rule = true,
            ('+', _) => has_rule |= is_attached && cursor.sees("+"),
            ('(', _) => has_rule |= is_attached,
            ('.', _) => has_rule |= is_attached && cursor.peek().is_some_and(char::is_alphabetic),
            // A brace that is a terminal may have its partner in another production.
            ('→', _) | ('>', _) if !has_rule && (c == '→' || previous == '-') => open = None,
            _ => {}
        }
        previous = if is_line_end { ' ' } else { c };
    }
    open.filter(|_| has_rule).map_or(Ok(blocks), |open| Err(Fault::in_line(open, say::unclosed_block("{", "}"))))
}

/// Whether `print 1` comes next, with no brackets. In `{ print E }` the braces and the word may be terminals.
pub(super) fn is_print(mut cursor: Cursor) -> bool {
    let is_tight = !cursor.skip_spaces();
    let is_word = cursor.take_while(char::is_alphabetic).eq_ignore_ascii_case("print");
    cursor.skip_spaces();
    is_word && cursor.peek().is_some_and(|c| c != '}' && (is_tight || !(c.is_alphabetic() || c == '<')))
}

/// Where the rules of a table's row begin.
fn second_column(mut line: Cursor, is_markdown: bool) -> Option<usize> {
    // A further alternative begins with its body, whatever words that has.
    let is_alternative = !is_markdown && line.rest().trim_start().starts_with('|');
    if is_alternative {
        line.take_while(|c| " |".contains(c));
    }
    let has_body = is_alternative || ["->", "→", "::="].iter().any(|arrow| line.rest().contains(arrow));
    let (mut previous, mut is_set_off) = (' ', !has_body);
    while line.peek().is_some() {
        let mut ahead = line;
        let word = ahead.take_while(|c| is_name_char(c) || c == '\'').to_lowercase();
        let is_call = ahead.sees("(") && (is_set_off || Builtin::ALL.iter().any(|builtin| builtin.1 == word));
        let is_attribute = ahead.eat(".") && !ahead.take_while(is_name_char).is_empty();
        ahead.skip_spaces();
        let is_assigned = (is_attribute || is_set_off) && ahead.eat_any(&["=", ":=", "←"]).is_some();
        let is_rule = is_call || is_assigned || (is_set_off && word == "if");
        // Without an attribute or a call somewhere, it is more of the production, or a title.
        if previous == ' ' && !word.is_empty() && is_rule && (is_call || line.rest().contains(['.', '('])) {
            return Some(line.at);
        }
        let is_gap = line.rest().starts_with('\t') || line.sees("  ") || (line.sees("| ") && !has_body);
        is_set_off = is_gap || (is_set_off && line.sees(" "));
        previous = step(&mut line, previous);
    }
    None
}
