//! Graphviz's DOT. `dot` lays the graph out afresh; `neato -n` keeps our positions.

use super::number;
use crate::diagram::START_ARROW;
use crate::{Diagram, Face, Form, Look, Nib, Part};

/// A quoted string that Graphviz shows as it is, though it reads escapes and entities in labels.
fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;").replace('\n', "\\n"))
}

fn emphasis(look: Look) -> &'static str {
    match look {
        Look::Lit | Look::Cause => ", color=\"#1d4ed8\", penwidth=2",
        Look::Faded => ", color=gray, fontcolor=gray",
        Look::Plain | Look::Hidden => "",
    }
}

pub fn document(diagram: &Diagram, look: &dyn Fn(Part) -> Look) -> String {
    let style = match () {
        () if diagram.is_tree() => "ordering=out;\n  edge [dir=none];",
        () if !diagram.lines.is_empty() && diagram.lines.iter().all(|line| line.nib == Nib::Plain) => {
            "edge [dir=none];"
        }
        () if diagram.lines.iter().all(|line| line.label.is_none()) && !diagram.lines.is_empty() => "rankdir=TB;",
        () => "rankdir=LR;",
    };
    let mut out = format!("digraph {{\n  {style}\n");
    for (index, node) in diagram.nodes.iter().enumerate().filter(|&(index, _)| look(Part::Node(index)) != Look::Hidden)
    {
        let position = |shift: f64| format!("pos=\"{},{}\"", number(node.center.x - shift), number(-node.center.y));
        let (shape, label) = match &node.form {
            Form::State { accepting, .. } => (if *accepting { "doublecircle" } else { "circle" }, node.name.clone()),
            Form::Text { caption: Some(caption), .. } => ("plaintext", format!("{}\n{caption}", node.name)),
            Form::Box { lines, .. } => ("box", format!("{}\n{}", node.name, lines.join("\n"))),
            Form::Reference(Some(_)) => continue,
            Form::Text { face: Face::Boxed, .. } => ("box", node.name.clone()),
            Form::Reference(None) if node.name.is_empty() => ("point", String::new()),
            Form::Text { .. } | Form::Reference(None) => ("plaintext", node.name.clone()),
        };
        out += &format!(
            "  n{index} [label={}, shape={shape}, {}{}];\n",
            quoted(&label),
            position(0.0),
            emphasis(look(Part::Node(index)))
        );
        out.extend(node.aside.iter().map(|aside| format!("  n{index} [xlabel={}];\n", quoted(&aside.text))));
        if let Form::State { start: true, radius, .. } = node.form {
            out += &format!(
                "  start{index} [label=\"\", shape=none, width=0, height=0, {}];\n",
                position(radius + START_ARROW)
            );
            out += &format!("  start{index} -> n{index};\n");
        }
    }
    for (index, line) in diagram.lines.iter().enumerate().filter(|&(index, _)| look(Part::Line(index)) != Look::Hidden)
    {
        let label = quoted(line.label.as_ref().map_or("", |label| &label.text));
        let to = if let Form::Reference(Some(target)) = diagram.nodes[line.to].form { target } else { line.to };
        let nib = if line.nib == Nib::Dotted { ", style=dotted, dir=none" } else { "" };
        out += &format!("  n{} -> n{to} [label={label}{nib}{}];\n", line.from, emphasis(look(Part::Line(index))));
    }
    out + "}\n"
}
