//! The combined NFA of the rules, and from it the DFA and the minimal DFA, with each accepting state's rule.

use lextern_core::lexical::{ConditionId, Context};
use lextern_draw::place::blocks::{Block, Shape};

use super::reading::title;
use crate::prelude::*;
use crate::sheet::{Control, Widget};
use crate::subjects::regular::minimize::rounds;
use crate::subjects::regular::options::{DEAD, FORM, THOMPSON};
use crate::subjects::regular::show::forms;
use crate::subjects::regular::show::machine::{Layout, Machine};
use crate::subjects::regular::subject::{Subject, add_blocks};
use crate::subjects::regular::to_dfa::subsets;

pub const NFA: Declaration = Declaration {
    options: &[&Key::Condition, &FORM],
    ..declare(
        &"nfa",
        &[Kind::Lexer],
        [say::stage_automata, say::stage_nfa, say::about_lexer_nfa, say::names_lexer_nfa],
        |sheet| fill(sheet, None),
    )
};
pub const DFA: Declaration = Declaration {
    options: &[&Key::Condition, &THOMPSON, &DEAD, &FORM],
    ..declare(
        &"dfa",
        &[Kind::Lexer],
        [say::stage_automata, say::stage_dfa, say::about_lexer_dfa, say::names_lexer_dfa],
        |sheet| fill(sheet, Some(subsets::fill)),
    )
};
pub const MINIMAL: Declaration = Declaration {
    options: &[&Key::Condition, &THOMPSON, &DEAD, &FORM],
    ..declare(
        &"minimal",
        &[Kind::Lexer],
        [say::stage_automata, say::stage_minimal, say::about_lexer_minimal, say::names_lexer_minimal],
        |sheet| fill(sheet, Some(rounds::fill)),
    )
};

/// The combined NFA, or what a view of the regular subject `then` makes of it.
fn fill(sheet: &mut Sheet, then: Option<fn(&mut Sheet, &Subject) -> Outcome>) -> Outcome {
    let rules = &super::reading::read(sheet)?.scanner.rules;
    let condition = rules
        .conditions
        .position(|name| Some(name.as_str()) == sheet.request.option(Key::Condition))
        .unwrap_or(ConditionId::new(0));
    if rules.conditions.len() > 1 {
        let choices = rules.conditions.iter().map(|name| (name.clone(), name.as_str().into())).collect();
        sheet.worksheet.options.push(Control {
            key: Key::Condition,
            label: say::condition_is(),
            value: rules.conditions[condition].clone(),
            choices,
            widget: Widget::List,
        });
    }
    let (nfa, built) = rules.combined_nfa(&[Context { condition, at_line_start: true }], |_| true);
    let mut blocks = Vec::new();
    let parts =
        built.iter().map(|(rule, fragments)| add_blocks(&mut blocks, &rules.list[*rule].whole(), fragments)).collect();
    blocks.push(Block { from: 0, to: 0, shape: Shape::Fan(parts) });
    let names = (0..nfa.state_count()).map(|number| number.to_string()).collect();
    let machine = Machine::new(Layer::Nfa, nfa, names, Layout::Blocks(blocks), &mut sheet.budget)?
        .captioned(rules.list.iter().map(title).collect());
    if let Some(then) = then {
        return then(sheet, &Subject::Automaton(machine));
    }
    facts!(sheet, machine.json());

    let start = machine.nfa.start;
    if sheet.has_room(built.len()) {
        for ((rule, fragments), (edge, _)) in built.iter().zip(machine.edges(start)) {
            let Some(whole) = fragments.last() else { continue };
            let states = (whole.start.index()..=whole.accept.index()).map(Into::into);
            let step = sheet.step(say::combined_rule(
                Value::Terminal(title(&rules.list[*rule])),
                machine.name(whole.start),
                machine.name(whole.accept),
            ));
            step.add([edge, machine.state(whole.start), machine.state(whole.accept)]);
            states
                .for_each(|state| _ = step.show([machine.state(state)]).show(machine.edges(state).map(|edge| edge.0)));
        }
    }
    sheet.step(say::combined_done(machine.nfa.state_count()));
    let panels = [machine.picture(sheet, say::panel_combined(), &|_| Vec::new()), forms::chosen(sheet, &machine, None)];
    sheet.panels(panels);
    Ok(())
}
