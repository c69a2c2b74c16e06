//! Lex files as students write them, and the lexer's other views.

use serde_json::json;

use crate::{json, lextern};

fn tokens(line: &str, rules: &str, text: &str) -> String {
    let result = json(format!("lexer - {line}").trim(), &["--input", text], rules);
    let shown = |token: &serde_json::Value| {
        let attribute = token["attribute"]
            .as_str()
            .filter(|attribute| token["lexeme"] != *attribute)
            .map(|attribute| format!("({attribute})"));
        format!(
            "{}{}:{}",
            token["name"].as_str().unwrap(),
            attribute.unwrap_or_default(),
            token["lexeme"].as_str().unwrap()
        )
    };
    result["tokens"].as_array().unwrap().iter().map(shown).collect::<Vec<_>>().join(" ")
}

#[test]
fn lex_files_open_as_they_are() {
    for (rules, text, expected) in [
        ("/* %% */\r\n%{\r\nint n;\r\n%}\r\nD\t[0-9] /* digit */\r\n%%\r\n{D}+\treturn (NUM);\r\n", "12", "NUM:12"),
        (
            "%%\na |\nb  {\n  puts(\"}\"); /* return NO; } */\n  yylval.op = PLUS;\n  return OP;\n}\nc return '}';",
            "abc",
            "OP(PLUS):a OP(PLUS):b '}':c",
        ),
        (
            "%x S\n%%\n\\\" BEGIN(S);\n<S>{\n  [^\"]+ return TEXT;\n  \\\" BEGIN(INITIAL);\n  <<EOF>> return OPEN;\n}",
            "\"a\"\"b",
            "TEXT:a TEXT:b OPEN:",
        ),
        ("%%\n[0-9]+ printf(\"number\");\n[a-z]+ { words++; }\n\" \" ;\n\\n {}", "a 1\n", "[a-z]+:a [0-9]+:1"),
        ("%%\n“if” return IF;\n. return yytext[0];", "if+", "IF:if +:+"),
        ("%%\na+/b+c return A;\n. return X;", "aabbc", "A:aa X:b X:b X:c"),
        ("%%\na*/b return A;", "b", ""),
    ] {
        assert_eq!(tokens("", rules, text), expected, "{rules}");
    }
}

#[test]
fn what_cannot_be_followed_is_a_note_at_its_line() {
    let ran = lextern(
        "lexer - --input abcd",
        &[],
        "%%\na { REJECT; }\nb { yymore(); }\nc { yyless(0); }\nd { if (n) return X; return Y; }",
    );
    assert!(
        ran.status == 0 && ran.out.contains("<Y>") && (2..=5).all(|line| ran.err.contains(&format!("<stdin>:{line}:"))),
        "{}",
        ran.err
    );
}

#[test]
fn a_faulty_lex_file_has_its_place() {
    for (rules, place) in [
        ("%%\n{digit}+ ;", ":2:1"),
        ("%%\n<S>a ;", ":2:1"),
        ("%{\nint n;\n%%\na ;", ":1:1"),
        ("%%\na { return A;\nb ;", ":2:3"),
        ("id a b\n%%\n{id} ;", ":1:6"),
    ] {
        let ran = lextern("lexer -", &[], rules);
        assert!(ran.status == 1 && ran.err.contains(place), "{rules}\n{}", ran.err);
    }
}

#[test]
fn each_warning_has_a_witness() {
    let warnings = &json(
        "lexer - --view rules",
        &[],
        "token do = 'do'\ntoken id = [a-z]+\ntoken if = 'if'\ntoken n = [0-9]*",
    )["warnings"];
    let warning = |kind, rule, winner: Option<&str>, witness| json!({ "kind": kind, "rule": rule, "winner": winner, "witness": witness });
    assert_eq!(
        *warnings,
        json!([
            warning("matches-empty", "n", None, ""),
            warning("overlap", "id", Some("do"), "do"),
            warning("never-wins", "if", Some("id"), "if")
        ])
    );
}

#[test]
fn the_minimal_dfa_keeps_tokens_apart() {
    assert_eq!(
        json("lexer - --view minimal", &[], "token x = 'a' | 'b'\ntoken y = 'c'")["tokens"],
        json!({ "B": "x", "D": "y" })
    );
}

const KEYWORDS: &str = "skip ws = ' '\ntoken if = 'if'\ntoken id = [a-z]+";

#[test]
fn keywords_give_the_same_tokens_from_the_table() {
    assert_eq!(tokens("--set keywords=table", KEYWORDS, "fi if iffy"), "id:fi if:if id:iffy");
    let symbols = &json("lexer - --view symbols --set keywords=table --input fi", &[], KEYWORDS)["symbols"];
    assert_eq!([&symbols[0]["lexeme"], &symbols[0]["name"], &symbols[1]["lexeme"]], ["if", "if", "fi"]);
}

#[test]
fn diagrams_in_turn_say_when_they_differ_from_longest_match() {
    assert_eq!(tokens("--view fail", KEYWORDS, "iffy"), "if:if id:fy");
    let is_same = |text| json("lexer - --view fail", &["--input", text], KEYWORDS)["same_as_longest_match"].clone();
    assert_eq!([is_same("iffy"), is_same("if x")], [false, true]);
}

#[test]
fn repairs_of_each_kind_let_scanning_go_on() {
    let repairs = |text| {
        json("lexer -", &["--input", text], "token assign = ':='\ntoken id = [a-z]")["repairs"]
            .as_array()
            .unwrap()
            .clone()
    };
    let repair = |column, remove, insert| json!({ "line": 1, "column": column, "remove": remove, "insert": insert });
    assert!(
        [repair(2, ":", ""), repair(3, "", "="), repair(2, ":", "a")]
            .iter()
            .all(|wanted| repairs("x:y").contains(wanted))
    );
    assert!(repairs("x=:y").contains(&repair(2, "=:", ":=")));
}

#[test]
fn buffers_count_their_tests_and_can_overflow() {
    // Six advances over halves of two: plain halves take 2+1+2+2+2+1 tests, and sentinels 1+2+1+3+1+2.
    let buffers = |text| json("lexer - --view buffers --set n=2", &["--input", text], "token x = 'a' | 'b'+");
    let counted = buffers("aaaaaa");
    assert_eq!([&counted["pair_tests"], &counted["sentinel_tests"], &counted["reloads"]], [10, 10, 3]);
    assert_eq!([&counted["overflow"], &buffers("bbb")["overflow"], &buffers("bbbb")["overflow"]], [false, false, true]);
}
