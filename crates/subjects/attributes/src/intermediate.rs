//! The code that an input is translated to: its holes as they fill, and then its quadruples, triples and DAG.

use lextern_core::attributes::Definition;
use lextern_core::attributes::order::Event;
use lextern_core::tac::block::dag::{Algebra, Dag, Origin};
use lextern_core::tac::{Instruction, Program};
use lextern_grammar::options::PARSER;
use lextern_grammar::parsing::parse_all;
use lextern_notation::{Fault, Reader, tac};
use lextern_tac::show::Code;
use lextern_tac::show::dag::{self, Drawn};
use lextern_tac::show::forms::{Forms, row};
use lextern_worksheet::show::results::Verdict;

use super::options::EVALUATION;
use super::run::{Line, Run, code};
use super::{definition, effects, orders, steps};
use crate::prelude::*;

pub const VIEW: Declaration = Declaration {
    options: &[&EVALUATION, &PARSER, &Number(key::TREE), &key::CHOOSE, &Number(key::FROM)],
    takes_input: true,
    ..declare(
        "code",
        &[Kind::ATTRIBUTES],
        [say::stage_evaluate, say::view_intermediate, say::about_intermediate, say::names_intermediate],
        |builder| super::read(builder).and_then(|definition| fill(builder, &definition)),
    )
};

/// What the rules have written, and what that is as instructions.
#[derive(Default)]
struct Emitted {
    lines: Vec<Line>,
    /// The number of the first instruction.
    first: usize,
    /// The error is the index of a line that is no instruction.
    read: Option<Result<Instructions, usize>>,
}

struct Instructions {
    program: Program,
    forms: Forms,
    /// Those of all the blocks.
    nodes: Vec<Drawn>,
    /// For each instruction: the line that the rules wrote, its node, and whether that was there already.
    origins: Vec<(usize, Option<(usize, bool)>)>,
}

impl Instructions {
    fn read(lines: &[Line], first: usize) -> Result<Instructions, usize> {
        let text = Vec::from_iter(lines.iter().map(Line::text)).join("\n");
        let ends = Vec::from_iter(text.match_indices('\n').map(|found| found.0));
        let line_of = |offset: usize| ends.partition_point(|&end| end < offset).min(lines.len() - 1);
        let program =
            tac::read_emitted(&text, first, &mut Reader::default()).map_err(|fault| line_of(fault.span.start))?;
        let (code, mut nodes, mut origins) = (Code::new(program.procedures[0].clone()), Vec::new(), Vec::new());
        for block in code.graph.inner() {
            // The picture is of the values, so it leaves out the jump.
            let (last, base) = (code.graph.lines(block).end - 1, nodes.len());
            let end = last + usize::from(!code.instruction(last).ends_block());
            let dag = Dag::new(&code.procedure, code.graph.lines(block).start..end, Algebra::Unused);
            dag::describe(&mut nodes, &code.procedure, &dag, "");
            let mut values = dag.lines.iter().map(|&(_, node, origin)| (base + node.index(), origin == Origin::Shared));
            origins.extend(code.counted(block).map(|at| (line_of(code.procedure.code[at].span.start), values.next())));
        }
        Ok(Instructions { program, forms: Forms::new(code), nodes, origins })
    }

    fn step(&self, builder: &mut Builder, lines: &[Line], index: usize) {
        let ((line, value), code) = (self.origins[index], &self.forms.code);
        let shared = value.filter(|value| value.1).map(|(node, _)| say::dag_shares(code.text(self.nodes[node].line)));
        let step = builder.step(shared.into_iter().fold(self.forms.sentence(index), say::two_sentences));
        step.add([row(self.forms.quadruples[index].0)])
            .light(value.map(|value| dag::node(value.0)))
            .because([super::things::slot(lines[line].0[0].1)]);
    }

    /// The triples and the DAG matter less where there are jumps.
    fn panels(&self, first: usize) -> Vec<Panel> {
        let has_jumps = self.program.instructions().any(|instruction| !instruction.targets().is_empty());
        let [quadruples, triples] = self.forms.panels(|at| first + self.forms.code.counts[at] - 1);
        let others = [triples].into_iter().chain(dag::panel(&self.nodes, row));
        [quadruples]
            .into_iter()
            .chain(others.map(|panel| if has_jumps { panel.as_role(Role::Aside) } else { panel }))
            .collect()
    }
}

impl Emitted {
    /// What `gen` emitted, or else what was printed, if all of that is code.
    fn of(run: &Run, budget: &mut Budget) -> Result<Emitted, Fault> {
        let (emitted, first) = (code(run), run.evaluation.numbered_from.unwrap_or(0));
        let is_printed = emitted.is_empty();
        let lines = if is_printed { effects::printed(run) } else { emitted };
        budget.spend(lines.iter().map(|line| 2000 + line.text().len()).sum())?;
        let read = (!lines.is_empty()).then(|| Instructions::read(&lines, first));
        let is_code = |read: &Instructions| read.program.instructions().any(Instruction::is_counted);
        Ok(if is_printed && !read.iter().flatten().any(is_code) {
            Emitted::default()
        } else {
            Emitted { lines, first, read }
        })
    }

    fn instructions(&self) -> Option<&Instructions> {
        self.read.as_ref()?.as_ref().ok()
    }

    fn json(&self, input: &str, verdict: Verdict) -> serde_json::Value {
        use serde_json::{Value, json};
        let read = self.instructions();
        let forms = read.map_or(json!({ "quadruples": [], "triples": [] }), |read| read.forms.json());
        json!({
            "input": input, "verdict": verdict, "first": self.first, "code": Value::from_iter(self.lines.iter().map(Line::text)),
            "quadruples": forms["quadruples"], "triples": forms["triples"],
            "dag": Value::from_iter(read.iter().flat_map(|read| &read.nodes).map(Drawn::json)),
            "source": read.map(|read| tac::print(&read.program)),
        })
    }
}

fn fill(builder: &mut Builder, definition: &Definition) -> Outcome {
    let grammar = Rc::new(definition.grammar.clone());
    let strategy = orders::choose(builder, definition, &grammar)?;
    builder.worksheet.options.retain(|option| option.key != key::EVALUATION);
    let (all, picked) = (parse_all(builder, &*strategy.parser)?, builder.picked_input());
    let runs = all
        .iter()
        .map(|parsed| Run::new(builder, definition, strategy.plan.as_ref(), parsed))
        .collect::<Result<Vec<_>, _>>()?;
    let forms =
        runs.iter().map(|run| run.as_ref().map_or(Ok(Emitted::default()), |run| Emitted::of(run, &mut builder.budget)));
    let forms = forms.collect::<Result<Vec<_>, _>>()?;
    facts!(builder, {
        let results = all.iter().zip(&runs).zip(&forms).map(|((parsed, run), form)| {
            let mut json = form.json(&parsed.input.text, run.as_ref().map_or(parsed.verdict(&grammar).0, Run::verdict));
            parsed.add_trees_json(&mut json);
            json
        });
        serde_json::json!({ "results": Vec::from_iter(results) })
    });

    let Some((Some(run), forms)) = runs.get(picked).zip(forms.get(picked)).filter(|picked| !picked.1.lines.is_empty())
    else {
        builder.step(match all.get(picked).zip(runs.get(picked)) {
            Some((parsed, None)) => parsed.conclusion(&grammar, strategy.parser.kind()),
            Some(_) => say::no_code(),
            None => say::no_input(),
        });
        builder.panels([definition::panel(definition)]);
        return Ok(());
    };
    all[picked].offer_trees(builder);
    let read = forms.instructions();
    let count = read.map_or(0, |read| read.origins.len());
    if builder.has_room(forms.lines.iter().map(|line| line.0.len()).sum::<usize>() + count) {
        let writers = rustc_hash::FxHashSet::from_iter(forms.lines.iter().flat_map(|line| &line.0).map(|part| part.1));
        for event in &run.events {
            if let Event::Run(instance) = *event
                && writers.contains(&run.instances.target(instance))
            {
                steps::computed(builder, run, instance);
            }
        }
        read.iter().for_each(|read| (0..count).for_each(|index| read.step(builder, &forms.lines, index)));
    }
    match &forms.read {
        Some(Ok(read)) if run.failure().is_none() && run.cycle.is_none() => {
            _ = builder.step(say::forms_done(count, read.forms.triples.len()))
        }
        Some(Err(line)) if run.failure().is_none() && run.cycle.is_none() => {
            _ = builder.step(say::not_an_instruction(forms.lines[*line].text()))
        }
        _ => run.conclude(builder),
    }
    Forms::ask(builder);
    let listing =
        effects::lines(run, panel::CODE, say::panel_code(), forms.lines.clone(), run.evaluation.numbered_from);
    let document = read.map(|read| (Kind::TAC, tac::print(&read.program)));
    builder.panels(listing.map(|listing| Panel { is_outcome: document.is_some(), document, ..listing }));
    builder.panels(read.into_iter().flat_map(|read| read.panels(forms.first)));
    builder.panels([definition::panel(definition).as_role(Role::Reference)]);
    Ok(())
}
