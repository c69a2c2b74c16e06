//! The examples in a chapter of notes. Prose is no example, so doubt goes against listing.

mod blocks;
mod examples;

use std::borrow::Cow;

use lextern_core::{Budget, LimitPassed, Locator};
use lextern_notation::yacc::is_yacc;

use super::Kind;
use super::words::{is_sentence, lines};
use super::wrapping::markdown;

/// Each block is read a dozen times to tell its kind, so these many bytes are the most for one, and for a page.
const LONGEST_EXAMPLE: usize = 50_000;
const LONGEST_PAGE: usize = 300_000;

pub struct Example<'a> {
    pub kind: Kind,
    /// Counted from 1.
    pub line: usize,
    /// Of its section, and then of each that this lies in.
    pub headings: Vec<String>,
    pub quoted: Vec<String>,
    /// As the chapter has it, under the definitions of any macros that it uses.
    pub source: Cow<'a, str>,
}

/// Whether [`examples`] would stay within the limit on work.
pub fn check_size(chapter: &str) -> Result<(), LimitPassed> {
    let lengths =
        blocks::blocks(chapter).into_iter().filter(|block| !block.is_part).map(|block| block.span.range().len());
    let work = lengths.filter(|&length| length <= LONGEST_EXAMPLE).map(|length| 15_000 + 200 * length);
    Budget::default().spend(work.fold(0, usize::saturating_add))
}

pub fn examples(chapter: &str) -> Vec<Example<'_>> {
    let (mut locator, mut known) = (Locator::new(chapter), rustc_hash::FxHashMap::default());
    let macros = Vec::from_iter(lines(chapter).filter_map(defined).take(500));
    let mut listed_until = 0;
    let example = |block: blocks::Block<'_>| {
        (!block.is_part || block.span.start >= listed_until).then_some(())?;
        let example = &chapter[block.span.range()];
        let used = macros.iter().filter(|found| example.contains(found.0)).map(|found| format!("{}\n", found.1));
        let source = Some(String::from_iter(used))
            .filter(|above| !above.is_empty())
            .map_or(Cow::Borrowed(example), |above| (above + example).into());
        let kind = (*known.entry(example).or_insert_with(|| examples::kind_of(&source)))?;
        listed_until = block.span.end;
        let headings = block.headings.into_iter().map(blocks::plain).collect();
        Some(Example {
            kind,
            line: locator.locate(block.first).line,
            headings,
            quoted: blocks::quoted_near(chapter, block.span),
            source,
        })
    };
    let is_short = |block: &blocks::Block| block.span.range().len() <= LONGEST_EXAMPLE;
    blocks::blocks(chapter).into_iter().filter(is_short).filter_map(example).collect()
}

/// The name of the macro that `line` defines, and the line.
fn defined(line: &str) -> Option<(&str, &str)> {
    let rest =
        [r"\newcommand", r"\renewcommand", r"\def"].iter().find_map(|command| line.trim().strip_prefix(command))?;
    Some((
        rest.trim_start_matches('{').split(['{', '}', '[']).next().filter(|name| name.starts_with('\\'))?,
        line.trim(),
    ))
}

/// The examples of a text that is more than one of them with a few words around it.
pub fn of_page(text: &str) -> Option<Vec<Example<'_>>> {
    let count =
        |text: &str| lines(text).filter(|line| !line.trim().is_empty() && !line.trim_start().starts_with("//")).count();
    let all = (text.len() <= LONGEST_PAGE).then(|| count(text)).filter(|&all| all >= 8 && !is_program(text))?;
    // A part with a slip in it is no example, but it is no prose either.
    lines(text).filter(|line| blocks::is_of_notes(line.trim())).nth(1)?;
    let found = examples(text);
    let prose = all.saturating_sub(found.iter().map(|example| count(&example.source)).sum());
    let is_mixed = found.iter().any(|example| example.kind != found[0].kind);
    ((found.len() > 1 && (prose >= 8 || (is_mixed && prose >= 3))) || (found.len() == 1 && prose >= 40))
        .then_some(found)
}

/// Whether the `%%` of a text is its own, and not that of an example in it. A program has sentences only in comments.
fn is_program(text: &str) -> bool {
    let (mut is_comment, mut sentences) = (false, 0);
    for line in lines(text) {
        let is_code = line.contains(['/', '"', ';', '{', '|']) || line.starts_with([' ', '\t', '%']);
        sentences += usize::from(!is_comment && !is_code && is_sentence(line));
        is_comment = line.rfind("/*").max(is_comment.then_some(0)) > line.rfind("*/").map(|at| at + 1);
    }
    is_yacc(text) && sentences < 3 && markdown::fenced(text).is_empty()
}
