//! An L-attributed definition as a translation scheme, and a scheme without its left recursion.
//!
//! ```text
//! A → A₁ α { A.a = g(A₁.a) }        A → β { R.i = f } R { A.a = R.s }
//! A → β { A.a = f }                 R → α { R₁.i = g(R.i) } R₁ { R.s = R₁.s }    R → ε { R.s = R.i }
//! ```

use super::plan::{Task, left_to_right};
use super::{Attribute, Definition, Direction, Expression, Reference, Rule, Semantics};
use crate::grammar::analysis::nullable;
use crate::grammar::analysis::recursion::Corners;
use crate::grammar::{NonterminalId, Production, ProductionId, Symbol};
use crate::names::primed;
use crate::{Budget, LimitPassed, NoTrace};

/// The definition must be L-attributed. Each rule goes where `dfvisit` would run it.
pub fn to_scheme(definition: &Definition) -> Definition {
    let mut scheme = Definition { is_scheme: true, ..definition.clone() };
    for (semantics, tasks) in scheme.semantics.iter_mut().zip(left_to_right(definition).0) {
        semantics.rules = tasks[0]
            .iter()
            .filter_map(|task| if let Task::Rule(rule) = task { Some(semantics.rules[*rule].clone()) } else { None })
            .collect();
    }
    scheme
}

/// Why the left recursion of a production cannot be removed with its actions kept.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Obstacle {
    /// It is indirect, hidden or endless.
    Tangled(ProductionId),
    /// An action stands before the recursive symbol, or its head has inherited attributes.
    Downwards(ProductionId),
}

/// A scheme, and for each of its productions the one that it came from, if any.
pub type Rewritten = (Definition, Vec<Option<ProductionId>>);

pub fn remove_left_recursion(
    scheme: &Definition,
    budget: &mut Budget,
) -> Result<Result<Rewritten, Obstacle>, LimitPassed> {
    let (grammar, alternatives) = (&scheme.grammar, scheme.grammar.alternatives());
    let nullable = nullable(grammar, budget, &mut NoTrace)?;
    let is_recursive = |id: &ProductionId| {
        grammar.productions[*id].body.first() == Some(&Symbol::Nonterminal(grammar.productions[*id].head))
    };
    for link in Corners::left(grammar, &nullable).all_circular() {
        let (id, production) = (link.production, &grammar.productions[link.production]);
        if link.at > 0
            || link.to != production.head
            || nullable.all(&production.body[1..])
            || alternatives[link.to].iter().all(is_recursive)
        {
            return Ok(Err(Obstacle::Tangled(id)));
        }
        let inherits = scheme.attributes[link.to].iter().any(|attribute| attribute.direction == Direction::Inherited);
        if inherits || scheme.semantics[id].rules.iter().any(|rule| rule.position == 0) {
            return Ok(Err(Obstacle::Downwards(id)));
        }
    }
    let (mut result, mut origins) = (Definition { semantics: Default::default(), ..scheme.clone() }, Vec::new());
    result.grammar.productions.clear();
    for (head, ids) in alternatives.into_iter_enumerated() {
        let (recursive, others): (Vec<ProductionId>, Vec<ProductionId>) = ids.into_iter().partition(is_recursive);
        let tail = (!recursive.is_empty()).then(|| add_tail(&mut result, head));
        for id in others.into_iter().chain(recursive) {
            let (production, semantics) = (grammar.productions[id].clone(), scheme.semantics[id].clone());
            let (production, semantics) = match tail {
                Some(tail) => continued(production, semantics, tail, scheme.attributes[head].len(), is_recursive(&id)),
                None => (production, semantics),
            };
            result.grammar.productions.push(production);
            result.semantics.push(semantics);
            origins.push(Some(id));
        }
        if let Some(tail) = tail {
            let count = scheme.attributes[head].len();
            result.grammar.productions.push(Production::new(tail, Vec::new(), Default::default()));
            result.semantics.push(Semantics {
                rules: (0..count).map(|slot| copy(at(0, count + slot), at(0, slot), 0)).collect(),
                ..Semantics::default()
            });
            origins.push(None);
        }
    }
    Ok(Ok((result, origins)))
}

/// R has an inherited attribute for each of A's, and then a synthesized one for each.
fn add_tail(scheme: &mut Definition, head: NonterminalId) -> NonterminalId {
    let (grammar, of_head) = (&mut scheme.grammar, scheme.attributes[head].clone());
    let named = |letter: &'static str, direction: Direction| {
        let is_alone = of_head.len() == 1;
        of_head.iter().map(move |attribute| Attribute {
            name: if is_alone { letter.into() } else { format!("{}_{letter}", attribute.name) },
            direction,
        })
    };
    scheme.attributes.push(named("i", Direction::Inherited).chain(named("s", Direction::Synthesized)).collect());
    let name = primed(&grammar.nonterminals[head], |new| {
        grammar.nonterminals.iter().chain(&grammar.terminals).any(|old| old == new)
    });
    grammar.nonterminals.push(name)
}

fn at(occurrence: usize, slot: usize) -> Reference {
    Reference { occurrence, slot }
}

fn copy(target: Reference, source: Reference, position: usize) -> Rule {
    Rule {
        target,
        value: Expression::Read(source),
        is_effect: false,
        reads: vec![source],
        position,
        span: Default::default(),
    }
}

/// The production with `tail` at its end, which is handed what the head used to be given.
fn continued(
    mut production: Production,
    mut semantics: Semantics,
    tail: NonterminalId,
    count: usize,
    is_recursive: bool,
) -> (Production, Semantics) {
    let dropped = usize::from(is_recursive);
    production.body.drain(..dropped);
    production.body.push(Symbol::Nonterminal(tail));
    production.head = if is_recursive { tail } else { production.head };
    let last = production.body.len();
    let moved = |old: Reference| match old.occurrence {
        0 if old.slot < count => at(last, old.slot),
        0 => at(0, old.slot + dropped * count),
        other => at(other - dropped, old.slot),
    };
    for rule in &mut semantics.rules {
        let Ok::<_, std::convert::Infallible>(value) =
            rule.value.resolved(&mut |&read| Ok(Expression::Read(moved(read))));
        (rule.target, rule.value, rule.position) = (moved(rule.target), value, rule.position - dropped);
        rule.reads.iter_mut().for_each(|read| *read = moved(*read));
    }
    semantics.rules.extend((0..count).map(|slot| copy(at(0, dropped * count + slot), at(last, count + slot), last)));
    (production, semantics)
}
