//! Graphviz's DOT.

mod outline;

use graphviz_rust::dot_structures::{self as syntax, EdgeTy, Graph, GraphAttributes, Stmt, Vertex};
use lextern_core::{Budget, Limit, Span};
use lextern_notation::Fault;
use lextern_notation::text::is_name_char;
use outline::{Id, Outline};
use rustc_hash::FxHashMap;

use super::sketch::{Sketch, Tips};
use crate::{say, wrapping};

/// The attributes that bear on what a node or an edge means.
const MEANINGS: &str = "label xlabel headlabel taillabel shape peripheries style pos dir arrowhead arrowtail key";
/// The others that Graphviz gives to nodes and edges.
const LOOKS: &str = "area arrowsize bgcolor class color colorscheme comment constraint decorate distortion edgehref \
    edgetarget edgetooltip edgeURL fillcolor fixedsize fontcolor fontname fontsize gradientangle group head_lp headclip \
    headhref headport headtarget headtooltip headURL height href id labelangle labeldistance labelfloat labelfontcolor \
    labelfontname labelfontsize labelhref labelloc labeltarget labeltooltip labelURL layer len lp margin minlen \
    nojustify ordering orientation penwidth pin rank rankdir regular root samehead sametail samplepoints showboxes \
    sides size skew sortv tail_lp tailclip tailhref tailport tailtarget tailtooltip tailURL target tooltip URL weight \
    width xlp z";

/// Of two with one name, the later counts.
type Attributes<'a> = Vec<(&'a str, Id<'a>)>;

/// Where the graph begins.
pub(super) fn start(source: &str) -> Option<usize> {
    let lowered = source.to_ascii_lowercase();
    lowered.match_indices("graph").find_map(|(at, word)| {
        let (name, _) = lowered[at + word.len()..].split_once('{')?;
        let is_named = name.trim().starts_with('"') || name.trim().chars().all(is_name_char);
        let before = lowered[..at].strip_suffix("di").unwrap_or(&lowered[..at]);
        let is_first = before.len() < at || before.trim_end().trim_end_matches("strict").trim_end().is_empty();
        let start = before.trim_end().strip_suffix("strict").unwrap_or(before).len();
        (is_named && is_first && !before.ends_with(is_name_char)).then_some(start)
    })
}

pub(super) fn read(source: &str) -> Result<Sketch, Fault> {
    let begin = start(source).ok_or(Fault::no_state(Span::default()))?;
    let outline = Outline::of(source, &source[begin..])?;
    let Graph::DiGraph { strict, stmts, .. } = &outline.graph else {
        let keyword = source[begin..].split('{').next().unwrap_or_default().trim();
        return Err(Fault::new(Span::of(keyword, source), say::no_counterpart(keyword)));
    };
    let mut walk = Walk { source, outline: &outline, is_strict: *strict, found: Found::default() };
    walk.block(stmts, Default::default())?;
    let Found { mut sketch, nodes, edges, .. } = walk.found;
    for (index, attributes) in nodes.iter().enumerate() {
        describe(&mut sketch, index, attributes, source)?;
    }
    for edge in &edges {
        connect(&mut sketch, edge, source)?;
    }
    let is_comment = |text: &str| ["/*", "//", "#"].iter().any(|start| text.trim().starts_with(start));
    let around = [&source[..begin], outline.rest].into_iter().filter(|text| !is_comment(text) || text.contains('{'));
    sketch.left_out.extend(around.map(|text| Span::of(text, source)));
    Ok(sketch)
}

struct Edge<'a> {
    ends: [usize; 2],
    span: Span,
    attributes: Attributes<'a>,
}

#[derive(Default)]
struct Found<'a> {
    sketch: Sketch,
    nodes: Vec<Attributes<'a>>,
    edges: Vec<Edge<'a>>,
    /// The edges that a later statement can name again.
    keys: FxHashMap<([usize; 2], &'a str), usize>,
    /// The nodes of each subgraph that has a name, since it may be opened again.
    subgraphs: FxHashMap<&'a str, Vec<(usize, Span)>>,
}

struct Walk<'a, 'b> {
    source: &'a str,
    outline: &'b Outline<'a>,
    is_strict: bool,
    found: Found<'a>,
}

impl<'a> Walk<'a, '_> {
    fn attributes(&self, given: &[syntax::Attribute]) -> Result<Attributes<'a>, Fault> {
        let pair = |given: &syntax::Attribute| {
            self.outline.written(&given.0).first().zip(self.outline.written(&given.1).first())
        };
        let known = |(name, value): (&Id<'a>, &Id<'a>)| {
            let is_known = MEANINGS.split(' ').chain(LOOKS.split(' ')).any(|known| known == unquoted(name));
            let refusal = || Fault::new(Span::of(name, self.source), say::no_counterpart(*name));
            is_known.then_some((unquoted(name), *value)).ok_or_else(refusal)
        };
        given.iter().filter_map(pair).map(known).collect()
    }

    /// Follows the statements, and returns the nodes in them. `defaults` are those of nodes and of edges.
    fn block(&mut self, statements: &[Stmt], mut defaults: [Attributes<'a>; 2]) -> Result<Vec<(usize, Span)>, Fault> {
        let mut named = Vec::new();
        for statement in statements {
            match statement {
                Stmt::GAttribute(GraphAttributes::Node(given)) => {
                    override_with(&mut defaults[0], self.attributes(given)?)
                }
                Stmt::GAttribute(GraphAttributes::Edge(given)) => {
                    override_with(&mut defaults[1], self.attributes(given)?)
                }
                // Those of a graph are all looks.
                Stmt::GAttribute(GraphAttributes::Graph(_)) | Stmt::Attribute(_) => {}
                Stmt::Subgraph(subgraph) => named.extend(self.block(&subgraph.stmts, defaults.clone())?),
                Stmt::Node(node) => {
                    let given = self.attributes(&node.attributes)?;
                    for found in self.nodes(&node.id, &defaults[0]) {
                        override_with(&mut self.found.nodes[found.0], given.clone());
                        named.push(found);
                    }
                }
                Stmt::Edge(edge) => {
                    let vertices = match &edge.ty {
                        EdgeTy::Pair(tail, head) => vec![tail, head],
                        EdgeTy::Chain(all) => all.iter().collect(),
                    };
                    let ends = vertices.into_iter().map(|vertex| self.vertex(vertex, &defaults));
                    let ends = ends.collect::<Result<Vec<_>, _>>()?;
                    let given = self.attributes(&edge.attributes)?;
                    ends.windows(2).try_for_each(|pair| self.edges(&pair[0], &pair[1], &defaults[1], &given))?;
                    named.extend(ends.concat());
                }
            }
        }
        Ok(named)
    }

    fn vertex(&mut self, vertex: &Vertex, defaults: &[Attributes<'a>; 2]) -> Result<Vec<(usize, Span)>, Fault> {
        let subgraph = match vertex {
            Vertex::N(id) => return Ok(self.nodes(id, &defaults[0])),
            Vertex::S(subgraph) => subgraph,
        };
        let mut nodes = self.block(&subgraph.stmts, defaults.clone())?;
        let name = self.outline.written(&subgraph.id).first().map(|name| unquoted(name));
        nodes.extend(name.and_then(|name| self.found.subgraphs.remove(name)).into_iter().flatten());
        nodes.sort_by_key(|node| node.0);
        nodes.dedup_by_key(|node| node.0);
        self.found.subgraphs.extend(name.map(|name| (name, nodes.clone())));
        Ok(nodes)
    }

    /// A node takes the defaults that hold where it is first named.
    fn nodes(&mut self, id: &syntax::NodeId, defaults: &Attributes<'a>) -> Vec<(usize, Span)> {
        let node = |id: &Id| {
            let span = Span::of(id, self.source);
            let index = self.found.sketch.node(&unquoted(id).replace("\\\"", "\""), span);
            self.found.nodes.extend((index == self.found.nodes.len()).then(|| defaults.clone()));
            (index, span)
        };
        self.outline.written(&id.0).iter().map(node).collect()
    }

    fn edges(
        &mut self,
        tails: &[(usize, Span)],
        heads: &[(usize, Span)],
        defaults: &Attributes<'a>,
        given: &Attributes<'a>,
    ) -> Result<(), Fault> {
        let Found { edges, keys, .. } = &mut self.found;
        Budget::default().check(Limit::Expression, edges.len() + tails.len() * heads.len())?;
        // A strict graph has one edge from a node to another. A second statement changes it.
        let key = if self.is_strict { Some("") } else { value(given, "key").map(unquoted) };
        for (tail, head) in tails.iter().flat_map(|tail| heads.iter().map(move |head| (tail, head))) {
            let (ends, span) =
                ([tail.0, head.0], Span::new(tail.1.start.min(head.1.start), tail.1.end.max(head.1.end)));
            let index = key.map_or(edges.len(), |key| *keys.entry((ends, key)).or_insert(edges.len()));
            edges.extend((index == edges.len()).then(|| Edge { ends, span, attributes: defaults.clone() }));
            override_with(&mut edges[index].attributes, given.clone());
        }
        Ok(())
    }
}

fn override_with<'a>(attributes: &mut Attributes<'a>, given: Attributes<'a>) {
    for attribute in given {
        attributes.retain(|known| known.0 != attribute.0);
        attributes.push(attribute);
    }
}

/// An empty value is as good as none.
fn value<'a>(attributes: &Attributes<'a>, name: &str) -> Option<Id<'a>> {
    attributes.iter().rfind(|found| found.0 == name).map(|found| found.1).filter(|&id| id != "\"\"" || name == "label")
}

fn unquoted<'a>(id: Id<'a>) -> &'a str {
    if id.starts_with(['"', '<']) { &id[1..id.len() - 1] } else { id }
}

/// What a label shows. `name` is that of its node.
fn shown(label: Id, name: &str, source: &str) -> Result<String, Fault> {
    let (span, inside, mut text) = (Span::of(label, source), unquoted(label), String::new());
    let (mut chars, mut is_in_tag) = (inside.chars(), false);
    while let Some(c) = chars.next() {
        let is_latex = ["lambda", "right"].iter().any(|command| chars.as_str().starts_with(command));
        is_in_tag = label.starts_with('<') && (c == '<' || (is_in_tag && c != '>'));
        match if c == '\\' && label.starts_with('"') && !is_latex { chars.next() } else { None } {
            None => text.push(if is_in_tag { c.to_ascii_lowercase() } else { c }),
            Some('n' | 'l' | 'r') => text.push('\n'),
            Some('N') => text += name,
            Some('\n') => {}
            Some(c @ ('"' | '\\')) => text.push(c),
            Some(c) => text.extend(['\\', c]),
        }
    }
    let is_space = text == " ";
    let text = wrapping::label(&text, false).map_err(|fault| fault.moved(|_| span))?;
    if label.starts_with('<') && text.contains("</") {
        return Err(Fault::new(span, say::no_counterpart(text.split_inclusive('>').next().unwrap_or_default())));
    }
    Ok(if is_space { " ".into() } else { text })
}

fn describe(sketch: &mut Sketch, index: usize, attributes: &Attributes, source: &str) -> Result<(), Fault> {
    let Some((id, node)) = sketch.nodes.get_index_mut(index) else { return Ok(()) };
    let word = |name: &str| value(attributes, name).map_or("", unquoted);
    let label = value(attributes, "label").map(|label| shown(label, id, source)).transpose()?;
    node.label = label.map(|label| label.replace('\n', " ").trim().into());
    let shape = word("shape");
    let has_rings = shape.starts_with("double") || shape.starts_with("triple") || shape == "Msquare";
    node.is_accepting = word("peripheries").parse().map_or(has_rings, |count: u32| count > 1);
    node.is_mark = matches!(shape, "point" | "none" | "plaintext" | "plain") || word("style").contains("invis");
    let (x, y) = word("pos").trim_end_matches('!').split_once(',').unwrap_or_default();
    node.place = x.trim().parse().ok().zip(y.trim().parse().ok().map(|y: f64| -y));
    Ok(())
}

fn connect(sketch: &mut Sketch, edge: &Edge, source: &str) -> Result<(), Fault> {
    let word = |name: &str| value(&edge.attributes, name).map_or("", unquoted);
    if word("style").contains("invis") {
        return Ok(());
    }
    let labels = ["label", "xlabel", "headlabel", "taillabel"].map(|name| value(&edge.attributes, name));
    let mut labels = labels.into_iter().flatten().filter(|label| !unquoted(label).is_empty());
    let (label, span) = match (labels.next(), labels.next()) {
        (None, _) => (String::new(), edge.span),
        (Some(label), None) => (shown(label, "", source)?, Span::of(label, source)),
        (_, Some(second)) => return Err(Fault::new(Span::of(second, source), say::no_counterpart(second))),
    };
    let tips = Tips {
        at_head: !matches!(word("dir"), "back" | "none") && word("arrowhead") != "none",
        at_tail: matches!(word("dir"), "back" | "both") && word("arrowtail") != "none",
    };
    sketch.connect(edge.ends, tips, &label, span)
}
