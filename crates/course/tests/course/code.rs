//! Three-address code: how optimised code is marked, and how the subject meets the others.

use lextern_practice::library::entries;
use lextern_practice::trying::solutions;
use lextern_practice::{Ask, Exercise, Marker, Verdict};
use lextern_worksheet::{Kind, Request, View, outline, solve};

use crate::{card, facts, marker, marker_of, said};

const LOOP: &str = "read n\nread d\ns = 0\nL1: if n <= 0 goto L2\nt1 = d * d\nt2 = 100 / d\ns = s + t1\ns = s + t2\nn = n - 1\ngoto L1\nL2: print s";
const FRAGMENT: &str = "t1 = 4 * i\nx = v[t1]\nt2 = 4 * j\nv[t2] = 7\nt3 = 4 * i\ny = v[t3]";

#[test]
fn optimised_code_is_marked_by_what_it_does_and_what_it_costs() {
    let hoisted = |before: &str, guarded: &str| {
        format!(
            "read n\nread d\ns = 0\n{before}\nif n <= 0 goto E\n{guarded}\nL: s = s + q\nn = n - 1\nif n > 0 goto L\nE: print s"
        )
    };
    let (sum, shared) = ("q = 100 / d\nu = d * d\nq = q + u", "t1 = 4 * i\nx = v[t1]\nt2 = 4 * j\nv[t2] = 7");
    for (reference, answer, share, remark) in [
        (LOOP, hoisted("", sum), 1.0, "does what the program does on all"),
        (LOOP, LOOP.into(), 0.0, "at 100% of its cost"),
        (LOOP, hoisted(sum, ""), 0.0, "divides by zero"),
        (LOOP, hoisted("", &format!("{sum}\nif d != 7777 goto L\nq = 0")), 0.0, "7777"),
        (LOOP, hoisted("", sum) + "\nprint finished", 0.0, "Your code prints"),
        (LOOP, hoisted("", sum).replace("n - 1", "n"), 0.0, "runs on and on"),
        (FRAGMENT, format!("{shared}\ny = v[t1]"), 1.0, "does what"),
        ("x = a[i]\ny = a[i]\nz = x + y\nprint z", "print 0".into(), 0.0, "random numbers"),
        ("func f(a)\nb = a\nreturn b", "func f(x)\nreturn x".into(), 1.0, "does what"),
        (FRAGMENT, format!("{shared}\ny = x"), 0.0, "leaves `y`"),
        (FRAGMENT, "t1 = 4 * i\nx = 0\ny = 0".into(), 0.0, "leaves"),
    ] {
        let marking = marker(Ask::Optimised, Kind::TAC, reference).mark(&answer);
        assert!(
            marking.share == share && said(&marking).replace('`', "").contains(&remark.replace('`', "")),
            "{answer}\n{}",
            said(&marking)
        );
    }
    let halfway = marker(Ask::Optimised, Kind::TAC, "read x\na = 1\nb = 2\nprint x").mark("read x\nb = 2\nprint x");
    assert_eq!((halfway.verdict, halfway.share), (Verdict::Wrong, 0.375));
}

#[test]
fn a_sheet_cannot_ask_to_optimise_what_is_as_good_as_it_gets_or_never_ends() {
    lextern_course::install();
    for source in ["read x\nprint x", "L: x = x + 0\ngoto L", "t1 = a * b\nt2 = t1 + b"] {
        assert!(Marker::new(Exercise::new("x", Ask::Optimised, Kind::TAC, source)).is_err(), "{source}");
    }
    let exercise = Exercise::new("x", Ask::Optimised, Kind::TAC, LOOP);
    assert!(exercise.shows_reference() && marker_of(exercise).model_answer().is_some());
}

#[test]
fn each_exercise_with_steps_can_be_solved_and_counts_as_solved() {
    lextern_course::install();
    let all = Vec::from_iter(entries().into_iter().filter(|entry| entry.request.kind == Kind::TAC));
    assert!(all.len() >= 15 + 12);
    for entry in all.into_iter().filter(|entry| !entry.id.ends_with("optimised")) {
        let work = Vec::from_iter(
            solutions(&entry.request).iter().map(|solution| format!("={}", solution.members.join(", "))),
        );
        assert!(work.len() > 2, "{}", entry.id);
        assert_eq!(card(&entry.request, &work).solved, Some(entry.id));
    }
}

#[test]
fn what_rules_emit_is_printed_as_in_the_books_and_runs_in_the_code_tool() {
    lextern_course::install();
    let rules = "S -> id { gen('L5', ':'); gen('x', '=', 'a', '[', id.lexeme, ']'); gen('if', 'x', 'goto', 'L5'); gen('print', 'x') }";
    let request = Request { inputs: vec!["t1".into()], ..Request::for_view(Kind::ATTRIBUTES, View("code"), rules) };
    assert_eq!(
        facts(&request).unwrap()["results"][0]["code"],
        serde_json::json!(["L5:", "x = a[t1]", "if x goto L5", "print x"])
    );
    let (kind, source) = solve(&request).unwrap().panels.into_iter().find_map(|panel| panel.document).unwrap();
    assert_eq!(
        facts(&Request::for_view(kind, View("run"), source)).unwrap()["results"][0]["output"],
        serde_json::json!(["0"])
    );
}

#[test]
fn a_long_run_is_shown_from_any_step_on() {
    lextern_course::install();
    let mut request = Request::for_view(Kind::TAC, View("run"), "L: i = i + 1\nif i < 50000 goto L");
    request.set("from", "70000").unwrap();
    let steps = solve(&request).unwrap().steps;
    assert!(steps.len() < 400 && steps[1].sentence.text(Default::default()).contains("35001"));
}

#[test]
fn every_view_takes_every_example_and_code_that_is_empty() {
    lextern_course::install();
    let odd = ["func f()\nfunc g()\nhalt", "L: goto L", "1 -> 1"].map(|text| Request::new(Kind::TAC, text));
    for mut request in outline::examples(Kind::TAC).map(|example| example.request()).chain(odd) {
        request.set("max-steps", "500").unwrap();
        for view in outline::views(Kind::TAC).map(|view| view.view) {
            let request = Request { view, ..request.clone() };
            assert!(
                view.name() == "ershov" || (solve(&request).is_ok() && facts(&request).is_ok()),
                "{view:?} {}",
                request.source
            );
        }
    }
}

fn of_code(view: &'static str, source: &str) -> serde_json::Value {
    lextern_course::install();
    facts(&Request::for_view(Kind::TAC, View(view), source))
        .unwrap_or_else(|refusal| panic!("{source}: {:?}", refusal.error))
}

#[test]
fn a_table_of_quadruples_or_triples_is_read_as_the_books_print_it() {
    let meant = of_code("forms", "t1 = minus c\nt2 = b * t1\nt3 = t2 + d\na = t3");
    for table in [
        "op arg1 arg2 result\n0 minus c t1\n1 * b t1 t2\n2 + t2 d t3\n3 = t3 a",
        "(0)\tuminus\tc\t\tt1\n(1)\t*\tb\tt1\tt2\n(2)\t+\tt2\td\tt3\n(3)\t:=\tt3\t\ta",
        "\top\targ1\targ2\n(0)\tminus\tc\n(1)\t*\tb\t(0)\n(2)\t+\t(1)\td\n(3)\t=\ta\t(2)",
    ] {
        assert_eq!(of_code("forms", table)["quadruples"], meant["quadruples"], "{table}");
    }
}

#[test]
fn the_value_of_an_expression_alone_is_kept() {
    assert_eq!(of_code("optimise", "a * b + a * b")["after"], 2);
    assert_eq!(of_code("optimise", "t1 = a * b\nx = 1\nt2 = t1 + 1")["after"], 1);
}

#[test]
fn a_block_keeps_its_name_when_its_first_definition_has_a_label() {
    let blocks = of_code("blocks", "B1: d1: x = 1\nB2: d2: y = 2\nB1 -> B2")["blocks"].clone();
    assert_eq!([&blocks[0]["name"], &blocks[1]["name"]], ["B1", "B2"]);
}
