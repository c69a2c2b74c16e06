//! Finds the rules of a document: a head, an arrow, and a body that may run over several lines.

use lextern_core::Span;
use lextern_core::grammar::{Associativity, Level};

use super::asides::Names;
use super::heads::{head_name, strip_label};
use super::pieces::{Habits, Piece, Text, angled, pieces, spell, starts_with};
use crate::text::{Cursor, is_name_char, lines};
use crate::{Change, Fault, Gloss, Note, Sense, say};

/// A document uses the first group that it has, so `:` and `=` are terminals wherever there is a real arrow.
const ARROWS: [&[&str]; 4] = [&["::=", "∷=", "-->", "->", "→"], &["=>", "⇒"], &[":=", ":"], &["="]];

#[derive(Clone)]
pub(super) struct Rule {
    /// Empty if the left side is not one name.
    pub head: String,
    pub left: Vec<Piece>,
    /// The place of the head.
    pub span: Span,
    pub arrow: &'static str,
    pub arrow_span: Span,
    pub body: Vec<Piece>,
}

#[derive(Default)]
pub(super) struct Outline {
    pub rules: Vec<Rule>,
    /// Declared by `%token`.
    pub tokens: Vec<String>,
    pub start: Option<(String, Span)>,
    /// The rules that come right after a comment line.
    pub titled: Vec<usize>,
    /// The rules that come right after prose that was left out.
    pub interrupted: Vec<usize>,
    /// The stretch of each line that holds bodies.
    pub lines: Vec<Span>,
    /// Declared by `%ebnf`: nothing is left to infer.
    pub is_ebnf: bool,
    /// Declared by `%left` and its like.
    pub levels: Vec<(String, Level)>,
}

struct Line {
    pieces: Vec<Piece>,
    span: Span,
    indent: usize,
    is_titled: bool,
    is_interrupted: bool,
}

/// The name in a line such as `Start symbol: S`.
fn stated_start(line: Cursor) -> Option<String> {
    let text = String::from_iter(line.ahead());
    let after = |text: &str, words: &[&str]| {
        let rest = |word: &&str| text.split_at_checked(word.len()).filter(|parts| parts.0.to_lowercase() == *word);
        words.iter().find_map(rest).map(|parts| parts.1.trim_start().to_string())
    };
    let rest = after(&text, &["start symbol", "the start symbol", "ký hiệu bắt đầu", "kí hiệu bắt đầu", "开始符号"])?;
    let name = after(&rest, &[":", "=", "is ", "là ", "为", "是"])?.trim_end_matches([' ', '.', '。']).to_string();
    (!name.is_empty() && name.chars().all(|c| is_name_char(c) || "'<>".contains(c))).then_some(name)
}

pub(super) fn outline(
    source: &str,
    ebnf: Option<bool>,
    takes_any_left: bool,
    notes: &mut Vec<Note>,
    gloss: &mut Gloss,
) -> Result<Outline, Fault> {
    let mut outline = Outline { is_ebnf: source.starts_with(super::EBNF), ..Outline::default() };
    let habits = Habits {
        has_angled_names: lines(source).any(starts_with_angled_name),
        has_primes: lines(source).any(has_primed_head),
        has_classes: if outline.is_ebnf { Some(true) } else { ebnf.filter(|&is_ebnf| !is_ebnf) },
    };
    let (mut content, mut is_titled, mut is_interrupted) = (Vec::new(), false, false);
    gloss.pass_over(source, source);
    gloss.paint_all(outline.is_ebnf.then_some(Span::new(0, super::EBNF.len())), Sense::Operator);
    for mut line in lines(source).skip(usize::from(outline.is_ebnf)) {
        let indent = line.take_while(|c| c == ' ').len();
        let span = line.span();
        let directive = Associativity::DIRECTIVES.into_iter().find(|(name, _)| line.eat(&format!("{name} ")));
        let mut declare = |names: Cursor, sense: Sense| {
            gloss.paint(names.since(span.start), Sense::Operator);
            gloss.paint_all(
                std::iter::once(names).flat_map(|names| pieces(names, habits)).map(|piece| piece.span),
                sense,
            );
        };
        if let Some((_, associativity)) = directive {
            declare(line, Sense::Terminal);
            let level = Level { rank: outline.levels.last().map_or(0, |last| last.1.rank + 1), associativity };
            let pieces = pieces(line, habits);
            outline.levels.extend(pieces.chunk_by(|_, next| !next.after_space).map(|word| (spell(word), level)));
        } else if line.eat("%token ") {
            declare(line, Sense::Terminal);
            outline
                .tokens
                .extend(line.rest().split([' ', '\t', ',']).filter(|name| !name.is_empty()).map(String::from));
        } else if line.eat("%start ") {
            declare(line, Sense::Nonterminal);
            outline.start = Some((line.ahead().collect::<String>().trim().into(), span));
        } else if let Some(name) = stated_start(line) {
            gloss.paint(span, Sense::Operator);
            outline.start = Some((name, span));
        } else if line.sees("#") || line.sees("//") || (line.sees("/*") && pieces(line, habits).is_empty()) {
            (is_titled, is_interrupted) = (true, is_interrupted || line.rest() == super::INTERRUPTION);
        } else if !line.is_blank() {
            content.push(Line {
                pieces: pieces(line, habits),
                span,
                indent,
                is_titled: std::mem::take(&mut is_titled),
                is_interrupted: std::mem::take(&mut is_interrupted),
            });
        }
    }
    let written = Vec::from_iter(
        content.iter().filter(|_| gloss.is_wanted()).flat_map(|line| &line.pieces).map(|piece| piece.span),
    );
    gloss.paint_all(written.iter().copied(), None);
    let has_rule = |arrows: &&[&'static str]| {
        content.iter().any(|line| {
            line.pieces[0].char() != Some('|')
                && find_arrow(&line.pieces, arrows)
                    .is_some_and(|(at, arrow)| !ARROWS[0].contains(&arrow) || is_rule_head(&line.pieces[..at]))
        })
    };
    let arrows = ARROWS.into_iter().find(has_rule).unwrap_or(ARROWS[0]);

    let mut names = Names::of(content.iter().map(|line| (&line.pieces[..], find_arrow(&line.pieces, arrows))));

    // Under a head that stands alone, as in the standards of C and Java, each line is an alternative.
    let (mut indent_of_rule, mut is_listed) = (0, false);
    let mut content = content.into_iter().peekable();
    let mut follows_prose = false;
    while let Some(Line { pieces: mut line, span, indent, is_titled, mut is_interrupted }) = content.next() {
        is_interrupted |= std::mem::take(&mut follows_prose);
        let number = line
            .iter()
            .take_while(|piece| piece.char().is_some_and(|c| c.is_ascii_digit() || "().".contains(c)))
            .count();
        if line.get(number).is_some_and(|piece| piece.char() == Some('|') && piece.after_space)
            && indent <= indent_of_rule + 1
        {
            line.drain(..number);
        }
        // As in yacc, the head may stand alone above its arrow.
        let is_lone_head = head_name(&line).is_some() && find_arrow(&line, arrows).is_none();
        if let Some(next) =
            content.next_if(|next| is_lone_head && find_arrow(&next.pieces, arrows).is_some_and(|found| found.0 == 0))
        {
            line.extend(next.pieces);
        }
        let mut arrow = find_arrow(&line, arrows).filter(|_| line[0].char() != Some('|'));
        if let Some((at, sign)) = arrow
            && let Some(length) = names.lead_in(strip_label(&line[..at])).filter(|_| ARROWS[0].contains(&sign))
        {
            // A sentence may bring the first production in. One further down only speaks of a production.
            let head = at - strip_label(&line[..at]).len() + length;
            let left_out = if outline.rules.is_empty() { span.start..line[head].span.start } else { span.range() };
            notes.push(Note::left_out(Span::new(left_out.start, left_out.end), &source[left_out]));
            if !outline.rules.is_empty() {
                continue;
            }
            line.drain(..head);
            arrow = Some((at - head, sign));
        }
        let body = line.get(arrow.map_or(0, |(at, sign)| at + sign.chars().count()));
        let body = body.zip(line.last()).map(|(first, last)| first.span.to(last.span));
        match (arrow, outline.rules.last_mut()) {
            (Some((0, arrow)), Some(above)) => {
                let (head, arrow_span) = (above.head.clone(), line[0].span.to(line[arrow.chars().count() - 1].span));
                let left = above.left.clone();
                outline.rules.push(Rule {
                    head,
                    left,
                    span,
                    arrow,
                    arrow_span,
                    body: line.split_off(arrow.chars().count()),
                });
            }
            (Some((at, arrow)), above) if above.is_some() || !is_title(&line, at, arrow) => {
                outline.titled.extend((is_titled || is_interrupted).then_some(outline.rules.len()));
                outline.interrupted.extend(is_interrupted.then_some(outline.rules.len()));
                notes.extend(label_note(&line[..at]));
                split_rules(&line, at, arrow, takes_any_left, &mut outline.rules, notes)?;
                (indent_of_rule, is_listed) = (indent, outline.rules.last().is_some_and(|rule| rule.body.is_empty()));
            }
            (_, None) if has_other_arrow(&line) => {
                return Err(Fault::in_line(span, say::not_a_production()).hint(say::hint_production()));
            }
            (_, None) => {
                notes.push(Note::new(span, say::line_skipped()));
                continue;
            }
            (_, Some(above)) => {
                let is_open = above.body.last().is_some_and(|last| last.char() == Some('|'));
                let is_continued = matches!(line[0].char(), Some('|' | super::ACTION_MARK))
                    || matches!(spell(&line).as_str(), ";" | ".");
                let is_joined = is_open || is_continued || indent > indent_of_rule + 1;
                if names.is_aside(&line, is_joined) {
                    notes.push(Note::left_out(span, &source[span.range()]));
                    follows_prose = true;
                    continue;
                } else if !is_joined {
                    return Err(Fault::in_line(span, say::not_a_production()).hint(say::hint_production()));
                }
                if !(is_open || is_continued || above.body.is_empty()) {
                    let remark = if is_listed { say::lines_are_alternatives() } else { say::line_continues() };
                    notes.extend(notes.iter().all(|note| note.message != remark).then(|| Note::new(span, remark)));
                    above.body.extend(is_listed.then(|| Piece { text: Text::Char('|'), ..line[0].clone() }));
                }
                above.body.extend(line);
            }
        }
        outline.lines.extend(body);
    }
    // Whatever does not turn out to be part of a rule that is read.
    gloss.paint_all(written, Sense::Ignored);
    Ok(outline)
}

/// Whether a prime stands before an arrow, or alone on its line.
fn has_primed_head(line: Cursor) -> bool {
    let text = String::from_iter(line.ahead().filter(|&c| c != ' ').take(2000));
    let is_prime = |(at, _): (usize, &str)| {
        let rest = text[at..].trim_start_matches(['\'', '"']).trim_start_matches(char::is_numeric);
        let is_first = !text[..at].contains(['\'', '"', ':', '=', '→', '>']);
        ARROWS[0].iter().any(|arrow| rest.starts_with(arrow))
            || (is_first && (rest.is_empty() || rest.starts_with([':', '=', '⇒'])))
    };
    text.match_indices(['\'', '"']).any(is_prime)
}

/// A label with words in it is shown as left out. A number is not worth it.
fn label_note(head: &[Piece]) -> Option<Note> {
    let label = &head[..head.len() - strip_label(head).len()];
    let text = Some(spell(label)).filter(|text| text.contains(char::is_alphabetic))?;
    Some(Note::left_out(label.first()?.span.to(label.last()?.span), &text))
}

fn starts_with_angled_name(mut line: Cursor) -> bool {
    line.take_while(|c| c != '<' && !c.is_alphabetic() && c != '|');
    angled(&mut line).is_some()
}

fn find_arrow(line: &[Piece], arrows: &[&'static str]) -> Option<(usize, &'static str)> {
    (0..line.len()).find_map(|at| Some((at, *arrows.iter().find(|arrow| starts_with(&line[at..], arrow))?)))
}

/// False for `expr : expr -> field`, where the real arrow is the colon.
fn is_rule_head(before: &[Piece]) -> bool {
    head_name(strip_label(before)).is_some() || find_arrow(before, &[":", "="]).is_none()
}

/// `S => A B` or `S - > A B` above rules with a real arrow. A sample derivation has several.
fn has_other_arrow(line: &[Piece]) -> bool {
    let text = spell(line);
    let signs = ["=>", "⇒", "- >"];
    let head = signs.iter().find_map(|sign| text.split_once(sign)).map(|parts| parts.0.trim());
    signs.iter().map(|sign| text.matches(sign).count()).sum::<usize>() == 1
        && head.is_some_and(|head| !head.is_empty() && head.chars().all(is_name_char))
}

/// `Grammar:` or `G = (V, T, P, S)` above rules that are written with `:` or `=`.
fn is_title(line: &[Piece], at: usize, arrow: &str) -> bool {
    !ARROWS[0].contains(&arrow) && head_name(strip_label(&line[..at])).is_none()
}

/// Reads a line whose first arrow is at `at`. It holds several rules if `;`, `,` or a gap sets each further head off.
fn split_rules(
    mut line: &[Piece],
    mut at: usize,
    arrow: &'static str,
    takes_any_left: bool,
    rules: &mut Vec<Rule>,
    notes: &mut Vec<Note>,
) -> Result<(), Fault> {
    let width = arrow.chars().count();
    loop {
        let head = strip_label(&line[..at]);
        let (Some(first), Some(last)) = (head.first(), head.last()) else {
            return Err(Fault::in_line(line[at].span, say::missing_head()).hint(say::hint_production()));
        };
        let span = first.span.to(last.span);
        let name = head_name(head)
            .or(takes_any_left.then(String::new))
            .ok_or_else(|| Fault::not_context_free(span, spell(head)))?;
        let (arrow_span, body) = (line[at].span.to(line[at + width - 1].span), &line[at + width..]);
        let Some((next, _)) = find_arrow(body, &[arrow]).filter(|_| ARROWS[0].contains(&arrow)) else {
            rules.push(Rule { head: name, left: head.to_vec(), span, arrow, arrow_span, body: body.to_vec() });
            return Ok(());
        };
        let separator = body[..next].iter().rposition(|piece| matches!(piece.char(), Some(';' | ',' | '.')));
        let Some(separator) = separator.filter(|&separator| head_name(&body[separator + 1..next]).is_some()) else {
            let Some(second) = second_head(body, next) else {
                return Err(Fault::in_line(body[next].span.to(body[next + width - 1].span), say::second_arrow())
                    .hint(say::hint_second_arrow(format!("'{arrow}'"))));
            };
            let gap = Span::new(body[second - 1].span.end, body[second].span.start);
            let note = Note::new(body[second].span.to(body[next - 1].span), say::production_beside());
            let note = note.fix(say::remedy_new_line(), Change::Edits(vec![(gap, "\n".into())]));
            notes.extend(notes.iter().all(|said| said.message != note.message).then_some(note));
            rules.push(Rule {
                head: name,
                left: head.to_vec(),
                span,
                arrow,
                arrow_span,
                body: body[..second].to_vec(),
            });
            (line, at) = (&body[second..], next - second);
            continue;
        };
        rules.push(Rule { head: name, left: head.to_vec(), span, arrow, arrow_span, body: body[..separator].to_vec() });
        (line, at) = (&body[separator + 1..], next - separator - 1);
        // Where a sign separates rules, one at the end of the line is no terminal either.
        if let [rest @ .., last] = line
            && last.char().is_some_and(|c| Some(c) == body[separator].char() || c == '.')
        {
            line = rest;
        }
    }
}

/// Where in `body` the head of the arrow at `arrow` begins, with its number, if a gap sets it off: one that is wide,
/// or the only one near. In `T -> T -> T` nothing does.
fn second_head(body: &[Piece], arrow: usize) -> Option<usize> {
    let word_before = |end: usize| body[..end].iter().rposition(|piece| piece.after_space).filter(|&start| start > 0);
    let name = word_before(arrow)?;
    head_name(strip_label(&body[name..arrow]))?;
    let is_number = |&start: &usize| {
        !spell(&body[start..name]).ends_with(|c: char| c.is_ascii_digit())
            && strip_label(&body[start..arrow]).len() == arrow - name
    };
    let start = word_before(name).filter(is_number).unwrap_or(name);
    let is_wide = body[start].span.start > body[start - 1].span.end + 1;
    let is_set_off = is_wide || start < name || !body[arrow].after_space;
    (is_set_off && body[start - 1].char() != Some('|')).then_some(start)
}
