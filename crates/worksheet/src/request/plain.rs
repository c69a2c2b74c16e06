//! Texts that look the same are read the same. Readers get each with its accents composed (NFC), its long dashes and
//! non-breaking spaces made plain, and its characters of no width left out. Text that a lexer scans stays as it is.

use std::borrow::Cow;
use std::ops::Range;

use super::Request;
use super::setting::Setting;
use crate::model::Markup;
use crate::{Diagnostic, Refusal, Text, Widget, key, say};

/// What long dashes and non-breaking spaces are, where a notation takes characters as they come.
#[derive(Clone, Copy, PartialEq)]
pub enum Lookalikes {
    Plain,
    Typed,
}

pub const LOOKALIKES: Setting<Lookalikes> = Setting {
    key: key::LOOKALIKES,
    label: say::lookalikes_are,
    widget: Widget::Buttons,
    choices: &[
        ("plain", Lookalikes::Plain, say::lookalikes_plain),
        ("typed", Lookalikes::Typed, say::lookalikes_typed),
    ],
};

const HARD_SPACES: [char; 3] = ['\u{A0}', '\u{2007}', '\u{202F}'];
const DASHES: [char; 5] = ['‐', '‑', '–', '—', '−'];
const WIDTHLESS: [char; 4] = ['\u{200B}', '\u{2060}', '\u{FEFF}', '\u{AD}'];

pub fn is_accent(c: char) -> bool {
    matches!(c, '\u{300}'..='\u{36F}')
}

fn is_lookalike(c: char) -> bool {
    HARD_SPACES.contains(&c) || DASHES.contains(&c)
}

fn is_plain(text: &str) -> bool {
    text.is_ascii() || !text.contains(|c| is_accent(c) || is_lookalike(c) || WIDTHLESS.contains(&c))
}

/// The browser has the tables already.
fn nfc(text: &str) -> String {
    cfg_select! {
        target_family = "wasm" => js_sys::JsString::from(text).normalize("NFC").into(),
        _ => unicode_normalization::UnicodeNormalization::nfc(text).collect(),
    }
}

/// Each letter followed by its accents.
pub fn nfd(text: &str) -> String {
    cfg_select! {
        target_family = "wasm" => js_sys::JsString::from(text).normalize("NFD").into(),
        _ => unicode_normalization::UnicodeNormalization::nfd(text).collect(),
    }
}

/// Each character with its accents, as typed and plain. Only a letter takes accents, so `=` stays an operator.
fn clusters(mut text: &str, lookalikes: Lookalikes) -> impl Iterator<Item = (&str, Cow<'_, str>)> {
    let mut previous = ' ';
    std::iter::from_fn(move || {
        let first = text.chars().next()?;
        let rest = text[first.len_utf8()..].trim_start_matches(|c| first.is_alphabetic() && is_accent(c));
        let typed;
        (typed, text) = text.split_at(text.len() - rest.len());
        // Between two operands, the true minus sign is an expression's difference.
        let is_difference = std::mem::replace(&mut previous, first) == ' ' && first == '−' && rest.starts_with(' ');
        let plain = match first {
            _ if is_difference && lookalikes == Lookalikes::Plain => typed.into(),
            _ if lookalikes == Lookalikes::Plain && HARD_SPACES.contains(&first) => " ".into(),
            _ if lookalikes == Lookalikes::Plain && DASHES.contains(&first) => "-".into(),
            _ if WIDTHLESS.contains(&first) => "".into(),
            _ if typed.len() > first.len_utf8() => nfc(typed).into(),
            _ => typed.into(),
        };
        Some((typed, plain))
    })
}

pub fn text(typed: &str, lookalikes: Lookalikes) -> Cow<'_, str> {
    if is_plain(typed) {
        typed.into()
    } else {
        String::from_iter(clusters(typed, lookalikes).map(|cluster| cluster.1)).into()
    }
}

pub fn lookalikes(request: &Request) -> Lookalikes {
    request.option(LOOKALIKES.key).and_then(|name| LOOKALIKES.named(name)).unwrap_or(Lookalikes::Plain)
}

pub fn request(typed: &Request, scans_text: bool) -> Cow<'_, Request> {
    let words = if scans_text { &[] } else { &typed.inputs[..] };
    let values = typed.options.values().chain(typed.pinned.values());
    if [&typed.source, &typed.other, &typed.lexer].into_iter().chain(words).chain(values).all(|text| is_plain(text)) {
        return Cow::Borrowed(typed);
    }
    let mut request = typed.clone();
    let Request { source, other, lexer, inputs, options, pinned, .. } = &mut request;
    let texts = [source, other, lexer].into_iter().chain(options.values_mut()).chain(pinned.values_mut());
    // Words follow the source where it has look-alikes, and may otherwise be meant to hold any character.
    let is_alike = typed.source.contains(is_lookalike);
    for word in &mut inputs[..words.len()] {
        *word = text(word, if is_alike { lookalikes(typed) } else { Lookalikes::Typed }).into_owned();
    }
    texts.for_each(|written| *written = text(written, lookalikes(typed)).into_owned());
    Cow::Owned(request)
}

/// Whether a look-alike stands where it might have been meant: between quotes, or in a Lex or yacc file.
pub fn is_doubtful(typed: &str) -> bool {
    let is_quote = |c: char| "'\"‘’“”".contains(c);
    let is_code = typed.contains("%%");
    let is_quoted = |line: &str| {
        line.find(is_quote)
            .zip(line.rfind(is_quote))
            .is_some_and(|(first, last)| line[first..last].contains(is_lookalike))
    };
    if is_code { typed.contains(is_lookalike) } else { !is_plain(typed) && typed.lines().any(is_quoted) }
}

/// Turns the places of the plain texts into those of the texts as they were typed.
pub fn restore_places(typed: &Request, diagnostics: &mut [&mut Diagnostic], markup: &mut [Markup; 3]) {
    for text in [Text::Source, Text::Other, Text::Lexer].into_iter().filter(|&text| !is_plain(typed.text(text))) {
        // Each cluster whose length has changed: where it is in the plain text, and where it ends in the typed one.
        let (mut changes, mut plain_at, mut typed_at) = (Vec::<(Range<usize>, usize)>::new(), 0, 0);
        for (cluster, plain) in clusters(typed.text(text), lookalikes(typed)) {
            (plain_at, typed_at) = (plain_at + plain.len(), typed_at + cluster.len());
            changes.extend((cluster.len() != plain.len()).then_some((plain_at - plain.len()..plain_at, typed_at)));
        }
        let after = |count: usize, at: usize| {
            changes[..count].last().map_or(at, |(plain, typed_end)| typed_end + at.saturating_sub(plain.end))
        };
        let restored = |span: &Range<usize>| {
            let start = after(changes.partition_point(|change| change.0.end <= span.start), span.start);
            start..after(changes.partition_point(|change| change.0.start < span.end), span.end).max(start)
        };
        let placed = diagnostics.iter_mut().filter(|diagnostic| diagnostic.text == text && diagnostic.span.end > 0);
        placed.for_each(|diagnostic| diagnostic.span = restored(&diagnostic.span));
        markup[text as usize] = std::mem::take(&mut markup[text as usize]).moved(&restored);
    }
}

pub fn restored(typed: &Request, mut refusal: Box<Refusal>) -> Box<Refusal> {
    let Refusal { error, later, markup, .. } = &mut *refusal;
    restore_places(typed, &mut Vec::from_iter(later.iter_mut().chain([error])), markup);
    refusal
}
