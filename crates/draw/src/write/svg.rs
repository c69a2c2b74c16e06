//! SVG, as a tree of elements that the page mounts and [`document`] writes out.
//!
//! Colours are attributes, so a file needs no style sheet; on the page, rules for the classes override them.

use kurbo::{CubicBez, ParamCurve, Point, Rect};

use super::number;
use crate::diagram::START_ARROW;
use crate::measure::{CAPTION_SIZE, FONT_SIZE, LINE};
use crate::{Diagram, Face, Form, Line, Look, Nib, Node, Part, Piece};

const FONTS: &str = "'STIX Two Text', Cambria, 'Times New Roman', 'Noto Serif', 'Noto Serif CJK SC', serif";
const INK: &str = "#1c2230";
const MUTED: &str = "#596175";
const ACCENT: &str = "#1d4ed8";
const TINT: &str = "#dbe6ff";
const PAPER: &str = "#ffffff";
const ARROW: f64 = 10.0;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Element {
    pub tag: &'static str,
    pub attributes: Vec<(&'static str, String)>,
    pub children: Vec<Element>,
    pub text: Option<String>,
}

impl Element {
    fn new(tag: &'static str) -> Element {
        Element { tag, ..Element::default() }
    }

    fn with(mut self, name: &'static str, value: impl Into<String>) -> Element {
        self.attributes.push((name, value.into()));
        self
    }

    fn write(&self, out: &mut String) {
        *out += &format!("<{}", self.tag);
        self.attributes.iter().for_each(|(name, value)| *out += &format!(" {name}=\"{}\"", escape(value)));
        *out += ">";
        *out += &escape(self.text.as_deref().unwrap_or_default());
        self.children.iter().for_each(|child| child.write(out));
        *out += &format!("</{}>{}", self.tag, if self.tag == "g" { "\n" } else { "" });
    }
}

/// Text for XML or HTML. Control characters, which XML forbids even as references, become U+FFFD.
pub fn escape(text: &str) -> String {
    let is_forbidden = |c: char| (c.is_control() && c != '\n' && c != '\t') || matches!(c, '\u{FFFE}' | '\u{FFFF}');
    let mut escaped = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            '&' => escaped += "&amp;",
            '<' => escaped += "&lt;",
            '>' => escaped += "&gt;",
            '"' => escaped += "&quot;",
            _ => escaped.push(if is_forbidden(c) { '\u{FFFD}' } else { c }),
        }
    }
    escaped
}

/// Every part, in painting order.
pub fn parts(diagram: &Diagram) -> impl Iterator<Item = Part> + use<> {
    let (frames, lines, nodes) = (0..diagram.frames.len(), 0..diagram.lines.len(), 0..diagram.nodes.len());
    frames.map(Part::Frame).chain(lines.map(Part::Line)).chain(nodes.map(Part::Node))
}

pub fn view_box(rect: Rect) -> String {
    [rect.x0, rect.y0, rect.width(), rect.height()].map(number).join(" ")
}

/// The group that draws `piece`, unless it is hidden.
pub fn element(piece: &Piece, look: Look) -> Option<Element> {
    let (class, ink, fill, width) = match look {
        Look::Hidden => return None,
        Look::Plain => ("", INK, PAPER, "1.5"),
        Look::Faded => (" faded", MUTED, PAPER, "1"),
        Look::Cause => (" cause", ACCENT, PAPER, "2.2"),
        Look::Lit => (" lit", ACCENT, TINT, "3"),
    };
    let group = |kind: &str, children| {
        let group = Element { children, ..Element::new("g") }
            .with("class", format!("{kind}{class}"))
            .with("stroke-width", width);
        if look == Look::Faded { group.with("opacity", "0.45").with("stroke-dasharray", "3 3") } else { group }
    };
    Some(match piece {
        &Piece::Frame(rect) => {
            let outline = rectangle(rect, 12.0).with("fill", TINT).with("fill-opacity", "0.35");
            group(
                "frame",
                vec![outline.with("stroke", ACCENT).with("stroke-width", "1").with("stroke-dasharray", "5 4")],
            )
        }
        Piece::Line(stroke) => group("edge", line(stroke, ink)),
        Piece::Node(node) => {
            let shapes = shapes(node, ink, fill, look);
            if matches!(node.form, Form::Text { .. } | Form::Reference(_)) {
                group("node", shapes)
            } else {
                group("state", shapes).with("data-state", &node.name)
            }
        }
    })
}

fn shapes(node: &Node, ink: &str, fill: &str, look: Look) -> Vec<Element> {
    let Point { x, y } = node.center;
    let name = text(node.center, &node.name, FONT_SIZE, INK);
    match &node.form {
        Form::State { radius, accepting, .. } => {
            let circle = |radius: f64| {
                Element::new("circle").with("cx", number(x)).with("cy", number(y)).with("r", number(radius))
            };
            let outer = circle(*radius).with("fill", fill).with("stroke", ink);
            let inner = accepting.then(|| {
                circle(radius - 4.0)
                    .with("class", "ring")
                    .with("fill", "none")
                    .with("stroke", ink)
                    .with("stroke-width", "1.4")
            });
            [outer].into_iter().chain(inner).chain([name]).collect()
        }
        Form::Reference(_) => vec![name],
        Form::Box { lines, kernel, .. } => {
            let rect = node.rect();
            let top = |row: usize| rect.y0 + 3.0 + row as f64 * LINE;
            let shade = (*kernel < lines.len()).then(|| {
                let added = Rect::new(rect.x0 + 1.5, top(kernel + 1), rect.x1 - 1.5, rect.y1 - 1.5);
                rectangle(added, 4.0).with("class", "added").with("fill", MUTED).with("fill-opacity", "0.13")
            });
            let rows = [&node.name].into_iter().chain(lines).enumerate().map(|(row, line)| {
                let line = anchored(Point::new(rect.x0 + 8.0, top(row) + LINE / 2.0), line, FONT_SIZE, INK, "start");
                if row == 0 { line.with("font-weight", "bold") } else { line }
            });
            [rectangle(rect, 6.0).with("class", "box").with("fill", fill).with("stroke", ink)]
                .into_iter()
                .chain(shade)
                .chain(rows)
                .collect()
        }
        Form::Text { face, caption } => {
            let (rounding, class) = match face {
                Face::Ringed => (13.0, "ringed"),
                Face::Boxed => (0.0, "ringed"),
                _ => (6.0, "plate"),
            };
            let outline = if matches!(look, Look::Plain | Look::Faded) && class == "plate" { "none" } else { ink };
            let plate =
                rectangle(node.rect(), rounding).with("class", class).with("fill", fill).with("stroke", outline);
            let name = match face {
                Face::Italic | Face::Boxed => name.with("class", "italic").with("font-style", "italic"),
                Face::Bold => name.with("class", "bold").with("font-weight", "bold"),
                Face::Plain | Face::Ringed => name,
            };
            let caption = caption.iter().flat_map(|caption| caption.lines()).zip(1u8..=u8::MAX).map(|(line, row)| {
                text(Point::new(x, y + 1.0 + f64::from(row) * (CAPTION_SIZE + 3.0)), line, CAPTION_SIZE, MUTED)
                    .with("class", "caption")
            });
            [plate.with("stroke-width", "1.5"), name].into_iter().chain(caption).collect()
        }
    }
}

/// A state's start arrow and caption. They stand outside its group, so that the group is just its shape.
pub fn trimmings(node: &Node) -> impl Iterator<Item = Element> + use<> {
    let aside =
        node.aside.as_ref().map(|aside| text(aside.center, &aside.text, FONT_SIZE, MUTED).with("class", "aside"));
    start_arrow(node).into_iter().chain(aside)
}

fn start_arrow(node: &Node) -> Option<Element> {
    let Form::State { radius, start: true, .. } = node.form else { return None };
    let tip = node.center - (radius, 0.0);
    let tail = tip - (START_ARROW, 0.0);
    let path = vec![CubicBez::new(tail, tail.lerp(tip, 1.0 / 3.0), tail.lerp(tip, 2.0 / 3.0), tip)];
    let children = line(&Line { from: 0, to: 0, path, label: None, bend: 0.0, nib: Nib::Arrow }, INK);
    Some(Element { children, ..Element::new("g") }.with("class", "start").with("stroke-width", "1.5"))
}

fn line(line: &Line, ink: &str) -> Vec<Element> {
    let point = |point: Point| format!("{} {}", number(point.x), number(point.y));
    let mut path = line.path.clone();
    let mut head = None;
    if let Some(last) = path.last_mut().filter(|_| line.nib == Nib::Arrow) {
        // The stroke stops inside the arrowhead, so that the tip stays sharp.
        let tip = last.p3;
        let back = |length: f64| {
            (0..=200)
                .rev()
                .map(|step| f64::from(step) / 200.0)
                .find(|&t| last.eval(t).distance(tip) >= length)
                .unwrap_or(0.0)
        };
        let (towards, cut) = (tip - last.eval(back(ARROW)), back(ARROW * 0.6));
        let axis = towards * (ARROW / towards.length().max(1e-9));
        let (wing, notch) = (axis.turn_90() * 0.42, tip - axis * 0.78);
        let corners = [tip, tip - axis + wing, notch, tip - axis - wing].map(point);
        head = Some(Element::new("polygon").with("points", corners.join(" ")).with("fill", ink));
        *last = last.subsegment(0.0..cut);
        last.p3 = notch.lerp(tip, 0.2);
    }
    let curves = path.iter().map(|curve| format!("C{} {} {}", point(curve.p1), point(curve.p2), point(curve.p3)));
    let data: String = path.first().map(|first| format!("M{}", point(first.p0))).into_iter().chain(curves).collect();
    let stroke = Element::new("path").with("d", data).with("fill", "none").with("stroke", ink);
    let stroke = if line.nib == Nib::Dotted {
        stroke.with("stroke-dasharray", "1.5 4").with("stroke-opacity", "0.7")
    } else {
        stroke
    };
    let label = line.label.iter().flat_map(|label| {
        let top = label.center.y - LINE / 2.0 * label.text.matches('\n').count() as f64;
        label
            .text
            .split('\n')
            .enumerate()
            .map(move |(row, part)| text(Point::new(label.center.x, top + row as f64 * LINE), part, FONT_SIZE, ink))
    });
    [stroke].into_iter().chain(head).chain(label).collect()
}

fn rectangle(rect: Rect, rounding: f64) -> Element {
    let sizes = [("x", rect.x0), ("y", rect.y0), ("width", rect.width()), ("height", rect.height()), ("rx", rounding)];
    sizes.into_iter().fold(Element::new("rect"), |element, (name, value)| element.with(name, number(value)))
}

fn text(center: Point, content: &str, size: f64, ink: &str) -> Element {
    anchored(center, content, size, ink, "middle")
}

fn anchored(center: Point, content: &str, size: f64, ink: &str, anchor: &str) -> Element {
    // The baseline is set here because office programs ignore `dominant-baseline`.
    let element = Element { text: Some(content.into()), ..Element::new("text") };
    let placed = element.with("x", number(center.x)).with("y", number(center.y + size * 0.32));
    placed.with("font-size", number(size)).with("text-anchor", anchor).with("fill", ink)
}

/// A standalone file.
pub fn document(diagram: &Diagram, title: &str, look: &dyn Fn(Part) -> Look) -> String {
    let shown_nodes = diagram.nodes.iter().enumerate().filter(|&(index, _)| look(Part::Node(index)) != Look::Hidden);
    let drawn = parts(diagram).filter_map(|part| element(&diagram.piece(part), look(part)));
    let title = Element { text: Some(title.into()), ..Element::new("title") };
    let children = [title].into_iter().chain(shown_nodes.flat_map(|(_, node)| trimmings(node))).chain(drawn).collect();
    file(diagram.bounds, children)
}

fn file(bounds: Rect, children: Vec<Element>) -> String {
    let svg = Element { children, ..Element::new("svg") }.with("xmlns", "http://www.w3.org/2000/svg");
    let sized = svg
        .with("viewBox", view_box(bounds))
        .with("width", number(bounds.width()))
        .with("height", number(bounds.height()));
    let mut out = String::new();
    sized.with("font-family", FONTS).write(&mut out);
    out + "\n"
}

/// A standalone file with a table of plain text, whose first row is its header.
pub fn table(rows: &[Vec<String>], title: &str) -> String {
    const ROW: f64 = 32.0;
    let columns = rows.first().map_or(0, Vec::len);
    let width =
        |column: usize| rows.iter().map(|row| crate::measure::text_width(&row[column])).fold(12.0, f64::max) + 24.0;
    let mut lefts = vec![0.0];
    (0..columns).for_each(|column| lefts.push(lefts[column] + width(column)));
    let mut children = vec![Element { text: Some(title.into()), ..Element::new("title") }];
    for (index, row) in rows.iter().enumerate() {
        let cells = row.iter().enumerate().flat_map(|(column, cell)| {
            let rect = Rect::new(lefts[column], index as f64 * ROW, lefts[column + 1], (index + 1) as f64 * ROW);
            let plate =
                rectangle(rect, 0.0).with("fill", if index == 0 { "#f1f3f7" } else { PAPER }).with("stroke", "#b9bfcc");
            [plate, text(rect.center(), cell, FONT_SIZE, INK)]
        });
        children.push(Element { children: cells.collect(), ..Element::new("g") });
    }
    file(Rect::new(0.0, 0.0, lefts[columns], rows.len() as f64 * ROW).inflate(4.0, 4.0), children)
}
