//! Sentences beside an answer. Most only explain it, and can be left out. Those that add to it must be understood, or
//! else refused, since the answer without them is another one.

use lextern_core::Span;
use lextern_core::empty::is_empty_word;
use lextern_notation::text::is_han;

use super::symbols::Symbols;

const LONGEST_LINE: usize = 200;
const MOST_LINES: usize = 200;
/// A line with one of these is a part of the answer itself.
const SIGNS: [char; 5] = ['>', '→', '=', '|', '\t'];
const CONNECTIVES: [&str; 9] = ["or", "and", "also", "plus", "hoặc", "hay", "và", "或", "或者"];

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Start,
    Accept,
}

#[derive(Clone, Copy, PartialEq)]
enum Word<'a> {
    Role(Role),
    Name(&'a str),
    Is,
    Filler,
}

const PHRASES: [(Word, &str); 4] = [
    (Word::Role(Role::Start), "start|starting|initial|đầu|bắt đầu|khởi đầu|ban đầu|初态|初始|开始|起始"),
    (Word::Role(Role::Accept), "accept|accepting|final|cuối|kết thúc|chấp nhận|终态|终止|接受|结束"),
    (Word::Is, "is|are|là|是|为"),
    (
        Word::Filler,
        "the|a|an|and|also|too|only|state|states|symbol|các|và|cũng|trạng thái|ký hiệu|kí hiệu|状态|符号|和|也",
    ),
];

/// A line such as `B is final`, or `Start: A, Final: B`.
pub struct Statement<'a> {
    pub line: &'a str,
    pub roles: Vec<(Role, Vec<&'a str>)>,
}

fn is_name_char(c: char) -> bool {
    (c.is_alphanumeric() && !is_han(c)) || "'_".contains(c)
}

/// Chinese has no spaces, so a run of it is one word.
fn words(text: &str) -> impl Iterator<Item = &str> {
    let runs = text.split(|c: char| !c.is_alphanumeric() && !is_name_char(c));
    runs.flat_map(|run| run.split(is_han).chain(run.split(is_name_char))).filter(|word| !word.is_empty())
}

fn occurs_beside(word: &str, part: &str, text: &str) -> bool {
    let span = Span::of(part, text);
    words(&text[..span.start]).chain(words(&text[span.end..])).any(|other| other == word)
}

/// Whether `part` of `text` goes on with the answer, as `or ε` and `B to A on a` do.
pub fn adds_to(text: &str, part: &str, symbols: &Symbols) -> bool {
    let all = Vec::from_iter(words(part).take(LONGEST_LINE));
    let is_symbol = |word: &str| symbols.strangers(word) == 0 || is_empty_word(word);
    let formulas = || text.lines().take(MOST_LINES).filter(|line| line.contains(SIGNS) && !line.contains(part));
    let is_name = |word: &str| {
        let is_nonterminal = symbols.nonterminals.iter().any(|name| name == word);
        (is_nonterminal || !is_symbol(word)) && formulas().flat_map(words).any(|other| other == word)
    };
    // In `aSb`, the names and the letters run together.
    let is_body = |word: &str| word.chars().all(|c| is_symbol(&c.to_string()) || c.is_ascii_uppercase());
    let known = all.iter().filter(|word| is_symbol(word) || is_name(word)).count();
    let is_below = text[..Span::of(part, text).start].contains(SIGNS);
    match all.split_first() {
        Some((first, rest)) if CONNECTIVES.contains(&first.to_lowercase().as_str()) => {
            let rest = Vec::from_iter(rest.iter().filter(|word| !CONNECTIVES.contains(word)));
            2 * rest.iter().filter(|word| is_body(word) || is_name(word)).count() > rest.len()
        }
        _ => is_below && known > 1 && 2 * known > all.len() && all.iter().any(|word| is_name(word)),
    }
}

/// The lines of `text` that say nothing but which of its names start or accept.
pub fn statements(text: &str) -> impl Iterator<Item = Statement<'_>> {
    let lines = text.split(['\n', '\r']).take(MOST_LINES).map(str::trim);
    lines.filter(|line| line.len() <= LONGEST_LINE).filter_map(move |line| statement(text, line))
}

fn statement<'a>(text: &str, line: &'a str) -> Option<Statement<'a>> {
    let (mut said, mut rest) = (Vec::new(), line);
    while let Some(c) = rest.chars().next() {
        let phrases = PHRASES.iter().flat_map(|(word, all)| all.split('|').map(move |phrase| (*word, phrase)));
        let is_here = |phrase: &str| {
            rest.split_at_checked(phrase.len()).is_some_and(|(head, tail)| {
                // `A` is a name, where `a` is an article.
                let is_same = if phrase == "a" { head == phrase } else { head.to_lowercase() == phrase };
                is_same && (is_han(c) || !tail.starts_with(is_name_char))
            })
        };
        let name = &rest[..rest.find(|c| !is_name_char(c)).unwrap_or(rest.len())];
        let (word, length) = match phrases.filter(|found| is_here(found.1)).max_by_key(|found| found.1.len()) {
            Some((word, phrase)) => (Some(word), phrase.len()),
            None if " :=：.。{}".contains(c) => (None, c.len_utf8()),
            // A row of a table may begin with `final,`.
            None if ",;，；、".contains(c) && !matches!(said[..], [Word::Role(_)]) => {
                (Some(Word::Filler), c.len_utf8())
            }
            None if matches!(said.last(), Some(Word::Name(_))) => return None,
            None if !name.is_empty() => (Some(Word::Name(name)), name.len()),
            None => return None,
        };
        said.extend(word);
        rest = &rest[length..];
    }
    let has_verb = said.contains(&Word::Is);
    said.retain(|word| matches!(word, Word::Role(_) | Word::Name(_)));
    let runs = Vec::from_iter(said.chunk_by(|one, next| matches!(one, Word::Name(_)) == matches!(next, Word::Name(_))));
    let (clauses, []) = runs.as_chunks::<2>() else { return None };
    (has_verb || matches!(said.first()?, Word::Role(_))).then_some(())?;
    let mut roles = Vec::new();
    for clause in clauses.iter().map(|clause| clause.concat()) {
        let names = clause.iter().filter_map(|word| if let Word::Name(name) = word { Some(*name) } else { None });
        let names = Vec::from_iter(names);
        names.iter().all(|name| occurs_beside(name, line, text)).then_some(())?;
        let named = [Role::Start, Role::Accept].into_iter().filter(|&role| clause.contains(&Word::Role(role)));
        roles.extend(named.map(|role| (role, names.clone())));
    }
    (!roles.is_empty()).then_some(Statement { line, roles })
}
