//! Code that changes step by step. Every line that it ever has is a row, so nothing moves.

use lextern_core::tac::LineId;
use lextern_core::tac::edit::Change;
use rustc_hash::FxHashMap;

use super::text_cell;
use crate::prelude::*;

/// A line's label, and its instruction at each step that changes it.
#[derive(Default)]
struct Past {
    label: Changing,
    texts: Vec<Item>,
    last: String,
}

pub struct History<'a> {
    /// As it is in the end, with its empty lines.
    after: &'a Procedure,
    lines: FxHashMap<LineId, Past>,
    has_steps: bool,
}

fn label_of(procedure: &Procedure, line: &lextern_core::tac::Line) -> String {
    line.label.map(|label| format!("{}:", procedure.label_name(label))).unwrap_or_default()
}

impl<'a> History<'a> {
    /// The step that shows the code as it was at first must be the next one. With no `before`, there are no steps.
    pub fn new(builder: &Builder, before: Option<&Procedure>, after: &'a Procedure) -> History<'a> {
        let mut history = History { after, lines: FxHashMap::default(), has_steps: before.is_some() };
        before
            .iter()
            .flat_map(|before| &before.code)
            .for_each(|line| history.record(builder.worksheet.steps.len(), line));
        history
    }

    fn record(&mut self, step: usize, line: &lextern_core::tac::Line) {
        let (past, text, label) = (
            self.lines.entry(line.id).or_default(),
            Printer(self.after).instruction(&line.instruction),
            label_of(self.after, line),
        );
        past.label.set(step, if label.is_empty() { Value::sign("") } else { label.into() });
        if text != past.last {
            let item = if text.is_empty() {
                Item::new(past.last.as_str()).toned(Tone::Struck)
            } else {
                Item::new(text.as_str())
            };
            past.texts.push(item.marked(Mark::default().during(moment(step))));
            past.last = text;
        }
    }

    /// The first instruction that `change` makes into another or takes out: as it was, and as it will be.
    pub fn rewritten<Reason>(&self, change: &Change<Reason>) -> Option<(String, String)> {
        let pairs = change.lines.iter().filter_map(|line| {
            Some((self.lines.get(&line.id)?.last.clone(), Printer(self.after).instruction(&line.instruction)))
        });
        let (removed, changed): (Vec<_>, Vec<_>) =
            pairs.filter(|(old, new)| old != new).partition(|pair| pair.1.is_empty());
        changed.into_iter().chain(removed).next()
    }

    pub fn step<'b, Reason>(
        &mut self,
        builder: &'b mut Builder,
        change: &Change<Reason>,
        sentence: Message,
    ) -> &'b mut lextern_worksheet::Step {
        let (index, lines) = (builder.worksheet.steps.len(), change.lines.iter().map(|line| line.id));
        let step = builder
            .step(sentence)
            .show([moment(index)])
            .show(lines.clone().filter(|id| !self.lines.contains_key(id)).map(things::line));
        change.lines.iter().for_each(|line| self.record(index, line));
        step.light(lines.map(things::line)).because(change.causes.iter().copied().map(things::line))
    }

    /// With the names of the blocks, if `code` is given and has the same lines.
    pub fn panel(mut self, code: Option<&Code>) -> Panel {
        let row = |(at, line): (usize, &lextern_core::tac::Line)| {
            let cells = match self.lines.remove(&line.id).filter(|_| self.has_steps) {
                Some(past) => [past.label.cell(), Cell::join(Join::Latest, past.texts)],
                None => [
                    text_cell(label_of(self.after, line)),
                    text_cell(Printer(self.after).instruction(&line.instruction)),
                ],
            };
            let block = code.map(|code| (code, code.graph.block_of[at]));
            let name = block.map(|(code, block)| {
                if code.graph.lines(block).start == at {
                    Cell::toned(code.block(block), Tone::Quiet)
                } else {
                    Cell::default()
                }
            });
            let mark = Mark::is([things::line(line.id)]).about(block.map(|found| things::block(found.1)));
            cells.iter().any(|cell| !cell.items.is_empty()).then(|| Row::new(mark, name.into_iter().chain(cells)))
        };
        let rows = self.after.code.iter().enumerate().filter_map(row).collect();
        Panel::new(panel::CODE, say::panel_code(), Table::of_rows(Dress::List, Vec::new(), rows))
    }
}

/// Asks what an instruction becomes in the last step.
pub fn ask(builder: &mut Builder, how: Message, (old, new): (String, String)) {
    let answer = if new.is_empty() { Value::sign("-") } else { new.into() };
    builder.question(say::what_it_becomes(how, old), Cell::of(answer), None);
}
