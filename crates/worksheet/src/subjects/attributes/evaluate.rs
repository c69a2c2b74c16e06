//! Parses each input and evaluates its tree. One input is shown, as an annotated tree or as a dependency graph.

use lextern_core::attributes::Definition;
use lextern_core::attributes::order::Event;
use rustc_hash::FxHashMap;

use super::run::Run;
use super::{definition, dependencies, effects, orders, steps, tree};
use crate::prelude::*;
use crate::subjects::attributes::options::{EVALUATION, Evaluation};
use crate::subjects::grammar::options::PARSER;
use crate::subjects::grammar::parsing::{Parsed, parse_all};
use crate::subjects::shared::options::LEAVES;
use crate::subjects::shared::results;

pub const VIEW: Declaration = Declaration {
    options: &[&EVALUATION, &PARSER, &LEAVES, &Number(Key::Tree), &Key::Choose, &Number(Key::From)],
    takes_input: true,
    is_usual: true,
    ..declare(
        &"evaluate",
        &[Kind::Attributes],
        [say::stage_evaluate, say::view_annotated, say::about_attributes_evaluate, say::names_attributes_evaluate],
        |sheet| super::read(sheet).and_then(|own| fill(sheet, &own)),
    )
};
pub const DEPENDENCIES: Declaration = Declaration {
    options: &[&EVALUATION, &PARSER, &LEAVES, &Number(Key::Tree), &Key::Choose, &Number(Key::From)],
    takes_input: true,
    ..declare(
        &"dependencies",
        &[Kind::Attributes],
        [
            say::stage_evaluate,
            say::view_dependencies,
            say::about_attributes_dependencies,
            say::names_attributes_dependencies,
        ],
        |sheet| super::read(sheet).and_then(|own| fill(sheet, &own)),
    )
};

pub fn fill(sheet: &mut Sheet, definition: &Definition) -> Outcome {
    let grammar = Rc::new(definition.grammar.clone());
    definition::check_circularity(sheet, definition);
    let strategy = orders::choose(sheet, definition, &grammar)?;
    let (all, picked) = (parse_all(sheet, &*strategy.parser)?, sheet.picked_input());
    let runs: Vec<Option<Run>> = all
        .iter()
        .map(|parsed| Run::new(sheet, definition, strategy.plan.as_ref(), parsed))
        .collect::<Result<_, _>>()?;
    facts!(sheet, {
        let results: Vec<_> =
            all.iter().zip(&runs).map(|(parsed, run)| json(sheet, definition, parsed, run.as_ref())).collect();
        serde_json::json!({ "class": super::class_json(definition), "evaluation": super::options::EVALUATION.choice(strategy.order).0, "results": results })
    });

    let verdict = |(parsed, run): (&Parsed, &Option<Run>)| {
        run.as_ref()
            .map_or(parsed.verdict(&grammar), |run| (run.verdict(), Some(say::verbatim(Value::List(run.results())))))
    };
    let texts: Vec<String> = all.iter().map(|parsed| parsed.input.text.clone()).collect();
    let verdicts = results::table(&texts, all.iter().zip(&runs).map(verdict).collect(), picked);
    let (Some(parsed), Some(Some(run))) = (all.get(picked), runs.get(picked)) else {
        sheet.step(
            all.get(picked).map_or(say::no_input(), |parsed| parsed.conclusion(&grammar, strategy.parser.kind())),
        );
        sheet.panels([verdicts, definition::panel(definition)]);
        return Ok(());
    };
    parsed.offer_trees(sheet);
    let order = if run.cycle.is_some() { Evaluation::Topological } else { strategy.order };
    sheet.step(strategy.refused.unwrap_or_else(|| steps::opening(order)));
    sheet.ask(|| if order == Evaluation::DuringLl { Asking::trace(PanelId::Trace) } else { Asking::questions() });
    let trace = steps::add(sheet, run, order);
    run.conclude(sheet);

    let picture = if sheet.request.view == DEPENDENCIES.view || run.cycle.is_some() {
        let ran = run.events.iter().filter_map(|event| {
            if let Event::Run(instance) = event { Some(run.instances.target(*instance)) } else { None }
        });
        let numbers: FxHashMap<_, usize> = ran.zip(1..).collect();
        let picture = dependencies::picture(
            sheet,
            &run.instances,
            Some(run.input),
            &|slot| numbers.get(&slot).copied(),
            &|slot| run.value(slot, 14),
        );
        picture.map(|picture| Panel::new(PanelId::Dependencies, say::view_dependencies(), picture))
    } else {
        tree::panel(sheet, run, &|_| Vec::new())
    };
    let plan = strategy.plan.filter(|_| order == Evaluation::Fixed).map(|plan| orders::plan_panel(definition, &plan));
    let mut effects = effects::panels(sheet, run);
    effects.extend((all.len() > 1 || (picture.is_none() && effects.is_empty())).then_some(verdicts));
    sheet.panels(picture.into_iter().chain(trace.or(plan)).chain(effects));
    sheet.panels([definition::panel(definition).as_role(Role::Reference)]);
    Ok(())
}

#[cfg(feature = "json")]
fn json(sheet: &Sheet, definition: &Definition, parsed: &Parsed, run: Option<&Run>) -> serde_json::Value {
    let (verdict, errors) = (parsed.verdict(&definition.grammar).0, parsed.errors_json(&definition.grammar));
    let mut json = serde_json::json!({ "input": parsed.input.text, "verdict": verdict, "root": {}, "output": [], "symbols": {}, "code": [], "errors": errors });
    run.into_iter().for_each(|run| run.add_json(&mut json, sheet.request.lang.unwrap_or_default()));
    parsed.add_trees_json(&mut json);
    json
}
