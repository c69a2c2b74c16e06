//! What an edge reads: characters, ranges, classes and ε, separated by commas.

use crate::Span;
use crate::chars::CharSet;
use crate::notation::regex::{print_class, read_class, shorthand};
use crate::notation::text::{Cursor, quote};
use crate::notation::{Cause, Fault};

/// One entry for each item of the list; `None` is ε.
pub(super) fn read(source: &str, span: Span) -> Result<Vec<Option<CharSet>>, Fault> {
    let mut line = Cursor::new(source, span);
    let mut labels = Vec::new();
    while line.peek().is_some() {
        let start = line.at;
        let label = item(&mut line)?;
        if line.peek().is_some_and(|c| !" ,|".contains(c)) {
            line.take_while(|c| !" ,|".contains(c));
            return Err(Cause::LongLabel { label: source[start..line.at].into() }.at(line.since(start)));
        }
        labels.extend(label.as_ref().is_none_or(|set| !set.is_empty()).then_some(label));
        line.skip_spaces();
        line.eat_any(&[",", "|"]);
        line.skip_spaces();
    }
    Ok(labels)
}

fn item(line: &mut Cursor) -> Result<Option<CharSet>, Fault> {
    let start = line.at;
    let is_alone = line.ahead().nth(1).is_none_or(|c| c == ',');
    if line.eat_any(&["epsilon", "eps", "ε", "ϵ", "λ", "''"]).is_some() {
        return Ok(None);
    }
    let low = match line.peek() {
        Some('[') if !is_alone || (!line.sees("[, ") && read_class(&mut { *line }).is_ok()) => {
            return read_class(line).map(Some);
        }
        Some('\'' | '"') if line.ahead().nth(1).is_some() => {
            let text = line.quoted()?;
            text.parse().map_err(|_| Cause::LongLabel { label: text }.at(line.since(start)))?
        }
        Some('\\') if !is_alone => {
            line.take();
            match shorthand(line) {
                Some(set) => return Ok(Some(set)),
                None => line.escaped()?,
            }
        }
        _ => line.take().unwrap_or(' '),
    };
    let high = match line.ahead().nth(1) {
        Some(high) if high.is_alphanumeric() && line.eat("-") => line.take().unwrap_or(high),
        _ => low,
    };
    if high < low {
        return Err(Cause::BackwardRange { low, high }.at(line.since(start)));
    }
    Ok(Some(CharSet::from_ranges([(low, high)])))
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
