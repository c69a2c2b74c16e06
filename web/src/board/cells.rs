//! Rows and cells at one moment. What has not appeared yet keeps its room, so nothing moves between steps.

use lextern_draw::Look;
use lextern_worksheet::{Body, Cell, Dress, Item, Join, Lang, Mark, Moment, Phase, Pick, Row, Run, Tone, Value};
use yew::prelude::*;

use super::Scene;
use crate::widgets::runs;

/// The number of token colours in the style sheet.
const HUES: usize = 8;

pub(super) fn class_of(dress: Dress) -> &'static str {
    match dress {
        Dress::List => "list",
        Dress::Variables => "list variables",
        Dress::Grid => "grid",
        Dress::Text => "text",
        Dress::Tapes => "tape tapes",
        Dress::Line => "line",
        Dress::Tape => "tape",
        Dress::Pointers => "tape pointers",
        Dress::Document => "document",
    }
}

fn state(moment: &Moment, mark: &Mark) -> Option<&'static str> {
    match moment.look(mark) {
        Look::Hidden => Some("later"),
        Look::Lit => Some("lit"),
        Look::Cause => Some("cause"),
        Look::Plain | Look::Faded => (moment.phase(mark) == Phase::Retired).then_some("retired"),
    }
}

#[derive(Properties)]
struct LineProps {
    scene: Scene,
    dress: Dress,
    index: usize,
    /// The row itself, if it is not one that the worksheet holds.
    fetched: Option<Row>,
    /// The state of each of its marks, which is all that a step can change.
    states: Vec<Option<&'static str>>,
}

impl PartialEq for LineProps {
    fn eq(&self, other: &LineProps) -> bool {
        (&self.states, &self.scene.solved, &self.scene.page, &self.fetched)
            == (&other.states, &other.scene.solved, &other.scene.page, &other.fetched)
    }
}

/// The key keeps each row in its element, and so keeps the scroll position when rows are added.
pub(super) fn row(scene: &Scene, dress: Dress, index: usize, row: &Row, is_fetched: bool) -> Html {
    let moment = scene.moment();
    let states = Vec::from_iter(row.marks().map(|mark| state(&moment, mark)));
    html! { <Line key={index} scene={scene.clone()} {dress} {index} fetched={is_fetched.then(|| row.clone())} {states} /> }
}

#[component]
fn Line(LineProps { scene, dress, index, fetched, .. }: &LineProps) -> Html {
    let Body::Table(table) = &scene.panel().body else { return Html::default() };
    let Some(row) = fetched.as_ref().or(table.rows.get(*index)) else { return Html::default() };
    let cells = row
        .cells
        .iter()
        .enumerate()
        .map(|(column, content)| cell(scene, content, column == 0 && *dress == Dress::Grid));
    let state = state(&scene.moment(), &row.mark);
    let (onclick, onkeydown) = scene.pick(row.picks.as_ref());
    let is_focusable = (onclick.is_some() || !row.mark.is_empty())
        && state != Some("later")
        && matches!(dress, Dress::List | Dress::Variables | Dress::Grid);
    html! {
        <tr class={classes!(state, onclick.is_some().then_some("pickable"))} tabindex={is_focusable.then_some("0")} {onclick} {onkeydown}
            aria-hidden={(state == Some("later")).then_some("true")} onmousemove={scene.point(&row.mark)} onfocusin={scene.point(&row.mark)}>
            {for cells}
        </tr>
    }
}

fn cell(scene: &Scene, cell: &Cell, is_heading: bool) -> Html {
    let moment = scene.moment();
    let is_there = |item: &&Item| moment.phase(&item.mark) != Phase::Later;
    let shown: Vec<&Item> = cell.items.iter().filter(is_there).collect();
    let content = match cell.join {
        // A set closes up around the members that it has so far, inside the room of the final one.
        Join::Set | Join::Commas if shown.len() < cell.items.len() => {
            let so_far = if shown.is_empty() { Html::default() } else { items(scene, cell.join, &shown) };
            html! { <span class="growing"><span class="later" aria-hidden="true">{runs(cell.runs(scene.page.lang, None))}</span><span>{so_far}</span></span> }
        }
        Join::Latest => {
            let now = items(scene, Join::Latest, &shown[shown.len().saturating_sub(1)..]);
            match widest(cell, scene.page.lang) {
                Some(room) => {
                    html! { <span class="growing"><span class="later" aria-hidden="true">{runs(room)}</span><span>{now}</span></span> }
                }
                None => now,
            }
        }
        join => items(scene, join, &cell.items.iter().collect::<Vec<_>>()),
    };
    let is_conflict = cell.join == Join::Lines && shown.iter().any(|item| item.tone == Tone::Bad);
    let align = match cell.join {
        Join::Right => Some("right"),
        Join::Lines if cell.items.iter().any(|item| item.picks.is_some()) => Some("lines buttons"),
        Join::Lines => Some("lines"),
        _ if cell.items.iter().any(|item| matches!(item.picks.as_deref(), Some(Pick::Work(_)))) => {
            Some("buttons blank")
        }
        _ => None,
    };
    let is_long = |item: &Item| {
        matches!(&item.value, Value::Set(members) | Value::List(members) | Value::Sequence(members) if members.len() > 4)
            || matches!(item.value, Value::Message(_) | Value::Alternatives(_)) && item.tone == Tone::Plain
    };
    let wraps =
        (matches!(cell.join, Join::Set | Join::Commas) && cell.items.len() > 2) || cell.items.iter().any(is_long);
    let class =
        classes!(state(&moment, &cell.mark), wraps.then_some("wraps"), align, is_conflict.then_some("conflict"));
    html! { <@{if is_heading { "th" } else { "td" }} {class} scope={is_heading.then_some("row")} onmousemove={scene.point(&cell.mark)}>{content}</@> }
}

/// The version of a cell whose room it keeps at every step, unless that is so long that it wraps in any case.
fn widest(cell: &Cell, lang: Lang) -> Option<Vec<Run>> {
    const LONGEST: usize = 40;
    let length = |runs: &Vec<Run>| runs.iter().map(|run| run.text.chars().count()).sum::<usize>();
    cell.items.iter().map(|item| item.value.runs(lang)).max_by_key(length).filter(|runs| length(runs) <= LONGEST)
}

fn items(scene: &Scene, join: Join, items: &[&Item]) -> Html {
    let [open, between, close] = join.signs(items.len());
    let parts = items
        .iter()
        .enumerate()
        .flat_map(|(index, shown)| [(index > 0).then(|| between.into()), Some(item(scene, join, shown))]);
    [Html::from(open)].into_iter().chain(parts.flatten()).chain([close.into()]).collect()
}

fn item(scene: &Scene, join: Join, item: &Item) -> Html {
    let text = runs(join.runs(&item.value, scene.page.lang));
    let (tone, token) = match &item.tone {
        Tone::Plain if item.mark.is_empty() && item.picks.is_none() => return text,
        Tone::Plain => (String::new(), None),
        Tone::Quiet => ("quiet".into(), None),
        Tone::Struck => ("struck".into(), None),
        Tone::Handle => ("underlined".into(), None),
        Tone::Link => ("clickable".into(), None),
        Tone::Good => ("good".into(), None),
        Tone::Bad => ("bad".into(), None),
        Tone::Token(number, name) => (format!("token hue-{}", number % HUES), Some(name.clone())),
    };
    let (onclick, onkeydown) = scene.pick(item.picks.as_deref());
    let (role, tabindex) = onclick.as_ref().map(|_| ("button", "0")).unzip();
    let class = classes!("item", tone, state(&scene.moment(), &item.mark));
    html! { <span {class} {role} {tabindex} {onclick} {onkeydown} data-token={token} onmousemove={scene.point(&item.mark)}>{text}</span> }
}
