//! HTML in files: the online text that a course system gives, and the pages of feedback that it takes back.

use html5gum::{Token, Tokenizer};
pub use lextern_draw::write::svg::escape;
use lextern_worksheet::export::run_html;
use lextern_worksheet::{Lang, Message};

const LINE_ENDS: [&[u8]; 9] = [b"br", b"p", b"div", b"pre", b"li", b"tr", b"h1", b"h2", b"title"];

/// Its lines as they were typed, and after them the address of each link.
pub fn plain_text(html: &str) -> String {
    let (mut text, mut links) = (Vec::new(), Vec::new());
    for Ok(token) in Tokenizer::new(html) {
        match token {
            Token::String(part) => text.extend_from_slice(&part),
            Token::StartTag(tag) if LINE_ENDS.contains(&&tag.name[..]) => text.push(b'\n'),
            Token::EndTag(tag) if LINE_ENDS.contains(&&tag.name[..]) => text.push(b'\n'),
            Token::StartTag(tag) => {
                links.extend(tag.attributes.get(&b"href"[..]).map(|link| [b"\n", &link[..]].concat()))
            }
            _ => {}
        }
    }
    text.extend(links.into_iter().filter(|link| link.contains(&b'#')).flatten());
    let text = String::from_utf8_lossy(&text).replace('\u{A0}', " ");
    Vec::from_iter(text.lines().filter(|line| !line.trim().is_empty())).join("\n")
}

pub fn words(message: &Message, lang: Lang) -> String {
    message.runs(lang).iter().map(run_html).collect()
}

/// `opening` is a tag's name, and any attributes after it. `inner` is HTML already.
pub fn tag(opening: &str, inner: impl AsRef<str>) -> String {
    format!("<{opening}>{}</{}>", inner.as_ref(), opening.split(' ').next().unwrap_or(opening))
}

pub fn text(opening: &str, text: &str) -> String {
    tag(opening, escape(text))
}
