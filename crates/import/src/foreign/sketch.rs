//! A machine as diagram code gives it: nodes and arrows, not all of which are states and edges.

use indexmap::IndexMap;
use lextern_core::{Budget, Interner, Limit, Span};
use lextern_notation::automaton::print_name;
use lextern_notation::{Fault, Note};
use rustc_hash::FxBuildHasher;

use crate::words::lines;
use crate::{Mapped, say};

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

/// Which ends of a line have an arrowhead.
#[derive(Clone, Copy, Default)]
pub(super) struct Tips {
    pub at_tail: bool,
    pub at_head: bool,
}

impl Tips {
    pub const FORWARD: Tips = Tips { at_tail: false, at_head: true };
}

struct Arrow {
    from: usize,
    to: usize,
    /// Each of its lines is an edge.
    label: String,
    span: Span,
}

#[derive(Default)]
pub(super) struct Sketch {
    pub nodes: IndexMap<String, Node, FxBuildHasher>,
    arrows: Vec<Arrow>,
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

    pub fn connect(&mut self, [tail, head]: [usize; 2], tips: Tips, label: &str, span: Span) -> Result<(), Fault> {
        Budget::default().check(Limit::Expression, self.arrows.len())?;
        let is_unsaid = self.notes.last().is_none_or(|note| !note.message.is(say::no_arrowhead));
        if !tips.at_head && !tips.at_tail && tail != head && !label.is_empty() && is_unsaid {
            self.notes.push(Note::new(span, say::no_arrowhead()));
        }
        let ways = [
            (tips.at_head || !tips.at_tail, tail, head),
            (tips.at_tail && (tail != head || !tips.at_head), head, tail),
        ];
        let arrow = |(_, from, to)| Arrow { from, to, label: label.into(), span };
        self.arrows.extend(ways.into_iter().filter(|way| way.0).map(arrow));
        Ok(())
    }

    /// Turns the arrows that only point at the start, or away from an end, into what they say.
    pub fn settle_marks(&mut self) {
        let is_marked = Vec::from_iter(self.nodes.values().map(|node| node.is_mark));
        // `start` is five letters to read, unless it comes from nowhere.
        let is_pointer = |arrow: &Arrow| {
            let label = arrow.label.trim().to_lowercase();
            arrow.label.is_empty()
                || ["start", "begin", "开始", "bắt đầu"].contains(&label.as_str())
                || (label.is_empty() && is_marked[arrow.from])
        };
        let (mut has_in, mut has_out) = (vec![false; self.nodes.len()], vec![false; self.nodes.len()]);
        let mut has_label = vec![false; self.nodes.len()];
        for arrow in &self.arrows {
            (has_out[arrow.from], has_in[arrow.to]) = (true, true);
            [arrow.from, arrow.to].into_iter().for_each(|end| has_label[end] |= !is_pointer(arrow));
        }
        let is_bare_source = |node: usize| has_out[node] && !has_in[node] && !has_label[node];
        let has_start = self.nodes.values().enumerate().any(|(index, node)| node.is_start || is_bare_source(index));
        for (index, (id, node)) in self.nodes.iter_mut().enumerate() {
            let name = node.label.as_ref().unwrap_or(id).to_lowercase();
            let is_end =
                ["end", "stop", "accept", "final"].contains(&name.as_str()) && has_in[index] && !has_out[index];
            let is_source = has_out[index] && !has_in[index];
            // Where nothing else marks one, a dot whose arrow reads something is the start state itself.
            node.is_start |= node.is_mark && is_source && !has_start;
            let is_passed = has_in[index] && has_out[index];
            let is_plain = !node.is_start && !node.is_accepting;
            node.is_mark = !has_label[index] && !is_passed && (node.is_mark || (is_plain && (is_source || is_end)));
        }
        for arrow in self.arrows.iter_mut().filter(|arrow| arrow.label.is_empty()) {
            let is_free = |end: usize| is_marked[end] && has_label[end] && !(has_in[end] && has_out[end]);
            arrow.label.extend((is_free(arrow.from) || is_free(arrow.to)).then_some('ε'));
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
            let listed = states().filter(|(index, (_, node))| is_listed(*index, node));
            out.put_line(header, " ", listed.map(|(index, (_, node))| (print_name(&names[index]), node.span)));
        };
        let has_start = states().any(|(_, (_, node))| node.is_start);
        let first =
            self.arrows.first().map(|arrow| arrow.from).or(states().next().map(|state| state.0)).filter(|_| !has_start);
        let has_accepting = states().any(|(_, (_, node))| node.is_accepting);
        let named = states().map(|state| state.0).find(|&index| !has_accepting && names[index].contains("accept"));
        list(&mut out, "start: ", &|index, node| node.is_start || Some(index) == first);
        list(&mut out, "states: ", &|_, _| true);
        list(&mut out, "accept: ", &|index, node| node.is_accepting || Some(index) == named);
        out.notes.extend(named.map(|index| Note::new(self.nodes[index].span, say::name_accepts(names[index].clone()))));
        // A picture does not show these, so Lextern's own exports have them as comments.
        for line in lines(source) {
            let comment = line.trim().strip_prefix("// ").or(line.trim().strip_prefix("% ")).unwrap_or_default();
            if ["stack: ", "by: ", "blank: ", "reject: "].iter().any(|header| comment.starts_with(header)) {
                out.put(&format!("{comment}\n"), Span::of(comment, source));
            }
        }
        for Arrow { from, to, label, span } in &self.arrows {
            if label.ends_with('…') && label.len() > 20 {
                return Err(Fault::new(*span, say::label_cut_short()));
            }
            let label = if label == " " { "' '" } else { label };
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
            let entry = |(index, (x, y)): (usize, (f64, f64))| {
                let [x, y] = [x, y].map(|length| (length * scale).round() as i32);
                (format!("{} {x} {y}", print_name(&names[index])), self.nodes[index].span)
            };
            out.put_line("at: ", "; ", places.into_iter().map(entry));
        }
        out.notes.extend(
            first.map(|index| Note::new(self.nodes[index].span, say::first_state_starts(names[index].clone()))),
        );
        out.notes.append(&mut self.notes);
        self.left_out.iter().for_each(|span| out.leave_out(source, &source[span.range()]));
        Ok(out)
    }
}
