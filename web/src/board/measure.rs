//! The natural size of each panel. Only the browser knows its fonts, so tables are measured where they stand.

use lextern_draw::Size;
use lextern_worksheet::board::{Content, Need, Room};
use lextern_worksheet::{Body, Panel, PanelId, Worksheet};
use web_sys::Element;

use super::canvas;
use crate::browser::rem;

/// The widths at which tables are tried, so that long cells wrap where that makes for larger text.
const WIDTHS: [&str; 4] = ["max-content", "48em", "30em", "12em"];
/// Text does not scale quite evenly.
const SLACK: f64 = 1.03;

pub fn section(board: &Element, id: PanelId) -> Option<Element> {
    board.query_selector(&format!("[data-panel={}]", id.name())).ok()?
}

pub fn room(board: &Element) -> Room {
    Room { size: Size::new(board.client_width().into(), board.client_height().into()), rem: rem() }
}

fn size(element: Element) -> Size {
    let rect = element.get_bounding_client_rect();
    Size::new(rect.width(), rect.height())
}

pub fn needs(board: &Element, worksheet: &Worksheet, room: Room) -> Vec<Need> {
    let find = |panel: &Panel, selector: &str| section(board, panel.id)?.query_selector(selector).ok()?;
    // Laying a table out anew would scroll it home.
    let scrollers = worksheet.panels.iter().filter_map(|panel| find(panel, ".scroller"));
    let scrolled = Vec::from_iter(scrollers.map(|scroller| (scroller.scroll_left(), scroller.scroll_top(), scroller)));
    let tables = Vec::from_iter(worksheet.panels.iter().map(|panel| find(panel, "table")));
    _ = board.set_attribute("data-measuring", "");
    let need = |panel: &Panel| {
        let title = find(panel, "header").map_or(0.0, |header| size(header).width).min(13.0 * room.rem);
        let (mut chrome, role) = (Size::new(title, room.line() + 2.0), panel.role);
        match &panel.body {
            Body::Table(table) => {
                Need { role, content: Content::Table { rows: table.row_count }, shapes: Vec::new(), chrome }
            }
            Body::Picture(picture) => {
                let mut least = Size::ZERO;
                let mut margin = 0.0;
                if let Some(tools) = find(panel, ".toolbar").map(size) {
                    // An empty canvas needs room too, and its help has two lines.
                    (least, margin) = (Size::new(36.0, 14.0), canvas::MARGIN);
                    chrome = Size::new(tools.width + 4.0, chrome.height + tools.height + 3.25 * room.rem);
                }
                let shapes = picture
                    .shapes()
                    .map(|shape| (shape.bounds.inflate(margin, margin).size() / shape.smallest_text()).max(least));
                let shapes = shapes.take(if margin > 0.0 { 1 } else { usize::MAX }).collect();
                Need { role, content: Content::Picture { is_large: picture.diagram.is_large() }, shapes, chrome }
            }
        }
    };
    let mut needs = Vec::from_iter(worksheet.panels.iter().map(need));
    let can_wrap =
        |table: &&Element| table.matches(":not(.wide, .variables):is(.text, .document, :has(.wraps))") == Ok(true);
    let wrapping = Vec::from_iter(tables.iter().flatten().filter(can_wrap));
    for width in &WIDTHS[..if wrapping.is_empty() { 1 } else { WIDTHS.len() }] {
        wrapping.iter().for_each(|table| _ = table.set_attribute("style", &format!("width:{width}")));
        for ((panel, need), seen) in worksheet.panels.iter().zip(&mut needs).zip(&tables) {
            let (Body::Table(table), Some(seen)) = (&panel.body, seen.clone().map(size)) else { continue };
            let unseen = |all: usize, drawn: usize| (all + 1) as f64 / (drawn + 1) as f64;
            let columns = if table.is_wide() {
                unseen(table.header.len(), table.rows.first().map_or(0, |row| row.cells.len()))
            } else {
                1.0
            };
            let whole = Size::new(
                seen.width * columns * SLACK + 2.0,
                seen.height * unseen(table.row_count, table.rows.len()) * 1.01,
            );
            let shape = whole / room.least_text();
            need.shapes.extend(need.shapes.last().is_none_or(|last| shape.width < last.width).then_some(shape));
        }
    }
    wrapping.iter().for_each(|table| _ = table.remove_attribute("style"));
    _ = board.remove_attribute("data-measuring");
    for (left, top, scroller) in scrolled.into_iter().filter(|position| (position.0, position.1) != (0, 0)) {
        scroller.scroll_to_with_x_and_y(left.into(), top.into());
    }
    needs
}
