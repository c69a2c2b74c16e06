//! The usual way towards LL(1): remove useless symbols and left recursion, factor, and then expand leading
//! nonterminals as far as that leaves fewer conflicts. No method can always succeed.

use super::{Done, Failure, Rewrite, Rewriter, Transformation, Why};
use crate::grammar::NonterminalId;
use crate::grammar::analysis::Lookahead;
use crate::grammar::top_down::conflicts::{Condition, condition};
use crate::grammar::top_down::ll1::ll1_table;
use crate::{Interner, NoTrace};

/// Expansion can go on forever, so a trial ends after this many rounds, or this much work.
const MOST_ROUNDS: usize = 12;
const TRIAL_WORK: usize = 3_000_000;

/// A nonterminal, and one that begins a body of it.
type Expansion = (NonterminalId, NonterminalId);

impl Rewriter<'_> {
    pub(super) fn make_ll1(&mut self) -> Done {
        if self.conflicts()?.0 == 0 && self.corners()?.0.all_circular().next().is_none() {
            return Ok(());
        }
        [Transformation::Useless, Transformation::LeftRecursion, Transformation::LeftFactor]
            .into_iter()
            .try_for_each(|usual| self.run(usual))?;

        let (budget, report) = (&mut self.budget.part(TRIAL_WORK), &mut |_: &dyn Fn() -> Rewrite| ());
        let mut trial =
            Rewriter { draft: self.draft.clone(), order: self.order, budget, report, running: Vec::new(), changes: 0 };
        let mut counts = Vec::new();
        while let Ok((count, expansions)) = trial.conflicts() {
            counts.push(count);
            if expansions.is_empty() || counts.len() > MOST_ROUNDS || trial.expand(&expansions).is_err() {
                break;
            }
        }
        for _ in 0..(0..counts.len()).min_by_key(|&round| counts[round]).unwrap_or(0) {
            let expansions = self.conflicts()?.1;
            self.expand(&expansions)?;
        }
        Ok(())
    }

    /// The number of cells with a conflict, and for each nonterminal with a FIRST/FIRST conflict, what to expand.
    fn conflicts(&mut self) -> Result<(usize, Vec<Expansion>), Failure> {
        let grammar = self.draft.snapshot();
        let sets = Lookahead::new(&grammar, self.budget, &mut NoTrace)?;
        let table = ll1_table(&grammar, &sets, self.budget, &mut NoTrace)?;
        // Where one leading nonterminal can begin with another, the outer is expanded until they meet.
        let depth: Interner<NonterminalId> = self.corners()?.0.innermost_first().collect();
        let expansions = table.conflicts().filter_map(|(row, on)| {
            let cell = Some(table.cell(row, on)).filter(|cell| condition(cell) == Condition::FirstFirst)?;
            let leading =
                cell.iter().filter_map(|entry| grammar.productions[entry.production].body.first()?.nonterminal());
            Some((row, leading.max_by_key(|id| depth.get_index_of(id))?))
        });
        let mut expansions: Vec<Expansion> = expansions.collect();
        expansions.dedup_by_key(|expansion| expansion.0);
        Ok((table.conflicts().count(), expansions))
    }

    fn expand(&mut self, expansions: &[Expansion]) -> Done {
        expansions
            .iter()
            .try_for_each(|&(head, leading)| self.substitute(Why::Expose { head, leading }, head, leading))?;
        self.run(Transformation::Useless)?;
        self.run(Transformation::LeftFactor)
    }
}
