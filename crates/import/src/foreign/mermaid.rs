//! Mermaid's flowcharts and state diagrams.

use lextern_core::Span;
use lextern_notation::text::is_name_char;
use lextern_notation::{Fault, Note};

use super::sketch::{Node, Sketch, Tips};
use crate::words::lines;
use crate::{say, wrapping};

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
/// The statements that change only how a diagram looks.
const LOOKS: [&str; 10] =
    ["direction", "classDef", "linkStyle", "style", "click", "end", "accTitle:", "accDescr:", "hide", "scale"];

/// The words that say what kind of diagram follows.
pub(super) fn header(source: &str) -> Option<&str> {
    lines(source).find_map(|line| {
        let line = line.trim().split(';').next()?;
        let mut words = line.split_whitespace();
        let is_header = match (words.next()?, words.next()) {
            ("graph" | "flowchart", way) => {
                way.is_none_or(|way| ["LR", "RL", "TB", "TD", "BT"].contains(&way))
                    && ["--", "==", ".-"].iter().any(|line| source.contains(line))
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
    /// An arrow to one of these ends at a box around several nodes.
    subgraphs: Vec<&'a str>,
}

pub(super) fn read(source: &str) -> Result<Sketch, Fault> {
    let header = header(source).ok_or(Fault::no_state(Span::default()))?;
    let mut reader = Reader { source, sketch: Sketch::default(), shapes: Vec::new(), subgraphs: Vec::new() };
    let mut is_note = false;
    let above = &source[..Span::of(header, source).start];
    reader.sketch.left_out.extend((!above.trim().starts_with(['%', '-'])).then(|| Span::of(above, source)));
    for line in
        lines(&source[Span::of(header, source).end..]).map(|line| line.split("%%").next().unwrap_or(line).trim())
    {
        let first = line.split_whitespace().next().unwrap_or("end");
        let was_note = std::mem::replace(&mut is_note, false);
        let has_link = ["-->", "---", "==>", ".->"].iter().any(|link| line.contains(link));
        match first {
            _ if was_note || (first == "note" && !has_link) => {
                is_note = line != "end note" && (was_note || !line.contains(':'))
            }
            _ if LOOKS.contains(&first.trim_end_matches(';')) && !has_link => {}
            "subgraph" => reader.subgraphs.extend(line[first.len()..].trim().split([' ', '[']).next()),
            "class" if !has_link => {
                let (ids, class) = line[first.len()..].trim().rsplit_once(' ').unwrap_or((&line[..0], ""));
                for id in ids.split(',').map(str::trim) {
                    let node = reader.sketch.node(id, Span::of(id, source));
                    reader.classify(node, class.trim_end_matches(';'));
                }
            }
            _ if header.starts_with("state") => reader.transition(line)?,
            _ => reader.chain(line)?,
        }
    }
    let Reader { mut sketch, shapes, subgraphs, .. } = reader;
    if let Some((id, _)) = subgraphs.iter().find_map(|id| Some((id, sketch.nodes.get(*id)?))) {
        return Err(Fault::new(Span::of(id, source), say::no_counterpart(format!("subgraph {id}"))));
    }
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
        sketch.notes.extend(odd.first().map(|&node| Note::new(sketch.nodes[node].span, say::shape_accepts())));
        odd.into_iter().for_each(|node| sketch.nodes[node].is_accepting = true);
    }
    Ok(sketch)
}

impl<'a> Reader<'a> {
    fn out_of_place(&self, rest: &str, line: &str) -> Fault {
        match rest.split_whitespace().next() {
            Some(found) => Fault::new(Span::of(found, self.source), say::out_of_place(found)),
            None => Fault::new(Span::of(line, self.source), say::unfinished()),
        }
    }

    fn text(&self, label: &str) -> Result<String, Fault> {
        let text = label.trim().trim_matches('"').trim_matches('`');
        let text = if text.contains(';') {
            text.replace("&#", "#").replace('#', "&#").replace("&#quot", "&quot")
        } else {
            text.into()
        };
        wrapping::label(&text, false).map_err(|fault| fault.moved(|_| Span::of(label, self.source)))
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
                    Err(Fault::new(Span::of(line, self.source), say::no_counterpart(line)))
                };
            };
            let node = self.sketch.node(id.trim(), Span::of(id, self.source));
            self.sketch.nodes[node].label = Some(self.text(label)?);
            return Ok(());
        }
        let mut rest = line;
        let from = self.state(&mut rest, true, line)?;
        let Some(after) = rest.strip_prefix("-->") else {
            return if rest.is_empty() || rest.starts_with(':') { Ok(()) } else { Err(self.out_of_place(rest, line)) };
        };
        rest = after;
        let to = self.state(&mut rest, false, line)?;
        let label = if rest.is_empty() {
            line
        } else {
            rest.strip_prefix(':').ok_or_else(|| self.out_of_place(rest, line))?.trim()
        };
        let text = if rest.is_empty() { String::new() } else { self.text(label)? };
        self.sketch.connect([from, to], Tips::FORWARD, &text, Span::of(label, self.source))
    }

    /// `[*]` is the start where an arrow leaves it, and the end where one enters it.
    fn state(&mut self, rest: &mut &'a str, is_start: bool, line: &str) -> Result<usize, Fault> {
        let Some(after) = rest.trim_start().strip_prefix("[*]") else { return self.node(rest, line) };
        let (id, label) = if is_start { ("[start]", "start") } else { ("[end]", "end") };
        let span = Span::of(line, self.source);
        let mark =
            Node { label: Some(label.into()), span, is_start, is_accepting: !is_start, is_mark: true, place: None };
        *rest = after.trim_start();
        Ok(self.sketch.nodes.insert_full(id.into(), mark).0)
    }

    /// An id, with any shape and class after it.
    fn node(&mut self, rest: &mut &'a str, line: &str) -> Result<usize, Fault> {
        let text = rest.trim_start();
        let mut after = text.trim_start_matches(|c| is_name_char(c) || "'′".contains(c));
        let id = Some(&text[..text.len() - after.len()])
            .filter(|id| !id.is_empty())
            .ok_or_else(|| self.out_of_place(text, line))?;
        let is_known = self.sketch.nodes.contains_key(id);
        let node = self.sketch.node(id, Span::of(id, self.source));
        let shaped = |&(open, close): &(&'static str, &str)| {
            let inside = after.strip_prefix(open)?;
            let quoted = inside.strip_prefix('"').and_then(|rest| rest.find('"')).map_or(0, |length| length + 2);
            let length = quoted + inside[quoted..].find(close)?;
            Some((open, &inside[..length], &inside[length + close.len()..]))
        };
        if let Some((shape, label, rest)) = SHAPES.iter().find_map(shaped) {
            self.sketch.nodes[node].label = Some(self.text(label)?.replace('\n', " "));
            self.sketch.nodes[node].is_accepting = shape == DOUBLE_CIRCLE;
            if is_known {
                self.shapes.retain(|earlier| earlier.0 != node);
            }
            self.shapes.push((node, shape));
            after = rest;
        } else if let Some((data, rest)) = after.strip_prefix("@{").and_then(|rest| rest.split_once('}')) {
            let shape =
                data.split_once("shape:").and_then(|parts| parts.1.split(',').next()).unwrap_or_default().trim();
            self.sketch.nodes[node].is_accepting |=
                ["dbl-circ", "double-circle", "fr-circ", "framed-circle", "stop"].contains(&shape);
            self.sketch.nodes[node].is_mark |=
                ["sm-circ", "small-circle", "start", "f-circ", "filled-circle"].contains(&shape);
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
        let (mut rest, mut link) = (line.trim_start_matches([';', ' ']), None::<(Vec<usize>, Link)>);
        while !rest.is_empty() || link.is_some() {
            let mut nodes = vec![self.node(&mut rest, line)?];
            while let Some(after) = rest.strip_prefix('&') {
                rest = after;
                nodes.push(self.node(&mut rest, line)?);
            }
            if let Some((tails, Link { label, tips: Some(tips) })) = link.take() {
                let (text, span) =
                    (self.text(label)?, Span::of(if label.is_empty() { line } else { label }, self.source));
                let mut pairs = tails.iter().flat_map(|&tail| nodes.iter().map(move |&head| [tail, head]));
                pairs.try_for_each(|ends| self.sketch.connect(ends, tips, &text, span))?;
            }
            if rest.is_empty() || rest.starts_with(';') {
                rest = rest.trim_start_matches([';', ' ']);
                continue;
            }
            let (next, after) = Link::read(rest).ok_or_else(|| self.out_of_place(rest, line))?;
            (link, rest) = (Some((nodes, next)), after);
        }
        Ok(())
    }
}

struct Link<'a> {
    label: &'a str,
    /// `None` if it is not drawn.
    tips: Option<Tips>,
}

impl Link<'_> {
    /// The link that `text` begins with, and what follows it. One that ends in a circle or a cross is no arrow.
    fn read(text: &str) -> Option<(Link<'_>, &str)> {
        let shaft = text.strip_prefix('<').unwrap_or(text);
        let mut rest = shaft.trim_start_matches(['-', '=', '.', '~']);
        let mut label = &rest[..0];
        match &shaft[..shaft.len() - rest.len()] {
            // The label stands in the line, which goes on as it began.
            open @ ("--" | "==" | "-.") if !rest.starts_with('>') => {
                let quoted = rest.trim_start().starts_with('"').then(|| rest.match_indices('"').nth(1)).flatten();
                let from = quoted.map_or(0, |close| close.0);
                let end = from + rest[from..].find(if open == "-." { ".-" } else { open })?;
                label = if open == "-." { rest[..end].trim_end_matches('.') } else { &rest[..end] }.trim();
                rest = rest[end..].trim_start_matches(['-', '=', '.']);
            }
            line if line.len() < 2 => return None,
            _ => {}
        }
        let tips = Tips { at_tail: shaft.len() < text.len(), at_head: rest.starts_with('>') };
        (!rest.starts_with(['o', 'x'])).then_some(())?;
        rest = rest.strip_prefix('>').unwrap_or(rest).trim_start();
        if let Some(labelled) = rest.strip_prefix('|') {
            let quoted = labelled.strip_prefix('"').and_then(|rest| rest.find('"')).map_or(0, |length| length + 2);
            let length = quoted + labelled[quoted..].find('|')?;
            (label, rest) = (&labelled[..length], &labelled[length + 1..]);
        }
        Some((Link { label, tips: Some(tips).filter(|_| !shaft.starts_with('~')) }, rest))
    }
}
