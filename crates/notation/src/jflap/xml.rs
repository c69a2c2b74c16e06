//! The XML under a JFLAP file.

use lextern_core::machines::Place;
use lextern_core::{Budget, Limit, Span};
use roxmltree::{Document, Error};

use crate::{Fault, say};

pub(super) type Node<'a> = roxmltree::Node<'a, 'a>;

pub(super) fn parse<'a>(text: &'a str, budget: &Budget) -> Result<Document<'a>, Fault> {
    // The parser recurses on nested elements.
    let mut depth = 0usize;
    for tag in text
        .split('<')
        .skip(1)
        .filter_map(|rest| rest.split('>').next())
        .filter(|tag| !tag.starts_with(['?', '!']) && !tag.ends_with('/'))
    {
        depth = if tag.starts_with('/') { depth.saturating_sub(1) } else { depth + 1 };
        budget.check(Limit::Nesting, depth)?;
    }
    Document::parse(text).map_err(|error| {
        let line = text.split_inclusive('\n').take(error.pos().row as usize - 1).map(str::len).sum::<usize>();
        let at =
            text[line..].char_indices().nth(error.pos().col as usize - 1).map_or(text.len(), |found| line + found.0);
        let (at, message) = match error {
            Error::UnexpectedCloseTag(open, close, _) => {
                (at, say::xml_mismatched(format!("</{close}>"), format!("<{open}>")))
            }
            Error::UnclosedRootNode | Error::UnexpectedEndOfStream => {
                (text.floor_char_boundary(text.trim_end().len().saturating_sub(1)), say::xml_cut_off())
            }
            Error::DtdDetected => (text.find("<!DOCTYPE").unwrap_or(0), say::xml_entity()),
            Error::UnknownEntityReference(..) => (at, say::xml_entity()),
            other => (at, say::xml_broken(other.to_string().split(" at ").next().unwrap_or_default())),
        };
        Fault::new(Span::new(at, text.ceil_char_boundary(at + 1)), message)
    })
}

pub(super) trait Parts<'a> {
    fn named(self, name: &str) -> impl Iterator<Item = Node<'a>>;
    fn child(self, name: &str) -> Option<Node<'a>>;
    /// In version 8, the `<structure>` of this type.
    fn part(self, name: &str) -> Option<Node<'a>>;
    /// Its text, which JFLAP does not trim.
    fn content(self) -> &'a str;
    /// The text of the first of these children that it has.
    fn field(self, names: &[&str]) -> &'a str;
    fn place(self) -> Option<Place>;
    /// Its opening tag's name.
    fn span(self) -> Span;
}

impl<'a> Parts<'a> for Node<'a> {
    fn named(self, name: &str) -> impl Iterator<Item = Node<'a>> {
        self.children().filter(move |child| child.has_tag_name(name))
    }

    fn child(self, name: &str) -> Option<Node<'a>> {
        self.named(name).next()
    }

    fn part(self, name: &str) -> Option<Node<'a>> {
        self.named("structure").find(|child| child.attribute("type") == Some(name))
    }

    fn content(self) -> &'a str {
        // Some tools put a line break inside an element that is empty.
        self.text().filter(|text| !text.trim().is_empty() || !text.contains(['\n', '\r'])).unwrap_or_default()
    }

    fn field(self, names: &[&str]) -> &'a str {
        names.iter().find_map(|name| self.child(name)).map_or("", Parts::content)
    }

    fn place(self) -> Option<Place> {
        let coordinate = |name: &str| {
            self.field(&[name])
                .trim()
                .split('.')
                .next()?
                .parse::<i32>()
                .ok()
                .filter(|value| value.unsigned_abs() <= 100_000)
        };
        coordinate("x").zip(coordinate("y"))
    }

    fn span(self) -> Span {
        Span::new(self.range().start, self.range().start + 1 + self.tag_name().name().len())
    }
}
