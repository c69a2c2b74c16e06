use serde_json::json;

use crate::{json, output};

const RULES: &str = "skip ws = [ \\r\\n]+\ntoken if = 'if'\ntoken relop(LE) = '<='\ntoken id = [a-zố]+";
const GRAMMAR: &str = "S -> iSS’ | a\nS’ -> eS | ε";

#[test]
fn automata_have_states_and_transitions() {
    let count = |line: &str| json(line, &[], "(0+1)(01)*")["states"].as_array().unwrap().len();
    let lines = [
        "--view nfa",
        "--view nfa --set thompson=merged",
        "--view dfa",
        "--view minimal",
        "--view minimal --set dead=show",
    ];
    assert_eq!(lines.map(|line| count(&format!("regex - {line}"))), [12, 10, 5, 3, 4]);
    let nfa = json("regex - --view nfa", &[], "[a-z]?");
    assert_eq!((&nfa["start"], &nfa["accepting"]), (&json!("0"), &json!(["3"])));
    assert_eq!(nfa["transitions"][0], json!({ "from": "0", "to": "1", "on": null }));
    assert_eq!(nfa["transitions"][2], json!({ "from": "1", "to": "2", "on": [["a", "z"]] }));
}

#[test]
fn a_rejected_input_is_a_result() {
    let results = &json("regex - --view run --input 01 --input=", &["--input", "-1"], "0*1")["results"];
    let verdicts = [0, 1, 2].map(|index| results[index]["verdict"].as_str().unwrap());
    assert_eq!((verdicts, &results[2]["stuck_at"]), (["accept", "reject", "reject"], &json!(1)));
}

#[test]
fn tokens_and_errors_are_placed_by_character() {
    let result = json("lexer - --view tokens", &["--input", "if số\r\nsố@#<="], RULES);
    let token = |name, lexeme, attribute, line, column| json!({ "name": name, "lexeme": lexeme, "attribute": attribute, "line": line, "column": column });
    let expected = [
        token("if", "if", json!(null), 1, 1),
        token("id", "số", json!(1), 1, 4),
        token("id", "số", json!(1), 2, 1),
        token("relop", "<=", json!("LE"), 2, 5),
    ];
    assert_eq!(result["tokens"], json!(expected));
    assert_eq!(result["errors"], json!([{ "lexeme": "@#", "line": 2, "column": 3 }]));
    assert_eq!(
        json("lexer - --view symbols", &["--input", "x if x"], RULES)["symbols"],
        json!([{ "index": 1, "lexeme": "x", "name": "id", "occurrences": [[1, 1], [1, 6]] }])
    );
}

#[test]
fn a_grammar_has_sets_a_table_and_parses() {
    let sets = json("grammar - --view sets", &[], GRAMMAR);
    assert_eq!(
        (&sets["nullable"], &sets["first"], &sets["follow"]["S"]),
        (&json!(["S'"]), &json!({ "S": ["i", "a"], "S'": ["e"] }), &json!(["e", "$"]))
    );
    let table = json("grammar - --view ll1", &[], GRAMMAR);
    assert_eq!(table["table"], json!({ "S": { "i": [0], "a": [1] }, "S'": { "e": [2, 3], "$": [3] } }));
    assert_eq!(
        table["conflicts"],
        json!([{ "row": "S'", "on": "e", "kind": "FIRST/FOLLOW", "input": "i a e", "chosen": null }])
    );
    let results = &json("grammar - --view parse --input ia --input ii --input iae", &[], GRAMMAR)["results"];
    assert_eq!(
        (&results[0]["leftmost"], &results[0]["rightmost"]),
        (&json!(["S", "i S S'", "i a S'", "i a"]), &json!(["S", "i S S'", "i S", "i a"]))
    );
    assert_eq!(results[1]["errors"], json!([{ "line": 1, "column": 3, "found": "$", "expected": ["i", "a"] }]));
    assert_eq!((&results[1]["verdict"], &results[2]["verdict"]), (&json!("reject"), &json!("reject")));
}

#[test]
fn text_has_the_readings_the_tables_and_the_steps() {
    let text = output("regex - --view dfa --steps", &[], "a+b");
    for part in ["+ is union", "move(T, a)", "  1. The DFA starts with"] {
        assert!(text.contains(part), "{part} is not in {text}");
    }
    assert!(output("grammar - --view parse --input x", &[], "S -> id").contains("S\n└─ id (x)"));
}

#[test]
fn a_link_opens_with_the_same_result() {
    let link = output("grammar - --view parse --input ia --format link", &[], GRAMMAR);
    assert_eq!(json("open", &[link.trim()], ""), json("grammar - --view parse --input ia", &[], GRAMMAR));
}

#[test]
fn open_tells_the_kind_from_the_content() {
    for (source, field) in [
        (RULES, "tokens"),
        (GRAMMAR, "first"),
        ("(a|b)*", "states"),
        ("start: p\naccept: p\np -> p : a", "states"),
        ("d → [0-9]\nn → d d*", "states"),
    ] {
        assert!(json("open -", &[], source).get(field).is_some(), "{source}");
    }
}

#[test]
fn files_read_the_same_in_any_encoding() {
    let source = "句子 -> 名词 句子 | 动词\r\n";
    let utf16: Vec<u8> = format!("\u{FEFF}{source}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [format!("\u{FEFF}{source}").into_bytes(), utf16, encoding_rs::GBK.encode(source).0.into()] {
        assert_eq!(json("grammar -", &[], bytes)["terminals"], json!(["名词", "动词"]));
    }
}
