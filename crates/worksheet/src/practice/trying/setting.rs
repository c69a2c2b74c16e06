//! A view's questions as a sheet needs them: to print with empty cells, and to mark many times over.

use rustc_hash::FxHashSet;

use super::blanks::{Answer, Blank, Blanks, Solution};
use super::names::Names;
use super::{Attempt, Progress, gaps};
use crate::practice::work::Deed;
use crate::sheet::{Asking, Asks, Body, Cell, Panel, PanelId};
use crate::{Message, Refusal, Request, Worksheet, say};

pub struct Questions {
    pub worksheet: Worksheet,
    tables: Vec<Asking>,
}

/// Cells that are empty and were left so are not counted, or an empty table would earn most of the marks.
pub struct Tally {
    pub right: usize,
    pub all: usize,
    pub faults: Vec<Message>,
}

/// Each cell that a request's view asks, in the usual order, with its answer.
pub fn solutions(request: &Request) -> Vec<Solution> {
    let Ok(questions) = Questions::new(request) else { return Vec::new() };
    let blanks = questions.blanks();
    let names = Names::new(&blanks);
    let is_free = |name: &String| !names.is_called(name, name);
    blanks
        .all
        .iter()
        .map(Blank::solution)
        .map(|own| Solution { name: own.name.clone().filter(is_free), ..own })
        .collect()
}

impl Questions {
    pub fn new(request: &Request) -> Result<Questions, Box<Refusal>> {
        let (asks, mut worksheet) = crate::solve::work(request, |sheet| {
            sheet.asks = Some(Asks::default());
            request.fill()(sheet).map(|()| sheet.asks.take().unwrap_or_default())
        })?;
        Ok(Questions { tables: gaps::tables(&mut worksheet, asks), worksheet })
    }

    fn blanks(&self) -> Blanks<'_> {
        Blanks::new(&self.worksheet, &self.tables)
    }

    pub fn is_empty(&self) -> bool {
        self.blanks().all.is_empty()
    }

    pub(in crate::practice) fn tally(&self, work: &[Deed]) -> Tally {
        let blanks = self.blanks();
        let mut attempt = Attempt::new(&blanks, work);
        attempt.mark_all();
        let mut tally = Tally { right: 0, all: 0, faults: Vec::new() };
        for (blank, Progress { typed, fault, hints, .. }) in blanks.all.iter().zip(attempt.progress) {
            let is_right = typed.is_some() && fault.is_none() && hints < 3;
            if is_right && blanks.tables[blank.place[0]].is_sparse && blank.answer == Answer::Members(Vec::new(), None)
            {
                continue;
            }
            (tally.right, tally.all) = (tally.right + usize::from(is_right), tally.all + 1);
            tally.faults.extend(fault.map(|fault| say::fault_in(blank.subject.clone(), fault)));
        }
        tally
    }

    /// The tables that are asked. A row that the steps bring is empty as a whole, since it would tell earlier answers.
    pub fn unanswered(&self) -> Vec<Panel> {
        let blanks = self.blanks();
        let emptied = |(index, asking): (usize, &Asking)| {
            let mut panel = self.worksheet.panel(asking.panel)?.clone();
            let Body::Table(table) = &mut panel.body else { return None };
            let own = || blanks.all.iter().filter(|blank| blank.place[0] == index);
            // Whole columns are emptied, or a cell with nothing to ask would stand out among those that are asked.
            let mut worked = FxHashSet::default();
            for Blank { place: [_, row, column], row_step, .. } in own() {
                let is_worked = |cell: &Cell| {
                    let mut marks = cell.items.iter().map(|item| &item.mark).chain([&cell.mark]);
                    marks.any(|mark| blanks.timeline.step_of(mark) > *row_step)
                };
                let cells = table.rows[*row].cells.iter().enumerate();
                worked
                    .extend(cells.filter(|&(at, cell)| at >= *column || (at > 0 && is_worked(cell))).map(|own| own.0));
            }
            let room = Cell::to_write_in(table.header.len());
            for Blank { place: [_, row, _], row_step, .. } in own() {
                let is_found = *row > 0 && row_step.is_some() && asking.panel != PanelId::Questions;
                let cells = table.rows[*row].cells.iter_mut().enumerate();
                cells.filter(|own| is_found || worked.contains(&own.0)).for_each(|own| *own.1 = room.clone());
            }
            Some(Panel { document: None, ..panel })
        };
        self.tables.iter().enumerate().filter_map(emptied).collect()
    }
}
