//! A table that paper cannot take as the screen shows it: all its rows, in bands of columns that fit a page.

use std::ops::Range;
use std::rc::Rc;

use gloo_timers::callback::Timeout;
use lextern_worksheet::{Body, Lang, Message, Row, Table};
use yew::prelude::*;

use super::cells;
use super::table::Props;
use crate::jobs::{Answer, Job};
use crate::say;
use crate::state::Solved;
use crate::widgets::{runs, words};

/// Characters on a line of the paper, those that a cell's margins take, and those after which a cell wraps.
const LINE: usize = 95;
const MARGINS: usize = 3;
const WIDEST_CELL: usize = 24;
/// So many columns fit, however wide.
const FEW_COLUMNS: usize = 6;
/// The browser's own command to print cannot wait for rows, so they are fetched in a pause of so many milliseconds.
const PAUSE: u32 = 800;

pub fn is_needed(table: &Table) -> bool {
    !table.is_whole() || table.header.len() > FEW_COLUMNS
}

/// The columns of each band. The first column names the rows, and stands in all of them.
fn bands(table: &Table, rows: &[Row], lang: Lang) -> Vec<Range<usize>> {
    let width = |column: usize| {
        let cells = rows.iter().filter_map(|row| row.cells.get(column));
        let lengths = cells.map(|cell| cell.runs(lang, None).iter().map(|run| run.text.chars().count()).sum::<usize>());
        MARGINS + lengths.max().unwrap_or(0).min(WIDEST_CELL).max(table.header[column].text(lang).chars().count())
    };
    let (mut starts, mut used) = (vec![1], 0);
    let (is_split, first) = (table.header.len() > FEW_COLUMNS, if table.header.is_empty() { 0 } else { width(0) });
    for (column, width) in (1..table.header.len()).filter(|_| is_split).map(|column| (column, width(column))) {
        if used > 0 && first + used + width > LINE {
            starts.push(column);
            used = 0;
        }
        used += width;
    }
    starts.iter().zip(starts.iter().skip(1).chain([&usize::MAX])).map(|(&start, &end)| start..end).collect()
}

/// All the rows of a worksheet's table, or why there are none.
type Fetched = (Rc<Solved>, Result<Vec<Row>, Message>);

#[component]
pub fn Paper(Props { scene }: &Props) -> Html {
    let (fetched, page) = (use_state(|| None::<Fetched>), &scene.page);
    let table = if let Body::Table(table) = &scene.panel().body { Some(table) } else { None };
    let at_hand = fetched.as_ref().filter(|fetched| fetched.0 == scene.solved).map(|fetched| &fetched.1);
    let is_missing = at_hand.is_none() && table.is_some_and(|table| !table.is_whole());
    use_effect_with((scene.solved.clone(), is_missing, page.is_printing), {
        let (client, panel, fetched) = (page.client.clone(), scene.panel().id, fetched.setter());
        move |(solved, is_missing, is_printing): &(Rc<Solved>, bool, bool)| {
            let (job, solved) = (Job::AllRows((*solved.request).clone(), panel), solved.clone());
            let reply = move |answer: Answer| match answer {
                Answer::Rows(rows) => fetched.set(Some((solved.clone(), Ok(rows)))),
                Answer::Failed(why) => fetched.set(Some((solved.clone(), Err(why)))),
                _ => {}
            };
            let timer = is_missing
                .then(|| Timeout::new(if *is_printing { 0 } else { PAUSE }, move || client.ask(job, reply.into())));
            move || drop(timer)
        }
    });
    let Some(table) = table.filter(|_| page.is_printing) else { return Html::default() };
    let rows = match at_hand {
        Some(Ok(rows)) => rows,
        None if !is_missing => &table.rows,
        Some(Err(why)) => return html! { <p class="on-paper">{words(why, page.lang)}</p> },
        None => return html! { <p class="on-paper">{page.text(say::working())}</p> },
    };
    let band = |columns: Range<usize>| {
        let header = table.header.iter().take(1).chain(table.header.iter().take(columns.end).skip(columns.start));
        let row = |(index, row): (usize, &Row)| {
            cells::row(scene, table.dress, index, &row.clone().narrowed(columns.clone()), true)
        };
        html! {
            <table class={classes!(cells::class_of(table.dress), (table.header.len() > FEW_COLUMNS).then_some("dense"))}>
                <thead><tr>{for header.map(|value| html! { <th scope="col">{runs(value.runs(page.lang))}</th> })}</tr></thead>
                <tbody>{for rows.iter().enumerate().map(row)}</tbody>
            </table>
        }
    };
    html! { <div class="on-paper">{for bands(table, rows, page.lang).into_iter().map(band)}</div> }
}
