//! TikZ: the `automata` library for state diagrams and `forest` for trees, with our positions.

use kurbo::Point;

use super::number;
use super::tex::{self, escape};
use crate::{Diagram, Face, Form, Look, Part};

/// Our 18-pixel text becomes TeX's 10 points.
const POINTS_PER_PIXEL: f64 = 0.56;
/// TeX's lengths end at 16,383 points, and TikZ needs some slack below that.
const LONGEST: f64 = 8000.0;

/// For a tree, and for any other diagram.
pub const PACKAGES: [&str; 2] = ["\\usepackage{forest}", "\\usepackage{tikz}\n\\usetikzlibrary{automata, arrows.meta}"];

pub fn document(diagram: &Diagram, look: &dyn Fn(Part) -> Look) -> String {
    tex::document(tex::ALONE, PACKAGES[usize::from(!diagram.is_tree())], &picture(diagram, look))
}

pub fn picture(diagram: &Diagram, look: &dyn Fn(Part) -> Look) -> String {
    let scale = POINTS_PER_PIXEL.min(LONGEST / diagram.bounds.size().max_side());
    if diagram.is_tree() { forest(diagram, scale, look) } else { automaton(diagram, scale, look) }
}

fn emphasis(look: Look) -> &'static str {
    match look {
        Look::Lit | Look::Cause => ", draw=blue, very thick",
        Look::Faded => ", text=gray",
        Look::Plain | Look::Hidden => "",
    }
}

/// Text that may have several lines.
fn stacked(text: &str, side: char) -> String {
    let lines: Vec<String> = text.split('\n').map(|line| format!("{{{}}}", escape(line))).collect();
    if lines.len() > 1 { format!("\\shortstack[{side}]{{{}}}", lines.join("\\\\")) } else { escape(text) }
}

fn automaton(diagram: &Diagram, scale: f64, look: &dyn Fn(Part) -> Look) -> String {
    let at = |point: Point| format!("({}, {})", number(point.x * scale), number(-point.y * scale));
    let mut out =
        "\\begin{tikzpicture}[x=1pt, y=1pt, >=Stealth, semithick, initial text={}, inner sep=0pt]\n".to_string();
    for (index, node) in diagram.nodes.iter().enumerate().filter(|&(index, _)| look(Part::Node(index)) != Look::Hidden)
    {
        let look = look(Part::Node(index));
        let Form::State { radius, start, accepting } = &node.form else {
            let (rect, name) = (node.rect(), &node.name);
            let (width, height) = (number(rect.width() * scale), number(rect.height() * scale));
            let (outline, text) = match &node.form {
                Form::Box { lines, .. } => {
                    (", draw, rounded corners=2pt", stacked(&format!("{name}\n{}", lines.join("\n")), 'l'))
                }
                Form::Text { caption: Some(caption), .. } => ("", stacked(&format!("{name}\n{caption}"), 'c')),
                Form::Text { face: Face::Ringed, .. } => (", draw, rounded corners=7pt", escape(name)),
                Form::Text { face: Face::Boxed, .. } => (", draw", format!("\\textit{{{}}}", escape(name))),
                _ => ("", escape(name)),
            };
            let style = format!("minimum width={width}pt, minimum height={height}pt{outline}{}", emphasis(look));
            out += &format!("  \\node[{style}] (n{index}) at {} {{{text}}};\n", at(rect.center()));
            continue;
        };
        let roles =
            [(start, ", initial"), (accepting, ", accepting")].map(|(is, role)| if *is { role } else { "" }).concat();
        let (size, name) = (number(2.0 * radius * scale), escape(&node.name));
        out += &format!(
            "  \\node[state{roles}, minimum size={size}pt{}] (n{index}) at {} {{{name}}};\n",
            emphasis(look),
            at(node.center)
        );
        out.extend(
            node.aside.iter().map(|aside| format!("  \\node at {} {{{}}};\n", at(aside.center), escape(&aside.text))),
        );
    }
    for (index, line) in diagram.lines.iter().enumerate().filter(|&(index, _)| look(Part::Line(index)) != Look::Hidden)
    {
        let course: String = match &line.path[..] {
            [_] if line.bend == 0.0 && line.from != line.to => format!("(n{}) -- (n{})", line.from, line.to),
            path => {
                let curves = path
                    .iter()
                    .map(|curve| format!(" .. controls {} and {} .. {}", at(curve.p1), at(curve.p2), at(curve.p3)));
                path.first().map(|first| at(first.p0)).into_iter().chain(curves).collect()
            }
        };
        let label =
            line.label.as_ref().map(|label| format!(" node at {} {{{}}}", at(label.center), stacked(&label.text, 'c')));
        let nib = ["->", "-", "dotted"][line.nib as usize];
        out +=
            &format!("  \\draw[{nib}{}] {course}{};\n", emphasis(look(Part::Line(index))), label.unwrap_or_default());
    }
    out + "\\end{tikzpicture}\n"
}

fn forest(diagram: &Diagram, scale: f64, look: &dyn Fn(Part) -> Look) -> String {
    let mut out = "\\begin{forest}\n  for tree={parent anchor=south, child anchor=north, inner sep=2pt}\n".to_string();
    // `None` closes the bracket of the node above.
    // Several trees may take turns in one picture.
    let root = (0..diagram.nodes.len())
        .find(|&node| look(Part::Node(node)) != Look::Hidden && diagram.lines.iter().all(|line| line.to != node));
    let mut stack = vec![Some((root.unwrap_or(0), 1))];
    while let Some(task) = stack.pop() {
        let Some((index, depth)) = task else {
            out.insert(out.len() - 1, ']');
            continue;
        };
        let node = &diagram.nodes[index];
        let Form::Text { face, caption } = &node.form else { continue };
        let name = match face {
            Face::Italic | Face::Boxed => format!("\\textit{{{}}}", escape(&node.name)),
            Face::Bold => format!("\\textbf{{{}}}", escape(&node.name)),
            Face::Plain | Face::Ringed => escape(&node.name),
        };
        let caption = caption
            .as_ref()
            .map(|caption| format!(", label={{below:{{\\footnotesize {}}}}}", stacked(caption, 'c')))
            .unwrap_or_default();
        let ring = if *face == Face::Ringed { ", draw, circle" } else { "" };
        let place = format!(
            "before drawing tree={{x={}pt, y={}pt}}",
            number(node.center.x * scale),
            number(-node.center.y * scale)
        );
        out += &format!(
            "{}[{{{name}}}, {place}{ring}{caption}{}\n",
            "  ".repeat(depth),
            emphasis(look(Part::Node(index)))
        );
        let children =
            diagram.lines.iter().rev().filter(|line| line.from == index && look(Part::Node(line.to)) != Look::Hidden);
        stack.extend([None].into_iter().chain(children.map(|line| Some((line.to, depth + 1)))));
    }
    out + "\\end{forest}\n"
}
