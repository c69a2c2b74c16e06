//! The copy of an editor's text that is seen: with line numbers, the reader's colours, and underlines.

use std::ops::Range;
use std::rc::Rc;

use lextern_worksheet::{Markup, Sense};
use wasm_bindgen::JsCast;
use web_sys::Element;
use yew::prelude::*;

use super::Severity;
use crate::browser::document;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub text: String,
    pub markup: Rc<Markup>,
    pub underlines: Vec<(Range<usize>, Severity)>,
    pub caret: Option<usize>,
    /// What was clicked on the board.
    pub located: Vec<Range<usize>>,
}

/// How one byte is shown.
#[derive(Clone, Copy, Default, PartialEq)]
struct Ink {
    sense: Option<Sense>,
    underline: Option<Severity>,
    is_located: bool,
    is_bracket: bool,
    /// Changes wherever a thing of the board begins or ends, so that the pointer can tell them apart.
    piece: u8,
}

#[component]
pub fn Backdrop(Props { text, markup, underlines, caret, located }: &Props) -> Html {
    let mut inks = vec![Ink::default(); text.len()];
    let mut paint = |span: &Range<usize>, change: &dyn Fn(&mut Ink)| {
        inks.get_mut(span.clone()).into_iter().flatten().for_each(change);
    };
    markup.senses.iter().for_each(|(span, sense)| paint(span, &|ink| ink.sense = Some(*sense)));
    underlines.iter().rev().for_each(|(span, severity)| paint(span, &|ink| ink.underline = Some(*severity)));
    located.iter().for_each(|span| paint(span, &|ink| ink.is_located = true));
    for at in markup.places.iter().flat_map(|(span, _)| [span.start, span.end]) {
        paint(&(at..at + 1), &|ink| ink.piece = 1);
    }
    let mut piece = 0u8;
    inks.iter_mut().for_each(|ink| (piece, ink.piece) = (piece ^ ink.piece, piece ^ ink.piece));
    let pair =
        caret.and_then(|caret| [caret.wrapping_sub(1), caret].into_iter().find_map(|at| brackets(text, &inks, at)));
    pair.into_iter().flatten().for_each(|at| inks[at].is_bracket = true);

    let mut start = 0;
    let line = |(number, line): (usize, &str)| {
        let letters = Vec::from_iter(line.char_indices().map(|(at, c)| (at..at + c.len_utf8(), inks[start + at])));
        let whole = start..start + line.len() + 1;
        start = whole.end;
        let span = |letters: &[(Range<usize>, Ink)]| {
            let (from, to, ink) = (letters[0].0.start, letters[letters.len() - 1].0.end, letters[0].1);
            let class = classes!(
                ink.sense.map(Sense::name),
                ink.is_located.then_some("located"),
                ink.is_bracket.then_some("bracket")
            );
            html! { <span {class} data-at={from.to_string()}>{&line[from..to]}</span> }
        };
        let stretch = |letters: &[(Range<usize>, Ink)]| {
            let spans: Html = letters.chunk_by(|one, next| one.1 == next.1).map(span).collect();
            match letters[0].1.underline {
                Some(severity) => html! { <mark class={severity.class()}>{spans}</mark> },
                None => spans,
            }
        };
        let underline = underlines.iter().find(|(span, _)| span.end > 0 && whole.contains(&span.start));
        html! {
            <div class={underline.map(|fault| fault.1.class())} data-line={number.to_string()}>
                {for letters.chunk_by(|one, next| one.1.underline == next.1.underline).map(stretch)}
            </div>
        }
    };
    text.split('\n').enumerate().map(line).collect()
}

/// The bracket at `at` and its partner. One that was read as a terminal is no partner for one that groups.
fn brackets(text: &str, inks: &[Ink], at: usize) -> Option<[usize; 2]> {
    const PAIRS: &[u8] = b"()[]{}";
    let bytes = text.as_bytes();
    let side = PAIRS.iter().position(|sign| Some(sign) == bytes.get(at))?;
    let (mut depth, mut other) = (1, at);
    while depth > 0 {
        other = if side % 2 == 0 { other + 1 } else { other.checked_sub(1)? };
        if inks.get(other)?.sense == inks[at].sense {
            depth += i32::from(bytes[other] == PAIRS[side]) - i32::from(bytes[other] == PAIRS[side ^ 1]);
        }
    }
    Some([at, other])
}

/// The first byte of the piece of `text` under the pointer.
pub fn offset_under(event: &MouseEvent, text: &str) -> Option<usize> {
    let stack = document().elements_from_point(event.client_x() as f32, event.client_y() as f32);
    let number = |element: &Element, name: &str| element.get_attribute(name)?.parse::<usize>().ok();
    let piece = stack.iter().map(JsCast::unchecked_into::<Element>).find(|element| element.has_attribute("data-at"))?;
    let line = number(&piece.closest("[data-line]").ok()??, "data-line")?;
    Some(text.split_inclusive('\n').take(line).map(str::len).sum::<usize>() + number(&piece, "data-at")?)
}
