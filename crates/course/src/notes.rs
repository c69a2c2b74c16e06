//! From the examples in a chapter of notes to slides.

use lextern_practice::{Ask, Exercise, Marker};
use lextern_worksheet::{
    Body, Example, Kind, Lang, Refusal, Request, Titled, View, Worksheet, key, plain, search, solve,
};

/// Of the first words of a language, the one that a slide runs. The very first are too short to show much.
const WORD_TO_RUN: usize = 4;
/// The examples whose headings are looked at, and the work of trying one of them in a view.
const MOST_HEADED: usize = 500;
const TRIAL_WORK: usize = 2_000_000;

fn try_out(request: &Request) -> Result<Worksheet, Box<Refusal>> {
    let mut request = request.clone();
    request.options.insert(key::MAX_WORK, TRIAL_WORK.to_string());
    solve(&request)
}

/// In Lextern's own notation, and in the view that the nearest telling heading names. Returns that heading too.
fn request<'a>(example: &Example, headings: &'a [String]) -> (Request, Option<&'a String>) {
    let raw = Request::new(example.kind, unindented(example));
    let plain = plain::request(&raw, false);
    let translated = lextern_import::request::translate(&plain).map(|imported| imported.request(&plain).into_owned());
    let usual = translated.unwrap_or_else(|_| raw.clone());
    let headed =
        headings.iter().find_map(|heading| Some((as_headed(&usual, heading, &example.quoted)?, Some(heading))));
    headed.unwrap_or((usual, None))
}

/// Markdown sets an example off by four spaces.
fn unindented(example: &Example) -> String {
    let lines = example.source.lines().map(|line| line.strip_prefix("    ")).collect::<Option<Vec<_>>>();
    lines.map_or_else(|| example.source.clone(), |lines| lines.join("\n"))
}

/// `None` unless the heading names a view that has something to show of this text.
fn as_headed(usual: &Request, heading: &str, quoted: &[String]) -> Option<Request> {
    let (view, options) = search::named_by(heading, usual.kind)?;
    let mut request = Request { view, options: options.into_iter().collect(), ..usual.clone() };
    if request.declaration().takes_input && !usual.kind.is_code() {
        let own = quoted.iter().find(|text| is_input(usual, text)).cloned();
        request.inputs = vec![own.or_else(|| word_of(usual))?];
    }
    let is_refused = || try_out(&request).is_err_and(|refusal| refusal.raisable.is_none());
    (!request.takes_other() && !is_refused()).then_some(request)
}

/// Whether the notes mean `text` for an input. One of a grammar must be a sentence, since they also quote its parts.
fn is_input(document: &Request, text: &str) -> bool {
    let derivation =
        Exercise { input: Some(text.into()), ..Exercise::new("", Ask::Leftmost, document.kind, &document.source) };
    let is_word = || text.chars().all(|c| c.is_alphanumeric() && document.source.contains(c));
    text.chars().count() > 2 && if document.kind == Kind::GRAMMAR { Marker::new(derivation).is_ok() } else { is_word() }
}

fn word_of(document: &Request) -> Option<String> {
    let worksheet = try_out(&Request { view: View("words"), ..document.clone() }).ok()?;
    let Body::Table(words) = &worksheet.panel(lextern_regular::panel::WORDS)?.body else { return None };
    let row = words.rows.iter().take(WORD_TO_RUN).next_back()?;
    Some(row.cells.get(1)?.items.first()?.value.text(Lang::En))
}

/// One for each example, after its title.
pub fn slides(examples: &[Example], lang: Lang) -> Vec<(String, Request)> {
    let each =
        |(at, example): (usize, &Example)| slide(example, if at < MOST_HEADED { &example.headings } else { &[] }, lang);
    examples.iter().enumerate().map(each).collect()
}

fn slide(example: &Example, headings: &[String], lang: Lang) -> (String, Request) {
    let (request, telling) = request(example, headings);
    let title = match (telling.filter(|&telling| telling != example.heading()), example.heading()) {
        (_, "") => example.kind.title().text(lang),
        (Some(telling), nearest) => format!("{telling} · {nearest}"),
        (None, nearest) => nearest.into(),
    };
    (title, request)
}
