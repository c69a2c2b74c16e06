//! Grammars with several symbols on the left. Capitals, `<names>` and whatever is a left side alone are nonterminals.

use lextern_core::grammar::unrestricted::{Named, Unrestricted};
use lextern_core::grammar::{Grammar, NonterminalId, Symbol};
use lextern_core::spelling::quote;
use lextern_core::{IndexVec, Span};
use rustc_hash::FxHashSet;

use super::item::{Item, Role, is_spelled_out};
use super::pieces::{Piece, spell};
use super::rules::{Rule, outline};
use super::symbols::Vocabulary;
use super::{EmptyMark, Reading, Symbols, doubts, endings};
use crate::text::is_empty_word;
use crate::{Fault, Note, Reader, Sense, say};

const LONGEST_RUN_TOGETHER: usize = 6;

pub struct UnrestrictedDocument {
    pub grammar: Unrestricted,
    pub symbols: Symbols,
    /// Whether some left side could also be one name.
    pub is_doubtful: bool,
    pub notes: Vec<Note>,
}

fn words(pieces: &[Piece]) -> impl Iterator<Item = String> {
    pieces
        .split(|piece| piece.char() == Some('|'))
        .flat_map(|alternative| alternative.chunk_by(|_, next| !next.after_space))
        .map(spell)
}

/// The heads, such as `CB` or `aB`, whose letters are all symbols elsewhere too.
pub(super) fn run_together(rules: &[Rule]) -> Vec<(String, Span)> {
    let is_long = |head: &str| {
        head.chars().filter(|c| c.is_alphabetic()).count() > 1 || head.chars().skip(1).any(char::is_uppercase)
    };
    let could_be = |head: &str| {
        let has_word =
            head.as_bytes().windows(3).any(|three| three.iter().all(u8::is_ascii_lowercase)) && head.len() > 4;
        is_long(head)
            && head.len() <= LONGEST_RUN_TOGETHER
            && head.contains(char::is_uppercase)
            && !has_word
            && !head.contains(['_', '<', '-'])
    };
    let suspects = FxHashSet::from_iter(rules.iter().map(|rule| rule.head.as_str()).filter(|head| is_long(head)));
    let begins_with_letter =
        rules.first().is_some_and(|first| first.head.starts_with(char::is_uppercase) && !is_long(&first.head));
    if !begins_with_letter || suspects.is_empty() || !suspects.iter().all(|head| could_be(head)) {
        return Vec::new();
    }
    let all = Vec::from_iter(rules.iter().flat_map(|rule| words(&rule.body).chain([rule.head.clone()])));
    let letters =
        FxHashSet::from_iter(all.iter().filter(|word| !suspects.contains(word.as_str())).flat_map(|word| word.chars()));
    let alone = FxHashSet::from_iter(rules.iter().filter_map(|rule| rule.head.parse::<char>().ok()));
    let is_spelled = |head: &&str| {
        head.chars().filter(|c| letters.contains(c)).count() > usize::from(head.len() > 1 && suspects.len() == 1)
            || head.chars().all(char::is_uppercase) && head.chars().any(|c| alone.contains(&c))
    };
    let has_gaps = rules.iter().any(|rule| {
        rule.body
            .split(|piece| piece.char() == Some('|'))
            .any(|alternative| alternative.iter().skip(1).any(|piece| piece.after_space))
    });
    // Where spaces part the symbols, a word is a name if some body has it, or if its letters never stand alone.
    let is_used = || rules.iter().any(|rule| words(&rule.body).any(|word| suspects.contains(word.as_str())));
    let apart = FxHashSet::from_iter(all.iter().filter_map(|word| word.parse::<char>().ok()));
    let are_names = has_gaps && (is_used() || !suspects.iter().all(|head| head.chars().all(|c| apart.contains(&c))));
    let are_strings = !are_names && suspects.iter().all(is_spelled);
    rules.iter().filter(|rule| are_strings && is_long(&rule.head)).map(|rule| (rule.head.clone(), rule.span)).collect()
}

/// Whether one of those heads is several symbols, by how `grammar` has turned out with all of them as names.
pub(super) fn is_string(head: &str, grammar: &Grammar, reached: &IndexVec<NonterminalId, bool>) -> bool {
    let is_reached = |name: &str| grammar.nonterminals.position(|known| known == name).map(|id| reached[id]);
    let letters = Vec::from_iter(head.chars().map(|c| is_reached(c.encode_utf8(&mut [0; 4]))));
    // As a name, `CB` in `S → aSBC, CB → BC` stands for nothing that S derives. In `S → AB, AB → BA` it hides A and B.
    is_reached(head) != Some(true)
        || head.chars().all(char::is_uppercase) && (!letters.contains(&None) || letters.contains(&Some(false)))
}

/// `None` if a left side has what no right side gives, as a sentence about a production would.
pub(super) fn read(source: &str, wanted: &Reading, reader: &mut Reader) -> Result<Option<UnrestrictedDocument>, Fault> {
    let mut notes = Vec::new();
    let mut outline = outline(source, Some(false), true, &mut notes, &mut reader.gloss)?;
    if outline.rules.is_empty() {
        return Ok(None);
    }
    notes.extend(doubts::of(source, &outline.lines, &outline.rules));
    notes.extend(endings::strip_numbers(&mut outline.rules));
    endings::strip_closing(&mut outline.rules, wanted.closing);
    let named = Vec::from_iter(outline.rules.iter().filter(|rule| !rule.head.is_empty()).cloned());
    let strings = FxHashSet::from_iter(run_together(&named).into_iter().map(|string| string.0));
    let singles = Vec::from_iter(named.into_iter().filter(|rule| !strings.contains(&rule.head)));
    let Some(first) = singles.first() else { return Ok(None) };
    let vocabulary = Vocabulary::new(&singles, outline.tokens);
    let is_spaced = strings.is_empty()
        && outline
            .rules
            .iter()
            .all(|rule| !rule.head.is_empty() || rule.left.iter().skip(1).any(|piece| piece.after_space));
    let style = wanted.symbols.unwrap_or(if is_spaced { Symbols::Spaced } else { Symbols::Compact });
    let is_empty = |item: &Item| {
        let is_mark = is_empty_word(&item.text) || wanted.empty == Some(EmptyMark::Mark(item.text.clone()));
        item.role == Role::Bare && (is_spelled_out(&item.text) || is_mark)
    };
    let mut side = |items: &[Item]| {
        let symbol = |item: &Item| {
            let is_written_so =
                item.text.starts_with(char::is_uppercase) || (item.text.starts_with('<') && item.text.len() > 2);
            let is_nonterminal = item.role == Role::Nonterminal || (item.role == Role::Bare && is_written_so);
            reader.gloss.paint(item.span, if is_nonterminal { Sense::Nonterminal } else { Sense::Terminal });
            (item.text.clone(), is_nonterminal)
        };
        Vec::<Named>::from_iter(items.iter().filter(|item| !is_empty(item)).map(symbol))
    };
    let (mut rules, mut signs) = (Vec::new(), Vec::new());
    for rule in &outline.rules {
        let left = side(&vocabulary.items(&Rule { body: rule.left.clone(), ..rule.clone() }, style, &mut Vec::new()));
        let items = vocabulary.items(rule, style, &mut notes);
        signs.extend(
            items
                .iter()
                .filter(|item| item.role == Role::Bar || is_empty(item))
                .map(|item| item.span)
                .chain([rule.arrow_span]),
        );
        for body in items.split(|item| item.role == Role::Bar) {
            rules.push((
                [left.clone(), side(body)],
                body.first().zip(body.last()).map_or(rule.span, |(one, other)| one.span.to(other.span)),
            ));
        }
    }
    reader.gloss.paint_all(signs, Sense::Operator);
    let (start, place) = wanted
        .start
        .clone()
        .map(|name| (name, Span::default()))
        .or(outline.start)
        .unwrap_or((first.head.clone(), first.span));
    let given = FxHashSet::from_iter(rules.iter().flat_map(|rule| &rule.0[1]));
    if rules.iter().any(|([left, _], _)| {
        left.is_empty()
            || (left.len() > 1 && left.iter().any(|symbol| symbol.0.chars().count() > 2 && !given.contains(symbol)))
    }) {
        return Ok(None);
    } else if rules.iter().all(|rule| rule.0[0] != [(start.clone(), true)]) {
        return Err(Fault::new(place, say::unknown_start(start)));
    }
    Ok(Some(UnrestrictedDocument {
        grammar: Unrestricted::of_names(&start, rules.into_iter()),
        symbols: style,
        is_doubtful: !strings.is_empty(),
        notes,
    }))
}

/// As text that reads back with no options.
pub fn print(grammar: &Unrestricted) -> String {
    let symbols = &grammar.symbols;
    let symbol = |&symbol: &Symbol| match symbol {
        Symbol::Terminal(id) if !symbols.terminals[id].parse::<char>().is_ok_and(|c| c.is_ascii_lowercase()) => {
            quote(&symbols.terminals[id])
        }
        _ => symbols.name(symbol).into(),
    };
    let side =
        |side: &[Symbol]| if side.is_empty() { "ε".into() } else { Vec::from_iter(side.iter().map(symbol)).join(" ") };
    let is_first = grammar.rules.first().is_some_and(|first| first.left == [Symbol::Nonterminal(symbols.start)]);
    let lines = grammar.rules.raw.chunk_by(|one, next| one.left == next.left).map(|group| {
        format!(
            "{} → {}\n",
            side(&group[0].left),
            Vec::from_iter(group.iter().map(|rule| side(&rule.right))).join(" | ")
        )
    });
    (!is_first).then(|| format!("%start {}\n", symbols.nonterminals[symbols.start])).into_iter().chain(lines).collect()
}
