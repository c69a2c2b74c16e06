//! Places in a text that is being typed.

use std::ops::Range;

/// The stretch of `old` that has changed, and what it has become in `new`.
pub fn changed(old: &str, new: &str) -> (Range<usize>, Range<usize>) {
    let same = old.bytes().zip(new.bytes()).take_while(|(one, other)| one == other).count();
    let [old_rest, new_rest] = [old, new].map(|text| text.bytes().skip(same).rev());
    let tail = old_rest.zip(new_rest).take_while(|(one, other)| one == other).count();
    (same..old.len() - tail, same..new.len() - tail)
}

/// An answer may be some keys behind the text. This moves a stretch of the `old` text to where it is in the `new` one.
pub fn since(old: &str, new: &str) -> impl Fn(&Range<usize>) -> Range<usize> + use<> {
    let (Range { start: same, end: old_end }, Range { end: new_end, .. }) = changed(old, new);
    move |span| {
        let start = if span.start >= old_end { span.start - old_end + new_end } else { span.start.min(same) };
        start..if span.end > old_end { span.end - old_end + new_end } else { span.end.min(same).max(start) }
    }
}

/// The byte of `text` that a text box means by `units`. The box counts in UTF-16, and has no carriage returns.
pub fn byte_at(text: &str, units: usize) -> usize {
    let mut count = 0;
    let mut letters = text.char_indices().filter(|&(at, c)| c != '\n' || !text[..at].ends_with('\r'));
    let is_reached = |&(_, c): &(usize, char)| {
        count += c.len_utf16();
        count > units
    };
    letters.find(is_reached).map_or(text.len(), |found| found.0)
}

pub fn line_around(text: &str, at: usize) -> Range<usize> {
    let (before, after) = text.as_bytes().split_at(at.min(text.len()));
    let start = before.iter().rposition(|&byte| byte == b'\n').map_or(0, |end| end + 1);
    start..before.len() + after.iter().take_while(|&&byte| byte != b'\n').count()
}
