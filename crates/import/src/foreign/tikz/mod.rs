//! TikZ's `automata` library.

mod options;
mod places;

use lextern_core::Span;
use lextern_notation::Fault;
use options::{Meaning, Styles, list};

use super::sketch::{Node, Sketch};
use crate::words::lines;
use crate::wrapping::latex::enclosed;
use crate::{say, wrapping};

const BEGIN: &str = r"\begin{tikzpicture}";
const END: &str = r"\end{tikzpicture}";
/// Commands that draw nothing, with the number of their arguments.
const LOOKS: [&str; 4] = [
    "centering tiny scriptsize footnotesize small normalsize large Large sffamily rmfamily ttfamily bfseries",
    "usetikzlibrary color",
    "colorlet",
    "definecolor",
];
const OPERATIONS: [&str; 6] = ["edge", "to", "--", "..", "-|", "|-"];

pub(super) fn is_tikz(source: &str) -> bool {
    source.contains(BEGIN) || (source.contains(r"\node") && source.contains("state"))
}

struct Reader<'a> {
    source: &'a str,
    rest: &'a str,
    sketch: Sketch,
    styles: Styles<'a>,
    /// The options of the document, the picture, and each open scope.
    scopes: Vec<Vec<&'a str>>,
    /// The length of a coordinate that has no unit.
    unit: f64,
}

/// A line of a path. Its labels may stand after its end, so it is drawn only when the path is over.
struct Line<'a> {
    operation: &'a str,
    ends: Vec<usize>,
    options: Vec<&'a str>,
    labels: Vec<&'a str>,
}

pub(super) fn read(source: &str) -> Result<Sketch, Fault> {
    let (above, below) = source.split_at(source.find(BEGIN).unwrap_or(0));
    let (picture, below) = below.split_once(END).unwrap_or((below, &below[below.len()..]));
    let (sketch, styles) = (Sketch::default(), Styles::new(source));
    let mut reader = Reader { source, rest: above, sketch, styles, scopes: vec![Vec::new()], unit: places::CENTIMETRE };
    // Of the document around the picture, only its styles matter.
    while let Some(at) = reader.rest.find(['\\', '%']) {
        reader.rest = skip(&reader.rest[at..]);
        let command = reader.command();
        reader.style(command)?;
    }
    reader.rest = picture;
    while !skip(reader.rest).is_empty() {
        reader.statement()?;
    }
    let is_lost = |line: &&str| {
        line.trim_start().starts_with(char::is_alphabetic) && !line.contains(['=', '%']) || line.contains(BEGIN)
    };
    reader.sketch.left_out.extend(lines(above).chain(lines(below)).filter(is_lost).map(|line| Span::of(line, source)));
    Ok(reader.sketch)
}

/// Passes over spaces and comments.
fn skip(mut text: &str) -> &str {
    while text.trim_start().starts_with('%') {
        text = text.trim_start().trim_start_matches(|c| c != '\n' && c != '\r');
    }
    text.trim_start()
}

impl<'a> Reader<'a> {
    fn eat(&mut self, word: &str) -> bool {
        skip(self.rest).strip_prefix(word).map(|rest| self.rest = rest).is_some()
    }

    fn enclosed(&mut self, brackets: [char; 2]) -> Option<&'a str> {
        let inside;
        (inside, self.rest) = enclosed(skip(self.rest), brackets)?;
        Some(inside)
    }

    /// Takes a backslash and the letters after it, if they come next.
    fn command(&mut self) -> &'a str {
        let text = skip(self.rest);
        self.rest =
            text.strip_prefix('\\').map_or(text, |name| name.trim_start_matches(|c: char| c.is_ascii_alphabetic()));
        &text[..text.len() - self.rest.len()]
    }

    fn refusal(&self, what: &str) -> Fault {
        Fault::new(Span::of(what, self.source), say::no_counterpart(what))
    }

    fn out_of_place(&self) -> Fault {
        let rest = skip(self.rest);
        let word = &rest[..rest.len() - rest.trim_start_matches(char::is_alphabetic).len()];
        match rest.split_whitespace().next() {
            Some(_) if !word.is_empty() => self.refusal(word),
            Some(found) => Fault::new(Span::of(found, self.source), say::out_of_place(found)),
            None => {
                let last = self.source[..Span::of(rest, self.source).start].trim_end().rsplit('\n').next();
                Fault::new(Span::of(last.unwrap_or(rest), self.source), say::unfinished())
            }
        }
    }

    fn text(&self, text: &str) -> Result<String, Fault> {
        wrapping::label(text, true).map_err(|fault| fault.moved(|_| Span::of(text, self.source)))
    }

    /// What `options` mean inside the open scopes.
    fn meaning(&self, options: &[&[&'a str]]) -> Result<Meaning<'a>, Fault> {
        let around = ["every picture"].into_iter().chain(self.scopes.iter().flatten().copied());
        self.styles.meaning(around.chain(options.concat()))
    }

    /// Reads on if `command` defines styles, and says whether it does.
    fn style(&mut self, command: &str) -> Result<bool, Fault> {
        if command == r"\tikzset" {
            let options = self.enclosed(['{', '}']).ok_or_else(|| self.out_of_place())?;
            let options = self.styles.learn(options);
            self.scopes.last_mut().into_iter().for_each(|scope| scope.extend(&options));
        } else if command == r"\tikzstyle" {
            let (name, appends, _) = (self.enclosed(['{', '}']), self.eat("+"), self.eat("="));
            let (name, options) = name.zip(self.enclosed(['[', ']'])).ok_or_else(|| self.out_of_place())?;
            self.styles.define(name, options, appends);
        }
        Ok([r"\tikzset", r"\tikzstyle"].contains(&command))
    }

    fn statement(&mut self) -> Result<(), Fault> {
        match self.command() {
            "" if self.eat(";") => {}
            "" => return Err(self.out_of_place()),
            side @ (r"\begin" | r"\end") => {
                let name = self.enclosed(['{', '}']).ok_or_else(|| self.out_of_place())?;
                match (side, name) {
                    (r"\begin", "tikzpicture" | "scope") => {
                        let options = self.enclosed(['[', ']']).unwrap_or_default();
                        self.unit = if options.contains("x=1pt") { places::POINT } else { self.unit };
                        self.scopes.push(self.styles.learn(options));
                    }
                    (_, "scope") => _ = self.scopes.pop(),
                    (_, "pgfonlayer") => _ = self.enclosed(['{', '}']),
                    _ => return Err(self.refusal(name)),
                }
            }
            command @ (r"\node" | r"\coordinate") => {
                self.rest =
                    &self.source[Span::of(command, self.source).start + 1..Span::of(self.rest, self.source).end];
                self.path(false)?
            }
            command @ (r"\path" | r"\draw") => self.path(command == r"\draw")?,
            r"\useasboundingbox" | r"\clip" => self.rest = self.rest.trim_start_matches(|c| c != ';'),
            command if self.style(command)? => {}
            command => {
                let count = LOOKS.iter().position(|names| names.split(' ').any(|name| name == &command[1..]));
                (0..count.ok_or_else(|| self.refusal(command))?).for_each(|_| _ = self.enclosed(['{', '}']));
            }
        }
        Ok(())
    }

    /// Up to the semicolon. `edge` leaves the current point where it is, and the other operations move it on.
    fn path(&mut self, is_drawn: bool) -> Result<(), Fault> {
        let (mut options, mut lines, mut current) = (Vec::new(), Vec::<Line>::new(), None);
        let mut is_after_line = false;
        while !self.eat(";") {
            let open = lines.len().checked_sub(1).filter(|&last| lines[last].ends.len() < 2);
            let here = skip(self.rest);
            if let Some(given) = self.enclosed(['[', ']']) {
                open.map_or(&mut options, |last| &mut lines[last].options).extend(list(given));
            } else if let Some(word) = ["node", "coordinate"].into_iter().find(|word| self.eat(word)) {
                let line = lines.last_mut().filter(|_| open.is_some() || is_after_line);
                match (self.node(word == "node", line.is_some(), current)?, line) {
                    (Placed::Node(node), _) => current = Some(node),
                    (Placed::Text(text), Some(line)) => line.labels.push(text),
                    (Placed::Text(text), None) => self.sketch.left_out.push(Span::of(text, self.source)),
                }
            } else if self.eat("controls") || self.eat("and") {
                while self.eat("+") {}
                self.enclosed(['(', ')']).ok_or_else(|| self.out_of_place())?;
            } else if let Some(sign) = OPERATIONS.into_iter().find(|sign| self.eat(sign)) {
                let from = current.ok_or_else(|| self.refusal(&here[..sign.len()]))?;
                let line =
                    Line { operation: &here[..sign.len()], ends: vec![from], options: Vec::new(), labels: Vec::new() };
                lines.extend(open.is_none().then_some(line));
            } else {
                let is_relative = (self.eat("+"), self.eat("+")).0;
                let point = self.enclosed(['(', ')']).ok_or_else(|| self.out_of_place())?.trim();
                let end = if point.is_empty() {
                    current.ok_or_else(|| self.refusal(&here[..1]))?
                } else {
                    self.end(point, is_relative)?
                };
                let line = open.map(|last| &mut lines[last]);
                // A line that bends at a point is still one arrow.
                let goes_on = OPERATIONS[1..].iter().any(|sign| skip(self.rest).starts_with(sign));
                let is_bend =
                    self.sketch.nodes[end].is_mark || (point.contains(',') && skip(self.rest).starts_with(".."));
                is_after_line = line.is_some();
                match line {
                    Some(_) if goes_on && is_bend => {}
                    Some(line) => {
                        line.ends.push(end);
                        current = if line.operation == "edge" { current } else { Some(end) };
                    }
                    None => current = Some(end),
                }
            }
        }
        lines.iter().try_for_each(|line| self.draw(line, &options, is_drawn))
    }

    fn draw(&mut self, line: &Line<'a>, of_path: &[&'a str], is_drawn: bool) -> Result<(), Fault> {
        let every = if line.operation == "edge" { "every edge" } else { "every to" };
        let meaning = self.meaning(&[&["every path"], of_path, &[every], &line.options])?;
        let [from, to] = line.ends[..] else {
            return Err(Fault::new(Span::of(line.operation, self.source), say::unfinished()));
        };
        if !meaning.is_drawn.unwrap_or(is_drawn || line.operation == "edge") {
            return Ok(());
        }
        let written =
            Vec::from_iter(meaning.labels.iter().chain(&line.labels).filter(|label| !label.trim().is_empty()));
        let labels = written.iter().map(|label| self.text(label)).collect::<Result<Vec<_>, _>>()?;
        let span = Span::of(written.first().map_or(line.operation, |first| first), self.source);
        self.sketch.connect([from, to], meaning.tips, &labels.join("\n"), span)
    }

    /// What follows `node`: options, a name and a place in any order, and then its text.
    fn node(&mut self, has_text: bool, is_on_line: bool, current: Option<usize>) -> Result<Placed<'a>, Fault> {
        let (mut options, mut name, mut at) = (Vec::new(), None, None);
        loop {
            if let Some(given) = self.enclosed(['[', ']']) {
                options.extend(list(given));
            } else if self.eat("at") {
                at = Some(self.enclosed(['(', ')']).ok_or_else(|| self.out_of_place())?);
            } else if let Some(given) = name.is_none().then(|| self.enclosed(['(', ')'])).flatten() {
                name = Some(given.trim());
            } else {
                break;
            }
        }
        let text =
            if has_text { self.enclosed(['{', '}']).ok_or_else(|| self.out_of_place())? } else { &self.rest[..0] };
        let meaning = self.meaning(&[&["every node"], &options])?;
        let name = name.or(meaning.name);
        // `every node` may make each label a circle too.
        let is_state = has_text && (!is_on_line || self.meaning(&[&options])?.is_state) && meaning.is_state();
        if !is_state && (is_on_line || (name.is_none() && has_text)) {
            return Ok(Placed::Text(text));
        }
        let place =
            at.and_then(|at| places::point(at, self.unit)).or_else(|| places::beside(&meaning.looks, &self.sketch));
        let place = place.or(current.and_then(|point| self.sketch.nodes[point].place));
        let node = Node {
            label: Some(self.text(text)?.replace('\n', " ")),
            span: Span::of(name.unwrap_or(text), self.source),
            is_start: meaning.is_start,
            is_accepting: is_state && meaning.is_accepting,
            is_mark: !is_state,
            place: place.or(self.sketch.nodes.is_empty().then_some((0.0, 0.0))),
        };
        // A name that is given again is a new node's from then on.
        if let Some(old) = name.and_then(|name| self.sketch.nodes.get_index_of(name)) {
            _ = self.sketch.nodes.replace_index(old, format!("{}_{old}", name.unwrap_or_default()));
        }
        let id = name.map_or_else(|| format!("#{}", self.sketch.nodes.len()), String::from);
        Ok(Placed::Node(self.sketch.nodes.insert_full(id, node).0))
    }

    /// The node that a coordinate names or touches, or else a mark of its own.
    fn end(&mut self, text: &'a str, is_relative: bool) -> Result<usize, Fault> {
        let name = text.split('.').next().unwrap_or_default();
        let place = places::point(text, self.unit).filter(|_| !is_relative);
        let named = self.sketch.nodes.get_index_of(text).or(self
            .sketch
            .nodes
            .get_index_of(name)
            .filter(|_| !text.contains(',')));
        match named.or_else(|| places::touched(place?, self.unit, &self.sketch)) {
            Some(node) => Ok(node),
            None if text.contains([',', ':', '$', '[', '|']) => {
                let node = Node { span: Span::of(text, self.source), is_mark: true, place, ..Node::default() };
                Ok(self.sketch.nodes.insert_full(format!("#{}", self.sketch.nodes.len()), node).0)
            }
            None => Err(Fault::new(Span::of(text, self.source), say::unknown_state_id(name))),
        }
    }
}

enum Placed<'a> {
    Node(usize),
    /// A label, or a remark that stands by itself.
    Text(&'a str),
}

impl Meaning<'_> {
    fn is_state(&self) -> bool {
        let is_circle = self.looks.iter().any(|&(key, value)| key == "circle" || (key, value) == ("shape", "circle"));
        self.is_state || self.is_start || self.is_accepting || self.is_drawn.unwrap_or(is_circle)
    }
}
