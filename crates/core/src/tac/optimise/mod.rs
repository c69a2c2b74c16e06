//! The passes of the optimiser. They are run in turn until none changes anything.
//!
//! A pass keeps what is printed, what is live at the exit, and whether the run divides by zero or leaves an array.

mod dead;
mod fold;
mod jumps;
mod motion;
mod preheader;
mod propagate;
mod reals;
mod strength;
mod subexpressions;

use reals::Reals;

use super::dataflow::Solution;
use super::dataflow::live::{AtExit, live_variables};
use super::edit::{Change, Editor};
use super::graph::FlowGraph;
use super::{Expression, Operand, Procedure, Program, Set, Value, VarId, ssa};
use crate::{Budget, LimitPassed, NoTrace, Trace};

/// Each round that changes something leaves right code, so stopping early does no harm.
const MOST_ROUNDS: usize = 30;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pass {
    Constants,
    Fold,
    Subexpressions,
    Copies,
    Dead,
    Unreachable,
    Jumps,
    Inversion,
    Motion,
    Strength,
}

impl Pass {
    pub const ALL: [Pass; 10] = {
        use Pass::*;
        [Constants, Fold, Subexpressions, Copies, Dead, Unreachable, Jumps, Inversion, Motion, Strength]
    };

    /// A pass on loops finds more once the others have done what they can.
    fn is_on_loops(self) -> bool {
        matches!(self, Pass::Inversion | Pass::Motion | Pass::Strength)
    }
}

/// The fact that allows a change.
#[derive(Clone, Debug, PartialEq)]
pub enum Reason {
    Folded(Expression, Value),
    /// The two are the same whatever the operand.
    Identity(Expression, Expression),
    /// The test always comes out so that the jump is taken, or never.
    Decided(Expression, bool),
    Constant(VarId, Value),
    Copy(VarId, VarId),
    /// The first is only copied into the second.
    Coalesced(VarId, VarId),
    /// The variable holds its value.
    Available(Expression, VarId),
    /// It is available in no one variable, so this new one keeps it.
    Kept(Expression, VarId),
    Dead(VarId),
    CopyOfItself(VarId),
    Unreachable,
    JumpToNext,
    JumpToJump,
    JumpOverJump,
    /// The variable was only there to be tested.
    TestedAtOnce(VarId),
    Inverted,
    Invariant(VarId, Expression),
    /// `new` is kept equal to `product`, in which `basic` grows by `step`.
    Reduced {
        product: Expression,
        basic: VarId,
        step: i32,
        new: VarId,
    },
    /// `basic` only counted the rounds, and `new`, which is `factor` times that, does so now.
    Eliminated {
        basic: VarId,
        new: VarId,
        factor: Operand,
    },
}

pub struct Plan {
    /// `None` for all.
    pub passes: Option<Vec<Pass>>,
    pub at_exit: AtExit,
}

struct Optimiser<'a> {
    code: Editor<'a, Reason>,
    plan: &'a Plan,
    budget: &'a mut Budget,
    /// Whether any real number arises in the program.
    has_reals: bool,
}

type Done = Result<(), LimitPassed>;

impl Optimiser<'_> {
    /// Whether a change is made even where it may cost more than it saves, because its pass was asked for.
    fn is_eager(&self) -> bool {
        self.plan.passes.as_ref().is_some_and(|passes| passes.len() == 1)
    }

    fn graph(&self) -> FlowGraph {
        FlowGraph::new(self.code.procedure)
    }

    fn live(&mut self, graph: &FlowGraph) -> Result<Solution<Set>, LimitPassed> {
        live_variables(self.code.procedure, graph, &self.plan.at_exit, self.budget)
    }

    fn reals(&self) -> Reals {
        Reals::new(self.code.procedure, self.has_reals)
    }

    /// Whether it has changed anything.
    fn run(&mut self, pass: Pass, trace: &mut impl Trace<Change<Reason>>) -> Result<bool, LimitPassed> {
        let sweeps: &[fn(&mut Optimiser) -> Done] = match pass {
            Pass::Constants => &[propagate::constants],
            Pass::Fold => &[fold::fold],
            Pass::Subexpressions => &[subexpressions::reuse, subexpressions::keep],
            Pass::Copies => &[propagate::coalesce, propagate::copies],
            Pass::Dead => &[dead::dead_code],
            Pass::Unreachable => &[dead::unreachable_code],
            Pass::Jumps => &[jumps::test_at_once, jumps::tidy],
            Pass::Inversion => &[jumps::invert_loops],
            Pass::Motion => &[motion::hoist],
            Pass::Strength => &[strength::reduce],
        };
        sweeps.iter().try_fold(false, |has_changed, sweep| {
            self.budget.spend(10 * self.code.procedure.code.len())?;
            sweep(self)?;
            Ok(self.code.settle(trace) || has_changed)
        })
    }
}

fn optimise_procedure(
    has_reals: bool,
    procedure: &mut Procedure,
    plan: &Plan,
    budget: &mut Budget,
    trace: &mut impl Trace<Change<Reason>>,
) -> Done {
    ssa::leave(procedure, &plan.at_exit, budget, &mut NoTrace)?;
    let mut optimiser = Optimiser { code: Editor::new(procedure), plan, budget, has_reals };
    let passes = plan.passes.as_deref().unwrap_or(&Pass::ALL);
    for _ in 0..MOST_ROUNDS {
        let mut has_changed = false;
        for &pass in passes {
            if !(has_changed && pass.is_on_loops()) {
                has_changed |= optimiser.run(pass, trace)?;
            }
        }
        if !has_changed {
            break;
        }
    }
    Ok(())
}

/// The lines that are taken out stay as empty ones. `trace` follows the procedure with the index `watched`.
pub fn optimise(
    program: &Program,
    plan: &Plan,
    budget: &mut Budget,
    watched: usize,
    trace: &mut impl Trace<Change<Reason>>,
) -> Result<Program, LimitPassed> {
    let (mut optimised, has_reals) = (program.clone(), reals::arise_in(program));
    for (index, procedure) in optimised.procedures.iter_mut().enumerate() {
        match index == watched {
            true => optimise_procedure(has_reals, procedure, plan, budget, trace)?,
            false => optimise_procedure(has_reals, procedure, plan, budget, &mut NoTrace)?,
        }
    }
    Ok(optimised)
}
