//! The coloured source, the token table, the symbol table and the errors.

use lextern_core::lexical::repairs::{Change, Repair};
use lextern_core::lexical::{Entry, EntryId, LexemeId, TableStyle};
use lextern_worksheet::{Lang, Slip, Spot};

use super::scan::{Scan, number};
use crate::options::PairForm;
use crate::prelude::*;

const MOST_OCCURRENCES: usize = 50;

fn mark(scan: &Scan, id: LexemeId) -> Mark {
    let entry = scan.symbols.entry_of[id].map(|entry| Sort::Entry.of(entry));
    Mark::is([Sort::Lexeme.of(id)]).about(entry).about(scan.lexemes[id].rule.map(super::rules::row_of))
}

fn header<const N: usize>(headings: [Message; N]) -> Vec<Value> {
    headings.map(Value::from).into()
}

/// The text line by line, each lexeme in the colour of its token.
pub(super) fn source(scan: &Rc<Scan>, shows_spaces: bool) -> Panel {
    let shared = scan.clone();
    lextern_worksheet::show::source::panel(
        scan.text.as_str().into(),
        scan.lexemes.iter().map(|lexeme| lexeme.span),
        shows_spaces,
        move |index| {
            let id = LexemeId::new(index);
            let tone = match shared.rule(id) {
                None => Tone::Bad,
                Some(rule) if !rule.action.gives_token() => Tone::Quiet,
                Some(_) => Tone::Token(shared.category(id) - 1, shared.name(id).into()),
            };
            (mark(&shared, id), tone)
        },
    )
}

pub(super) fn tokens(scan: &Rc<Scan>) -> Panel {
    let mut header = header([say::column_lexeme()]);
    let middle = if scan.form == PairForm::Code {
        vec![say::column_category(), say::column_inner_code()]
    } else {
        vec![say::column_pair()]
    };
    header.extend(middle.into_iter().chain([say::column_place()]).map(Value::from));
    let (scan, count) = (scan.clone(), scan.tokens.len());
    let row = move |index: usize| {
        let id = scan.tokens[index];
        let category = || Value::Sequence(vec![scan.category(id).into(), Value::Terminal(scan.name(id).into())]);
        let middle = if scan.form == PairForm::Code {
            vec![category(), scan.attribute_value(id).unwrap_or(Value::sign("–"))]
        } else {
            vec![scan.pair(id)]
        };
        Row::new(
            mark(&scan, id),
            [scan.word(id)].into_iter().chain(middle).map(Cell::of).chain([Cell::toned(scan.place(id), Tone::Quiet)]),
        )
    };
    Panel::new(panel::TOKENS, say::panel_tokens(), Table::new(Dress::List, header, count, row))
}

/// The lexeme, and what the parser gets for it.
pub(super) fn asking_tokens() -> Asking {
    let explain = |spot: &Spot, slip: &Slip| {
        let (rest, typed) = (spot.headings[0].text(Lang::En), slip.typed.trim());
        (spot.column == 0 && !typed.is_empty() && rest.starts_with(typed)).then(say::slip_not_longest)
    };
    Asking {
        is_asked: |spot| spot.column + 1 < spot.cells.len(),
        explain: Box::new(explain),
        ..Asking::trace(panel::TOKENS)
    }
}

pub(super) fn symbols(scan: &Rc<Scan>, style: TableStyle) -> Panel {
    let mut header = header([say::column_index(), say::column_lexeme(), say::column_token()]);
    let with_places = style != TableStyle::Lexemes;
    header.extend(with_places.then(|| say::column_place().into()));
    let (scan, count) = (scan.clone(), scan.symbols.entries.len());
    let row = move |index: usize| {
        let entry = EntryId::new(index);
        let occurrences = &scan.symbols.entries[entry].occurrences;
        let place = |&id: &LexemeId| Item::new(scan.place(id)).marked(Mark::is([Sort::Lexeme.of(id)]));
        let more = (occurrences.len() > MOST_OCCURRENCES)
            .then(|| Item::new(say::and_more(occurrences.len() - MOST_OCCURRENCES)));
        let places = with_places
            .then(|| Cell::join(Join::Commas, occurrences.iter().take(MOST_OCCURRENCES).map(place).chain(more)));
        let Entry { lexeme, rule, .. } = &scan.symbols.entries[entry];
        let cells = [
            Cell::of(number(entry)),
            Cell::of(Value::word(lexeme)),
            Cell::of(Value::Terminal(scan.scanner.rules.list[*rule].name.clone())),
        ];
        Row::new(Mark::is([Sort::Entry.of(entry)]), cells.into_iter().chain(places))
    };
    Panel::new(panel::SYMBOLS, say::panel_symbols(), Table::new(Dress::List, header, count, row))
}

pub(super) fn errors(scan: &Rc<Scan>) -> Option<Panel> {
    let (scan, count) = (scan.clone(), scan.errors.len());
    let row = move |index: usize| {
        let (id, position) = (scan.errors[index], scan.positions[scan.errors[index]]);
        Row::new(
            mark(&scan, id),
            [Cell::toned(scan.word(id), Tone::Bad), Cell::of(position.line), Cell::of(position.column)],
        )
    };
    let header = header([say::column_skipped(), say::column_line(), say::column_column()]);
    (count > 0).then(|| {
        Panel::new(panel::ERRORS, say::panel_errors(), Table::new(Dress::List, header, count, row)).as_role(Role::Alert)
    })
}

/// A click on a row changes the text.
pub(super) fn repairs(scan: &Scan, repairs: &[(LexemeId, Vec<Repair>)]) -> Option<Panel> {
    const AROUND: usize = 8;
    let row = |id: LexemeId, Repair { change, span, with }: &Repair| {
        let (old, new) = (Value::word(&scan.text[span.range()]), Value::word(with));
        let what = match change {
            Change::Delete => say::repair_delete(old),
            Change::Insert => say::repair_insert(new),
            Change::Replace => say::repair_replace(old, new),
            Change::Swap => say::repair_swap(old),
        };
        let before = scan.text[scan.text.floor_char_boundary(span.start.saturating_sub(AROUND))..span.start]
            .rsplit('\n')
            .next()
            .unwrap_or_default();
        let after =
            scan.text[span.end..scan.text.ceil_char_boundary(span.end + AROUND)].lines().next().unwrap_or_default();
        let cells =
            [Cell::toned(scan.place(id), Tone::Quiet), Cell::of(what), Cell::of(format!("{before}{with}{after}"))];
        Row {
            picks: Some(Pick::Input(span.range(), with.clone())),
            ..Row::new(Mark::default().during(Sort::Lexeme.of(id)), cells)
        }
    };
    let rows: Vec<Row> =
        repairs.iter().flat_map(|(id, repairs)| repairs.iter().map(|repair| row(*id, repair))).collect();
    let header = header([say::column_place(), say::column_repair(), say::panel_result()]);
    (!rows.is_empty()).then(|| {
        Panel::new(panel::REPAIRS, say::panel_repairs(), Table::of_rows(Dress::List, header, rows)).as_role(Role::Aside)
    })
}
