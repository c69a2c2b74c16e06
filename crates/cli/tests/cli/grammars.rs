//! What the grammar's views answer, and the parsers that they write.

use fastrand::Rng;
use serde_json::{Value, json};

use crate::programs::{build, pick};
use crate::{json, lextern, output};

const EXPRESSIONS: &str = "E → TE'\nE' → +TE' | -TE' | ε\nT → FT'\nT' → *FT' | ε\nF → (E) | id | num";
const DANGLING: &str = "S → iEtSS' | a\nS' → eS | ε\nE → b";

fn column(list: &Value, field: &str) -> Value {
    list.as_array().unwrap().iter().map(|entry| entry[field].clone()).collect()
}

#[test]
fn generated_parsers_agree_with_the_table() {
    let awkward = "lệnh → if id '\\\\' lệnh | '??/' | '\"' fail | '*/' main | số\nfail → ε | digit\nmain → 'i' | '$'";
    let mut rng = Rng::with_seed(2026);
    for (source, pieces) in [
        (EXPRESSIONS, &["x", "1.5", "x + ", "2*", "(y)", "(", ")", "-", "?"][..]),
        (DANGLING, &["ibt", "a", "ae", "e"]),
        (awkward, &["if x\\", "iffy", "??/", "\"", "\"7", "*/i", "*/ $", "số"]),
    ] {
        let inputs: Vec<String> =
            (0..150).map(|_| (0..rng.usize(..4)).map(|_| pick(&mut rng, pieces)).collect()).collect();
        let arguments: Vec<&str> = inputs.iter().flat_map(|input| ["--input", input]).collect();
        let expected =
            column(&json("grammar - --view parse --set parser=ll1", &arguments, source)["results"], "verdict");
        assert!(["accept", "reject"].iter().all(|verdict| expected.as_array().unwrap().contains(&json!(verdict))));
        for language in ["c", "python", "rust"] {
            let code = output(&format!("grammar - --view code --format source --set language={language}"), &[], source);
            let printed = build(&code, language).run(&(inputs.join("\n") + "\n"));
            assert_eq!(printed.lines().map(|line| &line[..6]).collect::<Value>(), expected, "{code}");
        }
    }
    assert!(lextern("grammar - --view code", &[], "E -> E + a | a").err.contains("left-recursive"));
}

#[test]
fn checks_name_each_fault_with_its_line() {
    let findings = &json(
        "grammar - --view checks",
        &[],
        "S -> A a | b c | b d\nA -> N S | e | e\nN -> n | ε\nU -> U u\nW -> W | w",
    )["findings"];
    let kinds = [
        "hidden-left-recursion",
        "common-prefix",
        "duplicate",
        "unproductive",
        "direct-left-recursion",
        "unreachable",
        "cycle",
    ];
    assert_eq!((column(findings, "kind"), column(findings, "line")), (json!(kinds), json!([1, 1, 2, 4, 4, 5, 5])));
}

#[test]
fn a_conflict_has_its_condition_and_an_input_and_can_be_settled() {
    let conflict = &json("grammar - --view ll1", &[], DANGLING)["conflicts"][0];
    assert_eq!((&conflict["kind"], &conflict["input"]), (&json!("FIRST/FOLLOW"), &json!("i b t a e")));
    for (choice, verdict) in [("choose=3:e", "accept"), ("choose=4:e", "reject")] {
        let link = output("grammar - --view parse --input ibtaea --format link", &["--set", choice], DANGLING);
        assert_eq!(json("open -", &[], link)["results"][0]["verdict"], verdict);
    }
    let conflict = &json("grammar - --view lalr --set show=conflict", &[], "S -> i S | i S e S | a")["conflicts"][0];
    assert_eq!((&conflict["input"], &conflict["ambiguous"]), (&json!("i a e"), &json!("i i a e a")));
}

#[test]
fn views_give_their_answers() {
    for (line, source, field, expected) in [
        ("tree --input a-b-(c+1)*2", EXPRESSIONS, "/results/0/syntax_tree", json!("-(-(a, b), *(+(c, 1), 2))")),
        (
            "tree --input if(x){y=1;}",
            "S -> if ( id ) S | { S } | id = num ;",
            "/results/0/syntax_tree",
            json!("if(x, =(y, 1))"),
        ),
        ("sets --set string=T'E'", EXPRESSIONS, "/string", json!({ "first": ["+", "-", "*"], "nullable": true })),
        (
            "rounds",
            "S -> A\nA -> a",
            "/first",
            json!([{ "S": [], "A": ["a"] }, { "S": ["a"], "A": ["a"] }, { "S": ["a"], "A": ["a"] }]),
        ),
        ("compare --other S->aSb|ab", "S -> a S b | a b | a a b", "/witness", json!("a a b")),
        ("compare --other S->aSb|ab", "S -> a T\nT -> b | S b", "/equal", Value::Null),
        ("compare --other id", "E -> ( E ) | id", "/witness", json!("( i d )")),
        ("compare --other a*b*", "S -> a S b | ε", "/witness", json!("a")),
        ("ambiguity", EXPRESSIONS, "/ambiguous", Value::Null),
        ("ambiguity --set length=3", DANGLING, "/sentence", json!("i b t i b t a e a")),
        ("classes", "S -> L = R | R\nL -> * R | id\nR -> L", "/slr", json!(false)),
        ("classes", "S -> aAd | bBd | aBe | bAe\nA -> c\nB -> c", "/lr1", json!(true)),
        ("lr0", "S' -> S\nS -> a", "/state_count", json!(3)),
        ("sets --set part=2", "# One\nE -> a E | b\n# Two\nS -> E c\nE -> d", "/terminals", json!(["c", "d"])),
        ("sets", "// Main\nS -> E c\n// More\nE -> d", "/terminals", json!(["c", "d"])),
        ("sets", "stmt:\n   if ( e ) stmt\n   go on /* leaves */", "/productions/1/body", json!(["go", "on"])),
        ("sets", "r1: E -> E + T\nr2: E -> T\nr3: T -> id", "/nonterminals", json!(["E", "T"])),
        ("sets", "0 Goal → Expr\n1 Expr → Expr + n\n2 | n", "/productions/2/body", json!(["n"])),
        ("sets", "S -> aSb | lambda", "/terminals", json!(["a", "b"])),
        ("sets", "S -> aSb | EPSILON", "/terminals", json!(["a", "b"])),
        ("lalr", "%no-default-prec\n%left '+'\n%%\ne: e '+' e | 'a';", "/conflicts/0/on", json!("+")),
        ("parse --input n\\nn\n", "%%\ns: | s 'n' '\\n';", "/results/0/verdict", json!("accept")),
        ("lr0", "S -> E\nE -> a", "/state_count", json!(4)),
        (
            "tree --input 1-2-3^4^5",
            "%left -\n%right ^\nE -> E - E | E ^ E | num",
            "/results/0/syntax_tree",
            json!("-(-(1, 2), ^(3, ^(4, 5)))"),
        ),
        ("parse --set parser=descent --input a+a", "E -> E + a | a", "/results/0/verdict", json!("undecided")),
        ("parse --set parser=descent --input aab", "S -> A b\nA -> a | a a", "/results/0/verdict", json!("accept")),
        ("derive --set derive=1:2 --input ab", "S -> a S b | ε", "/reaches_input", json!(false)),
    ] {
        assert_eq!(json(&format!("grammar - --view {line}"), &[], source).pointer(field), Some(&expected), "{line}");
    }
}

#[test]
fn a_transformation_keeps_the_precedence_that_still_applies() {
    let source = "%left + -\n%left *\n%right NEG\nS -> E\nE -> E + E | E * E | - E %prec NEG | id | X\nX -> X x";
    let transformed = |apply: &str| {
        let result = json(&format!("grammar - --view transform --set apply={apply}"), &[], source);
        result["source"].as_str().unwrap().to_string()
    };
    let tree = json("grammar - --view tree --input=-a*b+c", &[], transformed("useless"));
    assert_eq!(tree["results"][0]["syntax_tree"], "+(*(-(a), b), c)");
    assert_eq!(json("grammar - --view lalr", &[], transformed("useless"))["conflicts"], json!([]));
    assert!(!transformed("cnf").contains('%'));
}
