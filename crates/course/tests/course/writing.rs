//! Results are written as an exam writes them.

use lextern_worksheet::export::{Format, export};
use lextern_worksheet::{Body, Kind, Lang, Pick, Request, Timeline, View, solve};

use crate::{card, facts, key};

fn request(kind: Kind, view: &'static str, source: &str, input: &str) -> Request {
    lextern_course::install();
    Request { inputs: vec![input.into()], ..Request::for_view(kind, View(view), source) }
}

/// Every table, and then every sentence.
fn written(request: &Request) -> String {
    let worksheet = solve(request).unwrap();
    let timeline = Timeline::new(&worksheet.steps);
    let moment = timeline.at(&worksheet.steps, worksheet.steps.len() - 1);
    let tables = worksheet.panels.iter().filter_map(|panel| export(panel, &moment, Format::Tsv, Lang::En));
    Vec::from_iter(tables.chain(worksheet.steps.iter().map(|step| step.sentence.text(Lang::En)))).join("\n")
}

#[test]
fn a_comma_or_a_brace_in_a_set_is_quoted() {
    let source = "S -> '{' L '}' | a\nL -> L , S | S";
    let sets = written(&request(Kind::GRAMMAR, "sets", source, ""));
    assert!(sets.contains("{'{', a}") && sets.contains("{'}', ',', $}"), "{sets}");
    assert!(written(&request(Kind::GRAMMAR, "lr1", source, "")).contains("'}'/','"));
}

#[test]
fn the_end_marker_is_the_one_that_was_written() {
    let rules = "E -> a R\nR -> + a R | ε";
    for (source, input) in [(format!("E' -> # E #\n{rules}"), "a + a"), (rules.into(), "a + a #")] {
        for view in ["sets", "rounds", "select", "ll1", "llk", "slr", "lr1", "parse"] {
            let text = written(&request(Kind::GRAMMAR, view, &source, input));
            assert!(text.contains('#') && !text.contains('$'), "{view}: {text}");
        }
        let sets = request(Kind::GRAMMAR, "sets", &source, input);
        assert_eq!(facts(&sets).unwrap()["follow"]["R"], serde_json::json!(["$"]));
        let answers = lextern_practice::trying::solutions(&sets);
        for marker in ["#", "$"] {
            let work = Vec::from_iter(answers.iter().map(|answer| crate::trying::typed(answer).replace('#', marker)));
            assert!(card(&sets, &work).solved.is_some(), "{work:?}");
        }
    }
    assert!(written(&request(Kind::GRAMMAR, "sets", "S -> a S | b #", "b #")).contains('$'));
}

#[test]
fn an_lr_trace_can_have_its_states_and_symbols_apart() {
    let mut request = request(Kind::GRAMMAR, "parse", "S -> ( S ) | a", "( a )");
    request.options.extend([(key::PARSER, "slr".into()), (key::STACK, "apart".into())]);
    let trace = written(&request);
    assert!(trace.contains("States\tSymbols\tInput\tAction\n0\t$\t( a ) $\tshift 2\n0 2\t$ (\ta ) $\t"), "{trace}");
    let moves = ["s2", "s3", "r2", "s5", "r1", "acc"].map(|short| format!("={short}"));
    assert!(card(&request, &moves).solved.is_some());
}

#[test]
fn a_value_stands_whole_at_its_node() {
    let source = "T -> int { T.t = integer }\nT -> [ num ] T1 { T.t = array(num.lexval, T1.t) }";
    for view in ["evaluate", "dependencies"] {
        let worksheet = solve(&request(Kind::ATTRIBUTES, view, source, "[5] [4] [3] int")).unwrap();
        let Body::Picture(picture) =
            &worksheet.panels.iter().find(|panel| matches!(panel.body, Body::Picture(_))).unwrap().body
        else {
            unreachable!()
        };
        let drawn = format!("{:?}", picture.diagram).replace("\\n", " ");
        assert!(drawn.contains("array(5, array(4, array(3, integer)))") && !drawn.contains('…'), "{drawn}");
    }
}

#[test]
fn a_stage_after_a_transformation_says_which_grammar_it_is_about() {
    let mut request = request(Kind::GRAMMAR, "ll1", "S -> S a | b", "");
    assert!(solve(&request).unwrap().caption.is_none());
    request.options.insert(key::APPLY, "left-recursion".into());
    let caption = solve(&request).unwrap().caption.unwrap();
    assert!(caption.text.text(Lang::En).contains("before “Remove left recursion”"));
    let Pick::Source(source) = caption.pick else { panic!() };
    request.source = source;
    assert_eq!(facts(&request).unwrap()["conflicts"], serde_json::json!([]));
    assert!(solve(&request).unwrap().caption.is_none());
}
