//! JFLAP's files, from version 4 to 8. Opening one gives a text in Lextern's own notation; [`write`] goes the other way.
//!
//! A file with a DTD is refused, so no entity is ever expanded or fetched.

mod acceptors;
mod blocks;
mod grammar;
mod priority;
mod sketch;
mod tapes;
mod transducers;
pub mod write;
mod xml;

use lextern_core::Budget;
use lextern_core::empty::is_epsilon;
use lextern_wording::Message;
use xml::{Node, Parts};

use super::{Fault, Kind};
use crate::say;

/// How a label is read that its author likely meant otherwise than JFLAP takes it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Labels {
    Meant,
    Literal,
}

/// What the two readings differ on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Doubt {
    /// `a,b`, or a typed `λ`.
    Label,
    /// `|` in an expression.
    Bar,
    /// `[a-zA-Z]`, of which JFLAP takes one range.
    Class,
    /// `!x` on a machine of several tapes.
    Negation,
}

pub struct Imported {
    pub kind: Kind,
    pub source: String,
    pub remarks: Vec<Message>,
    /// The first label of each kind.
    pub doubtful: Vec<(Doubt, String)>,
}

struct Importer<'a> {
    labels: Labels,
    budget: &'a mut Budget,
    remarks: Vec<Message>,
    doubtful: Vec<(Doubt, String)>,
}

impl Importer<'_> {
    fn remark(&mut self, remark: Message) {
        if self.remarks.iter().all(|known| !known.is_like(&remark)) {
            self.remarks.push(remark);
        }
    }

    /// Whether `label`, which is doubtful, is read as it was meant.
    fn takes_as_meant(&mut self, doubt: Doubt, label: &str) -> bool {
        if self.doubtful.iter().all(|known| known.0 != doubt) {
            self.doubtful.push((doubt, label.into()));
        }
        self.labels == Labels::Meant
    }

    /// The text of a label, or nothing for a typed `λ`.
    fn word(&mut self, label: &str) -> String {
        if label.trim().parse().is_ok_and(is_epsilon) && self.takes_as_meant(Doubt::Label, label) {
            String::new()
        } else {
            label.into()
        }
    }
}

pub fn is_jflap(text: &str) -> bool {
    let text = text.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{FEFF}');
    ["<?xml", "<structure>", "<structure type=", "<structure mode=", "<!--", "<!DOCTYPE"]
        .iter()
        .any(|start| text.starts_with(start))
}

pub fn read(text: &str, labels: Labels, budget: &mut Budget) -> Result<Imported, Fault> {
    let document = xml::parse(text, budget)?;
    let root = Some(document.root_element())
        .filter(|root| root.has_tag_name("structure"))
        .ok_or(Fault::new(document.root_element().span(), say::not_jflap()))?;
    // Version 8 wraps the thing itself in those of its editor.
    let is_wrapper =
        |node: &Node| node.attribute("type").is_none_or(|name| name.ends_with("_panel") || name.ends_with("_graph"));
    let (node, name) = match root.child("type") {
        Some(name) => (root, name.content().trim().to_string()),
        None => root
            .descendants()
            .find(|node| !is_wrapper(node))
            .map_or((root, String::new()), |node| (node, node.attribute("type").unwrap_or_default().into())),
    };
    let mut importer = Importer { labels, budget, remarks: Vec::new(), doubtful: Vec::new() };
    let place = root.child("type").unwrap_or(node).span();
    let (kind, source) = match name.as_str() {
        "fa" | "fsa" => (Kind::AUTOMATON, importer.finite(node)?),
        "pda" => (Kind::PDA, importer.pushdown(node)?),
        "turing" | "turingbb" => (Kind::TURING, importer.turing(node)?),
        "grammar" => (Kind::GRAMMAR, importer.grammar(node)?),
        "re" | "regex" => (Kind::REGEX, importer.regex(node)?),
        "mealy" | "mealy_machine" => (Kind::TRANSDUCER, importer.transducer(node, false)?),
        "moore" | "moore_machine" => (Kind::TRANSDUCER, importer.transducer(node, true)?),
        "lsystem" => return Err(Fault::new(place, say::no_l_systems())),
        "" => return Err(Fault::new(place, say::not_jflap())),
        _ => return Err(Fault::new(place, say::unknown_jflap_type(name))),
    };
    Ok(Imported { kind, source, remarks: importer.remarks, doubtful: importer.doubtful })
}
