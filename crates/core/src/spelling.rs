//! How characters, quoted words and classes are spelled in the names that models hold.

pub use lextern_wording::{escape, is_visible, is_zero_width};

use crate::chars::CharSet;

/// The plain character that slides, word processors and input methods write in other ways.
pub fn fold(c: char) -> char {
    match c {
        ' '..='_' | 'a'..='~' => c,
        '\u{FF01}'..='\u{FF5E}' => char::from_u32(u32::from(c) - 0xFEE0).unwrap_or(c),
        '’' | '‘' | '′' | '´' | 'ʹ' | 'ʼ' | '`' => '\'',
        '“' | '”' | '„' => '"',
        '∣' | '│' | '¦' | '丨' => '|',
        '∗' | '⋆' | '﹡' => '*',
        '−' | '–' | '—' | '‐' | '‑' => '-',
        '⟨' | '〈' | '\u{2329}' => '<',
        '⟩' | '〉' | '\u{232A}' => '>',
        '⟶' | '➔' | '➝' | '🡪' | '\u{F0AE}' | '\u{F0E0}' => '→',
        // The Symbol font of slides.
        '\u{F065}' => 'ε',
        '\u{F06C}' => 'λ',
        '\u{F064}' => 'δ',
        '\u{F053}' | '∑' => 'Σ',
        '\u{F0C6}' => '∅',
        '\u{F0C8}' => '∪',
        '\u{F0DE}' | '⟹' => '⇒',
        '\u{F028}'..='\u{F03F}' | '\u{F07B}'..='\u{F07D}' => char::from_u32(u32::from(c) - 0xF000).unwrap_or(c),
        c if c.is_whitespace() => ' ',
        c => c,
    }
}

/// The sign that the Symbol font has in the place of `c`.
pub fn from_symbol_font(c: char) -> char {
    let sign = u8::try_from(c).ok().and_then(|byte| char::from_u32(0xF000 + u32::from(byte))).map_or(fold(c), fold);
    if is_visible(sign) { sign } else { c }
}

pub fn is_subscript(c: char) -> bool {
    matches!(c, '₀'..='₉')
}

/// The plain digit for a subscript, and any other character as it is.
pub fn unlowered(c: char) -> char {
    if is_subscript(c) { char::from(b'0' + (u32::from(c) - u32::from('₀')) as u8) } else { c }
}

pub const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

/// `text` in quotes, such that a reader gives it back.
pub fn quote(text: &str) -> String {
    let inside = text.chars().map(|c| match c {
        '\\' => "\\\\".into(),
        c if fold(c) == '\'' || (fold(c) == '-' && c != '-') => format!("\\u{{{:X}}}", u32::from(c)),
        c => escape(c),
    });
    format!("'{}'", inside.collect::<String>())
}

/// `set` in brackets, negated if that is shorter.
pub fn print_class(set: &CharSet) -> String {
    let member = |c: char| if "[]\\^".contains(c) || fold(c) == '-' { format!("\\{c}") } else { escape(c) };
    let lacking = set.complement();
    let (sign, shown) = if set.is_negative() && !lacking.is_empty() { ("^", &lacking) } else { ("", set) };
    let range = |&(low, high): &(char, char)| match u32::from(high) - u32::from(low) {
        0 => member(low),
        1 => member(low) + &member(high),
        _ => format!("{}-{}", member(low), member(high)),
    };
    format!("[{sign}{}]", shown.ranges().iter().map(range).collect::<String>())
}

/// The characters of `name`, if it is a class just as [`print_class`] gives one.
pub fn class_named(name: &str) -> Option<CharSet> {
    let inside = name.strip_prefix('[')?.strip_suffix(']')?;
    let (mut rest, mut ranges) = (inside.strip_prefix('^').unwrap_or(inside), Vec::new());
    while !rest.is_empty() {
        let (low, after) = member(rest)?;
        let (high, after) = after.strip_prefix('-').map_or(Some((low, after)), member)?;
        ranges.push((low <= high).then_some((low, high))?);
        rest = after;
    }
    let listed = CharSet::from_ranges(ranges);
    let set = if inside.starts_with('^') { listed.complement() } else { listed };
    (!set.is_empty() && set.as_single().is_none() && print_class(&set) == name).then_some(set)
}

/// The first character of a printed class, and the text after it.
fn member(text: &str) -> Option<(char, &str)> {
    if let Some(code) = text.strip_prefix("\\u{") {
        let (digits, rest) = code.split_once('}')?;
        return Some((char::from_u32(u32::from_str_radix(digits, 16).ok()?)?, rest));
    }
    let mut chars = text.chars();
    let c = match chars.next()? {
        '\\' => match chars.next()? {
            'n' => '\n',
            't' => '\t',
            'r' => '\r',
            sign => sign,
        },
        c => c,
    };
    Some((c, chars.as_str()))
}
