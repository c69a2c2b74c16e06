//! Top-down refinement: one edge with the whole expression, split until every label is a symbol.

use lextern_core::regular::refinement::{Arc, refine};
use lextern_core::regular::{Op, StateId};
use lextern_draw::State;

use crate::options::FORM;
use crate::prelude::*;
use crate::show::evolving::{self, Evolving};
use crate::show::machine::{Layout, Machine};
use crate::show::transitions;
use crate::subject::{self, Expression};

pub const VIEW: Declaration = Declaration {
    options: &[&FORM],
    ..declare(
        "refine",
        &[Kind::REGEX],
        [say::stage_nfa, say::view_refine, say::about_regex_refine, say::names_regex_refine],
        |builder| subject::with(builder, |builder, subject| fill(builder, subject.expression()?)),
    )
};

pub fn fill(builder: &mut Builder, expression: &Expression) -> Outcome {
    let (regex, mut recorder) = (&expression.regex, builder.recorder());
    let nfa = refine(regex, &mut recorder);
    let names = ["X".into(), "Y".into()]
        .into_iter()
        .chain((1..).map(|number: usize| number.to_string()))
        .take(nfa.state_count())
        .collect();
    let machine = Machine::new(Layer::Nfa, nfa, names, Layout::Automatic, &mut builder.budget)?;
    facts!(builder, machine.json());

    let drawn = |state: StateId| State {
        name: machine.names[state].clone(),
        start: state == 0,
        caption: None,
        accepting: state == 1,
    };
    let mut picture = Evolving::new(machine.states().map(drawn).collect());
    let label = |arc: &Arc| arc.label.map_or("ε".into(), |node| expression.text(node));
    let mut arcs = vec![Arc { from: StateId::new(0), label: Some(regex.root()), to: StateId::new(1) }];
    let mut count = 2;
    if let Some(splits) = builder.replay(recorder) {
        let step = builder.step(say::refine_start(expression.part(regex.root())));
        picture.show(step, vec![0, 1], arcs.iter().map(|arc| (0, 1, label(arc))));
        for split in splits {
            let Some(node) = split.arc.label else { continue };
            let (whole, from, to) = (expression.part(node), machine.name(split.arc.from), machine.name(split.arc.to));
            let (left, right, new) = (
                || expression.part(regex.left(node)),
                || expression.part(regex.right(node)),
                machine.list(split.new_states.iter().copied()),
            );
            let step = builder.step(match regex.nodes()[node].op {
                Op::Union => say::refine_union(whole, from, to, left(), right()),
                Op::Concat => say::refine_concat(whole, left(), new, right()),
                Op::Star => say::refine_star(whole, new, right(), from, to),
                Op::Plus => say::refine_plus(whole, right(), new),
                Op::Optional => say::refine_optional(whole, from, to, right()),
                _ => say::refine_nothing(from, to),
            });
            arcs.retain(|arc| *arc != split.arc);
            arcs.extend(&split.parts);
            count += split.new_states.len();
            picture.show(
                step,
                (0..count).collect(),
                arcs.iter().map(|arc| (arc.from.index(), arc.to.index(), label(arc))),
            );
            step.light(split.parts.iter().map(|arc| picture.edge(arc.from, arc.to)))
                .light(split.new_states.iter().map(|&state| evolving::state(state)));
            step.add(machine.things(&split.new_states));
        }
    }
    // The table is that of the finished NFA, so its cells wait for the last step.
    let gaps = machine
        .states()
        .take(count)
        .flat_map(|state| (0..=machine.alphabet.classes.len()).map(move |column| (state, column)));
    let cells = gaps.map(|(state, column)| machine.gap(state, column)).chain(machine.all_edges()).filter(|_| count > 2);
    builder.step(say::refine_done(machine.nfa.state_count())).show(cells);
    let panel = match picture.picture(0) {
        Some(picture) => Panel { document: machine.document(), ..Panel::new(panel::NFA, say::view_refine(), picture) },
        None => machine.picture(builder, say::view_refine(), &|_| Vec::new()),
    };
    builder.panels([panel, transitions::table(&machine, None)]);
    Ok(())
}
