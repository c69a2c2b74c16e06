//! Every path of an NFA on one input, as a tree, in step with the DFA's single path.

use std::cell::RefCell;

use lextern_core::regular::run::{StatesReached, run};
use lextern_core::regular::{EpsilonClosure, StateId};
use lextern_draw::Face;
use lextern_draw::tree::TreeNode;

use super::run::{all_runs, conclude, current, light, steps};
use crate::prelude::*;
use crate::subjects::regular::BOTH;
use crate::subjects::regular::options::THOMPSON;
use crate::subjects::regular::show::machine::Machine;
use crate::subjects::regular::subject::{Determinized, Subject};
use crate::subjects::shared::options::LEAVES;
use crate::subjects::shared::{results, trees};

pub const VIEW: Declaration = Declaration {
    options: &[&THOMPSON, &LEAVES],
    takes_input: true,
    ..construction!(
        &"paths",
        BOTH,
        [say::stage_run, say::view_paths, say::about_regex_paths, say::names_regex_paths],
        fill
    )
};

pub fn fill(sheet: &mut Sheet, subject: &Subject) -> Outcome {
    let nfa = subject.nfa(sheet, &mut NoTrace)?;
    let dfa = Determinized::new(sheet, &nfa, &mut NoTrace)?.machine;
    let runs = all_runs(sheet, &nfa)?;
    facts!(sheet, runs.json(sheet));

    let pictures =
        [nfa.picture(sheet, say::stage_nfa(), &|_| Vec::new()), dfa.picture(sheet, say::stage_dfa(), &|_| Vec::new())];
    let Some((input, outcome, reached)) = runs.picked(sheet) else {
        sheet.panels(pictures);
        return Ok(());
    };
    let word: Vec<char> = input.chars().collect();
    let mut in_dfa: Vec<StatesReached> = Vec::new();
    run(&dfa.nfa, input, &mut sheet.budget, &mut in_dfa)?;
    steps(sheet, &nfa, &word, reached);
    for (index, (step, beside)) in sheet.worksheet.steps.iter_mut().zip(&in_dfa).enumerate() {
        step.sentence = say::meanwhile_in_dfa(step.sentence.clone(), current(&dfa, &beside.current));
        light(step, &dfa, &word, &in_dfa, index);
    }
    conclude(sheet, &nfa, input, outcome);
    let tree = (!reached.is_empty()).then(|| tree(sheet, &nfa, &word)).flatten();
    let [nfa_picture, dfa_picture] = pictures;
    sheet.panels([nfa_picture]);
    sheet.panels([results::tape(word.iter().take(reached.len() + 200).map(|&c| c.into()))]);
    sheet.panels(tree.into_iter().chain([dfa_picture]));
    Ok(())
}

/// A node is a state and how much has been read. ε-edges are folded into the edge that reads the next character.
fn tree(sheet: &mut Sheet, machine: &Machine, word: &[char]) -> Option<Panel> {
    let (nfa, epsilon_closure) = (&machine.nfa, RefCell::new(EpsilonClosure::new(&machine.nfa)));
    let picture = trees::picture(sheet, (nfa.start, 0usize), &|(state, read): (StateId, usize)| {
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
    Some(Panel::new(PanelId::Paths, say::panel_paths(), picture))
}
