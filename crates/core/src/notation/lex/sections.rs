//! Cuts a Lex file into its definitions, options and rules.

use rustc_hash::FxHashMap;

use super::{action, pattern};
use crate::Span;
use crate::notation::text::Cursor;
use crate::notation::titles::titles;
use crate::notation::{Cause, Fault, Note, Remark};

#[derive(Default)]
pub(super) struct File<'a> {
    pub definitions: FxHashMap<&'a str, Span>,
    /// Each with whether it is exclusive.
    pub conditions: Vec<(String, bool)>,
    pub ignores_case: bool,
    pub rules: Vec<WrittenRule>,
    pub notes: Vec<Note>,
}

pub(super) struct WrittenRule {
    pub scope: Scope,
    pub pattern: Span,
    /// `None` for `|`.
    pub action: Option<Span>,
}

#[derive(Clone)]
pub(super) enum Scope {
    Default,
    /// `<*>`
    All,
    Named(Vec<(String, Span)>),
}

struct Reader<'a> {
    source: &'a str,
    at: usize,
    file: File<'a>,
}

pub(super) fn read(source: &str) -> Result<File<'_>, Fault> {
    let file = File { conditions: vec![("INITIAL".into(), false)], ..File::default() };
    let mut reader = Reader { source, at: source.len() - source.trim_start_matches('\u{FEFF}').len(), file };
    let is_lex = |line: Cursor| {
        let name = line.rest().split_whitespace().next().unwrap_or_default();
        source.contains(&format!("{{{name}}}")) || ["/*", "//", "\""].iter().any(|sign| line.rest().contains(sign))
    };
    for title in titles(source, is_lex) {
        reader.file.notes.push(Remark::TitleSkipped.at(title));
        reader.at = title.end;
    }
    reader.definitions()?;
    reader.rules()?;
    Ok(reader.file)
}

impl<'a> Reader<'a> {
    /// The rest of the line.
    fn line(&self) -> &'a str {
        self.source[self.at..].split(['\n', '\r']).next().unwrap_or_default()
    }

    fn line_span(&self) -> Span {
        Span::new(self.at, self.at + self.line().trim_end().len())
    }

    fn next_line(&mut self) {
        self.at = (self.at + self.line().len() + 1).min(self.source.len());
    }

    /// Whether there was any space.
    fn skip_spaces(&mut self) -> bool {
        let width = self.line().len() - self.line().trim_start().len();
        self.at += width;
        width > 0
    }

    /// Goes to the next thing that is no blank, comment or block of C. Returns whether it is indented, or `None` at
    /// the end of the section.
    fn next_item(&mut self) -> Result<Option<bool>, Fault> {
        while self.at < self.source.len() {
            let is_indented = self.skip_spaces();
            let line = self.line();
            let block =
                [("%{", "%}"), ("%top{", "\n}"), ("/*", "*/")].into_iter().find(|(open, _)| line.starts_with(open));
            if let Some((open, close)) = block {
                let unclosed =
                    Cause::UnclosedBlock { open, close: close.trim() }.at(Span::new(self.at, self.at + open.len()));
                self.at += open.len() + self.source[self.at + open.len()..].find(close).ok_or(unclosed)? + close.len();
            } else if line.starts_with("%%") {
                self.next_line();
                return Ok(None);
            } else if line.is_empty() || line.starts_with("// ") || (is_indented && line.starts_with("//")) {
                self.next_line();
            } else {
                return Ok(Some(is_indented));
            }
        }
        Ok(None)
    }

    fn definitions(&mut self) -> Result<(), Fault> {
        while let Some(is_indented) = self.next_item()? {
            let (line, span) = (self.line(), self.line_span());
            let mut words = line
                .split(|c: char| c.is_whitespace() || c == ',')
                .filter(|word| !word.is_empty())
                .take_while(|word| !word.starts_with('/'));
            let name = words.next().unwrap_or_default();
            match name.to_ascii_lowercase().as_str() {
                "%option" => {
                    self.file.ignores_case |= words.any(|word| matches!(word, "case-insensitive" | "caseless"))
                }
                kind @ ("%s" | "%start" | "%state" | "%x") => {
                    self.file.conditions.extend(words.map(|word| (word.into(), kind == "%x")))
                }
                _ if is_indented || line.starts_with(['%', '#', '/']) => {}
                _ if name.chars().all(|c| c.is_alphanumeric() || "_-".contains(c))
                    && line.trim_end().len() > name.len() =>
                {
                    self.at += name.len();
                    self.skip_spaces();
                    let pattern = self.pattern()?;
                    self.skip_spaces();
                    if !self.line().is_empty() && !self.line().starts_with("/*") && !self.line().starts_with("//") {
                        return Err(Cause::SpaceInPattern.at(self.line_span()));
                    }
                    if self.file.definitions.insert(name, pattern).is_some() {
                        return Err(Cause::DefinedTwice { name: name.into() }.at(span));
                    }
                    continue;
                }
                _ => return Err(Cause::NotADefinition.at(span)),
            }
            self.next_line();
        }
        Ok(())
    }

    fn pattern(&mut self) -> Result<Span, Fault> {
        let span = Span::new(self.at, pattern::end(self.source, self.at)?);
        self.at = span.end;
        Ok(span)
    }

    fn rules(&mut self) -> Result<(), Fault> {
        // The open `<A>{ … }` blocks, innermost last, each with its brace.
        let mut scopes: Vec<(Scope, Span)> = Vec::new();
        while let Some(is_indented) = self.next_item()? {
            if !scopes.is_empty() && self.line().starts_with('}') {
                scopes.pop();
                self.at += 1;
                continue;
            }
            if is_indented && scopes.is_empty() {
                self.file.notes.push(Remark::IndentedLineIsCode.at(self.line_span()));
                self.next_line();
                continue;
            }
            let scope = match (self.conditions(), scopes.last().map_or(Scope::Default, |open| open.0.clone())) {
                (Scope::Named(own), Scope::Named(outer)) => Scope::Named([own, outer].concat()),
                (Scope::Default, outer) | (_, outer @ Scope::All) => outer,
                (own, _) => own,
            };
            if self.line().split("/*").next().is_some_and(|rest| rest.trim() == "{") {
                self.skip_spaces();
                scopes.push((scope, Span::new(self.at, self.at + 1)));
                self.at += 1;
                continue;
            }
            let pattern = self.pattern()?;
            self.skip_spaces();
            let is_shared = self.line().starts_with('|');
            let action = Span::new(self.at, action::end(self.source, self.at)?);
            self.file.rules.push(WrittenRule { scope, pattern, action: (!is_shared).then_some(action) });
            self.at = action.end;
        }
        scopes.pop().map_or(Ok(()), |(_, brace)| Err(Cause::UnclosedBlock { open: "{", close: "}" }.at(brace)))
    }

    /// Reads `<A,B>` or `<*>` if it comes next.
    fn conditions(&mut self) -> Scope {
        let list = self.line().strip_prefix('<').and_then(|rest| rest.split_once('>')).map(|parts| parts.0);
        let is_name = |name: &str| {
            name.starts_with(|c: char| c.is_alphabetic() || c == '_')
                && name.chars().all(|c| c.is_alphanumeric() || c == '_')
        };
        let Some(list) = list.filter(|&list| list == "*" || list.split(',').all(|name| is_name(name.trim()))) else {
            return Scope::Default;
        };
        let span = Span::new(self.at, self.at + list.len() + 2);
        self.at = span.end;
        if list == "*" {
            Scope::All
        } else {
            Scope::Named(list.split(',').map(|name| (name.trim().into(), span)).collect())
        }
    }
}
