//! One input, evaluated.

use lextern_core::attributes::code::{patched, spaced_as_printed};
use lextern_core::attributes::evaluate::{Evaluation, MOST_BITS, MOST_BYTES, Problem, evaluate};
use lextern_core::attributes::instances::{Instances, SlotId};
use lextern_core::attributes::order::{Event, topological, walk};
use lextern_core::attributes::plan::Plan;
use lextern_core::attributes::{Definition, value};
use lextern_core::grammar::ParseTree;
use lextern_core::{Position, Span};
use lextern_grammar::input::Input;
use lextern_grammar::parsing::Parsed;
use lextern_notation::Fault;
use lextern_worksheet::show::results::Verdict;
use lextern_worksheet::show::symbols::Shown;

use crate::prelude::*;

/// Bytes of a value that are shown.
pub const LONGEST_VALUE: usize = 200;
const BEGINNING: usize = 40;

/// As in the textbook.
const FIRST_QUAD: usize = 100;

pub struct Run<'a> {
    pub input: &'a Input,
    pub instances: Instances<'a>,
    /// As far as the evaluation got.
    pub events: Vec<Event>,
    pub cycle: Option<Vec<SlotId>>,
    pub evaluation: Evaluation,
}

impl<'a> Run<'a> {
    /// `None` if the input did not parse. An error is noted at its rule.
    pub fn new(
        builder: &mut Builder,
        definition: &'a Definition,
        plan: Option<&Plan>,
        parsed: &'a Parsed,
    ) -> Result<Option<Run<'a>>, Fault> {
        if parsed.parse.verdict != lextern_core::grammar::Verdict::Accept {
            return Ok(None);
        }
        if let Some(count) = parsed.trees.value().filter(|_| builder.number(key::TREE).is_none()) {
            builder.note(Span::default(), say::trees_may_differ(parsed.input.whole(), count));
        }
        let run = Run::on_tree(builder, definition, plan, &parsed.input, &parsed.parse.tree)?;
        run.failure().into_iter().for_each(|(span, _, message)| builder.note(span, message));
        Ok(Some(run))
    }

    pub fn on_tree(
        builder: &mut Builder,
        definition: &'a Definition,
        plan: Option<&Plan>,
        input: &'a Input,
        tree: &'a ParseTree,
    ) -> Result<Run<'a>, Fault> {
        let instances = Instances::new(definition, tree, &builder.budget)?;
        builder.budget.spend(16 * instances.source.len())?;
        let (sorted, cycle) = topological(&instances);
        let mut events = plan.filter(|_| cycle.is_none()).map_or(sorted, |plan| walk(&instances, plan));
        let first_quad = builder.number(key::FROM).unwrap_or(FIRST_QUAD).min(1_000_000_000);
        let evaluation = evaluate(&instances, &events, &|token| input.lexeme(token), first_quad, &mut builder.budget);
        if evaluation.numbered_from.is_some() && builder.worksheet.options.iter().all(|option| option.key != key::FROM)
        {
            builder.number_option(key::FROM, say::first_instruction(), first_quad);
        }
        if let Some((instance, problem)) = &evaluation.failure {
            if let Problem::Limit(passed) = problem {
                return Err(Fault::of_limit(instances.rule(*instance).span, *passed));
            }
            events.truncate(events.iter().position(|&event| event == Event::Run(*instance)).unwrap_or(0));
        }
        let run = Run { input, instances, events, cycle, evaluation };
        builder.budget.spend(run.work_of_writing(builder.wants_facts()))?;
        Ok(run)
    }

    /// Values share their parts, so they are far cheaper to make than to write out. Only JSON has texts whole.
    fn work_of_writing(&self, is_whole: bool) -> usize {
        let (evaluation, heap) = (&self.evaluation, &self.evaluation.heap);
        let work = |value: &value::Value| match value {
            value::Value::Number(_) => heap.size(value).saturating_pow(2) / 4096,
            _ if is_whole => 4 * heap.size(value),
            _ => 0,
        };
        let values = self.root().map(|attribute| attribute.1).chain(evaluation.code.iter().map(|line| &line.0));
        values.map(work).fold(0, usize::saturating_add)
    }

    /// A value as a rule would write it. Code has a panel of its own, so its beginning will do.
    pub fn shown(&self, value: &value::Value) -> String {
        let heap = &self.evaluation.heap;
        let text = heap.text(value, if heap.is_code(value) { BEGINNING } else { LONGEST_VALUE }).replace('\n', "; ");
        if self.evaluation.heap.is_text(value) { format!("'{text}'") } else { text }
    }

    pub fn value(&self, id: SlotId) -> Option<String> {
        Some(self.shown(self.evaluation.values[id].as_ref()?))
    }

    /// The rule that failed, where its node begins in the input, and why.
    pub fn failure(&self) -> Option<(Span, Position, Message)> {
        let ((instance, problem), definition, tree) =
            (self.evaluation.failure.as_ref()?, self.instances.definition, self.instances.tree);
        let why = match problem {
            Problem::DivisionByZero => say::division_by_zero(),
            Problem::Mismatch(sign, values) => {
                say::type_mismatch(*sign, Value::list(values.iter().map(|value| self.shown(value))))
            }
            Problem::Huge | Problem::Limit(_) => say::huge_value(MOST_BITS as usize, MOST_BYTES),
            Problem::Unset(name) => say::global_unset(name.as_str()),
            Problem::Missing(reference) => say::value_missing(definition.name(instance.production, *reference)),
        };
        let order = tree.preorder(lextern_core::grammar::Order::Leftmost);
        let first = order.iter().skip_while(|&&node| node != instance.node).find_map(|&node| tree.nodes[node].token);
        let place = lextern_core::Locator::new(&self.input.text)
            .locate(first.map_or(self.input.text.len(), |token| self.input.tokens[token].span.start));
        let (rule, symbol) =
            (self.instances.rule(*instance), definition.grammar.symbol(tree.nodes[instance.node].symbol));
        Some((
            rule.span,
            place,
            say::rule_fails(definition.rule_text(instance.production, rule), symbol, place.line, place.column, why),
        ))
    }

    /// The root's attributes that have a value.
    pub fn root(&self) -> impl Iterator<Item = (&'a str, &value::Value)> {
        let (definition, root) = (self.instances.definition, self.instances.tree.root);
        let slots = self.instances.slots(root).zip(&definition.attributes[definition.grammar.start]);
        slots.filter_map(|(id, attribute)| Some((attribute.name.as_str(), self.evaluation.values[id].as_ref()?)))
    }

    /// What the root has and what was printed, in short.
    pub fn results(&self) -> Vec<Value> {
        let (heap, grammar) = (&self.evaluation.heap, &self.instances.definition.grammar);
        let root = self.root().filter(|attribute| !heap.is_code(attribute.1)).map(|(name, value)| {
            format!("{}.{name} = {}", grammar.nonterminals[grammar.start], self.shown(value)).into()
        });
        let output = Vec::from_iter(self.evaluation.output.iter().take(40).map(|line| line.0.as_str()));
        root.chain((!output.is_empty()).then(|| say::printed(output.join(" ")).into())).collect()
    }

    pub fn verdict(&self) -> Verdict {
        match (&self.evaluation.failure, &self.cycle) {
            (Some(_), _) => Verdict::Error,
            (None, Some(_)) => Verdict::Cycle,
            (None, None) => Verdict::Accept,
        }
    }

    /// The last step.
    pub fn conclude(&self, builder: &mut Builder) {
        match (self.failure().zip(self.evaluation.failure.as_ref()), &self.cycle) {
            (Some(((.., message), (instance, _))), _) => {
                builder.step(message).light([lextern_grammar::tree::node(instance.node)])
            }
            (None, Some(cycle)) => {
                builder.step(super::things::cycle(&self.instances, cycle)).light(super::things::cycle_things(cycle))
            }
            (None, None) => builder.step(
                Some(self.results())
                    .filter(|results| !results.is_empty())
                    .map_or(say::evaluation_done(), |results| say::evaluation_gives(Value::List(results))),
            ),
        };
    }

    pub fn add_json(&self, json: &mut serde_json::Value, lang: lextern_worksheet::Lang) {
        use serde_json::{Value, json};
        let heap = &self.evaluation.heap;
        // A number that JSON's readers would round is given as a string.
        let value = |value: &value::Value| match (value, heap.text(value, usize::MAX)) {
            (value::Value::Boolean(value), _) => Value::from(*value),
            (value::Value::Number(number), text) if !number.is_integer() || number.numer().bits() <= 53 => {
                serde_json::from_str(&text).unwrap_or(text.into())
            }
            (_, text) => text.into(),
        };
        json["verdict"] = self.verdict().name().into();
        json["root"] = self.root().map(|(name, computed)| (name, value(computed))).collect();
        json["output"] = self.evaluation.output.iter().map(|line| line.0.as_str()).collect();
        json["symbols"] = self
            .evaluation
            .types
            .iter()
            .filter_map(|(name, types)| Some((name.as_str(), heap.text(&types.last()?.0, usize::MAX))))
            .collect();
        json["code"] = code(self).into_iter().map(|line| line.text().to_string()).collect();
        if let Some((_, place, message)) = self.failure() {
            json["errors"] = json!([{ "line": place.line, "column": place.column, "message": message.text(lang) }]);
        }
    }
}

/// An instruction as it was made and then after each `backpatch`, with the slot whose rule did that.
#[derive(Clone)]
pub struct Line(pub Vec<(String, SlotId)>);

impl Line {
    pub fn text(&self) -> &str {
        self.0.last().map_or("", |part| &part.0)
    }
}

/// The instructions that `gen` emitted, or else the code that the root has.
pub fn code(run: &Run) -> Vec<Line> {
    let (evaluation, heap) = (&run.evaluation, &run.evaluation.heap);
    let mut rest = evaluation.code.clone();
    if rest.is_empty() {
        let at_root =
            run.instances.slots(run.instances.tree.root).filter_map(|id| Some((evaluation.values[id].clone()?, id)));
        rest.extend(at_root.filter(|attribute| heap.is_code(&attribute.0)).take(1));
    }
    // Code that is passed up unchanged belongs to the rule that first had it.
    let mut maker = rustc_hash::FxHashMap::default();
    for event in &run.events {
        if let lextern_core::attributes::order::Event::Run(instance) = *event
            && let Some(value::Value::Compound(id)) = evaluation.values[run.instances.target(instance)]
        {
            maker.entry(id).or_insert(run.instances.target(instance));
        }
    }
    rest.reverse();
    let (mut lines, mut patches) = (Vec::new(), rustc_hash::FxHashMap::<_, Vec<_>>::default());
    for (index, target, by) in &evaluation.patches {
        patches.entry(evaluation.code[*index].1).or_default().push((target, *by));
    }
    while let Some((value, made_by)) = rest.pop() {
        let targets = patches.remove(&made_by).unwrap_or_default();
        let made_by =
            if let value::Value::Compound(id) = value { maker.get(&id).copied().unwrap_or(made_by) } else { made_by };
        match value {
            value::Value::Compound(id) if heap.0[id].shape == value::Shape::Lines => {
                rest.extend(heap.0[id].parts.iter().rev().map(|part| (part.clone(), made_by)))
            }
            _ => lines.extend(heap.text(&value, usize::MAX).lines().map(|line| {
                let later =
                    targets.iter().filter_map(|&(target, by)| Some((spaced_as_printed(&patched(line, target)?), by)));
                Line([(spaced_as_printed(line), made_by)].into_iter().chain(later).collect())
            })),
        }
    }
    lines
}
