//! The sets of items as boxes, built by closure and goto.

use lextern_core::grammar::Symbol;
use lextern_core::grammar::bottom_up::StateId;
use lextern_core::grammar::bottom_up::automaton::{Automaton, GotoFound};
use lextern_draw::Form;
use lextern_draw::boxes::{Branch, lay_out};

use super::{Lr, method_name, set, set_name, state, states};
use crate::sheet::{Mark, Panel, PanelId, Pick, Picture, Sheet, Sort, Thing};
use crate::views::grammar::symbols::Shown;
use crate::wording::printable;
use crate::{Key, Lang, Value, say};

/// Around one state of a large automaton: the edges that are drawn, and the lines and characters of a box.
const MOST_EDGES: usize = 6;
const MOST_LINES: usize = 12;
const MOST_CHARACTERS: usize = 64;

pub fn edge(from: StateId, on: Symbol) -> Thing {
    Sort::Edge.at(from, number(on))
}

/// A number that no other symbol has.
pub fn number(symbol: Symbol) -> usize {
    match symbol {
        Symbol::Terminal(id) => 2 * id.index(),
        Symbol::Nonterminal(id) => 2 * id.index() + 1,
    }
}

pub fn steps(sheet: &mut Sheet, lr: &Lr, gotos: &[GotoFound], is_drawn: bool) {
    let edges_from =
        |from: StateId| gotos.iter().filter(move |goto| goto.from == from).map(|goto| edge(goto.from, goto.on));
    if let Some(merged_into) = &lr.merged_into {
        for id in lr.automaton().states.indices() {
            let sentence = match &states::members(merged_into, id)[..] {
                [_] if !is_drawn => continue,
                [only] => say::merge_alone(only.clone(), set(id)),
                several => say::merge_several(Value::List(several.to_vec()), set(id)),
            };
            let step = sheet.step(sentence).add([Sort::Block.of(id)]).light([state(id)]);
            step.show(is_drawn.then(|| state(id))).show(edges_from(id).filter(|_| is_drawn));
        }
    } else if is_drawn {
        sheet
            .step(say::items_start(set(Automaton::START), lr.with_lookaheads(&lr.items(Automaton::START)[0])))
            .add([state(Automaton::START)]);
        closure_steps(sheet, lr, Automaton::START);
        for &GotoFound { from, on, to, is_new } in gotos {
            let (goto, items) = (say::goto_of(set(from), lr.symbol(on)), lr.items(to));
            let kernel = Value::Set(
                items[..lr.automaton().states[to].kernel.len()].iter().map(|item| lr.with_lookaheads(item)).collect(),
            );
            let step = sheet.step(if is_new {
                say::goto_new(goto, lr.symbol(on), kernel, set(to))
            } else {
                say::goto_known(goto, kernel, set(to))
            });
            step.add([edge(from, on), state(to)]).because([state(from)]);
            if is_new {
                closure_steps(sheet, lr, to);
            }
        }
    }
}

/// A step for each nonterminal whose productions the closure adds.
fn closure_steps(sheet: &mut Sheet, lr: &Lr, id: StateId) {
    let (items, all) = (lr.items(id), &lr.table.augmented.items.all);
    let head = |index: usize| lr.grammar().productions[all[items[index].0].production].head;
    let added: Vec<usize> = (lr.automaton().states[id].kernel.len()..items.len()).collect();
    for group in added.chunk_by(|&a, &b| head(a) == head(b)) {
        let (head, lookaheads) = (head(group[0]), &items[group[0]].1);
        let Some(cause) = items.iter().find(|item| all[item.0].next == Some(Symbol::Nonterminal(head))) else {
            continue;
        };
        let clause = say::closure_adds(lr.dotted(cause.0), lr.nonterminal(head), set(id));
        let sentence = if lookaheads.is_empty() {
            say::full_stop(clause)
        } else {
            say::closure_lookaheads(clause, lr.terminal_list(lookaheads), lr.nonterminal(head))
        };
        sheet.step(sentence).show(group.iter().map(|&index| Sort::Item.at(id, index))).light([state(id)]);
    }
}

/// The whole automaton, given its `gotos`; or else one state and a few of those after it.
pub fn panel(sheet: &Sheet, lr: &Lr, gotos: Option<&[GotoFound]>) -> Panel {
    let root = if gotos.is_some() { Automaton::START } else { states::focus(sheet, lr) };
    let near = lr.automaton().states[root].transitions.iter().take(MOST_EDGES).map(|&(on, to)| GotoFound {
        from: root,
        on,
        to,
        is_new: false,
    });
    let near: Vec<GotoFound> = near.collect();
    let (mut picture, mut branches) = (Picture::default(), Vec::new());
    let mut drawn: Vec<(StateId, usize)> = vec![(root, 0)];
    let index_of =
        |drawn: &[(StateId, usize)], id: StateId| drawn.iter().find(|known| known.0 == id).map(|known| known.1);
    let boxed = |id: StateId, picture: &mut Picture| {
        let items = lr.items(id);
        let shown = if gotos.is_some() { items.len() } else { items.len().min(MOST_LINES) };
        let text = |item| match lr.with_lookaheads(item).text(Lang::En) {
            text if gotos.is_none() && text.chars().count() > MOST_CHARACTERS => {
                text.chars().take(MOST_CHARACTERS).chain(['…']).collect()
            }
            text => text,
        };
        let more = (shown < items.len())
            .then(|| say::and_more(items.len() - shown).text(sheet.request.lang.unwrap_or_default()));
        picture.growing.push((picture.nodes.len(), (0..shown).map(|index| Sort::Item.at(id, index)).collect()));
        picture.nodes.push(Mark::is([state(id)]));
        Form::boxed(items[..shown].iter().map(text).chain(more).collect(), lr.automaton().states[id].kernel.len())
    };
    branches.push(Branch { name: set_name(root), form: boxed(root, &mut picture), parent: None });
    for goto in gotos.unwrap_or(&near) {
        let (own, parent) = (
            edge(goto.from, goto.on),
            index_of(&drawn, goto.from).map(|parent| (parent, printable(lr.grammar().name(goto.on)))),
        );
        picture.lines.push(if goto.is_new { Mark::is([own, Sort::Block.of(goto.to)]) } else { Mark::is([own]) });
        picture
            .picks
            .extend(gotos.is_none().then(|| (branches.len(), Pick::Option(Key::Focus, goto.to.index().to_string()))));
        let form = if goto.is_new {
            drawn.push((goto.to, branches.len()));
            boxed(goto.to, &mut picture)
        } else {
            picture.nodes.push(Mark::is([own]).about([state(goto.to)]));
            Form::Reference(index_of(&drawn, goto.to))
        };
        branches.push(Branch { name: set_name(goto.to), form, parent });
    }
    picture.diagram = lay_out(branches);
    let title = say::panel_item_sets(method_name(lr.table.method));
    let title = if gotos.is_some() {
        title
    } else {
        say::panel_one_state(set(root), near.len(), lr.automaton().states[root].transitions.len())
    };
    Panel::new(PanelId::Automaton, title, picture)
}
