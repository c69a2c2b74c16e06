use lextern_worksheet::export::{Format, export};
use lextern_worksheet::{Kind, Lang, Request, Timeline, canvas, outline, solve};
use proptest::prelude::*;

const SIGNS: &str = "[-+*?|()\\[\\]{}<>^$%#.,;:=/'\"\\\\ \n\r\taSε∅→⁺²’（…ố汉😀\u{200B}\u{0}]|->|::=|%%|<<EOF>>|/\\*|\\.\\.\\.|//|token |%token |at: ";

/// An example with a few pieces replaced by signs that mean something in some notation.
fn mangled() -> impl Strategy<Value = Request> {
    lextern_course::install();
    let examples: Vec<Request> =
        Kind::ALL.iter().flat_map(|&kind| outline::examples(kind)).map(|example| example.request()).collect();
    let changes = prop::collection::vec((any::<prop::sample::Index>(), 0..4usize, SIGNS), 1..5);
    (prop::sample::select(examples), changes, any::<prop::sample::Index>()).prop_map(|(mut request, changes, view)| {
        for (place, length, sign) in changes {
            let start = request.source.floor_char_boundary(place.index(request.source.len() + 1));
            request.source.replace_range(start..request.source.ceil_char_boundary(start + length), &sign);
        }
        request.view =
            *view.get(&lextern_worksheet::outline::views(request.kind).map(|view| view.view).collect::<Vec<_>>());
        request
    })
}

proptest! {
    #![proptest_config(crate::seeded(20_000))]

    #[test]
    fn the_canvas_edits_any_text_without_a_panic(request in mangled()) {
    lextern_course::install();
        if [Kind::AUTOMATON, Kind::PDA, Kind::TURING, Kind::TRANSDUCER].contains(&request.kind) {
            _ = canvas::rewrite(&request, &request.source, &[canvas::Edit::AddState("new".into())]);
        }
    }
}

proptest! {
    #![proptest_config(crate::seeded(2500))]

    #[test]
    fn any_text_gives_a_worksheet_or_an_error_with_a_place(request in mangled()) {
    lextern_course::install();
        match solve(&request) {
            Err(refusal) => {
                prop_assert!(request.text(refusal.error.text).get(refusal.error.span.clone()).is_some());
                let names = format!("{:?}", refusal.error.message);
                prop_assert!(!names.contains(r#"("")"#) && !names.contains(r#"("\"\"")"#), "{}", refusal.error.message.text(Lang::En));
            }
            Ok(worksheet) => {
                prop_assert!(worksheet.notes.iter().all(|note| request.text(note.text).get(note.span.clone()).is_some()));
                let timeline = Timeline::new(&worksheet.steps);
                for panel in &worksheet.panels {
                    let svg = export(panel, &timeline.at(&worksheet.steps, worksheet.steps.len() / 2), Format::Svg, Lang::En).unwrap();
                    prop_assert!(roxmltree::Document::parse(&svg).is_ok(), "{}", svg);
                }
            }
        }
    }
}

/// Each of these once made a reader panic.
#[test]
fn what_the_fuzzer_found_is_refused() {
    lextern_course::install();
    for (kind, source) in [(Kind::AUTOMATON, "s\nt,bp\na:\np"), (Kind::AUTOMATON, "E r1\n\"\n 0G r1\n\"0\nG  -1> ")] {
        assert!(solve(&Request::new(kind, source)).is_err(), "{source}");
    }
    assert!(
        solve(&Request::new(Kind::LEXER, "l = [a\ndigit  = [0-9::=\0]kip ws = [ ]+\ntoken if = 'if'\n -token p = [;]"))
            .is_err()
    );
}

#[test]
fn a_fault_in_the_second_document_never_touches_the_first() {
    lextern_course::install();
    let mut request = Request::new(Kind::GRAMMAR, "(");
    request.set_view("compare").unwrap();
    request.other = "T  '".into();
    let error = solve(&request).unwrap_err().error;
    assert_eq!((error.text, error.remedy), (lextern_worksheet::Text::Other, None));
}
