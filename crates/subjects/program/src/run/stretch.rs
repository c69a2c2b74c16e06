//! A stretch of one run, step by step: the stack, the activation tree, the registers, the globals and the console.

use std::collections::BTreeMap;

use lextern_core::tac::Value as Datum;
use lextern_core::tac::run::Ending;
use lextern_draw::Face;
use lextern_draw::tree::TreeNode;
use lextern_worksheet::show::changing::{Changing, moment};
use lextern_worksheet::show::trees;
use lextern_worksheet::{Widget, grouped};

use super::Run;
use super::machines::{Compiled, Record, Runner, Target};
use crate::prelude::*;

const STRETCH: usize = 300;
/// Of those at the top of the stack.
const MOST_RECORDS: usize = 8;
const MOST_ACTIVATIONS: usize = 24;
/// In bytes, of the input and of the output.
const LONGEST_TEXT: usize = 200;

/// What is on the board at each step.
#[derive(Default)]
struct Watch {
    /// By depth.
    stack: BTreeMap<usize, [Changing; 4]>,
    globals: BTreeMap<String, Changing>,
    registers: BTreeMap<String, Changing>,
    unread: Changing,
    output: Changing,
    /// Each with its children.
    activations: Vec<(String, Vec<usize>)>,
    /// Those that have not returned.
    open: Vec<usize>,
}

fn activation(index: usize) -> Thing {
    Sort::Node.of(index)
}

fn console_text(bytes: &[u8]) -> Value {
    String::from_utf8_lossy(bytes).replace('\n', "↵").into()
}

impl Watch {
    fn enter(&mut self, record: &Record) {
        let (arguments, index) = (
            Vec::from_iter(record.values.iter().take(record.parameters).map(|value| value.1.as_str())),
            self.activations.len(),
        );
        let short = |argument: &&str| if argument.starts_with('[') { "…".into() } else { argument.to_string() };
        let name = if record.addresses.is_some() {
            record.function.clone()
        } else {
            format!("{}({})", record.function, Vec::from_iter(arguments.iter().map(short)).join(", "))
        };
        self.open.last().into_iter().for_each(|&caller| self.activations[caller].1.push(index));
        self.activations.push((name, Vec::new()));
        self.open.push(index);
    }

    fn look(&mut self, source: &Source, machine: &dyn Runner, step: usize) {
        let depth = machine.depth();
        self.stack.range_mut(depth + 1..).flat_map(|row| row.1).for_each(|cell| cell.set(step, Value::sign("")));
        for (record, level) in machine.records(MOST_RECORDS).into_iter().zip((0..=depth).rev()) {
            let line = source.origin(record.call).map(|call| source.line(call));
            let (own, link) =
                record.addresses.map_or((level.to_string(), level.saturating_sub(1).to_string()), |(own, link)| {
                    (format!("{own:x}"), format!("{link:x}"))
                });
            let values =
                Vec::from_iter(record.values.iter().map(|(name, value)| format!("{name} = {value}"))).join(", ");
            let texts = [
                format!("{own}: {}", record.function),
                line.map(|_| link).unwrap_or_default(),
                line.map(|line| line.to_string()).unwrap_or_default(),
                values,
            ];
            self.stack
                .entry(level)
                .or_default()
                .iter_mut()
                .zip(texts)
                .for_each(|(cell, text)| cell.set(step, Value::sign(text)));
        }
        machine
            .globals()
            .into_iter()
            .for_each(|(name, value)| self.globals.entry(name).or_default().set(step, Value::sign(value)));
        let console = machine.console();
        self.unread.set(
            step,
            console_text(&console.input[console.read..console.input.len().min(console.read + LONGEST_TEXT)]),
        );
        self.output.set(step, console_text(&console.written[console.written.len().saturating_sub(LONGEST_TEXT)..]));
    }

    /// Carries out one instruction, and says what it did.
    fn step(&mut self, builder: &mut Builder, source: &Source, machine: &mut dyn Runner) -> Ending {
        let ((thing, text), node, target, depth) =
            (machine.instruction(), source.origin(machine.span()), machine.target(), machine.depth());
        let after = machine.after_jump();
        let (ending, step) = (machine.run(machine.steps() + 1), builder.worksheet.steps.len());
        if matches!(ending, Ending::Fault(_) | Ending::TooLarge) {
            return ending;
        }
        let (top, mut question) = (machine.records(1).pop(), None);
        let sentence = match (top, target) {
            _ if ending != Ending::TooLong => say::step_of_program(text),
            (Some(record), _) if machine.depth() > depth => {
                self.enter(&record);
                say::step_pushes_record(text, record.function)
            }
            (Some(record), _) if machine.depth() < depth => {
                self.open.truncate(self.open.len().saturating_sub(1).max(1));
                say::step_pops_record(text, record.function)
            }
            (_, Some(target)) => {
                let (name, value) = machine.value(target);
                let shown = match (target, value) {
                    (Target::Register(_), Datum::Whole(bits)) if ["sp", "s0", "ra"].contains(&name.as_str()) => {
                        format!("{bits:x}")
                    }
                    _ => value.to_string(),
                };
                match target {
                    Target::Register(_) => {
                        self.registers.entry(name.clone()).or_default().set(step, Value::sign(shown.as_str()))
                    }
                    Target::Variable(_) => {
                        question = matches!(value, Datum::Whole(_))
                            .then(|| (say::which_value_gives(text.as_str()), shown.clone()))
                    }
                }
                say::step_sets(text, name, Value::sign(shown))
            }
            _ if after == Some(machine.instruction().0) => say::step_falls_through(text),
            _ if after.is_some() => say::step_jumps(text),
            _ => say::step_of_program(text),
        };
        self.look(source, machine, step);
        builder
            .step(sentence)
            .show([moment(step)])
            .light([thing])
            .because(node.map(things::node))
            .add(self.open.last().copied().map(activation));
        question
            .into_iter()
            .for_each(|(question, answer)| builder.question(question, Cell::of(Value::sign(answer)), None));
        ending
    }
}

fn variables(id: PanelId, title: Message, all: BTreeMap<String, Changing>) -> Option<Panel> {
    let rows = Vec::from_iter(all.into_iter().map(|(name, values)| Row::plain([Cell::of(name), values.cell()])));
    (!rows.is_empty())
        .then(|| Panel::new(id, title, Table::of_rows(Dress::Variables, Vec::new(), rows)).as_role(Role::Aside))
}

/// The steps of a run from the option `from` on, and the panels that follow them.
pub(super) fn fill(builder: &mut Builder, source: &Source, compiled: &Compiled, input: &str, run: &Run) {
    let last = run.steps.saturating_sub(STRETCH);
    // The end of a run that has none tells less than its beginning.
    let from = builder
        .number(key::FROM)
        .unwrap_or(if matches!(run.ending, Ending::TooLong | Ending::TooLarge) { 0 } else { last })
        .min(last);
    if last > 0 {
        builder.offer(key::FROM, say::from_step(), from.to_string(), Widget::Slider(0, last));
    }
    let (machine, mut watch) = (&mut *compiled.start(input), Watch::default());
    let mut ending = machine.run(from);
    machine.records(MOST_ACTIVATIONS).iter().rev().for_each(|record| watch.enter(record));
    watch.look(source, machine, 0);
    builder
        .step(if from == 0 { say::program_begins() } else { say::run_resumes(grouped(from)) })
        .show([moment(0)])
        .show(watch.open.iter().copied().map(activation));
    while ending == Ending::TooLong && machine.steps() < run.steps.min(from + STRETCH) {
        ending = watch.step(builder, source, machine);
    }

    let listing = match compiled {
        Compiled::Code(code) => source.listing(panel::CODE, say::panel_code(), code, |_, _| None),
        Compiled::Assembly(assembly) => Panel::new(
            panel::ASSEMBLY,
            say::stage_assembly(),
            Table::of_rows(Dress::List, Vec::new(), source.assembly_rows(assembly, |_| true)),
        ),
    };
    let headings = [say::column_record(), say::column_control_link(), say::column_returns_to(), say::column_holds()]
        .map(Value::from);
    let records = watch.stack.into_values().map(|cells| Row::plain(cells.map(Changing::cell))).collect();
    builder.panels([
        listing,
        Panel::new(panel::STACK, say::panel_records(), Table::of_rows(Dress::Variables, headings.into(), records)),
    ]);
    let describe = |index: usize| {
        let (name, callees) = watch.activations[index].clone();
        (TreeNode { name, face: Face::Plain, caption: None, parent: None }, Mark::is([activation(index)]), callees)
    };
    let tree = (watch.activations.len() > 1).then(|| trees::folded(builder, 0, MOST_ACTIVATIONS, &describe)).flatten();
    builder.panels(tree.map(|tree| Panel::new(panel::TREE, say::panel_activations(), tree).as_role(Role::Aside)));
    builder.worksheet.options.retain(|option| option.key != key::LEAVES);
    builder.panels(variables(panel::REGISTERS, say::panel_machine_registers(), watch.registers));
    builder.panels(variables(panel::GLOBALS, say::panel_globals(), watch.globals));
    let line = |id, title, text: Changing| {
        Panel::new(id, title, Table::of_rows(Dress::Line, Vec::new(), vec![Row::plain([text.cell()])]))
            .as_role(Role::Context)
    };
    builder.panels((!input.is_empty()).then(|| line(panel::TAPE, say::panel_unread(), watch.unread)));
    builder.panels((!run.output.is_empty()).then(|| line(panel::OUTPUT, say::panel_output(), watch.output)));
}
