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
        ("%%\n[a-z\\x80-\\xff]+ return A;\n\\xe2\\x89\\xa4\\x3d return B;\n\" \" ;", "aố汉 ≤=", "A:aố汉 B:≤="),
        ("%{\n#define TOKEN(t) (yylval.token = t)\n#define IF 258\n%}\n%%\nif return TOKEN(IF);", "if", "IF:if"),
        ("%{\n#define END 0\n%}\n%%\na return A;\nb return END;\nc { puts(\"no\"); exit(1); }", "aba", "A:a"),
        ("%%\na return A;\nc { puts(\"no\"); exit(1); }", "aca", "A:a"),
        ("%x S\n%%\n<YYINITIAL>a { yybegin(S); }\n<S> { b { yybegin(YYINITIAL); return B; }\n}", "abab", "B:b B:b"),
        ("%{\n#define A A; return X\n%}\n%%\na A;", "a", "X:a"),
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
        ran.status == 0 && ran.out.contains("<?>") && (2..=5).all(|line| ran.err.contains(&format!("<stdin>:{line}:"))),
        "{}",
        ran.err
    );
}

#[test]
fn nothing_that_could_change_the_tokens_passes_in_silence() {
    let helpers = "%%\nvoid eat(void) { input(); }\nskip(n) int n; { eat(); }\nint id(void) { return 1; }";
    for (definitions, rule, line, named) in [
        ("", "a skip(1);", 3, "skip uses input"),
        ("#define MORE eat()", "a MORE;", 3, "eat uses input"),
        ("", "a elsewhere(yytext);", 3, "elsewhere is not defined"),
        ("", "a { SAVE; }", 3, "SAVE is not defined"),
        ("", "a return id();", 3, "unknown"),
        ("", "a { int t = 1; return t; }", 3, "unknown"),
        ("", "a { if (n) break; return A; }", 3, "if … break"),
        ("", "a { n ? BEGIN(0) : 0; }", 3, "if … BEGIN"),
        ("", "a {\n#ifdef X\nn++;\nreturn A;\n#endif\n}", 6, "unknown"),
        ("", "a goto out;", 3, "goto"),
        ("", "a yy_switch_to_buffer(b);", 3, "yy_switch_to_buffer"),
        ("", "%{\nBEGIN(saved);\n%}\na ;", 4, "BEGIN saved"),
        ("", "  if (n)\n    BEGIN 0;\na ;", 4, "BEGIN INITIAL"),
        ("", "zx*/xy* ;", 3, "may cut later"),
        ("", "[à-ỹ] ;", 3, "byte"),
        ("", "[\\x80-\\xbf] ;", 3, "byte"),
        ("%{ int main() { BEGIN(S); } %}", "a ;", 1, "BEGIN"),
        ("#define YY_USER_ACTION yymore();", "a ;", 1, "YY_USER_ACTION uses yymore"),
        ("#define YY_INPUT(b, r, m) r = 0", "a ;", 1, "YY_INPUT"),
        ("%option noyywrap lex-compat", "a ;", 1, "lex-compat"),
        ("%option nodefault", "a ;", 1, "nodefault"),
        ("%option unheard-of", "a ;", 1, "unheard-of"),
        ("%unicode", "a ;", 1, "%unicode"),
    ] {
        let ran = lextern("lexer -", &[], format!("{definitions}\n%%\n{rule}\n{helpers}"));
        let is_said = ran.err.contains(&format!("<stdin>:{line}:")) && ran.err.replace('`', "").contains(named);
        assert!(ran.status == 0 && is_said, "{definitions} {rule}\n{}", ran.err);
    }
    let quiet = "%option noyywrap outfile=\"a b.c\" /* no */\n%%\na { ECHO; n = id() + strlen(yytext); return A; }\n";
    assert_eq!(lextern("lexer -", &[], format!("{quiet}{helpers}")).err, "");
}

#[test]
fn a_faulty_lex_file_has_its_place() {
    for (rules, place) in [
        ("%%\n{digit}+ ;", ":2:1"),
        ("%%\n<S>a ;", ":2:1"),
        ("%{\nint n;\n%%\na ;", ":1:1"),
        ("%%\na { return A;\nb ;", ":2:3"),
        ("id a b\n%%\n{id} ;", ":1:6"),
        ("%%\na\n  { return A; }", ":3:3"),
        ("%%\n  a return A;", ":2:3"),
        ("%%\n(?q:a) ;", ":2:1"),
        ("d [a-z]\n%%\n{d}{-}[a] ;", ":3:4"),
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
