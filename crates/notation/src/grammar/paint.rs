//! What each stage of reading a grammar adds to the gloss.

use super::ebnf;
use super::item::{Alternative, Item, Role};
use super::rules::Rule;
use crate::{Gloss, Sense};

/// What is not found to be a symbol later is a sign.
pub(super) fn rules(rules: &[Rule], gloss: &mut Gloss) {
    for rule in rules {
        gloss.paint(rule.span, Sense::Nonterminal);
        gloss.paint_all(rule.body.iter().map(|piece| piece.span).chain([rule.arrow_span]), Sense::Operator);
    }
}

pub(super) fn items(bodies: &[Vec<Item>], gloss: &mut Gloss) {
    let spans = |is_wanted: fn(&Item) -> bool| {
        bodies.iter().flatten().filter(move |item| is_wanted(item)).map(|item| item.span)
    };
    let is_terminal =
        |item: &Item| matches!(item.role, Role::Quoted | Role::Class | Role::Bare) && ebnf::sign(item).is_none();
    gloss.paint_all(spans(is_terminal), Sense::Terminal);
    gloss.paint_all(spans(|item| item.role == Role::Nonterminal), Sense::Nonterminal);
}

/// Only at the end is it known which of these are terminals, and which are EBNF or the empty word.
pub(super) fn bare(alternatives: &[Alternative], sense: Sense, gloss: &mut Gloss) {
    let items = alternatives.iter().flat_map(|alternative| &alternative.items);
    gloss.paint_all(items.filter(|item| item.role == Role::Bare).map(|item| item.span), sense);
}
