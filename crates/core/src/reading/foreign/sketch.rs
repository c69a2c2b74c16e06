//! A machine as diagram code gives it: nodes and arrows, not all of which are states and edges.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use crate::notation::automaton::print_name;
use crate::notation::{Cause, Fault, Note, Remark};
use crate::reading::Mapped;
use crate::reading::words::lines;
use crate::{Interner, Span};

/// States that stand closer than this are moved apart, until the closest two are at `ROOMY`.
const CRAMPED: f64 = 50.0;
const ROOMY: f64 = 110.0;
const MOST_PLACED: usize = 500;

#[derive(Clone, Default)]
pub(super) struct Node {
    pub label: Option<String>,
    pub span: Span,
    pub is_start: bool,
    pub is_accepting: bool,
    /// A dot or nothing at all, where an arrow begins or ends.
    pub is_mark: bool,
    pub place: Option<(f64, f64)>,
}

pub(super) struct Arrow {
    pub from: usize,
    pub to: usize,
    /// Each of its lines is an edge.
    pub label: String,
    pub span: Span,
}

#[derive(Default)]
pub(super) struct Sketch {
    pub nodes: IndexMap<String, Node, FxBuildHasher>,
    pub arrows: Vec<Arrow>,
    pub notes: Vec<Note>,
    /// What stands around the code.
    pub left_out: Vec<Span>,
}

impl Sketch {
    pub fn node(&mut self, id: &str, span: Span) -> usize {
        let entry = self.nodes.entry(id.into());
        let index = entry.index();
        entry.or_insert(Node { span, ..Node::default() });
        index
    }

    /// Turns the arrows that only point at the start, or away from an end, into what they say.
    pub fn settle_marks(&mut self) {
        let is_pointer =
            |arrow: &Arrow| ["", "start", "begin", "开始", "bắt đầu"].contains(&arrow.label.to_lowercase().as_str());
        let (mut has_in, mut has_out) = (vec![false; self.nodes.len()], vec![false; self.nodes.len()]);
        let mut has_label = vec![false; self.nodes.len()];
        for arrow in &self.arrows {
            (has_out[arrow.from], has_in[arrow.to]) = (true, true);
            [arrow.from, arrow.to].into_iter().for_each(|end| has_label[end] |= !is_pointer(arrow));
        }
        for (index, (id, node)) in self.nodes.iter_mut().enumerate() {
            let name = node.label.as_ref().unwrap_or(id).to_lowercase();
            let is_end = ["end", "stop", "accept", "final"].contains(&name.as_str());
            node.is_mark = !has_label[index]
                && (node.is_mark
                    || (has_out[index] && !has_in[index] && !node.is_start)
                    || (is_end && !has_out[index]));
        }
        for arrow in self
            .arrows
            .extract_if(.., |arrow| self.nodes[arrow.from].is_mark || self.nodes[arrow.to].is_mark)
            .collect::<Vec<_>>()
        {
            self.nodes[arrow.to].is_start |= self.nodes[arrow.from].is_mark;
            self.nodes[arrow.from].is_accepting |= self.nodes[arrow.to].is_mark;
        }
    }

    pub fn write(mut self, source: &str) -> Result<Mapped, Fault> {
        self.settle_marks();
        let states = || self.nodes.iter().enumerate().filter(|(_, (_, node))| !node.is_mark);
        let shown =
            |(id, node): (&String, &Node)| node.label.clone().filter(|label| !label.is_empty()).unwrap_or(id.clone());
        let are_distinct = states().map(|(_, entry)| shown(entry)).collect::<Interner<_>>().len() == states().count();
        let names =
            Vec::from_iter(self.nodes.iter().map(|entry| if are_distinct { shown(entry) } else { entry.0.clone() }));
        let mut out = Mapped::default();
        let list = |out: &mut Mapped, header: &str, is_listed: &dyn Fn(usize, &Node) -> bool| {
            for (index, (_, node)) in states().filter(|(index, (_, node))| is_listed(*index, node)) {
                out.put(&format!("{header}: {}\n", print_name(&names[index])), node.span);
            }
        };
        let has_start = states().any(|(_, (_, node))| node.is_start);
        let first =
            self.arrows.first().map(|arrow| arrow.from).or(states().next().map(|state| state.0)).filter(|_| !has_start);
        list(&mut out, "start", &|index, node| node.is_start || Some(index) == first);
        list(&mut out, "states", &|_, _| true);
        let has_accepting = states().any(|(_, (_, node))| node.is_accepting);
        list(&mut out, "accept", &|index, node| {
            node.is_accepting || (!has_accepting && names[index].contains("accept"))
        });
        // A picture does not show these, so Lextern's own exports have them as comments.
        for line in lines(source) {
            let comment = line.trim().strip_prefix("// ").or(line.trim().strip_prefix("% ")).unwrap_or_default();
            if ["stack: ", "by: ", "blank: ", "reject: "].iter().any(|header| comment.starts_with(header)) {
                out.put(&format!("{comment}\n"), Span::of(comment, source));
            }
        }
        for Arrow { from, to, label, span } in &self.arrows {
            if label.ends_with('…') && label.len() > 20 {
                return Err(Cause::LabelCutShort.at(*span));
            }
            for line in label.split('\n').map(str::trim).filter(|line| !line.is_empty() || label.trim().is_empty()) {
                out.put(&format!("{} -> {} : {line}\n", print_name(&names[*from]), print_name(&names[*to])), *span);
            }
        }
        let places =
            Vec::from_iter(states().filter_map(|(index, (_, node))| Some((index, node.place?))).take(MOST_PLACED));
        let apart = places
            .iter()
            .enumerate()
            .flat_map(|(at, a)| places[..at].iter().map(|b| (a.1.0 - b.1.0).hypot(a.1.1 - b.1.1)));
        let closest = apart.fold(f64::MAX, f64::min);
        let scale = if closest < CRAMPED { ROOMY / closest } else { 1.0 };
        if places.iter().all(|(_, (x, y))| x.hypot(*y) * scale < 50_000.0) {
            for (index, (x, y)) in places {
                let [x, y] = [x, y].map(|length| (length * scale).round() as i32);
                out.put(&format!("at: {} {x} {y}\n", print_name(&names[index])), self.nodes[index].span);
            }
        }
        out.notes.extend(
            first.map(|index| Remark::FirstStateStarts { name: names[index].clone() }.at(self.nodes[index].span)),
        );
        out.notes.append(&mut self.notes);
        self.left_out.iter().for_each(|span| out.leave_out(source, &source[span.range()]));
        Ok(out)
    }
}
