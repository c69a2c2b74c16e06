//! The grammar with the start production S' → S, whose reduction is acceptance.

use crate::grammar::analysis::Lookahead;
use crate::grammar::{Grammar, Items, Order, ParseTree, Production, ProductionId, Symbol};
use crate::names::primed;
use crate::{Budget, LimitPassed, NoTrace};

pub struct Augmented {
    /// Symbols keep their ids. The start production is first.
    pub grammar: Grammar,
    pub items: Items,
    pub sets: Lookahead,
    /// Whether the start production was there already.
    pub was_augmented: bool,
}

impl Augmented {
    pub const START: ProductionId = ProductionId::from_raw_unchecked(0);

    pub fn new(given: &Grammar, budget: &mut Budget) -> Result<Augmented, LimitPassed> {
        let (mut grammar, name) = (given.clone(), &given.nonterminals[given.start]);
        // A plain `S → E` is part of the grammar. It is the prime, or the `$`, that shows another intent.
        let was_augmented = (name.ends_with('\'') || given.declared.has_end_marker)
            && given.alternatives()[given.start] == [Augmented::START]
            && matches!(given.productions[Augmented::START].body[..], [Symbol::Nonterminal(_)])
            && given.users()[given.start].is_empty();
        if !was_augmented {
            let is_taken = |new: &str| given.nonterminals.iter().chain(&given.terminals).any(|old| old == new);
            grammar.start = grammar.nonterminals.push(primed(name, is_taken));
            grammar.productions.insert(
                Augmented::START,
                Production::new(grammar.start, vec![Symbol::Nonterminal(given.start)], Default::default()),
            );
        }
        Ok(Augmented {
            items: Items::new(&grammar),
            sets: Lookahead::new(&grammar, budget, &mut NoTrace)?,
            grammar,
            was_augmented,
        })
    }

    /// A tree of the augmented grammar, without a root that was added.
    pub fn without_start(&self, tree: ParseTree) -> ParseTree {
        ParseTree { root: if self.was_augmented { tree.root } else { tree.nodes[tree.root].children[0] }, ..tree }
    }

    /// The same, as a tree of the grammar as it was given.
    pub fn given_tree(&self, tree: ParseTree) -> ParseTree {
        let mut tree = self.without_start(tree);
        tree.preorder(Order::Leftmost)
            .into_iter()
            .for_each(|node| tree.nodes[node].production = tree.nodes[node].production.map(|id| self.given(id)));
        tree
    }

    /// The production's id in the grammar as it was given.
    pub fn given(&self, production: ProductionId) -> ProductionId {
        production - usize::from(!self.was_augmented)
    }
}
