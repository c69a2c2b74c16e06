//! The combined NFA of the rules, and from it the DFA and the minimal DFA, with each accepting state's rule.

use lextern_core::lexical::{ConditionId, Context};
use lextern_draw::place::blocks::{Block, Shape};
use lextern_regular::minimize::rounds;
use lextern_regular::options::{DEAD, FORM, THOMPSON};
use lextern_regular::show::forms;
use lextern_regular::show::machine::{Layout, Machine};
use lextern_regular::subject::{Subject, add_blocks};
use lextern_regular::to_dfa::subsets;
use lextern_worksheet::{Control, Widget};

use super::reading::title;
use crate::prelude::*;

pub const NFA: Declaration = Declaration {
    options: &[&key::CONDITION, &FORM],
    ..declare(
        "nfa",
        &[Kind::LEXER],
        [say::stage_automata, say::stage_nfa, say::about_lexer_nfa, say::names_lexer_nfa],
        |builder| fill(builder, None),
    )
};
pub const DFA: Declaration = Declaration {
    options: &[&key::CONDITION, &THOMPSON, &DEAD, &FORM],
    ..declare(
        "dfa",
        &[Kind::LEXER],
        [say::stage_automata, say::stage_dfa, say::about_lexer_dfa, say::names_lexer_dfa],
        |builder| fill(builder, Some(subsets::fill)),
    )
};
pub const MINIMAL: Declaration = Declaration {
    options: &[&key::CONDITION, &THOMPSON, &DEAD, &FORM],
    ..declare(
        "minimal",
        &[Kind::LEXER],
        [say::stage_automata, say::stage_minimal, say::about_lexer_minimal, say::names_lexer_minimal],
        |builder| fill(builder, Some(rounds::fill)),
    )
};

/// The combined NFA, or what a view of the regular subject `then` makes of it.
fn fill(builder: &mut Builder, then: Option<fn(&mut Builder, &Subject) -> Outcome>) -> Outcome {
    let rules = &super::reading::read(builder)?.scanner.rules;
    let condition = rules
        .conditions
        .position(|name| Some(name.as_str()) == builder.request.option(key::CONDITION))
        .unwrap_or(ConditionId::new(0));
    if rules.conditions.len() > 1 {
        let choices = rules.conditions.iter().map(|name| (name.clone(), name.as_str().into())).collect();
        builder.worksheet.options.push(Control {
            key: key::CONDITION,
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
    let machine = Machine::new(Layer::Nfa, nfa, names, Layout::Blocks(blocks), &mut builder.budget)?
        .captioned(rules.list.iter().map(title).collect());
    if let Some(then) = then {
        return then(builder, &Subject::Automaton(machine));
    }
    facts!(builder, machine.json());

    let start = machine.nfa.start;
    if builder.has_room(built.len()) {
        for ((rule, fragments), (edge, _)) in built.iter().zip(machine.edges(start)) {
            let Some(whole) = fragments.last() else { continue };
            let states = (whole.start.index()..=whole.accept.index()).map(Into::into);
            let step = builder.step(say::combined_rule(
                Value::Terminal(title(&rules.list[*rule])),
                machine.name(whole.start),
                machine.name(whole.accept),
            ));
            step.add([edge, machine.state(whole.start), machine.state(whole.accept)]);
            states
                .for_each(|state| _ = step.show([machine.state(state)]).show(machine.edges(state).map(|edge| edge.0)));
        }
    }
    builder.step(say::combined_done(machine.nfa.state_count()));
    let panels =
        [machine.picture(builder, say::panel_combined(), &|_| Vec::new()), forms::chosen(builder, &machine, None)];
    builder.panels(panels);
    Ok(())
}
