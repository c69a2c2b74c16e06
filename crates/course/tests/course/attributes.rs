use lextern_worksheet::{Kind, Lang, Request, View, outline, solve};
use proptest::prelude::*;
use serde_json::{Value, json};

use crate::facts;

fn request(source: &str, inputs: &[&str]) -> Request {
    let mut request = Request::new(Kind::ATTRIBUTES, source);
    request.inputs = inputs.iter().map(|&input| input.into()).collect();
    request
}

#[track_caller]
fn result(source: &str, input: &str) -> Value {
    facts(&request(source, &[input]))
        .unwrap_or_else(|refusal| panic!("{source}: {}", refusal.error.message.text(Lang::En)))["results"][0]
        .clone()
}

fn converted(source: &str, view: View) -> Option<String> {
    let mut request = request(source, &[]);
    request.view = view;
    Some(facts(&request).ok()?["source"].as_str()?.into())
}

/// Rules for a fixed grammar that is both LL(1) and LALR(1). `reach` says how far a rule may look for its operands.
fn random_definition() -> impl Strategy<Value = String> {
    (0..3usize, prop::collection::vec(any::<prop::sample::Index>(), 40)).prop_map(|(reach, picks)| {
        let mut picks = picks.into_iter();
        let mut rule = |target: &str, near: &[&str], far: &[&str]| {
            let pool = Vec::from_iter(
                ["1", "2"]
                    .iter()
                    .chain(near)
                    .chain(far.iter().filter(|_| reach == 2))
                    .filter(|name| reach > 0 || !name.ends_with(".i")),
            );
            let [a, b] = [0; 2].map(|_| picks.next().unwrap().get(&pool));
            if reach == 0 && target.ends_with(".i") { String::new() } else { format!("{target} = {a} * 3 - {b}; ") }
        };
        let top = rule("A.i", &[], &["A.t"]) + &rule("S.v", &["A.s", "A.t"], &[]);
        let pair = [
            rule("A1.i", &["A.i"], &["A2.t", "A1.t"]),
            rule("A2.i", &["A.i", "A1.s", "A1.t"], &["A.t"]),
            rule("A.s", &["A.i", "A1.s", "A2.s", "A.t"], &[]),
            rule("A.t", &["A1.t", "A2.t"], &["A2.s"]),
        ];
        let leaf = rule("A.s", &["A.i", "digit.lexval"], &[]) + &rule("A.t", &["digit.lexval"], &["A.i"]);
        format!("S -> A {{ {top} }}\nA -> ( A1 A2 ) {{ {} print(A.s) }}\nA -> digit {{ {leaf} }}", pair.concat())
    })
}

proptest! {
    #![proptest_config(crate::seeded(200))]

    #[test]
    fn all_orders_that_apply_give_the_same_values(source in random_definition()) {
    lextern_course::install();
        let inputs = ["7", "(12)", "((12)3)", "(4(5(67)))", "((12)(34))"];
        let with = |order: &str| {
            let mut request = request(&source, &inputs);
            request.set("evaluation", order).unwrap();
            facts(&request).unwrap()
        };
        let sorted = with("topological");
        let field = |all: &Value, name: &str| Vec::from_iter(all["results"].as_array().unwrap().iter().map(|result| result[name].clone()));
        for (order, classes) in [("depth-first", "S L"), ("fixed", "S L"), ("lr", "S"), ("ll", "S L")] {
            let (other, is_in_class) = (with(order), classes.contains(sorted["class"].as_str().unwrap()));
            prop_assert!(!is_in_class || (other["evaluation"] == order && other["results"] == sorted["results"]), "{}", order);
            prop_assert_eq!((field(&other, "root"), field(&other, "verdict")), (field(&sorted, "root"), field(&sorted, "verdict")));
        }
        let mut request = request(&source, &[]);
        request.view = View("attributes");
        let is_circular = facts(&request).unwrap()["circular"] == true;
        prop_assert!(is_circular || !field(&sorted, "verdict").contains(&json!("cycle")));
        match converted(&source, View("to-scheme")) {
            Some(scheme) => prop_assert_eq!(&facts(&self::request(&scheme, &inputs)).unwrap()["results"], &sorted["results"]),
            None => prop_assert_eq!(&sorted["class"], "other"),
        }
    }
}

#[test]
fn every_example_means_the_same_as_a_scheme_and_without_left_recursion() {
    lextern_course::install();
    let mut count = 0;
    for example in outline::examples(Kind::ATTRIBUTES).map(|example| example.request()) {
        let evaluated = |source: String| {
            let mut request = example.clone();
            (request.source, request.view) = (source, View("evaluate"));
            request.options.clear();
            facts(&request).unwrap()["results"].clone()
        };
        let expected = evaluated(example.source.clone());
        // Without its left recursion, an ambiguous grammar has no operators for the usual precedence to rank.
        let is_ambiguous = !facts(&request(&example.source, &[])).unwrap()["read_as"]["precedence"].is_null();
        for source in [View("to-scheme"), View("transform")]
            .into_iter()
            .take(if is_ambiguous { 1 } else { 2 })
            .filter_map(|view| converted(&example.source, view))
            .filter(|_| expected[0]["trees"].is_null())
        {
            assert_eq!(evaluated(source.clone()), expected, "{source}");
            count += 1;
        }
    }
    assert!(count > 20);
}

#[test]
fn rules_are_read_as_books_print_them() {
    lextern_course::install();
    for (source, input, field, expected) in [
        (
            "Production\tSemantic rule\n1) E → E₁ + T\tE.val := E₁.val + T.val\n2) E → T\tE.val := T.val\n3) T → num\tT.val := num.lexval",
            "1+2",
            "root",
            json!({ "val": 3 }),
        ),
        (
            "| Rule | Action |\n|---|---|\n| S → a S1 | S.n = S1.n + 1 |\n| | print(S.n) |\n| S → ε | S.n = 0 |",
            "aa",
            "output",
            json!(["1", "2"]),
        ),
        ("E -> E + E { E.v = E1.v - E2.v } | num { E.v = num.val }", "5+2", "root", json!({ "v": 3 })),
        ("T->0S1 {T.n=S.n}\nS->1 {S.n=1}", "011", "root", json!({ "n": 1 })),
        (
            "T -> F T' { T'.i = F.v; T.v = T'.s }\nT' -> * F T1' { T'1.i = T'.i × F.v; T'.s = T₁'.s } | { T'.s = T'.i }\nF -> digit { F.v = digit.lexval }",
            "3*4",
            "root",
            json!({ "v": 12 }),
        ),
        ("S -> { S1 } { S.d = S1.d + 1 }\nS -> x { S.d = 0 }", "{{x}}", "root", json!({ "d": 2 })),
        ("S -> id1 = id2 { PRINT(id2.lexeme || '}' || id1.lexeme) }", "a=b", "output", json!(["b}a"])),
        (
            "S -> a { S.a = 0.1 + 0.2 == 0.3; S.b = -2^2 + 7 div 2 + 1/4; S.c = 2^70; S.d = 1 < 2 ? max(1, 5, 3) : 1/0 }",
            "a",
            "root",
            json!({ "a": true, "b": -0.75, "c": "1180591620717411303424", "d": 5 }),
        ),
        (
            "S -> a { if 1 = 2 then S.t := no else S.t := array(2, integer) }",
            "a",
            "root",
            json!({ "t": "array(2, integer)" }),
        ),
        (
            "S -> id { S.p := newtemp; S.code := gen(S.p ':=' id.place) || gen('goto' newlabel) }",
            "x",
            "code",
            json!(["t1 := x", "goto L1"]),
        ),
        ("S -> num { S.n = new Node('-', new Leaf(num, num.val)) }", "4", "root", json!({ "n": "-(num(4))" })),
    ] {
        assert_eq!(result(source, input)[field], expected, "{source}");
    }
}

#[test]
fn faults_are_reported_at_their_line() {
    lextern_course::install();
    for (rules, words) in [
        ("S -> A A { S.v = A.v }", "unclear"),
        ("S -> A { S.v = B.v }", "not a symbol"),
        ("S -> A { S.v = 1; S.v = 2 }", "twice"),
        ("S -> A { A.v = 1 }", "both"),
        ("A -> b\nS -> A { S.v = A.v }", "undefined"),
        ("S -> A { S.v = A.w }", "no rule defines"),
        ("S -> { print(A.v) } A", "before it has been computed"),
        ("S -> A { S.v = (1 + }", "too soon"),
        ("S -> A { S.v = 1", "has no"),
    ] {
        let error = solve(&request(&format!("A -> a {{ A.v = 1 }}\n{rules}"), &[])).unwrap_err().error;
        assert!(
            error.line == 2 && error.message.text(Lang::En).contains(words),
            "{rules}: {}",
            error.message.text(Lang::En)
        );
    }
}

#[test]
fn a_failing_rule_keeps_what_was_computed() {
    lextern_course::install();
    for (value, words) in [("1 / 0", "divides by zero"), ("'a' + 1", "cannot take"), ("9^9^9", "limit")] {
        let result = result(&format!("S -> a B {{ S.v = 1 }}\nB -> b {{ print(1); B.v = {value} }}"), "a b");
        assert_eq!(
            (&result["verdict"], &result["output"], &result["errors"][0]["column"]),
            (&json!("error"), &json!(["1"]), &json!(3))
        );
        assert!(result["errors"][0]["message"].as_str().unwrap().contains(words));
    }
}

#[test]
fn a_deep_tree_is_evaluated() {
    lextern_course::install();
    let source = "E -> E1 + num { E.n = E1.n + 1; E.t = E1.t || '+'; E.k = mknode(p, E1.k) }\nE -> num { E.n = 0; E.t = ''; E.k = 0 }";
    let input = "1+".repeat(50_000) + "1";
    let root = &result(source, &input)["root"];
    assert_eq!((&root["n"], root["t"].as_str().unwrap().len()), (&json!(50_000), 50_000));
    assert!(
        solve(&request(source, &[&input]))
            .unwrap()
            .steps
            .last()
            .unwrap()
            .sentence
            .text(Lang::En)
            .contains("E.n = 50000")
    );
}

#[test]
fn a_lexer_that_does_not_fit_is_reported() {
    lextern_course::install();
    let mut request = request("S -> id = NUM ; { print(NUM.lexval + 1) }", &["x = 41"]);
    request.lexer = "skip ws = ' '\ntoken id = [a-z]+\ntoken num = [0-9]+\ntoken sign = '='\ntoken text = '#'".into();
    let notes: Vec<String> = solve(&request)
        .unwrap()
        .notes
        .iter()
        .map(|note| format!("{}: {}", note.line, note.message.text(Lang::En)))
        .collect();
    assert_eq!(notes, ["5: The grammar never uses the token text.", "1: No token of the lexer gives ;."]);
}

#[test]
fn a_fraction_is_the_nearest_double_in_json() {
    lextern_course::install();
    assert!(result("S -> num { S.v = 1 / num.lexval }", "3").to_string().contains(":0.3333333333333333}"));
}

#[test]
fn an_ambiguous_grammar_has_the_usual_precedence_or_shows_each_tree() {
    lextern_course::install();
    let source = "E -> E1 - E2 { E.v = E1.v - E2.v }\nE -> E1 @ E2 { E.v = E1.v - E2.v }\nE -> num { E.v = num.val }";
    let usual = facts(&request(source, &["9-5-2"])).unwrap();
    assert_eq!((&usual["results"][0]["root"]["v"], &usual["read_as"]["precedence"]), (&json!(2), &json!("usual")));
    let each_tree = result(source, "9@5@2")["each_tree"].as_array().unwrap().clone();
    let mut values = Vec::from_iter(each_tree.iter().map(|tree| tree["root"]["v"].as_i64().unwrap()));
    values.sort_unstable();
    assert_eq!(values, [2, 6]);
}

#[test]
fn printed_values_are_no_instructions() {
    lextern_course::install();
    let quadruples = |source: &str| {
        let request = Request { view: View("code"), ..request(source, &["19"]) };
        facts(&request).unwrap()["results"][0]["quadruples"].clone()
    };
    assert_eq!(quadruples("S -> num { print(num.val) }"), json!([]));
    assert_eq!(quadruples("S -> num { print('x =' num.val) }"), json!([["=", "19", "", "x"]]));
}

#[test]
fn a_parse_that_reaches_an_unknown_token_is_undecided() {
    lextern_course::install();
    let mut request = request("S -> NUM NAME { print(1) }", &["1x", "11"]);
    request.lexer = "%%\n[0-9] return NUM;\n[a-z] return lookup(yytext);".into();
    let results = &facts(&request).unwrap()["results"];
    assert_eq!([&results[0]["verdict"], &results[1]["verdict"]], ["undecided", "reject"]);
}
