//! The worksheet as the student sees it: what has been answered and what follows from that, and a `?` for what can be.

use lextern_worksheet::{Body, Cell, Item, Join, Mark, PanelId, Sort, Step, Tone, Value, Worksheet, panel};

use super::Attempt;
use crate::say;
use crate::work::Action;

const LONGEST_SHOWN: usize = 120;

pub fn show(attempt: &Attempt) -> Worksheet {
    let (blanks, mut worksheet) = (attempt.blanks, attempt.blanks.worksheet.clone());
    let Some(current) = attempt.current else { return worksheet };
    let (asked, open, released) =
        (Sort::Asked.of(0usize), attempt.open(), attempt.released(|at| attempt.progress[at].is_done));
    // A list of verdicts tells how each run ends.
    let is_hidden = |id: PanelId| id == panel::RESULTS || blanks.tables.iter().any(|asking| asking.hides.contains(&id));
    worksheet
        .panels
        .retain(|panel| !is_hidden(panel.id) || blanks.tables.iter().any(|asking| asking.panel == panel.id));
    for panel in &mut worksheet.panels {
        panel.document = None;
        let Body::Table(table) = &mut panel.body else { continue };
        // These would lead to the answers.
        table
            .rows
            .iter_mut()
            .flat_map(|row| &mut row.cells)
            .flat_map(|cell| &mut cell.items)
            .for_each(|item| item.picks = None);
        table.follow.clear();
        let in_table = Vec::from_iter((0..blanks.all.len()).filter(|&at| blanks.asking(at).panel == panel.id));
        for &at in in_table.iter().filter(|&&at| open[at] || attempt.progress[at].is_done) {
            let (blank, row) = (&blanks.all[at], &mut table.rows[blanks.all[at].place[1]]);
            let is_early = blank.row_step.is_some_and(|step| !released[step]);
            if is_early && row.mark != Mark::default() {
                row.mark = Mark::default();
                // In an exam, the rest of a row would tell whether the answers before it are right.
                let is_telling = |column: usize| {
                    attempt.is_exam
                        && blank.place[1] > 0
                        && column >= blanks.asking(at).names.len().min(1)
                        && panel.id != panel::QUESTIONS
                };
                row.cells
                    .iter_mut()
                    .enumerate()
                    .filter(|cell| is_telling(cell.0))
                    .for_each(|cell| *cell.1 = Cell::default());
                // So would the star of an accepting state.
                let marks = if attempt.is_exam && blank.place[1] > 0 { row.cells[0].items.len().max(1) - 1 } else { 0 };
                row.cells[0].items.drain(..marks);
            }
        }
        let worked = in_table.first().map(|&at| blanks.worked_columns(blanks.all[at].place[0])).unwrap_or_default();
        for &at in in_table.iter().filter(|&&at| !attempt.progress[at].is_done) {
            let (blank, cells) = (&blanks.all[at], &mut table.rows[blanks.all[at].place[1]].cells);
            let is_asked =
                |column: usize| in_table.iter().any(|&other| blanks.all[other].place[1..] == [blank.place[1], column]);
            let is_ever_shown = |cell: &Cell| {
                let mut marks = cell.items.iter().map(|item| &item.mark).chain([&cell.mark]);
                marks.all(|mark| blanks.timeline.step_of(mark) <= blank.row_step)
            };
            for &column in worked.iter().filter(|&&column| !is_asked(column)) {
                cells.get_mut(column).filter(|cell| is_ever_shown(cell)).map(std::mem::take);
            }
            if attempt.is_exam && panel.id == panel::QUESTIONS {
                cells[0] = Cell::of(blanks.secret_subject(at));
            }
        }
        for at in in_table {
            let (blank, progress) = (&blanks.all[at], &attempt.progress[at]);
            let cell = &mut table.rows[blank.place[1]].cells[blank.place[2]];
            if progress.is_done {
                cell.items
                    .iter_mut()
                    .map(|item| &mut item.mark)
                    .chain([&mut cell.mark])
                    .for_each(|mark| *mark = Mark::default());
                continue;
            }
            let typed = progress.typed.as_ref().map(|typed| {
                if typed.trim().is_empty() { "–" } else { &typed[..typed.floor_char_boundary(LONGEST_SHOWN)] }
            });
            let tone = match typed {
                Some(_) if attempt.is_reviewed && progress.is_right() => Tone::Good,
                Some(_) if attempt.is_exam && !attempt.is_reviewed => Tone::Plain,
                Some(_) => Tone::Bad,
                None => Tone::Link,
            };
            let item = Item::new(typed.map_or(Value::sign("?"), Value::from))
                .toned(tone)
                .picking(Action::Choose(blank.place).pick());
            *cell =
                Cell::join(Join::Spaced, open[at].then_some(item)).marked(Mark::is((at == current).then_some(asked)));
        }
    }
    let step =
        || Step { sentence: say::blank(), shows: Vec::new(), retires: Vec::new(), lit: Vec::new(), causes: Vec::new() };
    let (mut now, mut later) = (step(), step());
    now.light([asked]).show(attempt.names.things().filter(|_| !attempt.is_exam));
    now.because((attempt.progress[current].hints > 1).then(|| blanks.causes(current)).into_iter().flatten());
    for (step, is_released) in std::mem::take(&mut worksheet.steps).into_iter().zip(released) {
        (if is_released { &mut now } else { &mut later }).show(step.shows).retire(step.retires);
    }
    worksheet.steps = vec![now, later];
    worksheet
}
