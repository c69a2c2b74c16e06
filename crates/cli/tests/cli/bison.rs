//! Real bison on seeded random grammars: the same states, the same conflicts, and the same recovery from errors.

use std::collections::BTreeSet;
use std::fs;

use fastrand::Rng;

use crate::programs::{build, pick};
use crate::{json, lextern, output, run};

fn random_file(rng: &mut Rng, with_precedence: bool) -> String {
    let mut terminals = ["'a'", "'b'", "'c'", "'d'"];
    rng.shuffle(&mut terminals);
    let levels = terminals.iter().take(if with_precedence { rng.usize(2..5) } else { 0 });
    let mut file: String = levels
        .map(|name| format!("{} {name}\n", pick(rng, &["%left", "%right", "%nonassoc", "%precedence"])))
        .collect();
    // Bison 3.8 miscounts canonical states if it has dropped a nonterminal, so all are used.
    file += "%%\ns: 'd' x y\n";
    for head in ["s", "x", "y"] {
        for number in 0..rng.usize(2..5) {
            let choices =
                if number == 0 { &terminals[..] } else { &["s", "s", "x", "y", "'a'", "'b'", "'c'", "'d'", "{}"] };
            let body: Vec<&str> = (0..rng.usize(..4)).map(|_| pick(rng, choices)).collect();
            let prec =
                if with_precedence && rng.u8(..5) == 0 { format!("%prec {}", terminals[0]) } else { String::new() };
            file += &format!("{head}: {} {prec}\n", body.join(" "));
        }
    }
    file
}

/// The states but the one after `$end`, and the cells with a conflict.
fn by_bison(file: &str, kind: &str) -> (usize, usize) {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name).to_str().unwrap().to_string();
    fs::write(path("g.y"), file).unwrap();
    let options =
        [format!("-Dlr.type={kind}"), format!("--xml={}", path("g.xml")), format!("-o{}", path("g.c")), path("g.y")];
    let more = ["-Dlr.keep-unreachable-state=true", "-Dlr.default-reduction=accepting"];
    let ran = run("bison", &[&more[..], &options.each_ref().map(String::as_str)].concat(), b"");
    assert_eq!(ran.status, 0, "{}\n{file}", ran.err);
    let xml = fs::read_to_string(path("g.xml")).unwrap();
    let cells = |state: &str| {
        let reductions =
            state.lines().filter(|line| line.contains("<reduction ") && line.contains("enabled=\"false\""));
        let mut symbols: Vec<&str> = reductions.map(|line| line.split('"').nth(1).unwrap()).collect();
        // Where `%nonassoc` makes an error, one reduction that it overrides is no conflict.
        for error in state.lines().filter(|line| line.contains("<error ")).map(|line| line.split('"').nth(1).unwrap()) {
            symbols.iter().position(|symbol| *symbol == error).map(|at| symbols.remove(at));
        }
        BTreeSet::from_iter(symbols).len()
    };
    (xml.matches("<state number").count() - 1, xml.split("<state number").map(cells).sum())
}

fn by_lextern(file: &str, view: &str) -> (usize, usize) {
    let result = json(&format!("grammar - --view {view}"), &[], file);
    (result["state_count"].as_u64().unwrap() as usize, result["conflicts"].as_array().unwrap().len())
}

#[test]
fn states_and_conflicts_are_bisons() {
    let mut rng = Rng::with_seed(2026);
    for number in 0..60 {
        let file = random_file(&mut rng, number % 2 == 1);
        for (kind, view) in [("lalr", "lalr"), ("canonical-lr", "lr1")] {
            assert_eq!(by_lextern(&file, view), by_bison(&file, kind), "{view}\n{file}");
        }
    }
}

#[test]
fn an_exported_grammar_means_the_same_to_bison() {
    let mut rng = Rng::with_seed(7);
    let grammars = [
        "E' → số E' | <= E | error | ε\nE → '\\u{27}' | '\"' | '\\\\' | int | E E",
        "%left + -\n%right NEG\n<an expr> ::= <an expr> + <an expr> | - <an expr> %prec NEG | id",
    ];
    for source in grammars.map(String::from).into_iter().chain((0..10).map(|_| random_file(&mut rng, true))) {
        let file = output("grammar - --view to-yacc --format source", &[], &source);
        assert_eq!(by_bison(&file, "lalr"), by_lextern(&source, "lalr"), "{file}");
        assert_eq!(by_lextern(&file, "lalr"), by_lextern(&source, "lalr"), "{file}");
    }
}

#[test]
fn errors_are_reported_where_yacc_reports_them() {
    let file = r#"%{
#include <stdio.h>
static const char *line; static int read;
int yylex(void) { read++; return *line == '\n' ? 0 : *line++; }
void yyerror(const char *message) { printf("%d ", read); }
%}
%nonassoc '<'
%left '+'
%%
list: %empty | list e ';' | list error ';' ;
e: e '+' e | e '<' e | '(' e ')' | '(' error ')' | 'n' ;
%%
int main(void) { char text[99]; while (fgets(text, 99, stdin)) { line = text; read = 0; yyparse(); puts(""); } }
"#;
    let mut rng = Rng::with_seed(3);
    let inputs: Vec<String> = (0..300)
        .map(|_| (0..rng.usize(..9)).map(|_| pick(&mut rng, &["n", "n;", "n+", "n<", "(", ")", ";", "?"])).collect())
        .collect();
    let arguments: Vec<&str> = inputs.iter().flat_map(|input| ["--input", input]).collect();
    let (ours, theirs) =
        (json("grammar - --view parse", &arguments, file), build(file, "yacc").run(&(inputs.join("\n") + "\n")));
    assert_eq!(theirs.lines().count(), inputs.len());
    for (result, line) in ours["results"].as_array().unwrap().iter().zip(theirs.lines()) {
        let columns: String =
            result["errors"].as_array().unwrap().iter().map(|error| format!("{} ", error["column"])).collect();
        assert_eq!(columns, line, "{}", result["input"]);
    }
}

#[test]
fn real_files_open_as_they_are() {
    let file = r#"%{ /* %} */ const char *s = "%}"; %}
%code requires { struct a { int b; }; }
%union { int n; }
%define parse.error verbose
%token <std::vector<int>> NUM 300 "number" PLUS "+"
%type <n> e
%left "+"
%start top
%expect 0
%%
e[sum] : e[left] "+" e { puts("}"); /* } */ $$ = '}'; } // no semicolon
  | NUM <n>{ $$ = 1; } '\n' { }
top : %empty | e ; | top '\047' ;
%%
}}} %% ' "
"#;
    let result = json("open - --view sets", &[], file);
    let rule = |rule: &serde_json::Value| format!("{} {}", rule["head"], rule["body"]).replace('"', "");
    let rules: Vec<String> = result["productions"].as_array().unwrap().iter().map(rule).collect();
    assert_eq!(rules, ["e [e,PLUS,e]", "M₁ []", "e [NUM,M₁,\\n]", "top []", "top [e]", "top [top,']"]);
    assert_eq!((by_lextern(file, "lalr").1, &result["start"]), (0, &"top".into()));
    for (bad, place) in [
        ("%%\na : b { c ;", ":2:7"),
        ("%token a\n%%\na : ;", ":3:1"),
        ("%%\na : b ;\n: c", ":3:1"),
        ("%%\na : 'b ;", ":2:5"),
    ] {
        let ran = lextern("grammar -", &[], bad);
        assert!(ran.status == 1 && ran.err.contains(place), "{}", ran.err);
    }
}

#[test]
fn what_bears_on_the_tables_is_followed_or_noted() {
    let sum = "%token END 0\n%left '+'\n%%\ne : e '+' e | 'n'";
    for (declarations, rules, conflicts, noted) in [
        ("%start unit", "; unit : e END", 0, "adds itself"),
        ("", "| '(' e END", 0, "terminal of its own"),
        ("%start unit", "; unit : e YYEOF", 0, "adds itself"),
        ("%no-default-prec", "", 1, ""),
        ("%no_default_prec", "", 1, ""),
        ("%define lr.type ielr", "", 0, "lr.type"),
        ("%define lr.type lalr", "", 0, ""),
        ("%glr-parser", "", 0, "%glr-parser"),
        ("%start e other", "; other : 'x'", 0, "several start symbols"),
        ("", "| YYerror 'x' | error 'x'", 2, ""),
    ] {
        let file = format!("{declarations}\n{sum} {rules};");
        assert_eq!(
            crate::json("grammar - --view lalr", &[], &file)["conflicts"].as_array().unwrap().len(),
            conflicts,
            "{file}"
        );
        let said = crate::lextern("grammar - --view lalr", &[], &file).err;
        assert!(said.contains(noted) && said.is_empty() == noted.is_empty(), "{file}\n{said}");
    }
}
