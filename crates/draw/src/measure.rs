//! Sizes of text. Layout runs where no font can be asked, so widths are estimates that err on the wide side.

use kurbo::Size;

pub(crate) const FONT_SIZE: f64 = 18.0;
/// From one line of a label or a box to the next.
pub const LINE: f64 = 21.0;
pub(crate) const CAPTION_SIZE: f64 = 15.0;

fn em_width(c: char) -> f64 {
    match c {
        '\u{300}'..='\u{36F}' => 0.0,
        ' ' | ',' | '.' | ':' | ';' | '\'' => 0.3,
        'i' | 'j' | 'l' | 'f' | 't' | 'I' | '(' | ')' | '[' | ']' | '!' | '-' | '/' | '{' | '}' | '₀'..='₉' => 0.42,
        '•' => 0.45,
        'm' | 'w' | 'M' | 'W' | '@' | '%' | '&' => 1.05,
        'a'..='z' | '0'..='9' | 'ε' | '*' | '$' => 0.62,
        '\u{1F000}'.. => 1.3,
        '\u{2000}'.. => 1.02,
        c if c.is_lowercase() => 0.68,
        _ => 0.8,
    }
}

pub(crate) fn text_width(text: &str) -> f64 {
    text.lines().map(|line| line.chars().map(em_width).sum()).fold(0.0, f64::max) * FONT_SIZE
}

/// A caption is set in a typewriter's letters.
pub(crate) fn caption_width(text: &str) -> f64 {
    let width = |c: char| if c.is_ascii() { 0.61 } else { em_width(c) };
    text.lines().map(|line| line.chars().map(width).sum()).fold(0.0, f64::max) * CAPTION_SIZE
}

pub(crate) fn text_size(text: &str) -> Size {
    // Stacked Vietnamese accents and Chinese characters fill more of the line.
    let is_tall = text.chars().any(|c| !c.is_ascii() && c != 'ε');
    Size::new(
        text_width(text) + 2.0,
        FONT_SIZE * if is_tall { 1.35 } else { 1.1 } + LINE * text.matches('\n').count() as f64,
    )
}
