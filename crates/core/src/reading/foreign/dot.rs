//! Graphviz's DOT.

use super::sketch::{Arrow, Node, Sketch};
use crate::notation::{Cause, Fault};
use crate::reading::wrapping;
use crate::text::is_name_char;
use crate::{Budget, Limit, Span};

type Attributes = Vec<(String, String, Span)>;

/// Where the graph begins, and where its body does.
pub(super) fn start(source: &str) -> Option<(usize, usize)> {
    source.match_indices("digraph").find_map(|(at, word)| {
        let (name, _) = source[at + word.len()..].split_once('{')?;
        let is_named = name.trim().starts_with('"') || name.trim().chars().all(is_name_char);
        (is_named && !source[..at].ends_with(is_name_char)).then(|| (at, at + word.len() + name.len() + 1))
    })
}

pub(super) fn read(source: &str) -> Result<Sketch, Fault> {
    let (begin, body) = start(source).ok_or(Cause::NoState.at(Span::default()))?;
    let mut reader = Reader { source, rest: &source[body..], sketch: Sketch::default(), depth: 0 };
    reader.block([Vec::new(), Vec::new()])?;
    let is_comment = |text: &str| ["/*", "//", "#", "strict"].iter().any(|start| text.trim().starts_with(start));
    let around = [&source[..begin], reader.rest].into_iter().filter(|text| !is_comment(text));
    reader.sketch.left_out.extend(around.map(|text| Span::of(text, source)));
    Ok(reader.sketch)
}

struct Reader<'a> {
    source: &'a str,
    rest: &'a str,
    sketch: Sketch,
    depth: usize,
}

impl Reader<'_> {
    fn skip(&mut self) {
        loop {
            self.rest = self.rest.trim_start();
            let end = match self.rest.get(..2) {
                Some("/*") => "*/",
                _ if self.rest.starts_with("//") || self.rest.starts_with('#') => "\n",
                _ => return,
            };
            self.rest = self.rest.split_once(end).map_or(&self.rest[self.rest.len()..], |parts| parts.1);
        }
    }

    fn eat(&mut self, sign: &str) -> bool {
        self.skip();
        self.rest.strip_prefix(sign).map(|rest| self.rest = rest).is_some()
    }

    fn unexpected(&self) -> Fault {
        match self.rest.split_whitespace().next() {
            Some(found) => Cause::OutOfPlace { found: found.into() }.at(Span::of(found, self.source)),
            None => Cause::Unfinished
                .at(Span::of(self.source.trim_end().rsplit('\n').next().unwrap_or(self.source), self.source)),
        }
    }

    /// A word, a number, a quoted string or HTML.
    fn id(&mut self) -> Result<(String, Span), Fault> {
        self.skip();
        let (mut text, mut chars, mut depth) = (String::new(), self.rest.char_indices(), 0);
        let length = match self.rest.chars().next() {
            Some('"') => loop {
                match chars.next().ok_or_else(|| {
                    Cause::Unclosed { open: '"', close: '"' }.at(Span::of(&self.rest[..1], self.source))
                })? {
                    (0, _) => {}
                    (at, '"') => break at + 1,
                    (_, '\\') => match chars.next().map(|next| next.1) {
                        Some('n' | 'l' | 'r')
                            if !self.rest[chars.offset() - 2..].starts_with(r"\lambda")
                                && !self.rest[chars.offset() - 2..].starts_with(r"\right") =>
                        {
                            text.push('\n')
                        }
                        Some(c @ ('"' | '\\')) => text.push(c),
                        Some('\n') => {}
                        other => text.extend(['\\'].into_iter().chain(other)),
                    },
                    (_, c) => text.push(c),
                }
            },
            Some('<') => {
                let is_end = |&(_, c): &(usize, char)| {
                    depth += i32::from(c == '<') - i32::from(c == '>');
                    depth == 0
                };
                let (end, _) = chars.find(is_end).ok_or_else(|| self.unexpected())?;
                text = self.rest[1..end].replace("<SUB>", "<sub>").replace("</SUB>", "</sub>").replace("<BR/>", "\n");
                end + 1
            }
            _ => {
                let digits = self.rest.strip_prefix('-').filter(|rest| rest.starts_with(|c: char| c.is_ascii_digit()));
                let after = digits
                    .unwrap_or(self.rest)
                    .trim_start_matches(|c: char| is_name_char(c) || c == '.' || !c.is_ascii() && !c.is_whitespace());
                text = self.rest[..self.rest.len() - after.len()].into();
                Some(text.len()).filter(|&length| length > 0).ok_or_else(|| self.unexpected())?
            }
        };
        let span = Span::of(&self.rest[..length], self.source);
        self.rest = &self.rest[length..];
        Ok((text, span))
    }

    fn attributes(&mut self) -> Result<Attributes, Fault> {
        let mut found = Vec::new();
        while self.eat("[") {
            while !self.eat("]") {
                let (name, span) = self.id()?;
                let (value, span) = if self.eat("=") { self.id()? } else { (String::new(), span) };
                found.push((name, value, span));
                _ = self.eat(",") || self.eat(";");
            }
        }
        Ok(found)
    }

    /// The statements up to a closing brace, and the nodes in them. `defaults` are those of nodes and of edges.
    fn block(&mut self, mut defaults: [Attributes; 2]) -> Result<Vec<usize>, Fault> {
        self.depth += 1;
        Budget::default().check(Limit::Nesting, self.depth)?;
        let mut named = Vec::new();
        while !self.eat("}") {
            if self.eat(";") {
                continue;
            }
            let before = self.rest;
            let word = self.id().ok().map(|found| found.0.to_lowercase());
            match word.as_deref() {
                Some("graph") => _ = self.attributes()?,
                Some(word @ ("node" | "edge")) if !before.starts_with('"') => {
                    defaults[usize::from(word == "edge")].extend(self.attributes()?)
                }
                Some(_) if self.eat("=") => _ = self.id()?,
                _ => {
                    self.rest = before;
                    named.extend(self.statement(&defaults)?);
                }
            }
        }
        self.depth -= 1;
        Ok(named)
    }

    fn statement(&mut self, defaults: &[Attributes; 2]) -> Result<Vec<usize>, Fault> {
        let start = Span::of(self.rest, self.source).start;
        let mut ends = vec![self.nodes(defaults)?];
        while self.eat("->") {
            ends.push(self.nodes(defaults)?);
        }
        let whole = Span::of(self.source[start..Span::of(self.rest, self.source).start].trim_end(), self.source);
        let own = self.attributes()?;
        if let [nodes] = &ends[..] {
            nodes.iter().try_for_each(|&node| describe(&mut self.sketch.nodes[node], &own))?;
        }
        let value = |wanted: &str| defaults[1].iter().chain(&own).rfind(|found| found.0 == wanted);
        let is = |name: &str, wanted: &str| value(name).is_some_and(|found| found.1.contains(wanted));
        let (label, span) = match value("label").or(value("xlabel")) {
            Some((_, text, span)) => (text_of(text, *span)?, *span),
            None => (String::new(), whole),
        };
        for pair in ends.windows(2).filter(|_| !is("style", "invis")) {
            Budget::default().check(Limit::Expression, self.sketch.arrows.len() + pair[0].len() * pair[1].len())?;
            for (&tail, &head) in pair[0].iter().flat_map(|tail| pair[1].iter().map(move |head| (tail, head))) {
                let ways = [
                    (!is("dir", "back")).then_some((tail, head)),
                    (is("dir", "back") || is("dir", "both")).then_some((head, tail)),
                ];
                self.sketch.arrows.extend(ways.into_iter().flatten().map(|(from, to)| Arrow {
                    from,
                    to,
                    label: label.clone(),
                    span,
                }));
            }
        }
        Ok(ends.concat())
    }

    /// A subgraph, or nodes with commas between them.
    fn nodes(&mut self, defaults: &[Attributes; 2]) -> Result<Vec<usize>, Fault> {
        if self.eat("subgraph") && !self.rest.trim_start().starts_with('{') {
            self.id()?;
        }
        if self.eat("{") {
            return self.block(defaults.clone());
        }
        let mut nodes = Vec::new();
        while nodes.is_empty() || self.eat(",") {
            let ((id, span), count) = (self.id()?, self.sketch.nodes.len());
            let node = *nodes.push_mut(self.sketch.node(&id, span));
            if node == count {
                describe(&mut self.sketch.nodes[node], &defaults[0])?;
            }
            while self.eat(":") {
                self.id()?;
            }
        }
        Ok(nodes)
    }
}

fn text_of(label: &str, span: Span) -> Result<String, Fault> {
    wrapping::label(label, false).map_err(|fault| fault.cause.at(span))
}

fn describe(node: &mut Node, attributes: &Attributes) -> Result<(), Fault> {
    for (name, value, span) in attributes {
        match name.as_str() {
            "label" if value != r"\N" => node.label = Some(text_of(value, *span)?.replace('\n', " ")),
            "shape" => {
                node.is_accepting = value.starts_with("double") || value == "Msquare";
                node.is_mark = matches!(value.as_str(), "point" | "none" | "plaintext" | "plain");
            }
            "peripheries" => node.is_accepting = value.parse().is_ok_and(|count: u32| count > 1),
            "style" => node.is_mark |= value.contains("invis"),
            "pos" => {
                let (x, y) = value.trim_end_matches('!').split_once(',').unwrap_or_default();
                node.place = x.trim().parse().ok().zip(y.trim().parse().ok().map(|y: f64| -y));
            }
            _ => {}
        }
    }
    Ok(())
}
