//! Finds the rules of a document: a head, an arrow, and a body that may run over several lines.

use super::pieces::{Habits, Piece, Text, angled, pieces, spell, starts_with};
use crate::grammar::{Associativity, Level};
use crate::notation::{Cause, Fault, Note, Remark};
use crate::text::{Cursor, is_name_char, lines};
use crate::{Gloss, Sense, Span};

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
    cut_remarks(&mut content, notes);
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

    // Under a head that stands alone, as in the standards of C and Java, each line is an alternative.
    let (mut indent_of_rule, mut is_listed) = (0, false);
    let mut content = content.into_iter().peekable();
    while let Some(Line { pieces: mut line, span, indent, is_titled, is_interrupted }) = content.next() {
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
        let arrow = find_arrow(&line, arrows).filter(|_| line[0].char() != Some('|'));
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
                outline.titled.extend(is_titled.then_some(outline.rules.len()));
                outline.interrupted.extend(is_interrupted.then_some(outline.rules.len()));
                notes.extend(label_note(&line[..at]));
                split_rules(&line, at, arrow, takes_any_left, &mut outline.rules)?;
                (indent_of_rule, is_listed) = (indent, outline.rules.last().is_some_and(|rule| rule.body.is_empty()));
            }
            (_, None) if has_other_arrow(&line) => return Err(Cause::NotAProduction.at(span)),
            (_, None) => notes.push(Remark::LineSkipped.at(span)),
            (_, Some(above)) => {
                let is_open = above.body.last().is_some_and(|last| last.char() == Some('|'));
                let is_continued = matches!(line[0].char(), Some('|' | super::ACTION_MARK))
                    || matches!(spell(&line).as_str(), ";" | ".");
                if !(is_open || is_continued || indent > indent_of_rule + 1) {
                    return Err(Cause::NotAProduction.at(span));
                }
                if !(is_open || is_continued || above.body.is_empty()) {
                    let remark = if is_listed { Remark::LinesAreAlternatives } else { Remark::LineContinues };
                    notes.extend(notes.iter().all(|note| note.remark != remark).then(|| remark.at(span)));
                    above.body.extend(is_listed.then(|| Piece { text: Text::Char('|'), ..line[0].clone() }));
                }
                above.body.extend(line);
            }
        }
    }
    // Whatever does not turn out to be part of a rule that is read.
    gloss.paint_all(written, Sense::Ignored);
    Ok(outline)
}

/// `E -> E + T  -- a sum` ends in a comment. `--` is a terminal where what follows could be symbols of the grammar.
fn cut_remarks(content: &mut [Line], notes: &mut Vec<Note>) {
    let words = |pieces: &[Piece]| Vec::from_iter(pieces.chunk_by(|_, next| !next.after_space).map(spell));
    let dashes = |line: &Line| {
        let is_alone =
            |at: usize| line.pieces[at].after_space && line.pieces.get(at + 2).is_some_and(|next| next.after_space);
        let follows_symbol = |at: usize| !matches!(line.pieces[at - 1].char(), Some('|' | '>' | '→' | '=' | ':'));
        (2..line.pieces.len()).find(|&at| starts_with(&line.pieces[at..], "--") && is_alone(at) && follows_symbol(at))
    };
    let cuts: Vec<Option<usize>> = content.iter().map(dashes).collect();
    if cuts.iter().all(Option::is_none) {
        return;
    }
    let before =
        content.iter().zip(&cuts).flat_map(|(line, cut)| words(&line.pieces[..cut.unwrap_or(line.pieces.len())]));
    let symbols: crate::Interner<String> = before.chain(["num", "number", "digit"].map(String::from)).collect();
    for (line, at) in content.iter_mut().zip(cuts).filter_map(|(line, cut)| Some((line, cut?))) {
        let rest = words(&line.pieces[at + 2..]);
        let is_prose =
            |word: &String| word.len() >= 3 && word.chars().all(char::is_alphabetic) && !symbols.contains(word);
        if rest.iter().any(is_prose) && !rest.iter().any(|word| word == "|") {
            notes.push(Remark::DashesBeginComment.at(Span::new(line.pieces[at].span.start, line.span.end)));
            line.pieces.truncate(at);
        }
    }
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
    Some(Remark::LeftOut { text }.at(label.first()?.span.to(label.last()?.span)))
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

/// Drops a number such as `1.`, `(2)` or `③`, or a label such as `G[S]:` or `P = {`.
fn strip_label(head: &[Piece]) -> &[Piece] {
    if let Some(colon) = head.iter().rposition(|piece| piece.char() == Some(':')) {
        // One lower-case word before a colon is the head of a rule in yacc's style.
        let is_phrase = head[..colon].iter().skip(1).any(|piece| piece.after_space);
        let is_numbered = head[..colon].last().and_then(Piece::char).is_some_and(|c| c.is_ascii_digit());
        let is_label =
            is_phrase || is_numbered || head[0].char().is_some_and(|c| c.is_alphabetic() && !c.is_lowercase());
        return if is_label { &head[colon + 1..] } else { head };
    }
    let is_numbering = |piece: &&Piece| piece.char().is_some_and(|c| c.is_numeric() || "().[]、•".contains(c));
    let (number, rest) = head.split_at(head.iter().take_while(is_numbering).count());
    let is_set_off = number.last().and_then(Piece::char).is_some_and(|c| !c.is_ascii_digit())
        || rest.first().is_some_and(|next| next.after_space);
    if is_set_off { rest } else { head }
}

fn head_name(head: &[Piece]) -> Option<String> {
    let is_part = |(at, piece): (usize, &Piece)| match piece.char() {
        Some(c) if at == 0 => is_name_char(c) && !c.is_numeric(),
        Some(c) => !piece.after_space && (is_name_char(c) || "-'.".contains(c)),
        None => head.len() == 1 && matches!(piece.text, Text::Angled(_)),
    };
    (!head.is_empty() && head.iter().enumerate().all(is_part)).then(|| spell(head))
}

/// Reads a line whose first arrow is at `at`. It holds several rules if `;` or `,` comes before each further head.
fn split_rules(
    mut line: &[Piece],
    mut at: usize,
    arrow: &'static str,
    takes_any_left: bool,
    rules: &mut Vec<Rule>,
) -> Result<(), Fault> {
    let width = arrow.chars().count();
    loop {
        let head = strip_label(&line[..at]);
        let (Some(first), Some(last)) = (head.first(), head.last()) else {
            return Err(Cause::MissingHead.at(line[at].span));
        };
        let span = first.span.to(last.span);
        let name = head_name(head)
            .or(takes_any_left.then(String::new))
            .ok_or_else(|| Cause::NotContextFree { head: spell(head) }.at(span))?;
        let (arrow_span, body) = (line[at].span.to(line[at + width - 1].span), &line[at + width..]);
        let Some((next, _)) = find_arrow(body, &[arrow]).filter(|_| ARROWS[0].contains(&arrow)) else {
            rules.push(Rule { head: name, left: head.to_vec(), span, arrow, arrow_span, body: body.to_vec() });
            return Ok(());
        };
        let separator = body[..next].iter().rposition(|piece| matches!(piece.char(), Some(';' | ',' | '.')));
        let Some(separator) = separator.filter(|&separator| head_name(&body[separator + 1..next]).is_some()) else {
            return Err(Cause::SecondArrow { arrow: arrow.into() }.at(body[next].span.to(body[next + width - 1].span)));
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
