//! Enough of C to find where the code in a Lex or yacc file ends.

use lextern_core::Span;

/// Characters between curly quotes. A line of them that never close must not be searched once for each.
const LONGEST_CURLY: usize = 300;

/// The words, literals, signs and line ends of the C from `at` on, without comments.
pub(super) fn tokens(source: &str, mut at: usize) -> impl Iterator<Item = (&str, Span)> {
    let is_word = |c: char| c.is_alphanumeric() || c == '_';
    let next = move || {
        let rest = &source[at..];
        let first = rest.chars().next()?;
        let line = || rest.find(['\n', '\r']).unwrap_or(rest.len());
        let length = match first {
            _ if rest.starts_with("/*") => rest[2..].find("*/").map_or(rest.len(), |end| end + 4),
            _ if rest.starts_with("//") => line(),
            '"' | '\'' | '“' | '‘' => {
                let (mut is_escaped, close) = (
                    false,
                    if first == '“' {
                        '”'
                    } else if first == '‘' {
                        '’'
                    } else {
                        first
                    },
                );
                let on_line = rest.char_indices().take_while(|&(_, c)| c != '\n' && c != '\r');
                let mut inside = on_line.skip(1).take(if close == first { usize::MAX } else { LONGEST_CURLY });
                let closing = inside.find(|&(_, c)| {
                    let closes = !is_escaped && c == close;
                    is_escaped = c == '\\' && !is_escaped;
                    closes
                });
                closing.map_or(first.len_utf8(), |(end, c)| end + c.len_utf8())
            }
            _ if is_word(first) => rest.find(|c| !is_word(c)).unwrap_or(rest.len()),
            _ => first.len_utf8(),
        };
        at += length;
        Some((&rest[..length], Span::new(at - length, at)))
    };
    std::iter::from_fn(next).filter(|(text, _)| !text.starts_with("/*") && !text.starts_with("//"))
}
