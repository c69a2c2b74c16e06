//! DOT in the spellings that `graphviz_rust` parses.
//!
//! The library keeps no places, and lacks some of what Graphviz takes: names beyond ASCII, `a, b`, `{a b} -> c`, and
//! keywords in capitals. So it gets one word on each line, with each name as the number of its line.

use graphviz_rust::dot_structures as syntax;
use lextern_core::{Limit, LimitPassed, Span};
use lextern_notation::Fault;
use lextern_notation::text::is_name_char;

use crate::say;

const KEYWORDS: [&str; 6] = ["strict", "digraph", "graph", "subgraph", "node", "edge"];
const SIGNS: [&str; 9] = ["->", "--", "{", "}", "[", "]", "=", ";", ","];
const DEEPEST: usize = 32;
/// The library takes a subgraph as an end of an edge only after an arrow, so this stands before the first.
const NOBODY: &str = "nobody ->";

/// A name or a value, as it is written.
pub(super) type Id<'a> = &'a str;

pub(super) struct Outline<'a> {
    pub graph: syntax::Graph,
    /// For each line that the library got, the word, or the names that commas join.
    words: Vec<Vec<Id<'a>>>,
    /// What follows the graph.
    pub rest: &'a str,
}

impl<'a> Outline<'a> {
    /// `rest` is the part of `source` that begins with a graph.
    pub fn of(source: &'a str, mut rest: &'a str) -> Result<Outline<'a>, Fault> {
        let (mut lines, mut words) = (Vec::<String>::new(), Vec::<Vec<Id>>::new());
        let (mut depth, mut is_in_brackets) = (0, false);
        while depth > 0 || lines.last().is_none_or(|last| last != "}") {
            let word = take_word(source, &mut rest)?;
            let before = |back: usize| lines.len().checked_sub(back).map_or("", |at| &lines[at]);
            let opening = || if before(1) == "->" { "subgraph".into() } else { format!("{NOBODY} subgraph") };
            let is_named = before(1).ends_with("subgraph") || (before(2).ends_with("subgraph") && before(1) != "{");
            let keyword = word.to_ascii_lowercase();
            let line = match keyword.as_str() {
                // A port says only where an edge touches its node.
                ":" => {
                    take_word(source, &mut rest)?;
                    continue;
                }
                "," if !is_in_brackets && let Some(list) = words.last_mut() => {
                    list.push(take_word(source, &mut rest)?);
                    continue;
                }
                "{" if depth > 0 && !is_named => opening() + " {",
                "subgraph" => opening(),
                _ if SIGNS.contains(&word) || KEYWORDS.contains(&keyword.as_str()) => keyword,
                _ => format!("a{}", words.len()),
            };
            is_in_brackets = word == "[" || (is_in_brackets && word != "]");
            depth = (depth + usize::from(word == "{")).saturating_sub(usize::from(word == "}"));
            if depth > DEEPEST {
                return Err(Fault::of_limit(
                    Span::of(word, source),
                    LimitPassed { limit: Limit::Nesting, bound: DEEPEST },
                ));
            }
            lines.push(line);
            words.push(vec![word]);
        }
        let graph = graphviz_rust::parse(&lines.join("\n")).map_err(|report| {
            let line = report.split_once("--> ").and_then(|parts| parts.1.split(':').next()?.parse::<usize>().ok());
            let word = words[line.unwrap_or(1).clamp(1, words.len()) - 1][0];
            Fault::new(Span::of(word, source), say::out_of_place(word))
        })?;
        Ok(Outline { graph, words, rest })
    }

    /// What was written where the library has `id`.
    pub fn written(&self, id: &syntax::Id) -> &[Id<'a>] {
        let syntax::Id::Plain(name) = id else { return &[] };
        name[1..].parse().ok().and_then(|line: usize| self.words.get(line)).map_or(&[], Vec::as_slice)
    }
}

fn past_comments(mut text: &str) -> &str {
    loop {
        text = text.trim_start();
        let Some((open, close)) =
            [("/*", "*/"), ("//", "\n"), ("#", "\n")].into_iter().find(|pair| text.starts_with(pair.0))
        else {
            return text;
        };
        text = text[open.len()..].split_once(close).map_or(&text[text.len()..], |parts| parts.1);
    }
}

fn take_word<'a>(source: &'a str, rest: &mut &'a str) -> Result<&'a str, Fault> {
    let text = past_comments(rest);
    let here = Span::of(&text[..text.ceil_char_boundary(1)], source);
    let length = match text.chars().next() {
        None => {
            let last = source.trim_end().rsplit('\n').next().unwrap_or(source);
            return Err(Fault::new(Span::of(last, source), say::unfinished()));
        }
        Some('"') => quoted_length(text).ok_or(Fault::unclosed(here, '"', '"'))?,
        Some('<') => {
            let mut depth = 0;
            let is_end = |c: char| (depth += i32::from(c == '<') - i32::from(c == '>'), depth == 0).1;
            text.find(is_end).ok_or(Fault::unclosed(here, '<', '>'))? + 1
        }
        _ if let Some(sign) = SIGNS.iter().chain(&[":"]).find(|sign| text.starts_with(**sign)) => sign.len(),
        _ => {
            let is_part = |c: char| is_name_char(c) || c == '.' || (!c.is_ascii() && !c.is_whitespace());
            text.len() - text.strip_prefix('-').unwrap_or(text).trim_start_matches(is_part).len()
        }
    };
    *rest = &text[length..];
    Some(&text[..length])
        .filter(|word| !word.is_empty())
        .ok_or(Fault::new(here, say::out_of_place(&source[here.range()])))
}

fn quoted_length(text: &str) -> Option<usize> {
    let mut is_escaped = true;
    let is_end = |c: char| {
        let ends = c == '"' && !is_escaped;
        is_escaped = c == '\\' && !is_escaped;
        ends
    };
    text.find(is_end).map(|at| at + 1)
}
