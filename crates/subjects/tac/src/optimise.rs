//! The optimiser, with each change as a step that cites the fact which allows it.

use lextern_core::tac::dataflow::live::AtExit;
use lextern_core::tac::optimise::{Pass, Plan, Reason, optimise};
use lextern_notation::tac::print;
use lextern_worksheet::show::results;
use lextern_worksheet::{Setting, Widget};

use crate::prelude::*;
use crate::show::history::{self, History};
use crate::{reading, ssa};

pub const APPLY: Setting<Pass> = Setting {
    key: key::APPLY,
    label: say::passes_are,
    widget: Widget::Chain,
    choices: &[
        ("fold", Pass::Fold, say::pass_fold),
        ("constants", Pass::Constants, say::pass_constants),
        ("copies", Pass::Copies, say::pass_copies),
        ("subexpressions", Pass::Subexpressions, say::pass_subexpressions),
        ("dead", Pass::Dead, say::pass_dead),
        ("unreachable", Pass::Unreachable, say::pass_unreachable),
        ("jumps", Pass::Jumps, say::pass_jumps),
        ("inversion", Pass::Inversion, say::pass_inversion),
        ("motion", Pass::Motion, say::pass_motion),
        ("strength", Pass::Strength, say::pass_strength),
    ],
};

pub const VIEW: Declaration = Declaration {
    options: &[&APPLY, &key::PROCEDURE, &key::LIVE],
    ..declare(
        "optimise",
        &[Kind::TAC],
        [say::stage_optimise, say::stage_optimise, say::about_optimise, say::names_optimise],
        fill,
    )
};

/// `None` if the list is empty.
pub fn passes_in(list: &str) -> Option<Vec<Pass>> {
    Some(Vec::from_iter(list.split(',').filter_map(|name| APPLY.named(name.trim()))))
        .filter(|passes| !passes.is_empty())
}

fn fill(builder: &mut Builder) -> Outcome {
    let applied = builder.request.option(key::APPLY).unwrap_or_default();
    builder.worksheet.options.push(APPLY.control(applied));
    let (program, chosen, at_exit) = reading::with_live(builder, AtExit::usual)?;
    let (plan, mut recorder) = (Plan { passes: passes_in(applied), at_exit }, builder.recorder());
    let optimised = optimise(&program, &plan, &mut builder.budget, chosen, &mut recorder)?;
    let [before, after] =
        [&program, &optimised].map(|program| program.procedures.iter().map(Procedure::count).sum::<usize>());
    facts!(builder, json!({ "kind": Kind::TAC, "source": print(&optimised), "before": before, "after": after }));

    let (changes, procedure) = (builder.replay(recorder), &optimised.procedures[chosen]);
    let mut history = History::new(builder, changes.as_ref().map(|_| &program.procedures[chosen]), procedure);
    builder.step(if plan.passes.is_some() { say::optimise_some() } else { say::optimise_all() }).show([moment(0)]);
    for change in changes.iter().flatten() {
        let rewritten = history.rewritten(change);
        let (pass, sentence) = explain(Printer(procedure), &change.reason, rewritten.clone().unwrap_or_default());
        let title = APPLY.choice(pass).2();
        history.step(builder, change, say::pass_and_reason(title.clone(), sentence));
        // A student cannot know what a new name or label will be called.
        let can_be_known = !matches!(change.reason, Reason::Kept(..) | Reason::Reduced { .. } | Reason::Inverted);
        rewritten.into_iter().filter(|_| can_be_known).for_each(|pair| history::ask(builder, title.clone(), pair));
    }
    let is_same = changes.is_some_and(|all| all.is_empty()) && before == after;
    builder
        .step(if is_same { say::optimise_nothing() } else { say::optimise_done(before, after) })
        .show([results::done()]);
    let original = Code::new(program.procedures[chosen].clone()).plain_listing();
    builder.panels([
        Panel { id: panel::SOURCE, title: say::panel_before(), ..original }.as_role(Role::Reference),
        history.panel(None),
        ssa::outcome(&optimised),
    ]);
    Ok(())
}

/// `old` and `new` are the instruction that changes.
fn explain(printer: Printer, reason: &Reason, (old, new): (String, String)) -> (Pass, Message) {
    let (name, of) =
        (|variable: VarId| printer.operand(variable), |expression: Expression| printer.expression(expression));
    match *reason {
        Reason::Folded(expression, value) => (Pass::Fold, say::why_folded(of(expression), value.to_string())),
        Reason::Identity(expression, simpler) => (Pass::Fold, say::why_identity(of(expression), of(simpler))),
        Reason::Decided(test, true) => (Pass::Fold, say::why_always_taken(of(test))),
        Reason::Decided(test, false) => (Pass::Fold, say::why_never_taken(of(test))),
        Reason::Constant(variable, value) => {
            (Pass::Constants, say::why_constant(name(variable), value.to_string(), old, new))
        }
        Reason::Copy(variable, source) => (Pass::Copies, say::why_copy(name(variable), name(source), old, new)),
        Reason::Coalesced(from, to) => (Pass::Copies, say::why_coalesced(name(from), name(to), new)),
        Reason::Available(expression, holder) => {
            (Pass::Subexpressions, say::why_available(of(expression), name(holder), new))
        }
        Reason::Kept(expression, keeper) => (Pass::Subexpressions, say::why_kept(of(expression), name(keeper))),
        Reason::Dead(variable) => (Pass::Dead, say::why_dead(name(variable), old)),
        Reason::CopyOfItself(_) => (Pass::Dead, say::why_idle(old)),
        Reason::Unreachable => (Pass::Unreachable, say::why_unreachable(old)),
        Reason::JumpToNext => (Pass::Jumps, say::why_jump_to_next(old)),
        Reason::JumpToJump => (Pass::Jumps, say::why_jump_to_jump(old, new)),
        Reason::JumpOverJump => (Pass::Jumps, say::why_jump_over_jump(old, new)),
        Reason::TestedAtOnce(variable) => (Pass::Jumps, say::why_tested_at_once(name(variable), new)),
        Reason::Inverted => (Pass::Inversion, say::why_inverted(old)),
        Reason::Invariant(result, expression) => (Pass::Motion, say::why_invariant(of(expression), name(result))),
        Reason::Reduced { product, basic, step, new } => {
            (Pass::Strength, say::why_reduced(name(basic), step.to_string(), of(product), name(new)))
        }
        Reason::Eliminated { basic, new, factor } => {
            (Pass::Strength, say::why_eliminated(name(basic), name(new), printer.operand(factor)))
        }
    }
}
