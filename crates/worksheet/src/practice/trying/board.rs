//! The worksheet as the student sees it: what has been answered and what follows from that, and a `?` for what can be.

use super::Attempt;
use crate::practice::work::Deed;
use crate::sheet::{Body, Cell, Item, Join, Mark, Sort, Step, Tone};
use crate::{Value, Worksheet, say};

const LONGEST_SHOWN: usize = 40;

pub fn show(attempt: &Attempt) -> Worksheet {
    let (blanks, mut worksheet) = (attempt.blanks, attempt.blanks.worksheet.clone());
    let Some(current) = attempt.current else { return worksheet };
    let (asked, open, released) =
        (Sort::Asked.of(0usize), attempt.open(), attempt.released(|at| attempt.progress[at].is_done));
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
        let own = Vec::from_iter((0..blanks.all.len()).filter(|&at| blanks.asking(at).panel == panel.id));
        for &at in own.iter().filter(|&&at| open[at] || attempt.progress[at].is_done) {
            let (blank, row) = (&blanks.all[at], &mut table.rows[blanks.all[at].place[1]]);
            let is_early = blank.row_step.is_some_and(|step| !released[step]);
            if is_early && row.mark != Mark::default() {
                row.mark = Mark::default();
                // In an exam, the rest of a row would tell whether the answers before it are right.
                let is_telling = |column: usize| {
                    attempt.is_exam
                        && blank.place[1] > 0
                        && column >= blanks.asking(at).names.len().min(1)
                        && panel.id != crate::sheet::PanelId::Questions
                };
                row.cells
                    .iter_mut()
                    .enumerate()
                    .filter(|own| is_telling(own.0))
                    .for_each(|own| *own.1 = Cell::default());
            }
        }
        for at in own {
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
                Some(_) if attempt.is_exam => Tone::Plain,
                Some(_) => Tone::Bad,
                None => Tone::Link,
            };
            let item = Item::new(typed.map_or(Value::sign("?"), Value::from))
                .toned(tone)
                .picking(Deed::Choose(blank.place).pick());
            *cell =
                Cell::join(Join::Spaced, open[at].then_some(item)).marked(Mark::is((at == current).then_some(asked)));
        }
    }
    let step =
        || Step { sentence: say::blank(), shows: Vec::new(), retires: Vec::new(), lit: Vec::new(), causes: Vec::new() };
    let (mut now, mut later) = (step(), step());
    now.light([asked]).show(attempt.names.things().filter(|_| !attempt.is_exam));
    now.because((attempt.progress[current].hints > 1).then(|| blanks.causes(current)).into_iter().flatten());
    for (own, is_released) in std::mem::take(&mut worksheet.steps).into_iter().zip(released) {
        (if is_released { &mut now } else { &mut later }).show(own.shows).retire(own.retires);
    }
    worksheet.steps = vec![now, later];
    worksheet
}
