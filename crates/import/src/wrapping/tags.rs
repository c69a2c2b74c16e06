//! The HTML that Markdown lets through: tags and entities.

use lextern_core::Span;
use lextern_core::names::{lowered, raised};
use lextern_core::spelling::fold;
use lextern_notation::text::is_name_char;
use pulldown_cmark::{Event, Parser, TextMergeStream};

use super::CELL;
use crate::mapped::Edit;
use crate::words::{bare, has_arrow, lines};
use crate::{Kind, Mapped};

const STYLES: [&str; 14] =
    ["b", "i", "u", "em", "strong", "code", "tt", "var", "span", "font", "p", "div", "center", "pre"];

pub(super) fn unwrap(source: &str, kind: Kind) -> Mapped {
    // A grammar with names in angle brackets may have a `<b>` or a `<br>` of its own.
    let is_head = |name: &str| {
        [" ::=", " →", " ->", "::=", "→", "->"].iter().any(|arrow| source.contains(&format!("<{name}>{arrow}")))
    };
    let mut edits: Vec<Edit> = Vec::new();
    for line in lines(source).filter(|line| line.contains(['<', '&'])) {
        for (at, c) in bare(line) {
            let rest = &line[at..];
            let mut edit = |part: &str, text: String| edits.push((Span::of(part, source), text));
            match c {
                '&' => entity(rest).into_iter().for_each(|(part, c)| edit(part, c.into())),
                '<' if let Some((tag, name)) = tag(rest) => {
                    let (after, close) = (&source[Span::of(tag, source).end..], format!("</{name}>"));
                    let inside = after[..after.floor_char_boundary(4000)].find(&close).map(|length| &after[..length]);
                    let is_styled = |inside: &str| {
                        inside.trim_end_matches('\'').chars().all(is_name_char)
                            || has_arrow(inside)
                            || inside.contains(['=', '<'])
                    };
                    match (name, inside) {
                        ("br", _)
                            if !is_head(name)
                                && (has_arrow(line) || line.contains([CELL, '=', ':', '/']) || kind.has_tables()) =>
                        {
                            let is_rule = kind == Kind::ATTRIBUTES && line.contains(CELL);
                            edit(tag, if is_rule { "; " } else { "\n" }.into())
                        }
                        ("sub" | "sup", Some(inside)) => {
                            let whole =
                                &source[Span::of(tag, source).start..][..tag.len() + inside.len() + close.len()];
                            let inside = inside.trim().trim_start_matches('\\');
                            edit(whole, if name == "sub" { lowered(inside) } else { raised(inside) })
                        }
                        (_, Some(inside)) if STYLES.contains(&name) && is_styled(inside) && !is_head(name) => {
                            edit(tag, String::new());
                            edit(&after[inside.len()..][..close.len()], String::new())
                        }
                        _ => {}
                    }
                }
                _ => {}
            }
        }
    }
    Mapped::edited(source, edits)
}

/// The opening tag that `text` begins with, and its name.
fn tag(text: &str) -> Option<(&str, &str)> {
    let tag = &text[..=text.strip_prefix('<')?.find('>')? + 1];
    Some((tag, tag[1..].split([' ', '/', '>']).next()?))
}

fn entity(text: &str) -> Option<(&str, char)> {
    let end = text.bytes().take(12).position(|byte| byte == b';')?;
    let Some(Event::Text(sign)) = TextMergeStream::new(Parser::new(&text[..=end])).nth(1) else { return None };
    Some((&text[..=end], sign.parse().ok().map(|c: char| if c.is_whitespace() { ' ' } else { fold(c) })?))
}
