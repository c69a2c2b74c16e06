//! Which characters can be shown as they are.

pub fn is_zero_width(c: char) -> bool {
    matches!(c, '\u{200B}'..='\u{200F}' | '\u{2060}' | '\u{FEFF}' | '\u{AD}')
}

/// Whether `c` leaves a mark of its own when printed.
pub fn is_visible(c: char) -> bool {
    let is_special = matches!(c, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}' | '\u{D7FF}'..='\u{F8FF}' | '\u{FFF0}'..='\u{FFFF}' | '\u{E0000}'..);
    !(c.is_control() || c.is_whitespace() || is_zero_width(c) || is_special)
}

/// `c` itself, or its backslash escape if it cannot be seen. A space stays a space.
pub fn escape(c: char) -> String {
    match c {
        '\n' => "\\n".into(),
        '\t' => "\\t".into(),
        '\r' => "\\r".into(),
        c if c == ' ' || is_visible(c) => c.into(),
        c => format!("\\u{{{:X}}}", u32::from(c)),
    }
}
