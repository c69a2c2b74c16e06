//! A table panel. A large table is fetched and drawn by window, and any table scrolls to what its step lights.

use std::ops::Range;
use std::rc::Rc;

use lextern_worksheet::{Body, Dress, Row, Table, Value};
use web_sys::Element;
use yew::prelude::*;

use super::scrolling::Scroller;
use super::{Scene, cells};
use crate::jobs::{Answer, Job};
use crate::state::Solved;
use crate::widgets::runs;

/// Windows start at multiples of this, and reach this far beyond what is in sight.
const STRIDE: usize = 20;
/// The same for the columns of a wide table.
const COLUMN_STRIDE: usize = 4;
/// Browsers cannot scroll further than some 17 million pixels, so a longer table scrolls faster than its rows.
const LONGEST_SCROLL: f64 = 8e6;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub scene: Scene,
}

/// The rows last fetched, and the worksheet that they belong to.
struct Window {
    of: Rc<Solved>,
    first: usize,
    first_column: usize,
    rows: Vec<Row>,
}

/// The height of a row of a large table, as the style sheet fixes it.
fn row_height(table: &Table, text: f64) -> f64 {
    (text * if table.dress == Dress::Text { 4.0 } else { 2.2 }).ceil()
}

/// The width of every column of a wide table.
fn column_width(text: f64) -> usize {
    (7.5 * text) as usize
}

/// Pixels of scrolling for each row that is not drawn.
fn pitch(table: &Table, text: f64) -> f64 {
    row_height(table, text).min(LONGEST_SCROLL / table.row_count as f64)
}

#[component]
pub fn TableView(Props { scene }: &Props) -> Html {
    let (scroller, wanted) = (use_node_ref(), use_state_eq(|| (0..0, 1..usize::MAX)));
    let window = use_state(|| None::<Window>);
    let table = if let Body::Table(table) = &scene.panel().body { Some(table) } else { None };
    let text = scene.place.text.max(12.0);
    let large = table.filter(|table| !table.is_whole());

    use_effect_with((scene.solved.clone(), (*wanted).clone()), {
        let (scene, window, have) = (scene.clone(), window.setter(), large.map(|table| table.rows.len()));
        move |(solved, (wanted, columns)): &(Rc<Solved>, (Range<usize>, Range<usize>))| {
            let (of, first, first_column) = (solved.clone(), wanted.start, columns.start);
            if have.is_some_and(|have| wanted.end > have || (columns.end != usize::MAX && !wanted.is_empty())) {
                let reply = Callback::from(move |answer| {
                    if let Answer::Rows(rows) = answer {
                        window.set(Some(Window { of: of.clone(), first, first_column, rows }));
                    }
                });
                scene.page.client.ask(
                    Job::Rows((*solved.request).clone(), scene.panel().id, wanted.clone(), columns.clone()),
                    reply,
                );
            } else {
                window.set(None);
            }
        }
    });
    let window = window.as_ref().filter(|window| window.of == scene.solved);
    let trim = Callback::from({
        let (scroller, lang) = (scroller.clone(), scene.page.lang);
        let (first, count) = (window.map_or(0, |window| window.first), table.map_or(0, |table| table.row_count));
        move |()| {
            scroller
                .cast::<Element>()
                .into_iter()
                .for_each(|element| Scroller::new(element, text).trim(first, count, lang))
        }
    });
    use_effect_with((scene.solved.clone(), scene.step, scene.is_asking, scene.place), {
        let (scroller, is_first) = (scroller.clone(), scene.step == 0);
        let row_top = large
            .and_then(|table| Some(((*table.follow.get(scene.step)?)?.saturating_sub(2)) as f64 * pitch(table, text)));
        move |_| {
            scroller
                .cast::<Element>()
                .into_iter()
                .for_each(|element| Scroller::new(element, text).follow(row_top, is_first))
        }
    });
    use_effect_with((scene.solved.clone(), scene.step, scene.place, window.map(|window| window.first)), {
        let trim = trim.clone();
        move |_| trim.emit(())
    });

    let Some(table) = table else { return Html::default() };
    let move_window = large.map(|table| {
        let (wanted, pitch, height, is_wide) =
            (wanted.setter(), pitch(table, text), row_height(table, text), table.is_wide());
        Callback::from(move |scroller: Element| {
            let first = (f64::from(scroller.scroll_top()) / pitch) as usize / STRIDE * STRIDE;
            let rows = first.saturating_sub(STRIDE)
                ..first + (f64::from(scroller.client_height()) / height) as usize + 2 * STRIDE;
            let left = scroller.scroll_left() as usize / column_width(text) / COLUMN_STRIDE * COLUMN_STRIDE;
            let right = left + scroller.client_width() as usize / column_width(text) + 2 * COLUMN_STRIDE;
            wanted.set((rows, if is_wide { left.saturating_sub(COLUMN_STRIDE).max(1)..right } else { 1..usize::MAX }));
        })
    });
    let onscroll = move |event: Event| {
        move_window.iter().for_each(|callback| callback.emit(event.target_unchecked_into()));
        trim.emit(());
    };
    let (first, first_column, rows) =
        window.map_or((0, 1, &table.rows), |window| (window.first, window.first_column, &window.rows));
    let row = |(index, row): (usize, &Row)| cells::row(scene, table.dress, first + index, row, window.is_some());
    let drawn = rows.first().filter(|_| table.is_wide()).map_or(usize::MAX, |row| row.cells.len());
    let header = table.header.iter().take(1).chain(table.header.iter().skip(first_column)).take(drawn);
    let heading = |value: &Value| {
        if value.runs(scene.page.lang).is_empty() {
            return html! { <td /> };
        }
        html! { <th scope="col" title={table.is_wide().then(|| value.text(scene.page.lang))}>{runs(value.runs(scene.page.lang))}</th> }
    };
    let pixels = |columns: usize| columns * column_width(text);
    let shift =
        table.is_wide().then(|| format!("width:{}px;margin-left:{}px", pixels(drawn), pixels(first_column - 1)));
    let width =
        if table.is_wide() { format!(";min-height:1px;width:{}px", pixels(table.header.len())) } else { String::new() };
    let gap = |rows: usize| {
        large.map(|table| html! { <div class="gap" style={format!("height:{}px{width}", (rows as f64 * pitch(table, text)) as u32)} /> })
    };
    let dress = cells::class_of(table.dress);
    html! {
        <div class="window" style={large.map(|table| format!("--row:{}px;--column:{}px", row_height(table, text) as u32, column_width(text)))}>
            <div class={classes!("scroller", large.map(|_| "windowed"))} ref={scroller} tabindex="0" {onscroll}>
                {gap(first)}
                <table class={classes!(dress, table.is_wide().then_some("wide"), (table.header.len() > 5).then_some("dense"), (rows.len() >= 60).then_some("long"))} style={shift} aria-label={scene.page.text(scene.panel().title.clone())} aria-rowcount={large.map(|table| (table.row_count + 1).to_string())}>
                    if !table.header.is_empty() {
                        <thead><tr>{for header.map(heading)}</tr></thead>
                    }
                    <tbody>{for rows.iter().enumerate().map(row)}</tbody>
                </table>
                {gap(table.row_count.saturating_sub(first + rows.len()))}
            </div>
            <div class="cue" aria-hidden="true" />
        </div>
    }
}
