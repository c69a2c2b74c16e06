//! Parses each input and evaluates its tree. One input is shown, as an annotated tree or as a dependency graph.

use lextern_core::attributes::Definition;
use lextern_core::attributes::order::Event;
use lextern_grammar::options::PARSER;
use lextern_grammar::parsing::{Parsed, parse_all};
use lextern_worksheet::show::options::LEAVES;
use lextern_worksheet::show::results;
use rustc_hash::FxHashMap;

use super::run::Run;
use super::{definition, dependencies, each_tree, effects, orders, steps, tree};
use crate::options::{EVALUATION, Evaluation};
use crate::prelude::*;

pub const VIEW: Declaration = Declaration {
    options: &[&EVALUATION, &PARSER, &LEAVES, &Number(key::TREE), &key::CHOOSE, &Number(key::FROM)],
    takes_input: true,
    is_usual: true,
    ..declare(
        "evaluate",
        &[Kind::ATTRIBUTES],
        [say::stage_evaluate, say::view_annotated, say::about_attributes_evaluate, say::names_attributes_evaluate],
        |builder| super::read(builder).and_then(|definition| fill(builder, &definition)),
    )
};
pub const DEPENDENCIES: Declaration = Declaration {
    options: &[&EVALUATION, &PARSER, &LEAVES, &Number(key::TREE), &key::CHOOSE, &Number(key::FROM)],
    takes_input: true,
    ..declare(
        "dependencies",
        &[Kind::ATTRIBUTES],
        [
            say::stage_evaluate,
            say::view_dependencies,
            say::about_attributes_dependencies,
            say::names_attributes_dependencies,
        ],
        |builder| super::read(builder).and_then(|definition| fill(builder, &definition)),
    )
};

pub fn fill(builder: &mut Builder, definition: &Definition) -> Outcome {
    let grammar = Rc::new(definition.grammar.clone());
    definition::check_circularity(builder, definition);
    let strategy = orders::choose(builder, definition, &grammar)?;
    let (all, picked) = (parse_all(builder, &*strategy.parser)?, builder.picked_input());
    let runs: Vec<Option<Run>> = all
        .iter()
        .map(|parsed| Run::new(builder, definition, strategy.plan.as_ref(), parsed))
        .collect::<Result<_, _>>()?;
    let trees = all.get(picked).map_or(Ok(Vec::new()), |parsed| each_tree::trees(builder, definition, parsed))?;
    let on_each_tree: Vec<Run> = trees
        .iter()
        .map(|tree| Run::on_tree(builder, definition, strategy.plan.as_ref(), &all[picked].input, tree))
        .collect::<Result<_, _>>()?;
    facts!(builder, {
        let mut results: Vec<_> =
            all.iter().zip(&runs).map(|(parsed, run)| json(builder, definition, parsed, run.as_ref())).collect();
        if !on_each_tree.is_empty() {
            results[picked]["each_tree"] =
                on_each_tree.iter().map(|run| json(builder, definition, &all[picked], Some(run))).collect();
        }
        serde_json::json!({ "class": super::class_json(definition), "evaluation": super::options::EVALUATION.choice(strategy.order).0, "results": results })
    });

    let verdict = |(parsed, run): (&Parsed, &Option<Run>)| {
        run.as_ref()
            .map_or(parsed.verdict(&grammar), |run| (run.verdict(), Some(say::verbatim(Value::List(run.results())))))
    };
    let texts: Vec<String> = all.iter().map(|parsed| parsed.input.text.clone()).collect();
    let verdicts = results::table(&texts, all.iter().zip(&runs).map(verdict).collect(), picked);
    let (Some(parsed), Some(Some(run))) = (all.get(picked), runs.get(picked)) else {
        builder.step(
            all.get(picked).map_or(say::no_input(), |parsed| parsed.conclusion(&grammar, strategy.parser.kind())),
        );
        builder.panels([verdicts, definition::panel(definition)]);
        return Ok(());
    };
    parsed.offer_trees(builder);
    let order = if run.cycle.is_some() { Evaluation::Topological } else { strategy.order };
    builder.step(strategy.refused.unwrap_or_else(|| steps::opening(order)));
    builder.ask(|| if order == Evaluation::DuringLl { Asking::trace(panel::TRACE) } else { Asking::questions() });
    let trace = steps::add(builder, run, order);
    run.conclude(builder);

    let picture = if builder.request.view == DEPENDENCIES.view || run.cycle.is_some() {
        let ran = run.events.iter().filter_map(|event| {
            if let Event::Run(instance) = event { Some(run.instances.target(*instance)) } else { None }
        });
        let numbers: FxHashMap<_, usize> = ran.zip(1..).collect();
        let picture = dependencies::picture(
            builder,
            &run.instances,
            Some(run.input),
            &|slot| numbers.get(&slot).copied(),
            &|slot| run.value(slot),
        );
        picture.map(|picture| Panel::new(panel::DEPENDENCIES, say::view_dependencies(), picture))
    } else {
        tree::panel(builder, run, &|_| Vec::new())
    };
    let plan = strategy.plan.filter(|_| order == Evaluation::Fixed).map(|plan| orders::plan_panel(definition, &plan));
    let mut effects = Vec::from_iter(each_tree::panel(parsed, &on_each_tree));
    effects.extend(effects::panels(builder, run));
    effects.extend((all.len() > 1 || (picture.is_none() && effects.is_empty())).then_some(verdicts));
    builder.panels(picture.into_iter().chain(trace.or(plan)).chain(effects));
    builder.panels([definition::panel(definition).as_role(Role::Reference)]);
    Ok(())
}

fn json(builder: &Builder, definition: &Definition, parsed: &Parsed, run: Option<&Run>) -> serde_json::Value {
    let (verdict, errors) = (parsed.verdict(&definition.grammar).0, parsed.errors_json(&definition.grammar));
    let mut json = serde_json::json!({ "input": parsed.input.text, "verdict": verdict, "root": {}, "output": [], "symbols": {}, "code": [], "errors": errors });
    run.into_iter().for_each(|run| run.add_json(&mut json, builder.request.lang.unwrap_or_default()));
    parsed.add_trees_json(&mut json);
    json
}
