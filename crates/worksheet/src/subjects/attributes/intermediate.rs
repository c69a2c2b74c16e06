//! The code that an input is translated to: its holes as they fill, and then its quadruples, triples and DAG.

use lextern_core::attributes::Definition;
use lextern_core::attributes::code::dag::{Dag, dag};
use lextern_core::attributes::code::triples::{Triple, triples};
use lextern_core::attributes::code::{Quadruple, quadruples, targets};
use lextern_core::attributes::order::Event;
use lextern_core::notation::Fault;
use lextern_draw::route::Course;
use lextern_draw::{Edge, Graph, Point, State, place};

use super::options::EVALUATION;
use super::run::{Line, Run, code};
use super::{definition, effects, orders, steps};
use crate::prelude::*;
use crate::sheet::Spot;
use crate::subjects::grammar::options::PARSER;
use crate::subjects::grammar::parsing::parse_all;
use crate::wording::printable;

pub const VIEW: Declaration = Declaration {
    options: &[&EVALUATION, &PARSER, &Number(Key::Tree), &Key::Choose, &Number(Key::From)],
    takes_input: true,
    ..declare(
        &"code",
        &[Kind::Attributes],
        [say::stage_evaluate, say::view_intermediate, say::about_intermediate, say::names_intermediate],
        |sheet| super::read(sheet).and_then(|own| fill(sheet, &own)),
    )
};

/// A larger DAG is not drawn.
const MOST_NODES: usize = 60;

#[derive(Default)]
struct Forms {
    lines: Vec<Line>,
    /// The number of the first instruction.
    first: usize,
    quadruples: Vec<Quadruple>,
    triples: Vec<Triple>,
    dag: Dag,
}

impl Forms {
    /// Of what `gen` emitted, or else of what was printed.
    fn of(run: &Run, budget: &mut Budget) -> Result<Forms, Fault> {
        let lines = Some(code(run)).filter(|own| !own.is_empty()).unwrap_or_else(|| effects::printed(run));
        budget.spend(lines.iter().map(|own| 2000 + own.text().len()).sum())?;
        let (first, quadruples) = (run.evaluation.numbered_from.unwrap_or(0), quadruples(lines.iter().map(Line::text)));
        let targets = targets(&quadruples, first);
        Ok(Forms { triples: triples(&quadruples, &targets), dag: dag(&quadruples, &targets), lines, first, quadruples })
    }

    fn has_jumps(&self) -> bool {
        self.quadruples.iter().any(|own| own.sort == lextern_core::attributes::code::Sort::Jump)
    }
}

fn fill(sheet: &mut Sheet, definition: &Definition) -> Outcome {
    let grammar = Rc::new(definition.grammar.clone());
    let strategy = orders::choose(sheet, definition, &grammar)?;
    sheet.worksheet.options.retain(|own| own.key != Key::Evaluation);
    let (all, picked) = (parse_all(sheet, &*strategy.parser)?, sheet.picked_input());
    let runs = all
        .iter()
        .map(|parsed| Run::new(sheet, definition, strategy.plan.as_ref(), parsed))
        .collect::<Result<Vec<_>, _>>()?;
    let forms =
        runs.iter().map(|run| run.as_ref().map_or(Ok(Forms::default()), |run| Forms::of(run, &mut sheet.budget)));
    let forms = forms.collect::<Result<Vec<_>, _>>()?;
    facts!(sheet, {
        let results = all.iter().zip(&runs).zip(&forms).map(|((parsed, run), own)| {
            let mut json = json(&parsed.input.text, run.as_ref().map_or(parsed.verdict(&grammar).0, Run::verdict), own);
            parsed.add_trees_json(&mut json);
            json
        });
        serde_json::json!({ "results": Vec::from_iter(results) })
    });

    let Some((Some(run), forms)) = runs.get(picked).zip(forms.get(picked)).filter(|own| !own.1.lines.is_empty()) else {
        sheet.step(match all.get(picked).zip(runs.get(picked)) {
            Some((parsed, None)) => parsed.conclusion(&grammar, strategy.parser.kind()),
            Some(_) => say::no_code(),
            None => say::no_input(),
        });
        sheet.panels([definition::panel(definition)]);
        return Ok(());
    };
    all[picked].offer_trees(sheet);
    if sheet.has_room(forms.lines.iter().map(|own| own.0.len()).sum::<usize>() + forms.quadruples.len()) {
        let writers = rustc_hash::FxHashSet::from_iter(forms.lines.iter().flat_map(|own| &own.0).map(|own| own.1));
        for event in &run.events {
            if let Event::Run(instance) = *event
                && writers.contains(&run.instances.target(instance))
            {
                steps::computed(sheet, run, instance);
            }
        }
        (0..forms.quadruples.len()).for_each(|index| instruction_step(sheet, forms, index));
    }
    match run.failure().is_some() || run.cycle.is_some() {
        true => run.conclude(sheet),
        false => _ = sheet.step(say::forms_done(forms.quadruples.len(), forms.triples.len())),
    }
    for id in [PanelId::Quadruples, PanelId::Triples] {
        let respell = |spot: &Spot, typed: &str| {
            let own = spot.cells[spot.column].items.first()?.value.text(crate::Lang::En);
            let plain = |text: &str| text.trim().replace(":=", "=").replace("uminus", "minus").replace('@', "minus");
            (plain(&own) == plain(typed)).then_some(own)
        };
        sheet.ask(|| Asking { is_asked: |spot| spot.column > 0, respell: Box::new(respell), ..Asking::trace(id) });
    }
    let field = |text: &String| if text.is_empty() { Cell::default() } else { Cell::of(text.as_str()) };
    let quadruples = forms.quadruples.iter().enumerate().map(|(index, own)| {
        let number = Cell::toned(
            Value::sign(
                own.labels.iter().fold((forms.first + index).to_string(), |all, label| format!("{all} {label}:")),
            ),
            Tone::Quiet,
        );
        Row::new(
            Mark::is([Sort::Row.of(index)]),
            [number].into_iter().chain([&own.op, &own.arguments[0], &own.arguments[1], &own.result].map(field)),
        )
    });
    let triples = forms.triples.iter().enumerate().map(|(index, own)| {
        let number = Cell::toned(Value::sign(format!("({index})")), Tone::Quiet);
        Row::new(
            Mark::is([Sort::Row.of(own.quadruple)]),
            [number].into_iter().chain([&own.op, &own.arguments[0], &own.arguments[1]].map(field)),
        )
    });
    let [number, op, first, second, result] =
        ["", "op", "arg₁", "arg₂", "result"].map(|name| say::verbatim(Value::sign(name)));
    let role = if forms.has_jumps() { Role::Aside } else { Role::MainTable };
    let triples = Panel::list(
        PanelId::Triples,
        say::panel_triples(),
        [number.clone(), op.clone(), first.clone(), second.clone()],
        triples,
    )
    .as_role(role);
    sheet.panels(effects::lines(
        run,
        PanelId::Code,
        say::panel_code(),
        forms.lines.clone(),
        run.evaluation.numbered_from,
    ));
    sheet.panels([
        Panel::list(PanelId::Quadruples, say::panel_quadruples(), [number, op, first, second, result], quadruples),
        triples,
    ]);
    let role = if forms.has_jumps() { Role::Aside } else { Role::MainPicture };
    sheet.panels(picture(&forms.dag).map(|own| Panel::new(PanelId::Dag, say::panel_dag(), own).as_role(role)));
    sheet.panels([definition::panel(definition).as_role(Role::Reference)]);
    Ok(())
}

fn instruction_step(sheet: &mut Sheet, forms: &Forms, index: usize) {
    let own = &forms.quadruples[index];
    let (line, fields) = (
        &forms.lines[own.line],
        [&own.op, &own.arguments[0], &own.arguments[1], &own.result].map(|own| if own.is_empty() { "_" } else { own }),
    );
    let sentence = if own.op == "?" {
        say::not_an_instruction(line.text())
    } else {
        say::as_quadruple(line.text(), format!("({})", fields.join(", ")))
    };
    let value = forms.dag.values[index].map(|node| (node, &forms.dag.nodes[node]));
    let shared = value
        .filter(|(_, node)| node.quadruple < index && own.op != "=")
        .map(|(_, node)| say::dag_shares(forms.lines[forms.quadruples[node.quadruple].line].text()));
    let step = sheet.step(shared.into_iter().fold(sentence, say::two_sentences)).add([Sort::Row.of(index)]);
    step.light(value.map(|own| Sort::Block.of(own.0))).because([super::things::slot(line.0[0].1)]);
}

/// In the order in which the expressions name them.
fn leaves(dag: &Dag) -> Vec<usize> {
    let is_root = |node: &usize| dag.nodes.iter().all(|other| !other.children.contains(node));
    let (mut rest, mut met) = (Vec::from_iter((0..dag.nodes.len()).rev().filter(is_root)), Vec::new());
    while let Some(node) = rest.pop() {
        if !met.contains(&node) {
            met.push(node);
            rest.extend(dag.nodes[node].children.iter().rev());
        }
    }
    met.retain(|&node| dag.nodes[node].children.is_empty());
    met
}

/// Leaves stand in a row, and each other node over its children.
fn picture(dag: &Dag) -> Option<Picture> {
    let leaves = (1..=MOST_NODES).contains(&dag.nodes.len()).then(|| leaves(dag))?;
    let (mut graph, mut places) = (Graph::default(), Vec::<Point>::new());
    for (from, node) in dag.nodes.iter().enumerate() {
        let caption = Some(Vec::from_iter(node.names.iter().map(|own| printable(&own.0))).join(", "))
            .filter(|own| !own.is_empty());
        graph.states.push(State { name: printable(&node.label), caption, ..State::default() });
        let below = Vec::from_iter(node.children.iter().map(|&child| places[child]));
        let mut place = match below.iter().map(|own| own.y).reduce(f64::min) {
            Some(top) => Point::new(below.iter().map(|own| own.x).sum::<f64>() / below.len() as f64, top - 75.0),
            None => Point::new(80.0 * leaves.iter().position(|&own| own == from)? as f64, 0.0),
        };
        while places.iter().any(|other| other.distance(place) < 70.0) {
            place.x += 20.0;
        }
        places.push(place);
        // Where the picture does not show the order of the operands, the edges say it.
        let is_in_order = below.windows(2).all(|pair| pair[0].x < pair[1].x);
        for (at, &to) in node.children.iter().enumerate().filter(|&(at, to)| !node.children[..at].contains(to)) {
            let numbers = (at..node.children.len())
                .filter(|&own| node.children[own] == to && !is_in_order)
                .map(|own| (own + 1).to_string());
            graph.edges.push(Edge { from, to, label: Vec::from_iter(numbers).join(", ") });
        }
    }
    let mark = |node: usize| Mark::is([Sort::Block.of(node)]).during(Sort::Row.of(dag.nodes[node].quadruple));
    Some(Picture {
        diagram: place::around(
            &graph,
            &Vec::from_iter(places.into_iter().map(Some)),
            &vec![Course::Free; graph.edges.len()],
        ),
        nodes: (0..dag.nodes.len()).map(mark).collect(),
        lines: graph.edges.iter().map(|edge| mark(edge.from)).collect(),
        ..Picture::default()
    })
}

#[cfg(feature = "json")]
fn json(input: &str, verdict: crate::subjects::shared::results::Verdict, forms: &Forms) -> serde_json::Value {
    use serde_json::{Value, json};
    let names = |node: &lextern_core::attributes::code::dag::Node| {
        Value::from_iter(node.names.iter().map(|own| own.0.as_str()))
    };
    json!({
        "input": input, "verdict": verdict, "first": forms.first, "code": Value::from_iter(forms.lines.iter().map(Line::text)),
        "quadruples": Value::from_iter(forms.quadruples.iter().map(|own| json!([own.op, own.arguments[0], own.arguments[1], own.result]))),
        "triples": Value::from_iter(forms.triples.iter().map(|own| json!([own.op, own.arguments[0], own.arguments[1]]))),
        "dag": Value::from_iter(forms.dag.nodes.iter().map(|own| json!({ "label": own.label, "children": own.children, "names": names(own) }))),
    })
}
