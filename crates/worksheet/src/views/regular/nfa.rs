//! Thompson's NFA, fragment by fragment; or an automaton as it was given.

use lextern_core::regular::thompson::{Concatenation, FragmentBuilt};
use lextern_core::regular::{Op, StateId};

use super::machine::{Layout, Machine};
use super::subject::{Expression, Subject};
use super::transitions;
use crate::request::settings::THOMPSON;
use crate::say;
use crate::sheet::{Outcome, Sheet, Sort};

pub(super) fn fill(sheet: &mut Sheet, subject: &Subject) -> Outcome {
    let mut recorder = sheet.recorder();
    let machine = subject.nfa(sheet, &mut recorder)?;
    facts!(sheet, machine.json());

    let (count, start) = (machine.nfa.state_count(), machine.name(machine.nfa.start));
    let title = match subject {
        Subject::Expression(expression) => {
            let join = sheet.option(&THOMPSON);
            for built in sheet.replay(recorder).unwrap_or_default() {
                fragment_step(sheet, expression, &machine, join, &built);
            }
            sheet.step(say::thompson_done(count, start, machine.list(machine.accepting())));
            say::panel_thompson()
        }
        Subject::Automaton(_) => {
            sheet.step(if machine.is_deterministic {
                say::given_dfa(count, start)
            } else {
                say::given_nfa(count, start)
            });
            say::panel_automaton()
        }
    };
    let picture = machine.picture(sheet, title, &|_| Vec::new());
    sheet.band([picture, transitions::table(&machine, None)]);
    Ok(())
}

fn fragment_step(
    sheet: &mut Sheet,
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
    let step = sheet.step(sentence).add(edges.map(|(thing, _)| thing)).light([Sort::Fragment.of(node)]);
    match op {
        Op::Concat => {
            step.because([ends(regex.left(node))[1], ends(regex.right(node))[0]].map(|state| machine.state(state)))
        }
        _ => step.add(machine.things(&ends(node))),
    };
}
