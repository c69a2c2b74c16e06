//! A picture's text alternative: a row for each node, with its children or where its edges lead.

use lextern_draw::{Form, Line, Look, Nib, Node, Part};
use lextern_worksheet::Picture;
use yew::prelude::*;

use super::Scene;
use crate::say;

/// The name as a transition table writes it, and any text that the node holds.
fn describe(node: &Node) -> String {
    let (name, aside) = (&node.name, node.aside.iter().map(|label| label.text.as_str()));
    let (signs, inside) = match &node.form {
        &Form::State { start, accepting, .. } => ([start.then_some("→"), accepting.then_some("*")], Vec::new()),
        Form::Text { caption, .. } => ([None; 2], caption.iter().flat_map(|caption| caption.lines()).collect()),
        Form::Box { lines, .. } => ([None; 2], lines.iter().map(String::as_str).collect()),
        Form::Reference(_) => ([None; 2], Vec::new()),
    };
    let more: Vec<&str> = aside.chain(inside).filter(|line| !line.trim().is_empty()).collect();
    let signs = String::from_iter(signs.into_iter().flatten());
    if more.is_empty() { signs + name } else { format!("{signs}{name} ({})", more.join("; ")) }
}

pub(super) fn view(scene: &Scene, picture: &Picture) -> Html {
    let (page, moment) = (&scene.page, scene.moment());
    let diagram = picture.diagram_at(0, &moment);
    let is_shown = |part: Part| picture.look(part, &moment) != Look::Hidden;
    // Names recur in a tree, so there each node has a number.
    let is_named = diagram.nodes.iter().all(|node| !matches!(node.form, Form::Text { .. }));
    let number = |node: usize| if is_named { String::new() } else { format!("[{}] ", node + 1) };
    let target = |line: &Line| {
        let label = line.label.as_ref().map(|label| format!("{} → ", label.text.replace('\n', " | ")));
        let dotted = if line.nib == Nib::Dotted { "⋯ " } else { "" };
        html! { <div>{format!("{dotted}{}{}{}", label.unwrap_or_default(), number(line.to), diagram.nodes[line.to].name)}</div> }
    };
    let row = |(index, node): (usize, &Node)| {
        let lines =
            diagram.lines.iter().enumerate().filter(|&(at, line)| line.from == index && is_shown(Part::Line(at)));
        let class = (picture.look(Part::Node(index), &moment) == Look::Lit).then_some("lit");
        html! { <tr {class}><th scope="row">{number(index)}{describe(node)}</th><td>{for lines.map(|(_, line)| target(line))}</td></tr> }
    };
    let rows = diagram.nodes.iter().enumerate().filter(|&(node, _)| is_shown(Part::Node(node)));
    let header = [say::column_node(), if diagram.is_tree() { say::column_children() } else { say::column_leads_to() }];
    html! {
        <div class="scroller" tabindex="0">
            <table class="list outline" aria-label={page.text(scene.panel().title.clone())}>
                <thead><tr>{for header.into_iter().map(|name| html! { <th scope="col">{page.text(name)}</th> })}</tr></thead>
                <tbody>{for rows.map(row)}</tbody>
            </table>
        </div>
    }
}
