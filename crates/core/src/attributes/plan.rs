//! Orders that are fixed before any tree is seen: for each production, what each visit to one of its nodes does.

use super::circularity::Local;
use super::sort::Sorter;
use super::{Definition, Direction, Reference};
use crate::grammar::{NonterminalId, ProductionId};
use crate::{Budget, IndexVec, LimitPassed};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Task {
    Rule(usize),
    /// A symbol of the body, counted from 1, and which visit to it this is.
    Visit {
        occurrence: usize,
        visit: usize,
    },
}

/// For each production and each visit, its tasks.
pub struct Plan(pub IndexVec<ProductionId, Vec<Vec<Task>>>);

/// The rules can be put in no one order that suits every tree.
#[derive(Clone, Copy, Debug)]
pub struct Unordered(pub ProductionId);

/// `dfvisit`: one visit, with each rule at its position. It suits schemes and L-attributed definitions.
pub fn left_to_right(definition: &Definition) -> Plan {
    let tasks = |id: ProductionId| {
        let semantics = &definition.semantics[id];
        let needs = |rule: usize| {
            let sources = semantics.rules[rule].reads.iter().filter_map(|&read| semantics.rule_for(read));
            sources
                .filter(|&source| {
                    !definition.is_scheme && semantics.rules[source].position == semantics.rules[rule].position
                })
                .collect()
        };
        let (mut tasks, mut sorter) = (Vec::new(), Sorter::new(semantics.rules.len()));
        for position in 0..=definition.grammar.productions[id].body.len() {
            let (here, mut order) = (
                Vec::from_iter((0..semantics.rules.len()).filter(|&rule| semantics.rules[rule].position == position)),
                Vec::new(),
            );
            // A cycle within the production is reported when a tree has it.
            let is_sorted = here.iter().all(|&rule| sorter.add(rule, &needs, &mut order).is_ok());
            tasks.extend((position > 0).then_some(Task::Visit { occurrence: position, visit: 0 }));
            tasks.extend(if is_sorted { order } else { here }.into_iter().map(Task::Rule));
        }
        vec![tasks]
    };
    Plan(definition.grammar.productions.indices().map(tasks).collect())
}

/// After Kastens: assume at every node each dependency that any tree could make, deal each nonterminal's attributes
/// out to visits, and then sort each production's tasks.
pub fn from_the_rules(definition: &Definition, budget: &mut Budget) -> Result<Result<Plan, Unordered>, LimitPassed> {
    let grammar = &definition.grammar;
    let mut induced: IndexVec<NonterminalId, Vec<(usize, usize)>> = grammar.for_each_nonterminal(Vec::new());
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for (id, production) in grammar.productions.iter_enumerated() {
            let graph = Local::new(definition, id, &|occurrence| {
                definition.symbol(id, occurrence).nonterminal().map_or(&[], |nonterminal| &induced[nonterminal])
            });
            budget.spend(50 + 10 * graph.nodes.len() * graph.nodes.len())?;
            if graph.has_cycle() {
                return Ok(Err(Unordered(id)));
            }
            for (occurrence, nonterminal) in
                (0..=production.body.len()).filter_map(|at| Some((at, definition.symbol(id, at).nonterminal()?)))
            {
                let mut pairs = graph.project(occurrence, definition.attributes[nonterminal].len());
                pairs.retain(|pair| !induced[nonterminal].contains(pair));
                changed |= !pairs.is_empty();
                induced[nonterminal].extend(pairs);
            }
        }
    }
    let visits = induced.iter_enumerated().map(|(id, pairs)| deal(definition, id, pairs)).collect();
    Ok(grammar
        .productions
        .indices()
        .zip(left_to_right(definition).0)
        .map(|(id, usual)| sort(definition, id, &visits, &usual[0]))
        .collect::<Result<_, _>>()
        .map(Plan))
}

/// The visit of each attribute: as late as can be. A visit takes inherited attributes and gives synthesized ones.
fn deal(definition: &Definition, id: NonterminalId, pairs: &[(usize, usize)]) -> Vec<usize> {
    let is = |slot: usize, direction: Direction| definition.attributes[id][slot].direction == direction;
    let mut from_last = vec![0; definition.attributes[id].len()];
    for &(before, after) in pairs.iter().cycle().take(pairs.len() * from_last.len()) {
        from_last[before] = from_last[before]
            .max(from_last[after] + usize::from(is(before, Direction::Synthesized) && is(after, Direction::Inherited)));
    }
    let last = from_last.iter().copied().max().unwrap_or(0);
    from_last.into_iter().map(|distance| last - distance).collect()
}

fn sort(
    definition: &Definition,
    id: ProductionId,
    visits: &IndexVec<NonterminalId, Vec<usize>>,
    usual: &[Task],
) -> Result<Vec<Vec<Task>>, Unordered> {
    let semantics = &definition.semantics[id];
    let dealt =
        |occurrence: usize| definition.symbol(id, occurrence).nonterminal().map_or(&[][..], |symbol| &visits[symbol]);
    let (last, visit_of) = (
        |occurrence: usize| dealt(occurrence).iter().copied().max().unwrap_or(0),
        |at: Reference| dealt(at.occurrence).get(at.slot).copied(),
    );
    let every_visit = |&task: &Task| match task {
        Task::Visit { occurrence, .. } => {
            (0..=last(occurrence)).map(|visit| Task::Visit { occurrence, visit }).collect()
        }
        Task::Rule(_) => vec![task],
    };
    let tasks: Vec<Task> = usual.iter().flat_map(every_visit).collect();
    let needs = |task: usize| {
        let needed: Vec<Task> = match tasks[task] {
            Task::Rule(rule) => {
                let source = |&read: &Reference| {
                    semantics.rule_for(read).map_or(
                        Task::Visit { occurrence: read.occurrence, visit: visit_of(read).unwrap_or(0) },
                        Task::Rule,
                    )
                };
                semantics.rules[rule].reads.iter().map(source).collect()
            }
            Task::Visit { occurrence, visit } => {
                let is_given = |&rule: &usize| {
                    semantics.rules[rule].target.occurrence == occurrence
                        && visit_of(semantics.rules[rule].target) == Some(visit)
                };
                let before = visit.checked_sub(1).map(|visit| Task::Visit { occurrence, visit });
                before.into_iter().chain((0..semantics.rules.len()).filter(is_given).map(Task::Rule)).collect()
            }
        };
        needed.into_iter().filter_map(|needed| tasks.iter().position(|&task| task == needed)).collect()
    };
    let mut sorter = Sorter::new(tasks.len());
    let one_visit = |visit: usize| {
        let rule = |task: usize| if let Task::Rule(rule) = tasks[task] { Some(&semantics.rules[rule]) } else { None };
        let is_due = |&task: &usize| {
            visit == last(0)
                || rule(task).is_some_and(|rule| rule.target.occurrence == 0 && visit_of(rule.target) == Some(visit))
        };
        let mut order = Vec::new();
        (0..tasks.len())
            .filter(is_due)
            .try_for_each(|task| sorter.add(task, &needs, &mut order))
            .map_err(|_| Unordered(id))?;
        let is_not_given = |read: &Reference| {
            read.occurrence == 0 && semantics.rule_for(*read).is_none() && visit_of(*read) > Some(visit)
        };
        let reads_early = order.iter().filter_map(|&task| rule(task)).any(|rule| rule.reads.iter().any(is_not_given));
        if reads_early { Err(Unordered(id)) } else { Ok(order.into_iter().map(|task| tasks[task]).collect()) }
    };
    (0..=last(0)).map(one_visit).collect()
}
