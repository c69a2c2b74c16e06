//! The sets of items as boxes, built by closure and goto.

use lextern_core::grammar::Symbol;
use lextern_core::grammar::bottom_up::StateId;
use lextern_core::grammar::bottom_up::automaton::{Automaton, GotoFound};
use lextern_draw::Form;
use lextern_draw::boxes::{Branch, folded, lay_out};
use lextern_worksheet::show::symbols::Shown;
use lextern_worksheet::{Builder, Lang, Mark, Panel, Picture, Sort, Thing, Value, printable};

use super::asking::items_cell;
use super::{Lr, method_name, set, set_name, state, states};
use crate::{panel, say};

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

pub fn steps(builder: &mut Builder, lr: &Lr, gotos: &[GotoFound], is_drawn: bool, is_asked: bool) {
    // An edge appears with the later of its two states.
    let edges_from = |id: StateId| {
        gotos.iter().filter(move |goto| goto.from.max(goto.to) == id).map(|goto| edge(goto.from, goto.on))
    };
    if let Some(merged_into) = &lr.merged_into {
        for id in lr.automaton().states.indices() {
            let sentence = match &states::members(merged_into, id)[..] {
                [_] if !is_drawn => continue,
                [only] => say::merge_alone(only.clone(), set(id)),
                several => say::merge_several(Value::List(several.to_vec()), set(id)),
            };
            let step = builder.step(sentence).add([Sort::Block.of(id)]).light([state(id)]);
            step.show(is_drawn.then(|| state(id))).show(edges_from(id).filter(|_| is_drawn));
        }
    } else if is_drawn {
        builder
            .step(say::items_start(set(Automaton::START), lr.with_lookaheads(&lr.items(Automaton::START)[0])))
            .add([state(Automaton::START)]);
        if is_asked {
            builder.question(set(Automaton::START), items_cell(lr, Automaton::START, true), None);
        }
        closure_steps(builder, lr, Automaton::START);
        for &GotoFound { from, on, to, is_new } in gotos {
            let (goto, items) = (say::goto_of(set(from), lr.symbol(on)), lr.items(to));
            let kernel = Value::Set(
                items[..lr.automaton().states[to].kernel.len()].iter().map(|item| lr.with_lookaheads(item)).collect(),
            );
            let step = builder.step(if is_new {
                say::goto_new(goto, lr.symbol(on), kernel, set(to))
            } else {
                say::goto_known(goto, kernel, set(to))
            });
            step.add([edge(from, on), state(to)]).because([state(from)]);
            if is_asked {
                builder.question(say::goto_of(set(from), lr.symbol(on)), items_cell(lr, to, is_new), Some(state(from)));
            }
            if is_new {
                closure_steps(builder, lr, to);
            }
        }
    }
}

/// A step for each nonterminal whose productions the closure adds.
fn closure_steps(builder: &mut Builder, lr: &Lr, id: StateId) {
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
        builder.step(sentence).show(group.iter().map(|&index| Sort::Item.at(id, index))).light([state(id)]);
    }
}

pub fn panel(lr: &Lr, gotos: &[GotoFound]) -> Panel {
    let boxed = |id: StateId, picture: &mut Picture| {
        let items = lr.items(id);
        picture.growing.push((picture.nodes.len(), (0..items.len()).map(|index| Sort::Item.at(id, index)).collect()));
        let kernel = lr.automaton().states[id]
            .kernel
            .iter()
            .map(|item| lr.rule(lr.table.augmented.items.all[item.0].production));
        picture.nodes.push(Mark::is([state(id)]).about(kernel));
        Form::boxed(
            items.iter().map(|item| lr.with_lookaheads(item).text(Lang::En)).collect(),
            lr.automaton().states[id].kernel.len(),
        )
    };
    // States are found in the order of their numbers, so this is the branch of each.
    let (mut picture, mut drawn) = (Picture::default(), vec![0]);
    let mut branches =
        vec![Branch { name: set_name(Automaton::START), form: boxed(Automaton::START, &mut picture), parent: None }];
    for goto in gotos {
        let (line, parent) =
            (edge(goto.from, goto.on), Some((drawn[goto.from.index()], printable(lr.grammar().name(goto.on)))));
        picture.lines.push(Mark::is([line]));
        let form = if goto.is_new {
            drawn.push(branches.len());
            boxed(goto.to, &mut picture)
        } else {
            picture.nodes.push(Mark::is([line]).about([state(goto.to)]));
            Form::Reference(Some(drawn[goto.to.index()]))
        };
        branches.push(Branch { name: set_name(goto.to), form, parent });
    }
    picture.diagram = lay_out(branches);
    picture.other_shapes.extend(folded(&picture.diagram));
    Panel::new(panel::AUTOMATON, say::panel_item_sets(method_name(lr.table.method)), picture)
}
