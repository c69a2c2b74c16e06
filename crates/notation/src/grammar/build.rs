//! Numbers the symbols of the alternatives that were read, and remarks on what looks unintended.

use lextern_core::grammar::sentence::END_MARKERS;
use lextern_core::grammar::{Grammar, Level, NonterminalId, Production, Symbol, TerminalId};
use lextern_core::{IndexVec, Interner, Span};
use lextern_wording::Value;

use super::Layout;
use super::item::{Alternative, Item, Role};
use crate::{Change, Fault, Note, say};

pub(super) fn alternatives(heads: &[(String, Span)], bodies: Vec<Vec<Item>>) -> Vec<Alternative> {
    let mut alternatives = Vec::new();
    for ((head, head_span), body) in heads.iter().zip(bodies) {
        for items in body.split(|item| item.role == Role::Bar) {
            let span = items.first().zip(items.last()).map_or(*head_span, |(first, last)| first.span.to(last.span));
            let with = |role: Role| items.iter().filter(move |item| item.role == role);
            let (prec, actions) =
                (with(Role::Prec).next_back().cloned(), with(Role::Action).map(|item| item.span.start).collect());
            let items = items.iter().filter(|item| !matches!(item.role, Role::Prec | Role::Action)).cloned().collect();
            alternatives.push(Alternative { head: head.clone(), items, span, prec, head_span: *head_span, actions });
        }
    }
    alternatives
}

/// Writes out `0 | 1 | ... | 9`.
pub(super) fn with_ranges(alternatives: Vec<Alternative>) -> Result<Vec<Alternative>, Fault> {
    const WIDEST: usize = 256;
    let single = |alternative: &Alternative| match &alternative.items[..] {
        [only] => only.text.parse::<char>().ok().filter(|c| c.is_alphanumeric()).map(|c| (c, only.clone())),
        _ => None,
    };
    let mut written: Vec<Alternative> = Vec::new();
    let mut rest = alternatives.into_iter().peekable();
    while let Some(alternative) = rest.next() {
        let Alternative { head, items, span, head_span, .. } = alternative.clone();
        let text: String =
            items.iter().map(|item| if item.role == Role::Bare { item.text.as_str() } else { "?" }).collect();
        if !matches!(text.as_str(), "..." | "…" | "……" | "⋯") {
            written.push(alternative);
            continue;
        }
        let ends = written
            .last()
            .filter(|last| last.head == head)
            .and_then(single)
            .zip(rest.peek().filter(|next| next.head == head).and_then(single));
        let ((low, item), (high, _)) = ends
            .filter(|((low, _), (high, _))| low < high && (*low..*high).count() < WIDEST)
            .ok_or(Fault::bad_ellipsis(span))?;
        let between = (low..high).skip(1).map(|c| Item { role: Role::Quoted, text: c.into(), span, ..item });
        written.extend(between.map(|item| Alternative {
            head: head.clone(),
            items: vec![item],
            span,
            prec: None,
            head_span,
            actions: Vec::new(),
        }));
    }
    Ok(written)
}

pub(super) fn grammar(
    source: &str,
    mut alternatives: Vec<Alternative>,
    start: Option<(String, Span)>,
    levels: &[(String, Level)],
    notes: &mut Vec<Note>,
) -> Result<(Grammar, Vec<Layout>), Fault> {
    let nonterminals: Interner<String> = alternatives.iter().map(|alternative| alternative.head.clone()).collect();
    let start = match start {
        None => 0,
        Some((name, span)) => {
            let found = nonterminals.get_index_of(&name).or_else(|| nonterminals.get_index_of(&format!("<{name}>")));
            found.ok_or_else(|| Fault::new(span, say::unknown_start(name)))?
        }
    };
    let end_marker = END_MARKERS
        .into_iter()
        .find(|marker| settle_end_marker(marker, &mut alternatives, &nonterminals[start], notes));
    let level = |name: &str| levels.iter().find(|known| known.0 == name).map(|known| known.1);
    let occurrence = numbered_occurrence(source, &alternatives, &nonterminals);
    notes.extend(occurrence.or_else(|| undefined_names(&alternatives)));

    let mut terminals: Interner<String> = Interner::default();
    let mut seen = Interner::default();
    let (mut productions, mut layout) = (IndexVec::new(), Vec::new());
    for Alternative { head, items, span, prec, head_span, actions } in alternatives {
        let symbols = [head_span].into_iter().chain(items.iter().map(|item| item.span)).collect();
        let symbol = |item: Item| match nonterminals.get_index_of(&item.text).filter(|_| item.role == Role::Nonterminal)
        {
            Some(index) => Symbol::Nonterminal(NonterminalId::new(index)),
            None => Symbol::Terminal(TerminalId::new(terminals.insert_full(item.text).0)),
        };
        let head = NonterminalId::new(nonterminals.get_index_of(&head).unwrap_or(start));
        let body: Vec<Symbol> = items.into_iter().map(symbol).collect();
        // Productions are a set, so a second copy must not show up as a conflict.
        if seen.insert((head, body.clone())) {
            layout.push(Layout { symbols, actions });
            let unknown = prec.clone().filter(|item| level(&item.text).is_none());
            notes.extend(unknown.map(|item| Note::new(item.span, say::no_precedence(item.text))));
            productions.push(Production { head, body, span, prec: prec.map(|item| level(&item.text)) });
        } else {
            notes.push(Note::new(span, say::duplicate_production()));
        }
    }
    let (terminals, nonterminals) = (terminals.into_iter().collect(), nonterminals.into_iter().collect());
    let mut grammar = Grammar::new(terminals, nonterminals, productions, NonterminalId::new(start));
    grammar.declared.levels =
        grammar.terminals.iter_enumerated().filter_map(|(id, name)| Some((id, level(name)?))).collect();
    grammar.declared.has_end_marker = end_marker.is_some();
    grammar.declared.ends_with_hash = end_marker == Some("#");
    Ok((grammar, layout))
}

/// In `S' → S $` and `E' → # E #` the sign is the end marker, which every table adds by itself. Elsewhere it is a terminal.
fn settle_end_marker(
    marker: &'static str,
    alternatives: &mut [Alternative],
    start: &str,
    notes: &mut Vec<Note>,
) -> bool {
    let is_marker = |item: &Item| item.role == Role::Bare && item.text == marker;
    let items = || alternatives.iter().flat_map(|alternative| &alternative.items);
    let Some(span) = items().find(|item| is_marker(item)).map(|item| item.span) else { return false };
    let is_dollar = marker == "$";
    let fits = |alternative: &Alternative| match &alternative.items[..] {
        all if alternative.head != start => !all.iter().any(is_marker),
        [first, only, last] if is_marker(first) && is_marker(last) => only.role == Role::Nonterminal,
        // `#` is as often a letter, so only the prime of an added start symbol vouches for it.
        [body @ .., last] => is_marker(last) && !body.iter().any(is_marker) && (is_dollar || start.ends_with('\'')),
        [] => false,
    };
    let is_end_marker = alternatives.iter().all(fits) && items().all(|item| item.text != start);
    if is_end_marker {
        alternatives.iter_mut().for_each(|alternative| alternative.items.retain(|item| !is_marker(item)));
        notes.push(Note::new(span, say::end_marker_dropped(marker)));
    } else if is_dollar {
        notes.push(Note::new(span, say::dollar_is_terminal()));
    }
    is_end_marker
}

/// `E1` in a grammar that has `E`, as the productions beside semantic rules are printed.
fn numbered_occurrence(source: &str, alternatives: &[Alternative], heads: &Interner<String>) -> Option<Note> {
    let mut items =
        alternatives.iter().flat_map(|alternative| &alternative.items).filter(|item| item.role == Role::Bare);
    items.find_map(|item| {
        let name = item.text.as_str();
        let head = heads.get(name.trim_end_matches(char::is_numeric))?.as_str();
        let places = source.match_indices(name).map(|(_, found)| Span::of(found, source));
        let is_whole = |span: &Span| {
            !source[..span.start].ends_with(char::is_alphanumeric)
                && !source[span.end..].starts_with(char::is_alphanumeric)
        };
        let edits = places.filter(is_whole).map(|span| (span, head.into())).collect();
        Some(
            Note::new(item.span, say::numbered_occurrence(name, head))
                .fix(say::remedy_symbol(head), Change::Edits(edits)),
        )
    })
}

/// Terminals that are written like the grammar's nonterminals: a forgotten rule, or a slip.
fn undefined_names(alternatives: &[Alternative]) -> Option<Note> {
    let shape = |name: &str| {
        let mut letters = name.chars().filter(|c| c.is_alphabetic());
        let is_capital = letters.next()?.is_uppercase();
        let is_angled = name.starts_with('<') && name.contains('>');
        (is_angled || is_capital).then(|| {
            (is_angled, !is_angled && letters.clone().any(char::is_lowercase), !is_angled && letters.next().is_some())
        })
    };
    let shapes: Interner<_> = alternatives.iter().filter_map(|alternative| shape(&alternative.head)).collect();
    let items = alternatives.iter().flat_map(|alternative| &alternative.items);
    let mut suspects = items
        .filter(|item| item.role == Role::Bare && shape(&item.text).is_some_and(|shape| shapes.contains(&shape)))
        .peekable();
    let span = suspects.peek()?.span;
    let names: Interner<String> = suspects.map(|item| item.text.clone()).collect();
    Some(Note::new(span, say::read_as_terminals(Value::list(names))))
}
