//! What is read as symbols, but was perhaps meant otherwise. Each doubt is a note with an edit.

use lextern_core::Span;
use lextern_core::empty::is_nothing;
use lextern_core::spelling::quote;
use rustc_hash::FxHashMap;

use super::rules::Rule;
use crate::doubts::{LONGEST_LINE, MOST_DOUBTS, dotted_ranges, remark};
use crate::text::is_name_char;
use crate::titles::names_in;
use crate::{Change, Note, say};

/// A longer grammar was not typed by hand.
const MOST_LINES: usize = 2000;

/// `lines` are the stretches of `source` that hold the bodies of `rules`.
pub(super) fn of(source: &str, lines: &[Span], rules: &[Rule]) -> Vec<Note> {
    if lines.len() > MOST_LINES || lines.iter().any(|line| line.range().len() > LONGEST_LINE) {
        return Vec::new();
    }
    let is_head = |word: &str| rules.iter().any(|rule| rule.head == word);
    let bodies = Vec::from_iter(lines.iter().map(|line| &source[line.range()]));
    let mut uses = FxHashMap::<&str, usize>::default();
    bodies.iter().flat_map(|body| names_in(body)).for_each(|word| *uses.entry(word).or_default() += 1);
    let is_symbol = |word: &str| is_head(word) || uses.get(word) > Some(&2);
    let has_angled_names = rules.iter().any(|rule| rule.head.starts_with('<'));

    let mut notes = Vec::from_iter(numbers(source, &bodies));
    for (&line, body) in lines.iter().zip(&bodies) {
        notes.extend(remark(source, line, &is_symbol));
        notes.extend(slashes(source, line, &|word| is_head(word) || uses.contains_key(word)));
        notes.extend(emphasised_line(source, line).or_else(|| pattern(source, line)));
        notes.extend(ranges(source, body));
        for word in body.split([' ', '\t', '|']) {
            let span = Span::of(word, source);
            notes.extend(starred(word, span).or_else(|| empty_set(word, span)));
            notes.extend(angled(word, span, &is_head).filter(|_| !has_angled_names));
        }
        if notes.len() >= MOST_DOUBTS {
            break;
        }
    }
    notes
}

/// Numbers such as `(2)` that end the lines, or one that ends the text as the number of a page would.
fn numbers(source: &str, bodies: &[&str]) -> Option<Note> {
    let ending = |body: &&str| {
        let (before, last) = body.rsplit_once([' ', '\t']).filter(|parts| !parts.0.trim_end().ends_with('|'))?;
        let whole = Span::of(body, source);
        Some((Span::of(last, source), Span::new(whole.start + before.trim_end().len(), whole.end)))
    };
    let is_label = |text: &str| {
        let inside = text.strip_prefix(['(', '（']).and_then(|rest| rest.strip_suffix([')', '）']));
        inside.is_some_and(|inside| inside.split('.').all(|part| part.parse::<u8>().is_ok()))
    };
    let labels = bodies.iter().filter_map(ending).filter(|found| is_label(&source[found.0.range()]));
    let page = bodies.last().and_then(ending).filter(|(number, whole)| {
        let digits: usize = bodies.iter().map(|body| body.matches(|c: char| c.is_ascii_digit()).count()).sum();
        let follows_operand = source[..whole.start].ends_with(|c| is_name_char(c) || ")]".contains(c));
        follows_operand
            && source[number.range()].parse::<u16>().is_ok_and(|page| page > 1)
            && digits == number.range().len()
    });
    let all = Vec::from_iter(labels.chain(page));
    let (first, edits) = (all.first()?.0, all.iter().map(|found| (found.1, String::new())).collect());
    Some(Note::new(first, say::number_kept(&source[first.range()])).fix(say::remedy_delete(), Change::Edits(edits)))
}

/// A comment after `body` that is made of the grammar's symbols, as in `E -> E // T | T`.
fn slashes(source: &str, body: Span, is_symbol: &dyn Fn(&str) -> bool) -> Option<Note> {
    let rest = source[body.end..].split(['\n', '\r']).next()?.trim_start();
    let comment = rest.strip_prefix("//").filter(|comment| names_in(comment).next().is_some())?;
    let span = Span::of(&rest[..2], source);
    names_in(comment).all(is_symbol).then(|| Note::new(span, say::slashes_begin_comment()).or_write("'//'"))
}

fn whole_line(source: &str, body: Span) -> &str {
    source[source[..body.start].rfind(['\n', '\r']).map_or(0, |end| end + 1)..body.end].trim_start()
}

/// `**A -> b**`
fn emphasised_line(source: &str, body: Span) -> Option<Note> {
    let line = whole_line(source, body);
    let inside = ["**", "__", "*", "_"].iter().find_map(|mark| line.strip_prefix(mark)?.strip_suffix(mark))?;
    Some(Note::new(Span::of(line, source), say::emphasis_kept(&line[..Span::of(inside, line).start])).or_write(inside))
}

/// `NUM -> /[0-9]+/`
fn pattern(source: &str, body: Span) -> Option<Note> {
    let inside = source[body.range()].strip_prefix('/')?.strip_suffix('/')?;
    let start = Span::of(whole_line(source, body), source).start;
    let change = Change::Edits(vec![(Span::new(start, start), "// ".into())]);
    let is_pattern = !inside.is_empty() && inside.trim() == inside && !inside.starts_with('|');
    is_pattern.then(|| Note::new(body, say::pattern_kept()).fix(say::remedy_comment(), change))
}

/// `2…8`, where `2 | … | 8` would be a range.
fn ranges<'a>(source: &'a str, body: &'a str) -> impl Iterator<Item = Note> {
    dotted_ranges(body)
        .filter(|found| found.1.matches('|').count() < 2 || !found.1.contains(['…', '⋯']) && !found.1.contains("..."))
        .map(|(low, gap, high)| {
            let span = Span::of(gap, source);
            Note::new(Span::new(span.start - 1, span.end + 1), say::dots_kept(low, high))
                .or_write(&format!("{low} | … | {high}"))
        })
}

/// `*while*`
fn starred(word: &str, span: Span) -> Option<Note> {
    let (mark, inside) =
        ["**", "*"].iter().find_map(|&mark| Some((mark, word.strip_prefix(mark)?.strip_suffix(mark)?)))?;
    (!inside.is_empty() && inside.chars().all(|c| is_name_char(c) || c == '-'))
        .then(|| Note::new(span, say::emphasis_kept(mark)).or_write(inside))
}

fn empty_set(word: &str, span: Span) -> Option<Note> {
    word.parse().is_ok_and(is_nothing).then(|| Note::new(span, say::empty_set_is_terminal()).or_write("ε"))
}

/// `<name>`, in a grammar whose heads have no such brackets.
fn angled(word: &str, span: Span, is_head: &dyn Fn(&str) -> bool) -> Option<Note> {
    let name = word.strip_prefix('<')?.strip_suffix('>')?;
    (name.starts_with(char::is_alphabetic) && name.chars().all(|c| is_name_char(c) || c == '-')).then(|| {
        Note::new(span, say::angles_kept(word)).or_write(&if is_head(name) { name.into() } else { quote(word) })
    })
}
