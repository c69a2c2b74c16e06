//! A view's questions as a sheet needs them: to print with empty cells, and to mark many times over.

use lextern_worksheet::{Asking, Asks, Body, Cell, Lang, Message, Panel, Refusal, Request, Worksheet, panel};

use super::blanks::{Answer, Blank, Blanks, Solution};
use super::names::Names;
use super::{Attempt, Progress, gaps};
use crate::say;
use crate::work::Action;

pub struct Questions {
    pub worksheet: Worksheet,
    tables: Vec<Asking>,
    about: Message,
}

/// Cells that are empty and were left so are not counted, or an empty table would earn most of the marks.
pub struct Tally {
    pub right: usize,
    pub all: usize,
    pub faults: Vec<Message>,
    /// A line for each cell that was filled in.
    pub typed: String,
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
        .map(|solution| Solution { name: solution.name.clone().filter(is_free), ..solution })
        .collect()
}

impl Questions {
    pub fn new(request: &Request) -> Result<Questions, Box<Refusal>> {
        let (asks, mut worksheet) = lextern_worksheet::work(request, |builder| {
            builder.asks = Some(Asks::default());
            lextern_worksheet::subject::fill(builder).map(|()| builder.asks.take().unwrap_or_default())
        })?;
        Ok(Questions {
            tables: gaps::tables(&mut worksheet, asks),
            worksheet,
            about: request.declaration().about.clone(),
        })
    }

    fn blanks(&self) -> Blanks<'_> {
        Blanks::new(&self.worksheet, &self.tables, self.about.clone())
    }

    pub fn is_empty(&self) -> bool {
        self.blanks().all.is_empty()
    }

    pub(crate) fn tally(&self, work: &[Action]) -> Tally {
        let blanks = self.blanks();
        let mut attempt = Attempt::new(&blanks, work);
        attempt.settle();
        let mut tally = Tally { right: 0, all: 0, faults: Vec::new(), typed: String::new() };
        for (blank, progress) in blanks.all.iter().zip(attempt.progress) {
            let (is_right, Progress { typed, fault, .. }) = (progress.is_right(), progress);
            let typed = typed.filter(|typed| !typed.trim().is_empty());
            tally.typed.extend(typed.map(|typed| format!("{} : {}\n", blank.subject.text(Lang::En), typed.trim())));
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
            let in_table = || blanks.all.iter().filter(|blank| blank.place[0] == index);
            // Whole columns are emptied, or a cell with nothing to ask would stand out among those that are asked.
            let first_asked = in_table().map(|blank| blank.place[2]).min().unwrap_or(usize::MAX);
            let worked = blanks.worked_columns(index);
            let room = Cell::to_write_in(table.header.len());
            for Blank { place: [_, row, _], row_step, .. } in in_table() {
                let is_found = *row > 0 && row_step.is_some() && asking.panel != panel::QUESTIONS;
                let cells = table.rows[*row].cells.iter_mut().enumerate();
                cells
                    .filter(|cell| is_found || cell.0 >= first_asked || worked.contains(&cell.0))
                    .for_each(|cell| *cell.1 = room.clone());
            }
            for (at, blank) in blanks.all.iter().enumerate().filter(|_| asking.panel == panel::QUESTIONS) {
                if blank.place[0] == index {
                    table.rows[blank.place[1]].cells[0] = Cell::of(blanks.secret_subject(at));
                }
            }
            Some(Panel { document: None, ..panel })
        };
        self.tables.iter().enumerate().filter_map(emptied).collect()
    }
}
