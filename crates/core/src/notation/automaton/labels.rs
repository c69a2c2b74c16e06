//! What an edge reads: characters, ranges, classes, words and ε, separated by commas.

use crate::chars::CharSet;
use crate::notation::{Cause, Fault, Note, Remark};
use crate::text::class::{print_class, read_class, shorthand};
use crate::text::{Cursor, is_empty_word, quote};
use crate::{Gloss, Sense, Span};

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
    while line.peek().is_some() {
        let (start, mut ahead) = (line.at, line);
        let word = ahead.take_while(|c| !" ,|".contains(c));
        let class = CLASSES.iter().find(|class| class.0.contains(&word.as_str()));
        let is_word = word.chars().count() > 1
            && (word.chars().all(char::is_alphanumeric) || word.chars().all(|c| "<>=!:&".contains(c)));
        let label = match class {
            Some((_, ranges)) => Label::Set(CharSet::from_ranges(ranges.iter().copied())),
            None if is_empty_word(&word) && word != "Λ" => Label::Epsilon,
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
            return Err(Cause::LongLabel { label: source[start..line.at].into() }.at(line.since(start)));
        }
        let remark = match &label {
            Label::Word(word) => Some(Remark::LabelSpelledOut { label: word.clone() }),
            Label::Set(set) if class.is_some() => Some(Remark::LabelIsClass { label: word, class: print_class(set) }),
            _ => None,
        };
        let is_said = |remark: &Remark| {
            notes.iter().any(|note| {
                note.remark == *remark
                    || matches!(
                        (&note.remark, remark),
                        (Remark::LabelSpelledOut { .. }, Remark::LabelSpelledOut { .. })
                    )
            })
        };
        notes.extend(remark.filter(|remark| !is_said(remark)).map(|remark| remark.at(line.since(start))));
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
        return Err(Cause::BackwardRange { low, high }.at(line.since(start)));
    }
    Ok(Label::Set(CharSet::from_ranges([(low, high)])))
}

fn character(line: &mut Cursor) -> Result<char, Fault> {
    let (start, is_alone) = (line.at, line.ahead().nth(1).is_none_or(|c| c == ','));
    match line.peek() {
        Some('\'' | '"') if !is_alone || line.ahead().nth(2) == line.peek() => {
            let text = line.quoted()?;
            text.parse().map_err(|_| Cause::LongLabel { label: text }.at(line.since(start)))
        }
        Some('\\') if !is_alone && line.eat("\\") => line.escaped(),
        _ if line.eat("␣") => Ok(' '),
        _ => Ok(line.take().unwrap_or(' ')),
    }
}

pub(in crate::notation) fn print(label: Option<&CharSet>) -> String {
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
