//! Thompson's NFA, fragment by fragment; or an automaton as it was given.

use lextern_core::regular::thompson::{Concatenation, FragmentBuilt};
use lextern_core::regular::{Op, StateId};

use super::tree::postfix_tape;
use crate::options::{FORM, THOMPSON};
use crate::prelude::*;
use crate::show::forms;
use crate::show::machine::{Layout, Machine};
use crate::subject::{self, Expression, Subject};

pub const VIEW: Declaration = Declaration {
    options: &[&THOMPSON, &FORM],
    ..declare(
        "nfa",
        &[Kind::REGEX],
        [say::stage_nfa, say::view_nfa, say::about_regex_nfa, say::names_regex_nfa],
        |builder| subject::with(builder, fill),
    )
};
pub const POSTFIX: Declaration = Declaration {
    options: &[&THOMPSON, &FORM],
    ..declare(
        "postfix",
        &[Kind::REGEX],
        [say::stage_nfa, say::view_postfix, say::about_regex_postfix, say::names_regex_postfix],
        |builder| subject::with(builder, fill),
    )
};
pub const GIVEN: Declaration = Declaration {
    options: &[&FORM],
    is_canvas: true,
    ..declare(
        "nfa",
        &[Kind::AUTOMATON],
        [say::stage_diagram, say::view_nfa, say::about_automaton_nfa, say::names_automaton_nfa],
        |builder| subject::with(builder, fill),
    )
};

pub fn fill(builder: &mut Builder, subject: &Subject) -> Outcome {
    let mut recorder = builder.recorder();
    let machine = subject.nfa(builder, &mut recorder)?;
    facts!(builder, machine.json());

    let (count, start) = (machine.nfa.state_count(), machine.name(machine.nfa.start));
    let mut stack = None;
    let title = match subject {
        Subject::Expression(expression) => {
            let join = builder.option(&THOMPSON);
            builder.ask(Asking::questions);
            let built = builder.replay(recorder).unwrap_or_default();
            built.iter().for_each(|built| fragment_step(builder, expression, &machine, join, built));
            stack = (builder.request.view == POSTFIX.view)
                .then(|| (postfix_tape(expression), stack_table(builder, expression, &built)));
            builder.step(say::thompson_done(count, start, machine.list(machine.nfa.accepting())));
            say::panel_thompson()
        }
        _ => {
            builder.step(if machine.is_deterministic {
                say::given_dfa(count, start)
            } else {
                say::given_nfa(count, start)
            });
            say::panel_automaton()
        }
    };
    let picture = machine.picture(builder, title, &|_| Vec::new());
    match stack {
        Some((tape, stack)) => [picture, tape, stack].into_iter().for_each(|panel| builder.panels([panel])),
        None => {
            let table = forms::chosen(builder, &machine, None);
            builder.panels([picture, table]);
        }
    }
    Ok(())
}

/// The stack of fragments after each symbol of the postfix form. It adds its rows to the steps of `built`.
fn stack_table(builder: &mut Builder, expression: &Expression, built: &[FragmentBuilt]) -> Panel {
    const DEEPEST: usize = 8;
    let (mut stack, mut rows) = (Vec::new(), Vec::new());
    for (FragmentBuilt { node, .. }, step) in built.iter().zip(&mut builder.worksheet.steps) {
        let op = &expression.regex.nodes()[*node].op;
        stack.truncate(stack.len() - op.arity());
        stack.push(*node);
        let hidden = stack.len().saturating_sub(DEEPEST);
        let fragments = stack[hidden..]
            .iter()
            .map(|&node| Item::new(expression.part(node)).marked(Mark::default().about([Sort::Fragment.of(node)])));
        let action = if op.arity() == 0 { say::stack_push() } else { say::stack_pop_push(op.arity()) };
        let cells = [
            Cell::of(expression.sign(op)),
            Cell::of(action),
            Cell::join(Join::Commas, (hidden > 0).then(|| Item::new(Value::sign("…"))).into_iter().chain(fragments)),
        ];
        rows.push(Row::new(Mark::is([Sort::Row.of(*node)]), cells));
        step.add([Sort::Row.of(*node)])
            .light([Sort::Position.of(*node)])
            .retire(node.index().checked_sub(1).map(|read| Sort::Position.of(read)));
    }
    let header = [say::column_read(), say::column_action(), say::column_fragments()].map(Value::from).into();
    Panel::new(panel::STACK, say::panel_stack(), Table::of_rows(Dress::List, header, rows))
}

fn fragment_step(
    builder: &mut Builder,
    expression: &Expression,
    machine: &Machine,
    join: Concatenation,
    built: &FragmentBuilt,
) {
    let Layout::Blocks(blocks) = &machine.layout else { return };
    let (regex, node) = (&expression.regex, built.node);
    let ends =
        |node: lextern_core::regular::NodeId| [blocks[node.index()].from, blocks[node.index()].to].map(StateId::new);
    let (whole, [start, accept]) = (expression.part(node), ends(node).map(|state| machine.name(state)));
    let (left, right) = (|| expression.part(regex.left(node)), || expression.part(regex.right(node)));
    let op = &regex.nodes()[node].op;
    let sentence = match op {
        Op::Nothing => say::thompson_nothing(start, accept),
        Op::Epsilon => say::thompson_epsilon(start, accept),
        Op::Chars(_) => say::thompson_symbol(whole, start, accept),
        Op::Union => say::thompson_union(whole, start, left(), right(), accept),
        Op::Concat => {
            let (end, next) = (machine.name(ends(regex.left(node))[1]), machine.name(ends(regex.right(node))[0]));
            match join {
                Concatenation::Linked => say::thompson_linked_step(whole, end, left(), next, right()),
                Concatenation::Merged => say::thompson_merged_step(whole, end, left(), right()),
            }
        }
        Op::Star => say::thompson_star(whole, start, accept, right()),
        Op::Plus => say::thompson_plus(whole, start, accept, right()),
        Op::Optional => say::thompson_optional(whole, start, accept, right()),
    };
    let edges = built.edges.iter().flat_map(|&(from, to)| machine.edges(from).filter(move |(_, edge)| edge.to == to));
    let step = builder.step(sentence).add(edges.map(|(thing, _)| thing)).light([Sort::Fragment.of(node)]);
    match op {
        Op::Concat => {
            step.because([ends(regex.left(node))[1], ends(regex.right(node))[0]].map(|state| machine.state(state)))
        }
        _ => step.add(machine.things(&ends(node))),
    };
    if builder.is_asking() && !built.edges.is_empty() {
        let edge = |&(from, to): &(StateId, StateId)| {
            Value::Sequence(vec![machine.name(from), Value::sign("→"), machine.name(to)])
        };
        let [start, accept] = ends(node).map(|state| machine.name(state));
        builder.question(
            say::edges_of_part(expression.part(node), start, accept),
            Cell::of(Value::Set(built.edges.iter().map(edge).collect())),
            None,
        );
    }
}
