//! Mermaid's flowcharts and state diagrams.

use super::sketch::{Arrow, Sketch};
use crate::Span;
use crate::notation::{Cause, Fault, Remark};
use crate::reading::words::lines;
use crate::reading::wrapping;
use crate::text::is_name_char;

const DOUBLE_CIRCLE: &str = "(((";
const CIRCLE: &str = "((";
const SHAPES: [(&str, &str); 10] = [
    (DOUBLE_CIRCLE, ")))"),
    (CIRCLE, "))"),
    ("([", "])"),
    ("[[", "]]"),
    ("[(", ")]"),
    ("{{", "}}"),
    ("(", ")"),
    ("[", "]"),
    ("{", "}"),
    (">", "]"),
];
const IGNORED: [&str; 9] =
    ["direction", "classDef", "linkStyle", "click", "subgraph", "end", "accTitle:", "accDescr:", "hide"];

/// The words that say what kind of diagram follows.
pub(super) fn header(source: &str) -> Option<&str> {
    lines(source).find_map(|line| {
        let line = line.trim().split(';').next()?;
        let mut words = line.split_whitespace();
        let is_header = match (words.next()?, words.next()) {
            ("graph" | "flowchart", way) => {
                way.is_none_or(|way| ["LR", "RL", "TB", "TD", "BT"].contains(&way)) && source.contains("->")
            }
            (word, None) => word.starts_with("stateDiagram"),
            _ => false,
        };
        is_header.then_some(line)
    })
}

struct Reader<'a> {
    source: &'a str,
    sketch: Sketch,
    shapes: Vec<(usize, &'static str)>,
}

pub(super) fn read(source: &str) -> Result<Sketch, Fault> {
    let header = header(source).ok_or(Cause::NoState.at(Span::default()))?;
    let (mut reader, mut is_note) = (Reader { source, sketch: Sketch::default(), shapes: Vec::new() }, false);
    let above = &source[..Span::of(header, source).start];
    reader.sketch.left_out.extend((!above.trim().starts_with(['%', '-'])).then(|| Span::of(above, source)));
    for line in
        lines(&source[Span::of(header, source).end..]).map(|line| line.split("%%").next().unwrap_or(line).trim())
    {
        let first = line.split_whitespace().next().unwrap_or("end");
        let was_note = std::mem::replace(&mut is_note, false);
        match first {
            _ if was_note || first == "note" => is_note = line != "end note" && (was_note || !line.contains(':')),
            _ if IGNORED.contains(&first) && !line.contains("->") => {}
            "class" | "style" => {
                let (ids, class) = line[first.len()..].trim().rsplit_once(' ').unwrap_or((&line[..0], ""));
                for id in ids.split(',').map(str::trim).filter(|_| first == "class") {
                    let node = reader.sketch.node(id, Span::of(id, source));
                    reader.classify(node, class);
                }
            }
            _ if header.starts_with("state") => reader.transition(line)?,
            _ => reader.chain(line)?,
        }
    }
    let Reader { mut sketch, shapes, .. } = reader;
    sketch.settle_marks();
    // Mermaid had no double circle for years, so notes give the accepting state any other shape.
    if sketch.nodes.values().all(|node| !node.is_accepting)
        && shapes.iter().any(|&(node, shape)| shape == CIRCLE && !sketch.nodes[node].is_mark)
    {
        let odd = Vec::from_iter(
            shapes.iter().filter(|&&(node, shape)| shape != CIRCLE && !sketch.nodes[node].is_mark).map(|found| found.0),
        );
        let circles = Vec::from_iter(shapes.iter().filter(|found| found.1 == CIRCLE).map(|found| found.0));
        let is_rare = odd.is_empty() && 2 * circles.len() <= sketch.nodes.values().filter(|node| !node.is_mark).count();
        let odd = if is_rare { circles } else { odd };
        sketch.notes.extend(odd.first().map(|&node| Remark::ShapeAccepts.at(sketch.nodes[node].span)));
        odd.into_iter().for_each(|node| sketch.nodes[node].is_accepting = true);
    }
    Ok(sketch)
}

impl<'a> Reader<'a> {
    fn out_of_place(&self, rest: &str, line: &str) -> Fault {
        match rest.split_whitespace().next() {
            Some(found) => Cause::OutOfPlace { found: found.into() }.at(Span::of(found, self.source)),
            None => Cause::Unfinished.at(Span::of(line, self.source)),
        }
    }

    fn text(&self, label: &str) -> Result<String, Fault> {
        let text = label.trim().trim_matches('"').trim_matches('`');
        let text = if text.contains(';') {
            text.replace("&#", "#").replace('#', "&#").replace("&#quot", "&quot")
        } else {
            text.into()
        };
        wrapping::label(&text, false).map_err(|fault| fault.cause.at(Span::of(label, self.source)))
    }

    fn classify(&mut self, node: usize, class: &str) {
        let class = class.to_lowercase();
        self.sketch.nodes[node].is_accepting |= class.starts_with("accept") || class.starts_with("final");
        self.sketch.nodes[node].is_start |= class.starts_with("start") || class.starts_with("initial");
    }

    /// A line of a state diagram.
    fn transition(&mut self, line: &'a str) -> Result<(), Fault> {
        if let Some(declared) = line.strip_prefix("state ") {
            let Some((label, id)) = declared.rsplit_once(" as ").filter(|_| !declared.ends_with('{')) else {
                let is_plain = declared.trim().chars().all(is_name_char);
                return if is_plain {
                    Ok(())
                } else {
                    Err(Cause::NoCounterpart { what: line.into() }.at(Span::of(line, self.source)))
                };
            };
            let node = self.sketch.node(id.trim(), Span::of(id, self.source));
            self.sketch.nodes[node].label = Some(self.text(label)?);
            return Ok(());
        }
        let mut rest = line;
        let from = self.state(&mut rest, "[*] before", line)?;
        let Some(after) = rest.strip_prefix("-->") else {
            return if rest.is_empty() || rest.starts_with(':') { Ok(()) } else { Err(self.out_of_place(rest, line)) };
        };
        rest = after;
        let to = self.state(&mut rest, "[*] after", line)?;
        let label = if rest.is_empty() {
            line
        } else {
            rest.strip_prefix(':').ok_or_else(|| self.out_of_place(rest, line))?.trim()
        };
        let is_pointer = rest.is_empty() || self.sketch.nodes[from].is_mark || self.sketch.nodes[to].is_mark;
        let text = if is_pointer { String::new() } else { self.text(label)? };
        self.sketch.arrows.push(Arrow { from, to, label: text, span: Span::of(label, self.source) });
        Ok(())
    }

    fn state(&mut self, rest: &mut &'a str, mark: &str, line: &str) -> Result<usize, Fault> {
        let Some(after) = rest.trim_start().strip_prefix("[*]") else { return self.node(rest, line) };
        let node = self.sketch.node(mark, Span::of(line, self.source));
        (self.sketch.nodes[node].is_mark, *rest) = (true, after.trim_start());
        Ok(node)
    }

    /// An id, with any shape and class after it.
    fn node(&mut self, rest: &mut &'a str, line: &str) -> Result<usize, Fault> {
        let text = rest.trim_start();
        let mut after = text.trim_start_matches(|c| is_name_char(c) || "'′".contains(c));
        let id = Some(&text[..text.len() - after.len()])
            .filter(|id| !id.is_empty())
            .ok_or_else(|| self.out_of_place(text, line))?;
        let node = self.sketch.node(id, Span::of(id, self.source));
        let shaped = |&(open, close): &(&'static str, &str)| {
            let inside = after.strip_prefix(open)?;
            let quoted = inside.strip_prefix('"').and_then(|rest| rest.find('"')).map_or(0, |length| length + 2);
            let length = quoted + inside[quoted..].find(close)?;
            Some((open, &inside[..length], &inside[length + close.len()..]))
        };
        if let Some((shape, label, rest)) = SHAPES.iter().find_map(shaped) {
            self.sketch.nodes[node].label = Some(self.text(label)?.replace('\n', " "));
            self.sketch.nodes[node].is_accepting |= shape == DOUBLE_CIRCLE;
            self.shapes.push((node, shape));
            after = rest;
        } else if let Some((data, rest)) = after.strip_prefix("@{").and_then(|rest| rest.split_once('}')) {
            self.sketch.nodes[node].is_accepting |= data.contains("dbl-circ") || data.contains("double-circle");
            let label = data.split_once("label:").and_then(|parts| parts.1.split('"').nth(1));
            self.sketch.nodes[node].label = label.map(|label| self.text(label)).transpose()?;
            after = rest;
        }
        if let Some(class) = after.strip_prefix(":::") {
            after = class.trim_start_matches(is_name_char);
            self.classify(node, &class[..class.len() - after.len()]);
        }
        *rest = after.trim_start();
        Ok(node)
    }

    /// A line of a flowchart: `a -->|x| b & c -- y --> d; …`.
    fn chain(&mut self, line: &'a str) -> Result<(), Fault> {
        let (mut rest, mut link) = (line.trim_start_matches([';', ' ']), None::<(Vec<usize>, &str, bool)>);
        while !rest.is_empty() || link.is_some() {
            let mut nodes = vec![self.node(&mut rest, line)?];
            while let Some(after) = rest.strip_prefix('&') {
                rest = after;
                nodes.push(self.node(&mut rest, line)?);
            }
            if let Some((tails, label, is_both)) = link.take() {
                crate::Budget::default()
                    .check(crate::Limit::Expression, self.sketch.arrows.len() + tails.len() * nodes.len())?;
                let (text, span) =
                    (self.text(label)?, Span::of(if label.is_empty() { line } else { label }, self.source));
                let pairs = tails.iter().flat_map(|&from| nodes.iter().map(move |&to| (from, to)));
                let pairs = pairs.flat_map(|(from, to)| [(from, to)].into_iter().chain(is_both.then_some((to, from))));
                self.sketch.arrows.extend(pairs.map(|(from, to)| Arrow { from, to, label: text.clone(), span }));
            }
            if rest.is_empty() || rest.starts_with(';') {
                rest = rest.trim_start_matches([';', ' ']);
                continue;
            }
            let (label, after) = arrow(rest).ok_or_else(|| self.out_of_place(rest, line))?;
            (link, rest) = (Some((nodes, label, rest.starts_with('<'))), after);
        }
        Ok(())
    }
}

/// The label of the arrow that `text` begins with, and what follows it.
fn arrow(text: &str) -> Option<(&str, &str)> {
    let after = text.trim_start_matches('<').trim_start_matches(['-', '=', '.']);
    (text.len() - after.len() > 1).then_some(())?;
    match after.strip_prefix('>').map(str::trim_start) {
        Some(after) if let Some(labelled) = after.strip_prefix('|') => {
            let quoted = labelled.strip_prefix('"').and_then(|rest| rest.find('"')).map_or(0, |length| length + 2);
            let length = quoted + labelled[quoted..].find('|')?;
            Some((&labelled[..length], &labelled[length + 1..]))
        }
        Some(after) => Some((&after[..0], after)),
        None => {
            let (at, end) = ["-->", "==>", ".->"].iter().filter_map(|end| Some((after.find(end)?, end.len()))).min()?;
            Some((after[..at].trim(), &after[at + end..]))
        }
    }
}
