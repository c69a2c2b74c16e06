//! Requests as URL fragments.
//!
//! A plain link is `#/kind?src=…&view=…`. A packed one is `#1/` and the same text, deflated, in base64url.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_with_limit};
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

use crate::{Key, Lang, Message, Request, Value, View, Worksheet, intern, outline, say};

/// The version of the packed form.
const VERSION: &str = "1";
/// Bytes that a packed link may inflate to.
const INFLATED_LIMIT: usize = 8_000_000;
const RESERVED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'_').remove(b'.').remove(b'~');
/// A chat or a mail program takes these for punctuation after a link, and leaves them out of it.
const LOOSE_ENDS: [char; 4] = ['-', '_', '.', '~'];

/// How the page shows a request. Either form of link says so with a key at its end.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Mode {
    #[default]
    Edit,
    Present,
    Embed,
}

impl Mode {
    pub fn suffix(self) -> &'static str {
        ["", "&present=1", "&embed=1"][self as usize]
    }

    pub fn of(link: &str) -> Mode {
        let is_named = |mode: &Mode| link.split(['?', '&']).any(|pair| pair == &mode.suffix()[1..]);
        [Mode::Embed, Mode::Present].into_iter().find(is_named).unwrap_or_default()
    }
}

/// The value of a key in a link of any form.
pub fn key<'a>(link: &'a str, name: &str) -> Option<&'a str> {
    link.rsplit(['#', '?', '&']).find_map(|pair| pair.strip_prefix(name)?.strip_prefix('='))
}

/// The language that a link of any form names with a key of its own.
pub fn language(link: &str) -> Option<Lang> {
    Lang::from_name(key(link, "lang")?)
}

/// What goes at the end of a link to name one.
pub fn in_language(lang: Option<Lang>) -> String {
    lang.map(|lang| format!("&lang={}", lang.name())).unwrap_or_default()
}

pub fn without_language(link: &str) -> String {
    let Some(lang) = language(link) else { return link.into() };
    let key = format!("lang={}", lang.name());
    ["&", "?", ""].iter().fold(link.into(), |link, before| link.replace(&format!("{before}{key}"), ""))
}

/// A link that was read.
#[derive(Debug)]
pub struct Opened {
    pub request: Request,
    /// What is wrong with each key that had to be left out.
    pub ignored: Vec<Message>,
}

pub fn plain(request: &Request) -> String {
    let mut link = format!("#/{}", query(request, |text| utf8_percent_encode(text, RESERVED).to_string()));
    if link.ends_with(LOOSE_ENDS) {
        let last = link.split_off(link.len() - 1);
        link.extend(utf8_percent_encode(&last, NON_ALPHANUMERIC));
    }
    link
}

/// The request with the readings of `worksheet`, so that it shows the same if inference changes.
pub fn pinned(request: &Request, worksheet: Option<&Worksheet>) -> Request {
    let mut request = request.clone();
    let inferred = worksheet
        .iter()
        .flat_map(|builder| &builder.readings)
        .filter(|reading| !request.options.contains_key(&reading.key));
    request.pinned.extend(inferred.map(|reading| (reading.key, reading.value.clone())));
    request
}

/// The link that Share makes. It pins the readings of `worksheet`.
pub fn packed(request: &Request, worksheet: Option<&Worksheet>) -> String {
    let text = query(&pinned(request, worksheet), |text| text.replace('%', "%25").replace('&', "%26"));
    format!("#{VERSION}/{}", deflate(&text))
}

pub fn deflate(text: &str) -> String {
    let data = URL_SAFE_NO_PAD.encode(miniz_oxide::deflate::compress_to_vec(text.as_bytes(), 9));
    // Only a whole group of four can end so. `AA` is then a zero byte, which inflating never comes to.
    if data.ends_with(LOOSE_ENDS) { data + "AA" } else { data }
}

fn query(request: &Request, encode: fn(&str) -> String) -> String {
    let mut pairs = vec![format!("src={}", encode(&request.source)), format!("view={}", request.view.name())];
    pairs.extend(request.inputs.iter().map(|input| format!("input={}", encode(input))));
    pairs.extend((!request.other.is_empty()).then(|| format!("other={}", encode(&request.other))));
    pairs.extend((!request.lexer.is_empty()).then(|| format!("lexer={}", encode(&request.lexer))));
    for (prefix, options) in [("", &request.options), ("read.", &request.pinned)] {
        let carried = options.iter().filter(|(key, _)| key.limit().is_none());
        pairs.extend(carried.map(|(key, value)| format!("{prefix}{}={}", key.name(), encode(value))));
    }
    pairs.extend(request.step.map(|step| format!("step={step}")));
    pairs.extend(request.lang.map(|lang| format!("lang={}", lang.name())));
    format!("{}?{}", request.kind.name(), pairs.join("&"))
}

/// Reads either form, from a whole address or from its fragment. Its names are checked if its tool is at hand.
pub fn open(link: &str) -> Result<Opened, Message> {
    let fragment = link.split_once('#').map_or(link, |parts| parts.1).trim();
    match fragment.split_once('/') {
        Some(("", query)) => parse(query),
        Some((VERSION, data)) => parse(&(inflate(data)? + &in_language(language(data)))),
        Some((version, _)) if version.parse::<u32>().is_ok() => Err(say::link_newer()),
        None if fragment == VERSION => Err(say::link_cut_off()),
        _ => Err(say::link_unknown()),
    }
}

pub fn inflate(data: &str) -> Result<String, Message> {
    // Mail and chat programs wrap links, and take in the punctuation that follows them.
    let data: String = percent_decode_str(data).decode_utf8_lossy().split_whitespace().collect();
    let data = data.split(|c: char| !c.is_ascii_alphanumeric() && c != '-' && c != '_').next().unwrap_or_default();
    let whole = URL_SAFE_NO_PAD.decode(data).or_else(|_| URL_SAFE_NO_PAD.decode(&data[..data.len() / 4 * 4]));
    let bytes =
        decompress_to_vec_with_limit(&whole.unwrap_or_default(), INFLATED_LIMIT).map_err(|error| {
            match error.status {
                TINFLStatus::HasMoreOutput => say::link_limit(INFLATED_LIMIT / 1_000_000),
                TINFLStatus::FailedCannotMakeProgress | TINFLStatus::NeedsMoreInput => say::link_cut_off(),
                _ => say::link_damaged(),
            }
        })?;
    String::from_utf8(bytes).map_err(|_| say::link_damaged())
}

fn parse(text: &str) -> Result<Opened, Message> {
    let (kind, query) = text.split_once('?').unwrap_or((text, ""));
    let kind = outline::kind_named(kind.trim_end_matches('/'))?;
    if query.rsplit_once('%').is_some_and(|(_, rest)| rest.len() < 2 && rest.chars().all(|c| c.is_ascii_hexdigit())) {
        return Err(say::link_cut_off());
    }
    let mut opened = Opened { request: Request::new(kind, ""), ignored: Vec::new() };
    for pair in query.split('&').filter(|pair| !pair.is_empty()) {
        let (key, value) = pair.split_once('=').unwrap_or((pair, ""));
        let value = percent_decode_str(value).decode_utf8();
        let value = value
            .map_err(|error| if error.error_len().is_none() { say::link_cut_off() } else { say::link_damaged() })?;
        opened.ignored.extend(apply(&mut opened.request, key, &value).err());
    }
    opened.ignored.extend(opened.request.check());
    Ok(opened)
}

fn apply(request: &mut Request, key: &str, value: &str) -> Result<(), Message> {
    match key {
        "src" => request.source = value.into(),
        "input" => request.inputs.push(value.into()),
        "other" => request.other = value.into(),
        "lexer" => request.lexer = value.into(),
        "present" | "embed" if matches!(value, "0" | "1") => {}
        "view" => request.view = View(intern(value)),
        "step" => request.step = Some(value.parse().map_err(|_| say::not_a_number(key, value))?),
        "lang" => {
            let known = || Value::list(Lang::ALL.iter().map(|lang| lang.name()));
            request.lang = Some(Lang::from_name(value).ok_or_else(|| say::unknown_value(value, key, known()))?);
        }
        _ => {
            let (name, options) =
                key.strip_prefix("read.").map_or((key, &mut request.options), |name| (name, &mut request.pinned));
            let key = Key(intern(name));
            if key.limit().is_some() {
                return Err(say::link_raises_limit(name));
            }
            options.insert(key, value.into());
        }
    }
    Ok(())
}
