//! A table that does not fit shows whole rows only, says how many more there are, and follows the step.

use lextern_worksheet::Lang;
use wasm_bindgen::JsCast;
use web_sys::{DomRect, Element};

use crate::say;

/// The height of the cue, in units of the table's text.
const CUE: f64 = 1.4;

pub struct Scroller {
    element: Element,
    /// Where rows can be seen on the screen: below the header, and above the cue.
    top: f64,
    bottom: f64,
    text: f64,
}

impl Scroller {
    pub fn new(element: Element, text: f64) -> Scroller {
        let top = element.get_bounding_client_rect().top();
        let header =
            element.query_selector("thead").ok().flatten().map_or(0.0, |head| head.get_bounding_client_rect().height());
        Scroller { top: top + header, bottom: top + f64::from(element.client_height()) - CUE * text, element, text }
    }

    fn all(&self, selector: &str) -> Vec<Element> {
        let Ok(all) = self.element.query_selector_all(selector) else { return Vec::new() };
        (0..all.length()).filter_map(|index| all.get(index)).map(JsCast::unchecked_into).collect()
    }

    fn rows(&self) -> Vec<DomRect> {
        self.all("tbody tr").iter().map(Element::get_bounding_client_rect).collect()
    }

    fn is_too_tall(&self) -> bool {
        let table = self.all("table").first().map_or(0.0, |table| table.get_bounding_client_rect().height());
        self.element.class_list().contains("windowed") || table > f64::from(self.element.client_height()) + 1.0
    }

    /// Scrolls just enough to bring the step's row or cell into sight, and moves nothing but the table.
    pub fn follow(&self, row_top: Option<f64>, is_first_step: bool) {
        let is_too_tall = self.is_too_tall();
        if is_too_tall != self.element.has_attribute("data-scrolls") {
            _ = self.element.toggle_attribute("data-scrolls");
        }
        let rows = || if is_too_tall { self.rows() } else { Vec::new() };
        // The offset at which `bottom` is in sight, with a whole row at the top.
        let down_to = |rows: &[DomRect], bottom: f64| {
            rows.iter().map(|row| row.top()).find(|top| bottom - top <= self.bottom - self.top + 0.5)
        };
        if let ref rows @ [.., ref last] = rows()[..] {
            let after = down_to(rows, last.bottom()).map_or(0.0, |top| self.bottom - self.top - (last.bottom() - top));
            let header = self.top - self.element.get_bounding_client_rect().top();
            let style =
                format!("--after:{}px;scroll-padding-top:{}px", (after + CUE * self.text).ceil() as i32, header as i32);
            _ = self.element.set_attribute("style", &style);
        }
        // That style may have made the browser snap to another row.
        let rows = rows();
        let selectors = ["td.lit, .item.lit", ".lit", ".cause, .conflict"];
        let all =
            selectors.into_iter().map(|selector| self.all(selector)).find(|all| !all.is_empty()).unwrap_or_default();
        match (all.first().zip(all.last()), row_top) {
            (Some((lit, last)), _) => {
                let (rect, frame) = (lit.get_bounding_client_rect(), self.element.get_bounding_client_rect());
                let margin = (5.0 * self.text).min(frame.width() / 4.0);
                let sideways =
                    (rect.right() - frame.right() + self.text).max(0.0).min(rect.left() - frame.left() - margin);
                let row_top =
                    rows.iter().map(|row| row.top()).rfind(|&top| top <= rect.top() + 1.0).unwrap_or(self.top);
                // All that is lit if there is room, or else the first thing's row, or else that thing.
                let row_bottom = |thing: &Element| Some(thing.closest("tr").ok()??.get_bounding_client_rect().bottom());
                let bottoms = [row_bottom(last), row_bottom(lit), Some(rect.bottom())];
                let top = match bottoms.into_iter().find_map(|bottom| down_to(&rows, bottom?)) {
                    _ if !is_too_tall => self.top,
                    Some(top) => top.max(self.top).min(row_top),
                    // A row that is taller than the room.
                    None => rect.bottom() - (self.bottom - self.top),
                };
                self.element
                    .scroll_by_with_x_and_y(if lit.tag_name() == "TR" { 0.0 } else { sideways }, top - self.top);
            }
            (None, Some(top)) => self.element.set_scroll_top(top as i32),
            (None, None) if is_first_step => self.element.scroll_to_with_x_and_y(0.0, 0.0),
            (None, None) => {}
        }
    }

    /// Lays the cue over what is left below the last whole row. `first` is the number of rows before those drawn.
    pub fn trim(&self, first: usize, count: usize, lang: Lang) {
        let (element, Some(cue)) = (&self.element, self.element.next_element_sibling()) else { return };
        let rows = if element.has_attribute("data-scrolls") { self.rows() } else { Vec::new() };
        let [above, through] =
            [self.top, self.bottom].map(|line| rows.iter().filter(|row| row.bottom() <= line + 1.0).count());
        let edge = rows[above..through.max(above)].last().map_or(self.bottom, |row| row.bottom());
        let counts = [("↑", first + above), ("↓", count.saturating_sub(first + through))];
        let words = counts.into_iter().filter(|counted| counted.1 > 0 && !rows.is_empty() && count > 1);
        let words = Vec::from_iter(words.map(|(arrow, count)| format!("{arrow} {}", say::more_rows(count).text(lang))))
            .join("   ");
        let (left, hidden) = (element.scroll_left(), element.scroll_width() - element.client_width());
        let sides =
            [(left > 1, "left"), (left < hidden - 1, "right")].map(|(is_cut, side)| if is_cut { side } else { "" });
        let top = edge - element.get_bounding_client_rect().top();
        let height = if rows.is_empty() { 0.0 } else { self.bottom + CUE * self.text - edge + 1.0 };
        let style =
            format!("top:{}px;height:{}px;width:{}px", top.ceil() as i32, height as i32, element.client_width());
        let set = |element: &Element, name: &str, value: String| {
            (element.get_attribute(name).unwrap_or_default() != value).then(|| element.set_attribute(name, &value));
        };
        set(&cue, "data-words", words);
        set(&cue, "style", style);
        set(element, "data-cut", sides.join(" ").trim().into());
    }
}
