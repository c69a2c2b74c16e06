//! The forms that a grammar can be asked to have.

use crate::grammar::analysis::Lookahead;
use crate::grammar::analysis::recursion::Corners;
use crate::grammar::top_down::ll1::ll1_table;
use crate::grammar::{Grammar, ProductionId, Symbol};
use crate::{Budget, LimitPassed, NoTrace};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Form {
    Ll1,
    NoLeftRecursion,
    Factored,
    Chomsky,
    RightLinear,
}

impl Form {
    /// The production that breaks it, or the two that do together.
    pub fn breach(self, grammar: &Grammar, budget: &mut Budget) -> Result<Vec<ProductionId>, LimitPassed> {
        let sets = Lookahead::new(grammar, budget, &mut NoTrace)?;
        let body = |id: &ProductionId| &grammar.productions[*id].body[..];
        let first_not =
            |holds: &dyn Fn(&ProductionId) -> bool| Vec::from_iter(grammar.productions.indices().find(|id| !holds(id)));
        Ok(match self {
            Form::Ll1 => {
                let table = ll1_table(grammar, &sets, budget, &mut NoTrace)?;
                let cell = table.conflicts().next().map(|(row, on)| table.cell(row, on));
                cell.into_iter().flatten().take(2).map(|entry| entry.production).collect()
            }
            Form::NoLeftRecursion => {
                Corners::left(grammar, &sets.nullable).all_circular().take(1).map(|link| link.production).collect()
            }
            Form::Factored => {
                let mut starts = Vec::from_iter(
                    grammar
                        .productions
                        .iter_enumerated()
                        .filter_map(|(id, own)| Some(((own.head, *own.body.first()?), id))),
                );
                tiny_sort::unstable::sort(&mut starts);
                starts.windows(2).find(|pair| pair[0].0 == pair[1].0).into_iter().flatten().map(|own| own.1).collect()
            }
            Form::Chomsky => Vec::from_iter(grammar.outside_chomsky_form()),
            Form::RightLinear => {
                first_not(&|id| body(id).iter().rev().skip(1).all(|symbol| matches!(symbol, Symbol::Terminal(_))))
            }
        })
    }
}
