//! HTML in which the user's text stays text.

pub use lextern_draw::write::svg::escape;
use lextern_worksheet::wording::Run;
use lextern_worksheet::{Lang, Message};

pub fn words(message: &Message, lang: Lang) -> String {
    message.runs(lang).iter().map(Run::html).collect()
}

/// `opening` is a tag's name, and any attributes after it. `inner` is HTML already.
pub fn tag(opening: &str, inner: impl AsRef<str>) -> String {
    format!("<{opening}>{}</{}>", inner.as_ref(), opening.split(' ').next().unwrap_or(opening))
}

pub fn text(opening: &str, text: &str) -> String {
    tag(opening, escape(text))
}
