//! Edits from the canvas, as changes to the text. Comments, and lines that an edit does not concern, stay as they are.

use lextern_core::Span;
use lextern_core::machines::Place;

use super::statements::{Name, Statement, open_sets, print_name, statements};
use crate::Fault;

#[derive(Clone, Debug, PartialEq)]
pub enum Edit {
    AddState(String),
    /// With its edges. If it was the start, the first state left takes over.
    DeleteState(String),
    Rename {
        old: String,
        new: String,
    },
    SetStart(String),
    SetAccepting {
        state: String,
        accepts: bool,
    },
    /// Of a state of a Moore machine.
    SetOutput {
        state: String,
        output: String,
    },
    /// Replaces all edges between two states; an empty label deletes them.
    SetEdge {
        from: String,
        to: String,
        label: String,
    },
    /// Replaces all positions. With none, and no bends, the layout is automatic again.
    SetPlaces(Vec<(String, Place)>),
    SetBend {
        from: String,
        to: String,
        bend: i32,
    },
    ClearBends,
}

pub fn apply(source: &str, edit: &Edit) -> Result<String, Fault> {
    let source = &as_lists(source)?;
    let mut text = Rewriter { source, statements: statements(source)?, changes: Vec::new(), appended: String::new() };
    let before = text.states();
    let mut kept = before.clone();
    match edit {
        Edit::AddState(state) => kept.push(state.clone()),
        Edit::DeleteState(state) => {
            kept.retain(|other| other != state);
            text.delete_state(state, kept.first());
        }
        Edit::Rename { old, new } => {
            let names = text.statements.iter().flat_map(|(statement, _)| statement.names());
            text.changes = names.filter(|name| name.text == *old).map(|name| (name.span, print_name(new))).collect();
            kept.clear();
        }
        Edit::SetStart(state) => text.set_header(Header::Start, Some(print_name(state))),
        Edit::SetAccepting { state, accepts } => {
            let mut accepting = text.listed(Header::Accept);
            accepting.retain(|other| other != state);
            accepting.extend(accepts.then(|| state.clone()));
            text.set_header(Header::Accept, Some(join_names(&accepting)));
        }
        Edit::SetOutput { state, output } => text.set_output(state, Some(output)),
        Edit::SetEdge { from, to, label } => text.set_edge(from, to, label.trim()),
        Edit::SetPlaces(places) => text.set_places(places.iter().map(|(state, place)| (state.as_str(), *place))),
        Edit::SetBend { from, to, bend } => text.set_bends(|a, b| (a, b) != (from, to), Some((from, to, *bend))),
        Edit::ClearBends => text.set_bends(|_, _| false, None),
    }
    declare(text.finish(), &kept)
}

/// Rewrites `accept: {p, q}` as `accept: p q`, so that each name has a place of its own.
fn as_lists(source: &str) -> Result<String, Fault> {
    let (written, mut opened) = (statements(source)?, statements(source)?);
    open_sets(&mut opened);
    let list = |statement: &Statement| statement.names().into_iter().map(|name| name.text.clone()).collect::<Vec<_>>();
    let changed = written.iter().zip(&opened).filter(|(old, new)| list(&old.0) != list(&new.0));
    let changes = changed.map(|(old, new)| (old.0.names()[0].span, join_names(&list(&new.0)))).collect();
    Ok(Rewriter { source, statements: Vec::new(), changes, appended: String::new() }.finish())
}

/// The labels of the edges from `from` to `to`, as they were typed, with `separator` between them.
pub fn label_text(source: &str, from: &str, to: &str, separator: &str) -> String {
    let labels = statements(source).unwrap_or_default().into_iter().filter_map(|(statement, _)| match statement {
        Statement::Edge { from: a, to: b, label } if a.text == from && b.text == to => Some(&source[label?.range()]),
        _ => None,
    });
    labels.collect::<Vec<_>>().join(separator)
}

/// Lists under `states:` each of `states` that no edge or `start:` line names, so that an edit loses none.
fn declare(source: String, states: &[String]) -> Result<String, Fault> {
    let mut text =
        Rewriter { source: &source, statements: statements(&source)?, changes: Vec::new(), appended: String::new() };
    let mut named = text.listed(Header::Start);
    if named.is_empty() && !states.is_empty() {
        text.set_header(Header::Start, Some(print_name(&states[0])));
        named.push(states[0].clone());
    }
    let edges = text.statements.iter().filter(|(statement, _)| Header::of(statement).is_none());
    named.extend(edges.flat_map(|(statement, _)| statement.names()).map(|name| name.text.clone()));
    let mut listed = text.listed(Header::States);
    let missing: Vec<String> =
        states.iter().filter(|state| !named.contains(state) && !listed.contains(state)).cloned().collect();
    if !missing.is_empty() {
        // The line fixes the order of states, so it names them all.
        listed.extend(states.iter().filter(|state| !listed.contains(state)).cloned().collect::<Vec<_>>());
        text.set_header(Header::States, Some(join_names(&listed)));
    }
    Ok(text.finish())
}

fn join_names(names: &[String]) -> String {
    names.iter().map(|name| print_name(name)).collect::<Vec<_>>().join(" ")
}

#[derive(Clone, Copy, PartialEq)]
enum Header {
    States,
    Start,
    Accept,
    Reject,
    Output,
    Setting,
    Label,
    At,
    Bend,
}

impl Header {
    fn of(statement: &Statement) -> Option<Header> {
        Some(match statement {
            Statement::States(_) => Header::States,
            Statement::Start(_) => Header::Start,
            Statement::Accept(_) => Header::Accept,
            Statement::Reject(_) => Header::Reject,
            Statement::Outputs(_) => Header::Output,
            Statement::Setting(..) => Header::Setting,
            Statement::Label(..) | Statement::Note(..) => Header::Label,
            Statement::At(_) => Header::At,
            Statement::Bend(_) => Header::Bend,
            Statement::Edge { .. } => return None,
        })
    }

    fn keyword(self) -> &'static str {
        ["states", "start", "accept", "reject", "output", "", "label", "at", "bend"][self as usize]
    }

    fn is_layout(self) -> bool {
        matches!(self, Header::Label | Header::At | Header::Bend)
    }
}

struct Rewriter<'a> {
    source: &'a str,
    statements: Vec<(Statement, Span)>,
    changes: Vec<(Span, String)>,
    appended: String,
}

impl Rewriter<'_> {
    fn names_where(&self, wanted: impl Fn(Option<Header>) -> bool) -> Vec<String> {
        let chosen = self.statements.iter().filter(|(statement, _)| wanted(Header::of(statement)));
        let names: lextern_core::Interner<&str> =
            chosen.flat_map(|(statement, _)| statement.names()).map(|name| name.text.as_str()).collect();
        names.into_iter().map(String::from).collect()
    }

    /// In the order that the reader numbers them.
    fn states(&self) -> Vec<String> {
        let groups = [Some(Header::States), Some(Header::Start), None, Some(Header::Accept), Some(Header::Reject)];
        groups
            .into_iter()
            .flat_map(|group| self.names_where(|header| header == group))
            .collect::<lextern_core::Interner<String>>()
            .into_iter()
            .collect()
    }

    fn listed(&self, header: Header) -> Vec<String> {
        self.names_where(|found| found == Some(header))
    }

    /// Replaces the first statement that `wanted` picks with `line`, and removes the others. False if there is none.
    fn replace(&mut self, wanted: impl Fn(&Statement) -> bool, mut line: Option<String>) -> bool {
        let spans: Vec<Span> =
            self.statements.iter().filter(|(statement, _)| wanted(statement)).map(|found| found.1).collect();
        for &span in &spans {
            self.changes.push(
                line.take().map_or_else(|| (with_line_end(self.source, span), String::new()), |line| (span, line)),
            );
        }
        !spans.is_empty()
    }

    /// Adds a line after the last statement that `is_before` picks, or else at the top.
    fn insert(&mut self, is_before: impl Fn(Option<Header>) -> bool, line: &str) {
        match self.statements.iter().rfind(|(statement, _)| is_before(Header::of(statement))) {
            Some((_, span)) => {
                let end =
                    self.source[span.end..].find(['\r', '\n']).map_or(self.source.len(), |length| span.end + length);
                self.changes.push((Span::new(end, end), format!("\n{line}")));
            }
            None => match self.statements.first() {
                Some((_, first)) => self.changes.push((Span::new(first.start, first.start), format!("{line}\n"))),
                None => self.appended += &format!("{line}\n"),
            },
        }
    }

    fn set_header(&mut self, header: Header, value: Option<String>) {
        let line = value.map(|value| format!("{}: {value}", header.keyword()).trim_end().to_string());
        match line.clone() {
            _ if self.replace(|statement| Header::of(statement) == Some(header), line) => {}
            Some(line) if header.is_layout() => self.appended += &format!("{line}\n"),
            Some(line) => self.insert(|other| other.is_some_and(|other| (other as u8) < header as u8), &line),
            None => {}
        }
    }

    fn set_edge(&mut self, from: &str, to: &str, label: &str) {
        let line = (!label.is_empty()).then(|| format!("{} -> {} : {label}", print_name(from), print_name(to)));
        let joins = |statement: &Statement| matches!(statement, Statement::Edge { from: a, to: b, .. } if a.text == from && b.text == to);
        match line.clone() {
            Some(line) if !self.replace(joins, Some(line.clone())) => {
                self.insert(|header| !header.is_some_and(Header::is_layout), &line)
            }
            Some(_) => {}
            None => {
                self.replace(joins, None);
                self.set_bends(|a, b| (a, b) != (from, to), None);
            }
        }
    }

    fn set_output(&mut self, state: &str, output: Option<&str>) {
        let lists = self
            .statements
            .iter()
            .filter_map(|(statement, _)| if let Statement::Outputs(list) = statement { Some(list) } else { None });
        let old = lists.flatten().map(|(name, output)| (name.text.as_str(), output.as_str()));
        let entries = Vec::from_iter(old.filter(|entry| entry.0 != state).chain(output.map(|output| (state, output))));
        self.set_header(
            Header::Output,
            (!entries.is_empty()).then(|| super::marks::print_outputs(&entries, print_name)),
        );
    }

    fn set_places<'p>(&mut self, places: impl Iterator<Item = (&'p str, Place)>) {
        let entries: Vec<String> = places.map(|(state, (x, y))| format!("{} {x} {y}", print_name(state))).collect();
        self.set_header(Header::At, (!entries.is_empty()).then(|| entries.join("; ")));
    }

    fn set_bends(&mut self, keep: impl Fn(&str, &str) -> bool, added: Option<(&str, &str, i32)>) {
        let lists = self
            .statements
            .iter()
            .filter_map(|(statement, _)| if let Statement::Bend(list) = statement { Some(list) } else { None });
        let old = lists.flatten().map(|(from, to, bend)| (from.text.as_str(), to.text.as_str(), *bend));
        let bends = old.filter(|&(from, to, _)| keep(from, to)).chain(added);
        let entries: Vec<String> =
            bends.map(|(from, to, bend)| format!("{} {} {bend}", print_name(from), print_name(to))).collect();
        self.set_header(Header::Bend, (!entries.is_empty()).then(|| entries.join("; ")));
    }

    fn delete_state(&mut self, state: &str, heir: Option<&String>) {
        let is_named = |name: &Name| name.text == state;
        self.replace(
            |statement| {
                matches!(Header::of(statement), None | Some(Header::Label))
                    && statement.names().into_iter().any(is_named)
            },
            None,
        );
        for header in [Header::States, Header::Start, Header::Accept, Header::Reject] {
            let mut listed = self.listed(header);
            if listed.iter().any(|other| other == state) {
                listed.retain(|other| other != state);
                listed.extend(heir.filter(|_| header == Header::Start).cloned());
                self.set_header(header, (!listed.is_empty() || header == Header::Accept).then(|| join_names(&listed)));
            }
        }
        let lists = self
            .statements
            .iter()
            .filter_map(|(statement, _)| if let Statement::At(list) = statement { Some(list) } else { None });
        let places: Vec<(Name, Place)> = lists.flatten().filter(|(name, _)| !is_named(name)).cloned().collect();
        self.set_places(places.iter().map(|(name, place)| (name.text.as_str(), *place)));
        self.set_bends(|from, to| from != state && to != state, None);
        self.set_output(state, None);
    }

    fn finish(mut self) -> String {
        self.changes.sort_by_key(|(span, _)| (span.start, span.end));
        let (mut text, mut copied) = (String::new(), 0);
        for (span, replacement) in self.changes {
            text += &self.source[copied..span.start.max(copied)];
            text += &replacement;
            copied = span.end.max(copied);
        }
        text += &self.source[copied..];
        if !self.appended.is_empty() && !text.is_empty() && !text.ends_with('\n') {
            text.push('\n');
        }
        text + &self.appended
    }
}

/// `span` and the spaces after it, with the line break too unless a comment comes first.
fn with_line_end(source: &str, span: Span) -> Span {
    let rest = source[span.end..].trim_start_matches([' ', '\t']);
    let rest = rest.strip_prefix("\r\n").or(rest.strip_prefix(['\n', '\r'])).unwrap_or(rest);
    Span::new(span.start, source.len() - rest.len())
}
