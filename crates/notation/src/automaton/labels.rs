//! What an edge reads: characters, ranges, classes, words and ε, separated by commas.

use lextern_core::Span;
use lextern_core::chars::CharSet;
use lextern_core::empty::is_nothing;
use lextern_core::spelling::{print_class, quote};
use lextern_wording::Message;

use crate::doubts::{MOST_DOUBTS, dotted_ranges, look_alike};
use crate::text::class::{read_class, shorthand};
use crate::text::{Cursor, is_empty_word};
use crate::{Fault, Gloss, Note, Sense, say};

type Ranges = &'static [(char, char)];

const LETTERS: Ranges = &[('A', 'Z'), ('a', 'z')];
const DIGITS: Ranges = &[('0', '9')];
/// The words that transition diagrams have for classes.
const CLASSES: [(&[&str], Ranges); 2] = [(&["letter", "字母", "chữ"], LETTERS), (&["digit", "数字", "số"], DIGITS)];
const OTHERS: [&str; 5] = ["other", "others", "khác", "其他", "其它"];

pub(super) enum Label {
    Epsilon,
    Set(CharSet),
    /// Several characters in turn.
    Word(String),
    /// Σ.
    Any,
    /// Whatever no other edge of the state reads.
    Other,
}

impl Label {
    /// The sets that it names, in turn.
    pub fn sets(&self) -> std::vec::IntoIter<CharSet> {
        match self {
            Label::Set(set) => vec![set.clone()],
            Label::Word(word) => word.chars().map(CharSet::single).collect(),
            _ => Vec::new(),
        }
        .into_iter()
    }
}

/// Whether `word` has a meaning of its own on an edge.
pub(super) fn is_known(word: &str) -> bool {
    is_empty_word(word) || OTHERS.contains(&word) || CLASSES.iter().any(|class| class.0.contains(&word))
}

/// One entry for each item of the list. Each kind of remark is made once.
pub(super) fn read(source: &str, span: Span, notes: &mut Vec<Note>, gloss: &mut Gloss) -> Result<Vec<Label>, Fault> {
    let mut line = Cursor::new(source, span);
    let mut labels = Vec::new();
    for (low, gap, high) in dotted_ranges(&source[span.range()]).take(MOST_DOUBTS.saturating_sub(notes.len())) {
        let gap = Span::of(gap, source);
        let note = Note::new(Span::new(gap.start - 1, gap.end + 1), say::dots_kept(low, high));
        notes.push(note.or_write(&format!("{low}-{high}")));
    }
    while line.peek().is_some() {
        let (start, mut ahead) = (line.at, line);
        let word = ahead.take_while(|c| !" ,|".contains(c));
        let class = CLASSES.iter().find(|class| class.0.contains(&word.as_str()));
        let is_word = word.chars().count() > 1
            && (word.chars().all(char::is_alphanumeric) || word.chars().all(|c| "<>=!:&".contains(c)));
        let label = match class {
            Some((_, ranges)) => Label::Set(CharSet::from_ranges(ranges.iter().copied())),
            None if is_empty_word(&word) => Label::Epsilon,
            None if word.parse().is_ok_and(is_nothing) => Label::Set(CharSet::default()),
            None if OTHERS.contains(&word.as_str()) => Label::Other,
            None if word == "Σ" => Label::Any,
            None if is_word => Label::Word(word.clone()),
            None => {
                ahead = line;
                item(&mut ahead)?
            }
        };
        line = ahead;
        if line.peek().is_some_and(|c| !" ,|".contains(c)) {
            line.take_while(|c| !" ,|".contains(c));
            return Err(
                Fault::in_sign(line.since(start), say::long_label(&source[start..line.at])).hint(say::hint_label())
            );
        }
        notes.extend(look_alike(&word, line.since(start)).filter(|_| notes.len() < MOST_DOUBTS));
        let remark = match &label {
            Label::Word(word) => Some(say::label_spelled_out(word.clone())),
            Label::Set(set) if class.is_some() => Some(say::label_is_class(word, print_class(set))),
            _ => None,
        };
        let is_said = |remark: &Message| {
            let mut said = notes.iter().map(|note| &note.message);
            said.any(|said| said == remark || (said.is(say::label_spelled_out) && remark.is(say::label_spelled_out)))
        };
        notes.extend(remark.filter(|remark| !is_said(remark)).map(|remark| Note::new(line.since(start), remark)));
        let is_symbol = matches!(label, Label::Set(_) | Label::Word(_));
        gloss.paint(line.since(start), if is_symbol { Sense::Terminal } else { Sense::Operator });
        let end = line.at;
        labels.extend((!matches!(&label, Label::Set(set) if set.is_empty())).then_some(label));
        line.skip_spaces();
        line.eat_any(&[",", "|", "or ", "hoặc ", "或"]);
        gloss.paint(line.since(end), Sense::Operator);
        line.skip_spaces();
    }
    Ok(labels)
}

/// The characters that a header such as `alphabet: {a, b}` lists.
pub(crate) fn letters(source: &str, span: Span, gloss: &mut Gloss) -> Result<CharSet, Fault> {
    let labels = read(source, without_braces(source, span), &mut Vec::new(), gloss)?;
    Ok(CharSet::union(&Vec::from_iter(labels.iter().flat_map(Label::sets))))
}

pub(super) fn without_braces(source: &str, span: Span) -> Span {
    let inside = source[span.range()].strip_prefix('{').and_then(|rest| rest.strip_suffix('}')).map(str::trim);
    inside.filter(|inside| !inside.is_empty()).map_or(span, |inside| Span::of(inside, source))
}

fn item(line: &mut Cursor) -> Result<Label, Fault> {
    let (start, mut ahead) = (line.at, *line);
    let is_alone = line.ahead().nth(1).is_none_or(|c| c == ',');
    match line.peek() {
        _ if line.eat("''") => return Ok(Label::Epsilon),
        Some('[') if !is_alone || (!line.sees("[, ") && read_class(&mut { *line }).is_ok()) => {
            return read_class(line).map(Label::Set);
        }
        Some('\'' | '"') if let Some(word) = ahead.quoted().ok().filter(|text| text.chars().count() > 1) => {
            *line = ahead;
            return Ok(Label::Word(word));
        }
        Some('\\')
            if ahead.eat("\\")
                && let Some(set) = shorthand(&mut ahead) =>
        {
            *line = ahead;
            return Ok(Label::Set(set));
        }
        _ => {}
    }
    let low = character(line)?;
    let is_range = line.ahead().nth(1).is_some_and(|high| !" ,|".contains(high)) && line.eat("-");
    let high = if is_range { character(line)? } else { low };
    if high < low {
        return Err(Fault::backward_range(line.since(start), low, high));
    }
    Ok(Label::Set(CharSet::from_ranges([(low, high)])))
}

fn character(line: &mut Cursor) -> Result<char, Fault> {
    let (start, is_alone) = (line.at, line.ahead().nth(1).is_none_or(|c| c == ','));
    match line.peek() {
        Some('\'' | '"') if !is_alone || line.ahead().nth(2) == line.peek() => {
            let text = line.quoted()?;
            text.parse().map_err(|_| Fault::in_sign(line.since(start), say::long_label(text)).hint(say::hint_label()))
        }
        Some('\\') if !is_alone && line.eat("\\") => line.escaped(),
        _ if line.eat("␣") => Ok(' '),
        _ => Ok(line.take().unwrap_or(' ')),
    }
}

pub(crate) fn print(label: Option<&CharSet>) -> String {
    let Some(set) = label else { return "ε".into() };
    match set.as_single() {
        Some(c)
            if c.is_ascii_alphanumeric()
                || "+-*=<>()!?.#$%&@^_~".contains(c)
                || (c.is_alphabetic() && ('À'..'ʰ').contains(&c)) =>
        {
            c.into()
        }
        Some(c) => quote(&c.to_string()),
        None => print_class(set),
    }
}
