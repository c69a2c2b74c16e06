//! What stands to the left of an arrow: perhaps a label, and then a name.

use super::pieces::{Piece, Text, spell};
use crate::text::is_name_char;

/// Drops a number such as `1.`, `(2)` or `③`, or a label such as `G[S]:` or `P = {`.
pub(super) fn strip_label(head: &[Piece]) -> &[Piece] {
    if let Some(colon) = head.iter().rposition(|piece| piece.char() == Some(':')) {
        // One lower-case word before a colon is the head of a rule in yacc's style.
        let is_phrase = head[..colon].iter().skip(1).any(|piece| piece.after_space);
        let is_numbered = head[..colon].last().and_then(Piece::char).is_some_and(|c| c.is_ascii_digit());
        let is_label =
            is_phrase || is_numbered || head[0].char().is_some_and(|c| c.is_alphabetic() && !c.is_lowercase());
        return if is_label { &head[colon + 1..] } else { head };
    }
    let is_numbering = |piece: &&Piece| piece.char().is_some_and(|c| c.is_numeric() || "().[]、•".contains(c));
    let (number, rest) = head.split_at(head.iter().take_while(is_numbering).count());
    let is_set_off = number.last().and_then(Piece::char).is_some_and(|c| !c.is_ascii_digit())
        || rest.first().is_some_and(|next| next.after_space);
    if is_set_off { rest } else { head }
}

pub(super) fn head_name(head: &[Piece]) -> Option<String> {
    let is_part = |(at, piece): (usize, &Piece)| match piece.char() {
        Some('@' | '$' | '&' | '§') if head.len() == 1 => true,
        Some(c) if at == 0 => is_name_char(c) && !c.is_numeric(),
        Some(c) => !piece.after_space && (is_name_char(c) || "-'.".contains(c)),
        None => head.len() == 1 && matches!(piece.text, Text::Angled(_)),
    };
    (!head.is_empty() && head.iter().enumerate().all(is_part)).then(|| spell(head))
}
