//! Writes a pushdown automaton as text.

use lextern_core::machines::pushdown::{Acceptance, Move, Pda};
use lextern_core::machines::{Edge, SymbolId};
use lextern_core::spelling::quote;

use super::read;
use crate::Reader;
use crate::automaton::marks;
use crate::automaton::outline::write;

/// `a, Z / A Z`, with each symbol as `symbol` writes it.
pub fn label(pda: &Pda, label: &Move, symbol: &dyn Fn(&str) -> String) -> String {
    let list = |list: &[SymbolId]| {
        if list.is_empty() {
            "ε".into()
        } else {
            list.iter().map(|&id| symbol(&pda.symbols[id])).collect::<Vec<_>>().join(" ")
        }
    };
    format!(
        "{}, {} / {}",
        if label.read.is_empty() { "ε".into() } else { symbol(&label.read) },
        list(&label.pop),
        list(&label.push)
    )
}

/// The lines that say how it starts and accepts.
pub fn headers(pda: &Pda) -> String {
    let by = if pda.acceptance == Acceptance::EmptyStack { "by: empty stack\n" } else { "" };
    format!("{by}stack: {}\n", pda.bottom.map_or("ε".into(), |id| marks::print(&pda.symbols[id])))
}

/// As text that reads back with no options.
pub fn print(pda: &Pda) -> String {
    let text = |symbol: &dyn Fn(&str) -> String| {
        write(
            &pda.states,
            &headers(pda),
            pda.edges.iter().map(|edge| Edge::new(edge.from, label(pda, &edge.label, symbol), edge.to)),
        )
    };
    let labels = |pda: &Pda| Vec::from_iter(pda.edges.iter().map(|edge| label(pda, &edge.label, &quote)));
    let bare = text(&marks::print);
    if read(&bare, None, None, &mut Reader::default()).is_ok_and(|document| labels(&document.pda) == labels(pda)) {
        bare
    } else {
        text(&quote)
    }
}
