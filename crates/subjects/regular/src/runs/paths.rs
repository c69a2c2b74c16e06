//! Every path of an NFA on one input, as a tree, in step with the DFA's single path.

use std::cell::RefCell;

use lextern_core::regular::run::{StatesReached, run};
use lextern_core::regular::{EpsilonClosure, StateId};
use lextern_draw::Face;
use lextern_draw::tree::TreeNode;
use lextern_worksheet::show::options::LEAVES;
use lextern_worksheet::show::{results, trees};

use super::run::{all_runs, conclude, current, light, steps};
use crate::BOTH;
use crate::options::THOMPSON;
use crate::prelude::*;
use crate::show::machine::Machine;
use crate::subject::{self, Determinized, Subject};

pub const VIEW: Declaration = Declaration {
    options: &[&THOMPSON, &LEAVES],
    takes_input: true,
    ..declare(
        "paths",
        BOTH,
        [say::stage_run, say::view_paths, say::about_regex_paths, say::names_regex_paths],
        |builder| subject::with(builder, fill),
    )
};

pub fn fill(builder: &mut Builder, subject: &Subject) -> Outcome {
    let nfa = subject.nfa(builder, &mut NoTrace)?;
    let dfa = Determinized::new(builder, &nfa, &mut NoTrace)?.machine;
    let runs = all_runs(builder, &nfa)?;
    facts!(builder, runs.json(builder));

    let pictures = [
        nfa.picture(builder, say::stage_nfa(), &|_| Vec::new()),
        dfa.picture(builder, say::stage_dfa(), &|_| Vec::new()),
    ];
    let Some((input, outcome, reached)) = runs.picked(builder) else {
        builder.panels(pictures);
        return Ok(());
    };
    let word: Vec<char> = input.chars().collect();
    let mut in_dfa: Vec<StatesReached> = Vec::new();
    run(&dfa.nfa, input, &mut builder.budget, &mut in_dfa)?;
    steps(builder, &nfa, &word, reached);
    for (index, (step, beside)) in builder.worksheet.steps.iter_mut().zip(&in_dfa).enumerate() {
        step.sentence = say::meanwhile_in_dfa(step.sentence.clone(), current(&dfa, &beside.current));
        light(step, &dfa, &word, &in_dfa, index);
    }
    conclude(builder, &nfa, input, outcome);
    let tree = (!reached.is_empty()).then(|| tree(builder, &nfa, &word)).flatten();
    let [nfa_picture, dfa_picture] = pictures;
    builder.panels([nfa_picture]);
    builder.panels([results::tape(word.iter().take(reached.len() + 200).map(|&c| c.into()))]);
    builder.panels(tree.into_iter().chain([dfa_picture]));
    Ok(())
}

/// A node is a state and how much has been read. ε-edges are folded into the edge that reads the next character.
fn tree(builder: &mut Builder, machine: &Machine, word: &[char]) -> Option<Panel> {
    let (nfa, epsilon_closure) = (&machine.nfa, RefCell::new(EpsilonClosure::new(&machine.nfa)));
    let picture = trees::picture(builder, (nfa.start, 0usize), &|(state, read): (StateId, usize)| {
        let closure = epsilon_closure.borrow_mut().of(&[state]).to_vec();
        let next = word.get(read).map(|&c| nfa.move_on(&closure, c)).unwrap_or_default();
        let is_accepting = read == word.len() && nfa.accepted_by(&closure).is_some();
        let caption = next.is_empty().then(|| if is_accepting { "✓" } else { "×" }.into());
        let node = TreeNode { name: machine.names[state].clone(), face: Face::Plain, caption, parent: None };
        (
            node,
            Mark::is([Sort::Row.of(read)]).about([machine.state(state)]),
            next.into_iter().map(|to| (to, read + 1)).collect(),
        )
    })?;
    Some(Panel::new(panel::PATHS, say::panel_paths(), picture))
}
