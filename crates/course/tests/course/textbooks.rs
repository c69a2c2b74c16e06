//! The habits of textbooks and exam papers, each with the result that the book means.

use lextern_worksheet::{Kind, Lang, Request, files, solve};
use serde_json::{Value, json};

use crate::{card, facts, key, remarks};

const SUMS: &str = "E→E+T|T\nT→T*F|F\nF→(E)|i";

fn request(kind: Kind, view: &str, source: &str, inputs: &[&str]) -> Request {
    let mut request = Request::new(kind, source);
    request.set_view(view).unwrap();
    request.inputs = inputs.iter().map(|&input| input.into()).collect();
    request
}

fn result(kind: Kind, view: &str, source: &str, inputs: &[&str]) -> Value {
    facts(&request(kind, view, source, inputs)).unwrap_or_else(|refusal| panic!("{source}\n{refusal:?}"))
}

fn notes(request: &Request) -> String {
    solve(request).unwrap().notes.iter().map(|note| note.message.text(Lang::En)).collect()
}

fn verdicts(source: &str, inputs: &[&str]) -> Vec<bool> {
    let all = result(Kind::GRAMMAR, "parse", source, inputs);
    all["results"].as_array().unwrap().iter().map(|result| result["verdict"] == "accept").collect()
}

#[test]
fn a_hash_or_a_dollar_around_a_sentence_is_the_end_marker() {
    lextern_course::install();
    assert_eq!(
        verdicts(SUMS, &["i+i#", "#i*i#", "$ (i) $", "（i）＋i", "#i", "i#+i", "#i$"]),
        [true, true, true, true, false, false, false]
    );
    for first in ["E'→#E#", "Z→$E$", "E'→E#"] {
        let (source, plain) = (format!("{first}\n{SUMS}"), result(Kind::GRAMMAR, "functions", SUMS, &[]));
        let found = result(Kind::GRAMMAR, "functions", &source, &[]);
        assert_eq!([&found["f"], &found["g"]], [&plain["f"], &plain["g"]], "{first}");
        assert!(notes(&request(Kind::GRAMMAR, "sets", &source, &[])).contains("read as the end marker"));
    }
    // Here it is a letter.
    assert_eq!(verdicts("S → A #\nA → a A | b", &["ab#", "ab"]), [true, false]);
    assert_eq!(verdicts("S → '#' A '#'\nA → a", &["#a#", "a"]), [true, false]);
    let follow = card(&request(Kind::GRAMMAR, "sets", "S → a", &[]), &["=a".into(), "=｛#｝".into()]);
    assert!(follow.solved.is_some(), "{}", remarks(&follow));
}

#[test]
fn a_left_side_of_two_capitals_is_two_symbols() {
    lextern_course::install();
    let swapping = "S -> AB\nAB -> BA\nA -> a\nB -> b";
    assert_eq!(result(Kind::GRAMMAR, "words", swapping, &[])["words"], json!(["a b", "b a"]));
    for (source, wanted) in [
        (swapping, 1),
        ("S -> AB\nAB -> abc\nA -> aA", 1),
        ("S -> CaB\nCa -> a\nB -> CC\nC -> c", 2),
        ("S -> A AB\nAB -> A B\nA -> a\nB -> b", 2),
    ] {
        assert_eq!(result(Kind::GRAMMAR, "hierarchy", source, &[])["type"], wanted, "{source}");
    }
    let saved = files::jff(&Request::new(Kind::GRAMMAR, swapping)).unwrap().0;
    assert_eq!(
        result(Kind::GRAMMAR, "words", &lextern_import::files::open(&saved, None).unwrap().request.source, &[])["words"],
        json!(["a b", "b a"])
    );
}

#[test]
fn the_symbols_of_a_form_may_be_numbered() {
    lextern_course::install();
    let all = result(Kind::GRAMMAR, "phrases", SUMS, &["i1*i2+i3", "T₁*i₂"]);
    assert_eq!(all["results"][0]["phrases"], json!(["i1", "i2", "i3", "i1 * i2", "i1 * i2 + i3"]));
    assert_eq!(all["results"][1]["handle"], "i₂");
    assert_eq!(result(Kind::GRAMMAR, "phrases", "E→TE’\nE’→+TE’|ε\nT→i", &["T+TE’"])["results"][0]["handle"], "+ T E'");
    let said = |form: &str| {
        String::from_iter(
            solve(&request(Kind::GRAMMAR, "phrases", SUMS, &[form]))
                .unwrap()
                .steps
                .iter()
                .map(|step| step.sentence.text(Lang::En)),
        )
    };
    assert!(said("T+T*F+i").contains("The leftmost is T * F"), "{}", said("T+T*F+i"));
    assert!(said("T+x").starts_with("x is no symbol"), "{}", said("T+x"));
}

#[test]
fn languages_are_written_as_sets_on_a_keyboard() {
    lextern_course::install();
    for (source, wanted) in [
        ("L={}\nL*", json!([""])),
        ("L={a,b}\nD={0,1}\nL U D", json!(["0", "1", "a", "b"])),
        ("(a U b)c", json!(["ac", "bc"])),
        ("S U M", json!(["SUM"])),
        ("aUb", json!(["aUb"])),
        ("A={0,11}\nB={1,10}\nA.B", json!(["01", "010", "111", "1110"])),
        ("A={ab,c}\nB={d}\nA.B", json!(["cd", "abd"])),
    ] {
        assert_eq!(result(Kind::REGEX, "words", source, &[])["words"], wanted, "{source}");
    }
    assert_eq!(result(Kind::REGEX, "words", "d={0,1,2,3,4,5,6,7,8,9}\nd.d", &[])["words"][0], "0.0");
    let keys = card(&request(Kind::REGEX, "sets", "L={a,b}\nD={0,1}\nLD", &[]), &[]).entry.unwrap().1;
    assert!(!keys.contains(&"a0".into()), "{keys:?}");
}

#[test]
fn a_scheme_runs_as_the_book_prints_it() {
    lextern_course::install();
    let quadruples = |source: &str, input: &str| {
        let all = result(Kind::ATTRIBUTES, "code", source, &[input]);
        let fields =
            |row: &Value| Vec::from_iter(row.as_array().unwrap().iter().map(|field| field.as_str().unwrap())).join(",");
        Vec::from_iter(all["results"][0]["quadruples"].as_array().unwrap().iter().map(fields))
    };
    for test in [
        "emit('if' id1.place rel.op id2.place 'goto _')",
        "emit('j' rel.op ',' id1.place ',' id2.place ',' '_')",
        "emit(j=, id1.place, id2.place, _)",
    ] {
        let source = format!(
            "C → A or M C1 {{ backpatch(A.no, M.at); C.yes = merge(A.yes, C1.yes); C.no = C1.no }}
             C → A {{ C.yes = A.yes; C.no = A.no }}
             A → id1 rel id2 {{ A.yes = makelist(nextquad); A.no = makelist(nextquad + 1); {test}; emit(j, -, -, _) }}
             A → true {{ A.yes = makelist(nextquad); emit(j, -, -, _) }}
             M → ε {{ M.at = nextquad }}"
        );
        assert_eq!(quadruples(&source, "true or x = y or true"), ["j,,,_", "j=,x,y,_", "j,,,103", "j,,,_"], "{test}");
    }
    for rule in
        ["gen(top.get(id.lexeme) '=' E.at)", "p := lookup(id.name); if p ≠ nil then emit(p '=' E.at) else error"]
    {
        let source =
            format!("S → id = E {{ {rule} }}\nE → id1 + id2 {{ E.at = newtemp; emit(+, id1.place, id2.place, E.at) }}");
        assert_eq!(quadruples(&source, "j = a + b"), ["+,a,b,t1", "=,t1,,j"], "{rule}");
    }
}

#[test]
fn a_translation_says_when_its_tree_is_one_of_several() {
    lextern_course::install();
    let source = "E → E1 - E2 { E.at = newtemp; emit(E.at '=' E1.at '-' E2.at) }\nE → id { E.at = id.place }";
    for view in ["code", "evaluate"] {
        let mut asked = request(Kind::ATTRIBUTES, view, source, &["a - b - c"]);
        assert_eq!(facts(&asked).unwrap()["results"][0]["code"][0], json!("t1 = a - b"));
        asked.set("precedence", "none").unwrap();
        assert!(
            notes(&asked).contains("has 2 parse trees")
                && solve(&asked).unwrap().options.iter().any(|option| option.key == key::TREE)
        );
        let settled = request(Kind::ATTRIBUTES, view, &format!("%left -\n{source}"), &["a - b - c"]);
        assert_eq!(
            (notes(&settled).as_str(), &facts(&settled).unwrap()["results"][0]["code"][0]),
            ("", &json!("t1 = a - b"))
        );
    }
}

#[test]
fn a_relation_may_be_typed_with_its_dot() {
    lextern_course::install();
    let mut asked = request(Kind::GRAMMAR, "parse", SUMS, &["i"]);
    asked.options.insert(key::PARSER, "operator".into());
    for (typed, is_right) in [("⋖", true), ("<.", true), ("⋗", false)] {
        assert_eq!(!remarks(&card(&asked, &[format!("={typed}")])).contains("It is not"), is_right, "{typed}");
    }
}

#[test]
fn digits_or_signs_in_brackets_before_a_postfix_are_a_class() {
    lextern_course::install();
    for (source, input) in [("Int ::= [+-]? [0-9]+", "-12"), ("Bits ::= [01]+", "110"), ("S -> [01]+S | a", "[01]+a")] {
        assert_eq!(crate::accepts(Kind::GRAMMAR, source, &[input.into()]), [true], "{source}");
    }
}
