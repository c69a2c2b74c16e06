//! The clipboard's HTML as text, where the plain copy beside it would lose tables, subscripts or formulas.
//!
//! The HTML is parsed into a document of its own, which runs and loads nothing.

use lextern_worksheet::{from_symbol_font, lowered, raised};
use wasm_bindgen::JsCast;
use web_sys::{DomParser, Element, Node, SupportedType};

const BLOCKS: [&str; 13] = ["p", "div", "li", "tr", "pre", "h1", "h2", "h3", "h4", "h5", "h6", "dt", "dd"];
const DEEPEST: usize = 200;

#[derive(Default)]
struct Writer {
    /// Whether anything was met that plain text does not keep.
    is_rich: bool,
}

/// `None` if the plain copy is as good.
pub fn plain(html: &str) -> Option<String> {
    // The page's policy would report each style, though none is applied.
    let html = html.replace("<style", "<template").replace("</style", "</template").replace("style=", "data-style=");
    let body = DomParser::new().ok()?.parse_from_string(&html, SupportedType::TextHtml).ok()?.body()?;
    let mut writer = Writer::default();
    let text = writer.children(&body, false, 0);
    let lines = text
        .lines()
        .map(|line| line.trim_end().strip_prefix(' ').unwrap_or(line.trim_end()))
        .filter(|line| !line.is_empty());
    Some(Vec::from_iter(lines).join("\n")).filter(|text| writer.is_rich && !text.is_empty())
}

fn all(parent: &Element, selector: &str) -> Vec<Element> {
    let found = parent.query_selector_all(selector).ok();
    found.iter().flat_map(|list| (0..list.length()).filter_map(|index| list.get(index)?.dyn_into().ok())).collect()
}

impl Writer {
    fn children(&mut self, parent: &Node, keeps_spaces: bool, depth: usize) -> String {
        let children = std::iter::successors(parent.first_child().filter(|_| depth < DEEPEST), Node::next_sibling);
        children.map(|child| self.node(&child, keeps_spaces, depth + 1)).collect()
    }

    fn node(&mut self, node: &Node, keeps_spaces: bool, depth: usize) -> String {
        let Some(element) = node.dyn_ref::<Element>() else {
            let text = node.text_content().filter(|_| node.node_type() == Node::TEXT_NODE).unwrap_or_default();
            let words = || Vec::from_iter(format!("<{text}>").split_ascii_whitespace()).join(" ");
            return if keeps_spaces { text } else { words()[1..words().len() - 1].into() }.replace('\u{A0}', " ");
        };
        let name = element.local_name();
        let style = ["data-style", "face"].map(|name| element.get_attribute(name).unwrap_or_default()).join(";");
        let style = style.to_ascii_lowercase().replace([' ', '"', '\''], "");
        let is_formula = element.class_name().split(' ').any(|class| matches!(class, "katex" | "mwe-math-element"))
            || name == "math";
        if let Some(latex) = is_formula.then(|| all(element, "annotation").pop()).flatten() {
            self.is_rich = true;
            return format!("${}$", latex.text_content().unwrap_or_default().trim());
        }
        if let Some(table) = (name == "table").then(|| self.table(element, depth)).flatten() {
            return table;
        }
        let text = self.children(node, keeps_spaces || name == "pre" || style.contains("white-space:pre"), depth);
        let is = |script: &str| {
            name == script
                || style.contains(&format!("vertical-align:{}", if script == "sup" { "super" } else { script }))
        };
        let rich = match name.as_str() {
            "script" | "template" | "title" => return String::new(),
            "br" => return "\n".into(),
            _ if style.contains("display:none") => return String::new(),
            _ if BLOCKS.contains(&name.as_str()) => return format!("\n{text}\n"),
            _ if text.trim().is_empty() => return text,
            _ if is("sub") => lowered(text.trim()),
            _ if is("sup") => raised(text.trim()),
            _ if style.contains("font-family:symbol") || style.ends_with(";symbol") => {
                text.chars().map(from_symbol_font).collect()
            }
            _ if style.contains("font-family:wingdings") => text.replace('à', "→"),
            _ => return text,
        };
        self.is_rich = true;
        rich
    }

    /// In Markdown. A table of one column is only a frame.
    fn table(&mut self, table: &Element, depth: usize) -> Option<String> {
        let mut rows = Vec::new();
        for row in all(table, "tr") {
            let mut cells = Vec::new();
            for cell in all(&row, ":scope > td, :scope > th") {
                let text = self.children(&cell, false, depth).replace('|', "\\|");
                cells.push(Vec::from_iter(text.lines().map(str::trim).filter(|line| !line.is_empty())).join("<br>"));
                let span = cell.get_attribute("colspan").and_then(|span| span.parse().ok()).unwrap_or(1usize);
                cells.resize(cells.len() + span.clamp(1, 50) - 1, String::new());
            }
            rows.push(cells);
        }
        let width = rows.iter().map(Vec::len).max().filter(|&width| width > 1 && all(table, "table").is_empty())?;
        // A heading that spans two rows leaves the second short at its beginning.
        if let Some(second) = rows.get_mut(1).filter(|_| !all(table, "tr:first-child > [rowspan='2']").is_empty()) {
            second.splice(..0, vec![String::new(); width - second.len()]);
        }
        rows.insert(1, vec!["---".into(); width]);
        self.is_rich = true;
        Some(rows.iter().map(|cells| format!("\n| {} |", cells.join(" | "))).chain(["\n".into()]).collect())
    }
}
