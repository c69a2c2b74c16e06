//! Cuts a Lex file into its definitions, options and rules.

use lextern_core::Span;
use lextern_wording::Message;
use rustc_hash::FxHashMap;

use super::action;
use super::options::{self, Setting};
use super::pieces::{Flags, Pieces};
use crate::text::Cursor;
use crate::titles::titles;
use crate::{Fault, Gloss, Note, Sense, say};

#[derive(Default)]
pub(super) struct File<'a> {
    pub definitions: FxHashMap<&'a str, Span>,
    /// Each with whether it is exclusive.
    pub conditions: Vec<(String, bool)>,
    pub ignores_case: bool,
    pub rules: Vec<WrittenRule>,
    /// All the C outside the actions.
    pub code: Vec<Span>,
    /// The C above the first rule.
    pub prologue: Vec<Span>,
    pub notes: Vec<Note>,
    /// What is neither a pattern, C nor a comment.
    signs: Vec<Span>,
}

impl File<'_> {
    /// Patterns are painted when they are parsed, and C stays plain.
    fn paint(&self, source: &str, gloss: &mut Gloss) {
        gloss.pass_over(source, source);
        gloss.paint_all(self.signs.iter().copied(), Sense::Operator);
        gloss.paint_all(self.code.iter().chain(self.definitions.values()).copied(), None);
        gloss.paint_all(self.definitions.keys().map(|name| Span::of(name, source)), Sense::Nonterminal);
        for rule in &self.rules {
            gloss.paint_all([rule.pattern].into_iter().chain(rule.action), None);
            if let Scope::Named(names) = &rule.scope {
                gloss.paint_all(names.iter().map(|name| name.1), Sense::State);
            }
        }
    }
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

pub(super) fn read<'a>(source: &'a str, gloss: &mut Gloss) -> Result<File<'a>, Fault> {
    let file = File { conditions: vec![("INITIAL".into(), false)], ..File::default() };
    let mut reader = Reader { source, at: source.len() - source.trim_start_matches('\u{FEFF}').len(), file };
    let is_lex = |line: Cursor| {
        let name = line.rest().split_whitespace().next().unwrap_or_default();
        source.contains(&format!("{{{name}}}"))
            || ["/*", "//", "\"", "#define", "#include"].iter().any(|sign| line.rest().contains(sign))
    };
    for title in titles(source, is_lex) {
        reader.file.notes.push(Note::new(title, say::title_skipped()));
        reader.at = title.end;
    }
    reader.definitions()?;
    reader.rules()?;
    reader.file.paint(source, gloss);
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
            let block = [("%{", "%}"), ("/*", "*/")].into_iter().find(|(open, _)| line.starts_with(open));
            if let Some((open, close)) = block {
                let unclosed =
                    Fault::in_line(Span::new(self.at, self.at + open.len()), say::unclosed_block(open, close));
                let start = self.at + open.len();
                let end = start + self.source[start..].find(close).ok_or(unclosed)?;
                self.file.code.extend((open != "/*").then_some(Span::new(start, end)));
                self.file.signs.extend((open != "/*").then_some(Span::new(self.at, end + close.len())));
                self.at = end + close.len();
            } else if line.starts_with("%top") && line[4..].trim_start().starts_with('{') {
                let end = action::end(self.source, self.at)?;
                self.file.code.push(Span::new(self.at + 4, end));
                self.at = end;
            } else if line.starts_with("%%") {
                self.file.signs.push(self.line_span());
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
            let (line, span) = (self.line().trim_end(), self.line_span());
            let is_name_char = |c: char| c.is_alphanumeric() || "_-".contains(c);
            let (name, rest) = line.split_at(line.find(|c| !is_name_char(c)).unwrap_or(line.len()));
            if line.starts_with('%') {
                self.file.signs.push(span);
                self.directive(line);
            } else if is_indented || line.starts_with(['#', '/']) {
                self.code_line();
            } else if name.is_empty() || !rest.starts_with([' ', '\t', '[', '(', '"', '\\']) {
                return Err(Fault::in_line(span, say::not_a_definition()));
            } else if self.file.definitions.insert(name, Span::of(rest.trim_start(), self.source)).is_some() {
                return Err(Fault::defined_twice(span, name));
            }
            self.next_line();
        }
        Ok(())
    }

    fn directive(&mut self, line: &'a str) {
        let (written, rest) = line.split_at(line.find(char::is_whitespace).unwrap_or(line.len()));
        let (directive, source) = (written.to_ascii_lowercase(), self.source);
        let mut note = |remark: Message, word: &str| self.file.notes.push(Note::new(Span::of(word, source), remark));
        if directive == "%option" {
            for name in options::names(rest) {
                match options::option(name) {
                    Setting::IgnoresCase(is_on) => self.file.ignores_case = is_on,
                    Setting::WithoutEffect => {}
                    Setting::Noted(remark) => note(remark, name),
                }
            }
        } else if directive.starts_with("%s") || directive.starts_with("%x") {
            self.file.conditions.extend(options::names(rest).map(|name| (name.into(), directive.starts_with("%x"))));
        } else if !options::is_without_effect(&directive) {
            note(say::option_not_followed(written), written);
        }
    }

    /// Takes this line as C, with the lines that backslashes join to it.
    fn code_line(&mut self) -> Span {
        let start = self.at;
        while self.line().trim_end().ends_with('\\') && self.at + self.line().len() < self.source.len() {
            self.next_line();
            self.at += usize::from(self.source[..self.at].ends_with('\r') && self.source[self.at..].starts_with('\n'));
        }
        let span = Span::new(start, self.line_span().end);
        self.file.code.push(span);
        span
    }

    fn rules(&mut self) -> Result<(), Fault> {
        // The open `<A>{ … }` blocks, innermost last, each with its brace.
        let mut scopes: Vec<(Scope, Span)> = Vec::new();
        let (first_block, mut has_begun) = (self.file.code.len(), false);
        while let Some(is_indented) = self.next_item()? {
            if !has_begun && is_indented {
                self.file.notes.push(Note::new(self.line_span(), say::indented_line_is_code()));
                self.code_line();
                self.next_line();
                continue;
            }
            if !std::mem::replace(&mut has_begun, true) {
                self.file.prologue = self.file.code[first_block..].into();
            }
            if !scopes.is_empty() && self.line().starts_with('}') {
                scopes.pop();
                self.file.signs.push(Span::new(self.at, self.at + 1));
                self.at += 1;
                continue;
            }
            let inner = self.conditions();
            let follows_bare_pattern = matches!(inner, Scope::Default)
                && self.file.rules.last().and_then(|rule| rule.action).is_some_and(|action| action.range().is_empty());
            let opens_scope = self.sees_scope(&inner);
            let scope = match (inner, scopes.last().map_or(Scope::Default, |open| open.0.clone())) {
                (Scope::Named(inner), Scope::Named(outer)) => Scope::Named([inner, outer].concat()),
                (Scope::Default, outer) | (_, outer @ Scope::All) => outer,
                (inner, _) => inner,
            };
            if follows_bare_pattern
                && (opens_scope || self.line().starts_with("{ ") || self.line().starts_with("return "))
            {
                return Err(Fault::new(self.line_span(), say::action_below_pattern()));
            }
            if opens_scope {
                self.skip_spaces();
                self.file.signs.push(Span::new(self.at, self.at + 1));
                scopes.push((scope, Span::new(self.at, self.at + 1)));
                self.at += 1;
                continue;
            }
            let pattern = Span::new(self.at, Pieces::read(self.source, self.at, Flags::default())?.at);
            self.at = pattern.end;
            self.skip_spaces();
            let is_shared = self.line().starts_with('|');
            let action = Span::new(self.at, action::end(self.source, self.at)?);
            self.file.rules.push(WrittenRule { scope, pattern, action: (!is_shared).then_some(action) });
            self.file.signs.extend(is_shared.then_some(action));
            self.at = action.end;
        }
        self.file.code.push(Span::new(self.at, self.source.len()));
        scopes.pop().map_or(Ok(()), |(_, brace)| Err(Fault::in_line(brace, say::unclosed_block("{", "}"))))
    }

    /// Whether a brace comes next that is not that of a `{name}`.
    fn sees_scope(&self, conditions: &Scope) -> bool {
        let Some(rest) = self.line().trim_start().strip_prefix('{') else { return false };
        let after_name = rest.trim_start_matches(|c: char| c.is_alphanumeric() || "_-".contains(c));
        match conditions {
            Scope::Default => rest.split("/*").next().is_some_and(|rest| rest.trim().is_empty()),
            _ => after_name.len() == rest.len() || !after_name.starts_with('}'),
        }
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
        self.file.signs.push(span);
        if list == "*" {
            Scope::All
        } else {
            Scope::Named(list.split(',').map(|name| (name.trim().into(), span)).collect())
        }
    }
}
