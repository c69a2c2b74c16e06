//! The picture of a flow graph.

use lextern_draw::Form;
use lextern_draw::layered::{Flow, lay_out};
use lextern_worksheet::{NodeText, Versions, printable};

use crate::prelude::*;

/// A larger graph is not drawn.
const MOST_BLOCKS: usize = 60;
const MOST_LINES: usize = 12;
const LONGEST_LINE: usize = 48;

/// A line at the foot of a box: what it says at first, and after each of some things.
pub type Footnote = (String, Vec<(Thing, String)>);

fn fitted(text: &str) -> String {
    let text = printable(text);
    text.char_indices().nth(LONGEST_LINE).map_or(text.clone(), |(cut, _)| format!("{}…", &text[..cut]))
}

/// `text` gives the line of a box for each instruction, if boxes are to have any.
pub fn panel(
    builder: &mut Builder,
    code: &Code,
    text: Option<&dyn Fn(usize) -> String>,
    footnotes: &dyn Fn(BlockId) -> Vec<Footnote>,
) -> Option<Panel> {
    let graph = &code.graph;
    if graph.inner().len() > MOST_BLOCKS {
        builder.worksheet.summary.push(say::graph_not_drawn(MOST_BLOCKS));
        return None;
    }
    let (mut boxes, mut changing) = (Vec::new(), Vec::new());
    for block in graph.blocks.indices() {
        let mut lines = Vec::from_iter(code.counted(block).filter_map(|at| Some(fitted(&text?(at)))));
        if lines.len() > MOST_LINES {
            lines.splice(MOST_LINES - 3..lines.len() - 2, ["⋮".into()]);
        }
        let kernel = lines.len();
        for (first, later) in graph.inner().any(|inner| inner == block).then(|| footnotes(block)).into_iter().flatten()
        {
            let (first, later) =
                (fitted(&first), Vec::from_iter(later.into_iter().map(|(thing, text)| (thing, fitted(&text)))));
            let widest =
                later.iter().map(|version| &version.1).chain([&first]).max_by_key(|text| text.chars().count()).cloned();
            changing.push(Versions { node: block.index(), text: NodeText::Line(lines.len()), first, later });
            lines.extend(widest);
        }
        boxes.push((fitted(&code.names[block]), Form::titled(&fitted(&code.names[block]), lines, kernel)));
    }
    let edges = Vec::from_iter(
        graph.blocks.iter_enumerated().flat_map(|(from, block)| block.successors.iter().map(move |&to| (from, to))),
    );
    let ends = Vec::from_iter(edges.iter().map(|(from, to)| (from.index(), to.index())));
    let picture = Picture {
        diagram: lay_out(boxes.clone(), &ends, Flow::Down),
        other_shapes: vec![lay_out(boxes, &ends, Flow::Across)],
        nodes: graph.blocks.indices().map(|block| Mark::is([things::block(block)])).collect(),
        lines: edges.iter().map(|&(from, to)| Mark::is([things::edge(from, to)])).collect(),
        changing,
        ..Picture::default()
    };
    Some(Panel::new(panel::GRAPH, say::panel_flow_graph(), picture))
}

/// With only the names of the blocks.
pub fn outline(builder: &mut Builder, code: &Code) -> Option<Panel> {
    panel(builder, code, None, &|_| Vec::new())
}
