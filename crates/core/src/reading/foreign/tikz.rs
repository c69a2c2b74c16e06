//! TikZ's `automata` library.

use super::sketch::{Arrow, Sketch};
use crate::Span;
use crate::notation::{Cause, Fault};
use crate::reading::wrapping::latex::enclosed;
use crate::reading::wrapping::{self};

/// Lextern's pixels in one of TeX's points.
const POINT: f64 = 1.0 / 0.56;
const CENTIMETRE: f64 = 28.45 * POINT;
/// How far a node is put from its neighbour, and how near its centre a curve that touches it ends.
const DISTANCE: f64 = 120.0;
const REACH: f64 = 60.0;

pub(super) fn is_tikz(source: &str) -> bool {
    source.contains(r"\begin{tikzpicture}") || (source.contains(r"\node") && source.contains("state"))
}

struct Reader<'a> {
    source: &'a str,
    sketch: Sketch,
    /// The length of a coordinate that has no unit.
    unit: f64,
}

/// What follows `\node` or `node`, in any order.
#[derive(Default)]
struct Written<'a> {
    options: Vec<&'a str>,
    id: Option<&'a str>,
    at: Option<&'a str>,
    text: &'a str,
}

pub(super) fn read(source: &str) -> Result<Sketch, Fault> {
    let picture = source.split_once(r"\begin{tikzpicture}").map_or(source, |parts| parts.1);
    let mut rest = picture.split(r"\end{tikzpicture}").next().unwrap_or(picture);
    let is_in_points = enclosed(rest, ['[', ']']).is_some_and(|parts| parts.0.contains("x=1pt"));
    let mut reader = Reader { source, sketch: Sketch::default(), unit: if is_in_points { POINT } else { CENTIMETRE } };
    while let Some(at) = rest.find(['\\', '%']) {
        rest = &rest[at..];
        let after = rest[1..].trim_start_matches(|c: char| c.is_ascii_alphabetic());
        rest = match &rest[..rest.len() - after.len()] {
            _ if rest.starts_with('%') => skip(rest),
            r"\node" => reader.state(after)?,
            r"\path" | r"\draw" => reader.path(after)?,
            what @ r"\foreach" => return Err(Cause::NoCounterpart { what: what.into() }.at(Span::of(what, source))),
            _ => after,
        };
    }
    Ok(reader.sketch)
}

/// Passes over spaces and comments.
fn skip(mut text: &str) -> &str {
    while text.trim_start().starts_with('%') {
        text = text.trim_start().trim_start_matches(|c| c != '\n' && c != '\r');
    }
    text.trim_start()
}

fn list(options: &str) -> impl Iterator<Item = &str> {
    let mut is_inside = false;
    let is_comma = move |c: char| {
        is_inside = if c == '"' { !is_inside } else { (is_inside || c == '{') && c != '}' };
        c == ',' && !is_inside
    };
    options.split(is_comma).map(str::trim)
}

impl<'a> Reader<'a> {
    fn out_of_place(&self, rest: &str) -> Fault {
        match rest.split_whitespace().next() {
            Some(what @ ("circle" | "arc" | "rectangle")) => {
                Cause::NoCounterpart { what: what.into() }.at(Span::of(what, self.source))
            }
            Some(found) => Cause::OutOfPlace { found: found.into() }.at(Span::of(found, self.source)),
            None => Cause::Unfinished.at(Span::of(
                self.source[..Span::of(rest, self.source).start].trim_end().rsplit('\n').next().unwrap_or(rest),
                self.source,
            )),
        }
    }

    fn text(&self, text: &str) -> Result<String, Fault> {
        wrapping::label(text, true).map_err(|fault| fault.cause.at(Span::of(text, self.source)))
    }

    fn node(&self, mut rest: &'a str) -> Result<(Written<'a>, &'a str), Fault> {
        let mut written = Written::default();
        loop {
            rest = skip(rest);
            if let Some((text, after)) = enclosed(rest, ['{', '}']) {
                return Ok((Written { text, ..written }, after));
            } else if let Some((options, after)) = enclosed(rest, ['[', ']']) {
                written.options.extend(list(options));
                rest = after;
            } else if let Some((id, after)) = enclosed(rest, ['(', ')']) {
                (written.id, rest) = (Some(id.trim()), after);
            } else if let Some((at, after)) = rest.strip_prefix("at").and_then(|after| enclosed(after, ['(', ')'])) {
                (written.at, rest) = (Some(at), after);
            } else {
                return Err(self.out_of_place(rest));
            }
        }
    }

    fn state(&mut self, text: &'a str) -> Result<&'a str, Fault> {
        let (written, rest) = self.node(text)?;
        let Some(id) = written.id else { return Ok(rest) };
        let has = |is_wanted: fn(&str) -> bool| written.options.iter().copied().any(is_wanted);
        let place = written.at.and_then(|at| self.point(at)).or_else(|| self.beside(&written.options));
        let (label, is_first) = (self.text(written.text)?.replace('\n', " "), self.sketch.nodes.is_empty());
        let index = self.sketch.node(id, Span::of(id, self.source));
        let node = &mut self.sketch.nodes[index];
        node.is_start = has(|option| option.starts_with("initial") && !option.contains('='));
        node.is_accepting = has(|option| {
            !option.contains('=') && ["accepting", "double", "final"].iter().any(|word| option.starts_with(word))
        });
        node.is_mark = !has(|option| option.contains("state") || option == "circle" || option == "draw")
            && !node.is_start
            && !node.is_accepting;
        (node.label, node.place) = (Some(label), place.or(is_first.then_some((0.0, 0.0))));
        Ok(rest)
    }

    fn point(&self, text: &str) -> Option<(f64, f64)> {
        let length = |text: &str| {
            let digits = text.trim().trim_end_matches(char::is_alphabetic);
            let units =
                [("cm", CENTIMETRE), ("mm", CENTIMETRE / 10.0), ("pt", POINT), ("em", 10.0 * POINT), ("", self.unit)];
            Some(
                digits.trim().parse::<f64>().ok()?
                    * units.iter().find(|unit| unit.0 == &text.trim()[digits.len()..])?.1,
            )
        };
        let (x, y) = text.split_once(',')?;
        Some((length(x)?, -length(y)?))
    }

    /// `right of=p`, `above right=of p` or `below=2cm of p`.
    fn beside(&self, options: &[&str]) -> Option<(f64, f64)> {
        options.iter().find_map(|option| {
            let (way, other) = option.split_once('=').filter(|_| option.contains("of"))?;
            let (x, y) = self.sketch.nodes.get(other.rsplit("of ").next()?.trim())?.place?;
            let step =
                |less: &str, more: &str| DISTANCE * (f64::from(way.contains(more)) - f64::from(way.contains(less)));
            Some((x + step("left", "right"), y + step("above", "below")))
        })
    }

    /// The node that a coordinate names or touches, or else a mark of its own.
    fn end(&mut self, text: &'a str, is_relative: bool) -> Result<usize, Fault> {
        let name = text.trim().split('.').next().unwrap_or_default();
        let point = self.point(text).filter(|_| !is_relative);
        let distance = |place: Option<(f64, f64)>| point.zip(place).map(|(a, b)| (a.0 - b.0).hypot(a.1 - b.1) as u32);
        let states = self.sketch.nodes.values().enumerate().filter(|(_, node)| !node.is_mark);
        let nearest = states.filter_map(|(index, node)| Some((distance(node.place)?, index))).min();
        // Lextern's own curves always touch, however wide the state.
        let nearest =
            nearest.filter(|found| f64::from(found.0) < REACH / 2.0 || self.unit == POINT).map(|found| found.1);
        match self
            .sketch
            .nodes
            .get_index_of(text.trim())
            .or(self.sketch.nodes.get_index_of(name).filter(|_| !text.contains(',')))
            .or(nearest)
        {
            Some(node) => Ok(node),
            None if text.contains([',', ':', '$', '[']) => {
                let node = self.sketch.node(&format!(" {}", self.sketch.nodes.len()), Span::of(text, self.source));
                self.sketch.nodes[node].is_mark = true;
                Ok(node)
            }
            None => Err(Cause::UnknownStateId { id: name.into() }.at(Span::of(text, self.source))),
        }
    }

    /// Up to the semicolon. `edge` leaves the current point where it is, and the other operations move it on.
    fn path(&mut self, mut rest: &'a str) -> Result<&'a str, Fault> {
        let (mut current, mut operation, mut label) = (None::<usize>, None::<&str>, None::<&str>);
        let (mut is_backward, first) = ([false; 2], self.sketch.arrows.len());
        loop {
            rest = skip(rest);
            let relative = rest.trim_start_matches('+');
            if let Some(after) = rest.strip_prefix(';') {
                return Ok(after);
            } else if let Some((options, after)) = enclosed(rest, ['[', ']']) {
                is_backward[usize::from(operation.is_some())] |= list(options).any(|option| option == "<-");
                label = list(options).find_map(|option| option.strip_prefix('"')?.split('"').next()).or(label);
                rest = after;
            } else if let Some(after) = rest.strip_prefix("node") {
                let written;
                (written, rest) = self.node(after)?;
                match self.sketch.arrows.len().checked_sub(1).filter(|&last| operation.is_none() && last >= first) {
                    Some(last) if self.sketch.arrows[last].label.is_empty() => {
                        (self.sketch.arrows[last].label, self.sketch.arrows[last].span) =
                            (self.text(written.text)?, Span::of(written.text, self.source))
                    }
                    _ if label.is_some() => {
                        return Err(
                            Cause::NoCounterpart { what: written.text.into() }.at(Span::of(written.text, self.source))
                        );
                    }
                    _ => label = Some(written.text),
                }
            } else if let Some(after) = rest.strip_prefix("controls") {
                let mut after = enclosed(after.trim_start().trim_start_matches('+'), ['(', ')'])
                    .ok_or_else(|| self.out_of_place(after))?
                    .1;
                after = skip(after)
                    .strip_prefix("and")
                    .and_then(|more| enclosed(more.trim_start().trim_start_matches('+'), ['(', ')']))
                    .map_or(after, |parts| parts.1);
                rest = after;
            } else if let Some(sign) =
                ["edge", "to", "--", "..", "-|", "|-"].into_iter().find(|sign| rest.starts_with(sign))
            {
                (operation, rest) = (Some(&rest[..sign.len()]), &rest[sign.len()..]);
            } else if let Some((text, after)) = enclosed(relative, ['(', ')']) {
                // A curve in several pieces is one arrow.
                let goes_on = operation == Some("..") && skip(after).starts_with("..") && text.contains(',');
                let (is_relative, sign) = (relative.len() < rest.len(), operation.filter(|_| !goes_on));
                rest = after;
                if goes_on {
                    continue;
                }
                let to = if text.trim().is_empty() {
                    current.ok_or_else(|| self.out_of_place(relative))?
                } else {
                    self.end(text, is_relative)?
                };
                if let Some((from, sign)) = current.zip(sign) {
                    let (from, to) = if is_backward.contains(&true) { (to, from) } else { (from, to) };
                    let span = Span::of(label.filter(|label| !label.is_empty()).unwrap_or(sign), self.source);
                    let label = label.take().map(|label| self.text(label)).transpose()?.unwrap_or_default();
                    self.sketch.arrows.push(Arrow { from, to, label, span });
                }
                (current, operation, is_backward[1]) =
                    (if sign == Some("edge") { current } else { Some(to) }, None, false);
            } else {
                return Err(self.out_of_place(rest));
            }
        }
    }
}
