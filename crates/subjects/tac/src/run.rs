//! Runs each input, before and after optimising, and shows a stretch of one run step by step.

use lextern_core::tac::dataflow::live::AtExit;
use lextern_core::tac::optimise::{Plan, optimise};
use lextern_core::tac::run::{Ending, Fault as Failure, Input, MOST_STEPS, MOST_VALUES, Machine};
use lextern_core::tac::{Place, Trap, Value as Datum};
use lextern_core::{Interner, Limit};
use lextern_notation::tac::read_input;
use lextern_worksheet::show::results::{self, Verdict};
use lextern_worksheet::{Widget, grouped};

use crate::prelude::*;
use crate::reading;
use crate::show::text_cell;

pub const VIEW: Declaration = Declaration {
    options: &[&Number(key::FROM), &key::LIVE],
    takes_input: true,
    ..declare("run", &[Kind::TAC], [say::stage_run, say::stage_run, say::about_code_run, say::names_code_run], fill)
};

/// A longer run is shown a stretch at a time.
const STRETCH: usize = 300;
const MOST_VARIABLES: usize = 40;
const MOST_PRINTED: usize = 60;

struct Run {
    input: Input,
    ending: Ending,
    /// The procedure and the line that it ended at.
    place: (usize, usize),
    steps: usize,
    /// What `print` gave, and then the lines that routines wrote.
    output: Vec<String>,
    /// What a fragment leaves in its variables.
    left: Vec<(String, Datum)>,
}

fn line_thing((procedure, line): (usize, usize)) -> Thing {
    Sort::Row.at(procedure, line)
}

fn scalars(machine: &Machine) -> impl Iterator<Item = (String, Datum)> {
    let procedure = machine.procedure();
    procedure
        .variables
        .indices()
        .filter(|&name| procedure.is_scalar(name))
        .map(|name| (procedure.name_of(name).into(), machine.value(name.into())))
}

fn run(builder: &mut Builder, program: &Program, input: Input) -> Result<Run, Fault> {
    let most = if builder.number(key::MAX_STEPS).is_some() { builder.budget.bound(Limit::Steps) } else { MOST_STEPS };
    let mut machine = Machine::new(program, &input);
    let ending = machine.run(most);
    // A raised limit is meant to be reached.
    builder
        .budget
        .spend(machine.steps.min(MOST_STEPS) / 4 + 2 * machine.output.len() + 4 * program.instructions().count())?;
    let left = (program.is_fragment() && matches!(ending, Ending::Done(_))).then(|| scalars(&machine).collect());
    Ok(Run {
        ending,
        place: machine.place(),
        steps: machine.steps,
        left: left.unwrap_or_default(),
        output: output_of(&machine, 0),
        input,
    })
}

fn verdict(run: &Result<Run, Message>) -> Verdict {
    match run.as_ref().map(|run| run.ending) {
        Ok(Ending::Done(_)) => Verdict::Accept,
        Ok(Ending::TooLong | Ending::TooLarge) => Verdict::Undecided,
        Ok(Ending::Fault(_)) | Err(_) => Verdict::Error,
    }
}

pub fn cause(failure: Failure) -> Message {
    match failure {
        Failure::Trap(Trap::DivisionByZero) => say::fails_dividing(),
        Failure::Trap(Trap::WrongOperand) => say::fails_operand(),
        Failure::OutOfRange { index, size } => say::fails_range(index.to_string(), size.to_string()),
        Failure::NoAddress(value) => say::fails_address(value.to_string()),
        Failure::Dangling => say::fails_dangling(),
        Failure::NoInput => say::fails_input(),
        Failure::NotWhole(value) => say::fails_whole(value.to_string()),
        Failure::UnknownProcedure => say::fails_procedure(),
        Failure::Parameters { wanted, given } => say::fails_parameters(wanted, given),
        Failure::NoResult => say::fails_result(),
        Failure::NoTest => say::fails_test(),
    }
}

fn conclusion(codes: &[Rc<Code>], run: &Run) -> Message {
    let (code, steps) = (&codes[run.place.0], grouped(run.steps));
    let at = run.place.1.min(code.counts.len().saturating_sub(1));
    let place = || say::instruction_numbered(code.number(at), code.text(at));
    match run.ending {
        Ending::Done(None) => say::run_ends(steps),
        Ending::Done(Some(value)) => say::run_returns(value.to_string(), steps),
        Ending::Fault(failure) => say::run_fails(place(), cause(failure)),
        Ending::TooLong => say::run_too_long(steps, place()),
        Ending::TooLarge => say::run_too_large(place(), grouped(MOST_VALUES)),
    }
}

fn fill(builder: &mut Builder) -> Outcome {
    let program = reading::program(builder)?;
    let codes = Vec::from_iter(program.procedures.iter().cloned().map(Code::new));
    let texts = if builder.request.inputs.is_empty() { vec![String::new()] } else { builder.request.inputs.clone() };
    let mut runs = Vec::new();
    for text in &texts {
        runs.push(read_input(text).map_or_else(|why| Ok(Err(why)), |input| run(builder, &program, input).map(Ok))?);
    }
    let first = runs.iter().flatten().flat_map(|run| &run.input.first);
    if let Some((unknown, ..)) =
        first.into_iter().find(|first| program.procedures[program.entry()].find(&first.0).is_none())
    {
        builder.note(Default::default(), say::input_names_nothing(unknown.as_str()));
    }
    facts!(builder, {
        let lang = builder.request.lang.unwrap_or_default();
        let result = |(text, outcome): (&String, &Result<Run, Message>)| {
            let (run, said) =
                (outcome.as_ref().ok(), outcome.as_ref().map_or_else(Message::clone, |run| conclusion(&codes, run)));
            let failed = run
                .filter(|run| !matches!(run.ending, Ending::Done(_)))
                .and_then(|run| program.procedures[run.place.0].code.get(run.place.1));
            json!({
                "input": text, "verdict": verdict(outcome), "output": Vec::from_iter(run.iter().flat_map(|run| &run.output)),
                "steps": run.map_or(0, |run| run.steps), "message": said.text(lang),
                "line": builder.positions(failed.map(|line| line.span).into_iter()).first().map(|position| position.line),
                "variables": serde_json::Value::from_iter(run.iter().flat_map(|run| &run.left).map(|(name, value)| (name.as_str(), value.to_string()))),
            })
        };
        json!({ "results": Vec::from_iter(texts.iter().zip(&runs).map(result)) })
    });

    let (picked, plan) =
        (builder.picked_input(), Plan { passes: None, at_exit: reading::at_exit(builder, AtExit::usual(&program)) });
    let optimised =
        optimise(&program, &plan, &mut builder.budget.part(Limit::Work.default_bound() / 2), usize::MAX, &mut NoTrace)
            .ok();
    let (mut header, mut rows) = results::rows(texts.iter().map(String::as_str).zip(runs.iter().map(verdict)), picked);
    header.extend([say::panel_output(), say::column_executed(), say::column_after_optimising()].map(Value::from));
    for (row, done) in rows.iter_mut().zip(&runs).filter_map(|(row, done)| Some((row, done.as_ref().ok()?))) {
        let has_ended = matches!(done.ending, Ending::Done(_));
        let again = optimised
            .as_ref()
            .filter(|_| has_ended)
            .map(|optimised| run(builder, optimised, done.input.clone()))
            .transpose()?;
        row.cells[2] = if has_ended { Cell::toned(say::run_is_over(), Tone::Good) } else { row.cells[2].clone() };
        let cells = [
            text_cell(printed(&done.output, 12)),
            Cell::of(grouped(done.steps)),
            again.map(|again| Cell::of(grouped(again.steps))).unwrap_or_default(),
        ];
        row.cells.extend(cells.map(|cell| cell.marked(Mark::is([results::done()]))));
    }
    rows.iter_mut().for_each(|row| row.cells.resize(header.len(), Cell::default()));
    builder.cite(&mut codes.iter().enumerate().flat_map(|(index, code)| {
        code.procedure.code.iter().enumerate().map(move |(at, line)| (line.span, line_thing((index, at))))
    }));
    builder.panels([listing(&codes)]);
    match &runs[picked] {
        Ok(run) => {
            stretch(builder, &program, &codes, run);
            let place = (!matches!(run.ending, Ending::Done(_))).then(|| line_thing(run.place));
            builder.step(conclusion(&codes, run)).light(place).show([results::done()]);
        }
        Err(why) => _ = builder.step(why.clone()),
    }
    builder.panels([results::panel(Table::of_rows(Dress::List, header, rows)).as_role(Role::Alert)]);
    Ok(())
}

/// From the printed value with the index `first` on.
fn output_of(machine: &Machine, first: usize) -> Vec<String> {
    let written = String::from_utf8_lossy(&machine.console.written);
    machine.output[first..].iter().map(Datum::to_string).chain(written.lines().map(String::from)).collect()
}

/// The last `most` of them.
fn printed(output: &[String], most: usize) -> String {
    let cut = output.len().saturating_sub(most);
    format!("{}{}", if cut > 0 { "… " } else { "" }, output[cut..].join(" "))
}

fn printed_so_far(machine: &Machine) -> Value {
    Value::sign(printed(&output_of(machine, machine.output.len().saturating_sub(MOST_PRINTED + 1)), MOST_PRINTED))
}

fn listing(codes: &[Rc<Code>]) -> Panel {
    let mut rows = Vec::new();
    for (index, code) in codes.iter().enumerate() {
        let heading = code.procedure.name.as_ref().map(|name| Cell::toned(format!("func {name}"), Tone::Quiet));
        rows.extend(heading.map(|heading| Row::plain([Cell::default(), Cell::default(), heading])));
        let row = |at: usize| {
            Row::new(
                Mark::is([line_thing((index, at))]),
                [Cell::toned(code.number(at), Tone::Quiet), text_cell(code.labels(at)), Cell::of(code.text(at))],
            )
        };
        rows.extend(code.all_counted().into_iter().map(row));
    }
    Panel::new(panel::CODE, say::panel_code(), Table::of_rows(Dress::List, Vec::new(), rows))
}

/// The variables that the stretch has met, each with its values.
#[derive(Default)]
struct Watch {
    names: Interner<String>,
    values: Vec<Changing>,
    has_procedures: bool,
}

impl Watch {
    fn set(&mut self, machine: &Machine, step: usize, name: &str, value: Datum) -> Thing {
        let owner = machine.procedure().name.as_ref().filter(|_| self.has_procedures);
        let is_global = machine
            .procedure()
            .find(name.split('[').next().unwrap_or(name))
            .is_some_and(|variable| machine.procedure().variables[variable].is_global);
        let (index, _) = self
            .names
            .insert_full(owner.filter(|_| !is_global).map_or(name.into(), |owner| format!("{owner}: {name}")));
        self.values.resize(self.names.len(), Changing::default());
        self.values[index].set(step, Value::sign(value.to_string()));
        Sort::Entry.of(index)
    }

    fn set_all(&mut self, machine: &Machine, step: usize) {
        scalars(machine).take(MOST_VARIABLES).for_each(|(name, value)| _ = self.set(machine, step, &name, value));
    }
}

/// The steps of a run from the option `from` on, and the panels that follow them.
fn stretch(builder: &mut Builder, program: &Program, codes: &[Rc<Code>], run: &Run) {
    let last = run.steps.saturating_sub(STRETCH);
    // Getting to the end of a run that has none would take as long again.
    let from = builder.number(key::FROM).unwrap_or(if run.ending == Ending::TooLong { 0 } else { last }).min(last);
    if last > 0 {
        builder.offer(key::FROM, say::from_step(), from.to_string(), Widget::Slider(0, last));
    }
    let (mut machine, mut output) = (Machine::new(program, &run.input), Changing::default());
    let mut watch = Watch { has_procedures: codes.len() > 1, ..Watch::default() };
    (from > 0).then(|| machine.run(from));
    watch.set_all(&machine, 0);
    output.set(0, printed_so_far(&machine));
    builder.step(if from == 0 { say::run_begins() } else { say::run_resumes(grouped(from)) }).show([moment(0)]);
    while machine.steps < run.steps.min(from + STRETCH) {
        let ((index, at), step, depth) = (machine.place(), builder.worksheet.steps.len(), machine.depth());
        let (code, instruction) = (&codes[index], codes[index].procedure.code.get(at).map(|line| &line.instruction));
        let element = match instruction {
            Some(&(Instruction::Store(place, _) | Instruction::Assign(_, Expression::Load(place)))) => Some(place),
            _ => None,
        };
        let element = element
            .map(|place| Place { index: place.index.map(|index| Operand::Constant(machine.value(index))), ..place });
        let first = instruction
            .and_then(|instruction| instruction.operands().last())
            .map(|operand| machine.value(operand).to_string());
        if matches!(machine.step(), Err(Ending::Fault(_) | Ending::TooLarge)) {
            break;
        }
        let Some(instruction) = instruction.filter(|instruction| instruction.is_counted()) else { continue };
        let (text, element_name) =
            (code.text(at), element.map(|place| code.printer().expression(Expression::Load(place))));
        watch.set_all(&machine, step);
        let mut lit = Vec::from_iter(
            element
                .zip(element_name.as_ref())
                .and_then(|(place, name)| Some(watch.set(&machine, step, name, machine.load(place).ok()?))),
        );
        let (value, next) = (
            Value::sign(first.unwrap_or_default()),
            code.procedure.next_instruction(machine.place().1.min(code.counts.len())),
        );
        let sentence = match instruction {
            Instruction::Call { callee, .. } if machine.depth() == depth => say::step_routine(text, callee.as_str()),
            Instruction::Call { callee, .. } => say::step_calls(text, callee.as_str(), depth + 1),
            Instruction::Return(Some(_)) => say::step_returns(text, value),
            Instruction::Return(None) | Instruction::Halt => say::step_ends(text),
            Instruction::Store(..) => say::step_sets(text, element_name.unwrap_or_default(), value),
            Instruction::Param(_) => say::step_passes(text, value),
            Instruction::Print(_) => say::step_prints(text, value),
            _ if let Some(result) = instruction.result() => {
                let value = machine.value(result.into());
                lit.push(watch.set(&machine, step, code.procedure.name_of(result), value));
                say::step_sets(text, code.name(result), Value::sign(value.to_string()))
            }
            _ if next < code.counts.len() && code.instruction(next).is_counted() => {
                say::step_goes(text, code.number(next))
            }
            _ => say::step_leaves(text),
        };
        output.set(step, printed_so_far(&machine));
        builder.step(sentence).show([moment(step)]).light([line_thing((index, at))]).light(lit);
    }
    let rows = watch.names.iter().zip(watch.values).enumerate().map(|(index, (name, values))| {
        Row::new(Mark::is([Sort::Entry.of(index)]), [Cell::of(name.as_str()), values.cell()])
    });
    builder.panels([Panel::new(
        panel::VARIABLES,
        say::panel_code_variables(),
        Table::of_rows(Dress::Variables, Vec::new(), rows.collect()),
    )]);
    let line = Table::of_rows(Dress::Line, Vec::new(), vec![Row::plain([output.cell()])]);
    builder.panels(
        (!run.output.is_empty()).then(|| Panel::new(panel::OUTPUT, say::panel_output(), line).as_role(Role::Context)),
    );
}
